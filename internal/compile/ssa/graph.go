package ssa

// Graph holds facts about a function's control flow. They stay true until an edge changes.
type Graph struct {
	Order       []BlockID // the reachable blocks, in reverse postorder; the entry is first
	Nodes       []Node    // by block
	HasLoops    bool      // there is a cycle, whether or not it has a header
	Irreducible bool      // some cycle can be entered at two places

	stack    []visit
	work     []BlockID
	searches int32
}

// Node holds the facts about one block. A loop is named by its header.
type Node struct {
	Index     int32   // 1 + the place in Order; zero if unreachable
	Dominator BlockID // immediate; zero for the entries and what both of them reach
	Loop      BlockID // the innermost loop that contains the block, or zero
	Outer     BlockID // of a header: the enclosing loop
	Depth     int32   // how many loops contain the block

	// Estimate sets these.
	Cold      bool
	HasCall   bool
	Frequency float64 // runs per call of the function

	search            int32 // the last search for a common dominator that passed it
	first, size, next int32 // the block's range in a preorder of the dominator tree
}

type visit struct {
	block BlockID
	left  int32 // successors still to visit
}

// Analyze computes the order, dominators and loops of f.
func (g *Graph) Analyze(f *Func) {
	g.Sort(f)
	g.findDominators(f)
	if g.HasLoops {
		g.findLoops(f)
	}
}

// Sort computes only the order. It also empties the blocks that are unreachable.
func (g *Graph) Sort(f *Func) {
	g.Nodes = Zeroed(g.Nodes, len(f.Blocks))
	g.Order = g.Order[:0]
	g.HasLoops, g.Irreducible, g.searches = false, false, 0
	if f.Recover != 0 {
		g.search(f, f.Recover)
	}
	g.search(f, Entry)
	order := g.Order
	for i, j := 0, len(order)-1; i < j; i, j = i+1, j-1 {
		order[i], order[j] = order[j], order[i]
	}
	for i, id := range order {
		g.Nodes[id].Index = int32(i + 1)
	}
	for id := range f.Blocks {
		if g.Nodes[id].Index == 0 && len(f.Blocks[id].Values) > 0 {
			f.RemoveBlock(BlockID(id))
		}
	}
}

// search appends a postorder, such that its reverse has first successors first.
func (g *Graph) search(f *Func, root BlockID) {
	const open, closed = -1, -2
	stack := append(g.stack[:0], visit{root, int32(len(f.Blocks[root].Succs))})
	g.Nodes[root].Index = open
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.left == 0 {
			g.Nodes[top.block].Index = closed
			g.Order = append(g.Order, top.block)
			stack = stack[:len(stack)-1]
			continue
		}
		top.left--
		succ := f.Blocks[top.block].Succs[top.left]
		switch g.Nodes[succ].Index {
		case 0:
			g.Nodes[succ].Index = open
			stack = append(stack, visit{succ, int32(len(f.Blocks[succ].Succs))})
		case open:
			g.HasLoops = true
		}
	}
	g.stack = stack
}

// IsBackEdge reports whether an edge goes against the order.
func (g *Graph) IsBackEdge(from, to BlockID) bool { return g.Nodes[from].Index >= g.Nodes[to].Index }

// Dominates reports whether every path to b passes a. A block dominates itself.
func (g *Graph) Dominates(a, b BlockID) bool {
	n := &g.Nodes[a]
	return uint32(g.Nodes[b].first-n.first) < uint32(n.size)
}

// commonDominator returns the nearest block that dominates both a and b. Blocks that the
// same search has passed are known to lie under a, which keeps a large join linear.
func (g *Graph) commonDominator(a, b BlockID, search int32) BlockID {
	for a != b && g.Nodes[b].search != search {
		if g.Nodes[a].Index > g.Nodes[b].Index {
			a = g.Nodes[a].Dominator
		} else {
			g.Nodes[b].search = search
			b = g.Nodes[b].Dominator
		}
	}
	return a
}

func (g *Graph) findDominators(f *Func) {
	// Back edges to a dominator change nothing, so one pass is nearly always enough.
	g.narrowDominators(f, false)
	g.numberTree()
	if !g.HasLoops {
		return
	}
	for _, id := range g.Order {
		for _, succ := range f.Blocks[id].Succs {
			if g.IsBackEdge(id, succ) && !g.Dominates(succ, id) {
				g.Irreducible = true
			}
		}
	}
	if g.Irreducible {
		for g.narrowDominators(f, true) {
		}
		g.numberTree()
	}
}

func (g *Graph) narrowDominators(f *Func, backEdges bool) (changed bool) {
	for _, id := range g.Order {
		dominator, found := BlockID(0), false
		g.searches++
		for _, pred := range f.Blocks[id].Preds {
			if !backEdges && g.IsBackEdge(pred, id) {
				continue
			}
			if found {
				pred = g.commonDominator(dominator, pred, g.searches)
			}
			dominator, found = pred, true
		}
		changed = changed || g.Nodes[id].Dominator != dominator
		g.Nodes[id].Dominator = dominator
	}
	return changed
}

func (g *Graph) numberTree() {
	for i := range g.Nodes {
		g.Nodes[i].size = 1
	}
	for i := len(g.Order) - 1; i >= 0; i-- {
		n := &g.Nodes[g.Order[i]]
		g.Nodes[n.Dominator].size += n.size
	}
	g.Nodes[0].next = 1
	for _, id := range g.Order {
		n := &g.Nodes[id]
		parent := &g.Nodes[n.Dominator]
		n.first, n.next = parent.next, parent.next+1
		parent.next += n.size
	}
}

// TreeOrder returns the blocks in a preorder of the dominator tree in which
// every block follows its forward predecessors. It reuses the storage of order.
func (g *Graph) TreeOrder(order []BlockID) []BlockID {
	order = Zeroed(order, len(g.Order))
	for _, id := range g.Order {
		order[g.Nodes[id].first-1] = id
	}
	return order
}

// findLoops walks back from each header's back edges, inner loops first.
func (g *Graph) findLoops(f *Func) {
	for i := len(g.Order) - 1; i >= 0; i-- {
		header := g.Order[i]
		work := g.work[:0]
		for _, pred := range f.Blocks[header].Preds {
			if g.Dominates(header, pred) {
				work = append(work, pred)
				g.Nodes[header].Loop = header
			}
		}
		for len(work) > 0 {
			id := work[len(work)-1]
			work = work[:len(work)-1]
			if g.Nodes[id].Loop == 0 {
				g.Nodes[id].Loop = header
			} else {
				for id = g.Nodes[id].Loop; g.Nodes[id].Outer != 0; {
					id = g.Nodes[id].Outer
				}
				if id == header {
					continue
				}
				g.Nodes[id].Outer = header
			}
			work = append(work, f.Blocks[id].Preds...)
		}
		g.work = work
	}
	for _, id := range g.Order {
		if n := &g.Nodes[id]; n.Loop == id {
			n.Depth = g.Nodes[n.Outer].Depth + 1
		} else {
			n.Depth = g.Nodes[n.Loop].Depth
		}
	}
}

// InLoop reports whether the loop with the given header contains the block.
func (g *Graph) InLoop(block, header BlockID) bool {
	loop, depth := g.Nodes[block].Loop, g.Nodes[header].Depth
	for g.Nodes[loop].Depth > depth {
		loop = g.Nodes[loop].Outer
	}
	return loop == header
}

// LeavesLoop reports whether an edge leaves the innermost loop of its source.
func (g *Graph) LeavesLoop(from, to BlockID) bool {
	loop := g.Nodes[from].Loop
	return loop != 0 && !g.InLoop(to, loop)
}
