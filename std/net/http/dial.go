package http

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"maps"
	"net"
	"net/http/httptrace"
	"net/url"
	"strings"
	"time"

	"net/http/internal/socks"
)

const tunnelTimeout = time.Minute

// A routeKey says which requests can share a connection.
type routeKey struct {
	proxy     string
	scheme    string
	target    string // "host:port", or empty if the proxy reads it from each request
	onlyHTTP1 bool
}

// A dialRoute says how to reach a server.
type dialRoute struct {
	routeKey
	via *url.URL // the proxy, or nil
}

func hostAndPort(u *url.URL) string {
	port := u.Port()
	if port == "" {
		switch port = "80"; u.Scheme {
		case "https":
			port = "443"
		case "socks5", "socks5h":
			port = "1080"
		}
	}
	return net.JoinHostPort(asciiHostname(u), port)
}

func (t *Transport) routeFor(r *Request) (way dialRoute, err error) {
	way.scheme, way.target, way.onlyHTTP1 = r.URL.Scheme, hostAndPort(r.URL), needsHTTP1(r)
	if t.Proxy == nil {
		return way, nil
	}
	if way.via, err = t.Proxy(r); way.via != nil {
		if way.proxy = way.via.String(); way.scheme == "http" && !way.viaSOCKS() {
			way.target = ""
		}
	}
	return way, err
}

func (way *dialRoute) viaSOCKS() bool {
	return way.via != nil && (way.via.Scheme == "socks5" || way.via.Scheme == "socks5h")
}

func (way *dialRoute) firstHop() string {
	if way.via != nil {
		return hostAndPort(way.via)
	}
	return way.target
}

// dialLink opens a connection, and starts the protocol that goes with it.
func (t *Transport) dialLink(ctx context.Context, way dialRoute, owner linkOwner) (link, error) {
	conn, err := t.dialTarget(ctx, way)
	if err != nil {
		return nil, err
	}
	secure, ok := conn.(*tls.Conn)
	if !ok || way.scheme == "http" && way.target != "" {
		if p := t.protocols(); p.cleartext2 && !p.http1 && !ok {
			return t.newH2Link(conn, nil, owner), nil
		}
		return t.newH1Link(conn, nil, way, owner), nil
	}
	state := new(secure.ConnectionState())
	takeOver := t.TLSNextProto[state.NegotiatedProtocol]
	if takeOver == nil {
		return t.newH1Link(conn, state, way, owner), nil
	}
	switch other := takeOver(cmp.Or(way.target, way.firstHop()), secure).(type) {
	case *negotiatedHTTP2:
		return t.newH2Link(conn, state, owner), nil
	case interface{ RoundTripErr() error }: // how golang.org/x/net/http2 reports a failure
		return nil, other.RoundTripErr()
	default:
		return &foreignLink{other: other, conn: conn, owner: owner}, nil
	}
}

// dialTarget returns a connection that is ready for requests.
func (t *Transport) dialTarget(ctx context.Context, way dialRoute) (net.Conn, error) {
	if way.via == nil {
		return t.dialHop(ctx, way.target, way.scheme == "https", way.onlyHTTP1)
	}
	conn, err := t.dialHop(ctx, way.firstHop(), way.via.Scheme == "https", true)
	if err != nil {
		return nil, &net.OpError{Op: "proxyconnect", Net: "tcp", Err: err}
	}
	if way.target == "" {
		return conn, nil
	}
	if err := t.openTunnel(ctx, conn, way); err != nil {
		conn.Close()
		return nil, err
	}
	if way.scheme == "https" {
		return t.addTLS(ctx, conn, way.target, way.onlyHTTP1)
	}
	return conn, nil
}

func (t *Transport) dialHop(ctx context.Context, address string, secure, onlyHTTP1 bool) (net.Conn, error) {
	if secure && t.dialsTLS() {
		conn, err := dialWith(ctx, t.DialTLSContext, t.DialTLS, address)
		if unfinished, ok := conn.(*tls.Conn); ok && err == nil {
			return handshake(ctx, unfinished)
		}
		return conn, err
	}
	conn, err := dialWith(ctx, t.DialContext, t.Dial, address)
	if err != nil || !secure {
		return conn, err
	}
	return t.addTLS(ctx, conn, address, onlyHTTP1)
}

func dialWith(ctx context.Context, withContext func(context.Context, string, string) (net.Conn, error),
	without func(string, string) (net.Conn, error), address string) (conn net.Conn, err error) {
	switch {
	case withContext != nil:
		conn, err = withContext(ctx, "tcp", address)
	case without != nil:
		conn, err = without("tcp", address)
	default:
		conn, err = new(net.Dialer).DialContext(ctx, "tcp", address)
	}
	if conn == nil && err == nil {
		err = errors.New("net/http: Transport.Dial hook returned (nil, nil)")
	}
	return conn, err
}

func (t *Transport) addTLS(ctx context.Context, conn net.Conn, address string, onlyHTTP1 bool) (net.Conn, error) {
	config := cloneTLSConfig(t.TLSClientConfig)
	if config.ServerName == "" {
		config.ServerName, _, _ = net.SplitHostPort(address)
	}
	if p := t.protocols(); onlyHTTP1 {
		config.NextProtos = nil
	} else if p.http2 || len(config.NextProtos) > 0 {
		config.NextProtos = p.offer(config.NextProtos)
	}
	if t.TLSHandshakeTimeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, t.TLSHandshakeTimeout, &expiry{"net/http: TLS handshake timeout"})
		defer cancel()
	}
	return handshake(ctx, tls.Client(conn, config))
}

func handshake(ctx context.Context, conn *tls.Conn) (net.Conn, error) {
	trace := cmp.Or(httptrace.ContextClientTrace(ctx), &noTrace)
	call(trace.TLSHandshakeStart)
	var state tls.ConnectionState
	err := conn.HandshakeContext(ctx)
	if err != nil {
		err = cmp.Or(context.Cause(ctx), err)
		conn.NetConn().Close()
	} else {
		state = conn.ConnectionState()
	}
	if trace.TLSHandshakeDone != nil {
		trace.TLSHandshakeDone(state, err)
	}
	if err != nil {
		return nil, err
	}
	return conn, nil
}

// openTunnel asks a proxy to join conn to the target.
func (t *Transport) openTunnel(ctx context.Context, conn net.Conn, way dialRoute) (err error) {
	limited, cancel := context.WithTimeout(ctx, tunnelTimeout)
	defer cancel()
	stop := context.AfterFunc(limited, func() { conn.Close() })
	if !way.viaSOCKS() {
		err = t.sendConnect(ctx, conn, way)
	} else if err = socks.Connect(conn, way.target, way.via.User); err != nil {
		err = &net.OpError{Op: "socks connect", Net: "tcp", Addr: conn.RemoteAddr(), Err: err}
	}
	if !stop() {
		return limited.Err()
	}
	return err
}

func (t *Transport) sendConnect(ctx context.Context, conn net.Conn, way dialRoute) (err error) {
	header := t.ProxyConnectHeader
	if t.GetProxyConnectHeader != nil {
		if header, err = t.GetProxyConnectHeader(ctx, way.via, way.target); err != nil {
			return err
		}
	}
	request := &Request{Method: MethodConnect, URL: &url.URL{Opaque: way.target}, Host: way.target, Header: Header{}}
	maps.Copy(request.Header, header)
	if user := way.via.User; user != nil {
		request.Header["Proxy-Authorization"] = []string{basicCredentials(user)}
	}
	if err := request.Write(conn); err != nil {
		return err
	}
	// The reader can be dropped: in TLS, the server says nothing until the client has spoken.
	head := headReader{in: bufio.NewReader(conn), left: t.maxHeaderBytes()}
	response, content, err := head.response(request)
	if err != nil {
		return err
	}
	if response.StatusCode != StatusOK {
		response.Body = &parsedBody{content: content, last: true}
	}
	if t.OnProxyConnectResponse != nil {
		err = t.OnProxyConnectResponse(ctx, way.via, request, response)
	}
	if err == nil && response.StatusCode != StatusOK {
		_, reason, _ := strings.Cut(response.Status, " ")
		err = errors.New(cmp.Or(reason, "unknown status code"))
	}
	return err
}
