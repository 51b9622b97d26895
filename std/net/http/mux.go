package http

import (
	"errors"
	"fmt"
	"internal/godebug"
	"net"
	"net/url"
	"runtime"
	"slices"
	"strings"
	"sync"

	"net/http/internal/route"
)

// A ServeMux passes each request to the handler whose pattern fits it best. Its zero value has no patterns.
//
// A pattern is "[METHOD ][HOST]/[PATH]". Without a method or host it matches any, and GET also matches HEAD.
// The path is compared by segments, each with its escapes undone:
//
//	/users/{id}       {id} is any one segment; see [Request.PathValue]
//	/files/{path...}  {path...} is all the rest
//	/static/          a final slash also matches all the rest
//	/static/{$}       only the path "/static/"
//
// Of two patterns that match a request, the one with a host wins, and otherwise the one that matches only some of
// the requests that the other does. If neither does, as with "GET /" and "/about", they cannot both be registered.
//
// A path with dot segments or repeated slashes is redirected to its clean form, and "/static" to "/static/" if
// only that has a pattern of its own. The port of the request's host is ignored.
//
// With GODEBUG=httpmuxgo121=1, patterns have no methods, wildcards or escapes, as before Go 1.22.
type ServeMux struct {
	mu     sync.RWMutex
	routes route.Table[registration]
}

type registration struct {
	handler Handler
	place   string // in the program's source
}

// DefaultServeMux is the mux that [Handle] adds to, and that a [Server] without a handler uses.
var DefaultServeMux = new(ServeMux)

var verbatimPatterns = sync.OnceValue(func() bool { return godebug.Value("httpmuxgo121") == "1" })

// NewServeMux returns an empty mux.
func NewServeMux() *ServeMux { return new(ServeMux) }

// Handle registers a handler with [DefaultServeMux].
func Handle(pattern string, handler Handler) { DefaultServeMux.register(pattern, handler) }

// HandleFunc registers a function with [DefaultServeMux].
func HandleFunc(pattern string, handler func(ResponseWriter, *Request)) {
	DefaultServeMux.register(pattern, HandlerFunc(handler))
}

// Handle registers a handler. It panics if the pattern is invalid or conflicts with an earlier one.
func (mux *ServeMux) Handle(pattern string, handler Handler) { mux.register(pattern, handler) }

// HandleFunc is [ServeMux.Handle] for a function.
func (mux *ServeMux) HandleFunc(pattern string, handler func(ResponseWriter, *Request)) {
	mux.register(pattern, HandlerFunc(handler))
}

// register must be called directly by an exported function, whose caller it records.
func (mux *ServeMux) register(text string, handler Handler) {
	if text == "" {
		panic(errors.New("http: invalid pattern"))
	}
	if f, isFunc := handler.(HandlerFunc); handler == nil || isFunc && f == nil {
		panic(errors.New("http: nil handler"))
	}
	pattern, err := route.Parse(text)
	if verbatimPatterns() {
		pattern = route.Verbatim(text)
	} else if err != nil {
		panic(fmt.Errorf("parsing %q: %w", text, err))
	}
	_, file, line, _ := runtime.Caller(2)
	place := fmt.Sprintf("%s:%d", file, line)
	mux.mu.Lock()
	defer mux.mu.Unlock()
	if rival, why := mux.routes.Add(pattern, registration{handler, place}); rival != nil {
		const format = "pattern %q (registered at %s) conflicts with pattern %q (registered at %s):\n%s"
		panic(fmt.Errorf(format, text, place, rival.Text, rival.Value.place, why))
	}
}

// Handler returns the handler for r and its pattern, and does not change r. The handler is never nil: it may
// be one that redirects, or, with an empty pattern, one that answers 404 or 405.
func (mux *ServeMux) Handler(r *Request) (h Handler, pattern string) {
	found := mux.find(r)
	return found.handler, found.text
}

// ServeHTTP calls the handler for r.
func (mux *ServeMux) ServeHTTP(w ResponseWriter, r *Request) {
	if r.RequestURI == "*" {
		if r.ProtoAtLeast(1, 1) {
			w.Header()["Connection"] = []string{"close"}
		}
		w.WriteHeader(StatusBadRequest)
		return
	}
	found := mux.find(r)
	r.Pattern, r.matched, r.matchedPath = found.text, found.pattern, found.path
	if r.pathValues != nil && found.pattern != nil {
		r.pathValues = found.pattern.Without(r.pathValues)
	}
	found.handler.ServeHTTP(w, r)
}

type routing struct {
	handler Handler
	text    string
	pattern *route.Pattern // nil if the mux answers by itself
	path    string
}

func (mux *ServeMux) find(r *Request) routing {
	asked := r.URL.EscapedPath()
	if verbatimPatterns() {
		asked = (&url.URL{Path: r.URL.Path}).EscapedPath()
	}
	mux.mu.RLock()
	defer mux.mu.RUnlock()
	host, path := r.Host, asked
	if r.Method != MethodConnect {
		path = route.Clean(asked)
	}
	if r.Method != MethodConnect && mux.routes.HasHosts() {
		if name, _, err := net.SplitHostPort(host); err == nil {
			host = name
		}
	}
	entry := mux.routes.Find(r.Method, host, path)
	if path != "" && !strings.HasSuffix(path, "/") && (entry == nil || !entry.Covers(path)) {
		if folder := mux.routes.Find(r.Method, host, path+"/"); folder != nil && folder.Covers(path+"/") {
			entry, path = folder, path+"/"
		}
	}
	switch {
	case path != asked:
		found := routing{handler: redirectToPath(path, r.URL.RawQuery)}
		if entry != nil {
			found.text = entry.Text
		}
		return found
	case entry == nil:
		return routing{handler: mux.refusal(host, path)}
	}
	return routing{entry.Value.handler, entry.Text, entry.Pattern, path}
}

func redirectToPath(escapedPath, query string) Handler {
	if query != "" {
		escapedPath += "?" + query
	}
	if strings.HasPrefix(escapedPath, "//") { // that would name another host
		escapedPath = route.Clean(escapedPath)
	}
	return RedirectHandler(escapedPath, StatusTemporaryRedirect)
}

// refusal answers 405 if another method would have matched, and otherwise 404.
func (mux *ServeMux) refusal(host, path string) Handler {
	methods := mux.routes.AppendMethods(nil, host, path)
	if !strings.HasSuffix(path, "/") {
		methods = mux.routes.AppendMethods(methods, host, path+"/")
	}
	if len(methods) == 0 {
		return NotFoundHandler()
	}
	slices.Sort(methods)
	allowed := strings.Join(slices.Compact(methods), ", ")
	return HandlerFunc(func(w ResponseWriter, _ *Request) {
		w.Header()["Allow"] = []string{allowed}
		Error(w, StatusText(StatusMethodNotAllowed), StatusMethodNotAllowed)
	})
}
