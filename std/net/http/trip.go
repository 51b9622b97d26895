package http

import (
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"net/http/httptrace"
	"net/textproto"
	"sync"
	"sync/atomic"
	"time"

	"net/http/internal/syntax"
)

var (
	errCanceled      = errors.New("net/http: request canceled")
	errClosedBody    = errors.New("http: read on closed response body")
	errHeaderTimeout = &expiry{"net/http: timeout awaiting response headers"}
	noTrace          httptrace.ClientTrace
)

// A trip is one attempt to send a request and receive its response.
type trip struct {
	*Request  // with a fresh body, if this is not the first attempt
	original  *Request
	transport *Transport
	body      sentBody
	trace     *httptrace.ClientTrace // never nil
	wantsGzip bool

	ctx        context.Context
	cancel     context.CancelCauseFunc
	stopAbort  func() bool
	unsent     bool // if it failed: the server has certainly not acted on it
	unanswered bool // if it failed: a connection that had worked broke before any answer
}

func (t *Transport) newTrip(original, req *Request) *trip {
	tr := &trip{Request: req, original: original, transport: t, trace: &noTrace}
	tr.body.source = req.Body
	tr.ctx, tr.cancel = context.WithCancelCause(req.Context())
	if trace := httptrace.ContextClientTrace(req.Context()); trace != nil {
		tr.trace = trace
	}
	// A range of compressed bytes could not be decompressed.
	tr.wantsGzip = !t.DisableCompression && req.Method != MethodHead &&
		req.Header.first("Accept-Encoding") == "" && req.Header.first("Range") == ""
	t.tripsMu.Lock()
	defer t.tripsMu.Unlock()
	if t.trips == nil {
		t.trips = map[*trip]bool{}
	}
	if t.trips[tr] = true; req.Cancel != nil {
		go tr.watchCancelChannel()
	}
	return tr
}

func (tr *trip) watchCancelChannel() {
	select {
	case <-tr.Cancel:
		tr.cancel(cmp.Or(context.Cause(tr.Context()), errCanceled))
	case <-tr.ctx.Done():
	}
}

// onCancel has abort called with the cause if the request is canceled before the trip finishes.
func (tr *trip) onCancel(abort func(error)) {
	tr.stopAbort = context.AfterFunc(tr.ctx, func() {
		abort(context.Cause(tr.ctx))
		tr.unregister() // the program may never touch the response again
	})
}

// finish releases the trip, and reports whether that came before any call of the abort function.
func (tr *trip) finish() (undisturbed bool) {
	undisturbed = tr.stopAbort == nil || tr.stopAbort()
	tr.cancel(nil)
	tr.unregister()
	return undisturbed
}

func (tr *trip) unregister() {
	tr.transport.tripsMu.Lock()
	defer tr.transport.tripsMu.Unlock()
	delete(tr.transport.trips, tr)
}

// withRetries makes trips until one succeeds or another would be unsafe or pointless.
func (t *Transport) withRetries(original *Request, send func(*trip) (*Response, error)) (*Response, error) {
	const maxUnsent = 10 // trips on connections that had worked need no limit: each uses one up
	for req, unsent := original, 0; ; {
		tr := t.newTrip(original, req)
		response, err := (*Response)(nil), context.Cause(tr.ctx)
		if err == nil {
			response, err = send(tr)
		}
		if err == nil {
			response.Request = original
			return response, nil
		}
		tr.finish()
		if tr.unsent && !tr.unanswered {
			unsent++
		}
		again := (tr.unsent && unsent <= maxUnsent || tr.unanswered && isIdempotent(req)) && req.Context().Err() == nil
		switch {
		case !again && !tr.body.taken:
			tr.body.Close()
			return nil, err
		case !again || tr.body.taken && req.GetBody == nil:
			return nil, err
		case tr.body.taken:
			req = new(*req)
			if req.Body, err = req.GetBody(); err != nil {
				return nil, err
			}
		}
		if unsent > 2 {
			time.Sleep(time.Duration(unsent*unsent) * time.Millisecond)
		}
	}
}

func isIdempotent(r *Request) bool {
	switch r.method() {
	case MethodGet, MethodHead, MethodOptions, MethodTrace:
		return true
	}
	return r.Header.has("Idempotency-Key") || r.Header.has("X-Idempotency-Key")
}

func call(hook func()) {
	if hook != nil {
		hook()
	}
}

// reportInterim passes a 1xx response to the trace, and reports whether a hook took it.
func (tr *trip) reportInterim(status int, header Header) (taken bool, err error) {
	if status == StatusContinue {
		call(tr.trace.Got100Continue)
	}
	if tr.trace.Got1xxResponse == nil {
		return false, nil
	}
	return true, tr.trace.Got1xxResponse(status, textproto.MIMEHeader(header))
}

// A continuation holds back the body of a request that expects 100 Continue. It is nil for others.
type continuation chan bool

func (tr *trip) newContinuation() continuation {
	if tr.transport.ExpectContinueTimeout > 0 && tr.hasBody() && syntax.HasToken("100-continue", tr.Header["Expect"]...) {
		return make(continuation, 1)
	}
	return nil
}

// decide says whether to send the body. Only the first decision counts.
func (c continuation) decide(send bool) {
	select {
	case c <- send:
	default:
	}
}

func (c continuation) wait(tr *trip) (send bool) {
	call(tr.trace.Wait100Continue)
	select {
	case send = <-c:
		return send
	case <-time.After(tr.transport.ExpectContinueTimeout):
		return true
	}
}

// A headerTimer calls expire some time after the request is written, unless the response has begun by then.
type headerTimer struct {
	mu      sync.Mutex
	timer   *time.Timer
	stopped bool
}

func (h *headerTimer) start(limit time.Duration, expire func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !h.stopped {
		h.timer = time.AfterFunc(limit, expire)
	}
}

func (h *headerTimer) stop() {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.stopped = true; h.timer != nil {
		h.timer.Stop()
	}
}

// decompress undoes a compression that the transport asked for.
func (tr *trip) decompress(r *Response) {
	if tr.wantsGzip && syntax.EqualFold(r.Header.first("Content-Encoding"), "gzip") {
		delete(r.Header, "Content-Encoding")
		delete(r.Header, "Content-Length")
		r.Body, r.ContentLength, r.Uncompressed = &gzipBody{compressed: r.Body}, -1, true
	}
}

// A gzipBody reads nothing until it is read.
type gzipBody struct {
	compressed io.ReadCloser
	closed     atomic.Bool

	mu    sync.Mutex
	plain *gzip.Reader
	err   error
}

func (b *gzipBody) Read(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed.Load() {
		return 0, errClosedBody
	}
	if b.plain == nil && b.err == nil {
		b.plain, b.err = gzip.NewReader(b.compressed)
	}
	if b.err != nil {
		return 0, b.err
	}
	return b.plain.Read(p)
}

func (b *gzipBody) Close() error {
	b.closed.Store(true)
	return b.compressed.Close()
}
