package xml

import (
	"io"
	"unicode/utf8"
)

// isChar is the production Char of XML 1.0.
func isChar(r rune) bool {
	if r < ' ' {
		return isSpace(byte(r))
	}
	return r < 0xd800 || r >= 0xe000 && r < 0xfffe || r >= 0x10000 && r <= utf8.MaxRune
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// mayBeInName accepts every byte beyond ASCII; isName then looks at whole characters.
func mayBeInName(c byte) bool {
	return isLetter(c) || c-'0' <= ':'-'0' || c == '_' || c == '-' || c == '.' || c >= utf8.RuneSelf
}

// wideNameStarts is the part of NameStartChar (XML 1.0, fifth edition) beyond ASCII.
var wideNameStarts = [...][2]rune{
	{0xc0, 0xd6}, {0xd8, 0xf6}, {0xf8, 0x2ff}, {0x370, 0x37d}, {0x37f, 0x1fff}, {0x200c, 0x200d},
	{0x2070, 0x218f}, {0x2c00, 0x2fef}, {0x3001, 0xd7ff}, {0xf900, 0xfdcf}, {0xfdf0, 0xfffb}, {0x10000, 0xeffff},
}

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(byte(r)) || r == '_' || r == ':'
	}
	for _, span := range wideNameStarts {
		if r <= span[1] {
			return r >= span[0]
		}
	}
	return false
}

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return mayBeInName(byte(r))
	}
	return startsName(r) || r == 0xb7 || r >= 0x300 && r <= 0x36f || r == 0x203f || r == 0x2040
}

func isName(s string) bool {
	for i, r := range s {
		if i == 0 && !startsName(r) || !continuesName(r) {
			return false
		}
	}
	return s != ""
}

var escapes = [utf8.RuneSelf]string{
	'\t': "&#x9;", '\n': "&#xA;", '\r': "&#xD;", '"': "&#34;", '&': "&amp;", '\'': "&#39;", '<': "&lt;", '>': "&gt;",
}

func appendEscaped(out []byte, text string, keepNewlines bool) []byte {
	done := 0
	for i := 0; i < len(text); {
		r, size, replacement := rune(text[i]), 1, ""
		if r >= utf8.RuneSelf {
			if r, size = utf8.DecodeRuneInString(text[i:]); size == 1 {
				r = 0
			}
		} else if r != '\n' || !keepNewlines {
			replacement = escapes[r]
		}
		if !isChar(r) {
			replacement = "\uFFFD"
		}
		if replacement != "" {
			out = append(append(out, text[done:i]...), replacement...)
			done = i + size
		}
		i += size
	}
	return append(out, text[done:]...)
}

// EscapeText writes s in a form that is safe as text or in an attribute.
// Characters that XML cannot hold become U+FFFD.
func EscapeText(w io.Writer, s []byte) error {
	_, err := w.Write(appendEscaped(make([]byte, 0, len(s)), string(s), false))
	return err
}

// Escape is [EscapeText] without the error.
func Escape(w io.Writer, s []byte) { EscapeText(w, s) }
