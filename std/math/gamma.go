package math

// stirlingFrom is where eight terms of Stirling's series are enough.
const stirlingFrom = 12

// stirlingTerms are B(2n) / (2n·(2n-1)), from the Bernoulli numbers.
var stirlingTerms = [...]float64{
	1.0 / 6 / 2, -1.0 / 30 / 12, 1.0 / 42 / 30, -1.0 / 30 / 56,
	5.0 / 66 / 90, -691.0 / 2730 / 132, 7.0 / 6 / 182, -3617.0 / 510 / 240,
}

// gammaParts returns Γ(x) as e^logarithm / divisor, for x from 2^-60 to 2^900.
func gammaParts(x float64) (logarithm, divisor double) {
	shifted := single(x)
	for divisor = single(1); shifted.high < stirlingFrom; shifted = shifted.plus(1) {
		divisor = divisor.mul(shifted)
	}
	inverse := 1 / shifted.high
	correction := inverse * polynomial(inverse*inverse, stirlingTerms[:])
	return shifted.plus(-0.5).mul(shifted.log()).sub(shifted).add(halfLogTwoPi).plus(correction), divisor
}

// reflection returns Γ(x)·Γ(-x), which is -π / (x·sin πx), for x not whole.
func reflection(x float64) double {
	halves := RoundToEven(2 * x)
	r, quadrant := halfPi.times(2*x-halves), int(int64(halves)&3)
	sin := sinNear(r)
	if quadrant&1 != 0 {
		sin = cosNear(r)
	}
	return halfPi.scaled(float64(quadrant&2*2 - 2)).div(orderedSum(sin.high, sin.low).times(x))
}

// atPole is small enough that Γ(x) is 1/x.
const atPole = 0x1p-60

// Gamma returns the gamma function of x. It is infinite at ±0, and NaN at the negative integers and -Inf.
func Gamma(x float64) float64 {
	switch {
	case Abs(x) < atPole:
		return 1 / x
	case x > 172:
		return Inf(1)
	case x != x || x < 0 && Floor(x) == x:
		return NaN()
	case x < -200:
		return Copysign(0, reflection(x).high)
	}
	logarithm, divisor := gammaParts(Abs(x))
	if x < 0 {
		logarithm, divisor = logarithm.neg(), single(1).div(divisor.mul(reflection(x)))
	}
	if logarithm.high < -expLimit { // the reflection may still lift it out of underflow
		logarithm, divisor = logarithm.add(ln2.scaled(256)), divisor.scaled(0x1p256)
	}
	fraction, scale := expParts(logarithm.high, logarithm.low)
	return Ldexp(orderedSum(fraction.high, fraction.low).div(divisor).high, scale)
}

// Lgamma returns the logarithm of |Gamma(x)|, and the sign of Gamma(x) as -1 or +1.
// It is +Inf at 0 and the negative integers. An infinite x comes back as it is.
func Lgamma(x float64) (lgamma float64, sign int) {
	switch {
	case !isFinite(x):
		return x, 1
	case x <= 0 && Floor(x) == x:
		return Inf(1), 1
	case Abs(x) < atPole:
		return -Log(Abs(x)), int(Copysign(1, x))
	case x > 0x1p900:
		return x * (Log(x) - 1), 1
	case x > 0:
		return logGamma(x).high, 1
	}
	product := reflection(x)
	direction := Copysign(1, product.high)
	return product.scaled(direction).log().sub(logGamma(-x)).high, int(direction)
}

// logGamma has a polynomial of its own around the zeros at 1 and 2, where a difference would cancel.
func logGamma(x float64) double {
	if x < 0.5 || x > 2.5 {
		logarithm, divisor := gammaParts(x)
		return logarithm.sub(divisor.log())
	}
	t := x - 2
	if x < 1.5 {
		t = x - 1
	}
	beyondTwo := euler.neg().plus(1).plus(t * polynomial(t, lgammaCoefficients[:])).times(t) // log Γ(2+t)
	if x < 1.5 {
		return beyondTwo.sub(preciseLog(x))
	}
	return beyondTwo
}
