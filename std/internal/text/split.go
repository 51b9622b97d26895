package text

import (
	"unicode"
	"unicode/utf8"
)

// A Splitter finds the pieces of Text between separators. An empty Separator gives each rune.
type Splitter struct {
	Text, Separator string
	After           bool // a piece includes its separator
	next            int  // beyond len(Text) after the last piece
}

// Count returns how many pieces there are, up to limit if that is not negative.
func (s *Splitter) Count(limit int) int {
	switch {
	case limit == 0:
		return 0
	case s.Separator == "":
		return int(min(uint(utf8.RuneCountInString(s.Text)), uint(limit)))
	}
	return Count(s.Text, s.Separator, max(limit-1, -1)) + 1
}

// Done reports whether no piece is left.
func (s *Splitter) Done() bool {
	return s.next > len(s.Text) || s.next == len(s.Text) && s.Separator == ""
}

// Rest returns the offset of what has not been split off.
func (s *Splitter) Rest() int { return s.next }

// Next returns the bounds of the next piece.
func (s *Splitter) Next() (start, end int) {
	start = s.next
	if s.Separator == "" {
		_, size := utf8.DecodeRuneInString(s.Text[start:])
		s.next += size
		return start, s.next
	}
	length := Index(s.Text[start:], s.Separator)
	if length < 0 {
		s.next = len(s.Text) + 1
		return start, len(s.Text)
	}
	if s.next += length + len(s.Separator); s.After {
		return start, s.next
	}
	return start, start + length
}

// Skip returns the first offset, from start on, of a rune for which test does not give answer, or len(s).
func Skip(s string, start int, test func(rune) bool, answer bool) int {
	for i, r := range s[start:] {
		if test(r) != answer {
			return start + i
		}
	}
	return len(s)
}

// SkipBack returns the bounds of the last rune for which test does not give answer, or -1 and 0.
func SkipBack(s string, test func(rune) bool, answer bool) (start, end int) {
	for end = len(s); end > 0; end = start {
		r, size := rune(s[end-1]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeLastRuneInString(s[:end])
		}
		if start = end - size; test(r) != answer {
			return start, end
		}
	}
	return -1, 0
}

// A spacing tells what a byte says about white space.
type spacing uint8

const (
	solid spacing = iota
	blank
	undecided // not ASCII
)

func spacingOf(b byte) spacing { return spacing(spacings[b]) }

// spacings has the spacing of each byte, sixteen at a time.
const (
	solidRow     = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	controlRow   = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x01\x01\x01\x01\x00\x00" // \t to \r
	spaceRow     = "\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	undecidedRow = "\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02"

	spacings = controlRow + solidRow + spaceRow + solidRow + solidRow + solidRow + solidRow + solidRow +
		undecidedRow + undecidedRow + undecidedRow + undecidedRow + undecidedRow + undecidedRow + undecidedRow + undecidedRow
)

// skipASCII returns the offset of the first byte, from at on, that has another spacing.
func skipASCII(s string, at int, skipped spacing) int {
	for uint(at) < uint(len(s)) && spacingOf(s[at]) == skipped {
		at++
	}
	return at
}

// skipSpace returns the offset of the first rune, from at on, that is not white space.
func skipSpace(s string, at int) int {
	if at = skipASCII(s, at, blank); at < len(s) && s[at] >= utf8.RuneSelf {
		return Skip(s, at, unicode.IsSpace, true)
	}
	return at
}

// Word returns the bounds of the first run of other runes than white space, from an offset on. If there is none they are equal.
func Word(s string, from int) (start, end int) {
	start = skipASCII(s, from, blank)
	if end = skipASCII(s, start, solid); end < len(s) && s[end] >= utf8.RuneSelf {
		start = skipSpace(s, start)
		end = Skip(s, start, unicode.IsSpace, false)
	}
	return start, end
}

// CountWords returns how many runs Word finds.
func CountWords(s string) int {
	// In ASCII, a word starts wherever solid follows blank, which can be counted without branches.
	count, previous, seen := 0, blank, solid
	for i := range len(s) {
		current := spacingOf(s[i])
		count += int(previous &^ current)
		previous, seen = current, seen|current
	}
	if seen&undecided == 0 {
		return count
	}
	count = 0
	for start, end := Word(s, 0); start < end; start, end = Word(s, end) {
		count++
	}
	return count
}

// EachField calls visit with the bounds of each run of runes that do not separate, until it returns false.
// It asks about each rune once.
func EachField(s string, separates func(rune) bool, visit func(start, end int) bool) {
	start := 0
	for at := 0; at < len(s); {
		r, size := utf8.DecodeRuneInString(s[at:])
		if separates(r) {
			if start < at && !visit(start, at) {
				return
			}
			start = at + size
		}
		at += size
	}
	if start < len(s) {
		visit(start, len(s))
	}
}

// TrimSpace returns the bounds of s without its leading and trailing white space.
func TrimSpace(s string) (start, end int) {
	start, end = skipSpace(s, 0), len(s)
	for end > start && spacingOf(s[end-1]) == blank {
		end--
	}
	if end > start && s[end-1] >= utf8.RuneSelf {
		_, length := SkipBack(s[start:end], unicode.IsSpace, true)
		end = start + length
	}
	return start, end
}
