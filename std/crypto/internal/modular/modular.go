// Package modular does arithmetic modulo an odd number in constant time: what runs, and which
// addresses it touches, depends on the lengths of the operands alone.
//
// Numbers come and go as big-endian bytes. In between they are residues.
package modular

import (
	"bytes"
	"errors"
	"math/bits"
)

// A Residue holds a number x as x×R mod m (Montgomery's form), where R is 2⁶⁴ to the power of its length.
// It is as long as its modulus, with the low word first. Results may overwrite operands.
type Residue = []uint64

// A Modulus is an odd number above 1. Its length is public, but its value may be secret.
type Modulus struct {
	words    []uint64
	inverse  uint64  // −1/m mod 2⁶⁴
	one      Residue // R mod m
	radix    Residue // R² mod m
	bitCount int
}

// New prepares a modulus.
func New(value []byte) (*Modulus, error) {
	value = bytes.TrimLeft(value, "\x00")
	if len(value) == 0 || value[len(value)-1]&1 == 0 || len(value) == 1 && value[0] == 1 {
		return nil, errors.New("modulus must be odd and above 1")
	}
	n := (len(value) + 7) / 8
	room := make([]uint64, 3*n)
	m := &Modulus{words: room[:n], one: room[n : 2*n], radix: room[2*n:], bitCount: 8*len(value) - bits.LeadingZeros8(value[0])}
	load(m.words, value)

	inverse := m.words[0] // right in three bits; each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - inverse*m.words[0]
	}
	m.inverse = -inverse

	m.one[n-1] = 1 << ((m.bitCount - 1) % 64)
	for range 64*n - m.bitCount + 1 {
		m.Add(m.one, m.one, m.one)
	}
	copy(m.radix, m.one)
	for range n {
		m.Add(m.radix, m.radix, m.radix)
	}
	for range 6 { // from 2ⁿ to 2⁶⁴ⁿ
		m.Mul(m.radix, m.radix, m.radix)
	}
	return m, nil
}

// Constant is [New] for a value that is known to be good.
func Constant(value []byte) *Modulus {
	m, err := New(value)
	if err != nil {
		panic(err)
	}
	return m
}

// Bits returns the length of m in bits.
func (m *Modulus) Bits() int { return m.bitCount }

// Size returns the length of m in bytes.
func (m *Modulus) Size() int { return (m.bitCount + 7) / 8 }

// Words returns the length of a residue.
func (m *Modulus) Words() int { return len(m.words) }

// One returns the residue of 1, which must not be changed.
func (m *Modulus) One() Residue { return m.one }

// stackWords is the longest modulus whose scratch space is on the stack.
const stackWords = 64

// scratch returns n zeros, in room if they fit.
func scratch(room []uint64, n int) []uint64 {
	if n > len(room) {
		return make([]uint64, n)
	}
	return room[:n]
}

// Exceeds reports whether m is greater than value.
func (m *Modulus) Exceeds(value []byte) bool {
	var room [stackWords]uint64
	x := scratch(room[:], len(m.words))
	var excess byte
	for len(value) > 8*len(x) {
		excess, value = excess|value[0], value[1:]
	}
	load(x, value)
	return subtract(x, x, m.words)&isZero(uint64(excess)) == 1
}

// Set sets z to the residue of a value of any length, and returns z.
func (m *Modulus) Set(z Residue, value []byte) Residue {
	var room [stackWords]uint64
	digit, stride := scratch(room[:], len(m.words)), 8*len(m.words)
	clear(z)
	for taken := (len(value)-1)%stride + 1; len(value) > 0; taken = stride {
		load(digit, value[:taken])
		m.Mul(digit, digit, m.radix)
		m.Add(z, z, digit)
		if value = value[taken:]; len(value) > 0 {
			m.Mul(z, z, m.radix)
		}
	}
	return z
}

// Residue is [Modulus.Set] on new memory.
func (m *Modulus) Residue(value []byte) Residue { return m.Set(make(Residue, len(m.words)), value) }

// Fill stores the number that x stands for in all of out, and returns out.
func (m *Modulus) Fill(out []byte, x Residue) []byte {
	var room [stackWords]uint64
	plain := scratch(room[:], len(m.words))
	plain[0] = 1
	m.Mul(plain, plain, x)
	store(out, plain)
	return out
}

// Bytes is [Modulus.Fill] on new memory of m's size.
func (m *Modulus) Bytes(x Residue) []byte { return m.Fill(make([]byte, m.Size()), x) }

// Add sets z = x + y.
func (m *Modulus) Add(z, x, y Residue) {
	n := len(m.words)
	m.add(z[:n], x[:n], y[:n])
}

func (m *Modulus) addPortable(z, x, y Residue) {
	carry := add(z, x, y)
	addMasked(z, m.words, -(subtract(z, z, m.words) &^ carry))
}

// Sub sets z = x − y.
func (m *Modulus) Sub(z, x, y Residue) {
	n := len(m.words)
	m.subtract(z[:n], x[:n], y[:n])
}

func (m *Modulus) subtractPortable(z, x, y Residue) { addMasked(z, m.words, -subtract(z, x, y)) }

// Mul sets z = x × y. One of the two may be any number below R.
func (m *Modulus) Mul(z, x, y Residue) {
	n := len(m.words)
	z, x, y = z[:n], x[:n], y[:n]
	switch { // clearing a large scratch space would cost more than a small product
	case n <= 9:
		var room [2 * 9]uint64
		m.multiply(z, x, y, room[:2*n])
	case n <= 16:
		var room [2 * 16]uint64
		m.multiply(z, x, y, room[:2*n])
	default:
		var room [2 * stackWords]uint64
		m.multiply(z, x, y, scratch(room[:], 2*n))
	}
}

// multiplyPortable divides the product by R a word at a time, by adding the multiple of m that
// clears the lowest word. What remains is below 2m. The space t is twice as long as m, and zero.
func (m *Modulus) multiplyPortable(z, x, y, t []uint64) {
	n := len(m.words)
	var carry uint64
	for i, word := range y {
		row := t[i : i+n]
		first := addProduct(row, x, word)
		second := addProduct(row, m.words, row[0]*m.inverse)
		t[i+n], carry = bits.Add64(first, second, carry)
	}
	addMasked(z, m.words, -(subtract(z, t[n:], m.words) &^ carry))
}
