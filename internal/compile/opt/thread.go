package opt

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

// landing holds, for a phi of a threaded block, its stand-ins on the two outgoing edges.
type landing [2]ssa.Value

// ThreadJumps lets a predecessor that decides a branch on a phi go straight to
// the outcome. Such branches come from && and ||, and from inlined results.
func (o *Optimizer) ThreadJumps() {
	const maxRounds = 3
	for range maxRounds {
		o.Prune()
		if !o.findThreads() {
			return
		}
		f := o.f
		o.landings = ssa.Zeroed(o.landings, len(f.Instrs))
		for _, id := range o.threads {
			for _, phi := range f.Blocks[id].Phis {
				for side := range 2 {
					o.landings[phi][side] = f.NewValue(ssa.OpPhi, f.TypeOf(phi), 0, 0)
				}
			}
		}
		o.visitThreadedUses(true)
		for _, id := range o.threads {
			o.threadBlock(id)
		}
		o.stale, o.dirty, o.again = true, true, true
	}
}

// findThreads lists and marks the blocks to thread.
func (o *Optimizer) findThreads() bool {
	f := o.f
	o.threads = o.threads[:0]
	if o.g.Irreducible {
		return false
	}
	for _, id := range o.g.Order {
		if b := &f.Blocks[id]; o.g.Nodes[id].Loop != id && isThreadable(f, b) {
			o.threads = append(o.threads, id)
		}
	}
	if len(o.threads) == 0 {
		return false
	}
	o.blockMarks = ssa.Zeroed(o.blockMarks, len(f.Blocks))
	for _, id := range o.threads {
		o.blockMarks[id] = true
	}
	o.visitThreadedUses(false)
	o.threads = slices.DeleteFunc(o.threads, func(id ssa.BlockID) bool { return !o.blockMarks[id] })
	return len(o.threads) > 0
}

func isThreadable(f *ssa.Func, b *ssa.Block) bool {
	const maxPhis = 8
	if len(b.Values) != 1 || len(b.Phis) == 0 || len(b.Phis) > maxPhis {
		return false
	}
	branch := f.At(b.Values[0])
	if branch.Op != ssa.OpIf || !slices.Contains(b.Phis, branch.Arg[0]) || !f.At(branch.Arg[1]).Op.IsFloating() {
		return false
	}
	for _, arg := range f.Args(f.At(branch.Arg[0])) {
		if compareFloating(f, branch.Cond, arg, branch.Arg[1]) != unknown || f.At(arg).Op == ssa.OpCmp {
			return true
		}
	}
	return false
}

// visitThreadedUses finds out, for each use of a marked block's phi, which way the
// branch went. It unmarks the block if that is not known; or it renames the use.
func (o *Optimizer) visitThreadedUses(rename bool) {
	f := o.f
	for _, id := range o.g.Order {
		b := &f.Blocks[id]
		for _, phi := range b.Phis {
			args := f.Args(f.At(phi))
			for i := range args {
				args[i] = o.threadedUse(args[i], b.Preds[i], id, rename)
			}
		}
		for _, v := range b.Values {
			args := f.Args(f.At(v))
			for i := range args {
				args[i] = o.threadedUse(args[i], id, 0, rename)
			}
		}
	}
}

// threadedUse handles a use of v in a block or, if to is not zero, on its edge to that one.
func (o *Optimizer) threadedUse(v ssa.Value, block, to ssa.BlockID, rename bool) ssa.Value {
	def := o.f.At(v)
	if def.Op != ssa.OpPhi || !o.blockMarks[def.Block] || block == def.Block && to == 0 {
		return v
	}
	for side, succ := range o.f.Blocks[def.Block].Succs {
		if block == def.Block && to == succ || len(o.f.Blocks[succ].Preds) == 1 && o.g.Dominates(succ, block) {
			if rename {
				return o.landings[v][side]
			}
			return v
		}
	}
	o.blockMarks[def.Block] = false
	return v
}

func (o *Optimizer) threadBlock(id ssa.BlockID) {
	f := o.f
	var pads [2]ssa.BlockID
	for side := range pads {
		pads[side] = f.SplitEdge(id, side)
		pad := &f.Blocks[pads[side]]
		for _, phi := range f.Blocks[id].Phis {
			standIn := o.landings[phi][side]
			f.At(standIn).Block = pads[side]
			f.AppendArg(f.At(standIn), phi)
			pad.Phis = append(pad.Phis, standIn)
		}
	}
	b := &f.Blocks[id]
	branch := f.At(b.Terminator())
	for i := len(b.Preds) - 1; i >= 0; i-- {
		pred, tested := b.Preds[i], f.Args(f.At(branch.Arg[0]))[i]
		from := &f.Blocks[pred]
		outcome := compareFloating(f, branch.Cond, tested, branch.Arg[1])
		switch jump := f.At(from.Terminator()); {
		case outcome != unknown:
			side := int(outcome - yes)
			from.Succs[slices.Index(from.Succs, id)] = pads[side]
			o.land(pads[side], b, i)
		case jump.Op == ssa.OpJump && f.At(tested).Op == ssa.OpCmp:
			*jump = *branch
			jump.Block, jump.Arg[0] = pred, tested
			from.Succs = append(from.Succs[:0], pads[0], pads[1])
			o.land(pads[0], b, i)
			o.land(pads[1], b, i)
		default:
			continue
		}
		f.RemovePred(id, pred)
	}
}

// land makes predecessor i of b a predecessor of one of its landing pads.
func (o *Optimizer) land(id ssa.BlockID, b *ssa.Block, i int) {
	f := o.f
	pad := &f.Blocks[id]
	pad.Preds = append(pad.Preds, b.Preds[i])
	for j, phi := range b.Phis {
		f.AppendArg(f.At(pad.Phis[j]), f.Args(f.At(phi))[i])
	}
}
