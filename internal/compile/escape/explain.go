package escape

import "tsgo/internal/compile/ir"

// A Place is something that holds pointers. The zero Place is a value without a name.
type Place struct {
	Kind       PlaceKind
	Index      int // of the result, or among the parameters and then the free variables
	Allocation *ir.Value
}

// PlaceKind says which of a Place's fields counts.
type PlaceKind uint8

// The kinds of places.
const (
	Temporary PlaceKind = iota
	Heap
	Result
	Param
	Allocation
)

// A Flow is an instruction's putting into one place what another holds, after some dereferences; -1 is its address.
type Flow struct {
	From, To Place
	Derefs   int
	By       *ir.Value
}

// A Cause says what, at the end of its flows, sends an allocation to the heap.
type Cause uint8

// The causes.
const (
	Stays    Cause = iota // none does
	Reaches               // the heap, a result, or another allocation that escapes
	Outlived              // a place that is still there in the next turn of a loop
	TooLarge              // there are no flows
	Unsized               // likewise: its size is not a constant
)

// A Verdict is the decision about an allocation.
type Verdict struct {
	Allocation *ir.Value
	Cause      Cause
	Flows      []Flow
}

// A Report explains the decisions about a function.
type Report struct {
	Verdicts []Verdict
	// Leaks holds for each parameter the flows to the heap, and then those to each result.
	Leaks [][1 + ir.LeakResults][]Flow
}

// A step is an edge that a search has followed, after the step before it.
type step struct {
	holder, edge int32
	before       *step
}

// A search is like graph.walk, but remembers how it came to each node, and to each node's address.
type search struct {
	*graph
	levels           []int32
	content, address []*step
}

func (g *graph) newSearch() *search {
	count := len(g.nodes)
	return &search{g, reset(nil, count), make([]*step, count), make([]*step, count)}
}

// from goes breadth first, for short explanations.
func (s *search) from(root, rank int32) {
	type arrival struct {
		term
		by *step
	}
	for queue := []arrival{{term{root, 0}, nil}}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if at.derefs < 0 {
			if rank < s.nodes[at.node].limit && s.address[at.node] == nil && at.node != root {
				s.address[at.node] = at.by
			}
			at.derefs = 0
		}
		if at.derefs >= s.levels[at.node] {
			continue
		}
		s.levels[at.node], s.content[at.node] = at.derefs, at.by
		for e := s.nodes[at.node].lastEdge; e != 0; e = s.edges[e].previous {
			queue = append(queue, arrival{s.edges[e].source.deref(at.derefs), &step{at.node, e, at.by}})
		}
	}
}

// explain reports on the function that has just been analysed.
func (g *graph) explain(fn *ir.Func) *Report {
	values := make([]*ir.Value, fn.NumValues)
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			values[v.ID] = v
		}
	}
	flows := func(last *step) []Flow {
		var all []Flow
		for s := last; s != nil; s = s.before {
			e := &g.edges[s.edge]
			all = append(all, Flow{g.place(fn, e.source.node), g.place(fn, s.holder), int(e.source.derefs), values[e.cause]})
		}
		return all
	}

	// The searches are in the order of how plain a reason they give.
	var searches []*search
	for root := int32(heap); root < firstParam; root++ {
		searches = append(searches, g.newSearch())
		searches[root-heap].from(root, -1)
	}
	searches[0].from(lent, -1)
	loops, escaped := g.newSearch(), g.newSearch()
	for id := int32(firstParam + len(fn.Summary.Leaks)); int(id) < len(g.nodes); id++ {
		if loops.from(id, g.nodes[id].rank); g.nodes[id].escapes {
			escaped.from(id, -1)
		}
	}

	report := &Report{Leaks: make([][1 + ir.LeakResults][]Flow, len(fn.Type.Params()))}
	for i := range report.Leaks {
		param := firstParam + i
		for to, s := range searches {
			report.Leaks[i][to] = flows(s.content[param])
		}
		if escaped.levels[param] < searches[0].levels[param] {
			report.Leaks[i][0] = flows(escaped.content[param])
		}
	}
	searches = append(searches, loops, escaped)
	for id := range g.nodes {
		n := &g.nodes[id]
		if n.allocation == nil {
			continue
		}
		verdict := Verdict{Allocation: n.allocation}
		if n.escapes {
			verdict.Cause = TooLarge
			if v := n.allocation; v.Op == ir.OpMakeSlice && v.Args[1].Op != ir.OpConst {
				verdict.Cause = Unsized
			}
			for _, s := range searches {
				if s.address[id] != nil {
					if verdict.Cause, verdict.Flows = Reaches, flows(s.address[id]); s == loops {
						verdict.Cause = Outlived
					}
					break
				}
			}
		}
		report.Verdicts = append(report.Verdicts, verdict)
	}
	return report
}

func (g *graph) place(fn *ir.Func, id int32) Place {
	switch {
	case id == heap, id == lent:
		return Place{Kind: Heap}
	case id < firstParam:
		return Place{Kind: Result, Index: int(id - firstResult)}
	case int(id) < firstParam+len(fn.Summary.Leaks):
		return Place{Kind: Param, Index: int(id - firstParam)}
	case g.nodes[id].allocation != nil:
		return Place{Kind: Allocation, Allocation: g.nodes[id].allocation}
	}
	return Place{}
}
