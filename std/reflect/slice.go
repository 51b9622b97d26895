package reflect

import (
	"internal/abi"
	"unsafe"
)

// StringHeader is the representation of a string. Its Data field does not keep the bytes alive.
//
// Deprecated: use unsafe.String and unsafe.StringData.
type StringHeader struct {
	Data uintptr
	Len  int
}

// SliceHeader is the representation of a slice. Its Data field does not keep the elements alive.
//
// Deprecated: use unsafe.Slice and unsafe.SliceData.
type SliceHeader struct {
	Data uintptr
	Len  int
	Cap  int
}

type sliceHeader struct {
	data             unsafe.Pointer
	length, capacity int
}

func (h sliceHeader) element(t *abi.Type, i int) unsafe.Pointer {
	return unsafe.Add(h.data, uintptr(i)*t.Size)
}

func sliceValue(t *abi.Type, h sliceHeader, f flag) Value { return at(t, unsafe.Pointer(&h), f) }

// elements returns the memory of an array, slice or string, and the type of its elements.
func (v *Value) elements() (sliceHeader, *abi.Type) {
	switch v.Kind() {
	case Slice:
		return *(*sliceHeader)(v.ptr), v.typ.Elem()
	case Array:
		length := int(v.typ.Array().Len)
		return sliceHeader{v.memory(), length, length}, v.typ.Elem()
	}
	s := *(*string)(v.ptr)
	return sliceHeader{unsafe.Pointer(unsafe.StringData(s)), len(s), len(s)}, descriptorFor[byte]()
}

// MakeSlice returns a new slice of a slice type, as make does.
func MakeSlice(typ Type, len, cap int) Value {
	t := typ.descriptor()
	switch {
	case t.Kind != abi.Slice:
		panic("reflect.MakeSlice of non-slice type")
	case len < 0:
		panic("reflect.MakeSlice: negative len")
	case cap < 0:
		panic("reflect.MakeSlice: negative cap")
	case len > cap:
		panic("reflect.MakeSlice: len > cap")
	}
	return sliceValue(t, sliceHeader{newElements(t.Elem(), len, cap), len, cap}, 0)
}

// SliceAt returns the slice of n elements of a type that starts at p, as unsafe.Slice does.
func SliceAt(typ Type, p unsafe.Pointer, n int) Value {
	elem := typ.descriptor()
	checkUnsafeSlice(elem.Size, p, n)
	return sliceValue(sliceOf(elem), sliceHeader{p, n, n}, 0)
}

// Len returns the length of an array, pointer to an array, channel, map, slice or string.
func (v Value) Len() int {
	if v.Kind() == Slice {
		return (*sliceHeader)(v.ptr).length
	}
	return v.otherLen()
}

func (v Value) otherLen() int {
	switch v.Kind() {
	case String:
		return len(*(*string)(v.ptr))
	case Chan:
		return chanLen(v.pointer())
	case Map:
		if m := v.pointer(); m != nil {
			return *(*int)(m)
		}
		return 0
	}
	return v.arrayLen("Len")
}

func (v Value) arrayLen(method string) int {
	v.need(1<<Array|1<<Pointer, method)
	t := v.typ
	if v.Kind() == Pointer {
		if t = t.Elem(); t.Kind != abi.Array {
			panic("reflect: call of reflect.Value." + method + " on ptr to non-array Value")
		}
	}
	return int(t.Array().Len)
}

// Cap returns the capacity of an array, pointer to an array, channel or slice.
func (v Value) Cap() int {
	switch v.Kind() {
	case Slice:
		return (*sliceHeader)(v.ptr).capacity
	case Chan:
		return chanCap(v.pointer())
	}
	return v.arrayLen("Cap")
}

// Index returns element i of an array, slice or string.
func (v Value) Index(i int) Value {
	v.need(1<<Array|1<<Slice|1<<String, "Index")
	h, elem := v.elements()
	switch {
	case uint(i) >= uint(h.length):
		panic("reflect: " + v.Kind().String() + " index out of range")
	case v.Kind() == Slice:
		return at(elem, h.element(elem, i), v.taint()|addressable)
	case v.Kind() == String:
		return at(elem, h.element(elem, i), v.taint())
	}
	return v.part(elem, uintptr(i)*elem.Size, v.taint())
}

// Slice returns v[i:j] for an addressable array, a slice or a string.
func (v Value) Slice(i, j int) Value {
	if v.Kind() == String {
		s := v.String()
		if i < 0 || j < i || j > len(s) {
			panic("reflect.Value.Slice: string slice index out of bounds")
		}
		part := s[i:j]
		return at(v.typ, unsafe.Pointer(&part), v.taint())
	}
	v.need(1<<Array|1<<Slice, "Slice")
	return v.slice(i, j, v.Cap(), "Slice")
}

// Slice3 returns v[i:j:k] for an addressable array or a slice.
func (v Value) Slice3(i, j, k int) Value {
	v.need(1<<Array|1<<Slice, "Slice3")
	return v.slice(i, j, k, "Slice3")
}

func (v Value) slice(low, high, limit int, method string) Value {
	h, elem := v.elements()
	t := v.typ
	if v.Kind() == Array {
		if !v.CanAddr() {
			panic(qualified(method) + ": slice of unaddressable array")
		}
		t = sliceOf(elem)
	}
	if low < 0 || high < low || limit < high || limit > h.capacity {
		panic(qualified(method) + ": slice index out of bounds")
	}
	if limit > low { // an empty slice must not point past its array
		h.data = h.element(elem, low)
	}
	return sliceValue(t, sliceHeader{h.data, high - low, limit - low}, v.taint())
}

// Bytes returns the contents of a slice or addressable array of bytes, without copying them.
func (v Value) Bytes() []byte {
	v.need(1<<Array|1<<Slice, "Bytes")
	h, elem := v.elements()
	if elem.Kind != abi.Uint8 {
		panic("reflect.Value.Bytes of non-byte " + v.Kind().String())
	}
	if v.Kind() == Array && !v.CanAddr() {
		panic("reflect.Value.Bytes of unaddressable byte array")
	}
	return *(*[]byte)(unsafe.Pointer(&h))
}

// SetBytes sets the byte slice v.
func (v Value) SetBytes(x []byte) {
	p := v.settable(1<<Slice, "SetBytes")
	if v.typ.Elem().Kind != abi.Uint8 {
		panic("reflect.Value.SetBytes of non-byte slice")
	}
	*(*[]byte)(p) = x
}

// SetLen sets the length of the slice v, within its capacity.
func (v Value) SetLen(n int) {
	h := (*sliceHeader)(v.settable(1<<Slice, "SetLen"))
	if uint(n) > uint(h.capacity) {
		panic("reflect: slice length out of range in SetLen")
	}
	h.length = n
}

// SetCap lowers the capacity of the slice v, but not below its length.
func (v Value) SetCap(n int) {
	h := (*sliceHeader)(v.settable(1<<Slice, "SetCap"))
	if n < h.length || n > h.capacity {
		panic("reflect: slice capacity out of range in SetCap")
	}
	h.capacity = n
}

// Grow makes room in the settable slice v for n more elements.
func (v Value) Grow(n int) {
	h := (*sliceHeader)(v.settable(1<<Slice, "Grow"))
	*h = h.withRoom(v.typ.Elem(), n)
}

func (h sliceHeader) withRoom(elem *abi.Type, n int) sliceHeader {
	switch needed := h.length + n; {
	case n < 0:
		panic("reflect.Value.Grow: negative len")
	case needed < 0:
		panic("reflect.Value.Grow: slice overflow")
	case needed > h.capacity:
		grown := growSlice(h.data, needed, h.capacity, needed-h.capacity, elem)
		if !elem.HasPointers() { // the runtime expects these to be overwritten
			typedClear(elem, grown.element(elem, h.capacity), needed-h.capacity)
		}
		h.data, h.capacity = grown.data, grown.capacity
	}
	return h
}

// extended returns the slice v with n more elements.
func (v Value) extended(n int, method string) Value {
	v.need(1<<Slice, method)
	v.needExported(method)
	h := (*sliceHeader)(v.ptr).withRoom(v.typ.Elem(), n)
	h.length += n
	return sliceValue(v.typ, h, 0)
}

// Append returns the slice s with the values x appended, as append does.
func Append(s Value, x ...Value) Value {
	result := s.extended(len(x), "reflect.Append")
	for i, element := range x {
		result.Index(s.Len() + i).Set(element)
	}
	return result
}

// AppendSlice returns the slice s with the elements of the slice t appended.
func AppendSlice(s, t Value) Value {
	const method = "reflect.AppendSlice"
	s.need(1<<Slice, method)
	t.need(1<<Slice, method)
	t.needExported(method)
	needSameElements(method, s.typ.Elem(), t.typ.Elem())
	result := s.extended(t.Len(), method)
	if h, elem := result.elements(); t.Len() > 0 {
		typedCopy(elem, h.element(elem, s.Len()), t.pointer(), t.Len())
	}
	return result
}

func needSameElements(method string, a, b *abi.Type) {
	if a != b {
		panic(method + ": " + typeString(a) + " != " + typeString(b))
	}
}

// Copy copies elements from src to dst until either ends, and returns their number.
// Each is an array or a slice, with one element type; src may be a string if dst has bytes.
func Copy(dst, src Value) int {
	const method = "reflect.Copy"
	if dst.need(1<<Array|1<<Slice, method); dst.Kind() == Array {
		dst.needSettable(method)
	}
	dst.needExported(method)
	to, elem := dst.elements()
	fromText := src.Kind() == String && elem.Kind == abi.Uint8
	if !fromText {
		src.need(1<<Array|1<<Slice, method)
		needSameElements(method, elem, src.typ.Elem())
	}
	src.needExported(method)
	from, _ := src.elements()
	n := min(to.length, from.length)
	typedCopy(elem, to.data, from.data, n)
	return n
}

// Clear empties the map v, or zeroes the elements of the slice v.
func (v Value) Clear() {
	if v.need(1<<Map|1<<Slice, "Clear"); v.Kind() == Map {
		mapClear(v.typ.Map().Layout, v.pointer())
	} else {
		typedClear(v.typ.Elem(), v.pointer(), v.Len())
	}
}

// Swapper returns a function that exchanges two elements of a slice. It panics if given anything else.
func Swapper(slice any) func(i, j int) {
	v := ValueOf(slice)
	v.need(1<<Slice, "reflect.Swapper")
	h, elem := v.elements()
	switch {
	case elem.IsDirect():
		return swapperOf[unsafe.Pointer](h)
	case elem.Kind == abi.String:
		return swapperOf[string](h)
	case !elem.HasPointers() && elem.Size == 8:
		return swapperOf[uint64](h)
	case !elem.HasPointers() && elem.Size == 4:
		return swapperOf[uint32](h)
	}
	spare := fresh(elem, 0).ptr
	return func(i, j int) {
		checkSwap(i, j, h.length)
		a, b := h.element(elem, i), h.element(elem, j)
		typedMove(elem, spare, a)
		typedMove(elem, a, b)
		typedMove(elem, b, spare)
	}
}

func swapperOf[T any](h sliceHeader) func(i, j int) {
	s := unsafe.Slice((*T)(h.data), h.length)
	return func(i, j int) {
		checkSwap(i, j, len(s))
		s[i], s[j] = s[j], s[i]
	}
}

func checkSwap(i, j, length int) {
	if uint(i) >= uint(length) || uint(j) >= uint(length) {
		panic("reflect: slice index out of range")
	}
}
