package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strings"
	"time"

	"net/http/internal/syntax"
)

// A RoundTripper sends one request and returns its response, whatever the status. It is safe for concurrent use.
//
// It does not change the request, and it always closes the body, perhaps after it has returned.
// The caller leaves the request alone until it has closed the response's body.
type RoundTripper interface {
	RoundTrip(*Request) (*Response, error)
}

// A Client adds redirects, cookies and a time limit to a [RoundTripper]. Its zero value works,
// and it is safe for concurrent use.
type Client struct {
	// Transport sends each request. Nil means DefaultTransport.
	Transport RoundTripper

	// CheckRedirect is shown the next request, and the earlier ones in order, before a redirect is followed.
	// If it returns ErrUseLastResponse, the redirect itself is the result. Another error ends the call.
	// Nil allows ten requests.
	CheckRedirect func(req *Request, via []*Request) error

	// Jar, if not nil, supplies cookies to each request and receives those of each response.
	Jar CookieJar

	// Timeout, if positive, limits a call with all its redirects and the reading of the body.
	Timeout time.Duration
}

// DefaultClient is the client of [Get], [Head], [Post] and [PostForm].
var DefaultClient = new(Client)

// Get calls [Client.Get] of [DefaultClient].
func Get(url string) (resp *Response, err error) { return DefaultClient.Get(url) }

// Head calls [Client.Head] of [DefaultClient].
func Head(url string) (resp *Response, err error) { return DefaultClient.Head(url) }

// Post calls [Client.Post] of [DefaultClient].
func Post(url, contentType string, body io.Reader) (resp *Response, err error) {
	return DefaultClient.Post(url, contentType, body)
}

// PostForm calls [Client.PostForm] of [DefaultClient].
func PostForm(url string, data url.Values) (resp *Response, err error) {
	return DefaultClient.PostForm(url, data)
}

// Get makes a GET request with [Client.Do].
func (c *Client) Get(url string) (resp *Response, err error) {
	return c.call(MethodGet, url, nil, Header{})
}

// Head makes a HEAD request with [Client.Do].
func (c *Client) Head(url string) (resp *Response, err error) {
	return c.call(MethodHead, url, nil, Header{})
}

// Post makes a POST request with [Client.Do]. The body is treated as by [NewRequest].
func (c *Client) Post(url, contentType string, body io.Reader) (resp *Response, err error) {
	return c.call(MethodPost, url, body, Header{"Content-Type": {contentType}})
}

// PostForm posts values as application/x-www-form-urlencoded.
func (c *Client) PostForm(url string, data url.Values) (resp *Response, err error) {
	return c.Post(url, "application/x-www-form-urlencoded", strings.NewReader(data.Encode()))
}

func (c *Client) call(method, url string, body io.Reader, header Header) (*Response, error) {
	r, err := NewRequest(method, url, body)
	if err != nil {
		return nil, err
	}
	r.Header = header
	return c.Do(r)
}

// CloseIdleConnections calls that method of the transport, if it has one.
func (c *Client) CloseIdleConnections() { closeIdleConnections(c.transport()) }

func closeIdleConnections(transport RoundTripper) {
	if pooled, ok := transport.(interface{ CloseIdleConnections() }); ok {
		pooled.CloseIdleConnections()
	}
}

func (c *Client) transport() RoundTripper {
	if c.Transport == nil {
		return DefaultTransport
	}
	return c.Transport
}

// Do sends a request, follows redirects, and returns the last response, whose body the caller must close.
// No status is an error. Errors are of type [*url.Error], and come with a response only if CheckRedirect refused it.
//
// After 301, 302 and 303 the next request is a GET, or still a HEAD, without a body. After 307 and 308 it is the same
// again, which needs GetBody if there is a body. The fields of the first request go along, but its credentials and
// cookies only to the same host and its subdomains.
func (c *Client) Do(req *Request) (*Response, error) {
	chain := redirectChain{client: c, first: req}
	if req.URL == nil {
		req.closeBody()
		return nil, chain.failure("", errors.New("http: nil Request.URL"))
	}
	for deadline := deadlineIn(c.Timeout); ; {
		response, err := c.send(req, deadline)
		if err != nil {
			return nil, chain.failure(withoutPassword(req.URL), err)
		}
		if !isFollowable(response, chain.first) {
			return response, nil
		}
		next, err := chain.follow(req, response)
		if next == nil {
			if err != nil && !chain.refused {
				response = nil
			}
			return response, err
		}
		req = next
	}
}

func withoutPassword(u *url.URL) string {
	if _, has := u.User.Password(); has {
		return strings.Replace(u.String(), u.User.String()+"@", u.User.Username()+":***@", 1)
	}
	return u.String()
}

// send makes one round trip.
func (c *Client) send(req *Request, deadline time.Time) (*Response, error) {
	transport := c.transport()
	if transport == nil || req.RequestURI != "" {
		req.closeBody()
		if transport == nil {
			return nil, errors.New("http: no Client.Transport or DefaultTransport")
		}
		return nil, errors.New("http: Request.RequestURI can't be set in client requests")
	}
	site := req.URL
	if c.Jar != nil && req.Host != "" && req.Host != site.Host {
		site = new(*site)
		site.Host = req.Host
	}
	response, err := roundTripBefore(deadline, transport, c.decorate(req, site))
	if err != nil {
		if record, ok := err.(tls.RecordHeaderError); ok && string(record.RecordHeader[:]) == "HTTP/" {
			err = ErrSchemeMismatch
		}
		return nil, err
	}
	if c.Jar != nil {
		if cookies := response.Cookies(); len(cookies) > 0 {
			c.Jar.SetCookies(site, cookies)
		}
	}
	return response, nil
}

// decorate returns req, or a copy with the jar's cookies and the URL's credentials.
func (c *Client) decorate(req *Request, site *url.URL) *Request {
	var cookies []*Cookie
	if c.Jar != nil {
		cookies = c.Jar.Cookies(site)
	}
	authorize := req.URL.User != nil && req.Header.first("Authorization") == ""
	if len(cookies) == 0 && !authorize && req.Header != nil {
		return req
	}
	req = new(*req)
	if req.Header = req.Header.Clone(); req.Header == nil {
		req.Header = Header{}
	}
	for _, cookie := range cookies {
		req.AddCookie(cookie)
	}
	if authorize {
		req.Header["Authorization"] = []string{basicCredentials(req.URL.User)}
	}
	return req
}

// checkedRoundTrip makes sure of a response with a body, or an error.
func checkedRoundTrip(transport RoundTripper, req *Request) (*Response, error) {
	response, err := transport.RoundTrip(req)
	switch {
	case err != nil:
		return nil, err
	case response == nil:
		return nil, fmt.Errorf("http: RoundTripper implementation (%T) returned a nil *Response with a nil error", transport)
	case response.Body != nil:
	case response.ContentLength > 0 && req.Method != MethodHead:
		const format = "http: RoundTripper implementation (%T) returned a *Response with content length %d but a nil Body"
		return nil, fmt.Errorf(format, transport, response.ContentLength)
	default:
		response.Body = NoBody
	}
	return response, nil
}

func roundTripBefore(deadline time.Time, transport RoundTripper, req *Request) (*Response, error) {
	if deadline.IsZero() {
		return checkedRoundTrip(transport, req)
	}
	ctx, cancel := context.WithDeadline(req.Context(), deadline)
	req = req.WithContext(ctx)
	limit := &timedBody{deadline: deadline, release: cancel}
	// Other transports may be older than contexts.
	if _, own := transport.(*Transport); !own || checkDestination(req.URL) != nil {
		req.Cancel = cmp.Or(req.Cancel, ctx.Done())
		if old, ok := transport.(interface{ CancelRequest(*Request) }); ok {
			timer := time.AfterFunc(time.Until(deadline), func() { old.CancelRequest(req) })
			limit.release = func() { timer.Stop(); cancel() }
		}
	}
	response, err := checkedRoundTrip(transport, req)
	if err != nil {
		limit.release()
		return nil, limit.explain(err, " (Client.Timeout exceeded while awaiting headers)")
	}
	limit.body, response.Body = response.Body, limit
	return response, nil
}

// A timedBody is a response's body under Client.Timeout.
type timedBody struct {
	body     io.ReadCloser
	deadline time.Time
	release  func()
}

func (b *timedBody) explain(err error, when string) error {
	if err == nil || err == io.EOF || time.Now().Before(b.deadline) {
		return err
	}
	return &expiry{err.Error() + when}
}

func (b *timedBody) Read(p []byte) (int, error) {
	n, err := b.body.Read(p)
	return n, b.explain(err, " (Client.Timeout or context cancellation while reading body)")
}

func (b *timedBody) Close() error {
	defer b.release()
	return b.body.Close()
}

func (chain *redirectChain) failure(address string, err error) error {
	method := chain.first.method()
	return &url.Error{Op: method[:1] + syntax.Lower(method[1:]), URL: address, Err: err}
}
