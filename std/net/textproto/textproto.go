// Package textproto helps with protocols made of lines of text, such as SMTP, NNTP and HTTP/1:
// numbered responses, "Key: value" headers, and blocks that end in a line with one dot.
package textproto

import (
	"bufio"
	"fmt"
	"internal/textheader"
	"io"
	"net"
	"sync"
)

// An Error is a response whose code was not the expected one.
type Error struct {
	Code int
	Msg  string
}

// Error returns the code and the quoted message.
func (e *Error) Error() string { return fmt.Sprintf("%03d %q", e.Code, e.Msg) }

// A ProtocolError describes input that breaks the protocol's rules.
type ProtocolError string

// Error returns the description.
func (p ProtocolError) Error() string { return string(p) }

// A Conn is a connection with a [Reader], a [Writer] and a [Pipeline].
type Conn struct {
	Reader
	Writer
	Pipeline
	closer io.Closer
}

// NewConn returns a Conn that uses conn.
func NewConn(conn io.ReadWriteCloser) *Conn {
	return &Conn{Reader: Reader{R: bufio.NewReader(conn)}, Writer: Writer{W: bufio.NewWriter(conn)}, closer: conn}
}

// Dial is [net.Dial] followed by [NewConn].
func Dial(network, addr string) (*Conn, error) {
	conn, err := net.Dial(network, addr)
	if err != nil {
		return nil, err
	}
	return NewConn(conn), nil
}

// Close closes the underlying connection.
func (c *Conn) Close() error { return c.closer.Close() }

// Cmd sends a formatted line in its turn. Pass the id to StartResponse and EndResponse around reading the answer.
func (c *Conn) Cmd(format string, args ...any) (id uint, err error) {
	id = c.Next()
	c.StartRequest(id)
	defer c.EndRequest(id)
	if err := c.PrintfLine(format, args...); err != nil {
		return 0, err
	}
	return id, nil
}

// A Pipeline keeps the requests and responses of several goroutines in one order. Each takes an id
// with Next, and brackets its request and then its response with the Start and End methods.
type Pipeline struct {
	lock                sync.Mutex
	next                uint
	requests, responses turns
}

// turns lets ids proceed one at a time, from 0.
type turns struct {
	current uint
	waiting map[uint]chan struct{}
}

// Next returns a new id.
func (p *Pipeline) Next() uint {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.next++
	return p.next - 1
}

// StartRequest waits until all earlier requests have ended.
func (p *Pipeline) StartRequest(id uint) { p.start(&p.requests, id) }

// EndRequest lets the next request start.
func (p *Pipeline) EndRequest(id uint) { p.end(&p.requests, id) }

// StartResponse waits until all earlier responses have ended.
func (p *Pipeline) StartResponse(id uint) { p.start(&p.responses, id) }

// EndResponse lets the next response start.
func (p *Pipeline) EndResponse(id uint) { p.end(&p.responses, id) }

func (p *Pipeline) start(t *turns, id uint) {
	p.lock.Lock()
	if t.current == id {
		p.lock.Unlock()
		return
	}
	if t.waiting == nil {
		t.waiting = map[uint]chan struct{}{}
	}
	turn := make(chan struct{})
	t.waiting[id] = turn
	p.lock.Unlock()
	<-turn
}

func (p *Pipeline) end(t *turns, id uint) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if t.current != id {
		panic("out of sync")
	}
	t.current++
	if turn, ok := t.waiting[t.current]; ok {
		delete(t.waiting, t.current)
		close(turn)
	}
}

// TrimString removes spaces, tabs, CRs and LFs from both ends of s.
func TrimString(s string) string { return trim(s) }

// TrimBytes is [TrimString] for bytes.
func TrimBytes(b []byte) []byte { return trim(b) }

func trim[Text string | []byte](s Text) Text {
	for len(s) > 0 && textheader.IsSpace(s[0]) {
		s = s[1:]
	}
	for len(s) > 0 && textheader.IsSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}
