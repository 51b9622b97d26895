package abi

import "unsafe"

// A map stores its entries in groups: 8 control bytes, then MapGroupSlots slots, each struct{key; element}.
// A key or element larger than MapMaxInline is allocated apart, and the slot holds a pointer to it.
const (
	MapGroupSlots = 8
	MapMaxInline  = 128
)

// MapFlags are properties of a MapLayout.
type MapFlags uint32

// The flags of a map layout.
const (
	MapIndirectKey    MapFlags = 1 << iota // the slot points to the key
	MapIndirectElem                        // the slot points to the element
	MapUpdateKey                           // equal keys may differ (+0 and -0), so assignment stores the key again
	MapHashMayPanic                        // the key contains an interface, so even an empty map hashes it
	MapIrreflexiveKey                      // a key may be unequal to itself (NaN)
	MapKey32                               // 4 bytes of plain memory without pointers
	MapKey64                               // 8 bytes of plain memory, or one pointer
	MapKeyString                           // a string
)

// A MapLayout is all that the runtime knows about a map type.
// The three MapKey flags are set only if the element is not indirect.
type MapLayout struct {
	Key, Elem, Group *Type // layouts
	Hash             func(key unsafe.Pointer, seed uintptr) uintptr
	Equal            func(a, b unsafe.Pointer) bool
	GroupSize        uint32
	SlotSize         uint32
	ElemOffset       uint32 // within a slot
	Flags            MapFlags
}

// A MapIter is the state of a range loop over a map. Compiled code zeroes it and reads Key and Elem;
// the rest belongs to the runtime.
type MapIter struct {
	Key, Elem unsafe.Pointer
	Pointers  [4]unsafe.Pointer
	Words     [6]uintptr
}

// A Defer records one deferred call. Compiled code zeroes it and sets Fn; the rest belongs to the runtime.
type Defer struct {
	Fn     func()
	Link   *Defer
	SP, PC uintptr
	Flags  uintptr
}

// A SelectCase is one communication of a select statement.
type SelectCase struct {
	Chan unsafe.Pointer
	Elem unsafe.Pointer // the value to send, or where to receive; nil discards it
	Send bool
}

// A TempBuf is stack space for a short string or slice that does not escape.
type TempBuf [32]byte

// MaxLeaves is the largest number of scalars into which a value is split to travel in registers.
const MaxLeaves = 6

// FuncPC returns the address of the code that the function value f runs.
func FuncPC(f any) uintptr {
	return *(*uintptr)((*Eface)(unsafe.Pointer(&f)).Data)
}

// NoEscape returns p, hiding the flow from escape analysis. The pointer must really not outlive its frame.
//
//go:nosplit
func NoEscape(p unsafe.Pointer) unsafe.Pointer {
	address := uintptr(p)
	return *(*unsafe.Pointer)(unsafe.Pointer(&address))
}

// Lend returns x. Escape analysis takes the value in x to escape, but not the box that holds it, which may thus be
// in a caller's frame. The result may have its methods called, since they get a copy of the value. For anything
// else it must first go through runtime.keepBox.
//
//go:noinline
func Lend(x any) any { return x }
