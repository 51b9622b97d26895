package sorting

// Stable sorts [low, high) in place and keeps equal elements in order. It is a merge sort
// with O(n log n) comparisons and O(n log² n) swaps, and linear on sorted input.
func Stable[S Sequence](s S, low, high int) {
	if high-low <= ShortRange {
		Insertion(s, low, high)
		return
	}
	middle := low + (high-low)/2
	Stable(s, low, middle)
	Stable(s, middle, high)
	merge(s, low, middle, high)
}

// merge joins the sorted ranges [low, middle) and [middle, high).
//
// It finds the count for which the last count elements on the left and the first count on the
// right are on the wrong sides, and exchanges those blocks. Each side is then two sorted runs.
func merge[S Sequence](s S, low, middle, high int) {
	for low < middle && middle < high && s.Less(middle, middle-1) {
		count, limit := 1, min(middle-low, high-middle)
		for count < limit {
			if probe := (count + limit) / 2; s.Less(middle+probe, middle-probe-1) {
				count = probe + 1
			} else {
				limit = probe
			}
		}
		for i := range count {
			s.Swap(middle-count+i, middle+i)
		}
		if middle-low < high-middle {
			merge(s, low, middle-count, middle)
			low, middle = middle, middle+count
		} else {
			merge(s, middle, middle+count, high)
			middle, high = middle-count, middle
		}
	}
}
