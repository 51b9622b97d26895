package slog

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// value writes a resolved value that is no group. If that fails, it writes the reason instead.
func (l *line) value(v Value) {
	switch {
	case v.Kind() == KindString:
		l.string(v.String())
	case v.Kind() == KindAny:
		l.foreign(v.tag)
	case l.json:
		l.check(l.jsonScalar(v))
	case v.Kind() == KindTime:
		l.text = v.Time().AppendFormat(l.text, "2006-01-02T15:04:05.000Z07:00")
	default:
		l.text = v.appendTo(l.text)
	}
}

func (l *line) check(err error) {
	if err != nil {
		l.string("!ERROR:" + err.Error())
	}
}

func (l *line) string(s string) {
	switch {
	case l.json:
		l.text = appendJSONString(l.text, s)
	case s == "" || needsQuotes(s):
		l.text = strconv.AppendQuote(l.text, s)
	default:
		l.text = append(l.text, s...)
	}
}

// foreign writes a value whose own methods may run, and panic.
func (l *line) foreign(x any) {
	defer func() {
		if cause := recover(); cause == nil {
			return
		} else if v := reflect.ValueOf(x); v.Kind() == reflect.Pointer && v.IsNil() {
			l.string("<nil>")
		} else {
			l.string(fmt.Sprint("!PANIC: ", cause))
		}
	}()
	if l.json {
		l.check(l.jsonAny(x))
	} else {
		l.check(l.textAny(x))
	}
}

func (l *line) textAny(x any) error {
	if marshaler, ok := x.(encoding.TextMarshaler); ok {
		text, err := marshaler.MarshalText()
		if err == nil {
			l.string(string(text))
		}
		return err
	}
	if v := reflect.ValueOf(x); v.Kind() == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8 {
		l.text = strconv.AppendQuote(l.text, string(v.Bytes()))
	} else {
		l.string(fmt.Sprintf("%+v", x))
	}
	return nil
}

func needsQuotes(s string) bool {
	for _, r := range s {
		if r <= ' ' || r == '=' || r == '"' || r >= utf8.RuneSelf && (r == utf8.RuneError || !unicode.IsPrint(r)) {
			return true
		}
	}
	return false
}

func appendTextKey(b []byte, groups []string, key string) []byte {
	if key != "" && !needsQuotes(key) && !slices.ContainsFunc(groups, needsQuotes) {
		for _, group := range groups {
			b = append(append(b, group...), '.')
		}
		return append(b, key...)
	}
	// The names are quoted one by one, and the two quotes where they meet become a dot.
	start := len(b)
	for _, name := range append(append(make([]string, 0, 8), groups...), key) {
		joint := len(b)
		if b = strconv.AppendQuote(b, name); joint > start {
			b = slices.Replace(b, joint-1, joint+1, '.')
		}
	}
	return b
}

func (l *line) jsonScalar(v Value) error {
	switch v.Kind() {
	case KindDuration:
		v = Int64Value(int64(v.Duration()))
	case KindTime:
		t := v.Time()
		if t.Year() < 0 || t.Year() > 9999 {
			return errors.New("time.Time year outside of range [0,9999]")
		}
		l.text = append(t.AppendFormat(append(l.text, '"'), time.RFC3339Nano), '"')
		return nil
	case KindFloat64:
		if size := math.Abs(v.Float64()); size != 0 && !(1e-6 <= size && size < 1e21) {
			return l.jsonAny(v.Float64()) // an exponent, or not a number
		}
		l.text = strconv.AppendFloat(l.text, v.Float64(), 'f', -1, 64)
		return nil
	}
	l.text = v.appendTo(l.text)
	return nil
}

func (l *line) jsonAny(x any) error {
	_, marshals := x.(json.Marshaler)
	if failure, ok := x.(error); ok && !marshals {
		l.string(failure.Error())
		return nil
	}
	encoder := json.NewEncoder(l)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(x)
	if err == nil {
		l.text = l.text[:len(l.text)-1] // without the newline
	}
	return err
}

func (l *line) Write(b []byte) (int, error) {
	l.text = append(l.text, b...)
	return len(b), nil
}

func appendJSONString(b []byte, s string) []byte {
	b = append(b, '"')
	plain := 0
	for i, r := range s {
		if ' ' <= r && r < utf8.RuneSelf && r != '"' && r != '\\' {
			continue
		}
		_, size := utf8.DecodeRuneInString(s[i:])
		if size > 1 && r != '\u2028' && r != '\u2029' {
			continue
		}
		b, plain = append(b, s[plain:i]...), i+size
		if short := strings.IndexRune("\"\\\n\r\t", r); short >= 0 {
			b = append(b, '\\', `"\nrt`[short])
		} else {
			b = fmt.Appendf(b, `\u%04x`, r)
		}
	}
	return append(append(b, s[plain:]...), '"')
}
