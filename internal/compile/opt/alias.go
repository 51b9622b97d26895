package opt

import "tsgo/internal/compile/ssa"

// region is a kind of memory, as far as telling accesses apart goes.
type region uint8

const (
	anywhere    region = iota
	argument           // reached through a parameter, so older than this call
	fresh              // an object that this function allocated
	global             // a symbol
	sharedSlot         // a slot whose address may be held elsewhere
	privateSlot        // a slot that is only loaded from and stored to
)

// location is a range of bytes. Two with the same object and base differ just by their offsets.
type location struct {
	region region
	object int32     // the slot, the symbol, or the pointer that all else is added to
	base   ssa.Value // the address, less constants; zero if that is the slot or symbol itself
	offset int32
	size   int32
}

func (l *location) sameBase(m *location) bool {
	return l.base == m.base && l.object == m.object && l.region == m.region
}

func (l *location) contains(m *location) bool {
	return l.sameBase(m) && l.offset <= m.offset && m.offset+m.size <= l.offset+l.size
}

func (l *location) mayOverlap(m *location) bool {
	switch {
	case l.sameBase(m):
		return l.offset < m.offset+m.size && m.offset < l.offset+l.size
	case l.region == m.region:
		return l.object == m.object || l.region <= argument
	case l.region == privateSlot || m.region == privateSlot:
		return false
	case l.region == anywhere || m.region == anywhere:
		return true
	}
	return min(l.region, m.region) == argument && max(l.region, m.region) == global
}

// locate describes size bytes at p+offset.
func (o *Optimizer) locate(p ssa.Value, offset, size int32) location {
	f := o.f
	root := f.At(p)
	if root.Op == ssa.OpAdd {
		if c := f.At(root.Arg[1]); c.IsSmall() && isOffset(c.Aux) {
			p, offset = root.Arg[0], offset+c.Aux
			root = f.At(p)
		}
	}
	l := location{base: p, offset: offset, size: size}
	if root.Op == ssa.OpAddr || root.Op == ssa.OpSlotAddr {
		l.base, l.offset = 0, offset+root.Aux
	}
	for root.Op == ssa.OpAdd {
		p = root.Arg[0]
		root = f.At(p)
	}
	l.object = int32(p)
	switch root.Op {
	case ssa.OpAddr:
		l.region, l.object = global, int32(root.Sym)
	case ssa.OpSlotAddr:
		l.region, l.object = privateSlot, root.Aux2
		if f.Slots[root.Aux2].Kind > ssa.SlotAlwaysLive {
			l.region = anywhere // argument areas overlap one another
			l.object = -root.Aux2
		} else if o.slots.shared[root.Aux2] {
			l.region = sharedSlot
		}
	case ssa.OpParam:
		l.region = argument
	case ssa.OpResult:
		if isAllocation(f, root) {
			l.region = fresh
		}
	}
	return l
}

func isAllocation(f *ssa.Func, result *ssa.Instr) bool {
	call := f.At(result.Arg[0])
	return call.Op == ssa.OpCall && call.Aux == ssa.ReturnsFresh && result.Aux == 0 && result.Type == ssa.Ptr
}

// written returns what a store, move or zeroing writes.
func (o *Optimizer) written(in *ssa.Instr) location {
	if in.Op == ssa.OpMove || in.Op == ssa.OpZero {
		return o.locate(in.Arg[0], 0, in.Aux)
	}
	return o.locate(in.Arg[0], in.Aux, in.Width.Size())
}

func isPlainWrite(op ssa.Op) bool { return op >= ssa.OpStore && op <= ssa.OpZero }

// slotUses says how each slot is used.
type slotUses struct {
	shared []bool       // its address may be seen by something other than a load or store
	read   []bool       // something loads from it directly
	into   []ssa.SlotID // by value: the slot that it points into
}

func (o *Optimizer) findSlotUses() {
	f, u := o.f, &o.slots
	if len(f.Slots) == 1 {
		return
	}
	u.shared, u.read = ssa.Zeroed(u.shared, len(f.Slots)), ssa.Zeroed(u.read, len(f.Slots))
	u.into = ssa.Zeroed(u.into, len(f.Instrs))
	for i := range f.Slots {
		u.shared[i] = f.Slots[i].Kind != ssa.SlotLocal
	}
	for _, id := range o.g.Order {
		for _, v := range f.Blocks[id].Values {
			u.note(f, v)
		}
	}
	for _, id := range o.g.Order {
		for _, phi := range f.Blocks[id].Phis {
			u.note(f, phi)
		}
	}
}

func (u *slotUses) pointsInto(f *ssa.Func, v ssa.Value) ssa.SlotID {
	if in := f.At(v); in.Op == ssa.OpSlotAddr {
		return ssa.SlotID(in.Aux2)
	}
	return u.into[v]
}

func (u *slotUses) note(f *ssa.Func, v ssa.Value) {
	in := f.At(v)
	for i, arg := range f.Args(in) {
		slot := u.pointsInto(f, arg)
		switch {
		case slot == 0:
		case in.Op == ssa.OpAdd:
			u.into[v] = slot
		case in.Op == ssa.OpLoad || in.Op == ssa.OpMove && i == 1:
			u.read[slot] = true
		case i == 0 && isPlainWrite(in.Op) || in.Op == ssa.OpSlotDef || in.Op == ssa.OpNilCheck:
		default:
			u.shared[slot] = true
		}
	}
}

// loopEffects says what a loop, with those inside it, may do.
type loopEffects struct {
	writesShared, writesPrivate, calls bool
}

// findLoopEffects needs findSlotUses.
func (o *Optimizer) findLoopEffects() {
	f, g := o.f, o.g
	if !g.HasLoops {
		return
	}
	o.loops = ssa.Zeroed(o.loops, len(f.Blocks))
	for i := len(g.Order) - 1; i >= 0; i-- {
		id := g.Order[i]
		n := &g.Nodes[id]
		if n.Loop == 0 {
			continue
		}
		loop := &o.loops[n.Loop]
		for _, v := range f.Blocks[id].Values {
			switch in := f.At(v); {
			case in.Op == ssa.OpSlotDef || isPlainWrite(in.Op):
				if o.locate(in.Arg[0], 0, 0).region == privateSlot {
					loop.writesPrivate = true
				} else {
					loop.writesShared = true
				}
			case in.Op.Has(ssa.Writes):
				loop.writesShared = true
				loop.calls = loop.calls || in.Op.Has(ssa.Calls) && !f.Blocks[id].Cold
			}
		}
		if n.Loop == id {
			outer := &o.loops[n.Outer]
			outer.writesShared = outer.writesShared || loop.writesShared
			outer.writesPrivate = outer.writesPrivate || loop.writesPrivate
			outer.calls = outer.calls || loop.calls
		}
	}
}

func (e *loopEffects) mayWrite(l *location) bool {
	if l.region == privateSlot {
		return e.writesPrivate
	}
	return e.writesShared
}
