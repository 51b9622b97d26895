package regalloc

import "tsgo/internal/compile/ssa"

// SpillSlots describes a function's spill slots, each of which holds a whole register.
// Pointers have slots of their own, numbered apart from the others.
type SpillSlots struct {
	Pointers, Scalars int32

	live     []int32 // for all calls, the pointer slots that are live
	atCall   []span  // by call instruction, in live
	occupant []ssa.Value
	reserved []bool // for a web of phis
}

// SlotOf returns the number of the slot that is the home of v.
func (a *Allocator) SlotOf(v ssa.Value) (index int32, pointer bool) {
	slot := a.values[v].slot - 1
	return slot >> 1, slot&1 != 0
}

// LiveAt returns the pointer slots that hold live values during a call.
func (a *Allocator) LiveAt(call ssa.Value) []int32 {
	if a.Slots.Pointers == 0 {
		return nil
	}
	at := a.Slots.atCall[call]
	return a.Slots.live[at.start:at.end]
}

// assignSlots colours the spilled values in an order in which definitions come
// before uses. The values joined by phis share a slot wherever they can.
func (a *Allocator) assignSlots() {
	s := &a.Slots
	s.Pointers, s.Scalars = 0, 0
	if !a.spills {
		return
	}
	s.live, s.occupant, s.reserved = s.live[:0], append(s.occupant[:0], 0), append(s.reserved[:0], false)
	s.atCall = ssa.Zeroed(s.atCall, len(a.f.Instrs))
	a.joinWebs()
	for _, id := range a.graph.Order {
		clear(s.occupant)
		for _, u := range a.blocks[id].liveIn {
			s.occupant[a.values[u.value].slot] = u.value
		}
		for _, phi := range a.f.Blocks[id].Phis {
			a.assignSlot(phi, id)
		}
		for _, v := range a.f.Blocks[id].Values {
			in := a.f.At(v)
			if dying := a.values[v].dying; dying != 0 {
				for i, arg := range a.f.Args(in) {
					if dying>>uint32(i)&1 != 0 {
						s.occupant[a.values[arg].slot] = 0
					}
				}
			}
			if in.Op.Has(ssa.Calls) {
				s.recordCall(v)
			}
			a.assignSlot(v, id)
		}
	}
}

func (s *SpillSlots) recordCall(call ssa.Value) {
	start := int32(len(s.live))
	for i := range s.Pointers {
		if s.occupant[2*i+2] != 0 {
			s.live = append(s.live, i)
		}
	}
	s.atCall[call] = span{start, int32(len(s.live))}
}

func (a *Allocator) joinWebs() {
	f := a.f
	for _, id := range a.graph.Order {
		for _, phi := range f.Blocks[id].Phis {
			for _, arg := range f.Args(f.At(phi)) {
				if !a.values[arg].remat && (f.TypeOf(arg) == ssa.Ptr) == (f.TypeOf(phi) == ssa.Ptr) && !a.liveInto(arg, id) {
					root := a.webOf(phi)
					a.values[root].web = root
					a.values[a.webOf(arg)].web = root
				}
			}
		}
	}
}

// liveInto reports whether v outlives the edge into a block, and so cannot share with its phis.
func (a *Allocator) liveInto(v ssa.Value, id ssa.BlockID) bool {
	const maxSearch = 64
	live := a.blocks[id].liveIn
	for _, u := range live[:min(len(live), maxSearch)] {
		if u.value == v {
			return true
		}
	}
	return false
}

func (a *Allocator) webOf(v ssa.Value) ssa.Value {
	for {
		info := &a.values[v]
		if info.web == 0 || info.web == v {
			return v
		}
		info.web = a.values[info.web].web
		v = info.web
	}
}

func (a *Allocator) assignSlot(v ssa.Value, id ssa.BlockID) {
	s, info := &a.Slots, &a.values[v]
	if !info.needsSlot {
		return
	}
	// One store is smaller than several, so it may cost somewhat more.
	info.storeAtDef = info.stores > 0 && a.graph.Nodes[id].Frequency <= info.storeCost*float64(info.stores)

	pointer := a.f.TypeOf(v) == ssa.Ptr
	web := &a.values[a.webOf(v)]
	switch {
	case web.webSlot != 0 && s.occupant[web.webSlot] == 0:
		info.slot = web.webSlot
	case web.web != 0 && web.webSlot == 0:
		info.slot = a.freeSlot(pointer)
		web.webSlot, s.reserved[info.slot] = info.slot, true
	default:
		info.slot = a.freeSlot(pointer)
	}
	s.occupant[info.slot] = v
}

func (a *Allocator) freeSlot(pointer bool) int32 {
	s := &a.Slots
	slot, count := int32(1), s.Scalars
	if pointer {
		slot, count = 2, s.Pointers
	}
	// A small frame keeps the slots of webs for them. A large one cannot afford to.
	const maxReserved = 12
	for i := range count {
		if s.occupant[slot+2*i] == 0 && (!s.reserved[slot+2*i] || count > maxReserved) {
			return slot + 2*i
		}
	}
	return a.newSlot(pointer)
}

func (a *Allocator) newSlot(pointer bool) int32 {
	s := &a.Slots
	slot := 1 + 2*s.Scalars
	if pointer {
		slot = 2 + 2*s.Pointers
		s.Pointers++
	} else {
		s.Scalars++
	}
	for int(slot) >= len(s.occupant) {
		s.occupant, s.reserved = append(s.occupant, 0), append(s.reserved, false)
	}
	return slot
}
