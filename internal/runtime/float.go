package runtime

import "unsafe"

const (
	signBit      = 1 << 63
	infinityBits = 0x7ff << 52
)

func floatBits(f float64) uint64     { return *(*uint64)(unsafe.Pointer(&f)) }
func floatFromBits(b uint64) float64 { return *(*float64)(unsafe.Pointer(&b)) }
func magnitude(f float64) float64    { return floatFromBits(floatBits(f) &^ signBit) }
func isInfinite(f float64) bool      { return floatBits(f)&^signBit == infinityBits }
func isFinite(f float64) bool        { return floatBits(f)&^signBit < infinityBits }

func withSignOf(f, sign float64) float64 {
	return floatFromBits(floatBits(f) | floatBits(sign)&signBit)
}

// divideComplex uses Smith's method, which scales by the ratio of the divisor's parts to avoid overflow.
func divideComplex(x, y complex128) complex128 {
	a, b, c, d := real(x), imag(x), real(y), imag(y)
	var re, im, scale float64
	if magnitude(c) >= magnitude(d) {
		ratio := d / c
		re, im, scale = a+b*ratio, b-a*ratio, c+ratio*d
	} else {
		ratio := c / d
		re, im, scale = a*ratio+b, b*ratio-a, d+ratio*c
	}
	if re, im = re/scale, im/scale; re == re || im == im {
		return complex(re, im)
	}
	return divideExtremes(x, y, complex(re, im))
}

// divideExtremes recovers the infinities and zeros that annex G of the C standard asks for.
func divideExtremes(x, y, otherwise complex128) complex128 {
	infinity := floatFromBits(infinityBits)
	switch {
	case y == 0 && (real(x) == real(x) || imag(x) == imag(x)):
		return scaleComplex(x, withSignOf(infinity, real(y)))
	case isComplexInfinite(x) && isComplexFinite(y):
		return scaleComplex(timesConjugate(direction(x), y), infinity)
	case isComplexInfinite(y) && isComplexFinite(x):
		return scaleComplex(timesConjugate(x, direction(y)), 0)
	}
	return otherwise
}

func isComplexInfinite(z complex128) bool { return isInfinite(real(z)) || isInfinite(imag(z)) }
func isComplexFinite(z complex128) bool   { return isFinite(real(z)) && isFinite(imag(z)) }

func scaleComplex(z complex128, factor float64) complex128 {
	return complex(factor*real(z), factor*imag(z))
}

func timesConjugate(x, y complex128) complex128 { return x * complex(real(y), -imag(y)) }

// direction replaces infinite parts by one and the others by zero, keeping their signs.
func direction(z complex128) complex128 {
	unit := func(part float64) float64 {
		if isInfinite(part) {
			return withSignOf(1, part)
		}
		return withSignOf(0, part)
	}
	return complex(unit(real(z)), unit(imag(z)))
}
