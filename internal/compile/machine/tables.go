package machine

import (
	"math/bits"
	"slices"

	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// Label is a place in the code whose offset is known only once jumps have their sizes.
type Label = int32

// Tables collects, in order of address, what the runtime must know about the code.
type Tables struct {
	Body    Label // the end of the prologue
	Recover Label

	sp     []object.SPChange
	lines  []object.Line
	unsafe []object.Range
	calls  []call
	pos    ssa.Pos
}

type call struct {
	after Label
	value ssa.Value
}

// Reset empties t.
func (t *Tables) Reset() {
	t.sp, t.lines, t.unsafe, t.calls, t.pos = t.sp[:0], t.lines[:0], t.unsafe[:0], t.calls[:0], 0
}

// SetSP notes that from at on, the return address is delta bytes above the stack pointer.
func (t *Tables) SetSP(at Label, delta int32) {
	t.sp = append(t.sp, object.SPChange{PC: at, Delta: delta})
}

// Unsafe notes a range in which the goroutine must not be preempted.
func (t *Tables) Unsafe(start, end Label) {
	t.unsafe = append(t.unsafe, object.Range{Start: start, End: end})
}

// Call notes the return address of a call instruction.
func (t *Tables) Call(after Label, v ssa.Value) { t.calls = append(t.calls, call{after, v}) }

// NeedsLine reports whether an instruction gets its own position in the table.
// Arithmetic on registers keeps the line before it, which makes the table much smaller.
func NeedsLine(in *ssa.Instr) bool {
	return in.Mem != 0 && in.Op != OpLea || in.Op.Has(ssa.Kept) && in.Op != ssa.OpJump && in.Op != ssa.OpSlotDef && in.Op != ssa.OpExit
}

// IsAt reports whether pos is the position of the code being emitted.
func (fn *Function) IsAt(pos ssa.Pos) bool { return fn.SamePosition(pos, fn.Tables.pos) }

// SamePosition reports whether a and b stand for the same line of the same inlined call.
func (fn *Function) SamePosition(a, b ssa.Pos) bool {
	return a == b || fn.Positions[a] == fn.Positions[b]
}

// SetPos notes the source position of the code from at on.
func (fn *Function) SetPos(at Label, pos ssa.Pos) {
	p := &fn.Positions[pos]
	fn.Tables.pos = pos
	fn.Tables.lines = append(fn.Tables.lines, object.Line{PC: at, Line: p.Line, Inline: p.Inline, File: p.File})
}

// Symbol makes the function's symbol from its finished code. The function pc resolves labels.
func (fn *Function) Symbol(code []byte, relocs []object.Reloc, frameSize int32, pc func(Label) int32) *object.Symbol {
	t := &fn.Tables
	info := &object.Func{
		Name: fn.DisplayName, File: fn.Positions[0].File, Line: fn.Positions[0].Line,
		FrameSize: frameSize, EntryPointers: fn.PointerParams,
		SP: slices.Clone(t.sp), Lines: slices.Clone(t.lines), Unsafe: slices.Clone(t.unsafe),
	}
	for i := range info.SP {
		info.SP[i].PC = pc(info.SP[i].PC)
	}
	for i := range info.Lines {
		info.Lines[i].PC = pc(info.Lines[i].PC)
	}
	for i := range info.Unsafe {
		r := &info.Unsafe[i]
		r.Start, r.End = pc(r.Start), pc(r.End)
	}
	if fn.Recover != 0 {
		info.RecoverPC = pc(t.Recover)
	}
	fn.describeInlining(info)
	fn.describeVariables(info, pc)
	fn.describePointers(info, pc)
	for _, m := range fn.Markers {
		relocs = append(relocs, object.Reloc{Kind: object.RelocKind(m.Kind), Target: m.Symbol, Addend: m.Addend})
	}
	symbol := &object.Symbol{Name: fn.Name, Kind: object.Text, Data: code, Relocs: relocs, Func: info}
	if fn.Flags&ssa.DupOK != 0 {
		symbol.Flags |= object.DupOK
	}
	if fn.Flags&ssa.Wrapper != 0 {
		info.Flags |= object.Wrapper
	}
	if fn.Flags&ssa.NoSplit != 0 {
		info.Flags |= object.NoSplit
	}
	if fn.Flags&ssa.NoPreempt != 0 {
		info.Flags |= object.NoPreempt
	}
	return symbol
}

func (fn *Function) describeInlining(info *object.Func) {
	if len(fn.Inlined) == 0 {
		return
	}
	info.Inlined = make([]object.InlinedCall, len(fn.Inlined))
	for i := range fn.Inlined {
		c := &fn.Inlined[i]
		info.Inlined[i] = object.InlinedCall{
			Name: c.Name, File: c.File, Line: c.Line, Wrapper: c.Wrapper,
			Parent: c.Call.Inline, CallFile: c.Call.File, CallLine: c.Call.Line,
		}
	}
}

func (fn *Function) describeVariables(info *object.Func, pc func(Label) int32) {
	for i := range fn.Slots {
		if v := fn.Slots[i].Variable; v != nil && fn.Frame.slots[i].used {
			v.Offset = fn.Frame.slots[i].offset
			info.Variables, info.BodyPC = append(info.Variables, *v), pc(fn.Tables.Body)
		}
	}
}

// describePointers fills in the stack objects and the stack map of each call.
func (fn *Function) describePointers(info *object.Func, pc func(Label) int32) {
	fr := &fn.Frame
	info.SpillOffset, info.SpillCount = fr.pointerSpills, fn.Alloc.Slots.Pointers
	spills := int(info.SpillCount)
	size := (spills + len(fr.objects) + 7) / 8
	if size == 0 {
		return
	}
	for _, slot := range fr.objects {
		s := &fn.Slots[slot]
		info.StackObjects = append(info.StackObjects, object.StackObject{
			Offset: fr.SlotOffset(slot), Size: s.Size, Pointers: slices.Clone(s.Pointers),
		})
	}
	// A panic may start anywhere. The map of the nearest call before it in memory then
	// serves, so one with the slots that are always live must precede all the code.
	calls := fn.Tables.calls
	if fn.Recover != 0 && len(fr.Zeroed) > 0 {
		calls = slices.Insert(calls, 0, call{after: fn.Tables.Body})
	}
	info.SafePoints = make([]object.SafePoint, len(calls))
	maps := make([]byte, size*len(calls))
	for i, c := range calls {
		live := object.Bitmap(maps[i*size : (i+1)*size : (i+1)*size])
		for _, slot := range fn.Alloc.LiveAt(c.value) {
			live.With(int(slot))
		}
		for _, slot := range fr.Zeroed {
			if index := fr.slots[slot].object; index != 0 && fn.Slots[slot].Kind == ssa.SlotAlwaysLive {
				live.With(spills + int(index-1))
			}
		}
		for w := 0; c.value != 0 && 32*w < len(fr.objects); w++ {
			for set := fr.atCalls[int(fr.callSet[c.value])+w]; set != 0; set &= set - 1 {
				live.With(spills + 32*w + bits.TrailingZeros32(set))
			}
		}
		info.SafePoints[i] = object.SafePoint{PC: pc(c.after), Live: live}
	}
}
