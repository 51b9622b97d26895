package driver

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"time"
)

// A ValueConverter turns a Go value into a [Value], or says why it cannot.
type ValueConverter interface {
	ConvertValue(v any) (Value, error)
}

// A Valuer turns itself into a [Value]. The method must not panic.
type Valuer interface {
	Value() (Value, error)
}

var (
	// Bool converts booleans, the integers 0 and 1, and the texts that strconv.ParseBool accepts.
	Bool boolType
	// Int32 converts integers and decimal strings to int64, provided that they fit in 32 bits.
	Int32 int32Type
	// String leaves strings and byte slices alone, and formats anything else with %v.
	String stringType
	// DefaultParameterConverter leaves a [Value] alone and asks a [Valuer]. It follows pointers, and converts
	// other booleans, numbers, strings and byte slices by their underlying type.
	DefaultParameterConverter defaultConverter
)

type (
	boolType         struct{}
	int32Type        struct{}
	stringType       struct{}
	defaultConverter struct{}
)

// A decimal is a number of arbitrary precision, in the form that decimal packages have agreed on.
type decimal interface {
	Decompose(buf []byte) (form byte, negative bool, coefficient []byte, exponent int32)
}

// IsValue reports whether v has one of the types that every driver accepts.
func IsValue(v any) bool {
	switch v.(type) {
	case nil, int64, float64, bool, []byte, string, time.Time, decimal:
		return true
	}
	return false
}

// IsScanValue is another name for [IsValue].
func IsScanValue(v any) bool { return IsValue(v) }

// inRange returns the value of an integer, if it lies between low and high, which are on either side of zero.
func inRange(v reflect.Value, low, high int64) (n int64, ok bool) {
	if v.CanInt() {
		return v.Int(), low <= v.Int() && v.Int() <= high
	}
	return int64(v.Uint()), v.Uint() <= uint64(high)
}

func isInteger(v reflect.Value) bool { return v.CanInt() || v.CanUint() && v.Kind() != reflect.Uintptr }

func (boolType) String() string { return "Bool" }

func (boolType) ConvertValue(src any) (Value, error) {
	switch src.(type) {
	case bool:
		return src, nil
	case string, []byte:
		if truth, err := strconv.ParseBool(fmt.Sprintf("%s", src)); err == nil {
			return truth, nil
		}
		return nil, fmt.Errorf("sql/driver: couldn't convert %q into type bool", src)
	}
	v := reflect.ValueOf(src)
	if !isInteger(v) {
		return nil, fmt.Errorf("sql/driver: couldn't convert %v (%[1]T) into type bool", src)
	}
	if n, ok := inRange(v, 0, 1); ok {
		return n == 1, nil
	}
	return nil, fmt.Errorf("sql/driver: couldn't convert %d into type bool", src)
}

func (int32Type) ConvertValue(src any) (Value, error) {
	switch v := reflect.ValueOf(src); {
	case isInteger(v):
		if n, ok := inRange(v, math.MinInt32, math.MaxInt32); ok {
			return n, nil
		}
		return nil, fmt.Errorf("sql/driver: value %d overflows int32", src)
	case v.Kind() == reflect.String:
		if n, err := strconv.ParseInt(v.String(), 10, 32); err == nil {
			return n, nil
		}
		return nil, fmt.Errorf("sql/driver: value %q can't be converted to int32", src)
	}
	return nil, fmt.Errorf("sql/driver: unsupported value %v (type %[1]T) converting to int32", src)
}

func (stringType) ConvertValue(src any) (Value, error) {
	if _, isBytes := src.([]byte); isBytes {
		return src, nil
	}
	return fmt.Sprint(src), nil
}

func (c defaultConverter) ConvertValue(src any) (Value, error) {
	if IsValue(src) {
		return src, nil
	}
	v := reflect.ValueOf(src)
	isNil := v.Kind() == reflect.Pointer && v.IsNil()
	// A nil pointer is null, unless Value is declared on the pointer and so can say otherwise.
	if valuer, ok := src.(Valuer); ok && !(isNil && v.Type().Elem().Implements(reflect.TypeFor[Valuer]())) {
		return ask(valuer)
	}
	switch kind := v.Kind(); {
	case isNil:
		return nil, nil
	case kind == reflect.Pointer:
		return c.ConvertValue(v.Elem().Interface())
	case isInteger(v):
		if n, ok := inRange(v, math.MinInt64, math.MaxInt64); ok || kind == reflect.Uint {
			return n, nil
		}
		return nil, errors.New("uint64 values with high bit set are not supported")
	case v.CanFloat():
		return v.Float(), nil
	case kind == reflect.Bool:
		return v.Bool(), nil
	case kind == reflect.String:
		return v.String(), nil
	case kind != reflect.Slice:
		return nil, fmt.Errorf("unsupported type %T, a %s", src, kind)
	case v.Type().Elem().Kind() != reflect.Uint8:
		return nil, fmt.Errorf("unsupported type %T, a slice of %s", src, v.Type().Elem().Kind())
	}
	return v.Bytes(), nil
}

func ask(valuer Valuer) (Value, error) {
	value, err := valuer.Value()
	if err == nil && !IsValue(value) {
		err = fmt.Errorf("non-Value type %T returned from Value", value)
	}
	if err != nil {
		return nil, err
	}
	return value, nil
}

// Null is a [ValueConverter] that lets nil through, and gives anything else to Converter.
type Null struct {
	Converter ValueConverter
}

// ConvertValue returns nil for nil, and otherwise asks n.Converter.
func (n Null) ConvertValue(v any) (Value, error) {
	if v != nil {
		return n.Converter.ConvertValue(v)
	}
	return nil, nil
}

// NotNull is a [ValueConverter] that refuses nil, and gives anything else to Converter.
type NotNull struct {
	Converter ValueConverter
}

// ConvertValue fails for nil, and otherwise asks n.Converter.
func (n NotNull) ConvertValue(v any) (Value, error) {
	if v != nil {
		return n.Converter.ConvertValue(v)
	}
	return nil, errors.New("nil value not allowed")
}
