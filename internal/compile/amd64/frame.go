package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/ssa"
)

const (
	stackGuard = 16  // its offset in a goroutine
	smallFrame = 128 // the runtime leaves this much room below the guard
	noLabel    = -1
)

func (e *emitter) prologue() {
	fn := e.fn
	locals := fn.Frame.Locals
	e.frameSize, e.inFrame, e.grow = 0, true, noLabel
	if fn.Frame.HasCalls || locals > 0 {
		e.frameSize = locals + 8
	}
	e.Bind(0)
	if fn.Flags&ssa.ABI0 != 0 {
		e.restoreFixedRegisters()
	}
	if fn.Flags&ssa.NoSplit == 0 && (fn.Frame.HasCalls || e.frameSize > smallFrame) {
		lowest := x86.SP
		if e.frameSize > smallFrame {
			lowest = x86.R12
			e.RM(x86.LEAQ, lowest, x86.At(x86.SP, smallFrame-e.frameSize))
		}
		e.grow = e.NewLabel()
		e.RM(x86.CMPQ, lowest, x86.At(goroutine, stackGuard))
		e.JumpIf(x86.BelowEqual, e.grow)
	}
	if e.frameSize == 0 {
		return
	}
	e.R(x86.PUSHQ, x86.BP)
	fn.Tables.SetSP(e.here(), 8)
	e.RR(x86.MOVQ, x86.BP, x86.SP)
	if locals > 0 {
		e.RI(x86.SUBQ, x86.SP, locals)
		fn.Tables.SetSP(e.here(), e.frameSize)
	}
	e.clearSlots()
	fn.Tables.Body = e.here()
}

// clearSlots zeroes the slots that need it, taking neighbours together.
func (e *emitter) clearSlots() {
	fn := e.fn
	slots := fn.Frame.Zeroed
	for len(slots) > 0 {
		start := fn.Frame.SlotOffset(slots[0])
		end := start
		for len(slots) > 0 && fn.Frame.SlotOffset(slots[0]) == end {
			end += fn.Slots[slots[0]].Size
			slots = slots[1:]
		}
		if end > start {
			e.transfer(&transfer{to: e.local(start), via: zero, counter: x86.R12}, end-start)
		}
	}
}

// restoreFixedRegisters makes up for assembly code, which may use any register.
func (e *emitter) restoreFixedRegisters() {
	start := e.here()
	e.RR(x86.XORPS, zero, zero)
	e.RM(x86.MOVQ, goroutine, e.threadG)
	e.fn.Tables.Unsafe(start, e.here())
}

func (e *emitter) epilogue() {
	switch {
	case e.frameSize == 8:
		e.R(x86.POPQ, x86.BP)
	case e.frameSize > 0 && e.isBrief() && !e.fn.Graph.Nodes[e.in.Block].Cold:
		e.RI(x86.ADDQ, x86.SP, e.frameSize-8)
		e.fn.Tables.SetSP(e.here(), 8)
		e.R(x86.POPQ, x86.BP)
	case e.frameSize > 0:
		e.Op(x86.LEAVEQ)
	}
	e.leaveFrame()
	e.Op(x86.RET)
}

// isBrief reports whether a call of the function may be short enough to feel LEAVE,
// which is four bytes smaller than its two parts but a cycle or two slower.
func (e *emitter) isBrief() bool {
	const maxBlocks, maxFrame = 24, 96
	return len(e.fn.Layout.Order) <= maxBlocks && e.frameSize <= maxFrame
}

// leaveFrame and enterFrame note whether the code that follows runs with the frame set up.
func (e *emitter) leaveFrame() {
	if e.inFrame && e.frameSize > 0 {
		e.fn.Tables.SetSP(e.here(), 0)
	}
	e.inFrame = false
}

func (e *emitter) enterFrame() {
	if !e.inFrame && e.frameSize > 0 {
		e.fn.Tables.SetSP(e.here(), e.frameSize)
	}
	e.inFrame = true
}

func (e *emitter) growStub() {
	if e.grow == noLabel {
		return
	}
	e.leaveFrame()
	e.setPos(0)
	e.Bind(e.grow)
	e.Call("runtime.morestack")
	e.Jump(0)
	e.grow = noLabel
}
