package runtime

import (
	"internal/abi"
	"unsafe"
)

// smallIntegers lets an interface hold a small number without allocating. Element i is i.
var smallIntegers [256]uint64

func initSmallIntegers() {
	for i := range smallIntegers {
		smallIntegers[i] = uint64(i)
	}
}

// emptyValue is what an interface points to when it holds an empty string or a nil slice.
var emptyValue [3]uintptr

func box(layout *abi.Type, value unsafe.Pointer) unsafe.Pointer {
	p := newObject(layout)
	memmove(p, value, layout.Size)
	return p
}

func box16(v uint16) unsafe.Pointer { return boxInteger(v) }
func box32(v uint32) unsafe.Pointer { return boxInteger(v) }
func box64(v uint64) unsafe.Pointer { return boxInteger(v) }

func boxInteger[T uint16 | uint32 | uint64](v T) unsafe.Pointer {
	if v < T(len(smallIntegers)) {
		return unsafe.Pointer(&smallIntegers[v])
	}
	boxed := new(T)
	*boxed = v
	return unsafe.Pointer(boxed)
}

func boxString(s string) unsafe.Pointer {
	if s == "" {
		return unsafe.Pointer(&emptyValue)
	}
	boxed := new(string)
	*boxed = s
	return unsafe.Pointer(boxed)
}

func boxSlice(s []byte) unsafe.Pointer {
	if s == nil {
		return unsafe.Pointer(&emptyValue)
	}
	boxed := new([]byte)
	*boxed = s
	return unsafe.Pointer(boxed)
}

// keepBox returns x, with its box on the heap if it was in a frame. See abi.Lend.
func keepBox(x any) any {
	e := (*abi.Eface)(unsafe.Pointer(&x))
	if getg().stack.contains(uintptr(e.Data)) && !e.Type.IsDirect() {
		e.Data = box(e.Type, e.Data)
	}
	return x
}

func dynamicType(itab *abi.Itab) *abi.Type {
	if itab == nil {
		return nil
	}
	return itab.Type
}

func panicAssert(have, want, static *abi.Type) {
	panic(&TypeAssertionError{static: static, have: have, want: want})
}

// listedTypes returns the descriptors of the program's unnamed types, for package reflect.
func listedTypes() []*abi.Type {
	types := make([]*abi.Type, len(image.types))
	for i, offset := range image.types {
		types[i] = (*abi.Type)(unsafe.Pointer(image.base + uintptr(offset)))
	}
	return types
}
