package big

import (
	"strconv"
	"strings"
)

// A decimal is the number 0.digits × 10^point. The digits have no zero at either end; 0 has none.
type decimal struct {
	digits string
	point  int
}

// newDecimal returns x × 10^exponent.
func newDecimal(x natural, exponent int) decimal {
	if len(x) == 0 {
		return decimal{}
	}
	digits := string(x.appendText(nil, 10))
	return decimal{strings.TrimRight(digits, "0"), len(digits) + exponent}
}

// binaryToDecimal returns x × 2^exponent.
func binaryToDecimal(x natural, exponent int) decimal {
	if exponent >= 0 {
		return newDecimal(natural(nil).shiftLeft(x, uint(exponent)), 0)
	}
	return newDecimal(natural(nil).mul(x, wordPower(5, -exponent)), exponent)
}

func (d decimal) digit(i int) byte {
	if uint(i) < uint(len(d.digits)) {
		return d.digits[i]
	}
	return '0'
}

// less compares two numbers that are not 0.
func (d decimal) less(e decimal) bool {
	return d.point < e.point || d.point == e.point && d.digits < e.digits
}

// roundedDown keeps n digits, fewer than d has.
func (d decimal) roundedDown(n int) decimal {
	if n <= 0 {
		return decimal{}
	}
	return decimal{strings.TrimRight(d.digits[:n], "0"), d.point}
}

// roundedUp keeps n digits, fewer than d has.
func (d decimal) roundedUp(n int) decimal {
	kept := strings.TrimRight(d.digits[:n], "9")
	if kept == "" {
		return decimal{"1", d.point + 1}
	}
	return decimal{kept[:len(kept)-1] + string(rune(kept[len(kept)-1]+1)), d.point}
}

// rounded returns the nearest number of n digits, and the even one in a tie.
func (d decimal) rounded(n int) decimal {
	switch {
	case n >= len(d.digits):
		return d
	case n >= 0 && (d.digits[n:] > "5" || d.digits[n:] == "5" && d.digit(n-1)%2 == 1):
		return d.roundedUp(n)
	}
	return d.roundedDown(n)
}

// shortestBetween returns the number with fewest digits between low and high, and the nearest to d among those.
func (d decimal) shortestBetween(low, high decimal, inclusive bool) decimal {
	admits := func(e decimal) bool {
		return low.less(e) && e.less(high) || inclusive && (e == low || e == high)
	}
	n := 1
	for low.point == high.point && n < len(low.digits) && low.digits[n-1] == high.digit(n-1) {
		n++
	}
	for ; n < len(d.digits); n++ {
		for _, candidate := range [...]decimal{d.rounded(n), d.roundedDown(n), d.roundedUp(n)} {
			if admits(candidate) {
				return candidate
			}
		}
	}
	return d
}

func (d decimal) appendDigits(buf []byte, from, to int) []byte {
	for i := from; i < to; i++ {
		buf = append(buf, d.digit(i))
	}
	return buf
}

func (d decimal) appendFraction(buf []byte, from, places int) []byte {
	if places <= 0 {
		return buf
	}
	return d.appendDigits(append(buf, '.'), from, from+places)
}

// appendFixed appends ddd.ddd.
func (d decimal) appendFixed(buf []byte, places int) []byte {
	if d.point <= 0 {
		buf = append(buf, '0')
	}
	return d.appendFraction(d.appendDigits(buf, 0, d.point), d.point, places)
}

// appendScientific appends d.ddde±dd, with mark for the e.
func (d decimal) appendScientific(buf []byte, places int, mark byte) []byte {
	buf = d.appendFraction(append(buf, d.digit(0)), 1, places)
	return appendExponent(buf, mark, int64(d.point-min(len(d.digits), 1)), true)
}

// appendExponent always writes a sign, and two digits at least if padded is set.
func appendExponent(buf []byte, mark byte, exponent int64, padded bool) []byte {
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	if buf = append(buf, mark, sign); padded && exponent < 10 {
		buf = append(buf, '0')
	}
	return strconv.AppendInt(buf, exponent, 10)
}
