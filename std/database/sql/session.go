package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"sync"
)

// A session holds one connection, and lends it on until it ends.
type session struct {
	loan        *loan
	transaction context.Context // nil for a Conn
	doneErr     error

	mutex      sync.Mutex
	done       bool
	borrowers  sync.WaitGroup
	statements map[*Stmt]bool
}

func (s *session) lend(ctx context.Context, use func(*loan) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s.mutex.Lock()
	done := s.done
	if !done {
		s.borrowers.Add(1)
	}
	if s.mutex.Unlock(); done {
		return s.doneErr
	}
	return (&loan{connection: s.loan.connection, giveBack: s.takeBack, transaction: s.transaction}).run(use)
}

func (s *session) takeBack(err error) {
	if s.borrowers.Done(); s.transaction == nil && errors.Is(err, driver.ErrBadConn) && s.markDone() {
		s.borrowers.Wait()
		s.finish(err)
	}
}

// markDone stops new work. It reports whether the caller is the first, who must then finish the session.
func (s *session) markDone() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	first := !s.done
	s.done = true
	return first
}

func (s *session) finish(err error) {
	s.mutex.Lock()
	for statement := range s.statements {
		statement.closed.Store(true)
		s.loan.forget(statement)
	}
	s.statements = nil
	s.mutex.Unlock()
	s.loan.giveBack(err)
}

func (s *session) adopt(statement *Stmt) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.statements == nil {
		s.statements = map[*Stmt]bool{}
	}
	s.statements[statement] = true
}

func (s *session) disown(statement *Stmt) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.statements[statement] {
		return nil
	}
	delete(s.statements, statement)
	return s.loan.forget(statement)
}

// A Conn is one connection, for work that depends on its state. After Close its methods return [ErrConnDone].
type Conn struct {
	session session
}

// PingContext checks that the connection is alive.
func (c *Conn) PingContext(ctx context.Context) error { return ping(ctx, &c.session) }

// ExecContext is [DB.ExecContext] on this connection.
func (c *Conn) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	return request{ctx, query, nil, args}.exec(&c.session)
}

// QueryContext is [DB.QueryContext] on this connection.
func (c *Conn) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	return request{ctx, query, nil, args}.rows(&c.session)
}

// QueryRowContext is [DB.QueryRowContext] on this connection.
func (c *Conn) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	return firstRow(c.QueryContext(ctx, query, args...))
}

// PrepareContext returns a statement for this connection.
func (c *Conn) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	return prepare(ctx, &c.session, query)
}

// BeginTx is [DB.BeginTx] on this connection.
func (c *Conn) BeginTx(ctx context.Context, opts *TxOptions) (*Tx, error) {
	return begin(ctx, &c.session, opts)
}

// Raw calls f with the driver's connection, which it must not keep.
// If f panics or returns [driver.ErrBadConn], the connection is closed.
func (c *Conn) Raw(f func(driverConn any) error) (err error) {
	return c.session.lend(context.Background(), func(l *loan) error {
		return l.locked(func() error { return f(l.conn) })
	})
}

// Close waits for the connection's work to end, and returns it to the pool.
func (c *Conn) Close() error {
	if !c.session.markDone() {
		return ErrConnDone
	}
	c.session.borrowers.Wait()
	c.session.finish(nil)
	return nil
}
