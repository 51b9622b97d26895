package arm64

import (
	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

const (
	loadWord  = a64.LDR | 3<<30
	storeWord = a64.STR | 3<<30

	pairSize    = 32 // two vector registers
	maxUnrolled = 4 * pairSize
)

// address is a base and either an offset or an index.
type address struct {
	base, index a64.Reg
	offset      int32
	scale       uint8 // 0 if there is no index
}

// pointee returns the memory that operand i points to.
func (e *emitter) pointee(i int) address {
	if e.inst.In[i] == regalloc.NoReg {
		return address{base: a64.SP, offset: e.slotOffset(e.fn.At(e.in.Arg[i]))}
	}
	return address{base: e.reg(i)}
}

// memory returns the instruction's memory operand.
func (e *emitter) memory() address {
	m := e.pointee(0)
	m.offset += e.in.Aux
	if m.scale = e.in.Scale; m.scale != 0 {
		m.index = e.reg(int(e.in.NArg - 1))
	}
	return m
}

func (e *emitter) accessAt(op a64.Op, r a64.Reg, m address) {
	if m.scale != 0 {
		e.AccessIndexed(op, r, m.base, m.index, a64.UXTX, m.scale > 1)
	} else {
		e.Access(op, r, m.base, m.offset)
	}
}

func (e *emitter) operandAccess(op a64.Op, r a64.Reg) { e.accessAt(op, r, e.memory()) }

func typed(op a64.Op, t ssa.Type) a64.Op {
	if t == ssa.V128 {
		return op | a64.STRQ
	}
	if t.IsFloat() {
		op |= a64.Vector
	}
	return op.Sized(t.Size())
}

func (e *emitter) access(in *ssa.Instr) {
	start := e.PC()
	switch in.Op {
	case ssa.OpLoad:
		e.operandAccess(typed(a64.LDR, in.Type), e.out())
	case ssa.OpStore:
		if in.Inline&second != 0 {
			e.operandAccess(a64.STR.Sized(in.Width.Size()), a64.ZR)
		} else {
			e.operandAccess(typed(a64.STR, in.Width), e.reg(1))
		}
	case ssa.OpStorePtr:
		e.barrier(e.memory(), 1)
		e.operandAccess(storeWord, e.reg(1))
		e.fn.Tables.Unsafe(start, e.PC())
	case ssa.OpMove, ssa.OpZero:
		if in.Aux2 == 0 {
			e.block(in)
			return
		}
		e.barrier(e.pointee(0), uint32(in.Aux2))
		e.block(in)
		e.fn.Tables.Unsafe(start, e.PC())
	case ssa.OpPrefetch:
		e.operandAccess(a64.PRFM, 0)
	case ssa.OpAtomicLoad:
		e.RR(a64.LDAR.Sized(in.Width.Size()), e.out(), e.reg(0))
	case ssa.OpAtomicStore:
		e.RR(a64.STLR.Sized(in.Width.Size()), e.reg(1), e.reg(0))
	default:
		e.exclusive(in)
	}
}

var atomicUpdates = [...]a64.Op{a64.ADD, a64.AND, a64.ORR}

// exclusive reads, changes and writes memory, until no other write has come between.
func (e *emitter) exclusive(in *ssa.Instr) {
	t, p, old, value := in.Width, e.reg(0), e.out(), e.reg(1)
	retry, done := e.Here(), e.NewLabel()
	if in.Op == ssa.OpAtomicCAS {
		old = scratch
	}
	e.RR(a64.LDAXR.Sized(t.Size()), old, p)
	switch in.Op {
	case ssa.OpAtomicSwap:
	case ssa.OpAtomicCAS:
		e.RRR(a64.SUB|a64.SetsFlags|width(t), a64.ZR, old, e.widened(spare, value, t, false))
		e.JumpIf(a64.NE, done)
		value = e.reg(2)
	default:
		e.RRR(atomicUpdates[in.Op-ssa.OpAtomicAdd]|width(t), spare, old, value)
		value = spare
	}
	e.RRR(a64.STLXR.Sized(t.Size()), value, p, scratch)
	e.JumpOn(a64.CBNZ, scratch, retry)
	e.Bind(done)
	if in.Op == ssa.OpAtomicCAS {
		e.Select(a64.CSINC, e.out(), a64.ZR, a64.ZR, a64.NE)
	}
}

// transfer is a block copy or a clearing. The cursors are needed for a block too long to unroll.
type transfer struct {
	to, from address
	clears   bool
	cursors  [2]a64.Reg
}

func (e *emitter) block(in *ssa.Instr) {
	t := transfer{to: e.pointee(0), clears: in.Op == ssa.OpZero}
	t.cursors[0], t.cursors[1] = native(e.inst.Temp[0]), native(e.inst.Temp[1])
	if !t.clears {
		t.from = e.pointee(1)
	}
	e.transfer(&t, in.Aux)
}

// transfer uses the widest pieces that fit; the last may overlap the one before.
func (e *emitter) transfer(t *transfer, size int32) {
	width := int32(pairSize)
	for width > size {
		width /= 2
	}
	if size > maxUnrolled {
		e.transferLoop(t, size/pairSize)
		size %= pairSize
	}
	for done := int32(0); done < size; done += width {
		for width/2 >= size-done {
			width /= 2
		}
		e.piece(t, min(done, size-width), width)
	}
}

// transferLoop handles count pairs, and leaves the addresses of t after them.
func (e *emitter) transferLoop(t *transfer, count int32) {
	to, from := t.cursors[0], t.cursors[1]
	e.AddConst(to, t.to.base, t.to.offset)
	if !t.clears {
		e.AddConst(from, t.from.base, t.from.offset)
	}
	t.to, t.from = address{base: to}, address{base: from}
	e.MoveConst(scratch, int64(count))
	again := e.Here()
	if t.clears {
		e.Pair(a64.STP, a64.ZR, a64.ZR, to, pairSize/2, a64.Offset)
		e.Pair(a64.STP, a64.ZR, a64.ZR, to, pairSize, a64.PostIndex)
	} else {
		e.Pair(a64.LDPQ, spareFloat, scratchFloat, from, pairSize, a64.PostIndex)
		e.Pair(a64.STPQ, spareFloat, scratchFloat, to, pairSize, a64.PostIndex)
	}
	e.Immediate(a64.SUB, scratch, scratch, 1)
	e.JumpOn(a64.CBNZ, scratch, again)
}

func (e *emitter) piece(t *transfer, offset, width int32) {
	to, from := t.to.offset+offset, t.from.offset+offset
	switch {
	case width == pairSize && !t.clears && a64.LDPQ.PairReaches(from) && a64.STPQ.PairReaches(to):
		e.Pair(a64.LDPQ, spareFloat, scratchFloat, t.from.base, from, a64.Offset)
		e.Pair(a64.STPQ, spareFloat, scratchFloat, t.to.base, to, a64.Offset)
	case width == pairSize:
		e.piece(t, offset, width/2)
		e.piece(t, offset+width/2, width/2)
	case width == 16 && t.clears:
		e.Pair(a64.STP, a64.ZR, a64.ZR, t.to.base, to, a64.Offset)
	case width == 16:
		e.Access(a64.LDRQ, scratchFloat, t.from.base, from)
		e.Access(a64.STRQ, scratchFloat, t.to.base, to)
	case t.clears:
		e.Access(a64.STR.Sized(width), a64.ZR, t.to.base, to)
	default:
		e.Access(a64.LDR.Sized(width), spare, t.from.base, from)
		e.Access(a64.STR.Sized(width), spare, t.to.base, to)
	}
}
