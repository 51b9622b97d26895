package slices_test

import (
	"cmp"
	"fmt"
	"slices"
)

func ExampleSort() {
	depths := []int{30, -4, 12}
	slices.Sort(depths)
	fmt.Println(depths)
	// Output: [-4 12 30]
}

func ExampleSortFunc() {
	rivers := []string{"Rhine", "Po", "Loire", "Elbe"}
	slices.SortFunc(rivers, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	fmt.Println(rivers)
	// Output: [Po Elbe Loire Rhine]
}

func ExampleSortStableFunc() {
	rivers := []string{"Rhine", "Po", "Loire", "Elbe"}
	slices.SortStableFunc(rivers, func(a, b string) int { return len(a) - len(b) })
	fmt.Println(rivers)
	// Output: [Po Elbe Rhine Loire]
}

func ExampleChunk() {
	fmt.Println(slices.Collect(slices.Chunk([]int{1, 2, 3, 4, 5}, 2)))
	// Output: [[1 2] [3 4] [5]]
}
