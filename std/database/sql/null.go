package sql

import (
	"database/sql/driver"
	"time"
)

// Null is a T that may be NULL, as a destination of Scan or as an argument.
type Null[T any] struct {
	V     T
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *Null[T]) Scan(value any) error { return scanNullable(&n.V, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n Null[T]) Value() (driver.Value, error) {
	if !n.Valid {
		return nil, nil
	}
	value, err := ownValue(n.V)
	if err != nil {
		return nil, err
	}
	return driver.DefaultParameterConverter.ConvertValue(value)
}

func scanNullable[T any](dest *T, valid *bool, value any) (err error) {
	if value == nil {
		*dest = *new(T)
	} else {
		err = assign(dest, value)
	}
	*valid = value != nil && err == nil
	return err
}

func valueIf(valid bool, value driver.Value) (driver.Value, error) {
	if !valid {
		value = nil
	}
	return value, nil
}

// NullBool is like [Null] of bool.
type NullBool struct {
	Bool  bool
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullBool) Scan(value any) error { return scanNullable(&n.Bool, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullBool) Value() (driver.Value, error) { return valueIf(n.Valid, n.Bool) }

// NullByte is like [Null] of byte.
type NullByte struct {
	Byte  byte
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullByte) Scan(value any) error { return scanNullable(&n.Byte, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullByte) Value() (driver.Value, error) { return valueIf(n.Valid, int64(n.Byte)) }

// NullFloat64 is like [Null] of float64.
type NullFloat64 struct {
	Float64 float64
	Valid   bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullFloat64) Scan(value any) error { return scanNullable(&n.Float64, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullFloat64) Value() (driver.Value, error) { return valueIf(n.Valid, n.Float64) }

// NullInt16 is like [Null] of int16.
type NullInt16 struct {
	Int16 int16
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullInt16) Scan(value any) error { return scanNullable(&n.Int16, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullInt16) Value() (driver.Value, error) { return valueIf(n.Valid, int64(n.Int16)) }

// NullInt32 is like [Null] of int32.
type NullInt32 struct {
	Int32 int32
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullInt32) Scan(value any) error { return scanNullable(&n.Int32, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullInt32) Value() (driver.Value, error) { return valueIf(n.Valid, int64(n.Int32)) }

// NullInt64 is like [Null] of int64.
type NullInt64 struct {
	Int64 int64
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullInt64) Scan(value any) error { return scanNullable(&n.Int64, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullInt64) Value() (driver.Value, error) { return valueIf(n.Valid, n.Int64) }

// NullString is like [Null] of string.
type NullString struct {
	String string
	Valid  bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullString) Scan(value any) error { return scanNullable(&n.String, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullString) Value() (driver.Value, error) { return valueIf(n.Valid, n.String) }

// NullTime is like [Null] of time.Time.
type NullTime struct {
	Time  time.Time
	Valid bool // false for NULL
}

// Scan implements [Scanner].
func (n *NullTime) Scan(value any) error { return scanNullable(&n.Time, &n.Valid, value) }

// Value implements [driver.Valuer].
func (n NullTime) Value() (driver.Value, error) { return valueIf(n.Valid, n.Time) }
