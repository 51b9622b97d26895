package escape

import "tsgo/internal/compile/ir"

// frameLimit is the size of the largest allocation that may stay in a frame.
const frameLimit = 128 << 10

// build makes the graph of a function.
func (g *graph) build(fn *ir.Func, params int) {
	g.nodes = append(g.nodes[:0], make([]node, firstParam+params)...)
	g.edges = append(g.edges[:0], edge{})
	g.terms = append(g.terms[:0], make([]term, fn.NumValues)...)
	g.loops = fn.FindLoops()
	var phis []*ir.Value
	for _, g.block = range fn.Blocks {
		for _, v := range g.block.Values {
			switch v.Op {
			case ir.OpParam:
				g.terms[v.ID].node = firstParam + v.Index
			case ir.OpFreeVar:
				g.terms[v.ID].node = firstParam + int32(len(fn.Type.Params())) + v.Index
			case ir.OpPhi:
				if v.Type.HasPointers() {
					g.terms[v.ID].node = g.newNode(true)
					phis = append(phis, v)
				}
			default:
				g.cause = v.ID
				g.terms[v.ID] = g.evaluate(v)
			}
		}
	}
	for _, phi := range phis {
		g.cause = phi.ID
		for _, arg := range phi.Args {
			g.connect(g.terms[phi.ID].node, g.pointers(arg))
		}
	}
}

// pointers returns the term of a value that the collector follows. A uintptr has one only for its way back to a pointer.
func (g *graph) pointers(v *ir.Value) term {
	if t := g.terms[v.ID]; t.node != nowhere && v.Type.HasPointers() {
		return t
	}
	return term{}
}

func (g *graph) leak(v *ir.Value) { g.connect(heap, g.pointers(v)) }

// leakElements leaks what a slice's elements point to.
func (g *graph) leakElements(slice *ir.Value) {
	if slice.Type.Kind() != ir.String && slice.Type.Elem().HasPointers() {
		g.connect(heap, g.pointers(slice).deref(1))
	}
}

// evaluate records the flows of an instruction and returns its term.
func (g *graph) evaluate(v *ir.Value) term {
	switch v.Op {
	case ir.OpFieldAddr, ir.OpIndexAddr, ir.OpSlice, ir.OpData, ir.OpUnsafeAdd, ir.OpUnsafeSlice, ir.OpUnsafeString,
		ir.OpSliceToArrayPointer, ir.OpChangeInterface, ir.OpReinterpret:
		return g.terms[v.Args[0].ID]
	case ir.OpAdd, ir.OpSub, ir.OpAnd, ir.OpAndNot, ir.OpOr:
		// Xor is left out: it is the known way to hide a pointer from this analysis.
		return g.join(g.terms[v.Args[0].ID], g.terms[v.Args[1].ID])
	case ir.OpField, ir.OpIndex, ir.OpLoad, ir.OpAssert, ir.OpUnbox, ir.OpExtract, ir.OpWithField, ir.OpMin, ir.OpMax:
		if v.Type.HasPointers() {
			return g.derive(v)
		}
	case ir.OpAlloc, ir.OpMakeInterface, ir.OpMakeClosure, ir.OpMakeSlice, ir.OpMakeMap, ir.OpConcat,
		ir.OpStringToBytes, ir.OpStringToRunes, ir.OpBytesToString, ir.OpRunesToString, ir.OpRuneToString:
		return g.create(v)
	case ir.OpAppend:
		g.leakElements(v.Args[0])
		for _, element := range v.Args[1:] {
			g.leak(element)
		}
		if from := v.Args[0].Op; from == ir.OpZero || from == ir.OpPhi {
			// The first array may be in the frame. Lowering hands that out once per call, so loops do not matter.
			first := g.allocate(v, true)
			g.nodes[first.node].limit = 0
			either := g.newNode(false)
			g.connect(either, first)
			g.connect(either, g.terms[v.Args[0].ID])
			return term{either, 0}
		}
		return g.maybeOnHeap(g.terms[v.Args[0].ID])
	case ir.OpAppendSlice:
		g.leakElements(v.Args[0])
		g.leakElements(v.Args[1])
		return g.maybeOnHeap(g.terms[v.Args[0].ID])
	case ir.OpCall:
		return g.call(v, v.Func(), v.Args)
	case ir.OpCallClosure:
		if closure := v.Args[0]; closure.Op == ir.OpMakeClosure {
			return g.call(v, closure.Func(), v.Args[1:])
		}
		for _, arg := range v.Args[1:] {
			g.leak(arg)
		}
	default:
		g.effect(v)
	}
	return term{}
}

// maybeOnHeap returns the term of a slice whose array is either the given one or a new one on the
// heap. So it is never a bare address, which stores would take at its word.
func (g *graph) maybeOnHeap(array term) term {
	if array.derefs >= 0 {
		return array
	}
	either := g.newNode(false)
	g.connect(either, array)
	return term{either, 0}
}

func (g *graph) join(a, b term) term {
	switch {
	case b.node == nowhere:
		return a
	case a.node == nowhere:
		return b
	}
	both := g.newNode(false)
	g.connect(both, a)
	g.connect(both, b)
	return term{both, 0}
}

// derive returns the term of a value that is taken out of others.
func (g *graph) derive(v *ir.Value) term {
	from := v.Args[0]
	switch v.Op {
	case ir.OpLoad:
		return g.terms[from.ID].deref(1)
	case ir.OpAssert, ir.OpUnbox:
		return g.unbox(from, v.Type)
	case ir.OpWithField, ir.OpMin, ir.OpMax:
		return g.join(g.pointers(from), g.pointers(v.Args[1]))
	case ir.OpExtract:
		if from.Op == ir.OpAssertOK {
			return g.unbox(from.Args[0], v.Type)
		}
		if first := g.terms[from.ID].node; first != nowhere && v.Index < ir.LeakResults {
			return term{first + v.Index, 0}
		}
		return term{}
	}
	return g.terms[from.ID]
}

func (g *graph) unbox(iface *ir.Value, t *ir.Type) term {
	if t.Kind() == ir.Interface || t.IsDirect() {
		return g.terms[iface.ID]
	}
	return g.terms[iface.ID].deref(1)
}

// create returns the address of what v allocates.
func (g *graph) create(v *ir.Value) term {
	switch v.Op {
	case ir.OpAlloc:
		return g.allocate(v, v.Type.Elem().Size() <= frameLimit)
	case ir.OpMakeInterface:
		if v.Of.IsDirect() {
			return g.pointers(v.Args[0])
		}
		box := g.allocate(v, v.Of.Size() <= frameLimit)
		g.connect(box.node, g.pointers(v.Args[0]))
		return box
	case ir.OpMakeSlice:
		capacity := v.Args[1]
		size := max(1, v.Type.Elem().Size())
		if capacity.Op != ir.OpConst {
			return g.maybeOnHeap(g.allocate(v, size <= ir.ShortArraySize/2)) // in the frame only if it turns out short
		}
		return g.allocate(v, uint64(capacity.Constant().Int) <= uint64(frameLimit/2/size))
	case ir.OpMakeClosure:
		return g.closure(v)
	}
	return g.allocate(v, true)
}

// closure applies the body's leaks of free variables at once, since its calls may be out of sight.
func (g *graph) closure(v *ir.Value) term {
	body := v.Func()
	closure := g.allocate(v, true)
	for i, binding := range v.Args {
		held := g.pointers(binding)
		g.connect(closure.node, held)
		leak := g.leakOf(body, len(body.Type.Params())+i)
		g.flow(heap, held, leak.Heap)
		g.flow(lent, held, leak.Lent)
		for _, level := range leak.Results {
			g.flow(heap, held, level)
		}
	}
	return closure
}

func (g *graph) flow(holder int32, source term, level uint8) {
	if level != 0 {
		g.connect(holder, source.deref(int32(level)-1))
	}
}

func (g *graph) leakOf(callee *ir.Func, param int) ir.Leak {
	switch {
	case callee.Summary.Leaks != nil:
		return callee.Summary.Leaks[param]
	case callee.Flags&ir.NoEscape != 0:
		return ir.Leak{}
	case param == 0 && g.isIntrinsic(callee.Symbol()):
		return ir.Leak{Heap: 2} // an atomic operation keeps no address, but may pass on what it finds there
	}
	return ir.Leak{Heap: 1}
}

// call returns the term of the first result. The nodes of the next ones follow its node.
func (g *graph) call(v *ir.Value, callee *ir.Func, args []*ir.Value) term {
	var first int32
	for i, arg := range args {
		passed := g.pointers(arg)
		if passed.node == nowhere {
			continue
		}
		leak := g.leakOf(callee, i)
		g.flow(heap, passed, leak.Heap)
		g.flow(lent, passed, leak.Lent)
		for result, level := range leak.Results {
			if level != 0 && first == nowhere {
				first = int32(len(g.nodes))
				for range ir.LeakResults {
					g.newNode(false)
				}
			}
			g.flow(first+int32(result), passed, level)
		}
	}
	return term{first, 0}
}

// effect records the flows of an instruction whose result, if any, points only to the heap.
func (g *graph) effect(v *ir.Value) {
	switch v.Op {
	case ir.OpStore:
		holder := int32(heap)
		if target := g.terms[v.Args[0].ID]; target.derefs < 0 && target.node != nowhere {
			holder = target.node // the very allocation is known
		}
		g.connect(holder, g.pointers(v.Args[1]))
	case ir.OpReturn:
		for i, result := range v.Args {
			if i < ir.LeakResults {
				g.connect(int32(firstResult+i), g.pointers(result))
			} else {
				g.leak(result)
			}
		}
	case ir.OpInvoke, ir.OpGo, ir.OpPanic, ir.OpLeak:
		for _, arg := range v.Args {
			g.leak(arg)
		}
	case ir.OpDefer:
		once := len(v.Args) == 1 && g.loops.Header[g.block.ID] == 0
		setOnStack(v, once)
		if !once {
			g.leak(v.Args[0])
		}
	case ir.OpSend, ir.OpMapSlot:
		g.leak(v.Args[1])
	case ir.OpCopySlice:
		g.leakElements(v.Args[1])
	case ir.OpSelect:
		for i, sends := range v.Aux.(*ir.Select).Sends {
			if sends {
				g.leakElements(v.Args[2*i+1])
			}
		}
	}
}
