package machine

import (
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

const (
	wordSize = 8
	// MaxFrame is the largest frame that a function may have, in bytes.
	MaxFrame = 1 << 30
	// smallSlot is the size up to which slots come first, where offsets are short.
	smallSlot = 32
)

// Frame is the layout of a function's locals. From the stack pointer upwards come
// outgoing ABI0 arguments, pointer spill slots, other spill slots, and slots.
type Frame struct {
	ArgumentOffset int32 // from a caller's stack pointer to the arguments of an ABI0 call

	Locals   int32 // their total size; the architecture adds its saved registers above
	TooLarge bool
	HasCalls bool
	Zeroed   []ssa.SlotID // those that the prologue must clear

	pointerSpills, scalarSpills int32
	slots                       []slotInfo
	objects                     []ssa.SlotID // the slots with pointers, by offset

	words   int      // in a set of objects
	liveIn  []uint32 // by block
	live    []uint32
	atCalls []uint32
	callSet []int32 // by call instruction: where its set starts in atCalls
}

type slotInfo struct {
	used   bool
	offset int32
	object int32 // 1 + its index in objects
}

// SlotOffset returns the offset of a slot other than the incoming area.
func (fr *Frame) SlotOffset(slot ssa.SlotID) int32 { return fr.slots[slot].offset }

// SpillOffset returns the offset of a spill slot.
func (fn *Function) SpillOffset(home regalloc.Place) int32 {
	index, pointer := fn.Alloc.SlotOf(home.Owner())
	if pointer {
		return fn.Frame.pointerSpills + wordSize*index
	}
	return fn.Frame.scalarSpills + fn.scalarSpillSize()*index
}

// scalarSpillSize is that of the largest value that may be spilled, so that any can take any slot.
func (fn *Function) scalarSpillSize() int32 {
	if fn.HasVectors {
		return ssa.VectorSize
	}
	return wordSize
}

// LayOutFrame places the slots that are in use and finds where those with pointers are live.
func (fn *Function) LayOutFrame() {
	fr := &fn.Frame
	fr.slots = ssa.Zeroed(fr.slots, len(fn.Slots))
	fr.objects, fr.Zeroed = fr.objects[:0], fr.Zeroed[:0]
	fr.Locals, fr.TooLarge, fr.HasCalls = 0, false, false
	for _, id := range fn.Graph.Order {
		fr.HasCalls = fr.HasCalls || fn.Graph.Nodes[id].HasCall
		if len(fn.Slots) > 1 {
			fn.markSlots(fn.Blocks[id].Phis)
			fn.markSlots(fn.Blocks[id].Values)
		}
	}
	for i := range fn.Slots {
		if s := &fn.Slots[i]; fr.slots[i].used && s.Kind == ssa.SlotOutgoing {
			fr.slots[i].offset = fr.ArgumentOffset
			fr.Locals = max(fr.Locals, fr.ArgumentOffset+roundUp(s.Size, wordSize))
			fn.addObject(ssa.SlotID(i))
		}
	}
	fr.pointerSpills = fr.Locals
	fr.scalarSpills = fr.pointerSpills + wordSize*fn.Alloc.Slots.Pointers
	fr.Locals = fr.scalarSpills + fn.scalarSpillSize()*fn.Alloc.Slots.Scalars
	fn.placeSlots(true)
	fn.placeSlots(false)
	fr.Locals = roundUp(fr.Locals, wordSize)
	if len(fr.objects) > 0 {
		fn.findLiveObjects()
	}
}

func roundUp(n, align int32) int32 { return (n + align - 1) &^ (align - 1) }

func (fn *Function) markSlots(values []ssa.Value) {
	for _, v := range values {
		if in := fn.At(v); in.Op != ssa.OpSlotDef {
			for _, arg := range fn.Args(in) {
				if def := fn.At(arg); def.Op == ssa.OpSlotAddr {
					fn.Frame.slots[def.Aux2].used = true
				}
			}
		}
	}
}

func (fn *Function) placeSlots(small bool) {
	fr := &fn.Frame
	for i := range fn.Slots {
		s := &fn.Slots[i]
		if !fr.slots[i].used || s.Kind > ssa.SlotAlwaysLive || s.Size <= smallSlot != small {
			continue
		}
		if s.Size < 0 || s.Size > MaxFrame-fr.Locals {
			fr.TooLarge = true
			continue
		}
		fr.slots[i].offset = roundUp(fr.Locals, max(s.Align, 1))
		fr.Locals = fr.slots[i].offset + s.Size
		fn.addObject(ssa.SlotID(i))
		if s.Kind == ssa.SlotAlwaysLive {
			fr.Zeroed = append(fr.Zeroed, ssa.SlotID(i))
		}
	}
}

func (fn *Function) addObject(slot ssa.SlotID) {
	if fr := &fn.Frame; len(fn.Slots[slot].Pointers) > 0 {
		fr.objects = append(fr.objects, slot)
		fr.slots[slot].object = int32(len(fr.objects))
	}
}

// findLiveObjects solves backwards: taking a slot's address makes it live, and OpSlotDef ends that.
func (fn *Function) findLiveObjects() {
	fr, order := &fn.Frame, fn.Graph.Order
	fr.words = (len(fr.objects) + 31) / 32
	fr.liveIn = ssa.Zeroed(fr.liveIn, fr.words*len(fn.Blocks))
	fr.live = ssa.Zeroed(fr.live, fr.words)
	fr.callSet = ssa.Zeroed(fr.callSet, len(fn.Instrs))
	for changed := true; changed; {
		changed = false
		fr.atCalls = fr.atCalls[:0]
		for i := len(order) - 1; i >= 0; i-- {
			fn.scanObjects(order[i])
			known := fr.liveIn[int(order[i])*fr.words:]
			for w, bits := range fr.live {
				changed = changed || fn.Graph.HasLoops && known[w] != bits
				known[w] = bits
			}
		}
	}
	atEntry := fr.liveIn[int(ssa.Entry)*fr.words:]
	for i, slot := range fr.objects {
		if atEntry[i/32]>>uint32(i%32)&1 != 0 && fn.Slots[slot].Kind != ssa.SlotAlwaysLive {
			fr.Zeroed = append(fr.Zeroed, slot)
		}
	}
}

func (fn *Function) scanObjects(id ssa.BlockID) {
	fr, b := &fn.Frame, &fn.Blocks[id]
	clear(fr.live)
	for _, succ := range b.Succs {
		for w := range fr.live {
			fr.live[w] |= fr.liveIn[int(succ)*fr.words+w]
		}
		if phis := fn.Blocks[succ].Phis; len(phis) > 0 {
			index := fn.Blocks[succ].PredIndex(id)
			for _, phi := range phis {
				fn.touch(fn.Args(fn.At(phi))[index], true)
			}
		}
	}
	for i := len(b.Values) - 1; i >= 0; i-- {
		in := fn.At(b.Values[i])
		for _, arg := range fn.Args(in) {
			fn.touch(arg, in.Op != ssa.OpSlotDef)
		}
		if in.Op.Has(ssa.Calls) {
			fr.callSet[b.Values[i]] = int32(len(fr.atCalls))
			fr.atCalls = append(fr.atCalls, fr.live...)
		}
	}
}

func (fn *Function) touch(v ssa.Value, live bool) {
	fr, in := &fn.Frame, fn.At(v)
	if in.Op != ssa.OpSlotAddr || fr.slots[in.Aux2].object == 0 {
		return
	}
	i := fr.slots[in.Aux2].object - 1
	if live {
		fr.live[i/32] |= 1 << uint32(i%32)
	} else {
		fr.live[i/32] &^= 1 << uint32(i%32)
	}
}
