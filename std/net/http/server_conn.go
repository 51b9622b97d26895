package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"io"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"net/http/internal/h2"
)

// A ConnState is what a server's connection is doing; see Server.ConnState.
type ConnState int

// The states of a connection.
const (
	StateNew      ConnState = iota // it waits for its first request
	StateActive                    // it has a request in progress, or with HTTP/2 several
	StateIdle                      // it waits for another
	StateHijacked                  // a handler took it; no other state follows
	StateClosed
)

// String returns the name of the state in lower case, such as "idle".
func (c ConnState) String() string {
	if c < StateNew || c > StateClosed {
		return ""
	}
	return [...]string{"new", "active", "idle", "hijacked", "closed"}[c]
}

// A serverConn is an accepted connection, whatever its protocol.
type serverConn struct {
	server   *Server
	conn     net.Conn
	ctx      context.Context
	accepted time.Time
	remote   string
	tls      *tls.ConnectionState
	state    atomic.Int32 // a ConnState; a shutdown sets StateClosed to claim an idle connection
	session  atomic.Pointer[h2.Conn]
}

func (s *Server) newConn(ctx context.Context, conn net.Conn) *serverConn {
	if s.ConnContext != nil {
		if ctx = s.ConnContext(ctx, conn); ctx == nil {
			panic("ConnContext returned nil")
		}
	}
	c := &serverConn{server: s, conn: conn, ctx: ctx, accepted: time.Now()}
	s.mu.Lock()
	s.conns[c] = true
	s.mu.Unlock()
	c.report(StateNew)
	return c
}

func (c *serverConn) report(state ConnState) {
	if c.server.ConnState != nil {
		c.server.ConnState(c.conn, state)
	}
}

// enter changes the state, unless a shutdown has closed the connection.
func (c *serverConn) enter(state ConnState) (ok bool) {
	if !c.enterQuietly(state) {
		return false
	}
	c.report(state)
	return true
}

func (c *serverConn) enterQuietly(state ConnState) (ok bool) {
	old := c.state.Load()
	return ConnState(old) != StateClosed && c.state.CompareAndSwap(old, int32(state))
}

func (c *serverConn) closeIfIdle() {
	if session := c.session.Load(); session != nil {
		session.Drain()
		return
	}
	state := ConnState(c.state.Load())
	idle := state == StateIdle || state == StateNew && time.Since(c.accepted) > newConnGrace
	if idle && c.state.CompareAndSwap(int32(state), int32(StateClosed)) {
		c.conn.Close()
		c.server.forget(c)
	}
}

func (c *serverConn) serve(protocols Protocols) {
	defer func() {
		c.server.logPanic("http", c.remote, recover())
		if ConnState(c.state.Load()) != StateHijacked {
			c.conn.Close()
			c.server.forget(c)
			c.report(StateClosed)
		}
	}()
	if addr := c.conn.RemoteAddr(); addr != nil {
		c.remote = addr.String()
	}
	c.ctx = context.WithValue(c.ctx, LocalAddrContextKey, c.conn.LocalAddr())
	if secure, ok := c.conn.(*tls.Conn); ok {
		if !c.handshake(secure) {
			return
		}
		if name := c.tls.NegotiatedProtocol; name != "" && name != "http/1.1" && name != "http/1.0" {
			if serve := c.server.TLSNextProto[name]; serve != nil && c.enterQuietly(StateActive) {
				serve(c.server, secure, negotiatedHandler{c})
			}
			return
		}
	} else if secure, ok := c.conn.(interface{ ConnectionState() tls.ConnectionState }); ok {
		c.tls = new(secure.ConnectionState())
	}
	serveHTTP1(c, protocols)
}

func (c *serverConn) handshake(conn *tls.Conn) (ok bool) {
	var limit time.Duration
	for _, other := range [...]time.Duration{c.server.ReadHeaderTimeout, c.server.ReadTimeout, c.server.WriteTimeout} {
		if other > 0 && (limit == 0 || other < limit) {
			limit = other
		}
	}
	conn.SetDeadline(deadlineIn(limit))
	err := conn.HandshakeContext(c.ctx)
	if err == nil {
		conn.SetDeadline(time.Time{})
		c.tls = new(conn.ConnectionState())
		return true
	}
	reason := err.Error()
	const requestStarts = "GET /,HEAD ,POST ,PUT /,OPTIO,DELET,PATCH"
	record, _ := err.(tls.RecordHeaderError)
	if record.Conn != nil && strings.Contains(requestStarts, string(record.RecordHeader[:])) {
		io.WriteString(record.Conn, "HTTP/1.0 400 Bad Request\r\n\r\nClient sent an HTTP request to an HTTPS server.\n")
		linger(record.Conn)
		reason = "client sent an HTTP request to an HTTPS server"
	}
	c.server.logf("http: TLS handshake error from %s: %s", c.remote, reason)
	return false
}

// linger gives a client that is still sending the time to read our last response.
// Closing with its bytes unread resets the connection, and that can destroy the response.
func linger(conn net.Conn) {
	half, ok := conn.(interface{ CloseWrite() error })
	if !ok || half.CloseWrite() != nil {
		return
	}
	deadline := time.Now().Add(500 * time.Millisecond)
	conn.SetReadDeadline(deadline)
	if _, err := io.CopyN(io.Discard, conn, maxSkippedBody); err == nil {
		time.Sleep(time.Until(deadline))
	}
}

// A negotiatedHandler is what the functions of Server.TLSNextProto pass their requests to.
type negotiatedHandler struct{ *serverConn }

// BaseContext is looked for by golang.org/x/net/http2.
func (h negotiatedHandler) BaseContext() context.Context { return h.ctx }

func (h negotiatedHandler) ServeHTTP(w ResponseWriter, r *Request) {
	r.RemoteAddr = cmp.Or(r.RemoteAddr, h.remote)
	r.TLS = cmp.Or(r.TLS, h.tls)
	if r.Body == nil {
		r.Body = NoBody
	}
	h.server.dispatch(w, r)
}
