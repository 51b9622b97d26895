package runtime

import (
	"internal/abi"
	"unsafe"
)

const (
	sigHUP, sigINT, sigQUIT, sigILL, sigTRAP, sigABRT, sigBUS, sigFPE, sigKILL = 1, 2, 3, 4, 5, 6, 7, 8, 9

	sigSEGV, sigPIPE, sigTERM, sigCHLD, sigCONT, sigSTOP = 11, 13, 15, 17, 18, 19

	sigTSTP, sigTTIN, sigTTOU, sigURG, sigWINCH, sigSYS = 20, 21, 22, 23, 28, 31

	sigObsolete, obsoleteSignalName = 16, "SIGSTKFLT: stack fault"

	reservedSignal = allThreadsSignal
	lastSignal     = 64
)

// The codes of faults.
const integerDivide, integerOverflow, generalProtection = 1, 2, 0x80

func signalReturn()

type signalAction struct {
	handler, flags uintptr
	restorer       [restorerWords]uintptr
	mask           signalSet
}

type signalInfo struct {
	_, _, code int32
	address    uintptr
}

func (info *signalInfo) isFromKernel(*signalContext) bool { return info.code > 0 }

// interruptedFrame returns where a walk of the stack starts.
func (t *thread) interruptedFrame(context *signalContext) (pc, sp uintptr) {
	return context.pc(), context.unwindSP()
}

// setSignalAction returns the previous handler.
//
//go:nosplit
func setSignalAction(signal uint32, handler uintptr) uintptr {
	const withInfo, withRestorer, onAlternateStack, restart = 0x4, 0x4000000, 0x8000000, 0x10000000
	action := signalAction{handler: handler, flags: withInfo | withRestorer | onAlternateStack | restart, mask: ^signalSet(0)}
	for i := range action.restorer {
		action.restorer[i] = abi.FuncPC(signalReturn)
	}
	var old signalAction
	rawSyscall(sysSigaction, uintptr(signal), uintptr(unsafe.Pointer(&action)), uintptr(unsafe.Pointer(&old)), 8, 0, 0)
	return old.handler
}

func signalHandler(signal uint32) uintptr {
	var action signalAction
	rawSyscall(sysSigaction, uintptr(signal), 0, uintptr(unsafe.Pointer(&action)), 8, 0, 0)
	return action.handler
}

// initSignals prepares the calling thread to receive signals.
func (t *thread) initSignals() {
	stack := [3]uintptr{t.signal.stack.lo, 0, signalStackSize}
	rawSyscall(sysSigaltstack, uintptr(unsafe.Pointer(&stack)), 0, 0, 0, 0, 0)
	restoreSignals(signals.initialMask)
}

//go:nosplit
func restoreSignals(mask signalSet) (previous signalSet) {
	const setMask = 2
	rawSyscall(sysSigprocmask, setMask, uintptr(unsafe.Pointer(&mask)), uintptr(unsafe.Pointer(&previous)), 8, 0, 0)
	return previous
}

func signalThread(t *thread, signal uintptr) {
	if rawSyscall(sysTgkill, processID, uintptr(t.systemID.Load()), signal, 0, 0, 0) != 0 {
		t.signalPending.Store(false)
	}
}
