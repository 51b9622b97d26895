// Package strings searches, splits, trims and rewrites strings of UTF-8 text.
//
// Offsets count bytes. Where a function looks at runes, a byte that is not valid UTF-8 is U+FFFD.
package strings

import (
	"internal/bytealg"
	"internal/text"
	"unicode"
	"unicode/utf8"
)

// Compare returns -1, 0 or +1 as a sorts before, with or after b, byte by byte.
func Compare(a, b string) int { return bytealg.CompareString(a, b) }

// HasPrefix reports whether s starts with prefix.
func HasPrefix(s, prefix string) bool { return len(prefix) <= len(s) && prefix == s[:len(prefix)] }

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix string) bool {
	return len(suffix) <= len(s) && suffix == s[len(s)-len(suffix):]
}

// Contains reports whether substr occurs in s.
func Contains(s, substr string) bool { return text.Index(s, substr) >= 0 }

// ContainsAny reports whether any rune of chars occurs in s.
func ContainsAny(s, chars string) bool { return IndexAny(s, chars) >= 0 }

// ContainsRune reports whether r occurs in s.
func ContainsRune(s string, r rune) bool { return IndexRune(s, r) >= 0 }

// ContainsFunc reports whether f accepts any rune of s.
func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

// Count returns how often substr occurs in s without overlapping. An empty substr occurs once more than s has runes.
func Count(s, substr string) int { return text.Count(s, substr, -1) }

// Index returns the offset of the first substr in s, or -1.
func Index(s, substr string) int { return text.Index(s, substr) }

// LastIndex returns the offset of the last substr in s, or -1.
func LastIndex(s, substr string) int { return text.LastIndex(s, substr) }

// IndexByte returns the offset of the first c in s, or -1.
func IndexByte(s string, c byte) int { return bytealg.IndexByteString(s, c) }

// LastIndexByte returns the offset of the last c in s, or -1.
func LastIndexByte(s string, c byte) int {
	at := len(s) - 1
	for at >= 0 && s[at] != c {
		at--
	}
	return at
}

// IndexRune returns the offset of the first r in s, or -1. [utf8.RuneError] also finds invalid UTF-8.
func IndexRune(s string, r rune) int {
	switch {
	case uint32(r) < utf8.RuneSelf:
		return IndexByte(s, byte(r))
	case r == utf8.RuneError:
		return IndexFunc(s, func(r rune) bool { return r == utf8.RuneError })
	case utf8.ValidRune(r):
		return text.Index(s, string(r))
	}
	return -1
}

// IndexFunc returns the offset of the first rune of s that f accepts, or -1.
func IndexFunc(s string, f func(rune) bool) int { return found(text.Skip(s, 0, f, false), s) }

// found turns the end of s, where a search gave up, into -1.
func found(at int, s string) int {
	if at == len(s) {
		return -1
	}
	return at
}

// LastIndexFunc returns the offset of the last rune of s that f accepts, or -1.
func LastIndexFunc(s string, f func(rune) bool) int {
	at, _ := text.SkipBack(s, f, false)
	return at
}

// IndexAny returns the offset of the first rune of s that is also in chars, or -1.
func IndexAny(s, chars string) int {
	if len(chars) == 1 && chars[0] < utf8.RuneSelf {
		return IndexByte(s, chars[0])
	}
	return found(skipSet(s, chars, false), s)
}

// LastIndexAny returns the offset of the last rune of s that is also in chars, or -1.
func LastIndexAny(s, chars string) int {
	at, _ := skipSetBack(s, chars, false)
	return at
}

// A byteSet has a bit for each byte value.
type byteSet [8]uint32

// addASCII adds chars to the set, and reports whether they are all ASCII.
func (set *byteSet) addASCII(chars string) bool {
	var all byte
	for i := range len(chars) {
		set[chars[i]>>5] |= 1 << (chars[i] & 31)
		all |= chars[i]
	}
	return all < utf8.RuneSelf
}

func (set *byteSet) has(b byte) bool { return set[b>>5]>>(b&31)&1 != 0 }

// skipSet is text.Skip over the runes that are, or are not, members of chars.
func skipSet(s, chars string, members bool) int {
	var set byteSet
	if !set.addASCII(chars) {
		return text.Skip(s, 0, func(r rune) bool { return ContainsRune(chars, r) }, members)
	}
	at := 0
	for at < len(s) && set.has(s[at]) == members {
		at++
	}
	return at
}

// skipSetBack is text.SkipBack likewise. If it skips members, only the end is meaningful.
func skipSetBack(s, chars string, members bool) (start, end int) {
	var set byteSet
	if !set.addASCII(chars) {
		return text.SkipBack(s, func(r rune) bool { return ContainsRune(chars, r) }, members)
	}
	end = len(s)
	for end > 0 && set.has(s[end-1]) == members {
		end--
	}
	return end - 1, end
}

// EqualFold reports whether s and t are equal under Unicode's simple case folding.
func EqualFold(s, t string) bool {
	same := 0
	for limit := min(len(s), len(t)); same < limit && s[same]|t[same] < utf8.RuneSelf; same++ {
		const caseBit = 'a' ^ 'A'
		if a, b := s[same], t[same]; a != b && (a^b != caseBit || a|caseBit-'a' >= 26) {
			return false
		}
	}
	t = t[same:]
	for _, a := range s[same:] {
		b, size := utf8.DecodeRuneInString(t)
		if size == 0 || a != b && !foldsTo(a, b) {
			return false
		}
		t = t[size:]
	}
	return t == ""
}

func foldsTo(from, to rune) bool {
	for r := unicode.SimpleFold(from); r != from; r = unicode.SimpleFold(r) {
		if r == to {
			return true
		}
	}
	return false
}
