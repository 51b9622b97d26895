package net

import (
	"context"
	"strings"
	"sync"
	"syscall"
)

// A UnixConn is a Unix socket. It is a [Conn] and a [PacketConn].
type UnixConn struct{ conn }

// A UnixListener accepts connections to a Unix socket.
type UnixListener struct {
	listener
	path    string
	unlinks bool
	closing sync.Once
}

// DialUnix is [Dial] for Unix sockets. If laddr is not nil, it names this end.
func DialUnix(network string, laddr, raddr *UnixAddr) (*UnixConn, error) {
	return dialAs[*UnixConn](context.Background(), new(Dialer), overUnix, network, someAddr(laddr), someAddr(raddr))
}

// ListenUnix is [Listen] for "unix" and "unixpacket".
func ListenUnix(network string, laddr *UnixAddr) (*UnixListener, error) {
	s, err := listenOn(overUnix, network, someAddr(laddr), true)
	if err != nil {
		return nil, err
	}
	return newUnixListener(s, true), nil
}

func newUnixListener(s *socket, unlinks bool) *UnixListener {
	l := &UnixListener{listener: listener{s}, unlinks: unlinks}
	if s.local != nil {
		l.path = s.local.String()
	}
	return l
}

// ListenUnixgram is [ListenPacket] for "unixgram".
func ListenUnixgram(network string, laddr *UnixAddr) (*UnixConn, error) {
	s, err := listenOn(overUnix, network, someAddr(laddr), false)
	if err != nil {
		return nil, err
	}
	return &UnixConn{conn{s}}, nil
}

// AcceptUnix waits for a client.
func (l *UnixListener) AcceptUnix() (*UnixConn, error) {
	if l == nil {
		return nil, syscall.EINVAL
	}
	s, err := l.accept()
	if err != nil {
		return nil, err
	}
	return &UnixConn{conn{s}}, nil
}

// Accept waits for a client, and returns a *[UnixConn].
func (l *UnixListener) Accept() (Conn, error) {
	c, err := l.AcceptUnix()
	if err != nil {
		return nil, err
	}
	return c, nil
}

// SetUnlinkOnClose says whether Close removes the socket's file. By default it does if this package made the file.
func (l *UnixListener) SetUnlinkOnClose(unlink bool) { l.unlinks = unlink }

// Close stops listening. Connections that were accepted stay open.
func (l *UnixListener) Close() error {
	if l == nil {
		return syscall.EINVAL
	}
	// Only once, and first: after the socket is closed, the path may be another server's.
	l.closing.Do(func() {
		if l.unlinks && !strings.HasPrefix(l.path, "@") {
			syscall.Unlink(l.path)
		}
	})
	return l.listener.Close()
}

// CloseRead ends the receiving direction.
func (c *UnixConn) CloseRead() error { return c.shutdown(syscall.SHUT_RD) }

// CloseWrite ends the sending direction: the peer reads the end of the stream.
func (c *UnixConn) CloseWrite() error { return c.shutdown(syscall.SHUT_WR) }

func (c *UnixConn) namedSender(from syscall.Sockaddr) *UnixAddr {
	if addr := sender[*UnixAddr](&c.conn, from); addr != nil && addr.Name != "" {
		return addr
	}
	return nil
}

// ReadFrom is Read that also says who sent the data, or nil if the sender has no name.
func (c *UnixConn) ReadFrom(b []byte) (int, Addr, error) {
	n, addr, err := c.ReadFromUnix(b)
	return n, someAddr(addr), err
}

// ReadFromUnix is ReadFrom with the address's own type.
func (c *UnixConn) ReadFromUnix(b []byte) (int, *UnixAddr, error) {
	n, from, err := c.receive(b)
	return n, c.namedSender(from), err
}

// ReadMsgUnix is ReadFromUnix that also stores control messages, such as passed descriptors, in oob.
// On a stream, control messages travel with a byte, which is dropped if b is empty.
func (c *UnixConn) ReadMsgUnix(b, oob []byte) (n, oobn, flags int, addr *UnixAddr, err error) {
	n, oobn, flags, from, err := c.receiveMessage(b, oob)
	return n, oobn, flags, c.namedSender(from), err
}

// WriteTo sends b as one datagram to a *[UnixAddr]. The socket must not be connected.
func (c *UnixConn) WriteTo(b []byte, addr Addr) (int, error) {
	return sendToAny[UnixAddr](&c.conn, b, addr)
}

// WriteToUnix is WriteTo with the address's own type.
func (c *UnixConn) WriteToUnix(b []byte, addr *UnixAddr) (int, error) {
	return c.send(b, someAddr(addr))
}

// WriteMsgUnix sends b with the control messages in oob. On a connected socket, addr must be nil.
// On a stream, one byte is sent even if b is empty.
func (c *UnixConn) WriteMsgUnix(b, oob []byte, addr *UnixAddr) (n, oobn int, err error) {
	return c.sendMessage(b, oob, someAddr(addr))
}
