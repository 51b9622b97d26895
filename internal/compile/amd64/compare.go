package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/ssa"
)

var conditions = [...]x86.Cond{
	ssa.Eq: x86.Equal, ssa.Ne: x86.NotEqual,
	ssa.Lt: x86.Less, ssa.Ge: x86.GreaterEqual, ssa.Gt: x86.Greater, ssa.Le: x86.LessEqual,
	ssa.LtU: x86.Below, ssa.GeU: x86.AboveEqual, ssa.GtU: x86.Above, ssa.LeU: x86.BelowEqual,
	ssa.NoBits: x86.Equal, ssa.AnyBits: x86.NotEqual,
}

// compare sets the flags and returns the condition under which the comparison
// holds. If needsParity(in), the parity flag overrides it and means "not equal".
func (e *emitter) compare(in *ssa.Instr) x86.Cond {
	x, y, cond := e.operand(0), e.operand(1), in.Cond
	if in.Width.IsFloat() {
		e.toReg(x86.UCOMISS+wide(in.Width), x.reg, &y)
		return conditions[cond.Unsigned()]
	}
	if x.kind == immediate || cond >= ssa.NoBits && y.kind == inMemory {
		x, y, cond = y, x, cond.Swap()
	}
	op := sized(x86.CMPB, in.Width)
	if cond >= ssa.NoBits {
		op = sized(x86.TESTB, in.Width)
		if y.kind == immediate && y.imm >= 0 && y.imm <= 0xff {
			op = x86.TESTB
		}
	}
	switch {
	case x.kind == inMemory:
		e.toMem(op, x.mem, &y)
	case y.kind == immediate && y.imm == 0 && cond < ssa.NoBits:
		e.RR(sized(x86.TESTB, in.Width), x.reg, x.reg)
	default:
		e.toReg(op, x.reg, &y)
	}
	return conditions[cond]
}

func needsParity(in *ssa.Instr) bool { return in.Width.IsFloat() && in.Cond <= ssa.Ne }

// jumpWhen compares, and jumps if the outcome is the given one.
func (e *emitter) jumpWhen(in *ssa.Instr, outcome bool, to x86.Label) {
	cond := e.compare(in)
	if !outcome {
		cond = cond.Not()
	}
	switch {
	case !needsParity(in):
		e.JumpIf(cond, to)
	case cond == x86.NotEqual:
		e.JumpIf(cond, to)
		e.JumpIf(x86.Parity, to)
	default:
		unordered := e.NewLabel()
		e.JumpIf(x86.Parity, unordered)
		e.JumpIf(cond, to)
		e.Bind(unordered)
	}
}

func (e *emitter) branch(in *ssa.Instr) {
	first, second, outcome := e.fn.BranchOrder(in.Block, e.next)
	e.jumpWhen(in, outcome, x86.Label(first))
	e.jumpTo(second)
}

func (e *emitter) setCondition(in *ssa.Instr) {
	e.R(x86.Set(e.compare(in)), e.out())
	switch {
	case !needsParity(in):
	case in.Cond == ssa.Eq:
		e.R(x86.Set(x86.NoParity), e.temp(0))
		e.RR(x86.ANDL, e.out(), e.temp(0))
	default:
		e.R(x86.Set(x86.Parity), e.temp(0))
		e.RR(x86.ORL, e.out(), e.temp(0))
	}
}

func (e *emitter) conditionalMove(in *ssa.Instr) {
	out, source, when := e.out(), e.reg(2), true
	if out == source {
		source, when = e.reg(3), false
	}
	if in.Type.IsFloat() || needsParity(in) {
		keep := e.NewLabel()
		e.jumpWhen(in, !when, keep)
		e.copyReg(out, source)
		e.Bind(keep)
		return
	}
	cond := e.compare(in)
	if !when {
		cond = cond.Not()
	}
	e.RR(x86.Cmov(cond, int(in.Type.Size())), out, source)
}
