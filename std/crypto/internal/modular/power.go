package modular

import "math/bits"

// Exp sets z to x raised to a secret exponent, four bits at a time.
func (m *Modulus) Exp(z, x Residue, exponent []byte) {
	n := len(m.words)
	var room [17 * 16]uint64
	space := scratch(room[:], 17*n)
	factor, powers := space[:n], space[n:]
	copy(powers, m.one)
	for i := 1; i < 16; i++ {
		m.Mul(powers[i*n:], powers[(i-1)*n:], x)
	}
	copy(z, m.one)
	for _, b := range exponent {
		for _, digit := range [...]byte{b >> 4, b & 15} {
			for range 4 {
				m.Mul(z, z, z)
			}
			Lookup(factor, powers, uint64(digit))
			m.Mul(z, z, factor)
		}
	}
}

// ExpPublic sets z to x raised to a positive exponent that the timing may reveal. Z must not be x.
func (m *Modulus) ExpPublic(z, x Residue, exponent uint64) {
	copy(z, x)
	for bit := bits.Len64(exponent) - 2; bit >= 0; bit-- {
		m.Mul(z, z, z)
		if exponent>>bit&1 == 1 {
			m.Mul(z, z, x)
		}
	}
}

// Invert sets z = 1/x by Fermat's theorem, so m must be prime. Zero stays zero.
func (m *Modulus) Invert(z, x Residue) {
	exponent := make([]uint64, len(m.words))
	exponent[0] = 2
	subtract(exponent, m.words, exponent)
	encoded := make([]byte, m.Size())
	store(encoded, exponent)
	m.Exp(z, x, encoded)
}

// DigitBits is the width of a [Digit], and MaxDigit its largest magnitude.
const (
	DigitBits = 5
	MaxDigit  = 1 << (DigitBits - 1)
)

// A Digit is a place of a scalar in base 32, from −15 to 16. Negating a point of a curve is cheap,
// so signed digits halve its table of multiples.
type Digit struct{ Magnitude, Negative uint8 }

// DigitCount returns how many digits a scalar of size bytes has.
func DigitCount(size int) int { return 8*size/DigitBits + 1 }

// AppendDigits appends the digits of a scalar, the lowest first.
func AppendDigits(digits []Digit, scalar []byte) []Digit {
	var waiting, count, carry uint32
	for range DigitCount(len(scalar)) {
		if last := len(scalar) - 1; count < DigitBits && last >= 0 {
			waiting |= uint32(scalar[last]) << count
			count, scalar = count+8, scalar[:last]
		}
		value := waiting&(2*MaxDigit-1) + carry
		waiting, count = waiting>>DigitBits, count-DigitBits
		carry = (MaxDigit - value) >> 31
		digits = append(digits, Digit{uint8(value ^ (value^(2*MaxDigit-value))&-carry), uint8(carry)})
	}
	return digits
}
