// Package sort sorts and searches collections that are addressed by index.
// For slices, the functions of package slices are faster and simpler to call.
package sort

import "internal/sorting"

// An Interface is a collection that can be sorted.
type Interface interface {
	// Len returns the number of elements.
	Len() int
	// Less reports whether element i must come before element j. It must be a strict weak order.
	Less(i, j int) bool
	// Swap exchanges two elements.
	Swap(i, j int)
}

// Sort puts data in ascending order; equal elements may be reordered.
// It calls Less and Swap O(n log n) times, and O(n) times if data is sorted.
func Sort(data Interface) { sorting.Quick(data, data.Len()) }

// Stable is [Sort], but keeps equal elements in their order. It calls Swap O(n log² n) times.
func Stable(data Interface) { sorting.Stable(data, 0, data.Len()) }

// IsSorted reports whether data is in ascending order.
func IsSorted(data Interface) bool { return sorting.IsSorted(data, data.Len()) }

type reversed struct{ Interface }

func (r reversed) Less(i, j int) bool { return r.Interface.Less(j, i) }

// Reverse returns a view of data with the opposite order.
func Reverse(data Interface) Interface { return &reversed{data} }

// Search returns the least i in [0, n) for which f holds, or n if there is none.
// Once f holds, it must hold for all greater i.
func Search(n int, f func(int) bool) int {
	place := 0
	for rest := n; rest > 0; rest /= 2 {
		if !f(place + rest/2) {
			place += rest/2 + 1
			rest--
		}
	}
	return place
}

// Find returns the least i in [0, n) with cmp(i) <= 0, or n, and whether cmp(i) is 0.
// Cmp compares a target with element i, so it must be positive first, then 0, then negative.
func Find(n int, cmp func(int) int) (i int, found bool) {
	i = Search(n, func(i int) bool { return cmp(i) <= 0 })
	return i, i < n && cmp(i) == 0
}
