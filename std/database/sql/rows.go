package sql

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"sync"
)

var errRowsClosed = errors.New("sql: Rows are closed")

// Rows is the result of a query. It starts before the first row, and holds a connection
// until it is closed, read to its end, or its context ends.
type Rows struct {
	mutex     sync.Mutex
	loan      *loan
	source    driver.Rows
	temporary driver.Stmt // prepared for this query alone
	cursors   []*Rows     // nested in its columns
	contexts  []context.Context
	unwatch   []func() bool

	row    []driver.Value
	onRow  bool
	lent   bool // RawBytes may point into the driver's memory, so only the user's next call may close
	closed bool
	err    error
}

func (rs *Rows) watch(contexts ...context.Context) {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	for _, ctx := range contexts {
		if ctx != nil && ctx.Done() != nil {
			rs.contexts, rs.unwatch = append(rs.contexts, ctx), append(rs.unwatch, context.AfterFunc(ctx, rs.interrupt))
		}
	}
}

func (rs *Rows) interrupt() {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	if !rs.lent {
		rs.isOpen()
	}
}

// isOpen first closes the rows if a context has ended.
func (rs *Rows) isOpen() bool {
	rs.lent = false
	for _, ctx := range rs.contexts {
		if err := ctx.Err(); err != nil {
			rs.close(err)
		}
	}
	return !rs.closed
}

func (rs *Rows) close(cause error) (err error) {
	if rs.closed {
		return nil
	}
	rs.closed, rs.err = true, cause
	for _, stop := range rs.unwatch {
		stop()
	}
	for _, cursor := range rs.cursors {
		cursor.Close()
	}
	err = driver.ErrBadConn // stays if the driver panics
	defer func() { rs.loan.giveBack(err) }()
	err = rs.loan.locked(func() error {
		if rs.temporary != nil {
			defer rs.temporary.Close()
		}
		return rs.source.Close()
	})
	rs.err = cmp.Or(cause, err)
	return err
}

// Close frees the connection. Calling it again does nothing.
func (rs *Rows) Close() error {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	return rs.close(nil)
}

// Err returns what ended the rows early, if anything did.
func (rs *Rows) Err() error {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	if !rs.closed {
		for _, ctx := range rs.contexts {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return rs.err
}

// Next moves to the next row. If it returns false, [Rows.Err] tells whether that is the end or a failure.
func (rs *Rows) Next() bool {
	return rs.move(func() (stay bool, err error) {
		if rs.row == nil {
			rs.row = make([]driver.Value, len(rs.source.Columns()))
		}
		err = rs.source.Next(rs.row)
		sets, ok := rs.source.(driver.RowsNextResultSet)
		rs.onRow = err == nil
		return err == io.EOF && ok && sets.HasNextResultSet(), err
	})
}

// NextResultSet moves to before the first row of the next result, and reports whether there is one.
func (rs *Rows) NextResultSet() bool {
	return rs.move(func() (bool, error) {
		rs.row, rs.onRow = nil, false
		if sets, ok := rs.source.(driver.RowsNextResultSet); ok {
			return false, sets.NextResultSet()
		}
		return false, io.EOF
	})
}

// move closes the rows if a step fails, unless that says to stay open.
func (rs *Rows) move(step func() (stay bool, err error)) bool {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	if !rs.isOpen() {
		return false
	}
	stay := false
	err := rs.loan.locked(func() (err error) {
		stay, err = step()
		return err
	})
	if err == io.EOF && !stay {
		rs.close(nil)
	} else if err != nil && !stay {
		rs.close(err)
	}
	return err == nil
}

// Scan copies the columns of the current row to what dest points to.
//
// A destination is a [Scanner], or a string, []byte, [RawBytes], bool, number, time.Time or any, or a
// pointer to one of those, which becomes nil for NULL. Values convert as far as nothing is lost.
// A *Rows receives a nested cursor, which closes with its parent.
func (rs *Rows) Scan(dest ...any) error {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	switch {
	case rs.lent:
		return errors.New("sql: Scan called without calling Next")
	case !rs.isOpen():
		return cmp.Or(rs.err, errRowsClosed)
	case !rs.onRow:
		return errors.New("sql: Scan called without calling Next")
	case len(dest) != len(rs.row):
		return fmt.Errorf("sql: expected %d destination arguments in Scan, not %d", len(rs.row), len(dest))
	}
	for i, value := range rs.row {
		if cursor, ok := dest[i].(*Rows); ok && cursor != nil {
			if source, ok := value.(driver.Rows); ok {
				*cursor = Rows{source: source, loan: &loan{connection: rs.loan.connection, giveBack: func(error) {}}}
				rs.cursors = append(slices.DeleteFunc(rs.cursors, func(c *Rows) bool { return c == cursor }), cursor)
				continue
			}
		}
		if err := assign(dest[i], value); err != nil {
			return fmt.Errorf("sql: Scan error on column index %d, name %q: %w", i, rs.names()[i], err)
		}
	}
	rs.lent = slices.ContainsFunc(dest, isRaw)
	return nil
}

func isRaw(dest any) bool {
	_, ok := dest.(*RawBytes)
	return ok
}

func (rs *Rows) names() []string {
	rs.loan.Lock()
	defer rs.loan.Unlock()
	return rs.source.Columns()
}

// Columns returns the names of the columns.
func (rs *Rows) Columns() ([]string, error) {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	if rs.closed {
		return nil, cmp.Or(rs.err, errRowsClosed)
	}
	return rs.names(), nil
}

// ColumnTypes returns what the driver knows of each column.
func (rs *Rows) ColumnTypes() (types []*ColumnType, err error) {
	rs.mutex.Lock()
	defer rs.mutex.Unlock()
	if rs.closed {
		return nil, cmp.Or(rs.err, errRowsClosed)
	}
	rs.loan.Lock()
	defer rs.loan.Unlock()
	for i, name := range rs.source.Columns() {
		types = append(types, describeColumn(rs.source, i, name))
	}
	return types, nil
}

// A ColumnType describes a column. Where a method's ok is false, the driver does not know or it does not apply.
type ColumnType struct {
	name, typeName                 string
	scanType                       reflect.Type
	length, precision, scale       int64
	nullable                       bool
	hasLength, hasSize, knowsNulls bool
}

func describeColumn(rows driver.Rows, i int, name string) *ColumnType {
	c := &ColumnType{name: name, scanType: reflect.TypeFor[any]()}
	if r, ok := rows.(driver.RowsColumnTypeDatabaseTypeName); ok {
		c.typeName = r.ColumnTypeDatabaseTypeName(i)
	}
	if r, ok := rows.(driver.RowsColumnTypePrecisionScale); ok {
		c.precision, c.scale, c.hasSize = r.ColumnTypePrecisionScale(i)
	}
	if r, ok := rows.(driver.RowsColumnTypeNullable); ok {
		c.nullable, c.knowsNulls = r.ColumnTypeNullable(i)
	}
	if r, ok := rows.(driver.RowsColumnTypeScanType); ok {
		c.scanType = r.ColumnTypeScanType(i)
	}
	if r, ok := rows.(driver.RowsColumnTypeLength); ok {
		c.length, c.hasLength = r.ColumnTypeLength(i)
	}
	return c
}

// Name returns the column's name or alias.
func (ci *ColumnType) Name() string { return ci.name }

// DatabaseTypeName returns the type as the database calls it, such as "VARCHAR", or "".
func (ci *ColumnType) DatabaseTypeName() string { return ci.typeName }

// ScanType returns a Go type that can hold the column's values.
func (ci *ColumnType) ScanType() reflect.Type { return ci.scanType }

// Length returns the greatest length of a text or binary column.
func (ci *ColumnType) Length() (length int64, ok bool) { return ci.length, ci.hasLength }

// DecimalSize returns the digits of a decimal column: in all, and after the point.
func (ci *ColumnType) DecimalSize() (precision, scale int64, ok bool) {
	return ci.precision, ci.scale, ci.hasSize
}

// Nullable reports whether the column may be NULL.
func (ci *ColumnType) Nullable() (nullable, ok bool) { return ci.nullable, ci.knowsNulls }

// A Row is the first row of a query's result.
type Row struct {
	rows *Rows
	err  error
}

func firstRow(rows *Rows, err error) *Row { return &Row{rows, err} }

// Err returns the query's error, without reading the row.
func (r *Row) Err() error { return r.err }

// Scan is [Rows.Scan] for the first row, and drops the others. With no row it returns [ErrNoRows].
func (r *Row) Scan(dest ...any) error {
	if r.err != nil {
		return r.err
	}
	defer r.rows.Close()
	if slices.ContainsFunc(dest, isRaw) {
		return errors.New("sql: RawBytes isn't allowed on Row.Scan")
	} else if !r.rows.Next() {
		return cmp.Or(r.rows.Err(), ErrNoRows)
	}
	return cmp.Or(r.rows.Scan(dest...), r.rows.Close())
}
