package runtime

import "sync/atomic"

// Linux keeps credentials for each thread, so a call that changes them must be made on all.

const allThreadsSignal = 33 // which C libraries reserve for the same purpose

var allThreads struct {
	call    [7]uintptr
	result  int
	target  atomic.Uint32 // the thread that has yet to make the call
	differs bool
}

// syscallOnAllThreads makes a system call, given by its number and arguments, and if that succeeds
// repeats it on every other thread. It returns what rawSyscall does.
func syscallOnAllThreads(call *[7]uintptr) (result int) {
	a := &allThreads
	withWorldStopped(func() {
		threadCreation.lock()
		own := getg().thread
		a.call = *call
		a.result = makeSharedCall()
		for t := firstThread; t != nil && a.result >= 0; t = t.nextCreated {
			if id := t.systemID.Load(); t != own && id != 0 {
				a.target.Store(id)
				rawSyscall(sysTgkill, processID, uintptr(id), allThreadsSignal, 0, 0, 0)
				for a.target.Load() != 0 && t.systemID.Load() != 0 {
					yieldThread()
				}
			}
		}
		result = a.result
		threadCreation.unlock()
	})
	if a.differs {
		fatal("AllThreadsSyscall6 results differ between threads; runtime corrupted")
	}
	return result
}

func makeSharedCall() int {
	c := &allThreads.call
	return rawSyscall(c[0], c[1], c[2], c[3], c[4], c[5], c[6])
}

// handleReservedSignal repeats the shared call. It runs in the signal handler.
func (t *thread) handleReservedSignal() {
	if a := &allThreads; a.target.Load() == t.systemID.Load() {
		a.differs = makeSharedCall() != a.result || a.differs
		a.target.Store(0)
	}
}
