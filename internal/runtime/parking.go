package runtime

import (
	"sync/atomic"
	"unsafe"
)

// The parking lot queues goroutines by the address of a word, so that the types of package sync
// need no room for queues. Each bucket is a trie over the bits of the address's hash, in which
// every node is the queue of one address.
var parkingLot [1 << parkingBits]parkingBucket

const parkingBits = 6

type parkingBucket struct {
	lock  mutex
	root  uintptr // *parkingNode; the nodes are outside the heap
	spare uintptr
	_     [cacheLineSize - 3*wordSize]byte
}

type parkingNode struct {
	address  uintptr
	children [2]uintptr
	queue    waitQueue
}

func nodeAt(link *uintptr) *parkingNode { return (*parkingNode)(unsafe.Pointer(*link)) }

// A parkingSpot is the place of an address in a locked bucket.
type parkingSpot struct {
	bucket *parkingBucket
	link   *uintptr // to the address's node, or to 0
}

func lockSpot(address *uint32) parkingSpot {
	hash := uint64(uintptr(unsafe.Pointer(address))) * goldenRatio
	bucket := &parkingLot[hash>>(64-parkingBits)]
	bucket.lock.lock()
	link := &bucket.root
	for hash <<= parkingBits; *link != 0 && nodeAt(link).address != uintptr(unsafe.Pointer(address)); hash <<= 1 {
		link = &nodeAt(link).children[hash>>63]
	}
	return parkingSpot{bucket, link}
}

func (s parkingSpot) unlock() { s.bucket.lock.unlock() }

// wait parks the caller and unlocks the spot. It reports whether the waker passed something on to it.
func (s parkingSpot) wait(address *uint32, ticket uint32, front bool, reason waitReason) bool {
	if *s.link == 0 {
		node := nodeAt(&s.bucket.spare)
		if node == nil {
			node = (*parkingNode)(allocatePermanent(unsafe.Sizeof(*node)))
		}
		s.bucket.spare = node.children[0]
		*node = parkingNode{address: uintptr(unsafe.Pointer(address))}
		*s.link = uintptr(unsafe.Pointer(node))
	}
	g := getg()
	w := &g.ownWaiter
	w.g, w.value, w.number, w.succeeded = g, unsafe.Pointer(address), ticket, false
	g.waiters = w
	queue := &nodeAt(s.link).queue
	if queue.push(w); front {
		queue.first = w
	}
	start := blockClock()
	parkDurably(&s.bucket.lock, reason, reason == waitCond || reason == waitBubbleGroup)
	g.waiters, w.value = nil, nil
	recordBlocking(start)
	return w.succeeded
}

func (s parkingSpot) first() *waiter {
	if *s.link == 0 {
		return nil
	}
	return nodeAt(s.link).queue.first
}

// remove takes w from the queue, and reports whether others are left. If not, the spot is no longer valid.
func (s parkingSpot) remove(w *waiter) (more bool) {
	node := nodeAt(s.link)
	if node.queue.remove(w); node.queue.first != nil {
		return true
	}
	// Any leaf below shares the node's prefix, so it can take its place.
	leafLink := s.link
	for leaf := node; leaf.children[0]|leaf.children[1] != 0; leaf = nodeAt(leafLink) {
		if leafLink = &leaf.children[0]; *leafLink == 0 {
			leafLink = &leaf.children[1]
		}
	}
	leaf := nodeAt(leafLink)
	if *leafLink = 0; leaf != node {
		leaf.children = node.children
		*s.link = uintptr(unsafe.Pointer(leaf))
	}
	node.children[0], s.bucket.spare = s.bucket.spare, uintptr(unsafe.Pointer(node))
	return false
}

// waitWhile blocks until wakeAll, if the word still has the given value.
func waitWhile(address *uint32, value uint32, reason waitReason) {
	if s := lockSpot(address); atomic.LoadUint32(address) == value {
		s.wait(address, 0, false, reason)
	} else {
		s.unlock()
	}
}

func wakeAll(address *uint32) { lockSpot(address).wakeAll() }

func (s parkingSpot) wakeAll() {
	var woken goroutineQueue
	for more := s.first() != nil; more; {
		w := s.first()
		woken.push(w.g)
		more = s.remove(w)
	}
	s.unlock()
	for g := woken.pop(); g != nil; g = woken.pop() {
		ready(g)
	}
}

// acquireSemaphore waits until the word is positive, and decrements it.
func acquireSemaphore(count *uint32, reason waitReason) {
	if s := lockSpot(count); *count == 0 {
		since := uint32(0)
		if reason == waitReadLock || reason == waitWriteLock {
			since = microseconds() | 1
		}
		s.wait(count, since, false, reason)
	} else {
		*count--
		s.unlock()
	}
}

// semrelease passes a unit to the oldest waiter, or else adds it to the word.
func semrelease(count *uint32) {
	s := lockSpot(count)
	w := s.first()
	if w == nil {
		*count++
		s.unlock()
		return
	}
	s.remove(w)
	since := w.number
	s.unlock()
	ready(w.g)
	if since != 0 { // it has waited for a sync.RWMutex
		sampleMutexWait(int64((microseconds()|1)-since) * microsecond)
	}
}

// lockUserMutex is the slow path of sync.Mutex.Lock. The states are those of a mutex.
//
// A woken goroutine competes with running ones, which is good for throughput. One that has
// waited too long is handed the mutex instead.
func lockUserMutex(state *uint32) {
	want, since := uint32(mutexHeld), uint32(0)
	for {
		for spins := 0; spins < 4 && worthSpinning(); spins++ {
			if atomic.LoadUint32(state) == mutexFree && atomic.CompareAndSwapUint32(state, mutexFree, want) {
				return
			}
			spinPause(24)
		}
		if want == mutexHeld {
			since = microseconds()
		}
		s := lockSpot(state)
		if atomic.SwapUint32(state, mutexContended) == mutexFree {
			s.unlock()
			return
		}
		if s.wait(state, since, want == mutexContended, waitMutex) {
			return
		}
		// Others may still be queued, and only this goroutine knows.
		want = mutexContended
		if atomic.CompareAndSwapUint32(state, mutexFree, want) {
			return
		}
	}
}

// microseconds is the clock of mutex waiters, which keep its reading as their ticket.
func microseconds() uint32 { return uint32(nanotime() / microsecond) }

func worthSpinning() bool {
	busy := sched.count.Load() - sched.idleCount.Load() - sched.searching.Load()
	empty := pin().thread.processor.queue.isEmpty()
	unpin()
	return cpuCount > 1 && busy > 1 && empty
}

// unlockUserMutex is the slow path of sync.Mutex.Unlock.
func unlockUserMutex(state *uint32) {
	const patience = millisecond
	if atomic.LoadUint32(state) == mutexFree {
		fatal("sync: unlock of unlocked mutex")
	}
	s := lockSpot(state)
	w := s.first()
	if w == nil {
		atomic.StoreUint32(state, mutexFree)
		s.unlock()
		return
	}
	now := microseconds()
	s.remove(w)
	if w.succeeded = now-w.number > patience/microsecond; !w.succeeded {
		atomic.StoreUint32(state, mutexFree)
	}
	waited := int64(now-w.number) * microsecond
	s.unlock()
	ready(w.g)
	sampleMutexWait(waited)
}

// A sync.Cond gives each waiter a ticket, and counts those that it has served.

func waitForTicket(served *uint32, ticket uint32) {
	if s := lockSpot(served); int32(ticket-atomic.LoadUint32(served)) >= 0 {
		s.wait(served, ticket, false, waitCond)
	} else {
		s.unlock()
	}
}

func serveOneTicket(served, issued *uint32) {
	s := lockSpot(served)
	ticket := atomic.LoadUint32(served)
	if ticket == atomic.LoadUint32(issued) {
		s.unlock()
		return
	}
	atomic.StoreUint32(served, ticket+1)
	// The holder is nearly always first, or else has not arrived yet.
	for w := s.first(); w != nil; w = w.next {
		if w.number == ticket {
			s.remove(w)
			s.unlock()
			ready(w.g)
			return
		}
		if w.next == s.first() {
			break
		}
	}
	s.unlock()
}

func serveAllTickets(served, issued *uint32) {
	s := lockSpot(served)
	atomic.StoreUint32(served, atomic.LoadUint32(issued))
	s.wakeAll()
}
