package scanner

import (
	"go/token"
	"strings"
	"unicode/utf8"
)

// A radix describes one of the ways to write a number.
type radix struct {
	base   int
	name   string
	prefix int // bytes before the digits
}

var (
	decimal     = &radix{10, "decimal literal", 0}
	hexadecimal = &radix{16, "hexadecimal literal", 2}
	binary      = &radix{2, "binary literal", 2}
	octal       = &radix{8, "octal literal", 2}
	plainOctal  = &radix{8, "octal literal", 0} // as in 0644; decimal if it turns out not to be an integer
)

func (s *Scanner) radixAt(start int) *radix {
	if s.src[start] != '0' {
		return decimal
	}
	switch s.byteAt(start + 1) {
	case 'x', 'X':
		return hexadecimal
	case 'b', 'B':
		return binary
	case 'o', 'O':
		return octal
	}
	return plainOctal
}

// digitValue returns the value of a hexadecimal digit, and 16 for any other byte.
func digitValue(c byte) int {
	if classes[c] == digit {
		return int(c - '0')
	}
	if lower := c | 0x20; 'a' <= lower && lower <= 'f' {
		return int(lower-'a') + 10
	}
	return 16
}

// digits skips underscores and digits, decimal at least, and reports whether there was a digit.
func (s *Scanner) digits(base int) (found bool) {
	for ; ; s.offset++ {
		if c := s.byteAt(s.offset); digitValue(c) < max(base, 10) {
			found = true
		} else if c != '_' {
			return found
		}
	}
}

// number reads the integer, floating-point or imaginary literal at start.
func (s *Scanner) number(start int) (token.Token, string) {
	form, tok := s.radixAt(start), token.INT
	s.offset = start + form.prefix
	hasDigits := s.digits(form.base)
	if s.accept('.') {
		tok = token.FLOAT
		if form == binary || form == octal {
			s.fail(s.offset-1, "invalid radix point in "+form.name)
		}
		hasDigits = s.digits(form.base) || hasDigits
	}
	if !hasDigits {
		s.fail(s.offset, form.name+" has no digits")
	}
	if s.exponent(form) {
		tok = token.FLOAT
	} else if tok == token.FLOAT && form == hexadecimal {
		s.fail(s.offset, "hexadecimal mantissa requires a 'p' exponent")
	}
	if s.accept('i') {
		tok = token.IMAG
	}
	if form.base < 10 && (tok == token.INT || tok == token.IMAG && form != plainOctal) {
		s.checkDigits(start, form)
	}
	s.checkUnderscores(start, form)
	return tok, s.src[start:s.offset]
}

// exponent reads an exponent if there is one.
func (s *Scanner) exponent(form *radix) bool {
	mark := s.byteAt(s.offset)
	switch mark {
	case 'e', 'E':
		if form.prefix != 0 {
			s.fail(s.offset, "'"+string(rune(mark))+"' exponent requires decimal mantissa")
		}
	case 'p', 'P':
		if form != hexadecimal {
			s.fail(s.offset, "'"+string(rune(mark))+"' exponent requires hexadecimal mantissa")
		}
	default:
		return false
	}
	s.offset++
	if !s.accept('+') {
		s.accept('-')
	}
	if !s.digits(10) {
		s.fail(s.offset, "exponent has no digits")
	}
	return true
}

func (s *Scanner) checkDigits(start int, form *radix) {
	for i := start; i < s.offset; i++ {
		if c := s.src[i]; classes[c] == digit && digitValue(c) >= form.base {
			s.fail(i, "invalid digit '"+s.src[i:i+1]+"' in "+form.name)
			return
		}
	}
}

// checkUnderscores wants each underscore between two digits, or between the prefix and a digit.
func (s *Scanner) checkUnderscores(start int, form *radix) {
	base := max(form.base, 10)
	for i := start + 1; i < s.offset; i++ {
		if s.src[i] != '_' {
			continue
		}
		next := s.byteAt(i + 1)
		before := i == start+form.prefix || digitValue(s.src[i-1]) < base
		if !before || digitValue(next) >= base && next != '_' {
			s.fail(i, "'_' must separate successive digits")
			return
		}
	}
}

// quoted reads the string or rune literal whose opening quote is at start.
func (s *Scanner) quoted(start int, quote byte) string {
	src, i := s.src, start+1
	characters, sound := 0, true
	for ; i < len(src) && src[i] != quote && src[i] != '\n'; characters++ {
		switch c := src[i]; {
		case c == '\\':
			s.offset = i + 1
			sound = s.escape(quote) && sound
			i = s.offset
		case c == 0 || c >= utf8.RuneSelf:
			_, size := s.checkedRune(i)
			i += size
		default:
			i++
		}
	}
	s.offset = i
	switch closed := s.accept(quote); {
	case quote == '"':
		if !closed {
			s.fail(start, "string literal not terminated")
		}
	case !sound:
	case !closed:
		s.fail(start, "rune literal not terminated")
	case characters != 1:
		s.fail(start, "illegal rune literal")
	}
	return src[start:s.offset]
}

// escape reads what follows a backslash, up to the first byte that does not fit.
func (s *Scanner) escape(quote byte) bool {
	start := s.offset
	base, length, limit := 16, 0, uint32(utf8.MaxRune)
	switch c := s.byteAt(start); c {
	case quote, '\\', 'n', 't', 'r', 'a', 'b', 'f', 'v':
	case 'x':
		length = 2
	case 'u':
		length = 4
	case 'U':
		length = 8
	default:
		if digitValue(c) >= 8 {
			return s.badEscape("unknown escape sequence")
		}
		base, length, limit = 8, 3, 0xff
		s.offset--
	}
	s.offset++
	var code uint32
	for range length {
		value := digitValue(s.byteAt(s.offset))
		if value >= base {
			r, _ := utf8.DecodeRuneInString(s.src[s.offset:])
			return s.badEscape("illegal character " + describeRune(r) + " in escape sequence")
		}
		code = code*uint32(base) + uint32(value)
		s.offset++
	}
	if code > limit || !utf8.ValidRune(rune(code)) {
		s.fail(start, "escape sequence is invalid Unicode code point")
		return false
	}
	return true
}

func (s *Scanner) badEscape(message string) bool {
	if s.offset == len(s.src) {
		message = "escape sequence not terminated"
	}
	s.fail(s.offset, message)
	return false
}

// freeText consumes the inside of a comment or raw string, up to end.
// It reports whether there was a carriage return.
func (s *Scanner) freeText(end int) (hasReturn bool) {
	src := s.src[:end]
	for i := s.offset; i < len(src); i++ {
		c := src[i]
		if c-' ' < utf8.RuneSelf-' ' {
			continue
		}
		if c == '\r' {
			hasReturn = true
		} else if c == 0 || c >= utf8.RuneSelf {
			_, size := s.checkedRune(i)
			i += size - 1
		}
	}
	s.offset = end
	return hasReturn
}

// through returns the offset just past the next occurrence of closer, or the end of the text.
func (s *Scanner) through(closer string) (end int, found bool) {
	if i := strings.Index(s.src[s.offset:], closer); i >= 0 {
		return s.offset + i + len(closer), true
	}
	return len(s.src), false
}

func (s *Scanner) rawString(start int) string {
	end, closed := s.through("`")
	text := s.src[start:end]
	if s.freeText(end) {
		text = strings.ReplaceAll(text, "\r", "")
	}
	if !closed {
		s.fail(start, "raw string literal not terminated")
	}
	return text
}
