// Channels, select, locks, coroutines and preemption, at several values of GOMAXPROCS.
package main

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

func fanIn() (total int) {
	unbuffered, buffered := make(chan int), make(chan *int, 3)
	var senders sync.WaitGroup
	for range 8 {
		senders.Go(func() {
			for i := range 1000 {
				select {
				case unbuffered <- i:
				case buffered <- &i:
				}
			}
		})
	}
	go func() {
		senders.Wait()
		close(unbuffered)
		close(buffered)
	}()
	for first, second := unbuffered, buffered; first != nil || second != nil; {
		select {
		case n, ok := <-first:
			if total += n; !ok {
				first = nil
			}
		case p, ok := <-second:
			if !ok {
				second = nil
				break
			}
			total += *p
		}
	}
	return total
}

func contend() (count int) {
	var mutex sync.RWMutex
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for i := range 2000 {
				mutex.Lock()
				if count++; i%100 == 0 {
					runtime.Gosched()
				}
				mutex.Unlock()
				mutex.RLock()
				before := count
				if runtime.Gosched(); count != before {
					panic("a writer ran beside a reader")
				}
				mutex.RUnlock()
			}
		})
	}
	group.Wait()
	return count
}

// spin collects while a loop without calls holds the only pointer to an object.
func spin() int {
	var started, stop atomic.Bool
	result := make(chan int)
	go func() {
		p := escape(42)
		for started.Store(true); !stop.Load(); {
		}
		result <- *p
	}()
	for !started.Load() {
		runtime.Gosched()
	}
	for range 2 {
		runtime.GC()
		escape(0)
	}
	stop.Store(true)
	return <-result
}

//go:noinline
func escape(n int) *int { return &n }

func pull() (total int) {
	next, stop := iter.Pull(func(yield func(int) bool) {
		for i := 0; yield(i); i++ {
		}
	})
	defer stop()
	for range 100 {
		n, _ := next()
		total += n
	}
	return total
}

func locked() (total int) {
	results := make(chan int)
	for range 5 {
		go func() {
			runtime.LockOSThread()
			for range 300 {
				runtime.Gosched()
			}
			results <- pull()
		}()
	}
	for range 5 {
		total += <-results
	}
	return total
}

func main() {
	for _, procs := range []int{1, 8, 2} {
		runtime.GOMAXPROCS(procs)
		println(fanIn(), contend(), spin(), pull(), locked())
	}
	// want output: 3996000 16000 42 4950 24750
	// want output: 3996000 16000 42 4950 24750
	// want output: 3996000 16000 42 4950 24750
}
