package sort

import (
	"internal/sorting"
	"reflect"
)

type closures struct {
	less func(i, j int) bool
	swap func(i, j int)
}

func (c closures) Less(i, j int) bool { return c.less(i, j) }
func (c closures) Swap(i, j int)      { c.swap(i, j) }

// Slice is [Sort] for the slice x and the order less. It panics if x is not a slice.
func Slice(x any, less func(i, j int) bool) {
	sorting.Quick(closures{less, reflect.Swapper(x)}, reflect.ValueOf(x).Len())
}

// SliceStable is [Stable] for the slice x and the order less. It panics if x is not a slice.
func SliceStable(x any, less func(i, j int) bool) {
	sorting.Stable(closures{less, reflect.Swapper(x)}, 0, reflect.ValueOf(x).Len())
}

// SliceIsSorted is [IsSorted] for the slice x and the order less. It panics if x is not a slice.
func SliceIsSorted(x any, less func(i, j int) bool) bool {
	return sorting.IsSorted(closures{less: less}, reflect.ValueOf(x).Len())
}
