// The runtime's errors, and the rules of recover and Goexit.
package main

import "runtime"

func try(f func()) {
	defer func() { println(recover().(runtime.Error).Error()) }()
	f()
}

type stringer interface{ String() string }

type value struct{ n int }

func (v value) String() string { return "" }

var (
	zero, five, minus = 0, 5, -1
	three             = []int{1, 2, 3}
	nothing           *value
	sink              any
)

//go:noinline
func indirectRecover() any { return recover() }

func errors() {
	try(func() { sink = three[five] })              // want output: runtime error: index out of range [5] with length 3
	try(func() { sink = three[minus] })             // want output: runtime error: index out of range [-1]
	try(func() { sink = three[:five] })             // want output: runtime error: slice bounds out of range [:5] with capacity 3
	try(func() { sink = three[five:2] })            // want output: runtime error: slice bounds out of range [5:2]
	try(func() { sink = three[minus:] })            // want output: runtime error: slice bounds out of range [-1:]
	try(func() { sink = [5]int(three) })            // want output: runtime error: cannot convert slice with length 3 to array or pointer to array with length 5
	try(func() { sink = five / zero })              // want output: runtime error: integer divide by zero
	try(func() { sink = five << minus })            // want output: runtime error: negative shift amount
	try(func() { sink = nothing.n })                // want output: runtime error: invalid memory address or nil pointer dereference
	try(func() { sink = make([]int, minus) })       // want output: runtime error: makeslice: len out of range
	try(func() { map[int]int(nil)[1] = 1 })         // want output: assignment to entry in nil map
	try(func() { sink = map[any]int{three: 1} })    // want output: runtime error: hash of unhashable type []int
	try(func() { sink = any(three) == any(three) }) // want output: runtime error: comparing uncomparable type []int
	try(func() { sink = any(five).(string) })       // want output: interface conversion: interface {} is int, not string
	try(func() { sink = any(five).(stringer) })     // want output: interface conversion: int is not main.stringer: missing method String
	try(func() { close((chan int)(nil)) })          // want output: close of nil channel
}

func onlyDirectRecover() (indirect, direct any) {
	defer func() { indirect, direct = indirectRecover(), recover() }()
	panic("p")
}

func nested() (order string) {
	defer func() { order += recover().(string) }()
	defer func() {
		defer func() { order += recover().(string) }()
		panic("inner ")
	}()
	defer panic("second")
	panic("first")
}

func loopDefers() (order string) {
	defer func() { order += "a" }()
	for i := range func(yield func(rune) bool) { _ = yield('b') && yield('c') } {
		defer func() { order += string(i) }()
	}
	defer func() { order += "d" }()
	return ""
}

func main() {
	errors()
	indirect, direct := onlyDirectRecover()
	println(indirect == nil, direct.(string)) // want output: true p
	println(nested())                         // want output: inner second
	println(loopDefers())                     // want output: dcba

	done := make(chan string)
	go func() {
		state := "exited"
		defer func() { done <- state }()
		func() {
			defer func() { recover() }()
			defer panic("cannot cancel Goexit")
			runtime.Goexit()
		}()
		state = "returned"
	}()
	println(<-done)                                  // want output: exited
	println(1.5, 1e21, 0.0001, float32(0.1), 5e-324) // want output: 1.5 1e+21 0.0001 0.1 5e-324
}
