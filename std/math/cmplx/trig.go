package cmplx

import "math"

// The circular functions are the hyperbolic ones turned by a quarter.

// Sin returns the sine of x.
func Sin(x complex128) complex128 { return overI(Sinh(timesI(x))) }

// Cos returns the cosine of x.
func Cos(x complex128) complex128 { return Cosh(timesI(x)) }

// Tan returns the tangent of x.
func Tan(x complex128) complex128 { return overI(Tanh(timesI(x))) }

// Cot returns the cotangent of x.
func Cot(x complex128) complex128 {
	if x == 0 {
		return Inf()
	}
	return 1 / Tan(x)
}

// Asin returns the arcsine of x, with cuts on the real axis outside [-1, 1].
func Asin(x complex128) complex128 { return overI(Asinh(timesI(x))) }

// Atan returns the arctangent of x, with cuts on the imaginary axis outside [-i, i].
func Atan(x complex128) complex128 { return overI(Atanh(timesI(x))) }

// product is a×b, except that a zero stays one beside an infinity or NaN.
func product(a, b float64) float64 {
	if p := a * b; p == p || a != 0 && b != 0 {
		return p
	}
	return math.Copysign(0, a) * math.Copysign(0, b)
}

// Sinh returns the hyperbolic sine of x.
func Sinh(x complex128) complex128 {
	a, b := real(x), imag(x)
	if (a == 0 || infinite(a)) && !finite(b) {
		return complex(a, math.NaN())
	}
	sin, cos := math.Sincos(b)
	return complex(math.Sinh(a)*cos, product(math.Cosh(a), sin))
}

// Cosh returns the hyperbolic cosine of x.
func Cosh(x complex128) complex128 {
	a, b := real(x), imag(x)
	switch {
	case infinite(a) && !finite(b):
		return complex(math.Inf(1), math.NaN())
	case a == 0 && !finite(b):
		return complex(math.NaN(), a*math.Copysign(0, b))
	case b == 0 && math.IsNaN(a):
		return complex(a, b)
	}
	sin, cos := math.Sincos(b)
	return complex(math.Cosh(a)*cos, product(math.Sinh(a), sin))
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x complex128) complex128 {
	a, b := real(x), imag(x)
	sin, cos := math.Sincos(b)
	switch {
	case b == 0:
		return complex(math.Tanh(a), b)
	case infinite(a) && !finite(b):
		return complex(math.Copysign(1, a), math.Copysign(0, b))
	case math.Abs(a) > 22 && finite(b): // cosh a and sinh a no longer differ
		return complex(math.Copysign(1, a), 4*sin*cos*math.Exp(-2*math.Abs(a)))
	}
	sinh := math.Sinh(a)
	norm := sinh*sinh + cos*cos // |cosh x|², without cancellation
	return complex(sinh*math.Cosh(a)/norm, sin*cos/norm)
}

// The inverse functions follow Kahan's "Branch Cuts for Complex Elementary Functions".

// isVast reports whether 1 vanishes beside x².
func isVast(x complex128) bool { return Abs(x) > 0x1p30 }

// logOfTwice returns log |2x|.
func logOfTwice(x complex128) float64 { return real(Log(x)) + math.Ln2 }

// sideRoots returns √(1-x) and √(1+x).
func sideRoots(x complex128) (below, above complex128) {
	return Sqrt(complex(1-real(x), -imag(x))), Sqrt(complex(1+real(x), imag(x)))
}

// Acos returns the arccosine of x, with cuts on the real axis outside [-1, 1].
func Acos(x complex128) complex128 {
	if infinite(real(x)) && math.IsNaN(imag(x)) {
		return complex(imag(x), -real(x))
	}
	if isVast(x) {
		return complex(math.Abs(Phase(x)), -math.Copysign(logOfTwice(x), imag(x)))
	}
	if real(x) == 0 && math.IsNaN(imag(x)) {
		return complex(math.Pi/2, imag(x))
	}
	below, above := sideRoots(x)
	return complex(2*math.Atan2(real(below), real(above)), math.Asinh(real(above)*imag(below)-imag(above)*real(below)))
}

// Acosh returns the inverse hyperbolic cosine of x, with a cut on the real axis below 1.
func Acosh(x complex128) complex128 {
	if IsNaN(x) {
		return NaN()
	}
	angle := Acos(x)
	return complex(math.Abs(imag(angle)), math.Copysign(real(angle), imag(x)))
}

// Asinh returns the inverse hyperbolic sine of x, with cuts on the imaginary axis outside [-i, i].
func Asinh(x complex128) complex128 {
	a, b := real(x), imag(x)
	switch {
	case b == 0:
		return complex(math.Asinh(a), b)
	case isVast(x):
		return complex(math.Copysign(logOfTwice(x), a), math.Atan2(b, math.Abs(a)))
	}
	below, above := sideRoots(complex(b, a))
	return complex(math.Asinh(real(below)*imag(above)-imag(below)*real(above)),
		math.Atan2(b, real(below)*real(above)-imag(below)*imag(above)))
}

// Atanh returns the inverse hyperbolic tangent of x, with cuts on the real axis outside [-1, 1].
func Atanh(x complex128) complex128 {
	a, b := math.Abs(real(x)), imag(x)
	var re, im float64
	switch size := Abs(x); {
	case a == 0:
		im = math.Atan(b)
	case size > 0x1p100:
		if im = math.Copysign(math.Pi/2, b) + 0*min(math.Abs(b), 1); !IsInf(x) { // a NaN in b carries over
			re = a / size / size
		}
	case a == 1 && math.Abs(b) < 0x1p-100:
		re, im = (math.Ln2-math.Log(math.Abs(b)))/2, math.Atan2(b, 0)/2
	default:
		re, im = math.Log1p(4*a/((1-a)*(1-a)+b*b))/4, math.Atan2(2*b, (1-a)*(1+a)-b*b)/2
	}
	return complex(math.Copysign(re, real(x)), im)
}
