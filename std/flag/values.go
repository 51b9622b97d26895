package flag

// Each basic type has a Value of its own name, since other flag libraries tell them apart by reflection.

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"time"
)

var (
	errSyntax = errors.New("parse error")
	errRange  = errors.New("value out of range")
)

// brief drops what a message about a flag says already: the text and the parser's name.
func brief(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, strconv.ErrRange):
		return errRange
	}
	return errSyntax
}

type boolValue bool

func (*boolValue) typeName() string { return "" }
func (v *boolValue) Get() any       { return bool(*v) }
func (v *boolValue) String() string { return fmt.Sprint(v.Get()) }

func (v *boolValue) Set(text string) error {
	parsed, err := strconv.ParseBool(text)
	*v = boolValue(parsed)
	return brief(err)
}

func (*boolValue) IsBoolFlag() bool { return true }

type stringValue string

func (*stringValue) typeName() string { return "string" }
func (v *stringValue) Get() any       { return string(*v) }
func (v *stringValue) String() string { return fmt.Sprint(v.Get()) }

func (v *stringValue) Set(text string) error {
	*v = stringValue(text)
	return nil
}

type durationValue time.Duration

func (*durationValue) typeName() string { return "duration" }
func (v *durationValue) Get() any       { return time.Duration(*v) }
func (v *durationValue) String() string { return fmt.Sprint(v.Get()) }

func (v *durationValue) Set(text string) error {
	parsed, err := time.ParseDuration(text)
	*v = durationValue(parsed)
	return brief(err)
}

type float64Value float64

func (*float64Value) typeName() string { return "float" }
func (v *float64Value) Get() any       { return float64(*v) }
func (v *float64Value) String() string { return fmt.Sprint(v.Get()) }

func (v *float64Value) Set(text string) error {
	parsed, err := strconv.ParseFloat(text, 64)
	*v = float64Value(parsed)
	return brief(err)
}

type intValue int

func (*intValue) typeName() string { return "int" }
func (v *intValue) Get() any       { return int(*v) }
func (v *intValue) String() string { return fmt.Sprint(v.Get()) }

func (v *intValue) Set(text string) error {
	parsed, err := strconv.ParseInt(text, 0, 0)
	*v = intValue(parsed)
	return brief(err)
}

type uintValue uint

func (*uintValue) typeName() string { return "uint" }
func (v *uintValue) Get() any       { return uint(*v) }
func (v *uintValue) String() string { return fmt.Sprint(v.Get()) }

func (v *uintValue) Set(text string) error {
	parsed, err := strconv.ParseUint(text, 0, 0)
	*v = uintValue(parsed)
	return brief(err)
}

type int64Value int64

func (*int64Value) typeName() string { return "int" }
func (v *int64Value) Get() any       { return int64(*v) }
func (v *int64Value) String() string { return fmt.Sprint(v.Get()) }

func (v *int64Value) Set(text string) error {
	parsed, err := strconv.ParseInt(text, 0, 64)
	*v = int64Value(parsed)
	return brief(err)
}

type uint64Value uint64

func (*uint64Value) typeName() string { return "uint" }
func (v *uint64Value) Get() any       { return uint64(*v) }
func (v *uint64Value) String() string { return fmt.Sprint(v.Get()) }

func (v *uint64Value) Set(text string) error {
	parsed, err := strconv.ParseUint(text, 0, 64)
	*v = uint64Value(parsed)
	return brief(err)
}

type funcValue func(string) error

func (funcValue) String() string          { return "" }
func (v funcValue) Set(text string) error { return v(text) }

type boolFuncValue struct{ funcValue }

func (boolFuncValue) IsBoolFlag() bool { return true }

type textValue struct{ target encoding.TextUnmarshaler }

func (v textValue) Get() any              { return v.target }
func (v textValue) Set(text string) error { return v.target.UnmarshalText([]byte(text)) }

func (v textValue) String() string {
	marshaler, ok := v.target.(encoding.TextMarshaler)
	if !ok {
		return ""
	}
	text, err := marshaler.MarshalText()
	if err != nil {
		return ""
	}
	return string(text)
}

func setDefault(p encoding.TextUnmarshaler, value encoding.TextMarshaler) {
	if reflect.TypeOf(p).Kind() != reflect.Pointer {
		panic("variable value type must be a pointer")
	}
	variable, initial := reflect.ValueOf(p).Elem(), reflect.Indirect(reflect.ValueOf(value))
	if initial.Type() != variable.Type() {
		panic(fmt.Sprintf("mismatching types: %v != %v", initial.Type(), variable.Type()))
	}
	variable.Set(initial)
}
