package big

import (
	"math"
	"math/bits"
)

// recursiveDivisionFrom is the length of divisor and quotient from which division leans on Karatsuba.
const recursiveDivisionFrom = 64

func (z natural) divWord(x natural, d Word) (quotient natural, rest Word) {
	z = z.resize(len(x))
	rest = divVector(z, x, d)
	return z.trim(), rest
}

func (x natural) modWord(d Word) Word {
	var rest uint
	for i := len(x) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(x[i]), uint(d))
	}
	return Word(rest)
}

// divide returns u/v in the memory of z, and the remainder in that of spare.
func (z natural) divide(spare, u, v natural) (quotient, rest natural) {
	switch {
	case len(v) == 0:
		panic("division by zero")
	case u.compare(v) < 0:
		return z[:0], spare.set(u)
	case len(v) == 1:
		quotient, w := z.divWord(u, v[0])
		return quotient, spare.setWord(w)
	case min(len(v), len(u)-len(v)) >= recursiveDivisionFrom:
		return recursiveDivide(u, v)
	}
	rest = spare.apartFrom(v).resize(len(u) + 1)
	rest[copy(rest, u)] = 0
	quotient = z.apartFrom(v).apartFrom(rest).resize(len(rest) - len(v))
	longDivide(quotient, rest, v)
	return quotient.trim(), rest.trim()
}

func (z natural) quo(u, v natural) natural {
	if len(v) == 1 {
		z, _ = z.divWord(u, v[0])
	} else {
		z, _ = z.divide(nil, u, v)
	}
	return z
}

func (z natural) mod(u, v natural) natural {
	if len(v) == 1 {
		return z.setWord(u.modWord(v[0]))
	}
	_, z = natural(nil).divide(z, u, v)
	return z
}

// longDivide is Knuth's algorithm D. It fills quotient and leaves the remainder in u, whose top word is 0.
// Only the words that make an estimate are scaled, not the whole operands.
func longDivide(quotient, u, v natural) {
	n := len(v)
	scale := uint(bits.LeadingZeros(uint(v[n-1])))
	scaled := func(x natural, i int) uint { return uint(x[i]<<scale | x.word(i-1)>>(wordBits-scale)) }
	v1, v0 := scaled(v, n-1), scaled(v, n-2)
	for j := len(quotient) - 1; j >= 0; j-- {
		window := u[j : j+n+1]
		digit := estimateDigit(scaled(window, n), scaled(window, n-1), scaled(window, n-2), v1, v0)
		for top := window[n] - subMulVector(window[:n], v, digit); top != 0; digit-- {
			top += addVector(window[:n], window, v)
		}
		window[n], quotient[j] = 0, digit
	}
}

// estimateDigit returns the word u2:u1:u0 / v1:v0, or slightly more. The top bit of v1 is set.
func estimateDigit(u2, u1, u0, v1, v0 uint) Word {
	if u2 >= v1 {
		return ^Word(0)
	}
	digit, rest := bits.Div(u2, u1, v1)
	if high, low := bits.Mul(digit, v0); high > rest || high == rest && low > u0 {
		digit--
	}
	return Word(digit)
}

// join returns high with the untrimmed words of low below it.
func join(high, low natural) natural {
	z := make(natural, len(low)+len(high))
	copy(z[copy(z, low):], high)
	return z.trim()
}

// recursiveDivide halves the quotient until the divisor is much longer than it. Then the
// top of the divisor nearly decides the quotient, and one multiplication accounts for the rest.
func recursiveDivide(u, v natural) (quotient, rest natural) {
	length := len(u) - len(v)
	ignored := len(v) - length - 2
	if ignored < length/2 {
		half := length / 2
		upper, rest := natural(nil).divide(nil, u[half:], v)
		lower, rest := natural(nil).divide(nil, join(rest, u[:half]), v)
		quotient = make(natural, half+len(upper))
		copy(quotient, lower)
		copy(quotient[half:], upper)
		return quotient.trim(), rest
	}
	quotient, rest = natural(nil).divide(nil, u[ignored:], v[ignored:])
	rest = join(rest, u[:ignored])
	owed := natural(nil).mul(quotient, v[:ignored].trim())
	for rest.compare(owed) < 0 {
		quotient, rest = quotient.sub(quotient, naturalOne), rest.add(rest, v)
	}
	return quotient, rest.sub(rest, owed)
}

// squareRoot returns ⌊√x⌋. The root of the upper half of x is one Newton step away from it.
func squareRoot(x natural) natural {
	if x.bitLen() <= 52 {
		return natural(nil).setWord(Word(math.Sqrt(float64(x.low64()))))
	}
	quarter := uint(x.bitLen()-1) / 4
	root := squareRoot(natural(nil).shiftRight(x, 2*quarter))
	root = root.shiftLeft(root.add(root, naturalOne), quarter)
	root = root.shiftRight(root.add(root, natural(nil).quo(x, root)), 1)
	for natural(nil).mul(root, root).compare(x) > 0 {
		root = root.sub(root, naturalOne)
	}
	return root
}
