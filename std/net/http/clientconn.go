package http

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math"
	"net"
	"net/url"
	"sync"
	"sync/atomic"
)

// A ClientConn is one connection to a server, for a program that keeps a pool of its own.
type ClientConn struct {
	transport *Transport

	mu       sync.Mutex
	link     link
	active   int
	reserved int
	altered  chan struct{} // closed at the next change, if anyone waits
	hook     func(*ClientConn)
	inHook   bool
	last     connLoad // as the hook knows it
	missed   bool     // a change that no hook has been told of
}

type connLoad struct {
	available, inFlight int
	closed              bool
}

// NewClientConn connects to address, a host and port, as the transport would for the scheme http or https.
// The connection stays outside the transport's pool and limits, and the caller must close it.
func (t *Transport) NewClientConn(ctx context.Context, scheme, address string) (*ClientConn, error) {
	t.prepared.Do(t.prepare)
	if scheme != "http" && scheme != "https" {
		return nil, fmt.Errorf("net/http: invalid scheme %q", scheme)
	}
	if _, _, err := net.SplitHostPort(address); err != nil {
		return nil, err
	}
	probe := &Request{ctx: ctx, Method: MethodGet, Host: address, Header: Header{}}
	probe.URL = &url.URL{Scheme: scheme, Host: address, Path: "/"}
	way, err := t.routeFor(probe)
	if err != nil {
		return nil, err
	}
	cc := &ClientConn{transport: t}
	dialed, err := t.dialLink(ctx, way, connOwner{cc})
	if err != nil {
		return nil, err
	}
	cc.attach(dialed)
	return cc, nil
}

func (cc *ClientConn) attach(l link) {
	cc.mu.Lock()
	defer cc.mu.Unlock()
	cc.link = l
	cc.last = cc.load()
	l.standBy()
}

func (cc *ClientConn) load() connLoad {
	if cc.link.failure() != nil {
		return connLoad{closed: true}
	}
	inFlight := cc.active + cc.reserved
	return connLoad{available: max(0, cc.link.capacity()-inFlight), inFlight: inFlight}
}

func (cc *ClientConn) currentLoad() connLoad {
	cc.mu.Lock()
	defer cc.mu.Unlock()
	return cc.load()
}

// Available returns how many more requests can be sent without waiting.
func (cc *ClientConn) Available() int { return cc.currentLoad().available }

// InFlight returns how many requests are in progress or reserved, or 0 if the connection is closed.
func (cc *ClientConn) InFlight() int { return cc.currentLoad().inFlight }

// Err returns why the connection is of no more use, or nil.
func (cc *ClientConn) Err() error { return cc.link.failure() }

// Close closes the connection, and breaks off its requests.
func (cc *ClientConn) Close() error {
	cc.link.close(errors.New("http: client connection closed"))
	return nil
}

// Reserve sets room aside for one call of [ClientConn.RoundTrip], or fails if there is none.
func (cc *ClientConn) Reserve() error {
	cc.mu.Lock()
	defer cc.notifyAndUnlock()
	if cc.load().available == 0 {
		return errors.New("http: connection is closed or at its limit")
	}
	cc.reserved++
	return nil
}

// Release gives back one reservation, if there is any.
func (cc *ClientConn) Release() {
	cc.mu.Lock()
	defer cc.notifyAndUnlock()
	cc.reserved = max(0, cc.reserved-1)
}

// SetStateHook has f called, one call at a time, when Available rises, InFlight falls or the connection closes.
// If that has happened already, f is called at once in another goroutine. Nil removes the hook.
func (cc *ClientConn) SetStateHook(f func(*ClientConn)) {
	cc.mu.Lock()
	defer cc.mu.Unlock()
	if cc.hook = f; f != nil && cc.missed {
		go connOwner{cc}.changed()
	}
}

func (cc *ClientConn) notifyAndUnlock() {
	defer cc.mu.Unlock()
	if cc.link == nil {
		return
	}
	if cc.altered != nil {
		close(cc.altered)
		cc.altered = nil
	}
	now := cc.load()
	cc.missed = cc.missed || now.available > cc.last.available || now.inFlight < cc.last.inFlight || now.closed != cc.last.closed
	for cc.last = now; cc.missed && cc.hook != nil && !cc.inHook; cc.inHook = false {
		hook := cc.hook
		cc.missed, cc.inHook = false, true
		cc.mu.Unlock()
		hook(cc)
		cc.mu.Lock()
	}
}

// RoundTrip sends a request on this connection, wherever its URL points. It uses a reservation, or waits for room.
func (cc *ClientConn) RoundTrip(req *Request) (*Response, error) {
	err := checkOutgoing(req)
	if err == nil {
		err = req.Context().Err()
	}
	if err != nil {
		cc.Release()
		req.closeBody()
		return nil, err
	}
	return cc.transport.withRetries(req, func(tr *trip) (*Response, error) {
		if err := cc.enter(tr.ctx); err != nil {
			return nil, err
		}
		return cc.link.roundTrip(tr)
	})
}

func (cc *ClientConn) enter(ctx context.Context) error {
	for {
		cc.mu.Lock()
		if load := cc.load(); load.closed || cc.reserved > 0 || load.available > 0 {
			defer cc.notifyAndUnlock()
			if cc.reserved = max(0, cc.reserved-1); load.closed {
				return cc.Err()
			}
			cc.active++
			return nil
		}
		if cc.altered == nil {
			cc.altered = make(chan struct{})
		}
		altered := cc.altered
		cc.mu.Unlock()
		select {
		case <-altered:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// A connOwner is a ClientConn as its link sees it.
type connOwner struct{ cc *ClientConn }

func (o connOwner) release() error {
	o.cc.mu.Lock()
	o.cc.active--
	spent := o.cc.active == 0 && o.cc.link.capacity() == 0
	if o.cc.notifyAndUnlock(); spent {
		o.cc.link.close(errSpent)
	}
	return nil
}

func (o connOwner) changed() {
	o.cc.mu.Lock()
	o.cc.notifyAndUnlock()
}

// A negotiatedHTTP2 is what this package's entry in Transport.TLSNextProto returns. A transport takes it as a sign
// to run the connection itself. It starts HTTP/2 on its own only for a program that has wrapped the entry.
type negotiatedHTTP2 struct {
	transport *Transport
	conn      *tls.Conn
	started   sync.Once
	cc        ClientConn
}

func (n *negotiatedHTTP2) RoundTrip(req *Request) (*Response, error) {
	n.started.Do(func() {
		n.cc.transport = n.transport
		n.cc.attach(n.transport.newH2Link(n.conn, new(n.conn.ConnectionState()), connOwner{&n.cc}))
	})
	return n.cc.RoundTrip(req)
}

// A foreignLink is a connection that a function in Transport.TLSNextProto has taken over, and will close.
type foreignLink struct {
	other  RoundTripper
	conn   net.Conn
	owner  linkOwner
	failed atomic.Bool
}

func (l *foreignLink) multiplexed() bool { return true }
func (l *foreignLink) netConn() net.Conn { return l.conn }
func (l *foreignLink) standBy()          {}

func (l *foreignLink) close(error) {
	l.failed.Store(true)
	closeIdleConnections(l.other)
}

func (l *foreignLink) capacity() int {
	if l.failed.Load() {
		return 0
	}
	return math.MaxInt
}

func (l *foreignLink) failure() error {
	if l.failed.Load() {
		return errSpent
	}
	return nil
}

func (l *foreignLink) roundTrip(tr *trip) (*Response, error) {
	defer l.owner.release()
	defer tr.finish()
	response, err := checkedRoundTrip(l.other, tr.Request)
	_, tr.unsent = err.(interface{ IsHTTP2NoCachedConnError() }) // from golang.org/x/net/http2
	tr.body.taken = !tr.unsent
	if err != nil {
		l.failed.Store(true)
	}
	return response, err
}
