package http

import (
	"crypto/tls"
	"io"
	"net/url"
)

// A Response is what a client receives. It is returned as soon as its header has arrived.
type Response struct {
	Status     string // such as "200 OK"
	StatusCode int
	Proto      string // such as "HTTP/1.1"
	ProtoMajor int
	ProtoMinor int

	// Header holds the fields. Where another field of the Response says the same, that one counts.
	Header Header

	// Body is read from the connection on demand. A client never leaves it nil, and the caller must close it.
	// An HTTP/1 connection is used again only if the body was read to its end.
	// After status 101 it is the connection itself, and an [io.Writer] too.
	Body io.ReadCloser

	// ContentLength is the size of Body, or -1 if that is unknown. For HEAD it is the size that GET would give.
	ContentLength int64

	// TransferEncoding is ["chunked"] if the body came in chunks, or nil.
	TransferEncoding []string

	// Close says that the connection ends after this response.
	Close bool

	// Uncompressed says that the transport asked for gzip and is undoing it. It has then removed the fields
	// Content-Encoding and Content-Length.
	Uncompressed bool

	// Trailer holds the fields that follow the body: the announced names at first, and their values once
	// Body has returned io.EOF.
	Trailer Header

	// Request is what this response answers.
	Request *Request

	// TLS describes the connection, or is nil without TLS. Responses share it.
	TLS *tls.ConnectionState
}

// ProtoAtLeast reports whether the response's version is major.minor or later.
func (r *Response) ProtoAtLeast(major, minor int) bool {
	return versionAtLeast(r.ProtoMajor, r.ProtoMinor, major, minor)
}

// Location returns the Location field, resolved against the request's URL, or [ErrNoLocation].
func (r *Response) Location() (*url.URL, error) {
	switch location := r.Header.first("Location"); {
	case location == "":
		return nil, ErrNoLocation
	case r.Request == nil || r.Request.URL == nil:
		return url.Parse(location)
	default:
		return r.Request.URL.Parse(location)
	}
}
