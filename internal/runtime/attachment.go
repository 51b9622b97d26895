package runtime

import (
	"sync/atomic"
	"unsafe"
)

// An attachment is something that must happen when an object dies. It lives outside the heap, on a
// list in the object's span. The sweeper looks at that list before it frees anything.
type attachment struct {
	next   *attachment
	kind   attachmentKind
	id     uint64
	object unsafe.Pointer

	run    func(object unsafe.Pointer) // a finalizer or a cleanup
	handle *atomic.Uintptr             // of weak pointers
	sample *memorySample
}

type attachmentKind uint8

const (
	attachedNothing attachmentKind = iota
	attachedFinalizer
	attachedCleanup
	attachedWeak
	attachedSample
	attachedDue // a finalizer or cleanup that waits to run
)

var attachments struct {
	table  recordTable
	lastID atomic.Uint64
	lock   mutex
	spare  *attachment

	// Objects outside the heap never die, but need a place for their weak handles.
	immortal span
}

func attachmentAt(index uintptr) *attachment {
	return (*attachment)(attachments.table.at(index, unsafe.Sizeof(attachment{})))
}

// scan reports the attachment's roots. A finalizer will need all that its object refers to,
// though it must not keep the object itself alive.
func (a *attachment) scan(m *marker) {
	m.shade(*(*uintptr)(unsafe.Pointer(&a.run)))
	m.shade(uintptr(unsafe.Pointer(a.handle)))
	switch a.kind {
	case attachedFinalizer:
		m.scanContents(uintptr(a.object))
	case attachedDue:
		m.shade(uintptr(a.object))
	}
}

// lockAttachments returns the span of a live object, with its list locked and up to date.
func lockAttachments(object unsafe.Pointer) *span {
	s := spanOf(uintptr(object))
	if s == nil {
		s = &attachments.immortal
	}
	s.lock.lock()
	s.settleAttachments()
	return s
}

// mayHaveAttachments needs no lock. The list is also empty while whoever holds the lock acts on the
// last ones, having taken them off it, so the order of the two loads matters.
func (s *span) mayHaveAttachments() bool {
	return atomic.LoadUintptr((*uintptr)(unsafe.Pointer(&s.attachments))) != 0 || atomic.LoadUint32(&s.lock.state) != mutexFree
}

// find returns the link to an attachment of the object, or to nil.
func (s *span) find(object unsafe.Pointer, kind attachmentKind, id uint64) **attachment {
	link := &s.attachments
	for a := *link; a != nil && (a.object != object || a.kind != kind || a.id != id); a = *link {
		link = &a.next
	}
	return link
}

func (s *span) attach(object unsafe.Pointer, kind attachmentKind) *attachment {
	attachments.lock.lock()
	a := attachments.spare
	if a != nil {
		attachments.spare = a.next
	}
	attachments.lock.unlock()
	if a == nil {
		a = (*attachment)(attachments.table.add(unsafe.Sizeof(*a)))
	}
	a.object, a.kind = object, kind
	a.next, s.attachments = s.attachments, a
	return a
}

func detach(link **attachment) {
	if a := *link; a != nil {
		*link = a.next
		a.free()
	}
}

func (a *attachment) free() {
	*a = attachment{}
	attachments.lock.lock()
	a.next, attachments.spare = attachments.spare, a
	attachments.lock.unlock()
}

// settleAttachments acts on the deaths that the last cycle found, once. The span is locked.
func (s *span) settleAttachments() {
	cycle := collector.finished.Load()
	if s.sweptCycle.Load() == cycle || s == &attachments.immortal {
		return
	}
	// Weak pointers go before finalizers revive their objects; the rest only if they stay dead.
	for _, kinds := range [...]uint8{1 << attachedWeak, 1 << attachedFinalizer, 1<<attachedCleanup | 1<<attachedSample} {
		var dead *attachment
		for link := &s.attachments; *link != nil; {
			if a := *link; kinds>>a.kind&1 != 0 && *s.state(s.slotOf(uintptr(a.object))) < slotMarked {
				*link, a.next, dead = a.next, dead, a
			} else {
				link = &a.next
			}
		}
		for dead != nil {
			a := dead
			dead = a.next
			a.fire(s)
		}
	}
	s.sweptCycle.Store(cycle)
}

func (a *attachment) fire(s *span) {
	switch a.kind {
	case attachedWeak:
		a.handle.Store(0)
		a.free()
	case attachedSample:
		a.sample.noteFree()
		a.free()
	case attachedFinalizer:
		*s.state(s.slotOf(uintptr(a.object))) = slotMarked
		finalizers.add(a)
	case attachedCleanup:
		a.object = nil
		cleanups.add(a)
	}
}

// makeWeak returns the handle that all weak pointers to an address share. It holds the address,
// hidden from the collector, until the object dies.
func makeWeak(object unsafe.Pointer) *atomic.Uintptr {
	handle := (*atomic.Uintptr)(newSmall(1<<1, wordSize))
	s := lockAttachments(object)
	a := *s.find(object, attachedWeak, 0)
	if a == nil {
		handle.Store(uintptr(object))
		a = s.attach(object, attachedWeak)
		a.handle = handle
	}
	handle = a.handle
	s.lock.unlock()
	KeepAlive(object)
	return handle
}

// readWeak returns the handle's object, or nil if it has died.
func readWeak(handle *atomic.Uintptr) unsafe.Pointer {
	pin()
	// The object may be dead though not yet swept. Span records are only ever reused as such,
	// so locking one that has just been freed is harmless.
	if s := spanOf(handle.Load()); s != nil && s.sweptCycle.Load() != collector.finished.Load() {
		s.lock.lock()
		s.settleAttachments()
		s.lock.unlock()
	}
	object := unsafe.Pointer(handle.Load())
	if writeBarrierOn {
		keepForCycle(uintptr(object)) // it may not have been in the snapshot
	}
	unpin()
	return object
}

// A callQueue holds the finalizers or cleanups that are due. One goroutine runs them in turn.
type callQueue struct {
	lock        mutex
	started     atomic.Bool
	first, last *attachment
	runner      *goroutine
	idle        *goroutine // runner, while it waits for calls

	queued, executed uint64
}

var finalizers, cleanups callQueue

func (q *callQueue) start() {
	if q.started.CompareAndSwap(false, true) {
		body := q.run
		p := pin().thread.processor
		g := createGoroutine(body, 0)
		g.internal, q.runner = true, g
		p.liveGoroutines--
		ready(g)
		unpin()
	}
}

// giveWay lets the calls that are due run, unless they block or take long. Nothing promises that
// they have when GC returns, but many programs count on it.
func (q *callQueue) giveWay() {
	due, deadline := q.queued, nanotime()+2*timeSlice
	for g := q.runner; q.executed < due && g != nil && g != getg() && g.state != stateWaiting && nanotime() < deadline; {
		Gosched()
		yieldThread()
	}
}

func (q *callQueue) add(a *attachment) {
	q.lock.lock()
	a.kind, a.next = attachedDue, nil
	if q.first == nil {
		q.first = a
	} else {
		q.last.next = a
	}
	q.last = a
	q.queued++
	g := q.idle
	q.idle = nil
	q.lock.unlock()
	if g != nil {
		ready(g)
	}
}

func (q *callQueue) run() {
	for {
		q.lock.lock()
		a := q.first
		if a == nil {
			q.idle = getg()
			park(&q.lock, waitFinalizer)
			continue
		}
		q.first = a.next
		q.lock.unlock()
		getg().reason = waitSemaphore // visible in tracebacks from here on
		run, object := a.run, a.object
		a.free()
		run(object)
		q.executed++
	}
}
