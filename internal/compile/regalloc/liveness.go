package regalloc

import "tsgo/internal/compile/ssa"

// Distances count instructions up to a value's next use, plus penalties.
// Zero means that there is no further use.
const (
	far          = 1 << 12 // a value at least this far away does not deserve a register
	callDistance = far
	coldDistance = far
	exitDistance = 4 * far
	maxDistance  = 1 << 29
)

// use is a live value and the distance to its next use.
type use struct {
	value    ssa.Value
	distance int32
}

// liveness computes which values are live into and out of each block.
// Floating values are left out: they can be made anywhere.
func (a *Allocator) liveness() {
	order := a.graph.Order
	for _, id := range order {
		a.findExposedUses(id)
	}
	const distanceRounds = 3 // the sets must settle, but the distances only guide
	for round := 1; ; round++ {
		grew, moved := false, false
		for i := len(order) - 1; i >= 0; i-- {
			b := &a.blocks[order[i]]
			if !b.stale {
				continue
			}
			b.stale = false
			count, sum := len(b.liveIn), b.nearCount
			a.mergeSuccessors(order[i])
			a.deriveLiveIn(order[i])
			if len(b.liveIn) != count || b.nearCount != sum || round == 1 {
				grew, moved = grew || len(b.liveIn) != count, true
				for _, pred := range a.f.Blocks[order[i]].Preds {
					a.blocks[pred].stale = true
				}
			}
		}
		if !a.graph.HasLoops || !grew && (!moved || round >= distanceRounds) {
			return
		}
	}
}

// findExposedUses lists the first use in a block of each value from outside it or from its phis.
func (a *Allocator) findExposedUses(id ssa.BlockID) {
	f, b := a.f, &a.blocks[id]
	b.exposed, b.liveIn, b.liveOut = b.exposed[:0], b.liveIn[:0], b.liveOut[:0]
	b.stale, b.nearCount = true, 0
	position := int32(0)
	for _, v := range f.Blocks[id].Values {
		in := f.At(v)
		position++
		for _, arg := range f.Args(in) {
			def := f.At(arg)
			if def.Block != 0 && (def.Block != id || def.Op == ssa.OpPhi) && a.values[arg].next == 0 {
				a.values[arg].next = 1
				b.exposed = append(b.exposed, use{arg, position})
			}
		}
		if in.Op.Has(ssa.Calls) {
			position = min(position+callDistance, maxDistance)
		}
	}
	b.length = position
	a.forget(b.exposed)
}

// note adds a use to a list, or shortens its distance. Meanwhile next holds 1 + the index.
func (a *Allocator) note(list []use, v ssa.Value, distance int32) []use {
	info := &a.values[v]
	if info.next == 0 {
		info.next = int32(len(list) + 1)
		return append(list, use{v, min(distance, maxDistance)})
	}
	if known := &list[info.next-1]; distance < known.distance {
		known.distance = distance
	}
	return list
}

func (a *Allocator) forget(list []use) {
	for _, u := range list {
		a.values[u.value].next = 0
	}
}

func (a *Allocator) mergeSuccessors(id ssa.BlockID) {
	f, g := a.f, a.graph
	out := a.blocks[id].liveOut[:0]
	for _, succ := range f.Blocks[id].Succs {
		penalty := int32(0)
		if g.LeavesLoop(id, succ) {
			penalty = exitDistance
		} else if g.Nodes[succ].Cold && !g.Nodes[id].Cold {
			penalty = coldDistance
		}
		for _, u := range a.blocks[succ].liveIn {
			out = a.note(out, u.value, u.distance+penalty)
		}
		if phis := f.Blocks[succ].Phis; len(phis) > 0 {
			index := f.Blocks[succ].PredIndex(id)
			for _, phi := range phis {
				// An argument is needed as soon as its phi is.
				distance := a.values[phi].phiDistance
				if distance == 0 {
					distance = maxDistance
				}
				if arg := f.Args(f.At(phi))[index]; f.At(arg).Block != 0 {
					out = a.note(out, arg, distance+penalty)
				}
			}
		}
	}
	a.forget(out)
	a.blocks[id].liveOut = out
}

func (a *Allocator) deriveLiveIn(id ssa.BlockID) {
	f, b := a.f, &a.blocks[id]
	all := a.uses[:0]
	for _, u := range b.exposed {
		all = a.note(all, u.value, u.distance)
	}
	for _, u := range b.liveOut {
		if def := f.At(u.value); def.Block != id || def.Op == ssa.OpPhi {
			all = a.note(all, u.value, u.distance+b.length)
		}
	}
	b.liveIn, b.nearCount = b.liveIn[:0], 0
	for _, u := range all {
		info := &a.values[u.value]
		info.next = 0
		if f.At(u.value).Block == id {
			info.phiDistance = u.distance
		} else {
			b.liveIn = append(b.liveIn, u)
		}
		if u.distance < far {
			b.nearCount++
		}
	}
	a.uses = all
}

// measureLoops finds the register pressure of each loop, and whether it calls.
func (a *Allocator) measureLoops() {
	g := a.graph
	for i := len(g.Order) - 1; i >= 0; i-- {
		id := g.Order[i]
		n := &g.Nodes[id]
		if n.Loop == 0 {
			continue
		}
		loop := &a.blocks[n.Loop].loop
		own := loopInfo{calls: n.HasCall, hotCalls: n.HasCall && !n.Cold}
		if !n.Cold {
			own.pressure, own.fixed = a.pressure(id), a.fixedRegisters(id)
		}
		loop.include(&own)
		if n.Loop == id {
			a.blocks[n.Outer].loop.include(loop)
		}
	}
}

type loopInfo struct {
	pressure        [2]int32 // the most values live at once, by class
	fixed           Set      // integer registers that its instructions need or destroy
	calls, hotCalls bool
}

func (l *loopInfo) include(part *loopInfo) {
	l.pressure[Int] = max(l.pressure[Int], part.pressure[Int])
	l.pressure[Float] = max(l.pressure[Float], part.pressure[Float])
	l.fixed |= part.fixed
	l.calls, l.hotCalls = l.calls || part.calls, l.hotCalls || part.hotCalls
}

func (a *Allocator) pressure(id ssa.BlockID) [2]int32 {
	f := a.f
	var live [2]int32
	seen := a.uses[:0]
	for _, u := range a.blocks[id].liveOut {
		seen = a.note(seen, u.value, 1)
		live[ClassOf(f.TypeOf(u.value))]++
	}
	most := live
	values := f.Blocks[id].Values
	for i := len(values) - 1; i >= 0; i-- {
		in := f.At(values[i])
		if a.values[values[i]].next != 0 {
			live[ClassOf(in.Type)]--
		}
		for _, arg := range f.Args(in) {
			if def := f.At(arg); def.Block != 0 && a.values[arg].next == 0 {
				seen = a.note(seen, arg, 1)
				live[ClassOf(def.Type)]++
			}
		}
		most[Int], most[Float] = max(most[Int], live[Int]), max(most[Float], live[Float])
	}
	a.forget(seen)
	a.uses = seen
	return most
}

func (a *Allocator) fixedRegisters(id ssa.BlockID) Set {
	fixed := Set(0)
	for _, v := range a.f.Blocks[id].Values {
		if in := a.f.At(v); !in.Op.HasList() && in.NArg > 1 {
			c := a.constrain(in)
			fixed |= c.Clobber | fixedOnly(c.In[1])
		}
	}
	return fixed
}
