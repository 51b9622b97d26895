package riscv64

import (
	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/ssa"
)

const (
	stackGuard     = 16  // its offset in a goroutine
	smallFrame     = 128 // the runtime leaves this much room below the guard
	savedSize      = 16  // the return address and the unused word
	argumentOffset = 8   // Go assembly leaves the lowest word of a frame unused
	noLabel        = -1
)

func (e *emitter) prologue() {
	fn := e.fn
	e.frame, e.depth, e.grow = 0, 0, noLabel
	if fn.Frame.HasCalls || fn.Frame.Locals > 0 {
		e.frame = fn.Frame.Locals + savedSize
	}
	e.Bind(0)
	if fn.Flags&ssa.NoSplit == 0 && (fn.Frame.HasCalls || e.frame > smallFrame) {
		lowest := rv64.SP
		if e.frame > smallFrame {
			lowest = spare
			e.AddConst(lowest, rv64.SP, smallFrame-e.frame)
		}
		e.grow = e.NewLabel()
		e.Access(rv64.LD, scratch, rv64.G, stackGuard)
		e.Branch(rv64.BGEU, scratch, lowest, e.grow)
	}
	if e.frame == 0 {
		return
	}
	e.pushFrame(e.frame)
	for _, slot := range fn.Frame.Zeroed {
		e.transfer(address{rv64.SP, fn.Frame.SlotOffset(slot)}, address{}, fn.Slots[slot].Size, 0)
	}
	fn.Tables.Body = e.PC()
}

// pushFrame is unsafe, since preemption would overwrite the return address below the stack pointer.
func (e *emitter) pushFrame(size int32) {
	start := e.PC()
	e.Access(rv64.SD, rv64.RA, rv64.SP, -8)
	e.AddConst(rv64.SP, rv64.SP, -size)
	e.setDepth(size)
	e.fn.Tables.Unsafe(start, e.PC())
}

func (e *emitter) epilogue() {
	if e.frame > 0 {
		e.Access(rv64.LD, rv64.RA, rv64.SP, e.frame-8)
		e.AddConst(rv64.SP, rv64.SP, e.frame)
		e.setDepth(0)
	}
	e.RR(rv64.JALR, rv64.Zero, rv64.RA)
}

// setDepth notes the size of the frame. The table counts up to the return address, its top word.
func (e *emitter) setDepth(depth int32) {
	if depth != e.depth {
		e.depth = depth
		e.fn.Tables.SetSP(e.PC(), max(depth-8, 0))
	}
}

func (e *emitter) slotOffset(in *ssa.Instr) int32 {
	if e.fn.Slots[in.Aux2].Kind == ssa.SlotIncoming {
		return e.frame + argumentOffset + in.Aux
	}
	return e.fn.Frame.SlotOffset(ssa.SlotID(in.Aux2)) + in.Aux
}

// stub is the failing side of a check, placed after the function's blocks.
type stub struct {
	label rv64.Label
	check ssa.Value
	x, y  rv64.Reg
}

func (e *emitter) emitStubs() {
	for _, s := range e.stubs {
		in := e.fn.At(s.check)
		e.setDepth(e.frame)
		e.setPos(in.Pos)
		e.Bind(s.label)
		if e.frame == 0 {
			e.pushFrame(savedSize)
		}
		if in.Aux2 != 0 { // the word after the call has a byte each for the kind and the two registers
			e.Call("runtime.failBounds")
			e.Emit(rv64.Op(in.Aux2-1) | rv64.Op(s.x<<8|s.y<<16))
		} else {
			e.Call(e.fn.Syms[in.Sym])
			e.Emit(rv64.UNDEF) // keeps the return address within the stub
		}
	}
	if start := e.PC(); e.grow != noLabel {
		e.setDepth(0)
		e.setPos(0)
		e.Bind(e.grow)
		e.Move(spare, rv64.RA) // morestack puts it back
		e.Call("runtime.morestack")
		e.fn.Tables.Unsafe(start, e.PC())
		e.Jump(0)
	}
}
