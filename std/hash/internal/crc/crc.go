// Package crc computes cyclic redundancy checks of 32 and 64 bits.
// Polynomials are reflected: the lowest bit stands for the highest power.
package crc

import (
	"encoding/binary"
	"sync"
	"unsafe"
)

// A Word holds a checksum.
type Word interface{ uint32 | uint64 }

// timesX multiplies by x, modulo the polynomial.
func timesX[W Word](value, polynomial W) W { return value>>1 ^ polynomial&-(value&1) }

// NewTable returns the remainder of each byte.
func NewTable[W Word](polynomial W) *[256]W {
	table := new([256]W)
	for bit, rest := 128, polynomial; bit > 0; bit, rest = bit/2, timesX(rest, polynomial) {
		for higher := 0; higher < 256; higher += 2 * bit {
			table[higher+bit] = table[higher] ^ rest
		}
	}
	return table
}

// Bytewise continues the checksum sum over data, a byte at a time.
func Bytewise[W Word](sum W, table *[256]W, data []byte) W {
	sum = ^sum
	for _, b := range data {
		sum = sum>>8 ^ table[byte(sum)^b]
	}
	return ^sum
}

// An Engine is the fast way for one polynomial. It builds its tables on first use.
type Engine[W Word] struct {
	Polynomial W

	once    sync.Once
	slices  *[8][256]W // the remainder of a byte with some zero bytes after it
	folding [6]uint64  // multipliers that move the halves of a vector on by 64 bytes, by 16 and by 128
}

func (e *Engine[W]) prepare() {
	e.slices = new([8][256]W)
	e.slices[0] = *NewTable(e.Polynomial)
	for zeros := 1; zeros < 8; zeros++ {
		for b, rest := range &e.slices[zeros-1] {
			e.slices[zeros][b] = rest>>8 ^ e.slices[0][byte(rest)]
		}
	}
	// A carry-less product of reflected operands gains a factor of x, so each power is one less.
	width := 8 * unsafe.Sizeof(e.Polynomial)
	for i, exponent := range [...]int{512 + 63, 512 - 1, 128 + 63, 128 - 1, 1024 + 63, 1024 - 1} {
		power := W(1) << (width - 1)
		for range exponent {
			power = timesX(power, e.Polynomial)
		}
		e.folding[i] = uint64(power) << (64 - width)
	}
}

// Table returns what [NewTable] would, but always the same one.
func (e *Engine[W]) Table() *[256]W {
	e.once.Do(e.prepare)
	return &e.slices[0]
}

// Update continues the checksum sum over data.
func (e *Engine[W]) Update(sum W, data []byte) W {
	e.once.Do(e.prepare)
	if len(data) >= 64 && canFold() {
		var residue [16]byte
		whole := len(data) &^ 15
		fold(&residue, uint64(^sum), data[:whole], &e.folding)
		sum, data = e.sliced(^W(0), residue[:]), data[whole:]
	}
	return e.sliced(sum, data)
}

// sliced takes eight bytes in each step.
func (e *Engine[W]) sliced(sum W, data []byte) W {
	t := e.slices
	for ; len(data) >= 8; data = data[8:] {
		x := uint64(^sum) ^ binary.LittleEndian.Uint64(data)
		sum = ^(t[7][byte(x)] ^ t[6][byte(x>>8)] ^ t[5][byte(x>>16)] ^ t[4][byte(x>>24)] ^
			t[3][byte(x>>32)] ^ t[2][byte(x>>40)] ^ t[1][byte(x>>48)] ^ t[0][x>>56])
	}
	return Bytewise(sum, &t[0], data)
}
