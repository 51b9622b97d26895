package counters

import (
	"sync/atomic"
	"unsafe"
)

// A Stack is what a goroutine was doing at some moment.
type Stack struct {
	Labels unsafe.Pointer // as package runtime/pprof gave them
	Depth  int
	PCs    [64]uintptr
}

// A SampleBuffer carries CPU samples from signal handlers to one reader, without locks.
type SampleBuffer struct {
	Next, Lost atomic.Uint32
	Slots      [1024]struct {
		Stack
		State atomic.Uint32
	}
}

// The states of a slot. The reader clears the labels of a full one before it empties it.
const (
	SlotEmpty = iota
	SlotBusy
	SlotFull
)
