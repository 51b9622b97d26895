package runtime

import (
	"sync/atomic"
	"unsafe"
)

// The poller is a completion port. A packet only says which record to look at: whoever started an
// operation finds its outcome in the operation's own memory. So stray and late packets do no harm.
var port struct {
	handle      uintptr
	wakePending atomic.Bool
}

func startPoller() (errno int) {
	const noFile, anyNumberOfThreads = ^uintptr(0), 1<<32 - 1
	handle, _, lastError := callForeign(createIoCompletionPort, []uintptr{noFile, 0, 0, anyNumberOfThreads})
	if handle == 0 {
		return int(lastError)
	}
	port.handle = handle
	poller.wait, poller.interrupt = awaitCompletions, interruptPort
	return 0
}

func watchDescriptor(handle int, tag uintptr) (errno int) {
	if joined, _, lastError := callForeign(createIoCompletionPort, []uintptr{uintptr(handle), port.handle, tag, 0}); joined == 0 {
		return int(lastError)
	}
	return 0
}

// unwatchDescriptor has nothing to do: closing the handle takes it out of the port.
func unwatchDescriptor(int) {}

func interruptPort() {
	if port.wakePending.CompareAndSwap(false, true) {
		win(postCompletion, port.handle, 0, 0, 0)
	}
}

// awaitCompletions runs on a system stack.
func awaitCompletions(timeout int64) (list goroutineQueue) {
	milliseconds := int64(1<<32 - 1)
	if timeout >= 0 {
		milliseconds = (min(timeout, 1e6*second) + millisecond - 1) / millisecond
	}
	var packets [64]struct{ tag, _, _, _ uintptr }
	var count uint32
	if int32(win(getCompletions, port.handle, uintptr(unsafe.Pointer(&packets)), uintptr(len(packets)),
		uintptr(unsafe.Pointer(&count)), uintptr(milliseconds), 0)) == 0 {
		count = 0
	}
	poller.lastPoll.Store(nanotime())
	for i := range count {
		if record := (*pollRecord)(unsafe.Pointer(packets[i].tag)); record != nil {
			record.notify(true, true, &list)
		} else if port.wakePending.Store(false); timeout == 0 && sched.watchUntil.Load() != 0 {
			interruptPort() // it was meant for the watcher
		}
	}
	return list
}

// pollAwait is pollWait for an operation that has been cancelled, and must end whatever happens.
func pollAwait(r *pollRecord, mode int) {
	side := &r.sides[mode]
	r.lock.lock()
	if side.ready {
		side.ready = false
		r.lock.unlock()
		return
	}
	side.waiter = getg()
	if poller.waiting.Add(1) == 1 {
		watchBy(never)
	}
	park(&r.lock, waitIO)
	poller.waiting.Add(-1)
}
