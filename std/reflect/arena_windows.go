package reflect

import "unsafe"

// Windows would charge every process for a variable of the arena's size, so the runtime maps it as it grows.
//
//go:linkname memoryNearImage runtime.memoryNearImage
func memoryNearImage(size, usable uintptr) unsafe.Pointer

func arenaUpTo(words uintptr) *[arenaWords]uint64 {
	return (*[arenaWords]uint64)(memoryNearImage(8*arenaWords, 8*words+8))
}
