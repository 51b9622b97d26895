//go:build tsgo && (amd64 || arm64) && !purego

package chacha20poly1305

import "internal/cpu"

const batchSize = 4 * blockSize

// xorVectors does as much of xor as vector instructions can, and returns how many bytes that was.
func (s *state) xorVectors(dst, src []byte) (done int) {
	for ; cpu.HasVectors() && len(src)-done >= batchSize; done += batchSize {
		xorBatch(s, (*[batchSize]byte)(dst[done:]), (*[batchSize]byte)(src[done:]))
		s[counterWord] += batchSize / blockSize
	}
	return done
}

// xorBatch applies four blocks. It keeps a row of the state in each register, and rotates
// the rows to line up the diagonals.
//
//go:noescape
func xorBatch(s *state, dst, src *[batchSize]byte)
