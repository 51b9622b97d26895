package reflect

import (
	"internal/abi"
	"unsafe"
)

// docs/abi.md describes these entry points.

//go:linkname rawNewObject runtime.newObject
func rawNewObject(t *abi.Type) unsafe.Pointer

//go:linkname rawNewElements runtime.makeSlice
func rawNewElements(t *abi.Type, length, capacity int) unsafe.Pointer

//go:linkname rawGrowSlice runtime.growSlice
func rawGrowSlice(old unsafe.Pointer, newLength, oldCapacity, added int, t *abi.Type) sliceHeader

//go:linkname rawTypedMove runtime.typedMove
func rawTypedMove(t *abi.Type, to, from unsafe.Pointer)

//go:linkname rawTypedCopy runtime.typedCopy
func rawTypedCopy(t *abi.Type, to, from unsafe.Pointer, count int)

//go:linkname rawTypedClear runtime.typedClear
//go:noescape
func rawTypedClear(t *abi.Type, p unsafe.Pointer, count int)

//go:linkname checkUnsafeSlice runtime.checkUnsafeSlice
//go:noescape
func checkUnsafeSlice(elemSize uintptr, p unsafe.Pointer, length int)

//go:linkname typeEqual runtime.typeEqual
//go:noescape
func typeEqual(t *abi.Type, a, b unsafe.Pointer) bool

//go:linkname typeHash runtime.typeHash
//go:noescape
func typeHash(t *abi.Type, p unsafe.Pointer, seed uintptr) uintptr

//go:linkname assertItab runtime.assertItab
//go:noescape
func assertItab(iface *abi.InterfaceType, t *abi.Type) *abi.Itab

//go:linkname listedTypes runtime.listedTypes
func listedTypes() []*abi.Type

//go:linkname makeMap runtime.makeMap
func makeMap(layout *abi.MapLayout, hint int) unsafe.Pointer

//go:linkname mapAccess runtime.mapAccess
func mapAccess(layout *abi.MapLayout, m, key unsafe.Pointer) unsafe.Pointer

//go:linkname mapAssign runtime.mapAssign
func mapAssign(layout *abi.MapLayout, m, key unsafe.Pointer) unsafe.Pointer

//go:linkname mapDelete runtime.mapDelete
//go:noescape
func mapDelete(layout *abi.MapLayout, m, key unsafe.Pointer)

//go:linkname mapClear runtime.mapClear
//go:noescape
func mapClear(layout *abi.MapLayout, m unsafe.Pointer)

//go:linkname mapIterInit runtime.mapIterInit
func mapIterInit(layout *abi.MapLayout, m unsafe.Pointer, it *abi.MapIter)

//go:linkname mapIterNext runtime.mapIterNext
//go:noescape
func mapIterNext(it *abi.MapIter) bool

//go:linkname makeChan runtime.makeChan
func makeChan(t *abi.Type, size int) unsafe.Pointer

//go:linkname chanSend runtime.chanSend
func chanSend(c, value unsafe.Pointer)

//go:linkname chanTrySend runtime.chanTrySend
func chanTrySend(c, value unsafe.Pointer) bool

//go:linkname chanRecv runtime.chanRecv
func chanRecv(c, value unsafe.Pointer) bool

//go:linkname chanTryRecv runtime.chanTryRecv
func chanTryRecv(c, value unsafe.Pointer) (selected, ok bool)

//go:linkname chanClose runtime.chanClose
func chanClose(c unsafe.Pointer)

//go:linkname chanLen runtime.chanLen
//go:noescape
func chanLen(c unsafe.Pointer) int

//go:linkname chanCap runtime.chanCap
//go:noescape
func chanCap(c unsafe.Pointer) int

//go:linkname selectCases runtime.selectCases
func selectCases(cases *abi.SelectCase, scratch *uint16, count int, block bool) (chosen int, ok bool)

// The compiler supplies these two.

// keepExportedMethods tells the linker that its caller looks methods up at run time.
func keepExportedMethods()

// closurePointer returns the closure through which its caller was called.
func closurePointer() unsafe.Pointer
