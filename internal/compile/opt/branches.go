package opt

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

// MergeBlocks joins straight-line blocks and removes empty ones.
func (o *Optimizer) MergeBlocks() {
	o.Prune()
	f := o.f
	for _, id := range o.g.Order {
		o.absorbSuccessors(id)
	}
	for _, id := range o.g.Order {
		b := &f.Blocks[id]
		if len(b.Values) != 1 || len(b.Preds) != 1 || b.Cold || f.At(b.Terminator()).Op != ssa.OpJump {
			continue
		}
		// The block before a loop stays, as the place for what moves out of it.
		pred, succ := b.Preds[0], b.Succs[0]
		entersLoop := o.g.Nodes[succ].Loop == succ && !o.g.Dominates(succ, id)
		if to := &f.Blocks[succ]; !entersLoop && succ != id && !slices.Contains(f.Blocks[pred].Succs, succ) {
			succs := f.Blocks[pred].Succs
			succs[slices.Index(succs, id)] = succ
			to.Preds[to.PredIndex(id)] = pred
			f.RemoveBlock(id)
			o.stale = true
		}
	}
}

// absorbSuccessors appends to a block those that only its jump leads to.
func (o *Optimizer) absorbSuccessors(id ssa.BlockID) {
	f := o.f
	b := &f.Blocks[id]
	for len(b.Succs) == 1 && len(f.Blocks[b.Succs[0]].Preds) == 1 && len(f.Blocks[b.Succs[0]].Phis) == 0 {
		nextID := b.Succs[0]
		next := &f.Blocks[nextID]
		for _, v := range next.Values {
			f.At(v).Block = id
		}
		b.Values = append(b.Values[:len(b.Values)-1], next.Values...)
		b.Succs, b.Table = append(b.Succs[:0], next.Succs...), append(b.Table[:0], next.Table...)
		b.Cold = b.Cold || next.Cold
		for _, succ := range next.Succs {
			to := &f.Blocks[succ]
			to.Preds[to.PredIndex(nextID)] = id
		}
		next.Succs = next.Succs[:0]
		f.RemoveBlock(nextID)
		o.stale = true
	}
}

const (
	maxSpeculated = 2 // instructions on each side of a branch
	maxSelects    = 2
)

// ConvertBranches replaces branches around a few cheap instructions by selects.
func (o *Optimizer) ConvertBranches() {
	o.Prune()
	f, order := o.f, o.g.Order
	for i := len(order) - 1; i >= 0; i-- {
		id := order[i]
		b := &f.Blocks[id]
		if len(b.Succs) != 2 || f.At(b.Terminator()).Op != ssa.OpIf {
			continue
		}
		yes, yesJoin := o.side(id, b.Succs[0])
		no, noJoin := o.side(id, b.Succs[1])
		if yesJoin == noJoin && yesJoin != id && o.worthSelecting(yesJoin, yes, no) {
			o.convert(id, yesJoin, yes, no)
		}
	}
}

// side follows one side of a branch through a cheap block, if it starts with one.
// It returns the block from which that side reaches the next, and the next.
func (o *Optimizer) side(branch, succ ssa.BlockID) (last, join ssa.BlockID) {
	f := o.f
	b := &f.Blocks[succ]
	if len(b.Preds) != 1 || len(b.Succs) != 1 || len(b.Phis) > 0 || b.Cold || len(b.Values) > maxSpeculated+1 {
		return branch, succ
	}
	for _, v := range b.Values[:len(b.Values)-1] {
		// A pointer must not be made where it may lie outside its object.
		if in := f.At(v); !in.Op.Has(ssa.Pure) || in.Op.Has(ssa.Guarded) || in.Type >= ssa.Ptr {
			return branch, succ
		}
	}
	return succ, b.Succs[0]
}

func (o *Optimizer) worthSelecting(join, yes, no ssa.BlockID) bool {
	f := o.f
	b := &f.Blocks[join]
	i, j, selects := b.PredIndex(yes), b.PredIndex(no), 0
	for _, phi := range b.Phis {
		if args := f.Args(f.At(phi)); args[i] != args[j] {
			if selects++; f.TypeOf(phi).IsFloat() {
				return false
			}
		}
	}
	return selects <= maxSelects
}

func (o *Optimizer) convert(id, join, yes, no ssa.BlockID) {
	f := o.f
	b, to := &f.Blocks[id], &f.Blocks[join]
	for _, side := range [2]ssa.BlockID{yes, no} {
		if values := f.Blocks[side].Values; side != id {
			for _, v := range values[:len(values)-1] {
				f.InsertBeforeEnd(id, v)
			}
		}
	}
	i, j := to.PredIndex(yes), to.PredIndex(no)
	for _, phi := range to.Phis {
		if args := f.Args(f.At(phi)); args[i] != args[j] {
			v := f.NewValue(ssa.OpSelect, ssa.Void, 0, 0)
			in := f.At(v)
			*in = *f.At(b.Terminator())
			in.Op, in.Type, in.NArg, in.Arg[2], in.Arg[3] = ssa.OpSelect, f.TypeOf(phi), 4, args[i], args[j]
			f.InsertBeforeEnd(id, v)
			args[i] = v
		}
	}
	f.RemovePred(join, no)
	to.Preds[to.PredIndex(yes)] = id
	b.Succs = append(b.Succs[:0], join)
	jump := f.At(b.Terminator())
	jump.Op, jump.NArg = ssa.OpJump, 0
	o.stale, o.dirty, o.again = true, true, true
}
