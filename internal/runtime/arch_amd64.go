package runtime

// GOARCH is the architecture that the program was compiled for.
const GOARCH string = "amd64"

const (
	heapAddressHint = 0xc0 << 32
	maxHeapSize     = 1 << 40
	maxAllocation   = 1 << 48 // a larger size is a panic, not a lack of memory

	morestackFrameSize = 208
	preemptFrameSize   = 360
)

// framePointerOf returns the frame pointer of a function whose body has the given stack pointer.
func framePointerOf(sp, frameSize uintptr) uintptr { return sp + frameSize - wordSize }

// publishStores orders earlier stores before later ones, as this architecture does by itself.
func publishStores() {}

// callerOf returns the return address of a frame, and the stack pointer of its caller.
func callerOf(sp, size uintptr) (pc, callerSP uintptr) {
	return *wordAt(sp + size), sp + size + wordSize
}
