package syscall

// BpfHdr is the kernel's struct bpf_hdr.
type BpfHdr struct {
	Tstamp          Timeval32
	Caplen, Datalen uint32
	Hdrlen          uint16
	Pad_cgo_0       [2]byte
}

// BpfInsn is the kernel's struct bpf_insn.
type BpfInsn struct {
	Code   uint16
	Jt, Jf uint8
	K      uint32
}

// BpfProgram is the kernel's struct bpf_program.
type BpfProgram struct {
	Len       uint32
	Pad_cgo_0 [4]byte
	Insns     *BpfInsn
}

// BpfStat is the kernel's struct bpf_stat.
type BpfStat struct {
	Recv, Drop uint32
}

// BpfVersion is the kernel's struct bpf_version.
type BpfVersion struct {
	Major, Minor uint16
}

// Cmsghdr is the kernel's struct cmsghdr.
type Cmsghdr struct {
	Len         uint32
	Level, Type int32
}

// Dirent is the kernel's struct dirent.
type Dirent struct {
	Ino, Seekoff   uint64
	Reclen, Namlen uint16
	Type           uint8
	Name           [1024]int8
	Pad_cgo_0      [3]byte
}

// Fbootstraptransfer_t is the kernel's struct fbootstraptransfer.
type Fbootstraptransfer_t struct {
	Offset int64
	Length uint64
	Buffer *byte
}

// FdSet is the kernel's struct fd_set.
type FdSet struct {
	Bits [32]int32
}

// Flock_t is the kernel's struct flock.
type Flock_t struct {
	Start, Len   int64
	Pid          int32
	Type, Whence int16
}

// Fsid is the kernel's struct fsid.
type Fsid struct {
	Val [2]int32
}

// Fstore_t is the kernel's struct fstore.
type Fstore_t struct {
	Flags                      uint32
	Posmode                    int32
	Offset, Length, Bytesalloc int64
}

// ICMPv6Filter is the kernel's struct icmp6_filter.
type ICMPv6Filter struct {
	Filt [8]uint32
}

// IfData is the kernel's struct if_data.
type IfData struct {
	Type, Typelen, Physical, Addrlen         uint8
	Hdrlen, Recvquota, Xmitquota, Unused1    uint8
	Mtu, Metric, Baudrate, Ipackets          uint32
	Ierrors, Opackets, Oerrors, Collisions   uint32
	Ibytes, Obytes, Imcasts, Omcasts         uint32
	Iqdrops, Noproto, Recvtiming, Xmittiming uint32
	Lastchange                               Timeval32
	Unused2, Hwassist, Reserved1, Reserved2  uint32
}

// IfMsghdr is the kernel's struct if_msghdr.
type IfMsghdr struct {
	Msglen        uint16
	Version, Type uint8
	Addrs, Flags  int32
	Index         uint16
	Pad_cgo_0     [2]byte
	Data          IfData
}

// IfaMsghdr is the kernel's struct ifa_msghdr.
type IfaMsghdr struct {
	Msglen        uint16
	Version, Type uint8
	Addrs, Flags  int32
	Index         uint16
	Pad_cgo_0     [2]byte
	Metric        int32
}

// IfmaMsghdr is the kernel's struct ifma_msghdr.
type IfmaMsghdr struct {
	Msglen        uint16
	Version, Type uint8
	Addrs, Flags  int32
	Index         uint16
	Pad_cgo_0     [2]byte
}

// IfmaMsghdr2 is the kernel's struct ifma_msghdr2.
type IfmaMsghdr2 struct {
	Msglen        uint16
	Version, Type uint8
	Addrs, Flags  int32
	Index         uint16
	Pad_cgo_0     [2]byte
	Refcount      int32
}

// Inet4Pktinfo is the kernel's struct in_pktinfo.
type Inet4Pktinfo struct {
	Ifindex        uint32
	Spec_dst, Addr [4]byte
}

// Kevent_t is the kernel's struct kevent.
type Kevent_t struct {
	Ident  uint64
	Filter int16
	Flags  uint16
	Fflags uint32
	Data   int64
	Udata  *byte
}

// Log2phys_t is the kernel's struct log2phys.
type Log2phys_t struct {
	Flags                  uint32
	Contigbytes, Devoffset int64
}

// Msghdr is the kernel's struct msghdr.
type Msghdr struct {
	Name       *byte
	Namelen    uint32
	Pad_cgo_0  [4]byte
	Iov        *Iovec
	Iovlen     int32
	Pad_cgo_1  [4]byte
	Control    *byte
	Controllen uint32
	Flags      int32
}

// Radvisory_t is the kernel's struct radvisory.
type Radvisory_t struct {
	Offset    int64
	Count     int32
	Pad_cgo_0 [4]byte
}

// RawSockaddr is the kernel's struct sockaddr.
type RawSockaddr struct {
	Len, Family uint8
	Data        [14]int8
}

// RawSockaddrAny has room for an address of any family.
type RawSockaddrAny struct {
	Addr RawSockaddr
	Pad  [92]int8
}

// RawSockaddrDatalink is the kernel's struct sockaddr_dl.
type RawSockaddrDatalink struct {
	Len, Family            uint8
	Index                  uint16
	Type, Nlen, Alen, Slen uint8
	Data                   [12]int8
}

// RawSockaddrInet4 is the kernel's struct sockaddr_in.
type RawSockaddrInet4 struct {
	Len, Family uint8
	Port        uint16
	Addr        [4]byte
	Zero        [8]int8
}

// RawSockaddrInet6 is the kernel's struct sockaddr_in6.
type RawSockaddrInet6 struct {
	Len, Family uint8
	Port        uint16
	Flowinfo    uint32
	Addr        [16]byte
	Scope_id    uint32
}

// RawSockaddrUnix is the kernel's struct sockaddr_un.
type RawSockaddrUnix struct {
	Len, Family uint8
	Path        [104]int8
}

// RtMetrics is the kernel's struct rt_metrics.
type RtMetrics struct {
	Locks, Mtu, Hopcount              uint32
	Expire                            int32
	Recvpipe, Sendpipe, Ssthresh, Rtt uint32
	Rttvar, Pksent                    uint32
	Filler                            [4]uint32
}

// RtMsghdr is the kernel's struct rt_msghdr.
type RtMsghdr struct {
	Msglen                 uint16
	Version, Type          uint8
	Index                  uint16
	Pad_cgo_0              [2]byte
	Flags, Addrs, Pid, Seq int32
	Errno, Use             int32
	Inits                  uint32
	Rmx                    RtMetrics
}

// Stat_t is the kernel's struct stat.
type Stat_t struct {
	Dev                                            int32
	Mode, Nlink                                    uint16
	Ino                                            uint64
	Uid, Gid                                       uint32
	Rdev                                           int32
	Pad_cgo_0                                      [4]byte
	Atimespec, Mtimespec, Ctimespec, Birthtimespec Timespec
	Size, Blocks                                   int64
	Blksize                                        int32
	Flags, Gen                                     uint32
	Lspare                                         int32
	Qspare                                         [2]int64
}

// Statfs_t is the kernel's struct statfs.
type Statfs_t struct {
	Bsize                         uint32
	Iosize                        int32
	Blocks, Bfree, Bavail, Files  uint64
	Ffree                         uint64
	Fsid                          Fsid
	Owner, Type, Flags, Fssubtype uint32
	Fstypename                    [16]int8
	Mntonname, Mntfromname        [1024]int8
	Reserved                      [8]uint32
}

// Termios is the kernel's struct termios.
type Termios struct {
	Iflag, Oflag, Cflag, Lflag uint64
	Cc                         [20]uint8
	Pad_cgo_0                  [4]byte
	Ispeed, Ospeed             uint64
}

// Timeval is the kernel's struct timeval.
type Timeval struct {
	Sec       int64
	Usec      int32
	Pad_cgo_0 [4]byte
}

// Timeval32 is the kernel's struct timeval32.
type Timeval32 struct {
	Sec, Usec int32
}

// SetControllen sets Controllen, whose type depends on the system.
func (h *Msghdr) SetControllen(length int) { h.Controllen = uint32(length) }

// SetLen sets Len, whose type depends on the system.
func (h *Cmsghdr) SetLen(length int) { h.Len = uint32(length) }

func timeval(sec, usec int64) Timeval { return Timeval{Sec: sec, Usec: int32(usec)} }
