package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"net/http/internal/h2"
	"net/http/internal/syntax"
)

// serveNegotiatedHTTP2 is the entry of Server.TLSNextProto for "h2".
func serveNegotiatedHTTP2(s *Server, conn *tls.Conn, handler Handler) {
	own, ok := handler.(negotiatedHandler)
	if !ok || own.conn != conn { // the program has wrapped this function
		ctx := context.WithValue(context.Background(), ServerContextKey, s)
		own.serverConn = &serverConn{server: s, conn: conn, ctx: ctx, tls: new(conn.ConnectionState())}
		own.remote = conn.RemoteAddr().String()
	}
	own.serveHTTP2(conn, handler)
}

func (c *serverConn) serveHTTP2(in io.Reader, handler Handler) {
	s := c.server
	config := s.HTTP2.sessionConfig(1<<20, 1<<20)
	config.MaxHeaderList = s.maxHeaderBytes() + 10*field{}.Size()
	config.IdleTimeout = s.idleTimeout()
	config.Accept = func(stream *h2.Stream, head h2.Head) { go c.serveStream(stream, head, handler) }
	config.Busy = func(busy bool) {
		if busy {
			c.report(StateActive)
			return
		}
		if c.report(StateIdle); !s.keepsAlive() {
			c.closeIfIdle()
		}
	}
	session := h2.New(c.conn, in, config)
	c.session.Store(session)
	if c.tls != nil && !s.HTTP2.permits(c.tls) {
		session.Refuse(h2.ConnError{Code: h2.InadequateSecurity, Reason: "TLS version or cipher suite too weak"})
	}
	c.report(StateActive) // a connection is never idle before it was active
	c.report(StateIdle)
	if fault, ok := session.Run().(h2.ConnError); ok {
		s.logf("http2: server connection error from %s: %v", c.remote, fault)
	}
}

// permits applies RFC 9113, section 9.2: TLS 1.3, or TLS 1.2 with ephemeral keys and an AEAD.
func (c *HTTP2Config) permits(state *tls.ConnectionState) bool {
	if state.Version != tls.VersionTLS12 || c != nil && c.PermitProhibitedCipherSuites {
		return state.Version >= tls.VersionTLS12
	}
	suite := tls.CipherSuiteName(state.CipherSuite)
	return strings.Contains(suite, "ECDHE") && (strings.Contains(suite, "GCM") || strings.Contains(suite, "POLY1305"))
}

// An h2Response is the ResponseWriter of HTTP/2.
type h2Response struct {
	responder
	conn   *serverConn
	stream *h2.Stream
	*h2Buffers
}

type h2Buffers struct {
	body         [4096]byte
	plain, lower [16]field
}

var spareH2Buffers = sync.Pool{New: func() any { return new(h2Buffers) }}

func (c *serverConn) serveStream(stream *h2.Stream, head h2.Head, handler Handler) {
	defer stream.Finish()
	r, err := requestFromFields(head)
	if err != nil {
		stream.Reset(h2.ProtocolError, err)
		return
	}
	ctx, cancel := context.WithCancel(c.ctx)
	r.ctx, r.RemoteAddr, r.TLS = ctx, c.remote, c.tls
	w := c.newStreamResponse(stream, r, head.End)
	stream.OnEnd(func(err error) {
		if err != nil {
			cancel()
		}
	})
	defer func() {
		c.server.logPanic("http2", c.remote, recover())
		w.retire()
		cancel()
	}()
	if problem := forbiddenInRequest(head.Fields); head.TooLarge {
		Error(w, StatusText(StatusRequestHeaderFieldsTooLarge), StatusRequestHeaderFieldsTooLarge)
	} else if problem != "" {
		Error(w, problem, StatusBadRequest)
	} else {
		handler.ServeHTTP(w, r)
	}
	w.ready()
	w.done.Store(true)
	w.sendPending(true)
	spareH2Buffers.Put(w.h2Buffers)
}

func (c *serverConn) newStreamResponse(stream *h2.Stream, r *Request, bodyless bool) *h2Response {
	w := &h2Response{conn: c, stream: stream, h2Buffers: spareH2Buffers.Get().(*h2Buffers)}
	w.init(w, c.server, r)
	w.pending, w.fields = w.body[:0], w.plain[:0]
	if !bodyless {
		r.Body = &h2RequestBody{h2Content{stream: stream, trailer: &r.Trailer, left: r.ContentLength}, w}
		w.wantsContinue.Store(syntax.HasToken("100-continue", r.Header["Expect"]...))
		if c.server.ReadTimeout > 0 {
			stream.SetReadDeadline(deadlineIn(c.server.ReadTimeout))
		}
	}
	if c.server.WriteTimeout > 0 {
		stream.SetWriteDeadline(deadlineIn(c.server.WriteTimeout))
	}
	return w
}

// requestFromFields applies RFC 9113, section 8.3.1.
func requestFromFields(head h2.Head) (r *Request, err error) {
	pseudo, header := splitPseudo(head.Fields)
	r = &Request{Proto: "HTTP/2.0", ProtoMajor: 2, Header: header, Body: NoBody}
	scheme := ""
	for _, f := range pseudo {
		switch f.Name {
		case ":method":
			r.Method = f.Value
		case ":scheme":
			scheme = f.Value
		case ":authority":
			r.Host = f.Value
		case ":path":
			r.RequestURI = f.Value
		default:
			return nil, malformed("unknown pseudo-field", f.Name)
		}
	}
	r.Host = cmp.Or(r.Host, header.first("Host"))
	delete(header, "Host")
	switch isPath := strings.HasPrefix(r.RequestURI, "/") || r.RequestURI == "*"; {
	case head.TooLarge:
		r.URL = new(url.URL)
		return r, nil
	case !syntax.IsToken(r.Method) || !syntax.IsHost(r.Host):
		return nil, errors.New("invalid method or authority")
	case r.Method == MethodConnect && scheme == "" && r.RequestURI == "" && r.Host != "":
		r.URL, r.RequestURI = &url.URL{Host: r.Host}, r.Host
	case r.Method == MethodConnect || scheme != "http" && scheme != "https" || !isPath:
		return nil, errors.New("invalid scheme or path")
	default:
		if r.URL, err = url.ParseRequestURI(r.RequestURI); err != nil {
			return nil, err
		}
	}
	if cookies := header["Cookie"]; len(cookies) > 1 {
		header["Cookie"] = []string{strings.Join(cookies, "; ")}
	}
	r.Trailer, _ = announcedTrailer(header)
	if r.ContentLength, err = declaredLength(header); err == nil && head.End {
		if r.ContentLength > 0 {
			return nil, errors.New("Content-Length without a body")
		}
		r.ContentLength = 0
	}
	return r, err
}

func forbiddenInRequest(fields []field) (problem string) {
	for _, f := range fields {
		if isConnectionField(f.Name) || f.Name == "te" && f.Value != "trailers" && f.Value != "" {
			return fmt.Sprintf("request header %q is not valid in HTTP/2", CanonicalHeaderKey(f.Name))
		}
	}
	return ""
}

type h2RequestBody struct {
	content  h2Content
	response *h2Response
}

func (b *h2RequestBody) Read(p []byte) (int, error) {
	b.response.sendContinue()
	return b.content.Read(p)
}

func (b *h2RequestBody) Close() error {
	b.content.stream.CloseRead(ErrBodyReadAfterClose)
	return nil
}

func responseFields(out []field, status int, fields []field) []field {
	code := "200"
	if status != StatusOK {
		code = strconv.Itoa(status)
	}
	return appendForHTTP2(append(out, field{Name: ":status", Value: code}), fields)
}

func (w *h2Response) sendInterim(status int, fields []field) {
	w.stream.Send(h2.Part{Head: responseFields(nil, status, fields)})
}

func (w *h2Response) send(data []byte, last bool) error {
	part := h2.Part{Data: data, End: last}
	if !w.committed {
		w.commit(data, last)
		part.Head = responseFields(w.lower[:0], w.status, w.fields)
		if w.closing {
			w.conn.closeIfIdle()
		}
	}
	switch {
	case w.isHead && part.Head != nil:
		part.Data, part.End = nil, true
	case w.isHead:
		return nil
	case last:
		part.Trailer = appendForHTTP2(nil, w.trailer())
	}
	return w.stream.Send(part)
}

// flush only reports a failure: the connection writes whatever it is given without delay.
func (w *h2Response) flush() error {
	if w.isHead {
		return nil
	}
	return w.stream.Err()
}

func (w *h2Response) EnableFullDuplex() error { return nil }

func (w *h2Response) SetReadDeadline(deadline time.Time) error {
	w.stream.SetReadDeadline(deadline)
	return nil
}

func (w *h2Response) SetWriteDeadline(deadline time.Time) error {
	w.stream.SetWriteDeadline(deadline)
	return nil
}

func (w *h2Response) Push(target string, options *PushOptions) error {
	options = cmp.Or(options, new(PushOptions))
	method, scheme := cmp.Or(options.Method, MethodGet), "https"
	if w.request.TLS == nil {
		scheme = "http"
	}
	u, err := url.Parse(target)
	if err != nil {
		return err
	}
	if u.Scheme == "" && strings.HasPrefix(target, "/") {
		u.Scheme, u.Host = scheme, w.request.Host
	}
	header := appendForHTTP2(nil, options.Header.appendFields(nil, nil))
	impliesBody := func(f field) bool {
		return slices.Contains([]string{"content-length", "content-encoding", "expect", "host", "te", "trailer"}, f.Name)
	}
	switch {
	case w.stream.Pushed():
		return errors.New("http2: recursive push not allowed")
	case u.Scheme != scheme || u.Host == "":
		return fmt.Errorf("target must be an absolute path or an %s URL: %q", scheme, target)
	case method != MethodGet && method != MethodHead:
		return fmt.Errorf("method %q must be GET or HEAD", method)
	case slices.ContainsFunc(header, impliesBody):
		return errors.New("a promised request cannot have fields about its host or body")
	}
	err = w.stream.Push(append(requestPseudoFields(method, scheme, u.Host, u.RequestURI()), header...))
	if err == h2.ErrPushDisabled {
		return ErrNotSupported
	}
	return err
}

func requestPseudoFields(method, scheme, host, path string) []field {
	fields := append(make([]field, 0, 12), field{Name: ":authority", Value: host}, field{Name: ":method", Value: method})
	if method == MethodConnect {
		return fields
	}
	return append(fields, field{Name: ":path", Value: path}, field{Name: ":scheme", Value: scheme})
}
