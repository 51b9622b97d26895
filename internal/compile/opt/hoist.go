package opt

import "tsgo/internal/compile/ssa"

// Hoist moves invariant work out of loops that make no calls.
// Across a call, keeping a value costs about as much as computing it again.
func (o *Optimizer) Hoist() {
	o.Prune()
	if !o.g.HasLoops || o.g.Irreducible {
		return
	}
	o.addPreheaders()
	o.findSlotUses()
	o.findLoopEffects()
	f, g := o.f, o.g
	g.Estimate(f)
	for _, id := range g.Order {
		n := &g.Nodes[id]
		if n.Loop == 0 || n.Cold || o.loops[n.Loop].calls || 3*n.Frequency < g.Nodes[n.Loop].Frequency || !o.hasPreheader(n.Loop) {
			continue
		}
		b := &f.Blocks[id]
		certain := id == n.Loop // whatever comes next runs as soon as the loop is entered
		for _, v := range b.Values {
			if in := f.At(v); o.canHoist(in, n.Loop, certain) {
				o.hoist(v, n.Loop)
			} else if in.Op.Has(ssa.Writes | ssa.Faults) {
				certain = false
			}
		}
	}
	for _, id := range g.Order {
		b := &f.Blocks[id]
		kept := b.Values[:0]
		for _, v := range b.Values {
			if f.At(v).Block == id {
				kept = append(kept, v)
			}
		}
		b.Values = kept
	}
}

// addPreheaders gives each loop with a single entry a block that leads only to it.
func (o *Optimizer) addPreheaders() {
	f, g := o.f, o.g
	for _, id := range g.Order {
		if before := g.Nodes[id].Dominator; g.Nodes[id].Loop == id && len(f.Blocks[before].Succs) > 1 && o.entries(id) == 1 {
			for i, succ := range f.Blocks[before].Succs {
				if succ == id {
					f.SplitEdge(before, i)
					o.stale = true
				}
			}
		}
	}
	o.Analyze()
}

func (o *Optimizer) entries(header ssa.BlockID) int {
	count := 0
	for _, pred := range o.f.Blocks[header].Preds {
		if int(pred) >= len(o.g.Nodes) || !o.g.Dominates(header, pred) {
			count++
		}
	}
	return count
}

func (o *Optimizer) hasPreheader(header ssa.BlockID) bool {
	succs := o.f.Blocks[o.g.Nodes[header].Dominator].Succs
	return len(succs) == 1 && succs[0] == header
}

// isFree reports whether an instruction usually becomes part of those that use it.
func isFree(f *ssa.Func, in *ssa.Instr) bool {
	switch in.Op {
	case ssa.OpTrunc:
		return true
	case ssa.OpAdd:
		return f.At(in.Arg[1]).Op == ssa.OpConst
	case ssa.OpShl:
		return f.At(in.Arg[1]).Op == ssa.OpConst && f.At(in.Arg[1]).Aux <= 3
	}
	return false
}

// isInvariant reports whether v is defined outside the loop, or follows freely from what is.
func (o *Optimizer) isInvariant(v ssa.Value, loop ssa.BlockID) bool {
	in := o.f.At(v)
	for in.Block != 0 && o.g.InLoop(in.Block, loop) {
		if !isFree(o.f, in) {
			return false
		}
		in = o.f.At(in.Arg[0])
	}
	return true
}

func (o *Optimizer) canHoist(in *ssa.Instr, loop ssa.BlockID, certain bool) bool {
	switch {
	case in.Op == ssa.OpLoad:
		l := o.locate(in.Arg[0], in.Aux, in.Type.Size())
		if o.loops[loop].mayWrite(&l) || !certain && (l.region != global || l.base != 0) {
			return false
		}
	case in.Op == ssa.OpNilCheck || in.Op == ssa.OpCheck || in.Op.Has(ssa.Guarded):
		if !certain {
			return false
		}
	case !in.Op.Has(ssa.Pure) || isFree(o.f, in) || in.Type == ssa.Ptr && !certain:
		return false
	}
	for _, arg := range in.Arg[:in.NArg] {
		// The address of a slot may not be taken before the slot is defined.
		if !o.isInvariant(arg, loop) || o.f.At(arg).Op == ssa.OpSlotAddr && in.Op != ssa.OpLoad {
			return false
		}
	}
	return true
}

func (o *Optimizer) hoist(v ssa.Value, loop ssa.BlockID) {
	in := o.f.At(v)
	for _, arg := range in.Arg[:in.NArg] {
		if block := o.f.At(arg).Block; block != 0 && o.g.InLoop(block, loop) {
			o.hoist(arg, loop)
		}
	}
	o.f.InsertBeforeEnd(o.g.Nodes[loop].Dominator, v)
}
