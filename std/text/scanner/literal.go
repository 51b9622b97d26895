package scanner

import (
	"fmt"
	"strings"
	"unicode"
)

func isDigit(ch rune) bool { return '0' <= ch && ch <= '9' }

// digitValue returns the value of a hexadecimal digit, and otherwise 16.
func digitValue(ch rune) int {
	switch lower := ch | ' '; {
	case isDigit(ch):
		return int(ch - '0')
	case 'a' <= lower && lower <= 'f':
		return int(lower-'a') + 10
	}
	return 16
}

// scanQuoted reads the rest of a string or character literal.
func (s *Scanner) scanQuoted(quote rune) {
	count := 0
	for ; s.ahead != quote; count++ {
		if s.ahead == '\n' || s.ahead == EOF {
			s.report("literal not terminated")
			break
		}
		if s.advance() == '\\' && !s.scanEscape(quote) {
			s.report("invalid char escape")
		}
	}
	if quote == '\'' && count != 1 {
		s.report("invalid char literal")
	}
	s.advance()
}

func (s *Scanner) scanEscape(quote rune) bool {
	count, radix := 3, 8
	if i := strings.IndexRune("xuU", s.ahead); i >= 0 {
		count, radix = 2<<i, 16
		s.advance()
	} else if s.ahead == quote || strings.ContainsRune(`abfnrtv\`, s.ahead) {
		s.advance()
		return true
	}
	for ; count > 0 && digitValue(s.ahead) < radix; count-- {
		s.advance()
	}
	return count == 0
}

// A notation is a way to write numbers.
type notation struct {
	name     string
	radix    int
	exponent rune // the letter, if a fraction and an exponent are allowed
}

var (
	decimal   = notation{"decimal", 10, 'e'}
	zeroOctal = notation{"octal", 8, 'e'} // decimal, if it turns out to be a float
	prefixed  = map[rune]notation{'x': {"hexadecimal", 16, 'p'}, 'o': {"octal", 8, 0}, 'b': {"binary", 2, 0}}
)

// skipDigits reads digits and underscores, and reports whether there was a digit.
// All ten digits are taken in any notation, so that a wrong one is reported rather than starting a new token.
func (s *Scanner) skipDigits(radix int) (found bool) {
	for s.ahead == '_' || digitValue(s.ahead) < max(radix, 10) {
		found = s.advance() != '_' || found
	}
	return found
}

// scanNumber reads the rest of a number.
func (s *Scanner) scanNumber(first rune) rune {
	form, hasDigits, floats := decimal, true, s.Mode&ScanFloats != 0
	if first == '0' {
		form = zeroOctal
		if chosen, ok := prefixed[unicode.ToLower(s.ahead)]; ok {
			form, hasDigits = chosen, false
			s.advance()
		}
	}
	hasDigits = s.skipDigits(form.radix) || hasDigits
	isFloat := first == '.'
	if !isFloat && floats && s.accept('.') {
		if isFloat = true; form.exponent == 0 {
			s.report("invalid radix point in " + form.name + " literal")
		}
		hasDigits = s.skipDigits(form.radix) || hasDigits
	}
	if !hasDigits {
		s.report(form.name + " literal has no digits")
	}
	if letter := unicode.ToLower(s.ahead); floats && (letter == 'e' || letter == 'p') {
		isFloat = true
		s.scanExponent(letter, form)
	} else if isFloat && form.exponent == 'p' {
		s.report("hexadecimal mantissa requires a 'p' exponent")
	}
	s.checkDigits(form, isFloat)
	if isFloat {
		return Float
	}
	return Int
}

func (s *Scanner) scanExponent(letter rune, form notation) {
	if letter != form.exponent {
		mantissa := "decimal"
		if letter == 'p' {
			mantissa = "hexadecimal"
		}
		s.report(fmt.Sprintf("%q exponent requires %s mantissa", s.ahead, mantissa))
	}
	if s.advance(); s.ahead == '+' || s.ahead == '-' {
		s.advance()
	}
	if !s.skipDigits(10) {
		s.report("exponent has no digits")
	}
}

func (s *Scanner) checkDigits(form notation, isFloat bool) {
	for _, c := range s.token {
		if !isFloat && isDigit(rune(c)) && digitValue(rune(c)) >= form.radix {
			s.report(fmt.Sprintf("invalid digit %q in %s literal", c, form.name))
			break
		}
	}
	digitAt := func(i int) bool { return i < len(s.token) && digitValue(rune(s.token[i])) < max(form.radix, 10) }
	for i, c := range s.token {
		afterPrefix := i == 2 && form != decimal && form != zeroOctal
		if c == '_' && !((afterPrefix || digitAt(i-1)) && digitAt(i+1)) {
			s.report("'_' must separate successive digits")
			break
		}
	}
}
