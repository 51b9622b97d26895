package sql_test

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// An echo is a driver whose queries return each argument as a row. It logs what happens to it.
type echo struct {
	sync.Mutex
	log  []string
	dead int // how many statements are to find their connection dead
}

func (e *echo) note(event string) error {
	e.Lock()
	defer e.Unlock()
	e.log = append(e.log, event)
	if event == "exec" && e.dead > 0 {
		e.dead--
		return driver.ErrBadConn
	}
	return nil
}

func (e *echo) expect(t *testing.T, want string) {
	t.Helper()
	synctest.Wait()
	if got := strings.Join(e.log, " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	e.log = nil
}

type (
	echoConn struct{ *echo }
	echoStmt struct{ *echo }
	echoRows struct{ values []driver.Value }
)

func (e *echo) Connect(context.Context) (driver.Conn, error) { return echoConn{e}, e.note("open") }
func (e *echo) Driver() driver.Driver                        { return nil }
func (c echoConn) Prepare(string) (driver.Stmt, error)       { return echoStmt(c), c.note("prepare") }
func (c echoConn) Close() error                              { return c.note("close") }
func (c echoConn) Begin() (driver.Tx, error)                 { return c, c.note("begin") }
func (c echoConn) Commit() error                             { return c.note("commit") }
func (c echoConn) Rollback() error                           { return c.note("rollback") }
func (s echoStmt) Close() error                              { return s.note("free") }
func (s echoStmt) NumInput() int                             { return -1 }
func (s echoStmt) Exec([]driver.Value) (driver.Result, error) {
	return driver.RowsAffected(1), s.note("exec")
}
func (s echoStmt) Query(v []driver.Value) (driver.Rows, error) { return &echoRows{v}, s.note("query") }
func (r *echoRows) Columns() []string                          { return []string{"value"} }
func (r *echoRows) Close() error                               { return nil }

func (r *echoRows) Next(row []driver.Value) error {
	if len(r.values) == 0 {
		return io.EOF
	}
	row[0], r.values = r.values[0], r.values[1:]
	return nil
}

func ExampleDB_Query() {
	db := sql.OpenDB(new(echo))
	defer db.Close()
	rows, _ := db.Query("SELECT ?, ?, ?", 7, nil, "8")
	for rows.Next() {
		var n sql.Null[int]
		err := rows.Scan(&n)
		fmt.Println(n, err)
	}
	// Output:
	// {7 true} <nil>
	// {0 false} <nil>
	// {8 true} <nil>
}

func withDatabase(t *testing.T, test func(*testing.T, *sql.DB, *echo)) {
	synctest.Test(t, func(t *testing.T) {
		e := new(echo)
		db := sql.OpenDB(e)
		defer db.Close()
		test(t, db, e)
	})
}

func TestDeadConnectionsAreReplaced(t *testing.T) {
	withDatabase(t, func(t *testing.T, db *sql.DB, e *echo) {
		e.dead = 1
		if _, err := db.Exec(""); err != nil {
			t.Error(err)
		}
		e.expect(t, "open prepare exec free close open prepare exec free")
	})
}

func TestStatementIsSharedAndOutlivesItsRows(t *testing.T) {
	withDatabase(t, func(t *testing.T, db *sql.DB, e *echo) {
		s, _ := db.Prepare("")
		tx, _ := db.Begin()
		tx.Stmt(s).Query(1)
		tx.Commit()
		rows, _ := s.Query(1)
		s.Close()
		e.expect(t, "open prepare begin query commit query")
		rows.Close()
		e.expect(t, "free")
	})
}

func TestCancellingRollsBack(t *testing.T) {
	withDatabase(t, func(t *testing.T, db *sql.DB, e *echo) {
		ctx, cancel := context.WithCancel(t.Context())
		tx, _ := db.BeginTx(ctx, nil)
		rows, _ := tx.Query("", 1)
		cancel()
		e.expect(t, "open begin prepare query free rollback close")
		if rows.Next() || rows.Err() != context.Canceled || tx.Commit() != sql.ErrTxDone {
			t.Error(rows.Err(), tx.Commit())
		}
	})
}

func TestPoolLimits(t *testing.T) {
	withDatabase(t, func(t *testing.T, db *sql.DB, e *echo) {
		db.SetMaxOpenConns(1)
		db.SetConnMaxIdleTime(time.Minute)
		conn, _ := db.Conn(t.Context())
		brief, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := db.PingContext(brief); !errors.Is(err, context.DeadlineExceeded) {
			t.Error(err)
		}
		time.AfterFunc(time.Second, func() { conn.Close() })
		db.Ping()
		time.Sleep(time.Minute + time.Second)
		e.expect(t, "open close")
		if got := db.Stats(); got != (sql.DBStats{MaxOpenConnections: 1, WaitCount: 2, WaitDuration: 2 * time.Second, MaxIdleTimeClosed: 1}) {
			t.Errorf("%+v", got)
		}
	})
}

func TestScanRefusesToLoseData(t *testing.T) {
	db := sql.OpenDB(new(echo))
	for value, want := range map[any]string{300: "out of range", 1.5: "invalid syntax", nil: "converting NULL"} {
		if err := db.QueryRow("", value).Scan(new(int8)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v: %v", value, err)
		}
	}
}

func TestSharedUseLeavesNothingOpen(t *testing.T) {
	e := new(echo)
	db := sql.OpenDB(e)
	db.SetMaxOpenConns(3)
	shared, _ := db.Prepare("")
	var users sync.WaitGroup
	for user := range 8 {
		users.Go(func() {
			for round := range 100 {
				ctx, cancel := context.WithCancel(t.Context())
				if (user+round)%3 == 0 {
					go cancel()
				}
				if own, err := db.PrepareContext(ctx, ""); err == nil {
					own.QueryRowContext(ctx, round).Scan(new(int))
					own.Close()
				}
				if tx, err := db.BeginTx(ctx, nil); err == nil {
					tx.Stmt(shared).Query(round)
					tx.Commit()
				}
				cancel()
			}
		})
	}
	users.Wait()
	for db.Close(); db.Stats().OpenConnections > 0; {
		time.Sleep(time.Millisecond) // for the rollbacks of cancelled transactions
	}
	counts := map[string]int{}
	for _, event := range e.log {
		counts[event]++
	}
	if counts["open"] != counts["close"] || counts["prepare"] != counts["free"] || counts["begin"] != counts["commit"]+counts["rollback"] {
		t.Error(counts)
	}
}
