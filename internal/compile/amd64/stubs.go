package amd64

import (
	"math/bits"

	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/ssa"
)

// stub is the rare side of a check or a write barrier, placed out of line.
type stub struct {
	label x86.Label
	value ssa.Value
	x, y  operand // a check's operands; for a barrier, x is the destination

	words uint32 // a barrier: which words of the destination are pointers
	back  x86.Label
}

func (e *emitter) check(in *ssa.Instr) {
	s := stub{value: e.inst.Value}
	if in.Aux2 != 0 {
		s.x, s.y = e.operand(0), e.operand(1)
	}
	if n := len(e.stubs); n > 0 && e.sameFailure(&e.stubs[n-1], &s) {
		s.label = e.stubs[n-1].label
	} else {
		s.label = e.NewLabel()
		e.stubs = append(e.stubs, s)
	}
	e.jumpWhen(in, false, s.label)
}

func (e *emitter) sameFailure(a, b *stub) bool {
	x, y := e.fn.At(a.value), e.fn.At(b.value)
	return a.words == 0 && x.Sym == y.Sym && x.Aux2 == y.Aux2 && e.fn.SamePosition(x.Pos, y.Pos) && a.x == b.x && a.y == b.y
}

// barrier hands the collector, while it marks, the pointers about to be overwritten.
// It returns the start of the sequence, which is unsafe up to the end of the write.
func (e *emitter) barrier(destination x86.Mem, words uint32) machine.Label {
	start := e.here()
	label := e.NewLabel()
	e.MI(x86.CMPB, x86.Global("runtime.writeBarrierOn", 0), 0)
	// A stub is larger than jumping over the calls, so only loops get one.
	if n := &e.fn.Graph.Nodes[e.in.Block]; n.Loop == 0 || n.Cold || n.HasCall {
		e.JumpIf(x86.Equal, label)
		e.recordPointers(destination, words)
		e.Bind(label)
	} else {
		e.JumpIf(x86.NotEqual, label)
		e.stubs = append(e.stubs, stub{label: label, value: e.inst.Value, x: operand{mem: destination}, words: words, back: e.Here()})
	}
	return start
}

func (e *emitter) emitStubs() {
	e.growStub()
	for i := range e.stubs {
		s := &e.stubs[i]
		in := e.fn.At(s.value)
		e.enterFrame()
		e.setPos(in.Pos)
		e.Bind(s.label)
		switch {
		case s.words != 0:
			start := e.here()
			e.recordPointers(s.x.mem, s.words)
			e.Jump(s.back)
			e.fn.Tables.Unsafe(start, e.here())
		case in.Aux2 != 0:
			e.boundsStub(s, in.Aux2-1)
		default:
			e.Call(e.fn.Syms[in.Sym])
			e.Op(x86.INT3) // keeps the return address within the stub
		}
	}
	e.stubs = e.stubs[:0]
}

func (e *emitter) recordPointers(destination x86.Mem, words uint32) {
	for ; words != 0; words &= words - 1 {
		m := destination
		m.Disp += 8 * int32(bits.TrailingZeros32(words))
		e.M(x86.PUSHQ, m)
		e.Call("runtime.writeBarrier") // pops its argument; nothing unwinds the stack from there
	}
}

// boundsStub calls a routine that finds the operands by the bytes after the call:
// the kind, two register numbers, and a small constant if one of those is SP.
func (e *emitter) boundsStub(s *stub, kind int32) {
	x, y := s.x, s.y
	if y.kind == inMemory { // first, since a constant x needs a register that its address may use
		e.describe(&y, &x)
	}
	e.describe(&x, &y)
	e.describe(&y, &x)
	e.Call("runtime.failBounds")
	e.Bytes(byte(kind), byte(x.reg)<<4|byte(y.reg))
	if x.reg == x86.SP || y.reg == x86.SP {
		e.Bytes(byte(x.imm | y.imm))
	}
}

// describe gives an operand a register number, without disturbing the other one.
func (e *emitter) describe(o, other *operand) {
	r := x86.AX
	if other.is(r) {
		r = x86.CX
	}
	switch {
	case o.kind == inRegister:
		return
	case o.kind == immediate && uint32(o.imm) <= 0xff:
		o.kind, o.reg = inRegister, x86.SP
		return
	case o.kind == immediate && o.imm > 0:
		e.RI(x86.MOVL, r, o.imm)
	default:
		e.toReg(x86.MOVQ, r, o)
	}
	*o = operand{reg: r}
}
