package big

import (
	"errors"
	"math/bits"
	"strings"
)

// String returns x.Text('g', 10).
func (x *Float) String() string { return x.Text('g', 10) }

// Text formats x. The formats 'e', 'E', 'f', 'g', 'G' and 'x', and prec, are those of strconv.FormatFloat;
// a negative prec gives the fewest digits that identify x at its precision. Two more formats ignore prec:
//
//	'b'  ddddp±dd     a decimal mantissa of x.Prec() bits, and a power of two
//	'p'  0x.dddp±dd   a hexadecimal mantissa in [½, 1), and a power of two
//
// Any other format comes back after a percent sign.
func (x *Float) Text(format byte, prec int) string { return string(x.Append(nil, format, prec)) }

// Append appends [Float.Text] to buf.
func (x *Float) Append(buf []byte, fmt byte, prec int) []byte {
	switch {
	case x.class == infinite && x.neg:
		return append(buf, "-Inf"...)
	case x.class == infinite:
		return append(buf, "+Inf"...)
	case strings.IndexByte("eEfgGxbp", fmt) < 0:
		return append(buf, '%', fmt)
	}
	buf = appendSign(buf, x.neg)
	switch {
	case fmt == 'x':
		return x.appendHexadecimal(buf, prec)
	case fmt != 'b' && fmt != 'p':
		return x.appendDecimal(buf, fmt, prec)
	case x.class == zero:
		return append(buf, '0')
	case fmt == 'b':
		return appendExponent(x.widened(x.Prec()).appendText(buf, 10), 'p', int64(x.exp)-int64(x.prec), false)
	}
	return appendExponent(x.widened((x.MinPrec()+3)&^3).appendText(append(buf, "0x."...), 16), 'p', int64(x.exp), false)
}

// widened returns the mantissa with zeros added to make it length bits long.
func (x *Float) widened(length uint) natural {
	return natural(nil).shiftLeft(x.mant, length-x.MinPrec())
}

func (x *Float) appendHexadecimal(buf []byte, places int) []byte {
	digits, exponent := "0"+strings.Repeat("0", max(places, 0)), int64(0)
	if x.class == finite {
		if places < 0 {
			places = int(x.MinPrec()+2) / 4
		}
		fraction := Float{prec: uint32(1 + 4*places), mode: x.mode} // kept near 1, where it cannot overflow
		fraction.round(x.neg, x.mant, -int64(x.MinPrec()), false)
		digits = string(fraction.widened(fraction.Prec()).appendText(nil, 16))
		exponent = int64(x.exp) + int64(fraction.exp) - 1
	}
	if buf = append(buf, '0', 'x', digits[0]); len(digits) > 1 {
		buf = append(append(buf, '.'), digits[1:]...)
	}
	return appendExponent(buf, 'p', exponent, true)
}

// shortest returns the shortest decimal within half a unit in the last place of x.
func (x *Float) shortest(exact decimal) decimal {
	if x.class == zero {
		return exact
	}
	halves, exponent := x.widened(x.Prec()+1), int(x.exp)-int(x.prec)-1
	low := binaryToDecimal(natural(nil).sub(halves, naturalOne), exponent)
	high := binaryToDecimal(natural(nil).add(halves, naturalOne), exponent)
	return exact.shortestBetween(low, high, x.MinPrec() < x.Prec()) // ties go to an even mantissa
}

func (x *Float) appendDecimal(buf []byte, format byte, prec int) []byte {
	d := binaryToDecimal(x.mant, int(x.unit()))
	general, fixedBelow := format == 'g' || format == 'G', 6
	switch {
	case prec < 0:
		d = x.shortest(d)
	case general:
		fixedBelow = max(prec, 1)
		d = d.rounded(fixedBelow)
	case format == 'f':
		return d.rounded(d.point+prec).appendFixed(buf, prec)
	default:
		return d.rounded(1+prec).appendScientific(buf, prec, format)
	}
	if general && -4 < d.point && d.point <= fixedBelow || format == 'f' {
		return d.appendFixed(buf, len(d.digits)-d.point)
	}
	if general {
		format -= 'g' - 'e'
	}
	return d.appendScientific(buf, len(d.digits)-1, format)
}

// SetString is [Float.Parse] in base 0. It returns nil and false if s is malformed.
func (z *Float) SetString(s string) (*Float, bool) {
	f, _, err := z.Parse(s, 0)
	return f, err == nil
}

// ParseFloat is [Float.Parse] into a new Float of the given precision and mode.
func ParseFloat(s string, base int, prec uint, mode RoundingMode) (f *Float, b int, err error) {
	return new(Float).SetMode(mode).SetPrec(prec).Parse(s, base)
}

// Parse sets z to the number s, rounded, and returns z and the base of the mantissa.
// Precision 0 becomes 64. After an error f is nil and z is undefined.
//
// After an optional sign, s is "Inf", "inf", or digits with an optional point and an optional decimal
// exponent, of ten after e or of two after p. The base is 2, 8, 10 or 16. With base 0, a prefix of
// 0b, 0o or 0x chooses it, and underscores may stand between digits.
func (z *Float) Parse(s string, base int) (f *Float, b int, err error) {
	l := lexer{text: s}
	if negative := l.sign(); l.text == "Inf" || l.text == "inf" {
		return z.SetInf(negative), 0, nil
	}
	l = lexer{text: s}
	if b = z.read(&l, base); !l.done() {
		return nil, b, l.err
	}
	return z, b, nil
}

// read returns the base of the mantissa.
func (z *Float) read(l *lexer, base int) int {
	x := l.scientific(nil, base)
	z.defaultPrec(64)
	exp := x.twos + int64(x.mantissa.bitLen())
	switch count := magnitude(x.fives); {
	case l.err != nil || len(x.mantissa) == 0:
		z.setSpecial(zero, x.negative, Exact)
	case exp < MinExp || exp > MaxExp:
		l.fail(errors.New("exponent overflow"))
	case count == 0:
		z.round(x.negative, x.mantissa, x.twos, false)
	default:
		scaled := new(Float).SetPrec(MaxPrec).round(x.negative, x.mantissa, x.twos, false)
		// An exact result needs a power no longer than z or the mantissa. Longer ones are approximated.
		factor := powerOfFive(count, max(z.Prec(), scaled.MinPrec(), 4000)+128)
		if x.fives > 0 {
			z.Mul(scaled, factor)
		} else {
			z.Quo(scaled, factor)
		}
	}
	return x.base
}

func powerOfFive(n uint64, prec uint) *Float {
	result, five := new(Float).SetPrec(prec).SetInt64(1), new(Float).SetInt64(5)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		result.Mul(result, result)
		if n>>i&1 != 0 {
			result.Mul(result, five)
		}
	}
	return result
}
