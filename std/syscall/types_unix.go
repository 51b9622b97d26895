//go:build unix

package syscall

// Rlimit is the kernel's struct rlimit.
type Rlimit struct {
	Cur, Max uint64
}

// Linger is the kernel's struct linger.
type Linger struct {
	Onoff, Linger int32
}

// IPMreq is the kernel's struct ip_mreq.
type IPMreq struct {
	Multiaddr, Interface [4]byte
}

// IPv6Mreq is the kernel's struct ipv6_mreq.
type IPv6Mreq struct {
	Multiaddr [16]byte
	Interface uint32
}

// IPv6MTUInfo is the kernel's struct ip6_mtuinfo.
type IPv6MTUInfo struct {
	Addr RawSockaddrInet6
	Mtu  uint32
}

// Inet6Pktinfo is the kernel's struct in6_pktinfo.
type Inet6Pktinfo struct {
	Addr    [16]byte
	Ifindex uint32
}

// Unix returns ts as seconds and nanoseconds.
func (ts *Timespec) Unix() (sec, nsec int64) { return int64(ts.Sec), int64(ts.Nsec) }

// Unix returns tv as seconds and nanoseconds.
func (tv *Timeval) Unix() (sec, nsec int64) { return int64(tv.Sec), 1e3 * int64(tv.Usec) }

// Nano returns ts in nanoseconds.
func (ts *Timespec) Nano() int64 { return nanoseconds(ts.Unix()) }

// Nano returns tv in nanoseconds.
func (tv *Timeval) Nano() int64 { return nanoseconds(tv.Unix()) }

// TimespecToNsec returns ts in nanoseconds.
func TimespecToNsec(ts Timespec) int64 { return ts.Nano() }

// TimevalToNsec returns tv in nanoseconds.
func TimevalToNsec(tv Timeval) int64 { return tv.Nano() }

func nanoseconds(sec, nsec int64) int64 { return 1e9*sec + nsec }

func iovecOf(b []byte) *Iovec {
	v := new(Iovec)
	if len(b) > 0 {
		v.Base = &b[0]
		v.SetLen(len(b))
	}
	return v
}

// Timespec is the kernel's struct timespec.
type Timespec struct {
	Sec, Nsec int64
}

// Rusage is the kernel's struct rusage.
type Rusage struct {
	Utime, Stime                Timeval
	Maxrss, Ixrss, Idrss, Isrss int64
	Minflt, Majflt, Nswap       int64
	Inblock, Oublock            int64
	Msgsnd, Msgrcv, Nsignals    int64
	Nvcsw, Nivcsw               int64
}

// Iovec is the kernel's struct iovec.
type Iovec struct {
	Base *byte
	Len  uint64
}

// SetLen sets Len, whose type depends on the machine.
func (v *Iovec) SetLen(length int) { v.Len = uint64(length) }

// NsecToTimespec converts nanoseconds.
func NsecToTimespec(nsec int64) Timespec {
	ts := Timespec{nsec / 1e9, nsec % 1e9}
	if ts.Nsec < 0 {
		return Timespec{ts.Sec - 1, ts.Nsec + 1e9}
	}
	return ts
}

// NsecToTimeval converts nanoseconds, rounding up.
func NsecToTimeval(nsec int64) Timeval {
	nsec += 999
	sec, usec := nsec/1e9, nsec%1e9/1e3
	if usec < 0 {
		return timeval(sec-1, usec+1e6)
	}
	return timeval(sec, usec)
}
