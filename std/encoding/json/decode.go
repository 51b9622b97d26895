package json

import (
	"bytes"
	"encoding"
	"encoding/base64"
	"errors"
	"internal/text"
	"reflect"
	"strconv"
	"strings"
)

// Unmarshal stores the JSON value in data through the pointer v, reversing [Marshal].
// It checks the syntax first, so invalid text changes nothing.
//
// Nil pointers and maps are allocated on the way. An [Unmarshaler] receives the value's text,
// and an [encoding.TextUnmarshaler] the content of a string. Otherwise:
//
//   - An object's keys select a struct's fields by name, exactly or else ignoring case. Other keys are skipped.
//   - An object adds to a map, whose keys must be strings, integers or TextUnmarshalers.
//   - An array replaces a slice's elements, reusing its memory. In a Go array, extra elements are dropped and missing ones zeroed.
//   - An empty interface gets a bool, float64, string, []any, map[string]any or nil. One that holds a pointer is decoded through it.
//   - null sets a pointer, interface, map or slice to nil, and leaves anything else as it is.
//
// A value that does not suit its destination is skipped, and the first such is reported as an [UnmarshalTypeError].
func Unmarshal(data []byte, v any) error {
	if err := check(data); err != nil {
		return err
	}
	d := decoder{data: data}
	return d.decode(v)
}

// A decoder reads text that has been checked.
type decoder struct {
	options
	data    []byte
	at      int
	scratch []byte // for unescaping

	err     error // the first, or the one that stopped decoding
	stopped bool
	trail   []step
}

type options struct{ useNumber, refuseUnknown bool }

// A step is a struct field that is being decoded.
type step struct {
	holder *plan
	field  *field
}

func (d *decoder) decode(destination any) error {
	v := reflect.ValueOf(destination)
	if v.Kind() != reflect.Pointer || v.IsNil() {
		return &InvalidUnmarshalError{reflect.TypeOf(destination)}
	}
	d.value(v, planFor(v.Type()))
	return d.err
}

// note records a fault that decoding can carry on after.
func (d *decoder) note(err error) {
	if d.err != nil {
		return
	}
	d.err = err
	if mismatch, ok := err.(*UnmarshalTypeError); ok && len(d.trail) > 0 {
		path := ""
		for _, s := range d.trail {
			path, mismatch.Struct = path+s.field.path+".", s.holder.typ.Name()
		}
		mismatch.Field = strings.TrimSuffix(path+mismatch.Field, ".")
	}
}

// stop ends decoding, unless err is nil.
func (d *decoder) stop(err error) {
	if err != nil {
		d.err, d.stopped = nil, true
		d.note(err)
	}
}

func (d *decoder) mismatch(found string, t reflect.Type, offset int) {
	d.note(&UnmarshalTypeError{Value: found, Type: t, Offset: int64(offset)})
}

// A destination is where a value goes, after pointers have been followed.
type destination struct {
	reflect.Value
	plan *plan
	hook hooks // unmarshalsJSON or unmarshalsText, if Value is to decode itself
}

// resolve follows and allocates pointers from v. For null it stops at the first that it can set.
// The result has no plan if there is nowhere to go.
func (d *decoder) resolve(v reflect.Value, p *plan, null bool) destination {
	usable := unmarshals
	if null {
		usable = unmarshalsJSON
	}
	if hook := p.viaAddr & usable; hook != 0 && v.CanAddr() && v.CanInterface() {
		return destination{v.Addr(), p, hook}
	}
	for range maxDepth {
		switch {
		case p.kind == reflect.Interface:
			held := v.Elem()
			if held.Kind() != reflect.Pointer || held.IsNil() || null && held.Elem().Kind() != reflect.Pointer ||
				v.CanAddr() && held.Type().Elem() == p.typ && held.UnsafePointer() == v.Addr().UnsafePointer() {
				return destination{Value: v, plan: p}
			}
			v, p = held, planFor(held.Type())
		case p.kind != reflect.Pointer || null && v.CanSet():
			return destination{Value: v, plan: p}
		case !d.allocate(v):
			return destination{}
		case p.own&usable != 0 && v.CanInterface():
			return destination{v, p, p.own & usable}
		default:
			v, p = v.Elem(), p.elem
		}
	}
	d.note(errors.New("json: cannot unmarshal through the endless pointers of " + p.typ.String()))
	return destination{}
}

// allocate makes sure that a pointer is not nil, if it can.
func (d *decoder) allocate(pointer reflect.Value) bool {
	if !pointer.IsNil() {
		return true
	}
	if !pointer.CanSet() {
		d.note(errors.New("json: cannot set embedded pointer to unexported struct: " + pointer.Type().Elem().String()))
		return false
	}
	pointer.Set(reflect.New(pointer.Type().Elem()))
	return true
}

func (d *decoder) value(v reflect.Value, p *plan) {
	first, to := d.peek(), destination{Value: v, plan: p}
	if p.viaAddr&unmarshals != 0 || p.kind == reflect.Pointer || p.kind == reflect.Interface {
		to = d.resolve(v, p, first == 'n')
	}
	switch {
	case to.plan == nil:
		d.raw()
	case to.hook&unmarshalsJSON != 0:
		d.stop(to.Interface().(Unmarshaler).UnmarshalJSON(d.raw()))
	case to.hook != 0 && first == '"':
		d.stop(to.Interface().(encoding.TextUnmarshaler).UnmarshalText(d.unquote()))
	case to.hook != 0:
		d.refuse(p.typ)
	case first == 'n':
		d.at += len("null")
		storeNull(to)
	case to.plan.kind == reflect.Interface && to.NumMethod() == 0:
		if x := d.dynamic(); x != nil {
			to.Set(reflect.ValueOf(x))
		}
	default:
		d.concrete(first, to.Value, to.plan)
	}
}

func storeNull(to destination) {
	switch to.plan.kind {
	case reflect.Pointer, reflect.Interface, reflect.Map, reflect.Slice:
		to.SetZero()
	}
}

func (d *decoder) concrete(first byte, v reflect.Value, p *plan) {
	switch kind := p.kind; {
	case first == '"' && kind == reflect.String:
		start := d.at
		content := string(d.unquote())
		if p.isNumber && !isNumber(content) {
			d.stop(errors.New("json: invalid number literal, trying to unmarshal " + strconv.Quote(string(d.data[start:d.at])) + " into Number"))
			return
		}
		v.SetString(content)
	case first == '"' && kind == reflect.Slice && p.elem.kind == reflect.Uint8:
		if content, err := base64.StdEncoding.AppendDecode([]byte{}, d.unquote()); err != nil {
			d.note(err)
		} else {
			v.SetBytes(content)
		}
	case first == '{' && kind == reflect.Struct:
		d.structure(v, p)
	case first == '{' && kind == reflect.Map && (p.key.isPlainKey() || p.key.viaAddr&unmarshalsText != 0):
		d.mapping(v, p)
	case first == '[' && (kind == reflect.Slice || kind == reflect.Array):
		d.list(v, p)
	case (first == 't' || first == 'f') && kind == reflect.Bool:
		d.raw()
		v.SetBool(first == 't')
	case startsNumber(first) && p.takesNumber():
		number := d.raw()
		d.storeNumber(number, v, p, d.at)
	default:
		d.refuse(p.typ)
	}
}

func startsNumber(c byte) bool { return c == '-' || c-'0' < 10 }

func (p *plan) takesNumber() bool {
	return reflect.Int <= p.kind && p.kind <= reflect.Float64 || p.isNumber
}

// refuse skips a value that cannot become a t.
func (d *decoder) refuse(t reflect.Type) {
	inside := d.at + 1
	switch d.raw()[0] {
	case '{':
		d.mismatch("object", t, inside)
	case '[':
		d.mismatch("array", t, inside)
	case '"':
		d.mismatch("string", t, d.at)
	case 't', 'f':
		d.mismatch("bool", t, d.at)
	default:
		d.mismatch("number", t, d.at)
	}
}

func (d *decoder) storeNumber(number []byte, v reflect.Value, p *plan, offset int) (fits bool) {
	switch digits := text.View(number); {
	case isSigned(p.kind):
		n, err := strconv.ParseInt(digits, 10, 64)
		if fits = err == nil && !v.OverflowInt(n); fits {
			v.SetInt(n)
		}
	case isUnsigned(p.kind):
		n, err := strconv.ParseUint(digits, 10, 64)
		if fits = err == nil && !v.OverflowUint(n); fits {
			v.SetUint(n)
		}
	case isFloat(p.kind):
		x, err := strconv.ParseFloat(digits, p.typ.Bits())
		if fits = err == nil; fits {
			v.SetFloat(x)
		}
	default:
		v.SetString(string(number))
		return true
	}
	if !fits {
		d.mismatch("number "+string(number), p.typ, offset)
	}
	return fits
}

// dynamic reads a value for an empty interface.
func (d *decoder) dynamic() any {
	switch d.peek() {
	case '"':
		return string(d.unquote())
	case '{':
		object := map[string]any{}
		for d.more() {
			name := string(d.key())
			object[name] = d.dynamic()
		}
		return object
	case '[':
		array := []any{}
		for d.more() {
			array = append(array, d.dynamic())
		}
		return array
	}
	word := d.raw()
	switch {
	case word[0] == 'n':
		return nil
	case !startsNumber(word[0]):
		return word[0] == 't'
	case d.useNumber:
		return Number(word)
	}
	x, err := strconv.ParseFloat(text.View(word), 64)
	if err != nil {
		d.mismatch("number "+string(word), reflect.TypeFor[float64](), d.at+1)
		return nil
	}
	return x
}

func (d *decoder) list(v reflect.Value, p *plan) {
	count := 0
	for ; d.more(); count++ {
		if p.kind == reflect.Slice && count == v.Len() {
			if count == v.Cap() {
				v.Grow(max(1, min(4, 128/int(p.elem.typ.Size()+1)))) // start small lists at more than one element
			}
			v.SetLen(count + 1)
		}
		if count < v.Len() {
			d.value(v.Index(count), p.elem)
		} else {
			d.raw()
		}
	}
	switch {
	case d.stopped:
	case p.kind == reflect.Array:
		for ; count < v.Len(); count++ {
			v.Index(count).SetZero()
		}
	case count == 0:
		v.Set(reflect.MakeSlice(p.typ, 0, 0))
	default:
		v.SetLen(count)
	}
}

func (d *decoder) mapping(v reflect.Value, p *plan) {
	if v.IsNil() {
		v.Set(reflect.MakeMap(p.typ))
	}
	key, elem := reflect.New(p.key.typ).Elem(), reflect.New(p.elem.typ).Elem()
	for d.more() {
		d.peek()
		keyStart := d.at
		d.key()
		elem.SetZero()
		if d.value(elem, p.elem); d.stopped {
			return
		}
		end, usable := d.at, true
		switch d.at = keyStart; {
		case p.key.viaAddr&unmarshalsText != 0:
			key.SetZero()
			d.value(key, p.key)
			usable = !d.stopped
		case p.key.kind == reflect.String:
			key.SetString(string(d.unquote()))
		default:
			usable = d.storeNumber(d.unquote(), key, p.key, keyStart+1)
		}
		if d.at = end; usable {
			v.SetMapIndex(key, elem)
		}
	}
}

func (d *decoder) structure(v reflect.Value, p *plan) {
	if d.trail == nil {
		d.trail = make([]step, 0, 4)
	}
	likely := 0
	for d.more() {
		name := text.View(d.key())
		f := p.fieldNamed(name, likely)
		if f == nil {
			if d.refuseUnknown {
				d.note(errors.New("json: unknown field " + strconv.Quote(name)))
			}
			d.raw()
			continue
		}
		likely, d.trail = f.position+1, append(d.trail, step{p, f})
		switch value := d.reach(v, f.index); {
		case !value.IsValid():
			d.raw()
		case f.quoted && d.peek() != 'n':
			d.quoted(value, f.plan)
		default:
			d.value(value, f.plan)
		}
		d.trail = d.trail[:len(d.trail)-1]
	}
}

// reach returns a nested field, allocating embedded pointers, or the zero Value if it cannot.
func (d *decoder) reach(v reflect.Value, index []int) reflect.Value {
	for _, i := range index {
		if v.Kind() == reflect.Pointer {
			if !d.allocate(v) {
				return reflect.Value{}
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v
}

// quoted decodes a scalar whose JSON is the content of a string.
func (d *decoder) quoted(v reflect.Value, p *plan) {
	misuse := func(found string, t reflect.Type) error {
		return errors.New("json: invalid use of ,string struct tag, trying to unmarshal " + found + " into " + t.String())
	}
	if d.peek() != '"' {
		d.raw()
		d.note(misuse("unquoted value", p.typ))
		return
	}
	content := d.unquote()
	if len(content) == 0 {
		d.note(misuse(`""`, p.typ))
		return
	}
	switch to, first := d.resolve(v, p, content[0] == 'n'), content[0]; {
	case to.plan == nil:
	case to.hook&unmarshalsJSON != 0:
		d.stop(to.Interface().(Unmarshaler).UnmarshalJSON(content))
	case startsNumber(first) && to.hook == 0 && to.plan.takesNumber():
		d.storeNumber(content, to.Value, to.plan, d.at)
	case first == '"' && Valid(content) && !isSpace(content[len(content)-1]):
		inner := decoder{data: bytes.Clone(content)}
		if inner.value(v, p); inner.stopped {
			d.stop(inner.err)
		} else if inner.err != nil {
			d.mismatch("string", to.plan.typ, d.at)
		}
	case string(content) == "null":
		storeNull(to)
	case (string(content) == "true" || string(content) == "false") && to.hook == 0 && to.plan.kind == reflect.Bool:
		to.SetBool(first == 't')
	case to.hook != 0 || first == 'n' || first == 't' || first == 'f':
		d.note(misuse(strconv.Quote(string(content)), to.plan.typ))
	default:
		d.stop(misuse(strconv.Quote(string(content)), to.plan.typ))
	}
}
