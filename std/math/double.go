package math

// A double is the unevaluated sum of two float64s, good for about 100 bits.
// Functions work in doubles where a float64 would lose the result's last bit.
//
// The conversions to float64 below keep a compiler from fusing a product into the next addition.
type double struct{ high, low float64 }

func single(x float64) double { return double{high: x} }

// orderedSum returns a+b exactly, given that |a| >= |b| or a is 0.
func orderedSum(a, b float64) double {
	sum := a + b
	return double{sum, a - sum + b}
}

// exactSum returns a+b exactly.
func exactSum(a, b float64) double {
	sum := a + b
	fromB := sum - a
	return double{sum, (a - (sum - fromB)) + (b - fromB)}
}

// halves splits x into two numbers of 26 bits, whose products are exact.
func halves(x float64) (upper, lower float64) {
	spread := float64(x * (1<<27 + 1))
	upper = spread - (spread - x)
	return upper, x - upper
}

// exactProduct returns a×b exactly, unless that is near overflow or underflow.
func exactProduct(a, b float64) double {
	product := float64(a * b)
	a1, a0 := halves(a)
	b1, b0 := halves(b)
	return double{product, a1*b1 - product + a1*b0 + a0*b1 + a0*b0}
}

func (a double) value() float64 { return a.high + a.low }
func (a double) neg() double    { return double{-a.high, -a.low} }

// scaled multiplies by a power of two.
func (a double) scaled(factor float64) double { return double{a.high * factor, a.low * factor} }

func (a double) add(b double) double {
	sum := exactSum(a.high, b.high)
	return orderedSum(sum.high, sum.low+(a.low+b.low))
}

func (a double) plus(b float64) double {
	sum := exactSum(a.high, b)
	return orderedSum(sum.high, sum.low+a.low)
}

func (a double) sub(b double) double { return a.add(b.neg()) }

func (a double) mul(b double) double {
	product := exactProduct(a.high, b.high)
	return orderedSum(product.high, product.low+(a.high*b.low+a.low*b.high))
}

func (a double) times(b float64) double {
	product := exactProduct(a.high, b)
	return orderedSum(product.high, product.low+a.low*b)
}

func (a double) div(b double) double {
	quotient := a.high / b.high
	back := exactProduct(quotient, b.high)
	return orderedSum(quotient, (a.high-back.high-back.low+a.low-quotient*b.low)/b.high)
}

func (a double) sqrt() double {
	if a.high == 0 {
		return a
	}
	root := Sqrt(a.high)
	back := exactProduct(root, root)
	return orderedSum(root, (a.high-back.high-back.low+a.low)/(2*root))
}

// polynomial evaluates c[0] + c[1]x + c[2]x² + ...
func polynomial(x float64, c []float64) (sum float64) {
	for i := len(c) - 1; i >= 0; i-- {
		sum = sum*x + c[i]
	}
	return sum
}

// nearestInteger rounds x, which is below 2^31 in magnitude, and returns it in both types.
func nearestInteger(x float64) (float64, int) {
	const noFraction = 0x1.8p52
	shifted := float64(x + noFraction)
	return shifted - noFraction, int(int32(Float64bits(shifted)))
}
