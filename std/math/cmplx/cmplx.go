// Package cmplx provides the elementary functions of complex128.
//
// Infinities, NaNs and signed zeros follow annex G of the C99 standard.
// On a branch cut, the sign of the zero part says from which side the cut is approached.
package cmplx

import "math"

func infinite(x float64) bool { return math.IsInf(x, 0) }
func finite(x float64) bool   { return math.Abs(x) <= math.MaxFloat64 }

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }
func overI(x complex128) complex128  { return complex(imag(x), -real(x)) }

// Inf returns the number whose parts are both +Inf.
func Inf() complex128 { return complex(math.Inf(1), math.Inf(1)) }

// NaN returns the number whose parts are both NaN.
func NaN() complex128 { return complex(math.NaN(), math.NaN()) }

// IsInf reports whether a part of x is infinite.
func IsInf(x complex128) bool { return infinite(real(x)) || infinite(imag(x)) }

// IsNaN reports whether a part of x is NaN and neither is infinite.
func IsNaN(x complex128) bool { return x != x && !IsInf(x) }

// Conj returns x with its imaginary part negated.
func Conj(x complex128) complex128 { return complex(real(x), -imag(x)) }

// Abs returns the distance of x from 0.
func Abs(x complex128) float64 { return math.Hypot(real(x), imag(x)) }

// Phase returns the direction of x, between -π and π.
func Phase(x complex128) float64 { return math.Atan2(imag(x), real(x)) }

// Polar returns [Abs] and [Phase] of x.
func Polar(x complex128) (r, θ float64) { return Abs(x), Phase(x) }

// Rect returns the number at distance r in direction θ.
func Rect(r, θ float64) complex128 {
	sin, cos := math.Sincos(θ)
	return complex(r*cos, r*sin)
}

// Sqrt returns the square root of x whose real part is not negative.
func Sqrt(x complex128) complex128 {
	a, b, scale := real(x), imag(x), 1.0
	switch size := max(math.Abs(a), math.Abs(b)); {
	case size == 0:
		return complex(0, b)
	case infinite(b):
		return complex(math.Inf(1), b)
	case size > 0x1p1020:
		a, b, scale = a/4, b/4, 2
	case size < 0x1p-1000:
		a, b, scale = a*0x1p200, b*0x1p200, 0x1p-100
	}
	// One part comes from a sum that cannot cancel, and the other from their product, b/2.
	larger := math.Sqrt((math.Abs(a) + math.Hypot(a, b)) / 2)
	smaller := math.Abs(b) / (2 * larger)
	if a < 0 {
		larger, smaller = smaller, larger
	}
	return complex(larger*scale, math.Copysign(smaller*scale, b))
}

// Exp returns e to the power x.
func Exp(x complex128) complex128 {
	a, b := real(x), imag(x)
	switch {
	case b == 0:
		return complex(math.Exp(a), b)
	case finite(b) || !infinite(a):
		return Rect(math.Exp(a), b)
	case a < 0:
		return complex(0, math.Copysign(0, b))
	}
	return complex(a, math.NaN())
}

// Log returns the natural logarithm of x whose imaginary part is between -π and π.
func Log(x complex128) complex128 {
	if size := Abs(x); size <= math.MaxFloat64 || IsInf(x) {
		return complex(math.Log(size), Phase(x))
	}
	return complex(math.Log(math.Hypot(real(x)/2, imag(x)/2))+math.Ln2, Phase(x))
}

// Log10 returns the logarithm of x in base 10.
func Log10(x complex128) complex128 {
	natural := Log(x)
	return complex(real(natural)*math.Log10E, imag(natural)*math.Log10E)
}

// Pow returns x to the power y. For an x of 0, it is 1 if the real part of y is 0, and infinite if that is negative.
func Pow(x, y complex128) complex128 {
	size, phase := Polar(x)
	switch {
	case size != 0 && imag(y) == 0:
		return Rect(math.Pow(size, real(y)), real(y)*phase)
	case size != 0:
		return Rect(math.Pow(size, real(y))*math.Exp(-imag(y)*phase), real(y)*phase+imag(y)*math.Log(size))
	case IsNaN(y):
		return NaN()
	case real(y) < 0 && imag(y) != 0:
		return Inf()
	}
	return complex(math.Pow(0, real(y)), 0)
}
