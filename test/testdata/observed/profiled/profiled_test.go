// Package profiled has a hot function, an allocation site and a contended lock for profiles to find.
// Each does a fixed amount of work, so a busy machine does not change the order.
package profiled

import (
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

func scramble(n uint64) uint64 {
	return n / (n>>40 | 3) * 0x9e3779b97f4a7c15 // hot line
}

//go:noinline
func compute(rounds int) (n uint64) {
	for i := range rounds {
		n = scramble(n + uint64(i))
	}
	return n
}

func TestCompute(t *testing.T) { t.Log(compute(60_000_000)) }

func TestClock(t *testing.T) {
	for range 3_000_000 {
		time.Now()
	}
}

var kept [][]byte

func TestAllocate(t *testing.T) {
	for range 64 {
		kept = append(kept, make([]byte, 1<<20)) // allocating line
	}
}

func isWaitingForMutex() bool {
	stacks := make([]byte, 1<<16)
	return strings.Contains(string(stacks[:runtime.Stack(stacks, true)]), "[sync.Mutex.Lock")
}

func TestContend(t *testing.T) {
	var mutex sync.Mutex
	var waiter sync.WaitGroup
	mutex.Lock()
	waiter.Go(func() {
		mutex.Lock() // waiting line
	})
	for !isWaitingForMutex() {
		time.Sleep(time.Millisecond)
	}
	time.Sleep(50 * time.Millisecond)
	mutex.Unlock() // holding line
	waiter.Wait()
}
