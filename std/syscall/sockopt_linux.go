package syscall

// GetsockoptIPMreqn reads an option that is a struct of type [IPMreqn].
func GetsockoptIPMreqn(fd, level, opt int) (*IPMreqn, error) {
	return getRecord[IPMreqn](fd, level, opt)
}

// GetsockoptUcred reads an option that is a struct of type [Ucred].
func GetsockoptUcred(fd, level, opt int) (*Ucred, error) { return getRecord[Ucred](fd, level, opt) }

// SetsockoptIPMreqn sets an option that is a struct of type [IPMreqn].
func SetsockoptIPMreqn(fd, level, opt int, value *IPMreqn) error {
	return setOption(fd, level, opt, value)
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
