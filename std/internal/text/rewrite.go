package text

import (
	"unicode"
	"unicode/utf8"
)

// The functions here that may have nothing to change return nil then, so that strings can return its argument.

// Map replaces each rune by its mapping, or drops it if that is negative. Invalid bytes count as U+FFFD.
func Map(s string, mapping func(rune) rune) []byte {
	var result []byte
	for at, r := range s {
		mapped := mapping(r)
		if result == nil {
			if mapped == r && (r != utf8.RuneError || isReplacementChar(s[at:])) {
				continue
			}
			result = append(make([]byte, 0, len(s)+utf8.UTFMax), s[:at]...)
		}
		if mapped >= 0 {
			result = utf8.AppendRune(result, mapped)
		}
	}
	return result
}

// isReplacementChar reports whether s starts with a well-encoded U+FFFD.
func isReplacementChar(s string) bool { return len(s) >= 3 && s[:3] == "\uFFFD" }

// MapCase is Map for a mapping that in ASCII flips the case of the 26 letters from first.
func MapCase(s string, first byte, mapping func(rune) rune) []byte {
	changes := false
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return Map(s, mapping)
		}
		changes = changes || s[i]-first < 26
	}
	if !changes {
		return nil
	}
	result := make([]byte, len(s))
	for i := range result {
		b := s[i]
		if b-first < 26 {
			b ^= 'a' ^ 'A'
		}
		result[i] = b
	}
	return result
}

// Title maps the first letter of each word to title case.
func Title(s string) []byte {
	inWord := false
	return Map(s, func(r rune) rune {
		first := !inWord
		if inWord = !unicode.IsSpace(r); r < utf8.RuneSelf {
			inWord = r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
		}
		if first {
			return unicode.ToTitle(r)
		}
		return r
	})
}

// ToValid replaces each run of bytes that are not UTF-8.
func ToValid(s, replacement string) []byte {
	if utf8.ValidString(s) {
		return nil
	}
	result := make([]byte, 0, len(s)+len(replacement))
	copied, afterInvalid := 0, false
	for at, r := range s {
		invalid := r == utf8.RuneError && !isReplacementChar(s[at:])
		if invalid && !afterInvalid {
			result = append(append(result, s[copied:at]...), replacement...)
		}
		if afterInvalid = invalid; invalid {
			copied = at + 1
		}
	}
	return append(result, s[copied:]...)
}

// Replace replaces the matches that Count counts.
func Replace(s, old, replacement string, limit int) []byte {
	count := Count(s, old, limit)
	if count == 0 {
		return nil
	}
	result := make([]byte, 0, len(s)+count*(len(replacement)-len(old)))
	for i := range count {
		at := Index(s, old)
		if old == "" && i > 0 {
			_, at = utf8.DecodeRuneInString(s)
		}
		result = append(append(result, s[:at]...), replacement...)
		s = s[at+len(old):]
	}
	return append(result, s...)
}

const maxInt = int(^uint(0) >> 1)

// Repeat returns count copies of s. Its panics name a package.
func Repeat(s string, count int, pkg string) []byte {
	if count < 0 {
		panic(pkg + ": negative Repeat count")
	}
	if len(s) > 0 && count > maxInt/len(s) {
		panic(pkg + ": Repeat output length overflow")
	}
	const cached = 8 << 10 // doubling stops here, so that the source of the copies stays in the fastest cache
	result := make([]byte, len(s)*count)
	filled := copy(result, s)
	for source := filled; filled < len(result); {
		if filled += copy(result[filled:], result[:source]); source < cached {
			source = filled
		}
	}
	return result
}

// Join concatenates parts with a separator between them. There is at least one. Its panics name a package.
func Join[T string | []byte](parts []T, separator T, pkg string) []byte {
	size := len(parts[0])
	for _, part := range parts[1:] {
		if len(part) > maxInt-size-len(separator) {
			panic(pkg + ": Join output length overflow")
		}
		size += len(separator) + len(part)
	}
	result := make([]byte, size)
	filled := copy(result, parts[0])
	for _, part := range parts[1:] {
		filled += copy(result[filled:], separator)
		filled += copy(result[filled:], part)
	}
	return result
}
