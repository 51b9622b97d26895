package machine

import "tsgo/internal/compile/ssa"

// Rules is an architecture's part of instruction selection.
type Rules interface {
	// ClearsUpperBits reports whether the code for v leaves zeros above its width.
	ClearsUpperBits(v ssa.Value) bool
	// SelectInstr rewrites one instruction in place. It may add up to four constants.
	SelectInstr(v ssa.Value, in *ssa.Instr)
	// IsCostly reports whether a loop had better keep a constant in a register than make it for user.
	IsCostly(user, constant *ssa.Instr) bool
}

// Selector applies rules to a function. It goes backwards, so that an instruction absorbs
// its operands before they are looked at themselves, and removes what is then unused.
type Selector struct {
	F     *ssa.Func
	Graph *ssa.Graph

	rules  Rules
	values []selection
	pinned []pin
	loops  []bool // by header: the loop has a hot call
}

type selection struct {
	uses      int32
	addresses int32     // how many of the uses are as the address of a load or store
	epoch     int32     // changes at each write to memory and each block
	same      ssa.Value // a value whose register already holds this one
	pin       int32     // 1 + the index of this constant's latest copy in pinned
}

// pin is a constant given a definition before a loop, so that it can stay in a register.
type pin struct {
	loop ssa.BlockID
	copy ssa.Value
}

// Run selects the instructions of fn.
func (s *Selector) Run(fn *Function, rules Rules) {
	f, g := fn.Func, &fn.Graph
	s.F, s.Graph, s.rules = f, g, rules
	s.values = ssa.Zeroed(s.values, len(f.Instrs))
	s.countUses()
	for i := len(g.Order) - 1; i >= 0; i-- {
		s.selectBlock(&f.Blocks[g.Order[i]])
	}
	if g.HasLoops {
		s.pinConstants()
	}
}

// Uses returns how many uses v has.
func (s *Selector) Uses(v ssa.Value) int32 { return s.values[v].uses }

// SeeSameMemory reports whether two instructions are in one block with no write between them.
func (s *Selector) SeeSameMemory(a, b ssa.Value) bool { return s.values[a].epoch == s.values[b].epoch }

// SetArgs replaces the first two arguments by values that the old ones may depend on.
func (s *Selector) SetArgs(in *ssa.Instr, x, y ssa.Value) {
	s.values[y].uses++ // it must survive the first replacement
	s.SetArg(in, 0, x)
	s.SetArg(in, 1, y)
	s.values[y].uses--
}

// countUses also bypasses the conversions that need no code.
func (s *Selector) countUses() {
	f, epoch := s.F, int32(0)
	for _, id := range s.Graph.Order {
		epoch++
		for _, v := range f.Blocks[id].Values {
			in := f.At(v)
			if in.Op == ssa.OpTrunc || in.Op == ssa.OpCopy || in.Op == ssa.OpZeroExt && s.rules.ClearsUpperBits(in.Arg[0]) {
				s.values[v].same, in.NArg = s.resolve(in.Arg[0]), 0
				continue
			}
			s.useArgs(in)
			s.values[v].epoch = epoch
			if in.Op.Has(ssa.Writes) {
				epoch++
			}
			if in.Op >= ssa.OpLoad && in.Op <= ssa.OpStorePtr || in.Op == ssa.OpNilCheck {
				s.values[in.Arg[0]].addresses++
			}
		}
	}
	for _, id := range s.Graph.Order {
		for _, phi := range f.Blocks[id].Phis {
			s.useArgs(f.At(phi))
		}
	}
}

func (s *Selector) resolve(v ssa.Value) ssa.Value {
	if same := s.values[v].same; same != 0 {
		return same
	}
	return v
}

func (s *Selector) useArgs(in *ssa.Instr) {
	args := s.F.Args(in)
	for i, arg := range args {
		args[i] = s.resolve(arg)
		s.values[args[i]].uses++
	}
}

// SetArg replaces or appends an argument, keeping the use counts right.
func (s *Selector) SetArg(in *ssa.Instr, i uint8, v ssa.Value) {
	for int(v) >= len(s.values) {
		s.values = append(s.values, selection{})
	}
	s.values[v].uses++
	if i < in.NArg {
		s.Drop(in.Arg[i])
	} else {
		in.NArg = i + 1
	}
	in.Arg[i] = v
}

// Drop removes one use of v, and if that was the last, v's own uses.
func (s *Selector) Drop(v ssa.Value) {
	s.values[v].uses--
	if in := s.F.At(v); s.values[v].uses == 0 && removable(in.Op) {
		args := in.Arg[:in.NArg]
		in.NArg = 0
		for _, arg := range args {
			s.Drop(arg)
		}
	}
}

func removable(op ssa.Op) bool {
	return op.Has(ssa.Pure) || op == ssa.OpLoad || op == ssa.OpCopy
}

func (s *Selector) selectBlock(b *ssa.Block) {
	f, kept := s.F, len(b.Values)
	checks := false
	for i := len(b.Values) - 1; i >= 0; i-- {
		v := b.Values[i]
		f.Reserve(4)
		in := f.At(v)
		if s.values[v].uses == 0 && removable(in.Op) {
			continue
		}
		s.rules.SelectInstr(v, in)
		checks = checks || in.Op == ssa.OpNilCheck
		kept--
		b.Values[kept] = v
	}
	b.Values = b.Values[:copy(b.Values, b.Values[kept:])]
	if checks {
		s.foldNilChecks(b)
	}
}

// pinConstants lets loops without calls keep the constants that are costly to make.
func (s *Selector) pinConstants() {
	f, g := s.F, s.Graph
	s.pinned = s.pinned[:0]
	s.loops = ssa.Zeroed(s.loops, len(f.Blocks))
	for _, id := range g.Order {
		if n := &g.Nodes[id]; n.HasCall && !n.Cold {
			s.loops[n.Loop] = true
		}
	}
	for _, id := range g.Order {
		n := &g.Nodes[id]
		if n.Loop == 0 || n.Cold || s.loops[n.Loop] || g.Nodes[n.Loop].Dominator == 0 {
			continue
		}
		for _, v := range f.Blocks[id].Values {
			f.Reserve(4)
			in := f.At(v)
			if in.Op.HasList() {
				continue
			}
			for i, arg := range in.Arg[:in.NArg] {
				def := f.At(arg)
				if def.Block == 0 && def.Op != ssa.OpSlotAddr && in.Inline>>uint32(i)&1 == 0 && s.rules.IsCostly(in, def) {
					in.Arg[i] = s.pinBefore(n.Loop, arg)
				}
			}
		}
	}
}

func (s *Selector) pinBefore(loop ssa.BlockID, constant ssa.Value) ssa.Value {
	if i := s.values[constant].pin; i != 0 && s.pinned[i-1].loop == loop {
		return s.pinned[i-1].copy
	}
	f := s.F
	v := f.NewValue(ssa.OpConst, ssa.Void, 0, 0)
	*f.At(v) = *f.At(constant)
	f.InsertBeforeEnd(s.Graph.Nodes[loop].Dominator, v)
	s.pinned = append(s.pinned, pin{loop, v})
	s.values[constant].pin = int32(len(s.pinned))
	return v
}

// DropMask removes from a bit count an "and" that keeps all the bits that the processor looks at.
func (s *Selector) DropMask(in *ssa.Instr, needed int32) {
	if count := s.F.At(in.Arg[1]); count.Op == ssa.OpAnd {
		if mask := s.F.At(count.Arg[1]); mask.Op == ssa.OpConst && mask.Aux&needed == needed {
			s.SetArg(in, 1, count.Arg[0])
		}
	}
}
