package url

import (
	"strconv"
	"strings"
)

// An EscapeError is a malformed or forbidden percent escape.
type EscapeError string

// Error quotes the escape.
func (e EscapeError) Error() string { return "invalid URL escape " + strconv.Quote(string(e)) }

// An InvalidHostError is a character that may not occur in a host name.
type InvalidHostError string

// Error quotes the character.
func (e InvalidHostError) Error() string {
	return "invalid character " + strconv.Quote(string(e)) + " in host name"
}

// A component is a part of a URL with its own rules for escaping.
type component uint8

const (
	inQuery component = iota
	inSegment
	inPath
	inUserinfo
	inFragment
	inHost
	inZone
)

// punctuation lists what each component leaves unescaped, beside the unreserved characters of RFC 3986.
var punctuation = [...]string{
	inSegment:  "$&+:=@",
	inPath:     "$&+,/:;=@",
	inUserinfo: "$&+,;=",
	inFragment: "$&+,/:;=?@!()*",
	inHost:     `!$&'()*+,;=:[]<>"`,
	inZone:     `!$&'()*+,;=:[]<>"`,
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' <= 9 }

func isOneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func isUnreserved(c byte) bool {
	return isLetter(c) || isDigit(c) || c == '-' || c == '.' || c == '_' || c == '~'
}

func (in component) allows(c byte) bool { return isUnreserved(c) || isOneOf(c, punctuation[in]) }

// QueryEscape escapes s for use as a key or value in a query. A space becomes a plus sign.
func QueryEscape(s string) string { return inQuery.escape(s) }

// PathEscape escapes s, slashes included, for use as one segment of a path.
func PathEscape(s string) string { return inSegment.escape(s) }

// QueryUnescape undoes [QueryEscape]. It fails on a percent sign without two hexadecimal digits.
func QueryUnescape(s string) (string, error) { return inQuery.unescape(s) }

// PathUnescape undoes [PathEscape]. Unlike [QueryUnescape] it leaves plus signs alone.
func PathUnescape(s string) (string, error) { return inSegment.unescape(s) }

func (in component) escape(s string) string {
	for i := range len(s) {
		if !in.allows(s[i]) {
			return string(in.appendEscaped(append(make([]byte, 0, 128), s[:i]...), s[i:]))
		}
	}
	return s
}

func (in component) appendEscaped(b []byte, s string) []byte {
	const digits = "0123456789ABCDEF"
	for _, c := range []byte(s) {
		switch {
		case in.allows(c):
			b = append(b, c)
		case c == ' ' && in == inQuery:
			b = append(b, '+')
		default:
			b = append(b, '%', digits[c>>4], digits[c&15])
		}
	}
	return b
}

// hexDigit returns the value of a digit, or more than 0xff for another character.
func hexDigit(c byte) int {
	if isDigit(c) {
		return int(c - '0')
	}
	if letter := (c | 0x20) - 'a'; letter < 6 {
		return int(letter) + 10
	}
	return 0x100
}

// mayEscape reports whether an escape for c is acceptable. RFC 3986 keeps a host's escapes for non-ASCII
// text, and RFC 6874 adds the percent sign. A zone may escape only what it could have written, and spaces.
func (in component) mayEscape(c byte) bool {
	switch in {
	case inHost:
		return c == '%' || c >= 0x80
	case inZone:
		return c == '%' || c == ' ' || in.allows(c)
	}
	return true
}

func (in component) unescape(s string) (string, error) {
	var out strings.Builder
	copied := 0
	for i := 0; i < len(s); i++ {
		c, size := s[i], 1
		switch {
		case c == '%' && i+2 >= len(s):
			return "", EscapeError(s[i:])
		case c == '%':
			value := hexDigit(s[i+1])<<4 | hexDigit(s[i+2])
			if c, size = byte(value), 3; value > 0xff || !in.mayEscape(c) {
				return "", EscapeError(s[i : i+3])
			}
		case c == '+' && in == inQuery:
			c = ' '
		case in >= inHost && c < 0x80 && !in.allows(c):
			return "", InvalidHostError(s[i : i+1])
		default:
			continue
		}
		if copied == 0 {
			out.Grow(len(s))
		}
		out.WriteString(s[copied:i])
		out.WriteByte(c)
		copied = i + size
		i = copied - 1
	}
	if copied == 0 {
		return s, nil
	}
	out.WriteString(s[copied:])
	return out.String(), nil
}

// decode returns the text of a path or fragment, and the raw form if escaping the text would not give it back.
func (in component) decode(raw string) (text, hint string, err error) {
	if text, err = in.unescape(raw); err == nil && in.escape(text) != raw {
		hint = raw
	}
	return text, hint, err
}

// encode returns the hint if that is a valid way to write the text, and otherwise escapes the text.
func (in component) encode(text, hint string) string {
	valid := hint != ""
	for i := 0; valid && i < len(hint); i++ {
		valid = in.allows(hint[i]) || isOneOf(hint[i], "!'()*[]%")
	}
	if valid {
		if decoded, err := in.unescape(hint); err == nil && decoded == text {
			return hint
		}
	}
	return in.escape(text)
}
