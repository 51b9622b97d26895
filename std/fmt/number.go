package fmt

import (
	"strconv"
	"unicode/utf8"
)

const (
	lowerDigits = "0123456789abcdef"
	upperDigits = "0123456789ABCDEF"
)

func (p *printer) signed(v int64, verb rune) bool {
	if p.flags == 0 && (verb == 'd' || verb == 'v') {
		p.out = strconv.AppendInt(p.out, v, 10)
		return true
	}
	return p.integer(uint64(v), v < 0, verb)
}

func (p *printer) unsigned(v uint64, verb rune) bool {
	if verb == 'v' && p.has(goSyntax) {
		p.hexadecimal(v, true)
		return true
	}
	return p.integer(v, false, verb)
}

func (p *printer) hexadecimal(v uint64, prefix bool) {
	saved := p.flags
	p.flags &^= sharp
	if prefix {
		p.flags |= sharp
	}
	p.digits(v, false, 16, 'x')
	p.flags = saved
}

// integer formats v, which is in two's complement if negative.
func (p *printer) integer(v uint64, negative bool, verb rune) bool {
	switch verb {
	case 'd', 'v':
		p.digits(v, negative, 10, 'd')
	case 'x', 'X':
		p.digits(v, negative, 16, byte(verb))
	case 'o', 'O':
		p.digits(v, negative, 8, byte(verb))
	case 'b':
		p.digits(v, negative, 2, 'b')
	case 'c', 'q':
		p.character(v, verb == 'q')
	case 'U':
		p.codePoint(v)
	default:
		return false
	}
	return true
}

func (p *printer) putSign(negative bool) {
	switch {
	case negative:
		p.putByte('-')
	case p.has(plus):
		p.putByte('+')
	case p.has(space):
		p.putByte(' ')
	}
}

func (p *printer) digits(v uint64, negative bool, base int, verb byte) {
	start := len(p.out)
	if p.has(hasPrecision) && p.precision == 0 && v == 0 {
		p.padWith(start, false)
		return
	}
	if negative {
		v = -v
	}
	p.putSign(negative)
	least := p.precision
	if p.flags&(zero|minus|hasPrecision) == zero {
		least = p.width - (len(p.out) - start)
	}
	if verb == 'O' {
		p.put("0o")
	} else if p.has(sharp) && (base == 2 || base == 16) {
		p.out = append(p.out, '0', verb)
	}
	first := len(p.out)
	p.putDigits(v, base, least, verb == 'X')
	if base == 8 && p.has(sharp) && p.out[first] != '0' {
		p.insert(first, '0', 1)
	}
	if p.width > 0 {
		p.padWith(start, false)
	}
}

func (p *printer) putDigits(v uint64, base, least int, upper bool) {
	first := len(p.out)
	p.out = strconv.AppendUint(p.out, v, base)
	if upper {
		for i := first; i < len(p.out); i++ {
			if p.out[i] >= 'a' {
				p.out[i] -= 'a' - 'A'
			}
		}
	}
	p.insert(first, '0', least-(len(p.out)-first))
}

func (p *printer) character(v uint64, quoted bool) {
	start, r := len(p.out), utf8.RuneError
	if v <= utf8.MaxRune {
		r = rune(v)
	}
	switch {
	case !quoted:
		p.putRune(r)
	case p.has(plus):
		p.out = strconv.AppendQuoteRuneToASCII(p.out, r)
	default:
		p.out = strconv.AppendQuoteRune(p.out, r)
	}
	p.pad(start)
}

func (p *printer) codePoint(v uint64) {
	start := len(p.out)
	p.put("U+")
	p.putDigits(v, 16, max(p.precision, 4), true)
	if p.has(sharp) && v <= utf8.MaxRune && strconv.IsPrint(rune(v)) {
		p.put(" '")
		p.putRune(rune(v))
		p.putByte('\'')
	}
	p.padWith(start, false)
}

// floatFormat returns strconv's name for a verb, and its default precision. The name is 0 if there is none.
func floatFormat(verb rune) (format byte, precision int) {
	switch verb {
	case 'v':
		return 'g', -1
	case 'b', 'g', 'G', 'x', 'X':
		return byte(verb), -1
	case 'e', 'E', 'f':
		return byte(verb), 6
	case 'F':
		return 'f', 6
	}
	return 0, 0
}

func (p *printer) float(v float64, bitSize int, verb rune) bool {
	format, precision := floatFormat(verb)
	if format == 0 {
		return false
	}
	if p.has(hasPrecision) {
		precision = p.precision
	}
	start := len(p.out)
	p.out = strconv.AppendFloat(p.out, v, format, precision, bitSize)
	switch first := p.out[start]; {
	case first == '+' && p.flags&(space|plus) == space:
		p.out[start] = ' '
	case first == '+', first == '-':
	case p.has(plus):
		p.insert(start, '+', 1)
	case p.has(space):
		p.insert(start, ' ', 1)
	}
	if !p.has(sharp | hasWidth) {
		return true
	}
	number := start
	if p.out[start] < '0' {
		number++
	}
	finite := p.out[number] <= '9'
	if finite && p.has(sharp) && format != 'b' {
		p.keepPoint(number, format, precision)
	}
	if finite && p.flags&(zero|minus) == zero {
		p.insert(number, '0', p.width-(len(p.out)-start))
	}
	p.padWith(start, false)
	return true
}

// keepPoint gives the number at an offset a decimal point and, for %g and %x, its trailing zeros.
func (p *printer) keepPoint(offset int, format byte, precision int) {
	wanted := 0
	if format == 'g' || format == 'G' || format == 'x' {
		if wanted = precision; wanted < 0 {
			wanted = 6
		}
	}
	exponent := byte('e')
	if format == 'x' || format == 'X' {
		exponent = 'p'
	}
	end, significant, point := offset, 0, false
	for ; end < len(p.out) && p.out[end]|0x20 != exponent; end++ {
		if c := p.out[end]; c == '.' {
			point = true
		} else if c != '0' || significant > 0 {
			significant++
		}
	}
	if !point {
		significant = max(significant, 1) // a lone zero counts
		p.insert(end, '.', 1)
		end++
	}
	p.insert(end, '0', wanted-significant)
}

func (p *printer) complex(re, im float64, partSize int, verb rune) bool {
	if format, _ := floatFormat(verb); format == 0 {
		return false
	}
	saved := p.flags
	p.putByte('(')
	p.float(re, partSize, verb)
	p.flags |= plus
	p.float(im, partSize, verb)
	p.put("i)")
	p.flags = saved
	return true
}
