package escape

import (
	"math"

	"tsgo/internal/compile/ir"
)

// A term is a node's content after some dereferences; -1 gives its address. The zero term points nowhere.
type term struct{ node, derefs int32 }

// Nodes that every graph starts with.
const (
	nowhere = iota
	lent
	heap
	firstResult
	firstParam = firstResult + ir.LeakResults
)

// A node is a place that holds pointers: an allocation, a parameter, or a value with several sources.
type node struct {
	lastEdge int32
	// rank orders nodes by when they come to life. An allocation escapes if a node
	// ranked below its limit holds its address, as that outlives a turn of its loop.
	rank, limit int32
	allocation  *ir.Value
	escapes     bool
}

// An edge says that a node may hold a term.
type edge struct {
	source   term
	previous int32
	cause    int32 // the ID of an instruction
}

// A graph is reused from function to function.
type graph struct {
	isIntrinsic func(symbol string) bool

	nodes []node
	edges []edge
	terms []term // by value ID
	loops ir.Loops
	block *ir.Block
	cause int32 // for new edges

	fromHeap, fromLent, fromRoot []int32 // the fewest dereferences by which a walk has reached each node
	work                         []term
	escaped                      []int32
}

const unreached = math.MaxInt32

// analyse sets the OnStack flags of fn, and returns the leaks of its parameters and free variables.
func (g *graph) analyse(fn *ir.Func) []ir.Leak {
	leaks := make([]ir.Leak, len(fn.Type.Params())+len(fn.FreeVars))
	g.build(fn, len(leaks))

	g.fromHeap = reset(g.fromHeap, len(g.nodes))
	g.fromLent = reset(g.fromLent, len(g.nodes))
	g.walk(lent, -1, g.fromLent)
	g.escaped = append(g.escaped, heap)
	g.walkEscaped()
	for result := range min(ir.LeakResults, len(fn.Type.Results())) {
		g.fromRoot = reset(g.fromRoot, len(g.nodes))
		g.walk(int32(firstResult+result), -1, g.fromRoot)
		for i := range leaks {
			leaks[i].Results[result] = leakLevel(g.fromRoot[firstParam+i])
		}
	}
	// Nodes are in rank order, so a walk can stop where an earlier one has been.
	g.fromRoot = reset(g.fromRoot, len(g.nodes))
	for id := firstParam + len(leaks); id < len(g.nodes); id++ {
		g.walk(int32(id), g.nodes[id].rank, g.fromRoot)
	}
	g.walkEscaped()

	for i := range leaks {
		// Only the graver of the two is kept. The other follows from it, and might never settle in a recursion.
		toHeap, toLent := leakLevel(g.fromHeap[firstParam+i]), leakLevel(g.fromLent[firstParam+i])
		if toLent != 0 && (toHeap == 0 || toLent < toHeap) {
			leaks[i].Lent = toLent
		} else {
			leaks[i].Heap = toHeap
		}
	}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.allocation != nil {
			setOnStack(n.allocation, !n.escapes)
		}
	}
	return leaks
}

func setOnStack(v *ir.Value, onStack bool) {
	v.Flags &^= ir.OnStack
	if onStack {
		v.Flags |= ir.OnStack
	}
}

func reset(levels []int32, length int) []int32 {
	levels = levels[:0]
	for range length {
		levels = append(levels, unreached)
	}
	return levels
}

// leakLevel rounds down, which only overstates a leak.
func leakLevel(derefs int32) uint8 {
	if derefs == unreached {
		return 0
	}
	return uint8(1 + min(derefs, 7))
}

// walk follows what root may hold, and marks the allocations that a holder of that rank outlives.
func (g *graph) walk(root, rank int32, levels []int32) {
	for g.work = append(g.work, term{root, 0}); len(g.work) > 0; {
		at := g.work[len(g.work)-1]
		g.work = g.work[:len(g.work)-1]
		if at.derefs < 0 && root == lent {
			g.lend(at.node)
			continue
		}
		if at.derefs < 0 {
			if rank < g.nodes[at.node].limit {
				g.markEscaped(at.node)
			}
			at.derefs = 0 // who has the address has the content
		}
		if at.derefs >= levels[at.node] {
			continue
		}
		levels[at.node] = at.derefs
		for e := g.nodes[at.node].lastEdge; e != 0; e = g.edges[e].previous {
			source := g.edges[e].source
			g.work = append(g.work, term{source.node, source.derefs + at.derefs})
		}
	}
}

// lentBoxLimit is the size of the largest box that is worth copying, should the borrower want to keep it.
const lentBoxLimit = 32

// lend deals with an allocation whose address is lent.
func (g *graph) lend(id int32) {
	if v := g.nodes[id].allocation; v.Op == ir.OpMakeInterface && v.Of.Size() <= lentBoxLimit {
		g.escaped = append(g.escaped, id) // for its content alone
	} else {
		g.markEscaped(id)
	}
}

func (g *graph) markEscaped(id int32) {
	if n := &g.nodes[id]; !n.escapes {
		n.escapes = true
		g.escaped = append(g.escaped, id)
	}
}

// walkEscaped takes each allocation that has escaped as part of the heap.
func (g *graph) walkEscaped() {
	for len(g.escaped) > 0 {
		id := g.escaped[len(g.escaped)-1]
		g.escaped = g.escaped[:len(g.escaped)-1]
		g.walk(id, -1, g.fromHeap)
	}
}

// newNode adds a node of the current block. Its phis rank before its other values.
func (g *graph) newNode(isPhi bool) int32 {
	rank := 2*g.block.ID + 1
	if isPhi {
		rank--
	}
	g.nodes = append(g.nodes, node{rank: rank})
	return int32(len(g.nodes) - 1)
}

// allocate adds a node for what v allocates, and returns its address.
func (g *graph) allocate(v *ir.Value, fitsFrame bool) term {
	id := g.newNode(false)
	n := &g.nodes[id]
	n.allocation = v
	if header := g.loops.Header[g.block.ID]; header != 0 {
		n.limit = 2*header + 1
		if g.loops.Irreducible {
			n.limit = math.MaxInt32
		}
	}
	if !fitsFrame {
		g.markEscaped(id)
	}
	return term{id, -1}
}

func (g *graph) connect(holder int32, source term) {
	if source.node != nowhere {
		g.edges = append(g.edges, edge{source, g.nodes[holder].lastEdge, g.cause})
		g.nodes[holder].lastEdge = int32(len(g.edges) - 1)
	}
}

func (t term) deref(times int32) term { return term{t.node, t.derefs + times} }
