package big

import "math"

// SetInt sets z to x, rounded, and returns z. Precision 0 becomes enough for x, and at least 64.
func (z *Float) SetInt(x *Int) *Float {
	z.defaultPrec(uint32(max(x.BitLen(), 64)))
	return z.round(x.neg, x.abs, 0, false)
}

// SetInt64 sets z to x, rounded, and returns z. Precision 0 becomes 64.
func (z *Float) SetInt64(x int64) *Float { return z.setWhole(x < 0, magnitude(x)) }

// SetUint64 sets z to x, rounded, and returns z. Precision 0 becomes 64.
func (z *Float) SetUint64(x uint64) *Float { return z.setWhole(false, x) }

func (z *Float) setWhole(negative bool, x uint64) *Float {
	z.defaultPrec(64)
	z.mant = z.mant.setUint64(x)
	return z.round(negative, z.mant, 0, false)
}

// SetFloat64 sets z to x, rounded, and returns z. Precision 0 becomes 53. It panics with [ErrNaN] for NaN.
func (z *Float) SetFloat64(x float64) *Float {
	z.defaultPrec(53)
	if x != x {
		panic(ErrNaN{"Float.SetFloat64(NaN)"})
	}
	if math.IsInf(x, 0) {
		return z.SetInf(x < 0)
	}
	mant, unit := decompose(z.mant, x)
	z.mant = mant
	return z.round(math.Signbit(x), mant, unit, false)
}

// SetRat sets z to x, rounded, and returns z. Precision 0 becomes enough for
// the numerator and for the denominator, and at least 64.
func (z *Float) SetRat(x *Rat) *Float {
	if x.IsInt() {
		return z.SetInt(&x.num)
	}
	z.defaultPrec(uint32(max(x.num.BitLen(), x.den.BitLen(), 64)))
	return z.setQuotient(x.num.neg, x.num.abs, x.den.abs, 0)
}

// Int returns x rounded towards zero, in z unless that is nil, and its accuracy. For ±Inf it returns nil.
func (x *Float) Int(z *Int) (*Int, Accuracy) {
	if x.class == infinite {
		return nil, accuracyOf(x.neg, false)
	}
	if z == nil {
		z = new(Int)
	}
	if unit := x.unit(); unit < 0 {
		return z.assign(z.abs.shiftRight(x.mant, uint(-unit)), x.neg), accuracyOf(x.neg, false)
	}
	return z.assign(z.abs.shiftLeft(x.mant, uint(x.unit())), x.neg), Exact
}

// Int64 returns x rounded towards zero and limited to the range of int64, and its accuracy.
func (x *Float) Int64() (int64, Accuracy) {
	if x.class != infinite && x.exp <= 64 {
		if whole, accuracy := x.Int(new(Int)); whole.IsInt64() {
			return whole.Int64(), accuracy
		}
	}
	if x.neg {
		return math.MinInt64, Above
	}
	return math.MaxInt64, Below
}

// Uint64 returns x rounded towards zero and limited to the range of uint64, and its accuracy.
func (x *Float) Uint64() (uint64, Accuracy) {
	switch {
	case x.Sign() < 0:
		return 0, Above
	case x.class == infinite || x.exp > 64:
		return math.MaxUint64, Below
	}
	whole, accuracy := x.Int(new(Int))
	return whole.Uint64(), accuracy
}

// Rat returns x exactly, in z unless that is nil. For ±Inf it returns nil, and an accuracy that is not Exact.
func (x *Float) Rat(z *Rat) (*Rat, Accuracy) {
	if x.class == infinite {
		return nil, accuracyOf(x.neg, false)
	}
	if z == nil {
		z = new(Rat)
	}
	return z.setBinary(x.neg, z.num.abs.set(x.mant), x.unit()), Exact
}

// Float64 returns the float64 nearest to x, which may be ±0 or ±Inf, and its accuracy.
func (x *Float) Float64() (float64, Accuracy) { return x.nearest(binary64) }

// Float32 is [Float.Float64] for float32.
func (x *Float) Float32() (float32, Accuracy) {
	wide, accuracy := x.nearest(binary32)
	return float32(wide), accuracy
}

func (x *Float) nearest(format binaryFormat) (float64, Accuracy) {
	if x.class == infinite {
		return math.Inf(x.Sign()), Exact
	}
	return format.nearest(x.neg, x.mant, x.unit(), false)
}
