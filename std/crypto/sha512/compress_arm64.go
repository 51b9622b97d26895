//go:build !purego

package sha512

import "internal/cpu"

func (compressor) Compress(state *[8]uint64, blocks []byte) {
	if cpu.HasSHA512 && len(blocks) > 0 {
		compressSHA(state, blocks, &roundConstants)
	} else {
		compressPortable(state, blocks)
	}
}

// compressSHA uses the SHA-512 instructions. There is at least one block.
//
//go:noescape
func compressSHA(state *[8]uint64, blocks []byte, constants *[80]uint64)
