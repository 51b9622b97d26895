package amd64

import "tsgo/internal/compile/ssa"

const (
	guardPage       = 4096    // an access this close to nil faults
	maxDisplacement = 1 << 28 // keeps sums of displacements far from overflow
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
			if op := s.f.At(in.Arg[i]).Op; op == ssa.OpSlotAddr || op == ssa.OpAddr && in.Aux <= maxUnrolled {
				in.Inline |= 1 << i
			}
		}
	case ssa.OpAtomicLoad, ssa.OpAtomicStore, ssa.OpAtomicSwap, ssa.OpAtomicAdd, ssa.OpAtomicAnd, ssa.OpAtomicOr,
		ssa.OpAtomicCAS, ssa.OpPrefetch:
		if (in.Op == ssa.OpAtomicAnd || in.Op == ssa.OpAtomicOr) && s.values[v].uses == 0 {
			in.Type = ssa.Void
		}
		s.selectAddress(in, 0)
	case ssa.OpSlotDef, ssa.OpKeepAlive:
		if s.f.At(in.Arg[0]).Op.IsFloating() {
			in.Inline = first
		}
	}
}

// smallOffset returns the constant that an addition of type t adds, if v is one.
func (s *selector) smallOffset(v ssa.Value, t ssa.Type) (base ssa.Value, offset int32, ok bool) {
	in := s.f.At(v)
	if in.Op != ssa.OpAdd || in.Type != t || in.Mem != 0 {
		return 0, 0, false
	}
	c := s.f.At(in.Arg[1])
	return in.Arg[0], c.Aux, c.IsSmall() && c.Aux > -maxDisplacement/8 && c.Aux < maxDisplacement/8
}

// scaled returns the x and the scale of a shift that an addressing mode can do, or a scale of 0.
func (s *selector) scaled(v ssa.Value, t ssa.Type) (ssa.Value, uint8) {
	if in := s.f.At(v); in.Op == ssa.OpShl && in.Type.Size() == t.Size() {
		if c := s.f.At(in.Arg[1]); c.IsSmall() && c.Aux >= 1 && c.Aux <= 3 {
			return in.Arg[0], 1 << uint32(c.Aux)
		}
	}
	return v, 0
}

// selectAddress makes argument i and Aux a memory operand, absorbing the arithmetic behind it.
func (s *selector) selectAddress(in *ssa.Instr, i uint8) {
	f := s.f
	in.Mem = i + 1
	s.absorbOffsets(in, i)
	if sum := f.At(in.Arg[i]); sum.Op == ssa.OpAdd && sum.Type == ssa.Ptr && sum.Mem == 0 && s.worthAbsorbing(in, in.Arg[i]) {
		base, index := sum.Arg[0], sum.Arg[1]
		index, scale := s.scaled(index, ssa.I64)
		in.Scale = max(scale, 1)
		if x, offset, ok := s.smallOffset(index, ssa.I64); ok && s.values[index].uses == 1 && fits(in.Aux) {
			index = x
			in.Aux += offset * int32(in.Scale)
		}
		s.setArg(in, in.NArg, index)
		s.setArg(in, i, base)
		s.absorbOffsets(in, i)
	}
	if op := f.At(in.Arg[i]).Op; op == ssa.OpSlotAddr || op == ssa.OpAddr && (in.Scale == 0 || s.lowAddresses) {
		in.Inline |= 1 << i
	}
}

func fits(displacement int32) bool {
	return displacement > -maxDisplacement && displacement < maxDisplacement
}

func (s *selector) absorbOffsets(in *ssa.Instr, i uint8) {
	for {
		base, offset, ok := s.smallOffset(in.Arg[i], ssa.Ptr)
		if !ok || !fits(in.Aux) {
			return
		}
		in.Aux += offset
		s.setArg(in, i, base)
	}
}

// worthAbsorbing reports whether folding a sum into in may make the sum unnecessary.
func (s *selector) worthAbsorbing(in *ssa.Instr, sum ssa.Value) bool {
	const maxCopies = 4
	info := &s.values[sum]
	sameLoop := s.graph.Nodes[in.Block].Loop == s.graph.Nodes[s.f.At(sum).Block].Loop
	return sameLoop && (info.uses == 1 || info.uses <= info.addresses && info.addresses <= maxCopies)
}

// selectLea makes one instruction of an addition and the shifts and additions that feed it.
func (s *selector) selectLea(in *ssa.Instr) bool {
	f := s.f
	own := func(v ssa.Value) bool { return s.values[v].uses == 1 && f.At(v).Block == in.Block }
	x, y, offset := in.Arg[0], in.Arg[1], int32(0)
	if c, sum := f.At(y), f.At(x); c.IsSmall() {
		if sum.Op != ssa.OpAdd || sum.Type != in.Type || !own(x) || !fits(c.Aux) {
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
	s.values[x].uses++ // it must survive the first replacement
	s.values[index].uses++
	s.setArg(in, 0, x)
	s.setArg(in, 1, index)
	s.values[x].uses--
	s.values[index].uses--
	if onFrame {
		in.Inline = first
	}
	return true
}

// canFold reports whether user can read memory itself in place of the load v.
func (s *selector) canFold(user, v ssa.Value, t ssa.Type) bool {
	load := s.f.At(v)
	return load.Op == ssa.OpLoad && load.Type.Size() == t.Size() && s.values[v].uses == 1 &&
		s.values[v].epoch == s.values[user].epoch
}

func (s *selector) foldLoad(v ssa.Value, in *ssa.Instr, i uint8, t ssa.Type) bool {
	if !s.canFold(v, in.Arg[i], t) {
		return false
	}
	load := s.f.At(in.Arg[i])
	in.Aux = load.Aux
	s.setArg(in, i, load.Arg[0])
	s.selectAddress(in, i)
	return true
}

// selectUpdate turns a load, an operation and a store to the same place into one instruction.
func (s *selector) selectUpdate(v ssa.Value, in *ssa.Instr) {
	op := s.f.At(in.Arg[1])
	switch op.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
	default:
		return
	}
	if s.values[in.Arg[1]].uses != 1 || op.Type != in.Width {
		return
	}
	for i := range 2 {
		load := s.f.At(op.Arg[i])
		if s.canFold(v, op.Arg[i], in.Width) && load.Arg[0] == in.Arg[0] && load.Aux == in.Aux && (i == 0 || op.Op != ssa.OpSub) {
			in.Op, in.Aux2 = opUpdate, int32(op.Op)
			s.setArg(in, 1, op.Arg[1-i])
			return
		}
	}
}

// foldNilChecks drops each check that a following access will make anyway.
func (s *selector) foldNilChecks(b *ssa.Block) {
	kept := b.Values[:0]
	for i, v := range b.Values {
		if in := s.f.At(v); in.Op != ssa.OpNilCheck || !s.faultsSoon(in, b.Values[i+1:]) {
			kept = append(kept, v)
		}
	}
	b.Values = kept
}

// faultsSoon reports whether the pointer is dereferenced before anything else can be observed.
func (s *selector) faultsSoon(check *ssa.Instr, rest []ssa.Value) bool {
	const window = 16
	p := check.Arg[0]
	for _, v := range rest[:min(len(rest), window)] {
		in := s.f.At(v)
		accesses := in.Mem != 0 && in.Op != opLea && in.Op != ssa.OpPrefetch
		if accesses && in.Arg[in.Mem-1] == p && in.Scale == 0 && in.Aux >= 0 && in.Aux < guardPage {
			if in.Op == ssa.OpCheck { // its own panic needs its own line
				return s.f.Positions[in.Pos] == s.f.Positions[check.Pos]
			}
			in.Pos = check.Pos
			return true
		}
		if in.Op == ssa.OpCallClosure && s.f.Args(in)[0] == p {
			return true
		}
		// Any other access might be through an address derived from p, far from nil.
		if in.Op.Has(ssa.Writes|ssa.Faults) && in.Op != ssa.OpNilCheck || accesses && (in.Scale != 0 || !s.isRoot(in.Arg[in.Mem-1], p)) {
			return false
		}
	}
	return false
}

// isRoot reports whether base is surely not computed from p.
func (s *selector) isRoot(base, p ssa.Value) bool {
	op := s.f.At(base).Op
	return base != p && op != ssa.OpAdd && op != opLea && op != ssa.OpIntToPtr && op != ssa.OpSelect
}
