package gob

import (
	"encoding"
	"errors"
	"io"
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// An Encoder writes values to a stream, describing each type the first time. It is safe for concurrent use.
type Encoder struct {
	lock sync.Mutex
	sink io.Writer
	out  output

	described []bool   // by type id
	fresh     []typeId // those described in out
	names     map[*layout]string
	depth     int
}

// NewEncoder returns an [Encoder] that writes to w.
func NewEncoder(w io.Writer) *Encoder { return &Encoder{sink: w} }

// Encode sends e in a single write, or nothing if it cannot be encoded. It panics if e is a nil pointer.
func (enc *Encoder) Encode(e any) error { return enc.EncodeValue(reflect.ValueOf(e)) }

// EncodeValue is [Encoder.Encode] for a reflect.Value.
func (enc *Encoder) EncodeValue(value reflect.Value) (err error) {
	if !value.IsValid() {
		return errors.New("gob: cannot encode nil value")
	}
	if value.Kind() == reflect.Pointer && value.IsNil() {
		panic("gob: cannot encode nil pointer of type " + value.Type().String())
	}
	enc.lock.Lock()
	defer enc.lock.Unlock()
	defer catch(&err)

	for _, id := range enc.fresh { // left by a call that failed
		enc.described[id] = false
	}
	enc.out.bytes, enc.fresh, enc.depth = slices.Grow(enc.out.bytes[:0], 256), enc.fresh[:0], 0
	l := layoutFor(value.Type())
	enc.out.open()
	enc.announce(l)
	enc.whole(value, l)
	enc.out.close()
	enc.fresh = enc.fresh[:0]
	_, err = enc.sink.Write(enc.out.bytes)
	return err
}

// announce writes a type's id, after any descriptions that the stream lacks.
func (enc *Encoder) announce(l *layout) {
	enc.describe(l)
	enc.out.bytes = appendInt(enc.out.bytes, int64(l.Id))
}

// describe ends the current message with each description, even in the middle of a value.
func (enc *Encoder) describe(l *layout) {
	if l == nil || l.message == nil || int(l.Id) < len(enc.described) && enc.described[l.Id] {
		return
	}
	if missing := int(l.Id) + 1 - len(enc.described); missing > 0 {
		enc.described = append(enc.described, make([]bool, missing+32)...)
	}
	enc.described[l.Id], enc.fresh = true, append(enc.fresh, l.Id)
	enc.out.bytes = append(enc.out.bytes, l.message...)
	enc.out.close()
	enc.out.open()
	for _, field := range l.sent {
		enc.describe(field.layout)
	}
	enc.describe(l.keyLayout)
	enc.describe(l.elemLayout)
}

// follow returns what v's pointers lead to, or the zero Value if one is nil.
func follow(v reflect.Value) reflect.Value {
	for v.Kind() == reflect.Pointer {
		v = v.Elem()
	}
	return v
}

// whole writes a value that stands at the top of a message or in an interface.
func (enc *Encoder) whole(v reflect.Value, l *layout) {
	if l.class != classStruct {
		enc.out.bytes = append(enc.out.bytes, 0)
	}
	enc.element(v, l)
}

func (enc *Encoder) element(v reflect.Value, l *layout) {
	switch v = follow(v); {
	case v.IsValid():
		enc.value(v, l)
	case l.byAddress: // its method may know what to say about nil
		enc.out.bytes = appendText(enc.out.bytes, selfEncoding(reflect.Zero(reflect.PointerTo(l.typ)), l))
	default:
		fail("cannot encode nil element: a nil pointer to %s", l.typ)
	}
}

func (enc *Encoder) value(v reflect.Value, l *layout) {
	out := &enc.out
	switch l.class {
	case classBool:
		if out.bytes = append(out.bytes, 0); v.Bool() {
			out.bytes[len(out.bytes)-1] = 1
		}
	case classInt:
		out.bytes = appendInt(out.bytes, v.Int())
	case classUint:
		out.bytes = appendUint(out.bytes, v.Uint())
	case classFloat:
		out.bytes = appendFloat(out.bytes, v.Float())
	case classComplex:
		out.bytes = appendFloat(appendFloat(out.bytes, real(v.Complex())), imag(v.Complex()))
	case classString:
		out.bytes = appendText(out.bytes, v.String())
	case classBytes:
		out.bytes = appendText(out.bytes, v.Bytes())
	case classGob, classBinary:
		out.bytes = appendText(out.bytes, selfEncoding(v, l))
	default:
		if enc.depth++; enc.depth > maxDepth {
			fail("cannot encode %s: it contains itself, or is nested too deeply", l.typ)
		}
		enc.compound(v, l)
		enc.depth--
	}
}

func selfEncoding(v reflect.Value, l *layout) (content []byte) {
	if l.byAddress && !v.CanAddr() && v.Kind() != reflect.Pointer {
		fail("unaddressable value of type *%s", l.typ)
	}
	if v.CanAddr() && v.Kind() != reflect.Interface {
		v = v.Addr()
	}
	var err error
	switch self := v.Interface(); {
	case self == nil:
		fail("cannot encode a nil %s", l.typ)
	case l.class == classGob:
		content, err = self.(GobEncoder).GobEncode()
	default:
		content, err = self.(encoding.BinaryMarshaler).MarshalBinary()
	}
	failIf(err)
	return content
}

func (enc *Encoder) compound(v reflect.Value, l *layout) {
	switch l.class {
	case classStruct:
		last := -1
		for number, field := range l.sent {
			if value := v.Field(field.index); !isOmitted(value, field.layout) {
				enc.out.bytes, last = appendUint(enc.out.bytes, uint64(number-last)), number
				enc.value(follow(value), field.layout)
			}
		}
		enc.out.bytes = append(enc.out.bytes, 0)
	case classInterface:
		enc.dynamic(v.Elem())
	case classMap:
		enc.mapping(v, l)
	default:
		count := v.Len()
		if enc.out.bytes = appendUint(enc.out.bytes, uint64(count)); count > 0 && l.elemLayout.class < classInterface && enc.scalars(v) {
			return
		}
		for i := range count {
			enc.element(v.Index(i), l.elemLayout)
		}
	}
}

// isOmitted reports whether a field is left out because the receiver can assume it.
func isOmitted(field reflect.Value, l *layout) bool {
	v := follow(field)
	if !v.IsValid() {
		return true
	}
	switch l.class {
	case classStruct, classArray:
		return false
	case classSlice, classBytes:
		return v.Len() == 0
	case classGob, classBinary:
		return !l.byAddress && field.IsZero()
	}
	return v.IsZero()
}

// elements returns the memory of a slice, or of an addressable array, whose elements are Ts.
func elements[T any](list reflect.Value) []T {
	return unsafe.Slice((*T)(list.Index(0).Addr().UnsafePointer()), list.Len())
}

func appendInts[T int | int16 | int32 | int64](out []byte, list reflect.Value) []byte {
	for _, x := range elements[T](list) {
		out = appendInt(out, int64(x))
	}
	return out
}

func appendUints[T uint | uint8 | uint16 | uint32 | uint64](out []byte, list reflect.Value) []byte {
	for _, x := range elements[T](list) {
		out = appendUint(out, uint64(x))
	}
	return out
}

func appendFloats[T float32 | float64](out []byte, list reflect.Value) []byte {
	for _, x := range elements[T](list) {
		out = appendFloat(out, float64(x))
	}
	return out
}

var listWriters = [reflect.UnsafePointer + 1]func([]byte, reflect.Value) []byte{
	reflect.Int: appendInts[int], reflect.Int16: appendInts[int16], reflect.Int32: appendInts[int32], reflect.Int64: appendInts[int64],
	reflect.Uint: appendUints[uint], reflect.Uint8: appendUints[uint8], reflect.Uint16: appendUints[uint16],
	reflect.Uint32: appendUints[uint32], reflect.Uint64: appendUints[uint64],
	reflect.Float32: appendFloats[float32], reflect.Float64: appendFloats[float64],
}

// scalars writes the elements of a list straight from memory, if they are of a common kind of number.
func (enc *Encoder) scalars(list reflect.Value) bool {
	first := list.Index(0)
	write := listWriters[first.Kind()]
	if write == nil || !first.CanAddr() {
		return false
	}
	enc.out.bytes = write(enc.out.bytes, list)
	return true
}

func (enc *Encoder) mapping(v reflect.Value, l *layout) {
	if enc.out.bytes = appendUint(enc.out.bytes, uint64(v.Len())); v.Len() == 0 {
		return
	}
	key, elem := reflect.New(l.typ.Key()).Elem(), reflect.New(l.typ.Elem()).Elem()
	for entries := v.MapRange(); entries.Next(); {
		key.SetIterKey(entries)
		elem.SetIterValue(entries)
		enc.element(key, l.keyLayout)
		enc.element(elem, l.elemLayout)
	}
}

// dynamic writes the content of an interface.
func (enc *Encoder) dynamic(v reflect.Value) {
	if !v.IsValid() {
		enc.out.bytes = append(enc.out.bytes, 0)
		return
	}
	if v.Kind() == reflect.Pointer && v.IsNil() {
		fail("cannot encode nil pointer of type %s inside interface", v.Type())
	}
	l := layoutFor(v.Type())
	name := enc.names[l]
	if name == "" {
		if name = registeredName(l.typ); name == "" {
			fail("type not registered for interface: %s", l.typ)
		}
		if enc.names == nil {
			enc.names = map[*layout]string{}
		}
		enc.names[l] = name
	}
	enc.out.bytes = appendText(enc.out.bytes, name)
	enc.announce(l)
	outer := enc.out.mark
	enc.out.open()
	enc.whole(v, l)
	enc.out.close()
	enc.out.mark = outer
}
