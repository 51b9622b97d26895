package httptest

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"net/http"
	"strings"

	"net/http/internal/syntax"
)

// DefaultRemoteAddr is an address for tests that need one.
const DefaultRemoteAddr = "1.2.3.4"

// A ResponseRecorder is an [http.ResponseWriter] that keeps what it is given.
type ResponseRecorder struct {
	// Code is the status.
	Code int

	// HeaderMap is what Header returns, with any changes made too late to be sent.
	//
	// Deprecated: Look at the header of [ResponseRecorder.Result].
	HeaderMap http.Header

	// Body receives what is written, unless it is nil.
	Body *bytes.Buffer

	// Flushed says that Flush was called.
	Flushed bool

	sent   http.Header // as it was when the status was set
	result *http.Response
}

// NewRecorder returns a recorder with a header, a body and status 200.
func NewRecorder() *ResponseRecorder {
	return &ResponseRecorder{Code: http.StatusOK, HeaderMap: http.Header{}, Body: &bytes.Buffer{}}
}

// Header returns the fields for a handler to set.
func (rw *ResponseRecorder) Header() http.Header {
	if rw.HeaderMap == nil {
		rw.HeaderMap = http.Header{}
	}
	return rw.HeaderMap
}

// WriteHeader records the status and the header. Only the first call counts.
func (rw *ResponseRecorder) WriteHeader(code int) {
	if rw.sent != nil {
		return
	}
	if code/100 < 1 || code/100 > 9 {
		panic(fmt.Sprintf("invalid WriteHeader code %v", code))
	}
	rw.Code, rw.sent = code, rw.Header().Clone()
}

// Write adds to Body. It also returns [http.ErrBodyNotAllowed] if the status allows no body.
func (rw *ResponseRecorder) Write(buf []byte) (int, error) {
	header := rw.Header()
	if _, typed := header["Content-Type"]; rw.sent == nil && !typed && header.Get("Transfer-Encoding") == "" {
		header.Set("Content-Type", http.DetectContentType(buf))
	}
	if rw.WriteHeader(http.StatusOK); rw.Body != nil {
		rw.Body.Write(buf)
	}
	if rw.Code < 200 || rw.Code == http.StatusNoContent || rw.Code == http.StatusNotModified {
		return 0, http.ErrBodyNotAllowed
	}
	return len(buf), nil
}

// WriteString is like Write.
func (rw *ResponseRecorder) WriteString(str string) (int, error) { return rw.Write([]byte(str)) }

// Flush sets Flushed, and the status if there is none yet.
func (rw *ResponseRecorder) Flush() {
	rw.WriteHeader(http.StatusOK)
	rw.Flushed = true
}

// Result returns the response as a client would see it. Call it after the handler has returned.
func (rw *ResponseRecorder) Result() *http.Response {
	if rw.result != nil {
		return rw.result
	}
	if rw.sent == nil {
		rw.sent = rw.HeaderMap.Clone()
	}
	code := cmp.Or(rw.Code, http.StatusOK)
	r := &http.Response{StatusCode: code, Status: fmt.Sprintf("%03d %s", code, http.StatusText(code)), Header: rw.sent}
	r.Proto, r.ProtoMajor, r.ProtoMinor = "HTTP/1.1", 1, 1
	r.Body, r.Trailer, r.ContentLength = http.NoBody, rw.trailer(), -1
	if rw.Body != nil {
		r.Body = io.NopCloser(bytes.NewReader(rw.Body.Bytes()))
	}
	if length, ok := syntax.ParseLength(syntax.Trim(r.Header.Get("Content-Length"))); ok {
		r.ContentLength = length
	}
	rw.result = r
	return r
}

func (rw *ResponseRecorder) trailer() http.Header {
	trailer := http.Header{}
	add := func(name string, values []string) {
		for _, value := range values {
			trailer.Add(name, value)
		}
	}
	for name := range syntax.Elements(rw.sent["Trailer"]...) {
		if name = http.CanonicalHeaderKey(name); syntax.CanTrail(name) {
			add(name, rw.HeaderMap[name])
		}
	}
	for name, values := range rw.HeaderMap {
		if name, ok := strings.CutPrefix(name, http.TrailerPrefix); ok {
			add(name, values)
		}
	}
	if len(trailer) == 0 && rw.sent["Trailer"] == nil {
		return nil
	}
	return trailer
}
