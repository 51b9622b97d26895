// Weak pointers are cleared first, then finalizers run, and cleanups come last.
package main

import (
	"runtime"
	"unique"
	"weak"
)

type object struct {
	name  string
	inner *object
}

var events = make(chan string, 8)

//go:noinline
func create() weak.Pointer[object] {
	o := &object{"outer", &object{name: "inner"}}
	runtime.SetFinalizer(o, func(o any) [40]int {
		events <- "finalized " + o.(*object).inner.name
		return [40]int{}
	})
	runtime.AddCleanup(o, func(event string) { events <- event }, "cleaned")
	runtime.AddCleanup(o, func(event string) { events <- event }, "stopped").Stop()
	pointer := weak.Make(o)
	runtime.GC()
	println(pointer.Value() == o, pointer == weak.Make(o), len(events)) // want output: true true 0
	return pointer
}

var label string

// createTiny allocates a one-byte object between strings that stay alive.
//
//go:noinline
func createTiny(part string) {
	label = part + part
	runtime.SetFinalizer(new(byte), func(*byte) { events <- "tiny" })
	label += part
}

func next() string {
	for len(events) == 0 {
		runtime.GC()
		runtime.Gosched()
	}
	return <-events
}

func main() {
	pointer := create()
	println(next(), pointer.Value() == nil) // want output: finalized inner true
	println(next(), len(events))            // want output: cleaned 0

	createTiny("x")
	println(next(), label) // want output: tiny xxx

	handle := unique.Make("some text"[5:])
	runtime.GC()
	println(handle == unique.Make("text"), handle == unique.Make("other"), handle.Value()) // want output: true false text
}
