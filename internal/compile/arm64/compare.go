package arm64

import (
	"math/bits"

	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/ssa"
)

const compareWords = a64.SUB | a64.SetsFlags | a64.Wide

var conditions = [...]a64.Cond{
	ssa.Eq: a64.EQ, ssa.Ne: a64.NE, ssa.Lt: a64.LT, ssa.Ge: a64.GE, ssa.Gt: a64.GT, ssa.Le: a64.LE,
	ssa.LtU: a64.LO, ssa.GeU: a64.HS, ssa.GtU: a64.HI, ssa.LeU: a64.LS, ssa.NoBits: a64.EQ, ssa.AnyBits: a64.NE,
}

// floatConditions are false, except for Ne, when an operand is NaN.
var floatConditions = [...]a64.Cond{ssa.Eq: a64.EQ, ssa.Ne: a64.NE, ssa.Lt: a64.MI, ssa.Ge: a64.GE, ssa.Gt: a64.GT, ssa.Le: a64.LS}

// compare sets the flags and returns the condition under which the comparison holds.
func (e *emitter) compare(in *ssa.Instr) a64.Cond {
	t, op, y := in.Width, a64.SUB|a64.SetsFlags|width(in.Width), e.fn.At(in.Arg[1])
	switch {
	case t.IsFloat() && in.Inline&second != 0:
		e.RR(a64.FCMPZero|precision(t), 0, e.reg(0))
		return floatConditions[in.Cond]
	case t.IsFloat():
		e.RRR(a64.FCMP|precision(t), 0, e.reg(0), e.reg(1))
		return floatConditions[in.Cond]
	case in.Cond >= ssa.NoBits:
		mask, _ := asMask(y, t)
		e.Logical(a64.ANDS|width(t), a64.ZR, e.reg(0), mask)
	case in.Inline&first != 0:
		e.Immediate(op, a64.ZR, e.reg(1), e.fn.At(in.Arg[0]).Aux)
		return conditions[in.Cond.Swap()]
	case in.Inline&second != 0:
		e.Immediate(op, a64.ZR, e.comparable(0, scratch), comparand(in, y))
	default:
		x := e.comparable(0, scratch)
		e.RRR(op, a64.ZR, x, e.comparable(1, spare))
	}
	return conditions[in.Cond]
}

// comparable returns a register with operand i of a comparison as at least 32 bits.
func (e *emitter) comparable(i int, via a64.Reg) a64.Reg {
	signed := isSigned(e.in.Cond)
	if !signed && e.in.Aux>>i&1 != 0 {
		return e.reg(i)
	}
	return e.widened(via, e.reg(i), e.in.Width, signed)
}

// jumpWhen compares, and jumps if the outcome is the given one.
func (e *emitter) jumpWhen(in *ssa.Instr, outcome bool, to a64.Label) {
	cond, t := in.Cond, in.Width
	if !outcome {
		cond = cond.Negate()
	}
	if y := e.fn.At(in.Arg[1]); in.Inline&second != 0 && !t.IsFloat() {
		nonZero := a64.Op(cond&1) * (a64.CBZ ^ a64.CBNZ)
		switch mask := uint64(y.Int64()) & t.Mask(); {
		case cond <= ssa.Ne && mask == 0:
			e.JumpOn(a64.CBZ|nonZero|width(t), e.comparable(0, scratch), to)
			return
		case cond >= ssa.NoBits && bits.OnesCount64(mask) == 1:
			e.JumpOnBit(a64.TBZ|nonZero, e.reg(0), uint32(bits.TrailingZeros64(mask)), to)
			return
		case (cond == ssa.Lt || cond == ssa.Ge) && mask == 0:
			e.JumpOnBit(a64.TBNZ^nonZero, e.reg(0), uint32(t.Bits()-1), to)
			return
		}
	}
	flags := e.compare(in)
	if !outcome {
		flags = flags.Not()
	}
	e.JumpIf(flags, to)
}
