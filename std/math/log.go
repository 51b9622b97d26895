package math

// negligible is small enough that x³ vanishes beside x: odd functions with slope 1 return x itself.
const negligible = 0x1p-28

// A logEntry serves the arguments near 1/inverse. Inverse has 8 bits, so that multiplying by it can be
// exact, and the high part of the logarithm is as short as ln2Short, so that adding to it is.
type logEntry struct {
	inverse float64
	log     double // of 1/inverse
}

// firstLogEntry is the start of the range of mantissas, in 256ths. It is about √½.
const firstLogEntry = 181

// logParts returns base and r with log x = base + log(1+r) and |r| < 1/128, for an ordinary positive x.
func logParts(x float64) (base double, r float64) {
	scale := 0
	if x < minNormal {
		x, scale = x*0x1p52, -52
	}
	encoded := Float64bits(x)
	exponent := int64(encoded-Float64bits(firstLogEntry/256.0)) >> fractionBits
	encoded -= uint64(exponent) << fractionBits
	mantissa, upper := Float64frombits(encoded), Float64frombits(encoded&^0xffff)
	entry := &logTable[int(mantissa*256+0.5)-firstLogEntry]
	k := float64(int(exponent) + scale)
	return double{k*ln2Short + entry.log.high, k*ln2Rest + entry.log.low}, upper*entry.inverse - 1 + (mantissa-upper)*entry.inverse
}

// logSeries returns (log(1+r) - r + r²/2) / r³.
func logSeries(r float64) float64 {
	r2 := r * r
	return 1.0/3 - r*(1.0/4) + r2*(1.0/5-r*(1.0/6)+r2*(1.0/7-r*(1.0/8)+r2*(1.0/9-r*(1.0/10))))
}

// preciseLog returns the logarithm of an ordinary positive x with a relative error near 2^-68.
func preciseLog(x float64) double {
	base, r := logParts(x)
	halfSquare := exactProduct(r, -r/2)
	first := exactSum(base.high, r)
	second := orderedSum(first.high, halfSquare.high)
	return orderedSum(second.high, second.low+first.low+base.low+halfSquare.low+r*r*r*logSeries(r))
}

func (a double) log() double { return preciseLog(a.high).plus(a.low / a.high) }

func isPositiveFinite(x float64) bool { return x > 0 && x <= MaxFloat64 }

// edgeLog is the logarithm in any base of an x that is not positive and finite.
func edgeLog(x float64) float64 {
	switch {
	case x == 0:
		return Inf(-1)
	case x < 0:
		return NaN()
	}
	return x
}

// Log returns the natural logarithm of x. Log(0) is -Inf.
func Log(x float64) float64 {
	if !isPositiveFinite(x) {
		return edgeLog(x)
	}
	base, r := logParts(x)
	sum := exactSum(base.high, r)
	return sum.high + (sum.low + base.low + r*r*(r*logSeries(r)-0.5))
}

// Log2 returns the logarithm of x in base 2.
func Log2(x float64) float64 {
	if !isPositiveFinite(x) {
		return edgeLog(x)
	}
	return preciseLog(x).mul(log2E).high
}

// Log10 returns the logarithm of x in base 10.
func Log10(x float64) float64 {
	if !isPositiveFinite(x) {
		return edgeLog(x)
	}
	return preciseLog(x).mul(log10E).high
}

// Log1p returns Log(1 + x), and stays accurate where x is near 0.
func Log1p(x float64) float64 {
	switch {
	case Abs(x) < 1.0/128:
		return x + x*x*(x*logSeries(x)-0.5)
	case !isPositiveFinite(1 + x):
		return edgeLog(1 + x)
	}
	return exactSum(1, x).log().high
}

// Asinh returns the inverse hyperbolic sine of x.
func Asinh(x float64) float64 {
	magnitude := Abs(x)
	switch {
	case magnitude < negligible || !isFinite(x):
		return x
	case magnitude > 1/negligible:
		return Copysign(preciseLog(magnitude).add(ln2).high, x)
	}
	return Copysign(exactProduct(x, x).plus(1).sqrt().plus(magnitude).log().high, x)
}

// Acosh returns the inverse hyperbolic cosine of x, for x >= 1.
func Acosh(x float64) float64 {
	switch {
	case !(x >= 1):
		return NaN()
	case x > 1/negligible:
		return Asinh(x)
	}
	return exactProduct(x, x).plus(-1).sqrt().plus(x).log().high
}

// Atanh returns the inverse hyperbolic tangent of x, which is infinite at ±1.
func Atanh(x float64) float64 {
	switch magnitude := Abs(x); {
	case magnitude < negligible:
		return x
	case magnitude == 1:
		return Copysign(Inf(1), x)
	case magnitude < 1:
		return exactSum(1, x).div(exactSum(1, -x)).log().high / 2
	}
	return NaN()
}
