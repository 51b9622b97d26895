package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/ssa"
)

// families gives the byte-wide or single-precision mnemonic of the operations that have just one.
var families = [...]x86.Op{
	ssa.OpAdd: x86.ADDB, ssa.OpSub: x86.SUBB, ssa.OpMul: x86.IMULB,
	ssa.OpAnd: x86.ANDB, ssa.OpOr: x86.ORB, ssa.OpXor: x86.XORB,
	ssa.OpShl: x86.SHLB, ssa.OpShrU: x86.SHRB, ssa.OpShrS: x86.SARB, ssa.OpRotl: x86.ROLB,
	ssa.OpNeg: x86.NEGB, ssa.OpNot: x86.NOTB,
	ssa.OpFAdd: x86.ADDSS, ssa.OpFSub: x86.SUBSS, ssa.OpFMul: x86.MULSS, ssa.OpFDiv: x86.DIVSS,
	ssa.OpFMin: x86.MINSS, ssa.OpFMax: x86.MAXSS,
}

func (e *emitter) integer(in *ssa.Instr) {
	t, out := in.Type, e.out()
	switch in.Op {
	case ssa.OpAdd:
		e.add(t)
	case ssa.OpSub, ssa.OpMul, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
		e.binary(in)
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		e.shift(in)
	case ssa.OpNeg, ssa.OpNot:
		e.R(padded(families[in.Op], t), out)
	case ssa.OpDiv, ssa.OpDivU, ssa.OpRem, ssa.OpRemU:
		e.divide(in)
	case ssa.OpMulHigh:
		e.R(x86.IMULQ, e.reg(1))
	case ssa.OpMulHighU, ssa.OpMulWide:
		e.R(x86.MULQ, e.reg(1))
	case ssa.OpDivWide:
		e.R(x86.DIVQ, e.reg(2))
	case ssa.OpAddCarry:
		e.withCarry(in, x86.ADDQ, x86.ADCQ)
	case ssa.OpSubBorrow:
		e.withCarry(in, x86.SUBQ, x86.SBBQ)
	case ssa.OpByteSwap:
		if t == ssa.I16 {
			e.RI(x86.ROLW, out, 8)
		} else if t != ssa.I8 {
			e.R(x86.BSWAPL+wide(t), out)
		}
	default:
		e.countBits(in)
	}
}

// other returns the operand of a two-address instruction that the result does not replace.
func (e *emitter) other() operand {
	if x := e.operand(0); !x.is(e.out()) {
		return x
	}
	return e.operand(1)
}

func (e *emitter) add(t ssa.Type) {
	out, x, y := e.out(), e.operand(0), e.operand(1)
	if y.is(out) || y.kind == inMemory && !x.is(out) {
		x, y = y, x
	}
	switch {
	case x.kind == inMemory:
		e.RM(padded(x86.MOVB, t), out, x.mem)
	case !x.is(out) && y.kind == immediate:
		e.RM(x86.LEAL+wide(t), out, x86.At(x.reg, y.imm))
		return
	case !x.is(out):
		e.RM(x86.LEAL+wide(t), out, x86.Indexed(x.reg, y.reg, 1, 0))
		return
	}
	switch {
	case y.kind == immediate && y.imm == 1:
		e.R(padded(x86.INCB, t), out)
	case y.kind == immediate && y.imm == -1:
		e.R(padded(x86.DECB, t), out)
	default:
		e.toReg(padded(x86.ADDB, t), out, &y)
	}
}

func (e *emitter) binary(in *ssa.Instr) {
	t, out := in.Type, e.out()
	if in.Inline&second != 0 && in.Mem == 0 {
		x, imm := e.operand(0), e.fn.At(in.Arg[1]).Aux
		switch {
		case in.Op == ssa.OpMul && x.kind == inMemory:
			e.RMI(x86.IMUL3L+wide(t), out, x.mem, imm)
			return
		case in.Op == ssa.OpMul:
			e.RRI(x86.IMUL3L+wide(t), out, x.reg, imm)
			return
		case in.Op == ssa.OpAnd && imm >= 0:
			t = ssa.I32
		}
	}
	y := e.other()
	e.toReg(padded(families[in.Op], t), out, &y)
}

func (e *emitter) shift(in *ssa.Instr) {
	op := sized(families[in.Op], in.Type)
	if in.Op == ssa.OpShl {
		op = padded(x86.SHLB, in.Type)
	}
	if in.Inline == 0 {
		e.RR(op, e.out(), x86.CX)
		return
	}
	e.RI(op, e.out(), e.fn.At(in.Arg[1]).Aux&(in.Type.Bits()-1))
}

func (e *emitter) divide(in *ssa.Instr) {
	t, divisor := in.Type, e.reg(1)
	signed := in.Op == ssa.OpDiv || in.Op == ssa.OpRem
	narrow := t.Size() < 4
	if narrow {
		extend := extension(t, ssa.I32, signed)
		e.RR(extend, e.temp(0), divisor)
		e.RR(extend, x86.AX, x86.AX)
		divisor = e.temp(0)
	}
	if !signed {
		e.RR(x86.XORL, x86.DX, x86.DX)
		e.R(padded(x86.DIVB, t), divisor)
		return
	}
	// Dividing the most negative number by -1 would trap.
	general, done := e.NewLabel(), e.NewLabel()
	if !narrow {
		e.RI(sized(x86.CMPB, t), divisor, -1)
		e.JumpIf(x86.NotEqual, general)
		e.R(sized(x86.NEGB, t), x86.AX)
		e.RR(x86.XORL, x86.DX, x86.DX)
		e.Jump(done)
	}
	e.Bind(general)
	e.Op(x86.CDQ + wide(t))
	e.R(padded(x86.IDIVB, t), divisor)
	e.Bind(done)
}

func (e *emitter) withCarry(in *ssa.Instr, without, with x86.Op) {
	y := e.other()
	if in.Inline != 0 {
		e.RR(without, e.out(), y.reg)
	} else {
		if c := e.fn.At(in.Arg[2]); c.Op != ssa.OpResult || c.Aux != 1 || c.Arg[0] != e.carry {
			e.RI(x86.BTL, e.reg(2), 0)
		}
		e.RR(with, e.out(), y.reg)
	}
	e.carry = e.inst.Value
	if in.Aux == carryNeeded {
		carry := native(e.inst.Out[1])
		e.RI(x86.MOVL, carry, 0)
		e.R(x86.Set(x86.Below), carry)
	}
}

func (e *emitter) countBits(in *ssa.Instr) {
	out, x, t := e.out(), e.reg(0), in.Width
	if t.Size() < 4 {
		extended := e.temp(0)
		if in.Op == ssa.OpOnesCount {
			extended = out
		}
		e.RR(extension(t, ssa.I32, false), extended, x)
		x = extended
	}
	// A scan of zero leaves its destination as it was.
	switch in.Op {
	case ssa.OpOnesCount:
		e.RR(x86.POPCNTL+wide(t), out, x)
	case ssa.OpTrailingZeros:
		if t.Size() < 4 {
			e.RI(x86.BTSL, x, t.Bits())
		}
		e.RI(x86.MOVL, out, t.Bits())
		e.RR(x86.TZCNTL+wide(t), out, x) // an older processor reads this as BSF, with the same result
	case ssa.OpLeadingZeros:
		e.RI(x86.MOVL, out, 2*t.Bits()-1)
		e.RR(x86.BSRL+wide(t), out, x)
		e.RI(x86.XORL, out, t.Bits()-1)
	default:
		e.RI(x86.MOVL, out, -1)
		e.RR(x86.BSRL+wide(t), out, x)
		if in.Aux == 1 {
			e.R(x86.INCL, out)
		} else {
			e.RR(x86.MOVLQSX, out, out)
		}
	}
}

var bitChanges = [...]x86.Op{ssa.OpAnd: x86.BTRL, ssa.OpOr: x86.BTSL, ssa.OpXor: x86.BTCL}

// roundingModes are the immediates of ROUNDSD, from OpFloor on.
var roundingModes = [...]int32{1, 2, 3, 0}

func (e *emitter) float(in *ssa.Instr) {
	out, double := e.out(), wide(in.Type)
	switch in.Op {
	case ssa.OpSqrt:
		e.RR(x86.SQRTSS+double, out, out)
	case ssa.OpFloor, ssa.OpCeil, ssa.OpFTrunc, ssa.OpRoundEven:
		e.RRI(x86.ROUNDSS+double, out, out, roundingModes[in.Op-ssa.OpFloor])
	case ssa.OpFMin, ssa.OpFMax:
		e.extremum(in)
	case opFloatAnd:
		e.RR(x86.ANDPS, out, e.other().reg)
	case opFloatXor:
		e.RR(x86.XORPS, out, e.other().reg)
	default:
		y := e.other()
		e.toReg(families[in.Op]+double, out, &y)
	}
}

// extremum sets aside the cases that MINSD and MAXSD get wrong: NaN, and zeros of either sign.
func (e *emitter) extremum(in *ssa.Instr) {
	out, y, double := e.out(), e.other().reg, wide(in.Type)
	differ, unordered, done := e.NewLabel(), e.NewLabel(), e.NewLabel()
	e.RR(x86.UCOMISS+double, out, y)
	e.JumpIf(x86.NotEqual, differ)
	e.JumpIf(x86.Parity, unordered)
	if in.Op == ssa.OpFMin {
		e.RR(x86.ORPS, out, y)
	} else {
		e.RR(x86.ANDPS, out, y)
	}
	e.Jump(done)
	e.Bind(unordered)
	e.RR(x86.ADDSS+double, out, y)
	e.Jump(done)
	e.Bind(differ)
	e.RR(families[in.Op]+double, out, y)
	e.Bind(done)
}

// extension returns the instruction that widens from a type of fewer than 64 bits.
func extension(from, to ssa.Type, signed bool) x86.Op {
	switch {
	case from == ssa.I32 && signed:
		return x86.MOVLQSX
	case from == ssa.I32:
		return x86.MOVL
	case from == ssa.I16 && signed:
		return x86.MOVWLSX + wide(to)
	case from == ssa.I16:
		return x86.MOVWLZX
	case signed:
		return x86.MOVBLSX + wide(to)
	}
	return x86.MOVBLZX
}

func (e *emitter) convert(in *ssa.Instr) {
	out, from, to := e.out(), in.Width, in.Type
	switch in.Op {
	case ssa.OpSignExt, ssa.OpZeroExt:
		x := e.operand(0)
		e.toReg(extension(from, to, in.Op == ssa.OpSignExt), out, &x)
	case ssa.OpIntToFloat:
		e.RR(x86.XORPS, out, out) // the conversion would otherwise wait for the old contents
		e.RR(x86.CVTSL2SS+2*wide(from)+wide(to), out, e.reg(0))
	case ssa.OpFloatToInt:
		e.RR(x86.CVTTSS2SL+2*wide(to)+wide(from), out, e.reg(0))
	case ssa.OpFloatToFloat:
		e.RR(x86.CVTSS2SD+wide(from), out, out)
	case ssa.OpBitcast:
		e.RR(sized(x86.MOVB, to), out, e.reg(0))
	}
}
