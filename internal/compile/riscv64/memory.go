package riscv64

import (
	"math/bits"

	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

type address struct {
	base   rv64.Reg
	offset int32
}

// pointee returns the memory at an offset from where operand i points.
func (e *emitter) pointee(i int, offset int32) address {
	if e.inst.In[i] == regalloc.NoReg {
		return address{rv64.SP, e.slotOffset(e.fn.At(e.in.Arg[i])) + offset}
	}
	return address{e.reg(i), offset}
}

func loadFor(t ssa.Type) rv64.Op {
	switch {
	case t.IsFloat():
		return rv64.LoadFloat.Sized(t.Size())
	case t.Size() < 4:
		return rv64.Load.Sized(t.Size()) | rv64.Unsigned
	}
	return rv64.Load.Sized(t.Size())
}

func (e *emitter) access(in *ssa.Instr) {
	start := e.PC()
	switch in.Op {
	case ssa.OpLoad:
		m := e.pointee(0, in.Aux)
		e.Access(loadFor(in.Type), e.out(), m.base, m.offset)
	case ssa.OpStore, ssa.OpStorePtr:
		m, op := e.pointee(0, in.Aux), rv64.Store
		if in.Op == ssa.OpStorePtr {
			e.barrier(m, 1)
		}
		if in.Width.IsFloat() && in.Inline&second == 0 {
			op = rv64.StoreFloat
		}
		e.Access(op.Sized(in.Width.Size()), e.reg(1), m.base, m.offset)
	case ssa.OpMove, ssa.OpZero:
		if in.Aux2 != 0 {
			e.barrier(e.pointee(0, 0), uint32(in.Aux2))
		}
		from := address{}
		if in.Op == ssa.OpMove {
			from = e.pointee(1, 0)
		}
		e.transfer(e.pointee(0, 0), from, in.Aux, native(e.inst.Temp[0]))
	case ssa.OpPrefetch:
	default:
		e.atomic(in)
	}
	if in.Op == ssa.OpStorePtr || in.Aux2 != 0 {
		e.fn.Tables.Unsafe(start, e.PC())
	}
}

// barrier hands the collector, while it marks, the pointers about to be overwritten.
// runtime.writeBarrier takes each in X31, and changes only that and X29.
func (e *emitter) barrier(to address, words uint32) {
	done := e.NewLabel()
	e.Address(rv64.Load, scratch, "runtime.writeBarrierOn", 0)
	e.Branch(rv64.BEQ, scratch, rv64.Zero, done)
	for ; words != 0; words &= words - 1 {
		e.Access(rv64.LD, scratch, to.base, to.offset+8*int32(bits.TrailingZeros32(words)))
		if e.frame == 0 {
			e.Move(spare, rv64.RA)
		}
		e.Call("runtime.writeBarrier")
		if e.frame == 0 {
			e.Move(rv64.RA, spare)
		}
	}
	e.Bind(done)
}

var atomicUpdates = [...]rv64.Op{rv64.AMOSWAP, rv64.AMOADD, rv64.AMOAND, rv64.AMOOR}

func (e *emitter) atomic(in *ssa.Instr) {
	size, p := in.Width.Size(), e.reg(0)
	switch in.Op {
	case ssa.OpAtomicLoad:
		e.Emit(rv64.FENCE)
		e.Access(loadFor(in.Width), e.out(), p, 0)
		e.Emit(rv64.FENCE)
	case ssa.OpAtomicStore:
		e.RRR(rv64.AMOSWAP.Sized(size), rv64.Zero, p, e.reg(1))
	case ssa.OpAtomicCAS:
		e.RRI(rv64.ADD|width(in.Width), spare, e.reg(1), 0)
		retry, done := e.Here(), e.NewLabel()
		e.RR(rv64.LR.Sized(size)|rv64.Releases, scratch, p)
		e.RRR(rv64.XOR, scratch, scratch, spare)
		e.Branch(rv64.BNE, scratch, rv64.Zero, done)
		e.RRR(rv64.SC.Sized(size), scratch, p, e.reg(2))
		e.Branch(rv64.BNE, scratch, rv64.Zero, retry)
		e.Bind(done)
		e.RRI(rv64.SLTU, e.out(), scratch, 1)
	default:
		e.RRR(atomicUpdates[in.Op-ssa.OpAtomicSwap].Sized(size), e.out(), p, e.reg(1))
	}
}

// pieceOf returns the width in which to handle a block. A misaligned access works but may be
// very slow, and the size is the only sign of the alignment.
func pieceOf(size int32) int32 { return min(size&-size, 8) }

func isLong(size int32) bool { return size > 16*pieceOf(size) }

// transfer copies a block, or clears it if from has the zero register as its base.
// A long one needs a register for a cursor.
func (e *emitter) transfer(to, from address, size int32, cursor rv64.Reg) {
	piece, value := pieceOf(size), rv64.Zero
	load, store := rv64.Load.Sized(piece), rv64.Store.Sized(piece)
	if from.base != rv64.Zero {
		value = spare
	}
	if !isLong(size) {
		for done := int32(0); done < size; done += piece {
			if value != rv64.Zero {
				e.Access(load, value, from.base, from.offset+done)
			}
			e.Access(store, value, to.base, to.offset+done)
		}
		return
	}
	e.AddConst(third, to.base, to.offset)
	if value != rv64.Zero {
		e.AddConst(cursor, from.base, from.offset)
	}
	e.AddConst(scratch, third, size)
	again := e.Here()
	if value != rv64.Zero {
		e.Access(load, value, cursor, 0)
		e.RRI(rv64.ADD, cursor, cursor, piece)
	}
	e.Access(store, value, third, 0)
	e.RRI(rv64.ADD, third, third, piece)
	e.Branch(rv64.BNE, third, scratch, again)
}
