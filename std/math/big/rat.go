package big

import "math"

// A Rat is a fraction of any size, kept in lowest terms.
type Rat struct {
	num Int
	den Int // positive, or 0 to stand for 1 in the zero value
}

// NewRat returns a new Rat with the value a/b. It panics if b is 0.
func NewRat(a, b int64) *Rat { return new(Rat).SetFrac64(a, b) }

// denominator returns a natural that must not be changed.
func (x *Rat) denominator() natural {
	if len(x.den.abs) == 0 {
		return naturalOne
	}
	return x.den.abs
}

// assign takes a fraction in lowest terms, and keeps its memory.
func (z *Rat) assign(negative bool, num, den natural) *Rat {
	if len(num) == 0 {
		den = den.setWord(1)
	}
	z.num.assign(num, negative)
	z.den.assign(den, false)
	return z
}

// reduce is assign for any fraction.
func (z *Rat) reduce(negative bool, num, den natural) *Rat {
	if len(den) == 0 {
		panic("division by zero")
	}
	if divisor := gcd(num, den); !divisor.isOne() {
		num, den = num.quo(num, divisor), den.quo(den, divisor)
	}
	return z.assign(negative, num, den)
}

// Set sets z to x and returns z.
func (z *Rat) Set(x *Rat) *Rat {
	if z == x && len(z.den.abs) > 0 {
		return z
	}
	return z.assign(x.num.neg, z.num.abs.set(x.num.abs), z.den.abs.set(x.denominator()))
}

// SetFrac sets z to a/b and returns z. It panics if b is 0.
func (z *Rat) SetFrac(a, b *Int) *Rat {
	num := z.num.abs.apartFrom(b.abs).set(a.abs)
	return z.reduce(a.neg != b.neg, num, z.den.abs.set(b.abs))
}

// SetFrac64 sets z to a/b and returns z. It panics if b is 0.
func (z *Rat) SetFrac64(a, b int64) *Rat {
	return z.reduce(a < 0 != (b < 0), z.num.abs.setUint64(magnitude(a)), z.den.abs.setUint64(magnitude(b)))
}

// SetInt sets z to x and returns z.
func (z *Rat) SetInt(x *Int) *Rat { return z.setWhole(x.neg, z.num.abs.set(x.abs)) }

// SetInt64 sets z to x and returns z.
func (z *Rat) SetInt64(x int64) *Rat { return z.setWhole(x < 0, z.num.abs.setUint64(magnitude(x))) }

// SetUint64 sets z to x and returns z.
func (z *Rat) SetUint64(x uint64) *Rat { return z.setWhole(false, z.num.abs.setUint64(x)) }

func (z *Rat) setWhole(negative bool, num natural) *Rat {
	return z.assign(negative, num, z.den.abs.setWord(1))
}

// SetFloat64 sets z to exactly f and returns z. It returns nil if f is infinite or NaN.
func (z *Rat) SetFloat64(f float64) *Rat {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return nil
	}
	mantissa, exponent := decompose(z.num.abs, f)
	return z.setBinary(f < 0, mantissa, exponent)
}

// setBinary sets z to mantissa × 2^exponent, and keeps the memory of mantissa.
func (z *Rat) setBinary(negative bool, mantissa natural, exponent int64) *Rat {
	if exponent >= 0 {
		return z.setWhole(negative, mantissa.shiftLeft(mantissa, uint(exponent)))
	}
	common := min(mantissa.trailingZeros(), uint(-exponent))
	return z.assign(negative, mantissa.shiftRight(mantissa, common), z.den.abs.shiftLeft(naturalOne, uint(-exponent)-common))
}

// Float64 returns the float64 nearest to x, which may be infinite or a signed zero, and whether it equals x.
func (x *Rat) Float64() (f float64, exact bool) { return x.nearest(binary64) }

// Float32 is [Rat.Float64] for float32.
func (x *Rat) Float32() (f float32, exact bool) {
	wide, exact := x.nearest(binary32)
	return float32(wide), exact
}

func (x *Rat) nearest(format binaryFormat) (float64, bool) {
	quotient, exponent, inexact := binaryQuotient(nil, x.num.abs, x.denominator(), format.precision)
	f, accuracy := format.nearest(x.num.neg, quotient, exponent, inexact)
	return f, accuracy == Exact
}

// Num returns the numerator, with the sign of x. It is a part of x, not a copy.
func (x *Rat) Num() *Int { return &x.num }

// Denom returns the denominator, which is positive. It is a part of x, not a copy, unless x has never been set.
func (x *Rat) Denom() *Int {
	if len(x.den.abs) == 0 {
		return NewInt(1)
	}
	return &x.den
}

// IsInt reports whether x is a whole number.
func (x *Rat) IsInt() bool { return x.denominator().isOne() }

// Sign returns -1, 0 or +1 as x is negative, zero or positive.
func (x *Rat) Sign() int { return x.num.Sign() }

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Rat) Cmp(y *Rat) int {
	if x.num.neg != y.num.neg || x.denominator().compare(y.denominator()) == 0 {
		return x.num.Cmp(&y.num)
	}
	left, right := natural(nil).mul(x.num.abs, y.denominator()), natural(nil).mul(y.num.abs, x.denominator())
	return signOf(x.num.neg) * left.compare(right)
}

// Abs sets z to |x| and returns z.
func (z *Rat) Abs(x *Rat) *Rat {
	z.Set(x).num.neg = false
	return z
}

// Neg sets z to -x and returns z.
func (z *Rat) Neg(x *Rat) *Rat {
	z.num.Neg(&z.Set(x).num)
	return z
}

// Inv sets z to 1/x and returns z. It panics if x is 0.
func (z *Rat) Inv(x *Rat) *Rat {
	if x.Sign() == 0 {
		panic("division by zero")
	}
	z.Set(x)
	return z.assign(z.num.neg, z.den.abs, z.num.abs)
}

// Add sets z to x+y and returns z.
func (z *Rat) Add(x, y *Rat) *Rat { return z.add(x, y, y.num.neg) }

// Sub sets z to x-y and returns z.
func (z *Rat) Sub(x, y *Rat) *Rat { return z.add(x, y, !y.num.neg) }

// cancel returns x/divisor, which may be x itself.
func cancel(x, divisor natural) natural {
	if divisor.isOne() {
		return x
	}
	return natural(nil).quo(x, divisor)
}

// add looks for common factors only where they can be: in what the denominators share.
func (z *Rat) add(x, y *Rat, yNeg bool) *Rat {
	shared := gcd(x.denominator(), y.denominator())
	xOwn, yOwn := cancel(x.denominator(), shared), cancel(y.denominator(), shared)
	left, right := natural(nil).mul(x.num.abs, yOwn), natural(nil).mul(y.num.abs, xOwn)
	num, negative := signedSum(left, left, x.num.neg, right, yNeg)
	common := gcd(num, shared)
	return z.assign(negative, cancel(num, common), right.mul(xOwn, cancel(y.denominator(), common)))
}

// Mul sets z to x×y and returns z.
func (z *Rat) Mul(x, y *Rat) *Rat { return z.mul(x, y.num.neg, y.num.abs, y.denominator()) }

// Quo sets z to x/y and returns z. It panics if y is 0.
func (z *Rat) Quo(x, y *Rat) *Rat {
	if y.Sign() == 0 {
		panic("division by zero")
	}
	return z.mul(x, y.num.neg, y.denominator(), y.num.abs)
}

// mul cancels crosswise before it multiplies.
func (z *Rat) mul(x *Rat, negative bool, num, den natural) *Rat {
	down, up := gcd(x.num.abs, den), gcd(num, x.denominator())
	above := natural(nil).mul(cancel(x.num.abs, down), cancel(num, up))
	return z.assign(x.num.neg != negative, above, z.den.abs.mul(cancel(x.denominator(), up), cancel(den, down)))
}
