// Preemption keeps every register, also those that the code for one operation uses as scratch.
package main

import (
	"runtime"
	"sync/atomic"
)

type block struct {
	words [512]int
	fence int
}

// far is long enough that reaching its last field takes a register for the address.
type far struct {
	_     [1 << 20]byte
	count int
}

//go:noinline
func churn(a, b *block, f *far, x int) {
	for range 20 {
		b.words[x&511] = x
		a.words = b.words
		b.words = [512]int{}
		f.count++
	}
}

func main() {
	var done atomic.Bool
	go func() {
		for range 40 {
			runtime.GC()
		}
		done.Store(true)
	}()
	a, b, f := &block{fence: 1}, &block{fence: 2}, new(far)
	wrong := 0
	for x := 1; !done.Load(); x++ {
		churn(a, b, f, x)
		if a.words[x&511] != x || b.words[x&511] != 0 || a.fence != 1 || b.fence != 2 || f.count != 20*x {
			wrong++
		}
	}
	println(wrong) // want output: 0
}
