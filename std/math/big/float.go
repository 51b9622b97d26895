package big

import (
	"cmp"
	"math"
)

// The limits of a [Float].
const (
	MinExp  = math.MinInt32  // the least exponent, as MantExp returns it
	MaxExp  = math.MaxInt32  // the greatest
	MaxPrec = math.MaxUint32 // in bits; memory runs out sooner
)

// A Float is a binary floating-point number of any precision: finite, ±0 or ±Inf, but never NaN.
//
// Each Float has a precision and a rounding mode, to which an operation rounds the exact result
// that it stores there, and remembers the [Accuracy] of that rounding. A Float of precision 0,
// such as the zero value, first takes on the greatest precision among the operands.
// There are no subnormal numbers: results beyond [MinExp] and [MaxExp] become ±0 and ±Inf.
type Float struct {
	prec     uint32
	mode     RoundingMode
	accuracy Accuracy
	class    class
	neg      bool

	// A finite number is mant × 2^(exp - mant.bitLen()). Mant is odd, so short numbers
	// stay short at any precision.
	mant natural
	exp  int32
}

// The classes are in the order of magnitude, and their numbers are part of the gob encoding.
type class byte

const (
	zero class = iota
	finite
	infinite
)

// An ErrNaN is the panic of an operation that has no meaningful result, such as 0/0.
type ErrNaN struct{ msg string }

// Error describes the operation.
func (err ErrNaN) Error() string { return err.msg }

// NewFloat returns a new Float with the value x and a precision of 53. It panics with [ErrNaN] for NaN.
func NewFloat(x float64) *Float {
	if x != x {
		panic(ErrNaN{"NewFloat(NaN)"})
	}
	return new(Float).SetFloat64(x)
}

// unit returns the exponent of the lowest bit of a finite number.
func (x *Float) unit() int64 { return int64(x.exp) - int64(x.mant.bitLen()) }

func (z *Float) defaultPrec(prec uint32) {
	if z.prec == 0 {
		z.prec = prec
	}
}

func (z *Float) setSpecial(c class, negative bool, accuracy Accuracy) *Float {
	z.class, z.neg, z.accuracy, z.mant, z.exp = c, negative, accuracy, z.mant[:0], 0
	return z
}

// round sets z to mant × 2^unit in its precision and mode. Mant may be z's own. Inexact says that
// the true value is a fraction of a unit more; mant is then longer than the precision.
func (z *Float) round(negative bool, mant natural, unit int64, inexact bool) *Float {
	if len(mant) == 0 {
		return z.setSpecial(zero, negative, Exact)
	}
	z.accuracy = Exact
	if excess := int64(mant.bitLen()) - int64(z.prec); excess > 0 {
		z.mant, z.accuracy = z.mant.roundOff(mant, uint(excess), inexact, negative, z.mode)
		mant, unit = z.mant, unit+excess
	}
	exp := unit + int64(mant.bitLen())
	switch {
	case exp > MaxExp:
		return z.setSpecial(infinite, negative, accuracyOf(negative, true))
	case exp < MinExp || len(mant) == 0:
		return z.setSpecial(zero, negative, accuracyOf(negative, false))
	}
	z.class, z.neg, z.mant, z.exp = finite, negative, z.mant.shiftRight(mant, mant.trailingZeros()), int32(exp)
	return z
}

// Prec tells how many bits a result stored in x may keep.
func (x *Float) Prec() uint { return uint(x.prec) }

// MinPrec tells how many of them the present value needs: none if it is zero or infinite.
func (x *Float) MinPrec() uint { return uint(x.mant.bitLen()) }

// Mode tells how results stored in x are rounded.
func (x *Float) Mode() RoundingMode { return x.mode }

// Acc tells on which side of the true result the last operation left x.
func (x *Float) Acc() Accuracy { return x.accuracy }

// SetPrec sets the precision of z, at most [MaxPrec], rounds z to it, and returns z.
// Precision 0 makes a finite number ±0.
func (z *Float) SetPrec(prec uint) *Float {
	if z.prec = uint32(min(prec, MaxPrec)); z.prec == 0 && z.class == finite {
		return z.setSpecial(zero, z.neg, accuracyOf(z.neg, false))
	}
	return z.setSigned(z, z.neg)
}

// SetMode sets the rounding mode of z, marks z as exact, and returns it.
func (z *Float) SetMode(mode RoundingMode) *Float {
	z.mode, z.accuracy = mode, Exact
	return z
}

// Sign returns -1, 0 or +1 as x is negative, ±0 or positive.
func (x *Float) Sign() int { return signOf(x.neg) * int(min(x.class, finite)) }

// Signbit reports whether x is negative or -0.
func (x *Float) Signbit() bool { return x.neg }

// IsInf reports whether x is ±Inf.
func (x *Float) IsInf() bool { return x.class == infinite }

// IsInt reports whether x is a whole number. Infinities are not.
func (x *Float) IsInt() bool { return x.class != infinite && x.unit() >= 0 }

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y. The two zeros are equal.
func (x *Float) Cmp(y *Float) int {
	if x.Sign() != y.Sign() {
		return cmp.Compare(x.Sign(), y.Sign())
	}
	order := cmp.Or(cmp.Compare(x.class, y.class), cmp.Compare(x.exp, y.exp))
	if order == 0 {
		a, b := align(x.mant, y.mant, x.unit()-y.unit())
		order = a.compare(b)
	}
	return order * x.Sign()
}

// align brings two mantissas to the lower of their units; that of x exceeds that of y by gap.
func align(x, y natural, gap int64) (natural, natural) {
	switch {
	case gap > 0:
		return natural(nil).shiftLeft(x, uint(gap)), y
	case gap < 0:
		return x, natural(nil).shiftLeft(y, uint(-gap))
	}
	return x, y
}

// Set sets z to x, rounded, and returns z.
func (z *Float) Set(x *Float) *Float { return z.setSigned(x, x.neg) }

func (z *Float) setSigned(x *Float, negative bool) *Float {
	if z.defaultPrec(x.prec); x.class != finite {
		return z.setSpecial(x.class, negative, Exact)
	}
	return z.round(negative, x.mant, x.unit(), false)
}

// Copy makes z the same as x in value, precision, mode and accuracy, and returns z.
func (z *Float) Copy(x *Float) *Float {
	if z != x {
		mant := z.mant.set(x.mant)
		*z = *x
		z.mant = mant
	}
	return z
}

// Abs rounds x into z, drops the sign, and returns z.
func (z *Float) Abs(x *Float) *Float {
	z.Set(x).neg = false
	return z
}

// Neg rounds x into z, flips the sign, and returns z.
func (z *Float) Neg(x *Float) *Float {
	negative := !x.neg
	z.Set(x).neg = negative
	return z
}

// SetInf sets z to -Inf if signbit is set and to +Inf otherwise, and returns z.
func (z *Float) SetInf(signbit bool) *Float { return z.setSpecial(infinite, signbit, Exact) }

// MantExp returns the exp for which x = mant × 2^exp with ½ <= |mant| < 1, or 0 for ±0 and ±Inf.
// Unless mant is nil it receives the mantissa, with the precision and mode of x.
func (x *Float) MantExp(mant *Float) (exp int) {
	exp = int(x.exp)
	if mant != nil {
		mant.Copy(x).exp = 0
	}
	return exp
}

// SetMantExp sets z to mant × 2^exp, with the precision and mode of mant, and returns z.
func (z *Float) SetMantExp(mant *Float, exp int) *Float {
	if z.Copy(mant).class != finite {
		return z
	}
	return z.round(z.neg, z.mant, z.unit()+min(max(int64(exp), -1<<60), 1<<60), false)
}

// Add sets z to x+y, rounded, and returns z. It panics with [ErrNaN] for opposite infinities.
func (z *Float) Add(x, y *Float) *Float {
	return z.add(x, y, y.neg, "addition of infinities with opposite signs")
}

// Sub sets z to x-y, rounded, and returns z. It panics with [ErrNaN] for equal infinities.
func (z *Float) Sub(x, y *Float) *Float {
	return z.add(x, y, !y.neg, "subtraction of infinities with equal signs")
}

func (z *Float) undefined(operation string) ErrNaN {
	z.setSpecial(zero, false, Exact)
	return ErrNaN{operation}
}

func (z *Float) add(x, y *Float, yNeg bool, operation string) *Float {
	z.defaultPrec(max(x.prec, y.prec))
	xNeg := x.neg
	if y.class > x.class || y.class == x.class && y.exp > x.exp {
		x, y, xNeg, yNeg = y, x, yNeg, xNeg
	}
	switch {
	case y.class == infinite && xNeg != yNeg:
		panic(z.undefined(operation))
	case x.class == zero:
		return z.setSpecial(zero, xNeg && yNeg, Exact)
	case x.class != finite || y.class != finite:
		return z.setSigned(x, xNeg)
	}
	// A y far below both x and the rounding place acts like any other such y, so it need not be shifted that far.
	small, smallUnit := y.mant, y.unit()
	if floor := min(x.unit(), int64(x.exp)-int64(z.prec)) - 3; int64(y.exp) < floor {
		small, smallUnit = naturalOne, floor
	}
	unit := min(x.unit(), smallUnit)
	a, b := align(x.mant, small, x.unit()-smallUnit)
	sum, negative := signedSum(z.mant, a, xNeg, b, yNeg)
	if z.mant = sum; len(sum) == 0 {
		negative = z.mode == ToNegativeInf
	}
	return z.round(negative, sum, unit, false)
}

// Mul sets z to x×y, rounded, and returns z. It panics with [ErrNaN] for zero times infinity.
func (z *Float) Mul(x, y *Float) *Float {
	z.defaultPrec(max(x.prec, y.prec))
	negative := x.neg != y.neg
	switch least, most := min(x.class, y.class), max(x.class, y.class); {
	case least == zero && most == infinite:
		panic(z.undefined("multiplication of zero with infinity"))
	case least == zero:
		return z.setSpecial(zero, negative, Exact)
	case most == infinite:
		return z.SetInf(negative)
	}
	unit := x.unit() + y.unit()
	z.mant = z.mant.mul(x.mant, y.mant)
	return z.round(negative, z.mant, unit, false)
}

// Quo sets z to x/y, rounded, and returns z. It panics with [ErrNaN] for two zeros or two infinities.
func (z *Float) Quo(x, y *Float) *Float {
	z.defaultPrec(max(x.prec, y.prec))
	negative := x.neg != y.neg
	switch {
	case x.class < y.class:
		return z.setSpecial(zero, negative, Exact)
	case x.class > y.class:
		return z.SetInf(negative)
	case x.class != finite:
		panic(z.undefined("division of zero by zero or infinity by infinity"))
	}
	return z.setQuotient(negative, x.mant, y.mant, x.unit()-y.unit())
}

// setQuotient sets z to x/y × 2^unit.
func (z *Float) setQuotient(negative bool, x, y natural, unit int64) *Float {
	quotient, exponent, inexact := binaryQuotient(z.mant, x, y, int64(z.prec))
	z.mant = quotient
	return z.round(negative, quotient, unit+exponent, inexact)
}

// Sqrt sets z to the square root of x, rounded, and returns z. It panics with [ErrNaN] if x is below 0.
func (z *Float) Sqrt(x *Float) *Float {
	if z.defaultPrec(x.prec); x.Sign() < 0 {
		panic(ErrNaN{"square root of negative operand"})
	}
	if x.class != finite {
		return z.Set(x)
	}
	shift := max(2*int64(z.prec)+2-int64(x.mant.bitLen()), 0)
	shift += (x.unit() - shift) & 1
	square := natural(nil).shiftLeft(x.mant, uint(shift))
	root := squareRoot(square)
	return z.round(false, root, (x.unit()-shift)/2, natural(nil).mul(root, root).compare(square) != 0)
}
