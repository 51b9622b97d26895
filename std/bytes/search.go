// Package bytes does for byte slices what package strings does for strings, and adds [Buffer].
//
// Where a function looks at runes, a byte that is not valid UTF-8 is U+FFFD.
// Functions that split or trim return parts of their argument; those that rewrite return a copy.
package bytes

import (
	"internal/bytealg"
	"internal/text"
	"strings"
)

// Equal reports whether a and b hold the same bytes. A nil slice equals an empty one.
func Equal(a, b []byte) bool { return text.View(a) == text.View(b) }

// Compare returns -1, 0 or +1 as a sorts before, with or after b.
func Compare(a, b []byte) int { return strings.Compare(text.View(a), text.View(b)) }

// EqualFold reports whether s and t are equal under Unicode's simple case folding.
func EqualFold(s, t []byte) bool { return strings.EqualFold(text.View(s), text.View(t)) }

// HasPrefix reports whether s starts with prefix.
func HasPrefix(s, prefix []byte) bool { return len(prefix) <= len(s) && Equal(prefix, s[:len(prefix)]) }

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix []byte) bool {
	return len(suffix) <= len(s) && Equal(suffix, s[len(s)-len(suffix):])
}

// Contains reports whether subslice occurs in b.
func Contains(b, subslice []byte) bool { return Index(b, subslice) >= 0 }

// ContainsAny reports whether any rune of chars occurs in b.
func ContainsAny(b []byte, chars string) bool { return IndexAny(b, chars) >= 0 }

// ContainsRune reports whether r occurs in b.
func ContainsRune(b []byte, r rune) bool { return IndexRune(b, r) >= 0 }

// ContainsFunc reports whether f accepts any rune of b.
func ContainsFunc(b []byte, f func(rune) bool) bool { return IndexFunc(b, f) >= 0 }

// Count returns how often sep occurs in s without overlapping. An empty sep occurs once more than s has runes.
func Count(s, sep []byte) int { return text.Count(text.View(s), text.View(sep), -1) }

// Index returns the offset of the first sep in s, or -1.
func Index(s, sep []byte) int { return text.Index(text.View(s), text.View(sep)) }

// LastIndex returns the offset of the last sep in s, or -1.
func LastIndex(s, sep []byte) int { return text.LastIndex(text.View(s), text.View(sep)) }

// IndexByte returns the offset of the first c in b, or -1.
func IndexByte(b []byte, c byte) int { return bytealg.IndexByte(b, c) }

// LastIndexByte returns the offset of the last c in s, or -1.
func LastIndexByte(s []byte, c byte) int { return strings.LastIndexByte(text.View(s), c) }

// IndexRune returns the offset of the first r in s, or -1. U+FFFD also finds invalid UTF-8.
func IndexRune(s []byte, r rune) int { return strings.IndexRune(text.View(s), r) }

// IndexAny returns the offset of the first rune of s that is also in chars, or -1.
func IndexAny(s []byte, chars string) int { return strings.IndexAny(text.View(s), chars) }

// LastIndexAny returns the offset of the last rune of s that is also in chars, or -1.
func LastIndexAny(s []byte, chars string) int { return strings.LastIndexAny(text.View(s), chars) }

// IndexFunc returns the offset of the first rune of s that f accepts, or -1.
func IndexFunc(s []byte, f func(r rune) bool) int { return strings.IndexFunc(text.View(s), f) }

// LastIndexFunc returns the offset of the last rune of s that f accepts, or -1.
func LastIndexFunc(s []byte, f func(r rune) bool) int { return strings.LastIndexFunc(text.View(s), f) }
