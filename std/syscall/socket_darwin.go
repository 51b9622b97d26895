package syscall

import "unsafe"

const controlAlign = 4

// SockaddrDatalink is the address of a network interface. Data starts with its name, of
// Nlen bytes, and goes on with its hardware address, of Alen bytes.
type SockaddrDatalink struct {
	Len, Family            uint8
	Index                  uint16
	Type, Nlen, Alen, Slen uint8
	Data                   [12]int8
}

func (sa *SockaddrInet4) encode() (rawAddress, error) {
	raw := RawSockaddrInet4{Len: SizeofSockaddrInet4, Family: AF_INET, Port: networkOrder(uint16(sa.Port)), Addr: sa.Addr}
	return rawAddressOf(raw, sa.Port>>16 == 0)
}

func (sa *SockaddrInet6) encode() (rawAddress, error) {
	raw := RawSockaddrInet6{SizeofSockaddrInet6, AF_INET6, networkOrder(uint16(sa.Port)), 0, sa.Addr, sa.ZoneId}
	return rawAddressOf(raw, sa.Port>>16 == 0)
}

func (sa *SockaddrDatalink) encode() (rawAddress, error) {
	raw := RawSockaddrDatalink(*sa)
	raw.Family = AF_LINK
	return rawAddressOf(raw, sa.Index != 0)
}

func (sa *SockaddrUnix) encode() (rawAddress, error) {
	raw := RawSockaddrUnix{Family: AF_UNIX}
	raw.Len = uint8(int(unsafe.Offsetof(raw.Path)) + copy(bytesOf(&raw.Path), sa.Name) + 1)
	a, err := rawAddressOf(raw, sa.Name != "" && len(sa.Name) < len(raw.Path))
	a.size = uint32(raw.Len)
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
	case AF_LINK:
		address := *(*SockaddrDatalink)(p)
		return &address, nil
	case AF_UNIX:
		return &SockaddrUnix{untilNUL(bytesOf(&(*RawSockaddrUnix)(p).Path))}, nil
	}
	return nil, EAFNOSUPPORT
}

// Accept returns the next connection to a listening socket, and the peer's address.
func Accept(fd int) (nfd int, sa Sockaddr, err error) {
	a := rawAddress{size: SizeofSockaddrAny}
	if nfd, err = call(sysAccept, num(fd), ptr(&a.data), ptr(&a.size)); err != nil {
		return nfd, nil, err
	}
	if sa, err = a.decode(); a.size == 0 {
		err = ECONNABORTED // the kernel's way to say that the peer has gone already
	}
	if err != nil {
		Close(nfd)
		return 0, nil, err
	}
	return nfd, sa, nil
}

// GetsockoptByte reads an option that is a byte.
func GetsockoptByte(fd, level, opt int) (byte, error) { return getOption[byte](fd, level, opt) }
