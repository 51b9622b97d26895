package http

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"net/http/internal/syntax"
)

var errServerClosedIdle = errors.New("http: server closed idle connection")

// An h1Link is a client's HTTP/1 connection.
//
// The caller's goroutine writes a request and reads its response. One other goroutine waits for the first byte of
// each response, and so notices if the server closes an idle connection; another writes a body that may take time.
// Whatever goes wrong closes the connection with a cause, which then stands for the errors that follow.
type h1Link struct {
	transport *Transport
	owner     linkOwner
	conn      net.Conn
	tls       *tls.ConnectionState
	way       dialRoute
	in        *bufio.Reader
	out       *bufio.Writer
	sent      countingWriter
	used      bool

	watching  sync.Once
	expecting atomic.Bool
	arrived   chan error    // from the watcher
	resume    chan struct{} // to the watcher
	closed    chan struct{}
	cause     atomic.Pointer[error]
}

type countingWriter struct {
	conn  net.Conn
	count int64
}

func (w *countingWriter) Write(p []byte) (int, error) {
	n, err := w.conn.Write(p)
	w.count += int64(n)
	return n, err
}

func (w *countingWriter) ReadFrom(r io.Reader) (int64, error) {
	n, err := copyBuffered(w.conn, r)
	w.count += n
	return n, err
}

func (t *Transport) newH1Link(conn net.Conn, state *tls.ConnectionState, way dialRoute, owner linkOwner) *h1Link {
	l := &h1Link{transport: t, owner: owner, conn: conn, tls: state, way: way, sent: countingWriter{conn: conn}}
	l.in = bufio.NewReaderSize(conn, cmp.Or(max(t.ReadBufferSize, 0), h1BufferSize))
	l.out = bufio.NewWriterSize(&l.sent, cmp.Or(max(t.WriteBufferSize, 0), h1BufferSize))
	l.arrived, l.resume, l.closed = make(chan error, 1), make(chan struct{}, 1), make(chan struct{})
	return l
}

func (l *h1Link) multiplexed() bool { return false }
func (l *h1Link) netConn() net.Conn { return l.conn }
func (l *h1Link) standBy()          { l.watching.Do(func() { go l.watch() }) }

func (l *h1Link) capacity() int {
	if l.failure() != nil {
		return 0
	}
	return 1
}

func (l *h1Link) failure() error {
	if cause := l.cause.Load(); cause != nil {
		return *cause
	}
	return nil
}

// retire takes the link out of service, and reports whether it was in service.
func (l *h1Link) retire(cause error) bool {
	if !l.cause.CompareAndSwap(nil, &cause) {
		return false
	}
	close(l.closed)
	return true
}

func (l *h1Link) close(cause error) {
	if l.retire(cause) {
		l.conn.Close()
		l.owner.changed()
	}
}

func (l *h1Link) watch() {
	for {
		_, err := l.in.Peek(1)
		if !l.expecting.Swap(false) { // the end, or something like a 408 that nobody asked for
			l.close(errServerClosedIdle)
			return
		}
		l.arrived <- err
		select {
		case <-l.resume:
		case <-l.closed:
			return
		}
	}
}

// An h1Exchange is one request on an h1Link, and the body of its response.
type h1Exchange struct {
	link       *h1Link
	trip       *trip
	reused     bool // the link has carried another request
	sentBefore int64
	proceed    continuation
	timer      headerTimer
	written    chan struct{} // closed when writeErr is set; nil if the caller wrote
	writeErr   error
	keep       bool // neither side asked to close
	ended      atomic.Bool
	closed     atomic.Bool

	mu      sync.Mutex
	content contentReader
}

func (l *h1Link) roundTrip(tr *trip) (*Response, error) {
	x := &h1Exchange{link: l, trip: tr, proceed: tr.newContinuation(), reused: l.used}
	l.used = true
	l.expecting.Store(true)
	if err := l.failure(); err != nil {
		tr.unsent, tr.unanswered = true, x.reused
		l.owner.release()
		return nil, err
	}
	l.standBy()
	tr.onCancel(l.close)
	x.sentBefore = l.sent.count
	tr.body.taken = tr.hasBody()
	small := 0 < tr.ContentLength && tr.ContentLength <= h1BufferSize && tr.body.inMemory()
	if !tr.hasBody() || small && x.proceed == nil {
		x.write()
	} else {
		x.written = make(chan struct{})
		go x.write()
	}
	response, begun, err := x.readHead()
	x.timer.stop()
	if err == nil {
		return x.deliver(response), nil
	}
	err = x.fail(err, begun)
	l.owner.release()
	return nil, err
}

// fail closes the link, tells the trip whether it may be repeated, and returns the error that says most.
func (x *h1Exchange) fail(err error, begun bool) error {
	l, tr := x.link, x.trip
	x.proceed.decide(false)
	wrote := x.wroteWithin(0)
	if !wrote {
		go tr.body.Close() // which ends a Read that waits
	} else if !begun {
		err = cmp.Or(x.writeErr, err)
	}
	l.close(err)
	err = l.failure()
	ownFault := err == errHeaderTimeout || tr.ctx.Err() != nil || wrote && tr.body.fault != nil
	if tr.unanswered = x.reused && !begun && !ownFault; tr.unanswered {
		tr.unsent = err == errServerClosedIdle || wrote && l.sent.count == x.sentBefore
	}
	return cmp.Or(context.Cause(tr.ctx), err)
}

func (x *h1Exchange) write() {
	l, tr := x.link, x.trip
	message := h1Request{Request: tr.Request, body: &tr.body, trace: tr.trace, forProxy: l.way.target == "", flush: l.out.Flush}
	extra := make([]field, 0, 3)
	if tr.wantsGzip {
		extra = append(extra, field{Name: "Accept-Encoding", Value: "gzip"})
	}
	options := tr.Header["Connection"]
	decided := tr.Close || syntax.HasToken("close", options...) || syntax.HasToken("upgrade", options...)
	if l.transport.DisableKeepAlives && !decided {
		extra = append(extra, field{Name: "Connection", Value: "close"})
	}
	if message.forProxy && l.way.via.User != nil {
		extra = append(extra, field{Name: "Proxy-Authorization", Value: basicCredentials(l.way.via.User)})
	}
	if message.extra = extra; x.proceed != nil {
		message.mayFollow = func() bool { return x.proceed.wait(tr) }
	}
	if x.writeErr = message.write(l.out); x.writeErr == nil {
		x.writeErr = l.out.Flush()
	}
	if x.written != nil {
		close(x.written)
	}
	switch limit := l.transport.ResponseHeaderTimeout; {
	case tr.body.fault != nil:
		l.close(tr.body.fault)
	case x.writeErr != nil: // a server may answer and hang up before it has read everything
		x.timer.start(200*time.Millisecond, func() { l.close(x.writeErr) })
	case limit > 0:
		x.timer.start(limit, func() { l.close(errHeaderTimeout) })
	}
}

// wroteWithin reports whether the writer has finished, well or badly.
func (x *h1Exchange) wroteWithin(patience time.Duration) bool {
	if x.written == nil {
		return true
	}
	select {
	case <-x.written:
		return true
	default:
	}
	if patience == 0 {
		return false
	}
	select {
	case <-x.written:
		return true
	case <-time.After(patience):
		return false
	}
}

// readHead reads up to the final response. It also reports whether anything arrived.
func (x *h1Exchange) readHead() (response *Response, begun bool, err error) {
	l, tr := x.link, x.trip
	select {
	case err = <-l.arrived:
	case <-l.closed:
		err = l.failure()
	}
	if err != nil {
		return nil, false, err
	}
	call(tr.trace.GotFirstResponseByte)
	limit := l.transport.maxHeaderBytes()
	for head := (headReader{in: l.in, left: limit}); ; {
		if response, x.content, err = head.response(tr.Request); err != nil {
			if err == errHeadTooLarge {
				err = fmt.Errorf("net/http: server response headers exceeded %d bytes; aborted", limit)
			}
			return nil, true, fmt.Errorf("net/http: HTTP/1.x transport connection broken: %w", err)
		}
		if response.StatusCode/100 != 1 || response.StatusCode == StatusSwitchingProtocols {
			return response, true, nil
		}
		taken, err := tr.reportInterim(response.StatusCode, response.Header)
		if err != nil {
			return nil, true, err
		}
		if response.StatusCode == StatusContinue {
			x.proceed.decide(true)
		}
		if taken { // the hook decides how many are too many
			head.left = limit
		}
	}
}

func (x *h1Exchange) deliver(r *Response) *Response {
	l, tr := x.link, x.trip
	r.TLS = l.tls
	x.keep = !r.Close && !tr.Close && r.StatusCode >= 200
	x.proceed.decide(!r.Close && !tr.Close) // the connection can go on only after the body
	switch {
	case r.StatusCode == StatusSwitchingProtocols && r.Header.first("Upgrade") != "":
		tr.finish()
		l.retire(errors.New("http: connection switched to another protocol"))
		l.owner.release()
		r.Body = &switchedConn{l.in, l.conn}
	case x.content.empty():
		x.end(nil)
	default:
		r.Body = x
		tr.decompress(r)
	}
	return r
}

// end gives back the link: for another request if the response was read to its end, or else closed.
func (x *h1Exchange) end(err error) {
	if x.ended.Swap(true) {
		return
	}
	l := x.link
	if x.trip.finish() && err == nil && x.keep && x.wroteWithin(50*time.Millisecond) && x.writeErr == nil {
		l.resume <- struct{}{}
	} else {
		l.close(cmp.Or(err, errSpent))
	}
	kept := l.failure() == nil && !l.transport.DisableKeepAlives
	if err = l.owner.release(); kept && x.trip.trace.PutIdleConn != nil {
		x.trip.trace.PutIdleConn(err)
	}
}

func (x *h1Exchange) Read(p []byte) (int, error) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.closed.Load() {
		return 0, errClosedBody
	}
	n, err := x.content.Read(p)
	if err == nil || x.ended.Load() && !x.closed.Load() {
		return n, err
	}
	if err == io.EOF && (x.content.left == 0 || x.content.chunks != nil || x.link.failure() == nil) {
		x.end(nil)
		return n, err
	}
	x.content.err = cmp.Or(x.link.failure(), err)
	x.end(x.content.err)
	return n, x.content.err
}

func (x *h1Exchange) Close() error {
	x.closed.Store(true)
	x.end(errClosedBody)
	return nil
}

// A switchedConn is the body of a response with status 101.
type switchedConn struct {
	in   *bufio.Reader
	conn net.Conn
}

func (c *switchedConn) Read(p []byte) (int, error)  { return c.in.Read(p) }
func (c *switchedConn) Write(p []byte) (int, error) { return c.conn.Write(p) }
func (c *switchedConn) Close() error                { return c.conn.Close() }

func (c *switchedConn) CloseWrite() error {
	if half, ok := c.conn.(interface{ CloseWrite() error }); ok {
		return half.CloseWrite()
	}
	return fmt.Errorf("CloseWrite: %w", ErrNotSupported)
}
