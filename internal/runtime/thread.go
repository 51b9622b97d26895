package runtime

import (
	"sync/atomic"
	"unsafe"
)

// A thread is an operating system thread. It runs goroutines while it holds a processor.
type thread struct {
	running   *goroutine // thread-local storage: whose stack is in use; must stay first
	current   *goroutine // the user goroutine, or nil in the scheduler
	processor *processor
	system    goroutine
	signal    goroutine

	next        *thread // in sched.idleThreads or sched.exitedThreads
	nextCreated *thread
	wakeup      event
	searching   bool // counted in sched.searching
	body        func()
	parkLock    uintptr
	assistDebt  uintptr
	random      uint64

	lockedTo  *goroutine
	lockDepth int
	handed    *processor // for lockedTo to run on

	systemID      atomic.Uint32 // the kernel sets it, and clears it when the thread is gone
	signalPending atomic.Bool
	fault         faultInfo
	crashing      int
	fatalMessage  stringWords
	fatalCaller   context
	printer       printer
	log           *traceLog
	kernelCaller  context // on Linux, of the latest call into the kernel's shared object

	host hostThread // what only this operating system needs
}

var mainThread thread

// firstThread lists all thread records. threadCreation guards the list, and is held while one is cloned.
var (
	firstThread    = &mainThread
	threadCreation mutex
)

// startThread creates a thread that holds p, which may be nil, and calls body.
func startThread(body func(), p *processor, searching bool) {
	sched.lock.lock()
	sched.threads++
	tooMany := sched.threads > sched.maxThreads
	t := sched.exitedThreads
	if t != nil && t.systemID.Load() == 0 {
		sched.exitedThreads = t.next
	} else {
		t = nil
	}
	sched.lock.unlock()
	if tooMany {
		print("runtime: program exceeds ", sched.maxThreads, "-thread limit\n")
		fatal("thread exhaustion")
	}
	threadCreation.lock()
	if t == nil {
		t = (*thread)(allocatePermanent(unsafe.Sizeof(*t)))
		t.allocateStacks()
		t.nextCreated, firstThread = firstThread, t
	}
	t.body, t.searching, t.random = body, searching, rand()
	t.signalPending.Store(false)
	if p != nil {
		t.acquire(p)
	}
	createThread(t)
	if cpuProfiler.arm != nil {
		cpuProfiler.arm(t)
	}
	threadCreation.unlock()
}

// threadMain is the first Go function of a new thread.
func threadMain() {
	t := getg().thread
	t.initSignals()
	t.body()
}

func (t *thread) acquire(p *processor) { t.processor, p.thread = p, t }

// giveUpProcessor lets another thread carry on with the work of t's processor.
func (t *thread) giveUpProcessor() {
	sched.lock.lock()
	t.processor.makeIdle()
	t.processor = nil
	sched.lock.unlock()
	wakeProcessor()
}

// exit ends the calling thread.
func (t *thread) exit() {
	t.lockedTo, t.lockDepth = nil, 0
	t.giveUpProcessor()
	for t == &mainThread {
		t.wakeup.wait() // the process would look like a zombie without it
	}
	blockSignals()
	sched.lock.lock()
	sched.threads--
	t.next, sched.exitedThreads = sched.exitedThreads, t
	sched.lock.unlock()
	exitThread()
}

// execute makes g the thread's goroutine, and returns it for resume.
func (t *thread) execute(g *goroutine) *goroutine {
	if g.scanned.Load() != scanTag() {
		scanBeforeRunning(g, t.processor)
	}
	if g.readyTime != 0 {
		durations.Latency.Record(nanotime() - g.readyTime)
		g.readyTime = 0
	}
	p := t.processor
	p.switches++
	g.state, g.thread, g.cache = stateRunning, t, &p.cache
	g.preempt, g.interrupted, g.syscall.sp = false, false, 0
	g.guard = g.stack.lo + stackGuard
	t.current = g
	g.note(traceExecute)
	return g
}

// detach separates t from its goroutine, which has left its stack.
func (t *thread) detach(state goroutineState) {
	t.current.state = state
	t.current.note(traceDetach)
	t.current = nil
}

// LockOSThread binds the calling goroutine to its thread: it runs nowhere else, and nothing else
// runs there, until it has called UnlockOSThread as many times. If the goroutine ends while
// bound, the thread ends too.
//
// Package initialisation runs on the process's first thread. Calling LockOSThread then keeps main on it.
func LockOSThread() {
	g := pin()
	t := g.thread
	t.lockDepth++
	t.lockedTo, g.lockedThread = g, t
	unpin()
	startSpawner()
}

// UnlockOSThread undoes one call of LockOSThread. Without one it does nothing.
func UnlockOSThread() {
	g := pin()
	if t := g.thread; t.lockDepth > 0 {
		t.lockDepth--
		t.unbindIfFree()
	}
	unpin()
}

func (t *thread) unbindIfFree() {
	if t.lockDepth == 0 && (mainStarted || t != &mainThread) {
		t.lockedTo.lockedThread, t.lockedTo = nil, nil
	}
}

// A new thread inherits its creator's namespaces, credentials and the like, which a goroutine
// may have changed on a thread that it has locked. Such threads leave creation to the spawner.
var spawner struct {
	started atomic.Bool
	wakeup  event
	waiting *processor // guarded by sched.lock
}

func startSpawner() {
	if spawner.started.CompareAndSwap(false, true) {
		onSystemStack(func() { startThread(runSpawner, nil, false) })
	}
}

func runSpawner() {
	for {
		spawner.wakeup.wait()
		sched.lock.lock()
		p := spawner.waiting
		spawner.waiting = nil
		sched.lock.unlock()
		for p != nil {
			next := p.next
			startThread(runScheduler, p, true)
			p = next
		}
	}
}

// startSearcher creates a thread that looks for work with p.
func startSearcher(p *processor) {
	if !spawner.started.Load() {
		onSystemStack(func() { startThread(runScheduler, p, true) })
		return
	}
	sched.lock.lock()
	p.next, spawner.waiting = spawner.waiting, p
	sched.lock.unlock()
	spawner.wakeup.signal()
}

// setMaxThreads implements debug.SetMaxThreads.
func setMaxThreads(limit int) (previous int) {
	sched.lock.lock()
	previous, sched.maxThreads = sched.maxThreads, min(limit, 1<<31-1)
	sched.lock.unlock()
	return previous
}
