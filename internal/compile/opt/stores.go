package opt

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

// RemoveDeadStores drops writes to slots that are never read, and writes that the
// same block overwrites unseen. It also merges stores of neighbouring bytes.
func (o *Optimizer) RemoveDeadStores() {
	o.Prune()
	for o.findSlotUses(); o.removeUnreadSlots(); o.findSlotUses() {
		o.Prune()
	}
	for _, id := range o.g.Order {
		o.removeOverwritten(id)
		if !o.KeepBytes {
			o.combineStores(id)
		}
	}
	o.Prune()
}

// remove leaves an instruction that has no value for Prune to take away.
func (o *Optimizer) remove(in *ssa.Instr) {
	in.Op, in.NArg, o.dirty = ssa.OpInvalid, 0, true
}

func (o *Optimizer) insertBefore(place ssa.Value, op ssa.Op, t ssa.Type, x, y ssa.Value) ssa.Value {
	f := o.f
	v := f.NewValue(op, t, x, y)
	in := f.At(v)
	in.Block, in.Pos, in.Width = f.At(place).Block, f.At(place).Pos, f.TypeOf(x)
	b := &f.Blocks[in.Block]
	b.Values = slices.Insert(b.Values, slices.Index(b.Values, place), v)
	return v
}

// removeUnreadSlots reports whether it removed a write that kept another slot in use.
func (o *Optimizer) removeUnreadSlots() (again bool) {
	f, u := o.f, &o.slots
	if len(f.Slots) == 1 {
		return false
	}
	for _, id := range o.g.Order {
		for _, v := range f.Blocks[id].Values {
			in := f.At(v)
			if !isPlainWrite(in.Op) && in.Op != ssa.OpSlotDef {
				continue
			}
			if slot := u.pointsInto(f, in.Arg[0]); slot != 0 && !u.shared[slot] && !u.read[slot] {
				again = again || in.NArg == 2 && (u.pointsInto(f, in.Arg[1]) != 0 || f.At(in.Arg[1]).Op == ssa.OpLoad)
				o.remove(in)
			}
		}
	}
	return again
}

func (o *Optimizer) removeOverwritten(id ssa.BlockID) {
	const maxTracked = 24
	f, values := o.f, o.f.Blocks[id].Values
	o.stored = o.stored[:0] // what is written further on, before anything can read it
	for i := len(values) - 1; i >= 0; i-- {
		in := f.At(values[i])
		switch {
		case isPlainWrite(in.Op):
			l := o.written(in)
			// A later store may do without a barrier because of this one.
			barrier := in.Op == ssa.OpStorePtr || in.Op >= ssa.OpMove && in.Aux2 != 0
			if !barrier && o.isOverwritten(l) {
				o.remove(in)
				continue
			}
			if len(o.stored) < maxTracked {
				o.stored = append(o.stored, l)
			}
			if in.Op == ssa.OpMove {
				o.noteRead(o.locate(in.Arg[1], 0, in.Aux))
			}
		case len(o.stored) == 0:
		case in.Op == ssa.OpLoad:
			o.noteRead(o.locate(in.Arg[0], in.Aux, in.Type.Size()))
		case in.Op.Has(ssa.Reads):
			o.stored = o.stored[:0]
		case in.Op.Has(ssa.Faults):
			o.noteRead(location{size: maxOffset})
		}
	}
}

func (o *Optimizer) noteRead(l location) {
	kept := o.stored[:0]
	for _, s := range o.stored {
		if !s.mayOverlap(&l) {
			kept = append(kept, s)
		}
	}
	o.stored = kept
}

func (o *Optimizer) isOverwritten(l location) bool {
	end := l.offset + l.size
	for progress := true; progress && l.offset < end; {
		progress = false
		for i := len(o.stored) - 1; i >= 0; i-- {
			if s := &o.stored[i]; s.sameBase(&l) && s.offset <= l.offset && l.offset < s.offset+s.size {
				l.offset, progress = s.offset+s.size, true
			}
		}
	}
	return l.offset >= end
}
