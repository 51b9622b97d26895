package syscall

import "unsafe"

// SocketDisableIPv6 makes [Socket] refuse IPv6, for tests.
var SocketDisableIPv6 bool

// A Sockaddr is the address of a socket: a pointer to one of this package's Sockaddr types.
type Sockaddr interface {
	encode() (rawAddress, error)
}

// SockaddrInet4 is an IPv4 address and port.
type SockaddrInet4 struct {
	Port int
	Addr [4]byte
}

// SockaddrInet6 is an IPv6 address and port.
type SockaddrInet6 struct {
	Port   int
	ZoneId uint32
	Addr   [16]byte
}

// SockaddrUnix is the path of a local socket, or an abstract name if it starts with @ or NUL.
type SockaddrUnix struct {
	Name string
}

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

// rawAddress is an address as the kernel has it.
type rawAddress struct {
	size uint32
	data RawSockaddrAny
}

func rawAddressOf[T any](raw T, valid bool) (a rawAddress, err error) {
	if !valid {
		return a, EINVAL
	}
	a.size = uint32(copy(bytesOf(&a.data), bytesOf(&raw)))
	return a, nil
}

// networkOrder converts to big-endian, and back.
func networkOrder(v uint16) uint16 {
	b := bytesOf(&v)
	return uint16(b[0])<<8 | uint16(b[1])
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

// sender decodes the source of a message, which a connected socket may leave out.
func (a *rawAddress) sender(err error) (Sockaddr, error) {
	if err != nil || a.data.Addr.Family == AF_UNSPEC {
		return nil, err
	}
	return a.decode()
}

// Socket makes a socket.
func Socket(domain, typ, proto int) (fd int, err error) {
	if SocketDisableIPv6 && domain == AF_INET6 {
		return -1, EAFNOSUPPORT
	}
	return call(SYS_SOCKET, num(domain), num(typ), num(proto))
}

// Socketpair makes two sockets that are connected to each other.
func Socketpair(domain, typ, proto int) (fd [2]int, err error) {
	var pair [2]int32
	err = do(SYS_SOCKETPAIR, num(domain), num(typ), num(proto), ptr(&pair))
	return [2]int{int(pair[0]), int(pair[1])}, err
}

// Bind gives a socket its own address.
func Bind(fd int, sa Sockaddr) error { return giveAddress(SYS_BIND, fd, sa) }

// Connect connects a socket to an address.
func Connect(fd int, sa Sockaddr) error { return giveAddress(SYS_CONNECT, fd, sa) }

func giveAddress(number uintptr, fd int, sa Sockaddr) error {
	a, err := sa.encode()
	if err != nil {
		return err
	}
	return do(number, num(fd), ptr(&a.data), num(a.size))
}

// Getsockname returns a socket's own address.
func Getsockname(fd int) (Sockaddr, error) { return takeAddress(SYS_GETSOCKNAME, fd) }

// Getpeername returns the address that a socket is connected to.
func Getpeername(fd int) (Sockaddr, error) { return takeAddress(SYS_GETPEERNAME, fd) }

func takeAddress(number uintptr, fd int) (Sockaddr, error) {
	a := rawAddress{size: SizeofSockaddrAny}
	if err := do(number, num(fd), ptr(&a.data), ptr(&a.size)); err != nil {
		return nil, err
	}
	return a.decode()
}

// Listen makes a socket accept connections.
func Listen(fd, backlog int) error { return do(SYS_LISTEN, num(fd), num(backlog)) }

// Shutdown ends one or both directions of a connection.
func Shutdown(fd, how int) error { return do(SYS_SHUTDOWN, num(fd), num(how)) }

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

// Recvfrom receives a message, and says where it came from.
func Recvfrom(fd int, p []byte, flags int) (n int, from Sockaddr, err error) {
	a := rawAddress{size: SizeofSockaddrAny}
	n, err = call(SYS_RECVFROM, num(fd), buf(p), num(len(p)), num(flags), ptr(&a.data), ptr(&a.size))
	from, err = a.sender(err)
	return n, from, err
}

// Sendto sends a message; to may be nil if the socket is connected.
func Sendto(fd int, p []byte, flags int, to Sockaddr) error {
	if to == nil {
		return do(SYS_SENDTO, num(fd), buf(p), num(len(p)), num(flags))
	}
	a, err := to.encode()
	if err != nil {
		return err
	}
	return do(SYS_SENDTO, num(fd), buf(p), num(len(p)), num(flags), ptr(&a.data), num(a.size))
}

// newMessage prepares a header. Only a datagram can carry control data alone, so the others get a byte to go with it.
func newMessage(fd int, p, oob []byte) Msghdr {
	if len(p) == 0 && len(oob) > 0 {
		if typ, err := GetsockoptInt(fd, SOL_SOCKET, SO_TYPE); err == nil && typ != SOCK_DGRAM {
			p = make([]byte, 1)
		}
	}
	message := Msghdr{Iov: iovecOf(p), Iovlen: 1, Control: unsafe.SliceData(oob)}
	message.SetControllen(len(oob))
	return message
}

// Recvmsg is [Recvfrom] that also receives control messages into oob, and the message's flags.
func Recvmsg(fd int, p, oob []byte, flags int) (n, oobn, recvflags int, from Sockaddr, err error) {
	var a rawAddress
	message := newMessage(fd, p, oob)
	message.Name, message.Namelen = &bytesOf(&a.data)[0], SizeofSockaddrAny
	if n, err = call(SYS_RECVMSG, num(fd), ptr(&message), num(flags)); err != nil {
		return n, 0, 0, nil, err
	}
	from, err = a.sender(nil)
	return n, int(message.Controllen), int(message.Flags), from, err
}

// Sendmsg is [SendmsgN] without the count.
func Sendmsg(fd int, p, oob []byte, to Sockaddr, flags int) error {
	_, err := SendmsgN(fd, p, oob, to, flags)
	return err
}

// SendmsgN is [Sendto] with the control messages in oob. It returns how much of p was sent.
func SendmsgN(fd int, p, oob []byte, to Sockaddr, flags int) (n int, err error) {
	var a rawAddress
	message := newMessage(fd, p, oob)
	if to != nil {
		if a, err = to.encode(); err != nil {
			return 0, err
		}
		message.Name, message.Namelen = &bytesOf(&a.data)[0], a.size
	}
	n, err = call(SYS_SENDMSG, num(fd), ptr(&message), num(flags))
	return min(max(n, 0), len(p)), err
}
