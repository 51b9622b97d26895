// Package sync has locks and other means for goroutines to share memory.
// Values of its types must not be copied once they have been used.
package sync

import "unsafe"

// A waitReason is what a traceback says of a blocked goroutine. The values are the runtime's.
type waitReason uint8

const (
	waitReadLock    waitReason = 2
	waitWriteLock   waitReason = 3
	waitGroup       waitReason = 5
	waitBubbleGroup waitReason = 6
)

//go:linkname lockSlow runtime.lockUserMutex
func lockSlow(state *uint32)

//go:linkname unlockSlow runtime.unlockUserMutex
func unlockSlow(state *uint32)

//go:linkname acquire runtime.acquireSemaphore
func acquire(semaphore *uint32, reason waitReason)

//go:linkname release runtime.semrelease
func release(semaphore *uint32)

//go:linkname waitWhile runtime.waitWhile
func waitWhile(word *uint32, value uint32, reason waitReason)

//go:linkname wakeAll runtime.wakeAll
func wakeAll(word *uint32)

//go:linkname waitForTicket runtime.waitForTicket
func waitForTicket(served *uint32, ticket uint32)

//go:linkname serveOneTicket runtime.serveOneTicket
func serveOneTicket(served, issued *uint32)

//go:linkname serveAllTickets runtime.serveAllTickets
func serveAllTickets(served, issued *uint32)

//go:linkname pinProcessor runtime.pinProcessor
func pinProcessor() int

//go:linkname unpin runtime.unpin
func unpin()

//go:linkname setPoolClearer runtime.setPoolClearer
func setPoolClearer(clear func())

//go:linkname hashAny runtime.hashEface
//go:noescape
func hashAny(value unsafe.Pointer, seed uintptr) uintptr

//go:linkname random runtime.rand
func random() uint64

//go:linkname currentBubble runtime.currentBubble
func currentBubble() uint32

//go:linkname fatal runtime.fatal
func fatal(message string)

// noCopy makes vet report copies of the struct that contains it.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}
