// Package html escapes and unescapes HTML text.
package html

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;")

// EscapeString replaces the five characters & < > " and ' by character references.
func EscapeString(s string) string { return escaper.Replace(s) }

// UnescapeString replaces every character reference of the HTML standard, such as "&eacute;", "&#233;" or "&#xE9;", by its text.
func UnescapeString(s string) string {
	before, after, found := strings.Cut(s, "&")
	if !found {
		return s
	}
	result := make([]byte, 0, len(s))
	for ; found; before, after, found = strings.Cut(after, "&") {
		meaning, size := namedReference(after)
		if strings.HasPrefix(after, "#") {
			meaning, size = numericReference(after)
		}
		if size == 0 {
			meaning = "&"
		}
		result, after = append(append(result, before...), meaning...), after[size:]
	}
	return string(append(result, before...))
}

// windows1252 gives the characters that browsers show for the references from 128 to 159.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ")

// numericReference decodes what follows an ampersand, from its "#". The size is 0 if that is no reference.
func numericReference(s string) (meaning string, size int) {
	start, base, alphabet := 1, 10, "0123456789"
	if strings.HasPrefix(s, "#x") || strings.HasPrefix(s, "#X") {
		start, base, alphabet = 2, 16, alphabet+"abcdefABCDEF"
	}
	rest := strings.TrimLeft(s[start:], alphabet)
	digits := s[start : len(s)-len(rest)]
	if digits == "" {
		return "", 0
	}
	code, _ := strconv.ParseInt(digits, base, 32) // too large a number saturates, and is invalid still
	r := rune(code)
	if r == 0 {
		r = utf8.RuneError
	} else if i := r - 0x80; 0 <= i && int(i) < len(windows1252) {
		r = windows1252[i]
	}
	return string(r), len(s) - len(strings.TrimPrefix(rest, ";"))
}

// namedReference is numericReference for a name. Some old names need no semicolon, even with more letters after them.
func namedReference(s string) (meaning string, size int) {
	const longestWithoutSemicolon = 6
	for size < len(s) && (s[size]-'0' < 10 || s[size]|' '-'a' < 26) {
		size++
	}
	if strings.HasPrefix(s[size:], ";") {
		if meaning = lookUp(s[:size+1]); meaning != "" {
			return meaning, size + 1
		}
	}
	for size = min(size, longestWithoutSemicolon); size > 0; size-- {
		if meaning = lookUp(s[:size]); meaning != "" {
			break
		}
	}
	return meaning, size
}

// lookUp searches entities, whose records are a name, a space, the meaning and a NUL, sorted by name.
func lookUp(name string) string {
	for table := entities; table != ""; {
		start := strings.LastIndexByte(table[:len(table)/2], 0) + 1
		record, later, _ := strings.Cut(table[start:], "\x00")
		switch candidate, meaning, _ := strings.Cut(record, " "); {
		case name < candidate:
			table = table[:start]
		case name > candidate:
			table = later
		default:
			return meaning
		}
	}
	return ""
}
