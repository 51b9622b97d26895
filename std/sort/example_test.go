package sort_test

import (
	"fmt"
	"sort"
)

// A scoreboard keeps two slices in step, which only a Swap of its own can do.
type scoreboard struct {
	teams  []string
	points []int
}

func (s scoreboard) Len() int           { return len(s.teams) }
func (s scoreboard) Less(i, j int) bool { return s.points[i] < s.points[j] }

func (s scoreboard) Swap(i, j int) {
	s.teams[i], s.teams[j] = s.teams[j], s.teams[i]
	s.points[i], s.points[j] = s.points[j], s.points[i]
}

func ExampleSort() {
	board := scoreboard{[]string{"red", "green", "blue"}, []int{4, 9, 1}}
	sort.Sort(sort.Reverse(board))
	fmt.Println(board.teams)
	// Output: [green red blue]
}

func ExampleStable() {
	board := scoreboard{[]string{"red", "green", "blue"}, []int{4, 4, 1}}
	sort.Stable(board)
	fmt.Println(board.teams)
	// Output: [blue red green]
}

func ExampleSlice() {
	words := []string{"three", "a", "to"}
	sort.Slice(words, func(i, j int) bool { return len(words[i]) < len(words[j]) })
	fmt.Println(words)
	// Output: [a to three]
}

func ExampleStrings() {
	words := []string{"pear", "Quince", "apple"}
	sort.Strings(words)
	fmt.Println(words, sort.SearchStrings(words, "fig"))
	// Output: [Quince apple pear] 2
}

func ExampleSearch() {
	fmt.Println(sort.Search(100, func(n int) bool { return n*n >= 2000 }))
	// Output: 45
}
