package regalloc

import "tsgo/internal/compile/ssa"

// Allocator holds the allocation of one function, and reuses its memory for the next.
type Allocator struct {
	Machine *Machine
	Slots   SpillSlots

	f      *ssa.Func
	graph  *ssa.Graph
	values []valueInfo
	blocks []blockInfo
	code   []Inst
	held   []holding // the register contents at the borders of blocks
	spills bool      // some value needs a slot

	// The state within a block.
	block    ssa.BlockID
	holds    [NoReg]ssa.Value
	used     [2]Set
	locked   [2]Set // operands of the current instruction
	position int32
	nextUses []int32 // for each operand and result still to come, the use after it
	wanted   [2]Set  // registers that values defined later in the block would like

	constraint Constraint
	uses       []use
	moves      []move
	edges      []edge
	edgeMoves  []move
	readers    []int32
	result     []Inst
}

type valueInfo struct {
	regs  Set
	next  int32 // position of the next use in the current block, or zero
	dirty bool  // is in a register but not in its slot
	class uint8
	hint  Reg  // 1 + the preferred register
	remat bool // is made again instead of being stored

	flowsTo     ssa.Value // a phi or two-address instruction that would like the same register
	dying       uint32    // bit i: this instruction is the last use of operand i
	phiDistance int32     // from the start of a phi's block to its first use

	needsSlot  bool
	storeAtDef bool
	stores     int32   // places where it is evicted while dirty
	storeCost  float64 // their total frequency
	slot       int32   // 1 + 2*index, + 1 for a pointer slot
	web        ssa.Value
	webSlot    int32
}

type span struct{ start, end int32 }

type blockInfo struct {
	exposed, liveIn, liveOut []use
	length, nearCount        int32
	stale                    bool
	loop                     loopInfo // of a header

	done        bool
	entry, exit span // in held
	body, tail  span // in code; the tail runs before the final jump
}

// holding is the content of one register at a block's border.
type holding struct {
	value ssa.Value
	reg   Reg
	dirty bool
}

// Allocate allocates registers for f, whose instructions have been selected.
// It needs the graph's estimates. It may add blocks on edges, which the graph
// then lacks. Only blocks with several predecessors may have phis.
func (a *Allocator) Allocate(f *ssa.Func, g *ssa.Graph) {
	a.f, a.graph, a.spills = f, g, false
	a.values = ssa.Zeroed(a.values, len(f.Instrs))
	for v := range a.values {
		in := f.At(ssa.Value(v))
		a.values[v].class, a.values[v].remat = uint8(ClassOf(in.Type)), in.Op.IsFloating()
	}
	a.blocks = a.blocks[:0]
	a.growBlocks()
	a.code, a.held = a.code[:0], a.held[:0]

	if len(g.Order) > 1 {
		a.liveness()
		a.findHints()
	} else {
		b := &a.blocks[ssa.Entry]
		b.liveIn, b.liveOut = b.liveIn[:0], b.liveOut[:0]
	}
	if g.HasLoops {
		a.measureLoops()
	}
	for _, id := range g.Order {
		a.allocateBlock(id)
	}
	a.compareEdges()
	a.assignSlots()
	a.resolveEdges()
}

func (a *Allocator) growBlocks() {
	for n := len(a.blocks); n < len(a.f.Blocks); n++ {
		if n == cap(a.blocks) {
			a.blocks = append(a.blocks, blockInfo{})
		}
		a.blocks = a.blocks[:n+1]
		b := &a.blocks[n]
		b.done, b.loop, b.body, b.tail = false, loopInfo{}, span{}, span{}
	}
}

// Code returns the steps of a block, ending with its terminator. They are good until the next call.
func (a *Allocator) Code(id ssa.BlockID) []Inst {
	b := &a.blocks[id]
	body := a.code[b.body.start:b.body.end]
	if !a.spills && b.tail.start == b.tail.end {
		return body
	}
	out := a.result[:0]
	for i := range len(body) - 1 {
		inst := &body[i]
		info := &a.values[inst.Value]
		switch {
		case inst.Kind == spill:
			if !info.storeAtDef {
				out = append(out, Inst{Kind: Move, Value: inst.Value, To: inst.To, From: inst.From})
			}
		case inst.Kind <= Define && info.storeAtDef:
			out = append(out, *inst, Inst{Kind: Move, Value: inst.Value, To: Home(inst.Value), From: Place(inst.Out[0])})
		default:
			out = append(out, *inst)
		}
	}
	out = append(out, a.code[b.tail.start:b.tail.end]...)
	a.result = append(out, body[len(body)-1])
	return a.result
}

// findHints links each value to a phi that it flows into, the innermost if there are several.
func (a *Allocator) findHints() {
	f, g := a.f, a.graph
	for _, id := range g.Order {
		for _, phi := range f.Blocks[id].Phis {
			for _, arg := range f.Args(f.At(phi)) {
				info := &a.values[arg]
				if !info.remat && (info.flowsTo == 0 || g.Nodes[id].Depth > g.Nodes[f.At(info.flowsTo).Block].Depth) {
					info.flowsTo = phi
				}
			}
		}
		if last := f.At(f.Blocks[id].Terminator()); last.Op == ssa.OpReturn && !g.Nodes[id].HasCall {
			a.hintArguments(last)
		}
	}
}

// preferred returns the registers that v would best be put in, most wanted first.
func (a *Allocator) preferred(v ssa.Value, among Set) Set {
	const maxChain = 6
	for range maxChain {
		info := &a.values[v]
		if info.hint != 0 && (info.hint-1).Bit()&among != 0 {
			return (info.hint - 1).Bit()
		}
		if v = info.flowsTo; v == 0 {
			break
		}
	}
	return 0
}

// assign records that r holds v.
func (a *Allocator) assign(r Reg, v ssa.Value) {
	a.holds[r] = v
	a.used[r.Class()] |= r.Bit()
	a.values[v].regs |= r.Bit()
}

// release records that r holds nothing.
func (a *Allocator) release(r Reg) {
	a.values[a.holds[r]].regs &^= r.Bit()
	a.holds[r] = 0
	a.used[r.Class()] &^= r.Bit()
}

func (a *Allocator) releaseValue(v ssa.Value) {
	info := &a.values[v]
	for info.regs != 0 {
		a.release(info.regs.first(int(info.class)))
	}
	info.dirty = false
}

func (a *Allocator) releaseAll() {
	for class := range 2 {
		for a.used[class] != 0 {
			a.releaseValue(a.holds[a.used[class].first(class)])
		}
	}
}

// save makes sure that the slot of the value in r is up to date.
func (a *Allocator) save(r Reg) {
	v := a.holds[r]
	if info := &a.values[v]; info.dirty {
		info.dirty = false
		a.countStore(v, a.graph.Nodes[a.block].Frequency)
		a.code = append(a.code, Inst{Kind: spill, Value: v, To: Home(v), From: Place(r)})
	}
}

func (a *Allocator) countStore(v ssa.Value, frequency float64) {
	info := &a.values[v]
	info.needsSlot, a.spills = true, true
	info.stores++
	info.storeCost += frequency
}

// source returns the best place to copy v from.
func (a *Allocator) source(v ssa.Value) Place {
	switch info := &a.values[v]; {
	case info.regs != 0:
		return Place(info.regs.first(int(info.class)))
	case info.remat:
		return Constant
	}
	return Home(v)
}

// load copies v into the free register r.
func (a *Allocator) load(r Reg, v ssa.Value) {
	a.code = append(a.code, Inst{Kind: Move, Value: v, To: Place(r), From: a.source(v)})
	a.assign(r, v)
}

// pick chooses one of the free registers for v.
func (a *Allocator) pick(class int, free Set, v ssa.Value) Reg {
	if hinted := a.preferred(v, free); hinted != 0 {
		return hinted.first(class)
	}
	if unwanted := free &^ a.wanted[class]; unwanted != 0 {
		free = unwanted
	}
	if cheap := free & a.Machine.Cheap[class]; cheap != 0 {
		free = cheap
	}
	return free.first(class)
}

// take returns a free register for v from the allowed ones, evicting a value if it must.
func (a *Allocator) take(class int, allowed Set, v ssa.Value) Reg {
	allowed &^= a.locked[class]
	if free := allowed &^ a.used[class]; free != 0 {
		return a.pick(class, free, v)
	}
	r, _ := a.victim(class, allowed)
	a.vacate(r, allowed)
	return r
}

// victim returns the register whose value will be missed least, and a score for that.
func (a *Allocator) victim(class int, allowed Set) (Reg, int32) {
	if allowed == 0 {
		panic("an instruction needs more registers than there are")
	}
	best, bestScore := NoReg, int32(-1)
	for ; allowed != 0; allowed &= allowed - 1 {
		r := allowed.first(class)
		if score := a.evictionScore(a.holds[r]); score > bestScore {
			best, bestScore = r, score
		}
	}
	return best, bestScore
}

func (a *Allocator) evictionScore(v ssa.Value) int32 {
	info := &a.values[v]
	distance := min(max(info.next-a.position, 0), maxDistance/4)
	switch {
	case !info.regs.single():
		return 2 * maxDistance
	case info.remat:
		return 4*distance + 16
	case !info.dirty:
		return 3 * distance
	}
	return 2 * distance
}

// vacate frees r. If it has the only copy of a value, that moves to a free
// register outside avoid, or else to its slot.
func (a *Allocator) vacate(r Reg, avoid Set) {
	v, class := a.holds[r], r.Class()
	if v == 0 {
		return
	}
	if info := &a.values[v]; info.regs.single() && !info.remat && info.next != 0 {
		free := a.Machine.Usable[class] &^ (a.used[class] | a.locked[class] | avoid)
		if free != 0 && (info.next-a.position < callDistance || info.dirty) {
			a.load(a.pick(class, free, v), v)
		} else {
			a.save(r)
		}
	}
	a.release(r)
}
