package http

import (
	"errors"
	"io"
	"strings"
	"sync"

	"net/http/internal/h2"
	"net/http/internal/hpack"
	"net/http/internal/syntax"
)

// sessionConfig applies the defaults. The windows are what differs between clients and servers.
func (c *HTTP2Config) sessionConfig(connWindow, streamWindow int) h2.Config {
	if c == nil {
		c = new(HTTP2Config)
	}
	within := func(value, least, limit, standard int) int {
		if value < least || value >= limit {
			return standard
		}
		return value
	}
	return h2.Config{
		MaxStreams:   within(c.MaxConcurrentStreams, 1, 1<<31-1, 250),
		DecoderTable: within(c.MaxDecoderHeaderTableSize, 1, 4<<20, hpack.DefaultTableSize),
		EncoderTable: within(c.MaxEncoderHeaderTableSize, 1, 4<<20, hpack.DefaultTableSize),
		MaxFrameSize: within(c.MaxReadFrameSize, 16<<10, 16<<20, 64<<10),
		ConnWindow:   within(c.MaxReceiveBufferPerConnection, 64<<10, 4<<20, connWindow),
		StreamWindow: within(c.MaxReceiveBufferPerStream, 1, 4<<20, streamWindow),
		PingAfter:    c.SendPingTimeout,
		PingTimeout:  c.PingTimeout,
		WriteTimeout: c.WriteByteTimeout,
		CountError:   c.CountError,
	}
}

// isConnectionField recognizes the fields of HTTP/1 that HTTP/2 forbids (RFC 9113, section 8.2.2).
func isConnectionField(lowerName string) bool {
	switch lowerName {
	case "connection", "keep-alive", "proxy-connection", "transfer-encoding", "upgrade":
		return true
	}
	return false
}

// appendForHTTP2 appends the fields that HTTP/2 can carry, with their names in lower case.
func appendForHTTP2(out, fields []field) []field {
	for _, f := range fields {
		if f.Name = lowerName(f.Name); !isConnectionField(f.Name) && syntax.IsFieldValue(f.Value) {
			out = append(out, f)
		}
	}
	return out
}

// lowerName allocates nothing for the names that nearly every message has.
func lowerName(name string) string {
	switch name {
	case "Content-Length":
		return "content-length"
	case "Content-Type":
		return "content-type"
	case "Date":
		return "date"
	}
	return syntax.Lower(name)
}

// splitPseudo separates the pseudo-fields from the header.
func splitPseudo(fields []field) (pseudo []field, header Header) {
	count := 0
	for count < len(fields) && strings.HasPrefix(fields[count].Name, ":") {
		count++
	}
	builder := newHeaderBuilder(len(fields) - count)
	for _, f := range fields[count:] {
		builder.add(CanonicalHeaderKey(f.Name), syntax.Trim(f.Value))
	}
	return fields[:count], builder.header
}

// An h2Content reads the body of a request or a response from its stream.
type h2Content struct {
	stream  *h2.Stream
	trailer *Header

	mu   sync.Mutex
	left int64 // or -1
	err  error
}

func (c *h2Content) Read(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.err != nil {
		return 0, c.err
	}
	n, err := c.stream.Read(p)
	if c.left >= 0 && int64(n) > c.left {
		n, err = int(c.left), errors.New("http2: peer sent more than the declared Content-Length")
		c.stream.Reset(h2.ProtocolError, err)
	}
	if c.left >= 0 {
		c.left -= int64(n)
	}
	if c.left > 0 {
		err = unexpectedEOF(err)
	}
	if fields := c.stream.Trailer; err == io.EOF && len(fields()) > 0 {
		_, received := splitPseudo(fields())
		fillTrailer(c.trailer, received)
	}
	c.err = err
	return n, err
}
