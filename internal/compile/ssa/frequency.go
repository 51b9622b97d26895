package ssa

const (
	loopTrips    = 8
	minFrequency = 1e-30
)

// Estimate guesses how often each block runs. It needs Analyze.
func (g *Graph) Estimate(f *Func) {
	for i := len(g.Order) - 1; i >= 0; i-- {
		b, n := &f.Blocks[g.Order[i]], &g.Nodes[g.Order[i]]
		n.Cold = f.At(b.Terminator()).Op != OpReturn
		for _, succ := range b.Succs {
			n.Cold = n.Cold && g.Nodes[succ].Cold
		}
		n.Cold = n.Cold || b.Cold
		for _, v := range b.Values {
			if f.At(v).Op.Has(Calls) {
				n.HasCall = true
				break
			}
		}
	}
	g.Nodes[Entry].Cold, g.Nodes[Entry].Frequency = false, 1
	for _, id := range g.Order {
		b, n := &f.Blocks[id], &g.Nodes[id]
		reachedHot := id == Entry
		for _, pred := range b.Preds {
			reachedHot = reachedHot || !g.IsBackEdge(pred, id) && !g.Nodes[pred].Cold
		}
		n.Cold = n.Cold || !reachedHot
		// No block runs more often than its loop's header, however many exits lead to it.
		around := n.Loop
		if around == id {
			around = n.Outer
		}
		if around != 0 {
			n.Frequency = min(n.Frequency, g.Nodes[around].Frequency)
		} else {
			n.Frequency = min(n.Frequency, 1)
		}
		n.Frequency = max(n.Frequency, minFrequency)
		if n.Loop == id {
			n.Frequency *= loopTrips
		}
		for i, succ := range b.Succs {
			if !g.IsBackEdge(id, succ) {
				g.Nodes[succ].Frequency += g.EdgeFrequency(f, id, i)
			}
		}
	}
}

// EdgeFrequency returns how often the edge to successor i of a block is taken.
func (g *Graph) EdgeFrequency(f *Func, from BlockID, i int) float64 {
	frequency, succs := g.Nodes[from].Frequency, f.Blocks[from].Succs
	if len(succs) != 2 {
		return frequency / float64(len(succs))
	}
	this, other := g.edgeWeight(f, from, i), g.edgeWeight(f, from, 1-i)
	return frequency * float64(this) / float64(this+other)
}

// edgeWeight returns the odds of one side of a two-way branch.
func (g *Graph) edgeWeight(f *Func, from BlockID, i int) int32 {
	b := &f.Blocks[from]
	succ := b.Succs[i]
	switch {
	case g.Nodes[succ].Cold:
		return 1
	case g.LeavesLoop(from, succ):
		return 24
	}
	weight := int32(168)
	if g.Nodes[succ].HasCall && len(f.Blocks[succ].Preds) == 1 {
		weight = 96
	}
	if in := f.At(b.Terminator()); in.Op == OpIf && in.Width != Bool && in.Cond == Eq^Cond(i) {
		weight = weight * 3 / 4 // wide values are seldom equal
	}
	return weight
}
