package http

import "io"

// A MaxBytesError is what a [MaxBytesReader] returns for a body that goes past its limit.
type MaxBytesError struct {
	Limit int64
}

// Error says that the body is too large.
func (e *MaxBytesError) Error() string { return "http: request body too large" }

// MaxBytesReader limits a request's body to n bytes. If there are more, Read returns a [*MaxBytesError],
// and an HTTP/1 connection behind w is closed after the response.
func MaxBytesReader(w ResponseWriter, r io.ReadCloser, n int64) io.ReadCloser {
	return &limitedBody{ReadCloser: r, response: w, limit: max(n, 0)}
}

// MaxBytesHandler returns a handler that calls h with the body limited by a [MaxBytesReader].
func MaxBytesHandler(h Handler, n int64) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		limited := new(*r)
		limited.Body = MaxBytesReader(w, r.Body, n)
		h.ServeHTTP(w, limited)
	})
}

type limitedBody struct {
	io.ReadCloser
	response    ResponseWriter
	limit, read int64
	err         error
}

func (b *limitedBody) Read(p []byte) (n int, _ error) {
	if b.err != nil || len(p) == 0 {
		return 0, b.err
	}
	left := b.limit - b.read
	if left < int64(len(p)) {
		p = p[:left+1] // one more tells a body that ends at the limit from a longer one
	}
	if n, b.err = b.ReadCloser.Read(p); int64(n) > left {
		n, b.err = int(left), &MaxBytesError{b.limit}
		if w, ok := findWriter[interface{ refuseBody() }](b.response); ok {
			w.refuseBody()
		}
	}
	b.read += int64(n)
	return n, b.err
}
