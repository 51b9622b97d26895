package slog

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"time"
	"unsafe"
)

// A Kind tells which accessor of a [Value] applies.
type Kind int

// The kinds.
const (
	KindAny Kind = iota
	KindBool
	KindDuration
	KindFloat64
	KindInt64
	KindString
	KindTime
	KindUint64
	KindGroup
	KindLogValuer
)

var kindNames = [...]string{"Any", "Bool", "Duration", "Float64", "Int64", "String", "Time", "Uint64", "Group", "LogValuer"}

// String returns the name of the kind without "Kind".
func (k Kind) String() string {
	if uint(k) < uint(len(kindNames)) {
		return kindNames[k]
	}
	return "<unknown slog.Kind>"
}

// A Value holds any Go value, the common ones without allocating. The zero Value holds nil.
type Value struct {
	_    [0]func() // == would be misleading
	bits uint64
	tag  any // one of the types below, or else the value itself
}

type (
	scalarTag Kind           // bits is the value
	textTag   *byte          // bits is the length
	groupTag  *Attr          // bits is the length
	zoneTag   *time.Location // bits is the Unix time in nanoseconds; nil stands for the zero time
	remoteTag time.Time      // a time that nanoseconds cannot express
)

// A LogValuer chooses the Value that is logged in its place. It is asked only if a handler wants the record.
type LogValuer interface {
	LogValue() Value
}

func scalar(kind Kind, bits uint64) Value { return Value{bits: bits, tag: scalarTag(kind)} }

// StringValue returns a Value for a string.
func StringValue(value string) Value {
	return Value{bits: uint64(len(value)), tag: textTag(unsafe.StringData(value))}
}

// IntValue returns a Value of kind [KindInt64].
func IntValue(v int) Value { return Int64Value(int64(v)) }

// Int64Value returns a Value for an int64.
func Int64Value(v int64) Value { return scalar(KindInt64, uint64(v)) }

// Uint64Value returns a Value for a uint64.
func Uint64Value(v uint64) Value { return scalar(KindUint64, v) }

// Float64Value returns a Value for a float64.
func Float64Value(v float64) Value { return scalar(KindFloat64, math.Float64bits(v)) }

// DurationValue returns a Value for a duration.
func DurationValue(v time.Duration) Value { return scalar(KindDuration, uint64(v)) }

// BoolValue returns a Value for a bool.
func BoolValue(v bool) Value {
	if v {
		return scalar(KindBool, 1)
	}
	return scalar(KindBool, 0)
}

// TimeValue returns a Value for a time, without its monotonic reading.
func TimeValue(v time.Time) Value {
	const reach = math.MaxInt64 / int64(time.Second)
	switch seconds := v.Unix(); {
	case v.IsZero():
		return Value{tag: zoneTag(nil)}
	case -reach < seconds && seconds < reach:
		return Value{bits: uint64(v.UnixNano()), tag: zoneTag(v.Location())}
	}
	return Value{tag: remoteTag(v.Round(0))}
}

// GroupValue returns a Value for a list of attributes, less any empty groups. The caller must not change the list later.
func GroupValue(as ...Attr) Value {
	if slices.ContainsFunc(as, Attr.isEmptyGroup) {
		as = slices.DeleteFunc(slices.Clone(as), Attr.isEmptyGroup)
	}
	return Value{bits: uint64(len(as)), tag: groupTag(unsafe.SliceData(as))}
}

// AnyValue returns a Value for v, or v itself if it is one. The predeclared boolean, real and string types,
// time.Time, time.Duration and []Attr get their own kinds; other types, even ones defined from those, do not.
func AnyValue(v any) Value {
	switch v := v.(type) {
	case Value:
		return v
	case string:
		return StringValue(v)
	case bool:
		return BoolValue(v)
	case time.Time:
		return TimeValue(v)
	case time.Duration:
		return DurationValue(v)
	case []Attr:
		return GroupValue(v...)
	case float64:
		return Float64Value(v)
	case float32:
		return Float64Value(float64(v))
	case int:
		return IntValue(v)
	case int8, int16, int32, int64:
		return Int64Value(reflect.ValueOf(v).Int())
	case uint, uint8, uint16, uint32, uint64, uintptr:
		return Uint64Value(reflect.ValueOf(v).Uint())
	}
	return Value{tag: v}
}

// Kind returns the kind of v.
func (v Value) Kind() Kind {
	switch tag := v.tag.(type) {
	case scalarTag:
		return Kind(tag)
	case textTag:
		return KindString
	case groupTag:
		return KindGroup
	case zoneTag, remoteTag:
		return KindTime
	case LogValuer:
		return KindLogValuer
	}
	return KindAny
}

func (v Value) bitsOf(kind Kind) uint64 {
	if v.Kind() != kind {
		panic("Value kind is " + v.Kind().String() + ", not " + kind.String())
	}
	return v.bits
}

// Int64 returns the value of a [KindInt64]. Like the other typed accessors, it panics for another kind.
func (v Value) Int64() int64 { return int64(v.bitsOf(KindInt64)) }

// Uint64 returns the value of a [KindUint64].
func (v Value) Uint64() uint64 { return v.bitsOf(KindUint64) }

// Float64 returns the value of a [KindFloat64].
func (v Value) Float64() float64 { return math.Float64frombits(v.bitsOf(KindFloat64)) }

// Bool returns the value of a [KindBool].
func (v Value) Bool() bool { return v.bitsOf(KindBool) != 0 }

// Duration returns the value of a [KindDuration].
func (v Value) Duration() time.Duration { return time.Duration(v.bitsOf(KindDuration)) }

// Time returns the value of a [KindTime].
func (v Value) Time() time.Time {
	nanoseconds := int64(v.bitsOf(KindTime))
	if zone, _ := v.tag.(zoneTag); zone != nil {
		return time.Unix(0, nanoseconds).In(zone)
	}
	remote, _ := v.tag.(remoteTag)
	return time.Time(remote)
}

// Group returns the attributes of a [KindGroup].
func (v Value) Group() []Attr {
	first, ok := v.tag.(groupTag)
	if !ok {
		panic("Group: bad kind")
	}
	return unsafe.Slice((*Attr)(first), v.bits)
}

// LogValuer returns the value of a [KindLogValuer].
func (v Value) LogValuer() LogValuer { return v.tag.(LogValuer) }

// Any returns the value, whatever its kind.
func (v Value) Any() any {
	switch v.Kind() {
	case KindBool:
		return v.Bool()
	case KindDuration:
		return v.Duration()
	case KindFloat64:
		return v.Float64()
	case KindInt64:
		return v.Int64()
	case KindString:
		return v.String()
	case KindTime:
		return v.Time()
	case KindUint64:
		return v.Uint64()
	case KindGroup:
		return v.Group()
	}
	return v.tag
}

// String returns the value as fmt.Sprint formats it, whatever its kind.
func (v Value) String() string {
	if text, ok := v.tag.(textTag); ok {
		return unsafe.String(text, v.bits)
	}
	return string(v.appendTo(nil))
}

func (v Value) appendTo(b []byte) []byte {
	switch v.Kind() {
	case KindInt64:
		return strconv.AppendInt(b, int64(v.bits), 10)
	case KindUint64:
		return strconv.AppendUint(b, v.bits, 10)
	case KindFloat64:
		return strconv.AppendFloat(b, v.Float64(), 'g', -1, 64)
	case KindBool:
		return strconv.AppendBool(b, v.bits != 0)
	case KindDuration:
		return append(b, v.Duration().String()...)
	}
	return fmt.Append(b, v.Any())
}

// Equal reports whether v and w have the same kind and value. Like ==, it panics on some values of [KindAny].
func (v Value) Equal(w Value) bool {
	switch kind := v.Kind(); {
	case kind != w.Kind():
		return false
	case kind == KindString:
		return v.String() == w.String()
	case kind == KindFloat64:
		return v.Float64() == w.Float64()
	case kind == KindTime:
		return v.Time().Equal(w.Time())
	case kind == KindGroup:
		return slices.EqualFunc(v.Group(), w.Group(), Attr.Equal)
	}
	return v.bits == w.bits && v.tag == w.tag
}

const maxResolveSteps = 100

// Resolve calls LogValue until the result is no [LogValuer]. It leaves the members of a group alone.
// If a call panics, or there seems to be no end, the result holds an error.
func (v Value) Resolve() (rv Value) {
	if v.Kind() != KindLogValuer {
		return v
	}
	defer func() {
		if recover() != nil {
			rv = AnyValue(errors.New("LogValue panicked\n" + panicPlace()))
		}
	}()
	rv = v
	for range maxResolveSteps {
		if rv = rv.LogValuer().LogValue(); rv.Kind() != KindLogValuer {
			return rv
		}
	}
	return AnyValue(fmt.Errorf("LogValue called too many times on Value of type %T", v.tag))
}

// panicPlace describes the innermost calls of a panic that its caller has just recovered.
func panicPlace() (text string) {
	const shown = 5
	var pcs [shown + 1]uintptr
	count := runtime.Callers(4, pcs[:])
	frames := runtime.CallersFrames(pcs[:count])
	for range min(count, shown) {
		frame, _ := frames.Next()
		text += fmt.Sprintf("called from %s (%s:%d)\n", frame.Function, frame.File, frame.Line)
	}
	if count > shown {
		text += "(rest of stack elided)\n"
	}
	return text
}
