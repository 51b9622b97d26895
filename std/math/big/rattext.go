package big

import "strings"

// Rat.SetString refuses exponents beyond these, since a few bytes could ask for any amount of memory.
const (
	maxRatFives = 1e6
	maxRatTwos  = 1e7
)

// SetString sets z to the number s and returns z and true. If s is malformed, or its exponent
// is beyond a million digits or so, it returns nil and false, and z is undefined.
//
// S is either a/b with integers as in Go, of which only a may have a sign, or a number as [Float.Parse] reads it in base 0.
func (z *Rat) SetString(s string) (*Rat, bool) {
	l := lexer{text: s}
	if strings.Contains(s, "/") {
		var num Int
		if num.read(&l, 0); !l.accept('/') {
			return nil, false
		}
		n := l.numeral(0, false)
		if den := natural(nil).setDigits(n.digits, n.base); l.done() && len(den) > 0 {
			return z.reduce(num.neg, num.abs, den), true
		}
		return nil, false
	}

	x := l.scientific(nil, 0)
	switch {
	case !l.done():
		return nil, false
	case len(x.mantissa) == 0:
		return z.SetInt64(0), true
	case magnitude(x.fives) > maxRatFives || magnitude(x.twos) > maxRatTwos:
		return nil, false
	}
	part := func(fives, twos int64) natural {
		return natural(nil).shiftLeft(wordPower(5, int(max(fives, 0))), uint(max(twos, 0)))
	}
	return z.reduce(x.negative, x.mantissa.mul(x.mantissa, part(x.fives, x.twos)), part(-x.fives, -x.twos)), true
}

// String returns x as "a/b", even if b is 1.
func (x *Rat) String() string {
	return x.num.String() + "/" + string(x.denominator().appendText(nil, 10))
}

// RatString returns x as "a/b", or as "a" if b is 1.
func (x *Rat) RatString() string {
	if x.IsInt() {
		return x.num.String()
	}
	return x.String()
}

// FloatString returns x in decimal with prec digits after the point. A tie rounds away from zero.
func (x *Rat) FloatString(prec int) string {
	prec = max(prec, 0)
	scaled, rest := natural(nil).divide(nil, natural(nil).mul(x.num.abs, wordPower(10, prec)), x.denominator())
	if rest.add(rest, rest).compare(x.denominator()) >= 0 {
		scaled = scaled.add(scaled, naturalOne)
	}
	return string(newDecimal(scaled, -prec).appendFixed(appendSign(nil, x.num.neg), prec))
}

// FloatPrec returns how many decimal digits x has after the point before it ends or starts to repeat,
// and whether it ends: 1/4 gives 2 and true, and 1/6 gives 1 and false.
func (x *Rat) FloatPrec() (n int, exact bool) {
	odd, twos := splitTwos(natural(nil).set(x.denominator()))
	rest, fives := removeFactor(odd, natural{5})
	return max(int(twos), fives), rest.isOne()
}

// removeFactor divides x by factor as often as it can, and counts. Squaring the factor makes that quick.
func removeFactor(x, factor natural) (rest natural, count int) {
	quotient, remainder := natural(nil).divide(nil, x, factor)
	if len(remainder) > 0 {
		return x, 0
	}
	rest, pairs := removeFactor(quotient, natural(nil).mul(factor, factor))
	if quotient, remainder = natural(nil).divide(nil, rest, factor); len(remainder) == 0 {
		return quotient, 2*pairs + 2
	}
	return rest, 2*pairs + 1
}
