//go:build bootstrap

// Package fmt formats basic values, slices, errors and Stringers without reflection.
// Any other value prints as %!verb(type).
package fmt

import (
	"dynamic"
	"errors"
	"io"
	"os"
	"strings"
)

type Stringer interface{ String() string }

func Sprintf(format string, args ...any) string {
	text, _ := expand(format, args)
	return text
}

func Sprint(args ...any) (text string) {
	isString := func(arg any) bool { return arg != nil && dynamic.Kind(arg) == "string" }
	for i, arg := range args {
		if i > 0 && !isString(arg) && !isString(args[i-1]) {
			text += " "
		}
		text += plain.format(arg)
	}
	return text
}

func Sprintln(args ...any) string {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = plain.format(arg)
	}
	return strings.Join(words, " ") + "\n"
}

func Append(b []byte, args ...any) []byte { return append(b, Sprint(args...)...) }

func Appendf(b []byte, format string, args ...any) []byte {
	return append(b, Sprintf(format, args...)...)
}

func Fprint(w io.Writer, args ...any) (int, error) { return w.Write(Append(nil, args...)) }

func Fprintln(w io.Writer, args ...any) (int, error) { return w.Write([]byte(Sprintln(args...))) }

func Fprintf(w io.Writer, format string, args ...any) (int, error) {
	return w.Write(Appendf(nil, format, args...))
}

func Print(args ...any) (int, error) { return Fprint(os.Stdout, args...) }

func Println(args ...any) (int, error) { return Fprintln(os.Stdout, args...) }

func Printf(format string, args ...any) (int, error) { return Fprintf(os.Stdout, format, args...) }

// Errorf wraps only the last operand of a %w.
func Errorf(format string, args ...any) error {
	text, wrapped := expand(format, args)
	if wrapped == nil {
		return errors.New(text)
	}
	return &wrapError{text, wrapped}
}

type wrapError struct {
	text    string
	wrapped error
}

func (e *wrapError) Error() string { return e.text }
func (e *wrapError) Unwrap() error { return e.wrapped }

// An expansion is a format being read.
type expansion struct {
	rest string
	args []any
	next int
}

func expand(format string, args []any) (text string, wrapped error) {
	e := expansion{rest: format, args: args}
	for {
		literal, rest, found := strings.Cut(e.rest, "%")
		text += literal
		if !found {
			return text, wrapped
		}
		e.rest = rest
		switch d := e.directive(); {
		case d.verb == '%':
			text += "%"
		case e.next >= len(args):
			text += "%!" + string(rune(d.verb)) + "(MISSING)"
		default:
			if d.verb == 'w' {
				wrapped, _ = args[e.next].(error)
				d.verb = 'v'
			}
			text += d.format(args[e.next])
			e.next++
		}
	}
}

// accept takes the next byte if it is one of the set, and otherwise returns 0.
func (e *expansion) accept(set string) (c byte) {
	if e.rest != "" && strings.IndexByte(set, e.rest[0]) >= 0 {
		c, e.rest = e.rest[0], e.rest[1:]
	}
	return c
}

func (e *expansion) number() (n int) {
	if e.accept("*") != 0 {
		e.next++
		return e.args[e.next-1].(int)
	}
	const digits = "0123456789"
	for c := e.accept(digits); c != 0; c = e.accept(digits) {
		n = 10*n + int(c-'0')
	}
	return n
}

func (e *expansion) directive() directive {
	const flags = "+-# 0"
	d := plain
	for c := e.accept(flags); c != 0; c = e.accept(flags) {
		d.flags += string(rune(c))
	}
	d.width = e.number()
	if e.accept(".") != 0 {
		d.precision = e.number()
	}
	if e.accept("[") != 0 {
		e.next = e.number() - 1
		e.accept("]")
	}
	if e.rest != "" {
		d.verb, e.rest = e.rest[0], e.rest[1:]
	}
	return d
}
