package runtime

import (
	"sync/atomic"
	"unsafe"
)

var kqueue struct {
	fd          uintptr
	wakePending atomic.Bool
}

// A kernelEvent is the system's struct kevent.
type kernelEvent struct {
	subject uintptr
	filter  int16
	flags   uint16
	notes   uint32
	_       int64
	tag     uintptr
}

const (
	filterRead  = -1
	filterWrite = -2
	filterUser  = -10

	eventAdd  = 0x1
	eventEdge = 0x20
	eventEnd  = 0x8000

	noteTrigger = 0x1000000
)

func startPoller() (errno int) {
	const setDescriptorFlags, closeOnExec = 2, 1
	fd := callInt(libcKqueue, 0, 0, 0)
	if fd < 0 {
		return -fd
	}
	callInt(libcFcntl, uintptr(fd), setDescriptorFlags, closeOnExec)
	kqueue.fd = uintptr(fd)
	poller.wait, poller.interrupt = kqueueWait, kqueueInterrupt
	return kqueueChange(kernelEvent{filter: filterUser, flags: eventAdd | eventEdge})
}

func kqueueChange(changes ...kernelEvent) (errno int) {
	for {
		result, errno := callC(libcKevent, kqueue.fd, uintptr(unsafe.Pointer(&changes[0])), uintptr(len(changes)), 0, 0, 0, 0)
		if int32(result) >= 0 {
			return 0
		} else if errno != errInterrupted {
			return int(errno)
		}
	}
}

func watchDescriptor(fd int, tag uintptr) (errno int) {
	return kqueueChange(
		kernelEvent{subject: uintptr(fd), filter: filterRead, flags: eventAdd | eventEdge, tag: tag},
		kernelEvent{subject: uintptr(fd), filter: filterWrite, flags: eventAdd | eventEdge, tag: tag})
}

// unwatchDescriptor has nothing to do: closing a descriptor removes its events, even if it has a duplicate.
func unwatchDescriptor(fd int) {}

func kqueueInterrupt() {
	if kqueue.wakePending.CompareAndSwap(false, true) {
		triggerWake()
	}
}

func triggerWake() { kqueueChange(kernelEvent{filter: filterUser, notes: noteTrigger}) }

// kqueueWait runs on a system stack.
func kqueueWait(timeout int64) (list goroutineQueue) {
	timeout = min(timeout, 1e6*second)
	times := [2]int64{timeout / second, timeout % second}
	limit := &times
	if timeout < 0 {
		limit = nil
	}
	var events [64]kernelEvent
	count, _ := callC(libcKevent, kqueue.fd, 0, 0, uintptr(unsafe.Pointer(&events)), uintptr(len(events)), uintptr(unsafe.Pointer(limit)), 0)
	poller.lastPoll.Store(nanotime())
	for i := range int32(count) {
		switch event := &events[i]; {
		case event.filter != filterUser:
			// The writing end of a pipe may learn only from the other filter that its reader has gone.
			writable := event.filter == filterWrite || event.flags&eventEnd != 0
			(*pollRecord)(unsafe.Pointer(event.tag)).notify(event.filter == filterRead, writable, &list)
		case timeout != 0:
			kqueue.wakePending.Store(false)
		default:
			triggerWake() // the interruption is meant for the watcher
		}
	}
	return list
}
