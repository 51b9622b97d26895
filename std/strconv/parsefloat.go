package strconv

import (
	"math"
	"math/bits"
)

// A floatFormat describes an IEEE 754 binary format. A finite value is an integer significand times 2^exponent.
type floatFormat struct {
	fractionBits uint
	minExponent  int // that of the subnormal numbers
	infinity     uint64
}

var (
	binary32 = floatFormat{23, -149, 0xFF << 23}
	binary64 = floatFormat{52, -1074, 0x7FF << 52}
)

// nearest returns the encoding of x·2^exponent, where x may have been rounded to odd with two bits to spare.
func (f *floatFormat) nearest(x uint64, exponent int) uint64 {
	if x == 0 {
		return 0
	}
	final := max(exponent+bits.Len64(x)-int(f.fractionBits)-1, f.minExponent)
	if final > -f.minExponent {
		return f.infinity
	}
	// The leading bit of a normal significand adds one to the exponent field, and so does a carry out of it.
	significand := roundQuarters(shiftToOdd(x, final-exponent-2))
	return min(uint64(final-f.minExponent)<<f.fractionBits+significand, f.infinity)
}

// ParseFloat returns the float of bitSize bits (32, or else 64) nearest to s, with ties going to even.
// It accepts Go's decimal and hexadecimal literals with an optional sign, and in any case "NaN", "Inf" and "Infinity".
// A number too large for the format gives an infinity and [ErrRange].
func ParseFloat(s string, bitSize int) (float64, error) {
	x, rest, cause := parseFloatPrefix(s, bitSize)
	if rest != "" {
		x, cause = 0, ErrSyntax
	}
	return x, failure("ParseFloat", s, cause)
}

// ParseComplex parses "N", "Ni" or "N±Ni", perhaps in parentheses, where each N is as for [ParseFloat].
// The parts are rounded to fit a complex64 if bitSize is 64.
func ParseComplex(s string, bitSize int) (complex128, error) {
	inner, partSize := s, 64
	if bitSize == 64 {
		partSize = 32
	}
	if len(s) >= 2 && s[0] == '(' && s[len(s)-1] == ')' {
		inner = s[1 : len(s)-1]
	}
	first, rest, cause := parseFloatPrefix(inner, partSize)
	switch {
	case cause == ErrSyntax:
	case rest == "":
		return complex(first, 0), failure("ParseComplex", s, cause)
	case rest == "i":
		return complex(0, first), failure("ParseComplex", s, cause)
	case rest[0] == '+' || rest[0] == '-':
		if rest[0] == '+' && len(rest) > 1 && rest[1] != '+' {
			rest = rest[1:] // NaN takes no sign
		}
		second, rest, secondCause := parseFloatPrefix(rest, partSize)
		if secondCause != nil {
			cause = secondCause
		}
		if rest == "i" && cause != ErrSyntax {
			return complex(first, second), failure("ParseComplex", s, cause)
		}
	}
	return 0, failure("ParseComplex", s, ErrSyntax)
}

// parseFloatPrefix parses the number that s starts with.
func parseFloatPrefix(s string, bitSize int) (x float64, rest string, cause error) {
	unsigned, negative := cutSign(s)
	n := numeral{text: unsigned}
	if size := n.scan(); size > 0 {
		x, rest = n.value(bitSize), unsigned[size:]
		if x > math.MaxFloat64 {
			cause = ErrRange
		}
	} else if after, ok := cutWord(unsigned, "inf"); ok {
		x = math.Inf(1)
		rest, _ = cutWord(after, "inity")
	} else if after, ok := cutWord(s, "nan"); ok {
		return math.NaN(), after, nil
	} else {
		return 0, s, ErrSyntax
	}
	if negative {
		x = -x
	}
	return x, rest, cause
}

// cutWord removes a lower-case word from the start of s, where it may be in any case.
func cutWord(s, word string) (rest string, found bool) {
	for i := range len(word) {
		if i == len(s) || s[i]|caseBit != word[i] {
			return s, false
		}
	}
	return s[len(word):], true
}

// A numeral is an unsigned floating-point literal.
type numeral struct {
	text      string // starts with the literal
	mantissa  int    // the length of the part before the exponent
	leading   uint64 // as many of its digits as fit
	exponent  int    // of leading: a power of ten, or of two if hex
	truncated bool   // a digit that did not fit is not zero
	hex       bool
}

// scan reads the literal and returns its length, or 0 if there is none.
func (n *numeral) scan() int {
	s := n.text
	start, radix, full, weight, marker := 0, byte(10), uint64(1e18), 1, byte('e')
	if len(s) > 2 && s[0] == '0' && s[1]|caseBit == 'x' {
		n.hex, start, radix, full, weight, marker = true, 2, 16, 1<<60, 4, 'p'
	}
	var leading uint64
	at, digits, kept, point, separated := start, 0, 0, -1, false
	for ; at < len(s); at++ {
		if digit := digitValue(s[at]); digit < radix {
			if digits++; leading < full {
				leading, kept = leading*uint64(radix)+uint64(digit), digits
			} else if digit != 0 {
				n.truncated = true
			}
		} else if s[at] == '.' && point < 0 {
			point = digits
		} else if s[at] == '_' {
			separated = true
		} else {
			break
		}
	}
	if point < 0 {
		point = digits
	}
	n.mantissa, n.leading, n.exponent = at, leading, (point-kept)*weight
	if at < len(s) && s[at]|caseBit == marker {
		exponent, size := scanExponent(s[at+1:])
		if size == 0 {
			return 0
		}
		n.exponent, at, separated = n.exponent+exponent, at+1+size, separated || size > 2
	} else if n.hex {
		return 0
	}
	if digits == 0 || separated && !separatorsFit(s[:at], n.hex) {
		return 0
	}
	return at
}

// scanExponent reads a signed decimal number, which saturates, and returns its length, or 0 if there is none.
func scanExponent(s string) (exponent, size int) {
	digits, negative := cutSign(s)
	for ; size < len(digits) && (digits[size]-'0' < 10 || size > 0 && digits[size] == '_'); size++ {
		if digits[size] != '_' && exponent < 1e8 {
			exponent = exponent*10 + int(digits[size]-'0')
		}
	}
	if size == 0 || digits[size-1] == '_' {
		return 0, 0
	}
	if negative {
		exponent = -exponent
	}
	return exponent, size + len(s) - len(digits)
}

// exactPowers are the powers of ten that a float64 holds exactly.
var exactPowers = [...]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

func (n *numeral) value(bitSize int) float64 {
	if bitSize == 32 {
		return float64(math.Float32frombits(uint32(n.encode(&binary32))))
	}
	// With two exact operands, the hardware's one rounding is the right one.
	if size := max(n.exponent, -n.exponent); !n.hex && n.leading < 1<<53 && size < len(exactPowers) {
		if n.exponent < 0 {
			return float64(int64(n.leading)) / exactPowers[size]
		}
		return float64(int64(n.leading)) * exactPowers[size]
	}
	return math.Float64frombits(n.encode(&binary64))
}

func (n *numeral) encode(format *floatFormat) uint64 {
	switch {
	case n.hex:
		return format.nearest(n.leading|sticky(n.truncated), n.exponent)
	case n.leading == 0 || n.exponent < minPower:
		return 0
	case n.exponent > -minPower:
		return format.infinity
	}
	shift := 60 - bits.Len64(n.leading) - log2OfPow10(n.exponent) // brings the number to 60 or 61 bits
	scaler := newScaler(n.exponent)
	result := format.nearest(scaler.scale(n.leading, shift), -shift)
	if n.truncated && result != format.nearest(scaler.scale(n.leading+1, shift), -shift) {
		return format.nearest(n.scaleAllDigits(shift), -shift)
	}
	return result
}

// scaleAllDigits returns the number times 2^shift, rounded to odd.
func (n *numeral) scaleAllDigits(shift int) uint64 {
	const (
		leadingDigits = 19
		decisive      = 780 // more than any point halfway between floats has
	)
	var room [naturalRoom]uint32
	whole, count, beyond := natural(room[:0]), 0, false
	for i := range n.mantissa {
		switch digit := n.text[i] - '0'; {
		case digit > 9 || digit == 0 && count == 0:
		case count < decisive:
			whole, count = whole.multiplyAdd(10, uint32(digit)), count+1
		case digit != 0:
			beyond = true
		}
	}
	return whole.scale(shift, n.exponent+leadingDigits-count) | sticky(beyond)
}
