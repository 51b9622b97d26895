package math

// hankelFrom is where the asymptotic expansion becomes exact to the last bit. Below it the
// power series is used, whose cancellation doubles can absorb.
const hankelFrom = 22

// besselSeries sums t(k) = (-x²/4)^k · n! / (k!·(n+k)!). If weigh is set, it also sums t(k)·(H(k) + H(n+k))
// with the harmonic numbers H, for n of 0 or 1.
func besselSeries(n int, x float64, weigh bool) (sum, weighted double) {
	step, order := exactProduct(x/2, -x/2), float64(n)
	term, harmonic := single(1), single(order)
	sum, weighted = term, harmonic
	for k := 1.0; Abs(term.high) > 0x1p-70*Abs(sum.high) && k < 200; k++ {
		denominator := single(k * (k + order))
		term = term.mul(step).div(denominator)
		sum = sum.add(term)
		if weigh {
			harmonic = harmonic.add(single(2*k + order).div(denominator))
			weighted = weighted.add(term.mul(harmonic))
		}
	}
	return sum, weighted
}

// hankel returns Jn(x) and Yn(x) for n of 0 or 1 and a finite x >= hankelFrom.
func hankel(n int, x float64) (j, y float64) {
	var sums [4]float64 // of the terms after the first, by their power of i
	term := 1.0
	for k := 1; Abs(term) > 0x1p-60 && k < 2*hankelFrom; k++ {
		term *= float64(4*n-(2*k-1)*(2*k-1)) / float64(8*k) / x
		sums[k&3] += term
	}
	p, q := 1+(sums[0]-sums[2]), sums[1]-sums[3]

	// The phase is x - π/4 - nπ/2.
	r, quadrant := reduce(x)
	if r.high < 0 {
		r, quadrant = r.add(halfPi), quadrant-1
	}
	r = r.sub(halfPi.scaled(0.5))
	sin, cos := sinTurned(r, quadrant-n), sinTurned(r, quadrant-n+1)
	amplitude := (Sqrt2 / SqrtPi) / Sqrt(x)
	return amplitude * (p*cos - q*sin), amplitude * (p*sin + q*cos)
}

// J0 returns the Bessel function of the first kind and order 0.
func J0(x float64) float64 { return Jn(0, x) }

// J1 returns the Bessel function of the first kind and order 1.
func J1(x float64) float64 { return Jn(1, x) }

// Y0 returns the Bessel function of the second kind and order 0, for x >= 0.
func Y0(x float64) float64 { return Yn(0, x) }

// Y1 returns the Bessel function of the second kind and order 1, for x >= 0.
func Y1(x float64) float64 { return Yn(1, x) }

// Jn returns the Bessel function of the first kind and order n.
func Jn(n int, x float64) float64 {
	switch {
	case x != x:
		return x
	case !isFinite(x) || x == 0 && n != 0:
		return 0
	case n < 0:
		n, x = -max(n, -MaxInt), -x
	}
	j := firstKind(n, Abs(x))
	if n&1 != 0 {
		return withSignOf(j, x)
	}
	return j
}

func firstKind(n int, x float64) float64 {
	order := float64(n)
	switch {
	case n > 1 && order*Log(x*(E/2)/order) < -expLimit: // (x/2)^n / n! bounds it
		return 0
	case x < hankelFrom:
		sum, _ := besselSeries(n, x, false)
		for k := 1; k <= n; k++ {
			sum = sum.times(x).div(single(2 * float64(k)))
		}
		return sum.high
	case n <= 1:
		j, _ := hankel(n, x)
		return j
	case order <= x:
		return recurUpwards(n, x, firstKind(0, x), firstKind(1, x))
	}
	// Past order x the recurrence is stable only downwards. It yields the ratios J(k)/J(k-1),
	// from a start so far out that its error has died away.
	stable := int(x)
	ratio, product := 0.0, 1.0
	for k := n + 20 + int(10*Cbrt(x)); k > stable; k-- {
		if ratio = x / (2*float64(k) - x*ratio); k <= n {
			product *= ratio
		}
	}
	return product * firstKind(stable, x)
}

// recurUpwards goes from orders 0 and 1 to order n, by C(k+1) = 2k/x·C(k) - C(k-1).
func recurUpwards(n int, x, previous, current float64) float64 {
	for k := 1; k < n && isFinite(current); k++ {
		previous, current = current, 2*float64(k)/x*current-previous
	}
	return current
}

// Yn returns the Bessel function of the second kind and order n, for x >= 0. It is infinite at 0.
func Yn(n int, x float64) float64 {
	switch {
	case !(x >= 0):
		return NaN()
	case x > MaxFloat64:
		return 0
	case n < 0:
		return float64(1-n&1*2) * Yn(-max(n, -MaxInt), x)
	case x == 0:
		return Inf(-1)
	case n > 1:
		return recurUpwards(n, x, Yn(0, x), Yn(1, x))
	case x >= hankelFrom:
		_, y := hankel(n, x)
		return y
	case n == 1 && x < 0x1p-60:
		return -(2 / Pi) / x
	}
	sum, weighted := besselSeries(n, x, true)
	y := preciseLog(x).sub(ln2).add(euler).mul(sum).sub(weighted.scaled(0.5))
	if n == 1 {
		y = y.times(x / 2).sub(single(1).div(single(x)))
	}
	return y.div(halfPi).high
}
