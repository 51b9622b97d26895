package reflect

import (
	"internal/abi"
	"sync"
	"unsafe"
)

// The runtime allocates and copies by a type's pointer mask, which the descriptors of the
// largest types lack. These functions supply one.

func newObject(t *abi.Type) unsafe.Pointer { return rawNewObject(masked(t)) }

func newElements(t *abi.Type, length, capacity int) unsafe.Pointer {
	return rawNewElements(maskedIfAny(t, capacity), length, capacity)
}

func growSlice(old unsafe.Pointer, newLength, oldCapacity, added int, t *abi.Type) sliceHeader {
	return rawGrowSlice(old, newLength, oldCapacity, added, masked(t))
}

func typedMove(t *abi.Type, to, from unsafe.Pointer) { rawTypedMove(masked(t), to, from) }

func typedCopy(t *abi.Type, to, from unsafe.Pointer, count int) {
	rawTypedCopy(maskedIfAny(t, count), to, from, count)
}

func typedClear(t *abi.Type, p unsafe.Pointer, count int) {
	rawTypedClear(maskedIfAny(t, count), p, count)
}

// masked returns a layout of t that has a pointer mask.
func masked(t *abi.Type) *abi.Type {
	if t.PtrBytes <= maxMaskedBytes {
		return t
	}
	return largeLayout(t)
}

func maskedIfAny(t *abi.Type, count int) *abi.Type {
	if count <= 0 {
		return t
	}
	return masked(t)
}

// largeLayouts maps descriptors to the results of largeLayout.
var largeLayouts sync.Map

//go:noinline
func largeLayout(t *abi.Type) *abi.Type {
	if t.MaskRef != 0 {
		return t
	}
	if known, ok := largeLayouts.Load(t); ok {
		return known.(*abi.Type)
	}
	var runs []run
	if t.Kind == abi.Array {
		runs = []run{{masked(t.Elem()), 0, t.Array().Len}}
	} else {
		for i := range t.Struct().Fields() {
			field := &t.Struct().Fields()[i]
			runs = append(runs, run{masked(field.Type()), uintptr(field.Offset), 1})
		}
	}
	constructing.Lock()
	defer constructing.Unlock()
	layout := newDescriptor(unsafe.Sizeof(abi.Type{}), t)
	layout.Kind = abi.Invalid
	setMask(layout, runs)
	largeLayouts.Store(t, layout)
	return layout
}
