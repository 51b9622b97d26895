package http

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http/httptrace"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"net/http/internal/h2"
	"net/http/internal/syntax"
)

// An h2Link is a client's HTTP/2 connection.
type h2Link struct {
	session *h2.Conn
	owner   linkOwner
	conn    net.Conn
	tls     *tls.ConnectionState
	spent   atomic.Bool // a request asked to close it
}

func (t *Transport) newH2Link(conn net.Conn, state *tls.ConnectionState, owner linkOwner) *h2Link {
	config := t.HTTP2.sessionConfig(1<<30, 4<<20)
	config.MaxHeaderList = int(min(t.maxHeaderBytes(), 1<<30)) + 10*field{}.Size()
	config.Changed = owner.changed
	l := &h2Link{session: h2.New(conn, conn, config), owner: owner, conn: conn, tls: state}
	go l.session.Run()
	return l
}

func (l *h2Link) multiplexed() bool { return true }
func (l *h2Link) netConn() net.Conn { return l.conn }
func (l *h2Link) standBy()          {}
func (l *h2Link) failure() error    { return l.session.Err() }
func (l *h2Link) close(cause error) { l.session.Close(cause) }

func (l *h2Link) capacity() int {
	if l.spent.Load() {
		return 0
	}
	return l.session.Capacity()
}

// An h2Exchange is one request on an h2Link, and the body of its response.
type h2Exchange struct {
	owner    linkOwner
	ended    sync.Once
	trip     *trip
	proceed  continuation
	timer    headerTimer
	unwanted atomic.Bool // the server has no use for more of the request
	content  h2Content
}

func (l *h2Link) roundTrip(tr *trip) (*Response, error) {
	stream, err := l.open(tr)
	if err != nil {
		tr.unsent = errors.Is(err, h2.ErrUnprocessed)
		l.owner.release()
		return nil, err
	}
	x := &h2Exchange{owner: l.owner, trip: tr, proceed: tr.newContinuation()}
	x.content.stream, tr.body.taken = stream, tr.hasBody()
	tr.onCancel(func(cause error) { stream.Reset(h2.Cancel, cause) })
	stream.OnEnd(x.end)
	if tr.hasBody() {
		go x.sendBody()
	} else {
		x.wrote(nil)
	}
	response, err := x.readHead()
	if x.timer.stop(); err != nil {
		stream.Reset(h2.Cancel, err)
		tr.unsent = errors.Is(err, h2.ErrUnprocessed)
		return nil, err
	}
	response.TLS = l.tls
	x.catchUp()
	return response, nil
}

func (x *h2Exchange) end(err error) {
	x.ended.Do(func() {
		x.trip.finish()
		if x.proceed.decide(false); err != nil && x.trip.hasBody() {
			go x.trip.body.Close() // which ends a Read that waits
		}
		x.owner.release()
	})
}

// catchUp makes sure that the owner knows of the stream's end before the program does.
func (x *h2Exchange) catchUp() {
	if stream := x.content.stream; stream.Ended() {
		x.end(stream.Err())
	}
}

func (l *h2Link) open(tr *trip) (*h2.Stream, error) {
	fields, err := tr.h2Fields()
	if err != nil {
		return nil, err
	}
	if tr.Close || syntax.HasToken("close", tr.Header["Connection"]...) {
		l.spent.Store(true)
	}
	stream, err := l.session.Open(fields, !tr.hasBody())
	if err != nil {
		return nil, err
	}
	if tr.trace.WroteHeaderField != nil {
		for _, f := range fields {
			tr.trace.WroteHeaderField(f.Name, []string{f.Value})
		}
	}
	call(tr.trace.WroteHeaders)
	return stream, nil
}

func (tr *trip) h2Fields() ([]field, error) {
	host, path, err := tr.hostAndTarget(false)
	if err != nil {
		return nil, err
	}
	path = strings.TrimPrefix(path, tr.URL.Scheme+"://"+host)
	switch {
	case host == "":
		return nil, errors.New("http2: invalid Host header")
	case tr.Method != MethodConnect && path != "*" && !strings.HasPrefix(path, "/"):
		return nil, malformed("invalid request :path", path)
	case tr.Header.first("Upgrade") != "":
		return nil, fmt.Errorf("http2: invalid Upgrade request header: %q", tr.Header["Upgrade"])
	}
	announced, err := trailerNames(tr.Trailer)
	if err != nil {
		return nil, err
	}
	own := tr.Header.appendFields(make([]field, 0, 8), func(name string) bool {
		return syntax.EqualFold(name, "Host") || name == "User-Agent" || syntax.EqualFold(name, "Content-Length")
	})
	fields := appendForHTTP2(requestPseudoFields(tr.method(), tr.URL.Scheme, host, path), own)
	add := func(name, value string) {
		if value != "" {
			fields = append(fields, field{Name: name, Value: value})
		}
	}
	add("trailer", announced)
	if length := tr.sentLength(); length > 0 || length == 0 && usuallyHasBody(tr.Method) {
		add("content-length", strconv.FormatInt(length, 10))
	}
	if tr.wantsGzip {
		add("accept-encoding", "gzip")
	}
	add("user-agent", tr.agent("Go-http-client/2.0"))
	return fields, nil
}

func (x *h2Exchange) sendBody() {
	tr, stream := x.trip, x.content.stream
	err := errBodyUnwanted
	if x.proceed == nil || x.proceed.wait(tr) {
		err = x.copyBody()
	}
	if err != nil && err != errBodyUnwanted && stream.Err() == nil {
		stream.Reset(h2.Cancel, err)
	}
	x.wrote(err)
}

func (x *h2Exchange) copyBody() error {
	tr := x.trip
	buffer := copyBuffers.Get().(*[copyBufferSize]byte)
	defer copyBuffers.Put(buffer)
	for length, sent := tr.sentLength(), int64(0); !x.unwanted.Load(); {
		n, err := tr.body.Read(buffer[:])
		if sent += int64(n); sent == length && err == nil { // the end can go with the last data
			var surplus int64
			if surplus, err = io.CopyN(io.Discard, &tr.body, 1); surplus > 0 {
				sent++
			}
		}
		part := h2.Part{Data: buffer[:n], End: err == io.EOF}
		switch {
		case err != nil && !part.End:
			return err
		case length >= 0 && (sent > length || part.End && sent < length):
			return fmt.Errorf("http: ContentLength=%d with Body length %d", length, sent)
		case part.End:
			part.Trailer = appendForHTTP2(nil, tr.Trailer.appendFields(nil, isFramingField))
		}
		if err := x.content.stream.Send(part); err != nil || part.End {
			return err
		}
	}
	return errBodyUnwanted
}

func (x *h2Exchange) wrote(err error) {
	tr := x.trip
	if tr.hasBody() {
		tr.body.Close()
	}
	if tr.trace.WroteRequest != nil {
		tr.trace.WroteRequest(httptrace.WroteRequestInfo{Err: err})
	}
	if limit := tr.transport.ResponseHeaderTimeout; limit > 0 {
		x.timer.start(limit, func() { x.content.stream.Reset(h2.Cancel, errHeaderTimeout) })
	}
}

func (x *h2Exchange) readHead() (*Response, error) {
	tr := x.trip
	for first, ignored := true, int64(0); ; first = false {
		head, err := x.content.stream.ReadHead()
		if err != nil {
			return nil, err
		}
		if first {
			call(tr.trace.GotFirstResponseByte)
		}
		pseudo, header := splitPseudo(head.Fields)
		code := pseudo[0].Value
		status, ok := syntax.ParseLength(code)
		if !ok || len(code) != 3 || len(pseudo) > 1 {
			return nil, malformed("malformed response from server: status", code)
		}
		if status/100 != 1 {
			return x.deliver(int(status), code, header, head.End)
		}
		taken, err := tr.reportInterim(int(status), header)
		if status == StatusContinue {
			x.proceed.decide(true)
		}
		for _, f := range head.Fields {
			ignored += int64(f.Size())
		}
		if !taken && ignored > tr.transport.maxHeaderBytes() {
			err = errors.New("http2: too many informational responses: header list too large")
		}
		if err != nil {
			return nil, err
		}
	}
}

func (x *h2Exchange) deliver(status int, code string, header Header, ended bool) (*Response, error) {
	tr := x.trip
	r := &Response{Status: code + " " + StatusText(status), StatusCode: status, Proto: "HTTP/2.0", ProtoMajor: 2, Header: header}
	r.Trailer, _ = announcedTrailer(header)
	length, err := declaredLength(header)
	if err != nil {
		return nil, err
	}
	r.ContentLength, r.Body = length, x
	x.unwanted.Store(status >= 300)
	x.proceed.decide(status < 300)
	x.content.trailer, x.content.left = &r.Trailer, length
	switch {
	case tr.Method == MethodHead:
		x.Close()
		r.Body = NoBody
	case !statusHasBody(status) || ended && length <= 0:
		if r.ContentLength, x.content.left = 0, 0; ended && !tr.hasBody() {
			r.Body = NoBody
		}
	default:
		tr.decompress(r)
	}
	return r, nil
}

func (x *h2Exchange) Read(p []byte) (int, error) {
	n, err := x.content.Read(p)
	if err != nil {
		x.catchUp()
	}
	return n, err
}

func (x *h2Exchange) Close() error {
	x.content.stream.Reset(h2.Cancel, errClosedBody)
	x.catchUp()
	return nil
}
