package runtime

import "unsafe"

// How a goroutine gives up its processor: by blocking, by yielding, or by being preempted.

type waitReason uint8

const (
	waitSemaphore waitReason = iota
	waitMutex
	waitReadLock
	waitWriteLock
	waitCond
	waitGroup
	waitBubbleGroup
	waitReceive
	waitSend
	waitNilReceive
	waitNilSend
	waitSelect
	waitEmptySelect
	waitSleep
	waitIO
	waitCollection
	waitFinalizer
	waitCoroutine
	waitBubbleRest
	waitBubbleKeeper
)

var waitReasonNames = [...]string{
	waitSemaphore:    "semacquire",
	waitMutex:        "sync.Mutex.Lock",
	waitReadLock:     "sync.RWMutex.RLock",
	waitWriteLock:    "sync.RWMutex.Lock",
	waitCond:         "sync.Cond.Wait",
	waitGroup:        "sync.WaitGroup.Wait",
	waitBubbleGroup:  "sync.WaitGroup.Wait",
	waitReceive:      "chan receive",
	waitSend:         "chan send",
	waitNilReceive:   "chan receive (nil chan)",
	waitNilSend:      "chan send (nil chan)",
	waitSelect:       "select",
	waitEmptySelect:  "select (no cases)",
	waitSleep:        "sleep",
	waitIO:           "IO wait",
	waitCollection:   "wait for GC cycle",
	waitFinalizer:    "finalizer wait",
	waitCoroutine:    "coroutine",
	waitBubbleRest:   "synctest.Wait",
	waitBubbleKeeper: "synctest.Run",
}

// park blocks the calling goroutine until someone passes it to ready. It releases lock, if not nil,
// once the goroutine has left its stack; a waker must hold that lock to find the goroutine.
func park(lock *mutex, reason waitReason) {
	g := pin()
	g.reason = reason
	g.thread.parkLock = uintptr(unsafe.Pointer(lock))
	switchToScheduler(finishParking)
}

func finishParking(g *goroutine) *goroutine {
	t, reason := g.thread, g.reason
	g.pins = 0
	t.detach(stateWaiting)
	if g.durable {
		g.bubble.count(0, -1)
	}
	if t.parkLock != 0 {
		(*mutex)(unsafe.Pointer(t.parkLock)).release()
	} else if reason == waitSelect {
		releaseChannels(g.waiters)
	}
	return schedule()
}

// ready makes a parked goroutine the next to run on the caller's processor.
func ready(g *goroutine) {
	p := pin().thread.processor
	if g.durable {
		g.durable = false
		g.bubble.count(0, 1)
	}
	g.state = stateRunnable
	g.note(traceReady)
	if p.wakeups++; p.wakeups%latencySampling == 0 {
		g.readyTime = nanotime()
	}
	if p.queue.pushNext(g) {
		interruptNaps()
	}
	wakeProcessor()
	unpin()
}

// Gosched lets other goroutines run. The caller goes on by itself later.
func Gosched() { switchToScheduler(yieldProcessor) }

func yieldProcessor(g *goroutine) *goroutine {
	t := g.thread
	t.detach(stateRunnable)
	if g.preempt {
		runAllTimers() // also those of processors that are not there to do it
	}
	if world.stopping.Load() && t.processor.queue.next.Load() == 0 {
		t.processor.queue.pushNext(g) // a pause does not cost it its turn
	} else {
		injectGoroutine(g)
	}
	return schedule()
}

// canInterruptAt reports whether a signal handler may preempt g, which it has stopped at pc.
func (g *goroutine) canInterruptAt(pc, sp uintptr) bool {
	if !g.preempt || !g.canYield() || g.state != stateRunning || !g.stack.contains(sp-preemptRoom) || sp >= g.stack.hi {
		return false
	}
	fn := findFunc(pc)
	if !fn.valid() || fn.flags&funcNoSplit != 0 || fn.isUnsafe(pc) {
		return false
	}
	name := fn.name()
	return !name.hasPrefix("runtime.") && !name.hasPrefix("internal/abi.")
}

// yieldToSignal is called by preemptEntry, which has saved all registers.
//
//go:nosplit
func yieldToSignal() {
	getg().interrupted = true
	switchToScheduler(yieldProcessor)
}

// yieldIfAsked is a point of preemption for long loops in this package, which signals do not stop.
//
//go:nosplit
func yieldIfAsked() {
	if g := getg(); g.preempt && g.canYield() {
		Gosched()
	}
}
