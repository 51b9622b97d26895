package http

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"internal/godebug"
	"maps"
	"net"
	"net/url"
	"slices"
	"sync"
	"time"

	"net/http/internal/syntax"
)

// DefaultTransport is the transport of a [Client] that names none. It takes proxies from the environment,
// offers HTTP/2, and keeps idle connections for 90 seconds.
var DefaultTransport RoundTripper = &Transport{
	DialContext:           dialWithDefaults,
	ExpectContinueTimeout: time.Second,
	ForceAttemptHTTP2:     true,
	IdleConnTimeout:       90 * time.Second,
	MaxIdleConns:          100,
	Proxy:                 ProxyFromEnvironment,
	TLSHandshakeTimeout:   10 * time.Second,
}

func dialWithDefaults(ctx context.Context, network, addr string) (net.Conn, error) {
	return (&net.Dialer{Timeout: 30 * time.Second, KeepAlive: 30 * time.Second}).DialContext(ctx, network, addr)
}

// DefaultMaxIdleConnsPerHost stands in for a Transport.MaxIdleConnsPerHost of zero.
const DefaultMaxIdleConnsPerHost = 2

// A Transport is the [RoundTripper] for http and https URLs. It keeps connections for later requests, so make one
// and share it. Set its fields before its first use. Limits and timeouts of zero mean none, unless said otherwise.
//
// It sends a request again if the server cannot have acted on it, or if a connection that had worked breaks before
// any answer and the request is idempotent: a GET, HEAD, OPTIONS or TRACE, or one with an Idempotency-Key field.
// A body that was begun needs GetBody for that.
type Transport struct {
	// Proxy returns the proxy for a request, or nil. Its scheme is http, https, socks5 or socks5h,
	// and its user and password are presented to it.
	Proxy func(*Request) (*url.URL, error)

	// OnProxyConnectResponse sees a proxy's answer to CONNECT first, and can fail the request.
	OnProxyConnectResponse func(ctx context.Context, proxyURL *url.URL, connectReq *Request, connectRes *Response) error

	// DialContext opens connections in place of package net. A dial may outlast the request that caused it.
	DialContext func(ctx context.Context, network, addr string) (net.Conn, error)

	// Dial is used if DialContext is nil.
	//
	// Deprecated: Use DialContext.
	Dial func(network, addr string) (net.Conn, error)

	// DialTLSContext opens the connections that begin with TLS, in place of DialContext and TLSClientConfig.
	DialTLSContext func(ctx context.Context, network, addr string) (net.Conn, error)

	// DialTLS is used if DialTLSContext is nil.
	//
	// Deprecated: Use DialTLSContext.
	DialTLS func(network, addr string) (net.Conn, error)

	// TLSClientConfig configures TLS. If HTTP/2 is on, the first use of the transport adds it to NextProtos.
	TLSClientConfig *tls.Config

	// TLSHandshakeTimeout limits a handshake.
	TLSHandshakeTimeout time.Duration

	// DisableKeepAlives gives each request a connection of its own.
	DisableKeepAlives bool

	// DisableCompression keeps the transport from asking for gzip and undoing it,
	// which it does for requests without an Accept-Encoding or Range field.
	DisableCompression bool

	// MaxIdleConns limits the idle connections in all.
	MaxIdleConns int

	// MaxIdleConnsPerHost limits those to one host. Zero means DefaultMaxIdleConnsPerHost.
	MaxIdleConnsPerHost int

	// MaxConnsPerHost limits all connections and dials to one host. Further requests wait.
	MaxConnsPerHost int

	// IdleConnTimeout limits how long a connection stays idle.
	IdleConnTimeout time.Duration

	// ResponseHeaderTimeout limits the wait for a response once the whole request is written.
	ResponseHeaderTimeout time.Duration

	// ExpectContinueTimeout is how long a request with "Expect: 100-continue" holds back its body.
	ExpectContinueTimeout time.Duration

	// TLSNextProto holds functions that take over a connection for which TLS negotiated the protocol of that name.
	// Unless Protocols is set, a map without "h2" turns HTTP/2 off.
	TLSNextProto map[string]func(authority string, c *tls.Conn) RoundTripper

	// ProxyConnectHeader holds fields for CONNECT requests to proxies.
	ProxyConnectHeader Header

	// GetProxyConnectHeader, if not nil, supplies them instead.
	GetProxyConnectHeader func(ctx context.Context, proxyURL *url.URL, target string) (Header, error)

	// MaxResponseHeaderBytes limits the head of a response. Zero means 10 MiB.
	MaxResponseHeaderBytes int64

	// The sizes of an HTTP/1 connection's buffers. Zero means 4 KiB.
	WriteBufferSize int
	ReadBufferSize  int

	// ForceAttemptHTTP2 offers HTTP/2 even with a dial function or a TLSClientConfig, which otherwise turn it off.
	ForceAttemptHTTP2 bool

	// HTTP2 tunes HTTP/2.
	HTTP2 *HTTP2Config

	// Protocols says what the transport speaks. With UnencryptedHTTP2 and without HTTP1, it uses HTTP/2 for http URLs.
	Protocols *Protocols

	prepared     sync.Once
	ownNextProto bool     // TLSNextProto was nil until then
	ownTLSConfig bool     // and so was TLSClientConfig
	schemes      sync.Map // from RegisterProtocol
	pool         pool

	tripsMu sync.Mutex
	trips   map[*trip]bool // for CancelRequest
}

func (t *Transport) prepare() {
	t.pool.transport = t
	t.ownNextProto = t.TLSNextProto == nil
	customized := t.TLSClientConfig != nil || t.Dial != nil || t.DialContext != nil || t.dialsTLS()
	wanted := t.ownNextProto && (t.ForceAttemptHTTP2 || !customized)
	if t.Protocols != nil {
		wanted = t.Protocols.http2
	}
	if !wanted || t.TLSNextProto["h2"] != nil || godebug.Value("http2client") == "0" {
		return
	}
	if t.ownNextProto {
		t.TLSNextProto = map[string]func(string, *tls.Conn) RoundTripper{}
	}
	t.TLSNextProto["h2"] = func(_ string, conn *tls.Conn) RoundTripper {
		return &negotiatedHTTP2{transport: t, conn: conn}
	}
	t.offerHTTP2()
}

// offerHTTP2 leaves a TLSClientConfig for programs that adjust it in a clone, or that dial with it themselves.
func (t *Transport) offerHTTP2() {
	if t.ownTLSConfig = t.TLSClientConfig == nil; t.ownTLSConfig {
		t.TLSClientConfig = new(tls.Config)
	}
	config := t.TLSClientConfig
	if offered := t.protocols().offer(config.NextProtos); !slices.Equal(offered, config.NextProtos) {
		config.NextProtos = offered
	}
}

func (t *Transport) protocols() Protocols {
	p := Protocols{http1: true, http2: true}
	if t.Protocols != nil {
		p = *t.Protocols
	}
	p.http2 = p.http2 && t.TLSNextProto["h2"] != nil
	return p
}

func (t *Transport) dialsTLS() bool { return t.DialTLS != nil || t.DialTLSContext != nil }

func (t *Transport) maxHeaderBytes() int64 {
	if t.MaxResponseHeaderBytes <= 0 {
		return 10 << 20
	}
	return t.MaxResponseHeaderBytes
}

// Clone returns a transport with a deep copy of t's settings, and no connections.
func (t *Transport) Clone() *Transport {
	t.prepared.Do(t.prepare)
	c := new(Transport)
	c.Proxy, c.OnProxyConnectResponse = t.Proxy, t.OnProxyConnectResponse
	c.ProxyConnectHeader, c.GetProxyConnectHeader = t.ProxyConnectHeader.Clone(), t.GetProxyConnectHeader
	c.DialContext, c.Dial, c.DialTLSContext, c.DialTLS = t.DialContext, t.Dial, t.DialTLSContext, t.DialTLS
	c.DisableKeepAlives, c.DisableCompression = t.DisableKeepAlives, t.DisableCompression
	c.MaxIdleConns, c.MaxIdleConnsPerHost, c.MaxConnsPerHost = t.MaxIdleConns, t.MaxIdleConnsPerHost, t.MaxConnsPerHost
	c.TLSHandshakeTimeout, c.IdleConnTimeout = t.TLSHandshakeTimeout, t.IdleConnTimeout
	c.ResponseHeaderTimeout, c.ExpectContinueTimeout = t.ResponseHeaderTimeout, t.ExpectContinueTimeout
	c.MaxResponseHeaderBytes, c.WriteBufferSize, c.ReadBufferSize = t.MaxResponseHeaderBytes, t.WriteBufferSize, t.ReadBufferSize
	c.ForceAttemptHTTP2 = t.ForceAttemptHTTP2 || t.ownTLSConfig
	if t.TLSClientConfig != nil {
		c.TLSClientConfig = t.TLSClientConfig.Clone()
	}
	if t.HTTP2 != nil {
		c.HTTP2 = new(*t.HTTP2)
	}
	if t.Protocols != nil {
		c.Protocols = new(*t.Protocols)
	}
	if !t.ownNextProto {
		c.TLSNextProto = maps.Clone(t.TLSNextProto)
	}
	return c
}

// RegisterProtocol passes requests with this URL scheme to rt, which can hand one back by returning
// [ErrSkipAltProtocol]. It panics if the scheme is taken.
func (t *Transport) RegisterProtocol(scheme string, rt RoundTripper) {
	if _, taken := t.schemes.LoadOrStore(scheme, rt); taken {
		panic("protocol " + scheme + " already registered")
	}
}

// CloseIdleConnections closes the connections that carry no request, and until the next request any that become idle.
func (t *Transport) CloseIdleConnections() {
	t.prepared.Do(t.prepare)
	t.pool.closeIdle()
}

// CancelRequest breaks off a request that is in progress.
//
// Deprecated: Use a context.
func (t *Transport) CancelRequest(req *Request) {
	t.tripsMu.Lock()
	defer t.tripsMu.Unlock()
	for trip := range t.trips {
		if trip.original == req {
			trip.cancel(errCanceled)
		}
	}
}

// RoundTrip sends one request; see [RoundTripper].
func (t *Transport) RoundTrip(req *Request) (*Response, error) {
	t.prepared.Do(t.prepare)
	err := checkOutgoing(req)
	if err == nil {
		if other, ok := t.schemes.Load(req.URL.Scheme); ok && !(req.URL.Scheme == "https" && needsHTTP1(req)) {
			if response, err := other.(RoundTripper).RoundTrip(req); err != ErrSkipAltProtocol {
				return response, err
			}
			req = rewound(req)
		}
		err = checkDestination(req.URL)
	}
	if err != nil {
		req.closeBody()
		return nil, err
	}
	return t.withRetries(req, t.sendPooled)
}

// rewound returns req with a fresh body if there is a way to, since another RoundTripper may have read it.
func rewound(req *Request) *Request {
	if req.hasBody() && req.GetBody != nil {
		if body, err := req.GetBody(); err == nil {
			req.closeBody()
			req = new(*req)
			req.Body = body
		}
	}
	return req
}

func (t *Transport) sendPooled(trip *trip) (*Response, error) {
	way, err := t.routeFor(trip.Request)
	if err != nil {
		return nil, err
	}
	conn, err := t.pool.acquire(trip, way)
	if err != nil {
		return nil, err
	}
	return conn.roundTrip(trip)
}

// checkOutgoing refuses what could not be written, or would change the meaning of what is.
func checkOutgoing(r *Request) error {
	switch {
	case r.URL == nil:
		return errors.New("http: nil Request.URL")
	case r.Header == nil:
		return errors.New("http: nil Request.Header")
	case r.URL.Scheme != "http" && r.URL.Scheme != "https":
		return nil
	case !syntax.IsToken(r.method()):
		return fmt.Errorf("net/http: invalid method %q", r.Method)
	}
	if err := checkFields("header", r.Header); err != nil {
		return err
	}
	return checkFields("trailer", r.Trailer)
}

func checkFields(part string, header Header) error {
	for name, values := range header {
		if !syntax.IsToken(name) {
			return fmt.Errorf("net/http: invalid %s field name %q", part, name)
		}
		for _, value := range values {
			if !syntax.IsFieldValue(value) { // it may be a secret, so the error leaves it out
				return fmt.Errorf("net/http: invalid %s field value for %q", part, name)
			}
		}
	}
	return nil
}

func checkDestination(u *url.URL) error {
	switch {
	case u.Scheme != "http" && u.Scheme != "https":
		return malformed("unsupported protocol scheme", u.Scheme)
	case u.Host == "":
		return errors.New("http: no Host in request URL")
	}
	return nil
}

// needsHTTP1 recognizes the opening of a WebSocket.
func needsHTTP1(r *Request) bool {
	return syntax.HasToken("upgrade", r.Header["Connection"]...) && syntax.EqualFold(r.Header.first("Upgrade"), "websocket")
}
