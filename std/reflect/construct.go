package reflect

import (
	"internal/abi"
	"unsafe"
)

// PointerTo returns the type *T for the type T.
func PointerTo(t Type) Type { return asType(pointerTo(t.descriptor())) }

// PtrTo is an older name for [PointerTo].
//
// Deprecated: use PointerTo.
func PtrTo(t Type) Type { return PointerTo(t) }

// SliceOf returns the type []T for the type T.
func SliceOf(t Type) Type { return asType(sliceOf(t.descriptor())) }

func pointerTo(elem *abi.Type) *abi.Type {
	if extra := elem.Extra(); extra != nil && extra.PointerRef != 0 {
		return extra.PointerRef.Type()
	}
	return derive(descriptorFor[*byte](), elem)
}

func sliceOf(elem *abi.Type) *abi.Type { return derive(descriptorFor[[]byte](), elem) }

// derive returns the pointer or slice type model with another element. Known ones are found without a lock.
func derive(model, elem *abi.Type) *abi.Type {
	for entry := candidates(mixAddress(uintptr(model.Kind), elem)); entry != nil; entry = entry.next {
		if entry.t.Kind == model.Kind && entry.t.Elem() == elem {
			return entry.t
		}
	}
	return construct(func() *abi.Type {
		return withElem(newDescriptor(unsafe.Sizeof(abi.ElemType{}), model), elem)
	})
}

func withElem(t, elem *abi.Type) *abi.Type {
	(*abi.ElemType)(unsafe.Pointer(t)).ElemRef.Set(unsafe.Pointer(elem))
	return t
}

// ChanOf returns the channel type with a direction and an element type, which must be smaller than 64 kB.
func ChanOf(dir ChanDir, t Type) Type {
	elem := t.descriptor()
	if elem.Size >= 1<<16 {
		panic("reflect.ChanOf: element size too large")
	}
	if dir < RecvDir || dir > BothDir {
		panic("reflect.ChanOf: invalid dir")
	}
	return asType(construct(func() *abi.Type {
		c := newDescriptor(unsafe.Sizeof(abi.ChanType{}), descriptorFor[chan byte]())
		c.Chan().Dir = uint32(dir)
		return withElem(c, elem)
	}))
}

// ArrayOf returns the array type with a length and an element type.
func ArrayOf(length int, elem Type) Type {
	if length < 0 {
		panic("reflect: negative length passed to ArrayOf")
	}
	var r record
	if r.addRun(elem.descriptor(), uintptr(length)); r.overflowed {
		panic("reflect.ArrayOf: array size would exceed virtual address space")
	}
	if length == 0 && elem.Comparable() {
		r.lacking = 0
	}
	return asType(construct(func() *abi.Type {
		t := r.describe((*abi.Type)(reserve(unsafe.Sizeof(abi.ArrayType{}))), abi.Array)
		t.Array().Len = uintptr(length)
		return withElem(t, elem.descriptor())
	}))
}

const maxFuncOfTypes = 128

// FuncOf returns the function type with the given parameter and result types, at most 128 in all.
// If it is variadic, the last parameter must be a slice.
func FuncOf(in, out []Type, variadic bool) Type {
	if variadic && (len(in) == 0 || in[len(in)-1].Kind() != Slice) {
		panic("reflect.FuncOf: last arg of variadic func must be slice")
	}
	if len(in)+len(out) > maxFuncOfTypes {
		panic("reflect.FuncOf: too many arguments")
	}
	return asType(funcOf(descriptors(in), descriptors(out), variadic))
}

func descriptors(types []Type) []*abi.Type {
	list := make([]*abi.Type, len(types))
	for i, t := range types {
		list[i] = t.descriptor()
	}
	return list
}

func funcOf(params, results []*abi.Type, variadic bool) *abi.Type {
	return construct(func() *abi.Type {
		size := unsafe.Sizeof(abi.FuncType{}) + uintptr(len(params)+len(results))*unsafe.Sizeof(abi.Ref(0))
		t := newDescriptor(size, descriptorFor[func()]()).Func()
		t.ParamCount, t.ResultCount, t.Variadic = uint16(len(params)), uint16(len(results)), variadic
		for i, param := range params {
			t.Params()[i].Set(unsafe.Pointer(param))
		}
		for i, result := range results {
			t.Results()[i].Set(unsafe.Pointer(result))
		}
		return &t.Type
	})
}

// MapOf returns the map type with a key type, which must be comparable, and an element type.
func MapOf(key, elem Type) Type {
	k, e := key.descriptor(), elem.descriptor()
	if !isComparable(k) {
		panic("reflect.MapOf: invalid key type " + typeString(k))
	}
	keyLayout, elemLayout := masked(k), masked(e)
	return asType(construct(func() *abi.Type {
		t := newDescriptor(unsafe.Sizeof(abi.MapType{}), descriptorFor[map[int32]byte]())
		t.Map().KeyRef.Set(unsafe.Pointer(k))
		t.Map().Layout = newMapLayout(k, e)
		t.Map().Layout.Key, t.Map().Layout.Elem = keyLayout, elemLayout
		mapLayouts = append(mapLayouts, t.Map().Layout) // the collector does not look into the arena
		return withElem(t, e)
	}))
}

// newMapLayout must agree with the compiler: a map can be converted to a compiled type with the same key and element.
func newMapLayout(key, elem *abi.Type) *abi.MapLayout {
	layout := &abi.MapLayout{
		Key: key, Elem: elem, Flags: mapFlags(key, elem),
		Hash:  func(p unsafe.Pointer, seed uintptr) uintptr { return typeHash(key, p, seed) },
		Equal: func(a, b unsafe.Pointer) bool { return typeEqual(key, a, b) },
	}
	stored := func(t *abi.Type) *abi.Type {
		if t.Size > abi.MapMaxInline {
			return descriptorFor[unsafe.Pointer]()
		}
		return t
	}
	var slot, group record
	if slot.add(stored(key)); elem.Size > 0 {
		layout.ElemOffset = uint32(slot.add(stored(elem)))
	}
	group.add(descriptorFor[uint64]())
	if group.addRun(slot.newLayout(), abi.MapGroupSlots); slot.size == 0 {
		group.size++
	}
	layout.Group = group.newLayout()
	layout.SlotSize, layout.GroupSize = uint32(slot.size), uint32(group.size)
	return layout
}

func mapFlags(key, elem *abi.Type) (flags abi.MapFlags) {
	if key.Size > abi.MapMaxInline {
		flags |= abi.MapIndirectKey
	}
	switch {
	case elem.Size > abi.MapMaxInline:
		flags |= abi.MapIndirectElem
	case isPlain(key) && key.Size == 4 && !key.HasPointers():
		flags |= abi.MapKey32
	case isPlain(key) && key.Size == 8:
		flags |= abi.MapKey64
	case key.Kind == abi.String:
		flags |= abi.MapKeyString
	}
	kinds := comparedKinds(key)
	if kinds.has(Interface) {
		flags |= abi.MapHashMayPanic
	}
	if kinds&(floatKinds|complexKinds|1<<Interface) != 0 {
		flags |= abi.MapUpdateKey | abi.MapIrreflexiveKey
	}
	return flags
}

// comparedKinds returns the kinds that a comparison of two values of type t reaches.
func comparedKinds(t *abi.Type) kindSet {
	kinds := kindSet(1) << t.Kind
	if t.Kind == abi.Array && t.Array().Len > 0 {
		kinds |= comparedKinds(t.Elem())
	}
	if t.Kind == abi.Struct {
		for i := range t.Struct().Fields() {
			if field := &t.Struct().Fields()[i]; !field.IsBlank() {
				kinds |= comparedKinds(field.Type())
			}
		}
	}
	return kinds
}
