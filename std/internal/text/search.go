// Package text holds the algorithms that strings and bytes share. They read
// strings, as which bytes presents its slices, and yield offsets or new bytes.
package text

import (
	"internal/bytealg"
	"unicode/utf8"
)

// shortText is the length up to which starting a vector search does not pay.
const shortText = 12

// Index returns the offset of the first pattern in s, or -1.
func Index(s, pattern string) int {
	size := len(pattern)
	switch {
	case size == 0:
		return 0
	case size == 1:
		return bytealg.IndexByteString(s, pattern[0])
	case size > len(s):
		return -1
	case len(s) <= shortText:
		return indexByEnds(s, pattern, 0)
	}
	// A vector search for the first byte is fastest while that byte is rare.
	starts := s[:len(s)-size+1]
	for at, wasted := 0, 0; ; at++ {
		skipped := bytealg.IndexByteString(starts[at:], pattern[0])
		if skipped < 0 {
			return -1
		}
		if at += skipped; s[at+size-1] == pattern[size-1] {
			if s[at:at+size] == pattern {
				return at
			}
			wasted += size
		}
		if wasted += 8; wasted > at+64 {
			return indexByEnds(s, pattern, at+1)
		}
	}
}

// indexByEnds tries each offset from start on, looking at the pattern's first and last bytes before the rest.
func indexByEnds(s, pattern string, start int) int {
	size := len(pattern)
	first, last := pattern[0], pattern[size-1]
	heads, tails := s[:len(s)-size+1], s[size-1:]
	for at, compared := start, 0; at < len(heads); at++ {
		if (heads[at]^first)|(tails[at]^last) != 0 {
			continue
		}
		if s[at:at+size] == pattern {
			return at
		}
		if compared += size; compared > comparisonBudget*(at+size) {
			return indexByHash(s, pattern, at, 1)
		}
	}
	return -1
}

// comparisonBudget bounds the bytes compared in vain per byte passed, which keeps searches linear.
const comparisonBudget = 8

// indexByHash slides a rolling hash from an offset at which the pattern fits, forwards (step 1) or backwards (-1).
func indexByHash(s, pattern string, at, step int) int {
	const base = 0x9E3779B1
	size := len(pattern)
	// The byte that leaves the window next has the highest weight.
	oldest := 0
	if step < 0 {
		oldest = size - 1
	}
	var window uint32
	wanted, weight := uint32(0), uint32(1)
	for i := oldest; uint(i) < uint(size); i += step {
		wanted = wanted*base + uint32(pattern[i])
		window = window*base + uint32(s[at+i])
		weight *= base
	}
	for window != wanted || s[at:at+size] != pattern {
		leaving := at + oldest
		entering := leaving + step*size
		if uint(entering) >= uint(len(s)) {
			return -1
		}
		window = window*base + uint32(s[entering]) - weight*uint32(s[leaving])
		at += step
	}
	return at
}

// LastIndex returns the offset of the last pattern in s, or -1.
func LastIndex(s, pattern string) int {
	size := len(pattern)
	if size == 0 {
		return len(s)
	}
	first, last := pattern[0], pattern[size-1]
	for at, compared := len(s)-size, 0; at >= 0; at-- {
		if s[at] != first || s[at+size-1] != last {
			continue
		}
		if s[at:at+size] == pattern {
			return at
		}
		if compared += size; compared > comparisonBudget*(len(s)-at) {
			return indexByHash(s, pattern, at, -1)
		}
	}
	return -1
}

// Count counts the patterns in s that do not overlap, up to limit if that is not negative.
// An empty pattern matches before each rune and at the end.
func Count(s, pattern string, limit int) int {
	count := 0
	switch {
	case pattern == "":
		count = utf8.RuneCountInString(s) + 1
	case len(pattern) == 1 && limit < 0:
		count = bytealg.CountString(s, pattern[0])
	default:
		for ; count != limit; count++ {
			at := Index(s, pattern)
			if at < 0 {
				break
			}
			s = s[at+len(pattern):]
		}
	}
	return int(min(uint(count), uint(limit)))
}
