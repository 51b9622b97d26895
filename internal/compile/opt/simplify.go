package opt

import "tsgo/internal/compile/ssa"

// simplifier walks the dominator tree once. Each instruction is folded with what is
// known at its place: constants, algebra, earlier equal values, the outcomes of
// dominating branches and checks, and the contents of memory.
type simplifier struct {
	*Optimizer
	facts  facts
	memory memory

	block    ssa.BlockID
	pos      ssa.Pos
	out      []ssa.Value // the block's new list
	order    []ssa.BlockID
	numbered []ssa.Value // an open-addressed set of pure values
	count    int
	decided  []decision
}

// decision is a branch that always goes one way.
type decision struct{ from, to ssa.BlockID }

// rewriteRoom bounds the instructions and constants that rewriting one instruction adds.
const rewriteRoom = 256

// Simplify folds and merges values, and removes needless loads, checks and branches.
func (o *Optimizer) Simplify() {
	o.Analyze()
	o.again, o.dirty = false, true
	s, f := &o.simplifier, o.f
	s.Optimizer, s.decided, s.count = o, s.decided[:0], 0
	size := 32
	for size < 2*len(f.Instrs) {
		size *= 2
	}
	s.numbered = ssa.Zeroed(s.numbered, size)
	o.findSlotUses()
	o.findLoopEffects()
	s.facts.reset(f, o.g)
	s.memory.reset(f)
	s.order = o.g.TreeOrder(s.order)
	for _, id := range s.order {
		if s.isReached(id) {
			s.simplifyBlock(id)
		} else {
			f.RemoveBlock(id)
		}
	}
	for _, d := range s.decided {
		f.JumpTo(d.from, d.to)
	}
	o.Prune()
}

// Resimplify runs Simplify and MergeBlocks if other passes have exposed more for them.
func (o *Optimizer) Resimplify() {
	if o.Prune(); o.again {
		o.Simplify()
		o.MergeBlocks()
	}
}

func (s *simplifier) isReached(id ssa.BlockID) bool {
	for _, pred := range s.f.Blocks[id].Preds {
		if !s.g.Dominates(id, pred) {
			return true
		}
	}
	return id == ssa.Entry || id == s.f.Recover
}

func (s *simplifier) simplifyBlock(id ssa.BlockID) {
	f := s.f
	b := &f.Blocks[id]
	s.block, s.out = id, s.out[:0]
	s.facts.enter(id)
	s.enterMemory(id)
	s.simplifyPhis(b)
	for _, v := range b.Values {
		f.Reserve(rewriteRoom)
		in := f.At(v)
		args := f.Args(in)
		for i, arg := range args {
			args[i] = s.settle(resolve(f, arg))
		}
		s.pos = in.Pos
		if by := s.simplify(v); by != v {
			replace(in, by)
		}
	}
	b.Values = append(b.Values[:0], s.out...)
	s.memory.leave(id)
}

// settle returns what v comes to, if it is a known sign, or a choice that a branch has since decided.
func (s *simplifier) settle(v ssa.Value) ssa.Value {
	in := s.f.At(v)
	if in.Op == ssa.OpShrS {
		if r := s.facts.rangeOf(v); r.low == r.high {
			return s.f.Int(in.Type, r.low)
		}
	}
	if in.Op != ssa.OpSelect || in.Block == s.block {
		return v
	}
	if outcome := s.evaluate(in); outcome != unknown {
		return in.Arg[2+outcome-yes]
	}
	return v
}

func (s *simplifier) simplifyPhis(b *ssa.Block) {
	const maxCompared = 8
	f, kept := s.f, b.Phis[:0]
	for _, phi := range b.Phis {
		by := soleArgument(f, phi)
		for i := len(kept) - 1; by == 0 && i >= 0 && i >= len(kept)-maxCompared; i-- {
			if samePhi(f, phi, kept[i]) {
				by = kept[i]
			}
		}
		if by != 0 {
			replace(f.At(phi), by)
		} else {
			kept = append(kept, phi)
		}
	}
	b.Phis = kept
	for _, phi := range kept {
		s.facts.definePhi(phi)
	}
}

func samePhi(f *ssa.Func, a, b ssa.Value) bool {
	others := f.Args(f.At(b))
	for i, arg := range f.Args(f.At(a)) {
		if resolve(f, arg) != resolve(f, others[i]) {
			return false
		}
	}
	return true
}

// simplify returns v if it stays, in which case it has been added to the block.
// Otherwise it returns the value to use instead, or zero if there is no need for one.
func (s *simplifier) simplify(v ssa.Value) ssa.Value {
	in := s.f.At(v)
	by := v
	switch op := in.Op; {
	case op == ssa.OpCopy:
		return in.Arg[0]
	case op.Has(ssa.Pure):
		if by = s.rewrite(in); by == 0 {
			by = s.number(v, in)
		}
	case op == ssa.OpNilCheck || op == ssa.OpCheck:
		if s.passes(in) {
			return 0
		}
	case op == ssa.OpIf:
		s.simplifyBranch(in)
	case op == ssa.OpJumpTable:
		b := &s.f.Blocks[s.block]
		if x := s.f.At(in.Arg[0]); x.IsSmall() && uint32(x.Aux) < uint32(len(b.Table)) {
			s.decide(b.Succs[b.Table[x.Aux]])
		}
	case op == ssa.OpPtrToInt && s.f.At(in.Arg[0]).Op == ssa.OpConst:
		return s.f.Const(ssa.I64, s.f.At(in.Arg[0]).Int64())
	default:
		by = s.simplifyEffect(v, in)
	}
	if by == v {
		s.facts.define(v, in)
		s.out = append(s.out, v)
	}
	return by
}

// make returns a simplified "op x, y", placed before the instruction being rewritten.
func (s *simplifier) make(op ssa.Op, t ssa.Type, x, y ssa.Value) ssa.Value {
	return s.simplify(s.newValue(op, t, x, y))
}

func (s *simplifier) newValue(op ssa.Op, t ssa.Type, x, y ssa.Value) ssa.Value {
	v := s.f.NewValue(op, t, x, y)
	in := s.f.At(v)
	in.Block, in.Pos, in.Width = s.block, s.pos, s.f.TypeOf(x)
	return v
}

// with returns "x op n" for a constant n.
func (s *simplifier) with(op ssa.Op, x ssa.Value, n int32) ssa.Value {
	t := s.f.TypeOf(x)
	if t == ssa.Ptr || op >= ssa.OpShl && op <= ssa.OpRotl {
		return s.make(op, t, x, s.f.Int(ssa.I64, n))
	}
	return s.make(op, t, x, s.f.Int(t, n))
}

// number returns an earlier value equal to v that dominates it, or else v.
func (s *simplifier) number(v ssa.Value, in *ssa.Instr) ssa.Value {
	mask := len(s.numbered) - 1
	hash := (uint32(in.Arg[0])*0x01000193 + uint32(in.Arg[1])*0x3779 + uint32(in.Arg[2])*77 + uint32(in.Op)) * 0x9e3779b1
	for i := int(hash >> 8); ; i++ {
		i &= mask
		old := s.numbered[i]
		if old == 0 {
			if 4*s.count < 3*mask {
				s.numbered[i] = v
				s.count++
			}
			return v
		}
		if other := s.f.At(old); equal(in, other) {
			if s.g.Dominates(other.Block, s.block) {
				return old
			}
			s.numbered[i] = v // the walk has left the old one's subtree for good
			return v
		}
	}
}

func equal(a, b *ssa.Instr) bool {
	if a.Op != b.Op || a.Type != b.Type || a.Cond != b.Cond {
		return false
	}
	for i := range a.NArg {
		if a.Arg[i] != b.Arg[i] {
			return false
		}
	}
	return true
}

// passes reports whether a check cannot fail. If it can, it is known to have passed from here on.
func (s *simplifier) passes(in *ssa.Instr) bool {
	if in.Op == ssa.OpNilCheck {
		// What a pointer is offset from has been checked, or is a slice indexed within its bounds.
		if s.f.At(in.Arg[0]).Op == ssa.OpAdd || s.facts.isNonNil(in.Arg[0]) {
			return true
		}
		s.facts.setNonNil(in.Arg[0])
		return false
	}
	if in.Aux2 == 0 {
		s.canonicalize(in)
	} else {
		s.facts.narrow(in.Arg[1], 0, unboundedHigh) // a length, or an index that has been checked
	}
	if s.evaluate(in) == yes {
		return true
	}
	s.facts.learn(in.Cond, in.Arg[0], in.Arg[1])
	return false
}

func (s *simplifier) simplifyBranch(in *ssa.Instr) {
	b := &s.f.Blocks[s.block]
	if s.canonicalize(in) {
		b.Succs[0], b.Succs[1] = b.Succs[1], b.Succs[0]
	}
	switch s.evaluate(in) {
	case yes:
		s.decide(b.Succs[0])
	case no:
		s.decide(b.Succs[1])
	}
}

// decide makes the current block jump to one successor. In an irreducible graph
// that waits for the end of the walk, which could not tell what is still reached.
func (s *simplifier) decide(to ssa.BlockID) {
	s.stale = true
	if s.g.Irreducible {
		s.decided = append(s.decided, decision{s.block, to})
	} else {
		s.f.JumpTo(s.block, to)
	}
}
