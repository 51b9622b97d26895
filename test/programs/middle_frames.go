// Maps, slices, method values and variadic arguments that do not escape are in the frame while they are small.
package main

import (
	"runtime"
	"testing"
)

//go:noinline
func hinted(hint, count int) (sum int) {
	m := make(map[int]*int, hint)
	for i := range count {
		m[i] = &table[i]
	}
	for _, p := range m {
		sum += *p
	}
	return sum
}

var table = [20]int{1, 2, 3, 19: 100}

//go:noinline
func deepen(depth int) {
	if depth > 0 {
		deepen(depth - 1)
	} else {
		runtime.GC()
	}
}

// pointers stores the addresses of its own variables in an array that may be in the frame or on the heap.
//
//go:noinline
func pointers(length, depth int) (sum int) {
	list, local := make([]*int, length), 1000
	for i := range list {
		list[i] = new(int)
		*list[i] = i + 1
	}
	list[0] = &local
	deepen(depth)
	local++
	for _, p := range list {
		sum += *p
	}
	return sum
}

//go:noinline
func lastWord(length int) int {
	words := make([]string, length)
	words[length-1] = "four"
	return len(words[length-1]) + len(words[0])
}

type point struct{ x, y int }

func (p point) sum() int { return p.x + p.y }

//go:noinline
func call(functions ...func() int) int { return functions[0]() }

func main() {
	println(hinted(-1, 2), hinted(0, 20), hinted(8, 3), hinted(9, 0), hinted(100, 20)) // want output: 3 106 6 0 106
	println(pointers(3, 5000), pointers(30, 50000))                                    // want output: 1006 1465
	println(testing.AllocsPerRun(10, func() {
		table[5] = hinted(4, 3) + lastWord(3) + call(point{table[0], 2}.sum)
	}) == 0, table[5]) // want output: true 13
}
