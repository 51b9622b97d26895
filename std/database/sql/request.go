package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"reflect"
	"unicode"
	"unicode/utf8"
)

// A NamedArg is an argument for the placeholder with a name, given without its prefix.
type NamedArg struct {
	_     struct{}
	Name  string
	Value any
}

// Named returns a [NamedArg].
func Named(name string, value any) NamedArg { return NamedArg{Name: name, Value: value} }

// Out is an argument that receives a result of a stored procedure, if the driver supports that.
type Out struct {
	_    struct{}
	Dest any  // a pointer
	In   bool // its value is an input too
}

// A request is one execution of a query, or of a prepared statement.
type request struct {
	ctx       context.Context
	query     string
	statement *Stmt
	args      []any
}

// A method runs a request in one of the ways that a driver may offer. Target is a connection or a statement.
type method[T any] func(r request, target any, args []driver.NamedValue) (T, error)

func callExec(r request, target any, args []driver.NamedValue) (driver.Result, error) {
	switch t := target.(type) {
	case driver.ExecerContext:
		return t.ExecContext(r.ctx, r.query, args)
	case driver.StmtExecContext:
		return t.ExecContext(r.ctx, args)
	}
	values, err := r.positional(args)
	if err != nil {
		return nil, err
	} else if execer, ok := target.(driver.Execer); ok {
		return execer.Exec(r.query, values)
	}
	return target.(driver.Stmt).Exec(values)
}

func callQuery(r request, target any, args []driver.NamedValue) (driver.Rows, error) {
	switch t := target.(type) {
	case driver.QueryerContext:
		return t.QueryContext(r.ctx, r.query, args)
	case driver.StmtQueryContext:
		return t.QueryContext(r.ctx, args)
	}
	values, err := r.positional(args)
	if err != nil {
		return nil, err
	} else if queryer, ok := target.(driver.Queryer); ok {
		return queryer.Query(r.query, values)
	}
	return target.(driver.Stmt).Query(values)
}

// positional serves the drivers that know neither names nor contexts.
func (r request) positional(args []driver.NamedValue) ([]driver.Value, error) {
	values := make([]driver.Value, len(args))
	for i, arg := range args {
		if values[i] = arg.Value; arg.Name != "" {
			return nil, errors.New("sql: driver does not support the use of Named Parameters")
		}
	}
	return values, r.ctx.Err()
}

// perform runs r on c: directly if that is a Modern or an Old, and otherwise through a statement.
// If it prepared one for this purpose, the caller must close it.
func perform[Modern, Old, T any](r request, c *connection, call method[T]) (result T, temporary driver.Stmt, err error) {
	c.Lock()
	defer c.Unlock()
	on := func(target any, prepared driver.Stmt) {
		var args []driver.NamedValue
		if args, err = convertArguments(r.args, c.conn, prepared); err == nil {
			result, err = call(r, target, args)
		}
	}
	var prepared driver.Stmt
	_, isModern := c.conn.(Modern)
	if _, isOld := c.conn.(Old); r.statement == nil && (isModern || isOld) {
		if on(c.conn, nil); err != driver.ErrSkip {
			return result, nil, err
		}
	}
	if r.statement != nil {
		prepared, err = c.statementLocked(r.ctx, r.statement)
	} else if prepared, err = c.prepareLocked(r.ctx, r.query); err == nil {
		temporary = prepared
	}
	if err == nil {
		on(prepared, prepared)
	}
	if err != nil && temporary != nil {
		temporary.Close()
		temporary = nil
	}
	return result, temporary, err
}

type lockedResult struct {
	connection *connection
	result     driver.Result
}

func (r lockedResult) ask(question func() (int64, error)) (int64, error) {
	r.connection.Lock()
	defer r.connection.Unlock()
	return question()
}

func (r lockedResult) LastInsertId() (int64, error) { return r.ask(r.result.LastInsertId) }
func (r lockedResult) RowsAffected() (int64, error) { return r.ask(r.result.RowsAffected) }

func (r request) exec(from lender) (result Result, err error) {
	err = from.lend(r.ctx, func(l *loan) error {
		outcome, temporary, err := perform[driver.ExecerContext, driver.Execer](r, l.connection, callExec)
		if temporary != nil {
			l.locked(temporary.Close)
		}
		if err == nil {
			result = lockedResult{l.connection, outcome}
		}
		return err
	})
	return result, err
}

func (r request) rows(from lender) (rows *Rows, err error) {
	err = from.lend(r.ctx, func(l *loan) error {
		source, temporary, err := perform[driver.QueryerContext, driver.Queryer](r, l.connection, callQuery)
		if err == nil {
			rows = &Rows{loan: l.keep(), source: source, temporary: temporary}
			rows.watch(r.ctx, l.transaction)
		}
		return err
	})
	return rows, err
}

// convertArguments turns Go values into the driver's. The statement may be nil.
func convertArguments(args []any, conn driver.Conn, prepared driver.Stmt) ([]driver.NamedValue, error) {
	want := -1
	if prepared != nil {
		want = prepared.NumInput()
	}
	checker, ok := prepared.(driver.NamedValueChecker)
	if !ok {
		checker, _ = conn.(driver.NamedValueChecker)
	}
	converted := make([]driver.NamedValue, 0, len(args))
	for _, arg := range args {
		converted = append(converted, driver.NamedValue{Ordinal: len(converted) + 1, Value: arg})
		v, err := &converted[len(converted)-1], driver.ErrSkip
		if named, ok := arg.(NamedArg); ok {
			v.Name, v.Value = named.Name, named.Value
			if first, _ := utf8.DecodeRuneInString(v.Name); v.Name != "" && !unicode.IsLetter(first) {
				return nil, fmt.Errorf("name %q does not begin with a letter", v.Name)
			}
		}
		if checker != nil {
			err = checker.CheckNamedValue(v)
		}
		if err == driver.ErrSkip {
			err = convertArgument(v, prepared, want)
		}
		switch {
		case err == driver.ErrRemoveArgument:
			converted = converted[:len(converted)-1]
		case err != nil && v.Name != "":
			return nil, fmt.Errorf("sql: converting argument with name %q type: %w", v.Name, err)
		case err != nil:
			return nil, fmt.Errorf("sql: converting argument $%d type: %w", v.Ordinal, err)
		}
	}
	if want >= 0 && len(converted) != want {
		return nil, fmt.Errorf("sql: expected %d arguments, got %d", want, len(converted))
	}
	return converted, nil
}

func convertArgument(v *driver.NamedValue, prepared driver.Stmt, want int) (err error) {
	columns, ok := prepared.(driver.ColumnConverter)
	if !ok {
		v.Value, err = driver.DefaultParameterConverter.ConvertValue(v.Value)
		return err
	} else if want >= 0 && v.Ordinal > want {
		return nil // the count is reported instead
	}
	given, err := ownValue(v.Value)
	if err == nil {
		v.Value, err = columns.ColumnConverter(v.Ordinal - 1).ConvertValue(given)
	}
	if err == nil && !driver.IsValue(v.Value) {
		return fmt.Errorf("driver ColumnConverter error converted %T to unsupported type %T", given, v.Value)
	}
	return err
}

// ownValue asks a [driver.Valuer] for its value. A nil pointer to one is NULL.
func ownValue(value any) (any, error) {
	valuer, ok := value.(driver.Valuer)
	if !ok {
		return value, nil
	}
	if v := reflect.ValueOf(value); v.Kind() == reflect.Pointer && v.IsNil() && v.Type().Elem().Implements(reflect.TypeFor[driver.Valuer]()) {
		return nil, nil
	}
	return valuer.Value()
}
