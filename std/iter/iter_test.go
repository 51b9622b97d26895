package iter_test

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
	"testing"
)

func TestStopEndsTheIterator(t *testing.T) {
	before, ended := runtime.NumGoroutine(), false
	next, stop := iter.Pull2(func(yield func(int, string) bool) {
		for yield(1, "one") {
		}
		ended = true
	})
	first := fmt.Sprintln(next())
	stop()
	stop()
	if got := first + fmt.Sprintln(next()); got != "1 one true\n0  false\n" || !ended || runtime.NumGoroutine() != before {
		t.Errorf("got %q; ended is %v", got, ended)
	}
}

func TestPanicAndGoexitReachTheCaller(t *testing.T) {
	for want, leave := range map[any]func(){"failure": func() { panic("failure") }, nil: runtime.Goexit} {
		result := make(chan any, 2)
		go func() {
			defer func() { result <- recover() }()
			next, _ := iter.Pull(func(func(int) bool) { leave() })
			next()
			result <- "next returned"
		}()
		if got := <-result; got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

// Walking two sequences in step.
func ExamplePull() {
	next, stop := iter.Pull(slices.Values([]int{1, 2}))
	defer stop()
	for name := range slices.Values([]string{"one", "two", "three"}) {
		n, ok := next()
		fmt.Println(name, n, ok)
	}
	// Output:
	// one 1 true
	// two 2 true
	// three 0 false
}
