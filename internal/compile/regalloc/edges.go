package regalloc

import "tsgo/internal/compile/ssa"

// move is one of several that happen at the same time.
type move struct {
	to, from Place
	value    ssa.Value
	saved    bool // the source's slot is up to date, though it is read from a register
}

// edge is an edge into a join on which values must move.
type edge struct {
	from  ssa.BlockID
	succ  int
	moves span // in edgeMoves
}

// compareEdges lists the moves on each edge. They are ordered once the slots are known.
func (a *Allocator) compareEdges() {
	a.edges, a.edgeMoves = a.edges[:0], a.edgeMoves[:0]
	for _, id := range a.graph.Order {
		for i, succ := range a.f.Blocks[id].Succs {
			if len(a.f.Blocks[succ].Preds) > 1 {
				start := int32(len(a.edgeMoves))
				a.compareEdge(id, i)
				if end := int32(len(a.edgeMoves)); end > start {
					a.edges = append(a.edges, edge{id, i, span{start, end}})
				}
			}
		}
	}
}

func (a *Allocator) compareEdge(from ssa.BlockID, succ int) {
	f := a.f
	to := f.Blocks[from].Succs[succ]
	target, index := &a.blocks[to], f.Blocks[to].PredIndex(from)
	entry := a.held[target.entry.start:target.entry.end]
	for _, h := range a.exitOf(from) {
		a.assign(h.reg, h.value)
		a.values[h.value].dirty = h.dirty
	}
	for _, u := range target.liveIn {
		if a.values[u.value].dirty {
			if i := find(entry, u.value); i < 0 || !entry[i].dirty {
				a.countStore(u.value, a.graph.EdgeFrequency(f, from, succ))
				a.addEdgeMove(Home(u.value), u.value)
			}
		}
	}
	for _, h := range entry {
		v := h.value
		if in := f.At(v); in.Block == to {
			v = f.Args(in)[index]
		}
		if a.holds[h.reg] != v {
			a.addEdgeMove(Place(h.reg), v)
		}
	}
	for _, phi := range f.Blocks[to].Phis {
		if a.values[phi].phiDistance != 0 && find(entry, phi) < 0 {
			a.addEdgeMove(Home(phi), f.Args(f.At(phi))[index])
		}
	}
	a.releaseAll()
}

func (a *Allocator) addEdgeMove(to Place, v ssa.Value) {
	a.edgeMoves = append(a.edgeMoves, move{to, a.source(v), v, !a.values[v].dirty})
}

// resolveEdges turns the moves on each edge into code, in a block of its own if need be.
func (a *Allocator) resolveEdges() {
	f := a.f
	for _, e := range a.edges {
		to := f.Blocks[e.from].Succs[e.succ]
		a.moves = a.moves[:0]
		for _, m := range a.edgeMoves[e.moves.start:e.moves.end] {
			info := &a.values[m.value]
			inSlot := !m.to.IsReg() && info.needsSlot && (m.saved || info.storeAtDef)
			if !inSlot || info.slot != a.values[m.to.Owner()].slot {
				a.moves = append(a.moves, m)
			}
		}
		if len(a.moves) == 0 {
			continue
		}
		id := e.from
		if len(f.Blocks[id].Succs) > 1 || f.At(f.Blocks[id].Terminator()).Op != ssa.OpJump {
			id = f.SplitEdge(id, e.succ)
			a.growBlocks()
			a.values = append(a.values, valueInfo{})
			a.code = append(a.code, Inst{Value: f.Blocks[id].Terminator()})
			a.blocks[id].body = span{int32(len(a.code) - 1), int32(len(a.code))}
		}
		start := int32(len(a.code))
		a.moveAll(a.blocks[to].entry)
		a.blocks[id].tail = span{start, int32(len(a.code))}
	}
}

// moveToRegisters orders a.moves, whose destinations are all registers.
func (a *Allocator) moveToRegisters() {
	if len(a.moves) > 0 {
		a.order(0, NoReg)
	}
}

// moveAll orders a.moves, which lead to a block with the given entry state.
func (a *Allocator) moveAll(entry span) {
	free := a.Machine.Usable[Int]
	for _, h := range a.held[entry.start:entry.end] {
		if h.reg.Class() == Int {
			free &^= h.reg.Bit()
		}
	}
	for _, m := range a.moves {
		if m.from.IsReg() && Reg(m.from).Class() == Int {
			free &^= Reg(m.from).Bit()
		}
	}
	temp := NoReg
	if free != 0 {
		temp = free.first(Int)
	}
	a.order(2*(a.Slots.Scalars+a.Slots.Pointers)+4, temp)
}

// cell numbers the storage behind a place. Until slots are assigned, they share the cell of Constant.
func (a *Allocator) cell(p Place) int32 {
	switch {
	case p.IsReg():
		return int32(p)
	case p == Constant:
		return int32(NoReg)
	}
	return int32(NoReg) + a.values[p.Owner()].slot
}

// order emits a.moves so that no source is overwritten before it is read.
func (a *Allocator) order(slotCells int32, temp Reg) {
	if n := int(int32(NoReg) + 1 + slotCells); len(a.readers) < n {
		a.readers = make([]int32, 2*n)
	}
	pending := a.moves
	for _, m := range pending {
		a.readers[a.cell(m.from)]++
	}
	for len(pending) > 0 {
		blocked := pending[:0]
		for _, m := range pending {
			from, to := a.cell(m.from), a.cell(m.to)
			if from != to && a.readers[to] > 0 {
				blocked = append(blocked, m)
				continue
			}
			a.readers[from]--
			if from != to {
				inst := Inst{Kind: Move, Value: m.value, To: m.to, From: m.from}
				inst.Temp[0] = temp
				a.code = append(a.code, inst)
			}
		}
		if len(blocked) == len(pending) {
			a.breakCycle(blocked, temp)
		}
		pending = blocked
	}
}

// breakCycle unblocks the first of moves, all of which lie on cycles.
func (a *Allocator) breakCycle(moves []move, temp Reg) {
	to, from := moves[0].to, moves[0].from
	inst := Inst{Kind: Swap, Value: moves[0].value, To: to, From: from}
	if !to.IsReg() || !from.IsReg() {
		inst.Kind, inst.To, inst.Temp[0] = Move, Home(0), temp
		to = Home(0)
		if a.values[0].slot == 0 {
			a.values[0].slot = a.newSlot(false)
		}
	}
	a.code = append(a.code, inst)
	fromCell, toCell := a.cell(from), a.cell(to)
	for i := range moves {
		switch m := &moves[i]; a.cell(m.from) {
		case fromCell:
			m.from = to
		case toCell:
			m.from = from
		}
	}
	a.readers[fromCell], a.readers[toCell] = a.readers[toCell], a.readers[fromCell]
}
