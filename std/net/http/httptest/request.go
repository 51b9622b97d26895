// Package httptest helps to test handlers and clients: with made-up requests, a recorder of responses,
// and servers on the loopback interface.
package httptest

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"io"
	"net/http"
	"strings"
)

// NewRequest is [NewRequestWithContext] with the background context.
func NewRequest(method, target string, body io.Reader) *http.Request {
	return NewRequestWithContext(context.Background(), method, target, body)
}

// NewRequestWithContext returns a request as a server would pass it to a handler, and panics if it cannot.
// The method may be empty for GET, and the body nil. The target is a URL, or a path on example.com.
// With https, the request claims to have come over TLS.
func NewRequestWithContext(ctx context.Context, method, target string, body io.Reader) *http.Request {
	head := cmp.Or(method, http.MethodGet) + " " + target + " HTTP/1.1\r\n\r\n"
	r, err := http.ReadRequest(bufio.NewReader(strings.NewReader(head)))
	if err != nil {
		panic("invalid NewRequest arguments; " + err.Error())
	}
	r.Host, r.RemoteAddr = cmp.Or(r.Host, "example.com"), "192.0.2.1:1234" // both are reserved for examples
	if r.URL.Scheme == "https" {
		r.TLS = &tls.ConnectionState{ServerName: r.Host, Version: tls.VersionTLS12, HandshakeComplete: true}
	}
	switch body.(type) {
	case nil:
		return r.WithContext(ctx)
	case *bytes.Buffer, *bytes.Reader, *strings.Reader:
		r.ContentLength = int64(body.(interface{ Len() int }).Len())
	default:
		if body != http.NoBody {
			r.ContentLength = -1
		}
	}
	if r.Body, _ = body.(io.ReadCloser); r.Body == nil {
		r.Body = io.NopCloser(body)
	}
	return r.WithContext(ctx)
}
