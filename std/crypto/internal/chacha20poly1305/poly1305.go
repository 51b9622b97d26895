package chacha20poly1305

import (
	"encoding/binary"
	"math/bits"
)

// A polynomial is evaluated at a secret point modulo 2¹³⁰−5 (section 2.5).
type polynomial struct {
	r0, r1     uint64 // the point
	h0, h1, h2 uint64 // the value so far, not fully reduced: h2 is at most 4
}

func newPolynomial(point []byte) polynomial {
	return polynomial{
		r0: binary.LittleEndian.Uint64(point) & 0x0ffffffc0fffffff,
		r1: binary.LittleEndian.Uint64(point[8:]) & 0x0ffffffc0ffffffc,
	}
}

// dot returns a×b + c×d, which must fit in two words.
func dot(a, b, c, d uint64) (high, low uint64) {
	high, low = bits.Mul64(a, b)
	otherHigh, otherLow := bits.Mul64(c, d)
	low, carry := bits.Add64(low, otherLow, 0)
	high, _ = bits.Add64(high, otherHigh, carry)
	return high, low
}

// absorb takes data padded with zeros to whole blocks, as the AEAD has it.
func (p *polynomial) absorb(data []byte) {
	h0, h1, h2 := p.h0, p.h1, p.h2
	wrapped := p.r1 + p.r1>>2 // r1 × 2¹²⁸, since 4 divides r1 and 2¹³⁰ is 5
	for ; len(data) >= 16; data = data[16:] {
		var carry uint64
		h0, carry = bits.Add64(h0, binary.LittleEndian.Uint64(data), 0)
		h1, carry = bits.Add64(h1, binary.LittleEndian.Uint64(data[8:]), carry)
		h2, _ = bits.Add64(h2, 1, carry)

		spill, bottom := dot(h0, p.r0, h1, wrapped)
		top, middle := dot(h0, p.r1, h1, p.r0)
		top += h2 * p.r0
		middle, carry = bits.Add64(middle, spill+h2*wrapped, 0)
		top, _ = bits.Add64(top, 0, carry)

		h0, carry = bits.Add64(bottom, top>>2*5, 0)
		h1, carry = bits.Add64(middle, 0, carry)
		h2, _ = bits.Add64(top&3, 0, carry)
	}
	p.h0, p.h1, p.h2 = h0, h1, h2
	if len(data) > 0 {
		var last [16]byte
		copy(last[:], data)
		p.absorb(last[:])
	}
}

// finish stores the low 128 bits of the reduced value plus mask.
func (p *polynomial) finish(tag, mask []byte) {
	_, carry := bits.Add64(p.h0, 5, 0)
	_, carry = bits.Add64(p.h1, 0, carry)
	excess := (p.h2 + carry) >> 2 // 1 if the value is at least the modulus
	low, carry := bits.Add64(p.h0, 5*excess, 0)
	high := p.h1 + carry
	low, carry = bits.Add64(low, binary.LittleEndian.Uint64(mask), 0)
	binary.LittleEndian.PutUint64(tag, low)
	binary.LittleEndian.PutUint64(tag[8:], high+carry+binary.LittleEndian.Uint64(mask[8:]))
}
