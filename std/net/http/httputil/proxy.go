package httputil

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"net/http"
	"net/http/httptrace"
	"net/textproto"
	"net/url"
	"sync"
	"sync/atomic"
	"time"

	"net/http/internal/syntax"
)

// A ReverseProxy is a handler that passes requests to a backend, and its responses back: also informational ones,
// trailers and switches of protocol. It drops the fields that concern just one connection.
// Exactly one of Rewrite and Director must be set.
type ReverseProxy struct {
	// Rewrite directs the outgoing request. That has lost the client's Forwarded and X-Forwarded fields,
	// and any part of its query that cannot be parsed.
	Rewrite func(*ProxyRequest)

	// Transport sends the requests. Nil means http.DefaultTransport.
	Transport http.RoundTripper

	// FlushInterval is how long data may wait in the response's buffer: zero means no limit, and less than zero
	// not at all. Event streams and bodies of unknown length never wait.
	FlushInterval time.Duration

	// ErrorLog receives failures. Nil means package log.
	ErrorLog *log.Logger

	// BufferPool, if not nil, supplies the buffers for copying.
	BufferPool BufferPool

	// ModifyResponse sees each response of the backend. An error goes to ErrorHandler.
	ModifyResponse func(*http.Response) error

	// ErrorHandler answers if the backend cannot. Nil logs the error and answers 502.
	ErrorHandler func(http.ResponseWriter, *http.Request, error)

	// Director directs the outgoing request. The client's address is then appended to X-Forwarded-For,
	// unless that is set to nil.
	//
	// Deprecated: Use Rewrite. Here a client can forge X-Forwarded fields, and remove those that Director adds.
	Director func(*http.Request)
}

// A BufferPool lends byte slices.
type BufferPool interface {
	Get() []byte
	Put([]byte)
}

// NewSingleHostReverseProxy returns a proxy whose Director does what [ProxyRequest.SetURL] does, but keeps the Host field.
func NewSingleHostReverseProxy(target *url.URL) *ReverseProxy {
	return &ReverseProxy{Director: func(r *http.Request) { retarget(r.URL, target) }}
}

func (p *ReverseProxy) logf(format string, arguments ...any) {
	logger := p.ErrorLog
	if logger == nil {
		logger = log.Default()
	}
	logger.Printf(format, arguments...)
}

// ServeHTTP passes on one request.
func (p *ReverseProxy) ServeHTTP(rw http.ResponseWriter, req *http.Request) {
	ctx, cancel := context.WithCancel(req.Context())
	defer cancel()
	if old, ok := rw.(http.CloseNotifier); ok && req.Context().Done() == nil {
		go cancelWhenGone(ctx, cancel, old.CloseNotify())
	}
	r := &ProxyRequest{In: req, Out: req.Clone(ctx)}
	r.Out.Trailer = req.Trailer // which is filled in as the body is read
	if r.Out.Body = nil; req.ContentLength != 0 && req.Body != nil {
		body := &lentBody{body: req.Body}
		defer body.Close()
		r.Out.Body = body
	}
	response, err := p.forward(rw, r)
	switch {
	case err != nil:
	case response.StatusCode == http.StatusSwitchingProtocols:
		err = switchProtocols(rw, r.Out, response)
	default:
		p.relay(rw, req, response)
	}
	if err != nil && p.ErrorHandler != nil {
		p.ErrorHandler(rw, r.Out, err)
	} else if err != nil {
		p.logf("http: proxy error: %v", err)
		rw.WriteHeader(http.StatusBadGateway)
	}
}

func cancelWhenGone(ctx context.Context, cancel func(), gone <-chan bool) {
	select {
	case <-gone:
		cancel()
	case <-ctx.Done():
	}
}

// A lentBody is the client's body in a transport's hands. Closing it only stops further reads:
// closing the real one could wait for the client.
type lentBody struct {
	body   io.Reader
	closed atomic.Bool
}

func (b *lentBody) Read(p []byte) (int, error) {
	if b.closed.Load() {
		return 0, http.ErrBodyReadAfterClose
	}
	return b.body.Read(p)
}

func (b *lentBody) Close() error {
	b.closed.Store(true)
	return nil
}

func (p *ReverseProxy) forward(w http.ResponseWriter, r *ProxyRequest) (*http.Response, error) {
	if (p.Rewrite == nil) == (p.Director == nil) {
		return nil, errors.New("ReverseProxy must have exactly one of Director or Rewrite set")
	}
	if upgrade := upgradeOf(r.In.Header); !syntax.IsPrintable(upgrade) {
		return nil, fmt.Errorf("client tried to switch to invalid protocol %q", upgrade)
	}
	p.outgoing(r)
	interim := &interimRelay{to: w}
	r.Out = r.Out.WithContext(httptrace.WithClientTrace(r.Out.Context(), &httptrace.ClientTrace{Got1xxResponse: interim.pass}))
	transport := p.Transport
	if transport == nil {
		transport = http.DefaultTransport
	}
	response, err := transport.RoundTrip(r.Out)
	if interim.stop(); err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusSwitchingProtocols {
		dropHopFields(response.Header)
	}
	if p.ModifyResponse != nil {
		if err = p.ModifyResponse(response); err != nil {
			response.Body.Close()
		}
	}
	return response, err
}

// An interimRelay passes on 1xx responses, which a transport may report even after it has returned.
type interimRelay struct {
	mu sync.Mutex
	to http.ResponseWriter
}

func (r *interimRelay) pass(status int, fields textproto.MIMEHeader) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.to != nil {
		header := r.to.Header()
		own := header.Clone()
		addFields(header, http.Header(fields), "")
		r.to.WriteHeader(status)
		clear(header)
		maps.Copy(header, own)
	}
	return nil
}

func (r *interimRelay) stop() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.to = nil
}

func addFields(to, from http.Header, prefix string) {
	for name, values := range from {
		for _, value := range values {
			to.Add(prefix+name, value)
		}
	}
}
