package sql

import (
	"cmp"
	"container/list"
	"context"
	"database/sql/driver"
	"errors"
	"io"
	"slices"
	"sync"
	"time"
)

var errClosed = errors.New("sql: database is closed")

// DBStats describes a pool.
type DBStats struct {
	MaxOpenConnections int // the limit, or 0

	OpenConnections int // InUse and Idle together
	InUse           int
	Idle            int

	WaitCount         int64         // how often a caller had to wait for a connection
	WaitDuration      time.Duration // and how long in all
	MaxIdleClosed     int64         // connections closed because enough were idle
	MaxIdleTimeClosed int64         // because they were idle for too long
	MaxLifetimeClosed int64         // because they were too old
}

// A pool has a slot for each connection that is open or being opened. A caller that gets an
// empty slot connects by itself, so the pool needs no goroutine.
type pool struct {
	connector driver.Connector

	mutex                 sync.Mutex
	slots                 int
	all, idle             []*connection // the latter by the time of their return
	waiters               list.List     // of chan *connection; nil grants an empty slot
	maxIdle               int
	maxLifetime, maxPause time.Duration
	reaper                *time.Timer
	closed                bool
	stats                 DBStats
}

// lend implements lender. It tries again when the driver says that a connection was dead, at last with a new one.
func (p *pool) lend(ctx context.Context, use func(*loan) error) (err error) {
	for attempt := range 3 {
		var c *connection
		if c, err = p.take(ctx, attempt == 2); err == nil {
			err = (&loan{connection: c, giveBack: c.giveBack}).run(use)
		}
		if !errors.Is(err, driver.ErrBadConn) {
			break
		}
	}
	return err
}

func (p *pool) take(ctx context.Context, fresh bool) (*connection, error) {
	c, err := p.takeSlot(ctx, fresh)
	if err != nil {
		return nil, err
	}
	if c != nil {
		if !fresh && c.reset(ctx) {
			return c, nil
		}
		c.close()
	}
	conn, err := p.connector.Connect(ctx)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if err != nil {
		p.slots--
		p.serveWaiters()
		return nil, err
	}
	c = &connection{pool: p, conn: conn, born: time.Now()}
	p.all = append(p.all, c)
	return c, nil
}

func (p *pool) hasRoom() bool {
	return p.stats.MaxOpenConnections == 0 || p.slots < p.stats.MaxOpenConnections
}

// takeSlot returns a used connection, or nil for an empty slot.
func (p *pool) takeSlot(ctx context.Context, fresh bool) (c *connection, err error) {
	p.mutex.Lock()
	switch last := len(p.idle) - 1; {
	case p.closed:
		err = errClosed
	case ctx.Err() != nil:
		err = ctx.Err()
	case last >= 0 && !(fresh && p.hasRoom()):
		c, p.idle = p.idle[last], p.idle[:last]
		c.expired = p.tooOld(c)
	case p.hasRoom():
		p.slots++
	default:
		return p.wait(ctx)
	}
	p.mutex.Unlock()
	return c, err
}

// wait is called with the lock, and releases it.
func (p *pool) wait(ctx context.Context) (c *connection, err error) {
	grant, start := make(chan *connection, 1), time.Now()
	place := p.waiters.PushBack(grant)
	p.stats.WaitCount++
	p.mutex.Unlock()
	granted := false
	select {
	case c, granted = <-grant:
	case <-ctx.Done():
	}
	p.mutex.Lock()
	p.stats.WaitDuration += time.Since(start)
	if p.waiters.Remove(place); len(grant) > 0 {
		c, granted = <-grant
	}
	if err = ctx.Err(); err == nil && !granted {
		err = errClosed
	} else if err != nil && granted && c == nil {
		p.slots--
		p.serveWaiters()
	}
	p.mutex.Unlock()
	if err != nil && c != nil {
		c.giveBack(nil)
	}
	return c, err
}

func (p *pool) nextWaiter() chan *connection {
	return p.waiters.Remove(p.waiters.Front()).(chan *connection)
}

func (p *pool) serveWaiters() {
	for ; p.waiters.Len() > 0 && p.hasRoom(); p.slots++ {
		p.nextWaiter() <- nil
	}
}

// tooOld also counts the connection as closed for that reason.
func (p *pool) tooOld(c *connection) bool {
	old := p.maxLifetime > 0 && time.Since(c.born) >= p.maxLifetime
	if old {
		p.stats.MaxLifetimeClosed++
	}
	return old
}

// giveBack ends the use of c. The error is the last one that the use met.
func (c *connection) giveBack(err error) {
	p, usable := c.pool, !errors.Is(err, driver.ErrBadConn) && c.isValid()
	p.mutex.Lock()
	for len(c.obsolete) > 0 {
		statements := c.obsolete
		c.obsolete = nil
		p.mutex.Unlock()
		c.forget(statements...)
		p.mutex.Lock()
	}
	switch limit := p.stats.MaxOpenConnections; {
	case !usable || p.closed || limit > 0 && p.slots > limit || p.tooOld(c):
		usable = false
	case p.waiters.Len() > 0:
		p.nextWaiter() <- c
	case len(p.idle) >= p.maxIdle:
		usable = false
		p.stats.MaxIdleClosed++
	default:
		c.returned, p.idle = time.Now(), append(p.idle, c)
		if p.reaper == nil {
			p.scheduleReaper()
		}
	}
	if p.mutex.Unlock(); !usable {
		p.discard(c)
	}
}

// discard closes connections that are neither idle nor in use, and frees their slots.
func (p *pool) discard(connections ...*connection) (err error) {
	for _, c := range connections {
		err = cmp.Or(c.close(), err)
		p.mutex.Lock()
		p.slots--
		p.serveWaiters()
		p.mutex.Unlock()
	}
	return err
}

func (p *pool) scheduleReaper() {
	if p.reaper != nil {
		p.reaper.Stop()
	}
	if p.reaper = nil; len(p.idle) == 0 || p.maxLifetime <= 0 && p.maxPause <= 0 {
		return
	}
	soonest := time.Second // also soon enough for connections that become idle meanwhile
	for _, c := range p.idle {
		if p.maxLifetime > 0 {
			soonest = min(soonest, p.maxLifetime-time.Since(c.born))
		}
		if p.maxPause > 0 {
			soonest = min(soonest, p.maxPause-time.Since(c.returned))
		}
	}
	p.reaper = time.AfterFunc(soonest, func() { p.configure(func() {}) })
}

// configure changes the settings, and closes the idle connections that they do not allow.
func (p *pool) configure(change func()) error {
	p.mutex.Lock()
	if change(); p.stats.MaxOpenConnections > 0 {
		p.maxIdle = min(p.maxIdle, p.stats.MaxOpenConnections)
	}
	var kept, unwanted []*connection
	for i, c := range p.idle {
		switch {
		case p.closed:
		case len(p.idle)-i > p.maxIdle:
			p.stats.MaxIdleClosed++
		case p.maxPause > 0 && time.Since(c.returned) >= p.maxPause:
			p.stats.MaxIdleTimeClosed++
		case !p.tooOld(c):
			kept = append(kept, c)
			continue
		}
		unwanted = append(unwanted, c)
	}
	p.idle = kept
	p.serveWaiters()
	p.scheduleReaper()
	p.mutex.Unlock()
	return p.discard(unwanted...)
}

// retire closes a statement on the idle connections now, and on the others when they come back.
func (p *pool) retire(s *Stmt) {
	p.mutex.Lock()
	idle := slices.Clone(p.idle)
	for _, c := range p.all {
		if slices.Contains(idle, c) {
			c.Lock() // so that its next user waits
		} else {
			c.obsolete = append(c.obsolete, s)
		}
	}
	p.mutex.Unlock()
	for _, c := range idle {
		defer c.Unlock()
	}
	for _, c := range idle {
		c.forgetLocked(s)
	}
}

// SetMaxOpenConns limits the open connections, and with them the idle ones. At 0, the default, there is no limit.
func (db *DB) SetMaxOpenConns(n int) {
	db.pool.configure(func() { db.pool.stats.MaxOpenConnections = max(n, 0) })
}

// SetMaxIdleConns sets how many unused connections are kept. The default is 2.
func (db *DB) SetMaxIdleConns(n int) { db.pool.configure(func() { db.pool.maxIdle = max(n, 0) }) }

// SetConnMaxLifetime sets the age at which a connection is no longer reused. At 0 there is no limit.
func (db *DB) SetConnMaxLifetime(d time.Duration) {
	db.pool.configure(func() { db.pool.maxLifetime = d })
}

// SetConnMaxIdleTime sets how long an unused connection is kept. At 0 there is no limit.
func (db *DB) SetConnMaxIdleTime(d time.Duration) { db.pool.configure(func() { db.pool.maxPause = d }) }

// Stats returns the state of the pool.
func (db *DB) Stats() DBStats {
	p := &db.pool
	p.mutex.Lock()
	defer p.mutex.Unlock()
	stats := p.stats
	stats.OpenConnections, stats.Idle, stats.InUse = p.slots, len(p.idle), p.slots-len(p.idle)
	return stats
}

// Close refuses new work and closes the idle connections. Those in use are closed when they come back.
func (db *DB) Close() error {
	p, again := &db.pool, false
	err := p.configure(func() {
		for again, p.closed = p.closed, true; p.waiters.Len() > 0; {
			close(p.nextWaiter())
		}
	})
	if closer, ok := p.connector.(io.Closer); ok && !again {
		return cmp.Or(closer.Close(), err)
	}
	return err
}
