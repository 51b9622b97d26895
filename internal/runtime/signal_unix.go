//go:build unix

package runtime

import (
	"internal/abi"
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

func (f *faultInfo) kind() faultKind {
	switch {
	case f.signal == sigFPE && f.code == integerDivide:
		return divisionFault
	case f.signal == sigFPE && f.code == integerOverflow:
		return overflowFault
	case f.signal == sigFPE:
		return floatFault
	case f.address < minLegalPointer && f.code != generalProtection:
		return nilFault
	}
	return addressFault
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
		t.printInterrupted(&f, context)
	}
	finishCrash()
}
