// Package big does arithmetic of any precision: on integers ([Int]), fractions ([Rat])
// and binary floating-point numbers ([Float]). The zero value of each type is the number 0.
//
// An operation stores its result in its receiver, whose memory it reuses, and returns the receiver:
//
//	z.Add(x, y) // z = x + y
//
// The receiver may be an operand too. Numbers are passed by pointer and copied with Set; copying
// the struct would share its digits. Running times depend on the values, so the package does not keep secrets.
package big

// An Int is a signed integer of any size.
type Int struct {
	neg bool // never set for 0
	abs natural
}

var intOne = &Int{abs: naturalOne}

// NewInt returns a new Int with the value x.
func NewInt(x int64) *Int {
	// Small enough to inline, and of fixed size, so that a temporary stays on the stack.
	z := &Int{neg: x < 0}
	if u := uint64(max(x, -x)); wordBits == 32 && u>>32 != 0 {
		z.abs = natural{Word(u), Word(u >> 32)}
	} else if u != 0 {
		z.abs = natural{Word(u)}
	}
	return z
}

func (z *Int) assign(abs natural, negative bool) *Int {
	z.abs, z.neg = abs, negative && len(abs) > 0
	return z
}

func signOf(negative bool) int {
	if negative {
		return -1
	}
	return 1
}

func magnitude(x int64) uint64 { return uint64(max(x, -x)) }

// Set sets z to x and returns z.
func (z *Int) Set(x *Int) *Int { return z.setSigned(x, x.neg) }

// Abs sets z to |x| and returns z.
func (z *Int) Abs(x *Int) *Int { return z.setSigned(x, false) }

// Neg sets z to -x and returns z.
func (z *Int) Neg(x *Int) *Int { return z.setSigned(x, !x.neg) }

func (z *Int) setSigned(x *Int, negative bool) *Int {
	if z != x {
		z.abs = z.abs.set(x.abs)
	}
	if negative = negative && len(z.abs) > 0; z.neg != negative { // z.Set(z) must not write
		z.neg = negative
	}
	return z
}

// SetInt64 sets z to x and returns z.
func (z *Int) SetInt64(x int64) *Int { return z.assign(z.abs.setUint64(magnitude(x)), x < 0) }

// SetUint64 sets z to x and returns z.
func (z *Int) SetUint64(x uint64) *Int { return z.assign(z.abs.setUint64(x), false) }

// SetBits sets z to the unsigned number with the words abs, least significant first, and returns z. Z keeps abs.
func (z *Int) SetBits(abs []Word) *Int { return z.assign(natural(abs).trim(), false) }

// Bits returns the words of |x|, least significant first. They are x's own, not a copy.
func (x *Int) Bits() []Word { return x.abs }

// SetBytes sets z to the unsigned big-endian number in buf and returns z.
func (z *Int) SetBytes(buf []byte) *Int { return z.assign(z.abs.setBytes(buf), false) }

// Bytes returns |x| in big-endian order, without leading zeros.
func (x *Int) Bytes() []byte { return x.abs.appendBytes(make([]byte, 0, x.abs.byteLen())) }

// FillBytes fills buf with |x| in big-endian order and returns it. It panics if buf is too short.
func (x *Int) FillBytes(buf []byte) []byte {
	padding := len(buf) - x.abs.byteLen()
	if padding < 0 {
		panic("math/big: buffer too small to fit value")
	}
	clear(buf[:padding])
	return x.abs.appendBytes(buf[:padding])
}

// Int64 returns x, provided that [Int.IsInt64].
func (x *Int) Int64() int64 { return int64(x.abs.low64()) * int64(signOf(x.neg)) }

// Uint64 returns x, provided that [Int.IsUint64].
func (x *Int) Uint64() uint64 { return x.abs.low64() }

// IsInt64 reports whether x fits an int64.
func (x *Int) IsInt64() bool {
	length := x.abs.bitLen()
	return length < 64 || length == 64 && x.neg && x.abs.trailingZeros() == 63
}

// IsUint64 reports whether x fits a uint64.
func (x *Int) IsUint64() bool { return !x.neg && x.abs.bitLen() <= 64 }

// Float64 returns the float64 nearest to x, and on which side of x it lies.
func (x *Int) Float64() (float64, Accuracy) { return binary64.nearest(x.neg, x.abs, 0, false) }

// Sign returns -1, 0 or +1 as x is negative, zero or positive.
func (x *Int) Sign() int { return signOf(x.neg) * min(len(x.abs), 1) }

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Int) Cmp(y *Int) (r int) {
	if x.neg != y.neg {
		return signOf(x.neg)
	}
	return signOf(x.neg) * x.abs.compare(y.abs)
}

// CmpAbs is [Int.Cmp] for |x| and |y|.
func (x *Int) CmpAbs(y *Int) int { return x.abs.compare(y.abs) }

// signedSum adds two magnitudes with signs, in the memory of z.
func signedSum(z, x natural, xNeg bool, y natural, yNeg bool) (sum natural, negative bool) {
	switch {
	case xNeg == yNeg:
		return z.add(x, y), xNeg
	case x.compare(y) < 0:
		return z.sub(y, x), yNeg
	}
	return z.sub(x, y), xNeg
}

// Add sets z to x+y and returns z.
func (z *Int) Add(x, y *Int) *Int { return z.assign(signedSum(z.abs, x.abs, x.neg, y.abs, y.neg)) }

// Sub sets z to x-y and returns z.
func (z *Int) Sub(x, y *Int) *Int { return z.assign(signedSum(z.abs, x.abs, x.neg, y.abs, !y.neg)) }

// Mul sets z to x×y and returns z.
func (z *Int) Mul(x, y *Int) *Int { return z.assign(z.abs.mul(x.abs, y.abs), x.neg != y.neg) }

// Quo sets z to x/y rounded towards zero, as Go's operator does, and returns z.
// Like all divisions, it panics if y is 0.
func (z *Int) Quo(x, y *Int) *Int { return z.assign(z.abs.quo(x.abs, y.abs), x.neg != y.neg) }

// Rem sets z to the remainder of [Int.Quo], which has the sign of x, and returns z.
func (z *Int) Rem(x, y *Int) *Int { return z.assign(z.abs.mod(x.abs, y.abs), x.neg) }

// QuoRem sets z as [Int.Quo] does and r as [Int.Rem] does, and returns both.
func (z *Int) QuoRem(x, y, r *Int) (*Int, *Int) {
	xNeg, yNeg := x.neg, y.neg
	quotient, rest := z.abs.divide(r.abs, x.abs, y.abs)
	return z.assign(quotient, xNeg != yNeg), r.assign(rest, xNeg)
}

// Div sets z to the Euclidean quotient of x and y, the one that leaves a remainder in [0, |y|), and returns z.
func (z *Int) Div(x, y *Int) *Int {
	if !x.neg {
		return z.Quo(x, y)
	}
	z.DivMod(x, y, new(Int))
	return z
}

// Mod sets z to the remainder of [Int.Div], which is never negative, and returns z.
func (z *Int) Mod(x, y *Int) *Int {
	if !x.neg {
		return z.Rem(x, y)
	}
	new(Int).DivMod(x, y, z)
	return z
}

// DivMod sets z as [Int.Div] does and m as [Int.Mod] does, and returns both.
func (z *Int) DivMod(x, y, m *Int) (*Int, *Int) {
	if !x.neg {
		return z.QuoRem(x, y, m)
	}
	negative := !y.neg
	quotient, rest := z.abs.apartFrom(y.abs).divide(m.abs.apartFrom(y.abs), x.abs, y.abs)
	if len(rest) > 0 {
		quotient, rest = quotient.add(quotient, naturalOne), rest.sub(y.abs, rest)
	}
	return z.assign(quotient, negative), m.assign(rest, false)
}

// Sqrt sets z to the square root of x, rounded down, and returns z. It panics if x is negative.
func (z *Int) Sqrt(x *Int) *Int {
	if x.neg {
		panic("square root of negative number")
	}
	return z.assign(squareRoot(x.abs), false)
}

// MulRange sets z to the product of the integers from a to b inclusive, which is 1 if a > b, and returns z.
func (z *Int) MulRange(a, b int64) *Int {
	switch {
	case a > b:
		return z.SetInt64(1)
	case a > 0:
		return z.assign(productOf(uint64(a), uint64(b)), false)
	case b < 0:
		return z.assign(productOf(magnitude(b), magnitude(a)), (b-a)%2 == 0)
	}
	return z.SetInt64(0)
}

// Binomial sets z to the number of ways to choose k of n things, and returns z.
func (z *Int) Binomial(n, k int64) *Int {
	if k > n {
		return z.SetInt64(0)
	}
	if k = min(k, n-k); k <= 0 {
		return z.SetInt64(1)
	}
	return z.Quo(z.MulRange(n-k+1, n), new(Int).MulRange(1, k))
}
