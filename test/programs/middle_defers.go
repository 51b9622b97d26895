// Deferred calls that are made directly on the way out behave like those that the runtime makes.
package main

import (
	"fmt"
	"runtime"
	"slices"
)

var trail []any

func note(x any) { trail = append(trail, x) }

func show(f func()) {
	done := make(chan bool)
	go func() {
		defer close(done)
		defer func() { note(recover()) }()
		f()
	}()
	<-done
	fmt.Println(trail...)
	trail = nil
}

func exits(n int) (result int) {
	if n == 0 {
		return -1
	}
	defer note(n)
	if n == 1 {
		return -2
	}
	defer func() { result *= 2 }()
	n++
	return n
}

func sometimes(n int) {
	defer note("always")
	if n > 0 {
		defer note("sometimes")
	}
}

func jumpsBack(n int) {
again:
	if n == 0 {
		return
	}
	defer note(n)
	n--
	goto again
}

func inRange() {
	defer note("first")
	for n := range slices.Values([]int{1, 2}) {
		defer note(n)
	}
	defer note("last")
}

func panicsOnTheWayOut() (result int) {
	defer note("outer")
	defer func() { note(recover()); result++ }()
	defer func() { note("once"); result++; panic("late") }()
	return 10
}

var steps int

// faultsWhenInlined has no call between taking back the two records.
func faultsWhenInlined(p *int, list []int) {
	defer func() { steps += 10 }()
	defer func() { steps++; list[*p] = 1 }()
}

func nilCall() {
	var f func()
	defer note("outer")
	defer f()
	note("body")
}

func leaves() {
	defer note("outer")
	defer runtime.Goexit()
}

func tryRecover() { note(recover()) }

// tooDeep has no panic of its own, so what it defers must not stop the one that called it.
func tooDeep() { defer tryRecover() }

//go:noinline
func grow(depth int) int {
	var junk [100]int
	if depth > 0 {
		junk[depth%100] = grow(depth - 1)
	}
	return junk[0]
}

func moves() {
	local := new(int)
	defer func() { note(*local) }()
	defer func() { grow(200); runtime.GC(); *local++ }()
	*local = 41 + grow(20)
}

func lineOfReturn() {
	_, _, start, _ := runtime.Caller(0)
	defer func() {
		_, _, line, _ := runtime.Caller(1)
		note(line - start)
	}()
}

func main() {
	show(func() { note(exits(0)); note(exits(1)); note(exits(2)) }) // want output: -1 1 -2 2 6 <nil>
	show(func() { sometimes(0); sometimes(1) })                     // want output: always sometimes always <nil>
	show(func() { jumpsBack(2); inRange() })                        // want output: 1 2 last 2 1 first <nil>
	show(func() { note(panicsOnTheWayOut()) })                      // want output: once late outer 12 <nil>
	show(func() {
		defer func() { note(steps); recover() }()
		defer faultsWhenInlined(new(int), nil)
		faultsWhenInlined(nil, nil)
	}) // want output: 22 <nil>
	show(nilCall)                                  // want output: body outer runtime error: invalid memory address or nil pointer dereference
	show(func() { leaves(); note("not reached") }) // want output: outer <nil>
	show(func() { defer tooDeep(); panic("far") }) // want output: <nil> far
	show(moves)                                    // want output: 42 <nil>
	show(lineOfReturn)                             // want output: 5 <nil>
}
