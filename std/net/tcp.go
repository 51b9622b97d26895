package net

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"math"
	"syscall"
	"time"
)

// A TCPConn is a TCP connection.
type TCPConn struct{ conn }

// A TCPListener accepts TCP connections.
type TCPListener struct {
	listener
	keepAlive KeepAliveConfig
}

// A KeepAliveConfig says how TCP probes a silent peer. Zero stands for the default,
// and a negative value leaves the socket's setting as it is.
type KeepAliveConfig struct {
	Enable   bool
	Idle     time.Duration // the silence before the first probe; 15 seconds by default
	Interval time.Duration // between probes; 15 seconds by default
	Count    int           // unanswered probes that end the connection; 9 by default
}

const (
	defaultKeepAlive      = 15 * time.Second
	defaultKeepAliveCount = 9
)

// orPeriod applies the KeepAlive field of a Dialer or ListenConfig.
func (config KeepAliveConfig) orPeriod(period time.Duration) KeepAliveConfig {
	if config.Enable {
		return config
	}
	return KeepAliveConfig{Enable: period >= 0, Idle: period}
}

// tuneTCP gives a new connection its options. It works without them too.
func (s *socket) tuneTCP(keepAlive KeepAliveConfig) {
	s.setFlag(syscall.IPPROTO_TCP, syscall.TCP_NODELAY, true)
	if keepAlive.Enable {
		s.setKeepAlive(keepAlive)
	}
}

func (s *socket) setKeepAlive(config KeepAliveConfig) error {
	err := cmp.Or(
		s.setFlag(syscall.SOL_SOCKET, syscall.SO_KEEPALIVE, config.Enable),
		s.setKeepAliveTime(optionKeepIdle, config.Idle),
		s.setKeepAliveTime(optionKeepInterval, config.Interval))
	if err != nil || config.Count < 0 {
		return err
	}
	return s.setOption(syscall.IPPROTO_TCP, optionKeepCount, cmp.Or(config.Count, defaultKeepAliveCount))
}

func (s *socket) setKeepAliveTime(option int, d time.Duration) error {
	if d < 0 {
		return nil
	}
	seconds := (cmp.Or(d, defaultKeepAlive) + time.Second - 1) / time.Second
	return s.setOption(syscall.IPPROTO_TCP, option, int(seconds))
}

// DialTCP is [Dial] for TCP. With a nil laddr, the system picks the local address.
func DialTCP(network string, laddr, raddr *TCPAddr) (*TCPConn, error) {
	return dialAs[*TCPConn](context.Background(), new(Dialer), overTCP, network, someAddr(laddr), someAddr(raddr))
}

// ListenTCP is [Listen] for TCP. A nil laddr stands for every address of this host, and any free port.
func ListenTCP(network string, laddr *TCPAddr) (*TCPListener, error) {
	s, err := listenOn(overTCP, network, someAddr(laddr), true)
	if err != nil {
		return nil, err
	}
	return &TCPListener{listener{s}, KeepAliveConfig{Enable: true}}, nil
}

// AcceptTCP waits for a client.
func (l *TCPListener) AcceptTCP() (*TCPConn, error) {
	if l == nil {
		return nil, syscall.EINVAL
	}
	s, err := l.accept()
	if err != nil {
		return nil, err
	}
	s.tuneTCP(l.keepAlive)
	return &TCPConn{conn{s}}, nil
}

// Accept waits for a client, and returns a *[TCPConn].
func (l *TCPListener) Accept() (Conn, error) {
	c, err := l.AcceptTCP()
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Close stops listening. Connections that were accepted stay open.
func (l *TCPListener) Close() error {
	if l == nil {
		return syscall.EINVAL
	}
	return l.listener.Close()
}

// CloseRead ends the receiving direction.
func (c *TCPConn) CloseRead() error { return c.shutdown(syscall.SHUT_RD) }

// CloseWrite ends the sending direction: the peer reads the end of the stream.
func (c *TCPConn) CloseWrite() error { return c.shutdown(syscall.SHUT_WR) }

// SetLinger says what Close does with data not yet sent. With sec negative, as by default, the system
// goes on sending. With 0 it resets the connection. Otherwise it tries for sec seconds, and Close may wait.
func (c *TCPConn) SetLinger(sec int) error {
	var linger syscall.Linger
	if sec >= 0 {
		linger = syscall.Linger{Onoff: 1, Linger: int32(sec)}
	}
	return c.set(func(s *socket) error {
		return s.control("setsockopt", func(d descriptor) error {
			return syscall.SetsockoptLinger(d, syscall.SOL_SOCKET, syscall.SO_LINGER, &linger)
		})
	})
}

// SetNoDelay says whether small writes are sent at once, as by default, or gathered by Nagle's algorithm.
func (c *TCPConn) SetNoDelay(noDelay bool) error {
	return c.set(func(s *socket) error { return s.setFlag(syscall.IPPROTO_TCP, syscall.TCP_NODELAY, noDelay) })
}

// SetKeepAlive turns the probing of a silent peer on or off.
func (c *TCPConn) SetKeepAlive(keepalive bool) error {
	return c.set(func(s *socket) error { return s.setFlag(syscall.SOL_SOCKET, syscall.SO_KEEPALIVE, keepalive) })
}

// SetKeepAlivePeriod sets the silence before the first probe.
func (c *TCPConn) SetKeepAlivePeriod(d time.Duration) error {
	return c.set(func(s *socket) error { return s.setKeepAliveTime(optionKeepIdle, d) })
}

// SetKeepAliveConfig sets all the options for probing.
func (c *TCPConn) SetKeepAliveConfig(config KeepAliveConfig) error {
	return c.set(func(s *socket) error { return s.setKeepAlive(config) })
}

// MultipathTCP reports whether both ends agreed on Multipath TCP.
func (c *TCPConn) MultipathTCP() (bool, error) {
	if c.isZero() {
		return false, syscall.EINVAL
	}
	return c.s.isMultipath(), nil
}

// A regularFile is an *os.File, or a wrapper of one.
type regularFile interface {
	syscall.Conn
	Stat() (fs.FileInfo, error)
}

// ReadFrom sends all of r. On Linux, the data of a file or a stream socket stays in the kernel.
func (c *TCPConn) ReadFrom(r io.Reader) (int64, error) {
	if c.isZero() {
		return 0, syscall.EINVAL
	}
	limited, ok := r.(*io.LimitedReader)
	if !ok {
		limited = &io.LimitedReader{R: r, N: math.MaxInt64}
	}
	n, done, err := c.s.copyInKernel(limited.R, limited.N)
	if limited.N -= n; !done {
		n, err = io.Copy(struct{ io.Writer }{c}, r)
	}
	return n, c.s.failure("readfrom", err)
}

// WriteTo copies all that arrives to w. On Linux, data for another stream socket stays in the kernel.
func (c *TCPConn) WriteTo(w io.Writer) (n int64, err error) {
	if c.isZero() {
		return 0, syscall.EINVAL
	}
	var destination *socket
	switch w := w.(type) {
	case *TCPConn:
		destination = w.s
	case *UnixConn:
		destination = w.s
	}
	var done bool
	if destination != nil && destination.kind == syscall.SOCK_STREAM {
		n, done, err = destination.copyInKernel(c, math.MaxInt64)
	}
	if !done {
		n, err = io.Copy(w, struct{ io.Reader }{c})
	}
	return n, c.s.failure("writeto", err)
}
