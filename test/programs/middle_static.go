// Initial values that the compiler works out must not disturb each other, nor hide an object from the collector.
package main

import "runtime"

type pair struct{ first, second *int }

func boxed(n int) *int { return &n }

func watched() *[4]int {
	p := new([4]int)
	runtime.SetFinalizer(p, func(*[4]int) { close(collected) })
	return p
}

var (
	literal   = []int{1, 2, 3}
	computed  = pair{boxed(4), boxed(5)}
	table     = map[int][]int{0: {6, 7}}
	collected = make(chan int)
	object    = watched()
)

func main() {
	println(literal[0], literal[2], *computed.first, *computed.second, table[0][1]) // want output: 1 3 4 5 7
	object = nil
	runtime.GC()
	<-collected
}
