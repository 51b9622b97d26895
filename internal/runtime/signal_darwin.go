package runtime

import (
	"sync/atomic"
	"unsafe"
)

const (
	sigHUP, sigINT, sigQUIT, sigILL, sigTRAP, sigABRT, sigFPE, sigKILL, sigBUS = 1, 2, 3, 4, 5, 6, 8, 9, 10

	sigSEGV, sigSYS, sigPIPE, sigTERM, sigURG, sigSTOP, sigTSTP = 11, 12, 13, 15, 16, 17, 18

	sigCONT, sigCHLD, sigTTIN, sigTTOU, sigPROF, sigWINCH = 19, 20, 21, 22, 27, 28

	sigObsolete, obsoleteSignalName = 7, "SIGEMT: emulate instruction executed"

	reservedSignal = 32 // never arrives: the runtime needs none for itself here
	lastSignal     = 31
)

// The codes of faults. The last is not the system's: see isFromKernel.
const integerDivide, integerOverflow, generalProtection = 7, 8, 0x80

type signalAction struct {
	handler     uintptr
	mask, flags uint32
}

type signalInfo struct {
	number, _, code int32
	sender, _, _    int32
	address         uintptr
}

// userContext is the system's ucontext_t.
type userContext struct {
	_       [6]uintptr
	machine *signalContext
}

// receiveSignal is called by signalEntry. The interrupted code may be about to read errno.
func receiveSignal(signal uint32, info *signalInfo, context *userContext) {
	errno := (*int32)(unsafe.Pointer(getg().thread.host.errno))
	saved := *errno
	handleSignal(signal, info, context.machine)
	*errno = saved
}

// isFromKernel reports whether an instruction caused the signal. The system leaves the
// code of two such signals zero, as for one that a process sent; a fault gets one here.
func (info *signalInfo) isFromKernel(context *signalContext) bool {
	const firstSentCode = 0x10001
	if info.number == sigSEGV && info.code == 0 && context.isGeneralProtection() {
		info.code = generalProtection
	}
	return 0 < info.code && info.code < firstSentCode || info.number == sigTRAP && info.sender == 0
}

// interruptedFrame returns where a walk of the stack starts: in C code, at the call of it.
func (t *thread) interruptedFrame(context *signalContext) (pc, sp uintptr) {
	if t.host.callerSP != 0 {
		return t.host.callerPC, t.host.callerSP
	}
	return context.pc(), context.unwindSP()
}

func (t *thread) handleReservedSignal() {}

// setSignalAction returns the previous handler.
//
//go:nosplit
func setSignalAction(signal uint32, handler uintptr) uintptr {
	const onAlternateStack, restart, withInfo = 0x1, 0x2, 0x40
	action := signalAction{handler: handler, mask: ^uint32(0)}
	if handler != actionDefault && handler != actionIgnore {
		action.flags = onAlternateStack | restart | withInfo
	}
	var old signalAction
	callInt(libcSignalAction, uintptr(signal), uintptr(unsafe.Pointer(&action)), uintptr(unsafe.Pointer(&old)))
	return old.handler
}

func signalHandler(signal uint32) uintptr {
	var action signalAction
	callInt(libcSignalAction, uintptr(signal), 0, uintptr(unsafe.Pointer(&action)))
	return action.handler
}

// initSignals prepares the calling thread to receive signals.
func (t *thread) initSignals() {
	stack := [3]uintptr{t.signal.stack.lo, signalStackSize, 0}
	callInt(libcSignalStack, uintptr(unsafe.Pointer(&stack)), 0, 0)
	restoreSignals(signals.initialMask)
}

//go:nosplit
func restoreSignals(mask signalSet) (previous signalSet) {
	const setMask = 3
	wanted, old := uint32(mask), uint32(0)
	callInt(libcSignalMask, setMask, uintptr(unsafe.Pointer(&wanted)), uintptr(unsafe.Pointer(&old)))
	return signalSet(old)
}

// execs counts the goroutines that are about to replace the program. A signal that is on its way to
// a thread just then can kill the new program, so none is sent.
var execs atomic.Int32

func signalThread(t *thread, signal uintptr) {
	handle := t.host.handle.Load()
	if signal == preemptSignal && execs.Load() != 0 || handle == 0 || callInt(libcThreadKill, handle, signal, 0) != 0 {
		t.signalPending.Store(false)
	}
}

// beforeExec waits for the signals that have been sent to arrive, but not for a thread that blocks them.
func beforeExec() {
	execs.Add(1)
	deadline := nanotime() + second
	for t := firstThread; t != nil; t = t.nextCreated {
		for t.signalPending.Load() && t.systemID.Load() != 0 && nanotime() < deadline {
			yieldThread()
		}
	}
}

func afterExec() { execs.Add(-1) }

// setProfileTimer makes the timer agree with the profiler's rate. There is one for the whole
// process, which interrupts the thread that is running.
func (t *thread) setProfileTimer() {
	if t != &mainThread {
		return
	}
	const profileTimer = 2
	period := int64(0)
	if cpuProfiler.rate != 0 {
		period = 1e6 / int64(cpuProfiler.rate)
	}
	times := [4]int64{period / 1e6, period % 1e6, period / 1e6, period % 1e6}
	callInt(libcSetTimer, profileTimer, uintptr(unsafe.Pointer(&times)), 0)
}
