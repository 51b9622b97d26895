package opt

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

const (
	maxUnrolledTrips = 16
	maxUnrolledSize  = 100 // instructions, in all the copies of one loop
	maxUnrolledDepth = 2
)

// Unroll replaces small loops that run a known, small number of times by copies of their
// bodies, in which the counter is a constant.
func (o *Optimizer) Unroll() {
	for range maxUnrolledDepth {
		if o.Prune(); !o.g.HasLoops || o.g.Irreducible {
			return
		}
		changed := false
		for _, id := range o.g.Order {
			if o.g.Nodes[id].Loop != id {
				continue
			}
			if loop := o.shortLoopAt(id); loop != nil {
				loop.unroll()
				changed = true
			}
		}
		if !changed {
			return
		}
		o.stale = true
		o.Simplify()
		o.MergeBlocks()
	}
}

// shortLoop is an innermost loop that only its header leaves. So code after it uses only the header's values.
type shortLoop struct {
	f                           *ssa.Func
	header, entry, latch, after ssa.BlockID
	blocks                      []ssa.BlockID // in reverse postorder
	trips                       int
}

// loopEdges returns the blocks before and at the end of a loop, if it has just one of each.
func (o *Optimizer) loopEdges(header ssa.BlockID) (entry, latch ssa.BlockID, ok bool) {
	preds := o.f.Blocks[header].Preds
	if len(preds) != 2 {
		return 0, 0, false
	}
	entry, latch = preds[0], preds[1]
	if o.isDirectlyIn(entry, header) {
		entry, latch = latch, entry
	}
	return entry, latch, o.isDirectlyIn(latch, header) && !o.isDirectlyIn(entry, header)
}

// isDirectlyIn reports whether loop is the innermost around a block, which may be newer than the graph.
func (o *Optimizer) isDirectlyIn(id, loop ssa.BlockID) bool {
	return int(id) < len(o.g.Nodes) && o.g.Nodes[id].Loop == loop
}

// incoming returns the argument of a phi on the edge from pred.
func incoming(f *ssa.Func, phi ssa.Value, pred ssa.BlockID) *ssa.Value {
	in := f.At(phi)
	return &f.Args(in)[f.Blocks[in.Block].PredIndex(pred)]
}

func (o *Optimizer) shortLoopAt(header ssa.BlockID) *shortLoop {
	f, b := o.f, &o.f.Blocks[header]
	entry, latch, ok := o.loopEdges(header)
	test := f.At(b.Terminator())
	if !ok || test.Op != ssa.OpIf || o.isDirectlyIn(b.Succs[0], header) == o.isDirectlyIn(b.Succs[1], header) {
		return nil
	}
	stays, after := test.Cond, b.Succs[1]
	if o.isDirectlyIn(after, header) {
		stays, after = stays.Negate(), b.Succs[0]
	}
	counter, limit := test.Arg[0], test.Arg[1]
	if f.At(counter).Op == ssa.OpConst {
		stays, counter, limit = stays.Swap(), limit, counter
	}
	if test.Width > ssa.I64 || !slices.Contains(b.Phis, counter) || f.At(limit).Op != ssa.OpConst || o.g.InLoop(after, header) {
		return nil
	}
	value, step := *incoming(f, counter, entry), stepOf(f, counter, f.At(*incoming(f, counter, latch)))
	if f.At(value).Op != ssa.OpConst || step == 0 {
		return nil
	}
	loop := &shortLoop{f: f, header: header, entry: entry, latch: latch, after: after}
	for ; compareConstants(stays, f.At(value), f.At(limit)); loop.trips++ {
		if loop.trips == maxUnrolledTrips {
			return nil
		}
		value = f.Const(f.TypeOf(value), f.At(value).Int64()+int64(step))
	}
	if !o.gatherBlocks(loop) {
		return nil
	}
	return loop
}

// gatherBlocks lists the loop's blocks, and reports whether they are fit to be copied.
func (o *Optimizer) gatherBlocks(loop *shortLoop) bool {
	f, size := o.f, 0
	loop.blocks = append(loop.blocks, loop.header)
	for i := 0; i < len(loop.blocks); i++ {
		b := &f.Blocks[loop.blocks[i]]
		for _, v := range b.Values {
			if in := f.At(v); in.Op.Has(ssa.Calls) {
				return false
			} else if !isFree(f, in) && in.Op != ssa.OpJump {
				size++
			}
		}
		if (size-1)*max(loop.trips, 1) > maxUnrolledSize {
			return false
		}
		for _, succ := range b.Succs {
			switch {
			case i == 0 && succ == loop.after:
			case !o.isDirectlyIn(succ, loop.header):
				return false
			case !slices.Contains(loop.blocks, succ):
				loop.blocks = append(loop.blocks, succ)
			}
		}
	}
	slices.SortFunc(loop.blocks, func(a, b ssa.BlockID) int { return int(o.g.Nodes[a].Index - o.g.Nodes[b].Index) })
	return true
}

func (l *shortLoop) unroll() {
	for range l.trips {
		l.peel()
	}
	l.f.JumpTo(l.header, l.after)
}

// peel puts a copy of the loop's next trip before it.
func (l *shortLoop) peel() {
	f := l.f
	c := copier{f: f, values: map[ssa.Value]ssa.Value{}, blocks: map[ssa.BlockID]ssa.BlockID{}}
	for _, phi := range f.Blocks[l.header].Phis {
		c.values[phi] = *incoming(f, phi, l.entry)
	}
	for _, id := range l.blocks {
		c.blocks[id] = f.NewBlock()
	}
	for _, id := range l.blocks {
		from, to := &f.Blocks[id], &f.Blocks[c.blocks[id]]
		to.Cold, to.Table = from.Cold, append(to.Table, from.Table...)
		if id != l.header {
			for _, pred := range from.Preds {
				to.Preds = append(to.Preds, c.blocks[pred])
			}
			to.Phis = c.appendCopies(to.Phis, from.Phis)
		}
		to.Values = c.appendCopies(to.Values, from.Values)
		for _, succ := range from.Succs {
			if succ == l.header {
				to.Succs = append(to.Succs, succ)
			} else if succ != l.after {
				to.Succs = append(to.Succs, c.blocks[succ])
			}
		}
	}
	first, last := c.blocks[l.header], c.blocks[l.latch]
	test := f.At(f.Blocks[first].Terminator())
	test.Op, test.NArg = ssa.OpJump, 0

	for _, phi := range f.Blocks[l.header].Phis {
		*incoming(f, phi, l.entry) = c.copyOf(*incoming(f, phi, l.latch))
	}
	succs, header := f.Blocks[l.entry].Succs, &f.Blocks[l.header]
	succs[slices.Index(succs, l.header)] = first
	f.Blocks[first].Preds = append(f.Blocks[first].Preds, l.entry)
	header.Preds[header.PredIndex(l.entry)], l.entry = last, last
}

// copier copies instructions, each after those that it uses.
type copier struct {
	f      *ssa.Func
	values map[ssa.Value]ssa.Value
	blocks map[ssa.BlockID]ssa.BlockID
}

func (c *copier) copyOf(v ssa.Value) ssa.Value {
	if copied, ok := c.values[v]; ok {
		return copied
	}
	return v
}

func (c *copier) appendCopies(list, values []ssa.Value) []ssa.Value {
	for _, v := range values {
		copied := c.f.Clone(v, c.blocks[c.f.At(v).Block])
		args := c.f.Args(c.f.At(copied))
		for i, arg := range args {
			args[i] = c.copyOf(arg)
		}
		c.values[v] = copied
		list = append(list, copied)
	}
	return list
}
