package runtime_test

import (
	"fmt"
	"path"
	"runtime"
)

func ExampleCaller() {
	_, file, _, ok := runtime.Caller(0)
	fmt.Println(path.Base(file), ok)
	// Output: example_test.go true
}

func ExampleCallersFrames() {
	report := func() {
		pcs := make([]uintptr, 2)
		frames := runtime.CallersFrames(pcs[:runtime.Callers(1, pcs)])
		for more := true; more; {
			var frame runtime.Frame
			frame, more = frames.Next()
			fmt.Println(frame.Function)
		}
	}
	report()
	// Output:
	// runtime_test.ExampleCallersFrames.func1
	// runtime_test.ExampleCallersFrames
}

func ExampleAddCleanup() {
	type connection struct{ address string }
	released := make(chan int)
	runtime.AddCleanup(&connection{"local"}, func(descriptor int) { released <- descriptor }, 7)
	runtime.GC()
	fmt.Println("released descriptor", <-released)
	// Output: released descriptor 7
}

func ExampleGoexit() {
	done := make(chan string)
	go func() {
		defer func() { done <- "deferred calls still run" }()
		runtime.Goexit()
	}()
	fmt.Println(<-done)
	// Output: deferred calls still run
}

func ExampleReadMemStats() {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	runtime.GC()
	runtime.ReadMemStats(&after)
	fmt.Println("forced collections:", after.NumForcedGC-before.NumForcedGC)
	// Output: forced collections: 1
}

func ExampleError() {
	defer func() {
		if fault, ok := recover().(runtime.Error); ok {
			fmt.Println(fault)
		}
	}()
	var numbers []int
	fmt.Println(numbers[3])
	// Output: runtime error: index out of range [3] with length 0
}
