package bits

// Add returns x+y+carry and the carry out of it. Carry must be 0 or 1.
// Its running time does not depend on the values.
func Add(x, y, carry uint) (sum, carryOut uint) { return add(x, y, carry, UintSize) }

// Add32 is [Add] for uint32.
func Add32(x, y, carry uint32) (sum, carryOut uint32) { return add(x, y, carry, 32) }

// Add64 is [Add] for uint64.
func Add64(x, y, carry uint64) (sum, carryOut uint64) { return add(x, y, carry, 64) }

type word interface{ uint | uint32 | uint64 }

// Where the top bits of x and y agree they are the carry; elsewhere it is the opposite of the sum's.
func add[W word](x, y, carry W, width uint) (sum, carryOut W) {
	sum = x + y + carry
	return sum, (x&y | (x^y)&^sum) >> (width - 1)
}

// Sub returns x-y-borrow and the borrow out of it. Borrow must be 0 or 1.
// Its running time does not depend on the values.
func Sub(x, y, borrow uint) (diff, borrowOut uint) { return subtract(x, y, borrow, UintSize) }

// Sub32 is [Sub] for uint32.
func Sub32(x, y, borrow uint32) (diff, borrowOut uint32) { return subtract(x, y, borrow, 32) }

// Sub64 is [Sub] for uint64.
func Sub64(x, y, borrow uint64) (diff, borrowOut uint64) { return subtract(x, y, borrow, 64) }

func subtract[W word](x, y, borrow W, width uint) (diff, borrowOut W) {
	diff = x - y - borrow
	return diff, (y&^x | diff&^(x^y)) >> (width - 1)
}

// Mul returns both halves of the full product of x and y.
// Its running time does not depend on the values.
func Mul(x, y uint) (hi, lo uint) {
	if UintSize == 64 {
		high, low := Mul64(uint64(x), uint64(y))
		return uint(high), uint(low)
	}
	return multiplyHigh(x, y, 16), x * y
}

// Mul32 is [Mul] for uint32.
func Mul32(x, y uint32) (hi, lo uint32) { return uint32(uint64(x) * uint64(y) >> 32), x * y }

// Mul64 is [Mul] for uint64.
func Mul64(x, y uint64) (hi, lo uint64) { return multiplyHigh(x, y, 32), x * y }

// multiplyHigh does long multiplication with digits of half a word.
func multiplyHigh[W word](x, y W, half uint) W {
	digit := W(1)<<half - 1
	upper := (x>>half)*(y&digit) + (x&digit)*(y&digit)>>half
	lower := (x&digit)*(y>>half) + upper&digit
	return (x>>half)*(y>>half) + upper>>half + lower>>half
}

// An arithmeticError is a runtime.Error. The runtime imports this package, so it cannot supply one.
type arithmeticError string

func (e arithmeticError) Error() string { return "runtime error: " + string(e) }
func (e arithmeticError) RuntimeError() {}

func badDivision(byZero bool) error {
	if byZero {
		return arithmeticError("integer divide by zero")
	}
	return arithmeticError("integer overflow")
}

// Div divides the double word hi:lo by y. It panics if y is 0, or if y <= hi, for then the quotient would not fit.
func Div(hi, lo, y uint) (quo, rem uint) {
	if UintSize == 64 {
		q, r := Div64(uint64(hi), uint64(lo), uint64(y))
		return uint(q), uint(r)
	}
	q, r := Div32(uint32(hi), uint32(lo), uint32(y))
	return uint(q), uint(r)
}

// Div32 is [Div] for uint32.
func Div32(hi, lo, y uint32) (quo, rem uint32) {
	if hi >= y {
		panic(badDivision(y == 0))
	}
	quo = uint32((uint64(hi)<<32 | uint64(lo)) / uint64(y))
	return quo, lo - quo*y
}

// Div64 is [Div] for uint64.
func Div64(hi, lo, y uint64) (quo, rem uint64) {
	if hi >= y {
		panic(badDivision(y == 0))
	}
	shift := uint(LeadingZeros64(y))
	rem = hi<<shift | lo>>(64-shift)
	upper, rem := divideStep(rem, lo<<shift>>32, y<<shift)
	lower, rem := divideStep(rem, lo<<shift&(1<<32-1), y<<shift)
	return upper<<32 | lower, rem >> shift
}

// divideStep divides rem<<32|digit by y, where rem < y and the top bit of y is set.
// Dividing by the top half of y overestimates the quotient by at most 2.
func divideStep(rem, digit, y uint64) (quo, next uint64) {
	quo = min(rem/(y>>32), 1<<32-1)
	productHigh, productLow := Mul64(quo, y)
	next, borrow := Sub64(rem<<32|digit, productLow, 0)
	for deficit := rem>>32 - productHigh - borrow; deficit != 0; quo-- {
		var carry uint64
		next, carry = Add64(next, y, 0)
		deficit += carry
	}
	return quo, next
}

// Rem returns the remainder of the double word hi:lo by y, however large the quotient. It panics if y is 0.
func Rem(hi, lo, y uint) uint {
	_, rem := Div(hi%y, lo, y)
	return rem
}

// Rem32 is [Rem] for uint32.
func Rem32(hi, lo, y uint32) uint32 {
	_, rem := Div32(hi%y, lo, y)
	return rem
}

// Rem64 is [Rem] for uint64.
func Rem64(hi, lo, y uint64) uint64 {
	_, rem := Div64(hi%y, lo, y)
	return rem
}
