package math

import "math/bits"

// RoundToEven returns the whole number nearest to x, and the even one in a tie.
// Like the other rounding functions, it keeps the sign of a zero result, and leaves infinities alone.
func RoundToEven(x float64) float64 {
	const wholeFrom = 0x1p52 // from here on a float64 has no fraction, so addition rounds it away
	if magnitude := Abs(x); magnitude < wholeFrom {
		return Copysign(float64(magnitude+wholeFrom)-wholeFrom, x)
	}
	return x
}

// Floor rounds x down to a whole number.
func Floor(x float64) float64 {
	nearest := RoundToEven(x)
	if nearest > x {
		return nearest - 1
	}
	return nearest
}

// Ceil rounds x up to a whole number.
func Ceil(x float64) float64 { return -Floor(-x) }

// Trunc rounds x towards zero to a whole number.
func Trunc(x float64) float64 { return Copysign(Floor(Abs(x)), x) }

// Round returns the whole number nearest to x, and the one further from zero in a tie.
func Round(x float64) float64 {
	const underHalf = 0.5 - 0x1p-54 // a full half would carry its predecessor up to 1
	return Trunc(x + Copysign(underHalf, x))
}

// Modf splits f into a whole and a fractional part, both with the sign of f.
// The fractional part of an infinity is NaN.
func Modf(f float64) (integer float64, fractional float64) {
	integer = Trunc(f)
	return integer, Copysign(f-integer, f)
}

// Mod returns the exact remainder of x/y with the quotient truncated, so it has the sign of x.
// It is NaN if x is infinite or y is 0.
func Mod(x, y float64) float64 {
	if !isFinite(x) || y == 0 || y != y {
		return NaN()
	}
	if Abs(x) < Abs(y) {
		return x
	}
	rest, exponent := unpack(x)
	divisor, target := unpack(y)
	for rest %= divisor; exponent > target; {
		shift := min(exponent-target, 63)
		_, rest = bits.Div64(rest>>(64-shift), rest<<shift, divisor)
		exponent -= shift
	}
	return Copysign(Ldexp(float64(int64(rest)), target), x)
}

// Remainder returns the exact remainder of x/y with the quotient rounded to even, as IEEE 754 defines it.
// It is NaN if x is infinite or y is 0.
func Remainder(x, y float64) float64 {
	y = Abs(y)
	rest := Mod(Abs(x), 2*y) // the quotient so far is even
	if rest > y-rest {
		if rest -= y; rest >= y-rest {
			rest -= y
		}
	}
	if Signbit(x) {
		return -rest
	}
	return rest
}
