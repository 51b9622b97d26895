package strings

import (
	"internal/text"
	"unicode"
)

// rewritten adopts the bytes of a result, or returns s if there were none because nothing changed.
func rewritten(s string, result []byte) string {
	if result == nil {
		return s
	}
	return text.View(result)
}

// Clone returns a copy of s in memory of its own, so that a short piece does not keep a long string alive.
func Clone(s string) string {
	if s == "" {
		return ""
	}
	own := make([]byte, len(s))
	copy(own, s)
	return text.View(own)
}

// Join concatenates elems with sep between them.
func Join(elems []string, sep string) string {
	if len(elems) == 0 {
		return ""
	}
	if len(elems) == 1 {
		return elems[0]
	}
	return text.View(text.Join(elems, sep, "strings"))
}

const spaces = "                                                                                "

// Repeat returns count copies of s. It panics if count is negative or the length overflows.
func Repeat(s string, count int) string {
	switch {
	case count == 1:
		return s
	case (s == " " || s == "  ") && uint(count) <= uint(len(spaces)/2):
		return spaces[:count*len(s)] // padding and indentation are the usual uses
	}
	return text.View(text.Repeat(s, count, "strings"))
}

// Replace replaces the first n occurrences of old that do not overlap, or all if n is negative.
// An empty old occurs before each rune and at the end.
func Replace(s, old, new string, n int) string {
	if old == new {
		return s
	}
	return rewritten(s, text.Replace(s, old, new, n))
}

// ReplaceAll is [Replace] without a limit.
func ReplaceAll(s, old, new string) string { return Replace(s, old, new, -1) }

// Map replaces each rune of s by its mapping, or drops it if that is negative.
func Map(mapping func(rune) rune, s string) string { return rewritten(s, text.Map(s, mapping)) }

// ToUpper returns s in upper case.
func ToUpper(s string) string { return rewritten(s, text.MapCase(s, 'a', unicode.ToUpper)) }

// ToLower returns s in lower case.
func ToLower(s string) string { return rewritten(s, text.MapCase(s, 'A', unicode.ToLower)) }

// ToTitle returns s with every letter in title case.
func ToTitle(s string) string { return rewritten(s, text.MapCase(s, 'a', unicode.ToTitle)) }

// ToUpperSpecial is [ToUpper] by the rules of a language.
func ToUpperSpecial(c unicode.SpecialCase, s string) string { return Map(c.ToUpper, s) }

// ToLowerSpecial is [ToLower] by the rules of a language.
func ToLowerSpecial(c unicode.SpecialCase, s string) string { return Map(c.ToLower, s) }

// ToTitleSpecial is [ToTitle] by the rules of a language.
func ToTitleSpecial(c unicode.SpecialCase, s string) string { return Map(c.ToTitle, s) }

// Title returns s with the first letter of each word in title case.
//
// Deprecated: Only ASCII punctuation ends a word here. Package golang.org/x/text/cases knows better.
func Title(s string) string { return rewritten(s, text.Title(s)) }

// ToValidUTF8 substitutes replacement for each run of bytes that are not valid UTF-8.
func ToValidUTF8(s, replacement string) string { return rewritten(s, text.ToValid(s, replacement)) }
