package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/ssa"
)

const (
	vectorSize  = ssa.VectorSize
	loopStride  = 4 * vectorSize
	maxUnrolled = 2 * loopStride
)

func (e *emitter) access(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpLoad, ssa.OpAtomicLoad:
		e.RM(loadFor(in.Type), e.out(), e.memory())
	case ssa.OpStore:
		e.store(in.Width)
	case ssa.OpStorePtr:
		start := e.barrier(e.memory(), 1)
		e.store(ssa.Ptr)
		e.fn.Tables.Unsafe(start, e.here())
	case ssa.OpMove, ssa.OpZero:
		if in.Aux2 == 0 {
			e.block(in)
			return
		}
		start := e.barrier(e.pointee(0), uint32(in.Aux2))
		e.block(in)
		e.fn.Tables.Unsafe(start, e.here())
	case ssa.OpPrefetch:
		e.M(x86.PREFETCHT0, e.memory())
	default:
		e.atomic(in)
	}
}

func loadFor(t ssa.Type) x86.Op {
	switch {
	case t == ssa.V128:
		return x86.MOVUPS
	case t.IsFloat():
		return x86.MOVSS + wide(t)
	case t.Size() == 8:
		return x86.MOVQ
	}
	return extension(t, ssa.I64, false)
}

func (e *emitter) store(t ssa.Type) {
	switch x := e.operand(1); {
	case x.kind == immediate:
		e.storeImmediate(e.memory(), x.imm, t)
	case t.IsFloat():
		e.MR(loadFor(t), e.memory(), x.reg)
	default:
		e.toMem(sized(x86.MOVB, t), e.memory(), &x)
	}
}

func (e *emitter) storeImmediate(m x86.Mem, n int32, t ssa.Type) {
	if n == 0 && t.Size() == 8 {
		e.MR(x86.MOVSD, m, zero)
	} else {
		e.MI(sized(x86.MOVB, t), m, n)
	}
}

func (e *emitter) update(in *ssa.Instr) {
	y, op := e.operand(1), ssa.Op(in.Aux2)
	switch {
	case op == ssa.OpAdd && y.kind == immediate && y.imm == 1:
		e.M(sized(x86.INCB, in.Width), e.memory())
	case op == ssa.OpAdd && y.kind == immediate && y.imm == -1:
		e.M(sized(x86.DECB, in.Width), e.memory())
	default:
		e.toMem(sized(families[op], in.Width), e.memory(), &y)
	}
}

func (e *emitter) atomic(in *ssa.Instr) {
	m, t := e.memory(), in.Width
	switch in.Op {
	case ssa.OpAtomicStore:
		e.copyReg(e.temp(0), e.reg(1))
		e.MR(sized(x86.XCHGB, t), m, e.temp(0))
	case ssa.OpAtomicSwap:
		e.MR(sized(x86.XCHGB, t), m, e.out())
	case ssa.OpAtomicAdd:
		e.locked(sized(x86.XADDB, t), m, e.out())
	case ssa.OpAtomicCAS:
		e.locked(sized(x86.CMPXCHGB, t), m, e.reg(2))
		e.R(x86.Set(x86.Equal), x86.AX)
	default:
		op := x86.ANDB
		if in.Op == ssa.OpAtomicOr {
			op = x86.ORB
		}
		if in.Type == ssa.Void {
			e.locked(sized(op, t), m, e.reg(1))
			return
		}
		e.RM(loadFor(t), x86.AX, m)
		retry := e.Here()
		e.copyReg(e.temp(0), x86.AX)
		e.RR(padded(op, t), e.temp(0), e.reg(1))
		e.locked(sized(x86.CMPXCHGB, t), m, e.temp(0))
		e.JumpIf(x86.NotEqual, retry)
	}
}

func (e *emitter) locked(op x86.Op, m x86.Mem, r x86.Reg) {
	e.Op(x86.LOCK)
	e.MR(op, m, r)
}

// transfer is a block copy, or a clearing if via is the zero register.
type transfer struct {
	to, from x86.Mem
	via      x86.Reg
	counter  x86.Reg // for a block too long to unroll
}

func (e *emitter) block(in *ssa.Instr) {
	t := transfer{to: e.pointee(0), via: zero, counter: e.temp(0)}
	if in.Op == ssa.OpMove {
		t.from, t.via = e.pointee(1), e.temp(0)
		if in.Aux > maxUnrolled {
			t.via = e.temp(1)
		}
	}
	e.transfer(&t, in.Aux)
}

// transfer uses the widest pieces that fit; the last may overlap the one before.
func (e *emitter) transfer(t *transfer, size int32) {
	done := int32(0)
	if size > maxUnrolled {
		done = size &^ (loopStride - 1)
		indexed := *t
		indexed.to.Index, indexed.to.Scale = t.counter, 1
		indexed.from.Index, indexed.from.Scale = t.counter, 1
		e.RR(x86.XORL, t.counter, t.counter)
		again := e.Here()
		for offset := int32(0); offset < loopStride; offset += vectorSize {
			e.piece(&indexed, offset, vectorSize)
		}
		e.RI(x86.ADDL, t.counter, loopStride)
		e.RI(x86.CMPL, t.counter, done)
		e.JumpIf(x86.Below, again)
	}
	width := int32(vectorSize)
	for width > size {
		width /= 2
	}
	for ; size-done >= width; done += width {
		e.piece(t, done, width)
	}
	if size-done == 8 && width == vectorSize { // an exact piece lets later loads be forwarded
		e.piece(t, done, 8)
	} else if done < size {
		e.piece(t, size-width, width)
	}
}

func (e *emitter) piece(t *transfer, offset, width int32) {
	to, from := t.to, t.from
	to.Disp += offset
	from.Disp += offset
	load, store := x86.MOVUPS, x86.MOVUPS
	switch word := ssa.IntType(width); {
	case width == vectorSize:
	case t.via == zero:
		e.storeImmediate(to, 0, word)
		return
	case t.via >= x86.X0:
		load, store = x86.MOVSD, x86.MOVSD
	default:
		load, store = loadFor(word), sized(x86.MOVB, word)
	}
	if t.via != zero {
		e.RM(load, t.via, from)
	}
	e.MR(store, to, t.via)
}
