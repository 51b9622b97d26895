package sha256

import (
	"encoding/binary"
	"math/bits"
)

// roundConstants are the first 32 bits after the point of the cube roots of the first 64 primes.
var roundConstants = [64]uint32{
	0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
	0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
	0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
	0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
	0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
	0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
	0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
	0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2,
}

func rotate(x uint32, n int) uint32 { return bits.RotateLeft32(x, -n) }

// compressPortable mixes whole blocks into state (section 6.2.2).
func compressPortable(state *[8]uint32, blocks []byte) {
	var schedule [64]uint32
	for ; len(blocks) >= BlockSize; blocks = blocks[BlockSize:] {
		for t := range 16 {
			schedule[t] = binary.BigEndian.Uint32(blocks[4*t:])
		}
		for t := 16; t < 64; t++ {
			far, near := schedule[t-15], schedule[t-2]
			sigma0 := rotate(rotate(far, 11)^far, 7) ^ far>>3
			sigma1 := rotate(rotate(near, 2)^near, 17) ^ near>>10
			schedule[t] = schedule[t-16] + sigma0 + schedule[t-7] + sigma1
		}

		a, b, c, d := state[0], state[1], state[2], state[3]
		e, f, g, h := state[4], state[5], state[6], state[7]
		for t := range 64 {
			choice := g ^ e&(f^g)
			majority := a&b | c&(a|b)
			lower := h + roundConstants[t] + schedule[t] + choice + rotate(rotate(rotate(e, 14)^e, 5)^e, 6)
			upper := majority + rotate(rotate(rotate(a, 9)^a, 11)^a, 2)
			a, b, c, d, e, f, g, h = lower+upper, a, b, c, d+lower, e, f, g
		}
		for i, word := range [8]uint32{a, b, c, d, e, f, g, h} {
			state[i] += word
		}
	}
}
