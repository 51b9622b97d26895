package runtime

import (
	"internal/cpu"
	"math/bits"
	"unsafe"
)

// GOOS is the operating system that the program was compiled for.
const GOOS string = "linux"

// rawSyscall returns the result, or the negated error number. It never moves the stack,
// so an argument may be the address of a local variable.
func rawSyscall(number, a1, a2, a3, a4, a5, a6 uintptr) int

func cloneThread(flags uintptr, t *thread) int
func callClock(function, clock uintptr) (seconds, nanoseconds int64)

const (
	errAgain = 11

	openNonBlocking = 0x800
	openCloseOnExec = 0x80000
)

var (
	systemPageSize uintptr = 4096
	processID      uintptr
	sharedObject   uintptr // where the kernel has mapped its own code, or 0
	clockFunction  uintptr // in that, or 0
	auxiliary      uintptr // address of the auxiliary vector
)

type hostThread struct {
	profileTimer int32     // 1 + the kernel's number for it, or 0
	signalMask   signalSet // saved around a fork
}

// startProcess is the first Go code to run. sp points to what the kernel has put on the stack.
func startProcess(sp uintptr) {
	process.argumentCount, process.arguments = *wordAt(sp), sp+wordSize
	process.environment = process.arguments + (process.argumentCount+1)*wordSize
	auxiliary = process.environment
	for *wordAt(auxiliary) != 0 {
		auxiliary += wordSize
	}
	auxiliary += wordSize

	const tagPageSize, tagCapabilities, tagRandom, tagSharedObject = 6, 16, 25, 33
	for entry := auxiliary; *wordAt(entry) != 0; entry += 2 * wordSize {
		switch value := *wordAt(entry + wordSize); *wordAt(entry) {
		case tagPageSize:
			systemPageSize = value
		case tagCapabilities:
			cpu.Capabilities = value
		case tagRandom:
			seedRandom((*[2]uint64)(unsafe.Pointer(value)))
		case tagSharedObject:
			sharedObject, clockFunction = value, findKernelFunction(value, vdsoClockName)
		}
	}
	processID = uintptr(rawSyscall(sysGetpid, 0, 0, 0, 0, 0, 0))
	mainThread.systemID.Store(uint32(processID))
	top := sp &^ 15
	mainThread.initStacks(stackBounds{top - systemStackSize, top}, mustMap(signalStackSize))
	startRuntime()
}

// getAuxv returns the auxiliary vector. Package golang.org/x/sys links to it by this name.
func getAuxv() []uintptr {
	count := uintptr(0)
	for *wordAt(auxiliary + count*wordSize) != 0 {
		count += 2
	}
	return unsafe.Slice(wordAt(auxiliary), count)
}

//go:nosplit
func exit(code int32) { rawSyscall(sysExitGroup, uintptr(code), 0, 0, 0, 0, 0) }

func exitThread() { rawSyscall(sysExit, 0, 0, 0, 0, 0, 0) }

//go:nosplit
func yieldThread() { rawSyscall(sysSchedYield, 0, 0, 0, 0, 0, 0) }

func createThread(t *thread) {
	const (
		shareEverything = 0x100 | 0x200 | 0x400 | 0x800 | 0x10000 | 0x40000 // memory, directories, files, handlers, group, undo lists
		setTLS          = 0x80000
		trackID         = 0x100000 | 0x200000 // store it at the start, clear it at the end
	)
	mask := blockSignals()
	result := cloneThread(shareEverything|setTLS|trackID, t)
	for attempt := int64(1); result == -errAgain && attempt <= 20; attempt++ {
		sleepThread(attempt * millisecond)
		result = cloneThread(shareEverything|setTLS|trackID, t)
	}
	restoreSignals(mask)
	if result < 0 {
		print("runtime: failed to create new OS thread (have ", sched.threads, " already; errno=", -result, ")\n")
		fatal("newosproc")
	}
}

const futexPrivate = 128

// futexWait sleeps if the word has the given value. It may return early.
//
//go:nosplit
func futexWait(word *uint32, value uint32, nanoseconds int64) {
	timeout := [2]int64{nanoseconds / second, nanoseconds % second}
	if nanoseconds < 0 {
		rawSyscall(sysFutex, uintptr(unsafe.Pointer(word)), futexPrivate, uintptr(value), 0, 0, 0)
	} else {
		rawSyscall(sysFutex, uintptr(unsafe.Pointer(word)), futexPrivate, uintptr(value), uintptr(unsafe.Pointer(&timeout)), 0, 0)
	}
}

//go:nosplit
func futexWake(word *uint32, count uintptr) {
	rawSyscall(sysFutex, uintptr(unsafe.Pointer(word)), futexPrivate|1, count, 0, 0, 0)
}

// nanotime reads the monotonic clock.
//
//go:nosplit
func nanotime() int64 {
	seconds, nanoseconds := readClock(1)
	return seconds*second + nanoseconds
}

func walltime() (seconds int64, nanoseconds int32) {
	seconds, fraction := readClock(0)
	return seconds, int32(fraction)
}

// readClock leaves word of its caller for the profiler, which cannot walk out of the kernel's code.
//
//go:nosplit
//go:noinline
func readClock(clock uintptr) (seconds, nanoseconds int64) {
	caller := &getg().thread.kernelCaller
	caller.pc, caller.sp = callerPC(), callerSP()
	return callClock(clockFunction, clock)
}

const mapAnonymous = 0x22 // and private

//go:nosplit
func mapAnywhere(hint, size, protection uintptr) uintptr {
	return uintptr(max(rawSyscall(sysMmap, hint, size, protection, mapAnonymous, ^uintptr(0), 0), 0))
}

func unmapMemory(address, size uintptr) { rawSyscall(sysMunmap, address, size, 0, 0, 0, 0) }

func commitMemory(address, size uintptr) bool {
	return rawSyscall(sysMprotect, address, size, protectReadWrite, 0, 0, 0) == 0
}

// releaseMemory takes the pages away. They read as zero afterwards.
func releaseMemory(address, size uintptr) {
	const dontNeed = 4
	if rawSyscall(sysMadvise, address, size, dontNeed, 0, 0, 0) != 0 {
		memclr(unsafe.Pointer(address), size) // locked memory cannot be released
	}
}

// populateMemory makes pages resident if the kernel can, as a blocking system call.
//
//go:nosplit
//go:noinline
func populateMemory(address, size uintptr) {
	const populateForWriting = 23
	enterSyscall()
	rawSyscall(sysMadvise, address, size, populateForWriting, 0, 0, 0)
	exitSyscall()
}

func preferHugePages(address, size uintptr, prefer bool) {
	const hugePage, noHugePage = 14, 15
	advice := uintptr(noHugePage)
	if prefer && !settings.hugePagesOff {
		advice = hugePage
	}
	rawSyscall(sysMadvise, address, size, advice, 0, 0, 0)
}

// writeSome returns a count, or the negated error number.
func writeSome(fd uintptr, data []byte) int {
	return rawSyscall(sysWrite, fd, uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)), 0, 0, 0)
}

func closeFile(fd int) { rawSyscall(sysClose, uintptr(fd), 0, 0, 0, 0, 0) }

// readSmallFile returns as much of a file as fits the buffer, or nothing. The path ends in a zero byte.
func readSmallFile(path *byte, buffer []byte) string {
	const currentDirectory = ^uintptr(99)
	fd := rawSyscall(sysOpenat, currentDirectory, uintptr(unsafe.Pointer(path)), openCloseOnExec, 0, 0, 0)
	if fd < 0 {
		return ""
	}
	count := rawSyscall(sysRead, uintptr(fd), uintptr(unsafe.Pointer(&buffer[0])), uintptr(len(buffer)), 0, 0, 0)
	closeFile(fd)
	return unsafe.String(&buffer[0], max(count, 0))
}

func countCPUs() int {
	var mask [128]uint64
	size := rawSyscall(sysGetAffinity, 0, unsafe.Sizeof(mask), uintptr(unsafe.Pointer(&mask)), 0, 0, 0)
	count := 0
	for _, word := range mask[:max(size, 0)/8] {
		count += bits.OnesCount64(word)
	}
	return min(max(count, 1), maxProcessors)
}

// duplicateFile returns a descriptor that is closed on exec, or the negated error number.
func duplicateFile(fd int) int {
	const duplicateCloseOnExec = 1030
	return rawSyscall(sysFcntl, uintptr(fd), duplicateCloseOnExec, 3, 0, 0, 0)
}
