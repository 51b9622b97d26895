package net

import (
	"context"
	"internal/fdio"
	"io"
	"net/netip"
	"runtime"
	"strconv"
	"sync"
	"syscall"
	"time"
)

// A socket is what every connection and listener is made of. Its system calls
// that differ among systems are in socket_unix.go and socket_windows.go.
type socket struct {
	fd fdio.FD
	network
	family        int
	local, remote Addr
	system        socketState
}

// maxPieces is the most buffers that one system call takes.
const maxPieces = 1024

// socketOptions says how to prepare a socket before it gets an address.
type socketOptions struct {
	control   func(ctx context.Context, network, address string, c syscall.RawConn) error
	multipath bool
}

// hasIPv6 reports whether an IPv6 socket can be made, and can serve IPv4 too.
var hasIPv6 = sync.OnceValue(func() bool {
	number, err := newDescriptor(syscall.AF_INET6, syscall.SOCK_STREAM, 0)
	if err != nil {
		return false
	}
	defer closeDescriptor(number)
	syscall.SetsockoptInt(number, syscall.IPPROTO_IPV6, syscall.IPV6_V6ONLY, 0)
	return syscall.Bind(number, &syscall.SockaddrInet6{Addr: [16]byte{10: 0xff, 0xff, 127, 0, 0, 1}}) == nil
})

// familyFor picks the address family. Without a remote address, the socket is a server's.
func (n network) familyFor(local, remote Addr) int {
	switch own := inetParts(local); {
	case n.transport == overUnix:
		return syscall.AF_UNIX
	case n.version == 4:
		return syscall.AF_INET
	case n.version == 6, remote == nil && own.isWildcard() && hasIPv6():
		return syscall.AF_INET6
	case own.isIPv4() && inetParts(remote).isIPv4():
		return syscall.AF_INET
	}
	return syscall.AF_INET6
}

// openSocket makes a socket, binds it to local if given, and connects it to remote if given.
// Without a remote address, it listens if its network has connections.
func openSocket(ctx context.Context, n network, local, remote Addr, options socketOptions) (*socket, error) {
	family := n.familyFor(local, remote)
	number, err := descriptor(0), error(syscall.EINVAL)
	if options.multipath && n.transport == overTCP {
		number, err = newMultipathDescriptor(family)
	}
	if err != nil {
		if number, err = newDescriptor(family, n.kind, n.protocol); err != nil {
			return nil, callError("socket", err)
		}
	}
	s := newSocket(number, n, family)
	if err := s.start(ctx, local, remote, options); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func newSocket(number descriptor, n network, family int) *socket {
	s := &socket{network: n, family: family}
	s.own(number)
	runtime.SetFinalizer(s, func(s *socket) { s.fd.Close() })
	return s
}

func (s *socket) start(ctx context.Context, local, remote Addr, options socketOptions) (err error) {
	if err := s.setDefaults(local, remote); err != nil {
		return err
	}
	if options.control != nil {
		subject := remote
		if subject == nil {
			subject = local
		}
		if err := options.control(ctx, s.exactName(), subject.String(), rawConn{s}); err != nil {
			return err
		}
	}
	if local != nil {
		if err := s.bind(local, remote == nil); err != nil {
			return err
		}
	}
	if remote != nil {
		var peer syscall.Sockaddr
		if peer, err = s.sockaddr(remote); err == nil {
			err = s.connect(ctx, peer, local != nil)
		}
	} else if s.hasConnections() {
		if err = callError("listen", syscall.Listen(s.fd.Number, listenBacklog)); err == nil {
			err = s.poll()
		}
	} else {
		err = s.poll()
	}
	if err != nil {
		return err
	}
	s.learnAddresses(remote != nil)
	if s.remote == nil {
		s.remote = remote
	}
	return nil
}

func (s *socket) setDefaults(local, remote Addr) error {
	if s.family == syscall.AF_INET6 && s.kind != syscall.SOCK_RAW {
		s.setFlag(syscall.IPPROTO_IPV6, syscall.IPV6_V6ONLY, s.version == 6) // some systems have no choice
	}
	switch {
	case s.transport == overUnix:
	case !s.hasConnections():
		if err := s.setFlag(syscall.SOL_SOCKET, syscall.SO_BROADCAST, true); err != nil {
			return err
		}
		if remote == nil && s.transport == overUDP && inetParts(local).IP.IsMulticast() {
			return s.shareMulticastPort()
		}
	case remote == nil && listenersReuseAddress:
		return s.setFlag(syscall.SOL_SOCKET, syscall.SO_REUSEADDR, true)
	}
	return nil
}

func (s *socket) bind(local Addr, serves bool) error {
	if udp, ok := local.(*UDPAddr); ok && serves && udp.IP.IsMulticast() {
		local = &UDPAddr{Port: udp.Port} // so that one socket can hear several groups
	}
	address, err := s.sockaddr(local)
	if err != nil {
		return err
	}
	return callError("bind", syscall.Bind(s.fd.Number, address))
}

func (s *socket) learnAddresses(connected bool) {
	own, _ := syscall.Getsockname(s.fd.Number)
	s.local = s.addr(own)
	if connected {
		peer, _ := syscall.Getpeername(s.fd.Number)
		s.remote = s.addr(peer)
	}
}

// exactName returns the network's name with the socket's version of IP.
func (s *socket) exactName() string {
	switch {
	case s.transport == overUnix || s.version != 0:
		return s.name
	case s.family == syscall.AF_INET:
		return s.name + "4"
	}
	return s.name + "6"
}

// sockaddr converts an address for the system.
func (s *socket) sockaddr(a Addr) (syscall.Sockaddr, error) {
	if unix, ok := a.(*UnixAddr); ok {
		return &syscall.SockaddrUnix{Name: unix.Name}, nil
	}
	parts := inetParts(a)
	ip := parts.IP.addr()
	if len(parts.IP) > 0 && !ip.IsValid() || s.family == syscall.AF_INET && ip.Is6() {
		return nil, s.wrongFamily(parts.IP.String())
	}
	return s.inetSockaddr(ip, parts.Port, parts.Zone)
}

func (s *socket) inetSockaddr(ip netip.Addr, port int, zone string) (syscall.Sockaddr, error) {
	switch ip = ip.Unmap(); {
	case s.family == syscall.AF_INET6 && ip == netip.IPv4Unspecified():
		return &syscall.SockaddrInet6{Port: port}, nil
	case s.family == syscall.AF_INET6:
		return &syscall.SockaddrInet6{Port: port, Addr: ip.As16(), ZoneId: uint32(zoneIndex(zone))}, nil
	case ip.Is6():
		return nil, s.wrongFamily(ip.String())
	}
	long := ip.As16()
	return &syscall.SockaddrInet4{Port: port, Addr: [4]byte(long[12:])}, nil
}

func (s *socket) wrongFamily(address string) error {
	if s.family == syscall.AF_INET {
		return &AddrError{"non-IPv4 address", address}
	}
	return &AddrError{"non-IPv6 address", address}
}

// addr converts an address from the system. It returns nil if there is none.
func (s *socket) addr(a syscall.Sockaddr) Addr {
	switch a := a.(type) {
	case *syscall.SockaddrInet4:
		return s.inetAddr(a.Addr[:], a.Port, "")
	case *syscall.SockaddrInet6:
		return s.inetAddr(a.Addr[:], a.Port, zoneName(int(a.ZoneId)))
	case *syscall.SockaddrUnix:
		return &UnixAddr{a.Name, s.name}
	}
	return nil
}

func (s *socket) read(p []byte) (int, error) {
	n, err := s.fd.Read(p)
	if err != nil {
		return n, callError(readCall, err)
	}
	if n == 0 && len(p) > 0 && s.hasConnections() {
		return 0, io.EOF
	}
	return n, nil
}

func (s *socket) write(p []byte) (int, error) {
	n, err := s.fd.Write(p)
	if err != nil {
		return n, callError(writeCall, err)
	}
	return n, nil
}

func (s *socket) close() error {
	runtime.SetFinalizer(s, nil)
	return callError("close", s.fd.Close())
}

func (s *socket) control(call string, use func(descriptor) error) error {
	return callError(call, s.fd.Control(use))
}

func (s *socket) setOption(level, option, value int) error {
	return s.control("setsockopt", func(d descriptor) error { return syscall.SetsockoptInt(d, level, option, value) })
}

func (s *socket) setFlag(level, option int, on bool) error {
	if on {
		return s.setOption(level, option, 1)
	}
	return s.setOption(level, option, 0)
}

func (s *socket) shutdown(how int) error {
	return s.failure("close", s.control("shutdown", func(d descriptor) error { return syscall.Shutdown(d, how) }))
}

func (s *socket) setDeadline(t time.Time, directions ...fdio.Direction) error {
	return s.localFailure("set", callError("", s.fd.SetDeadline(t, directions...)))
}

// whileWaiting calls wait, and interrupts its writing side if ctx ends.
func (s *socket) whileWaiting(ctx context.Context, wait func() error) error {
	if ctx.Done() == nil {
		return wait()
	}
	stop := context.AfterFunc(ctx, func() { s.fd.SetDeadline(longAgo(), fdio.Writing) })
	err := wait()
	if !stop() {
		return contextError(ctx)
	}
	return err
}

func longAgo() time.Time { return time.Unix(1, 0) }

// failure wraps the error, if any, of an operation that has two ends.
func (s *socket) failure(op string, err error) error { return s.failureTo(op, s.remote, err) }

func (s *socket) failureTo(op string, remote Addr, err error) error {
	if err == nil || err == io.EOF && op == "read" {
		return err
	}
	return &OpError{op, s.name, s.local, remote, err}
}

// localFailure wraps the error, if any, of an operation that has one end.
func (s *socket) localFailure(op string, err error) error {
	if err == nil {
		return nil
	}
	return &OpError{op, s.name, nil, s.local, err}
}

// fileName is the name of an os.File made from s.
func (s *socket) fileName() string {
	name := s.name + ":"
	if s.local != nil {
		name += s.local.String()
	}
	if name += "->"; s.remote != nil {
		name += s.remote.String()
	}
	return name
}

// A rawConn gives access to a socket's descriptor.
type rawConn struct{ s *socket }

func (c rawConn) Control(f func(fd uintptr)) error {
	return c.s.localFailure("raw-control", c.s.control("", func(d descriptor) error {
		f(uintptr(d))
		return nil
	}))
}

func (c rawConn) Read(f func(fd uintptr) (done bool)) error {
	return c.s.failure("raw-read", callError("", fdio.Raw{FD: &c.s.fd}.Read(f)))
}

func (c rawConn) Write(f func(fd uintptr) (done bool)) error {
	return c.s.failure("raw-write", callError("", fdio.Raw{FD: &c.s.fd}.Write(f)))
}

// A rawListener is a rawConn that has no data.
type rawListener struct{ rawConn }

func (rawListener) Read(func(uintptr) bool) error  { return syscall.EINVAL }
func (rawListener) Write(func(uintptr) bool) error { return syscall.EINVAL }

// zoneIndex returns the index of the interface that a zone names, or 0.
func zoneIndex(zone string) int {
	if zone == "" {
		return 0
	}
	if ifi := knownInterface(func(ifi Interface) bool { return ifi.Name == zone }); ifi != nil {
		return ifi.Index
	}
	index, _ := decimal(zone)
	return index
}

func zoneName(index int) string {
	if index == 0 {
		return ""
	}
	if ifi := knownInterface(func(ifi Interface) bool { return ifi.Index == index }); ifi != nil {
		return ifi.Name
	}
	return strconv.Itoa(index)
}
