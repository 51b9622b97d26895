package syscall

import "unsafe"

func getOption[T any](fd, level, opt int) (T, error) {
	var value T
	size := uint32(unsafe.Sizeof(value))
	err := do(SYS_GETSOCKOPT, num(fd), num(level), num(opt), ptr(&value), ptr(&size))
	return value, err
}

func getRecord[T any](fd, level, opt int) (*T, error) {
	value, err := getOption[T](fd, level, opt)
	return &value, err
}

func setOption[T any](fd, level, opt int, value *T) error {
	return do(SYS_SETSOCKOPT, num(fd), num(level), num(opt), ptr(value), num(unsafe.Sizeof(*value)))
}

// GetsockoptInt reads an option that is a C int.
func GetsockoptInt(fd, level, opt int) (int, error) {
	value, err := getOption[int32](fd, level, opt)
	return int(value), err
}

// GetsockoptInet4Addr reads an option that is an IPv4 address.
func GetsockoptInet4Addr(fd, level, opt int) ([4]byte, error) {
	return getOption[[4]byte](fd, level, opt)
}

// GetsockoptIPMreq reads an option that is a struct of type [IPMreq].
func GetsockoptIPMreq(fd, level, opt int) (*IPMreq, error) { return getRecord[IPMreq](fd, level, opt) }

// GetsockoptIPMreqn reads an option that is a struct of type [IPMreqn].
func GetsockoptIPMreqn(fd, level, opt int) (*IPMreqn, error) {
	return getRecord[IPMreqn](fd, level, opt)
}

// GetsockoptIPv6Mreq reads an option that is a struct of type [IPv6Mreq].
func GetsockoptIPv6Mreq(fd, level, opt int) (*IPv6Mreq, error) {
	return getRecord[IPv6Mreq](fd, level, opt)
}

// GetsockoptIPv6MTUInfo reads an option that is a struct of type [IPv6MTUInfo].
func GetsockoptIPv6MTUInfo(fd, level, opt int) (*IPv6MTUInfo, error) {
	return getRecord[IPv6MTUInfo](fd, level, opt)
}

// GetsockoptICMPv6Filter reads an option that is a struct of type [ICMPv6Filter].
func GetsockoptICMPv6Filter(fd, level, opt int) (*ICMPv6Filter, error) {
	return getRecord[ICMPv6Filter](fd, level, opt)
}

// GetsockoptUcred reads an option that is a struct of type [Ucred].
func GetsockoptUcred(fd, level, opt int) (*Ucred, error) { return getRecord[Ucred](fd, level, opt) }

// SetsockoptIPMreq sets an option that is a struct of type [IPMreq].
func SetsockoptIPMreq(fd, level, opt int, value *IPMreq) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptIPMreqn sets an option that is a struct of type [IPMreqn].
func SetsockoptIPMreqn(fd, level, opt int, value *IPMreqn) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptIPv6Mreq sets an option that is a struct of type [IPv6Mreq].
func SetsockoptIPv6Mreq(fd, level, opt int, value *IPv6Mreq) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptICMPv6Filter sets an option that is a struct of type [ICMPv6Filter].
func SetsockoptICMPv6Filter(fd, level, opt int, value *ICMPv6Filter) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptLinger sets an option that is a struct of type [Linger].
func SetsockoptLinger(fd, level, opt int, value *Linger) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptTimeval sets an option that is a struct of type [Timeval].
func SetsockoptTimeval(fd, level, opt int, value *Timeval) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptByte sets an option that is a byte.
func SetsockoptByte(fd, level, opt int, value byte) error { return setOption(fd, level, opt, &value) }

// SetsockoptInt sets an option that is a C int.
func SetsockoptInt(fd, level, opt, value int) error {
	return setOption(fd, level, opt, &[1]int32{int32(value)})
}

// SetsockoptInet4Addr sets an option that is an IPv4 address.
func SetsockoptInet4Addr(fd, level, opt int, value [4]byte) error {
	return setOption(fd, level, opt, &value)
}

// SetsockoptString sets an option that is a run of bytes.
func SetsockoptString(fd, level, opt int, s string) error {
	return do(SYS_SETSOCKOPT, num(fd), num(level), num(opt), buf([]byte(s)), num(len(s)))
}

// BindToDevice restricts a socket to one network interface.
func BindToDevice(fd int, device string) error {
	return SetsockoptString(fd, SOL_SOCKET, SO_BINDTODEVICE, device)
}

// LsfStmt returns an instruction of a socket filter.
//
// Deprecated: Use golang.org/x/net/bpf.
func LsfStmt(code, k int) *SockFilter { return LsfJump(code, k, 0, 0) }

// LsfJump returns a branch of a socket filter.
//
// Deprecated: Use golang.org/x/net/bpf.
func LsfJump(code, k, jt, jf int) *SockFilter {
	return &SockFilter{uint16(code), uint8(jt), uint8(jf), uint32(k)}
}

// AttachLsf gives a socket a filter.
//
// Deprecated: Use golang.org/x/net/bpf.
func AttachLsf(fd int, program []SockFilter) error {
	return setOption(fd, SOL_SOCKET, SO_ATTACH_FILTER, &SockFprog{Len: uint16(len(program)), Filter: &program[0]})
}

// DetachLsf removes a socket's filter.
//
// Deprecated: Use golang.org/x/net/bpf.
func DetachLsf(fd int) error { return SetsockoptInt(fd, SOL_SOCKET, SO_DETACH_FILTER, 0) }

// LsfSocket returns a packet socket that is bound to an interface.
//
// Deprecated: Use golang.org/x/net/bpf.
func LsfSocket(ifindex, proto int) (int, error) {
	fd, err := Socket(AF_PACKET, SOCK_RAW, proto)
	if err != nil {
		return 0, err
	}
	if err := Bind(fd, &SockaddrLinklayer{Protocol: networkOrder(uint16(proto)), Ifindex: ifindex}); err != nil {
		Close(fd)
		return 0, err
	}
	return fd, nil
}

// SetLsfPromisc turns an interface's promiscuous mode on or off.
//
// Deprecated: Use golang.org/x/net/bpf.
func SetLsfPromisc(name string, on bool) error {
	fd, err := Socket(AF_INET, SOCK_CLOEXEC|SOCK_DGRAM, 0)
	if err != nil {
		return err
	}
	defer Close(fd)
	var request struct { // struct ifreq
		name  [IFNAMSIZ]byte
		flags uint16
		_     [22]byte
	}
	copy(request.name[:], name)
	err = do(SYS_IOCTL, num(fd), num(SIOCGIFFLAGS), ptr(&request))
	if err != nil || on == (request.flags&IFF_PROMISC != 0) {
		return err
	}
	request.flags ^= IFF_PROMISC
	return do(SYS_IOCTL, num(fd), num(SIOCSIFFLAGS), ptr(&request))
}
