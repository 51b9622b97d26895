package aescore

import (
	"encoding/binary"
	"math/bits"
)

// planes hold four blocks. Word b has bit b of all 64 bytes, at position 16×row + 4×column + block.
// Every step is then the same logic on whole words, and no secret ever picks an address.
type planes [8]uint64

const batchSize = 4 * BlockSize

// offset returns where in four consecutive blocks the byte for a position is.
func offset(position int) int { return (position&3<<4 | position&12 | position>>4) & 63 }

func (p *planes) load(blocks *[batchSize]byte) {
	*p = planes{}
	for position := range batchSize {
		p[position&7] |= uint64(blocks[offset(position)]) << (position & 56)
	}
	p.transpose()
}

// store spoils p.
func (p *planes) store(blocks *[batchSize]byte) {
	p.transpose()
	for position := range batchSize {
		blocks[offset(position)] = byte(p[position&7] >> (position & 56))
	}
}

// transpose exchanges the number of a word with the number of a bit in each byte.
func (p *planes) transpose() {
	for level, mask := range [...]uint64{0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f} {
		distance := 1 << level
		for i := range p {
			if i&distance == 0 {
				change := (p[i]>>distance ^ p[i+distance]) & mask
				p[i] ^= change << distance
				p[i+distance] ^= change
			}
		}
	}
}

func sliceSchedule(words []uint32) []planes {
	keys := make([]planes, len(words)/4)
	for round := range keys {
		var copies [batchSize]byte
		for i := range batchSize / 4 {
			binary.LittleEndian.PutUint32(copies[4*i:], words[4*round+i%4])
		}
		keys[round].load(&copies)
	}
	return keys
}

func substituteWordPortable(word uint32) (result uint32) {
	const lowBits = 0x01010101
	var p planes
	for b := range p {
		p[b] = uint64(word >> b & lowBits)
	}
	p.substitute()
	for b, plane := range p {
		result |= uint32(plane) & lowBits << b
	}
	return result
}

func cryptSliced(keys []planes, dst, src []byte, decrypt bool) {
	for len(src) > 0 {
		var batch [batchSize]byte
		var p planes
		n := copy(batch[:], src)
		p.load(&batch)
		if decrypt {
			p.decrypt(keys)
		} else {
			p.encrypt(keys)
		}
		p.store(&batch)
		copy(dst[:n], batch[:])
		dst, src = dst[n:], src[n:]
	}
}

func (p *planes) encrypt(keys []planes) {
	p.add(&keys[0])
	for round := 1; round < len(keys); round++ {
		p.substitute()
		p.shiftRows(0x0000_0000_ffff_0000, 0xffff_0000_0000_0000)
		if round < len(keys)-1 {
			p.mixColumns()
		}
		p.add(&keys[round])
	}
}

func (p *planes) decrypt(keys []planes) {
	for round := len(keys) - 1; round > 0; round-- {
		p.add(&keys[round])
		if round < len(keys)-1 {
			p.mixColumns() // four times is the identity
			p.mixColumns()
			p.mixColumns()
		}
		p.shiftRows(0xffff_0000_0000_0000, 0x0000_0000_ffff_0000)
		p.unsubstitute()
	}
	p.add(&keys[0])
}

func (p *planes) add(key *planes) {
	for b := range p {
		p[b] ^= key[b]
	}
}

// shiftRows moves one row by one column and another by three. Row 2 always moves by two.
func (p *planes) shiftRows(byOne, byThree uint64) {
	const eachRow, rowTwo = 0x0001_0001_0001_0001, 0x0000_ffff_0000_0000
	odd, far := byOne|byThree, rowTwo|byThree
	for b, x := range p {
		x ^= (x ^ (x>>4&(0x0fff*eachRow) | x<<12&(0xf000*eachRow))) & odd
		p[b] = x ^ (x^(x>>8&(0x00ff*eachRow)|x<<8&(0xff00*eachRow)))&far
	}
}

// mixColumns sets row r to 2×(r + next) + next + the two after.
func (p *planes) mixColumns() {
	var carried uint64 // doubling moves each plane up by one
	for b, x := range p {
		next := bits.RotateLeft64(x, -16)
		p[b] = carried ^ next ^ bits.RotateLeft64(x^next, 32)
		carried = x ^ next
	}
	p[0] ^= carried // x⁸ = x⁴ + x³ + x + 1
	p[1] ^= carried
	p[3] ^= carried
	p[4] ^= carried
}
