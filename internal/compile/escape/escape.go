// Package escape decides which allocations can stay in their function's frame.
//
// A function becomes a graph of the places that hold pointers. An allocation
// escapes if its address can reach the heap, a result, or a place that survives
// until the allocation runs again. What becomes of each parameter is kept as a
// summary for callers; recursive functions are repeated until theirs are stable.
//
// A pointer that is lent (see Lend in internal/abi) escapes too, unless it is the address of the
// box of an interface value. Then the box stays, and only what it holds escapes.
package escape

import (
	"slices"

	"tsgo/internal/compile/ir"
)

// An Analysis analyses the functions of one unit.
type Analysis struct {
	// Explain, if set, is told of each function that has a Source.
	Explain func(*ir.Func, *Report)

	optimise func(*ir.Func)
	cycles   ir.CycleFinder
	graph    graph
	finished []*ir.Func
}

// New returns an Analysis. It calls optimise on each function before reading its body.
func New(optimise func(*ir.Func), isIntrinsic func(symbol string) bool) *Analysis {
	return &Analysis{optimise: optimise, graph: graph{isIntrinsic: isIntrinsic}}
}

// Analyse brings fn and all that it calls to the stage Ready, and returns those that were not.
func (a *Analysis) Analyse(fn *ir.Func) []*ir.Func {
	a.finished = nil
	a.visit(fn)
	return a.finished
}

func (a *Analysis) visit(fn *ir.Func) {
	a.optimise(fn)
	if fn.Summary.Stage != ir.Optimised {
		return
	}
	fn.Summary.Stage = ir.Analysing
	a.cycles.Enter(fn)
	eachCallee(fn, func(callee *ir.Func) {
		if callee.Summary.Stage != ir.Ready {
			a.visit(callee)
			a.cycles.Link(callee)
		}
	})
	group, recursive := a.cycles.Leave(fn)
	if recursive {
		a.settle(group)
	} else if fn.Name == "Lend" && fn.Package.Path == "internal/abi" {
		fn.Summary.Leaks = []ir.Leak{{Lent: 1}}
	} else if len(fn.Blocks) > 0 {
		fn.Summary.Leaks = a.graph.analyse(fn)
	}
	for _, member := range group {
		if a.Explain != nil && member.Written() != nil && len(member.Blocks) > 0 {
			a.graph.analyse(member) // the graph may be another member's
			a.Explain(member, a.graph.explain(member))
		}
		member.Summary.Stage = ir.Ready
		dropLeakMarkers(member)
	}
	a.finished = append(a.finished, group...)
}

func eachCallee(fn *ir.Func, visit func(*ir.Func)) {
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if v.Op == ir.OpCall || v.Op == ir.OpMakeClosure {
				visit(v.Func())
			}
		}
	}
}

// settle starts a recursive group from "nothing leaks", and analyses a member again whenever a callee's summary grows.
func (a *Analysis) settle(group []*ir.Func) {
	callers := map[*ir.Func][]*ir.Func{}
	stale := map[*ir.Func]bool{}
	for _, fn := range group {
		fn.Summary.Leaks = make([]ir.Leak, len(fn.Type.Params())+len(fn.FreeVars))
		stale[fn] = true
		eachCallee(fn, func(callee *ir.Func) {
			if callee.Summary.Stage == ir.Analysing {
				callers[callee] = append(callers[callee], fn)
			}
		})
	}
	for len(stale) > 0 {
		for _, fn := range slices.Backward(group) {
			if !stale[fn] {
				continue
			}
			delete(stale, fn)
			if leaks := a.graph.analyse(fn); !slices.Equal(leaks, fn.Summary.Leaks) {
				fn.Summary.Leaks = leaks
				for _, caller := range callers[fn] {
					stale[caller] = true
				}
			}
		}
	}
}

// dropLeakMarkers removes OpLeak, which is why a function that has one is never inlined.
func dropLeakMarkers(fn *ir.Func) {
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if v.Op == ir.OpLeak {
				v.Op = ir.OpKeepAlive
			}
		}
	}
}
