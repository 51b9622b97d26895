package regalloc

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

// enter decides what the registers hold at the start of a block.
func (a *Allocator) enter(id ssa.BlockID) {
	b := &a.f.Blocks[id]
	switch {
	case len(b.Preds) == 0:
		return
	case len(b.Preds) == 1:
		for _, h := range a.exitOf(b.Preds[0]) {
			if a.values[h.value].next != 0 {
				a.assign(h.reg, h.value)
				a.values[h.value].dirty = h.dirty
			}
		}
		return
	case a.graph.Nodes[id].Loop == id:
		a.enterLoop(id, a.primary(id))
	default:
		a.enterJoin(id, a.primary(id))
	}
	for _, phi := range b.Phis {
		if info := &a.values[phi]; info.regs != 0 {
			r := info.regs.first(int(info.class))
			info.dirty, info.hint = true, 1+r
			a.noteDefinition(r, phi)
		} else if info.next != 0 {
			info.needsSlot, a.spills = true, true
		}
	}
	a.blocks[id].entry = a.snapshot()
}

// snapshot records one register for each live value that is in any.
func (a *Allocator) snapshot() span {
	start := int32(len(a.held))
	for class := range 2 {
		for regs := a.used[class]; regs != 0; regs &= regs - 1 {
			r := regs.first(class)
			v := a.holds[r]
			if info := &a.values[v]; info.regs.first(class) == r {
				a.held = append(a.held, holding{v, r, info.dirty})
			}
		}
	}
	return span{start, int32(len(a.held))}
}

func (a *Allocator) exitOf(id ssa.BlockID) []holding {
	exit := a.blocks[id].exit
	return a.held[exit.start:exit.end]
}

// find returns the index of v in a list of register contents, or -1.
func find(held []holding, v ssa.Value) int {
	for i := range held {
		if held[i].value == v {
			return i
		}
	}
	return -1
}

func (a *Allocator) edgeFrequency(from, to ssa.BlockID) float64 {
	return a.graph.EdgeFrequency(a.f, from, slices.Index(a.f.Blocks[from].Succs, to))
}

// primary returns the index of the predecessor whose registers a block takes over.
func (a *Allocator) primary(id ssa.BlockID) int {
	best, bestScore := 0, -1.0
	for i, pred := range a.f.Blocks[id].Preds {
		if a.blocks[pred].done {
			if score := a.edgeFrequency(pred, id) * float64(2+len(a.exitOf(pred))); score > bestScore {
				best, bestScore = i, score
			}
		}
	}
	return best
}

func (a *Allocator) enterJoin(id ssa.BlockID, primary int) {
	b := &a.f.Blocks[id]
	for _, h := range a.exitOf(b.Preds[primary]) {
		if info := &a.values[h.value]; info.next != 0 {
			if keep, dirty := a.survey(id, h.value); keep || info.next < far {
				a.assign(h.reg, h.value)
				info.dirty = dirty
			}
		}
	}
	pending := a.uses[:0]
	for _, phi := range b.Phis {
		info := &a.values[phi]
		if info.next == 0 {
			continue
		}
		if info.next >= far {
			if keep, _ := a.survey(id, phi); !keep {
				continue
			}
		}
		if r := a.vote(id, phi); r != NoReg {
			a.assign(r, phi)
		} else {
			pending = append(pending, use{phi, info.next})
		}
	}
	for _, u := range pending {
		class := int(a.values[u.value].class)
		if free := a.Machine.Usable[class] &^ a.used[class]; free != 0 {
			a.assign(a.pick(class, free, u.value), u.value)
		}
	}
	a.uses = pending
}

// vote returns the free register that saves a phi the most moves, or NoReg.
func (a *Allocator) vote(id ssa.BlockID, phi ssa.Value) Reg {
	var weights [32]float64
	class, args := int(a.values[phi].class), a.f.Args(a.f.At(phi))
	candidates := Set(0)
	for i, pred := range a.f.Blocks[id].Preds {
		if !a.blocks[pred].done {
			continue
		}
		held := a.exitOf(pred)
		if j := find(held, args[i]); j >= 0 {
			weights[held[j].reg&31] += a.edgeFrequency(pred, id)
			candidates |= held[j].reg.Bit()
		}
	}
	// What the phi itself flows into has a say too.
	if next := a.preferred(a.values[phi].flowsTo, ^Set(0)); next != 0 {
		weights[next.first(Int)] += a.graph.Nodes[id].Frequency / 2
		candidates |= next
	}
	best := NoReg
	for candidates &^= a.used[class]; candidates != 0; candidates &= candidates - 1 {
		if r := candidates.first(class); best == NoReg || weights[r&31] > weights[best&31] {
			best = r
		}
	}
	return best
}

// survey looks at where the predecessors leave a value, or the arguments of a phi.
// Even if it is not needed soon, it should stay in a register when loading it on
// some edges costs much less than storing it on the others.
func (a *Allocator) survey(id ssa.BlockID, v ssa.Value) (keep, dirty bool) {
	in := a.f.At(v)
	loads, stores := 0.0, 0.0
	for i, pred := range a.f.Blocks[id].Preds {
		if !a.blocks[pred].done {
			continue
		}
		arg := v
		if in.Block == id {
			arg = a.f.Args(in)[i]
		}
		held := a.exitOf(pred)
		switch j := find(held, arg); {
		case j >= 0 && held[j].dirty, in.Block == id && a.values[arg].remat:
			stores += a.edgeFrequency(pred, id)
			dirty = true
		case j < 0:
			loads += a.edgeFrequency(pred, id)
		}
	}
	return 4*loads <= stores, dirty
}

// enterLoop fills the registers with the values that the loop needs soonest.
// Others stay in theirs only if the loop leaves them undisturbed.
func (a *Allocator) enterLoop(id ssa.BlockID, primary int) {
	f, b, loop := a.f, &a.f.Blocks[id], &a.blocks[id].loop
	held := a.exitOf(b.Preds[primary])
	chosen := a.chooseForLoop(id, held)
	// Registers that the loop's instructions insist on are best left to them.
	allowed := a.Machine.Usable
	ints := 0
	for _, u := range chosen {
		ints += 1 - int(a.values[u.value].class)
	}
	if rest := allowed[Int] &^ loop.fixed; rest.count() >= ints {
		allowed[Int] = rest
	}
	// Values keep their registers, then phis inherit them, then the rest take what is left.
	for _, u := range chosen {
		if i := find(held, u.value); i >= 0 {
			class := held[i].reg.Class()
			crowded := int(loop.pressure[class]) >= a.Machine.Usable[class].count()
			if held[i].reg.Bit()&allowed[class] != 0 {
				a.assign(held[i].reg, u.value)
			}
			a.values[u.value].dirty = held[i].dirty && !loop.hotCalls && !crowded
		}
	}
	for _, u := range chosen {
		if in := f.At(u.value); in.Block == id {
			if i := find(held, f.Args(in)[primary]); i >= 0 && held[i].reg.Bit()&allowed[ClassOf(in.Type)]&^a.used[ClassOf(in.Type)] != 0 {
				a.assign(held[i].reg, u.value)
			}
		}
	}
	for _, u := range chosen {
		if info := &a.values[u.value]; info.regs == 0 {
			class := int(info.class)
			a.assign(a.pick(class, allowed[class]&^a.used[class], u.value), u.value)
		}
	}
}

func (a *Allocator) chooseForLoop(id ssa.BlockID, held []holding) []use {
	loop := &a.blocks[id].loop
	candidates := append(a.uses[:0], a.blocks[id].liveIn...)
	for _, phi := range a.f.Blocks[id].Phis {
		if next := a.values[phi].next; next != 0 {
			// A phi in memory costs a store as well as a load.
			if next < far {
				next /= 4
			}
			candidates = append(candidates, use{phi, next})
		}
	}
	a.uses = candidates
	var room, spare [2]int
	for class := range 2 {
		const temporaries = 2
		count := a.Machine.Usable[class].count()
		room[class] = count - temporaries
		spare[class] = count - 1 - int(loop.pressure[class])
	}
	for _, u := range candidates {
		if u.distance >= far {
			spare[a.values[u.value].class]++ // the pressure counts it already
		}
	}
	slices.SortStableFunc(candidates, func(x, y use) int { return int(x.distance - y.distance) })
	chosen := candidates[:0]
	for _, u := range candidates {
		class := a.values[u.value].class
		if u.distance >= far {
			isPhi := a.f.At(u.value).Block == id
			if spare[class] <= 0 || loop.hotCalls || !isPhi && (loop.calls || find(held, u.value) < 0) {
				continue
			}
			spare[class]--
		}
		if room[class] > 0 {
			room[class]--
			chosen = append(chosen, u)
		}
	}
	return chosen
}
