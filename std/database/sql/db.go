// Package sql is the common interface to SQL databases. Each database needs a driver, which registers itself.
//
// A [DB] is a pool of connections. A [Tx] or [Conn] holds one of them, as [Rows] do until they are closed.
// Cancelling a context interrupts a running query only if the driver supports that.
package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
)

// The errors that callers test for.
var (
	ErrNoRows   = errors.New("sql: no rows in result set")
	ErrConnDone = errors.New("sql: connection is already closed")
	ErrTxDone   = errors.New("sql: transaction has already been committed or rolled back")
)

var registry struct {
	sync.Mutex
	drivers map[string]driver.Driver
}

// Register makes a driver known to [Open]. It panics if the driver is nil or the name is taken.
func Register(name string, driver driver.Driver) { register(name, driver) }

func register(name string, d driver.Driver) {
	registry.Lock()
	defer registry.Unlock()
	switch {
	case d == nil:
		panic("sql: Register driver is nil")
	case registry.drivers[name] != nil:
		panic("sql: Register called twice for driver " + name)
	case registry.drivers == nil:
		registry.drivers = map[string]driver.Driver{}
	}
	registry.drivers[name] = d
}

// Drivers returns the registered names, sorted.
func Drivers() []string {
	registry.Lock()
	defer registry.Unlock()
	return slices.Sorted(maps.Keys(registry.drivers))
}

// A DB is a pool of connections to one database. It is meant to be long-lived and shared among goroutines.
type DB struct {
	pool pool
}

type namedSource struct {
	driver driver.Driver
	name   string
}

func (s namedSource) Driver() driver.Driver                        { return s.driver }
func (s namedSource) Connect(context.Context) (driver.Conn, error) { return s.driver.Open(s.name) }

// Open returns a pool for a data source, whose name has a form that the driver defines.
// It does not connect; [DB.Ping] does.
func Open(driverName, dataSourceName string) (*DB, error) {
	registry.Lock()
	d := registry.drivers[driverName]
	registry.Unlock()
	switch d := d.(type) {
	case nil:
		return nil, fmt.Errorf("sql: unknown driver %q (forgotten import?)", driverName)
	case driver.DriverContext:
		connector, err := d.OpenConnector(dataSourceName)
		if err != nil {
			return nil, err
		}
		return OpenDB(connector), nil
	}
	return OpenDB(namedSource{d, dataSourceName}), nil
}

// OpenDB returns a pool of the connections that c makes.
func OpenDB(c driver.Connector) *DB { return &DB{pool{connector: c, maxIdle: 2}} }

// Driver returns the database's driver.
func (db *DB) Driver() driver.Driver { return db.pool.connector.Driver() }

// A Result sums up a statement. Not every database knows both numbers.
type Result interface {
	// LastInsertId returns the key that the database made for a new row.
	LastInsertId() (int64, error)
	// RowsAffected returns how many rows were inserted, changed or deleted.
	RowsAffected() (int64, error)
}

// PingContext checks that the database answers, connecting if need be.
func (db *DB) PingContext(ctx context.Context) error { return ping(ctx, &db.pool) }

// ExecContext runs a statement that returns no rows. The args fill its placeholders.
func (db *DB) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	return request{ctx: ctx, query: query, args: args}.exec(&db.pool)
}

// QueryContext runs a query. The args fill its placeholders.
func (db *DB) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	return request{ctx: ctx, query: query, args: args}.rows(&db.pool)
}

// QueryRowContext runs a query for its first row. Errors wait for [Row.Scan].
func (db *DB) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	return firstRow(db.QueryContext(ctx, query, args...))
}

// PrepareContext returns a statement for repeated use on any connection. It must be closed.
func (db *DB) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	return prepare(ctx, &db.pool, query)
}

// BeginTx starts a transaction, which is rolled back if ctx ends before it does. The options may be nil.
func (db *DB) BeginTx(ctx context.Context, opts *TxOptions) (*Tx, error) {
	return begin(ctx, &db.pool, opts)
}

// Conn takes one connection out of the pool, until it is closed.
func (db *DB) Conn(ctx context.Context) (conn *Conn, err error) {
	err = db.pool.lend(ctx, func(l *loan) error {
		conn = &Conn{session{loan: l.keep(), doneErr: ErrConnDone}}
		return nil
	})
	return conn, err
}

// Ping is [DB.PingContext] with no deadline.
func (db *DB) Ping() error { return db.PingContext(context.Background()) }

// Exec is [DB.ExecContext] with no deadline.
func (db *DB) Exec(query string, args ...any) (Result, error) {
	return request{ctx: context.Background(), query: query, args: args}.exec(&db.pool)
}

// Query is [DB.QueryContext] with no deadline.
func (db *DB) Query(query string, args ...any) (*Rows, error) {
	return db.QueryContext(context.Background(), query, args...)
}

// QueryRow is [DB.QueryRowContext] with no deadline.
func (db *DB) QueryRow(query string, args ...any) *Row { return firstRow(db.Query(query, args...)) }

// Prepare is [DB.PrepareContext] with no deadline.
func (db *DB) Prepare(query string) (*Stmt, error) {
	return prepare(context.Background(), &db.pool, query)
}

// Begin is [DB.BeginTx] with no deadline and the default options.
func (db *DB) Begin() (*Tx, error) { return begin(context.Background(), &db.pool, nil) }
