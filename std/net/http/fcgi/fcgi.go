// Package fcgi serves requests that a web server passes on by FastCGI, in the role of responder.
package fcgi

import (
	"bufio"
	"context"
	"errors"
	"io"
	"log"
	"maps"
	"net"
	"net/http"
	"net/http/cgi"
	"os"
	"runtime/debug"
	"strings"
	"sync"

	"net/http/internal/gateway"
)

// Errors of reading a request's body.
var (
	ErrConnClosed     = errors.New("fcgi: connection to web server closed")
	ErrRequestAborted = errors.New("fcgi: request aborted by web server")
)

const (
	maxParamsSize = 1 << 20
	maxRequests   = 1000 // at once on a connection
)

// Serve accepts connections until that fails. A nil listener means the socket that is standard input,
// and a nil handler [http.DefaultServeMux].
func Serve(l net.Listener, handler http.Handler) (err error) {
	if handler == nil {
		handler = http.DefaultServeMux
	}
	if l == nil {
		if l, err = net.FileListener(os.Stdin); err != nil {
			return err
		}
		defer l.Close()
	}
	for {
		conn, err := l.Accept()
		if err != nil {
			return err
		}
		go (&session{conn: conn, handler: handler, calls: map[uint16]*call{}}).serve()
	}
}

type envKey struct{}

// ProcessEnv returns the variables of a request that the request itself does not express, such as REMOTE_USER.
func ProcessEnv(r *http.Request) map[string]string {
	env, _ := r.Context().Value(envKey{}).(map[string]string)
	return env
}

func isExpressed(name, _ string) bool {
	const expressed = " CONTENT_LENGTH CONTENT_TYPE HTTPS PATH_INFO QUERY_STRING REMOTE_ADDR REMOTE_HOST REMOTE_PORT" +
		" REQUEST_METHOD REQUEST_URI SCRIPT_NAME SERVER_PROTOCOL "
	return strings.HasPrefix(name, "HTTP_") || strings.Contains(expressed, " "+name+" ")
}

// A session is one connection, which may carry several requests at once.
type session struct {
	conn    net.Conn
	handler http.Handler
	writing sync.Mutex

	mu    sync.Mutex
	calls map[uint16]*call
}

// A call is one request. As a writer it is the stream of the response.
type call struct {
	session  *session
	id       uint16
	keepConn bool
	params   []byte
	body     *io.PipeWriter // nil until the handler starts
	cancel   context.CancelFunc
}

func (s *session) send(r record) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err := s.conn.Write(r.encode())
	return err
}

func (s *session) serve() {
	var r record
	for in := bufio.NewReader(s.conn); r.read(in) == nil && s.handle(r) == nil; {
	}
	s.conn.Close()
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range s.calls {
		if c.body != nil {
			c.interrupt(ErrConnClosed)
		}
	}
}

func (s *session) handle(r record) error {
	s.mu.Lock()
	c, count := s.calls[r.id], len(s.calls)
	s.mu.Unlock()
	switch {
	case r.kind == getValues:
		return s.send(record{getValuesResult, 0, []byte("\x0f\x01FCGI_MPXS_CONNS1")})
	case r.id == 0:
		return s.send(record{unknownType, 0, []byte{0: r.kind, 7: 0}})
	case r.kind == beginRequest && (c != nil || len(r.content) != 8):
		return errMalformed
	case r.kind == beginRequest:
		s.begin(r, count)
	case c == nil: // it has just ended
	case r.kind == params && c.body == nil:
		return c.addParams(r.content)
	case r.kind == stdin && c.body != nil && len(r.content) > 0:
		c.body.Write(r.content) // which waits for the handler: FastCGI has no flow control
	case r.kind == stdin && c.body != nil:
		c.body.Close()
	case r.kind == abortRequest && c.body != nil:
		c.interrupt(ErrRequestAborted)
	case r.kind == abortRequest:
		c.end(statusComplete)
	}
	return nil
}

func (s *session) begin(r record, others int) {
	c := &call{session: s, id: r.id, keepConn: r.content[2]&flagKeepConn != 0}
	switch {
	case r.content[0] != 0 || r.content[1] != roleResponder:
		c.end(statusUnknownRole)
	case others >= maxRequests:
		c.end(statusOverloaded)
	default:
		s.mu.Lock()
		defer s.mu.Unlock()
		s.calls[c.id] = c
	}
}

// addParams starts the handler at the end of the parameters.
func (c *call) addParams(content []byte) error {
	if c.params = append(c.params, content...); len(c.params) > maxParamsSize {
		return errMalformed
	}
	if len(content) > 0 {
		return nil
	}
	env, err := parsePairs(c.params)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(context.WithValue(context.Background(), envKey{}, env))
	body, sink := io.Pipe()
	c.params, c.body, c.cancel = nil, sink, cancel
	go c.respond(ctx, env, body)
	return nil
}

func (c *call) interrupt(reason error) {
	c.body.CloseWithError(reason)
	c.cancel()
}

func (c *call) respond(ctx context.Context, env map[string]string, body *io.PipeReader) {
	defer func() {
		c.cancel()
		if failure := recover(); failure != nil {
			if failure != http.ErrAbortHandler {
				log.Printf("fcgi: panic serving a request: %v\n%s", failure, debug.Stack())
			}
			body.Close()
			c.session.conn.Close()
		}
	}()
	w := gateway.NewResponse(c)
	if r, err := cgi.RequestFromMap(env); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	} else {
		maps.DeleteFunc(env, isExpressed)
		r.Body = io.NopCloser(body)
		c.session.handler.ServeHTTP(w, r.WithContext(ctx))
	}
	w.Flush()
	c.session.send(record{kind: stdout, id: c.id})
	if !c.keepConn { // closing with input unread could cost the web server the response
		io.CopyN(io.Discard, body, 100<<20)
	}
	body.Close()
	c.end(statusComplete)
}

func (c *call) Write(p []byte) (n int, _ error) {
	for n < len(p) {
		part := p[n:min(len(p), n+maxContent)]
		if err := c.session.send(record{stdout, c.id, part}); err != nil {
			return n, err
		}
		n += len(part)
	}
	return n, nil
}

func (c *call) end(status byte) {
	s := c.session
	s.mu.Lock()
	delete(s.calls, c.id)
	s.mu.Unlock()
	if s.send(record{endRequest, c.id, []byte{4: status, 7: 0}}); !c.keepConn {
		s.conn.Close()
	}
}
