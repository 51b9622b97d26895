// Package sorting holds the algorithms of sort and slices, written once for anything that can compare
// and swap by index. The compiler specialises them for each kind of sequence.
//
// They stay within bounds and end even if the comparison is inconsistent.
package sorting

import "math/bits"

// A Sequence is the thing being sorted.
type Sequence interface {
	Less(i, j int) bool
	Swap(i, j int)
}

const (
	// ShortRange is the length up to which insertion sort is used. That makes short sorts stable,
	// which programs come to rely on.
	ShortRange = 12

	nintherRange = 64 // from this length on, the pivot is a median of three medians
	maxMisplaced = 8  // swaps allowed in the attempt to finish a nearly sorted range
)

// Quick sorts the first n elements by pattern-defeating quicksort (Peters, 2021).
// It takes linear time if they ascend, descend or are all equal, and O(n log n) at worst.
func Quick[S Sequence](s S, n int) {
	if n > ShortRange && s.Less(1, 0) {
		run := 2
		for run < n && !s.Less(run-1, run) {
			run++
		}
		if run == n {
			reverse(s, 0, n)
			return
		}
	}
	quick(s, 0, n, bits.Len(uint(n)))
}

// quick sorts [low, high). Whatever lies before low is no greater than anything in the range.
// After credit lopsided partitions it gives up on pivots.
func quick[S Sequence](s S, low, high, credit int) {
	for high-low > ShortRange {
		if credit == 0 {
			heapSort(s, low, high)
			return
		}
		pivotToFront(s, low, high)
		if low > 0 && !s.Less(low-1, low) { // the pivot is a minimum, so its equals are done
			low = skipEquals(s, low, high)
			continue
		}
		pivot, undisturbed := partition(s, low, high)
		left, right := pivot-low, high-pivot-1
		if min(left, right) < (high-low)/8 {
			credit--
			scatter(s, low, pivot)
			scatter(s, pivot+1, high)
		} else if undisturbed && finishIfNearlySorted(s, low, pivot) && finishIfNearlySorted(s, pivot+1, high) {
			return
		}
		if left < right { // recursion on the smaller side bounds the stack
			quick(s, low, pivot, credit)
			low = pivot + 1
		} else {
			quick(s, pivot+1, high, credit)
			high = pivot
		}
	}
	Insertion(s, low, high)
}

// Insertion sorts [low, high) stably, in quadratic time.
func Insertion[S Sequence](s S, low, high int) {
	for next := low + 1; next < high; next++ {
		sink(s, low, next)
	}
}

// sink moves the element at i into its place in the sorted range [low, i), and returns that place.
func sink[S Sequence](s S, low, i int) int {
	for ; i > low && s.Less(i, i-1); i-- {
		s.Swap(i, i-1)
	}
	return i
}

func finishIfNearlySorted[S Sequence](s S, low, high int) bool {
	swaps := 0
	for next := low + 1; next < high; next++ {
		if swaps > maxMisplaced {
			return false
		}
		swaps += next - sink(s, low, next)
	}
	return true
}

func median[S Sequence](s S, a, b, c int) int {
	ascends := s.Less(a, b)
	switch {
	case ascends == s.Less(b, c):
		return b
	case ascends == s.Less(a, c):
		return c
	}
	return a
}

func pivotToFront[S Sequence](s S, low, high int) {
	step := (high - low) / 4
	a, b, c := low+step, low+2*step, low+3*step
	if high-low >= nintherRange {
		step /= 3
		a, b, c = median(s, a-step, a, a+step), median(s, b-step, b, b+step), median(s, c-step, c, c+step)
	}
	s.Swap(low, median(s, a, b, c))
}

// partition moves the pivot from low to its final place, with the smaller elements before it.
// It also reports whether the others were on their sides already.
func partition[S Sequence](s S, low, high int) (pivot int, undisturbed bool) {
	undisturbed = true
	for left, right := low+1, high-1; ; left, right = left+1, right-1 {
		for left <= right && s.Less(left, low) {
			left++
		}
		for left < right && !s.Less(right, low) {
			right--
		}
		if left >= right {
			s.Swap(low, left-1)
			return left - 1, undisturbed
		}
		s.Swap(left, right)
		undisturbed = false
	}
}

// skipEquals gathers the equals of the minimum at low behind it, and returns where the rest begins.
func skipEquals[S Sequence](s S, low, high int) int {
	rest := low + 1
	for i := rest; i < high; i++ {
		if !s.Less(low, i) {
			if i != rest {
				s.Swap(i, rest)
			}
			rest++
		}
	}
	return rest
}

// scatter exchanges the next pivot candidates with elements from elsewhere, to break up a pattern.
func scatter[S Sequence](s S, low, high int) {
	n := high - low
	if n <= ShortRange {
		return
	}
	state := uint32(n)
	for quarter := 1; quarter <= 3; quarter++ {
		state = (state ^ state>>15) * 0x9e3779b1
		s.Swap(low+n/4*quarter, low+int(state>>1)%n)
	}
}

func heapSort[S Sequence](s S, low, high int) {
	n := high - low
	for root := n/2 - 1; root >= 0; root-- {
		settle(s, low, root, n)
	}
	for n--; n > 0; n-- {
		s.Swap(low, low+n)
		settle(s, low, 0, n)
	}
}

// settle restores the max-heap of n elements at base, in which only node may be too small.
func settle[S Sequence](s S, base, node, n int) {
	for node < n/2 {
		child := 2*node + 1
		if child+1 < n && s.Less(base+child, base+child+1) {
			child++
		}
		if !s.Less(base+node, base+child) {
			return
		}
		s.Swap(base+node, base+child)
		node = child
	}
}

func reverse[S Sequence](s S, low, high int) {
	for high--; low < high; low, high = low+1, high-1 {
		s.Swap(low, high)
	}
}

// IsSorted reports whether none of the first n elements is less than the one before it.
func IsSorted[S Sequence](s S, n int) bool {
	for i := 1; i < n; i++ {
		if s.Less(i, i-1) {
			return false
		}
	}
	return true
}
