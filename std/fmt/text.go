package fmt

import (
	"strconv"
	"unicode/utf8"
)

// Each formatter appends its text and then pads it in place, so none needs a buffer of its own.

// pad widens the output from start on to the directive's width.
func (p *printer) pad(start int) {
	if p.width > 0 {
		p.padWith(start, p.has(zero))
	}
}

func (p *printer) padWith(start int, zeros bool) {
	missing := p.width - utf8.RuneCount(p.out[start:])
	switch {
	case p.has(minus):
		p.insert(len(p.out), ' ', missing)
	case zeros:
		p.insert(start, '0', missing)
	default:
		p.insert(start, ' ', missing)
	}
}

// insert puts count copies of c into the output at an offset.
func (p *printer) insert(offset int, c byte, count int) {
	if count <= 0 {
		return
	}
	end := len(p.out)
	p.out = append(p.out, make([]byte, count)...)
	copy(p.out[offset+count:], p.out[offset:end])
	for i := range count {
		p.out[offset+i] = c
	}
}

func (p *printer) padded(s string) {
	start := len(p.out)
	p.put(s)
	p.pad(start)
}

func (p *printer) boolean(v bool, verb rune) bool {
	if verb != 'v' && verb != 't' {
		return false
	}
	p.padded(strconv.FormatBool(v))
	return true
}

func isTextVerb(verb rune) bool { return verb == 's' || verb == 'q' || verb == 'x' || verb == 'X' }

func (p *printer) text(s string, verb rune) bool {
	start := len(p.out)
	switch {
	case verb == 's', verb == 'v' && !p.has(goSyntax):
		p.put(p.truncate(s))
	case verb == 'q', verb == 'v':
		p.quote(p.truncate(s))
	case verb == 'x', verb == 'X':
		p.hexBytes(s, byte(verb))
	default:
		return false
	}
	p.pad(start)
	return true
}

// truncate keeps as many runes as the precision allows.
func (p *printer) truncate(s string) string {
	if p.has(hasPrecision) {
		left := p.precision
		for i := range s {
			if left == 0 {
				return s[:i]
			}
			left--
		}
	}
	return s
}

func (p *printer) quote(s string) {
	switch {
	case p.has(sharp) && strconv.CanBackquote(s):
		p.putByte('`')
		p.put(s)
		p.putByte('`')
	case p.has(plus):
		p.out = strconv.AppendQuoteToASCII(p.out, s)
	default:
		p.out = strconv.AppendQuote(p.out, s)
	}
}

func (p *printer) hexBytes(s string, verb byte) {
	if p.has(hasPrecision) && p.precision < len(s) {
		s = s[:p.precision]
	}
	digits := lowerDigits
	if verb == 'X' {
		digits = upperDigits
	}
	for i := range len(s) {
		if i > 0 && p.has(space) {
			p.putByte(' ')
		}
		if p.has(sharp) && (i == 0 || p.has(space)) {
			p.out = append(p.out, '0', verb)
		}
		p.out = append(p.out, digits[s[i]>>4], digits[s[i]&15])
	}
}

// bytes formats a byte slice, as text or element by element.
func (p *printer) bytes(b []byte, verb rune, typeName string) {
	if isTextVerb(verb) {
		p.text(viewAsString(b), verb)
		return
	}
	if p.has(goSyntax) {
		p.put(typeName)
		if b == nil {
			p.put("(nil)")
			return
		}
	}
	p.open('[')
	for i, c := range b {
		p.separate(i)
		if !p.unsigned(uint64(c), verb) {
			p.badVerb(c, verb)
		}
	}
	p.close(']')
}

// open, separate and close punctuate a list of elements.
func (p *printer) open(bracket byte) {
	if p.has(goSyntax) {
		bracket = '{'
	}
	p.putByte(bracket)
}

func (p *printer) separate(index int) {
	if index == 0 {
		return
	}
	if p.has(goSyntax) {
		p.putByte(',')
	}
	p.putByte(' ')
}

func (p *printer) close(bracket byte) {
	if p.has(goSyntax) {
		bracket = '}'
	}
	p.putByte(bracket)
}
