// Package synctest tests concurrent code in a bubble: a group of goroutines with a clock of its own.
//
// The clock starts at midnight UTC on 2000-01-01. It moves only when every goroutine of the bubble
// is durably blocked, and then jumps to the next timer, so sleeps take no real time.
//
// A goroutine is durably blocked when only another one in its bubble could wake it: in time.Sleep,
// sync.Cond.Wait, sync.WaitGroup.Wait, or on channels made in the bubble. Waiting for a mutex, for I/O or
// in a system call does not count. A bubble's channels and timers must not be used from outside it.
package synctest

import (
	"testing"
	_ "unsafe" // for go:linkname
)

//go:linkname runBubble runtime.runBubble
func runBubble(f func())

//go:linkname waitBubble runtime.waitBubble
func waitBubble()

//go:linkname runBubbled testing.runBubbled
func runBubbled(t *testing.T, f func(*testing.T)) (passed bool)

// Test runs f in a new bubble, and returns when all the bubble's goroutines have ended. It panics if they deadlock.
// The context and the cleanups of the T that f receives belong to the bubble; its Run, Parallel and Deadline panic.
func Test(t *testing.T, f func(*testing.T)) {
	passed := false
	runBubble(func() { passed = runBubbled(t, f) })
	if !passed {
		t.FailNow()
	}
}

// Wait returns when every other goroutine of the caller's bubble is durably blocked.
// Only one goroutine of a bubble may wait at a time.
func Wait() { waitBubble() }
