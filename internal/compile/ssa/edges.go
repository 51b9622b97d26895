package ssa

import "slices"

// AddEdge adds an edge. The caller adds an argument to each phi of to.
func (f *Func) AddEdge(from, to BlockID) {
	f.Blocks[from].Succs = append(f.Blocks[from].Succs, to)
	f.Blocks[to].Preds = append(f.Blocks[to].Preds, from)
}

// PredIndex returns the place of pred in b.Preds, or -1.
func (b *Block) PredIndex(pred BlockID) int { return slices.Index(b.Preds, pred) }

// RemovePred forgets that from leads to the block to, along with its phi
// arguments. The last predecessor takes its place. The caller updates from.Succs.
func (f *Func) RemovePred(to, from BlockID) {
	b := &f.Blocks[to]
	i, last := b.PredIndex(from), len(b.Preds)-1
	b.Preds[i] = b.Preds[last]
	b.Preds = b.Preds[:last]
	for _, phi := range b.Phis {
		if in := f.At(phi); in.Op == OpPhi {
			args := f.Args(in)
			args[i] = args[last]
			in.Arg[1]--
		}
	}
}

// JumpTo replaces the terminator of a block by a jump to one of its successors.
func (f *Func) JumpTo(from, to BlockID) {
	b := &f.Blocks[from]
	for _, succ := range b.Succs {
		if succ != to {
			f.RemovePred(succ, from)
		}
	}
	b.Succs = append(b.Succs[:0], to)
	in := f.At(b.Terminator())
	in.Op, in.NArg = OpJump, 0
}

// NewJump adds a block that holds only a jump, and has no edges yet.
func (f *Func) NewJump(pos Pos) BlockID {
	id := f.NewBlock()
	jump := f.NewValue(OpJump, Void, 0, 0)
	f.At(jump).Block, f.At(jump).Pos = id, pos
	f.Blocks[id].Values = append(f.Blocks[id].Values, jump)
	return id
}

// SplitEdge puts a new block on the edge to successor i of from.
func (f *Func) SplitEdge(from BlockID, i int) BlockID {
	id := f.NewJump(f.At(f.Blocks[from].Terminator()).Pos)
	to := f.Blocks[from].Succs[i]
	f.Blocks[from].Succs[i] = id
	f.Blocks[to].Preds[f.Blocks[to].PredIndex(from)] = id
	b := &f.Blocks[id]
	b.Preds, b.Succs = append(b.Preds, from), append(b.Succs, to)
	return id
}

// RemoveBlock empties a block that nothing reachable leads to.
func (f *Func) RemoveBlock(id BlockID) {
	for _, succ := range f.Blocks[id].Succs {
		if f.Blocks[succ].PredIndex(id) >= 0 {
			f.RemovePred(succ, id)
		}
	}
	f.Blocks[id].empty()
}

// InsertBeforeEnd puts v in a block, just before the terminator.
func (f *Func) InsertBeforeEnd(id BlockID, v Value) {
	b := &f.Blocks[id]
	b.Values = append(b.Values, b.Terminator())
	b.Values[len(b.Values)-2] = v
	f.At(v).Block = id
}
