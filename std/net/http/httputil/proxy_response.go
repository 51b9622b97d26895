package httputil

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"net/http/internal/syntax"
)

// relay sends the backend's response to the client.
func (p *ReverseProxy) relay(w http.ResponseWriter, r *http.Request, response *http.Response) {
	addFields(w.Header(), response.Header, "")
	announced := slices.Sorted(maps.Keys(response.Trailer))
	if len(announced) > 0 {
		w.Header().Add("Trailer", strings.Join(announced, ", "))
	}
	w.WriteHeader(response.StatusCode)
	err := p.copyBody(w, response)
	if response.Body.Close(); err != nil {
		// Only breaking off tells the client that the body is incomplete. Outside a server nothing would recover.
		if r.Context().Value(http.ServerContextKey) != nil {
			panic(http.ErrAbortHandler)
		}
		return
	}
	if len(response.Trailer) > 0 {
		http.NewResponseController(w).Flush() // a body with a length could have no trailer
	}
	prefix := ""
	if len(response.Trailer) != len(announced) {
		prefix = http.TrailerPrefix
	}
	addFields(w.Header(), response.Trailer, prefix)
}

var spareBuffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

func (p *ReverseProxy) copyBody(w http.ResponseWriter, response *http.Response) error {
	out := &timelyWriter{to: w, delay: p.FlushInterval}
	defer out.stop()
	mediaType, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	if response.ContentLength < 0 || syntax.EqualFold(syntax.Trim(mediaType), "text/event-stream") {
		out.delay = -1
	}
	if out.delay != 0 { // the head must not wait for the body
		out.mu.Lock()
		out.timer = time.AfterFunc(out.delay, out.flush)
		out.mu.Unlock()
	}
	var buffer []byte
	if p.BufferPool != nil {
		buffer = p.BufferPool.Get()
		defer p.BufferPool.Put(buffer)
	}
	if len(buffer) == 0 {
		spare := spareBuffers.Get().(*[32 << 10]byte)
		defer spareBuffers.Put(spare)
		buffer = spare[:]
	}
	_, err := io.CopyBuffer(out, struct{ io.Reader }{response.Body}, buffer)
	if err != nil && out.err == nil && err != context.Canceled {
		p.logf("httputil: ReverseProxy read error during body copy: %v", err)
	}
	return err
}

// A timelyWriter flushes what it is given within a delay, unless that is zero.
type timelyWriter struct {
	delay time.Duration
	err   error

	mu    sync.Mutex
	to    http.ResponseWriter // nil when the handler is done
	timer *time.Timer         // while a flush is due
}

func (w *timelyWriter) Write(p []byte) (n int, _ error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if n, w.err = w.to.Write(p); w.delay < 0 {
		http.NewResponseController(w.to).Flush()
	} else if w.delay > 0 && w.timer == nil {
		w.timer = time.AfterFunc(w.delay, w.flush)
	}
	return n, w.err
}

func (w *timelyWriter) flush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer = nil; w.to != nil {
		http.NewResponseController(w.to).Flush()
	}
}

func (w *timelyWriter) stop() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.to = nil; w.timer != nil {
		w.timer.Stop()
	}
}

// switchProtocols joins the client's connection to the backend's.
func switchProtocols(w http.ResponseWriter, r *http.Request, response *http.Response) error {
	defer response.Body.Close()
	asked, got := upgradeOf(r.Header), upgradeOf(response.Header)
	if asked == "" || !syntax.EqualFold(asked, got) {
		return fmt.Errorf("backend tried to switch protocol %q when %q was requested", got, asked)
	}
	backend, ok := response.Body.(io.ReadWriteCloser)
	if !ok {
		return fmt.Errorf("internal error: 101 switching protocols response with non-writable body %T", response.Body)
	}
	client, buffers, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return fmt.Errorf("can't switch protocols using ResponseWriter type %T: %w", w, err)
	}
	defer client.Close()
	defer context.AfterFunc(r.Context(), func() { backend.Close() })()
	addFields(w.Header(), response.Header, "")
	head := *response
	head.Header, head.Body = w.Header(), nil
	if err := cmp.Or(head.Write(buffers), buffers.Flush()); err != nil {
		return fmt.Errorf("response write: %w", err)
	}
	fromClient := io.Reader(client)
	if buffers.Reader != nil && buffers.Reader.Buffered() > 0 {
		fromClient = buffers.Reader
	}
	halfOpen := make(chan bool, 2)
	go func() { halfOpen <- pour(client, backend) }()
	go func() { halfOpen <- pour(backend, fromClient) }()
	if <-halfOpen {
		<-halfOpen
	}
	return nil
}

// pour copies one direction to its end, and reports whether it could pass that end on and leave the other direction open.
func pour(to io.Writer, from io.Reader) bool {
	_, err := io.Copy(to, from)
	half, ok := to.(interface{ CloseWrite() error })
	return err == nil && ok && half.CloseWrite() == nil
}
