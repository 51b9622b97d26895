package math

import "math/bits"

// A wide is the magnitude high:low × 2^exponent. Its top bit is clear, to leave room for a carry.
type wide struct {
	high, low uint64
	exponent  int
}

// scaledTo shifts w down to a greater exponent. The last bit stays set if any set bit was lost.
func (w wide) scaledTo(exponent int) wide {
	for shift := min(exponent-w.exponent, 128); shift > 0; shift -= 32 {
		n := min(shift, 32)
		w.low = w.low>>n | w.high<<(64-n) | min(w.low<<(64-n), 1)
		w.high >>= n
	}
	w.exponent = exponent
	return w
}

// rounded returns the float64 nearest to w.
func (w wide) rounded() float64 {
	length := bits.Len64(w.low)
	if w.high != 0 {
		length = 64 + bits.Len64(w.high)
	}
	// Keep two bits beyond the last place of the result, then round them off.
	unit := max(w.exponent+length-53, -1074)
	if unit-2 >= w.exponent {
		w = w.scaledTo(unit - 2)
	} else {
		w.low <<= w.exponent - (unit - 2)
	}
	return Ldexp(float64(int64((w.low+1+w.low>>2&1)>>2)), unit)
}

// FMA returns x×y + z, rounded only once.
func FMA(x, y, z float64) float64 {
	switch {
	case !isOrdinary(x) || !isOrdinary(y):
		return x*y + z
	case z == 0:
		return x * y
	case !isFinite(z):
		return z
	}
	xMantissa, xExponent := unpack(x)
	yMantissa, yExponent := unpack(y)
	zMantissa, zExponent := unpack(z)
	product := wide{exponent: xExponent + yExponent - 21}
	product.high, product.low = bits.Mul64(xMantissa<<10, yMantissa<<11)
	addend := wide{high: zMantissa << 10, exponent: zExponent - 74}
	sum := wide{exponent: max(product.exponent, addend.exponent)}
	a, b := product.scaledTo(sum.exponent), addend.scaledTo(sum.exponent)

	var carry uint64
	if Signbit(x) != Signbit(y) == Signbit(z) {
		sum.low, carry = bits.Add64(a.low, b.low, 0)
		sum.high = a.high + b.high + carry
		return Copysign(sum.rounded(), z)
	}
	if a == b {
		return 0
	}
	if a.high > b.high || a.high == b.high && a.low > b.low {
		a, b, z = b, a, -z
	}
	sum.low, carry = bits.Sub64(b.low, a.low, 0)
	sum.high = b.high - a.high - carry
	return Copysign(sum.rounded(), z)
}
