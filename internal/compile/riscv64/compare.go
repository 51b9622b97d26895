package riscv64

import (
	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/ssa"
)

var branches = [...]rv64.Op{ssa.Eq: rv64.BEQ, ssa.Ne: rv64.BNE, ssa.Lt: rv64.BLT, ssa.Ge: rv64.BGE, ssa.LtU: rv64.BLTU, ssa.GeU: rv64.BGEU}

// comparison returns an integer comparison in 64 bits, with one of the conditions that branches have.
func (e *emitter) comparison(in *ssa.Instr) (cond ssa.Cond, x, y rv64.Reg) {
	x, y = e.comparable(0, scratch), e.comparable(1, spare)
	if c := in.Cond.Unsigned(); c == ssa.GtU || c == ssa.LeU {
		return in.Cond.Swap(), y, x
	}
	return in.Cond, x, y
}

func (e *emitter) comparable(i int, via rv64.Reg) rv64.Reg {
	if in := e.in; in.Width.Size() < 8 && in.Aux>>i&1 == 0 {
		e.extend(via, e.reg(i), in.Width, extendsSign(in))
		return via
	}
	return e.reg(i)
}

var floatTests = [...]rv64.Op{ssa.Eq: rv64.FEQ, ssa.Ne: rv64.FEQ, ssa.Lt: rv64.FLT, ssa.Gt: rv64.FLT, ssa.Le: rv64.FLE, ssa.Ge: rv64.FLE}

// testFloats sets r to the outcome of a comparison of floats, or for Ne to its opposite.
func (e *emitter) testFloats(in *ssa.Instr, r rv64.Reg) {
	x, y := e.reg(0), e.reg(1)
	if in.Cond == ssa.Gt || in.Cond == ssa.Ge {
		x, y = y, x
	}
	e.RRR(floatTests[in.Cond]|precision(in.Width), r, x, y)
}

// jumpWhen compares, and jumps if the outcome is the given one.
func (e *emitter) jumpWhen(in *ssa.Instr, outcome bool, to rv64.Label) {
	cond, x, y := ssa.Ne, scratch, rv64.Zero
	if in.Width.IsFloat() {
		e.testFloats(in, scratch)
		outcome = outcome != (in.Cond == ssa.Ne)
	} else {
		cond, x, y = e.comparison(in)
	}
	if !outcome {
		cond = cond.Negate()
	}
	e.Branch(branches[cond], x, y, to)
}

func (e *emitter) setCondition(in *ssa.Instr) {
	out, opposite := e.out(), in.Cond == ssa.Ne
	if in.Width.IsFloat() {
		e.testFloats(in, out)
	} else {
		cond, x, y := e.comparison(in)
		switch opposite = cond == ssa.Ge || cond == ssa.GeU; {
		case cond == ssa.Eq:
			e.RRR(rv64.XOR, out, x, y)
			e.RRI(rv64.SLTU, out, out, 1)
		case cond == ssa.Ne:
			e.RRR(rv64.XOR, out, x, y)
			e.RRR(rv64.SLTU, out, rv64.Zero, out)
		case cond >= ssa.LtU:
			e.RRR(rv64.SLTU, out, x, y)
		default:
			e.RRR(rv64.SLT, out, x, y)
		}
	}
	if opposite {
		e.RRI(rv64.XOR, out, out, 1)
	}
}
