package runtime

import (
	"internal/abi"
	"unsafe"
)

// typeEqual compares two values of a comparable type.
func typeEqual(t *abi.Type, a, b unsafe.Pointer) bool {
	if t.Flags&abi.PlainMemory != 0 {
		return memequal(a, b, t.Size)
	}
	switch t.Kind {
	case abi.String:
		return *(*string)(a) == *(*string)(b)
	case abi.Float32:
		return *(*float32)(a) == *(*float32)(b)
	case abi.Float64:
		return *(*float64)(a) == *(*float64)(b)
	case abi.Complex64:
		return *(*complex64)(a) == *(*complex64)(b)
	case abi.Complex128:
		return *(*complex128)(a) == *(*complex128)(b)
	case abi.Interface:
		if t.Interface().MethodCount == 0 {
			return *(*any)(a) == *(*any)(b)
		}
		x, y := (*abi.Iface)(a), (*abi.Iface)(b)
		return x.Itab == y.Itab && ifaceEqual(x.Itab, x.Data, y.Data)
	case abi.Array:
		element := t.Elem()
		for i := range t.Array().Len {
			if offset := i * element.Size; !typeEqual(element, unsafe.Add(a, offset), unsafe.Add(b, offset)) {
				return false
			}
		}
	case abi.Struct:
		return fieldsEqual(t.Struct().Fields(), a, b)
	default:
		panicUncomparable(t)
	}
	return true
}

// fieldsEqual leaves the bytes of strings until the cheaper comparisons are done. Only those that
// may panic must keep their place.
func fieldsEqual(fields []abi.StructField, a, b unsafe.Pointer) bool {
	done := 0 // the strings before this field are known to be equal
	for i := range fields {
		f := &fields[i]
		t, x, y := f.Type(), unsafe.Add(a, f.Offset), unsafe.Add(b, f.Offset)
		var same bool
		switch {
		case isPlainWord(t):
			same = *(*uint64)(x) == *(*uint64)(y)
		case t.Kind == abi.String:
			same = len(*(*string)(x)) == len(*(*string)(y))
		case f.IsBlank():
			continue
		case mayHoldInterface(t):
			same, done = stringFieldsEqual(fields[done:i], a, b) && typeEqual(t, x, y), i
		default:
			same = typeEqual(t, x, y)
		}
		if !same && !f.IsBlank() {
			return false
		}
	}
	return stringFieldsEqual(fields[done:], a, b)
}

func stringFieldsEqual(fields []abi.StructField, a, b unsafe.Pointer) bool {
	for i := range fields {
		f := &fields[i]
		if f.Type().Kind == abi.String && *(*string)(unsafe.Add(a, f.Offset)) != *(*string)(unsafe.Add(b, f.Offset)) && !f.IsBlank() {
			return false
		}
	}
	return true
}

// isPlainWord reports whether values of the type are compared as one uint64.
func isPlainWord(t *abi.Type) bool { return t.Size == 8 && t.Flags&abi.PlainMemory != 0 }

func mayHoldInterface(t *abi.Type) bool {
	return t.Kind == abi.Interface || t.Flags&abi.PlainMemory == 0 && (t.Kind == abi.Struct || t.Kind == abi.Array)
}

func panicUncomparable(t *abi.Type) { panic(runtimeError("comparing uncomparable type " + t.String())) }

// efaceEqual compares the data words of two interfaces that both hold a t.
func efaceEqual(t *abi.Type, a, b unsafe.Pointer) bool {
	switch {
	case t == nil:
		return true
	case t.Flags&abi.Comparable == 0:
		panicUncomparable(t)
	case t.IsDirect():
		return a == b || t.Kind == abi.Struct && t.Flags&abi.PlainMemory == 0 && directEqual(t, a, b)
	case isPlainWord(t):
		return *(*uint64)(a) == *(*uint64)(b)
	case t.Kind == abi.String:
		return *(*string)(a) == *(*string)(b)
	}
	return typeEqual(t, a, b)
}

// directEqual is for a struct whose one pointer may be in a blank field.
func directEqual(t *abi.Type, a, b unsafe.Pointer) bool {
	return typeEqual(t, abi.NoEscape(unsafe.Pointer(&a)), abi.NoEscape(unsafe.Pointer(&b)))
}

// ifaceEqual is quickest for pointers, which most errors are.
//
//go:nosplit
func ifaceEqual(itab *abi.Itab, a, b unsafe.Pointer) bool {
	if itab == nil || itab.Type.Kind == abi.Pointer {
		return a == b || itab == nil
	}
	return efaceEqual(itab.Type, a, b)
}
