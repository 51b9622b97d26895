package sql

import (
	"context"
	"errors"
	"sync/atomic"
)

var errStatementClosed = errors.New("sql: statement is closed")

// A Stmt is a prepared statement, which many goroutines may use at once. One from a [DB] is prepared again
// on each connection that runs it. One from a [Tx] or [Conn] lasts only as long as that does.
type Stmt struct {
	lender lender
	query  string
	parent *Stmt // whose prepared form it shares
	err    error // why it cannot be used
	closed atomic.Bool
}

func prepare(ctx context.Context, from lender, query string) (*Stmt, error) {
	s := &Stmt{lender: from, query: query}
	if err := s.establish(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Stmt) establish(ctx context.Context) error {
	return s.lender.lend(ctx, func(l *loan) error {
		if owner, ok := s.lender.(*session); ok {
			owner.adopt(s)
		}
		return l.locked(func() error {
			_, err := l.statementLocked(ctx, s)
			return err
		})
	})
}

func (s *Stmt) lend(ctx context.Context, use func(*loan) error) error {
	if s.err != nil {
		return s.err
	} else if s.closed.Load() {
		return errStatementClosed
	}
	return s.lender.lend(ctx, use)
}

// Close frees the statement.
func (s *Stmt) Close() error {
	if s.err != nil || s.closed.Swap(true) {
		return s.err
	}
	if owner, ok := s.lender.(*session); ok {
		return owner.disown(s)
	}
	s.lender.(*pool).retire(s)
	return nil
}

// ExecContext runs a statement that returns no rows.
func (s *Stmt) ExecContext(ctx context.Context, args ...any) (Result, error) {
	return request{ctx: ctx, statement: s, args: args}.exec(s)
}

// QueryContext runs a query.
func (s *Stmt) QueryContext(ctx context.Context, args ...any) (*Rows, error) {
	return request{ctx: ctx, statement: s, args: args}.rows(s)
}

// QueryRowContext runs a query for its first row. Errors wait for [Row.Scan].
func (s *Stmt) QueryRowContext(ctx context.Context, args ...any) *Row {
	return firstRow(s.QueryContext(ctx, args...))
}

// Exec is [Stmt.ExecContext] with no deadline.
func (s *Stmt) Exec(args ...any) (Result, error) { return s.ExecContext(context.Background(), args...) }

// Query is [Stmt.QueryContext] with no deadline.
func (s *Stmt) Query(args ...any) (*Rows, error) {
	return s.QueryContext(context.Background(), args...)
}

// QueryRow is [Stmt.QueryRowContext] with no deadline.
func (s *Stmt) QueryRow(args ...any) *Row { return firstRow(s.Query(args...)) }
