package httputil

import (
	"bufio"
	"errors"
	"io"
	"net"
	"net/http"
	"slices"
	"sync"
)

// The errors of [ClientConn] and [ServerConn].
//
// Deprecated: Nothing else returns them.
var (
	ErrClosed     = &http.ProtocolError{ErrorString: "connection closed by user"}
	ErrPersistEOF = &http.ProtocolError{ErrorString: "persistent connection closed"}
	ErrPipeline   = &http.ProtocolError{ErrorString: "pipeline error"}
)

var errDetached = errors.New("i/o operation on closed connection")

// A pipeline is a connection whose requests are answered in order.
type pipeline struct {
	reading, writing sync.Mutex
	lastBody         io.Closer // of what was last read

	mu                sync.Mutex
	turn              sync.Cond
	conn              net.Conn
	in                *bufio.Reader
	unanswered        []*http.Request
	readErr, writeErr error
}

func (p *pipeline) init(conn net.Conn, in *bufio.Reader) {
	if in == nil {
		in = bufio.NewReader(conn)
	}
	p.conn, p.in, p.turn.L = conn, in, &p.mu
}

func (p *pipeline) detach() (conn net.Conn, in *bufio.Reader) {
	p.mu.Lock()
	defer p.mu.Unlock()
	conn, in, p.conn, p.in = p.conn, p.in, nil, nil
	p.turn.Broadcast()
	return conn, in
}

func (p *pipeline) close() error {
	if conn, _ := p.detach(); conn != nil {
		return conn.Close()
	}
	return nil
}

func (p *pipeline) pending() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.unanswered)
}

// use runs one read or write, unless an earlier one has left an error in sticky. A read first skips the last body.
func (p *pipeline) use(sticky *error, transfer func(net.Conn, *bufio.Reader) error) error {
	side := &p.writing
	if sticky == &p.readErr {
		side = &p.reading
	}
	side.Lock()
	defer side.Unlock()
	p.mu.Lock()
	conn, in, err := p.conn, p.in, *sticky
	p.mu.Unlock()
	if err == nil && conn == nil {
		err = errDetached
	}
	if err == nil && side == &p.reading && p.lastBody != nil {
		err = p.lastBody.Close()
	}
	if err == nil {
		err = transfer(conn, in)
	}
	p.fail(sticky, err)
	return err
}

func (p *pipeline) fail(sticky *error, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if *sticky == nil {
		*sticky = err
	}
}

func (p *pipeline) enqueue(r *http.Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unanswered = append(p.unanswered, r)
}

// inTurn calls answer once the requests before r are answered.
func (p *pipeline) inTurn(r *http.Request, answer func() error) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.conn != nil && slices.Index(p.unanswered, r) > 0 {
		p.turn.Wait()
	}
	if !slices.Contains(p.unanswered, r) {
		return ErrPipeline
	}
	p.mu.Unlock()
	err := answer()
	p.mu.Lock()
	p.unanswered = slices.DeleteFunc(p.unanswered, func(other *http.Request) bool { return other == r })
	p.turn.Broadcast()
	return err
}

// A ServerConn reads requests from a connection and writes their responses.
//
// Deprecated: Use [http.Server].
type ServerConn struct{ line pipeline }

// NewServerConn takes a connection, and its reader or nil.
//
// Deprecated: Use [http.Server].
func NewServerConn(c net.Conn, r *bufio.Reader) *ServerConn {
	sc := new(ServerConn)
	sc.line.init(c, r)
	return sc
}

// Read returns the next request. With the last one, and after it, the error is [ErrPersistEOF].
func (sc *ServerConn) Read() (r *http.Request, _ error) {
	err := sc.line.use(&sc.line.readErr, func(_ net.Conn, in *bufio.Reader) (err error) {
		if r, err = http.ReadRequest(in); err == nil {
			sc.line.lastBody = r.Body
			sc.line.enqueue(r)
		}
		if err == io.ErrUnexpectedEOF || err == nil && r.Close {
			err = ErrPersistEOF
		}
		return err
	})
	return r, err
}

// Write writes the response to req, after those to earlier requests.
func (sc *ServerConn) Write(req *http.Request, resp *http.Response) error {
	if resp.Close {
		sc.line.fail(&sc.line.readErr, ErrPersistEOF)
	}
	write := func(conn net.Conn, _ *bufio.Reader) error { return resp.Write(conn) }
	return sc.line.inTurn(req, func() error { return sc.line.use(&sc.line.writeErr, write) })
}

// Pending returns how many requests were read and not answered.
func (sc *ServerConn) Pending() int { return sc.line.pending() }

// Hijack gives up the connection and its reader.
func (sc *ServerConn) Hijack() (net.Conn, *bufio.Reader) { return sc.line.detach() }

// Close closes the connection.
func (sc *ServerConn) Close() error { return sc.line.close() }

// A ClientConn writes requests to a connection and reads their responses.
//
// Deprecated: Use [http.Client] or [http.ClientConn].
type ClientConn struct {
	line  pipeline
	write func(*http.Request, io.Writer) error
}

// NewClientConn takes a connection, and its reader or nil.
//
// Deprecated: Use [http.Client].
func NewClientConn(c net.Conn, r *bufio.Reader) *ClientConn {
	cc := &ClientConn{write: (*http.Request).Write}
	cc.line.init(c, r)
	return cc
}

// NewProxyClientConn is like [NewClientConn] for a connection to a proxy.
//
// Deprecated: Use [http.Client].
func NewProxyClientConn(c net.Conn, r *bufio.Reader) *ClientConn {
	cc := NewClientConn(c, r)
	cc.write = (*http.Request).WriteProxy
	return cc
}

// Write writes a request. It returns [ErrPersistEOF] once either side has asked to close.
func (cc *ClientConn) Write(req *http.Request) error {
	err := cc.line.use(&cc.line.writeErr, func(conn net.Conn, _ *bufio.Reader) (err error) {
		if err = cc.write(req, conn); err == nil {
			cc.line.enqueue(req)
		}
		return err
	})
	if req.Close {
		cc.line.fail(&cc.line.writeErr, ErrPersistEOF)
	}
	return err
}

// Read returns the response to req, after those to earlier requests. With the last one the error is [ErrPersistEOF].
func (cc *ClientConn) Read(req *http.Request) (resp *http.Response, err error) {
	read := func(_ net.Conn, in *bufio.Reader) (err error) {
		if resp, err = http.ReadResponse(in, req); err == nil {
			if cc.line.lastBody = resp.Body; resp.Close {
				err = ErrPersistEOF
			}
		}
		cc.line.fail(&cc.line.writeErr, err)
		return err
	}
	err = cc.line.inTurn(req, func() error { return cc.line.use(&cc.line.readErr, read) })
	return resp, err
}

// Do calls Write and then Read.
func (cc *ClientConn) Do(req *http.Request) (*http.Response, error) {
	if err := cc.Write(req); err != nil {
		return nil, err
	}
	return cc.Read(req)
}

// Pending returns how many requests were written and their responses not read.
func (cc *ClientConn) Pending() int { return cc.line.pending() }

// Hijack gives up the connection and its reader.
func (cc *ClientConn) Hijack() (c net.Conn, r *bufio.Reader) { return cc.line.detach() }

// Close closes the connection.
func (cc *ClientConn) Close() error { return cc.line.close() }
