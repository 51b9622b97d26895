package reflect

import (
	"internal/abi"
	"unsafe"
)

// A Method describes a method of a type.
type Method struct {
	Name    string
	PkgPath string // of the package that declares an unexported name; "" for an exported one
	Type    Type   // with the receiver as its first parameter, except for an interface's method
	Func    Value  // of that type; the zero Value for an interface's method
	Index   int    // for Type.Method
}

// IsExported reports whether other packages may call the method.
func (m Method) IsExported() bool { return m.PkgPath == "" }

func (t *rtype) NumMethod() int {
	if t.Kind() == Interface {
		return int(t.t.Interface().MethodCount)
	}
	if extra := t.t.Extra(); extra != nil {
		return int(extra.ExportedCount)
	}
	return 0
}

// methodKey returns the name and signature of a method, or nil if the linker has dropped it.
func (t *rtype) methodKey(i int) *abi.MethodKey {
	if uint(i) >= uint(t.NumMethod()) {
		panic("reflect: Method index out of range")
	}
	if t.Kind() == Interface {
		return t.t.Interface().Key(i)
	}
	return t.t.Methods()[i].Key()
}

func (t *rtype) methodIndex(name string) int {
	for i := range t.NumMethod() {
		if key := t.methodKey(i); key != nil && key.NameRef.Name().Text() == name {
			return i
		}
	}
	return -1
}

// MethodByName relies on the compiler, which tells the linker at each call what may be looked up.
//
//go:noinline
func (t *rtype) MethodByName(name string) (Method, bool) {
	if i := t.methodIndex(name); i >= 0 {
		return t.method(i), true
	}
	return Method{}, false
}

func (t *rtype) Method(i int) Method {
	keepExportedMethods()
	return t.method(i)
}

func (t *rtype) method(i int) Method {
	key := t.methodKey(i)
	signature := key.TypeRef.Type().Func()
	m := Method{Name: key.NameRef.Name().Text(), PkgPath: key.PkgPathRef.Name().Text(), Type: asType(&signature.Type), Index: i}
	if t.Kind() != Interface {
		params := append([]*abi.Type{&t.t}, typeList(signature.Params())...)
		full := funcOf(params, typeList(signature.Results()), signature.Variadic)
		m.Type = asType(full)
		if t.t.IsDirect() { // then the code that interfaces use takes the receiver itself
			code := uintptr(t.t.Methods()[i].CodeRef.Pointer())
			m.Func = Value{full, unsafe.Pointer(&code), flag(Func)}
		} else {
			m.Func = newDynamicFunc(full, &dynamicFunc{method: i, signature: signature})
		}
	}
	return m
}

func typeList(refs []abi.Ref) []*abi.Type {
	types := make([]*abi.Type, len(refs))
	for i := range refs {
		types[i] = refs[i].Type()
	}
	return types
}

// NumMethod counts the methods of v, as [Type.NumMethod] does.
func (v Value) NumMethod() int {
	v.need(validKinds, "NumMethod")
	return asType(v.typ).NumMethod()
}

// Method returns method i of v, as a function bound to v. It panics if v is a nil interface.
// Using it keeps all exported methods in the executable.
func (v Value) Method(i int) Value {
	keepExportedMethods()
	return v.method(i)
}

func (v Value) method(i int) Value {
	v.need(validKinds, "Method")
	key := asType(v.typ).methodKey(i)
	if v.Kind() == Interface && v.IsNil() {
		panic("reflect: Method on nil interface value")
	}
	t := key.TypeRef.Type()
	bound := newDynamicFunc(t, &dynamicFunc{receiver: v, method: i, signature: t.Func()})
	bound.flag |= v.taint()
	return bound
}

// MethodByName is like [Value.Method], but returns the zero Value if v has no such method.
// Unless the name is a constant, using it keeps all exported methods in the executable.
//
//go:noinline
func (v Value) MethodByName(name string) Value {
	keepExportedMethods()
	return v.methodNamed(name)
}

// methodNamed is what the compiler calls in place of MethodByName when it knows the name.
//
//go:noinline
func (v Value) methodNamed(name string) Value {
	v.need(validKinds, "MethodByName")
	if i := asType(v.typ).methodIndex(name); i >= 0 {
		return v.method(i)
	}
	return Value{}
}

// resolve returns the code of method i of v, and the word that it takes as its receiver.
func (v Value) resolve(i int) (code uintptr, receiver unsafe.Pointer) {
	if v.Kind() != Interface {
		if receiver = v.ptr; v.typ.IsDirect() {
			receiver = v.pointer()
		}
		return uintptr(v.typ.Methods()[i].CodeRef.Pointer()), receiver
	}
	iface := (*abi.Iface)(v.ptr)
	if v.typ.Interface().Key(i).PkgPathRef != 0 {
		panic("reflect: Call of unexported method")
	}
	if iface.Itab == nil {
		panic("reflect: Call of method on nil interface value")
	}
	return unsafe.Slice(&iface.Itab.Code[0], i+1)[i], iface.Data
}
