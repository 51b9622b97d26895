package strconv

import (
	"math"
	"math/bits"
)

// FormatFloat returns f, taken as a float of bitSize bits (32 or 64), in one of these formats:
//
//	'e', 'E'  -d.ddde±dd, with prec digits after the point
//	'f'       -ddd.ddd, with prec digits after the point
//	'g', 'G'  'e' or 'E' for large and small exponents and otherwise 'f', with at most prec significant digits
//	'x', 'X'  -0x1.hhhp±dd, with prec hexadecimal digits after the point
//	'b'       -ddddp±dd, an integer and a power of two
//
// A negative prec gives the fewest digits from which [ParseFloat] recovers f.
func FormatFloat(f float64, fmt byte, prec, bitSize int) string {
	var room [32]byte
	return string(AppendFloat(room[:0], f, fmt, prec, bitSize))
}

// FormatComplex returns "(a+bi)", with the parts as from [FormatFloat]. bitSize is 64 or 128.
func FormatComplex(c complex128, fmt byte, prec, bitSize int) string {
	if bitSize != 64 && bitSize != 128 {
		panic("invalid bitSize")
	}
	second := FormatFloat(imag(c), fmt, prec, bitSize/2)
	if second[0] != '-' && second[0] != '+' {
		second = "+" + second
	}
	return "(" + FormatFloat(real(c), fmt, prec, bitSize/2) + second + "i)"
}

// A binary is a finite magnitude: significand·2^exponent.
type binary struct {
	significand uint64
	exponent    int
}

// AppendFloat appends [FormatFloat] of f.
func AppendFloat(dst []byte, f float64, fmt byte, prec, bitSize int) []byte {
	format, encoded := &binary64, math.Float64bits(f)
	if bitSize == 32 {
		format, encoded = &binary32, uint64(math.Float32bits(float32(f)))
	} else if bitSize != 64 {
		panic("strconv: illegal AppendFloat/FormatFloat bitSize")
	}
	negative := encoded>>uint(bitSize-1) != 0
	encoded &^= 1 << uint(bitSize-1)
	switch {
	case encoded > format.infinity:
		return append(dst, "NaN"...)
	case encoded == format.infinity && negative:
		return append(dst, "-Inf"...)
	case encoded == format.infinity:
		return append(dst, "+Inf"...)
	}
	lower := fmt | caseBit
	if fmt != 'b' && fmt != 'f' && lower != 'e' && lower != 'g' && lower != 'x' {
		return append(dst, '%', fmt)
	}
	if negative {
		dst = append(dst, '-')
	}
	steps := max(int(encoded>>format.fractionBits)-1, 0)
	x := binary{encoded - uint64(steps)<<format.fractionBits, format.minExponent + steps}
	switch lower {
	case 'b':
		return appendExponent(AppendUint(dst, x.significand, 10), 'p', x.exponent, 1)
	case 'x':
		return x.appendHex(dst, fmt, prec)
	}
	if prec < 0 {
		var room [20]byte
		return x.shortest(room[:], format).appendAs(dst, fmt, prec)
	}
	return x.appendRounded(dst, fmt, prec)
}

func appendExponent(dst []byte, marker byte, exponent, minDigits int) []byte {
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	dst = append(dst, marker, sign)
	if exponent < 100 && minDigits == 2 {
		return append(dst, digitPairs[2*exponent], digitPairs[2*exponent+1])
	}
	return AppendUint(dst, uint64(exponent), 10)
}

func (x binary) appendHex(dst []byte, verb byte, precision int) []byte {
	// The leading one goes to bit 60, with fifteen digits after it.
	const fractionDigits = 15
	significand, exponent := x.significand, 0
	if length := bits.Len64(significand); length > 0 {
		significand, exponent = significand<<uint(61-length), x.exponent+length-1
	}
	if precision < 0 {
		precision = max(fractionDigits-bits.TrailingZeros64(significand)/4, 0)
	} else if dropped := 4 * (fractionDigits - precision); dropped > 0 {
		significand = roundQuarters(shiftToOdd(significand, dropped-2)) << uint(dropped)
		if significand>>61 != 0 {
			significand, exponent = significand>>1, exponent+1
		}
	}
	digits := digitChars
	if verb == 'X' {
		digits = "0123456789ABCDEF"
	}
	if dst = append(dst, '0', verb, digits[significand>>60]); precision > 0 {
		dst = append(dst, '.')
	}
	for range precision {
		significand <<= 4
		dst = append(dst, digits[significand>>60])
	}
	return appendExponent(dst, verb-'x'+'p', exponent, 2)
}

// A decimal is 0.digits·10^point. Its digits neither start nor end with a zero, so zero has none.
type decimal struct {
	digits []byte
	point  int
}

// newDecimal returns digits·10^power.
func newDecimal(digits []byte, power int) decimal {
	for len(digits) > 0 && digits[0] == '0' {
		digits = digits[1:]
	}
	point := len(digits) + power
	for len(digits) > 0 && digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}
	if len(digits) == 0 {
		point = 1
	}
	return decimal{digits, point}
}

// shortest returns the decimal with the fewest digits that rounds to x, and of those the nearest.
// As in Giulietti's Schubfach method, x is scaled so that the numbers that round to it
// span at least 1 and less than 10. They then include an integer, and at most one multiple of ten.
func (x binary) shortest(room []byte, format *floatFormat) decimal {
	if x.significand == 0 {
		return decimal{point: 1}
	}
	quarters, below, power := x.significand*4, uint64(2), log10OfPow2(x.exponent)
	if x.significand == 1<<format.fractionBits && x.exponent > format.minExponent {
		below, power = 1, log10OfThreeQuartersPow2(x.exponent) // the float below is nearer than the one above
	}
	scaler := newScaler(-power)
	excluded := x.significand & 1 // a tie goes to the even neighbour
	least := (scaler.scale(quarters-below, x.exponent) + excluded + 3) / 4
	most := (scaler.scale(quarters+2, x.exponent) - excluded) / 4
	n := most / 10 * 10
	if n < least {
		n = min(max(roundQuarters(scaler.scale(quarters, x.exponent)), least), most)
	}
	for ; n%1e4 == 0; n /= 1e4 {
		power += 4
	}
	return newDecimal(room[putDecimal(room, n):], power)
}

// appendRounded formats x in decimal with a given precision.
func (x binary) appendRounded(dst []byte, verb byte, precision int) []byte {
	const mostDigits = 17 // one more, and the two rounding bits, still fit 63 bits
	if x.significand == 0 {
		return decimal{point: 1}.appendAs(dst, verb, precision)
	}
	point := log10OfPow2(x.exponent+bits.Len64(x.significand)-1) + 1 // that of x as a decimal, or one less
	count := verbDigits(verb, precision, point)
	power := count - point
	if count > mostDigits || power > -minPower {
		return x.appendExact(dst, verb, precision)
	}
	quarters := newScaler(power).scale(x.significand, x.exponent+2)
	if verb != 'f' && quarters >= 4*powerOfTen(count) {
		quarters, power = quarters/10|sticky(quarters%10 != 0), power-1
	}
	var room [20]byte
	return newDecimal(room[putDecimal(room[:], roundQuarters(quarters)):], -power).appendAs(dst, verb, precision)
}

// verbDigits returns how many significant digits a precision asks for, from a decimal with the given point.
func verbDigits(verb byte, precision, point int) int {
	switch verb | caseBit {
	case 'e':
		return precision + 1
	case 'f':
		return precision + point
	}
	return max(precision, 1)
}

// appendExact is appendRounded by way of all the digits of x.
func (x binary) appendExact(dst []byte, verb byte, precision int) []byte {
	var words [naturalRoom]uint32
	var room [783]byte // 2^53·5^1074, in groups of nine digits
	start := newNatural(words[:0], x.significand).times(x.exponent, -x.exponent).putDigits(room[:])
	d := newDecimal(room[start:], min(x.exponent, 0))
	return d.rounded(verbDigits(verb, precision, d.point)).appendAs(dst, verb, precision)
}

// rounded returns d with at most count digits, in the same memory. A tie goes to even.
func (d decimal) rounded(count int) decimal {
	if count >= len(d.digits) {
		return d
	}
	if count < 0 {
		return decimal{point: 1}
	}
	odd := count > 0 && d.digits[count-1]&1 != 0
	if next := d.digits[count]; next > '5' || next == '5' && (odd || count+1 < len(d.digits)) {
		for count > 0 && d.digits[count-1] == '9' {
			count--
		}
		if count == 0 {
			return decimal{append(d.digits[:0], '1'), d.point + 1}
		}
		d.digits[count-1]++
	}
	return newDecimal(d.digits[:count], d.point-count)
}

// appendAs lays out a decimal that is already rounded. A negative precision shows just its digits.
func (d decimal) appendAs(dst []byte, verb byte, precision int) []byte {
	if verb|caseBit == 'g' {
		limit := max(precision, 1)
		if precision < 0 {
			limit = 6
		} else if limit > len(d.digits) && len(d.digits) >= d.point {
			limit = len(d.digits)
		}
		if exponent := d.point - 1; exponent < -4 || exponent >= limit {
			verb -= 'g' - 'e'
		} else {
			verb = 'f'
		}
		precision = -1
	}
	if verb == 'f' {
		return d.appendFixed(dst, precision)
	}
	return appendExponent(decimal{d.digits, 1}.appendFixed(dst, precision), verb, d.point-1, 2)
}

func (d decimal) appendFixed(dst []byte, precision int) []byte {
	whole := min(max(d.point, 0), len(d.digits))
	dst = appendZeros(append(dst, d.digits[:whole]...), max(d.point, 1)-whole)
	fraction, gap := d.digits[whole:], max(-d.point, 0)
	if precision < 0 {
		precision = gap + len(fraction)
	}
	if precision == 0 {
		return dst
	}
	dst = append(appendZeros(append(dst, '.'), gap), fraction...)
	return appendZeros(dst, precision-gap-len(fraction))
}

func appendZeros(dst []byte, count int) []byte {
	for range count {
		dst = append(dst, '0')
	}
	return dst
}
