package http

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http/httptrace"
	"slices"
	"strconv"
	"strings"

	"net/http/internal/chunked"
	"net/http/internal/syntax"
)

// Write writes the request as HTTP/1.1, and closes its body. It takes the framing from ContentLength,
// TransferEncoding and Trailer, never from Header: a body of unknown length goes in chunks.
func (r *Request) Write(w io.Writer) error { return r.writeTo(w, false) }

// WriteProxy is like [Request.Write], but the target is the whole URL, as a proxy needs it.
func (r *Request) WriteProxy(w io.Writer) error { return r.writeTo(w, true) }

func (r *Request) writeTo(w io.Writer, forProxy bool) error {
	message := h1Request{Request: r, body: &sentBody{source: r.Body}, forProxy: forProxy}
	message.trace = httptrace.ContextClientTrace(r.Context())
	if _, buffered := w.(io.ByteWriter); buffered {
		return message.write(w)
	}
	buffer := bufio.NewWriter(w)
	if err := message.write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// An h1Request is a request and what a transport adds to it.
type h1Request struct {
	*Request
	body      *sentBody
	trace     *httptrace.ClientTrace
	forProxy  bool
	extra     []field
	flush     func() error // sends what was written, if the body may be slow to come
	mayFollow func() bool  // waits for leave to send the body
}

// write writes the request and closes its body.
func (r *h1Request) write(w io.Writer) error {
	content, err := r.writeHead(w)
	if err == nil {
		err = r.writeBody(w, content)
	}
	if closeErr := r.body.Close(); err == nil && closeErr != nil {
		err = r.body.blame(closeErr)
	}
	if r.trace != nil && r.trace.WroteRequest != nil {
		r.trace.WroteRequest(httptrace.WroteRequestInfo{Err: err})
	}
	return err
}

func (r *h1Request) writeHead(w io.Writer) (content contentWriter, err error) {
	host, target, err := r.hostAndTarget(r.forProxy)
	if err != nil {
		return content, r.body.blame(err)
	}
	if content, err = r.plan(); err != nil {
		return content, r.body.blame(err)
	}
	lines := lineWriter{out: w, trace: r.trace}
	lines.line(r.method(), " ", target, " HTTP/1.1")
	lines.field("Host", host)
	if agent := r.agent("Go-http-client/1.1"); agent != "" {
		lines.field("User-Agent", agent)
	}
	content.writeFields(&lines, r.Header, r.Close)
	lines.header(r.Header, func(name string) bool { return name == "Host" || name == "User-Agent" || isFramingField(name) })
	for _, f := range r.extra {
		lines.field(f.Name, f.Value)
	}
	lines.line()
	if lines.err == nil && r.trace != nil && r.trace.WroteHeaders != nil {
		r.trace.WroteHeaders()
	}
	return content, lines.err
}

var errBodyUnwanted = errors.New("http: server answered without asking for the body")

func (r *h1Request) writeBody(w io.Writer, content contentWriter) error {
	if content.source == nil {
		return nil
	}
	if r.flush != nil && (r.mayFollow != nil || !r.body.inMemory()) {
		if err := r.flush(); err != nil {
			return err
		}
	}
	if r.mayFollow != nil && !r.mayFollow() {
		return errBodyUnwanted
	}
	if r.flush != nil && content.length < 0 {
		content.flush = r.flush
	}
	err := content.write(w)
	if mismatch, ok := err.(lengthMismatch); ok {
		return r.body.blame(mismatch.error)
	}
	return err
}

// plan chooses the framing.
func (r *h1Request) plan() (c contentWriter, err error) {
	if r.Body == nil && r.ContentLength != 0 {
		return c, fmt.Errorf("http: Request.ContentLength=%d with nil Body", r.ContentLength)
	}
	method, coding := r.method(), strings.Join(r.TransferEncoding, ",")
	if c.length, c.source = r.sentLength(), r.body; c.length > 0 {
		c.source = r.body.reader()
	}
	if c.length < 0 && coding == "" && method != MethodConnect {
		// Some servers choke on an empty chunked body where they expect none.
		if coding = "chunked"; rarelyHasBody(method) && r.body.probeEmpty() {
			coding, c.length = "", 0
		}
	}
	if c.chunked = coding == "chunked" && r.Body != nil; c.chunked {
		c.length, c.trailer = -1, r.Trailer
	} else if c.length == 0 {
		c.source = nil
	}
	c.announce = c.length > 0 ||
		c.length == 0 && (usuallyHasBody(method) || coding == "identity" && method != MethodGet && method != MethodHead)
	c.trailerNames, err = trailerNames(c.trailer)
	return c, err
}

// sentLength is ContentLength, where 0 is certain and -1 unknown.
func (r *Request) sentLength() int64 {
	if !r.hasBody() {
		return 0
	}
	return cmp.Or(max(r.ContentLength, -1), -1)
}

func usuallyHasBody(method string) bool {
	return method == MethodPost || method == MethodPut || method == MethodPatch
}

func rarelyHasBody(method string) bool {
	return slices.Contains([]string{MethodGet, MethodHead, MethodDelete, MethodOptions, "PROPFIND", "SEARCH"}, method)
}

// agent returns the User-Agent to send. A field that is there but empty means none.
func (r *Request) agent(standard string) string {
	if r.Header.has("User-Agent") {
		return oneLine(r.UserAgent())
	}
	return standard
}

// hostAndTarget returns the value of the Host field and the target of the request line.
func (r *Request) hostAndTarget(forProxy bool) (host, target string, err error) {
	if r.URL == nil {
		return "", "", errors.New("http: Request.Write on Request with no Host or URL set")
	}
	if host, err = syntax.HostToASCII(cmp.Or(r.Host, r.URL.Host)); err != nil {
		return "", "", err
	}
	if !syntax.IsHost(host) {
		if host = ""; forProxy {
			return "", "", errors.New("http: invalid Host header")
		}
	}
	// The zone of an IPv6 address means nothing to another machine.
	if zone, end := strings.IndexByte(host, '%'), strings.IndexByte(host, ']'); 0 < zone && zone < end {
		host = host[:zone] + host[end:]
	}
	switch target = r.URL.RequestURI(); {
	case forProxy && r.URL.Scheme != "" && r.URL.Opaque == "":
		target = r.URL.Scheme + "://" + host + target
	case r.Method == MethodConnect && r.URL.Path == "":
		target = cmp.Or(r.URL.Opaque, host)
	}
	if !syntax.IsFieldValue(target) || strings.IndexByte(target, '\t') >= 0 {
		return "", "", errors.New("net/http: can't write control character in Request.URL")
	}
	return host, target, nil
}

// trailerNames returns the value of the Trailer field that announces trailer.
func trailerNames(trailer Header) (string, error) {
	var names []string
	for name := range trailer {
		if name = CanonicalHeaderKey(name); isFramingField(name) || !syntax.IsToken(name) {
			return "", malformed("invalid Trailer key", name)
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return strings.Join(names, ","), nil
}

// A contentWriter frames the body of an HTTP/1 message.
type contentWriter struct {
	framing
	source       io.Reader // or nil to write none
	announce     bool      // the length
	trailerNames string
	flush        func() error // after each write
}

type lengthMismatch struct{ error }

func (c *contentWriter) writeFields(lines *lineWriter, header Header, closing bool) {
	if closing && !syntax.HasToken("close", header["Connection"]...) {
		lines.field("Connection", "close")
	}
	if c.announce {
		lines.field("Content-Length", strconv.FormatInt(c.length, 10))
	} else if c.chunked {
		lines.field("Transfer-Encoding", "chunked")
	}
	if c.trailerNames != "" {
		lines.field("Trailer", c.trailerNames)
	}
}

func (c *contentWriter) write(w io.Writer) error {
	if c.length >= 0 {
		return c.writeExactly(w)
	}
	sink := w
	if c.chunked {
		sink = chunked.NewWriter(w)
	}
	if c.flush != nil {
		sink = flushingWriter{sink, c.flush}
	}
	if _, err := copyBuffered(sink, c.source); err != nil || !c.chunked {
		return err
	}
	lines := lineWriter{out: w}
	lines.line("0")
	lines.header(c.trailer, isFramingField)
	lines.line()
	return lines.err
}

func (c *contentWriter) writeExactly(w io.Writer) error {
	written, err := copyBuffered(w, io.LimitReader(c.source, c.length))
	if err != nil {
		return err
	}
	surplus, err := io.Copy(io.Discard, c.source)
	if err == nil && written+surplus != c.length {
		err = lengthMismatch{fmt.Errorf("http: ContentLength=%d with Body length %d", c.length, written+surplus)}
	}
	return err
}

type flushingWriter struct {
	out   io.Writer
	flush func() error
}

func (w flushingWriter) Write(p []byte) (n int, err error) {
	if n, err = w.out.Write(p); err == nil {
		err = w.flush()
	}
	return n, err
}

// Write writes the response in the format of HTTP/1, and closes its body. It takes the framing from
// ContentLength, TransferEncoding and Trailer, never from Header.
func (r *Response) Write(w io.Writer) (err error) {
	if r.Body != nil {
		defer func() { err = cmp.Or(err, r.Body.Close()) }()
	}
	content, err := r.plan()
	if err != nil {
		return err
	}
	code := strconv.Itoa(r.StatusCode)
	reason := cmp.Or(r.Status, StatusText(r.StatusCode), "status code "+code)
	endsWithConnection := content.length < 0 && !content.chunked && r.ProtoAtLeast(1, 1) && !r.Uncompressed
	lines := lineWriter{out: w}
	lines.line(fmt.Sprintf("HTTP/%d.%d %03d ", r.ProtoMajor, r.ProtoMinor, r.StatusCode), strings.TrimPrefix(reason, code+" "))
	content.writeFields(&lines, r.Header, r.Close || endsWithConnection)
	lines.header(r.Header, isFramingField)
	if content.length == 0 && !content.announce && statusHasBody(r.StatusCode) {
		lines.field("Content-Length", "0")
	}
	if lines.line(); lines.err != nil || content.source == nil {
		return lines.err
	}
	return content.write(w)
}

func (r *Response) plan() (c contentWriter, err error) {
	c.length, c.source = r.ContentLength, r.Body
	if c.length == 0 && r.Body != nil { // that may mean empty or unknown
		first := make([]byte, 1)
		if _, err := io.ReadFull(r.Body, first); err == nil {
			c.length, c.source = -1, io.MultiReader(bytes.NewReader(first), r.Body)
		} else if err != io.EOF {
			return c, err
		}
	}
	method := MethodGet
	if r.Request != nil {
		method = r.Request.method()
	}
	c.chunked = len(r.TransferEncoding) > 0 && r.TransferEncoding[0] == "chunked"
	if method == MethodHead {
		c.source = nil
	} else if c.chunked = c.chunked && r.Body != nil && r.ProtoAtLeast(1, 1); r.Body == nil {
		c.length = 0
	}
	if c.chunked {
		c.length, c.trailer = -1, r.Trailer
	}
	c.announce = c.length > 0 || c.length == 0 && usuallyHasBody(method)
	c.trailerNames, err = trailerNames(c.trailer)
	return c, err
}
