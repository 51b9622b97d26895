package math

import "math/bits"

// reduce returns r and the low bits of k with x = k·π/2 + r and |r| about π/4 at most. X is finite and not negative.
func reduce(x float64) (r double, quadrant int) {
	if x <= Pi/4 {
		return single(x), 0
	}
	if x < 1<<20 {
		// The first two pieces of π/2 are short enough for exact products.
		k, quadrant := nearestInteger(x * (2 / Pi))
		r = exactSum(x-k*halfPiPieces0, -k*halfPiPieces1)
		if Abs(r.high) > 0x1p-25 {
			return orderedSum(r.high, r.low-k*halfPiPieces2), quadrant
		}
	}
	return reduceExactly(x)
}

// reduceExactly multiplies x by just those 192 bits of 2/π that decide the product modulo 4.
func reduceExactly(x float64) (r double, quadrant int) {
	mantissa, exponent := unpack(x)
	first := uint(exponent - 2 + 64) // the table begins with a word of zeros
	window := func(i uint) uint64 {
		return twoOverPi[first/64+i]<<(first%64) | twoOverPi[first/64+i+1]>>(64-first%64)
	}
	carried, _ := bits.Mul64(mantissa, window(2))
	high, low := bits.Mul64(mantissa, window(1))
	low, carry := bits.Add64(low, carried, 0)
	high += mantissa*window(0) + carry

	// The product has two bits before the point. Read as signed, the rest is a fraction in [-½, ½).
	quadrant = int((high + 1<<61) >> 62)
	const piece = 1<<42 - 1
	top := float64(int64(high<<2)>>22) * 0x1p-42
	middle := float64(int64((high<<22|low>>42)&piece)) * 0x1p-84
	bottom := float64(int64(low&piece)) * 0x1p-126
	return exactSum(top, middle).plus(bottom).mul(halfPi), quadrant
}

// sinNear returns the sine of a reduced argument. The low part is up to 12% of the high part.
func sinNear(r double) double {
	z, c := r.high*r.high, &sinCoefficients
	z2 := z * z
	series := c[0] + z*(c[1]+z*c[2]+z2*(c[3]+z*c[4]+z2*(c[5]+z*c[6])))
	return double{r.high, r.high*z*series + r.low*(1-z/2)}
}

// cosNear is sinNear for the cosine.
func cosNear(r double) double {
	z, c := r.high*r.high, &cosCoefficients
	z2 := z * z
	series := c[0] + z*c[1] + z2*(c[2]+z*c[3]+z2*(c[4]+z*c[5]))
	head := orderedSum(1, -z/2)
	return double{head.high, head.low + (z2*series - r.high*r.low)}
}

// sinTurned returns the sine of r plus some quarter turns.
func sinTurned(r double, quadrant int) (sin float64) {
	if quadrant&1 == 0 {
		sin = sinNear(r).value()
	} else {
		sin = cosNear(r).value()
	}
	if quadrant&2 != 0 {
		return -sin
	}
	return sin
}

// withSignOf negates y if x is negative, as an odd function does.
func withSignOf(y, x float64) float64 {
	return Float64frombits(Float64bits(y) ^ Float64bits(x)&signBit)
}

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	if !isFinite(x) {
		return NaN()
	}
	return withSignOf(sinTurned(reduce(Abs(x))), x)
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 {
	if !isFinite(x) {
		return NaN()
	}
	r, quadrant := reduce(Abs(x))
	return sinTurned(r, quadrant+1)
}

// Sincos returns Sin(x) and Cos(x), in less time than two calls.
func Sincos(x float64) (sin, cos float64) {
	if !isFinite(x) {
		return NaN(), NaN()
	}
	r, quadrant := reduce(Abs(x))
	return withSignOf(sinTurned(r, quadrant), x), sinTurned(r, quadrant+1)
}

// Tan returns the tangent of x radians.
func Tan(x float64) float64 {
	if !isFinite(x) {
		return NaN()
	}
	if Abs(x) < negligible {
		return x
	}
	r, quadrant := reduce(Abs(x))
	sin, cos := sinNear(r), cosNear(r)
	if quadrant&1 != 0 {
		sin, cos = cos.neg(), sin
	}
	return withSignOf(orderedSum(sin.high, sin.low).div(orderedSum(cos.high, cos.low)).high, x)
}

// atanNear returns the arctangent of x in [0, 1]. Away from 0 it starts from the nearest
// sixteenth c, by atan x = atan c + atan((x-c) / (1+xc)).
func atanNear(x float64) double {
	base, t := double{}, x
	if x > 3.0/16 {
		sixteenths, k := nearestInteger(x * 16)
		base, t = arctangents[k], (x-sixteenths/16)/(1+x*sixteenths/16)
	}
	z, c := t*t, &atanCoefficients
	z2 := z * z
	series := c[0] + z*c[1] + z2*(c[2]+z*c[3]+z2*(c[4]+z*c[5]+z2*(c[6]+z*c[7])))
	sum := orderedSum(base.high, t)
	return double{sum.high, sum.low + base.low + t*z*series}
}

// angle returns the direction of the point (x, y) of the first quadrant.
func angle(y, x double) double {
	if y.high > x.high {
		return halfPi.sub(angle(x, y))
	}
	slope := y.div(x)
	return atanNear(slope.high).plus(slope.low / (1 + slope.high*slope.high))
}

// Atan returns the arctangent of x, between -π/2 and π/2.
func Atan(x float64) float64 {
	switch magnitude := Abs(x); {
	case magnitude <= 1:
		return Copysign(atanNear(magnitude).value(), x)
	case magnitude > 1:
		return Copysign(halfPi.sub(atanNear(1/magnitude)).high, x)
	}
	return x
}

// Atan2 returns the direction of the point (x, y), between -π and π, with the sign of y.
// The sign of a zero x counts, and two infinities make a diagonal.
func Atan2(y, x float64) float64 {
	var turn double
	switch rise, run := Abs(y), Abs(x); {
	case y == 0 && x == x:
	case rise < run:
		turn = atanNear(rise / run)
	case rise > run:
		turn = halfPi.sub(atanNear(run / rise))
	case rise == run:
		turn = halfPi.scaled(0.5)
	default:
		return NaN()
	}
	if Signbit(x) {
		turn = halfPi.scaled(2).sub(turn)
	}
	return Copysign(turn.value(), y)
}

// otherLeg returns √(1-x²).
func otherLeg(x float64) double { return exactProduct(x, -x).plus(1).sqrt() }

// Asin returns the arcsine of x, between -π/2 and π/2.
func Asin(x float64) float64 {
	if !(Abs(x) <= 1) {
		return NaN()
	}
	if Abs(x) < negligible {
		return x
	}
	return Copysign(angle(single(Abs(x)), otherLeg(x)).high, x)
}

// Acos returns the arccosine of x, between 0 and π.
func Acos(x float64) float64 {
	if !(Abs(x) <= 1) {
		return NaN()
	}
	turn := angle(otherLeg(x), single(Abs(x)))
	if x < 0 {
		turn = halfPi.scaled(2).sub(turn)
	}
	return turn.high
}
