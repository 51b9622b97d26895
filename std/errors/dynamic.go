package errors

import (
	"internal/abi"
	"unsafe"
)

// This file reads type descriptors itself, since every program imports errors and few need reflect.

//go:linkname findItab runtime.findItab
func findItab(inter *abi.InterfaceType, t *abi.Type) *abi.Itab

//go:linkname typedMove runtime.typedMove
func typedMove(layout *abi.Type, to, from unsafe.Pointer)

func unpack(x any) abi.Eface { return *(*abi.Eface)(unsafe.Pointer(&x)) }

func isComparable(err error) bool { return unpack(err).Type.Flags&abi.Comparable != 0 }

// As stores in *target the first error in err's tree that is assignable to it, and reports whether there was one.
// An error with a method As(any) bool may also set *target itself.
// It panics unless target is a non-nil pointer to an interface or to a type that implements error.
// [AsType] does the same with static types.
func As(err error, target any) bool {
	if err == nil {
		return false
	}
	pointer := unpack(target)
	if pointer.Type == nil {
		panic("errors: target cannot be nil")
	}
	if pointer.Type.Kind != abi.Pointer || pointer.Data == nil {
		panic("errors: target must be a non-nil pointer")
	}
	wanted, errorType := pointer.Type.Elem(), unpack((*error)(nil)).Type.Elem()
	if wanted.Kind != abi.Interface && findItab(errorType.Interface(), wanted) == nil {
		panic("errors: *target must be interface or implement error")
	}
	found, group := searchChain(err, func(candidate error) bool {
		if assign(wanted, pointer.Data, unpack(candidate)) {
			return true
		}
		source, ok := candidate.(converter)
		return ok && source.As(target)
	})
	for i := 0; i < len(group) && !found; i++ {
		found = As(group[i], target)
	}
	return found
}

// assign stores value in the variable of type t at address, if Go would allow that.
func assign(t *abi.Type, address unsafe.Pointer, value abi.Eface) bool {
	switch {
	case t.Kind == abi.Interface && t.Interface().MethodCount == 0:
		*(*abi.Eface)(address) = value
	case t.Kind == abi.Interface:
		itab := findItab(t.Interface(), value.Type)
		if itab == nil {
			return false
		}
		*(*abi.Iface)(address) = abi.Iface{Itab: itab, Data: value.Data}
	case t != value.Type && !sameStruct(t, value.Type):
		return false
	case t.IsDirect():
		*(*unsafe.Pointer)(address) = value.Data
	default:
		typedMove(t, address, value.Data)
	}
	return true
}

// sameStruct reports whether a and b are a defined struct type and its underlying type,
// which is an error too if it embeds one.
func sameStruct(a, b *abi.Type) bool {
	if a.Kind != abi.Struct || b.Kind != abi.Struct || a.Flags&b.Flags&abi.Named != 0 {
		return false
	}
	fields, others := a.Struct().Fields(), b.Struct().Fields()
	if len(fields) != len(others) || a.Struct().PkgPathRef.Name().Text() != b.Struct().PkgPathRef.Name().Text() {
		return false
	}
	for i := range fields {
		x, y := fields[i].NameRef.Name(), others[i].NameRef.Name()
		if fields[i].Type() != others[i].Type() || *x != *y || x.Text() != y.Text() || x.Tag() != y.Tag() {
			return false
		}
	}
	return true
}
