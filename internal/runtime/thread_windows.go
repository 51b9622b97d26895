package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// Windows owns the threads' stacks, and has no signals: one thread suspends another, and edits its registers.

// hostThread is the part of a thread that only Windows needs.
type hostThread struct {
	handle      uintptr   // 0 while it must not be suspended
	slot        uintptr   // the address of its thread-local word
	sampledTime int64     // the CPU time that the profiler has accounted for
	visit       *callback // what a borrowed record is for
}

// The system calls these. Each gives a Go function, named in the assembly, the address of its arguments and a
// goroutine record on the stack. That record's thread is nil on a thread that the runtime does not know.
func threadEntry()
func profilerEntry()
func exceptionEntry()
func uncaughtEntry()
func consoleEntry()

// becomeThread makes the rest of the caller's stack t's system stack, and calls body there.
// It returns when leaveThread is called.
//
//go:noescape
func becomeThread(t *thread, body func())
func leaveThread()

// environmentBlock returns the address of the system's record of the calling thread.
func environmentBlock() uintptr

// enter makes t the record of the calling thread, and calls body.
func (t *thread) enter(body func()) {
	const guardPages = 32 << 10
	var limits stackBounds
	win(getStackLimits, uintptr(unsafe.Pointer(&limits.lo)), uintptr(unsafe.Pointer(&limits.hi)))
	t.system.kind, t.system.thread, t.running = systemStack, t, &t.system
	t.system.stack, t.system.guard = limits, limits.lo+guardPages
	t.host.sampledTime = 0
	t.host.slot = environmentBlock() + slotsOffset + threadSlot*wordSize
	*wordAt(t.host.slot) = uintptr(unsafe.Pointer(&t.system))
	handle, _ := duplicate(currentThread)
	atomic.StoreUintptr(&t.host.handle, handle)
	becomeThread(t, body)
}

// leave undoes enter.
func (t *thread) leave() {
	handle := atomic.SwapUintptr(&t.host.handle, 0)
	for suspension.busy.Load() {
		yieldThread()
	}
	win(closeHandle, handle)
	*wordAt(t.host.slot) = 0
}

// The system gives a thread its stack, and there are no signals to block.
func (t *thread) allocateStacks() {}
func (t *thread) initSignals()    {}
func blockSignals()               {}

// starting counts the threads that the system is still setting up. Wine reports an error if the process ends meanwhile.
var starting struct {
	count  atomic.Int32
	closed atomic.Bool
}

// finishStartingThreads lets no more threads start, and gives those under way a moment.
func finishStartingThreads() {
	starting.closed.Store(true)
	for deadline := nanotime() + second; starting.count.Load() != 0 && nanotime() < deadline; {
		yieldThread()
	}
}

func createThread(t *thread) {
	if starting.count.Add(1); starting.closed.Load() {
		starting.count.Add(-1) // the process is ending
		return
	}
	t.systemID.Store(1)
	if errno := startBareThread(abi.FuncPC(threadEntry), uintptr(unsafe.Pointer(t))); errno != 0 {
		starting.count.Add(-1)
		print("runtime: failed to create new OS thread (have ", sched.threads, " already; errno=", errno, ")\n")
		fatal("runtime.newosproc")
	}
}

func startBareThread(entry, argument uintptr) (errno uintptr) {
	handle, _, lastError := callForeign(createThreadFunction, []uintptr{0, 0, entry, argument, 0, 0})
	if handle == 0 {
		return lastError
	}
	win(closeHandle, handle)
	return 0
}

func runThread(argument **thread) {
	t := *argument
	starting.count.Add(-1)
	t.enter(threadMain)
	t.leave()
	t.systemID.Store(0)
}

func exitThread() { leaveThread() }

// suspension lets one thread at a time suspend another. Two that suspended each other would stay so.
var suspension struct {
	busy   atomic.Bool
	buffer [unsafe.Sizeof(signalContext{}) + 16]byte
}

// whileSuspended calls act with the registers of t, unless that is not possible just now.
// t may hold any lock, even one of the system's. If act returns true, t goes on with the registers as changed.
func (t *thread) whileSuspended(act func(*signalContext) bool) {
	const askIfInKernel, answered, inKernel = 0x40000000, 0x80000000, 0x18000000
	if t == getg().thread || !suspension.busy.CompareAndSwap(false, true) {
		return
	}
	if handle := atomic.LoadUintptr(&t.host.handle); handle != 0 && int32(win(suspendThread, handle)) != -1 {
		address := alignUp(uintptr(unsafe.Pointer(&suspension.buffer)), 16)
		c := (*signalContext)(unsafe.Pointer(address))
		c.flags = integerContext | askIfInKernel
		if int32(win(getThreadContext, handle, address)) != 0 {
			// On its way into an exception or out of one, a thread's registers are about to be replaced.
			if c.flags&answered != 0 && c.flags&inKernel != 0 {
				c.flags = 0
			}
			t.noteRunning()
			if act(c) {
				c.flags = integerContext
				win(setThreadContext, handle, address)
			}
		}
		win(resumeThread, handle)
	}
	suspension.busy.Store(false)
}

// canChange reports whether the registers of a suspended thread are the ones that it will go on with.
func (c *signalContext) canChange() bool { return c.flags != 0 }

const preemptSignal = 0

func signalThread(t *thread, _ uintptr) {
	pin()
	t.whileSuspended(func(c *signalContext) bool {
		if !c.canChange() || !t.running.canInterruptAt(c.pc(), c.sp()) {
			return false
		}
		c.injectCall(preemptEntryPC)
		return true
	})
	t.signalPending.Store(false)
	unpin()
}

// profilerThread samples the others.
var profilerThread struct {
	started bool // guarded by threadCreation
	wakeup  event
}

// setProfileTimer has t sampled from now on, if the profiler has a rate. The caller holds threadCreation.
func (t *thread) setProfileTimer() {
	if cpuProfiler.rate == 0 {
		return
	}
	t.host.sampledTime = t.cpuTime()
	if !profilerThread.started {
		profilerThread.started = startBareThread(abi.FuncPC(profilerEntry), 0) == 0
	}
	profilerThread.wakeup.signal()
}

// cpuTime returns 0 for a thread that is not there.
func (t *thread) cpuTime() int64 {
	var times struct{ created, exited, kernel, user int64 }
	win(getThreadTimes, atomic.LoadUintptr(&t.host.handle), uintptr(unsafe.Pointer(&times.created)), uintptr(unsafe.Pointer(&times.exited)),
		uintptr(unsafe.Pointer(&times.kernel)), uintptr(unsafe.Pointer(&times.user)))
	return (times.kernel + times.user) * (second / ticksPerSecond)
}

func runProfiler() {
	for {
		period := int64(forever)
		threadCreation.lock()
		if cpuProfiler.rate != 0 {
			period = second / int64(cpuProfiler.rate)
			for t := firstThread; t != nil; t = t.nextCreated {
				t.sampleIfDue(period)
			}
		}
		threadCreation.unlock()
		profilerThread.wakeup.waitFor(period)
	}
}

// sampleIfDue takes a sample for each period of CPU time that t has used.
func (t *thread) sampleIfDue(period int64) {
	const mostAtOnce = 16
	due := (t.cpuTime() - t.host.sampledTime) / period
	if due <= 0 {
		return
	}
	t.whileSuspended(func(c *signalContext) bool {
		pc, sp := c.pc(), c.sp()
		if g := t.running; g.stack.contains(sp) {
			c.saveLink()
		} else if g.syscall.sp != 0 { // in a library, on behalf of this frame
			pc, sp = g.syscall.pc-1, g.syscall.sp
		}
		for range min(due, mostAtOnce) {
			cpuProfiler.sample(t, pc, sp)
		}
		t.host.sampledTime += due * period
		return false
	})
}
