// Package ghash is the polynomial hash of GCM (SP 800-38D, section 6.4), in constant time.
//
// It works on blocks with their bytes reversed, which turns GHASH into POLYVAL (RFC 8452, appendix A):
// bit i of a number is the coefficient of xⁱ, and a product is divided by x¹²⁸ modulo x¹²⁸+x¹²⁷+x¹²⁶+x¹²¹+1.
package ghash

import (
	"encoding/binary"
	"math/bits"
)

const blockSize = 16

// A Sum is an element of the field, and the state of a running hash. It starts at zero.
type Sum struct{ low, high uint64 }

// A Key holds the powers of the hash key, the highest first, so that many blocks share one reduction.
type Key struct{ powers [16]Sum }

// Init prepares the key from the encryption of a block of zeros.
func (k *Key) Init(h *[blockSize]byte) {
	s := load(h[:])
	overflow := -(s.high >> 63)
	last := len(k.powers) - 1
	k.powers[last] = Sum{s.low<<1 ^ overflow&1, (s.high<<1 | s.low>>63) ^ overflow&(0xc2<<56)}
	if Accelerated() {
		var zeros [blockSize]byte
		for i := last; i > 0; i-- {
			k.powers[i-1] = k.powers[i]
			absorbBlocks(k, &k.powers[i-1], &zeros[0], 1)
		}
	}
}

func load(block []byte) Sum {
	return Sum{binary.BigEndian.Uint64(block[8:]), binary.BigEndian.Uint64(block)}
}

// Absorb hashes data, padded with zeros to whole blocks.
func (s *Sum) Absorb(k *Key, data []byte) {
	whole := len(data) &^ (blockSize - 1)
	if whole > 0 && Accelerated() {
		absorbBlocks(k, s, &data[0], whole/blockSize)
	} else {
		s.absorbPortable(k, data[:whole])
	}
	if whole < len(data) {
		var last [blockSize]byte
		copy(last[:], data[whole:])
		s.Absorb(k, last[:])
	}
}

// Finish hashes two lengths, given in bytes, and stores the result.
func (s *Sum) Finish(k *Key, out *[blockSize]byte, first, second int) {
	binary.BigEndian.PutUint64(out[:], 8*uint64(first))
	binary.BigEndian.PutUint64(out[8:], 8*uint64(second))
	s.Absorb(k, out[:])
	binary.BigEndian.PutUint64(out[:], s.high)
	binary.BigEndian.PutUint64(out[8:], s.low)
}

func (s *Sum) absorbPortable(k *Key, blocks []byte) {
	for ; len(blocks) > 0; blocks = blocks[blockSize:] {
		*s = s.plus(load(blocks)).times(k.powers[len(k.powers)-1])
	}
}

func (s Sum) plus(t Sum) Sum { return Sum{s.low ^ t.low, s.high ^ t.high} }

func (s Sum) times(t Sum) Sum {
	low, high := carryless(s.low, t.low), carryless(s.high, t.high)
	middle := carryless(s.low^s.high, t.low^t.high).plus(low).plus(high) // Karatsuba
	return low.shiftOut().plus(middle).shiftOut().plus(high)
}

// shiftOut divides by x⁶⁴, after adding the multiple of the modulus that clears the low word.
func (s Sum) shiftOut() Sum {
	w := s.low
	return Sum{s.high ^ w<<63 ^ w<<62 ^ w<<57, w ^ w>>1 ^ w>>2 ^ w>>7}
}

// carryless multiplies polynomials by multiplying integers. With only every fifth bit of each
// factor set, at most 13 terms meet in one place, and their carries die before the next.
func carryless(x, y uint64) (product Sum) {
	const fifths = 0x1084210842108421
	masks := [...]uint64{fifths, fifths << 1, fifths << 2, fifths << 3, fifths << 4 & (1<<64 - 1)}
	a, b, c, d, e := y&masks[0], y&masks[4], y&masks[3], y&masks[2], y&masks[1]
	for class := range masks {
		terms := integer(x&masks[0], a).plus(integer(x&masks[1], b)).plus(integer(x&masks[2], c))
		terms = terms.plus(integer(x&masks[3], d)).plus(integer(x&masks[4], e))
		product.low |= terms.low & masks[class]
		product.high |= terms.high & masks[(class+1)%5]
		a, b, c, d, e = e, a, b, c, d
	}
	return product
}

func integer(x, y uint64) Sum {
	high, low := bits.Mul64(x, y)
	return Sum{low, high}
}
