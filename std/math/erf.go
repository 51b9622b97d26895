package math

const (
	erfSplit   = 0.5  // below it Erf is computed directly, and from it on Erfc
	erfcVanish = 27.5 // Erfc underflows before this
)

// An erfcPiece is a polynomial for e^(x²)·erfc x on a quarter of a binade, in the distance from its middle.
type erfcPiece struct {
	constant double
	rest     [14]float64
}

// erfNear returns erf x for |x| < erfSplit.
func erfNear(x float64) double {
	return orderedSum(x, x*polynomial(x*x, erfCoefficients[:]))
}

// scaledErfc returns e^(x²)·erfc x, for x from erfSplit to erfcVanish.
func scaledErfc(x float64) double {
	const pieceShift = fractionBits - 2
	quarter := Float64bits(x) >> pieceShift
	piece := &erfcPieces[quarter-Float64bits(erfSplit)>>pieceShift]
	t := x - Float64frombits(quarter<<pieceShift|1<<(pieceShift-1))
	return piece.constant.plus(t * polynomial(t, piece.rest[:]))
}

// erfcFar returns erfc x for x >= erfSplit.
func erfcFar(x float64) double {
	if x >= erfcVanish {
		return double{}
	}
	square := exactProduct(x, -x)
	fraction, scale := expParts(max(square.high, -expLimit), square.low)
	product := orderedSum(fraction.high, fraction.low).mul(scaledErfc(x))
	return double{Ldexp(product.high, scale), Ldexp(product.low, scale)}
}

// Erf returns the error function of x.
func Erf(x float64) float64 {
	if Abs(x) >= erfSplit {
		return Copysign(erfcFar(Abs(x)).plus(-1).high, x)
	}
	return erfNear(x).high
}

// Erfc returns 1 - Erf(x), and stays accurate where that is tiny.
func Erfc(x float64) float64 {
	switch {
	case x >= erfSplit:
		return erfcFar(x).high
	case x <= -erfSplit:
		return -erfcFar(-x).plus(-2).high
	}
	return -erfNear(x).plus(-1).high
}

// Erfinv returns the y with Erf(y) = x, which is infinite at ±1.
func Erfinv(x float64) float64 {
	if !(Abs(x) < 0.53) { // erf(erfSplit) is 0.5205
		return Copysign(invertErfc(1-Abs(x)), x)
	}
	if Abs(x) < negligible {
		return x * (SqrtPi / 2)
	}
	// Three terms of the inverse series, then Halley's method.
	y := x * (SqrtPi / 2)
	y += y * y * y * (1.0/3 + y*y*(7.0/30))
	for range 2 {
		step := erfNear(y).plus(-x).high * (SqrtPi / 2) * Exp(y*y)
		y -= step / (1 + y*step)
	}
	return y
}

// Erfcinv returns the y with Erfc(y) = x, which is infinite at 0 and 2.
func Erfcinv(x float64) float64 {
	if x < 0.47 {
		return invertErfc(x)
	}
	return Erfinv(1 - x)
}

// invertErfc solves erfc y = p for p <= 0.47, by Newton's method on the logarithm, which is nearly a parabola.
func invertErfc(p float64) float64 {
	if !(p > 0) {
		return -edgeLog(p)
	}
	target := preciseLog(p)
	y := max(Sqrt(-(target.high+Log(2-p))*(Pi/4)), erfSplit) // from erf² y ≈ 1 - e^(-4y²/π)
	for range 10 {
		scaled := scaledErfc(y)
		step := scaled.log().sub(exactProduct(y, y)).sub(target).high * scaled.high * (SqrtPi / 2)
		if y += step; Abs(step) < 0x1p-30 {
			break
		}
	}
	return y
}
