package net

import (
	"internal/fdio"
	"os"
	"syscall"
	"time"
)

// conn has the methods that all connections share. Those of its zero value fail with EINVAL.
type conn struct{ s *socket }

func (c *conn) isZero() bool { return c == nil || c.s == nil }

// Read waits for data, and stores at most len(b) bytes of it.
func (c *conn) Read(b []byte) (int, error) {
	if c.isZero() {
		return 0, syscall.EINVAL
	}
	n, err := c.s.read(b)
	return n, c.s.failure("read", err)
}

// Write sends all of b, unless it fails.
func (c *conn) Write(b []byte) (int, error) {
	if c.isZero() {
		return 0, syscall.EINVAL
	}
	n, err := c.s.write(b)
	return n, c.s.failure("write", err)
}

func (c *conn) writeBuffers(v *Buffers) (int64, error) {
	if c.isZero() {
		return 0, syscall.EINVAL
	}
	n, err := c.s.writeBuffers(v)
	return n, c.s.failure("writev", err)
}

// Close ends the connection, and makes calls that wait on it fail.
func (c *conn) Close() error {
	if c.isZero() {
		return syscall.EINVAL
	}
	return c.s.failure("close", c.s.close())
}

func (c *conn) shutdown(how int) error {
	if c.isZero() {
		return syscall.EINVAL
	}
	return c.s.shutdown(how)
}

// LocalAddr returns the address of this end. Do not change it.
func (c *conn) LocalAddr() Addr {
	if c.isZero() {
		return nil
	}
	return c.s.local
}

// RemoteAddr returns the address of the other end, if there is one. Do not change it.
func (c *conn) RemoteAddr() Addr {
	if c.isZero() {
		return nil
	}
	return c.s.remote
}

func (c *conn) setDeadline(t time.Time, directions ...fdio.Direction) error {
	if c.isZero() {
		return syscall.EINVAL
	}
	return c.s.setDeadline(t, directions...)
}

// SetDeadline makes reading and writing fail from t on, or never if t is zero.
func (c *conn) SetDeadline(t time.Time) error { return c.setDeadline(t, fdio.Reading, fdio.Writing) }

// SetReadDeadline makes reading fail from t on, or never if t is zero.
func (c *conn) SetReadDeadline(t time.Time) error { return c.setDeadline(t, fdio.Reading) }

// SetWriteDeadline makes writing fail from t on, or never if t is zero.
func (c *conn) SetWriteDeadline(t time.Time) error { return c.setDeadline(t, fdio.Writing) }

func (c *conn) set(change func(*socket) error) error {
	if c.isZero() {
		return syscall.EINVAL
	}
	return c.s.failure("set", change(c.s))
}

// SetReadBuffer sets how much the system holds of data not yet read.
func (c *conn) SetReadBuffer(bytes int) error {
	return c.set(func(s *socket) error { return s.setOption(syscall.SOL_SOCKET, syscall.SO_RCVBUF, bytes) })
}

// SetWriteBuffer sets how much the system holds of data not yet sent.
func (c *conn) SetWriteBuffer(bytes int) error {
	return c.set(func(s *socket) error { return s.setOption(syscall.SOL_SOCKET, syscall.SO_SNDBUF, bytes) })
}

// File returns another descriptor for the socket. The two are closed separately.
func (c *conn) File() (f *os.File, err error) {
	if c.isZero() {
		return nil, syscall.EINVAL
	}
	f, err = c.s.file()
	return f, c.s.failure("file", err)
}

// SyscallConn gives access to the descriptor.
func (c *conn) SyscallConn() (syscall.RawConn, error) {
	if c.isZero() {
		return nil, syscall.EINVAL
	}
	return rawConn{c.s}, nil
}

func (c *conn) receive(b []byte) (int, syscall.Sockaddr, error) {
	if c.isZero() {
		return 0, nil, syscall.EINVAL
	}
	n, from, err := c.s.receive(b)
	return n, from, c.s.failure("read", err)
}

func (c *conn) receiveMessage(b, oob []byte) (n, oobn, flags int, from syscall.Sockaddr, err error) {
	if c.isZero() {
		return 0, 0, 0, nil, syscall.EINVAL
	}
	if n, oobn, flags, from, err = c.s.receiveMessage(b, oob); err != nil {
		err = &OpError{"read", c.s.name, c.s.local, c.s.remote, err}
	}
	return n, oobn, flags, from, err
}

// sender converts the source of a datagram. It returns nil if there is none.
func sender[A Addr](c *conn, from syscall.Sockaddr) (addr A) {
	if from != nil {
		addr, _ = c.s.addr(from).(A)
	}
	return addr
}

// destination checks that a datagram names its receiver just if the socket does not.
func (s *socket) destination(to Addr, mayBeConnected bool) (syscall.Sockaddr, error) {
	unix, _ := to.(*UnixAddr)
	switch connected := s.remote != nil; {
	case connected && to == nil && mayBeConnected:
		return nil, nil
	case connected:
		return nil, ErrWriteToConnected
	case to == nil && s.transport == overUnix && mayBeConnected:
		return nil, nil // the peer of a socket pair has no name
	case to == nil:
		return nil, errNoAddress
	case unix != nil && unix.Net != s.name:
		return nil, syscall.EAFNOSUPPORT
	}
	return s.sockaddr(to)
}

func (c *conn) send(b []byte, to Addr) (n int, err error) {
	if c.isZero() {
		return 0, syscall.EINVAL
	}
	address, err := c.s.destination(to, false)
	if err == nil {
		n, err = c.s.send(b, address)
	}
	return n, c.s.failureTo("write", to, err)
}

// sendToAny is send for an address that may be of the wrong type.
func sendToAny[T any, P interface {
	*T
	Addr
}](c *conn, b []byte, to Addr) (int, error) {
	typed, ok := to.(P)
	if !ok && !c.isZero() {
		return 0, c.s.failureTo("write", to, syscall.EINVAL)
	}
	return c.send(b, someAddr(typed))
}

func (c *conn) sendMessage(b, oob []byte, to Addr) (n, oobn int, err error) {
	if c.isZero() {
		return 0, 0, syscall.EINVAL
	}
	address, err := c.s.destination(to, true)
	if err == nil {
		n, oobn, err = c.s.sendMessage(b, oob, address)
	}
	return n, oobn, c.s.failureTo("write", to, err)
}

// asConn wraps s in the type for its transport.
func (s *socket) asConn() Conn {
	switch s.transport {
	case overTCP:
		return &TCPConn{conn{s}}
	case overUDP:
		return &UDPConn{conn{s}}
	case overIP:
		return &IPConn{conn{s}}
	}
	return &UnixConn{conn{s}}
}

// listener has the methods that all listeners share. Those of its zero value fail with EINVAL.
type listener struct{ s *socket }

func (l *listener) isZero() bool { return l == nil || l.s == nil }

func (l *listener) accept() (*socket, error) {
	if l.isZero() {
		return nil, syscall.EINVAL
	}
	s, err := l.s.accept()
	return s, l.s.localFailure("accept", err)
}

// Addr returns the address that clients dial. Do not change it.
func (l *listener) Addr() Addr { return l.s.local }

// Close stops listening. Connections that were accepted stay open.
func (l *listener) Close() error {
	if l.isZero() {
		return syscall.EINVAL
	}
	return l.s.localFailure("close", l.s.close())
}

// SetDeadline makes accepting fail from t on, or never if t is zero.
func (l *listener) SetDeadline(t time.Time) error {
	if l.isZero() {
		return syscall.EINVAL
	}
	return l.s.setDeadline(t, fdio.Reading)
}

// File returns another descriptor for the socket. The two are closed separately.
func (l *listener) File() (f *os.File, err error) {
	if l.isZero() {
		return nil, syscall.EINVAL
	}
	f, err = l.s.file()
	return f, l.s.localFailure("file", err)
}

// SyscallConn gives access to the descriptor. Only its Control method works.
func (l *listener) SyscallConn() (syscall.RawConn, error) {
	if l.isZero() {
		return nil, syscall.EINVAL
	}
	return rawListener{rawConn{l.s}}, nil
}
