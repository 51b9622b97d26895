package bytes

import (
	"internal/text"
	"iter"
	"strings"
)

// Cut returns the parts of s before and after the first sep. Without one it returns s, nil, false.
func Cut(s, sep []byte) (before, after []byte, found bool) {
	at := Index(s, sep)
	if at < 0 {
		return s, nil, false
	}
	return s[:at], s[at+len(sep):], true
}

// CutPrefix removes prefix from s if it is there, and reports whether it was.
func CutPrefix(s, prefix []byte) (after []byte, found bool) {
	if HasPrefix(s, prefix) {
		return s[len(prefix):], true
	}
	return s, false
}

// CutSuffix removes suffix from s if it is there, and reports whether it was.
func CutSuffix(s, suffix []byte) (before []byte, found bool) {
	if HasSuffix(s, suffix) {
		return s[:len(s)-len(suffix)], true
	}
	return s, false
}

// TrimPrefix removes prefix from s if it is there.
func TrimPrefix(s, prefix []byte) []byte {
	s, _ = CutPrefix(s, prefix)
	return s
}

// TrimSuffix removes suffix from s if it is there.
func TrimSuffix(s, suffix []byte) []byte {
	s, _ = CutSuffix(s, suffix)
	return s
}

// tail returns the end of s that is as long as kept. When trimming from the left leaves nothing, that is nil.
func tail(s []byte, kept string) []byte {
	if kept == "" {
		return nil
	}
	return s[len(s)-len(kept):]
}

// Trim removes from both ends of s all runes that are in cutset.
func Trim(s []byte, cutset string) []byte { return TrimLeft(TrimRight(s, cutset), cutset) }

// TrimLeft removes from the start of s all runes that are in cutset.
func TrimLeft(s []byte, cutset string) []byte { return tail(s, strings.TrimLeft(text.View(s), cutset)) }

// TrimRight removes from the end of s all runes that are in cutset.
func TrimRight(s []byte, cutset string) []byte {
	return s[:len(strings.TrimRight(text.View(s), cutset))]
}

// TrimFunc removes from both ends of s all runes that f accepts.
func TrimFunc(s []byte, f func(r rune) bool) []byte { return TrimRightFunc(TrimLeftFunc(s, f), f) }

// TrimLeftFunc removes from the start of s all runes that f accepts.
func TrimLeftFunc(s []byte, f func(r rune) bool) []byte {
	return tail(s, strings.TrimLeftFunc(text.View(s), f))
}

// TrimRightFunc removes from the end of s all runes that f accepts.
func TrimRightFunc(s []byte, f func(r rune) bool) []byte {
	return s[:len(strings.TrimRightFunc(text.View(s), f))]
}

// TrimSpace removes Unicode white space from both ends of s.
func TrimSpace(s []byte) []byte {
	if start, end := text.TrimSpace(text.View(s)); start < end {
		return s[start:end]
	}
	return nil
}

// Split returns the pieces of s between the occurrences of sep: one more than there are of those.
// An empty sep splits s into its runes, of which there may be none.
// Appending to a piece does not overwrite the next.
func Split(s, sep []byte) [][]byte { return split(s, sep, false, -1) }

// SplitN is [Split] into at most n pieces, the last of which is all the rest.
// A negative n sets no limit, and 0 gives nil.
func SplitN(s, sep []byte, n int) [][]byte { return split(s, sep, false, n) }

// SplitAfter is [Split], but each sep stays at the end of its piece.
func SplitAfter(s, sep []byte) [][]byte { return split(s, sep, true, -1) }

// SplitAfterN is [SplitN], but each sep stays at the end of its piece.
func SplitAfterN(s, sep []byte, n int) [][]byte { return split(s, sep, true, n) }

func split(s, sep []byte, after bool, limit int) [][]byte {
	if limit == 0 {
		return nil
	}
	splitter := text.Splitter{Text: text.View(s), Separator: text.View(sep), After: after}
	pieces := make([][]byte, splitter.Count(limit))
	for i := range pieces {
		if i == len(pieces)-1 {
			pieces[i] = s[splitter.Rest():]
		} else {
			start, end := splitter.Next()
			pieces[i] = s[start:end:end]
		}
	}
	return pieces
}

// SplitSeq yields the pieces of [Split] one at a time.
func SplitSeq(s, sep []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) { yieldPieces(s, sep, false, yield) }
}

// SplitAfterSeq yields the pieces of [SplitAfter] one at a time.
func SplitAfterSeq(s, sep []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) { yieldPieces(s, sep, true, yield) }
}

func yieldPieces(s, sep []byte, after bool, yield func([]byte) bool) {
	splitter := text.Splitter{Text: text.View(s), Separator: text.View(sep), After: after}
	for !splitter.Done() {
		if start, end := splitter.Next(); !yield(s[start:end:end]) {
			return
		}
	}
}

// Lines yields the lines of s with their newlines; the last may lack one. The sequence can be used only once.
func Lines(s []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for more := true; more && len(s) > 0; {
			end := IndexByte(s, '\n') + 1
			if end == 0 {
				end = len(s)
			}
			line := s[:end:end]
			s = s[end:]
			more = yield(line)
		}
	}
}

// Fields returns the runs of s that Unicode white space separates. None is empty.
func Fields(s []byte) [][]byte {
	view := text.View(s)
	words := make([][]byte, text.CountWords(view))
	var start, end int
	for i := range words {
		start, end = text.Word(view, end)
		words[i] = s[start:end:end]
	}
	return words
}

// FieldsSeq yields the runs of [Fields] one at a time.
func FieldsSeq(s []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		view := text.View(s)
		start, end := text.Word(view, 0)
		for start < end && yield(s[start:end:end]) {
			start, end = text.Word(view, end)
		}
	}
}

// FieldsFunc is [Fields] with the runes that f accepts as separators.
func FieldsFunc(s []byte, f func(rune) bool) [][]byte {
	fields := make([][]byte, 0, 32) // usually enough, and in the frame
	text.EachField(text.View(s), f, func(start, end int) bool {
		fields = append(fields, s[start:end:end])
		return true
	})
	return append([][]byte{}, fields...)
}

// FieldsFuncSeq yields the runs of [FieldsFunc] one at a time.
func FieldsFuncSeq(s []byte, f func(rune) bool) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		text.EachField(text.View(s), f, func(start, end int) bool { return yield(s[start:end:end]) })
	}
}
