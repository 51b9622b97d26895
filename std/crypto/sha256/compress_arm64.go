//go:build !purego

package sha256

import "internal/cpu"

type compressor struct{}

func (compressor) Compress(state *[8]uint32, blocks []byte) {
	if cpu.HasSHA256 {
		compressSHA(state, blocks, &roundConstants)
	} else {
		compressPortable(state, blocks)
	}
}

// compressSHA uses the SHA-256 instructions. There is at least one block.
//
//go:noescape
func compressSHA(state *[8]uint32, blocks []byte, constants *[64]uint32)
