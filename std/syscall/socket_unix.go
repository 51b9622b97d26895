//go:build unix

package syscall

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

// SockaddrUnix is the path of a local socket, or on Linux an abstract name if it starts with @ or NUL.
type SockaddrUnix struct {
	Name string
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
	return call(sysSocket, num(domain), num(typ), num(proto))
}

// Socketpair makes two sockets that are connected to each other.
func Socketpair(domain, typ, proto int) (fd [2]int, err error) {
	var pair [2]int32
	err = do(sysSocketpair, num(domain), num(typ), num(proto), ptr(&pair))
	return [2]int{int(pair[0]), int(pair[1])}, err
}

// Bind gives a socket its own address.
func Bind(fd int, sa Sockaddr) error { return giveAddress(sysBind, fd, sa) }

// Connect connects a socket to an address.
func Connect(fd int, sa Sockaddr) error { return giveAddress(sysConnect, fd, sa) }

func giveAddress(number uintptr, fd int, sa Sockaddr) error {
	a, err := sa.encode()
	if err != nil {
		return err
	}
	return do(number, num(fd), ptr(&a.data), num(a.size))
}

// Getsockname returns a socket's own address.
func Getsockname(fd int) (Sockaddr, error) { return takeAddress(sysGetsockname, fd) }

// Getpeername returns the address that a socket is connected to.
func Getpeername(fd int) (Sockaddr, error) { return takeAddress(sysGetpeername, fd) }

func takeAddress(number uintptr, fd int) (Sockaddr, error) {
	a := rawAddress{size: SizeofSockaddrAny}
	if err := do(number, num(fd), ptr(&a.data), ptr(&a.size)); err != nil {
		return nil, err
	}
	return a.decode()
}

// Listen makes a socket accept connections.
func Listen(fd, backlog int) error { return do(sysListen, num(fd), num(backlog)) }

// Shutdown ends one or both directions of a connection.
func Shutdown(fd, how int) error { return do(sysShutdown, num(fd), num(how)) }

// Recvfrom receives a message, and says where it came from.
func Recvfrom(fd int, p []byte, flags int) (n int, from Sockaddr, err error) {
	a := rawAddress{size: SizeofSockaddrAny}
	n, err = call(sysRecvfrom, num(fd), buf(p), num(len(p)), num(flags), ptr(&a.data), ptr(&a.size))
	from, err = a.sender(err)
	return n, from, err
}

// Sendto sends a message; to may be nil if the socket is connected.
func Sendto(fd int, p []byte, flags int, to Sockaddr) error {
	if to == nil {
		return do(sysSendto, num(fd), buf(p), num(len(p)), num(flags))
	}
	a, err := to.encode()
	if err != nil {
		return err
	}
	return do(sysSendto, num(fd), buf(p), num(len(p)), num(flags), ptr(&a.data), num(a.size))
}

// newMessage prepares a header. Only a datagram can carry control data alone, so the others get a byte to go with it.
func newMessage(fd int, p, oob []byte) Msghdr {
	if len(p) == 0 && len(oob) > 0 {
		if typ, err := GetsockoptInt(fd, SOL_SOCKET, SO_TYPE); err == nil && typ != SOCK_DGRAM {
			p = make([]byte, 1)
		}
	}
	message := Msghdr{Iov: iovecOf(p), Iovlen: 1}
	if len(oob) > 0 {
		message.Control = &oob[0]
		message.SetControllen(len(oob))
	}
	return message
}

// Recvmsg is [Recvfrom] that also receives control messages into oob, and the message's flags.
func Recvmsg(fd int, p, oob []byte, flags int) (n, oobn, recvflags int, from Sockaddr, err error) {
	var a rawAddress
	message := newMessage(fd, p, oob)
	message.Name, message.Namelen = &bytesOf(&a.data)[0], SizeofSockaddrAny
	if n, err = call(sysRecvmsg, num(fd), ptr(&message), num(flags)); err != nil {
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
	n, err = call(sysSendmsg, num(fd), ptr(&message), num(flags))
	return min(max(n, 0), len(p)), err
}
