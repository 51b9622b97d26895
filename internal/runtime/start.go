package runtime

import (
	"internal/cpu"
	"unsafe"
)

// process holds what the system passed to the program: arrays of pointers to zero-terminated strings.
var process struct {
	argumentCount, arguments, environment uintptr
}

var (
	startTime   int64
	mainStarted bool // all packages are initialised
)

// startRuntime runs on the first thread's system stack, and does not return.
func startRuntime() {
	cpu.Detect()
	startTime = nanotime()
	mainThread.random = nextRandom(&randomSeed)
	initFrames()
	initSignalHandlers()
	mainThread.initSignals()
	initSizeClasses()
	initSmallIntegers()
	initHeap()
	stacks.init(0, heap.pages.memory.size/4, log2(minStackSize))

	readSettings()
	pacer.setGoal()
	cpuCount = countCPUs()
	count, _ := parseNumber(getenv("GOMAXPROCS"))
	if count <= 0 {
		count = int64(defaultProcessorCount(cpuCount))
	}
	setProcessorCount(int(min(count, maxProcessors)))
	startThread(runMonitor, nil, false)

	g := createGoroutine(main, 0)
	g.lockedThread, mainThread.lockedTo = &mainThread, g
	resume(mainThread.execute(g))
}

//go:linkname programMain main.main
func programMain()

// main is the body of the first goroutine.
func main() {
	for i := range image.inits {
		closure := &image.inits[i]
		(*(*func())(unsafe.Pointer(&closure)))()
	}
	pin()
	mainStarted = true
	mainThread.unbindIfFree()
	unpin()
	programMain()
	beforeExit(0)

	// A panic in another goroutine may be on its way to being reported.
	for i := 0; i < 1000 && panicsUnwinding.Load() != 0; i++ {
		Gosched()
	}
	for crashes.Load() != 0 {
		sleepThread(second)
	}
	exit(0)
}

var exitHooks []func(code int)

// addExitHook registers a function to run when main returns or os.Exit is called.
func addExitHook(hook func(code int)) { exitHooks = append(exitHooks, hook) }

func beforeExit(code int) {
	for len(exitHooks) != 0 {
		hook := exitHooks[len(exitHooks)-1]
		exitHooks = exitHooks[:len(exitHooks)-1]
		hook(code)
	}
}

func programArgs() []string { return stringsAt(process.arguments) }
func programEnv() []string  { return stringsAt(process.environment) }

func stringsAt(array uintptr) []string {
	count := uintptr(0)
	for *wordAt(array + count*wordSize) != 0 {
		count++
	}
	list := make([]string, count)
	for i := range count {
		list[i] = stringAt(*wordAt(array + i*wordSize))
	}
	return list
}

// stringAt returns the zero-terminated text at address, without copying it.
func stringAt(address uintptr) string {
	length := uintptr(0)
	for *(*byte)(unsafe.Pointer(address + length)) != 0 {
		length++
	}
	return unsafe.String((*byte)(unsafe.Pointer(address)), length)
}

// Compiler names the family of compilers whose conventions the program follows.
const Compiler = "gc"

// Version returns the release of Go that the toolchain implements.
func Version() string { return "go1.26.8" }

// GOROOT returns the value that the environment variable GOROOT had when the program started.
//
// Deprecated: ask the toolchain for its root; a program may run where there is none.
func GOROOT() string { return getenv("GOROOT") }

// NumCgoCall returns how many calls into C the process has made. There is no way to make one.
func NumCgoCall() int64 { return 0 }

// SetCgoTraceback registers C functions that trace calls through C. A program has no such calls,
// so they are never needed. The version must be 0.
func SetCgoTraceback(version int, traceback, context, symbolizer unsafe.Pointer) {
	if version != 0 {
		panic("unsupported version")
	}
}
