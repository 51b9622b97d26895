// Package syntax knows the small grammar that all versions of HTTP share (RFC 9110, section 5):
// tokens, field values, lists and hosts. Letter case is always that of ASCII alone.
package syntax

import (
	"iter"
	"strings"
)

// A byteSet holds ASCII characters as two words of bits.
type byteSet [2]uint64

func (s *byteSet) has(c byte) bool { return c < 128 && s[c>>6]>>(c&63)&1 != 0 }

func (s *byteSet) hasAll(text string) bool {
	for i := range len(text) {
		if !s.has(text[i]) {
			return false
		}
	}
	return true
}

const (
	digits  = (1<<10 - 1) << '0'
	letters = (1<<26-1)<<('A'-64) | (1<<26-1)<<('a'-64)
	marks   = 1<<'!' | 1<<'$' | 1<<'%' | 1<<'&' | 1<<'\'' | 1<<'*' | 1<<'+' | 1<<'-' | 1<<'.'
)

var (
	tokenBytes = byteSet{
		digits | marks | 1<<'#',
		letters | 1<<('^'-64) | 1<<('_'-64) | 1<<('`'-64) | 1<<('|'-64) | 1<<('~'-64),
	}
	hostBytes = byteSet{
		digits | marks | 1<<'(' | 1<<')' | 1<<',' | 1<<':' | 1<<';' | 1<<'=',
		letters | 1<<('['-64) | 1<<(']'-64) | 1<<('_'-64) | 1<<('~'-64),
	}
)

// IsToken reports whether s can be a method or the name of a field.
func IsToken(s string) bool { return s != "" && tokenBytes.hasAll(s) }

// IsHost reports whether s has only characters that a host and port may have.
func IsHost(s string) bool { return hostBytes.hasAll(s) }

// IsFieldValue reports whether s has no control character but tabs.
func IsFieldValue(s string) bool {
	for i := range len(s) {
		if c := s[i]; c < ' ' && c != '\t' || c == 0x7f {
			return false
		}
	}
	return true
}

// IsASCII reports whether every byte of s is below 128.
func IsASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return false
		}
	}
	return true
}

// IsPrintable reports whether s has only visible ASCII characters and spaces.
func IsPrintable(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' })
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// Trim removes the spaces and tabs around s.
func Trim(s string) string {
	for s != "" && isSpace(s[0]) {
		s = s[1:]
	}
	for s != "" && isSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

func lower(c byte) byte {
	if c-'A' < 26 {
		return c + 'a' - 'A'
	}
	return c
}

// Lower returns s with A to Z in lower case.
func Lower(s string) string {
	for i := range len(s) {
		if lower(s[i]) != s[i] {
			text := []byte(s)
			for ; i < len(text); i++ {
				text[i] = lower(text[i])
			}
			return string(text)
		}
	}
	return s
}

// EqualFold reports whether a and b differ at most in the case of A to Z.
func EqualFold(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if lower(a[i]) != lower(b[i]) {
			return false
		}
	}
	return true
}

// Elements yields the members of comma-separated lists, trimmed, without the empty ones.
func Elements(lists ...string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, list := range lists {
			for list != "" {
				var element string
				element, list, _ = strings.Cut(list, ",")
				if element = Trim(element); element != "" && !yield(element) {
					return
				}
			}
		}
	}
}

// HasToken reports whether one of the comma-separated lists has token as a member, in any case.
func HasToken(token string, lists ...string) bool {
	for element := range Elements(lists...) {
		if EqualFold(element, token) {
			return true
		}
	}
	return false
}

// ParseLength parses a Content-Length: decimal digits that fit an int64, and nothing else.
func ParseLength(s string) (n int64, ok bool) {
	for i := range len(s) {
		digit := int64(s[i] - '0')
		if digit > 9 || n > (1<<63-1-digit)/10 {
			return 0, false
		}
		n = n*10 + digit
	}
	return n, s != ""
}

// notTrailers are the fields that frame, route, authorize or describe a message, so cannot follow its body.
const notTrailers = " Authorization Cache-Control Connection Content-Encoding Content-Length Content-Range Content-Type" +
	" Expect Host Keep-Alive Max-Forwards Pragma Proxy-Authenticate Proxy-Authorization Proxy-Connection" +
	" Range Realm Te Trailer Transfer-Encoding Www-Authenticate "

// CanTrail reports whether the field with this canonical name may be sent as a trailer.
func CanTrail(name string) bool {
	return IsToken(name) && !strings.HasPrefix(name, "If-") && !strings.Contains(notTrailers, " "+name+" ")
}
