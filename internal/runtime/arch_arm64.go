package runtime

// GOARCH is the architecture that the program was compiled for.
const GOARCH string = "arm64"

const (
	heapAddressHint = 0x40 << 32
	maxHeapSize     = 1 << 37 // fits the smallest address space that kernels are built with, of 39 bits
	maxAllocation   = 1 << 48 // a larger size is a panic, not a lack of memory

	morestackFrameSize = 216
	preemptFrameSize   = 512

	// A function without a frame has its return address in the link register. Whatever
	// interrupts such a function keeps that register this far below the stack pointer.
	savedLinkOffset = 24
)

// framePointerOf returns the frame pointer of a function whose body has the given stack pointer.
func framePointerOf(sp, frameSize uintptr) uintptr { return sp + frameSize - wordSize }

// callerOf returns the return address of a frame, and the stack pointer of its caller.
func callerOf(sp, size uintptr) (pc, callerSP uintptr) {
	if size == 0 {
		return *wordAt(sp - savedLinkOffset), sp
	}
	return *wordAt(sp + size), sp + size + wordSize
}

// publishStores orders earlier stores before later ones.
func publishStores()
