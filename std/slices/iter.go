package slices

import (
	"cmp"
	"iter"
)

// Values yields the elements of s in order.
func Values[Slice ~[]E, E any](s Slice) iter.Seq[E] {
	return func(yield func(E) bool) {
		for i := 0; i < len(s) && yield(s[i]); i++ {
		}
	}
}

// All yields the indexes and elements of s in order.
func All[Slice ~[]E, E any](s Slice) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i := 0; i < len(s) && yield(i, s[i]); i++ {
		}
	}
}

// Backward yields the indexes and elements of s from last to first.
func Backward[Slice ~[]E, E any](s Slice) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i := len(s) - 1; i >= 0 && yield(i, s[i]); i-- {
		}
	}
}

// Chunk yields s in pieces of n elements, of which the last may be shorter but not empty.
// The pieces have no spare capacity. It panics if n is less than 1.
func Chunk[Slice ~[]E, E any](s Slice, n int) iter.Seq[Slice] {
	if n < 1 {
		panic("cannot be less than 1")
	}
	return func(yield func(Slice) bool) {
		for rest := s; len(rest) > 0; {
			size := min(n, len(rest))
			if !yield(rest[:size:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}

// Collect returns the values of seq in a new slice, or nil if there are none.
func Collect[E any](seq iter.Seq[E]) []E { return AppendSeq[[]E](nil, seq) }

// AppendSeq appends the values of seq to s.
func AppendSeq[Slice ~[]E, E any](s Slice, seq iter.Seq[E]) Slice {
	for value := range seq {
		s = append(s, value)
	}
	return s
}

// Sorted is [Collect] followed by [Sort].
func Sorted[E cmp.Ordered](seq iter.Seq[E]) []E {
	values := Collect(seq)
	Sort(values)
	return values
}

// SortedFunc is [Collect] followed by [SortFunc].
func SortedFunc[E any](seq iter.Seq[E], cmp func(E, E) int) (values []E) {
	values = Collect(seq)
	SortFunc(values, cmp)
	return values
}

// SortedStableFunc is [Collect] followed by [SortStableFunc].
func SortedStableFunc[E any](seq iter.Seq[E], cmp func(E, E) int) (values []E) {
	values = Collect(seq)
	SortStableFunc(values, cmp)
	return values
}
