package machine

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

// Layout is the order of a function's blocks in memory.
type Layout struct {
	Order []ssa.BlockID

	places []place
	stack  []step
	post   []ssa.BlockID
	asides []ssa.BlockID
}

type place struct {
	seen       bool
	loopStart  bool
	hasInner   bool
	aside      bool        // in an innermost loop, but only on a way through it that makes a call
	skipTo     ssa.BlockID // the block has no code but a jump there
	next, last ssa.BlockID // the list of a loop's blocks and inner loops starts at its header
	sibling    ssa.BlockID
}

type step struct {
	block   ssa.BlockID
	done    int32
	reverse bool
}

// Target returns where a jump to the block really goes.
func (l *Layout) Target(id ssa.BlockID) ssa.BlockID {
	for l.places[id].skipTo != 0 {
		id = l.places[id].skipTo
	}
	return id
}

// StartsInnerLoop reports whether the block is the first in memory of a hot innermost loop.
func (l *Layout) StartsInnerLoop(id ssa.BlockID) bool { return l.places[id].loopStart }

// LayOutBlocks orders the blocks: likely successors follow their branch, loops
// are contiguous with their test at the bottom, and cold code comes last.
func (fn *Function) LayOutBlocks() {
	l, g := &fn.Layout, &fn.Graph
	l.places = ssa.Zeroed(l.places, len(fn.Blocks))
	l.Order, l.post = l.Order[:0], l.post[:0]
	if len(g.Nodes) < len(fn.Blocks) {
		g.Analyze(fn.Func)
		g.Estimate(fn.Func)
	}
	if fn.Recover != 0 {
		fn.search(fn.Recover)
	}
	fn.search(ssa.Entry)
	slices.Reverse(l.post)
	for _, id := range l.post {
		fn.skipIfEmpty(id)
		if n := &g.Nodes[id]; n.Loop == id {
			l.appendTo(n.Outer, id)
			l.places[n.Outer].hasInner = true
		} else {
			l.appendTo(n.Loop, id)
		}
	}
	fn.placeMembers(0)
	for _, id := range l.post {
		if g.Nodes[id].Cold && l.places[id].skipTo == 0 {
			l.Order = append(l.Order, id)
		}
	}
}

func (l *Layout) appendTo(loop, id ssa.BlockID) {
	list := &l.places[loop]
	if list.last == 0 {
		list.next = id
	} else {
		l.places[list.last].sibling = id
	}
	list.last = id
}

// search appends a postorder that visits last the successor that should follow a block.
func (fn *Function) search(root ssa.BlockID) {
	l := &fn.Layout
	stack := append(l.stack[:0], fn.newStep(root))
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		succs := fn.Blocks[top.block].Succs
		if int(top.done) == len(succs) {
			l.post = append(l.post, top.block)
			stack = stack[:len(stack)-1]
			continue
		}
		i := int(top.done)
		if top.done++; top.reverse {
			i = len(succs) - 1 - i
		}
		if !l.places[succs[i]].seen {
			stack = append(stack, fn.newStep(succs[i]))
		}
	}
	l.stack = stack
}

func (fn *Function) newStep(id ssa.BlockID) step {
	g, succs := &fn.Graph, fn.Blocks[id].Succs
	fn.Layout.places[id].seen = true
	firstFollows := true
	if len(succs) == 2 {
		firstFollows = g.EdgeFrequency(fn.Func, id, 0) >= g.EdgeFrequency(fn.Func, id, 1)
		if fn.exitsAtTop(id) {
			firstFollows = g.LeavesLoop(id, succs[0])
		}
	}
	return step{block: id, reverse: firstFollows}
}

// exitsAtTop reports whether the block is a loop header that often leaves its loop.
func (fn *Function) exitsAtTop(id ssa.BlockID) bool {
	g, succs := &fn.Graph, fn.Blocks[id].Succs
	if g.Nodes[id].Loop != id || len(succs) != 2 {
		return false
	}
	for i, succ := range succs {
		dispatches := len(fn.Blocks[succs[1-i]].Succs) > 2 // an interpreter should fall into its table
		if g.LeavesLoop(id, succ) && !g.Nodes[succ].Cold && !dispatches {
			return true
		}
	}
	return false
}

func (fn *Function) skipIfEmpty(id ssa.BlockID) {
	b := &fn.Blocks[id]
	if len(b.Preds) == 0 || fn.At(b.Terminator()).Op != ssa.OpJump || fn.Layout.Target(b.Succs[0]) == id {
		return
	}
	code := fn.Alloc.Code(id)
	for i := range len(code) - 1 {
		if !code[i].IsNote() {
			return
		}
	}
	fn.Layout.places[id].skipTo = b.Succs[0]
}

func (fn *Function) placeMembers(loop ssa.BlockID) {
	l := &fn.Layout
	for id := l.places[loop].next; id != 0; id = l.places[id].sibling {
		if fn.Graph.Nodes[id].Loop == id {
			fn.placeLoop(id)
		} else {
			fn.placeIfHot(id)
		}
	}
}

func (fn *Function) placeIfHot(id ssa.BlockID) {
	if l := &fn.Layout; !fn.Graph.Nodes[id].Cold && l.places[id].skipTo == 0 {
		l.Order = append(l.Order, id)
	}
}

func (fn *Function) placeLoop(header ssa.BlockID) {
	l := &fn.Layout
	start := len(l.Order)
	fn.placeIfHot(header)
	fn.placeMembers(header)
	if len(l.Order) == start {
		return
	}
	innermost := !l.places[header].hasInner
	if l.asides = l.asides[:0]; innermost {
		fn.takeAsides(header, start)
	}
	blocks := l.Order[start:]
	// Turn the loop so that its last block falls into the test, which branches back.
	turns := blocks[0] == header && fn.exitsAtTop(header) && fn.jumpsTo(blocks[len(blocks)-1], header)
	if turns {
		copy(blocks, blocks[1:])
		blocks[len(blocks)-1] = header
	}
	l.places[blocks[0]].loopStart = l.places[blocks[0]].loopStart || innermost
	if !turns { // otherwise nothing falls into the first block, so there is a free gap before it
		start = len(l.Order)
	}
	l.Order = slices.Insert(l.Order, start, l.asides...)
}

// takeAsides moves from Order[start:] to asides the arms of branches that call where the other arm does not.
// The short way round the loop then takes fewer jumps, and beside a call one more hardly counts.
func (fn *Function) takeAsides(header ssa.BlockID, start int) {
	l := &fn.Layout
	for id := l.places[header].next; id != 0; id = l.places[id].sibling {
		l.places[id].aside = l.places[fn.Graph.Nodes[id].Dominator].aside || fn.isCallingArm(id)
	}
	kept := l.Order[:start+1]
	for _, id := range l.Order[start+1:] {
		if l.places[id].aside {
			l.asides = append(l.asides, id)
		} else {
			kept = append(kept, id)
		}
	}
	l.Order = kept
}

func (fn *Function) isCallingArm(id ssa.BlockID) bool {
	nodes, preds := fn.Graph.Nodes, fn.Blocks[id].Preds
	if !nodes[id].HasCall || len(preds) != 1 || len(fn.Blocks[preds[0]].Succs) != 2 {
		return false
	}
	succs := fn.Blocks[preds[0]].Succs
	other := &nodes[succs[1-slices.Index(succs, id)]]
	return other.Loop == nodes[id].Loop && !other.HasCall && !other.Cold
}

func (fn *Function) jumpsTo(from, to ssa.BlockID) bool {
	for _, succ := range fn.Blocks[from].Succs {
		if fn.Layout.Target(succ) == to {
			return true
		}
	}
	return false
}

// BranchOrder says how to encode the two-way branch that ends a block: jump to first if
// the comparison has the given outcome, and otherwise go on to second, which may be next.
func (fn *Function) BranchOrder(id, next ssa.BlockID) (first, second ssa.BlockID, outcome bool) {
	g, succs := &fn.Graph, fn.Blocks[id].Succs
	yes, no := fn.Layout.Target(succs[0]), fn.Layout.Target(succs[1])
	// If neither side follows, the likelier one should take only one jump.
	if yes == next || no != next && g.EdgeFrequency(fn.Func, id, 0) < g.EdgeFrequency(fn.Func, id, 1) {
		return no, yes, false
	}
	return yes, no, true
}
