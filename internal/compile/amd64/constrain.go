package amd64

import (
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

const (
	first  = 1 << 0
	second = 1 << 1
)

// constrain says which registers an instruction can use. It must agree with the emitter.
func constrain(in *ssa.Instr, c *regalloc.Constraint) {
	plain := in.Mem == 0 && in.Inline == 0 // all operands are values in their own right
	switch in.Op {
	case ssa.OpAdd:
		if in.Mem != 0 {
			c.Tied = first
		} else {
			c.Reuse, c.InSlot = first|second, first|second
		}
	case ssa.OpMul:
		if in.Mem == 0 && in.Inline != 0 {
			c.InSlot = first
		} else {
			twoAddress(in, c, plain)
		}
	case ssa.OpSub, ssa.OpAnd, ssa.OpOr, ssa.OpXor, ssa.OpFAdd, ssa.OpFSub, ssa.OpFMul, ssa.OpFDiv:
		twoAddress(in, c, plain)
	case opFloatAnd, opFloatXor:
		c.Tied = first | second
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		c.Tied = first
		if plain {
			c.In[0], c.In[1] = usableInts&^cx, cx
		}
	case ssa.OpNeg, ssa.OpNot, ssa.OpByteSwap, ssa.OpSqrt, ssa.OpFloor, ssa.OpCeil, ssa.OpFTrunc, ssa.OpRoundEven,
		ssa.OpFloatToFloat, ssa.OpPtrToInt, ssa.OpIntToPtr, opChangeBit:
		c.Tied = first
	case ssa.OpDiv, ssa.OpDivU, ssa.OpRem, ssa.OpRemU, ssa.OpMulHigh, ssa.OpMulHighU:
		c.In[0], c.Clobber, c.Out[0] = ax, ax|dx, dx
		if in.Op == ssa.OpDiv || in.Op == ssa.OpDivU {
			c.Out[0] = ax
		}
		if in.Type.Size() < 4 {
			c.Temps[regalloc.Int] = 1
		}
	case ssa.OpMulWide:
		c.In[0], c.Clobber, c.Out[0], c.Out[1] = ax, ax|dx, dx, ax
	case ssa.OpDivWide:
		c.In[0], c.In[1], c.Clobber, c.Out[0], c.Out[1] = dx, ax, ax|dx, ax, dx
	case ssa.OpAddCarry:
		c.Tied = first | second
	case ssa.OpSubBorrow:
		c.Tied = first
	case ssa.OpLeadingZeros, ssa.OpTrailingZeros, opHighestBit:
		c.Early = true
		if in.Width.Size() < 4 {
			c.Temps[regalloc.Int] = 1
		}
	case ssa.OpFMin, ssa.OpFMax:
		c.Tied = first | second
	case ssa.OpSignExt, ssa.OpZeroExt, ssa.OpKeepAlive:
		if plain {
			c.Reuse, c.InSlot = first, first
		}
	case ssa.OpCmp, ssa.OpIf, ssa.OpCheck, ssa.OpSelect:
		constrainComparison(in, c)
	default:
		if in.Op.IsVector() {
			constrainVector(in, c)
		} else {
			constrainMemory(in, c)
		}
	}
}

func twoAddress(in *ssa.Instr, c *regalloc.Constraint, plain bool) {
	c.Tied = first
	if plain {
		c.InSlot = second
		if in.Op.Has(ssa.Commutative) {
			c.Tied, c.InSlot = first|second, first|second
		}
	}
}

func constrainComparison(in *ssa.Instr, c *regalloc.Constraint) {
	if in.Mem == 0 && !in.Width.IsFloat() {
		c.InSlot = first | second
	}
	if in.Op == ssa.OpSelect {
		c.Tied = 1<<2 | 1<<3
	}
	if in.Op == ssa.OpCmp && in.Width.IsFloat() && in.Cond <= ssa.Ne {
		c.Temps[regalloc.Int] = 1
	}
}

func constrainMemory(in *ssa.Instr, c *regalloc.Constraint) {
	switch in.Op {
	case opLea:
		c.Reuse = first | second
	case ssa.OpMove:
		if in.Aux < vectorSize || in.Aux > maxUnrolled {
			c.Temps[regalloc.Int] = 1
		}
		if in.Aux >= vectorSize {
			c.Temps[regalloc.Float] = 1
		}
	case ssa.OpZero:
		if in.Aux > maxUnrolled {
			c.Temps[regalloc.Int] = 1
		}
	case ssa.OpAtomicStore:
		c.Temps[regalloc.Int] = 1
	case ssa.OpAtomicSwap, ssa.OpAtomicAdd:
		c.Tied = second
	case ssa.OpAtomicAnd, ssa.OpAtomicOr:
		if in.Type != ssa.Void {
			c.Clobber, c.Out[0], c.Temps[regalloc.Int] = ax, ax, 1
		}
	case ssa.OpAtomicCAS:
		c.In[1], c.Clobber, c.Out[0] = ax, ax, ax
	case ssa.OpJumpTable:
		c.Temps[regalloc.Int] = 2
	}
}
