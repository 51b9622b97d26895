package md5

import (
	"encoding/binary"
	"math/bits"
)

// sines are the first 32 bits after the point of |sin 1|, |sin 2| and so on.
var sines = [64]uint32{
	0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
	0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
	0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
	0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
	0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
	0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
	0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
	0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391,
}

type compressor struct{}

// Compress mixes whole blocks into state (section 3.4).
func (compressor) Compress(state *[8]uint32, blocks []byte) {
	var words [16]uint32
	for ; len(blocks) >= BlockSize; blocks = blocks[BlockSize:] {
		for i := range words {
			words[i] = binary.LittleEndian.Uint32(blocks[4*i:])
		}
		a, b, c, d := state[0], state[1], state[2], state[3]
		for i := 0; i < 16; i += 4 {
			a = b + bits.RotateLeft32(a+sines[i]+words[i]+(d^b&(c^d)), 7)
			d = a + bits.RotateLeft32(d+sines[i+1]+words[i+1]+(c^a&(b^c)), 12)
			c = d + bits.RotateLeft32(c+sines[i+2]+words[i+2]+(b^d&(a^b)), 17)
			b = c + bits.RotateLeft32(b+sines[i+3]+words[i+3]+(a^c&(d^a)), 22)
		}
		for i := 16; i < 32; i += 4 {
			a = b + bits.RotateLeft32(a+sines[i]+words[(5*i+1)&15]+(c&^d|b&d), 5)
			d = a + bits.RotateLeft32(d+sines[i+1]+words[(5*(i+1)+1)&15]+(b&^c|a&c), 9)
			c = d + bits.RotateLeft32(c+sines[i+2]+words[(5*(i+2)+1)&15]+(a&^b|d&b), 14)
			b = c + bits.RotateLeft32(b+sines[i+3]+words[(5*(i+3)+1)&15]+(d&^a|c&a), 20)
		}
		for i := 32; i < 48; i += 4 {
			a = b + bits.RotateLeft32(a+sines[i]+words[(3*i+5)&15]+(c^d^b), 4)
			d = a + bits.RotateLeft32(d+sines[i+1]+words[(3*(i+1)+5)&15]+(b^c^a), 11)
			c = d + bits.RotateLeft32(c+sines[i+2]+words[(3*(i+2)+5)&15]+(a^b^d), 16)
			b = c + bits.RotateLeft32(b+sines[i+3]+words[(3*(i+3)+5)&15]+(d^a^c), 23)
		}
		for i := 48; i < 64; i += 4 {
			a = b + bits.RotateLeft32(a+sines[i]+words[7*i&15]+(c^(b|^d)), 6)
			d = a + bits.RotateLeft32(d+sines[i+1]+words[7*(i+1)&15]+(b^(a|^c)), 10)
			c = d + bits.RotateLeft32(c+sines[i+2]+words[7*(i+2)&15]+(a^(d|^b)), 15)
			b = c + bits.RotateLeft32(b+sines[i+3]+words[7*(i+3)&15]+(d^(c|^a)), 21)
		}
		for i, word := range [4]uint32{a, b, c, d} {
			state[i] += word
		}
	}
}
