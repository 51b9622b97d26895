package runtime

import (
	"internal/abi"
	"math/bits"
)

// A frame is a cursor over the physical frames of a stack, from the innermost outwards.
type frame struct {
	fn     funcInfo
	pc, sp uintptr
	size   uintptr // from sp up to the return address
	callee uintptr // entry of the frame below, or 0
	limit  uintptr // if not 0, the end of a stack that may be inconsistent

	// A signal stopped the frame, so pc is not a return address and has no stack map.
	interrupted bool
}

// Entries of the assembly routines that frames above them must be told by.
var morestackPC, preemptEntryPC, faultEntryPC uintptr

func initFrames() {
	morestackPC, preemptEntryPC, faultEntryPC = abi.FuncPC(morestack), abi.FuncPC(preemptEntry), abi.FuncPC(faultEntry)
}

// start begins at a frame that is waiting for a call to return to pc.
func (f *frame) start(pc, sp uintptr) {
	*f = frame{pc: pc, sp: sp}
	if pc != abi.FuncPC(goexit) {
		f.resolve()
	}
}

// startInterrupted begins at a frame that a signal has stopped at pc.
func (f *frame) startInterrupted(pc, sp uintptr) {
	*f = frame{pc: pc, sp: sp, interrupted: true}
	f.resolve()
}

// startAt begins at the innermost frame of a goroutine that is not running.
func (f *frame) startAt(g *goroutine) {
	if sp := g.syscall.sp; sp != 0 {
		f.start(g.syscall.pc, sp)
	} else {
		f.start(g.saved.pc, g.saved.sp)
	}
}

func (f *frame) resolve() {
	if f.fn = findFunc(f.sourcePC()); !f.fn.valid() {
		return
	}
	if f.interrupted {
		f.size = f.fn.spDelta(f.pc)
	} else {
		f.size = f.fn.callDelta(f.pc)
	}
}

func (f *frame) valid() bool { return f.fn.valid() }

// sourcePC returns an address inside the instruction that the frame is executing.
func (f *frame) sourcePC() uintptr {
	if f.interrupted {
		return f.pc
	}
	return f.pc - 1
}

// advance moves to the caller. It reports false if the stack is damaged; the frame is then
// invalid, as it is after the outermost one.
func (f *frame) advance() bool {
	if f.fn.flags&funcTopFrame != 0 || f.limit != 0 && f.sp+f.size >= f.limit {
		f.fn = funcInfo{}
		return true
	}
	var pc uintptr
	pc, f.sp = callerOf(f.sp, f.size)
	interrupted := f.fn.entry == preemptEntryPC || f.fn.entry == faultEntryPC
	f.callee = f.fn.entry
	if pc == f.pc && !interrupted && !f.interrupted {
		return true // a recursion
	}
	f.pc, f.interrupted = pc, interrupted
	f.resolve()
	return f.valid()
}

func (f *frame) mustAdvance(g *goroutine) {
	if !f.advance() || f.sp > g.stack.hi {
		print("runtime: goroutine ", g.id, ": ", findFunc(f.callee).name().rest, " returns to ", hex(f.pc), "\n")
		fatal("unknown caller pc")
	}
}

// isGrowing reports whether the function has only just been entered, and has called morestack.
// Its arguments are then in morestack's frame.
func (f *frame) isGrowing() bool { return f.callee == morestackPC }

// registerPointers returns which registers that morestack saved hold pointers:
// bit 0 is the closure context, and the integer arguments follow.
func (f *frame) registerPointers() uint32 {
	arguments, context := f.fn.entryPointers()
	if context {
		return arguments<<1 | 1
	}
	return arguments << 1
}

// savedRegister returns the address of the register for the lowest bit of mask.
func (f *frame) savedRegister(mask uint32) uintptr {
	return f.sp - wordSize - morestackFrameSize + uintptr(bits.TrailingZeros32(mask))*wordSize
}
