//go:build !bootstrap

package ast

import (
	"fmt"
	"go/token"
	"io"
	"os"
	"reflect"
	"strings"
)

// A FieldFilter says whether [Fprint] should show a field of a struct.
type FieldFilter func(name string, value reflect.Value) bool

// NotNilFilter is the [FieldFilter] that hides nil values.
func NotNilFilter(_ string, v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map, reflect.Func, reflect.Chan:
		return !v.IsNil()
	}
	return true
}

// Print is [Fprint] to standard output with [NotNilFilter].
func Print(fset *token.FileSet, x any) error { return Fprint(os.Stdout, fset, x, NotNilFilter) }

// Fprint writes x to w as an indented tree with numbered lines, showing the exported fields that f admits.
// Positions appear as numbers if fset is nil. A nil f admits all fields.
func Fprint(w io.Writer, fset *token.FileSet, x any, f FieldFilter) error {
	d := dumper{w: w, fset: fset, filter: f, seen: map[any]int{}}
	d.value(reflect.ValueOf(x))
	d.endLine()
	return d.err
}

type dumper struct {
	w      io.Writer
	err    error // the first that w returned
	fset   *token.FileSet
	filter FieldFilter
	seen   map[any]int // the line on which each pointer was expanded

	number int // of the current line
	depth  int
	line   []byte
}

func (d *dumper) printf(format string, args ...any) {
	if len(d.line) == 0 {
		d.line = fmt.Appendf(d.line, "%6d  %s", d.number, strings.Repeat(".  ", d.depth))
	}
	d.line = fmt.Appendf(d.line, format, args...)
}

func (d *dumper) endLine() {
	if d.err == nil {
		_, d.err = d.w.Write(append(d.line, '\n'))
	}
	d.line = d.line[:0]
	d.number++
}

func (d *dumper) value(v reflect.Value) {
	if !v.IsValid() || !NotNilFilter("", v) {
		d.printf("nil")
		return
	}
	switch v.Kind() {
	case reflect.Interface:
		d.value(v.Elem())
	case reflect.Pointer:
		if line, ok := d.seen[v.Interface()]; ok {
			d.printf("*(obj @ %d)", line)
			return
		}
		d.seen[v.Interface()] = d.number
		d.printf("*")
		d.value(v.Elem())
	case reflect.Struct, reflect.Array:
		d.printf("%s ", v.Type())
		d.members(v)
	case reflect.Slice, reflect.Map:
		if text, ok := v.Interface().([]byte); ok {
			d.printf("%#q", text)
			return
		}
		d.printf("%s (len = %d) ", v.Type(), v.Len())
		d.members(v)
	default:
		d.scalar(v.Interface())
	}
}

func (d *dumper) scalar(x any) {
	if pos, ok := x.(token.Pos); ok && d.fset != nil {
		x = d.fset.Position(pos)
	}
	if text, ok := x.(string); ok {
		d.printf("%q", text)
	} else {
		d.printf("%v", x)
	}
}

// members prints the parts of a composite value in braces, one to a line.
func (d *dumper) members(v reflect.Value) {
	d.printf("{")
	opening := d.number
	member := func(key, value reflect.Value, name string) {
		if d.number == opening {
			d.endLine()
		}
		if key.IsValid() {
			d.value(key)
		}
		d.printf("%s: ", name)
		d.value(value)
		d.endLine()
	}
	d.depth++
	switch v.Kind() {
	case reflect.Map:
		for _, key := range v.MapKeys() {
			member(key, v.MapIndex(key), "")
		}
	case reflect.Struct:
		for i := range v.NumField() {
			name := v.Type().Field(i).Name
			if IsExported(name) && (d.filter == nil || d.filter(name, v.Field(i))) {
				member(reflect.Value{}, v.Field(i), name)
			}
		}
	default:
		for i := range v.Len() {
			member(reflect.ValueOf(i), v.Index(i), "")
		}
	}
	d.depth--
	d.printf("}")
}
