package fmt

import "unicode/utf8"

type flags uint16

const (
	plus flags = 1 << iota
	minus
	sharp
	space
	zero
	fieldNames // %+v, in place of plus
	goSyntax   // %#v, in place of sharp
	hasWidth
	hasPrecision
)

// options are the parts of a directive between the percent sign and the verb.
type options struct {
	flags            flags
	width, precision int
}

func (o *options) has(any flags) bool { return o.flags&any != 0 }

func flagOf(c byte) flags {
	switch c {
	case '+':
		return plus
	case '-':
		return minus
	case '#':
		return sharp
	case ' ':
		return space
	case '0':
		return zero
	}
	return 0
}

// maxNumber bounds widths, precisions and operand indexes.
const maxNumber = 1e6

// A cursor is a position in a format and in its operands.
type cursor struct {
	rest      string
	count     int // of operands, which are passed apart so that they need not escape
	next      int
	reordered bool // the directive has an index, so unused operands are no mistake
	badIndex  bool
}

func (c *cursor) skip(prefix byte) bool {
	if c.rest == "" || c.rest[0] != prefix {
		return false
	}
	c.rest = c.rest[1:]
	return true
}

// cutNumber reads leading digits. An absurd number swallows the rest of the text.
func cutNumber(s string) (n int, rest string, ok bool) {
	i := 0
	for ; i < len(s) && '0' <= s[i] && s[i] <= '9'; i++ {
		if n > maxNumber {
			return 0, "", false
		}
		n = n*10 + int(s[i]-'0')
	}
	return n, s[i:], i > 0
}

// index reads an optional [n], and reports whether it found a well-formed one.
func (c *cursor) index() bool {
	if !c.skip('[') {
		return false
	}
	c.reordered = true
	end := 0
	for end < len(c.rest) && c.rest[end] != ']' {
		end++
	}
	if end == len(c.rest) || len(c.rest) < 2 {
		c.badIndex = true
		return false
	}
	n, junk, ok := cutNumber(c.rest[:end])
	c.rest = c.rest[end+1:]
	ok = ok && junk == ""
	if ok && 1 <= n && n <= c.count {
		c.next = n - 1
	} else {
		c.badIndex = true
	}
	return ok
}

// star takes the operand of a *.
func (c *cursor) star(operands []any) (n int, ok bool) {
	if c.next >= c.count {
		return 0, false
	}
	operand := operands[c.next]
	c.next++
	if n, ok = operand.(int); !ok {
		n, ok = asInt(operand)
	}
	if !ok || n < -maxNumber || n > maxNumber {
		return 0, false
	}
	return n, true
}

func (p *printer) printf(format string, operands []any) *printer {
	c := cursor{rest: format, count: len(operands)}
	for c.rest != "" {
		literal := 0
		for literal < len(c.rest) && c.rest[literal] != '%' {
			literal++
		}
		if literal > 0 {
			p.put(c.rest[:literal])
			if literal == len(c.rest) {
				break
			}
		}
		c.rest = c.rest[literal+1:]
		p.options, c.badIndex = options{}, false
		if c.rest == "" || c.rest[0] < 'a' {
			p.readOptions(&c, operands)
			if c.rest == "" {
				p.put("%!(NOVERB)")
				break
			}
		}
		verb, size := rune(c.rest[0]), 1
		if verb >= utf8.RuneSelf {
			verb, size = utf8.DecodeRuneInString(c.rest)
		}
		c.rest = c.rest[size:]
		p.directive(&c, operands, verb)
	}
	if c.next < len(operands) && !c.reordered {
		p.reportUnused(operands[c.next:])
	}
	return p
}

func (p *printer) readOptions(c *cursor, operands []any) {
	for c.rest != "" {
		flag := flagOf(c.rest[0])
		if flag == 0 {
			break
		}
		p.flags |= flag
		c.rest = c.rest[1:]
	}
	indexed := c.index()
	var ok bool
	if c.skip('*') {
		indexed = false
		if p.width, ok = c.star(operands); !ok {
			p.put("%!(BADWIDTH)")
		} else if p.width < 0 {
			p.width, p.flags = -p.width, p.flags&^zero|minus
		}
	} else if p.width, c.rest, ok = cutNumber(c.rest); ok && indexed {
		c.badIndex = true
	}
	if ok {
		p.flags |= hasWidth
	}
	if len(c.rest) > 1 && c.skip('.') {
		c.badIndex = c.badIndex || indexed
		indexed = p.readPrecision(c, operands)
	}
	if !indexed {
		c.index()
	}
}

// readPrecision reports whether it read an index that is left for the verb.
func (p *printer) readPrecision(c *cursor, operands []any) (indexed bool) {
	indexed = c.index()
	if !c.skip('*') {
		p.precision, c.rest, _ = cutNumber(c.rest)
		p.flags |= hasPrecision
		return indexed
	}
	if n, ok := c.star(operands); ok && n >= 0 {
		p.precision = n
		p.flags |= hasPrecision
	} else {
		p.put("%!(BADPREC)")
	}
	return false
}

func (p *printer) directive(c *cursor, operands []any, verb rune) {
	switch {
	case verb == '%':
		p.putByte('%')
	case c.badIndex:
		p.complain(verb, "BADINDEX)")
	case c.next >= c.count:
		p.complain(verb, "MISSING)")
	default:
		if verb == 'w' && p.mayWrap {
			p.wrapped = append(p.wrapped, c.next)
		}
		if p.has(sharp|plus) && (verb == 'v' || verb == 'w') {
			if p.has(sharp) {
				p.flags ^= sharp | goSyntax
			}
			if p.has(plus) {
				p.flags ^= plus | fieldNames
			}
		}
		p.operand(operands[c.next], verb)
		c.next++
	}
}

// complain starts the report of a mistake.
func (p *printer) complain(verb rune, text string) {
	p.put("%!")
	p.putRune(verb)
	p.putByte('(')
	p.put(text)
}

func (p *printer) reportUnused(operands []any) {
	p.options = options{}
	separator := "%!(EXTRA "
	for _, operand := range operands {
		p.put(separator)
		p.describe(operand)
		separator = ", "
	}
	p.putByte(')')
}

// describe writes type=value.
func (p *printer) describe(operand any) {
	if operand == nil {
		p.put("<nil>")
		return
	}
	p.put(typeName(operand))
	p.putByte('=')
	p.operand(operand, 'v')
}
