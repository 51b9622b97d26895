package runtime

import (
	"internal/abi"
	"math/bits"
	"sync/atomic"
	"unsafe"
)

// While marking, every pointer about to be overwritten outside the running goroutine's stack is
// shaded. Nothing that was reachable when marking began can then be hidden from the markers.
// The new value needs no care, so neither does a store to fresh memory.

// writeBarrierOn is tested by compiled code. It changes only while the world is stopped.
var writeBarrierOn bool

// A barrierBuffer collects a processor's overwritten pointers. It is never left full.
type barrierBuffer struct {
	count    uintptr
	pointers [barrierBufferSize]uintptr
}

const barrierBufferSize = 256

// flushBarrierBuffer shades the buffered pointers. It runs on the system stack.
func flushBarrierBuffer() {
	p := getg().thread.processor
	p.marker.begin()
	p.marker.takeBuffered(&p.barrier)
	p.marker.end()
}

func (m *marker) takeBuffered(b *barrierBuffer) {
	for _, pointer := range b.pointers[:b.count] {
		m.shade(pointer)
	}
	b.count = 0
}

// keepForCycle makes sure that the current cycle keeps what pointer refers to.
//
//go:nosplit
func keepForCycle(pointer uintptr) {
	if pointer-heap.pages.base >= heap.pages.extent {
		return
	}
	b := &getg().thread.processor.barrier
	b.pointers[b.count%barrierBufferSize] = pointer
	b.count++
	if b.count == barrierBufferSize {
		onSystemStack(flushBarrierBuffer)
	}
}

// beforeOverwrite is the write barrier for count values at address. There must be no chance of
// preemption between the test of writeBarrierOn and the write.
//
//go:nosplit
//go:noinline
func beforeOverwrite(layout *abi.Type, address unsafe.Pointer, count int) {
	element := uintptr(address)
	if layout.PtrBytes == 0 || getg().stack.contains(element) {
		return
	}
	if element < minLegalPointer && count > 0 {
		panicNil()
	}
	for range count {
		for offset := uintptr(0); offset < layout.PtrBytes; offset += 64 * wordSize {
			for mask := maskWord(layout, offset); mask != 0; mask &= mask - 1 {
				keepForCycle(*wordAt(element + offset + uintptr(bits.TrailingZeros64(mask))*wordSize))
			}
		}
		element += layout.Size
	}
}

//go:nosplit
func typedMove(layout *abi.Type, to, from unsafe.Pointer) {
	if writeBarrierOn {
		beforeOverwrite(layout, to, 1)
	}
	memmove(to, from, layout.Size)
}

//go:nosplit
func typedCopy(layout *abi.Type, to, from unsafe.Pointer, count int) {
	if writeBarrierOn {
		beforeOverwrite(layout, to, count)
	}
	memmove(to, from, layout.Size*uintptr(count))
}

//go:nosplit
func typedClear(layout *abi.Type, p unsafe.Pointer, count int) {
	if writeBarrierOn {
		beforeOverwrite(layout, p, count)
	}
	memclr(p, layout.Size*uintptr(count))
}

// The pointer operations of sync/atomic. They shade the value that they really replaced, after
// the fact: marking cannot end in between.

//go:nosplit
//go:noinline
func swapPointer(address *unsafe.Pointer, value unsafe.Pointer) unsafe.Pointer {
	old := atomic.SwapUintptr((*uintptr)(unsafe.Pointer(address)), uintptr(value))
	if writeBarrierOn {
		keepForCycle(old)
	}
	return unsafe.Pointer(old)
}

//go:nosplit
//go:noinline
func compareAndSwapPointer(address *unsafe.Pointer, old, value unsafe.Pointer) bool {
	swapped := atomic.CompareAndSwapUintptr((*uintptr)(unsafe.Pointer(address)), uintptr(old), uintptr(value))
	if swapped && writeBarrierOn {
		keepForCycle(uintptr(old))
	}
	return swapped
}
