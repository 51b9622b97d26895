package modular

import (
	"encoding/binary"
	"math/bits"
)

// load sets z to a big-endian number that fits.
func load(z []uint64, value []byte) {
	clear(z)
	for ; len(value) >= 8; z, value = z[1:], value[:len(value)-8] {
		z[0] = binary.BigEndian.Uint64(value[len(value)-8:])
	}
	for _, b := range value {
		z[0] = z[0]<<8 | uint64(b)
	}
}

// store fills out with the low bytes of x, big-endian.
func store(out []byte, x []uint64) {
	clear(out)
	for i := range min(len(out), 8*len(x)) {
		out[len(out)-1-i] = byte(x[i>>3] >> (i & 7 * 8))
	}
}

func isZero(word uint64) uint64 { return (word|-word)>>63 ^ 1 }

// IsZero returns 1 if x is zero, and 0 if not.
func IsZero(x []uint64) uint64 {
	var all uint64
	for _, word := range x {
		all |= word
	}
	return isZero(all)
}

// Equal reports whether two residues of one modulus are the same.
func Equal(x, y Residue) bool {
	var differences uint64
	for i, word := range x {
		differences |= word ^ y[i]
	}
	return differences == 0
}

// Assign copies x to z if condition is 1, and leaves z as it is if condition is 0.
func Assign(z, x []uint64, condition uint64) {
	for i, word := range x[:len(z)] {
		z[i] ^= (z[i] ^ word) & -condition
	}
}

// Lookup reads every entry of a table of entries as long as z, and keeps the one at index.
// If there is no such entry, it leaves z as it is.
func Lookup(z, table []uint64, index uint64) { lookup(z, table, index) }

func lookupPortable(z, table []uint64, index uint64) {
	for ; len(table) > 0; table, index = table[len(z):], index-1 {
		Assign(z, table, isZero(index))
	}
}

func add(z, x, y []uint64) (carry uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

func subtract(z, x, y []uint64) (borrow uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

func addMasked(z, x []uint64, mask uint64) {
	var carry uint64
	for i, word := range x[:len(z)] {
		z[i], carry = bits.Add64(z[i], word&mask, carry)
	}
}

// addProduct adds x × factor to z, and returns the word that does not fit.
func addProduct(z, x []uint64, factor uint64) (above uint64) {
	for i, word := range x[:len(z)] {
		high, low := bits.Mul64(word, factor)
		low, carry := bits.Add64(low, z[i], 0)
		high, _ = bits.Add64(high, 0, carry)
		z[i], carry = bits.Add64(low, above, 0)
		above, _ = bits.Add64(high, 0, carry)
	}
	return above
}

// Remainder returns x × factor mod divisor, as long as divisor. That may be even, but not zero.
// It divides a bit at a time, so it is for preparing keys.
func Remainder(x []byte, factor uint64, divisor []byte) []byte {
	words, product := make([]uint64, len(x)/8+1), make([]uint64, len(x)/8+2)
	load(words, x)
	product[len(words)] = addProduct(product[:len(words)], words, factor)

	d, rest := make([]uint64, len(divisor)/8+1), make([]uint64, len(divisor)/8+1)
	load(d, divisor)
	for bit := 64*len(product) - 1; bit >= 0; bit-- {
		add(rest, rest, rest)
		rest[0] |= product[bit>>6] >> (bit & 63) & 1
		addMasked(rest, d, -subtract(rest, rest, d))
	}
	out := make([]byte, len(divisor))
	store(out, rest)
	return out
}
