package http

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"net/textproto"
	"net/url"
	"strconv"
	"strings"

	"net/http/internal/syntax"
)

var errHeadTooLarge = errors.New("http: header too large")

// A headReader reads the start line and fields of HTTP/1 messages (RFC 9112, sections 2 to 5).
// Lines end with LF or CRLF.
type headReader struct {
	in   *bufio.Reader
	left int64 // bytes that it may still read

	// It notes what a client puts up with and a server does not.
	spacedName bool // a name has a space in it or after it
	ambiguous  bool // the length is given in two ways, or in a way that the version lacks
	hasHost    bool
	host       string
}

// appendLine reads a line with its end. It returns io.EOF only if text stays empty.
func (h *headReader) appendLine(text []byte) ([]byte, error) {
	for {
		part, err := h.in.ReadSlice('\n')
		if h.left -= int64(len(part)); h.left < 0 {
			return nil, errHeadTooLarge
		}
		if text = append(text, part...); err == io.EOF && len(text) > 0 {
			return text, io.ErrUnexpectedEOF
		}
		if err != bufio.ErrBufferFull {
			return text, err
		}
	}
}

func withoutLineEnd(line string) string {
	return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
}

func (h *headReader) startLine() (string, error) {
	line, err := h.appendLine(make([]byte, 0, 256))
	if err == io.ErrUnexpectedEOF { // what is wrong with the line says more
		err = nil
	}
	return withoutLineEnd(string(line)), err
}

func isEmptyLine(line []byte) bool { return len(line) == 1 || len(line) == 2 && line[0] == '\r' }

// block reads up to an empty line. It returns the lines before that as one string, for names and values to share.
func (h *headReader) block() (text string, lines int, err error) {
	buffered, _ := h.in.Peek(int(min(int64(h.in.Buffered()), h.left)))
	end, complete := 0, false
	for !complete {
		size := bytes.IndexByte(buffered[end:], '\n') + 1
		if size == 0 {
			break
		}
		if complete = isEmptyLine(buffered[end : end+size]); complete {
			text = string(buffered[:end])
		} else {
			lines++
		}
		end += size
	}
	h.in.Discard(end)
	if h.left -= int64(end); complete {
		return text, lines, nil
	}
	for gathered := bytes.Clone(buffered[:end]); ; lines++ {
		end = len(gathered)
		if gathered, err = h.appendLine(gathered); err != nil {
			return "", 0, unexpectedEOF(err)
		}
		if isEmptyLine(gathered[end:]) {
			return string(gathered[:end]), lines, nil
		}
	}
}

func unexpectedEOF(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (h *headReader) fields() (Header, error) {
	text, lines, err := h.block()
	if err != nil {
		return nil, err
	}
	builder := newHeaderBuilder(lines)
	for text != "" {
		var line string
		line, text = cutFieldLine(text)
		name, value, hasColon := strings.Cut(line, ":")
		valid := syntax.IsToken(name)
		if !valid && name != "" && name[0] != ' ' {
			h.spacedName, valid = true, syntax.IsToken(strings.ReplaceAll(name, " ", ""))
		}
		if !hasColon || !valid || !syntax.IsFieldValue(value) {
			return nil, textproto.ProtocolError(fmt.Sprintf("malformed MIME header line: %.200q", line))
		}
		builder.add(CanonicalHeaderKey(name), syntax.Trim(value))
	}
	return builder.header, nil
}

// cutFieldLine takes a line off a block, joined with the indented lines that continue it.
func cutFieldLine(text string) (line, rest string) {
	continued := func() bool { return rest != "" && (rest[0] == ' ' || rest[0] == '\t') }
	line, rest, _ = strings.Cut(text, "\n")
	if line = strings.TrimSuffix(line, "\r"); !continued() {
		return line, rest
	}
	parts := []string{strings.TrimRight(line, " \t")}
	for continued() {
		line, rest, _ = strings.Cut(rest, "\n")
		parts = append(parts, syntax.Trim(withoutLineEnd(line)))
	}
	return strings.Join(parts, " "), rest
}

// ParseHTTPVersion parses a version such as "HTTP/1.1": one digit on each side of the dot.
func ParseHTTPVersion(vers string) (major, minor int, ok bool) {
	if len(vers) != len("HTTP/1.1") || vers[:5] != "HTTP/" || vers[6] != '.' || vers[5]-'0' > 9 || vers[7]-'0' > 9 {
		return 0, 0, false
	}
	return int(vers[5] - '0'), int(vers[7] - '0'), true
}

func malformed(what, text string) error { return fmt.Errorf("%s %q", what, text) }

// ReadRequest reads an HTTP/1 request. It sets no limit on the size of the head.
// Closing the body skips what is left of it, so that b stands at the next request.
func ReadRequest(b *bufio.Reader) (*Request, error) {
	h := headReader{in: b, left: math.MaxInt64}
	r, content, err := h.request()
	if err == nil && !content.empty() {
		r.Body = &parsedBody{content: content}
	}
	return r, err
}

// request reads a head, and leaves NoBody as the body.
func (h *headReader) request() (r *Request, content contentReader, err error) {
	line, err := h.startLine()
	if err != nil {
		return nil, content, err
	}
	r = &Request{Body: NoBody}
	if err = r.parseRequestLine(line); err != nil {
		return nil, content, err
	}
	if r.Header, err = h.fields(); err != nil {
		return nil, content, err
	}
	if hosts := r.Header["Host"]; len(hosts) > 1 {
		return nil, content, errors.New("too many Host headers")
	} else if h.hasHost = len(hosts) == 1; h.hasHost {
		h.host = hosts[0]
		delete(r.Header, "Host")
	}
	if r.Host = r.URL.Host; r.Host == "" {
		r.Host = h.host
	}
	applyPragma(r.Header)
	r.Close = wantsClose(r.Header, r.ProtoMajor, r.ProtoMinor)
	frame, err := h.framing(r.Header, r.ProtoAtLeast(1, 1))
	if err != nil {
		return nil, content, err
	}
	if !frame.chunked {
		frame.length = max(frame.length, 0)
	}
	r.ContentLength, r.TransferEncoding, r.Trailer = frame.length, frame.encoding(), frame.trailer
	if r.isHTTP2Preface() {
		r.ContentLength, r.Close = -1, true
	}
	return r, frame.content(h.in, &r.Trailer), nil
}

func (r *Request) parseRequestLine(line string) (err error) {
	var ok bool
	r.Method, r.RequestURI, _ = strings.Cut(line, " ")
	if r.RequestURI, r.Proto, ok = strings.Cut(r.RequestURI, " "); !ok {
		return malformed("malformed HTTP request", line)
	}
	if !syntax.IsToken(r.Method) {
		return malformed("invalid method", r.Method)
	}
	if r.ProtoMajor, r.ProtoMinor, ok = ParseHTTPVersion(r.Proto); !ok {
		return malformed("malformed HTTP version", r.Proto)
	}
	if r.Method != MethodConnect || strings.HasPrefix(r.RequestURI, "/") {
		r.URL, err = url.ParseRequestURI(r.RequestURI)
	} else if r.URL, err = url.ParseRequestURI("http://" + r.RequestURI); err == nil {
		r.URL.Scheme = "" // the target is just a host and a port
	}
	return err
}

// isHTTP2Preface reports whether r is what the start of HTTP/2 looks like to HTTP/1. A handler can hijack it.
func (r *Request) isHTTP2Preface() bool {
	return r.Method == "PRI" && r.RequestURI == "*" && r.Proto == "HTTP/2.0" && len(r.Header) == 0
}

// applyPragma gives the old way to refuse caches its new name (RFC 7234, section 5.4).
func applyPragma(header Header) {
	if header.first("Pragma") == "no-cache" && !header.has("Cache-Control") {
		header["Cache-Control"] = []string{"no-cache"}
	}
}

func wantsClose(header Header, major, minor int) bool {
	options := header["Connection"]
	if major < 1 || syntax.HasToken("close", options...) {
		return true
	}
	return major == 1 && minor == 0 && !syntax.HasToken("keep-alive", options...)
}

// ReadResponse reads the HTTP/1 response to req, or to a GET if req is nil. It sets no limit on the size of the head.
// Closing the body skips what is left of it, if another response can follow.
func ReadResponse(r *bufio.Reader, req *Request) (*Response, error) {
	h := headReader{in: r, left: math.MaxInt64}
	response, content, err := h.response(req)
	if err == nil && !content.empty() {
		response.Body = &parsedBody{content: content, last: response.Close}
	}
	return response, err
}

// response reads a head, and leaves NoBody as the body.
func (h *headReader) response(req *Request) (r *Response, content contentReader, err error) {
	line, err := h.startLine()
	if err != nil {
		return nil, content, unexpectedEOF(err)
	}
	r = &Response{Request: req, Body: NoBody}
	if err = r.parseStatusLine(line); err != nil {
		return nil, content, err
	}
	if r.Header, err = h.fields(); err != nil {
		return nil, content, err
	}
	applyPragma(r.Header)
	if r.Close = wantsClose(r.Header, r.ProtoMajor, r.ProtoMinor); r.Close && r.ProtoAtLeast(1, 1) {
		delete(r.Header, "Connection")
	}
	frame, err := h.framing(r.Header, r.ProtoAtLeast(1, 1))
	if err != nil {
		return nil, content, err
	}
	r.TransferEncoding, r.Trailer = frame.encoding(), frame.trailer
	switch {
	case req != nil && req.Method == MethodHead:
		r.ContentLength = frame.length
	case statusHasBody(r.StatusCode):
		r.ContentLength, content = frame.length, frame.content(h.in, &r.Trailer)
		r.Close = r.Close || frame.length < 0 && !frame.chunked
	}
	return r, content, nil
}

func (r *Response) parseStatusLine(line string) (err error) {
	var ok bool
	if r.Proto, r.Status, ok = strings.Cut(line, " "); !ok {
		return malformed("malformed HTTP response", line)
	}
	r.Status = strings.TrimLeft(r.Status, " ")
	code, _, _ := strings.Cut(r.Status, " ")
	if r.StatusCode, err = strconv.Atoi(code); err != nil || len(code) != 3 || code[0] < '0' {
		return malformed("malformed HTTP status code", code)
	}
	if r.ProtoMajor, r.ProtoMinor, ok = ParseHTTPVersion(r.Proto); !ok {
		return malformed("malformed HTTP version", r.Proto)
	}
	return nil
}
