// Stack inspection sees the calls of the source, whether or not they were inlined.
package main

import "runtime"

var pcs = make([]uintptr, 10)

func inner()          { pcs = pcs[:runtime.Callers(1, pcs)] }
func generic[T any]() { inner() }

type outer struct{}

func (outer) method() { generic[int]() }

func line(skip int) int {
	_, _, line, _ := runtime.Caller(skip)
	return line
}

func main() {
	call := outer{}.method
	call()
	frames := runtime.CallersFrames(pcs)
	for range 4 {
		frame, _ := frames.Next()
		println(frame.Function, frame.Line)
	}
	// want output: main.inner 8
	// want output: main.generic[...] 9
	// want output: main.outer.method 13
	// want output: main.main 22
	println(line(0), line(1), runtime.FuncForPC(pcs[0]-1).Name()) // want output: 16 32 main.inner

	buffer := make([]byte, 22)
	println(string(buffer[:runtime.Stack(buffer, false)])) // want output: goroutine 1 [running]:
}
