package runtime

import "unsafe"

// enterSyscall announces a system call that may block. Until exitSyscall, which the same frame
// must call, the goroutine may not grow its stack, allocate or write pointers: its processor can
// be taken away, and its stack scanned.
//
//go:nosplit
//go:noinline
func enterSyscall() {
	g := getg()
	p := g.thread.processor
	g.syscall.pc, g.syscall.sp = callerPC(), callerSP()
	g.state = stateSyscall
	g.note(traceEnterSyscall)
	p.syscalls++
	p.syscallThread.Store(uintptr(unsafe.Pointer(g.thread)))
}

//go:nosplit
//go:noinline
func exitSyscall() {
	g := getg()
	t := g.thread
	if t.processor.syscallThread.CompareAndSwap(uintptr(unsafe.Pointer(t)), 0) {
		g.state, g.syscall.sp = stateRunning, 0
		g.note(traceExitSyscall)
		return
	}
	switchToScheduler(returnFromSyscall)
}

// returnFromSyscall finds a processor for a goroutine that has lost its own.
func returnFromSyscall(g *goroutine) *goroutine {
	t := g.thread
	t.processor = nil
	t.detach(stateRunnable)
	locked := t.lockedTo != nil
	sched.lock.lock()
	g.note(traceLateSyscall)
	sched.blockedThreads--
	p := takeIdleProcessor()
	if p == nil {
		sched.queue.push(g)
		sched.queued.Add(1)
	}
	sched.lock.unlock()
	switch {
	case p != nil:
		t.acquire(p)
		p.slices++
		return t.execute(g)
	case locked:
		return t.awaitTurn()
	}
	t.sleep()
	return schedule()
}
