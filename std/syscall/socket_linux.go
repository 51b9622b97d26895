package syscall

import "unsafe"

// SockaddrLinklayer is the address of a packet socket.
type SockaddrLinklayer struct {
	Protocol       uint16
	Ifindex        int
	Hatype         uint16
	Pkttype, Halen uint8
	Addr           [8]byte
}

// SockaddrNetlink is the address of a netlink socket.
type SockaddrNetlink struct {
	Family, Pad uint16
	Pid, Groups uint32
}

func (sa *SockaddrInet4) encode() (rawAddress, error) {
	return rawAddressOf(RawSockaddrInet4{Family: AF_INET, Port: networkOrder(uint16(sa.Port)), Addr: sa.Addr}, sa.Port>>16 == 0)
}

func (sa *SockaddrInet6) encode() (rawAddress, error) {
	return rawAddressOf(RawSockaddrInet6{AF_INET6, networkOrder(uint16(sa.Port)), 0, sa.Addr, sa.ZoneId}, sa.Port>>16 == 0)
}

func (sa *SockaddrLinklayer) encode() (rawAddress, error) {
	raw := RawSockaddrLinklayer{AF_PACKET, sa.Protocol, int32(sa.Ifindex), sa.Hatype, sa.Pkttype, sa.Halen, sa.Addr}
	return rawAddressOf(raw, sa.Ifindex>>31 == 0)
}

func (sa *SockaddrNetlink) encode() (rawAddress, error) {
	return rawAddressOf(RawSockaddrNetlink{AF_NETLINK, sa.Pad, sa.Pid, sa.Groups}, true)
}

func (sa *SockaddrUnix) encode() (rawAddress, error) {
	raw := RawSockaddrUnix{Family: AF_UNIX}
	path, length := bytesOf(&raw.Path), len(sa.Name)
	copy(path, sa.Name)
	if path[0] == '@' {
		path[0] = 0
	} else if path[0] != 0 {
		length++ // a path ends in NUL
	}
	a, err := rawAddressOf(raw, length <= len(path))
	a.size = uint32(unsafe.Offsetof(raw.Path)) + uint32(length)
	return a, err
}

func (a *rawAddress) decode() (Sockaddr, error) {
	switch p := unsafe.Pointer(&a.data); a.data.Addr.Family {
	case AF_INET:
		raw := (*RawSockaddrInet4)(p)
		return &SockaddrInet4{int(networkOrder(raw.Port)), raw.Addr}, nil
	case AF_INET6:
		raw := (*RawSockaddrInet6)(p)
		return &SockaddrInet6{int(networkOrder(raw.Port)), raw.Scope_id, raw.Addr}, nil
	case AF_PACKET:
		raw := (*RawSockaddrLinklayer)(p)
		return &SockaddrLinklayer{raw.Protocol, int(raw.Ifindex), raw.Hatype, raw.Pkttype, raw.Halen, raw.Addr}, nil
	case AF_NETLINK:
		address := *(*SockaddrNetlink)(p)
		return &address, nil
	case AF_UNIX:
		path := bytesOf(&(*RawSockaddrUnix)(p).Path)
		if path[0] == 0 {
			path[0] = '@'
		}
		return &SockaddrUnix{untilNUL(path)}, nil
	}
	return nil, EAFNOSUPPORT
}

// Accept is [Accept4] without flags.
func Accept(fd int) (nfd int, sa Sockaddr, err error) { return Accept4(fd, 0) }

// Accept4 returns the next connection to a listening socket, and the peer's address.
func Accept4(fd, flags int) (nfd int, sa Sockaddr, err error) {
	a := rawAddress{size: SizeofSockaddrAny}
	if nfd, err = call(SYS_ACCEPT4, num(fd), ptr(&a.data), ptr(&a.size), num(flags)); err != nil {
		return nfd, nil, err
	}
	if sa, err = a.decode(); err != nil {
		Close(nfd)
		return 0, nil, err
	}
	return nfd, sa, nil
}
