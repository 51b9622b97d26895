package path

import (
	"errors"
	"strings"
	"unicode/utf8"
)

// ErrBadPattern is the error for a pattern that is not well formed.
var ErrBadPattern = errors.New("syntax error in pattern")

// Match reports whether all of name matches a shell pattern, in which these are special:
//
//	?        any character but a slash
//	*        any number of those
//	[a-cx]   a character of a class, which is not empty; [^a-cx] is one outside it
//	\c       the character c, also within a class
//
// The only error is [ErrBadPattern].
func Match(pattern, name string) (matched bool, err error) {
	for rest := pattern; rest != ""; {
		length, _ := matchTerm(rest, "")
		if length == 0 {
			return false, ErrBadPattern
		}
		rest = rest[length:]
	}

	// After a mismatch only the latest star needs to grow: it can take whatever an earlier one could.
	afterStar, starEnd := "", ""
	for pattern != "" || name != "" {
		if rest, isStar := strings.CutPrefix(pattern, "*"); isStar {
			pattern, afterStar, starEnd = rest, rest, name
			continue
		}
		if pattern != "" {
			if length, used := matchTerm(pattern, name); used > 0 {
				pattern, name = pattern[length:], name[used:]
				continue
			}
		}
		if starEnd == "" || starEnd[0] == '/' {
			return false, nil
		}
		starEnd = starEnd[1:]
		pattern, name = afterStar, starEnd
	}
	return true, nil
}

// matchTerm returns the length of the first term of pattern, or 0 if that
// is malformed, and how many bytes of name it matches, or 0 if it does not.
func matchTerm(pattern, name string) (length, used int) {
	r, size := utf8.DecodeRuneInString(name)
	matches := false
	switch pattern[0] {
	case '?':
		length, matches = 1, r != '/'
	case '[':
		length, matches = matchClass(pattern, r)
	case '\\':
		if len(pattern) == 1 {
			return 0, 0
		}
		length, matches, size = 2, strings.HasPrefix(name, pattern[1:2]), 1
	default:
		length, matches, size = 1, strings.HasPrefix(name, pattern[:1]), 1
	}
	if !matches {
		return length, 0
	}
	return length, size
}

func matchClass(pattern string, r rune) (length int, matches bool) {
	rest, negated := strings.CutPrefix(pattern[1:], "^")
	for closed := false; !closed; rest, closed = strings.CutPrefix(rest, "]") {
		var low, high rune
		low, rest = classMember(rest)
		if high = low; strings.HasPrefix(rest, "-") {
			high, rest = classMember(rest[1:])
		}
		if low < 0 || high < 0 {
			return 0, false
		}
		matches = matches || low <= r && r <= high
	}
	return len(pattern) - len(rest), matches != negated
}

// classMember reads a character of a class, or returns -1.
func classMember(text string) (r rune, rest string) {
	text, escaped := strings.CutPrefix(text, `\`)
	r, size := utf8.DecodeRuneInString(text)
	if r == utf8.RuneError && size < 2 || !escaped && (r == '-' || r == ']') {
		return -1, ""
	}
	return r, text[size:]
}
