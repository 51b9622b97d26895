// A goroutine that reads a weak pointer or stops a cleanup settles the deaths in that span,
// perhaps just as the sweeper reaches it. No object may be freed before its turn.
package main

import (
	"runtime"
	"sync/atomic"
	"weak"
)

type item struct{ id, inverse int }

func (it *item) check(id int) {
	if it.id != id || it.inverse != ^id {
		panic("an object was freed too early")
	}
}

const count = 2000

type batch struct {
	pointers [count]weak.Pointer[item]
	cleanups [count]runtime.Cleanup
}

var (
	current   atomic.Pointer[batch]
	finalized atomic.Int32
	litter    *item
)

//go:noinline
func newBatch() *batch {
	b, items := new(batch), new([count]*item)
	for i := range items {
		it := &item{i, ^i}
		items[i], b.pointers[i] = it, weak.Make(it)
		b.cleanups[i] = runtime.AddCleanup(it, func(int) {}, 0)
		b.cleanups[i].Stop()
		runtime.SetFinalizer(it, func(it *item) {
			it.check(i)
			finalized.Add(1)
		})
	}
	runtime.KeepAlive(items)
	return b
}

func main() {
	const rounds = 30
	runtime.GOMAXPROCS(4)
	current.Store(newBatch())
	for reader := range 2 {
		go func() {
			for i := reader * count / 2; ; i = (i + 499) % count {
				current.Load().cleanups[i].Stop()
			}
		}()
	}
	for round := range int32(rounds) {
		for finalized.Load() < (round+1)*count {
			runtime.GC()
			for range count {
				litter = new(item)
			}
		}
		if current.Load().pointers[round].Value() != nil {
			panic("a weak pointer outlived its object")
		}
		current.Store(newBatch())
	}
	println("intact") // want output: intact
}
