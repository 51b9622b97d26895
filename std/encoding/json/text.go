package json

import (
	"bytes"
	"internal/text"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A byteClass says why a byte in a string needs attention.
type byteClass uint8

const (
	special   byteClass = 1 << iota // a control character, quote or backslash
	markup                          // <, > or &
	multibyte                       // not ASCII
)

var byteClasses = func() (classes [256]byteClass) {
	for c := range classes {
		switch {
		case c < ' ' || c == '"' || c == '\\':
			classes[c] = special
		case c == '<' || c == '>' || c == '&':
			classes[c] = markup
		case c >= utf8.RuneSelf:
			classes[c] = multibyte
		}
	}
	return classes
}()

func appendUnicodeEscape(dst []byte, r rune) []byte {
	const digits = "0123456789abcdef"
	return append(dst, '\\', 'u', digits[r>>12], digits[r>>8&15], digits[r>>4&15], digits[r&15])
}

// breaksScript reports whether r is one of the two characters that JSON allows in a string and older JavaScript does not.
func breaksScript(r rune) bool { return r == '\u2028' || r == '\u2029' }

// appendString appends s as a JSON string.
func appendString(dst []byte, s string, escapeHTML bool) []byte {
	watched := special | multibyte
	if escapeHTML {
		watched |= markup
	}
	dst = append(dst, '"')
	copied := 0
	for at := 0; at < len(s); {
		if byteClasses[s[at]]&watched == 0 {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[at:])
		if size == 1 || breaksScript(r) {
			dst, copied = append(dst, s[copied:at]...), at+size
			if i := strings.IndexByte(escapedBytes, s[at]); i >= 0 {
				dst = append(dst, '\\', escapeLetters[i])
			} else {
				dst = appendUnicodeEscape(dst, r)
			}
		}
		at += size
	}
	return append(append(dst, s[copied:]...), '"')
}

// appendUnescaped appends the meaning of the inside of a checked string.
func appendUnescaped(dst, inside []byte) []byte {
	codeUnit := func(escape []byte) rune {
		return hexValue(escape[2])<<12 | hexValue(escape[3])<<8 | hexValue(escape[4])<<4 | hexValue(escape[5])
	}
	for len(inside) > 0 {
		r, size := utf8.DecodeRune(inside)
		switch {
		case r != '\\':
		case inside[1] != 'u':
			r, size = rune(escapedBytes[strings.IndexByte(escapeLetters, inside[1])]), 2
		default:
			r, size = codeUnit(inside), 6
			if utf16.IsSurrogate(r) && bytes.HasPrefix(inside[6:], []byte(`\u`)) {
				if pair := utf16.DecodeRune(r, codeUnit(inside[6:])); pair != utf8.RuneError {
					r, size = pair, 12
				}
			}
		}
		dst, inside = utf8.AppendRune(dst, r), inside[size:]
	}
	return dst
}

// HTMLEscape appends src to dst with <, >, &, U+2028 and U+2029 as \u escapes, so that the JSON can stand in a <script> element.
func HTMLEscape(dst *bytes.Buffer, src []byte) {
	dst.Grow(len(src))
	dst.Write(appendHTMLSafe(dst.AvailableBuffer(), text.View(src)))
}

func appendHTMLSafe(dst []byte, src string) []byte {
	copied := 0
	for at, r := range src {
		if byteClasses[src[at]] == markup || breaksScript(r) {
			dst, copied = appendUnicodeEscape(append(dst, src[copied:at]...), r), at+utf8.RuneLen(r)
		}
	}
	return append(dst, src[copied:]...)
}

// Compact appends src to dst without the white space between its tokens. If src is invalid, dst is unchanged.
func Compact(dst *bytes.Buffer, src []byte) error {
	err := check(src)
	if err == nil {
		dst.Grow(len(src))
		dst.Write(appendCompact(dst.AvailableBuffer(), src, false))
	}
	return err
}

// appendCompact appends checked text.
func appendCompact(dst, src []byte, escapeHTML bool) []byte {
	for at := 0; at < len(src); {
		if c := src[at]; c != '"' {
			if at++; c > ' ' {
				dst = append(dst, c)
			}
			continue
		}
		end, inside := stringEnd(src, at)
		if escapeHTML && inside&(markup|multibyte) != 0 {
			dst = appendHTMLSafe(dst, text.View(src[at:end]))
		} else {
			dst = append(dst, src[at:end]...)
		}
		at = end
	}
	return dst
}

// Indent appends src to dst with each element and member on a line of its own. Every line but the first starts with
// prefix and one indent per level. White space after the value is kept. If src is invalid, dst is unchanged.
func Indent(dst *bytes.Buffer, src []byte, prefix, indent string) error {
	err := check(src)
	if err == nil {
		dst.Grow(2 * len(src))
		dst.Write(appendIndented(dst.AvailableBuffer(), src, prefix, indent))
	}
	return err
}

// appendIndented appends checked text.
func appendIndented(dst, src []byte, prefix, indent string) []byte {
	value := bytes.TrimRight(src, " \t\r\n")
	lineStart := append(append(make([]byte, 0, 64), '\n'), prefix...)
	for at := 0; at < len(value); at++ {
		switch c := value[at]; c {
		case '"':
			end, _ := stringEnd(value, at)
			dst, at = append(dst, value[at:end]...), end-1
		case '{', '[':
			if next := skipSpace(value, at+1); value[next] == '}' || value[next] == ']' {
				dst, at = append(dst, c, value[next]), next
			} else {
				lineStart = append(lineStart, indent...)
				dst = append(append(dst, c), lineStart...)
			}
		case '}', ']':
			lineStart = lineStart[:len(lineStart)-len(indent)]
			dst = append(append(dst, lineStart...), c)
		case ',':
			dst = append(append(dst, c), lineStart...)
		case ':':
			dst = append(dst, c, ' ')
		case ' ', '\t', '\r', '\n':
		default:
			dst = append(dst, c)
		}
	}
	return append(dst, src[len(value):]...)
}
