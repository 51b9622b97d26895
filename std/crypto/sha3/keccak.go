package sha3

import "math/bits"

// A state is five rows of five lanes (FIPS 202, section 3.1).
type state [25]uint64

// roundConstants are the outputs of the shift register of section 3.2.5.
var roundConstants = [24]uint64{
	0x0000000000000001, 0x0000000000008082, 0x800000000000808a, 0x8000000080008000,
	0x000000000000808b, 0x0000000080000001, 0x8000000080008081, 0x8000000000008009,
	0x000000000000008a, 0x0000000000000088, 0x0000000080008009, 0x000000008000000a,
	0x000000008000808b, 0x800000000000008b, 0x8000000000008089, 0x8000000000008003,
	0x8000000000008002, 0x8000000000000080, 0x000000000000800a, 0x800000008000000a,
	0x8000000080008081, 0x8000000000008080, 0x0000000080000001, 0x8000000080008008,
}

// permutePortable applies Keccak-f[1600].
func (s *state) permutePortable() {
	var other state
	for i := 0; i < len(roundConstants); i += 2 {
		other.round(s, roundConstants[i])
		s.round(&other, roundConstants[i+1])
	}
}

func rotate(lane uint64, n int) uint64 { return bits.RotateLeft64(lane, n) }

func (s *state) parity(x int) uint64 { return s[x] ^ s[x+5] ^ s[x+10] ^ s[x+15] ^ s[x+20] }

// round sets s to one round of from. The step θ yields a term for each column, π picks the
// lanes of each new row, ρ rotates them and χ mixes them.
func (s *state) round(from *state, constant uint64) {
	p0, p1, p2, p3, p4 := from.parity(0), from.parity(1), from.parity(2), from.parity(3), from.parity(4)
	a, b, c, d, e := p4^rotate(p1, 1), p0^rotate(p2, 1), p1^rotate(p3, 1), p2^rotate(p4, 1), p3^rotate(p0, 1)
	s.setRow(0, from[0]^a, rotate(from[6]^b, 44), rotate(from[12]^c, 43), rotate(from[18]^d, 21), rotate(from[24]^e, 14))
	s[0] ^= constant
	s.setRow(5, rotate(from[3]^d, 28), rotate(from[9]^e, 20), rotate(from[10]^a, 3), rotate(from[16]^b, 45), rotate(from[22]^c, 61))
	s.setRow(10, rotate(from[1]^b, 1), rotate(from[7]^c, 6), rotate(from[13]^d, 25), rotate(from[19]^e, 8), rotate(from[20]^a, 18))
	s.setRow(15, rotate(from[4]^e, 27), rotate(from[5]^a, 36), rotate(from[11]^b, 10), rotate(from[17]^c, 15), rotate(from[23]^d, 56))
	s.setRow(20, rotate(from[2]^c, 62), rotate(from[8]^d, 55), rotate(from[14]^e, 39), rotate(from[15]^a, 41), rotate(from[21]^b, 2))
}

func (s *state) setRow(at int, a, b, c, d, e uint64) {
	s[at] = a ^ c&^b
	s[at+1] = b ^ d&^c
	s[at+2] = c ^ e&^d
	s[at+3] = d ^ a&^e
	s[at+4] = e ^ b&^a
}
