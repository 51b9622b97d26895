package amd64

import (
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/ssa"
)

func (s *selector) selectMemory(v ssa.Value, in *ssa.Instr) {
	switch in.Op {
	case ssa.OpLoad:
		s.selectAddress(in, 0)
	case ssa.OpStore, ssa.OpStorePtr:
		if in.Op == ssa.OpStore {
			s.selectUpdate(v, in)
		}
		if !s.immediate(in, 1) {
			s.immediateAddress(in, 1)
		}
		s.selectAddress(in, 0)
	case ssa.OpMove, ssa.OpZero:
		for i := range in.NArg {
			if op := s.F.At(in.Arg[i]).Op; op == ssa.OpSlotAddr || op == ssa.OpAddr && in.Aux <= maxUnrolled {
				in.Inline |= 1 << i
			}
		}
	case ssa.OpAtomicLoad, ssa.OpAtomicStore, ssa.OpAtomicSwap, ssa.OpAtomicAdd, ssa.OpAtomicAnd, ssa.OpAtomicOr,
		ssa.OpAtomicCAS, ssa.OpPrefetch:
		if (in.Op == ssa.OpAtomicAnd || in.Op == ssa.OpAtomicOr) && s.Uses(v) == 0 {
			in.Type = ssa.Void
		}
		s.selectAddress(in, 0)
	case ssa.OpSlotDef, ssa.OpKeepAlive:
		if s.F.At(in.Arg[0]).Op.IsFloating() {
			in.Inline = first
		}
	}
}

// scaled returns the x and the scale of a shift that an addressing mode can do, or a scale of 0.
func (s *selector) scaled(v ssa.Value, t ssa.Type) (ssa.Value, uint8) {
	if in := s.F.At(v); in.Op == ssa.OpShl && in.Type.Size() == t.Size() {
		if c := s.F.At(in.Arg[1]); c.IsSmall() && c.Aux >= 1 && c.Aux <= 3 {
			return in.Arg[0], 1 << uint32(c.Aux)
		}
	}
	return v, 0
}

// selectAddress makes argument i and Aux a memory operand, absorbing the arithmetic behind it.
func (s *selector) selectAddress(in *ssa.Instr, i uint8) {
	f := s.F
	in.Mem = i + 1
	s.AbsorbOffsets(in, i)
	if sum := f.At(in.Arg[i]); sum.Op == ssa.OpAdd && sum.Type == ssa.Ptr && sum.Mem == 0 && s.WorthAbsorbing(in, in.Arg[i]) {
		base, index := sum.Arg[0], sum.Arg[1]
		index, scale := s.scaled(index, ssa.I64)
		in.Scale = max(scale, 1)
		if x, offset, ok := s.SmallOffset(index, ssa.I64); ok && s.Uses(index) == 1 && machine.IsDisplacement(in.Aux) {
			index = x
			in.Aux += offset * int32(in.Scale)
		}
		s.SetArg(in, in.NArg, index)
		s.SetArg(in, i, base)
		s.AbsorbOffsets(in, i)
	}
	if op := f.At(in.Arg[i]).Op; op == ssa.OpSlotAddr || op == ssa.OpAddr && (in.Scale == 0 || s.lowAddresses) {
		in.Inline |= 1 << i
	}
}

// selectLea makes one instruction of an addition and the shifts and additions that feed it.
func (s *selector) selectLea(in *ssa.Instr) bool {
	f := s.F
	own := func(v ssa.Value) bool { return s.Uses(v) == 1 && f.At(v).Block == in.Block }
	x, y, offset := in.Arg[0], in.Arg[1], int32(0)
	if c, sum := f.At(y), f.At(x); c.IsSmall() {
		if sum.Op != ssa.OpAdd || sum.Type != in.Type || !own(x) || !machine.IsDisplacement(c.Aux) {
			return false
		}
		x, y, offset = sum.Arg[0], sum.Arg[1], c.Aux
	}
	index, scale := s.scaled(y, in.Type)
	if scale == 0 {
		if index, scale = s.scaled(x, in.Type); scale != 0 {
			x = y
		} else {
			index = y
		}
	}
	onFrame := f.At(x).Op == ssa.OpSlotAddr
	if scale == 0 && offset == 0 && !onFrame {
		return false
	}
	in.Op, in.Mem, in.Scale, in.Aux = opLea, 1, max(scale, 1), offset
	s.SetArgs(in, x, index)
	if onFrame {
		in.Inline = first
	}
	return true
}

// canFold reports whether user can read memory itself in place of the load v.
func (s *selector) canFold(user, v ssa.Value, t ssa.Type) bool {
	load := s.F.At(v)
	return load.Op == ssa.OpLoad && load.Type.Size() == t.Size() && s.Uses(v) == 1 && s.SeeSameMemory(v, user)
}

func (s *selector) foldLoad(v ssa.Value, in *ssa.Instr, i uint8, t ssa.Type) bool {
	if !s.canFold(v, in.Arg[i], t) {
		return false
	}
	load := s.F.At(in.Arg[i])
	in.Aux = load.Aux
	s.SetArg(in, i, load.Arg[0])
	s.selectAddress(in, i)
	return true
}

// selectUpdate turns a load, an operation and a store to the same place into one instruction.
func (s *selector) selectUpdate(v ssa.Value, in *ssa.Instr) {
	op := s.F.At(in.Arg[1])
	switch op.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
	default:
		return
	}
	if s.Uses(in.Arg[1]) != 1 || op.Type != in.Width {
		return
	}
	for i := range 2 {
		load := s.F.At(op.Arg[i])
		if s.canFold(v, op.Arg[i], in.Width) && load.Arg[0] == in.Arg[0] && load.Aux == in.Aux && (i == 0 || op.Op != ssa.OpSub) {
			in.Op, in.Aux2 = opUpdate, int32(op.Op)
			s.SetArg(in, 1, op.Arg[1-i])
			return
		}
	}
}
