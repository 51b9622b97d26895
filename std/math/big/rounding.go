package big

import (
	"math"
	"strconv"
)

// A RoundingMode says which neighbour a [Float] takes when a result lies between two.
type RoundingMode byte

// The rounding modes.
const (
	ToNearestEven RoundingMode = iota // the nearer; in a tie, the one with an even mantissa
	ToNearestAway                     // the nearer; in a tie, the one further from zero
	ToZero                            // truncate
	AwayFromZero                      // the one further from zero
	ToNegativeInf                     // the lower
	ToPositiveInf                     // the higher
)

// String returns the name of the mode's constant.
func (i RoundingMode) String() string {
	if i > ToPositiveInf {
		return "RoundingMode(" + strconv.Itoa(int(i)) + ")"
	}
	return [...]string{"ToNearestEven", "ToNearestAway", "ToZero", "AwayFromZero", "ToNegativeInf", "ToPositiveInf"}[i]
}

// An Accuracy says on which side of the true result a rounded one lies.
type Accuracy int8

// The accuracies.
const (
	Below Accuracy = iota - 1
	Exact
	Above
)

// String returns the name of the accuracy's constant.
func (i Accuracy) String() string {
	if i < Below || i > Above {
		return "Accuracy(" + strconv.Itoa(int(i)) + ")"
	}
	return [...]string{"Below", "Exact", "Above"}[i-Below]
}

// accuracyOf is the accuracy of a result whose magnitude was rounded up or down.
func accuracyOf(negative, up bool) Accuracy { return Accuracy(signOf(negative == up)) }

// roundOff drops the low n bits of x, which is not 0, in the memory of z. Inexact says
// that the true value is a fraction more than x; n is then at least 1.
func (z natural) roundOff(x natural, n uint, inexact, negative bool, mode RoundingMode) (natural, Accuracy) {
	lowest := x.trailingZeros()
	if lowest >= n && !inexact {
		return z.shiftRight(x, n), Exact
	}
	half, beyondHalf := x.bit(n-1) != 0, inexact || lowest < n-1
	var up bool
	switch mode {
	case ToNearestEven:
		up = half && (beyondHalf || x.bit(n) != 0)
	case ToNearestAway:
		up = half
	default:
		up = mode == AwayFromZero || mode == ToNegativeInf && negative || mode == ToPositiveInf && !negative
	}
	if z = z.shiftRight(x, n); up {
		z = z.add(z, naturalOne)
	}
	return z, accuracyOf(negative, up)
}

// binaryQuotient returns x/y as quotient × 2^exponent, truncated to more than precision bits.
func binaryQuotient(z, x, y natural, precision int64) (quotient natural, exponent int64, inexact bool) {
	shift := max(precision+1+int64(y.bitLen())-int64(x.bitLen()), 0)
	scaled := natural(nil).shiftLeft(x, uint(shift))
	quotient, rest := z.divide(scaled, scaled, y)
	return quotient, -shift, len(rest) > 0
}

// A binaryFormat is a floating-point type of the language.
type binaryFormat struct {
	precision int64
	tiniest   int64 // the exponent of its least positive number
	greatest  float64
}

var (
	binary32 = binaryFormat{24, -149, math.MaxFloat32}
	binary64 = binaryFormat{53, -1074, math.MaxFloat64}
)

// nearest rounds mantissa × 2^exponent to the format. Inexact is as for roundOff.
func (format binaryFormat) nearest(negative bool, mantissa natural, exponent int64, inexact bool) (float64, Accuracy) {
	sign, length, accuracy := float64(signOf(negative)), int64(mantissa.bitLen()), Exact
	if length == 0 {
		return math.Copysign(0, sign), Exact
	}
	if excess := max(length-format.precision, format.tiniest-exponent); excess > 0 {
		mantissa, accuracy = natural(nil).roundOff(mantissa, uint(min(excess, length+1)), inexact, negative, ToNearestEven)
		exponent += excess
	}
	f := math.Ldexp(float64(mantissa.low64()), int(min(exponent, 2000)))
	if f > format.greatest {
		f, accuracy = math.Inf(1), accuracyOf(negative, true)
	}
	return math.Copysign(f, sign), accuracy
}

// decompose returns the magnitude of the finite f as mantissa × 2^exponent, in the memory of z.
func decompose(z natural, f float64) (mantissa natural, exponent int64) {
	fraction, scale := math.Frexp(math.Abs(f))
	return z.setUint64(uint64(fraction * (1 << 53))), int64(scale) - 53
}
