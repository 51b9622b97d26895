// Stacks grow and shrink while frames, closures, deferred calls and channels point into them.
package main

import "runtime"

type link struct {
	outer *link
	value *int
}

//go:noinline
func descend(outer *link, depth int, bottom func()) int {
	local := depth
	here := link{outer, &local}
	if depth == 0 {
		bottom()
		total := 0
		for l := &here; l != nil; l = l.outer {
			total += *l.value
		}
		return total
	}
	return descend(&here, depth-1, bottom)
}

//go:noinline
func manyArguments(depth int, a, b *int, s string, x, y float64) float64 {
	if depth == 0 {
		return float64(*a+*b+len(s)) + x*y
	}
	return manyArguments(depth-1, b, a, s, y, x)
}

func deferred() (result int) {
	local := 5
	defer func() {
		descend(nil, 2000, runtime.GC)
		result = local + recover().(int)
	}()
	descend(nil, 100, func() { local++; panic(10) })
	return -1
}

func stackInUse() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.StackInuse
}

func main() {
	println(descend(nil, 10000, runtime.GC)) // want output: 50005000
	done := make(chan int)
	go func() {
		a, b := 1, 2
		done <- int(manyArguments(5000, &a, &b, "four", 1.5, 2))
	}()
	println(<-done) // want output: 10
	go func() { done <- deferred() }()
	println(<-done) // want output: 16

	values := make(chan [2]int)
	go func() {
		descend(nil, 100000, func() { done <- 0 })
		var received [2]int
		select {
		case received = <-values:
		case <-make(chan int):
		}
		done <- received[0] + received[1]
	}()
	<-done
	before := stackInUse()
	for i := 0; i < 10000 && stackInUse() >= before/4; i++ {
		runtime.GC()
		runtime.Gosched()
	}
	println(stackInUse() < before/4) // want output: true
	values <- [2]int{3, 4}
	println(<-done) // want output: 7
}
