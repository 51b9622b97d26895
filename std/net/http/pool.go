package http

import (
	"cmp"
	"container/list"
	"context"
	"errors"
	"net"
	"net/http/httptrace"
	"slices"
	"sync"
	"time"
)

// A link is a client's connection, of any protocol. Its owner counts the requests on it,
// and gives it no more than it has capacity for.
type link interface {
	// roundTrip leads to one call of the owner's release, and if it succeeds to one of the trip's finish.
	roundTrip(*trip) (*Response, error)

	capacity() int // zero if it takes no more requests
	multiplexed() bool
	netConn() net.Conn
	standBy()       // it will be idle for now
	failure() error // why it is closed
	close(error)
}

// A linkOwner is called without any of the link's locks held.
type linkOwner interface {
	// release says that a request is over. It returns an error if the link is then closed, not kept.
	release() error

	// changed says that the capacity may have changed, or that the link has closed.
	changed()
}

var (
	errIdleClosed  = errors.New("http: CloseIdleConnections called")
	errIdleTooLong = errors.New("http: idle connection timeout")
	errTooManyIdle = errors.New("http: putIdleConn: too many idle connections")
	errSpent       = errors.New("http: connection takes no more requests")
)

// A pool matches a transport's requests with its connections. One lock guards all of it.
//
// A request that finds no connection waits in line and starts a dial. It takes whichever comes first, its own
// connection or another that has become free; the dial then goes on for the sake of later requests.
type pool struct {
	transport *Transport

	mu       sync.Mutex
	hosts    map[routeKey]*hostPool
	idle     list.List // of *pooledConn, the oldest first
	dials    map[*waiter]context.CancelFunc
	emptying bool // since closeIdle, and until the next request
	closing  []closure
}

// A closure is put off until the lock is released.
type closure struct {
	link   link
	reason error
}

type hostPool struct {
	key         routeKey
	ready       []*pooledConn // with capacity to spare, the most recently used last
	waiters     list.List     // of *waiter
	undialed    int           // of these
	open        int           // connections and dials
	idle        int
	multiplexed int // connections that take requests
}

type pooledConn struct {
	link
	pool      *pool
	host      *hostPool
	inUse     int
	used      bool
	isReady   bool
	isCounted bool // in host.multiplexed
	removed   bool
	place     *list.Element // in pool.idle
	idleSince time.Time
	timer     *time.Timer
}

type waiter struct {
	ctx     context.Context
	way     dialRoute
	place   *list.Element // nil once it no longer waits
	dialing bool
	result  chan grant
}

type grant struct {
	conn *pooledConn
	info httptrace.GotConnInfo
	err  error
}

func (p *pool) unlock() {
	closing := p.closing
	p.closing = nil
	p.mu.Unlock()
	for _, c := range closing {
		c.link.close(c.reason)
	}
}

// acquire returns a connection with room for one more request.
func (p *pool) acquire(tr *trip, way dialRoute) (link, error) {
	if tr.trace.GetConn != nil {
		tr.trace.GetConn(way.firstHop())
	}
	got, w := p.takeOrQueue(tr, way)
	if w != nil {
		select {
		case got = <-w.result:
		case <-tr.ctx.Done():
			p.abandon(w)
		}
	}
	if got.conn == nil {
		err := cmp.Or(context.Cause(tr.ctx), got.err)
		if err == errCanceled {
			err = errors.New("net/http: request canceled while waiting for connection")
		}
		return nil, err
	}
	if tr.trace.GotConn != nil {
		tr.trace.GotConn(got.info)
	}
	return got.conn.link, nil
}

func (p *pool) takeOrQueue(tr *trip, way dialRoute) (grant, *waiter) {
	p.mu.Lock()
	defer p.unlock()
	p.emptying = false
	host := p.hosts[way.routeKey]
	for host != nil && len(host.ready) > 0 {
		conn := host.ready[len(host.ready)-1]
		// By the wall clock, since timers stand still while a machine sleeps.
		if limit := p.transport.IdleConnTimeout; conn.place != nil && limit > 0 && time.Since(conn.idleSince.Round(0)) > limit {
			p.remove(conn, errIdleTooLong)
			continue
		}
		got := p.lend(conn)
		p.settle(conn)
		return got, nil
	}
	if host = p.hosts[way.routeKey]; host == nil {
		if p.hosts == nil {
			p.hosts, p.dials = map[routeKey]*hostPool{}, map[*waiter]context.CancelFunc{}
		}
		host = &hostPool{key: way.routeKey}
		p.hosts[host.key] = host
	}
	w := &waiter{ctx: tr.Context(), way: way, result: make(chan grant, 1)}
	w.place = host.waiters.PushBack(w)
	host.undialed++
	p.tend(host)
	return grant{}, w
}

func (p *pool) lend(conn *pooledConn) grant {
	got := grant{conn: conn, info: httptrace.GotConnInfo{Conn: conn.netConn(), Reused: conn.used}}
	if conn.place != nil {
		got.info.WasIdle, got.info.IdleTime = true, time.Since(conn.idleSince)
		p.wake(conn)
	}
	conn.used = true
	conn.inUse++
	return got
}

func (host *hostPool) answer(w *waiter, got grant) {
	host.waiters.Remove(w.place)
	if w.place = nil; !w.dialing {
		host.undialed--
	}
	w.result <- got
}

func (p *pool) abandon(w *waiter) {
	p.mu.Lock()
	defer p.unlock()
	if host := p.hosts[w.way.routeKey]; w.place != nil {
		host.answer(w, grant{})
		p.tend(host)
	}
	if got := <-w.result; got.conn != nil {
		got.conn.inUse--
		p.settle(got.conn)
	}
}

// tend starts the dials that are needed and allowed, and forgets a host that has nothing left.
func (p *pool) tend(host *hostPool) {
	t := p.transport
	mayDial := func() bool {
		strict := t.HTTP2 != nil && t.HTTP2.StrictMaxConcurrentRequests && host.multiplexed > 0
		return !strict && (t.MaxConnsPerHost <= 0 || host.open < t.MaxConnsPerHost)
	}
	place := host.waiters.Front()
	if host.undialed == 1 && !host.waiters.Back().Value.(*waiter).dialing {
		place = host.waiters.Back()
	}
	for ; host.undialed > 0 && mayDial(); place = place.Next() {
		if w := place.Value.(*waiter); !w.dialing {
			w.dialing = true
			host.undialed--
			host.open++
			ctx, cancel := context.WithCancel(context.WithoutCancel(w.ctx))
			p.dials[w] = cancel
			go p.dial(ctx, host, w)
		}
	}
	if host.open == 0 && host.waiters.Len() == 0 {
		delete(p.hosts, host.key)
	}
}

func (p *pool) dial(ctx context.Context, host *hostPool, w *waiter) {
	conn := &pooledConn{pool: p, host: host}
	dialed, err := p.transport.dialLink(ctx, w.way, conn)
	p.mu.Lock()
	defer p.unlock()
	delete(p.dials, w)
	if conn.link = dialed; err != nil {
		if host.open--; w.place != nil {
			host.answer(w, grant{err: err})
		}
		p.tend(host)
		return
	}
	if w.place != nil {
		host.answer(w, p.lend(conn))
	}
	p.settle(conn)
}

// settle puts a connection where its state says that it belongs. It returns an error if that is nowhere.
func (p *pool) settle(conn *pooledConn) error {
	if conn.link == nil || conn.removed {
		return errSpent
	}
	host, capacity := conn.host, conn.capacity()
	if p.transport.DisableKeepAlives {
		capacity = 0
	}
	for conn.inUse < capacity && host.waiters.Len() > 0 {
		host.answer(host.waiters.Front().Value.(*waiter), p.lend(conn))
	}
	if capacity == 0 && (conn.inUse == 0 || conn.failure() != nil) {
		return p.remove(conn, errSpent)
	}
	conn.setReady(conn.inUse < capacity)
	if conn.setCounted(capacity > 0 && conn.multiplexed()); capacity == 0 {
		p.tend(host)
	}
	if conn.inUse > 0 || conn.place != nil {
		return nil
	}
	return p.park(conn)
}

func (conn *pooledConn) setReady(ready bool) {
	if ready == conn.isReady {
		return
	}
	all := conn.host.ready
	if conn.isReady = ready; ready {
		conn.host.ready = append(all, conn)
		return
	}
	i := len(all) - 1
	for all[i] != conn {
		i--
	}
	conn.host.ready = slices.Delete(all, i, i+1)
}

func (conn *pooledConn) setCounted(counted bool) {
	switch {
	case counted && !conn.isCounted:
		conn.host.multiplexed++
	case !counted && conn.isCounted:
		conn.host.multiplexed--
	}
	conn.isCounted = counted
}

// park keeps a connection that has become idle, if the limits allow.
func (p *pool) park(conn *pooledConn) error {
	t, host := p.transport, conn.host
	switch spare := conn.multiplexed() && !conn.used && len(host.ready) > 1; {
	case p.emptying:
		return p.remove(conn, errIdleClosed)
	case spare || host.idle >= cmp.Or(t.MaxIdleConnsPerHost, DefaultMaxIdleConnsPerHost):
		return p.remove(conn, errTooManyIdle)
	}
	host.idle++
	conn.place, conn.idleSince = p.idle.PushBack(conn), time.Now()
	conn.standBy()
	if t.MaxIdleConns > 0 && p.idle.Len() > t.MaxIdleConns {
		p.remove(p.idle.Front().Value.(*pooledConn), errTooManyIdle)
	}
	if conn.timer != nil {
		conn.timer.Reset(t.IdleConnTimeout)
	} else if t.IdleConnTimeout > 0 {
		conn.timer = time.AfterFunc(t.IdleConnTimeout, conn.expire)
	}
	return nil
}

func (p *pool) wake(conn *pooledConn) {
	p.idle.Remove(conn.place)
	conn.place = nil
	if conn.host.idle--; conn.timer != nil {
		conn.timer.Stop()
	}
}

func (p *pool) remove(conn *pooledConn, reason error) error {
	if conn.removed = true; conn.place != nil {
		p.wake(conn)
	}
	conn.setReady(false)
	conn.setCounted(false)
	conn.host.open--
	p.closing = append(p.closing, closure{conn.link, reason})
	p.tend(conn.host)
	return reason
}

func (p *pool) closeIdle() {
	p.mu.Lock()
	defer p.unlock()
	for p.emptying = true; p.idle.Len() > 0; {
		p.remove(p.idle.Front().Value.(*pooledConn), errIdleClosed)
	}
	for w, cancel := range p.dials {
		if w.place == nil {
			cancel()
		}
	}
}

func (conn *pooledConn) expire() {
	conn.pool.mu.Lock()
	defer conn.pool.unlock()
	if conn.place != nil && time.Since(conn.idleSince) >= conn.pool.transport.IdleConnTimeout {
		conn.pool.remove(conn, errIdleTooLong)
	}
}

func (conn *pooledConn) release() error {
	conn.pool.mu.Lock()
	defer conn.pool.unlock()
	conn.inUse--
	return conn.pool.settle(conn)
}

func (conn *pooledConn) changed() {
	conn.pool.mu.Lock()
	defer conn.pool.unlock()
	conn.pool.settle(conn)
}
