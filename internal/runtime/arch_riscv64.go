package runtime

// GOARCH is the architecture that the program was compiled for.
const GOARCH string = "riscv64"

const (
	heapAddressHint = 0x10 << 32
	maxHeapSize     = 1 << 36 // fits the smallest address space, of 38 bits
	maxAllocation   = 1 << 48 // a larger size is a panic, not a lack of memory

	morestackFrameSize = 216
	preemptFrameSize   = 496
)
