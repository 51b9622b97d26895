package riscv64

import (
	"math"

	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/ssa"
)

var opcodes = [...]rv64.Op{
	ssa.OpAdd: rv64.ADD, ssa.OpSub: rv64.SUB, ssa.OpMul: rv64.MUL, ssa.OpAnd: rv64.AND, ssa.OpOr: rv64.OR, ssa.OpXor: rv64.XOR,
	ssa.OpDiv: rv64.DIV, ssa.OpDivU: rv64.DIVU, ssa.OpRem: rv64.REM, ssa.OpRemU: rv64.REMU,
	ssa.OpShl: rv64.SLL, ssa.OpShrU: rv64.SRL, ssa.OpShrS: rv64.SRA, ssa.OpMulHigh: rv64.MULH, ssa.OpMulHighU: rv64.MULHU,
	ssa.OpFAdd: rv64.FADD, ssa.OpFSub: rv64.FSUB, ssa.OpFMul: rv64.FMUL, ssa.OpFDiv: rv64.FDIV,
	ssa.OpFMin: rv64.FMIN, ssa.OpFMax: rv64.FMAX, ssa.OpFNeg: rv64.FSGNJN, ssa.OpFAbs: rv64.FSGNJX,
	ssa.OpFloor: rv64.Down, ssa.OpCeil: rv64.Up, ssa.OpFTrunc: rv64.TowardsZero, ssa.OpRoundEven: rv64.ToNearest,
}

func width(t ssa.Type) rv64.Op {
	if t.Size() < 8 {
		return rv64.Word
	}
	return 0
}

func precision(t ssa.Type) rv64.Op {
	if t == ssa.F64 {
		return rv64.Double
	}
	return 0
}

func (e *emitter) integer(in *ssa.Instr) {
	t, op, out, x, y := in.Type, opcodes[in.Op], e.out(), e.reg(0), e.reg(1)
	switch in.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpShl:
		e.binary(op|width(t), x)
	case ssa.OpAnd, ssa.OpOr, ssa.OpXor, ssa.OpMulHigh, ssa.OpMulHighU:
		e.binary(op, x)
	case ssa.OpShrU, ssa.OpShrS:
		e.binary(op|width(t), e.widened(scratch, x, t, in.Op == ssa.OpShrS))
	case ssa.OpDiv, ssa.OpDivU, ssa.OpRem, ssa.OpRemU:
		signed := in.Op == ssa.OpDiv || in.Op == ssa.OpRem
		e.RRR(op|width(t), out, e.widened(scratch, x, t, signed), e.widened(spare, y, t, signed))
	case ssa.OpRotl:
		e.rotate(in)
	case ssa.OpNeg:
		e.RRR(rv64.SUB, out, rv64.Zero, x)
	case ssa.OpNot:
		e.RRI(rv64.XOR, out, x, -1)
	case ssa.OpMulWide:
		e.RRR(rv64.MULHU, out, x, y)
		e.RRR(rv64.MUL, native(e.inst.Out[1]), x, y)
	case ssa.OpAddCarry, ssa.OpSubBorrow:
		e.withCarry(in)
	case ssa.OpByteSwap:
		e.Move(spare, x)
		for i := range t.Size() {
			e.RRI(rv64.SRL, scratch, spare, 8*i)
			e.RRI(rv64.AND, scratch, scratch, 0xff)
			e.RRI(rv64.SLL, out, out, 8)
			e.RRR(rv64.OR, out, out, scratch)
		}
	case ssa.OpLeadingZeros, ssa.OpTrailingZeros, ssa.OpOnesCount:
		e.countBits(in)
	default:
		panic("no encoding for " + in.Op.String())
	}
}

// binary emits an instruction on x and the second operand, which may be an immediate.
func (e *emitter) binary(op rv64.Op, x rv64.Reg) {
	in := e.in
	if in.Inline == 0 {
		e.RRR(op, e.out(), x, e.reg(1))
		return
	}
	n := e.fn.At(in.Arg[1]).Aux
	if in.Op >= ssa.OpShl {
		n &= in.Type.Bits() - 1
	}
	e.RRI(op, e.out(), x, n)
}

// extend fills all 64 bits of to from the t in r.
func (e *emitter) extend(to, r rv64.Reg, t ssa.Type, signed bool) {
	back := rv64.SRL
	switch {
	case t == ssa.I32 && signed:
		e.RRI(rv64.ADD|rv64.Word, to, r, 0)
		return
	case t == ssa.I8 && !signed:
		e.RRI(rv64.AND, to, r, 0xff)
		return
	case signed:
		back = rv64.SRA
	}
	e.RRI(rv64.SLL, to, r, 64-t.Bits())
	e.RRI(back, to, to, 64-t.Bits())
}

// widened returns a register that has the t in r as at least 32 bits: r itself, or via.
func (e *emitter) widened(via, r rv64.Reg, t ssa.Type, signed bool) rv64.Reg {
	if t.Size() >= 4 {
		return r
	}
	e.extend(via, r, t, signed)
	return via
}

func (e *emitter) rotate(in *ssa.Instr) {
	t, w := in.Type, width(in.Type)
	x, mask := e.widened(third, e.reg(0), t, false), t.Bits()-1
	if in.Inline != 0 {
		n := e.fn.At(in.Arg[1]).Aux
		e.RRI(rv64.SLL|w, scratch, x, n&mask)
		e.RRI(rv64.SRL|w, spare, x, -n&mask)
	} else {
		e.RRI(rv64.AND, scratch, e.reg(1), mask)
		e.RRR(rv64.SUB, spare, rv64.Zero, scratch)
		e.RRI(rv64.AND, spare, spare, mask)
		e.RRR(rv64.SLL|w, scratch, x, scratch)
		e.RRR(rv64.SRL|w, spare, x, spare)
	}
	e.RRR(rv64.OR, e.out(), scratch, spare)
}

// withCarry takes two steps, at most one of which wraps around.
func (e *emitter) withCarry(in *ssa.Instr) {
	x, y, z := e.reg(0), e.reg(1), e.reg(2)
	if in.Op == ssa.OpAddCarry {
		e.RRR(rv64.ADD, scratch, x, y)
		e.RRR(rv64.SLTU, spare, scratch, x)
		e.RRR(rv64.ADD, e.out(), scratch, z)
		e.RRR(rv64.SLTU, scratch, e.out(), scratch)
	} else {
		e.RRR(rv64.SUB, scratch, x, y)
		e.RRR(rv64.SLTU, spare, x, y)
		e.RRR(rv64.SUB, e.out(), scratch, z)
		e.RRR(rv64.SLTU, scratch, scratch, e.out())
	}
	e.RRR(rv64.OR, native(e.inst.Out[1]), scratch, spare)
}

// countBits makes a word with as many ones as the answer, and adds them up in ever wider fields.
func (e *emitter) countBits(in *ssa.Instr) {
	t, x := in.Width, e.out()
	switch in.Op {
	case ssa.OpTrailingZeros:
		e.RRI(rv64.ADD, scratch, e.reg(0), -1)
		e.RRI(rv64.XOR, x, e.reg(0), -1)
		e.RRR(rv64.AND, x, x, scratch)
	case ssa.OpLeadingZeros:
		e.extend(x, e.reg(0), t, false)
		for n := int32(1); n < t.Bits(); n *= 2 {
			e.RRI(rv64.SRL, scratch, x, n)
			e.RRR(rv64.OR, x, x, scratch)
		}
		e.RRI(rv64.XOR, x, x, -1)
	default:
		e.Move(x, e.reg(0))
	}
	if t.Size() < 8 {
		e.extend(x, x, t, false)
	}
	const everyByte = 0x0101010101010101
	e.MoveConst(third, everyByte)
	for i, pattern := range [...]int64{0x55, 0x33, 0x0f} {
		e.MoveConst(spare, pattern)
		e.RRR(rv64.MUL, spare, spare, third)
		e.RRI(rv64.SRL, scratch, x, 1<<i)
		e.RRR(rv64.AND, scratch, scratch, spare)
		e.RRR(rv64.AND, x, x, spare)
		e.RRR(rv64.ADD, x, x, scratch)
	}
	e.RRR(rv64.MUL, x, x, third)
	e.RRI(rv64.SRL, x, x, 56)
}

func (e *emitter) float(in *ssa.Instr) {
	p, out, x, y := precision(in.Type), e.out(), e.reg(0), e.reg(1)
	switch in.Op {
	case ssa.OpSqrt:
		e.RR(rv64.FSQRT|p, out, x)
	case ssa.OpFNeg, ssa.OpFAbs:
		e.RRR(opcodes[in.Op]|p, out, x, x)
	case ssa.OpFMin, ssa.OpFMax: // the instructions ignore a NaN, but a sum does not
		unordered, done := e.NewLabel(), e.NewLabel()
		e.RRR(rv64.FEQ|p, scratch, x, x)
		e.RRR(rv64.FEQ|p, spare, y, y)
		e.Branch(rv64.BNE, scratch, spare, unordered)
		e.RRR(opcodes[in.Op]|p, out, x, y)
		e.Jump(done)
		e.Bind(unordered)
		e.RRR(rv64.FADD|p, out, x, y)
		e.Bind(done)
	case ssa.OpFloor, ssa.OpCeil, ssa.OpFTrunc, ssa.OpRoundEven:
		// Go by way of an integer, unless that is so large that x was whole already, or NaN.
		done := e.NewLabel()
		e.RR(rv64.FCVTToInt|rv64.Long|p|opcodes[in.Op], scratch, x)
		e.MoveConst(spare, math.MaxInt64)
		e.Branch(rv64.BEQ, scratch, spare, done)
		e.RRI(rv64.ADD, spare, spare, 1)
		e.Branch(rv64.BEQ, scratch, spare, done)
		e.RR(rv64.FCVTToFP|rv64.Long|p, scratchFloat, scratch)
		e.RRR(rv64.FSGNJ|p, out, scratchFloat, x)
		e.Bind(done)
	default:
		e.RRR(opcodes[in.Op]|p, out, x, y)
	}
}

func long(t ssa.Type) rv64.Op { return rv64.Op(t.Size()/8) * rv64.Long }

func (e *emitter) convert(in *ssa.Instr) {
	out, x, from, to := e.out(), e.reg(0), in.Width, in.Type
	switch {
	case in.Op == ssa.OpSignExt || in.Op == ssa.OpZeroExt:
		e.extend(out, x, from, in.Op == ssa.OpSignExt)
	case in.Op == ssa.OpIntToFloat:
		e.RR(rv64.FCVTToFP|long(from)|precision(to), out, x)
	case in.Op == ssa.OpFloatToInt:
		e.RR(rv64.FCVTToInt|rv64.TowardsZero|long(to)|precision(from), out, x)
	case in.Op == ssa.OpFloatToFloat && to == ssa.F64:
		e.RR(rv64.FCVTDS, out, x)
	case in.Op == ssa.OpFloatToFloat:
		e.RR(rv64.FCVTSD, out, x)
	case in.Op == ssa.OpBitcast && to.IsFloat():
		e.RR(rv64.FMVToFP|precision(to), out, x)
	case in.Op == ssa.OpBitcast:
		e.RR(rv64.FMVToInt|precision(from), out, x)
	}
}
