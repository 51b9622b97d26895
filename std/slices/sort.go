package slices

import (
	"cmp"
	"internal/sorting"
)

type byValue[E cmp.Ordered] []E

func (s byValue[E]) Less(i, j int) bool { return cmp.Less(s[i], s[j]) }
func (s byValue[E]) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

type byFunc[E any] struct {
	items   []E
	compare func(a, b E) int
}

func (s byFunc[E]) Less(i, j int) bool { return s.compare(s.items[i], s.items[j]) < 0 }
func (s byFunc[E]) Swap(i, j int)      { s.items[i], s.items[j] = s.items[j], s.items[i] }

// Sort puts x in ascending order, NaNs first. It takes O(n log n) time, and linear time if x is sorted.
func Sort[S ~[]E, E cmp.Ordered](x S) { sorting.Quick(byValue[E](x), len(x)) }

// SortFunc is [Sort] in the order of cmp, which returns a negative number if a comes before b,
// a positive one if after, and otherwise 0. That must be a strict weak order. Equal elements may be reordered.
func SortFunc[S ~[]E, E any](x S, cmp func(a, b E) int) { sorting.Quick(byFunc[E]{x, cmp}, len(x)) }

// SortStableFunc is [SortFunc], but keeps equal elements in their order.
// Unless x is short or sorted, it allocates room for half of x.
func SortStableFunc[S ~[]E, E any](x S, cmp func(a, b E) int) {
	const worthBuffer = 64
	if len(x) < worthBuffer || IsSortedFunc(x, cmp) {
		sorting.Stable(byFunc[E]{x, cmp}, 0, len(x))
		return
	}
	mergeSort(x, make([]E, len(x)/2), cmp)
}

func mergeSort[E any](x, buffer []E, cmp func(a, b E) int) {
	if len(x) <= sorting.ShortRange {
		sorting.Insertion(byFunc[E]{x, cmp}, 0, len(x))
		return
	}
	middle := len(x) / 2
	mergeSort(x[:middle], buffer, cmp)
	mergeSort(x[middle:], buffer, cmp)
	if cmp(x[middle], x[middle-1]) >= 0 {
		return
	}
	left := buffer[:copy(buffer, x[:middle])]
	taken, next := 0, middle
	// What is left of the buffer fills the gap in x, even if cmp panics.
	defer func() { copy(x[taken+next-middle:], left[taken:]) }()
	for out := 0; taken < len(left) && next < len(x); out++ {
		if cmp(x[next], left[taken]) < 0 {
			x[out] = x[next]
			next++
		} else {
			x[out] = left[taken]
			taken++
		}
	}
}

// IsSorted reports whether x is in the order of [Sort].
func IsSorted[S ~[]E, E cmp.Ordered](x S) bool { return sorting.IsSorted(byValue[E](x), len(x)) }

// IsSortedFunc reports whether x is in the order of cmp.
func IsSortedFunc[S ~[]E, E any](x S, cmp func(a, b E) int) bool {
	return sorting.IsSorted(byFunc[E]{x, cmp}, len(x))
}

// BinarySearch returns the first place in the sorted slice x at which target could be
// inserted in order, and whether target is there.
func BinarySearch[S ~[]E, E cmp.Ordered](x S, target E) (int, bool) {
	place := 0
	for rest := len(x); rest > 0; rest /= 2 {
		if cmp.Less(x[place+rest/2], target) {
			place += rest/2 + 1
			rest--
		}
	}
	return place, place < len(x) && !cmp.Less(target, x[place])
}

// BinarySearchFunc is [BinarySearch] with cmp, which says whether an element is
// before target (negative), matches it (0) or is after it (positive).
func BinarySearchFunc[S ~[]E, E, T any](x S, target T, cmp func(E, T) int) (int, bool) {
	place := 0
	for rest := len(x); rest > 0; rest /= 2 {
		if cmp(x[place+rest/2], target) < 0 {
			place += rest/2 + 1
			rest--
		}
	}
	return place, place < len(x) && cmp(x[place], target) == 0
}

// fold combines the elements of x from the left. It panics in caller's name if there are none.
func fold[E any](x []E, caller string, pick func(best, next E) E) E {
	if len(x) == 0 {
		panic("slices." + caller + ": empty list")
	}
	best := x[0]
	for _, next := range x[1:] {
		best = pick(best, next)
	}
	return best
}

// Min returns the least element of x, or NaN if there is one. It panics if x is empty.
func Min[S ~[]E, E cmp.Ordered](x S) E {
	return fold(x, "Min", func(best, next E) E { return min(best, next) })
}

// Max returns the greatest element of x, or NaN if there is one. It panics if x is empty.
func Max[S ~[]E, E cmp.Ordered](x S) E {
	return fold(x, "Max", func(best, next E) E { return max(best, next) })
}

// MinFunc returns the first of the least elements of x by cmp. It panics if x is empty.
func MinFunc[S ~[]E, E any](x S, cmp func(a, b E) int) E {
	return fold(x, "MinFunc", func(best, next E) E {
		if cmp(next, best) < 0 {
			return next
		}
		return best
	})
}

// MaxFunc returns the first of the greatest elements of x by cmp. It panics if x is empty.
func MaxFunc[S ~[]E, E any](x S, cmp func(a, b E) int) E {
	return fold(x, "MaxFunc", func(best, next E) E {
		if cmp(next, best) > 0 {
			return next
		}
		return best
	})
}
