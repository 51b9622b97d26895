package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"slices"
	"sync"
	"time"
)

// A connection wraps a driver's. Its lock is held for every call into that one and the objects it made.
type connection struct {
	sync.Mutex
	conn     driver.Conn
	prepared map[*Stmt]driver.Stmt

	pool           *pool // whose lock guards the rest
	born, returned time.Time
	expired        bool
	obsolete       []*Stmt // closed while the connection was in use
}

func (c *connection) locked(call func() error) error {
	c.Lock()
	defer c.Unlock()
	return call()
}

func (c *connection) isValid() bool {
	c.Lock()
	defer c.Unlock()
	validator, ok := c.conn.(driver.Validator)
	return !ok || validator.IsValid()
}

// reset prepares c for its next user, and reports whether it is still good.
func (c *connection) reset(ctx context.Context) bool {
	resetter, ok := c.conn.(driver.SessionResetter)
	return !c.expired && (!ok || !errors.Is(c.locked(func() error { return resetter.ResetSession(ctx) }), driver.ErrBadConn))
}

func (c *connection) close() error {
	p := c.pool
	p.mutex.Lock()
	p.all = slices.DeleteFunc(p.all, func(other *connection) bool { return other == c })
	p.mutex.Unlock()
	return c.locked(func() error {
		for s := range c.prepared {
			c.forgetLocked(s)
		}
		return c.conn.Close()
	})
}

func (c *connection) forget(statements ...*Stmt) (err error) {
	c.Lock()
	defer c.Unlock()
	for _, s := range statements {
		err = c.forgetLocked(s)
	}
	return err
}

func (c *connection) forgetLocked(s *Stmt) error {
	if prepared := c.prepared[s]; prepared != nil {
		delete(c.prepared, s)
		return prepared.Close()
	}
	return nil
}

func (c *connection) prepareLocked(ctx context.Context, query string) (driver.Stmt, error) {
	if modern, ok := c.conn.(driver.ConnPrepareContext); ok {
		return modern.PrepareContext(ctx, query)
	}
	prepared, err := c.conn.Prepare(query)
	if err == nil && ctx.Err() != nil {
		prepared.Close()
		return nil, ctx.Err()
	}
	return prepared, err
}

// statementLocked returns c's form of s, preparing it on first use.
func (c *connection) statementLocked(ctx context.Context, s *Stmt) (prepared driver.Stmt, err error) {
	if s.closed.Load() {
		return nil, errStatementClosed
	}
	if s.parent != nil && (c.prepared[s.parent] != nil || !s.parent.closed.Load()) {
		s = s.parent
	}
	if prepared = c.prepared[s]; prepared == nil {
		if prepared, err = c.prepareLocked(ctx, s.query); err == nil {
			if c.prepared == nil {
				c.prepared = map[*Stmt]driver.Stmt{}
			}
			c.prepared[s] = prepared
		}
	}
	return prepared, err
}

// A lender is a pool or a session. It calls use with a connection, which goes back afterwards unless it is kept.
type lender interface {
	lend(ctx context.Context, use func(*loan) error) error
}

// A loan is the right to use a connection.
type loan struct {
	*connection
	giveBack    func(error)
	transaction context.Context // ends with the transaction that lent it, if one did
	kept        bool
}

func (l *loan) keep() *loan {
	l.kept = true
	return l
}

func (l *loan) run(use func(*loan) error) (err error) {
	err = driver.ErrBadConn // stays if the driver panics
	defer func() {
		if !l.kept {
			l.giveBack(err)
		}
	}()
	return use(l)
}

func ping(ctx context.Context, from lender) error {
	return from.lend(ctx, func(l *loan) error {
		if pinger, ok := l.conn.(driver.Pinger); ok {
			return l.locked(func() error { return pinger.Ping(ctx) })
		}
		return nil
	})
}
