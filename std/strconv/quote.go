package strconv

import (
	"unicode"
	"unicode/utf8"
)

// The characters from \a to \r are escaped by these letters.
const escapeLetters = "abtnvfr"

// IsPrint is [unicode.IsPrint].
func IsPrint(r rune) bool { return unicode.IsPrint(r) }

// IsGraphic is [unicode.IsGraphic].
func IsGraphic(r rune) bool { return unicode.IsGraphic(r) }

func never(rune) bool { return false }

// Quote returns s as a Go literal in double quotes, with escapes for invalid bytes and for what [IsPrint] refuses.
func Quote(s string) string { return quote(s, IsPrint) }

// QuoteToASCII is [Quote] with escapes for all that is not ASCII.
func QuoteToASCII(s string) string { return quote(s, never) }

// QuoteToGraphic is [Quote] by [IsGraphic] instead of [IsPrint].
func QuoteToGraphic(s string) string { return quote(s, IsGraphic) }

// AppendQuote appends [Quote] of s.
func AppendQuote(dst []byte, s string) []byte { return appendQuoted(dst, s, '"', IsPrint) }

// AppendQuoteToASCII appends [QuoteToASCII] of s.
func AppendQuoteToASCII(dst []byte, s string) []byte { return appendQuoted(dst, s, '"', never) }

// AppendQuoteToGraphic appends [QuoteToGraphic] of s.
func AppendQuoteToGraphic(dst []byte, s string) []byte { return appendQuoted(dst, s, '"', IsGraphic) }

// QuoteRune is [Quote] for a rune literal in single quotes. An invalid rune is taken as U+FFFD.
func QuoteRune(r rune) string { return quoteRune(r, IsPrint) }

// QuoteRuneToASCII is [QuoteToASCII] for a rune literal.
func QuoteRuneToASCII(r rune) string { return quoteRune(r, never) }

// QuoteRuneToGraphic is [QuoteToGraphic] for a rune literal.
func QuoteRuneToGraphic(r rune) string { return quoteRune(r, IsGraphic) }

// AppendQuoteRune appends [QuoteRune] of r.
func AppendQuoteRune(dst []byte, r rune) []byte { return appendQuoted(dst, string(r), '\'', IsPrint) }

// AppendQuoteRuneToASCII appends [QuoteRuneToASCII] of r.
func AppendQuoteRuneToASCII(dst []byte, r rune) []byte {
	return appendQuoted(dst, string(r), '\'', never)
}

// AppendQuoteRuneToGraphic appends [QuoteRuneToGraphic] of r.
func AppendQuoteRuneToGraphic(dst []byte, r rune) []byte {
	return appendQuoted(dst, string(r), '\'', IsGraphic)
}

func quote(s string, plain func(rune) bool) string {
	var room [128]byte
	return string(appendQuoted(room[:0], s, '"', plain))
}

func quoteRune(r rune, plain func(rune) bool) string {
	var room [len(`'\U0010FFFF'`)]byte
	return string(appendQuoted(room[:0], string(r), '\'', plain))
}

// appendQuoted appends a literal. Beyond ASCII, only the runes that plain accepts stand for themselves.
func appendQuoted(dst []byte, s string, mark byte, plain func(rune) bool) []byte {
	dst = append(dst, mark)
	copied := 0
	for at := 0; at < len(s); {
		b := s[at]
		if ' ' <= b && b <= '~' && b != mark && b != '\\' {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[at:])
		if size == 1 || !plain(r) {
			dst, copied = append(append(dst, s[copied:at]...), '\\'), at+size
			switch {
			case b == mark || b == '\\':
				dst = append(dst, b)
			case '\a' <= b && b <= '\r':
				dst = append(dst, escapeLetters[b-'\a'])
			case size == 1:
				dst = appendHexDigits(append(dst, 'x'), rune(b), 2)
			case r < 1<<16:
				dst = appendHexDigits(append(dst, 'u'), r, 4)
			default:
				dst = appendHexDigits(append(dst, 'U'), r, 8)
			}
		}
		at += size
	}
	return append(append(dst, s[copied:]...), mark)
}

func appendHexDigits(dst []byte, value rune, count int) []byte {
	for i := count - 1; i >= 0; i-- {
		dst = append(dst, digitChars[value>>uint(4*i)&15])
	}
	return dst
}

// CanBackquote reports whether s could stand unchanged between backquotes on one line:
// it is valid UTF-8 with no backquote, byte order mark or ASCII control character but the tab.
func CanBackquote(s string) bool {
	for _, r := range s {
		if r < ' ' && r != '\t' || r == '`' || r == '\x7F' || r == '\uFEFF' {
			return false
		}
	}
	return utf8.ValidString(s)
}

// UnquoteChar decodes the character or escape that s starts with, inside a literal delimited by quote,
// and returns the rest of s. multibyte tells a code point, to be encoded in UTF-8, from a single byte.
// If quote is ' or ", that character must be escaped; the other of the two cannot be.
func UnquoteChar(s string, quote byte) (value rune, multibyte bool, tail string, err error) {
	switch {
	case s == "" || s == `\` || s[0] == quote && (quote == '"' || quote == '\''):
		return 0, false, "", ErrSyntax
	case s[0] != '\\':
		r, size := utf8.DecodeRuneInString(s)
		return r, r >= utf8.RuneSelf, s[size:], nil
	}
	letter := s[1]
	switch letter {
	case 'x':
		return unquoteNumber(s[2:], 2, 16, false)
	case 'u':
		return unquoteNumber(s[2:], 4, 16, true)
	case 'U':
		return unquoteNumber(s[2:], 8, 16, true)
	}
	if letter == '\\' || letter == quote && (quote == '"' || quote == '\'') {
		return rune(letter), false, s[2:], nil
	}
	for i := range len(escapeLetters) {
		if escapeLetters[i] == letter {
			return '\a' + rune(i), false, s[2:], nil
		}
	}
	return unquoteNumber(s[1:], 3, 8, false)
}

// unquoteNumber decodes the digits of an escape, which gives a code point or else a byte.
func unquoteNumber(s string, count int, radix byte, codePoint bool) (value rune, multibyte bool, tail string, err error) {
	for i := range count {
		if i == len(s) || digitValue(s[i]) >= radix {
			return 0, false, "", ErrSyntax
		}
		value = value*rune(radix) + rune(digitValue(s[i]))
	}
	if !utf8.ValidRune(value) || !codePoint && value > 0xFF {
		return 0, false, "", ErrSyntax
	}
	return value, codePoint, s[count:], nil
}

// QuotedPrefix returns the literal, as for [Unquote], that s starts with, quotes included.
func QuotedPrefix(s string) (string, error) {
	size, _ := measureLiteral(s)
	if size == 0 {
		return "", ErrSyntax
	}
	return s[:size], nil
}

// measureLiteral returns the length of the literal that s starts with, or 0, and whether its value is just its inside.
func measureLiteral(s string) (size int, verbatim bool) {
	if s == "" || s[0] != '"' && s[0] != '\'' && s[0] != '`' {
		return 0, false
	}
	mark, verbatim := s[0], true
	for at, count := 1, 0; at < len(s); count++ {
		switch b := s[at]; {
		case b == mark:
			return at + 1, verbatim
		case mark == '`':
			verbatim = verbatim && b != '\r'
			at++
		case b == '\n' || mark == '\'' && count > 0:
			return 0, false
		case b != '\\' && b < utf8.RuneSelf:
			at++
		default:
			r, _, tail, err := UnquoteChar(s[at:], mark)
			if err != nil {
				return 0, false
			}
			verbatim = verbatim && b != '\\' && r != utf8.RuneError
			at = len(s) - len(tail)
		}
	}
	return 0, false
}

// Unquote returns the value of a Go literal in double quotes, backquotes or single quotes.
// Any other text gives [ErrSyntax].
func Unquote(s string) (string, error) {
	size, verbatim := measureLiteral(s)
	if size == 0 || size < len(s) {
		return "", ErrSyntax
	}
	inside := s[1 : size-1]
	if verbatim {
		return inside, nil
	}
	var room [128]byte
	value := room[:0]
	for inside != "" {
		if s[0] == '`' {
			if inside[0] != '\r' {
				value = append(value, inside[0])
			}
			inside = inside[1:]
			continue
		}
		r, multibyte, tail, _ := UnquoteChar(inside, s[0])
		if inside = tail; multibyte {
			value = utf8.AppendRune(value, r)
		} else {
			value = append(value, byte(r))
		}
	}
	return string(value), nil
}
