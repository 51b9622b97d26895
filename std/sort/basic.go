package sort

import (
	"cmp"
	"slices"
)

// Ints puts x in ascending order.
func Ints(x []int) { slices.Sort(x) }

// IntsAreSorted reports whether x is in the order of [Ints].
func IntsAreSorted(x []int) bool { return slices.IsSorted(x) }

// SearchInts returns the first place in the sorted slice a at which x could be inserted in order.
func SearchInts(a []int, x int) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// IntSlice makes a []int an [Interface] with the order of [Ints].
type IntSlice []int

// Sort calls [Ints].
func (x IntSlice) Sort() { Ints(x) }

// Search calls [SearchInts].
func (x IntSlice) Search(value int) int { return SearchInts(x, value) }

// Len implements [Interface].
func (x IntSlice) Len() int { return len(x) }

// Less implements [Interface].
func (x IntSlice) Less(i, j int) bool { return cmp.Less(x[i], x[j]) }

// Swap implements [Interface].
func (x IntSlice) Swap(i, j int) { x[i], x[j] = x[j], x[i] }

// Float64s puts x in ascending order, NaNs first.
func Float64s(x []float64) { slices.Sort(x) }

// Float64sAreSorted reports whether x is in the order of [Float64s].
func Float64sAreSorted(x []float64) bool { return slices.IsSorted(x) }

// SearchFloat64s returns the first place in the sorted slice a at which x could be inserted in order.
func SearchFloat64s(a []float64, x float64) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// Float64Slice makes a []float64 an [Interface] with the order of [Float64s].
type Float64Slice []float64

// Sort calls [Float64s].
func (x Float64Slice) Sort() { Float64s(x) }

// Search calls [SearchFloat64s].
func (x Float64Slice) Search(value float64) int { return SearchFloat64s(x, value) }

// Len implements [Interface].
func (x Float64Slice) Len() int { return len(x) }

// Less implements [Interface].
func (x Float64Slice) Less(i, j int) bool { return cmp.Less(x[i], x[j]) }

// Swap implements [Interface].
func (x Float64Slice) Swap(i, j int) { x[i], x[j] = x[j], x[i] }

// Strings puts x in ascending order.
func Strings(x []string) { slices.Sort(x) }

// StringsAreSorted reports whether x is in the order of [Strings].
func StringsAreSorted(x []string) bool { return slices.IsSorted(x) }

// SearchStrings returns the first place in the sorted slice a at which x could be inserted in order.
func SearchStrings(a []string, x string) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// StringSlice makes a []string an [Interface] with the order of [Strings].
type StringSlice []string

// Sort calls [Strings].
func (x StringSlice) Sort() { Strings(x) }

// Search calls [SearchStrings].
func (x StringSlice) Search(value string) int { return SearchStrings(x, value) }

// Len implements [Interface].
func (x StringSlice) Len() int { return len(x) }

// Less implements [Interface].
func (x StringSlice) Less(i, j int) bool { return cmp.Less(x[i], x[j]) }

// Swap implements [Interface].
func (x StringSlice) Swap(i, j int) { x[i], x[j] = x[j], x[i] }
