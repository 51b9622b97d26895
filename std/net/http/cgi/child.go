// Package cgi has both sides of the Common Gateway Interface (RFC 3875), in which a web server starts a program
// for each request: [Handler] for the server, and [Serve] for the program.
package cgi

import (
	"cmp"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"strings"

	"net/http/internal/gateway"
	"net/http/internal/syntax"
)

// Serve answers the request that this program was started for. Nil means [http.DefaultServeMux].
func Serve(handler http.Handler) error {
	r, err := Request()
	if err != nil {
		return err
	}
	if handler == nil {
		handler = http.DefaultServeMux
	}
	w := gateway.NewResponse(os.Stdout)
	handler.ServeHTTP(w, r)
	return w.FlushError()
}

// Request returns the request that the environment and standard input describe.
func Request() (*http.Request, error) {
	variables := map[string]string{}
	for _, entry := range os.Environ() {
		name, value, _ := strings.Cut(entry, "=")
		variables[name] = value
	}
	r, err := RequestFromMap(variables)
	if err != nil {
		return nil, err
	}
	if r.Body = http.NoBody; r.ContentLength > 0 {
		r.Body = io.NopCloser(io.LimitReader(os.Stdin, r.ContentLength))
	}
	return r, nil
}

// RequestFromMap returns the request that these CGI variables describe, without a body.
func RequestFromMap(params map[string]string) (*http.Request, error) {
	r := &http.Request{Method: params["REQUEST_METHOD"], Proto: params["SERVER_PROTOCOL"], Host: params["HTTP_HOST"], Close: true}
	r.RemoteAddr = net.JoinHostPort(params["REMOTE_ADDR"], cmp.Or(params["REMOTE_PORT"], "0"))
	r.Header, r.Trailer = headerOf(params), http.Header{}
	var knownVersion, knownLength bool
	if r.ProtoMajor, r.ProtoMinor, knownVersion = http.ParseHTTPVersion(r.Proto); r.Proto == "INCLUDED" {
		r.ProtoMajor, knownVersion = 1, true // a server-side include
	}
	r.ContentLength, knownLength = syntax.ParseLength(cmp.Or(params["CONTENT_LENGTH"], "0"))
	switch {
	case r.Method == "":
		return nil, errors.New("cgi: no REQUEST_METHOD in environment")
	case !knownVersion:
		return nil, errors.New("cgi: invalid SERVER_PROTOCOL version")
	case !knownLength:
		return nil, errors.New("cgi: bad CONTENT_LENGTH in environment: " + params["CONTENT_LENGTH"])
	}
	target, scheme := params["REQUEST_URI"], "http"
	if query := params["QUERY_STRING"]; target == "" {
		target = (&url.URL{Path: params["SCRIPT_NAME"] + params["PATH_INFO"], RawQuery: query}).String()
	}
	if secure := syntax.Lower(params["HTTPS"]); secure == "on" || secure == "1" {
		r.TLS, scheme = &tls.ConnectionState{HandshakeComplete: true}, "https"
	}
	var err error
	if r.URL, err = url.ParseRequestURI(cmp.Or(target, "/")); err != nil {
		return nil, errors.New("cgi: failed to parse REQUEST_URI into a URL: " + target)
	}
	if r.Host != "" {
		r.URL.Scheme, r.URL.Host = scheme, r.Host
	}
	return r, nil
}

func headerOf(variables map[string]string) http.Header {
	header := http.Header{}
	for variable, value := range variables {
		if name, ok := strings.CutPrefix(variable, "HTTP_"); ok && name != "HOST" {
			header.Add(strings.ReplaceAll(name, "_", "-"), value)
		}
	}
	if contentType := variables["CONTENT_TYPE"]; contentType != "" {
		header.Set("Content-Type", contentType)
	}
	return header
}
