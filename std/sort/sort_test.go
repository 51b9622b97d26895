package sort_test

import (
	"math/rand"
	"slices"
	"sort"
	"testing"
)

// The algorithms meet their worst cases in internal/sorting. Here each entry point must reach them.
func TestEntryPoints(t *testing.T) {
	const n = 3000
	comparisons := 0
	less := func(s []int) func(i, j int) bool {
		return func(i, j int) bool { comparisons++; return s[i] < s[j] }
	}
	compare := func(a, b int) int { comparisons++; return a - b }
	for name, order := range map[string]func([]int){
		"Ints":                  sort.Ints,
		"Sort":                  func(s []int) { sort.Sort(sort.IntSlice(s)) },
		"Stable":                func(s []int) { sort.Stable(sort.IntSlice(s)) },
		"Reverse":               func(s []int) { sort.Sort(sort.Reverse(sort.IntSlice(s))); slices.Reverse(s) },
		"Slice":                 func(s []int) { sort.Slice(s, less(s)) },
		"SliceStable":           func(s []int) { sort.SliceStable(s, less(s)) },
		"slices.SortFunc":       func(s []int) { slices.SortFunc(s, compare) },
		"slices.SortStableFunc": func(s []int) { slices.SortStableFunc(s, compare) },
	} {
		values := rand.New(rand.NewSource(1)).Perm(n)
		order(values)
		for i, value := range values {
			if value != i || sort.SearchInts(values, i) != i {
				t.Fatalf("%s: %d at %d", name, value, i)
			}
		}
		comparisons = 0
		if order(values); comparisons > 3*n {
			t.Errorf("%s: %d comparisons on sorted input", name, comparisons)
		}
	}
}
