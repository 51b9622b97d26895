package big

import "math/bits"

// The lengths, in words, from which the cleverer methods pay.
const (
	karatsubaFrom = 40
	squaringFrom  = 12
)

// mulWord returns x×m + addend.
func (z natural) mulWord(x natural, m, addend Word) natural {
	z = z.resize(len(x) + 1)
	z[len(x)] = mulVector(z[:len(x)], x, m, addend)
	return z.trim()
}

func (z natural) mul(x, y natural) natural {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch len(y) {
	case 0:
		return z[:0]
	case 1:
		return z.mulWord(x, y[0], 0)
	}
	z = z.apartFrom(x).apartFrom(y).resize(len(x) + len(y))
	multiply(z, x, y, len(y) >= squaringFrom && x.compare(y) == 0, scratchFor(len(x), len(y)))
	return z.trim()
}

// scratchFor returns the working space of multiply for operands of these lengths.
func scratchFor(longer, shorter int) natural {
	if shorter < karatsubaFrom {
		return nil
	}
	return make(natural, 4*longer+5*bits.Len(uint(longer)))
}

// multiply fills z, which has len(x)+len(y) words, with x×y. The operands may be untrimmed.
// Square says that they are equal.
func multiply(z, x, y natural, square bool, scratch natural) {
	if len(x) < len(y) {
		x, y = y, x
	}
	half := (len(x) + 1) / 2
	switch {
	case square && squaringFrom <= len(x) && len(x) < 2*karatsubaFrom:
		longSquare(z, x)
	case len(y) < karatsubaFrom:
		z[len(x)] = mulVector(z[:len(x)], x, y[0], 0)
		for i := 1; i < len(y); i++ {
			z[len(x)+i] = addMulVector(z[i:i+len(x)], x, y[i])
		}
	case len(y) <= half: // too lopsided to split both
		upper := scratch[:len(z)-half]
		multiply(z[:half+len(y)], x[:half], y, false, scratch)
		multiply(upper, x[half:], y, false, scratch[len(upper):])
		clear(z[half+len(y):])
		addInto(z[half:], upper)
	default:
		karatsuba(z, x, y, half, square, scratch)
	}
}

// karatsuba needs three products of halves, since x0·y1 + x1·y0 = x0·y0 + x1·y1 - (x0-x1)(y0-y1).
func karatsuba(z, x, y natural, half int, square bool, scratch natural) {
	low, high := z[:2*half], z[2*half:]
	multiply(low, x[:half], y[:half], square, scratch)
	multiply(high, x[half:], y[half:], square, scratch)

	cross, middle, rest := scratch[:2*half], scratch[2*half:4*half+1], scratch[4*half+1:]
	dx, dy := middle[:half], middle[half:2*half]
	sameSign := halfDifference(dx, x) == halfDifference(dy, y)
	multiply(cross, dx, dy, square, rest)

	middle[copy(middle, low)] = 0
	addInto(middle, high)
	if sameSign {
		subFrom(middle, cross)
	} else {
		addInto(middle, cross)
	}
	addInto(z[half:], middle.trim())
}

// halfDifference fills z with the distance between the first len(z) words of x and the rest,
// and reports whether the rest is the greater.
func halfDifference(z, x natural) bool {
	a, b := x[:len(z)].trim(), x[len(z):].trim()
	negative := a.compare(b) < 0
	if negative {
		a, b = b, a
	}
	clear(z[len(z.sub(a, b)):])
	return negative
}

// longSquare forms each product of two different words once, doubles their sum, and adds the squares.
func longSquare(z, x natural) {
	n := len(x)
	clear(z)
	for i := range n - 1 {
		z[n+i] = addMulVector(z[2*i+1:n+i], x[i+1:], x[i])
	}
	shiftLeftVector(z, z, 1)
	var carry uint
	for i, w := range x {
		high, low := bits.Mul(uint(w), uint(w))
		low, carry = bits.Add(low, uint(z[2*i]), carry)
		high, carry = bits.Add(high, uint(z[2*i+1]), carry)
		z[2*i], z[2*i+1] = Word(low), Word(high)
	}
}

// productOf returns low × (low+1) × ... × high. Halving the range keeps the factors balanced.
func productOf(low, high uint64) natural {
	if high-low < 16 {
		product := natural(nil).setUint64(high)
		var factor natural
		for n := low; n < high; n++ {
			factor = factor.setUint64(n)
			product = product.mul(product, factor)
		}
		return product
	}
	middle := low + (high-low)/2
	return natural(nil).mul(productOf(low, middle), productOf(middle+1, high))
}
