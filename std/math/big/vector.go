package big

import "math/bits"

// A Word is one digit of a multi-precision number.
type Word uint

const (
	wordBits  = bits.UintSize
	wordBytes = wordBits / 8
)

// The kernels below are the inner loops of all arithmetic. Each works on len(z) words, least
// significant first; x and y are at least as long, and may be z itself.

// addVector sets z = x + y and returns the carry.
func addVector(z, x, y []Word) Word {
	x, y = x[:len(z)], y[:len(z)]
	var sum, carry uint
	for i := range z {
		sum, carry = bits.Add(uint(x[i]), uint(y[i]), carry)
		z[i] = Word(sum)
	}
	return Word(carry)
}

// subVector sets z = x - y and returns the borrow.
func subVector(z, x, y []Word) Word {
	x, y = x[:len(z)], y[:len(z)]
	var difference, borrow uint
	for i := range z {
		difference, borrow = bits.Sub(uint(x[i]), uint(y[i]), borrow)
		z[i] = Word(difference)
	}
	return Word(borrow)
}

// shiftLeftVector sets z = x << s, for s below wordBits, and returns the bits shifted out.
// It works downwards, so z may also lie above x.
func shiftLeftVector(z, x []Word, s uint) (out Word) {
	if s == 0 || len(z) == 0 {
		copy(z, x)
		return 0
	}
	x = x[:len(z)]
	up, down := s%wordBits, -s%wordBits
	out = x[len(x)-1] >> down
	for i := len(z) - 1; i > 0; i-- {
		z[i] = x[i]<<up | x[i-1]>>down
	}
	z[0] = x[0] << up
	return out
}

// shiftRightVector sets z = x >> s, for s below wordBits. It works upwards, so z may also lie below x.
func shiftRightVector(z, x []Word, s uint) {
	if s == 0 || len(z) == 0 {
		copy(z, x)
		return
	}
	x = x[:len(z)]
	down, up := s%wordBits, -s%wordBits
	for i := 1; i < len(z); i++ {
		z[i-1] = x[i-1]>>down | x[i]<<up
	}
	z[len(z)-1] = x[len(x)-1] >> down
}

// mulAdd returns both words of x×y + addend.
func mulAdd(x, y Word, addend uint) (high, low uint) {
	high, low = bits.Mul(uint(x), uint(y))
	low, carry := bits.Add(low, addend, 0)
	return high + carry, low
}

// mulVector sets z = x×m + addend and returns the word that does not fit.
func mulVector(z, x []Word, m, addend Word) Word {
	x = x[:len(z)]
	high, low := uint(addend), uint(0)
	for i := range z {
		high, low = mulAdd(x[i], m, high)
		z[i] = Word(low)
	}
	return Word(high)
}

// addMulVector adds x×m to z and returns the word that does not fit.
func addMulVector(z, x []Word, m Word) Word {
	x = x[:len(z)]
	var pending uint
	for i := range z {
		high, low := mulAdd(x[i], m, uint(z[i]))
		low, carry := bits.Add(low, pending, 0)
		z[i], pending = Word(low), high+carry
	}
	return Word(pending)
}

// subMulVector subtracts x×m from z and returns the word still owed.
func subMulVector(z, x []Word, m Word) Word {
	x = x[:len(z)]
	var owed uint
	for i := range z {
		high, low := mulAdd(x[i], m, owed)
		low, borrow := bits.Sub(uint(z[i]), low, 0)
		z[i], owed = Word(low), high+borrow
	}
	return Word(owed)
}

// divVector sets z = x / d and returns the remainder.
func divVector(z, x []Word, d Word) Word {
	x = x[:len(z)]
	var quotient, rest uint
	for i := len(z) - 1; i >= 0; i-- {
		quotient, rest = bits.Div(rest, uint(x[i]), uint(d))
		z[i] = Word(quotient)
	}
	return Word(rest)
}
