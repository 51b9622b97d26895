package arm64

import (
	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/ssa"
)

var opcodes = [...]a64.Op{
	ssa.OpAdd: a64.ADD, ssa.OpSub: a64.SUB, ssa.OpAnd: a64.AND, ssa.OpOr: a64.ORR, ssa.OpXor: a64.EOR,
	ssa.OpShl: a64.LSLV, ssa.OpShrU: a64.LSRV, ssa.OpShrS: a64.ASRV, ssa.OpRotl: a64.RORV,
	ssa.OpNeg: a64.SUB, ssa.OpNot: a64.ORR | a64.Inverts, ssa.OpMulHigh: a64.SMULH, ssa.OpMulHighU: a64.UMULH,
	ssa.OpFAdd: a64.FADD, ssa.OpFSub: a64.FSUB, ssa.OpFMul: a64.FMUL, ssa.OpFDiv: a64.FDIV,
	ssa.OpFMin: a64.FMIN, ssa.OpFMax: a64.FMAX, ssa.OpFNeg: a64.FNEG, ssa.OpFAbs: a64.FABS, ssa.OpSqrt: a64.FSQRT,
	ssa.OpFloor: a64.FRINTM, ssa.OpCeil: a64.FRINTP, ssa.OpFTrunc: a64.FRINTZ, ssa.OpRoundEven: a64.FRINTN,
}

func (e *emitter) integer(in *ssa.Instr) {
	w, out, x, y := width(in.Type), e.out(), e.reg(0), e.reg(1)
	switch in.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
		op, c := opcodes[in.Op]|w, e.fn.At(in.Arg[1])
		if in.Inline == 0 {
			e.Shifted(op, out, x, y, a64.Shift(in.Aux2), uint32(in.Aux))
		} else if in.Op <= ssa.OpSub {
			e.Immediate(op, out, x, c.Aux)
		} else {
			mask, _ := asMask(c, in.Type)
			e.Logical(op, out, x, mask)
		}
	case opAndNot:
		e.RRR(a64.AND|a64.Inverts|w, out, x, y)
	case ssa.OpMul:
		e.RRRR(a64.MADD|w, out, x, y, a64.ZR)
	case opMulAdd:
		e.RRRR(a64.MADD|w, out, x, y, e.reg(2))
	case opMulSub:
		e.RRRR(a64.MSUB|w, out, x, y, e.reg(2))
	case ssa.OpMulHigh, ssa.OpMulHighU:
		e.RRR(opcodes[in.Op], out, x, y)
	case ssa.OpMulWide:
		e.RRR(a64.UMULH, out, x, y)
		e.RRRR(a64.MADD|a64.Wide, native(e.inst.Out[1]), x, y, a64.ZR)
	case ssa.OpNeg, ssa.OpNot:
		e.RRR(opcodes[in.Op]|w, out, a64.ZR, x)
	case ssa.OpDiv, ssa.OpDivU, ssa.OpRem, ssa.OpRemU:
		e.divide(in)
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		e.shift(in)
	case ssa.OpAddCarry, ssa.OpSubBorrow:
		e.withCarry(in)
	case ssa.OpByteSwap:
		e.RR([...]a64.Op{ssa.I8: a64.ORR | a64.Op(a64.ZR)<<16, ssa.I16: a64.REV16, ssa.I32: a64.REVW, ssa.I64: a64.REV}[in.Type], out, x)
	case ssa.OpLeadingZeros, ssa.OpTrailingZeros, ssa.OpOnesCount:
		e.countBits(in)
	default:
		panic("no encoding for " + in.Op.String())
	}
}

// extend fills all 64 bits of to from the t in r.
func (e *emitter) extend(to, r a64.Reg, t ssa.Type, signed bool) {
	op := a64.UBFM
	if signed {
		op = a64.SBFM | a64.Wide
	}
	e.Bitfield(op, to, r, 0, uint32(t.Bits()-1))
}

// widened returns a register that has the t in r as at least 32 bits: r itself, or via.
func (e *emitter) widened(via, r a64.Reg, t ssa.Type, signed bool) a64.Reg {
	if t.Size() >= 4 {
		return r
	}
	e.extend(via, r, t, signed)
	return via
}

func (e *emitter) divide(in *ssa.Instr) {
	op, signed := a64.UDIV, in.Op == ssa.OpDiv || in.Op == ssa.OpRem
	if signed {
		op = a64.SDIV
	}
	w := width(in.Type)
	x, y := e.widened(scratch, e.reg(0), in.Type, signed), e.widened(spare, e.reg(1), in.Type, signed)
	if in.Op == ssa.OpDiv || in.Op == ssa.OpDivU {
		e.RRR(op|w, e.out(), x, y)
		return
	}
	e.RRR(op|w, scratch, x, y)
	e.RRRR(a64.MSUB|w, e.out(), scratch, y, e.reg(0))
}

func (e *emitter) shift(in *ssa.Instr) {
	t, w, x, count := in.Type, width(in.Type), e.reg(0), e.reg(1)
	size := uint32(t.Bits())
	switch {
	case in.Op == ssa.OpRotl && size < 32: // repeat the value to fill a word
		x = e.widened(scratch, x, t, false)
		for n := size; n < 32; n *= 2 {
			e.Shifted(a64.ORR, x, x, x, a64.LSL, n)
		}
	case in.Op != ssa.OpShl:
		x = e.widened(scratch, x, t, in.Op == ssa.OpShrS)
	}
	if in.Inline != 0 {
		amount := uint32(e.fn.At(in.Arg[1]).Aux)
		if in.Op == ssa.OpRotl {
			amount = -amount
		}
		e.ShiftBy(w, e.out(), x, shifts[in.Op], amount&(size-1))
		return
	}
	if in.Op == ssa.OpRotl {
		e.RRR(a64.SUB, spare, a64.ZR, count)
		count = spare
	}
	e.RRR(opcodes[in.Op]|w, e.out(), x, count)
}

// withCarry adds or subtracts. In a subtraction the processor's carry is the opposite of a borrow.
func (e *emitter) withCarry(in *ssa.Instr) {
	plain, chained, set := a64.ADD, a64.ADC, a64.HS
	if in.Op == ssa.OpSubBorrow {
		plain, chained, set = a64.SUB, a64.SBC, a64.LO
	}
	switch c := e.fn.At(in.Arg[2]); {
	case in.Inline != 0:
		chained = plain
	case c.Op == ssa.OpResult && c.Aux == 1 && c.Arg[0] == e.carry && e.fn.At(e.carry).Op == in.Op:
	case in.Op == ssa.OpAddCarry:
		e.Immediate(compareWords, a64.ZR, e.reg(2), 1)
	default:
		e.RRR(compareWords, a64.ZR, a64.ZR, e.reg(2))
	}
	e.RRR(chained|a64.SetsFlags|a64.Wide, e.out(), e.reg(0), e.reg(1))
	e.carry = e.inst.Value
	if in.Aux == carryNeeded {
		e.Select(a64.CSINC, native(e.inst.Out[1]), a64.ZR, a64.ZR, set.Not())
	}
}

func (e *emitter) countBits(in *ssa.Instr) {
	t, w, out := in.Width, width(in.Width), e.out()
	x := e.widened(scratch, e.reg(0), t, false)
	switch in.Op {
	case ssa.OpOnesCount:
		e.RR(a64.FMOVToFP|w|w>>9, scratchFloat, x)
		e.RR(a64.CNT, scratchFloat, scratchFloat)
		e.RR(a64.UADDLV, scratchFloat, scratchFloat)
		e.RR(a64.FMOVToInt, out, scratchFloat)
	case ssa.OpLeadingZeros:
		e.RR(a64.CLZ|w, out, x)
		if t.Size() < 4 {
			e.Immediate(a64.SUB, out, out, 32-t.Bits())
		}
	default:
		if t.Size() < 4 {
			stop, _ := a64.AsMask(1<<t.Bits(), 0)
			e.Logical(a64.ORR, x, x, stop)
		}
		e.RR(a64.RBIT|w, out, x)
		e.RR(a64.CLZ|w, out, out)
	}
}

func (e *emitter) float(in *ssa.Instr) {
	if op := opcodes[in.Op] | precision(in.Type); in.NArg == 2 {
		e.RRR(op, e.out(), e.reg(0), e.reg(1))
	} else {
		e.RR(op, e.out(), e.reg(0))
	}
}

func (e *emitter) convert(in *ssa.Instr) {
	out, x, from, to := e.out(), e.reg(0), in.Width, in.Type
	switch {
	case in.Mem != 0:
		e.operandAccess(a64.LDRS.Sized(from.Size()), out)
	case in.Op == ssa.OpSignExt || in.Op == ssa.OpZeroExt:
		e.extend(out, x, from, in.Op == ssa.OpSignExt)
	case in.Op == ssa.OpIntToFloat:
		e.RR(a64.SCVTF|width(from)|precision(to), out, x)
	case in.Op == ssa.OpFloatToInt:
		e.RR(a64.FCVTZS|width(to)|precision(from), out, x)
	case in.Op == ssa.OpFloatToFloat && to == ssa.F64:
		e.RR(a64.FCVTSD, out, x)
	case in.Op == ssa.OpFloatToFloat:
		e.RR(a64.FCVTDS, out, x)
	case in.Op == ssa.OpBitcast && to.IsFloat():
		e.RR(a64.FMOVToFP|width(to)|precision(to), out, x)
	case in.Op == ssa.OpBitcast:
		e.RR(a64.FMOVToInt|width(to)|precision(from), out, x)
	}
}
