package http

import (
	"bytes"
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime/multipart"
	"net/textproto"
	"net/url"
	"slices"
	"strings"

	"net/http/internal/route"
	"net/http/internal/syntax"
)

// A Request is what a client sends and a server receives. Some fields matter to only one of them.
type Request struct {
	// Method is "GET", "POST" and so on. To a client, "" means "GET".
	Method string

	// URL tells a client where to connect and what to ask for. On a server it is the parsed RequestURI,
	// so it mostly has just a path and a query.
	URL *url.URL

	// The version in which a server received the request, such as "HTTP/1.1", 1 and 1.
	Proto      string
	ProtoMajor int
	ProtoMinor int

	// Header holds the fields, except Host. A client itself writes those that frame the message.
	Header Header

	// Body is the content. A client takes nil for none, and closes it. It may call Close during a Read.
	// On a server it is never nil, and handlers need not close it.
	Body io.ReadCloser

	// GetBody returns a fresh copy of Body, so that a client can send it again after a redirect or a failure.
	GetBody func() (io.ReadCloser, error)

	// ContentLength is the size of Body, or -1 if that is unknown. To a client, 0 with a Body is unknown too.
	ContentLength int64

	// TransferEncoding is ["chunked"] or empty. Chunks are made and taken apart without the program's help.
	TransferEncoding []string

	// Close says that the connection ends after this request.
	Close bool

	// Host is the host, and perhaps port, that the request is meant for. A client uses URL.Host if it is empty.
	// On a server it is whatever the client claimed.
	Host string

	// Form holds the values of the body and then those of the query, after [Request.ParseForm].
	Form url.Values

	// PostForm holds the values of the body alone, after [Request.ParseForm].
	PostForm url.Values

	// MultipartForm holds values and files, after [Request.ParseMultipartForm].
	MultipartForm *multipart.Form

	// Trailer holds the fields that follow the body. Their names are there from the start, and their values
	// once Body has returned io.EOF. A client sends them only if the length is unknown.
	Trailer Header

	// RemoteAddr is the address of the client, which a [Server] gives as "IP:port".
	RemoteAddr string

	// RequestURI is the target exactly as a server received it. For a client it must be empty.
	RequestURI string

	// TLS describes the connection on which a server received the request, or is nil without TLS.
	TLS *tls.ConnectionState

	// Cancel, when closed, makes a client give up.
	//
	// Deprecated: Use a context.
	Cancel <-chan struct{}

	// Response is the redirect that led a client to make this request.
	Response *Response

	// Pattern is the pattern by which a [ServeMux] chose the handler.
	Pattern string

	ctx         context.Context
	matched     *route.Pattern
	matchedPath string
	pathValues  map[string]string // from SetPathValue
}

// NoBody is an empty body. As a client's Request.Body it says the same as nil.
var NoBody = noBody{}

type noBody struct{}

func (noBody) Read([]byte) (int, error)         { return 0, io.EOF }
func (noBody) WriteTo(io.Writer) (int64, error) { return 0, nil }
func (noBody) Close() error                     { return nil }

// NewRequest is [NewRequestWithContext] with the background context.
func NewRequest(method, url string, body io.Reader) (*Request, error) {
	return NewRequestWithContext(context.Background(), method, url, body)
}

// NewRequestWithContext returns a request for a client to send. The context limits everything up to the end of
// the response's body. The body may be nil; if it has a Close method, the client calls that.
//
// For a [*bytes.Buffer], [*bytes.Reader] or [*strings.Reader], it also sets ContentLength and GetBody.
func NewRequestWithContext(ctx context.Context, method, url string, body io.Reader) (*Request, error) {
	r := &Request{ctx: ctx, Method: method, Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1, Header: Header{}}
	switch r.Method = r.method(); {
	case !syntax.IsToken(r.Method):
		return nil, fmt.Errorf("net/http: invalid method %q", method)
	case ctx == nil:
		return nil, errors.New("net/http: nil Context")
	}
	if err := r.setURL(url); err != nil {
		return nil, err
	}
	r.setBody(body)
	return r, nil
}

func (r *Request) setURL(address string) (err error) {
	if r.URL, err = url.Parse(address); err == nil {
		r.URL.Host = strings.TrimSuffix(r.URL.Host, ":")
		r.Host = r.URL.Host
	}
	return err
}

func (r *Request) setBody(body io.Reader) {
	switch body := body.(type) {
	case nil:
	case *bytes.Buffer:
		setRepeatableBody(r, body, *bytes.NewReader(body.Bytes()))
	case *bytes.Reader:
		setRepeatableBody(r, body, *body)
	case *strings.Reader:
		setRepeatableBody(r, body, *body)
	case io.ReadCloser:
		r.Body = body
	default:
		r.Body = io.NopCloser(body)
	}
}

// setRepeatableBody takes a body, and a reader whose copies all have the same content.
func setRepeatableBody[R any, P interface {
	*R
	io.Reader
	Len() int
}](r *Request, body io.Reader, unread R) {
	if r.ContentLength = int64(P(&unread).Len()); r.ContentLength == 0 {
		r.Body = NoBody
		r.GetBody = func() (io.ReadCloser, error) { return NoBody, nil }
		return
	}
	r.Body = io.NopCloser(body)
	r.GetBody = func() (io.ReadCloser, error) { return io.NopCloser(P(new(unread))), nil }
}

func (r *Request) method() string {
	if r.Method == "" {
		return MethodGet
	}
	return r.Method
}

func (r *Request) hasBody() bool { return r.Body != nil && r.Body != NoBody }

func (r *Request) closeBody() {
	if r.Body != nil {
		r.Body.Close()
	}
}

// Context returns the request's context, which is never nil. On a server it ends when the handler returns,
// or before that if the client goes away.
func (r *Request) Context() context.Context {
	if r.ctx == nil {
		return context.Background()
	}
	return r.ctx
}

// WithContext returns a shallow copy of r with another context. It panics if that is nil.
func (r *Request) WithContext(ctx context.Context) *Request {
	if ctx == nil {
		panic("nil context")
	}
	copied := *r
	copied.ctx = ctx
	return &copied
}

// Clone is like [Request.WithContext], but also copies the URL, headers and forms. The body is shared.
func (r *Request) Clone(ctx context.Context) *Request {
	clone := r.WithContext(ctx)
	clone.URL = cloneURL(r.URL)
	clone.Header, clone.Trailer = r.Header.Clone(), r.Trailer.Clone()
	clone.Form, clone.PostForm = url.Values(Header(r.Form).Clone()), url.Values(Header(r.PostForm).Clone())
	clone.TransferEncoding = slices.Clone(r.TransferEncoding)
	clone.pathValues = maps.Clone(r.pathValues)
	if form := r.MultipartForm; form != nil && form != streamedForm {
		clone.MultipartForm = &multipart.Form{Value: Header(form.Value).Clone(), File: maps.Clone(form.File)}
		for name, files := range form.File {
			files = slices.Clone(files)
			for i, file := range files {
				if file != nil {
					files[i] = new(*file)
					files[i].Header = textproto.MIMEHeader(Header(file.Header).Clone())
				}
			}
			clone.MultipartForm.File[name] = files
		}
	}
	return clone
}

func cloneURL(u *url.URL) *url.URL {
	if u == nil {
		return nil
	}
	u = new(*u)
	if u.User != nil {
		u.User = new(*u.User)
	}
	return u
}

// ProtoAtLeast reports whether the request's version is major.minor or later.
func (r *Request) ProtoAtLeast(major, minor int) bool {
	return versionAtLeast(r.ProtoMajor, r.ProtoMinor, major, minor)
}

func versionAtLeast(major, minor, leastMajor, leastMinor int) bool {
	if major == leastMajor {
		return minor >= leastMinor
	}
	return major > leastMajor
}

// UserAgent returns the User-Agent field.
func (r *Request) UserAgent() string { return r.Header.first("User-Agent") }

// Referer returns the Referer field, the address of the page that led here.
func (r *Request) Referer() string { return r.Header.first("Referer") }

// BasicAuth returns the credentials of an Authorization field of the Basic scheme (RFC 7617).
func (r *Request) BasicAuth() (username, password string, ok bool) {
	scheme, encoded, _ := strings.Cut(r.Header.first("Authorization"), " ")
	plain, err := base64.StdEncoding.DecodeString(encoded)
	username, password, ok = strings.Cut(string(plain), ":")
	if !ok || err != nil || !syntax.EqualFold(scheme, "Basic") {
		return "", "", false
	}
	return username, password, true
}

// SetBasicAuth sets an Authorization field of the Basic scheme. That does not encrypt anything,
// and the name must have no colon.
func (r *Request) SetBasicAuth(username, password string) {
	r.Header.Set("Authorization", basicCredentials(url.UserPassword(username, password)))
}

func basicCredentials(user *url.Userinfo) string {
	password, _ := user.Password()
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(user.Username()+":"+password))
}

// PathValue returns what a wildcard of the [ServeMux] pattern matched, or "" if there is none of that name.
func (r *Request) PathValue(name string) string {
	if value, ok := r.pathValues[name]; ok || r.matched == nil {
		return value
	}
	return r.matched.Value(name, r.matchedPath)
}

// SetPathValue decides what [Request.PathValue] returns for name.
func (r *Request) SetPathValue(name, value string) {
	if r.pathValues == nil {
		r.pathValues = map[string]string{}
	}
	r.pathValues[name] = value
}
