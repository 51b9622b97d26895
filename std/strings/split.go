package strings

import (
	"internal/text"
	"iter"
)

// Cut returns the parts of s before and after the first sep. Without one it returns s, "", false.
func Cut(s, sep string) (before, after string, found bool) {
	at := text.Index(s, sep)
	if at < 0 {
		return s, "", false
	}
	return s[:at], s[at+len(sep):], true
}

// CutPrefix removes prefix from s if it is there, and reports whether it was.
func CutPrefix(s, prefix string) (after string, found bool) {
	if HasPrefix(s, prefix) {
		return s[len(prefix):], true
	}
	return s, false
}

// CutSuffix removes suffix from s if it is there, and reports whether it was.
func CutSuffix(s, suffix string) (before string, found bool) {
	if HasSuffix(s, suffix) {
		return s[:len(s)-len(suffix)], true
	}
	return s, false
}

// TrimPrefix removes prefix from s if it is there.
func TrimPrefix(s, prefix string) string {
	s, _ = CutPrefix(s, prefix)
	return s
}

// TrimSuffix removes suffix from s if it is there.
func TrimSuffix(s, suffix string) string {
	s, _ = CutSuffix(s, suffix)
	return s
}

// Trim removes from both ends of s all runes that are in cutset.
func Trim(s, cutset string) string {
	var set byteSet
	if !set.addASCII(cutset) {
		return TrimLeft(TrimRight(s, cutset), cutset)
	}
	for len(s) > 0 && set.has(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	start := 0
	for start < len(s) && set.has(s[start]) {
		start++
	}
	return s[start:]
}

// TrimLeft removes from the start of s all runes that are in cutset.
func TrimLeft(s, cutset string) string { return s[skipSet(s, cutset, true):] }

// TrimRight removes from the end of s all runes that are in cutset.
func TrimRight(s, cutset string) string {
	_, end := skipSetBack(s, cutset, true)
	return s[:end]
}

// TrimFunc removes from both ends of s all runes that f accepts.
func TrimFunc(s string, f func(rune) bool) string { return TrimRightFunc(TrimLeftFunc(s, f), f) }

// TrimLeftFunc removes from the start of s all runes that f accepts.
func TrimLeftFunc(s string, f func(rune) bool) string { return s[text.Skip(s, 0, f, true):] }

// TrimRightFunc removes from the end of s all runes that f accepts.
func TrimRightFunc(s string, f func(rune) bool) string {
	_, end := text.SkipBack(s, f, true)
	return s[:end]
}

// TrimSpace removes Unicode white space from both ends of s.
func TrimSpace(s string) string {
	start, end := text.TrimSpace(s)
	return s[start:end]
}

// Split returns the pieces of s between the occurrences of sep: one more than there are of those.
// An empty sep splits s into its runes, of which there may be none.
func Split(s, sep string) []string { return split(s, sep, false, -1) }

// SplitN is [Split] into at most n pieces, the last of which is all the rest.
// A negative n sets no limit, and 0 gives nil.
func SplitN(s, sep string, n int) []string { return split(s, sep, false, n) }

// SplitAfter is [Split], but each sep stays at the end of its piece.
func SplitAfter(s, sep string) []string { return split(s, sep, true, -1) }

// SplitAfterN is [SplitN], but each sep stays at the end of its piece.
func SplitAfterN(s, sep string, n int) []string { return split(s, sep, true, n) }

func split(s, sep string, after bool, limit int) []string {
	if limit == 0 {
		return nil
	}
	splitter := text.Splitter{Text: s, Separator: sep, After: after}
	pieces := make([]string, splitter.Count(limit))
	for i := range pieces {
		start, end := splitter.Rest(), len(s)
		if i < len(pieces)-1 {
			start, end = splitter.Next()
		}
		pieces[i] = s[start:end]
	}
	return pieces
}

// SplitSeq yields the pieces of [Split] one at a time.
func SplitSeq(s, sep string) iter.Seq[string] {
	return func(yield func(string) bool) { yieldPieces(s, sep, false, yield) }
}

// SplitAfterSeq yields the pieces of [SplitAfter] one at a time.
func SplitAfterSeq(s, sep string) iter.Seq[string] {
	return func(yield func(string) bool) { yieldPieces(s, sep, true, yield) }
}

func yieldPieces(s, sep string, after bool, yield func(string) bool) {
	splitter := text.Splitter{Text: s, Separator: sep, After: after}
	for !splitter.Done() {
		if start, end := splitter.Next(); !yield(s[start:end]) {
			return
		}
	}
}

// Lines yields the lines of s with their newlines; the last may lack one. The sequence can be used only once.
func Lines(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more && s != ""; {
			line := s
			if newline := IndexByte(s, '\n'); newline >= 0 {
				line = s[:newline+1]
			}
			s = s[len(line):]
			more = yield(line)
		}
	}
}

// Fields returns the runs of s that Unicode white space separates. None is empty.
func Fields(s string) []string {
	words := make([]string, text.CountWords(s))
	var start, end int
	for i := range words {
		start, end = text.Word(s, end)
		words[i] = s[start:end]
	}
	return words
}

// FieldsSeq yields the runs of [Fields] one at a time.
func FieldsSeq(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, end := text.Word(s, 0)
		for start < end && yield(s[start:end]) {
			start, end = text.Word(s, end)
		}
	}
}

// FieldsFunc is [Fields] with the runes that f accepts as separators.
func FieldsFunc(s string, f func(rune) bool) []string {
	fields := make([]string, 0, 32) // usually enough, and in the frame
	text.EachField(s, f, func(start, end int) bool {
		fields = append(fields, s[start:end])
		return true
	})
	return append([]string{}, fields...)
}

// FieldsFuncSeq yields the runs of [FieldsFunc] one at a time.
func FieldsFuncSeq(s string, f func(rune) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		text.EachField(s, f, func(start, end int) bool { return yield(s[start:end]) })
	}
}
