package sync

import (
	"sync/atomic"
	"unsafe"
)

// A Cond is a place where goroutines wait for a change to the state that L guards.
type Cond struct {
	_ noCopy

	// L is held while the state is read or changed.
	L Locker

	issued, served uint32 // tickets of the waiters
	home           uintptr
}

// NewCond returns a Cond for the state that l guards.
func NewCond(l Locker) *Cond { return &Cond{L: l} }

// Wait unlocks c.L, blocks until Signal or Broadcast, and locks c.L again. No wake-up is lost
// in between, but the state may have changed again, so call Wait in a loop that tests it.
func (c *Cond) Wait() {
	c.checkNotCopied()
	ticket := atomic.AddUint32(&c.issued, 1) - 1
	c.L.Unlock()
	waitForTicket(&c.served, ticket)
	c.L.Lock()
}

// Signal wakes the goroutine that has waited longest, if any. The caller need not hold c.L.
func (c *Cond) Signal() {
	if c.hasWaiters() {
		serveOneTicket(&c.served, &c.issued)
	}
}

// Broadcast wakes all waiting goroutines. The caller need not hold c.L.
func (c *Cond) Broadcast() {
	if c.hasWaiters() {
		serveAllTickets(&c.served, &c.issued)
	}
}

func (c *Cond) hasWaiters() bool {
	c.checkNotCopied()
	return atomic.LoadUint32(&c.served) != atomic.LoadUint32(&c.issued)
}

func (c *Cond) checkNotCopied() {
	here := uintptr(unsafe.Pointer(c))
	switch atomic.LoadUintptr(&c.home) {
	case here:
	case 0:
		atomic.StoreUintptr(&c.home, here)
	default:
		panic("sync.Cond is copied")
	}
}
