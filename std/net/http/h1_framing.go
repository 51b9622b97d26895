package http

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"sync"

	"net/http/internal/chunked"
	"net/http/internal/syntax"
)

const maxTrailerSize = 64 << 10

// A framing says where the body of an HTTP/1 message ends (RFC 9112, section 6).
type framing struct {
	length  int64 // or -1: at the last chunk, or else with the connection
	chunked bool
	trailer Header
}

// An unknownCoding is a Transfer-Encoding other than just "chunked".
type unknownCoding struct{ error }

// framing reads the framing from a header, and removes the fields that a message's struct holds instead.
func (h *headReader) framing(header Header, canChunk bool) (f framing, err error) {
	codings, coded := header["Transfer-Encoding"]
	if coded {
		delete(header, "Transfer-Encoding")
		h.ambiguous = !canChunk || header.has("Content-Length")
	}
	switch f.chunked = coded && canChunk; {
	case !f.chunked:
	case len(codings) > 1:
		return f, unknownCoding{fmt.Errorf("too many transfer encodings: %q", codings)}
	case !syntax.EqualFold(codings[0], "chunked"):
		return f, unknownCoding{fmt.Errorf("unsupported transfer encoding: %q", codings[0])}
	}
	if f.length, err = declaredLength(header); err != nil || !f.chunked {
		return f, err
	}
	f.length = -1
	delete(header, "Content-Length")
	f.trailer, err = announcedTrailer(header)
	return f, err
}

// declaredLength returns the Content-Length, or -1. The field may be repeated, but not with another value.
func declaredLength(header Header) (int64, error) {
	values := header["Content-Length"]
	if len(values) == 0 {
		return -1, nil
	}
	for _, other := range values[1:] {
		if other != values[0] {
			return -1, fmt.Errorf("http: message cannot contain multiple Content-Length headers; got %q", values)
		}
		header["Content-Length"] = values[:1]
	}
	if length, ok := syntax.ParseLength(values[0]); ok {
		return length, nil
	}
	if values[0] == "" {
		return -1, malformed("invalid empty Content-Length", "")
	}
	return -1, malformed("bad Content-Length", values[0])
}

func isFramingField(name string) bool {
	return name == "Content-Length" || name == "Transfer-Encoding" || name == "Trailer"
}

// announcedTrailer turns the Trailer field into a header with names and no values.
func announcedTrailer(header Header) (trailer Header, err error) {
	for name := range syntax.Elements(header["Trailer"]...) {
		if name = CanonicalHeaderKey(name); isFramingField(name) {
			err = malformed("bad trailer key", name)
			continue
		}
		if trailer == nil {
			trailer = Header{}
		}
		trailer[name] = nil
	}
	delete(header, "Trailer")
	return trailer, err
}

// fillTrailer adds received fields to a message's Trailer, which copies of the message may share.
func fillTrailer(trailer *Header, received Header) {
	if *trailer != nil {
		maps.Copy(*trailer, received)
	} else if len(received) > 0 {
		*trailer = received
	}
}

func (f framing) encoding() []string {
	if f.chunked {
		return []string{"chunked"}
	}
	return nil
}

func (f framing) content(in *bufio.Reader, trailer *Header) contentReader {
	c := contentReader{in: in, left: f.length}
	if f.chunked {
		c.chunks, c.trailer = chunked.NewReader(in), trailer
	}
	return c
}

// A contentReader reads one body from a connection. If it can, it returns io.EOF with the last bytes,
// so that the connection is free as early as possible. Its zero value is empty.
type contentReader struct {
	in      *bufio.Reader
	left    int64 // or -1
	chunks  *chunked.Reader
	trailer *Header
	err     error
}

func (c *contentReader) empty() bool { return c.left == 0 }

func (c *contentReader) Read(p []byte) (n int, err error) {
	switch {
	case c.err != nil:
		return 0, c.err
	case c.chunks != nil:
		if n, c.err = c.chunks.Read(p); c.err == io.EOF {
			c.err = c.readTrailer()
		}
		return n, c.err
	case c.left < 0:
		n, err = c.in.Read(p)
	default:
		n, err = c.in.Read(p[:min(int64(len(p)), c.left)])
		if c.left -= int64(n); c.left == 0 {
			err = io.EOF
		} else {
			err = unexpectedEOF(err)
		}
	}
	if err == io.EOF { // after others, such as a timeout, the caller may try again
		c.err = err
	}
	return n, err
}

// readTrailer returns io.EOF if all is well.
func (c *contentReader) readTrailer() error {
	switch next, _ := c.in.Peek(2); {
	case string(next) == "\r\n":
		c.in.Discard(2)
		return io.EOF
	case len(next) < 2:
		return errors.New("http: unexpected EOF reading trailer")
	case next[0] == '\n':
		return errors.New("chunked body ends with bare LF")
	}
	h := headReader{in: c.in, left: maxTrailerSize}
	received, err := h.fields()
	switch {
	case err == errHeadTooLarge:
		return errors.New("http: suspiciously long trailer after chunked body")
	case err == io.ErrUnexpectedEOF:
		return errors.New("http: unexpected EOF reading trailer")
	case err != nil:
		return err
	case h.spacedName:
		return errors.New("http: invalid name in trailer")
	}
	fillTrailer(c.trailer, received)
	return io.EOF
}

// A parsedBody is the body of a message from ReadRequest or ReadResponse.
type parsedBody struct {
	mu      sync.Mutex
	content contentReader
	last    bool // nothing follows on the connection
	closed  bool
}

func (b *parsedBody) Read(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return 0, ErrBodyReadAfterClose
	}
	return b.content.Read(p)
}

func (b *parsedBody) Close() (err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.closed && (!b.last || b.content.chunks != nil) {
		_, err = io.Copy(io.Discard, &b.content)
	}
	b.closed = true
	return err
}
