package http

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"net/http/internal/syntax"
)

// A redirectChain is the requests of one call of Client.Do.
type redirectChain struct {
	client   *Client
	first    *Request
	sent     []*Request
	header   Header // what the next request inherits
	dropBody bool
	refused  bool // by CheckRedirect
}

// keepsMethod reports whether a redirect asks for the same request again.
func keepsMethod(status int) bool {
	return status == StatusTemporaryRedirect || status == StatusPermanentRedirect
}

func isFollowable(response *Response, first *Request) bool {
	switch status := response.StatusCode; {
	case keepsMethod(status):
		if first.hasBody() && first.GetBody == nil {
			return false
		}
	case status < StatusMovedPermanently || status > StatusSeeOther:
		return false
	}
	return response.Header.first("Location") != ""
}

// follow returns the next request, or nil if the call ends here. Unless it is the result, the response is closed.
func (chain *redirectChain) follow(last *Request, response *Response) (*Request, error) {
	location := response.Header.first("Location")
	next, err := chain.nextRequest(last, response, location)
	if err != nil {
		response.Body.Close()
		return nil, chain.failure(withoutPassword(last.URL), err)
	}
	chain.sent = append(chain.sent, last)
	if check := chain.client.CheckRedirect; check != nil {
		err = check(next, chain.sent)
	} else if len(chain.sent) >= 10 {
		err = errors.New("stopped after 10 redirects")
	}
	if err != nil {
		next.closeBody()
	}
	if err == ErrUseLastResponse {
		return nil, nil
	}
	const worthReading = 2 << 10 // to keep the connection
	if response.ContentLength <= worthReading {
		io.CopyN(io.Discard, response.Body, worthReading)
	}
	response.Body.Close()
	if chain.refused = err != nil; chain.refused {
		return nil, chain.failure(location, err)
	}
	return next, nil
}

func (chain *redirectChain) nextRequest(last *Request, response *Response, location string) (*Request, error) {
	target, err := last.URL.Parse(location)
	if err != nil {
		return nil, fmt.Errorf("failed to parse Location header %q: %v", location, err)
	}
	first := chain.first
	next := &Request{Method: last.Method, URL: target, Response: response, Cancel: first.Cancel, ctx: first.ctx}
	if written, _ := url.Parse(location); written != nil && !written.IsAbs() && written.Host == "" && last.Host != last.URL.Host {
		next.Host = last.Host
	}
	if !keepsMethod(response.StatusCode) {
		if chain.dropBody = true; last.Method != MethodHead {
			next.Method = MethodGet
		}
	}
	chain.reviseHeader(target, response)
	next.Header = chain.header.Clone()
	if downgrade := last.URL.Scheme == "https" && target.Scheme == "http"; !downgrade && next.Referer() == "" {
		referer := *last.URL
		referer.User = nil
		next.Header["Referer"] = []string{referer.String()}
	}
	if !chain.dropBody && first.GetBody != nil {
		next.GetBody, next.ContentLength = first.GetBody, first.ContentLength
		next.Body, err = first.GetBody()
	}
	return next, err
}

// reviseHeader drops for good the fields that must not go to target.
func (chain *redirectChain) reviseHeader(target *url.URL, response *Response) {
	if chain.header == nil {
		if chain.header = chain.first.Header.Clone(); chain.header == nil {
			chain.header = Header{}
		}
	}
	trusted := isSameOrSubdomain(target, chain.first.URL)
	for name := range chain.header {
		switch CanonicalHeaderKey(name) {
		case "Authorization", "Cookie", "Cookie2", "Proxy-Authenticate", "Proxy-Authorization", "Www-Authenticate":
			if !trusted {
				delete(chain.header, name)
			}
		case "Content-Encoding", "Content-Language", "Content-Location", "Content-Type":
			if chain.dropBody {
				delete(chain.header, name)
			}
		}
	}
	if chain.client.Jar != nil && chain.header.has("Cookie") {
		chain.dropCookies(response.Cookies())
	}
}

// dropCookies removes the program's own cookies that the jar has taken over.
func (chain *redirectChain) dropCookies(set []*Cookie) {
	if len(set) == 0 {
		return
	}
	holder := Request{Header: chain.header}
	own := holder.Cookies()
	delete(chain.header, "Cookie")
	for _, cookie := range own {
		if !slices.ContainsFunc(set, func(other *Cookie) bool { return other.Name == cookie.Name }) {
			holder.AddCookie(cookie)
		}
	}
}

func isSameOrSubdomain(u, parent *url.URL) bool {
	host, domain := syntax.Lower(asciiHostname(u)), syntax.Lower(asciiHostname(parent))
	isAddress := strings.ContainsAny(host, ":%") // whose zone could end like a domain
	return host == domain || !isAddress && strings.HasSuffix(host, "."+domain)
}

func asciiHostname(u *url.URL) string {
	if host, err := syntax.HostToASCII(u.Hostname()); err == nil {
		return host
	}
	return u.Hostname()
}
