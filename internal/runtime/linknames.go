package runtime

import (
	"internal/abi"
	"unsafe"
)

// Public modules reach these through go:linkname, by the names and signatures that they have in
// other Go implementations. Nothing here uses them.

func fastrand() uint32               { return uint32(rand()) }
func fastrand64() uint64             { return rand() }
func fastrandn(limit uint32) uint32  { return randomBelow(limit) }
func cheaprand() uint32              { return uint32(rand()) }
func cheaprandn(limit uint32) uint32 { return randomBelow(limit) }

func nanotime1() int64 { return nanotime() }
func cputicks() int64  { return nanotime() }

func procPin() int             { return pinProcessor() }
func procUnpin()               { unpin() }
func procyield(cycles uint32)  { spinPause(int(cycles)) }
func semacquire(count *uint32) { acquireSemaphore(count, waitSemaphore) }
func osyield()                 { yieldThread() }
func throw(message string)     { fatal(message) }

func memhash(p unsafe.Pointer, seed, size uintptr) uintptr         { return memHash(p, seed, size) }
func memhash32(p unsafe.Pointer, seed uintptr) uintptr             { return memHash(p, seed, 4) }
func memhash64(p unsafe.Pointer, seed uintptr) uintptr             { return memHash(p, seed, 8) }
func strhash(p unsafe.Pointer, seed uintptr) uintptr               { return hashString(p, seed) }
func nilinterhash(p unsafe.Pointer, seed uintptr) uintptr          { return hashEface(p, seed) }
func typehash(t *abi.Type, p unsafe.Pointer, seed uintptr) uintptr { return typeHash(t, p, seed) }

func noescape(p unsafe.Pointer) unsafe.Pointer            { return p }
func add(p unsafe.Pointer, offset uintptr) unsafe.Pointer { return unsafe.Add(p, offset) }
func memclrNoHeapPointers(p unsafe.Pointer, size uintptr) { memclr(p, size) }
func typedmemmove(t *abi.Type, to, from unsafe.Pointer)   { typedMove(t, to, from) }
func newobject(t *abi.Type) unsafe.Pointer                { return newObject(t) }
func newarray(t *abi.Type, count int) unsafe.Pointer      { return makeSlice(t, count, count) }

func mallocgc(size uintptr, t *abi.Type, _ bool) unsafe.Pointer {
	if t == nil {
		return newBytes(size)
	}
	return newArray(t, size)
}
