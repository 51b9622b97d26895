package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// GOOS is the operating system that the program was compiled for.
const GOOS string = "darwin"

const errAgain = 35

var (
	systemPageSize uintptr
	threadKey      uintptr // of the thread-specific word that points to the thread's record
)

type hostThread struct {
	handle     atomic.Uintptr // its pthread_t
	errno      uintptr        // the address of its errno
	callerPC   uintptr        // the Go frame that has called C, if callerSP is not 0
	callerSP   uintptr
	signalMask signalSet // saved around a fork
}

func threadEntry()
func exitThread()

// startProcess is the first Go code to run. It gets the arguments of C's main, and the stack pointer.
func startProcess(count, arguments, environment, sp uintptr) {
	process.argumentCount, process.arguments, process.environment = uintptr(uint32(count)), arguments, environment
	systemPageSize = uintptr(callInt(libcPageSize, 0, 0, 0))
	var entropy [2]uint64
	callInt(libcRandom, uintptr(unsafe.Pointer(&entropy)), unsafe.Sizeof(entropy), 0)
	seedRandom(&entropy)
	callInt(libcKeyCreate, uintptr(unsafe.Pointer(&threadKey)), 0, 0)
	mainThread.systemID.Store(1)
	mainThread.adopt(sp, mustMap(signalStackSize))
	startRuntime()
}

// adopt makes t the record of the calling thread, whose stack the system has provided.
//
//go:nosplit
func (t *thread) adopt(sp, signalBase uintptr) {
	top := sp &^ 15
	t.initStacks(stackBounds{top - systemStackSize, top}, signalBase)
	t.host.handle.Store(callWord(libcThreadSelf, 0))
	callInt(libcSetSpecific, threadKey, uintptr(unsafe.Pointer(t)), 0)
}

// startCreatedThread is called by threadEntry, with all signals blocked and no stack guard yet.
func startCreatedThread(t *thread, sp uintptr) {
	t.adopt(sp, t.signal.stack.lo)
	callInt(libcThreadDetach, t.host.handle.Load(), 0, 0)
	threadMain()
}

func createThread(t *thread) {
	t.systemID.Store(1)
	t.system.guard = 0
	mask := blockSignals()
	errno := tryCreateThread(t)
	for attempt := int64(1); errno == errAgain && attempt <= 20; attempt++ {
		sleepThread(attempt * millisecond)
		errno = tryCreateThread(t)
	}
	restoreSignals(mask)
	if errno != 0 {
		print("runtime: failed to create new OS thread (have ", sched.threads, " already; errno=", errno, ")\n")
		fatal("newosproc")
	}
}

// tryCreateThread asks for the default stack, of 512 kB.
func tryCreateThread(t *thread) (errno int32) {
	var handle uintptr
	result, _ := callC(libcThreadCreate, uintptr(unsafe.Pointer(&handle)), 0, abi.FuncPC(threadEntry), uintptr(unsafe.Pointer(t)), 0, 0, 0)
	return int32(result)
}

//go:nosplit
func exit(code int32) { callInt(libcExit, uintptr(code), 0, 0) }

//go:nosplit
func yieldThread() { callInt(libcYield, 0, 0, 0) }

// These two calls are what the system's C++ library builds atomic waits on. Unlike
// condition variables, they may be used in a signal handler.
const (
	compareAndWait = 1
	wakeEveryone   = 0x100
)

// futexWait sleeps if the word has the given value. It may return early.
//
//go:nosplit
func futexWait(word *uint32, value uint32, nanoseconds int64) {
	microseconds := int64(0) // no limit
	if nanoseconds >= 0 {
		microseconds = min(nanoseconds/microsecond+1, 1<<31-1)
	}
	callC(libcWait, compareAndWait, uintptr(unsafe.Pointer(word)), uintptr(value), uintptr(microseconds), 0, 0, 0)
}

//go:nosplit
func futexWake(word *uint32, count uintptr) {
	operation := uintptr(compareAndWait)
	if count > 1 {
		operation |= wakeEveryone
	}
	for callInt(libcWake, operation, uintptr(unsafe.Pointer(word)), 0) == -errInterrupted {
	}
}

const wallClock, uptimeClock = 0, 8

// nanotime reads the monotonic clock.
//
//go:nosplit
func nanotime() int64 { return int64(callWord(libcClock, uptimeClock)) }

func walltime() (seconds int64, nanoseconds int32) {
	now := int64(callWord(libcClock, wallClock))
	return now / second, int32(now % second)
}

const (
	mapAnonymous = 0x1002 // and private
	mapFixed     = 0x10
)

//go:nosplit
func mapPages(address, size, protection, flags uintptr) uintptr {
	mapped, _ := callC(libcMmap, address, size, protection, flags, ^uintptr(0), 0, 0)
	return uintptr(max(int(mapped), 0))
}

//go:nosplit
func mapAnywhere(hint, size, protection uintptr) uintptr {
	return mapPages(hint, size, protection, mapAnonymous)
}

func unmapMemory(address, size uintptr) { callInt(libcMunmap, address, size, 0) }

func commitMemory(address, size uintptr) bool {
	return callInt(libcMprotect, address, size, protectReadWrite) == 0
}

// releaseMemory takes the pages away. They must read as zero afterwards, which madvise does not promise here.
func releaseMemory(address, size uintptr) {
	if mapPages(address, size, protectReadWrite, mapAnonymous|mapFixed) != address {
		memclr(unsafe.Pointer(address), size)
	}
}

// The system makes no huge pages by itself, so there is nothing to prepare or to ask for.
func populateMemory(address, size uintptr)               {}
func preferHugePages(address, size uintptr, prefer bool) {}

// writeSome returns a count, or the negated error number.
func writeSome(fd uintptr, data []byte) int {
	return callInt(libcWrite, fd, uintptr(unsafe.Pointer(&data[0])), uintptr(min(len(data), 1<<30)))
}

func closeFile(fd int) { callInt(libcClose, uintptr(fd), 0, 0) }

// duplicateFile returns a descriptor that is closed on exec, or the negated error number.
func duplicateFile(fd int) int {
	const duplicateCloseOnExec = 67
	return callInt(libcFcntl, uintptr(fd), duplicateCloseOnExec, 3)
}

func countCPUs() int {
	const processorsOnline = 58
	return min(max(callInt(libcSysconf, processorsOnline, 0, 0), 1), maxProcessors)
}

// cpuLimit returns 0, since there are no control groups.
func cpuLimit() int { return 0 }

// getAuxv returns nothing, since there is no auxiliary vector. Package golang.org/x/sys links to it by this name.
func getAuxv() []uintptr { return nil }
