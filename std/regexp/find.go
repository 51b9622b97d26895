package regexp

import (
	"io"
	"slices"
)

// wholeMatch is the number of slots without any for groups.
const wholeMatch = 2

func (re *Regexp) withGroups() int { return 2 * len(re.names) }

// each calls visit with the slots of successive matches, at most limit unless that is negative.
// The slots are reused for the next match.
func (re *Regexp) each(text string, slots, limit int, visit func([]int)) {
	m := re.program.matcher(slots)
	previousEnd := -1
	for from := 0; limit != 0 && from <= len(text) && m.find(text, from, re.longest); {
		start, end := m.slots[0], m.slots[1]
		if end != previousEnd {
			visit(m.slots)
			limit--
		}
		if from, previousEnd = end, end; start == end {
			_, size := runeAt(text, end)
			from += max(size, 1)
		}
	}
	m.release()
}

func first[T any](re *Regexp, text string, slots int, convert func([]int) T) (result T) {
	re.each(text, slots, 1, func(match []int) { result = convert(match) })
	return result
}

func all[T any](re *Regexp, text string, slots, limit int, convert func([]int) T) (results []T) {
	re.each(text, slots, limit, func(match []int) {
		if results == nil {
			results = make([]T, 0, 8)
		}
		results = append(results, convert(match))
	})
	return results
}

// These turn slots into each kind of result.
type (
	inBytes  []byte
	inString string
)

func offsets(match []int) []int { return slices.Clone(match) }

func (b inBytes) text(match []int) []byte     { return b[match[0]:match[1]:match[1]] }
func (b inBytes) groups(match []int) [][]byte { return groupsOf(match, b.text) }

func (s inString) text(match []int) string     { return string(s[match[0]:match[1]]) }
func (s inString) groups(match []int) []string { return groupsOf(match, s.text) }

func groupsOf[T any](match []int, text func([]int) T) []T {
	groups := make([]T, len(match)/2)
	for i := range groups {
		if match[2*i] >= 0 {
			groups[i] = text(match[2*i:])
		}
	}
	return groups
}

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool {
	m := re.program.matcher(0)
	found := m.find(s, 0, false)
	m.release()
	return found
}

// Match reports whether b holds a match.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(asString(b)) }

// MatchReader reports whether the text of r holds a match.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.findInStream(r, 0) != nil }

// FindReaderIndex returns the offsets of the first match in the text of r.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) { return re.findInStream(r, wholeMatch) }

// FindReaderSubmatchIndex returns the offsets of the first match in the text of r, and of its groups.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.findInStream(r, re.withGroups())
}

func (re *Regexp) findInStream(stream io.RuneReader, slots int) []int {
	m := re.program.matcher(slots)
	defer m.release()
	if !m.simulate(input{stream: stream}, 0, re.longest) {
		return nil
	}
	return append([]int{}, m.slots...)
}

// Find returns the text of the first match in b.
func (re *Regexp) Find(b []byte) []byte {
	return first(re, asString(b), wholeMatch, inBytes(b).text)
}

// FindIndex returns the offsets of the first match in b.
func (re *Regexp) FindIndex(b []byte) []int {
	return first(re, asString(b), wholeMatch, offsets)
}

// FindSubmatch returns the text of the first match in b, and of its groups.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	return first(re, asString(b), re.withGroups(), inBytes(b).groups)
}

// FindSubmatchIndex returns the offsets of the first match in b, and of its groups.
func (re *Regexp) FindSubmatchIndex(b []byte) []int {
	return first(re, asString(b), re.withGroups(), offsets)
}

// FindAll returns the text of each match in b.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return all(re, asString(b), wholeMatch, n, inBytes(b).text)
}

// FindAllIndex returns the offsets of each match in b.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	return all(re, asString(b), wholeMatch, n, offsets)
}

// FindAllSubmatch returns the text of each match in b, and of its groups.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return all(re, asString(b), re.withGroups(), n, inBytes(b).groups)
}

// FindAllSubmatchIndex returns the offsets of each match in b, and of its groups.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return all(re, asString(b), re.withGroups(), n, offsets)
}

// FindString returns the text of the first match in s.
func (re *Regexp) FindString(s string) string {
	return first(re, s, wholeMatch, inString(s).text)
}

// FindStringIndex returns the offsets of the first match in s.
func (re *Regexp) FindStringIndex(s string) []int {
	return first(re, s, wholeMatch, offsets)
}

// FindStringSubmatch returns the text of the first match in s, and of its groups.
func (re *Regexp) FindStringSubmatch(s string) []string {
	return first(re, s, re.withGroups(), inString(s).groups)
}

// FindStringSubmatchIndex returns the offsets of the first match in s, and of its groups.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	return first(re, s, re.withGroups(), offsets)
}

// FindAllString returns the text of each match in s.
func (re *Regexp) FindAllString(s string, n int) []string {
	return all(re, s, wholeMatch, n, inString(s).text)
}

// FindAllStringIndex returns the offsets of each match in s.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return all(re, s, wholeMatch, n, offsets)
}

// FindAllStringSubmatch returns the text of each match in s, and of its groups.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return all(re, s, re.withGroups(), n, inString(s).groups)
}

// FindAllStringSubmatchIndex returns the offsets of each match in s, and of its groups.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return all(re, s, re.withGroups(), n, offsets)
}

// Split returns the pieces of s between the matches. If n is not negative
// there are at most n pieces, and the last holds the rest of s.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	pieces := []string{}
	from, lastMatch := 0, 0
	if s == "" && re.pattern != "" {
		return append(pieces, "")
	}
	re.each(s, wholeMatch, n, func(match []int) {
		if len(pieces) == n-1 {
			return
		}
		if match[1] > 0 {
			pieces = append(pieces, s[from:match[0]])
		}
		lastMatch, from = match[0], match[1]
	})
	if lastMatch < len(s) {
		pieces = append(pieces, s[from:])
	}
	return pieces
}
