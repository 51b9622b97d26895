package gob

import (
	"bufio"
	"encoding"
	"errors"
	"io"
	"math"
	"reflect"
	"sync"
)

// A Decoder reads values from a stream. It is safe for concurrent use.
type Decoder struct {
	lock sync.Mutex
	in   input

	descriptions map[typeId]*description
	bindings     map[pairing]*binding
	unproven     []pairing // bound during an attempt that has not succeeded
	depth        int
	field        string // the name of the field being read
}

// NewDecoder returns a [Decoder] that reads from r. It adds a buffer, and so may read ahead, unless r is an [io.ByteReader].
func NewDecoder(r io.Reader) *Decoder {
	if _, buffered := r.(io.ByteReader); !buffered {
		r = bufio.NewReader(r)
	}
	return &Decoder{in: input{source: r}, descriptions: map[typeId]*description{}, bindings: map[pairing]*binding{}}
}

// Decode reads the next value into what the pointer e points to, or discards it if e is nil.
// At the end of the stream it returns [io.EOF].
func (dec *Decoder) Decode(e any) error {
	v := reflect.ValueOf(e)
	if e != nil && v.Kind() != reflect.Pointer {
		return errors.New("gob: attempt to decode into a non-pointer")
	}
	return dec.DecodeValue(v)
}

// DecodeValue is [Decoder.Decode] for a reflect.Value, which may also be settable instead of a pointer. The zero Value discards.
func (dec *Decoder) DecodeValue(v reflect.Value) (err error) {
	if v.IsValid() && !v.CanSet() && (v.Kind() != reflect.Pointer || v.IsNil()) {
		return errors.New("gob: DecodeValue of unassignable value")
	}
	dec.lock.Lock()
	defer dec.lock.Unlock()
	defer catch(&err)

	for _, pair := range dec.unproven {
		delete(dec.bindings, pair)
	}
	dec.unproven, dec.depth, dec.field = dec.unproven[:0], 0, ""
	failIf(dec.in.nextMessage())
	if id := dec.typeOfValue(false); v.IsValid() {
		dec.whole(v, dec.bindWhole(id, v.Type()))
	} else {
		dec.skipWhole(id)
	}
	return nil
}

// typeOfValue reads descriptions up to the id of the next value. Each ends its message, which inside an interface may be a nested one.
func (dec *Decoder) typeOfValue(inInterface bool) typeId {
	for {
		if dec.in.left() == 0 {
			failIf(unexpected(dec.in.nextMessage()))
		}
		id := dec.in.typeId()
		if id >= 0 {
			return id
		}
		if -id < firstDefinedId || dec.descriptions[-id] != nil {
			fail("duplicate type received")
		}
		if dec.descriptions[-id] = dec.in.description(); dec.in.left() > 0 {
			if !inInterface {
				fail("extra data in buffer")
			}
			dec.in.uint()
		}
	}
}

// openWhole reads what precedes a value at the top of a message or in an interface.
func (dec *Decoder) openWhole(d *description) {
	if d.class != classStruct && dec.in.uint() != 0 {
		fail("decode: corrupted data: non-zero delta for singleton")
	}
}

func (dec *Decoder) whole(v reflect.Value, b *binding) {
	dec.openWhole(b.description)
	dec.value(v, b)
}

// settle follows v's pointers, allocating the nil ones.
func settle(v reflect.Value) reflect.Value {
	for ; v.Kind() == reflect.Pointer; v = v.Elem() {
		if !v.IsNil() {
			continue
		}
		if !v.CanSet() {
			fail("cannot set embedded pointer to unexported struct %s", v.Type().Elem())
		}
		v.Set(reflect.New(v.Type().Elem()))
	}
	return v
}

func (dec *Decoder) outOfRange() { failIf(errors.New(`value for "` + dec.field + `" out of range`)) }

// float reads a number that must not overflow a float32 if narrow is set.
func (dec *Decoder) float(narrow bool) float64 {
	x := dec.in.float()
	if magnitude := math.Abs(x); narrow && magnitude > math.MaxFloat32 && magnitude <= math.MaxFloat64 {
		dec.outOfRange()
	}
	return x
}

func (dec *Decoder) value(v reflect.Value, b *binding) {
	switch v = settle(v); b.class {
	case classBool:
		v.SetBool(dec.in.uint() != 0)
	case classInt:
		if x := dec.in.int(); v.OverflowInt(x) {
			dec.outOfRange()
		} else {
			v.SetInt(x)
		}
	case classUint:
		if x := dec.in.uint(); v.OverflowUint(x) {
			dec.outOfRange()
		} else {
			v.SetUint(x)
		}
	case classFloat:
		v.SetFloat(dec.float(v.Kind() == reflect.Float32))
	case classComplex:
		narrow := v.Kind() == reflect.Complex64
		v.SetComplex(complex(dec.float(narrow), dec.float(narrow)))
	case classString:
		v.SetString(string(dec.in.text("string")))
	case classBytes:
		v.SetBytes(append(v.Bytes()[:0], dec.in.text("byte slice")...))
	case classGob, classBinary:
		dec.selfDecode(v, b)
	default:
		dec.descend()
		dec.compound(v, b)
		dec.depth--
	}
}

func (dec *Decoder) descend() {
	if dec.depth++; dec.depth > maxDepth {
		fail("invalid nesting depth")
	}
}

func (dec *Decoder) selfDecode(v reflect.Value, b *binding) {
	if v.Kind() != reflect.Interface {
		v = v.Addr()
	}
	content := dec.in.text("GobDecoder data")
	dec.in.lent = true
	switch self := v.Interface(); {
	case self == nil:
		fail("cannot decode into a nil %s", b.typ)
	case b.class == classGob:
		failIf(self.(GobDecoder).GobDecode(content))
	default:
		failIf(self.(encoding.BinaryUnmarshaler).UnmarshalBinary(content))
	}
}

func (dec *Decoder) compound(v reflect.Value, b *binding) {
	switch b.class {
	case classStruct:
		outer := dec.field
		for i := dec.in.nextField(-1, len(b.fields)); i >= 0; i = dec.in.nextField(i, len(b.fields)) {
			to, field := &b.targets[i], v
			if to.binding == nil {
				dec.skip(b.fields[i].Id)
				continue
			}
			for _, index := range to.index {
				field = settle(field).Field(index)
			}
			dec.field = b.fields[i].Name
			dec.value(field, to.binding)
		}
		dec.field = outer
	case classInterface:
		dec.dynamic(v)
	case classMap:
		dec.mapping(v, b)
	case classArray:
		dec.checkArrayLength(b.description)
		dec.elements(v, b.elemBinding, 0)
	default:
		dec.slice(v, b)
	}
}

func (dec *Decoder) checkArrayLength(d *description) {
	if dec.in.uint() != uint64(d.length) {
		fail("length mismatch in array")
	}
}

// expectElement fails unless input remains. Every element takes some, which bounds the work that a false length can cause.
func (dec *Decoder) expectElement() {
	if dec.in.left() == 0 {
		fail("decoding array, slice or map: length exceeds input size")
	}
}

// believable returns for how many of count elements to make room before seeing them.
// Descriptions can spread the elements over several messages, so a larger count is not yet an error.
func (dec *Decoder) believable(count uint64, elemSize uintptr) int {
	const onTrust = 8 << 20
	return int(min(count, uint64(dec.in.left())+1, uint64(onTrust/max(elemSize, 1))+1))
}

func (dec *Decoder) slice(v reflect.Value, b *binding) {
	count, size := dec.in.uint(), b.typ.Elem().Size()
	if count > maxMessage/uint64(max(size, 1)) {
		fail("%s slice too big: %d elements of %d bytes", b.typ.Elem(), count, size)
	}
	if uint64(v.Cap()) < count {
		v.SetZero()
		v.Grow(dec.believable(count, size))
	}
	for done := 0; ; done = v.Len() {
		v.SetLen(min(v.Cap(), int(count)))
		if dec.elements(v, b.elemBinding, done); v.Len() == int(count) {
			return
		}
		v.Grow(min(v.Len(), int(count)-v.Len()))
	}
}

func (dec *Decoder) elements(list reflect.Value, b *binding, from int) {
	if from < list.Len() && b.class < classInterface {
		if read := listReaders[list.Index(0).Kind()]; read != nil {
			read(dec, list, from)
			return
		}
	}
	for i := from; i < list.Len(); i++ {
		dec.expectElement()
		dec.value(list.Index(i), b)
	}
}

func readInts[T int | int16 | int32 | int64](dec *Decoder, list reflect.Value, from int) {
	rest := elements[T](list)[from:]
	for i := range rest {
		dec.expectElement()
		x := dec.in.int()
		if rest[i] = T(x); int64(T(x)) != x {
			dec.outOfRange()
		}
	}
}

func readUints[T uint | uint8 | uint16 | uint32 | uint64](dec *Decoder, list reflect.Value, from int) {
	rest := elements[T](list)[from:]
	for i := range rest {
		dec.expectElement()
		x := dec.in.uint()
		if rest[i] = T(x); uint64(T(x)) != x {
			dec.outOfRange()
		}
	}
}

func readFloats[T float32 | float64](dec *Decoder, list reflect.Value, from int) {
	rest, narrow := elements[T](list)[from:], list.Index(0).Kind() == reflect.Float32
	for i := range rest {
		dec.expectElement()
		rest[i] = T(dec.float(narrow))
	}
}

var listReaders = [reflect.UnsafePointer + 1]func(*Decoder, reflect.Value, int){
	reflect.Int: readInts[int], reflect.Int16: readInts[int16], reflect.Int32: readInts[int32], reflect.Int64: readInts[int64],
	reflect.Uint: readUints[uint], reflect.Uint8: readUints[uint8], reflect.Uint16: readUints[uint16],
	reflect.Uint32: readUints[uint32], reflect.Uint64: readUints[uint64],
	reflect.Float32: readFloats[float32], reflect.Float64: readFloats[float64],
}

func (dec *Decoder) mapping(v reflect.Value, b *binding) {
	count := dec.in.uint()
	if v.IsNil() {
		v.Set(reflect.MakeMapWithSize(b.typ, dec.believable(count, b.typ.Key().Size()+b.typ.Elem().Size())))
	}
	key, elem := reflect.New(b.typ.Key()).Elem(), reflect.New(b.typ.Elem()).Elem()
	for ; count > 0; count-- {
		dec.expectElement()
		if dec.value(key, b.keyBinding); b.keyBinding.class >= classInterface && !key.Comparable() {
			fail("a key of %s is not hashable", b.typ)
		}
		dec.value(elem, b.elemBinding)
		v.SetMapIndex(key, elem)
		key.SetZero()
		elem.SetZero()
	}
}

// openDynamic reads what comes between an interface's name and its value, and returns the value's type.
func (dec *Decoder) openDynamic() typeId {
	id := dec.typeOfValue(true)
	if dec.in.uint() > uint64(dec.in.left()) {
		fail("bad interface encoding: data length too large for buffer")
	}
	return id
}

func (dec *Decoder) dynamic(v reflect.Value) {
	name := dec.in.text("interface encoding")
	if len(name) == 0 {
		v.SetZero()
		return
	}
	t := registeredType(name)
	if t == nil {
		fail("name not registered for interface: %.1024q", name)
	}
	b := dec.bindWhole(dec.openDynamic(), t)
	var content reflect.Value
	if t.Kind() == reflect.Pointer && t.Name() == "" {
		content = reflect.New(t.Elem())
	} else {
		content = reflect.New(t).Elem()
	}
	if dec.whole(content, b); !t.AssignableTo(v.Type()) {
		fail("%s is not assignable to type %s", t, v.Type())
	}
	v.Set(content)
}

func (dec *Decoder) skipWhole(id typeId) {
	dec.openWhole(dec.describe(id))
	dec.skip(id)
}

// skip reads a value and keeps only the descriptions inside it.
func (dec *Decoder) skip(id typeId) {
	dec.descend()
	switch d := dec.describe(id); d.class {
	case classBool, classInt, classUint, classFloat:
		dec.in.uint()
	case classComplex:
		dec.in.uint()
		dec.in.uint()
	case classString, classBytes:
		dec.in.text("string or byte slice")
	case classGob, classBinary, classText:
		dec.in.text("GobDecoder data")
	case classInterface:
		if len(dec.in.text("interface encoding")) > 0 {
			dec.skipWhole(dec.openDynamic())
		}
	case classStruct:
		for i := dec.in.nextField(-1, len(d.fields)); i >= 0; i = dec.in.nextField(i, len(d.fields)) {
			dec.skip(d.fields[i].Id)
		}
	default:
		for count := dec.in.uint(); count > 0; count-- {
			if dec.expectElement(); d.class == classMap {
				dec.skip(d.key)
			}
			dec.skip(d.elem)
		}
	}
	dec.depth--
}
