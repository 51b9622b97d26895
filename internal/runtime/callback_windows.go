package runtime

import (
	"internal/abi"
	"unsafe"
)

// A callback continues the goroutine that called out, below the frame of blockingCall, so that
// panics and tracebacks pass through. A thread that Go did not start borrows a record and gets a new goroutine.

const maxCallbacks = 2048

var callbacks struct {
	lock         mutex
	count        uintptr
	bodies       [maxCallbacks]func(arguments unsafe.Pointer) uintptr
	spareThreads *thread
}

// callbackTable has an entry of callbackEntrySize bytes for each callback.
func callbackTable()

// enterGoroutine calls continueInCallback on g's stack. Meanwhile the rest of the caller's stack is the system stack.
//
//go:noescape
func enterGoroutine(g *goroutine, call *callback)

// A callback is one call. It lives on the thread's own stack.
type callback struct {
	index     uintptr
	arguments uintptr
	result    uintptr
	outerTop  uintptr // of the system stack, before the call
}

func (c *callback) run() { c.result = callbacks.bodies[c.index](unsafe.Pointer(c.arguments)) }

// newCallback returns the address of a function, for foreign code, that calls body with the address of its arguments.
func newCallback(body func(arguments unsafe.Pointer) uintptr) uintptr {
	callbacks.lock.lock()
	index := callbacks.count
	if index == maxCallbacks {
		fatal("too many callback functions")
	}
	callbacks.bodies[index] = body
	callbacks.count++
	sched.hasCallbacks = true
	callbacks.lock.unlock()
	return abi.FuncPC(callbackTable) + index*callbackEntrySize
}

// handleCallback gets the address that follows its entry in the table.
func handleCallback(arguments, entryEnd uintptr) uintptr {
	call := callback{index: (entryEnd-abi.FuncPC(callbackTable))/callbackEntrySize - 1, arguments: arguments}
	t := getg().thread
	if t == nil {
		callOnStrangeThread((*callback)(abi.NoEscape(unsafe.Pointer(&call))))
		return call.result
	}
	if t.current == nil || t.current.state != stateSyscall {
		fatal("a library called back while the runtime was using it")
	}
	call.outerTop = t.system.saved.sp
	enterGoroutine(t.current, &call)
	t.system.saved.sp = call.outerTop
	return call.result
}

// continueInCallback suspends the goroutine's system call for as long as the callback runs.
//
//go:nosplit
func continueInCallback(call *callback) {
	g := getg()
	t := g.thread
	pc, depth := g.syscall.pc, g.stack.hi-g.syscall.sp
	t.lockDepth++
	t.lockedTo, g.lockedThread = g, t
	exitSyscall()
	runAndUnlock(call)
	enterSyscallAt(pc, g.stack.hi-depth)
}

//go:noinline
func runAndUnlock(call *callback) {
	t, outerTop, returned := getg().thread, call.outerTop, false
	defer func() {
		if !returned { // a panic abandons the foreign frames
			t.system.saved.sp = outerTop
			UnlockOSThread()
		}
	}()
	call.run()
	returned = true
}

// enterSyscallAt resumes a system call, and lets go of the thread only when nothing can take the goroutine off it.
//
//go:nosplit
func enterSyscallAt(pc, sp uintptr) {
	g := getg()
	t := g.thread
	if t.lockDepth = max(t.lockDepth-1, 0); t.lockDepth == 0 && (mainStarted || t != &mainThread) {
		t.lockedTo, g.lockedThread = nil, nil
	}
	g.syscall.pc, g.syscall.sp, g.state = pc, sp, stateSyscall
	g.note(traceEnterSyscall)
	t.processor.syscalls++
	t.processor.syscallThread.Store(uintptr(unsafe.Pointer(t)))
}

func callOnStrangeThread(call *callback) {
	callbacks.lock.lock()
	t := callbacks.spareThreads
	if t != nil {
		callbacks.spareThreads = t.next
	}
	callbacks.lock.unlock()
	if t == nil {
		t = (*thread)(allocatePermanent(unsafe.Sizeof(*t)))
		t.random = uint64(nanotime()) ^ randomSeed
	}
	t.host.visit = call
	t.enter(func() {
		g := createVisitor()
		t.lockDepth, t.lockedTo, g.lockedThread = 1, g, t
		injectGoroutine(g)
		resume(t.awaitTurn())
	})
	t.leave()
	callbacks.lock.lock()
	t.next, callbacks.spareThreads = callbacks.spareThreads, t
	callbacks.lock.unlock()
}

// createVisitor is createGoroutine for a thread that has no processor.
func createVisitor() *goroutine {
	goroutines.lock.lock()
	g := goroutines.dead.pop()
	goroutines.lock.unlock()
	if g == nil {
		g = (*goroutine)(goroutines.table.add(unsafe.Sizeof(goroutine{})))
	}
	if g.stack.lo == 0 {
		stacks.lock.lock()
		lo, _ := stacks.allocate(1)
		stacks.lock.unlock()
		g.stack = stackBounds{lo, lo + minStackSize}
	}
	g.id, g.parentID, g.createdAt, g.entry = goroutines.lastID.Add(1), 0, 0, runVisitor
	g.saved = context{sp: g.stack.hi - 2*wordSize, pc: abi.FuncPC(goexit)}
	publishStores()
	g.state = stateRunnable
	return g
}

func runVisitor() {
	t := pin().thread
	t.processor.liveGoroutines++
	unpin()
	defer func() {
		if getg().panic == nil || getg().panic.isGoexit {
			switchToScheduler(endVisit)
		}
	}()
	t.host.visit.run()
}

func endVisit(g *goroutine) *goroutine {
	t := g.thread
	t.bury(g)
	t.lockedTo, t.lockDepth = nil, 0
	t.giveUpProcessor()
	leaveThread()
	return nil
}
