package http

import (
	"cmp"
	"context"
	"maps"
	"net"
	"slices"
	"sync"
	"time"
)

// newConnGrace is how long a shutdown waits for the first request of a connection.
const newConnGrace = 5 * time.Second

// A onceListener is closed by whichever of Serve and a shutdown comes first.
type onceListener struct {
	net.Listener
	once sync.Once
	err  error
}

func (l *onceListener) Close() error {
	l.once.Do(func() { l.err = l.Listener.Close() })
	return l.err
}

func (s *Server) addListener(l *onceListener) (ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closing.Load() {
		return false
	}
	if s.listeners == nil {
		s.listeners, s.conns = map[*onceListener]bool{}, map[*serverConn]bool{}
	}
	s.listeners[l] = true
	s.accepting.Add(1)
	return true
}

func (s *Server) removeListener(l *onceListener) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.listeners, l)
	s.accepting.Done()
}

func (s *Server) forget(c *serverConn) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if delete(s.conns, c); len(s.conns) == 0 && s.emptied != nil {
		close(s.emptied)
		s.emptied = nil
	}
}

func (s *Server) currentConns() []*serverConn {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Collect(maps.Keys(s.conns))
}

// stopAccepting returns once no more connections can appear.
func (s *Server) stopAccepting() (err error) {
	s.mu.Lock()
	s.closing.Store(true)
	listeners := slices.Collect(maps.Keys(s.listeners))
	s.mu.Unlock()
	for _, l := range listeners {
		err = cmp.Or(err, l.Close())
	}
	s.accepting.Wait()
	return err
}

// Close closes the listeners and all connections at once, except hijacked ones, and returns any error
// of closing a listener. It does not wait for handlers.
func (s *Server) Close() error {
	err := s.stopAccepting()
	for _, c := range s.currentConns() {
		c.conn.Close()
		s.forget(c)
	}
	return err
}

// Shutdown closes the listeners, and each connection as soon as it has no request in progress.
// It returns when all are closed, or with the context's error. Hijacked connections are the program's business.
//
// The Serve methods return at once, so a program must wait for Shutdown before it exits. The server cannot be restarted.
func (s *Server) Shutdown(ctx context.Context) error {
	err := s.stopAccepting()
	s.mu.Lock()
	for _, notify := range s.onShutdown {
		go notify()
	}
	if s.emptied == nil && len(s.conns) > 0 {
		s.emptied = make(chan struct{})
	}
	emptied := s.emptied
	s.mu.Unlock()
	for emptied != nil {
		s.closeIdleConns()
		if len(s.currentConns()) == 0 {
			break
		}
		select {
		case <-emptied:
			return err
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(newConnGrace / 10):
		}
	}
	return err
}

func (s *Server) closeIdleConns() {
	for _, c := range s.currentConns() {
		c.closeIfIdle()
	}
}

// RegisterOnShutdown has [Server.Shutdown] start f in a goroutine, for instance to wind up hijacked connections.
func (s *Server) RegisterOnShutdown(f func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.onShutdown = append(s.onShutdown, f)
}

// SetKeepAlivesEnabled says whether connections may carry more than one request, as they may at first.
// Turning that off closes the idle ones.
func (s *Server) SetKeepAlivesEnabled(v bool) {
	if s.noKeepAlive.Store(!v); !v {
		s.closeIdleConns()
	}
}

func (s *Server) keepsAlive() bool { return !s.noKeepAlive.Load() && !s.closing.Load() }
