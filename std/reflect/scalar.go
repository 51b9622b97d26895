package reflect

import "unsafe"

// CanInt reports whether v is a signed integer.
func (v Value) CanInt() bool { return signedKinds.has(v.Kind()) }

// CanUint reports whether v is an unsigned integer.
func (v Value) CanUint() bool { return unsignedKinds.has(v.Kind()) }

// CanFloat reports whether v is a floating-point number.
func (v Value) CanFloat() bool { return floatKinds.has(v.Kind()) }

// CanComplex reports whether v is a complex number.
func (v Value) CanComplex() bool { return complexKinds.has(v.Kind()) }

// loadBits and storeBits access an integer of any size.
func loadBits(p unsafe.Pointer, size uintptr) uint64 {
	switch size {
	case 8:
		return *(*uint64)(p)
	case 4:
		return uint64(*(*uint32)(p))
	case 2:
		return uint64(*(*uint16)(p))
	}
	return uint64(*(*uint8)(p))
}

func storeBits(p unsafe.Pointer, size uintptr, bits uint64) {
	switch size {
	case 8:
		*(*uint64)(p) = bits
	case 4:
		*(*uint32)(p) = uint32(bits)
	case 2:
		*(*uint16)(p) = uint16(bits)
	default:
		*(*uint8)(p) = uint8(bits)
	}
}

// Bool returns the boolean v.
func (v Value) Bool() bool {
	v.need(1<<Bool, "Bool")
	return *(*bool)(v.ptr)
}

// Int returns the signed integer v.
func (v Value) Int() int64 {
	v.need(signedKinds, "Int")
	spare := (64 - 8*v.typ.Size) & 63
	return int64(loadBits(v.ptr, v.typ.Size)) << spare >> spare
}

// Uint returns the unsigned integer v.
func (v Value) Uint() uint64 {
	v.need(unsignedKinds, "Uint")
	return loadBits(v.ptr, v.typ.Size)
}

// Float returns the floating-point number v.
func (v Value) Float() float64 {
	if v.need(floatKinds, "Float"); v.Kind() == Float32 {
		return float64(*(*float32)(v.ptr))
	}
	return *(*float64)(v.ptr)
}

// Complex returns the complex number v.
func (v Value) Complex() complex128 {
	if v.need(complexKinds, "Complex"); v.Kind() == Complex64 {
		return complex128(*(*complex64)(v.ptr))
	}
	return *(*complex128)(v.ptr)
}

// String returns the string v. For another kind it does not panic, but returns a text like "<int Value>".
func (v Value) String() string {
	if v.Kind() == String {
		return *(*string)(v.ptr)
	}
	return v.placeholder()
}

func (v Value) placeholder() string {
	if !v.IsValid() {
		return "<invalid Value>"
	}
	return "<" + typeString(v.typ) + " Value>"
}

// settable returns the address of v, which must be a settable value of one of the kinds.
func (v Value) settable(kinds kindSet, method string) unsafe.Pointer {
	v.needSettable(method)
	v.need(kinds, method)
	return v.ptr
}

// SetBool sets the boolean v. Like all setters, it panics unless v.CanSet().
func (v Value) SetBool(x bool) { *(*bool)(v.settable(1<<Bool, "SetBool")) = x }

// SetString sets the string v.
func (v Value) SetString(x string) { *(*string)(v.settable(1<<String, "SetString")) = x }

// SetPointer sets the unsafe.Pointer v.
func (v Value) SetPointer(x unsafe.Pointer) {
	*(*unsafe.Pointer)(v.settable(1<<UnsafePointer, "SetPointer")) = x
}

// SetInt sets the signed integer v to as much of x as fits.
func (v Value) SetInt(x int64) {
	p := v.settable(signedKinds, "SetInt")
	storeBits(p, v.typ.Size, uint64(x))
}

// SetUint sets the unsigned integer v to as much of x as fits.
func (v Value) SetUint(x uint64) {
	p := v.settable(unsignedKinds, "SetUint")
	storeBits(p, v.typ.Size, x)
}

// SetFloat sets the floating-point number v.
func (v Value) SetFloat(x float64) {
	if p := v.settable(floatKinds, "SetFloat"); v.Kind() == Float32 {
		*(*float32)(p) = float32(x)
	} else {
		*(*float64)(p) = x
	}
}

// SetComplex sets the complex number v.
func (v Value) SetComplex(x complex128) {
	if p := v.settable(complexKinds, "SetComplex"); v.Kind() == Complex64 {
		*(*complex64)(p) = complex64(x)
	} else {
		*(*complex128)(p) = x
	}
}

// OverflowInt reports whether x is out of the range of the signed integer v.
func (v Value) OverflowInt(x int64) bool {
	v.need(signedKinds, "OverflowInt")
	return asType(v.typ).OverflowInt(x)
}

// OverflowUint reports whether x is out of the range of the unsigned integer v.
func (v Value) OverflowUint(x uint64) bool {
	v.need(unsignedKinds, "OverflowUint")
	return asType(v.typ).OverflowUint(x)
}

// OverflowFloat reports whether x is too large for the floating-point number v.
func (v Value) OverflowFloat(x float64) bool {
	v.need(floatKinds, "OverflowFloat")
	return asType(v.typ).OverflowFloat(x)
}

// OverflowComplex reports whether x is too large for the complex number v.
func (v Value) OverflowComplex(x complex128) bool {
	v.need(complexKinds, "OverflowComplex")
	return asType(v.typ).OverflowComplex(x)
}
