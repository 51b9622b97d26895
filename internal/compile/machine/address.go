package machine

import "tsgo/internal/compile/ssa"

// OpLea is the address of its memory operand, which it does not access.
var OpLea = ssa.DefineOp("lea", ssa.Pure)

const (
	guardPage       = 4096    // an access this close to nil faults
	maxDisplacement = 1 << 28 // keeps sums of displacements far from overflow
)

// IsDisplacement reports whether n is small enough to be added to an address's offset.
func IsDisplacement(n int32) bool { return n > -maxDisplacement && n < maxDisplacement }

// SmallOffset returns the constant that an addition of type t adds, if v is one.
func (s *Selector) SmallOffset(v ssa.Value, t ssa.Type) (base ssa.Value, offset int32, ok bool) {
	in := s.F.At(v)
	if in.Op != ssa.OpAdd || in.Type != t || in.Mem != 0 {
		return 0, 0, false
	}
	c := s.F.At(in.Arg[1])
	return in.Arg[0], c.Aux, c.IsSmall() && c.Aux > -maxDisplacement/8 && c.Aux < maxDisplacement/8
}

// AbsorbOffsets moves the constants added to argument i into Aux.
func (s *Selector) AbsorbOffsets(in *ssa.Instr, i uint8) {
	for {
		base, offset, ok := s.SmallOffset(in.Arg[i], ssa.Ptr)
		if !ok || !IsDisplacement(in.Aux) {
			return
		}
		in.Aux += offset
		s.SetArg(in, i, base)
	}
}

// WorthAbsorbing reports whether folding a sum into in may make the sum unnecessary.
func (s *Selector) WorthAbsorbing(in *ssa.Instr, sum ssa.Value) bool {
	const maxCopies = 4
	info := &s.values[sum]
	sameLoop := s.Graph.Nodes[in.Block].Loop == s.Graph.Nodes[s.F.At(sum).Block].Loop
	return sameLoop && (info.uses == 1 || info.uses <= info.addresses && info.addresses <= maxCopies)
}

// foldNilChecks drops each check that a following access will make anyway.
func (s *Selector) foldNilChecks(b *ssa.Block) {
	kept := b.Values[:0]
	for i, v := range b.Values {
		if in := s.F.At(v); in.Op != ssa.OpNilCheck || !s.faultsSoon(in, b.Values[i+1:]) {
			kept = append(kept, v)
		}
	}
	b.Values = kept
}

// faultsSoon reports whether the pointer is dereferenced before anything else can be observed.
func (s *Selector) faultsSoon(check *ssa.Instr, rest []ssa.Value) bool {
	const window = 16
	p := check.Arg[0]
	for _, v := range rest[:min(len(rest), window)] {
		in := s.F.At(v)
		accesses := in.Mem != 0 && in.Op != OpLea && in.Op != ssa.OpPrefetch
		if accesses && in.Arg[in.Mem-1] == p && in.Scale == 0 && in.Aux >= 0 && in.Aux < guardPage {
			if in.Op == ssa.OpCheck { // its own panic needs its own line
				return s.F.Positions[in.Pos] == s.F.Positions[check.Pos]
			}
			in.Pos = check.Pos
			return true
		}
		if in.Op == ssa.OpCallClosure && s.F.Args(in)[0] == p {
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
func (s *Selector) isRoot(base, p ssa.Value) bool {
	op := s.F.At(base).Op
	return base != p && op != ssa.OpAdd && op != OpLea && op != ssa.OpIntToPtr && op != ssa.OpSelect
}
