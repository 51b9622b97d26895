// The tests run this program under gdb, and find its lines by their comments.
package main

import (
	"fmt"

	"debugged/shapes"
)

type celsius float32

type node struct {
	value int
	next  *node
}

var (
	greeting = "hello"
	primes   = []int{2, 3, 5}
	origin   = shapes.Point{Tag: 1, X: 2, Y: 0.5, Name: "origin"}
	boxed    any
	kept     *int
)

//go:noinline
func describe(count int, p shapes.Point, grid [3]int, heat celsius, ok bool) (text string) {
	list := &node{1, &node{2, nil}} // at first
	escaped := count + 1            // at second
	kept = &escaped
	total := 0
	for i, prime := range primes {
		if prime == 2 {
			continue // at continue
		}
		total += i * prime // at loop
	}
	if total := "shadow"; ok {
		text = total // at shadow
	}
	add := func(n int) {
		total += n + count // at closure
	}
	add(grid[1])
	return fmt.Sprint(text, total, list.value, p.Name, heat) // at return
}

//go:noinline
func descend(depth int) int {
	if depth == 0 {
		shapes.Store(kept, depth+7) // at bottom
		return len(greeting)
	}
	return descend(depth-1) + 1 // at recursion
}

func main() {
	boxed = node{value: 9}
	fmt.Println(describe(3, origin, [3]int{4, 5, 6}, 21.5, true)) // at call
	fmt.Println(shapes.Largest("a", "b"), boxed != nil)
	fmt.Println(descend(2)) // at descend
}
