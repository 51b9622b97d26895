package reflect

import (
	"internal/abi"
	"unsafe"
)

// A Value gives access to a Go value. A method that does not apply to its kind panics with a [*ValueError].
//
// The zero Value holds nothing: IsValid, Kind and String work on it, and most other methods panic.
// A Value is as safe for concurrent use as what it holds. Do not compare Values with ==; see [Value.Equal].
type Value struct {
	// Programs rely on this layout, and on the name and bits of flag.
	typ *abi.Type
	ptr unsafe.Pointer // the value's address if flag has indirect; otherwise the value, which is one pointer
	flag
}

type flag uintptr

const (
	kindBits       flag = 1<<5 - 1
	hidden         flag = 1 << 5 // reached through an unexported field
	hiddenEmbedded flag = 1 << 6 // an unexported embedded field, whose exported fields are usable
	indirect       flag = 1 << 7
	addressable    flag = 1 << 8

	readOnly = hidden | hiddenEmbedded
)

// taint returns the flag that anything derived from a value inherits.
func (f flag) taint() flag {
	if f&readOnly != 0 {
		return hidden
	}
	return 0
}

// A ValueError is the panic of a [Value] method that does not apply to the value's kind.
type ValueError struct {
	Method string
	Kind   Kind
}

// Error names the method and the kind.
func (e *ValueError) Error() string {
	kind := "zero"
	if e.Kind != Invalid {
		kind = e.Kind.String()
	}
	return "reflect: call of " + e.Method + " on " + kind + " Value"
}

const validKinds kindSet = ^kindSet(1)

func (f flag) need(kinds kindSet, method string) {
	if !kinds.has(Kind(f & kindBits)) {
		f.wrongKind(method)
	}
}

//go:noinline
func (f flag) wrongKind(method string) { panic(&ValueError{qualified(method), Kind(f & kindBits)}) }

// qualified completes the name of a method of Value. Other names start with the package already.
func qualified(method string) string {
	if method[0] == 'r' {
		return method
	}
	return "reflect.Value." + method
}

func (f flag) needExported(method string) {
	if f == 0 || f&readOnly != 0 {
		f.forbidden(method)
	}
}

func (f flag) needSettable(method string) {
	if f&(readOnly|addressable) != addressable {
		f.forbidden(method)
	}
}

//go:noinline
func (f flag) forbidden(method string) {
	f.need(validKinds, method)
	if f&readOnly != 0 {
		panic("reflect: " + qualified(method) + " using value obtained using unexported field")
	}
	panic("reflect: " + qualified(method) + " using unaddressable value")
}

// ValueOf returns a Value for what i holds, or the zero Value if i is nil.
func ValueOf(i any) Value {
	e := (*abi.Eface)(unsafe.Pointer(&i))
	if e.Type == nil {
		return Value{}
	}
	return fromDataWord(e.Type, e.Data)
}

func fromDataWord(t *abi.Type, data unsafe.Pointer) Value {
	if t.IsDirect() {
		return Value{t, data, flag(t.Kind)}
	}
	return Value{t, data, flag(t.Kind) | indirect}
}

// at returns the value in memory at p.
func at(t *abi.Type, p unsafe.Pointer, f flag) Value { return Value{t, p, flag(t.Kind) | indirect | f} }

// copyOf returns the value that is at p now.
func copyOf(t *abi.Type, p unsafe.Pointer, f flag) Value {
	if t.IsDirect() {
		return Value{t, *(*unsafe.Pointer)(p), flag(t.Kind) | f}
	}
	v := fresh(t, f)
	typedMove(t, v.ptr, p)
	return v
}

// fresh returns a zero value in new memory.
func fresh(t *abi.Type, f flag) Value { return at(t, newObject(t), f) }

// zeros backs the zero values of small types, which nothing can write to.
var zeros [128]uint64

// Zero returns the zero value of a type. It is neither addressable nor settable.
func Zero(typ Type) Value {
	if typ == nil {
		panic("reflect: Zero(nil)")
	}
	return zeroOf(typ.descriptor())
}

func zeroOf(t *abi.Type) Value {
	switch {
	case t.IsDirect():
		return Value{t, nil, flag(t.Kind)}
	case t.Size <= unsafe.Sizeof(zeros):
		return at(t, unsafe.Pointer(&zeros), 0)
	}
	return fresh(t, 0)
}

// New returns a pointer to a new zero value of a type.
func New(typ Type) Value {
	if typ == nil {
		panic("reflect: New(nil)")
	}
	return NewAt(typ, fresh(typ.descriptor(), 0).ptr)
}

// NewAt returns p as a pointer to a value of a type.
func NewAt(typ Type, p unsafe.Pointer) Value {
	return Value{pointerTo(typ.descriptor()), p, flag(Pointer)}
}

// Indirect returns v.Elem() if v is a pointer, and otherwise v.
func Indirect(v Value) Value {
	if v.Kind() == Pointer {
		return v.Elem()
	}
	return v
}

// memory returns where the value's bytes are. That may be inside v, so the result must not outlive it.
func (v *Value) memory() unsafe.Pointer {
	if v.flag&indirect != 0 {
		return v.ptr
	}
	return abi.NoEscape(unsafe.Pointer(&v.ptr))
}

// pointer returns a value that is one pointer.
func (v Value) pointer() unsafe.Pointer {
	if v.flag&indirect != 0 {
		return *(*unsafe.Pointer)(v.ptr)
	}
	return v.ptr
}

// IsValid reports whether v is not the zero Value.
func (v Value) IsValid() bool { return v.flag != 0 }

// Kind returns the kind of v, which is Invalid for the zero Value.
func (v Value) Kind() Kind { return Kind(v.flag & kindBits) }

// Type returns the type of v.
func (v Value) Type() Type {
	v.need(validKinds, "Type")
	return asType(v.typ)
}

// CanAddr reports whether v is a variable: what a pointer points to, an element of a slice, or part of a variable.
func (v Value) CanAddr() bool { return v.flag&addressable != 0 }

// CanSet reports whether v is a variable that was not reached through an unexported field.
func (v Value) CanSet() bool { return v.flag&(addressable|readOnly) == addressable }

// CanInterface reports whether v was not reached through an unexported field, so that Interface works.
func (v Value) CanInterface() bool {
	v.need(validKinds, "CanInterface")
	return v.flag&readOnly == 0
}

// Addr returns a pointer to v. It panics unless v.CanAddr().
func (v Value) Addr() Value {
	if !v.CanAddr() {
		panic("reflect.Value.Addr of unaddressable value")
	}
	return Value{pointerTo(v.typ), v.ptr, v.flag&readOnly | flag(Pointer)}
}

// UnsafeAddr returns the address of v. It panics unless v.CanAddr().
func (v Value) UnsafeAddr() uintptr {
	v.need(validKinds, "UnsafeAddr")
	if !v.CanAddr() {
		panic("reflect.Value.UnsafeAddr of unaddressable value")
	}
	keepOffStack(v.ptr)
	return uintptr(v.ptr)
}

var escapeHatch struct {
	open bool
	p    unsafe.Pointer
}

// keepOffStack makes escape analysis move what p points to to the heap, where its address is stable.
func keepOffStack(p unsafe.Pointer) {
	if escapeHatch.open {
		escapeHatch.p = p
	}
}

// Interface returns the value of v. It panics unless v.CanInterface().
func (v Value) Interface() (i any) {
	if v.need(validKinds, "Interface"); v.flag&readOnly != 0 {
		panic("reflect.Value.Interface: cannot return value obtained from unexported field or method")
	}
	return v.boxed()
}

func (v Value) boxed() any {
	e := v.eface()
	return *(*any)(unsafe.Pointer(&e))
}

func (v Value) eface() abi.Eface {
	switch {
	case v.Kind() == Interface:
		return v.content()
	case v.typ.IsDirect():
		return abi.Eface{Type: v.typ, Data: v.pointer()}
	case v.CanAddr():
		v = copyOf(v.typ, v.ptr, 0)
	}
	return abi.Eface{Type: v.typ, Data: v.ptr}
}

// content returns what the interface v holds.
func (v Value) content() abi.Eface {
	e := *(*abi.Eface)(v.ptr)
	if e.Type != nil && v.typ.Interface().MethodCount > 0 {
		e.Type = (*abi.Iface)(v.ptr).Itab.Type
	}
	return e
}

// TypeAssert is v.Interface().(T) with both results, but it avoids allocating where it can.
func TypeAssert[T any](v Value) (T, bool) {
	if v.need(validKinds, "reflect.TypeAssert"); v.flag&readOnly != 0 {
		panic("reflect.TypeAssert: cannot return value obtained from unexported field or method")
	}
	want := descriptorFor[T]()
	switch {
	case v.Kind() == Interface, implements(v.typ, want):
		result, ok := v.boxed().(T)
		return result, ok
	case v.typ == want && v.flag&indirect != 0:
		return *(*T)(v.ptr), true
	case v.typ == want:
		word := v.ptr
		return *(*T)(unsafe.Pointer(&word)), true
	}
	var zero T
	return zero, false
}

// InterfaceData returns the two words of the interface v.
//
// Deprecated: their meaning is not specified.
func (v Value) InterfaceData() [2]uintptr {
	v.need(1<<Interface, "InterfaceData")
	keepOffStack(v.ptr)
	return *(*[2]uintptr)(v.ptr)
}

// Elem returns what the pointer v points to, or the interface v holds. For nil it returns the zero Value.
func (v Value) Elem() Value {
	if v.Kind() == Pointer {
		if p := v.pointer(); p != nil {
			return at(v.typ.Elem(), p, v.flag&readOnly|addressable)
		}
		return Value{}
	}
	v.need(1<<Interface, "Elem")
	e := v.content()
	if e.Type == nil {
		return Value{}
	}
	inner := fromDataWord(e.Type, e.Data)
	inner.flag |= v.taint()
	return inner
}

// IsNil reports whether the channel, function, interface, map, pointer or slice v is nil.
func (v Value) IsNil() bool {
	v.need(pointerKinds|1<<Interface|1<<Slice, "IsNil")
	return v.pointer() == nil
}

// UnsafePointer returns the address in a channel, map or pointer, that of the first element
// of a slice or string, or that of a function's code, which need not identify the function.
func (v Value) UnsafePointer() unsafe.Pointer { return v.target("UnsafePointer") }

// Pointer is like [Value.UnsafePointer], but returns a number.
func (v Value) Pointer() uintptr {
	keepOffStack(v.ptr)
	return uintptr(v.target("Pointer"))
}

func (v Value) target(method string) unsafe.Pointer {
	v.need(pointerKinds|1<<Slice|1<<String, method)
	p := v.pointer()
	if v.Kind() == Func && p != nil {
		return *(*unsafe.Pointer)(p)
	}
	return p
}

// Set assigns x to v by the rules of the language. It panics unless v.CanSet() and x.CanInterface().
func (v Value) Set(x Value) {
	v.needSettable("Set")
	x.needExported("Set")
	x.assignTo(v.typ, v.ptr, "reflect.Set")
}

// SetZero makes v the zero value of its type. It panics unless v.CanSet().
func (v Value) SetZero() {
	v.needSettable("SetZero")
	typedClear(v.typ, v.ptr, 1)
}

// assignTo stores v at p, as a t.
func (v Value) assignTo(t *abi.Type, p unsafe.Pointer, context string) {
	switch {
	case v.typ == t || assignsUnchanged(v.typ, t):
		if v.flag&indirect == 0 {
			*(*unsafe.Pointer)(p) = v.ptr
		} else {
			typedMove(t, p, v.ptr)
		}
	case implements(v.typ, t):
		e := v.eface()
		if e.Type == nil || t.Interface().MethodCount == 0 {
			*(*abi.Eface)(p) = e
		} else {
			*(*abi.Iface)(p) = abi.Iface{Itab: assertItab(t.Interface(), e.Type), Data: e.Data}
		}
	default:
		panic(context + ": value of type " + typeString(v.typ) + " is not assignable to type " + typeString(t))
	}
}

// assignedAs returns v with the representation of a t.
func (v Value) assignedAs(t *abi.Type, context string) Value {
	if v.typ == t || assignsUnchanged(v.typ, t) {
		v.typ = t
		return v
	}
	result := fresh(t, 0)
	v.assignTo(t, result.ptr, context)
	return result
}
