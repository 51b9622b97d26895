package runtime

// GOARCH is the architecture that the program was compiled for.
const GOARCH string = "arm64"

const (
	heapAddressHint = 0xc0 << 32 // past the end of the smallest address spaces, where planning must fail
	maxHeapSize     = 1 << 37    // fits the smallest address space that kernels are built with, of 39 bits
	maxAllocation   = 1 << 48    // a larger size is a panic, not a lack of memory

	morestackFrameSize = 216
	preemptFrameSize   = 624
)
