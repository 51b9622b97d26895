package amd64

import (
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/ssa"
)

// selector holds the rules of instruction selection.
type selector struct {
	machine.Selector
	lowAddresses bool // symbols lie below 2 GB, so they can be indexed directly
}

// ClearsUpperBits reports whether the code for v leaves zeros above its width.
func (s *selector) ClearsUpperBits(v ssa.Value) bool {
	switch in := s.F.At(v); in.Op {
	case ssa.OpLoad:
		return true
	case ssa.OpAnd:
		mask := s.F.At(in.Arg[1])
		return in.Type == ssa.I32 || mask.IsSmall() && mask.Aux >= 0 && mask.Type == in.Type && s.F.At(in.Arg[0]).Op != ssa.OpConst
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpOr, ssa.OpXor, ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl,
		ssa.OpNeg, ssa.OpNot, ssa.OpDivU, ssa.OpRemU, ssa.OpByteSwap:
		return in.Type == ssa.I32
	}
	return false
}

// SelectInstr rewrites one instruction.
func (s *selector) SelectInstr(v ssa.Value, in *ssa.Instr) {
	f := s.F
	switch in.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
		s.selectArithmetic(v, in)
	case ssa.OpFAdd, ssa.OpFSub, ssa.OpFMul, ssa.OpFDiv:
		s.selectFloat(v, in)
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		s.selectShift(in)
	case ssa.OpMulHigh, ssa.OpMulHighU, ssa.OpMulWide:
		if f.At(in.Arg[1]).Op == ssa.OpConst { // AX is destroyed, and a constant is cheap to make there
			in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
		}
	case ssa.OpAddCarry, ssa.OpSubBorrow:
		if f.At(in.Arg[2]).Is(0) {
			in.Inline = 1 << 2
		}
	case ssa.OpResult:
		if tuple := f.At(in.Arg[0]); in.Aux == 1 && (tuple.Op == ssa.OpAddCarry || tuple.Op == ssa.OpSubBorrow) {
			tuple.Aux = carryNeeded
		}
	case ssa.OpFNeg:
		in.Op = opFloatXor
		s.SetArg(in, 1, f.Const(in.Type, -1<<uint32(in.Type.Bits()-1)))
	case ssa.OpFAbs:
		in.Op = opFloatAnd
		s.SetArg(in, 1, f.Const(in.Type, int64(in.Type.Mask()>>1)))
	case ssa.OpSignExt:
		s.foldLoad(v, in, 0, in.Width)
	case ssa.OpCmp, ssa.OpIf, ssa.OpCheck, ssa.OpSelect:
		s.selectComparison(v, in)
	default:
		s.selectMemory(v, in)
	}
}

const carryNeeded = 1

// immediate encodes operand i in the instruction if it is a 32-bit constant.
func (s *selector) immediate(in *ssa.Instr, i uint8) bool {
	if !s.F.At(in.Arg[i]).IsSmall() {
		return false
	}
	in.Inline |= 1 << i
	return true
}

// immediateAddress does the same for the address of a symbol.
func (s *selector) immediateAddress(in *ssa.Instr, i uint8) bool {
	if !s.lowAddresses || s.F.At(in.Arg[i]).Op != ssa.OpAddr {
		return false
	}
	in.Inline |= 1 << i
	return true
}

func (s *selector) selectArithmetic(v ssa.Value, in *ssa.Instr) {
	f := s.F
	commutes := in.Op != ssa.OpSub
	if commutes && f.At(in.Arg[0]).Op == ssa.OpConst {
		in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
	}
	y := f.At(in.Arg[1])
	switch {
	case in.Op == ssa.OpAdd && s.selectLea(in):
	case in.Op == ssa.OpMul && (y.Is(3) || y.Is(5) || y.Is(9)):
		in.Op, in.Mem, in.Scale = opLea, 1, uint8(y.Aux-1)
		s.SetArg(in, 1, in.Arg[0])
	case in.Op == ssa.OpAnd && in.Type == ssa.I64 && y.Op == ssa.OpConst && y.Aux == -1 && y.Aux2 == 0:
		in.Op, in.Width, in.NArg = ssa.OpZeroExt, ssa.I32, 1
	case s.immediate(in, 1):
	case in.Op == ssa.OpSub && y.Op == ssa.OpLeadingZeros && in.Type == ssa.I64 && s.selectHighestBit(in, y):
	case in.Type.Size() >= 4 && (in.Op < ssa.OpAnd || !s.selectChangeBit(in)):
		s.foldEitherLoad(v, in, commutes)
	}
}

// selectHighestBit recognises a bit length, or one less, computed from leading zeros.
func (s *selector) selectHighestBit(in, zeros *ssa.Instr) bool {
	width := zeros.Width
	if c := s.F.At(in.Arg[0]); c.Is(width.Bits()) {
		in.Aux = 1
	} else if !c.Is(width.Bits() - 1) {
		return false
	}
	s.SetArg(in, 0, zeros.Arg[0])
	s.Drop(in.Arg[1])
	in.Op, in.Width, in.NArg = opHighestBit, width, 1
	return true
}

// selectChangeBit recognises x | 1<<n, x ^ 1<<n and x &^ (1<<n).
func (s *selector) selectChangeBit(in *ssa.Instr) bool {
	for i := range 2 {
		bit := s.F.At(in.Arg[i])
		if in.Op == ssa.OpAnd {
			if bit.Op != ssa.OpNot || bit.Type != in.Type {
				continue
			}
			bit = s.F.At(bit.Arg[0])
		}
		if bit.Op == ssa.OpShl && bit.Type == in.Type && s.F.At(bit.Arg[0]).Is(1) && s.Uses(in.Arg[i]) == 1 {
			in.Op, in.Aux2, in.Arg[0], in.Arg[1] = opChangeBit, int32(in.Op), in.Arg[1-i], in.Arg[i]
			s.SetArg(in, 1, bit.Arg[1])
			s.DropMask(in, in.Type.Bits()-1)
			return true
		}
	}
	return false
}

func (s *selector) foldEitherLoad(v ssa.Value, in *ssa.Instr, commutes bool) {
	if commutes && !s.canFold(v, in.Arg[1], in.Type) && s.canFold(v, in.Arg[0], in.Type) {
		in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
	}
	s.foldLoad(v, in, 1, in.Type)
}

func (s *selector) selectFloat(v ssa.Value, in *ssa.Instr) {
	commutes := in.Op.Has(ssa.Commutative)
	if commutes && s.F.At(in.Arg[0]).Op == ssa.OpConst {
		in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
	}
	if s.F.At(in.Arg[1]).Op == ssa.OpConst {
		in.Inline = second
		return
	}
	s.foldEitherLoad(v, in, commutes)
}

func (s *selector) selectShift(in *ssa.Instr) {
	if s.F.At(in.Arg[1]).Op == ssa.OpConst {
		in.Inline = second
		return
	}
	needed := max(in.Type.Bits(), 32) - 1
	if in.Op == ssa.OpRotl {
		needed = in.Type.Bits() - 1
	}
	s.DropMask(in, needed)
}

func (s *selector) selectComparison(v ssa.Value, in *ssa.Instr) {
	f := s.F
	if in.Width.IsFloat() {
		if in.Cond == ssa.Lt || in.Cond == ssa.Le { // only "above" is false for NaN
			in.Arg[0], in.Arg[1], in.Cond = in.Arg[1], in.Arg[0], in.Cond.Swap()
		}
		if f.At(in.Arg[1]).Op == ssa.OpConst {
			in.Inline = second
		}
		return
	}
	x := f.At(in.Arg[0])
	reportsOperands := in.Op == ssa.OpCheck && in.Aux2 != 0
	if in.Cond <= ssa.Ne && !reportsOperands && x.Op == ssa.OpAnd && x.Type == in.Width &&
		s.Uses(in.Arg[0]) == 1 && x.Block == in.Block && f.At(in.Arg[1]).Is(0) {
		in.Cond += ssa.NoBits
		s.SetArg(in, 1, x.Arg[1])
		s.SetArg(in, 0, x.Arg[0])
	}
	if !s.immediate(in, 1) && !s.immediateAddress(in, 1) {
		s.immediate(in, 0)
	}
	if in.Op != ssa.OpSelect && !s.foldLoad(v, in, 1, in.Width) {
		s.foldLoad(v, in, 0, in.Width)
	}
}

// IsCostly reports whether a loop had better keep a constant in a register than make it for user.
func (s *selector) IsCostly(user, constant *ssa.Instr) bool {
	if user.Op == ssa.OpMulHigh || user.Op == ssa.OpMulHighU || user.Op == ssa.OpMulWide || constant.Op != ssa.OpConst {
		return false
	}
	return !constant.IsSmall() || constant.Type.IsFloat() && !constant.Is(0)
}
