package math

// Sqrt returns the square root of x, correctly rounded. The root of -0 is -0.
func Sqrt(x float64) float64 {
	if x < 0 {
		return NaN()
	}
	if !isOrdinary(x) {
		return x
	}
	// Extract 54 bits of the root, feeding in two bits of the radicand for each.
	radicand, exponent := unpack(x)
	radicand <<= 10 + exponent&1
	var root, rest uint64
	for range 54 {
		rest, radicand = rest<<2|radicand>>62, radicand<<2
		if root <<= 1; rest > 2*root {
			rest -= 2*root + 1
			root++
		}
	}
	return float64(int64(root+1)>>1) * powerOfTwo(exponent>>1-26) // a root is never a tie
}

// Cbrt returns the cube root of x.
func Cbrt(x float64) float64 {
	if !isOrdinary(x) {
		return x
	}
	fraction, exponent := Frexp(Abs(x))
	third := (exponent+3000)/3 - 1000
	cube := fraction * powerOfTwo(exponent-3*third) // in [½, 4)

	// A chord is within 15%. Each of Halley's steps cubes the error, and Newton's, on an exact residue, ends it.
	root := 0.72 + 0.24*cube
	for range 2 {
		power := root * root * root
		root *= (power + 2*cube) / (2*power + cube)
	}
	root -= exactProduct(root, root).times(root).plus(-cube).high / (3 * root * root)
	return Copysign(root*powerOfTwo(third), x)
}

// Hypot returns Sqrt(p*p + q*q) without needless overflow or underflow.
// If either argument is infinite the result is +Inf, even if the other is NaN.
func Hypot(p, q float64) float64 {
	scale := 1.0
	switch larger := Max(Abs(p), Abs(q)); {
	case !isFinite(larger):
		return larger
	case larger > 0x1p500:
		p, q, scale = p*0x1p-600, q*0x1p-600, 0x1p600
	case larger < 0x1p-450:
		p, q, scale = p*0x1p600, q*0x1p600, 0x1p-600
	}
	return Sqrt(p*p+q*q) * scale
}
