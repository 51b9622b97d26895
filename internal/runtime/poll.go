package runtime

import (
	"sync/atomic"
	"unsafe"
)

// The poller blocks goroutines until file descriptors are ready. The scheduler reaches it through
// function values, so that a program that never polls does not link it.
var poller struct {
	started   atomic.Bool
	waiting   atomic.Int32 // goroutines, until they run again
	lastPoll  atomic.Int64
	wait      func(timeout int64) goroutineQueue // returns runnable goroutines
	interrupt func()                             // ends a wait that has a timeout

	lock  mutex
	spare *pollRecord
	all   []*pollRecord // keeps records alive: the kernel holds their addresses
}

// A pollRecord is the state of one file descriptor. Records are reused but never freed,
// so a late event causes at worst a spurious wake-up.
type pollRecord struct {
	lock    mutex
	closing bool
	fd      int
	sides   [2]pollSide // reading, writing
	next    *pollRecord
}

type pollSide struct {
	record  *pollRecord
	waiter  *goroutine
	ready   bool // an event came while nobody waited
	expired bool // the deadline has passed
	timer   *timer
}

// The results of pollWait.
const (
	pollReady = iota
	pollClosing
	pollTimeout
)

func pollWithoutWaiting(p *processor) bool {
	if poller.waiting.Load() == 0 || sched.watchUntil.Load() != 0 {
		return false
	}
	list := poller.wait(0)
	found := list.length != 0
	for g := list.pop(); g != nil; g = list.pop() {
		p.queue.push(g)
	}
	if p.queue.ringLength() > 1 {
		wakeProcessor()
	}
	return found
}

// pollIfNeglected is the monitor's poll for when all processors are too busy.
func pollIfNeglected(now int64) {
	if poller.waiting.Load() != 0 && sched.watchUntil.Load() == 0 && now-poller.lastPoll.Load() > timeSlice/2 {
		if list := poller.wait(0); list.length != 0 {
			injectGoroutines(&list)
		}
	}
}

func pollOpen(fd int) (record *pollRecord, errno int) {
	poller.lock.lock()
	if !poller.started.Load() {
		if errno = startPoller(); errno != 0 {
			poller.lock.unlock()
			return nil, errno
		}
		poller.started.Store(true)
		sched.watcherWake.signal()
	}
	r := poller.spare
	if r == nil {
		r = new(pollRecord)
		poller.all = append(poller.all, r)
	}
	poller.spare = r.next
	poller.lock.unlock()

	r.lock.lock()
	r.fd, r.closing = fd, false
	for i := range r.sides {
		side := &r.sides[i]
		side.record, side.ready, side.expired = r, false, false
	}
	r.lock.unlock()
	if errno = watchDescriptor(fd, uintptr(unsafe.Pointer(r))); errno != 0 {
		r.recycle()
		return nil, errno
	}
	return r, 0
}

// pollClose ends the polling of a descriptor that nobody waits for. Call it before closing the descriptor.
func pollClose(r *pollRecord) {
	unwatchDescriptor(r.fd)
	for i := range r.sides {
		if t := r.sides[i].timer; t != nil {
			stopTimer(t)
		}
	}
	r.recycle()
}

func (r *pollRecord) recycle() {
	poller.lock.lock()
	r.next, poller.spare = poller.spare, r
	poller.lock.unlock()
}

// pollCheck returns what would make pollWait fail.
func pollCheck(r *pollRecord, mode int) int {
	switch {
	case r.closing:
		return pollClosing
	case r.sides[mode].expired:
		return pollTimeout
	}
	return pollReady
}

// pollWait blocks until the descriptor may be ready. Call it after an operation failed with EAGAIN.
func pollWait(r *pollRecord, mode int) int {
	side := &r.sides[mode]
	for {
		r.lock.lock()
		if result := pollCheck(r, mode); result != pollReady || side.ready {
			side.ready = side.ready && result != pollReady
			r.lock.unlock()
			return result
		}
		if side.waiter != nil {
			fatal("two goroutines wait for one side of a file descriptor")
		}
		side.waiter = getg()
		if poller.waiting.Add(1) == 1 {
			watchBy(never)
		}
		park(&r.lock, waitIO)
		poller.waiting.Add(-1)
	}
}

// takeWaiter moves the side's goroutine, if any, to list. The record is locked.
func (side *pollSide) takeWaiter(list *goroutineQueue) {
	if g := side.waiter; g != nil {
		side.waiter, g.state = nil, stateRunnable
		g.note(traceReady)
		list.push(g)
	}
}

func (r *pollRecord) unlockAndWake(list *goroutineQueue) {
	r.lock.unlock()
	for g := list.pop(); g != nil; g = list.pop() {
		ready(g)
	}
}

// notify records an event from the kernel. It needs no processor.
func (r *pollRecord) notify(readable, writable bool, list *goroutineQueue) {
	r.lock.lock()
	for i, happened := range [...]bool{readable, writable} {
		if happened {
			r.sides[i].ready = true
			r.sides[i].takeWaiter(list)
		}
	}
	r.lock.unlock()
}

// pollUnblock makes every current and later wait fail with pollClosing.
func pollUnblock(r *pollRecord) {
	var list goroutineQueue
	r.lock.lock()
	r.closing = true
	r.sides[0].takeWaiter(&list)
	r.sides[1].takeWaiter(&list)
	r.unlockAndWake(&list)
}

// pollSetDeadline sets a time by nanotime after which waits fail. 0 means none.
func pollSetDeadline(r *pollRecord, when int64, mode int) {
	side := &r.sides[mode]
	if side.timer == nil {
		t := &timer{queue: localTimerQueue(), fire: func(side any, _ int64) { side.(*pollSide).expire() }, argument: side}
		atomic.CompareAndSwapPointer((*unsafe.Pointer)(unsafe.Pointer(&side.timer)), nil, unsafe.Pointer(t))
	}
	// The timer's lock orders this with its firing, and with other calls.
	t := side.timer
	t.lockWithRoom()
	if when < 0 || when > 0 && when <= nanotime() {
		t.change(0, 0)
		side.expire()
	} else {
		t.change(min(when, never-1), 0)
		side.expired = false
	}
	t.unlockAndWatch()
}

func (side *pollSide) expire() {
	var list goroutineQueue
	side.record.lock.lock()
	side.expired = true
	side.takeWaiter(&list)
	side.record.unlockAndWake(&list)
}
