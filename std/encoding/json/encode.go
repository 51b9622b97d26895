package json

import (
	"bytes"
	"encoding"
	"encoding/base64"
	"errors"
	"internal/text"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unsafe"
)

// Marshal returns the JSON for v.
//
// A [Marshaler] supplies its own, and an [encoding.TextMarshaler] a string; methods with
// pointer receivers count where the value is addressable. Otherwise:
//
//   - Booleans, numbers and strings map to their like. Strings have <, > and & escaped, and invalid UTF-8 replaced.
//   - A nil pointer, interface, slice or map is null. Other pointers and interfaces stand for what they hold.
//   - Arrays and slices are arrays, but a []byte is a string in base 64.
//   - A map is an object with sorted keys, which must be strings, integers or TextMarshalers.
//   - A struct is an object of its exported fields.
//   - Channels, functions, complex numbers, NaN, infinities and cycles are errors.
//
// A field's tag `json:"name,option,..."` can rename it, or with `json:"-"` leave it out. The options are:
//
//	omitempty  leave out false, 0, nil, and what has length 0
//	omitzero   leave out the zero value, or what a method IsZero() bool calls zero
//	string     put the JSON of a boolean, number or string inside a string
//
// The fields of an embedded struct count as the outer struct's, unless a tag names it. Of several fields with one name,
// the least nested is used, and among those the one that a tag names. If that leaves more than one, none is.
func Marshal(v any) ([]byte, error) {
	e := newEncoder(true)
	defer e.release()
	if e.dynamic(v); e.err != nil {
		return nil, e.err
	}
	return bytes.Clone(e.out), nil
}

// MarshalIndent is [Marshal] followed by [Indent].
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	e := newEncoder(true)
	defer e.release()
	if e.dynamic(v); e.err != nil {
		return nil, e.err
	}
	return appendIndented(make([]byte, 0, 2*len(e.out)), e.out, prefix, indent), nil
}

// An encoder appends to out. After the first error it unwinds, and out means nothing.
type encoder struct {
	out        []byte
	escapeHTML bool
	err        error
	members    []member // of the maps being written

	depth   int
	visited map[visit]bool // the references being followed, from trustedDepth on
}

// trustedDepth is how many references are followed before looking for cycles, which costs time.
const trustedDepth = 1000

type visit struct {
	address unsafe.Pointer
	length  int
	typ     reflect.Type
}

type member struct {
	name  string
	value reflect.Value
}

var spareEncoders sync.Pool

func newEncoder(escapeHTML bool) *encoder {
	e, _ := spareEncoders.Get().(*encoder)
	if e == nil {
		e = new(encoder)
	}
	e.escapeHTML = escapeHTML
	return e
}

func (e *encoder) release() {
	clear(e.members) // not empty after a panic
	*e = encoder{out: e.out[:0], members: e.members[:0]}
	spareEncoders.Put(e)
}

func (e *encoder) fail(err error) {
	if e.err == nil {
		e.err = err
	}
}

func (e *encoder) write(s string) { e.out = append(e.out, s...) }

// closeList ends an array or object, each of whose items is followed by a comma.
func (e *encoder) closeList(bracket byte) {
	if last := len(e.out) - 1; e.out[last] == ',' {
		e.out = e.out[:last]
	}
	e.out = append(e.out, bracket)
}

// dynamic writes the content of an interface. What Unmarshal puts in one needs no plan.
func (e *encoder) dynamic(x any) {
	switch x := x.(type) {
	case nil:
		e.write("null")
	case string:
		e.out = appendString(e.out, x, e.escapeHTML)
	case bool:
		e.out = strconv.AppendBool(e.out, x)
	case int:
		e.out = strconv.AppendInt(e.out, int64(x), 10)
	default:
		e.value(reflect.ValueOf(x), planFor(reflect.TypeOf(x)), false)
	}
}

// value writes v, and if quoted puts a scalar inside a string.
func (e *encoder) value(v reflect.Value, p *plan, quoted bool) {
	if (p.own|p.viaAddr)&marshals != 0 && e.delegate(v, p) {
		return
	}
	switch p.kind {
	case reflect.Struct:
		e.structure(v, p)
	case reflect.Array:
		e.list(v, p.elem)
	case reflect.Interface:
		if v.CanInterface() {
			e.dynamic(v.Interface())
		} else if v.IsNil() {
			e.write("null")
		} else {
			e.value(v.Elem(), planFor(v.Elem().Type()), false)
		}
	case reflect.Pointer, reflect.Slice, reflect.Map:
		e.reference(v, p, quoted)
	default:
		start := len(e.out)
		if e.scalar(v, p); quoted {
			e.out = appendString(e.out[:start], string(e.out[start:]), false)
		}
	}
}

// delegate lets v marshal itself, if it can.
func (e *encoder) delegate(v reflect.Value, p *plan) bool {
	available := p.own
	if p.viaAddr&marshals != 0 && v.CanAddr() {
		v, available = v.Addr(), p.viaAddr
	}
	if available&marshals == 0 {
		return false
	}
	if (p.kind == reflect.Pointer || p.kind == reflect.Interface) && v.IsNil() {
		e.write("null")
		return true
	}
	if available&marshalsJSON == 0 {
		content, err := v.Interface().(encoding.TextMarshaler).MarshalText()
		if e.out = appendString(e.out, text.View(content), e.escapeHTML); err != nil {
			e.fail(&MarshalerError{Type: p.typ, Err: err, isText: true})
		}
		return true
	}
	content, err := v.Interface().(Marshaler).MarshalJSON()
	if err == nil {
		err = check(content)
	}
	if err != nil {
		e.fail(&MarshalerError{Type: p.typ, Err: err})
	} else {
		e.out = appendCompact(e.out, content, e.escapeHTML)
	}
	return true
}

func (e *encoder) scalar(v reflect.Value, p *plan) {
	switch kind := p.kind; {
	case p.isNumber:
		number := v.String()
		if number == "" {
			number = "0"
		}
		if e.write(number); !isNumber(number) {
			e.fail(errors.New("json: invalid number literal " + strconv.Quote(number)))
		}
	case kind == reflect.String:
		e.out = appendString(e.out, v.String(), e.escapeHTML)
	case kind == reflect.Bool:
		e.out = strconv.AppendBool(e.out, v.Bool())
	case isSigned(kind):
		e.out = strconv.AppendInt(e.out, v.Int(), 10)
	case isUnsigned(kind):
		e.out = strconv.AppendUint(e.out, v.Uint(), 10)
	case isFloat(kind):
		e.float(v, kind)
	default:
		e.fail(&UnsupportedTypeError{p.typ})
	}
}

// float writes a number as JavaScript would.
func (e *encoder) float(v reflect.Value, kind reflect.Kind) {
	x, size, least, beyond := v.Float(), 64, 1e-6, 1e21
	if kind == reflect.Float32 {
		size, least, beyond = 32, float64(float32(1e-6)), float64(float32(1e21))
	}
	switch magnitude := math.Abs(x); {
	case magnitude == 0 || least <= magnitude && magnitude < beyond:
		e.out = strconv.AppendFloat(e.out, x, 'f', -1, size)
	case magnitude <= math.MaxFloat64:
		e.out = strconv.AppendFloat(e.out, x, 'e', -1, size)
		if end := len(e.out); string(e.out[end-3:end-1]) == "-0" {
			e.out = append(e.out[:end-2], e.out[end-1])
		}
	default:
		e.fail(&UnsupportedValueError{v, strconv.FormatFloat(x, 'g', -1, size)})
	}
}

// reference writes a pointer, slice or map.
func (e *encoder) reference(v reflect.Value, p *plan, quoted bool) {
	if p.kind == reflect.Map && !p.key.isPlainKey() && p.key.own&marshalsText == 0 {
		e.fail(&UnsupportedTypeError{p.typ})
		return
	}
	if v.IsNil() {
		e.write("null")
		return
	}
	var here visit
	if e.depth >= trustedDepth {
		if here = (visit{address: v.UnsafePointer(), typ: p.typ}); p.kind == reflect.Slice {
			here.length = v.Len()
		}
		if e.visited[here] {
			e.fail(&UnsupportedValueError{v, "encountered a cycle via " + p.typ.String()})
			return
		}
		if e.visited == nil {
			e.visited = map[visit]bool{}
		}
		e.visited[here] = true
	}
	e.depth++
	switch {
	case p.kind == reflect.Pointer:
		e.value(v.Elem(), p.elem, quoted)
	case p.kind == reflect.Map:
		e.mapping(v, p)
	case p.isBytes:
		e.out = append(base64.StdEncoding.AppendEncode(append(e.out, '"'), v.Bytes()), '"')
	default:
		e.list(v, p.elem)
	}
	if e.depth--; e.depth >= trustedDepth {
		delete(e.visited, here)
	}
}

func (e *encoder) list(v reflect.Value, elem *plan) {
	e.write("[")
	for i, n := 0, v.Len(); i < n && e.err == nil; i++ {
		e.value(v.Index(i), elem, false)
		e.write(",")
	}
	e.closeList(']')
}

func (e *encoder) mapping(v reflect.Value, p *plan) {
	first, isDynamic := len(e.members), p.typ == reflect.TypeFor[map[string]any]() && v.CanInterface()
	if isDynamic {
		for name, x := range v.Interface().(map[string]any) {
			e.members = append(e.members, member{name, reflect.ValueOf(x)})
		}
	} else {
		key := reflect.New(p.key.typ).Elem()
		for entries := v.MapRange(); entries.Next(); {
			key.SetIterKey(entries)
			e.members = append(e.members, member{e.keyName(key, p), entries.Value()})
		}
	}
	members := e.members[first:]
	slices.SortFunc(members, func(a, b member) int { return strings.Compare(a.name, b.name) })
	e.write("{")
	for i := 0; i < len(members) && e.err == nil; i++ {
		e.out = append(appendString(e.out, members[i].name, e.escapeHTML), ':')
		switch value := members[i].value; {
		case !isDynamic:
			e.value(value, p.elem, false)
		case value.IsValid():
			e.dynamic(value.Interface())
		default:
			e.write("null")
		}
		e.write(",")
	}
	e.closeList('}')
	clear(e.members[first:])
	e.members = e.members[:first]
}

func (e *encoder) keyName(key reflect.Value, mapPlan *plan) string {
	switch p := mapPlan.key; {
	case p.kind == reflect.String:
		return key.String()
	case p.own&marshalsText == 0 && isSigned(p.kind):
		return strconv.FormatInt(key.Int(), 10)
	case p.own&marshalsText == 0:
		return strconv.FormatUint(key.Uint(), 10)
	case (p.kind == reflect.Pointer || p.kind == reflect.Interface) && key.IsNil():
		return ""
	}
	name, err := key.Interface().(encoding.TextMarshaler).MarshalText()
	if err != nil {
		e.fail(errors.New("json: encoding error for type " + strconv.Quote(mapPlan.typ.String()) + ": " + strconv.Quote(err.Error())))
	}
	return string(name)
}

func (e *encoder) structure(v reflect.Value, p *plan) {
	e.write("{")
	for i := 0; i < len(p.fields) && e.err == nil; i++ {
		f := &p.fields[i]
		value := v.Field(f.index[0])
		for _, next := range f.index[1:] {
			if value = reflect.Indirect(value); value.IsValid() {
				value = value.Field(next)
			}
		}
		if !value.IsValid() || f.omitEmpty && isEmpty(value, f.plan.kind) || f.omitZero && isZero(value, f.plan) {
			continue
		}
		if e.escapeHTML {
			e.write(f.safeLabel)
		} else {
			e.write(f.label)
		}
		e.value(value, f.plan, f.quoted)
		e.write(",")
	}
	e.closeList('}')
}

func isEmpty(v reflect.Value, kind reflect.Kind) bool {
	switch kind {
	case reflect.String, reflect.Slice, reflect.Map, reflect.Array:
		return v.Len() == 0
	case reflect.Pointer, reflect.Interface:
		return v.IsNil()
	}
	return kind <= reflect.Float64 && v.IsZero()
}

func isZero(v reflect.Value, p *plan) bool {
	switch {
	case p.own&tellsZero != 0:
		if p.kind == reflect.Interface {
			v = v.Elem()
		}
		if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
			return true
		}
	case p.viaAddr&tellsZero == 0:
		return v.IsZero()
	case v.CanAddr():
		v = v.Addr()
	default:
		copied := reflect.New(p.typ)
		copied.Elem().Set(v)
		v = copied
	}
	return v.Interface().(zeroTeller).IsZero()
}
