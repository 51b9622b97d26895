package math

// expLimit is beyond both overflow and underflow of e^x.
const expLimit = 750

// expParts returns e^(x+tail) as fraction × 2^scale, with an error near 2^-60, for |x| <= expLimit.
// The fraction's low part is up to 1% of its high part.
//
// With x = k·ln2/64 + r, the table gives 2^(k/64) and a short Taylor series gives e^r.
func expParts(x, tail float64) (fraction double, scale int) {
	steps, k := nearestInteger(x * (64 / Ln2))
	r := x - steps*(ln2Short/64) + (tail - steps*(ln2Rest/64))
	r2 := r * r
	series := r + r2*(1.0/2+r*(1.0/6)+r2*(1.0/24+r*(1.0/120)+r2*(1.0/720)))
	power := powersOfTwo[k&63]
	return double{power.high, power.low + power.high*series}, k >> 6
}

// expOf returns e^(x+tail) for any x.
func expOf(x, tail float64) float64 {
	if !(Abs(x) <= expLimit) {
		return max(x, 0) * MaxFloat64 // 0, +Inf or NaN
	}
	fraction, scale := expParts(x, tail)
	return Ldexp(fraction.value(), scale)
}

// Exp returns e to the power x. Far from 0 it overflows to +Inf or underflows to 0.
func Exp(x float64) float64 { return expOf(x, 0) }

// Exp2 returns 2 to the power x.
func Exp2(x float64) float64 {
	if !(Abs(x) < 2000) {
		return Exp(x)
	}
	whole, scale := nearestInteger(x)
	rest := ln2.times(x - whole)
	return Ldexp(expOf(rest.high, rest.low), scale)
}

// expMinusOne returns e^x - 1 for |x| < 700.
func expMinusOne(x float64) double {
	if Abs(x) < 0.125 {
		x2 := x * x
		upper := 1.0/5040 + x*(1.0/40320) + x2*(1.0/362880+x*(1.0/3628800)+x2*(1.0/39916800))
		return orderedSum(x, x2*(1.0/2+x*(1.0/6+x*(1.0/24)+x2*(1.0/120+x*(1.0/720)+x2*upper))))
	}
	fraction, scale := expParts(x, 0)
	return fraction.scaled(powerOfTwo(scale)).plus(-1)
}

// Expm1 returns Exp(x) - 1, and stays accurate where x is near 0.
func Expm1(x float64) float64 {
	switch {
	case x == 0:
		return x
	case Abs(x) < 700:
		return expMinusOne(x).high
	}
	return Exp(x) - 1
}

// oneSided is where e^-x no longer counts beside e^x.
const oneSided = 22

// halfExp returns e^x / 2, which overflows later than e^x.
func halfExp(x float64) float64 {
	if !(x < expLimit) {
		return x * MaxFloat64
	}
	fraction, scale := expParts(x, 0)
	return Ldexp(fraction.value(), scale-1)
}

// Sinh returns the hyperbolic sine of x.
func Sinh(x float64) float64 {
	if !(Abs(x) < oneSided) {
		return Copysign(halfExp(Abs(x)), x)
	}
	if Abs(x) < negligible {
		return x
	}
	grown := expMinusOne(Abs(x))
	return Copysign(grown.add(grown.div(grown.plus(1))).high/2, x)
}

// Cosh returns the hyperbolic cosine of x.
func Cosh(x float64) float64 {
	if x = Abs(x); !(x < oneSided) {
		return halfExp(x)
	}
	fraction, scale := expParts(x, 0)
	power := fraction.scaled(powerOfTwo(scale))
	return power.plus(1/power.value()).high / 2
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x float64) float64 {
	if Abs(x) >= oneSided {
		return Copysign(1, x)
	}
	if !(Abs(x) >= negligible) {
		return x
	}
	grown := expMinusOne(2 * Abs(x))
	return Copysign(grown.div(grown.plus(2)).high, x)
}

// Pow returns x to the power y. A result that a float64 can hold exactly is exact.
//
// Pow(x, 0) and Pow(1, y) are 1 even for NaN, and so is Pow(-1, ±Inf). Zeros and infinities give
// the limit, with the sign of x if y is an odd integer. A finite negative x needs a whole y.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return x * x
	case y == 0 || x == 1:
		return 1
	case x != x || y != y:
		return NaN()
	case Signbit(x):
		return powOfNegative(x, y)
	case y == 0.5:
		return Sqrt(x)
	case !isOrdinary(x) || Abs(y) > 0x1p64:
		if (x > 1) == (y > 0) {
			return Inf(1)
		}
		return 0
	}
	exponent := preciseLog(x).times(y)
	return expOf(exponent.high, exponent.low)
}

func powOfNegative(x, y float64) float64 {
	whole := Trunc(y) == y
	switch {
	case whole && Trunc(y/2) != y/2:
		return -Pow(-x, y)
	case whole || !isOrdinary(x):
		return Pow(-x, y)
	}
	return NaN()
}

// Pow10 returns 10 to the power n, correctly rounded: 0 below -323 and +Inf above 308.
func Pow10(n int) float64 {
	const lowest, highest = -323, 308
	switch {
	case n < lowest:
		return 0
	case n > highest:
		return Inf(1)
	}
	return powersOfTen[n-lowest]
}
