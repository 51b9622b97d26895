package slog

import "time"

// An Attr is a key and a value.
type Attr struct {
	Key   string
	Value Value
}

// String returns an attribute with a string.
func String(key, value string) Attr { return Attr{key, StringValue(value)} }

// Int returns an attribute with an int, which it holds as an int64.
func Int(key string, value int) Attr { return Attr{key, IntValue(value)} }

// Int64 returns an attribute with an int64.
func Int64(key string, value int64) Attr { return Attr{key, Int64Value(value)} }

// Uint64 returns an attribute with a uint64.
func Uint64(key string, v uint64) Attr { return Attr{key, Uint64Value(v)} }

// Float64 returns an attribute with a float64.
func Float64(key string, v float64) Attr { return Attr{key, Float64Value(v)} }

// Bool returns an attribute with a bool.
func Bool(key string, v bool) Attr { return Attr{key, BoolValue(v)} }

// Time returns an attribute with a time, less its monotonic reading.
func Time(key string, v time.Time) Attr { return Attr{key, TimeValue(v)} }

// Duration returns an attribute with a duration.
func Duration(key string, v time.Duration) Attr { return Attr{key, DurationValue(v)} }

// Any returns an attribute with the result of [AnyValue].
func Any(key string, value any) Attr { return Attr{key, AnyValue(value)} }

// Group returns an attribute that holds others, given as for [Logger.Log].
func Group(key string, args ...any) Attr { return GroupAttrs(key, attrsOf(args)...) }

// GroupAttrs is a faster [Group] that takes only Attrs.
func GroupAttrs(key string, attrs ...Attr) Attr { return Attr{key, GroupValue(attrs...)} }

// Equal reports whether a and b have equal keys and values.
func (a Attr) Equal(b Attr) bool { return a.Key == b.Key && a.Value.Equal(b.Value) }

// String returns "key=value".
func (a Attr) String() string { return a.Key + "=" + a.Value.String() }

func (a Attr) isZero() bool { return a.Key == "" && a.Value.tag == nil }

func (a Attr) isEmptyGroup() bool {
	_, isGroup := a.Value.tag.(groupTag)
	return isGroup && a.Value.bits == 0
}

// cutAttr makes an attribute of the first one or two arguments.
func cutAttr(args []any) (first Attr, rest []any) {
	if attr, ok := args[0].(Attr); ok {
		return attr, args[1:]
	}
	if key, ok := args[0].(string); ok && len(args) > 1 {
		return Any(key, args[1]), args[2:]
	}
	return Any("!BADKEY", args[0]), args[1:]
}

func attrsOf(args []any) (attrs []Attr) {
	for len(args) > 0 {
		var attr Attr
		attr, args = cutAttr(args)
		attrs = append(attrs, attr)
	}
	return attrs
}
