package http

import (
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"net/http/internal/route"
	"net/http/internal/syntax"
)

// Error answers with a status and a line of plain text. It replaces the fields that describe the body,
// which may have been set for another one. The handler should write nothing more.
func Error(w ResponseWriter, error string, code int) {
	header := w.Header()
	delete(header, "Content-Length")
	header["Content-Type"] = []string{plainText}
	header["X-Content-Type-Options"] = []string{"nosniff"}
	w.WriteHeader(code)
	io.WriteString(w, error+"\n")
}

// NotFound answers with status 404.
func NotFound(w ResponseWriter, r *Request) { Error(w, "404 page not found", StatusNotFound) }

// NotFoundHandler returns [NotFound] as a handler.
func NotFoundHandler() Handler { return HandlerFunc(NotFound) }

// Redirect answers with a 3xx status and a Location, which may be relative to the request's path.
// Unless the header has a Content-Type, even a nil one, a GET also receives a link in HTML.
func Redirect(w ResponseWriter, r *Request, url string, code int) {
	location, header := absoluteLocation(r, url), w.Header()
	header["Location"] = []string{escapeNonASCII(location)}
	linked := !header.has("Content-Type") && (r.Method == MethodGet || r.Method == MethodHead)
	if linked {
		header["Content-Type"] = []string{htmlText}
	}
	w.WriteHeader(code)
	if linked && r.Method == MethodGet {
		fmt.Fprintf(w, "<a href=\"%s\">%s</a>.\n\n", escapeHTML(location), StatusText(code))
	}
}

// absoluteLocation makes a location without a host into a clean, absolute path.
func absoluteLocation(r *Request, location string) string {
	if u, err := url.Parse(location); err != nil || u.Scheme != "" || u.Host != "" {
		return location
	}
	query := ""
	if mark := strings.IndexByte(location, '?'); mark >= 0 {
		location, query = location[:mark], location[mark:]
	}
	if !strings.HasPrefix(location, "/") {
		folder, _ := path.Split(r.URL.EscapedPath())
		location = folder + location
	}
	return route.Clean(location) + query
}

func escapeNonASCII(s string) string {
	if syntax.IsASCII(s) {
		return s
	}
	var escaped []byte
	for _, c := range []byte(s) {
		if c < 0x80 {
			escaped = append(escaped, c)
		} else {
			escaped = fmt.Appendf(escaped, "%%%x", c)
		}
	}
	return string(escaped)
}

func escapeHTML(s string) string {
	if !strings.ContainsAny(s, `"&'<>`) {
		return s
	}
	return strings.NewReplacer(`"`, "&#34;", "&", "&amp;", "'", "&#39;", "<", "&lt;", ">", "&gt;").Replace(s)
}

// RedirectHandler returns a handler that calls [Redirect].
func RedirectHandler(url string, code int) Handler { return &redirection{url, code} }

type redirection struct {
	location string
	code     int
}

func (h *redirection) ServeHTTP(w ResponseWriter, r *Request) { Redirect(w, r, h.location, h.code) }

// withOwnURL returns a shallow copy of r whose URL can be changed.
func (r *Request) withOwnURL() *Request {
	copied := new(*r)
	copied.URL = new(*r.URL)
	return copied
}

// StripPrefix returns a handler that takes prefix off the request's path and calls h.
// If the path does not begin with prefix, or spells it with escapes, the answer is 404.
func StripPrefix(prefix string, h Handler) Handler {
	if prefix == "" {
		return h
	}
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		plain, found := strings.CutPrefix(r.URL.Path, prefix)
		raw, foundRaw := strings.CutPrefix(r.URL.RawPath, prefix)
		if !found || !foundRaw && raw != "" {
			NotFound(w, r)
			return
		}
		r = r.withOwnURL()
		r.URL.Path, r.URL.RawPath = plain, raw
		h.ServeHTTP(w, r)
	})
}

// AllowQuerySemicolons returns a handler that turns the semicolons of a query into ampersands and calls h.
// A proxy that splits the query differently may then see other parameters than h does.
func AllowQuerySemicolons(h Handler) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		if query := strings.ReplaceAll(r.URL.RawQuery, ";", "&"); query != r.URL.RawQuery {
			r = r.withOwnURL()
			r.URL.RawQuery = query
		}
		h.ServeHTTP(w, r)
	})
}
