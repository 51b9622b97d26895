package bytes

import (
	"internal/text"
	"unicode"
)

// rewritten returns a result, or a copy of s if there is none because nothing changed.
func rewritten(s, result []byte) []byte {
	if result == nil {
		return append([]byte{}, s...)
	}
	return result
}

// Clone returns a copy of b, which is nil if b is.
func Clone(b []byte) []byte {
	if b == nil {
		return nil
	}
	return rewritten(b, nil)
}

// Runes returns the runes that s encodes.
func Runes(s []byte) []rune { return []rune(text.View(s)) }

// Join concatenates the elements of s with sep between them.
func Join(s [][]byte, sep []byte) []byte {
	if len(s) == 0 {
		return []byte{}
	}
	return text.Join(s, sep, "bytes")
}

// Repeat returns count copies of b. It panics if count is negative or the length overflows.
func Repeat(b []byte, count int) []byte { return text.Repeat(text.View(b), count, "bytes") }

// Replace replaces the first n occurrences of old that do not overlap, or all if n is negative.
// An empty old occurs before each rune and at the end.
func Replace(s, old, new []byte, n int) []byte {
	if result := text.Replace(text.View(s), text.View(old), text.View(new), n); result != nil {
		return result
	}
	return append([]byte(nil), s...)
}

// ReplaceAll is [Replace] without a limit.
func ReplaceAll(s, old, new []byte) []byte { return Replace(s, old, new, -1) }

// Map replaces each rune of s by its mapping, or drops it if that is negative.
func Map(mapping func(r rune) rune, s []byte) []byte {
	return rewritten(s, text.Map(text.View(s), mapping))
}

// ToUpper returns s in upper case.
func ToUpper(s []byte) []byte { return rewritten(s, text.MapCase(text.View(s), 'a', unicode.ToUpper)) }

// ToLower returns s in lower case.
func ToLower(s []byte) []byte { return rewritten(s, text.MapCase(text.View(s), 'A', unicode.ToLower)) }

// ToTitle returns s with every letter in title case.
func ToTitle(s []byte) []byte { return rewritten(s, text.MapCase(text.View(s), 'a', unicode.ToTitle)) }

// ToUpperSpecial is [ToUpper] by the rules of a language.
func ToUpperSpecial(c unicode.SpecialCase, s []byte) []byte { return Map(c.ToUpper, s) }

// ToLowerSpecial is [ToLower] by the rules of a language.
func ToLowerSpecial(c unicode.SpecialCase, s []byte) []byte { return Map(c.ToLower, s) }

// ToTitleSpecial is [ToTitle] by the rules of a language.
func ToTitleSpecial(c unicode.SpecialCase, s []byte) []byte { return Map(c.ToTitle, s) }

// Title returns s with the first letter of each word in title case.
//
// Deprecated: Only ASCII punctuation ends a word here. Package golang.org/x/text/cases knows better.
func Title(s []byte) []byte { return rewritten(s, text.Title(text.View(s))) }

// ToValidUTF8 substitutes replacement for each run of bytes that are not valid UTF-8.
func ToValidUTF8(s, replacement []byte) []byte {
	return rewritten(s, text.ToValid(text.View(s), text.View(replacement)))
}
