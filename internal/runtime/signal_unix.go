//go:build unix

package runtime

import (
	"internal/abi"
	"math/bits"
	"sync/atomic"
)

const preemptSignal = sigURG

// A signalSet has bit n-1 for signal n, as the kernel's does.
type signalSet uint64

//go:nosplit
func (s signalSet) has(signal uint32) bool { return s>>((signal-1)%64)&1 != 0 }

const (
	// The kernel raises these for something that an instruction did.
	faultSignals signalSet = (1<<sigSEGV | 1<<sigBUS | 1<<sigFPE) >> 1

	// These end the program with a traceback.
	crashSignals = faultSignals | (1<<sigQUIT|1<<sigILL|1<<sigTRAP|1<<sigABRT|1<<sigObsolete|1<<sigSYS)>>1

	// These keep the kernel's action unless the program asks for them. All others are caught and dropped.
	untouchedSignals signalSet = (1<<sigHUP | 1<<sigINT | 1<<sigTERM | 1<<sigKILL | 1<<sigSTOP | 1<<sigCONT |
		1<<sigTSTP | 1<<sigTTIN | 1<<sigTTOU | 1<<sigWINCH) >> 1
)

func signalName(signal uint32) string {
	switch signal {
	case sigQUIT:
		return "SIGQUIT: quit"
	case sigILL:
		return "SIGILL: illegal instruction"
	case sigTRAP:
		return "SIGTRAP: trace trap"
	case sigABRT:
		return "SIGABRT: abort"
	case sigBUS:
		return "SIGBUS: bus error"
	case sigFPE:
		return "SIGFPE: floating-point exception"
	case sigSEGV:
		return "SIGSEGV: segmentation violation"
	case sigObsolete:
		return obsoleteSignalName
	}
	return "SIGSYS: bad system call"
}

func signalEntry()

const (
	actionDefault = 0
	actionIgnore  = 1
)

var signals struct {
	handled     signalSet // has our handler
	initialMask signalSet
	inherited   signalSet // ignored when the program first asked for it

	wanted, ignored, pending atomic.Uint64
	arrived                  event
}

func installHandler(signal uint32) (previous uintptr) {
	signals.handled |= 1 << (signal - 1)
	return setSignalAction(signal, abi.FuncPC(signalEntry))
}

func removeHandler(signal uint32, action uintptr) {
	signals.handled &^= 1 << (signal - 1)
	setSignalAction(signal, action)
}

func initSignalHandlers() {
	signals.initialMask = blockSignals() &^ (crashSignals | (1<<preemptSignal|1<<reservedSignal|1<<sigHUP|1<<sigINT|1<<sigTERM|1<<sigCHLD)>>1)
	for signal := uint32(1); signal <= lastSignal; signal++ {
		if !untouchedSignals.has(signal) {
			installHandler(signal)
		}
	}
}

// blockSignals returns the previous mask.
//
//go:nosplit
func blockSignals() signalSet { return restoreSignals(^signalSet(0)) }

//go:nosplit
func resetSignalHandlers() {
	for signal := uint32(1); signal <= lastSignal; signal++ {
		if signals.handled.has(signal) {
			setSignalAction(signal, actionDefault)
		}
	}
}

// dieBySignal ends the process the way the signal would without a handler.
func dieBySignal(signal uint32) {
	t := pin().thread
	setSignalAction(signal, actionDefault)
	restoreSignals(0)
	signalThread(t, uintptr(signal))
	sleepThread(100 * millisecond)
	exit(2)
}

func abortProcess() { dieBySignal(sigABRT) }

// sigpipe is called when a write to standard output or standard error finds the pipe broken.
func sigpipe() {
	if !signalSet(signals.wanted.Load() | signals.ignored.Load()).has(sigPIPE) {
		dieBySignal(sigPIPE)
	}
}

// A faultInfo describes a signal on its way to becoming a panic.
type faultInfo struct {
	signal      uint32
	code        int32
	address, pc uintptr
}

func (f *faultInfo) print() {
	print("[signal ", signalName(f.signal), " code=", hex(f.code), " addr=", hex(f.address), " pc=", hex(f.pc), "]\n")
}

// handleSignal runs on the signal stack with all signals blocked.
func handleSignal(signal uint32, info *signalInfo, context *signalContext) {
	t := getg().thread
	g := t.running
	fromKernel := info.isFromKernel(context)
	if signal == preemptSignal && t.signalPending.Swap(false) && g.canInterruptAt(context.pc(), context.sp()) {
		context.injectCall(preemptEntryPC)
	}
	switch {
	case signal == sigPROF && cpuProfiler.rate != 0:
		pc, sp := t.interruptedFrame(context)
		cpuProfiler.sample(t, pc, sp)
	case signal == reservedSignal:
		t.handleReservedSignal()
	case fromKernel && faultSignals.has(signal):
		t.fault = faultInfo{signal, info.code, info.address, context.pc()}
		if !findFunc(context.pc()).valid() && g.stack.contains(context.sp()) && info.address == context.pc() {
			context.undoCall()
		}
		if g.canYield() && g.state == stateRunning && t.crashing == 0 && findFunc(context.pc()).valid() {
			context.injectCall(faultEntryPC)
			return
		}
		crashOnSignal(signal, info, context)
	case signalSet(signals.wanted.Load()).has(signal) && !(fromKernel && signal != sigQUIT && crashSignals.has(signal)):
		signals.pending.Or(1 << (signal - 1))
		signals.arrived.signal()
	case crashSignals.has(signal) && !signalSet(signals.ignored.Load()).has(signal):
		crashOnSignal(signal, info, context)
	}
}

func crashOnSignal(signal uint32, info *signalInfo, context *signalContext) {
	t := getg().thread
	beginCrash()
	print(signalName(signal), "\nPC=", hex(context.pc()), " sigcode=", info.code)
	if faultSignals.has(signal) {
		print(" addr=", hex(info.address))
	}
	print("\n")
	if settings.traceback != tracebackNone {
		var f frame
		f.startInterrupted(t.interruptedFrame(context))
		print("\n")
		if g := t.running; g.kind == userStack {
			printGoroutine(g, &f, true)
		} else {
			print("runtime stack:\n")
			printFrames(&f, true)
			printCurrentGoroutine(true)
		}
		printOtherGoroutines(t.current)
		print("\n")
		for i, name := range registerNames {
			print(name, "\t", hex(context.registers[i]), "\n")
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
	fault := g.fault
	var value error
	switch {
	case fault.signal == sigFPE && fault.code == integerDivide:
		g.fault.signal, value = 0, errDivide // compiled code leaves the test for zero to the hardware
	case fault.signal == sigFPE && fault.code == integerOverflow:
		value = runtimeError("integer overflow")
	case fault.signal == sigFPE:
		value = runtimeError("floating point error")
	case fault.address < minLegalPointer && fault.code != generalProtection:
		value = errNilDereference
	case g.panicOnFault:
		value = addressError{errNilDereference, fault.address}
	default:
		print("unexpected fault address ", hex(fault.address), "\n")
		fatal("fault")
	}
	gopanic(value)
}

// The rest is for package os/signal, which serialises its calls.

func enableSignal(signal uint32) {
	bit := uint64(1) << (signal - 1)
	signals.wanted.Or(bit)
	signals.ignored.And(^bit)
	if !signals.handled.has(signal) && installHandler(signal) == actionIgnore && untouchedSignals.has(signal) {
		signals.inherited |= signalSet(bit)
	}
}

func disableSignal(signal uint32) {
	signals.wanted.And(^(uint64(1) << (signal - 1)))
	if signals.inherited.has(signal) {
		removeHandler(signal, actionIgnore)
	} else if untouchedSignals.has(signal) && signals.handled.has(signal) {
		removeHandler(signal, actionDefault)
	}
}

func ignoreSignal(signal uint32) {
	bit := uint64(1) << (signal - 1)
	signals.wanted.And(^bit)
	signals.ignored.Or(bit)
	if !faultSignals.has(signal) && signal != preemptSignal && signal != reservedSignal {
		removeHandler(signal, actionIgnore)
	}
}

func isSignalIgnored(signal uint32) bool {
	return signalHandler(signal) == actionIgnore || signalSet(signals.ignored.Load()).has(signal)
}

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
