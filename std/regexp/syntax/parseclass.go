package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// bracketed = "[" [ "^" ] { named class | character [ "-" character ] } "]"
func (p *parser) bracketed() class {
	start := p.rest
	p.accept("[")
	negated := p.accept("^")
	var members, named class
	for first := true; first || !p.accept("]"); first = false {
		if p.flags&PerlX == 0 && !first && strings.HasPrefix(p.rest, "-") && !strings.HasPrefix(p.rest, "-]") {
			_, size := utf8.DecodeRuneInString(p.rest[1:])
			fail(ErrInvalidCharRange, p.rest[:1+size]) // POSIX allows a bare dash only at either end
		}
		if more, ok := p.posixClass(); ok {
			named = append(named, more...).tidy()
		} else if more, ok := p.escapedClass(); ok {
			named = append(named, more...).tidy()
		} else {
			members = members.add(p.characterRange(start))
		}
	}
	members = append(p.finishClass(members, false), named...)
	if !negated {
		return members.tidy()
	}
	if p.flags&ClassNL == 0 {
		members = members.add('\n', '\n')
	}
	return members.tidy().complement()
}

func (p *parser) characterRange(bracket string) (low, high rune) {
	if p.rest == "" {
		fail(ErrMissingBracket, bracket)
	}
	start := p.rest
	low = p.character()
	if len(p.rest) < 2 || p.rest[1] == ']' || !p.accept("-") {
		return low, low
	}
	if high = p.character(); high < low {
		fail(ErrInvalidCharRange, p.since(start))
	}
	return low, high
}

// finishClass adds the other cases before it complements, so that (?i)\W rejects both.
func (p *parser) finishClass(members class, negated bool) class {
	if p.flags&FoldCase != 0 {
		members = members.tidy().withOtherCases()
	}
	if negated {
		return members.complement()
	}
	return members
}

// posixClass = "[:" [ "^" ] name ":]"
func (p *parser) posixClass() (class, bool) {
	start := p.rest
	if p.noClassEnd || !strings.HasPrefix(start, "[:") {
		return nil, false
	}
	name, after, closed := strings.Cut(start[2:], ":]")
	if !closed {
		p.noClassEnd = true
		return nil, false
	}
	p.rest = after
	name, negated := strings.CutPrefix(name, "^")
	members, known := asciiClass(name)
	if !known || name[0] == '\\' {
		fail(ErrInvalidCharRange, p.since(start))
	}
	return p.finishClass(members, negated), true
}

// escapedClass reads \d, \PL, \p{Greek} and the like, if the flags allow them.
func (p *parser) escapedClass() (class, bool) {
	start := p.rest
	if len(start) < 2 || start[0] != '\\' {
		return nil, false
	}
	letter, capital := start[1]|0x20, start[1] < 'a'
	if p.flags&PerlX != 0 && strings.IndexByte("dsw", letter) >= 0 {
		p.rest = start[2:]
		members, _ := asciiClass(string([]byte{'\\', letter}))
		return p.finishClass(members, capital), true
	}
	if p.flags&UnicodeGroups == 0 || letter != 'p' {
		return nil, false
	}
	p.rest = start[2:]
	braced, closed := p.next() == '{', true
	for braced && p.rest != "" && p.rest[0] != '}' {
		p.next()
	}
	name := p.since(start)[2:]
	if braced {
		name, closed = name[1:], p.accept("}")
	}
	name, caret := strings.CutPrefix(name, "^")
	members, negated, known := unicodeClass(name)
	if !known || !closed {
		fail(ErrInvalidCharRange, p.since(start))
	}
	return p.finishClass(members, negated != caret != capital), true
}

// character reads one character, plain or escaped.
func (p *parser) character() rune {
	start := p.rest
	if !p.accept(`\`) {
		return p.next()
	}
	if p.rest == "" {
		fail(ErrTrailingBackslash, "")
	}
	r := p.next()
	switch control := strings.IndexRune("afnrtv", r); {
	case control >= 0:
		return rune("\a\f\n\r\t\v"[control])
	case r == '_' || r < utf8.RuneSelf && !IsWordChar(r):
		return r
	case r == '0' || '1' <= r && r <= '7' && p.atOctalDigit(): // a lone \1 would be a back reference
		r -= '0'
		for i := 0; i < 2 && p.atOctalDigit(); i++ {
			r = r*8 + p.next() - '0'
		}
		return r
	case r == 'x':
		if r = p.hexadecimal(); r >= 0 {
			return r
		}
	}
	panic(&Error{ErrInvalidEscape, p.since(start)})
}

func (p *parser) atOctalDigit() bool { return p.rest != "" && '0' <= p.rest[0] && p.rest[0] <= '7' }

// hexadecimal reads two digits, or any number in braces. It returns a negative number after a fault.
func (p *parser) hexadecimal() rune {
	digit := func() rune {
		i := rune(strings.IndexRune("0123456789abcdefABCDEF", p.next()))
		if i >= 16 {
			return i - 6
		}
		return i
	}
	if !p.accept("{") {
		return digit()<<4 | digit()
	}
	for value := rune(0); ; {
		if value = value<<4 | digit(); value < 0 || value > unicode.MaxRune {
			return -1
		}
		if p.accept("}") {
			return value
		}
	}
}
