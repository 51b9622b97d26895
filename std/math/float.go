package math

import "math/bits"

// The layout of a float64.
const (
	fractionBits = 52
	fractionMask = 1<<fractionBits - 1
	exponentBias = 1023
	signBit      = 1 << 63
	infinityBits = 0x7ff << fractionBits
	minNormal    = 0x1p-1022
)

// Inf returns negative infinity if sign is negative, and otherwise positive infinity.
func Inf(sign int) float64 {
	if sign < 0 {
		return Float64frombits(signBit | infinityBits)
	}
	return Float64frombits(infinityBits)
}

// NaN returns a quiet "not a number".
func NaN() float64 { return Float64frombits(infinityBits | 1<<(fractionBits-1) | 1) }

// IsNaN reports whether f is not a number.
func IsNaN(f float64) (is bool) { return f != f }

// IsInf reports whether f is the infinity of the given sign, or either one if sign is 0.
func IsInf(f float64, sign int) bool {
	return f > MaxFloat64 && sign >= 0 || f < -MaxFloat64 && sign <= 0
}

func isFinite(x float64) bool { return Abs(x) <= MaxFloat64 }

// isOrdinary excludes zeros, infinities and NaN.
func isOrdinary(x float64) bool { return x != 0 && isFinite(x) }

// Signbit reports whether x is negative, counting negative zero.
func Signbit(x float64) bool { return int64(Float64bits(x)) < 0 }

// Abs returns x without its sign.
func Abs(x float64) float64 { return Float64frombits(Float64bits(x) &^ signBit) }

// Copysign returns f with the sign of sign.
func Copysign(f, sign float64) float64 {
	return Float64frombits(Float64bits(f)&^signBit | Float64bits(sign)&signBit)
}

// Max is like the built-in max, except that +Inf prevails even over NaN.
func Max(x, y float64) float64 {
	if x > MaxFloat64 || y > MaxFloat64 {
		return Inf(1)
	}
	return max(x, y)
}

// Min is like the built-in min, except that -Inf prevails even over NaN.
func Min(x, y float64) float64 {
	if x < -MaxFloat64 || y < -MaxFloat64 {
		return Inf(-1)
	}
	return min(x, y)
}

// Dim returns x-y, or 0 if that is negative.
func Dim(x, y float64) float64 { return max(x-y, 0) }

// powerOfTwo returns 2^n, for n from -1022 to 1023.
func powerOfTwo(n int) float64 { return Float64frombits(uint64(n+exponentBias) << fractionBits) }

// unpack returns the integer of exactly 53 bits and the exponent with |x| = mantissa × 2^exponent.
// X must be ordinary.
func unpack(x float64) (mantissa uint64, exponent int) {
	encoded := Float64bits(x) &^ signBit
	if field := int(encoded >> fractionBits); field != 0 {
		return encoded&fractionMask | 1<<fractionBits, field - exponentBias - fractionBits
	}
	shift := bits.LeadingZeros64(encoded) - 11
	return encoded << shift, -1074 - shift
}

// Frexp splits f into frac × 2^exp with ½ <= |frac| < 1. Zeros, infinities and NaN come back with exp 0.
func Frexp(f float64) (frac float64, exp int) {
	if !isOrdinary(f) {
		return f, 0
	}
	mantissa, exponent := unpack(f)
	return Copysign(float64(int64(mantissa))*0x1p-53, f), exponent + 53
}

// Ldexp returns frac × 2^exp, rounded once.
func Ldexp(frac float64, exp int) float64 {
	if -1022 <= exp && exp <= 1023 {
		return frac * powerOfTwo(exp)
	}
	frac, own := Frexp(frac)
	exp = min(max(min(max(exp, -4000), 4000)+own, -1100), 1100)
	return frac * powerOfTwo(exp/2) * powerOfTwo(exp-exp/2) // the first product is exact
}

// Ilogb returns the binary exponent of x: MinInt32 for zero, MaxInt32 for infinities and NaN.
func Ilogb(x float64) int {
	if x == 0 {
		return MinInt32
	}
	if !isFinite(x) {
		return MaxInt32
	}
	_, exponent := unpack(x)
	return exponent + fractionBits
}

// Logb returns the binary exponent of x: -Inf for zero, +Inf for infinities.
func Logb(x float64) float64 {
	if x == 0 {
		return Inf(-1)
	}
	if !isFinite(x) {
		return Abs(x)
	}
	return float64(Ilogb(x))
}

// Nextafter returns the float64 next to x on the side of y, or x if they are equal.
func Nextafter(x, y float64) (r float64) {
	if x != x || y != y {
		return NaN()
	}
	if x == 0 && y != 0 {
		return Copysign(SmallestNonzeroFloat64, y)
	}
	return Float64frombits(Float64bits(x) + uint64(stepTowards(x, y)))
}

// Nextafter32 is [Nextafter] for float32.
func Nextafter32(x, y float32) (r float32) {
	if x != x || y != y {
		return float32(NaN())
	}
	if x == 0 && y != 0 {
		return float32(Copysign(SmallestNonzeroFloat32, float64(y)))
	}
	return Float32frombits(Float32bits(x) + uint32(stepTowards(float64(x), float64(y))))
}

// stepTowards returns what to add to the encoding of x to move it towards y.
func stepTowards(x, y float64) int {
	if x == y {
		return 0
	}
	if (x < y) == (x > 0) {
		return 1
	}
	return -1
}
