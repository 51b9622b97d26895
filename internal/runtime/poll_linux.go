package runtime

import (
	"sync/atomic"
	"unsafe"
)

var epoll struct {
	fd, wakeFD  uintptr
	wakePending atomic.Bool
}

const (
	epollAdd    = 1
	epollDelete = 2

	epollIn         = 0x1
	epollOut        = 0x4
	epollError      = 0x8
	epollHangUp     = 0x10
	epollReadHangUp = 0x2000
	epollEdge       = 1 << 31
)

func startPoller() (errno int) {
	fd := rawSyscall(sysEpollCreate, openCloseOnExec, 0, 0, 0, 0, 0)
	if fd < 0 {
		return -fd
	}
	wakeFD := rawSyscall(sysEventFD, 0, openCloseOnExec|openNonBlocking, 0, 0, 0, 0)
	if wakeFD < 0 {
		closeFile(fd)
		return -wakeFD
	}
	epoll.fd, epoll.wakeFD = uintptr(fd), uintptr(wakeFD)
	poller.wait, poller.interrupt = epollWait, epollInterrupt
	return epollControl(epollAdd, wakeFD, epollIn, 0)
}

//go:nosplit
func epollControl(operation uintptr, fd int, events uint32, tag uintptr) (errno int) {
	event := epollEvent{events: events}
	*(*uintptr)(unsafe.Pointer(&event.tag)) = tag
	return -rawSyscall(sysEpollControl, epoll.fd, operation, uintptr(fd), uintptr(unsafe.Pointer(&event)), 0, 0)
}

func watchDescriptor(fd int, tag uintptr) (errno int) {
	return epollControl(epollAdd, fd, epollIn|epollOut|epollReadHangUp|epollEdge, tag)
}

func unwatchDescriptor(fd int) { epollControl(epollDelete, fd, 0, 0) }

func epollInterrupt() {
	if epoll.wakePending.CompareAndSwap(false, true) {
		one := uint64(1)
		rawSyscall(sysWrite, epoll.wakeFD, uintptr(unsafe.Pointer(&one)), 8, 0, 0, 0)
	}
}

// epollWait runs on a system stack.
func epollWait(timeout int64) (list goroutineQueue) {
	milliseconds := int64(-1)
	if timeout >= 0 {
		milliseconds = (min(timeout, 1e6*second) + millisecond - 1) / millisecond
	}
	var events [128]epollEvent
	count := rawSyscall(sysEpollWait, epoll.fd, uintptr(unsafe.Pointer(&events)), uintptr(len(events)), uintptr(milliseconds), 0, 0)
	poller.lastPoll.Store(nanotime())
	for i := range count {
		const failed = epollError | epollHangUp
		happened := events[i].events
		if record := *(**pollRecord)(unsafe.Pointer(&events[i].tag)); record != nil {
			record.notify(happened&(epollIn|epollReadHangUp|failed) != 0, happened&(epollOut|failed) != 0, &list)
		} else if timeout != 0 { // the interruption is meant for the watcher
			var value uint64
			rawSyscall(sysRead, epoll.wakeFD, uintptr(unsafe.Pointer(&value)), 8, 0, 0, 0)
			epoll.wakePending.Store(false)
		}
	}
	return list
}
