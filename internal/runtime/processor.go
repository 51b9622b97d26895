package runtime

import (
	"sync/atomic"
	"unsafe"
)

// A processor is the right to run Go code, with the caches that go with it. There are GOMAXPROCS.
type processor struct {
	id     int
	thread *thread // nil while idle
	next   *processor

	kernelRandom kernelRandom

	// The address of the thread while it is in a system call, else 0. Whoever clears it owns the processor.
	syscallThread atomic.Uintptr

	slices   uint32 // time slices started; a goroutine run from queue.next shares its waker's
	switches uint32 // goroutines started
	syscalls uint32
	wakeups  uint32

	nextID, idLimit uint64
	liveGoroutines  int // started here, less ended here
	dead            goroutineQueue
	spareWaiters    *waiter
	spareCount      int
	stacks          stackCache

	watched struct { // by the monitor
		slices, syscalls uint32
		sliceStart       int64
	}
	switchesSeen uint32 // by a thread that would steal queue.next

	trace   processorTrace
	queue   runQueue
	barrier barrierBuffer
	cache   allocCache
	marker  marker
}

const maxProcessors = 1024

func allProcessors() []*processor { return sched.processors[:sched.count.Load()] }

func hasIdleProcessor() bool { return sched.idleCount.Load() != 0 }

// A runQueue holds a processor's runnable goroutines. Only the owner adds; anyone may take.
type runQueue struct {
	next       atomic.Uintptr // runs before those in the ring, so that partners stay on one processor
	head, tail atomic.Uint32
	ring       [runQueueSize]*goroutine
}

const runQueueSize = 256

func (q *runQueue) ringLength() uint32 {
	head := q.head.Load()
	return q.tail.Load() - head
}

func (q *runQueue) isEmpty() bool { return q.next.Load() == 0 && q.ringLength() == 0 }

// pushNext puts g at the front, and reports whether that moved another goroutine to the back.
func (q *runQueue) pushNext(g *goroutine) bool {
	displaced := q.next.Swap(uintptr(unsafe.Pointer(g)))
	if displaced != 0 {
		q.push((*goroutine)(unsafe.Pointer(displaced)))
	}
	return displaced != 0
}

func (q *runQueue) push(g *goroutine) {
	if q.ringLength() == runQueueSize {
		q.spill(runQueueSize / 2)
	}
	tail := q.tail.Load()
	q.ring[tail%runQueueSize] = g
	q.tail.Store(tail + 1)
}

// spill moves up to count goroutines to the global queue.
//
//go:noinline
func (q *runQueue) spill(count int) {
	var spilled goroutineQueue
	for range count {
		if g := q.pop(); g != nil {
			spilled.push(g)
		}
	}
	sched.lock.lock()
	addToGlobalQueue(&spilled)
	sched.lock.unlock()
}

// takeAll empties a queue that has lost its thread.
func (q *runQueue) takeAll() (all goroutineQueue) {
	if g := q.popNext(); g != nil {
		all.push(g)
	}
	for g := q.pop(); g != nil; g = q.pop() {
		all.push(g)
	}
	return all
}

func (q *runQueue) popNext() *goroutine {
	if q.next.Load() == 0 {
		return nil
	}
	return (*goroutine)(unsafe.Pointer(q.next.Swap(0)))
}

func (q *runQueue) pop() *goroutine {
	for head := q.head.Load(); head != q.tail.Load(); head = q.head.Load() {
		if g := q.ring[head%runQueueSize]; q.head.CompareAndSwap(head, head+1) {
			return g
		}
	}
	return nil
}

// stealFrom moves half of the victim's ring to q, which is empty, and reports whether there was any.
func (q *runQueue) stealFrom(victim *runQueue) bool {
	tail := q.tail.Load()
	for {
		first := victim.head.Load()
		count := min((victim.tail.Load()-first+1)/2, runQueueSize/2)
		if count == 0 {
			return false
		}
		for i := range count {
			q.ring[(tail+i)%runQueueSize] = victim.ring[(first+i)%runQueueSize]
		}
		if victim.head.CompareAndSwap(first, first+count) {
			q.tail.Store(tail + count)
			return true
		}
	}
}

// requestPreemption asks the goroutine that runs on p to enter the scheduler. It may miss: callers repeat it.
func (p *processor) requestPreemption(bySignal bool) {
	t := p.thread
	if t == nil {
		return
	}
	g := t.current
	if g == nil || p.syscallThread.Load() != 0 {
		return
	}
	g.preempt = true
	g.guard = preemptGuard
	if bySignal && !settings.asyncPreemptOff && t.signalPending.CompareAndSwap(false, true) {
		signalThread(t, preemptSignal)
	}
}

// takeFromSyscall takes p away from a thread that is in a system call. The caller holds sched.lock.
func (p *processor) takeFromSyscall() bool {
	owner := p.syscallThread.Load()
	if owner == 0 || !p.syscallThread.CompareAndSwap(owner, 0) {
		return false
	}
	sched.blockedThreads++
	p.makeIdle()
	return true
}

// makeIdle puts p on the idle list, and its goroutines on the global queue. The caller holds sched.lock.
func (p *processor) makeIdle() {
	waiting := p.queue.takeAll()
	addToGlobalQueue(&waiting)
	p.note(traceRelease)
	p.thread = nil
	p.next, sched.idle = sched.idle, p
	sched.usage.update()
	sched.idleCount.Add(1)
	noteStopped()
}

// takeIdleProcessor returns nil if there is none to be had. The caller holds sched.lock.
func takeIdleProcessor() *processor {
	p := sched.idle
	if p == nil || world.stopping.Load() {
		return nil
	}
	sched.idle = p.next
	sched.usage.update()
	sched.idleCount.Add(-1)
	rouseMonitor()
	return p
}

// pinProcessor pins the caller, and returns its processor's number. Package sync uses it.
//
//go:nosplit
func pinProcessor() int { return pin().thread.processor.id }
