// Package gateway writes a handler's response in the format that CGI and FastCGI share (RFC 3875, section 6).
package gateway

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
)

// A Response is an http.ResponseWriter and an http.Flusher.
type Response struct {
	out      *bufio.Writer
	header   http.Header
	status   int
	headSent bool
}

// NewResponse returns a Response that writes to out.
func NewResponse(out io.Writer) *Response {
	return &Response{out: bufio.NewWriter(out), header: http.Header{}}
}

// Header returns the fields to send.
func (r *Response) Header() http.Header { return r.header }

// WriteHeader sets the status. Informational ones cannot be passed on.
func (r *Response) WriteHeader(status int) {
	if r.status == 0 && status >= 200 {
		r.status = status
	}
}

func (r *Response) sendHead(start []byte) {
	if r.headSent {
		return
	}
	r.headSent = true
	r.WriteHeader(http.StatusOK)
	if _, typed := r.header["Content-Type"]; r.status == http.StatusNotModified {
		r.header.Del("Content-Type")
		r.header.Del("Content-Length")
	} else if !typed {
		r.header.Set("Content-Type", http.DetectContentType(start))
	}
	fmt.Fprintf(r.out, "Status: %d %s\r\n", r.status, http.StatusText(r.status))
	r.header.Write(r.out)
	r.out.WriteString("\r\n")
}

// Write adds to the body.
func (r *Response) Write(p []byte) (int, error) {
	r.sendHead(p)
	return r.out.Write(p)
}

// Flush sends what is buffered.
func (r *Response) Flush() { r.FlushError() }

// FlushError is Flush with its error.
func (r *Response) FlushError() error {
	r.sendHead(nil)
	return r.out.Flush()
}
