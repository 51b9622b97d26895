package constant

import (
	"math/big"
	"math/bits"
	"slices"
)

// BoolVal returns the value of a Bool, or false for Unknown.
func BoolVal(x Value) bool {
	b, ok := x.(boolean)
	if !ok {
		requireUnknown(x, "a Bool")
	}
	return bool(b)
}

// StringVal returns the value of a String, or "" for Unknown.
func StringVal(x Value) string {
	if t, ok := x.(*text); ok {
		return t.value()
	}
	requireUnknown(x, "a String")
	return ""
}

// Int64Val returns the value of an Int and whether it fits. Unknown gives 0 and false.
func Int64Val(x Value) (int64, bool) {
	switch x := x.(type) {
	case small:
		return int64(x), true
	case unknown:
		return 0, false
	}
	return asInt(x).Int64(), false
}

// Uint64Val is [Int64Val] for uint64.
func Uint64Val(x Value) (uint64, bool) {
	switch x := x.(type) {
	case small:
		return uint64(x), x >= 0
	case unknown:
		return 0, false
	}
	n := asInt(x)
	return n.Uint64(), n.IsUint64()
}

// Float64Val returns the float64 nearest to an Int or Float, and whether it is exact.
// Unknown gives 0 and false.
func Float64Val(x Value) (float64, bool) {
	if n, ok := x.(small); ok && -1<<53 <= n && n <= 1<<53 {
		return float64(n), true
	}
	switch x.form() {
	case formSmall, formLarge, formFraction:
		return asRat(x).Float64()
	case formRounded:
		f, accuracy := asFloat(x).Float64()
		return f, accuracy == big.Exact
	}
	requireUnknown(x, "a Float")
	return 0, false
}

// Float32Val is [Float64Val] for float32.
func Float32Val(x Value) (float32, bool) {
	if n, ok := x.(small); ok && -1<<24 <= n && n <= 1<<24 {
		return float32(n), true
	}
	switch x.form() {
	case formSmall, formLarge, formFraction:
		return asRat(x).Float32()
	case formRounded:
		f, accuracy := asFloat(x).Float32()
		return f, accuracy == big.Exact
	}
	requireUnknown(x, "a Float")
	return 0, false
}

// Val returns what x holds: a bool, a string, an int64 or *big.Int, or a *big.Rat or *big.Float.
// For Complex and Unknown it returns nil.
func Val(x Value) any {
	switch x := x.(type) {
	case rounded:
		return x.f
	case fraction:
		return x.r
	case large:
		return x.n
	case small:
		return int64(x)
	case *text:
		return x.value()
	case boolean:
		return bool(x)
	}
	return nil
}

// BitLen returns the length in bits of the magnitude of an Int, or 0 for Unknown.
func BitLen(x Value) int {
	switch x := x.(type) {
	case small:
		return bits.Len64(x.magnitude())
	case unknown:
		return 0
	}
	return asInt(x).BitLen()
}

func (n small) magnitude() uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// Sign returns -1, 0 or +1 by the sign of a number. For a Complex, only whether the
// result is 0 means anything. Unknown gives 1, so that it is safe as a divisor.
func Sign(x Value) int {
	switch x := x.(type) {
	case small:
		return int(min(max(x, -1), 1))
	case pair:
		return Sign(x.re) | Sign(x.im)
	case rounded:
		return x.f.Sign()
	case fraction:
		return x.r.Sign()
	case large:
		return x.n.Sign()
	}
	requireUnknown(x, "numeric")
	return 1
}

// Bytes returns the magnitude of an Int, least significant byte first, without padding.
func Bytes(x Value) []byte {
	bytes := asInt(x).Bytes()
	slices.Reverse(bytes)
	return bytes
}

// exactRat returns x as a fraction, or nil if it is Unknown or too extreme for one.
func exactRat(x Value) *big.Rat {
	switch x.form() {
	case formSmall, formLarge, formFraction:
		return asRat(x)
	case formRounded:
		if f := asFloat(x); isModerate(f) {
			r, _ := f.Rat(nil)
			return r
		}
	default:
		requireUnknown(x, "Int or Float")
	}
	return nil
}

// Num returns the numerator of an Int or Float, with its sign.
// It is Unknown if x is, or if x is too large or small to be a fraction.
func Num(x Value) Value {
	if r := exactRat(x); r != nil {
		return fromInt(r.Num())
	}
	return unknown{}
}

// Denom returns the positive denominator that goes with [Num].
func Denom(x Value) Value {
	if r := exactRat(x); r != nil {
		return fromInt(r.Denom())
	}
	return unknown{}
}

// Real returns the real part of a number.
func Real(x Value) Value {
	if p, ok := x.(pair); ok {
		return p.re
	}
	if x.form() < formSmall {
		requireUnknown(x, "numeric")
	}
	return x
}

// Imag returns the imaginary part of a number.
func Imag(x Value) Value {
	if p, ok := x.(pair); ok {
		return p.im
	}
	if x.form() < formSmall {
		requireUnknown(x, "numeric")
		return x
	}
	return small(0)
}

// ToInt returns x as an Int if it is a whole number, and Unknown otherwise.
func ToInt(x Value) Value {
	switch v := x.(type) {
	case small, large:
		return x
	case fraction:
		if v.r.IsInt() {
			return fromInt(v.r.Num())
		}
	case rounded:
		return nearlyWhole(v.f)
	case pair:
		return ToInt(ToFloat(x))
	}
	return unknown{}
}

// nearlyWhole returns the integer that f equals, allowing for rounding errors in its last bits.
func nearlyWhole(f *big.Float) Value {
	const noise = 4 // bits
	if !isModerate(f) {
		return unknown{}
	}
	candidates := []*big.Float{
		f,
		new(big.Float).SetPrec(precision - noise).SetMode(big.ToZero).Set(f),
		new(big.Float).SetPrec(precision - noise).SetMode(big.AwayFromZero).Set(f),
	}
	for _, candidate := range candidates {
		if n, accuracy := candidate.Int(nil); accuracy == big.Exact {
			return fromInt(n)
		}
	}
	return unknown{}
}

// ToFloat returns x as a Float if it is a real number, and Unknown otherwise.
func ToFloat(x Value) Value {
	switch x.form() {
	case formSmall, formLarge:
		return fromRat(asRat(x))
	case formFraction, formRounded:
		return x
	case formComplex:
		if Sign(Imag(x)) == 0 {
			return ToFloat(Real(x))
		}
	}
	return unknown{}
}

// ToComplex returns x as a Complex if it is a number, and Unknown otherwise.
func ToComplex(x Value) Value {
	if x.form() < formSmall {
		return unknown{}
	}
	return pair{Real(x), Imag(x)}
}
