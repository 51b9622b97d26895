package sql

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"strconv"
)

// An IsolationLevel says how far transactions are shielded from each other.
type IsolationLevel int

// The levels. A driver refuses those that it does not have.
const (
	LevelDefault IsolationLevel = iota
	LevelReadUncommitted
	LevelReadCommitted
	LevelWriteCommitted
	LevelRepeatableRead
	LevelSnapshot
	LevelSerializable
	LevelLinearizable
)

// String returns the level's name.
func (i IsolationLevel) String() string {
	names := [...]string{
		"Default", "Read Uncommitted", "Read Committed", "Write Committed", "Repeatable Read", "Snapshot", "Serializable", "Linearizable",
	}
	if uint(i) < uint(len(names)) {
		return names[i]
	}
	return "IsolationLevel(" + strconv.Itoa(int(i)) + ")"
}

// TxOptions are the settings of a transaction.
type TxOptions struct {
	Isolation IsolationLevel
	ReadOnly  bool
}

// A Tx is a transaction. It ends with Commit or Rollback, which close its rows and statements.
// Its methods then return [ErrTxDone].
type Tx struct {
	session session
	tx      driver.Tx
	cancel  context.CancelFunc
}

func begin(ctx context.Context, from lender, opts *TxOptions) (tx *Tx, err error) {
	err = from.lend(ctx, func(l *loan) error {
		started, err := l.begin(ctx, *cmp.Or(opts, new(TxOptions)))
		if err != nil {
			return err
		}
		tx = &Tx{session: session{loan: l.keep(), doneErr: ErrTxDone}, tx: started}
		tx.session.transaction, tx.cancel = context.WithCancel(ctx)
		if ctx.Done() != nil {
			// Only a driver that can check and reset a connection may keep it after an interruption.
			_, recovers := l.conn.(interface {
				driver.SessionResetter
				driver.Validator
			})
			context.AfterFunc(tx.session.transaction, func() { tx.end(started.Rollback, !recovers) })
		}
		return nil
	})
	return tx, err
}

func (c *connection) begin(ctx context.Context, opts TxOptions) (driver.Tx, error) {
	c.Lock()
	defer c.Unlock()
	switch modern, ok := c.conn.(driver.ConnBeginTx); {
	case ok:
		return modern.BeginTx(ctx, driver.TxOptions{Isolation: driver.IsolationLevel(opts.Isolation), ReadOnly: opts.ReadOnly})
	case opts.Isolation != LevelDefault:
		return nil, errors.New("sql: driver does not support non-default isolation level")
	case opts.ReadOnly:
		return nil, errors.New("sql: driver does not support read-only transactions")
	}
	tx, err := c.conn.Begin()
	if err == nil && ctx.Err() != nil {
		tx.Rollback()
		return nil, ctx.Err()
	}
	return tx, err
}

func (tx *Tx) end(how func() error, discard bool) error {
	if !tx.session.markDone() {
		return ErrTxDone
	}
	tx.cancel()
	tx.session.borrowers.Wait()
	outcome := driver.ErrBadConn
	defer func() { tx.session.finish(outcome) }()
	err := tx.session.loan.locked(how)
	if !discard {
		outcome = err
	}
	return err
}

// Commit makes the transaction's changes last.
func (tx *Tx) Commit() error {
	s := &tx.session
	if err := s.transaction.Err(); err != nil {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.done {
			return ErrTxDone
		}
		return err
	}
	return tx.end(tx.tx.Commit, false)
}

// Rollback undoes the transaction's changes.
func (tx *Tx) Rollback() error { return tx.end(tx.tx.Rollback, false) }

// ExecContext is [DB.ExecContext] within the transaction.
func (tx *Tx) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	return request{ctx, query, nil, args}.exec(&tx.session)
}

// QueryContext is [DB.QueryContext] within the transaction.
func (tx *Tx) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	return request{ctx, query, nil, args}.rows(&tx.session)
}

// QueryRowContext is [DB.QueryRowContext] within the transaction.
func (tx *Tx) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	return firstRow(tx.QueryContext(ctx, query, args...))
}

// PrepareContext returns a statement for this transaction.
func (tx *Tx) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	return prepare(ctx, &tx.session, query)
}

// StmtContext returns a form of stmt that runs within the transaction. Errors wait for its first use.
func (tx *Tx) StmtContext(ctx context.Context, stmt *Stmt) *Stmt {
	s := &Stmt{lender: &tx.session, query: stmt.query, err: stmt.err}
	home, shared := stmt.lender.(*pool)
	if shared {
		s.parent = stmt
	} else {
		home = stmt.lender.(*session).loan.pool
	}
	if home != tx.session.loan.pool {
		s.err = errors.New("sql: Tx.Stmt: statement from different database used")
	} else if s.err == nil {
		s.err = s.establish(ctx)
	}
	return s
}

// Stmt is [Tx.StmtContext] with no deadline.
func (tx *Tx) Stmt(stmt *Stmt) *Stmt { return tx.StmtContext(context.Background(), stmt) }

// Prepare is [Tx.PrepareContext] with no deadline.
func (tx *Tx) Prepare(query string) (*Stmt, error) {
	return prepare(context.Background(), &tx.session, query)
}

// Exec is [Tx.ExecContext] with no deadline.
func (tx *Tx) Exec(query string, args ...any) (Result, error) {
	return request{context.Background(), query, nil, args}.exec(&tx.session)
}

// Query is [Tx.QueryContext] with no deadline.
func (tx *Tx) Query(query string, args ...any) (*Rows, error) {
	return request{context.Background(), query, nil, args}.rows(&tx.session)
}

// QueryRow is [Tx.QueryRowContext] with no deadline.
func (tx *Tx) QueryRow(query string, args ...any) *Row { return firstRow(tx.Query(query, args...)) }
