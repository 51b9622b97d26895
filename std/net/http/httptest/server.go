package httptest

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"log"
	"maps"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"
)

// A Server is an [http.Server] on a free port of the loopback interface.
type Server struct {
	URL      string // such as "http://127.0.0.1:41234"
	Listener net.Listener

	// EnableHTTP2, set before StartTLS, makes the server and its client speak HTTP/2.
	EnableHTTP2 bool

	// TLS may be set before StartTLS, which replaces it with a completed copy.
	TLS *tls.Config

	// Config may be changed before the server starts.
	Config *http.Server

	certificate *x509.Certificate
	client      *http.Client
	running     sync.WaitGroup // the listener and each connection

	mu      sync.Mutex
	conns   map[net.Conn]http.ConnState
	closing bool
}

// NewServer starts a server. The caller must close it.
func NewServer(handler http.Handler) *Server {
	s := NewUnstartedServer(handler)
	s.Start()
	return s
}

// NewTLSServer starts a server with TLS. The caller must close it.
func NewTLSServer(handler http.Handler) *Server {
	s := NewUnstartedServer(handler)
	s.StartTLS()
	return s
}

// NewUnstartedServer returns a server to adjust, and then to start with [Server.Start] or [Server.StartTLS].
func NewUnstartedServer(handler http.Handler) *Server {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		listener = must(net.Listen("tcp6", "[::1]:0"))
	}
	return &Server{Listener: listener, Config: &http.Server{Handler: handler}}
}

// Start starts the server without TLS.
func (s *Server) Start() { s.start("http", "80", new(http.Transport)) }

// StartTLS starts the server with TLS. Unless s.TLS has a certificate, it uses one for the loopback addresses,
// example.com and its subdomains.
func (s *Server) StartTLS() {
	if s.TLS = s.TLS.Clone(); s.TLS == nil {
		s.TLS = new(tls.Config)
	}
	if s.TLS.NextProtos == nil {
		if s.TLS.NextProtos = []string{"http/1.1"}; s.EnableHTTP2 {
			s.TLS.NextProtos = []string{"h2"}
		}
	}
	if len(s.TLS.Certificates) == 0 {
		s.TLS.Certificates = []tls.Certificate{testCertificate()}
	}
	s.certificate = must(x509.ParseCertificate(s.TLS.Certificates[0].Certificate[0]))
	trust := &tls.Config{RootCAs: x509.NewCertPool()}
	trust.RootCAs.AddCert(s.certificate)
	s.Listener = tls.NewListener(s.Listener, s.TLS)
	s.start("https", "443", &http.Transport{TLSClientConfig: trust, ForceAttemptHTTP2: s.EnableHTTP2})
}

func (s *Server) start(scheme, defaultPort string, transport *http.Transport) {
	if s.URL != "" {
		panic("Server already started")
	}
	address := s.Listener.Addr().String()
	transport.DialContext = func(ctx context.Context, network, wanted string) (net.Conn, error) {
		if transport.Dial != nil { // a test has set it, and it would otherwise lose to this function
			return transport.Dial(network, wanted)
		}
		if strings.HasSuffix("."+wanted, ".example.com:"+defaultPort) {
			wanted = address
		}
		return new(net.Dialer).DialContext(ctx, network, wanted)
	}
	s.URL, s.client = scheme+"://"+address, &http.Client{Transport: transport}
	s.conns = map[net.Conn]http.ConnState{}
	observer := s.Config.ConnState
	s.Config.ConnState = func(conn net.Conn, state http.ConnState) {
		if s.track(conn, state) {
			defer s.running.Done()
		}
		if observer != nil {
			observer(conn, state)
		}
	}
	s.running.Go(func() { s.Config.Serve(s.Listener) })
}

func isUnused(state http.ConnState) bool { return state == http.StateNew || state == http.StateIdle }

// track reports whether the server is done with a connection.
func (s *Server) track(conn net.Conn, state http.ConnState) (done bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, known := s.conns[conn]
	switch {
	case state == http.StateClosed || state == http.StateHijacked:
		delete(s.conns, conn)
		return known
	case state == http.StateNew:
		s.running.Add(1)
	case !known:
		return false
	}
	if s.conns[conn] = state; s.closing && state == http.StateNew {
		go conn.Close()
	}
	return false
}

// Certificate returns the server's certificate, or nil without TLS.
func (s *Server) Certificate() *x509.Certificate { return s.certificate }

// Client returns a client that trusts the server, and that reaches it as example.com and its subdomains too.
func (s *Server) Client() *http.Client { return s.client }

// CloseClientConnections closes all the server's connections, except hijacked ones.
func (s *Server) CloseClientConnections() {
	for conn := range s.snapshot() {
		conn.Close()
	}
}

func (s *Server) snapshot() map[net.Conn]http.ConnState {
	s.mu.Lock()
	defer s.mu.Unlock()
	return maps.Clone(s.conns)
}

// Close stops the server, and waits for its requests to end.
func (s *Server) Close() {
	s.mu.Lock()
	first := !s.closing
	s.closing = true
	s.mu.Unlock()
	if first {
		s.Listener.Close()
		s.Config.SetKeepAlivesEnabled(false) // which closes each connection when it is idle
	}
	for conn, state := range s.snapshot() {
		if isUnused(state) {
			conn.Close()
		}
	}
	new(http.Client).CloseIdleConnections()
	if s.client != nil {
		s.client.CloseIdleConnections()
	}
	warning := time.AfterFunc(5*time.Second, func() {
		for conn, state := range s.snapshot() {
			log.Printf("httptest.Server blocked in Close after 5 seconds: connection from %v is %v", conn.RemoteAddr(), state)
		}
	})
	defer warning.Stop()
	s.running.Wait()
}
