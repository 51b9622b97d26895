package syscall

import (
	"errors"
	"internal/abi"
	"unsafe"
)

// SocketDisableIPv6 is for tests. It is not consulted on Windows.
var SocketDisableIPv6 bool

// WSAID_CONNECTEX identifies ConnectEx among the extensions of Winsock.
var WSAID_CONNECTEX = GUID{0x25a207b9, 0xddf3, 0x4660, [8]byte{0x8e, 0xe9, 0x76, 0xe5, 0x8c, 0x74, 0x06, 0x3e}}

// A Sockaddr is a [*SockaddrInet4], a [*SockaddrInet6] or a [*SockaddrUnix].
type Sockaddr interface {
	// encode fills in memory of the address's own, which an overlapped operation may read later.
	encode() (raw unsafe.Pointer, size int32, err error)
}

// SockaddrInet4 is an IPv4 address and port.
type SockaddrInet4 struct {
	Port int
	Addr [4]byte
	raw  RawSockaddrInet4
}

// SockaddrInet6 is an IPv6 address and port.
type SockaddrInet6 struct {
	Port   int
	ZoneId uint32
	Addr   [16]byte
	raw    RawSockaddrInet6
}

// SockaddrUnix is the path of a local socket. A leading @ stands for NUL.
type SockaddrUnix struct {
	Name string
	raw  RawSockaddrUnix
}

func swapPort(port uint16) uint16 { return port<<8 | port>>8 }

func checkPort(port int) error {
	if port != int(uint16(port)) {
		return EINVAL
	}
	return nil
}

func (sa *SockaddrInet4) encode() (unsafe.Pointer, int32, error) {
	sa.raw = RawSockaddrInet4{Family: AF_INET, Port: swapPort(uint16(sa.Port)), Addr: sa.Addr}
	return unsafe.Pointer(&sa.raw), int32(unsafe.Sizeof(sa.raw)), checkPort(sa.Port)
}

func (sa *SockaddrInet6) encode() (unsafe.Pointer, int32, error) {
	sa.raw = RawSockaddrInet6{Family: AF_INET6, Port: swapPort(uint16(sa.Port)), Addr: sa.Addr, Scope_id: sa.ZoneId}
	return unsafe.Pointer(&sa.raw), int32(unsafe.Sizeof(sa.raw)), checkPort(sa.Port)
}

func (sa *SockaddrUnix) encode() (unsafe.Pointer, int32, error) {
	sa.raw = RawSockaddrUnix{Family: AF_UNIX}
	path, size := bytesOf(&sa.raw.Path), len(sa.Name)
	if copy(path, sa.Name); path[0] == '@' {
		path[0] = 0
	} else if path[0] != 0 {
		size++ // the NUL
	}
	if size > len(path) {
		return nil, 0, EINVAL
	}
	return unsafe.Pointer(&sa.raw), int32(2 + size), nil
}

// Sockaddr decodes the address.
func (rsa *RawSockaddrAny) Sockaddr() (Sockaddr, error) {
	switch rsa.Addr.Family {
	case AF_INET:
		raw := (*RawSockaddrInet4)(unsafe.Pointer(rsa))
		return &SockaddrInet4{Port: int(swapPort(raw.Port)), Addr: raw.Addr}, nil
	case AF_INET6:
		raw := (*RawSockaddrInet6)(unsafe.Pointer(rsa))
		return &SockaddrInet6{Port: int(swapPort(raw.Port)), ZoneId: raw.Scope_id, Addr: raw.Addr}, nil
	case AF_UNIX:
		path := bytesOf(&(*RawSockaddrUnix)(unsafe.Pointer(rsa)).Path)
		if path[0] == 0 {
			return &SockaddrUnix{Name: "@" + untilNUL(path[1:])}, nil
		}
		return &SockaddrUnix{Name: untilNUL(path)}, nil
	}
	return nil, EAFNOSUPPORT
}

func callWithAddress(name string, fd Handle, sa Sockaddr) error {
	raw, size, err := sa.encode()
	if err != nil {
		return err
	}
	return winsock.call(name, fd, raw, size).checkSocket()
}

// Bind gives a socket its local address.
func Bind(fd Handle, sa Sockaddr) (err error) { return callWithAddress("bind", fd, sa) }

// Connect connects a socket, and waits until that is done.
func Connect(fd Handle, sa Sockaddr) (err error) { return callWithAddress("connect", fd, sa) }

func fetchAddress(name string, fd Handle) (Sockaddr, error) {
	var raw RawSockaddrAny
	if err := winsock.call(name, fd, &raw, new(int32(unsafe.Sizeof(raw)))).checkSocket(); err != nil {
		return nil, err
	}
	return raw.Sockaddr()
}

// Getsockname returns a socket's local address.
func Getsockname(fd Handle) (sa Sockaddr, err error) { return fetchAddress("getsockname", fd) }

// Getpeername returns the address that a socket is connected to.
func Getpeername(fd Handle) (sa Sockaddr, err error) { return fetchAddress("getpeername", fd) }

// WSASendto is [WSASendTo] for a [Sockaddr], which may be nil.
func WSASendto(s Handle, bufs *WSABuf, bufcnt uint32, sent *uint32, flags uint32, to Sockaddr, overlapped *Overlapped, croutine *byte) (err error) {
	var raw unsafe.Pointer
	var size int32
	if to != nil {
		if raw, size, err = to.encode(); err != nil {
			return err
		}
	}
	return WSASendTo(s, bufs, bufcnt, sent, flags, (*RawSockaddrAny)(raw), size, overlapped, croutine)
}

var connectEx lazy[uintptr]

func findConnectEx() (*uintptr, error) {
	s, err := Socket(AF_INET, SOCK_STREAM, IPPROTO_TCP)
	if err != nil {
		return nil, err
	}
	defer Closesocket(s)
	address, id := new(uintptr), bytesOf(&WSAID_CONNECTEX)
	if err := WSAIoctl(s, SIO_GET_EXTENSION_FUNCTION_POINTER, &id[0], uint32(len(id)), &bytesOf(address)[0], abi.WordSize, new(uint32), nil, 0); err != nil {
		return nil, err
	}
	return address, nil
}

// LoadConnectEx returns an error if the system lacks [ConnectEx].
func LoadConnectEx() error { return errorOf(connectEx.get(findConnectEx)) }

// ConnectEx starts to connect a socket that is bound.
func ConnectEx(fd Handle, sa Sockaddr, sendBuf *byte, sendDataLen uint32, bytesSent *uint32, overlapped *Overlapped) error {
	address, err := connectEx.get(findConnectEx)
	if err != nil {
		return errors.New("failed to find ConnectEx: " + err.Error())
	}
	raw, size, err := sa.encode()
	if err != nil {
		return err
	}
	return invoke(*address, fd, raw, size, sendBuf, sendDataLen, bytesSent, overlapped).check()
}

func setOption[T any](fd Handle, level, opt int, value T) error {
	return Setsockopt(fd, int32(level), int32(opt), &bytesOf(&value)[0], int32(unsafe.Sizeof(value)))
}

// GetsockoptInt reads an option that is a number.
func GetsockoptInt(fd Handle, level, opt int) (int, error) {
	var value int32
	err := Getsockopt(fd, int32(level), int32(opt), &bytesOf(&value)[0], new(int32(4)))
	return int(value), err
}

// SetsockoptInt sets an option that is a number.
func SetsockoptInt(fd Handle, level, opt int, value int) (err error) {
	return setOption(fd, level, opt, int32(value))
}

// SetsockoptInet4Addr sets an option that is an IPv4 address.
func SetsockoptInet4Addr(fd Handle, level, opt int, value [4]byte) (err error) {
	return setOption(fd, level, opt, value)
}

// SetsockoptIPMreq joins or leaves an IPv4 multicast group.
func SetsockoptIPMreq(fd Handle, level, opt int, mreq *IPMreq) (err error) {
	return setOption(fd, level, opt, *mreq)
}

// SetsockoptIPv6Mreq joins or leaves an IPv6 multicast group.
func SetsockoptIPv6Mreq(fd Handle, level, opt int, mreq *IPv6Mreq) (err error) {
	return setOption(fd, level, opt, *mreq)
}

// SetsockoptLinger says what closing does about data that has not been sent.
func SetsockoptLinger(fd Handle, level, opt int, l *Linger) (err error) {
	return setOption(fd, level, opt, [2]uint16{uint16(l.Onoff), uint16(l.Linger)})
}

func lookUpByName[T any](function string, names ...string) (*T, error) {
	args := make([]any, len(names))
	for i, name := range names {
		text, err := BytePtrFromString(name)
		if err != nil {
			return nil, err
		}
		args[i] = text
	}
	return pointer[T](winsock.call(function, args...))
}

// GetHostByName looks up a host's IPv4 addresses. The answer belongs to the calling thread.
func GetHostByName(name string) (h *Hostent, err error) {
	return lookUpByName[Hostent]("gethostbyname", name)
}

// GetProtoByName looks up a protocol's number. The answer belongs to the calling thread.
func GetProtoByName(name string) (p *Protoent, err error) {
	return lookUpByName[Protoent]("getprotobyname", name)
}

// GetServByName looks up a service's port. The answer belongs to the calling thread.
func GetServByName(name string, proto string) (s *Servent, err error) {
	return lookUpByName[Servent]("getservbyname", name, proto)
}
