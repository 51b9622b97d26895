package riscv64

import (
	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/ssa"
)

// selector holds the rules of instruction selection. After it, bit i of a comparison's
// Aux says that narrow operand i is already extended as the comparison needs it.
type selector struct {
	machine.Selector
}

// ClearsUpperBits reports whether the code for v leaves zeros above its width.
func (s *selector) ClearsUpperBits(v ssa.Value) bool {
	in := s.F.At(v)
	return in.Op == ssa.OpCmp || in.Op == ssa.OpLoad && in.Type.Size() < 4
}

// IsCostly reports whether a loop had better keep a constant in a register. There is room for most.
func (s *selector) IsCostly(_, _ *ssa.Instr) bool { return true }

// SelectInstr rewrites one instruction.
func (s *selector) SelectInstr(_ ssa.Value, in *ssa.Instr) {
	f := s.F
	if in.Op.HasList() {
		return
	}
	switch op, y := in.Op, f.At(in.Arg[1]); {
	case op == ssa.OpAdd || op == ssa.OpAnd || op == ssa.OpOr || op == ssa.OpXor:
		if y.IsSmall() && rv64.IsImmediate(y.Aux) {
			in.Inline = second
		}
	case op >= ssa.OpShl && op <= ssa.OpRotl:
		if y.Op == ssa.OpConst {
			in.Inline = second
		} else {
			s.DropMask(in, max(in.Type.Bits(), 32)-1)
		}
	case op == ssa.OpCmp || op == ssa.OpIf || op == ssa.OpCheck || op == ssa.OpSelect:
		for i := uint8(0); i < 2 && !in.Width.IsFloat(); i++ {
			s.zeroRegister(in, i)
			if s.isExtended(in, in.Arg[i]) {
				in.Aux |= 1 << i
			}
		}
	case op >= ssa.OpLoad && op <= ssa.OpStorePtr:
		if in.Mem = 1; op != ssa.OpLoad {
			s.zeroRegister(in, 1)
		}
		s.AbsorbOffsets(in, 0)
		s.frameAddress(in, 0)
	case op == ssa.OpMove || op == ssa.OpZero:
		for i := range in.NArg {
			s.frameAddress(in, i)
		}
	case op >= ssa.OpAtomicLoad && op <= ssa.OpAtomicCAS:
		in.Mem = 1
	case (op == ssa.OpSlotDef || op == ssa.OpKeepAlive) && f.At(in.Arg[0]).Op.IsFloating():
		in.Inline = first
	}
}

func (s *selector) zeroRegister(in *ssa.Instr, i uint8) {
	if s.F.At(in.Arg[i]).Is(0) {
		in.Inline |= 1 << i
	}
}

func (s *selector) frameAddress(in *ssa.Instr, i uint8) {
	if s.F.At(in.Arg[i]).Op == ssa.OpSlotAddr {
		in.Inline |= 1 << i
	}
}

// extendsSign reports how a comparison extends its operands. For 32 bits the sign serves any condition.
func extendsSign(in *ssa.Instr) bool {
	return in.Width == ssa.I32 || in.Cond >= ssa.Lt && in.Cond <= ssa.Le
}

func (s *selector) isExtended(comparison *ssa.Instr, v ssa.Value) bool {
	def := s.F.At(v)
	if def.Type != comparison.Width {
		return false
	}
	switch def.Op {
	case ssa.OpConst:
		return def.Aux >= 0 || extendsSign(comparison)
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpShl, ssa.OpShrU, ssa.OpShrS:
		return def.Type == ssa.I32
	case ssa.OpLoad:
		return def.Type == ssa.I32 || !extendsSign(comparison)
	}
	return def.Op == ssa.OpCmp
}
