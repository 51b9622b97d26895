package arm64

import (
	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/ssa"
)

var (
	integerLaneOps = [ssa.OpMachine]a64.Op{
		ssa.OpVAdd: a64.VADD, ssa.OpVSub: a64.VSUB, ssa.OpVMul: a64.VMUL, ssa.OpVEq: a64.VCMEQ, ssa.OpVGt: a64.VCMGT,
		ssa.OpVMin: a64.VSMIN, ssa.OpVMax: a64.VSMAX, ssa.OpVMinU: a64.VUMIN, ssa.OpVMaxU: a64.VUMAX,
	}
	floatLaneOps = [ssa.OpMachine]a64.Op{
		ssa.OpVAdd: a64.VFADD, ssa.OpVSub: a64.VFSUB, ssa.OpVMul: a64.VFMUL, ssa.OpVDiv: a64.VFDIV,
		ssa.OpVEq: a64.VFCMEQ, ssa.OpVLt: a64.VFCMGT, ssa.OpVLe: a64.VFCMGE, // the last two with their operands swapped
	}
	bitwiseOps = [ssa.OpMachine]a64.Op{ssa.OpVAnd: a64.VAND, ssa.OpVOr: a64.VORR, ssa.OpVXor: a64.VEOR}
)

func (e *emitter) vector(in *ssa.Instr) {
	out, x, y, lane := e.out(), e.reg(0), e.reg(1), in.Width
	switch op := in.Op; {
	case op == ssa.OpVSplat && lane.IsFloat():
		e.WithLane(a64.VDUPElement, out, x, lane.Size())
	case op == ssa.OpVSplat:
		e.WithLane(a64.VDUP, out, x, lane.Size())
	case op == ssa.OpVLowWord:
		e.RR(a64.FMOVToInt|a64.Wide|a64.Double, out, x)
	case op == ssa.OpVSumBytes:
		e.RR(a64.VUADDLP.Lanes(1), out, x)
		e.RR(a64.VUADDLP.Lanes(2), out, out)
		e.RR(a64.VUADDLP.Lanes(4), out, out)
	case op == ssa.OpVDropBytes:
		e.RRR(a64.VEXT|a64.Op(in.Aux)<<11, out, x, x)
	case op == ssa.OpVShl: // the field of a shift holds both the lanes' width and the count
		e.WithLane(a64.VSHL, out, x, lane.Bits()+in.Aux)
	case op == ssa.OpVShrU:
		e.WithLane(a64.VUSHR, out, x, 2*lane.Bits()-in.Aux)
	case op == ssa.OpVShrS:
		e.WithLane(a64.VSSHR, out, x, 2*lane.Bits()-in.Aux)
	case op == ssa.OpVSqrt:
		e.RR(a64.VFSQRT|precision(lane), out, x)
	case bitwiseOps[op] != 0:
		e.RRR(bitwiseOps[op], out, x, y)
	case op == ssa.OpVLt || op == ssa.OpVLe:
		e.RRR(floatLaneOps[op]|precision(lane), out, y, x)
	case lane.IsFloat():
		e.RRR(floatLaneOps[op]|precision(lane), out, x, y)
	default:
		e.RRR(integerLaneOps[op].Lanes(lane.Size()), out, x, y)
	}
}
