//go:build !purego

package sha512

import "internal/cpu"

func (compressor) Compress(state *[8]uint64, blocks []byte) {
	if cpu.HasAVX && cpu.HasBMI1 && cpu.HasBMI2 {
		compressWithVectors(state, blocks, &roundConstants)
	} else {
		compressPortable(state, blocks)
	}
}

// compressWithVectors has the vector unit extend the schedule while the integer unit runs the rounds.
//
//go:noescape
func compressWithVectors(state *[8]uint64, blocks []byte, constants *[80]uint64)
