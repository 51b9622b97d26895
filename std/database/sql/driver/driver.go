// Package driver defines the interfaces that a database driver implements for package database/sql.
//
// A driver provides a [Connector], whose connections implement [Conn] and should also implement [Pinger],
// [SessionResetter], [Validator], [ConnPrepareContext] and [ConnBeginTx]. A connection, and whatever comes
// from it, is used by one goroutine at a time.
package driver

import (
	"context"
	"errors"
	"reflect"
)

var (
	// ErrSkip, from a method of an optional interface, means "go on as if I did not have this method".
	ErrSkip = errors.New("driver: skip fast-path; continue as if unimplemented")
	// ErrBadConn asks for the operation to be retried on another connection.
	// It must not be returned if the server may have carried the operation out.
	ErrBadConn = errors.New("driver: bad connection")
	// ErrRemoveArgument, from a [NamedValueChecker], keeps an argument from being passed to the query.
	ErrRemoveArgument = errors.New("driver: remove argument from query")
)

// A Value is nil, an int64, float64, bool, []byte, string or time.Time, or of a type that the
// driver's [NamedValueChecker] accepts. A row may also hold [Rows], for a cursor.
type Value any

// A NamedValue is an argument of a query.
type NamedValue struct {
	Name    string // without any prefix symbol; "" for an argument known by position only
	Ordinal int    // the position, from 1
	Value   Value
}

// A Driver opens connections to the database that a driver-specific name describes.
type Driver interface {
	Open(name string) (Conn, error)
}

// A DriverContext is a [Driver] that can parse a name once for many connections.
type DriverContext interface {
	OpenConnector(name string) (Connector, error)
}

// A Connector opens connections to one database. If it is an io.Closer, it is closed along with the pool.
type Connector interface {
	// Connect opens a connection. The context limits only the opening.
	Connect(context.Context) (Conn, error)
	// Driver returns the driver that the connector belongs to.
	Driver() Driver
}

// A Conn is a stateful connection to a database.
type Conn interface {
	// Prepare returns a statement that belongs to this connection.
	Prepare(query string) (Stmt, error)
	// Close ends the connection with its statements and transactions. It must not block for long.
	Close() error
	// Begin starts a transaction.
	//
	// Deprecated: implement ConnBeginTx as well.
	Begin() (Tx, error)
}

// A ConnPrepareContext is a [Conn] whose preparing of a statement can be cancelled.
type ConnPrepareContext interface {
	PrepareContext(ctx context.Context, query string) (Stmt, error)
}

// An IsolationLevel has the values of sql.IsolationLevel.
type IsolationLevel int

// TxOptions are the options of a transaction.
type TxOptions struct {
	Isolation IsolationLevel
	ReadOnly  bool
}

// A ConnBeginTx is a [Conn] whose transactions take options. It must refuse those it does not support.
type ConnBeginTx interface {
	BeginTx(ctx context.Context, opts TxOptions) (Tx, error)
}

// A Tx is a transaction.
type Tx interface {
	Commit() error
	Rollback() error
}

// A Pinger is a [Conn] that can check on its server. [ErrBadConn] takes it out of the pool.
type Pinger interface {
	Ping(ctx context.Context) error
}

// A SessionResetter is a [Conn] that is told before it is used again. [ErrBadConn] takes it out of the pool.
type SessionResetter interface {
	ResetSession(ctx context.Context) error
}

// A Validator is a [Conn] that is asked whether it is still good before it goes back to the pool.
type Validator interface {
	IsValid() bool
}

// An Execer is a [Conn] that can run a command without preparing it. It may return [ErrSkip].
//
// Deprecated: implement [ExecerContext].
type Execer interface {
	Exec(query string, args []Value) (Result, error)
}

// An ExecerContext is a [Conn] that can run a command without preparing it. It may return [ErrSkip].
type ExecerContext interface {
	ExecContext(ctx context.Context, query string, args []NamedValue) (Result, error)
}

// A Queryer is a [Conn] that can run a query without preparing it. It may return [ErrSkip].
//
// Deprecated: implement [QueryerContext].
type Queryer interface {
	Query(query string, args []Value) (Rows, error)
}

// A QueryerContext is a [Conn] that can run a query without preparing it. It may return [ErrSkip].
type QueryerContext interface {
	QueryContext(ctx context.Context, query string, args []NamedValue) (Rows, error)
}

// A Stmt is a prepared statement.
type Stmt interface {
	// Close releases the statement.
	Close() error
	// NumInput returns the number of placeholders, or -1 if that is unknown.
	NumInput() int
	// Exec runs a statement that returns no rows.
	//
	// Deprecated: implement StmtExecContext as well.
	Exec(args []Value) (Result, error)
	// Query runs a statement that returns rows.
	//
	// Deprecated: implement StmtQueryContext as well.
	Query(args []Value) (Rows, error)
}

// A StmtExecContext is a [Stmt] whose Exec can be cancelled and takes named arguments.
type StmtExecContext interface {
	ExecContext(ctx context.Context, args []NamedValue) (Result, error)
}

// A StmtQueryContext is a [Stmt] whose Query can be cancelled and takes named arguments.
type StmtQueryContext interface {
	QueryContext(ctx context.Context, args []NamedValue) (Rows, error)
}

// A NamedValueChecker is a [Stmt] or [Conn] that checks and converts each argument itself.
// It may return [ErrSkip] for the default treatment, or [ErrRemoveArgument].
type NamedValueChecker interface {
	CheckNamedValue(*NamedValue) error
}

// A ColumnConverter is a [Stmt] that knows how each of its arguments is to be converted.
//
// Deprecated: implement [NamedValueChecker].
type ColumnConverter interface {
	ColumnConverter(idx int) ValueConverter
}

// A Result tells what a command did.
type Result interface {
	// LastInsertId returns the key that the database generated for a new row.
	LastInsertId() (int64, error)
	// RowsAffected returns how many rows were changed.
	RowsAffected() (int64, error)
}

// RowsAffected is the [Result] of a command that changed this many rows.
type RowsAffected int64

// LastInsertId always fails.
func (RowsAffected) LastInsertId() (int64, error) {
	return 0, errors.New("LastInsertId is not supported by this driver")
}

// RowsAffected returns v.
func (v RowsAffected) RowsAffected() (int64, error) { return int64(v), nil }

// ResultNoRows is the [Result] of a command that defines data, such as CREATE TABLE. Both its methods fail.
var ResultNoRows noRows

type noRows struct{}

func (noRows) LastInsertId() (int64, error) { return 0, unavailable("LastInsertId") }
func (noRows) RowsAffected() (int64, error) { return 0, unavailable("RowsAffected") }

func unavailable(what string) error {
	return errors.New("no " + what + " available after DDL statement")
}

// Rows steps through the result of a query.
type Rows interface {
	// Columns returns the names of the columns, with "" for an unknown one.
	Columns() []string
	// Close ends the reading.
	Close() error
	// Next stores the next row in dest, or returns io.EOF.
	Next(dest []Value) error
}

// RowsNextResultSet is [Rows] for a query with several results.
type RowsNextResultSet interface {
	Rows
	// HasNextResultSet reports, at the end of one result, whether another follows.
	HasNextResultSet() bool
	// NextResultSet moves to the next result, or returns io.EOF.
	NextResultSet() error
}

// RowsColumnTypeScanType is [Rows] that knows a Go type into which each column can be scanned.
type RowsColumnTypeScanType interface {
	Rows
	ColumnTypeScanType(index int) reflect.Type
}

// RowsColumnTypeDatabaseTypeName is [Rows] that knows each column's type, in upper case and without a length.
type RowsColumnTypeDatabaseTypeName interface {
	Rows
	ColumnTypeDatabaseTypeName(index int) string
}

// RowsColumnTypeLength is [Rows] that knows the limits of variable-length columns; math.MaxInt64 means none.
type RowsColumnTypeLength interface {
	Rows
	ColumnTypeLength(index int) (length int64, ok bool)
}

// RowsColumnTypeNullable is [Rows] that knows, if ok, whether a column may be null.
type RowsColumnTypeNullable interface {
	Rows
	ColumnTypeNullable(index int) (nullable, ok bool)
}

// RowsColumnTypePrecisionScale is [Rows] that knows the precision and scale of decimal columns.
type RowsColumnTypePrecisionScale interface {
	Rows
	ColumnTypePrecisionScale(index int) (precision, scale int64, ok bool)
}
