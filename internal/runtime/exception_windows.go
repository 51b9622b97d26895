package runtime

import (
	"internal/abi"
	"math/bits"
	"sync/atomic"
)

// The codes of exceptions.
const (
	accessViolation = 0xc0000005
	inPageError     = 0xc0000006
	firstFloatError = 0xc000008d
	lastFloatError  = 0xc0000093
	integerDivision = 0xc0000094
	integerOverflow = 0xc0000095
)

type exceptionRecord struct {
	code, flags    uint32
	_, _           uintptr
	parameterCount uint32
	access, target uintptr // of a fault in memory
}

type exception struct {
	record  *exceptionRecord
	context *signalContext
}

// A faultInfo describes an exception on its way to becoming a panic.
type faultInfo struct {
	signal            uint32
	code, address, pc uintptr
}

func (f *faultInfo) print() {
	print("[signal ", hex(uintptr(f.signal)), " code=", hex(f.code), " addr=", hex(f.address), " pc=", hex(f.pc), "]\n")
}

// faultLanding goes on to faultEntry from the system stack, since Windows may refuse to continue on any other.
func faultLanding()

// callOnStack calls fn, which must not return, with the given stack pointer.
//
//go:noescape
func callOnStack(sp uintptr, fn func())

func initSignalHandlers() {
	const first = 1
	win(addVectoredExceptionHandler, first, abi.FuncPC(exceptionEntry))
	uncaughtEntryPC = abi.FuncPC(uncaughtEntry)
}

// uncaughtEntryPC keeps the handler that the linker puts in the exception table.
var uncaughtEntryPC uintptr

// handleException sees every exception first, on the stack where it happened. It takes those of Go code.
func handleException(argument **exception) int32 {
	const notOurs, goOn = 0, -1
	t, e := getg().thread, *argument
	if t == nil {
		return notOurs
	}
	t.noteRunning()
	g, c, code := t.running, e.context, e.record.code
	t.fault = faultInfo{signal: code, pc: c.pc()}
	isMemoryFault := code == accessViolation || code == inPageError
	if isMemoryFault {
		t.fault.code, t.fault.address = e.record.access, e.record.target
	}
	onGoroutine := g.kind == userStack && g.stack.contains(c.sp())
	if !findFunc(c.pc()).valid() {
		if !onGoroutine {
			return notOurs
		}
		c.undoCall()
	}
	isFault := isMemoryFault || code >= firstFloatError && code <= integerOverflow
	if isFault && onGoroutine && g.canYield() && g.state == stateRunning && t.crashing == 0 && findFunc(c.pc()).valid() {
		c.land(abi.FuncPC(faultLanding), t.system.saved.sp&^15)
		return goOn
	}
	if onGoroutine {
		callOnStack(t.system.saved.sp&^15, func() { crashOnException(e.record, c) })
	}
	crashOnException(e.record, c)
	return notOurs
}

// handleUncaught is the handler of callForeign's frame.
func handleUncaught(arguments *struct {
	record  *exceptionRecord
	frame   uintptr
	context *signalContext
}) int32 {
	const keepSearching = 1
	if t := getg().thread; t != nil {
		t.noteRunning()
		crashOnException(arguments.record, arguments.context)
	}
	return keepSearching
}

func crashOnException(record *exceptionRecord, c *signalContext) {
	t := getg().thread
	beginCrash()
	var access, target uintptr
	if record.parameterCount >= 2 {
		access, target = record.access, record.target
	}
	print("Exception ", hex(uintptr(record.code)), " ", hex(access), " ", hex(target), " ", hex(c.pc()), "\nPC=", hex(c.pc()), "\n")
	inGo := findFunc(c.pc()).valid()
	if !inGo {
		print("signal arrived during external code execution\n")
	}
	if settings.traceback != tracebackNone {
		var f frame
		f.startInterrupted(c.pc(), c.unwindSP())
		print("\n")
		switch g := t.running; {
		case g.kind == userStack && !inGo && g.syscall.sp != 0:
			f.startAt(g)
			fallthrough
		case g.kind == userStack:
			printGoroutine(g, &f, true)
		default:
			print("runtime stack:\n")
			printFrames(&f, true)
			printCurrentGoroutine(true)
		}
		printOtherGoroutines(t.current)
		print("\n")
		for i, name := range registerNames {
			print(name, "\t", hex(c.registers[i]), "\n")
		}
	}
	finishCrash()
}

// sigpanic turns the thread's fault into a panic. faultEntry calls it, before anything can
// move the goroutine to another thread.
//
//go:nosplit
func sigpanic() {
	g := getg()
	g.fault = g.thread.fault
	panicmem()
}

//go:noinline
func panicmem() {
	g := getg()
	switch fault := g.fault; {
	case fault.signal == integerDivision:
		g.fault.signal = 0 // compiled code leaves the test for zero to the hardware
		gopanic(errDivide)
	case fault.signal == integerOverflow:
		gopanic(runtimeError("integer overflow"))
	case fault.signal >= firstFloatError:
		gopanic(runtimeError("floating point error"))
	case fault.address < minLegalPointer:
		gopanic(errNilDereference)
	case g.panicOnFault:
		gopanic(addressError{errNilDereference, fault.address})
	default:
		print("unexpected fault address ", hex(fault.address), "\n")
		fatal("fault")
	}
}

// The rest is for package os/signal, which serialises its calls. Sets have bit n-1 for signal n.

var signals struct {
	listening                bool
	wanted, ignored, pending atomic.Uint64
	arrived                  event
}

// handleConsoleEvent runs on a thread that the system makes for it. It reports whether the program has dealt with the event.
func handleConsoleEvent(kind *uint32) uintptr {
	const controlBreak, sigINT, sigTERM = 1, 2, 15
	bit := uint64(1) << (sigINT - 1)
	if *kind > controlBreak {
		bit = 1 << (sigTERM - 1)
	}
	if signals.wanted.Load()&bit != 0 {
		signals.pending.Or(bit)
		signals.arrived.signal()
	} else if signals.ignored.Load()&bit == 0 {
		return 0
	}
	// The console is going away, and returning would end the process before it has cleaned up.
	for *kind > controlBreak {
		sleepThread(forever)
	}
	return 1
}

func listenToConsole() {
	if !signals.listening {
		signals.listening = true
		win(setConsoleCtrlHandler, abi.FuncPC(consoleEntry), 1)
	}
}

func enableSignal(signal uint32) {
	signals.wanted.Or(1 << (signal - 1))
	signals.ignored.And(^(1 << (signal - 1)))
	listenToConsole()
}

func disableSignal(signal uint32) { signals.wanted.And(^(1 << (signal - 1))) }

func ignoreSignal(signal uint32) {
	signals.ignored.Or(1 << (signal - 1))
	disableSignal(signal)
	listenToConsole()
}

func isSignalIgnored(signal uint32) bool { return signals.ignored.Load()>>(signal-1)&1 != 0 }

// takeSignal returns an enabled signal that has arrived, or 0.
func takeSignal() uint32 {
	pending := signals.pending.Load()
	if pending == 0 {
		return 0
	}
	signals.pending.And(^(pending & -pending))
	return uint32(bits.TrailingZeros64(pending)) + 1
}

// awaitSignal blocks until takeSignal may have something.
//
//go:nosplit
func awaitSignal() {
	enterSyscall()
	futexWait(&signals.arrived.signalled, 0, forever)
	exitSyscall()
	atomic.StoreUint32(&signals.arrived.signalled, 0)
}
