package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

// laneForms has the mnemonics of a vector operation, by the type of its lanes.
type laneForms [ssa.F64 + 1]x86.Op

var vectorOps = [ssa.OpMachine]laneForms{
	ssa.OpVAdd: {
		ssa.I8: x86.PADDB, ssa.I16: x86.PADDW, ssa.I32: x86.PADDL, ssa.I64: x86.PADDQ, ssa.F32: x86.ADDPS, ssa.F64: x86.ADDPD,
	},
	ssa.OpVSub: {
		ssa.I8: x86.PSUBB, ssa.I16: x86.PSUBW, ssa.I32: x86.PSUBL, ssa.I64: x86.PSUBQ, ssa.F32: x86.SUBPS, ssa.F64: x86.SUBPD,
	},
	ssa.OpVEq: {
		ssa.I8: x86.PCMPEQB, ssa.I16: x86.PCMPEQW, ssa.I32: x86.PCMPEQL, ssa.I64: x86.PCMPEQQ,
	},
	ssa.OpVGt:   {ssa.I8: x86.PCMPGTB, ssa.I16: x86.PCMPGTW, ssa.I32: x86.PCMPGTL, ssa.I64: x86.PCMPGTQ},
	ssa.OpVMul:  {ssa.I16: x86.PMULLW, ssa.I32: x86.PMULLD, ssa.F32: x86.MULPS, ssa.F64: x86.MULPD},
	ssa.OpVDiv:  {ssa.F32: x86.DIVPS, ssa.F64: x86.DIVPD},
	ssa.OpVSqrt: {ssa.F32: x86.SQRTPS, ssa.F64: x86.SQRTPD},
	ssa.OpVMin:  {ssa.I8: x86.PMINSB, ssa.I16: x86.PMINSW, ssa.I32: x86.PMINSD},
	ssa.OpVMax:  {ssa.I8: x86.PMAXSB, ssa.I16: x86.PMAXSW, ssa.I32: x86.PMAXSD},
	ssa.OpVMinU: {ssa.I8: x86.PMINUB, ssa.I16: x86.PMINUW, ssa.I32: x86.PMINUD},
	ssa.OpVMaxU: {ssa.I8: x86.PMAXUB, ssa.I16: x86.PMAXUW, ssa.I32: x86.PMAXUD},
	ssa.OpVShl:  {ssa.I16: x86.PSLLW, ssa.I32: x86.PSLLL, ssa.I64: x86.PSLLQ},
	ssa.OpVShrU: {ssa.I16: x86.PSRLW, ssa.I32: x86.PSRLL, ssa.I64: x86.PSRLQ},
	ssa.OpVShrS: {ssa.I16: x86.PSRAW, ssa.I32: x86.PSRAL},
}

// The immediates of CMPPS and CMPPD.
var floatPredicates = [ssa.OpMachine]int32{ssa.OpVEq: 0, ssa.OpVLt: 1, ssa.OpVLe: 2}

// constrainVector allows no operand in memory, which would have to be aligned.
func constrainVector(in *ssa.Instr, c *regalloc.Constraint) {
	switch {
	case in.Op == ssa.OpVSplat || in.Op == ssa.OpVLowWord:
	case in.Op.Has(ssa.Commutative):
		c.Tied = first | second
	default:
		c.Tied = first
	}
}

func (e *emitter) vector(in *ssa.Instr) {
	out, op := e.out(), vectorOps[in.Op][min(in.Width, ssa.F64)]
	switch in.Op {
	case ssa.OpVSplat:
		e.splat(in.Width)
	case ssa.OpVLowWord:
		e.RR(x86.MOVQ, out, e.reg(0))
	case ssa.OpVSumBytes:
		e.RR(x86.PSADBW, out, zero)
	case ssa.OpVDropBytes:
		e.RI(x86.PSRLO, out, in.Aux)
	case ssa.OpVShl, ssa.OpVShrU, ssa.OpVShrS:
		e.RI(op, out, in.Aux)
	case ssa.OpVSqrt:
		e.RR(op, out, out)
	case ssa.OpVAnd:
		e.RR(x86.ANDPS, out, e.other().reg)
	case ssa.OpVOr:
		e.RR(x86.ORPS, out, e.other().reg)
	case ssa.OpVXor:
		e.RR(x86.XORPS, out, e.other().reg)
	default:
		if in.Op >= ssa.OpVEq && in.Op <= ssa.OpVLe && in.Width.IsFloat() {
			e.RRI(x86.CMPPS+wide(in.Width), out, e.other().reg, floatPredicates[in.Op])
		} else {
			e.RR(op, out, e.other().reg)
		}
	}
}

func (e *emitter) splat(lane ssa.Type) {
	const lowPairTwice = 1<<6 | 1<<2
	out, x := e.out(), e.reg(0)
	if !lane.IsFloat() {
		e.RR(x86.MOVQ, out, x)
		x = out
	}
	switch lane.Size() {
	case 1:
		e.RR(x86.PSHUFB, out, zero)
	case 2:
		e.RRI(x86.PSHUFLW, out, out, 0)
		e.RRI(x86.PSHUFL, out, out, 0)
	case 4:
		e.RRI(x86.PSHUFL, out, x, 0)
	default:
		e.RRI(x86.PSHUFL, out, x, lowPairTwice)
	}
}
