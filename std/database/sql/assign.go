package sql

import (
	"bytes"
	"database/sql/driver"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"time"
)

// A Scanner reads itself from a column. Src is nil, int64, float64, bool, string, time.Time or []byte.
// Bytes belong to the driver, and must be copied to be kept.
type Scanner interface {
	Scan(src any) error
}

// RawBytes receives a column without a copy. It is valid until the next call of Next, Scan or Close.
type RawBytes []byte

type decimalSource interface {
	Decompose(buf []byte) (form byte, negative bool, coefficient []byte, exponent int32)
}

type decimalTarget interface {
	Compose(form byte, negative bool, coefficient []byte, exponent int32) error
}

// scalarText spells a string, bytes, number or boolean.
func scalarText(src any) (string, bool) {
	switch v := reflect.ValueOf(src); {
	case v.Kind() == reflect.String:
		return v.String(), true
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), true
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), true
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), true
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool()), true
	}
	data, ok := src.([]byte)
	return string(data), ok
}

func columnText(src any) (string, bool) {
	if t, ok := src.(time.Time); ok {
		return t.Format(time.RFC3339Nano), true
	}
	return scalarText(src)
}

// assign stores a column's value in what dest points to.
func assign(dest, src any) error {
	if target, ok := dest.(decimalTarget); ok {
		if source, ok := src.(decimalSource); ok {
			return target.Compose(source.Decompose(nil))
		}
	}
	if scanner, ok := dest.(Scanner); ok {
		return scanner.Scan(src)
	}
	pointer := reflect.ValueOf(dest)
	if pointer.Kind() != reflect.Pointer {
		return errors.New("destination not a pointer")
	} else if pointer.IsNil() {
		return errors.New("destination pointer is nil")
	}
	data, isBytes := src.([]byte)
	switch dest := dest.(type) {
	case *any:
		if *dest = src; isBytes {
			*dest = bytes.Clone(data)
		}
		return nil
	case *bool:
		value, err := driver.Bool.ConvertValue(src)
		if err == nil {
			*dest = value.(bool)
		}
		return err
	case *string:
		if text, ok := columnText(src); ok {
			*dest = text
			return nil
		}
	case *RawBytes, *[]byte:
		if isBytes && !isRaw(dest) {
			data = bytes.Clone(data)
		} else if !isBytes && src != nil {
			text, ok := columnText(src)
			if data = []byte(text); !ok {
				break
			}
		}
		pointer.Elem().SetBytes(data)
		return nil
	}
	return assignByKind(pointer.Elem(), src)
}

func assignByKind(v reflect.Value, src any) error {
	from := reflect.ValueOf(src)
	data, isBytes := src.([]byte)
	switch kind := v.Kind(); {
	case src != nil && (from.Type().AssignableTo(v.Type()) || from.Kind() == kind && from.CanConvert(v.Type())):
		if isBytes {
			from = reflect.ValueOf(bytes.Clone(data))
		}
		v.Set(from.Convert(v.Type()))
		return nil
	case kind == reflect.Pointer:
		if v.SetZero(); src == nil {
			return nil
		}
		v.Set(reflect.New(v.Type().Elem()))
		return assign(v.Interface(), src)
	case src == nil && (kind == reflect.String || v.CanInt() || v.CanUint() || v.CanFloat()):
		return fmt.Errorf("converting NULL to %s is unsupported", kind)
	case kind == reflect.String && isBytes:
		v.SetString(string(data))
		return nil
	case v.CanInt() && from.CanInt() && !v.OverflowInt(from.Int()):
		v.SetInt(from.Int())
		return nil
	case v.CanInt() || v.CanUint() || v.CanFloat():
		text, ok := scalarText(src)
		if !ok {
			text = fmt.Sprint(src)
		}
		if err := parseInto(v, text); err != nil {
			return fmt.Errorf("converting driver.Value type %T (%q) to a %s: %v", src, text, kind, errors.Unwrap(err))
		}
		return nil
	}
	return fmt.Errorf("unsupported Scan, storing driver.Value type %T into type %s", src, v.Addr().Type())
}

func parseInto(v reflect.Value, text string) (err error) {
	var number any
	switch bits := v.Type().Bits(); {
	case v.CanInt():
		number, err = strconv.ParseInt(text, 10, bits)
	case v.CanUint():
		number, err = strconv.ParseUint(text, 10, bits)
	default:
		number, err = strconv.ParseFloat(text, bits)
	}
	if err == nil {
		v.Set(reflect.ValueOf(number).Convert(v.Type()))
	}
	return err
}
