package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"internal/godebug"
	"io"
	"log"
	"net"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// DefaultMaxHeaderBytes is the limit on the head of a request if Server.MaxHeaderBytes sets none.
const DefaultMaxHeaderBytes = 1 << 20

// A Server answers requests on connections that it accepts. Its zero value works, but has no time limits.
// Set its fields before it starts.
type Server struct {
	// Addr is the "host:port" for the ListenAndServe methods. Empty means port 80 or 443 of all interfaces.
	Addr string

	// Handler answers the requests. Nil means DefaultServeMux.
	Handler Handler

	// DisableGeneralOptionsHandler passes "OPTIONS *" to Handler, which otherwise never sees it.
	DisableGeneralOptionsHandler bool

	// TLSConfig is copied by [Server.ServeTLS].
	TLSConfig *tls.Config

	// ReadTimeout, if positive, limits the reading of a whole request.
	ReadTimeout time.Duration

	// ReadHeaderTimeout, if positive, limits the reading of a request's head. Zero means ReadTimeout.
	ReadHeaderTimeout time.Duration

	// WriteTimeout, if positive, limits the time from the end of a request's head to the end of its response.
	WriteTimeout time.Duration

	// IdleTimeout, if positive, limits the wait for another request on a connection. Zero means ReadTimeout.
	IdleTimeout time.Duration

	// MaxHeaderBytes limits the request line and header. A longer head is answered with status 431.
	MaxHeaderBytes int

	// TLSNextProto holds functions that serve a connection for which TLS negotiated the protocol of that name.
	// The connection is closed when they return. Unless Protocols is set, a map without "h2" turns HTTP/2 off.
	TLSNextProto map[string]func(*Server, *tls.Conn, Handler)

	// ConnState is told each new state of each connection.
	ConnState func(net.Conn, ConnState)

	// ErrorLog receives failures to accept, failed handshakes and the faults of handlers. Nil means package log.
	ErrorLog *log.Logger

	// BaseContext returns the context from which those of a listener's requests derive.
	BaseContext func(net.Listener) context.Context

	// ConnContext derives from that the context for the requests of one connection.
	ConnContext func(ctx context.Context, c net.Conn) context.Context

	// HTTP2 tunes HTTP/2.
	HTTP2 *HTTP2Config

	// Protocols says what the server speaks. Nil means HTTP/1, and HTTP/2 over TLS.
	Protocols *Protocols

	prepared    sync.Once
	closing     atomic.Bool
	noKeepAlive atomic.Bool
	accepting   sync.WaitGroup

	mu         sync.Mutex
	listeners  map[*onceListener]bool
	conns      map[*serverConn]bool
	emptied    chan struct{} // closed when no connection is left, if Shutdown waits for that
	onShutdown []func()
}

type contextKey struct{ name string }

func (k *contextKey) String() string { return "net/http context value " + k.name }

// Keys for the values in the context of a request that a server received.
var (
	ServerContextKey    = &contextKey{"http-server"} // the *Server
	LocalAddrContextKey = &contextKey{"local-addr"}  // the net.Addr at which the connection arrived
)

// ListenAndServe runs a [Server] with this address and handler, and returns why it stopped.
func ListenAndServe(addr string, handler Handler) error {
	return (&Server{Addr: addr, Handler: handler}).ListenAndServe()
}

// ListenAndServeTLS is like [ListenAndServe] with TLS; see [Server.ServeTLS] for the files.
func ListenAndServeTLS(addr, certFile, keyFile string, handler Handler) error {
	return (&Server{Addr: addr, Handler: handler}).ListenAndServeTLS(certFile, keyFile)
}

// Serve runs a [Server] with this handler on a listener, and returns why it stopped.
func Serve(l net.Listener, handler Handler) error { return (&Server{Handler: handler}).Serve(l) }

// ServeTLS is like [Serve] with TLS; see [Server.ServeTLS] for the files.
func ServeTLS(l net.Listener, handler Handler, certFile, keyFile string) error {
	return (&Server{Handler: handler}).ServeTLS(l, certFile, keyFile)
}

func (s *Server) listen(defaultAddr string) (net.Listener, error) {
	if s.closing.Load() {
		return nil, ErrServerClosed
	}
	return net.Listen("tcp", cmp.Or(s.Addr, defaultAddr))
}

// ListenAndServe listens at Addr and calls [Server.Serve].
func (s *Server) ListenAndServe() error {
	listener, err := s.listen(":http")
	if err != nil {
		return err
	}
	return s.Serve(listener)
}

// ListenAndServeTLS listens at Addr and calls [Server.ServeTLS].
func (s *Server) ListenAndServeTLS(certFile, keyFile string) error {
	listener, err := s.listen(":https")
	if err != nil {
		return err
	}
	defer listener.Close()
	return s.ServeTLS(listener, certFile, keyFile)
}

// ServeTLS is like [Server.Serve] with TLS. The PEM files hold the certificate, followed by its chain, and its key.
// Their names may be empty if TLSConfig provides certificates.
func (s *Server) ServeTLS(l net.Listener, certFile, keyFile string) error {
	s.prepared.Do(s.enableHTTP2)
	config := cloneTLSConfig(s.TLSConfig)
	config.NextProtos = s.protocols().offer(config.NextProtos)
	provided := len(config.Certificates) > 0 || config.GetCertificate != nil || config.GetConfigForClient != nil
	if certFile+keyFile != "" || !provided {
		certificate, err := tls.LoadX509KeyPair(certFile, keyFile)
		if err != nil {
			return err
		}
		config.Certificates = []tls.Certificate{certificate}
	}
	return s.Serve(tls.NewListener(l, config))
}

func cloneTLSConfig(config *tls.Config) *tls.Config {
	if config == nil {
		return new(tls.Config)
	}
	return config.Clone()
}

func (s *Server) protocols() Protocols {
	p := Protocols{http1: true, http2: s.TLSNextProto == nil || s.TLSNextProto["h2"] != nil}
	if s.Protocols != nil {
		p = *s.Protocols
	}
	if s.TLSNextProto["h2"] == nil && godebug.Value("http2server") == "0" {
		p.http2 = false
	}
	return p
}

func (s *Server) enableHTTP2() {
	if !s.protocols().http2 || s.TLSNextProto["h2"] != nil {
		return
	}
	if s.TLSNextProto == nil {
		s.TLSNextProto = map[string]func(*Server, *tls.Conn, Handler){}
	}
	s.TLSNextProto["h2"] = serveNegotiatedHTTP2
}

// Serve accepts connections and serves each in a goroutine, until that fails or the server is closed.
// It closes l and returns an error, [ErrServerClosed] in the second case.
//
// A listener from package tls must itself offer "h2" if HTTP/2 is wanted.
func (s *Server) Serve(l net.Listener) error {
	listener := &onceListener{Listener: l}
	defer listener.Close()
	s.prepared.Do(func() {
		if s.TLSConfig == nil || slices.Contains(s.TLSConfig.NextProtos, "h2") {
			s.enableHTTP2()
		}
	})
	if !s.addListener(listener) {
		return ErrServerClosed
	}
	defer s.removeListener(listener)
	base := context.Background()
	if s.BaseContext != nil {
		if base = s.BaseContext(l); base == nil {
			panic("BaseContext returned a nil context")
		}
	}
	base = context.WithValue(base, ServerContextKey, s)
	protocols := s.protocols()
	for pause := time.Duration(0); ; {
		conn, err := l.Accept()
		switch failure, _ := err.(net.Error); {
		case err == nil:
			pause = 0
			go s.newConn(base, conn).serve(protocols)
		case s.closing.Load():
			return ErrServerClosed
		case failure != nil && failure.Temporary(): // such as too many open files
			pause = min(max(2*pause, 5*time.Millisecond), time.Second)
			s.logf("http: Accept error: %v; retrying in %v", err, pause)
			time.Sleep(pause)
		default:
			return err
		}
	}
}

// dispatch calls the handler for a request of any version.
func (s *Server) dispatch(w ResponseWriter, r *Request) {
	switch {
	case r.RequestURI == "*" && r.Method == MethodOptions && !s.DisableGeneralOptionsHandler:
		w.Header()["Content-Length"] = []string{"0"}
		io.Copy(io.Discard, MaxBytesReader(w, r.Body, 4<<10))
	case s.Handler != nil:
		s.Handler.ServeHTTP(w, r)
	default:
		DefaultServeMux.ServeHTTP(w, r)
	}
}

func (s *Server) maxHeaderBytes() int {
	if s.MaxHeaderBytes <= 0 {
		return DefaultMaxHeaderBytes
	}
	return s.MaxHeaderBytes
}

func (s *Server) headerTimeout() time.Duration { return cmp.Or(s.ReadHeaderTimeout, s.ReadTimeout) }
func (s *Server) idleTimeout() time.Duration   { return cmp.Or(s.IdleTimeout, s.ReadTimeout) }

// deadlineIn returns no deadline for a limit that is not positive.
func deadlineIn(limit time.Duration) (deadline time.Time) {
	if limit > 0 {
		deadline = time.Now().Add(limit)
	}
	return deadline
}

// serverOf returns the server that received r, or nil, with which logging still works.
func serverOf(r *Request) *Server {
	s, _ := r.Context().Value(ServerContextKey).(*Server)
	return s
}

func (s *Server) logf(format string, arguments ...any) {
	logger := log.Default()
	if s != nil && s.ErrorLog != nil {
		logger = s.ErrorLog
	}
	logger.Printf(format, arguments...)
}

// logMisuse logs a handler's mistake, with the nearest caller outside this package.
func (s *Server) logMisuse(mistake string) {
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers)])
	frame, more := frames.Next()
	for more && strings.HasPrefix(frame.Function, "net/http.") {
		frame, more = frames.Next()
	}
	s.logf("http: %s from %s (%s:%d)", mistake, frame.Function, path.Base(frame.File), frame.Line)
}

// logPanic takes the result of recover.
func (s *Server) logPanic(protocol, client string, value any) {
	if value != nil && value != ErrAbortHandler {
		stack := make([]byte, 64<<10)
		s.logf("%s: panic serving %s: %v\n%s", protocol, client, value, stack[:runtime.Stack(stack, false)])
	}
}
