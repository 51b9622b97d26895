package atomic_test

import (
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
)

func TestResults(t *testing.T) {
	var n atomic.Uint32
	var flag atomic.Bool
	var v atomic.Value
	for _, c := range [][2]string{
		{fmt.Sprint(n.Add(12), n.And(6), n.Or(3), n.Swap(1), n.CompareAndSwap(2, 5), n.CompareAndSwap(1, 5), n.Load()), "12 12 4 7 false true 5"},
		{fmt.Sprint(flag.Swap(true), flag.CompareAndSwap(false, true), flag.Load()), "false false true"},
		{fmt.Sprint(v.Load(), v.CompareAndSwap(1, 2), v.Swap(1000), v.CompareAndSwap(nil, 2), v.CompareAndSwap(1000, 2), v.Load()), "<nil> false <nil> false true 2"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestValueKeepsItsType(t *testing.T) {
	defer func() {
		if got := recover(); got != "sync/atomic: store of inconsistently typed value into Value" {
			t.Errorf("got %v", got)
		}
	}()
	var v atomic.Value
	v.Store(1)
	v.Store("one")
}

// A stack that needs no lock.
func ExamplePointer() {
	type cell struct {
		value int
		next  *cell
	}
	var top atomic.Pointer[cell]
	var pushers sync.WaitGroup
	for n := range 100 {
		pushers.Go(func() {
			c := &cell{n, top.Load()}
			for !top.CompareAndSwap(c.next, c) {
				c.next = top.Load()
			}
		})
	}
	pushers.Wait()
	sum := 0
	for c := top.Load(); c != nil; c = c.next {
		sum += c.value
	}
	fmt.Println(sum)
	// Output: 4950
}
