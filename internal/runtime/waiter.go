package runtime

import "unsafe"

// A waiter stands for a goroutine in the queue of a channel or of an address.
// Waiters live outside the heap; the collector finds their pointers through goroutine.waiters.
type waiter struct {
	g          *goroutine
	next, prev *waiter
	sibling    *waiter // of the same select, in order of channel address

	channel   *channel
	value     unsafe.Pointer // to send or to receive into; or the address waited on
	number    uint32         // of the select case; or a ticket
	inSelect  bool
	queued    bool
	succeeded bool // the channel was not closed; or the lock was handed over
}

// A waitQueue is a ring of waiters, oldest first.
type waitQueue struct {
	first *waiter
}

func (q *waitQueue) push(w *waiter) {
	w.queued = true
	first := q.first
	if first == nil {
		q.first, w.next, w.prev = w, w, w
		return
	}
	w.next, w.prev = first, first.prev
	first.prev.next, first.prev = w, w
}

func (q *waitQueue) remove(w *waiter) {
	w.queued = false
	if w.next == w {
		q.first = nil
		return
	}
	w.prev.next, w.next.prev = w.next, w.prev
	if q.first == w {
		q.first = w.next
	}
}

// claim removes and returns the oldest waiter that nothing else has woken, or nil.
func (q *waitQueue) claim() *waiter {
	for w := q.first; w != nil; w = q.first {
		q.remove(w)
		if !w.inSelect || w.g.wakeup.CompareAndSwap(0, uintptr(unsafe.Pointer(w))) {
			return w
		}
	}
	return nil
}

// A select takes its waiters from its processor, which trades surplus ones with this list.
var spareWaiters struct {
	lock  mutex
	first *waiter
}

const waiterBatch = 64

func (p *processor) takeWaiter() *waiter {
	if p.spareWaiters == nil {
		spareWaiters.lock.lock()
		for w := spareWaiters.first; w != nil && p.spareCount < waiterBatch; w = spareWaiters.first {
			spareWaiters.first = w.sibling
			p.putWaiter(w)
		}
		spareWaiters.lock.unlock()
	}
	w := p.spareWaiters
	if w == nil {
		return (*waiter)(allocatePermanent(unsafe.Sizeof(*w)))
	}
	p.spareWaiters = w.sibling
	p.spareCount--
	return w
}

func (p *processor) putWaiter(w *waiter) {
	if p.spareCount < 4*waiterBatch {
		w.sibling, p.spareWaiters = p.spareWaiters, w
		p.spareCount++
		return
	}
	spareWaiters.lock.lock()
	w.sibling, spareWaiters.first = spareWaiters.first, w
	spareWaiters.lock.unlock()
}
