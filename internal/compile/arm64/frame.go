package arm64

import (
	"math/bits"

	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

const (
	stackGuard     = 16  // its offset in a goroutine
	smallFrame     = 128 // the runtime leaves this much room below the guard
	savedSize      = 16  // the frame pointer and the link register
	argumentOffset = 8   // Go assembly leaves the lowest word of a frame unused
	noLabel        = -1
)

func (e *emitter) prologue() {
	fn := e.fn
	e.locals, e.frameSize, e.depth, e.grow = (fn.Frame.Locals+15)&^15, 0, 0, noLabel
	if fn.Frame.HasCalls || e.locals > 0 {
		e.frameSize = e.locals + 8
	}
	e.Bind(0)
	if size := e.callerSP(); fn.Flags&ssa.NoSplit == 0 && (fn.Frame.HasCalls || size > smallFrame) {
		lowest := a64.SP
		if size > smallFrame {
			lowest = spare
			e.AddConst(lowest, a64.SP, smallFrame-size)
		}
		e.grow = e.NewLabel()
		e.Access(loadWord, scratch, a64.G, stackGuard)
		e.Extend(compareWords, a64.ZR, lowest, scratch, a64.UXTX, 0)
		e.JumpIf(a64.LS, e.grow)
	}
	if e.frameSize == 0 {
		return
	}
	e.saveLink()
	if e.locals > 0 {
		e.AddConst(a64.SP, a64.SP, -e.locals)
		e.setDepth(e.frameSize)
	}
	for _, slot := range fn.Frame.Zeroed {
		t := transfer{to: address{base: a64.SP, offset: fn.Frame.SlotOffset(slot)}, clears: true}
		t.cursors[0] = spare
		e.transfer(&t, fn.Slots[slot].Size)
	}
	fn.Tables.Body = e.PC()
}

func (e *emitter) saveLink() {
	e.Pair(a64.STP, a64.FP, a64.LR, a64.SP, -savedSize, a64.PreIndex)
	e.setDepth(8)
	e.AddConst(a64.FP, a64.SP, 0)
}

func (e *emitter) epilogue() {
	if e.locals > 0 {
		e.AddConst(a64.SP, a64.FP, 0)
		e.setDepth(8)
	}
	if e.frameSize > 0 {
		e.Pair(a64.LDP, a64.FP, a64.LR, a64.SP, savedSize, a64.PostIndex)
		e.setDepth(0)
	}
	e.Word(a64.RET)
}

func (e *emitter) setDepth(depth int32) {
	if depth != e.depth {
		e.depth = depth
		e.fn.Tables.SetSP(e.PC(), depth)
	}
}

// callerSP returns how far the caller's stack pointer is above ours.
func (e *emitter) callerSP() int32 {
	if e.frameSize == 0 {
		return 0
	}
	return e.locals + savedSize
}

func (e *emitter) slotOffset(in *ssa.Instr) int32 {
	if e.fn.Slots[in.Aux2].Kind == ssa.SlotIncoming {
		return e.callerSP() + argumentOffset + in.Aux
	}
	return e.fn.Frame.SlotOffset(ssa.SlotID(in.Aux2)) + in.Aux
}

// stub is the rare side of a check or a write barrier, placed after the function's blocks.
type stub struct {
	label a64.Label
	value ssa.Value
	x, y  regalloc.Reg // a check's operands

	destination address // of a barrier
	words       uint32  // which of its words are pointers
	back        a64.Label
}

func (e *emitter) check(in *ssa.Instr) {
	s := stub{label: e.NewLabel(), value: e.inst.Value, x: e.inst.In[0], y: e.inst.In[1]}
	e.stubs = append(e.stubs, s)
	e.jumpWhen(in, false, s.label)
}

// barrier hands the collector, while it marks, the pointers about to be overwritten.
func (e *emitter) barrier(destination address, words uint32) {
	label := e.NewLabel()
	e.LoadByte(scratch, "runtime.writeBarrierOn")
	if n := &e.fn.Graph.Nodes[e.in.Block]; n.Loop == 0 || n.Cold || n.HasCall {
		e.JumpOn(a64.CBZ, scratch, label)
		e.recordPointers(destination, words)
		e.Bind(label)
	} else {
		e.JumpOn(a64.CBNZ, scratch, label)
		e.stubs = append(e.stubs, stub{label: label, value: e.inst.Value, destination: destination, words: words, back: e.Here()})
	}
}

// recordPointers calls runtime.writeBarrier, which takes R27 and changes only that and the flags.
func (e *emitter) recordPointers(destination address, words uint32) {
	for ; words != 0; words &= words - 1 {
		m := destination
		m.offset += 8 * int32(bits.TrailingZeros32(words))
		e.accessAt(loadWord, scratch, m)
		if e.frameSize == 0 {
			e.Move(spare, a64.LR)
		}
		e.Call(a64.BL, "runtime.writeBarrier")
		if e.frameSize == 0 {
			e.Move(a64.LR, spare)
		}
	}
}

func (e *emitter) emitStubs() {
	for i := range e.stubs {
		s := &e.stubs[i]
		in, start := e.fn.At(s.value), e.PC()
		e.setDepth(e.frameSize)
		e.setPos(in.Pos)
		e.Bind(s.label)
		if s.words != 0 {
			e.recordPointers(s.destination, s.words)
			e.Jump(s.back)
			e.fn.Tables.Unsafe(start, e.PC())
			continue
		}
		if e.frameSize == 0 {
			e.saveLink()
		}
		if in.Aux2 != 0 {
			e.boundsStub(s, in)
		} else {
			e.Call(a64.BL, e.fn.Syms[in.Sym])
			e.Word(a64.UDF) // keeps the return address within the stub
		}
	}
	if e.grow != noLabel {
		e.setDepth(0)
		e.setPos(0)
		e.Bind(e.grow)
		e.Move(spare, a64.LR) // morestack puts it back
		e.Call(a64.BL, "runtime.morestack")
		e.Jump(0)
	}
}

// boundsStub calls a routine that finds the operands by the word after the call: from
// the bottom, 8 bits of kind, two register numbers, and the constant that number 31 stands for.
func (e *emitter) boundsStub(s *stub, in *ssa.Instr) {
	const constantBits = 14
	word := a64.Op(in.Aux2 - 1)
	for i, r := range [2]a64.Reg{native(s.x), native(s.y)} {
		if c := e.fn.At(in.Arg[i]); r == a64.ZR && uint32(c.Aux) < 1<<constantBits {
			word |= a64.Op(c.Aux) << (32 - constantBits)
		} else if r == a64.ZR {
			r = spare
			e.MoveConst(r, c.Int64())
		}
		word |= a64.Op(r) << (8 + 5*i)
	}
	e.Call(a64.BL, "runtime.failBounds")
	e.Word(word)
}
