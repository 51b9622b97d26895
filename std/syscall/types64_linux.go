//go:build amd64 || arm64 || riscv64

package syscall

// Time_t is a number of seconds since 1970.
type Time_t int64

// Statfs_t is the kernel's struct statfs.
type Statfs_t struct {
	Type, Bsize            int64
	Blocks, Bfree, Bavail  uint64
	Files, Ffree           uint64
	Fsid                   Fsid
	Namelen, Frsize, Flags int64
	Spare                  [4]int64
}

// Dirent is the kernel's struct linux_dirent64, at its largest.
type Dirent struct {
	Ino       uint64
	Off       int64
	Reclen    uint16
	Type      uint8
	Name      [256]cChar
	Pad_cgo_0 [5]byte
}

// Flock_t is the kernel's struct flock.
type Flock_t struct {
	Type, Whence int16
	Pad_cgo_0    [4]byte
	Start, Len   int64
	Pid          int32
	Pad_cgo_1    [4]byte
}

// FdSet is the kernel's struct fd_set.
type FdSet struct {
	Bits [16]int64
}

// Timeval is the kernel's struct timeval.
type Timeval struct {
	Sec, Usec int64
}

// Utimbuf is the kernel's struct utimbuf.
type Utimbuf struct {
	Actime, Modtime int64
}

// Tms is the kernel's struct tms.
type Tms struct {
	Utime, Stime, Cutime, Cstime int64
}

// Timex is the kernel's struct timex.
type Timex struct {
	Modes                            uint32
	Pad_cgo_0                        [4]byte
	Offset, Freq, Maxerror, Esterror int64
	Status                           int32
	Pad_cgo_1                        [4]byte
	Constant, Precision, Tolerance   int64
	Time                             Timeval
	Tick, Ppsfreq, Jitter            int64
	Shift                            int32
	Pad_cgo_2                        [4]byte
	Stabil                           int64
	Jitcnt, Calcnt, Errcnt, Stbcnt   int64
	Tai                              int32
	Pad_cgo_3                        [44]byte
}

// Sysinfo_t is the kernel's struct sysinfo.
type Sysinfo_t struct {
	Uptime                                  int64
	Loads                                   [3]uint64
	Totalram, Freeram, Sharedram, Bufferram uint64
	Totalswap, Freeswap                     uint64
	Procs, Pad                              uint16
	Pad_cgo_0                               [4]byte
	Totalhigh, Freehigh                     uint64
	Unit                                    uint32
	X_f                                     [0]tailByte
	Pad_cgo_1                               [4]byte
}

// Utsname is the kernel's struct utsname.
type Utsname struct {
	Sysname, Nodename, Release, Version, Machine, Domainname [65]cChar
}

// Msghdr is the kernel's struct msghdr.
type Msghdr struct {
	Name       *byte
	Namelen    uint32
	Pad_cgo_0  [4]byte
	Iov        *Iovec
	Iovlen     uint64
	Control    *byte
	Controllen uint64
	Flags      int32
	Pad_cgo_1  [4]byte
}

// Cmsghdr is the kernel's struct cmsghdr.
type Cmsghdr struct {
	Len         uint64
	Level, Type int32
}

// SockFprog is the kernel's struct sock_fprog.
type SockFprog struct {
	Len       uint16
	Pad_cgo_0 [6]byte
	Filter    *SockFilter
}

// RawSockaddr is the kernel's struct sockaddr.
type RawSockaddr struct {
	Family uint16
	Data   [14]cChar
}

// RawSockaddrAny is the kernel's struct sockaddr, with room for any family.
type RawSockaddrAny struct {
	Addr RawSockaddr
	Pad  [96]cChar
}

// RawSockaddrUnix is the kernel's struct sockaddr_un.
type RawSockaddrUnix struct {
	Family uint16
	Path   [108]int8
}

// SetControllen sets Controllen, whose type depends on the machine.
func (h *Msghdr) SetControllen(length int) { h.Controllen = uint64(length) }

// SetLen sets Len, whose type depends on the machine.
func (h *Cmsghdr) SetLen(length int) { h.Len = uint64(length) }

func timeval(sec, usec int64) Timeval { return Timeval{sec, usec} }

// Ustat_t is the kernel's struct ustat.
type Ustat_t struct {
	Tfree        int32
	Pad_cgo_0    [4]byte
	Tinode       uint64
	Fname, Fpack [6]cChar
	Pad_cgo_1    [4]byte
}
