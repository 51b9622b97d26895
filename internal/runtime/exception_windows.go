package runtime

import "internal/abi"

// The codes of exceptions.
const (
	accessViolation = 0xc0000005
	inPageError     = 0xc0000006
	firstFloatError = 0xc000008d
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

func (f *faultInfo) kind() faultKind {
	switch {
	case f.signal == integerDivision:
		return divisionFault
	case f.signal == integerOverflow:
		return overflowFault
	case f.signal >= firstFloatError:
		return floatFault
	case f.address < minLegalPointer:
		return nilFault
	}
	return addressFault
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
		if g := t.running; g.kind == userStack && !inGo && g.syscall.sp != 0 {
			f.startAt(g)
		}
		t.printInterrupted(&f, c)
	}
	finishCrash()
}
