package runtime

import (
	"internal/abi"
	"math/bits"
	"unsafe"
)

// GOOS is the operating system that the program was compiled for.
const GOOS string = "windows"

// stackReserve is room at the end of every goroutine's stack, where Windows records an exception.
const stackReserve = 6 << 10

const (
	currentProcess = ^uintptr(0)
	currentThread  = ^uintptr(1)

	// threadSlot is the index of the thread-local word in which compiled code expects a goroutine.
	threadSlot  = 63
	slotsOffset = 0x1480 // in the thread's environment block

	// plannedAddresses is far from where the system puts things, from either end.
	plannedAddresses = 32 << 40

	ticksPerSecond = 10_000_000 // of the system's times

	// What a thread commits at the start, as the executable says.
	systemStackSize = 128 << 10
	signalStackSize = 0
)

var (
	systemPageSize uintptr = 4096
	counterRate    uint64  // of the performance counter, per second
	randomFunction uintptr // fills a buffer of a given length
)

// callForeign calls a function of the system's convention, on the thread's own stack.
// Unless that calls back, it never moves the caller's stack, so an argument may be the address of a local variable.
//
//go:noescape
func callForeign(function uintptr, args []uintptr) (r1, r2, lastError uintptr)

// win is callForeign for a function that is quick, or a caller that cannot tell the scheduler.
//
//go:nosplit
//go:uintptrkeepalive
func win(function uintptr, args ...uintptr) uintptr {
	result, _, _ := callForeign(function, args)
	return result
}

// blockingCall is callForeign for the library. The function may block, and call back.
//
//go:nosplit
//go:noinline
func blockingCall(function uintptr, args []uintptr) (r1, r2, lastError uintptr) {
	enterSyscall()
	r1, r2, lastError = callForeign(function, args)
	exitSyscall()
	return
}

// startProcess is the first Go code to run.
func startProcess() {
	const noErrorDialogs, oneMillisecond = 0x8003, ticksPerSecond / 1000
	claimThreadSlot()
	win(setErrorMode, win(getErrorMode)|noErrorDialogs)
	win(queryPerformanceFrequency, uintptr(unsafe.Pointer(&counterRate)))
	var resolution uint32
	win(ntSetTimerResolution, oneMillisecond, 1, uintptr(unsafe.Pointer(&resolution)))

	nextPlanned = plannedAddresses
	mainThread.enter(func() {
		findRandomFunction()
		var entropy [2]uint64
		win(randomFunction, uintptr(unsafe.Pointer(&entropy)), unsafe.Sizeof(entropy))
		seedRandom(&entropy)
		readEnvironment()
		startRuntime()
	})
}

// claimThreadSlot takes slots until it gets the one that it needs, and gives the others back.
func claimThreadSlot() {
	var taken uint64
	slot := uint32(win(tlsAlloc))
	for ; slot < threadSlot; slot = uint32(win(tlsAlloc)) {
		taken |= 1 << slot
	}
	if slot != threadSlot {
		const message = "fatal error: libraries have used up the thread-local storage\n"
		writeFile(2, unsafe.Slice(unsafe.StringData(message), len(message)))
		exit(2)
	}
	for ; taken != 0; taken &= taken - 1 {
		win(tlsFree, uintptr(bits.TrailingZeros64(taken)))
	}
}

// findSystemFunction returns 0 if there is none. Both names end in a zero byte.
func findSystemFunction(library, name string) uintptr {
	const systemDirectoryOnly = 0x800
	module := win(loadLibraryEx, uintptr(dataOf(library)), 0, systemDirectoryOnly)
	if module == 0 {
		return 0
	}
	return win(getProcAddress, module, uintptr(dataOf(name)))
}

func findRandomFunction() {
	if randomFunction = findSystemFunction("bcryptprimitives.dll\x00", "ProcessPrng\x00"); randomFunction == 0 {
		randomFunction = findSystemFunction("advapi32.dll\x00", "SystemFunction036\x00")
	}
	if randomFunction == 0 {
		fatal("the system has no source of random numbers")
	}
}

const codePageUTF8 = 65001

// readEnvironment lists the variables in the form that getenv reads.
func readEnvironment() {
	block := win(getEnvironmentStrings)
	units, count := uintptr(0), uintptr(0)
	for ; *(*uint16)(unsafe.Pointer(block + 2*units)) != 0; count++ {
		for units++; *(*uint16)(unsafe.Pointer(block + 2*units - 2)) != 0; {
			units++
		}
	}
	process.environment = uintptr(allocatePermanent((count+1)*wordSize + 3*units))
	text := process.environment + (count+1)*wordSize
	win(wideCharToMultiByte, codePageUTF8, 0, block, units, text, 3*units, 0, 0)
	win(freeEnvironmentStrings, block)
	for i := range count {
		entry := stringAt(text)
		key, _ := cut(entry, '=')
		for j := range len(key) {
			if key[j]-'a' < 26 {
				*(*byte)(unsafe.Pointer(text + uintptr(j))) -= 'a' - 'A'
			}
		}
		*wordAt(process.environment + i*wordSize) = text
		text += uintptr(len(entry)) + 1
	}
}

func exit(code int32) {
	finishStartingThreads()
	// The system ends the other threads first, and one of them might have suspended this one.
	for !suspension.busy.CompareAndSwap(false, true) {
		yieldThread()
	}
	win(exitProcess, uintptr(uint32(code)))
}

func abortProcess() {
	const atCaller = 1
	win(raiseFailFastException, 0, 0, atCaller)
}

//go:nosplit
func yieldThread() { win(switchToThread) }

func sleepThread(nanoseconds int64) {
	var unsignalled event
	unsignalled.waitFor(nanoseconds)
}

// futexWait sleeps if the word has the given value. It may return early.
//
//go:nosplit
func futexWait(word *uint32, value uint32, nanoseconds int64) {
	relative := -(min(nanoseconds, never-100) + 99) / 100
	timeout := uintptr(0)
	if nanoseconds >= 0 {
		timeout = uintptr(unsafe.Pointer(&relative))
	}
	win(rtlWaitOnAddress, uintptr(unsafe.Pointer(word)), uintptr(unsafe.Pointer(&value)), 4, timeout)
}

//go:nosplit
func futexWake(word *uint32, count uintptr) {
	wake := rtlWakeAddressAll
	if count == 1 {
		wake = rtlWakeAddressSingle
	}
	win(wake, uintptr(unsafe.Pointer(word)))
}

// nanotime reads the monotonic clock.
//
//go:nosplit
func nanotime() int64 {
	var count uint64
	win(queryPerformanceCounter, uintptr(unsafe.Pointer(&count)))
	if counterRate == ticksPerSecond {
		return int64(count * (second / ticksPerSecond))
	}
	return int64(count/counterRate*second + count%counterRate*second/counterRate)
}

func walltime() (seconds int64, nanoseconds int32) {
	const secondsBeforeUnix = 11644473600
	var ticks int64
	win(getSystemTimePrecise, uintptr(unsafe.Pointer(&ticks)))
	return ticks/ticksPerSecond - secondsBeforeUnix, int32(ticks % ticksPerSecond * (second / ticksPerSecond))
}

const (
	memoryCommit   = 0x1000
	memoryReserve  = 0x2000
	memoryDecommit = 0x4000
	memoryRelease  = 0x8000
	pageReadWrite  = 4
)

// mapMemory and reserveMemory return 0 if they fail.
func mapMemory(size uintptr) uintptr {
	return win(virtualAlloc, 0, size, memoryReserve|memoryCommit, pageReadWrite)
}

func reserveMemory(_, size uintptr) uintptr {
	return win(virtualAlloc, 0, size, memoryReserve, pageReadWrite)
}

// mapMemoryAt fails if the addresses are in use.
func mapMemoryAt(address, size uintptr) bool {
	return win(virtualAlloc, address, size, memoryReserve|memoryCommit, pageReadWrite) != 0
}

func unmapMemory(address, _ uintptr) { win(virtualFree, address, 0, memoryRelease) }

func commitMemory(address, size uintptr) bool {
	return win(virtualAlloc, address, size, memoryCommit, pageReadWrite) != 0
}

// releaseMemory takes the pages away. They read as zero afterwards, so they still count as committed.
func releaseMemory(address, size uintptr) {
	if int32(win(virtualFree, address, size, memoryDecommit)) == 0 {
		memclr(unsafe.Pointer(address), size)
	} else if !commitMemory(address, size) {
		outOfMemory(size)
	}
}

var nearImage region

// memoryNearImage returns one region that 32-bit distances from the constants reach, and makes its start usable.
// Package reflect serialises its calls.
func memoryNearImage(size, usable uintptr) unsafe.Pointer {
	const reach, step = 1 << 30, 4 << 20
	anchor := image.etext &^ (step - 1)
	for distance := size; nearImage.base == 0 && distance < reach; distance += step {
		for _, address := range [...]uintptr{anchor - distance, anchor + distance} {
			if nearImage.base == 0 {
				nearImage = region{base: win(virtualAlloc, address, size, memoryReserve, pageReadWrite), size: size}
			}
		}
	}
	if nearImage.base == 0 || !nearImage.ensure(usable) {
		outOfMemory(usable)
	}
	return unsafe.Pointer(nearImage.base)
}

// Windows has no transparent huge pages.
func populateMemory(address, size uintptr)               {}
func preferHugePages(address, size uintptr, prefer bool) {}

// writeFile takes a handle, or 2 for standard error.
func writeFile(handle uintptr, data []byte) {
	const standardError = ^uintptr(11)
	if handle == 2 {
		handle = win(getStdHandle, standardError)
	}
	if !isASCII(data) && writeToConsole(handle, data) {
		return
	}
	for written := uint32(0); len(data) != 0; data = data[written:] {
		size := uintptr(min(len(data), 1<<30))
		if int32(win(writeFileFunction, handle, uintptr(unsafe.Pointer(&data[0])), size, uintptr(unsafe.Pointer(&written)), 0)) == 0 {
			return
		}
	}
}

func isASCII(data []byte) bool {
	for _, c := range data {
		if c >= 0x80 {
			return false
		}
	}
	return true
}

// writeToConsole gets around the console's code page. It fails for other files.
//
//go:noinline
func writeToConsole(handle uintptr, data []byte) bool {
	var units [len(printer{}.buffer)]uint16
	var written uint32
	count := uint32(win(multiByteToWideChar, codePageUTF8, 0, uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)),
		uintptr(unsafe.Pointer(&units)), uintptr(len(units))))
	return count != 0 &&
		int32(win(writeConsole, handle, uintptr(unsafe.Pointer(&units)), uintptr(count), uintptr(unsafe.Pointer(&written)), 0)) != 0
}

func countCPUs() int {
	const allGroups = 0xffff
	var allowed, present uintptr
	win(getProcessAffinityMask, currentProcess, uintptr(unsafe.Pointer(&allowed)), uintptr(unsafe.Pointer(&present)))
	count := bits.OnesCount64(uint64(allowed))
	if count == 0 { // the process has threads in several groups of processors
		count = int(uint32(win(getActiveProcessorCount, allGroups)))
	}
	return min(max(count, 1), maxProcessors)
}

func cpuLimit() int { return 0 }

// duplicate returns another handle for the same thing.
func duplicate(handle uintptr) (copied uintptr, errno int) {
	const sameAccess = 2
	result := (*uintptr)(abi.NoEscape(unsafe.Pointer(&copied)))
	ok, _, lastError := callForeign(duplicateHandle,
		[]uintptr{currentProcess, handle, currentProcess, uintptr(unsafe.Pointer(result)), 0, 0, sameAccess})
	if int32(ok) == 0 {
		return 0, int(lastError)
	}
	return *result, 0
}

// setCrashOutput has crash reports copied to a duplicate of a handle, or to nothing if that is negative.
func setCrashOutput(handle int) (errno int) {
	copied := ^uintptr(0)
	if handle >= 0 {
		if copied, errno = duplicate(uintptr(handle)); errno != 0 {
			return errno
		}
	}
	if old := crashOutput.Swap(copied + 1); old != 0 && crashes.Load() == 0 {
		win(closeHandle, old-1)
	}
	return 0
}

// getAuxv finds no auxiliary vector. Package golang.org/x/sys links to it by this name.
func getAuxv() []uintptr { return nil }
