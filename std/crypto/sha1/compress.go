package sha1

import (
	"encoding/binary"
	"math/bits"
)

// compressPortable mixes whole blocks into state (section 6.1.2).
func compressPortable(state *[8]uint32, blocks []byte) {
	var schedule [80]uint32
	for ; len(blocks) >= BlockSize; blocks = blocks[BlockSize:] {
		for t := range 16 {
			schedule[t] = binary.BigEndian.Uint32(blocks[4*t:])
		}
		for t := 16; t < 80; t++ {
			schedule[t] = bits.RotateLeft32(schedule[t-3]^schedule[t-8]^schedule[t-14]^schedule[t-16], 1)
		}
		a, b, c, d, e := state[0], state[1], state[2], state[3], state[4]
		for t, word := range &schedule {
			switch {
			case t < 20:
				word += 0x5a827999 + (d ^ b&(c^d))
			case t < 40:
				word += 0x6ed9eba1 + (b ^ c ^ d)
			case t < 60:
				word += 0x8f1bbcdc + (b&c | d&(b|c))
			default:
				word += 0xca62c1d6 + (b ^ c ^ d)
			}
			a, b, c, d, e = word+e+bits.RotateLeft32(a, 5), a, bits.RotateLeft32(b, 30), c, d
		}
		for i, word := range [5]uint32{a, b, c, d, e} {
			state[i] += word
		}
	}
}
