package httputil

import (
	"net"
	"net/http"
	"net/url"
	"strings"

	"net/http/internal/syntax"
)

// A ProxyRequest is what the Rewrite function of a [ReverseProxy] works on.
type ProxyRequest struct {
	In  *http.Request // as received; leave it alone
	Out *http.Request // to be sent; change or replace it
}

// SetURL sends the request to the scheme and host of target, with target's path and query before its own.
// The Host field then names the target too; to keep the client's, set Out.Host afterwards.
func (r *ProxyRequest) SetURL(target *url.URL) {
	retarget(r.Out.URL, target)
	r.Out.Host = ""
}

// SetXForwarded tells the backend about the client: it appends its address to the X-Forwarded-For of Out,
// and sets X-Forwarded-Host and X-Forwarded-Proto.
func (r *ProxyRequest) SetXForwarded() {
	header, scheme := r.Out.Header, "https"
	if r.In.TLS == nil {
		scheme = "http"
	}
	if !r.appendClient() {
		header.Del(forwardedFor)
	}
	header.Set("X-Forwarded-Proto", scheme)
	header.Set("X-Forwarded-Host", r.In.Host)
}

const forwardedFor = "X-Forwarded-For"

func (r *ProxyRequest) appendClient() (known bool) {
	ip, _, err := net.SplitHostPort(r.In.RemoteAddr)
	if err == nil {
		r.Out.Header.Add(forwardedFor, ip)
		r.Out.Header.Set(forwardedFor, strings.Join(r.Out.Header[forwardedFor], ", "))
	}
	return err == nil
}

func retarget(u, target *url.URL) {
	join := func(front, back string) string {
		return strings.TrimSuffix(front, "/") + "/" + strings.TrimPrefix(back, "/")
	}
	if u.RawPath+target.RawPath != "" {
		u.RawPath = join(target.EscapedPath(), u.EscapedPath())
		u.Path, _ = url.PathUnescape(u.RawPath)
	} else {
		u.Path = join(target.Path, u.Path)
	}
	if u.RawQuery != "" && target.RawQuery != "" {
		u.RawQuery = "&" + u.RawQuery
	}
	u.Scheme, u.Host, u.RawQuery = target.Scheme, target.Host, target.RawQuery+u.RawQuery
}

// dropHopFields removes the fields that concern just one connection (RFC 9110, section 7.6.1).
func dropHopFields(header http.Header) {
	const always = "Connection,Keep-Alive,Proxy-Authenticate,Proxy-Authorization,Proxy-Connection," +
		"Te,Trailer,Transfer-Encoding,Upgrade"
	for name := range syntax.Elements(append([]string{always}, header["Connection"]...)...) {
		header.Del(name)
	}
}

// upgradeOf returns the protocol that a message switches to, or "".
func upgradeOf(header http.Header) string {
	if syntax.HasToken("upgrade", header["Connection"]...) {
		return header.Get("Upgrade")
	}
	return ""
}

// dropUnparsable keeps a backend from seeing parameters that the proxy could not.
func dropUnparsable(u *url.URL) {
	if values, err := url.ParseQuery(u.RawQuery); err != nil {
		u.RawQuery = values.Encode()
	}
}

// outgoing makes the request for the backend, from a copy of the client's.
func (p *ReverseProxy) outgoing(r *ProxyRequest) {
	if r.Out.Header == nil {
		r.Out.Header = http.Header{}
	}
	if p.Director != nil {
		if p.Director(r.Out); r.Out.Form != nil {
			dropUnparsable(r.Out.URL)
		}
	}
	header, upgrade := r.Out.Header, upgradeOf(r.Out.Header)
	dropHopFields(header)
	if r.Out.Close = false; upgrade != "" {
		header["Connection"], header["Upgrade"] = []string{"Upgrade"}, []string{upgrade}
	}
	if syntax.HasToken("trailers", r.In.Header["Te"]...) {
		header["Te"] = []string{"trailers"}
	}
	if p.Rewrite != nil {
		for _, claim := range [...]string{"Forwarded", forwardedFor, "X-Forwarded-Host", "X-Forwarded-Proto"} {
			delete(header, claim)
		}
		dropUnparsable(r.Out.URL)
		p.Rewrite(r)
	} else if earlier, present := header[forwardedFor]; earlier != nil || !present {
		r.appendClient()
	}
	if _, present := r.Out.Header["User-Agent"]; !present {
		r.Out.Header["User-Agent"] = []string{""} // or the transport would name itself
	}
}
