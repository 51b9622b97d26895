// Package net connects programs over TCP, UDP, raw IP and Unix sockets, and looks up names.
//
// A client calls [Dial]. A server calls [Listen] and then Accept in a loop, or [ListenPacket] for datagrams.
// A goroutine that waits for the network holds no thread.
//
// # Name resolution
//
// On Linux, the package reads /etc/hosts and asks the DNS servers of /etc/resolv.conf itself, in the order
// that /etc/nsswitch.conf gives. On macOS and Windows it asks the system, unless [Resolver.PreferGo] is set
// or GODEBUG has netdns=go. With GODEBUG=netedns0=0, queries do not offer to take large UDP answers.
package net

import (
	"io"
	"time"
)

// An Addr is one end of a connection.
type Addr interface {
	Network() string // such as "tcp"
	String() string  // such as "192.0.2.1:25"
}

// A Conn is a connection. Several goroutines may use it at once.
type Conn interface {
	// Read waits for data, and stores at most len(b) bytes of it.
	Read(b []byte) (n int, err error)

	// Write sends all of b, unless it fails. It may have sent a part by then.
	Write(b []byte) (n int, err error)

	// Close ends the connection, and makes calls that wait on it fail.
	Close() error

	// LocalAddr returns the address of this end.
	LocalAddr() Addr

	// RemoteAddr returns the address of the other end.
	RemoteAddr() Addr

	// SetDeadline sets both deadlines. From t on, waiting and later calls fail with an error that
	// wraps [os.ErrDeadlineExceeded], until another deadline is set. The zero time means none.
	SetDeadline(t time.Time) error

	// SetReadDeadline sets the deadline for Read.
	SetReadDeadline(t time.Time) error

	// SetWriteDeadline sets the deadline for Write.
	SetWriteDeadline(t time.Time) error
}

// A PacketConn exchanges datagrams with any number of peers. Several goroutines may use it at once.
type PacketConn interface {
	// ReadFrom waits for a datagram, stores as much as fits in p, and says who sent it.
	ReadFrom(p []byte) (n int, addr Addr, err error)

	// WriteTo sends p as one datagram.
	WriteTo(p []byte, addr Addr) (n int, err error)

	// Close releases the socket, and makes calls that wait on it fail.
	Close() error

	// LocalAddr returns the address of this end.
	LocalAddr() Addr

	// SetDeadline sets both deadlines, as for a [Conn].
	SetDeadline(t time.Time) error

	// SetReadDeadline sets the deadline for ReadFrom.
	SetReadDeadline(t time.Time) error

	// SetWriteDeadline sets the deadline for WriteTo.
	SetWriteDeadline(t time.Time) error
}

// A Listener accepts connections. Several goroutines may use it at once.
type Listener interface {
	// Accept waits for a client.
	Accept() (Conn, error)

	// Close stops listening, and makes waiting calls of Accept fail.
	Close() error

	// Addr returns the address that clients dial.
	Addr() Addr
}

// Buffers is a run of bytes in pieces. Writing it to a connection of this package takes
// one system call for many pieces. Its methods remove what they have used.
type Buffers [][]byte

// WriteTo writes all the pieces to w.
func (v *Buffers) WriteTo(w io.Writer) (n int64, err error) {
	if gatherer, ok := w.(interface {
		writeBuffers(*Buffers) (int64, error)
	}); ok {
		return gatherer.writeBuffers(v)
	}
	for _, piece := range *v {
		var written int
		written, err = w.Write(piece)
		if n += int64(written); err != nil {
			break
		}
	}
	v.discard(n)
	return n, err
}

// Read moves bytes to p. It returns [io.EOF] together with the last of them.
func (v *Buffers) Read(p []byte) (n int, err error) {
	for _, piece := range *v {
		if n += copy(p[n:], piece); n == len(p) {
			break
		}
	}
	if v.discard(int64(n)); len(*v) == 0 {
		err = io.EOF
	}
	return n, err
}

// discard removes n bytes, and any empty pieces after them.
func (v *Buffers) discard(n int64) {
	rest := *v
	for len(rest) > 0 && int64(len(rest[0])) <= n {
		n -= int64(len(rest[0]))
		rest[0], rest = nil, rest[1:]
	}
	if len(rest) > 0 {
		rest[0] = rest[0][n:]
	}
	*v = rest
}
