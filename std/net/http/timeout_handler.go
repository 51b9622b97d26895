package http

import (
	"cmp"
	"context"
	"io"
	"maps"
	"sync"
	"time"
)

// TimeoutHandler returns a handler that gives h a time limit. If h has not returned by then, the answer is
// status 503 with msg, or a default page, and h's writes fail with [ErrHandlerTimeout].
//
// The response is held back until h returns, so h can neither flush nor hijack.
func TimeoutHandler(h Handler, dt time.Duration, msg string) Handler {
	const defaultPage = "<html><head><title>Timeout</title></head><body><h1>Timeout</h1></body></html>"
	return &timeLimit{h, dt, cmp.Or(msg, defaultPage)}
}

type timeLimit struct {
	handler Handler
	limit   time.Duration
	page    string
}

func (t *timeLimit) ServeHTTP(w ResponseWriter, r *Request) {
	ctx, cancel := context.WithTimeout(r.Context(), t.limit)
	defer cancel()
	held := &heldResponse{outer: w, request: r.WithContext(ctx), header: Header{}}
	outcome := make(chan any, 1) // what the handler panicked with, or nil
	go func() {
		defer func() { outcome <- recover() }()
		t.handler.ServeHTTP(held, held.request)
	}()
	select {
	case failure := <-outcome:
		if failure != nil {
			panic(failure)
		}
		held.release()
	case <-ctx.Done():
		w.WriteHeader(StatusServiceUnavailable)
		if err := ctx.Err(); err != context.DeadlineExceeded {
			held.abandon(err)
			return
		}
		held.abandon(ErrHandlerTimeout)
		io.WriteString(w, t.page)
	}
}

// A heldResponse collects a response that may be thrown away.
type heldResponse struct {
	outer   ResponseWriter
	request *Request
	header  Header

	mu     sync.Mutex
	status int
	body   []byte
	err    error
}

func (h *heldResponse) Header() Header { return h.header }

func (h *heldResponse) WriteHeader(code int) {
	checkStatus(code)
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.status == 0 {
		h.status = code
	} else if h.err == nil {
		serverOf(h.request).logMisuse("superfluous response.WriteHeader call")
	}
}

func (h *heldResponse) Write(p []byte) (int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.err != nil {
		return 0, h.err
	}
	h.status, h.body = cmp.Or(h.status, StatusOK), append(h.body, p...)
	return len(p), nil
}

func (h *heldResponse) Push(target string, opts *PushOptions) error {
	pusher, ok := h.outer.(Pusher)
	if !ok {
		return ErrNotSupported
	}
	return pusher.Push(target, opts)
}

func (h *heldResponse) release() {
	h.mu.Lock()
	defer h.mu.Unlock()
	maps.Copy(h.outer.Header(), h.header)
	h.outer.WriteHeader(cmp.Or(h.status, StatusOK))
	h.outer.Write(h.body)
}

func (h *heldResponse) abandon(err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.err, h.body = err, nil
}
