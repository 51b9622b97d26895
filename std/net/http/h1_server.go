package http

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"net/http/internal/h2"
	"net/http/internal/syntax"
)

const (
	h1BufferSize   = 4096
	h1PendingSize  = 2048      // the longest body that gets its Content-Length without the handler's help
	maxSkippedBody = 256 << 10 // beyond this, a new connection is cheaper than reading what a handler left
)

// An h1Conn serves HTTP/1 requests one after another (RFC 9112).
type h1Conn struct {
	*serverConn
	*h1Buffers
	input    h1Input
	out      []byte // in storage, unless a head outgrew that
	writeErr error
}

type h1Buffers struct {
	in      *bufio.Reader
	fields  []field
	storage [h1BufferSize]byte
	pending [h1PendingSize]byte
}

var spareH1Buffers = sync.Pool{New: func() any { return &h1Buffers{in: bufio.NewReaderSize(nil, h1BufferSize)} }}

func serveHTTP1(accepted *serverConn, protocols Protocols) {
	c := &h1Conn{serverConn: accepted, h1Buffers: spareH1Buffers.Get().(*h1Buffers)}
	c.input.conn, c.out = c.conn, c.storage[:0]
	c.in.Reset(&c.input)
	start := time.Now()
	c.limitReads(start, c.server.headerTimeout())
	if protocols.cleartext2 && c.tls == nil && c.startsHTTP2() {
		c.conn.SetReadDeadline(time.Time{})
		c.serveHTTP2(c.in, negotiatedHandler{accepted})
		return
	}
	for protocols.http1 && c.serveRequest(start) && c.awaitRequest() {
		if c.server.ReadTimeout > 0 || c.server.ReadHeaderTimeout > 0 {
			start = time.Now()
		}
		c.limitReads(start, c.server.headerTimeout())
	}
	if ConnState(c.state.Load()) != StateHijacked {
		c.in.Reset(nil)
		spareH1Buffers.Put(c.h1Buffers)
	}
}

func (c *h1Conn) limitReads(start time.Time, limit time.Duration) {
	if limit > 0 {
		c.conn.SetReadDeadline(start.Add(limit))
	} else {
		c.conn.SetReadDeadline(time.Time{})
	}
}

// startsHTTP2 waits for no more bytes than it takes to tell.
func (c *h1Conn) startsHTTP2() bool {
	for n := 1; n <= len("PRI * HTTP/2"); n++ {
		if start, _ := c.in.Peek(n); string(start) != h2.Preface[:n] {
			return false
		}
	}
	return true
}

// awaitRequest waits for the first byte of another request, and skips the line ends that some clients send before.
func (c *h1Conn) awaitRequest() (arrived bool) {
	if !c.enter(StateIdle) || !c.server.keepsAlive() {
		return false
	}
	c.conn.SetReadDeadline(deadlineIn(c.server.idleTimeout()))
	for skipped := 0; ; skipped++ {
		next, err := c.in.Peek(1)
		if err != nil || skipped == 4 || next[0] != '\r' && next[0] != '\n' {
			return err == nil
		}
		c.in.Discard(1)
	}
}

// serveRequest reports whether the connection can carry another.
func (c *h1Conn) serveRequest(start time.Time) (reusable bool) {
	limit := int64(c.server.maxHeaderBytes()) + h1BufferSize
	head := headReader{in: c.in, left: limit}
	r, content, err := head.request()
	if head.left == limit || !c.enter(StateActive) || c.server.closing.Load() && err != nil {
		return false
	}
	if c.server.WriteTimeout > 0 {
		c.conn.SetWriteDeadline(deadlineIn(c.server.WriteTimeout))
	}
	if err == nil {
		err = head.checkRequest(r)
	}
	if err != nil {
		c.refuse(err)
		return false
	}
	if c.server.headerTimeout() != c.server.ReadTimeout {
		c.limitReads(start, c.server.ReadTimeout)
	}
	w := c.newResponse(r, content)
	c.handle(w)
	if w.hijacked {
		return false
	}
	reusable = w.finish()
	if c.server.WriteTimeout > 0 || w.setWriteDeadline {
		c.conn.SetWriteDeadline(time.Time{})
	}
	return reusable
}

func (c *h1Conn) newResponse(r *Request, content contentReader) *h1Response {
	w := &h1Response{conn: c, http11: r.ProtoAtLeast(1, 1), closeAfter: r.Close}
	w.init(w, c.server, r)
	w.fields, w.pending = c.fields[:0], c.pending[:0]
	w.ctx.input = &c.input
	w.ctx.Context, w.ctx.cancel = context.WithCancel(c.ctx)
	r.ctx, r.RemoteAddr, r.TLS = &w.ctx, c.remote, c.tls
	c.input.begin(&w.ctx, content.empty())
	if !content.empty() {
		w.body = &h1Body{content: content, response: w}
		w.body.expected = w.http11 && syntax.HasToken("100-continue", r.Header["Expect"]...)
		w.wantsContinue.Store(w.body.expected)
		r.Body = w.body
	}
	return w
}

func (c *h1Conn) handle(w *h1Response) {
	returned := false
	defer func() {
		w.retire()
		c.input.end()
		w.ctx.cancel()
		if !returned && !w.hijacked { // the client gets what was sent before the panic
			c.flush()
		}
	}()
	if expect := w.request.Header.first("Expect"); expect != "" && !syntax.HasToken("100-continue", expect) {
		w.header["Connection"] = []string{"close"}
		w.WriteHeader(StatusExpectationFailed)
	} else {
		c.server.dispatch(w, w.request)
	}
	w.ready()
	returned = true
}

// A refusal is a fault in a request that is safe to tell the client about.
type refusal struct {
	status int
	reason string
}

func (r refusal) Error() string { return r.reason }

// checkRequest applies the rules that a server has beyond those of ReadRequest.
func (h *headReader) checkRequest(r *Request) error {
	switch {
	case r.isHTTP2Preface() && !h.hasHost:
	case r.ProtoMajor != 1:
		return refusal{StatusHTTPVersionNotSupported, "unsupported protocol version"}
	case !h.hasHost && r.ProtoMinor > 0 && r.Method != MethodConnect:
		return refusal{StatusBadRequest, "missing required Host header"}
	case !syntax.IsHost(h.host):
		return refusal{StatusBadRequest, "malformed Host header"}
	case h.spacedName:
		return refusal{StatusBadRequest, "invalid header name"}
	case h.ambiguous:
		return refusal{StatusBadRequest, "ambiguous message length"}
	}
	return nil
}

// refuse answers a request that could not be read. It never repeats the client's text.
func (c *h1Conn) refuse(err error) {
	status, detail := StatusBadRequest, ""
	switch err := err.(type) {
	case refusal:
		status, detail = err.status, ": "+err.reason
	case unknownCoding:
		status = StatusNotImplemented
	case *net.OpError:
		return
	case net.Error:
		if err.Timeout() {
			return
		}
	}
	if errors.Is(err, errHeadTooLarge) {
		status = StatusRequestHeaderFieldsTooLarge
	}
	line := fmt.Sprint(status, " ", StatusText(status), detail)
	body := line
	if status == StatusNotImplemented {
		body = "Unsupported transfer encoding"
	}
	io.WriteString(c.conn, "HTTP/1.1 "+line+"\r\nContent-Type: "+plainText+"\r\nConnection: close\r\n\r\n"+body)
	linger(c.conn)
}

// write buffers p, or else sends it in one piece with what is buffered.
func (c *h1Conn) write(p []byte) error {
	if len(c.out)+len(p) <= cap(c.out) {
		c.out = append(c.out, p...)
		return c.writeErr
	}
	if len(c.out) > 0 && len(c.out) < copyBufferSize {
		joined := copyBuffers.Get().(*[copyBufferSize]byte)
		defer copyBuffers.Put(joined)
		buffered := copy(joined[:], c.out)
		taken := copy(joined[buffered:], p)
		c.out, p = joined[:buffered+taken], p[taken:]
	}
	c.flush()
	return c.transmit(p)
}

func (c *h1Conn) flush() error {
	buffered := c.out
	c.out = c.storage[:0]
	return c.transmit(buffered)
}

func (c *h1Conn) transmit(p []byte) error {
	if c.writeErr == nil && len(p) > 0 {
		if _, c.writeErr = c.conn.Write(p); c.writeErr != nil {
			c.input.lose()
		}
	}
	return c.writeErr
}
