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
//
// Those called portable have versions in assembly, which makekernels.go writes.

// addVectorPortable sets z = x + y and returns the carry.
func addVectorPortable(z, x, y []Word) Word {
	x, y = x[:len(z)], y[:len(z)]
	var sum, carry uint
	for i := range z {
		sum, carry = bits.Add(uint(x[i]), uint(y[i]), carry)
		z[i] = Word(sum)
	}
	return Word(carry)
}

// subVectorPortable sets z = x - y and returns the borrow.
func subVectorPortable(z, x, y []Word) Word {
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
	out = x[len(x)-1] >> (-s % wordBits)
	funnelLeft(z[1:], x, s)
	z[0] = x[0] << (s % wordBits)
	return out
}

// funnelLeftPortable sets each z[i] to the high word of x[i+1]:x[i] << s, from the top down. S is not 0.
func funnelLeftPortable(z, x []Word, s uint) {
	x = x[:len(z)+1]
	for i := len(z) - 1; i >= 0; i-- {
		z[i] = x[i+1]<<(s%wordBits) | x[i]>>(-s%wordBits)
	}
}

// shiftRightVector sets z = x >> s, for s below wordBits. It works upwards, so z may also lie below x.
func shiftRightVector(z, x []Word, s uint) {
	if s == 0 || len(z) == 0 {
		copy(z, x)
		return
	}
	last := len(z) - 1
	top := x[last] >> (s % wordBits)
	funnelRight(z[:last], x, s)
	z[last] = top
}

// funnelRightPortable sets each z[i] to the low word of x[i+1]:x[i] >> s, from the bottom up. S is not 0.
func funnelRightPortable(z, x []Word, s uint) {
	x = x[:len(z)+1]
	for i := range z {
		z[i] = x[i]>>(s%wordBits) | x[i+1]<<(-s%wordBits)
	}
}

// mulAdd returns both words of x×y + addend.
func mulAdd(x, y Word, addend uint) (high, low uint) {
	high, low = bits.Mul(uint(x), uint(y))
	low, carry := bits.Add(low, addend, 0)
	return high + carry, low
}

// mulVectorPortable sets z = x×m + addend and returns the word that does not fit.
func mulVectorPortable(z, x []Word, m, addend Word) Word {
	x = x[:len(z)]
	high, low := uint(addend), uint(0)
	for i := range z {
		high, low = mulAdd(x[i], m, high)
		z[i] = Word(low)
	}
	return Word(high)
}

// addMulVectorPortable adds x×m to z and returns the word that does not fit.
func addMulVectorPortable(z, x []Word, m Word) Word {
	x = x[:len(z)]
	var pending uint
	for i := range z {
		high, low := mulAdd(x[i], m, uint(z[i]))
		low, carry := bits.Add(low, pending, 0)
		z[i], pending = Word(low), high+carry
	}
	return Word(pending)
}

// subMulVectorPortable subtracts x×m from z and returns the word still owed.
func subMulVectorPortable(z, x []Word, m Word) Word {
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
