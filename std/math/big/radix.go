package big

import (
	"bytes"
	"math/bits"
)

// MaxBase is the largest base for text: ten digits, then the lower-case and the upper-case letters.
const MaxBase = 10 + ('z' - 'a' + 1) + ('Z' - 'A' + 1)

const (
	digitSymbols = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

	// splitFrom is the length in words from which a conversion is split in halves.
	splitFrom = 24
)

// A radix converts between naturals and digits of one base, through groups of digits that fit a word.
type radix struct {
	base      Word
	group     Word // base^groupSize
	groupSize int
	powers    []natural // group^(2^i), as far as needed
}

func newRadix(base int) radix {
	r := radix{base: Word(base), group: Word(base), groupSize: 1}
	for limit := ^Word(0) / r.base; r.group <= limit; r.groupSize++ {
		r.group *= r.base
	}
	return r
}

// split returns a count that is about half of digits, and the base to that power.
func (r *radix) split(digits int) (count int, power natural) {
	level := bits.Len(uint(digits/r.groupSize*2/3)) - 1
	if r.powers == nil {
		r.powers = []natural{{r.group}}
	}
	for len(r.powers) <= level {
		last := r.powers[len(r.powers)-1]
		r.powers = append(r.powers, natural(nil).mul(last, last))
	}
	return r.groupSize << level, r.powers[level]
}

// appendText appends the digits of x.
func (x natural) appendText(text []byte, base int) []byte {
	if base < 2 || base > MaxBase {
		panic("invalid base")
	}
	if len(x) == 0 {
		return append(text, '0')
	}
	if width := bits.TrailingZeros(uint(base)); base == 1<<width {
		for position := (x.bitLen() - 1) / width * width; position >= 0; position -= width {
			text = append(text, digitSymbols[x.wordFrom(uint(position))&Word(base-1)])
		}
		return text
	}
	r := newRadix(base)
	start := len(text)
	text = append(text, make([]byte, (x.bitLen()/(bits.Len(uint(r.group))-1)+1)*r.groupSize)...)
	r.fill(text[start:], natural(nil).set(x))
	return append(text[:start], bytes.TrimLeft(text[start:], "0")...)
}

// fill writes x, which it overwrites, into a whole number of groups, with leading zeros.
func (r *radix) fill(text []byte, x natural) {
	if len(x) >= splitFrom {
		count, power := r.split(len(text))
		upper, lower := natural(nil).divide(x, x, power)
		r.fill(text[:len(text)-count], upper)
		r.fill(text[len(text)-count:], lower)
		return
	}
	for end := len(text); end > 0; end -= r.groupSize {
		var w Word
		x, w = x.divWord(x, r.group)
		for i := end - 1; i >= end-r.groupSize; i-- {
			var rest Word
			if r.base == 10 { // a constant divisor becomes a multiplication
				rest = w / 10
			} else {
				rest = w / r.base
			}
			text[i], w = digitSymbols[w-rest*r.base], rest
		}
	}
}

// setDigits returns the number with the given digit values, most significant first.
func (z natural) setDigits(digits []byte, base int) natural {
	width := bits.TrailingZeros(uint(base))
	if base != 1<<width {
		r := newRadix(base)
		return r.value(z, digits)
	}
	z = z.resize(len(digits)*width/wordBits + 2)
	clear(z)
	for i, digit := range digits {
		position := (len(digits) - 1 - i) * width
		z[position/wordBits] |= Word(digit) << (position % wordBits)
		z[position/wordBits+1] |= Word(digit) >> (wordBits - position%wordBits)
	}
	return z.trim()
}

func (r *radix) value(z natural, digits []byte) natural {
	if len(digits) >= 4*splitFrom*r.groupSize {
		count, power := r.split(len(digits))
		upper, lower := digits[:len(digits)-count], digits[len(digits)-count:]
		z = z.mul(r.value(nil, upper), power)
		return z.add(z, r.value(nil, lower))
	}
	z = z.resize(len(digits)/r.groupSize + 1)[:0]
	for size := (len(digits)-1)%r.groupSize + 1; len(digits) > 0; digits, size = digits[size:], r.groupSize {
		var w Word
		for _, digit := range digits[:size] {
			w = w*r.base + Word(digit)
		}
		z = z.mulWord(z, r.group, w)
	}
	return z
}
