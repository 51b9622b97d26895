package reflect

import (
	"internal/abi"
	"strconv"
	"unicode/utf8"
	"unsafe"
)

// A conversion is one of the ways in which the language converts a value.
type conversion uint8

const (
	impossible conversion = iota
	retyping
	numeric
	runeToString
	sliceToString
	stringToSlice
	sliceToArray
	sliceToArrayPointer
	toInterface
)

func classifyConversion(from, to *abi.Type) conversion {
	const realKinds = integerKinds | floatKinds
	source, target := kindOf(from), kindOf(to)
	switch {
	case ignoringTags.sameUnderlying(from, to), assignsUnchanged(from, to):
		return retyping
	case source == Pointer && target == Pointer && !isNamed(from) && !isNamed(to) &&
		ignoringTags.sameUnderlying(from.Elem(), to.Elem()):
		return retyping
	case realKinds.has(source) && realKinds.has(target), complexKinds.has(source) && complexKinds.has(target):
		return numeric
	case integerKinds.has(source) && target == String:
		return runeToString
	case isText(from) && target == String:
		return sliceToString
	case source == String && isText(to):
		return stringToSlice
	case source == Slice && target == Array && from.Elem() == to.Elem():
		return sliceToArray
	case source == Slice && target == Pointer && to.Elem().Kind == abi.Array && from.Elem() == to.Elem().Elem():
		return sliceToArrayPointer
	case implements(from, to):
		return toInterface
	}
	return impossible
}

// isText reports whether t is a slice of the predeclared byte or rune.
func isText(t *abi.Type) bool {
	return t.Kind == abi.Slice && (t.Elem() == descriptorFor[byte]() || t.Elem() == descriptorFor[rune]())
}

// CanConvert reports whether v.Convert(t) would succeed.
func (v Value) CanConvert(t Type) bool {
	v.need(validKinds, "Type")
	switch to := t.descriptor(); classifyConversion(v.typ, to) {
	case impossible:
		return false
	case sliceToArray:
		return v.Len() >= asType(to).Len()
	case sliceToArrayPointer:
		return v.Len() >= asType(to.Elem()).Len()
	}
	return true
}

// Convert returns v converted to the type t. It panics where the language forbids that, or panics itself.
func (v Value) Convert(t Type) Value {
	v.need(validKinds, "Convert")
	result := v.converted(t.descriptor())
	result.flag = result.flag&^(readOnly|addressable) | v.taint()
	return result
}

func (v Value) converted(t *abi.Type) Value {
	way := classifyConversion(v.typ, t)
	switch way {
	case impossible:
		panic("reflect.Value.Convert: value of type " + typeString(v.typ) + " cannot be converted to type " + typeString(t))
	case retyping:
		if v.CanAddr() {
			return copyOf(t, v.ptr, 0)
		}
		return Value{t, v.ptr, v.flag}
	case sliceToArray:
		return copyOf(t, v.asArray(t, "array"), 0)
	case sliceToArrayPointer:
		return Value{t, v.asArray(t.Elem(), "pointer to array"), flag(Pointer)}
	}
	result := fresh(t, addressable)
	switch {
	case way == numeric:
		result.setNumber(v)
	case way == toInterface:
		v.assignTo(t, result.ptr, "reflect.Value.Convert")
	case way == runeToString:
		result.SetString(string(v.asRune()))
	case way == sliceToString && v.typ.Elem().Kind == abi.Uint8:
		result.SetString(string(v.Bytes()))
	case way == sliceToString:
		result.SetString(string(*(*[]rune)(v.ptr)))
	case t.Elem().Kind == abi.Uint8:
		result.SetBytes([]byte(v.String()))
	default:
		*(*[]rune)(result.ptr) = []rune(v.String())
	}
	return result
}

// asArray returns the elements of the slice v, which must be enough for an array type.
func (v Value) asArray(array *abi.Type, what string) unsafe.Pointer {
	if length := asType(array).Len(); v.Len() < length {
		panic("reflect: cannot convert slice with length " + strconv.Itoa(v.Len()) + " to " + what + " with length " + strconv.Itoa(length))
	}
	return v.pointer()
}

// integerBits returns the integer v, extended to 64 bits.
func (v Value) integerBits() uint64 {
	if v.CanInt() {
		return uint64(v.Int())
	}
	return v.Uint()
}

func (v Value) asRune() rune {
	if bits := v.integerBits(); bits <= utf8.MaxRune {
		return rune(bits)
	}
	return utf8.RuneError
}

func (v Value) setNumber(x Value) {
	switch {
	case v.CanComplex():
		v.SetComplex(x.Complex())
	case !v.CanFloat() && !x.CanFloat():
		storeBits(v.ptr, v.typ.Size, x.integerBits())
	case v.CanInt():
		v.SetInt(int64(x.Float()))
	case v.CanUint():
		v.SetUint(uint64(x.Float()))
	case x.CanInt():
		v.SetFloat(float64(x.Int()))
	case x.CanUint():
		v.SetFloat(float64(x.Uint()))
	default:
		v.SetFloat(x.Float())
	}
}
