package object

import (
	"bytes"
	"strings"
)

// The flags that a record adds to FuncFlags.
const (
	irregularCalls = 0x40
	hasStackMaps   = 0x80
)

// recorder turns a Func into the record that the runtime reads (docs/tables.md),
// all but the list of origins, which only the linker can write.
type recorder struct {
	wordSize  int32
	fn        *Func
	out       []byte
	section   []byte
	positions positionWriter

	changes    []change
	bitmaps    []byte
	bitmap     []byte
	bitmapKeys map[string]int32
}

type change struct {
	pc, number int32
}

// record encodes sym's tables. The results are valid until the next call.
func (r *recorder) record(sym *Symbol) ([]byte, []Origin) {
	fn := sym.Func
	r.fn = fn
	name := fn.Name
	if name == "" {
		name = strings.TrimSuffix(sym.Name, ABI0Suffix)
	}

	flags := byte(fn.Flags)
	growPC, regular := r.callDepths(sym)
	if !regular {
		flags |= irregularCalls
	}
	if fn.SpillCount > 0 || len(fn.StackObjects) > 0 {
		flags |= hasStackMaps
	}
	r.out = append(r.out[:0], flags)
	r.out = AppendUnsigned(r.out, int(fn.FrameSize))
	r.out = AppendUnsigned(r.out, int(growPC))
	if flags&hasStackMaps != 0 {
		r.stackMaps()
	}
	r.out = AppendUnsigned(r.out, int(fn.EntryPointers<<1|fn.EntryPointers>>31))
	r.out = AppendUnsigned(r.out, int(fn.RecoverPC))
	r.depths()
	r.unsafeRanges()
	r.out = appendSection(r.out, r.positions.write(name, fn))
	return r.out, r.positions.origins
}

func (r *recorder) endSection() {
	r.out = appendSection(r.out, r.section)
	r.section = r.section[:0]
}

// callDepths reports whether all calls are made with the whole frame, except one made with none.
func (r *recorder) callDepths(sym *Symbol) (growPC int32, regular bool) {
	if r.fn.Flags&Assembly != 0 {
		return 0, len(r.fn.SP) == 0 && r.fn.FrameSize == 0
	}
	regular = true
	check := func(returnPC int32) {
		depth := r.depthBefore(returnPC)
		switch {
		case depth == r.fn.FrameSize:
		case depth == 0 && (growPC == 0 || growPC == returnPC):
			growPC = returnPC
		default:
			regular = false
		}
	}
	for i := range sym.Relocs {
		if reloc := &sym.Relocs[i]; reloc.Kind == Call {
			check(reloc.Offset + 4)
		}
	}
	for i := range r.fn.SafePoints {
		check(r.fn.SafePoints[i].PC)
	}
	return growPC, regular
}

func (r *recorder) depthBefore(pc int32) int32 {
	changes := r.fn.SP
	low, high := 0, len(changes)
	for low < high {
		if middle := (low + high) / 2; changes[middle].PC < pc {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == 0 {
		return 0
	}
	return changes[low-1].Delta
}

func (r *recorder) stackMaps() {
	fn := r.fn
	r.findChanges()
	pcWidth, numberWidth, wide := 2, 1, 0
	for _, c := range r.changes {
		if c.pc > 0xffff || c.number > 0xff {
			pcWidth, numberWidth, wide = 4, 4, 1
		}
	}
	r.out = AppendUnsigned(r.out, int(fn.SpillOffset))
	r.out = AppendUnsigned(r.out, int(fn.SpillCount))
	r.out = AppendUnsigned(r.out, len(fn.StackObjects))
	r.out = AppendUnsigned(r.out, len(r.changes)*2+wide)
	for _, c := range r.changes {
		r.out = appendFixed(r.out, uint32(c.pc), pcWidth)
	}
	for _, c := range r.changes {
		r.out = appendFixed(r.out, uint32(c.number), numberWidth)
	}
	r.out = appendSection(r.out, r.bitmaps)
	for i := range fn.StackObjects {
		o := &fn.StackObjects[i]
		r.section = AppendUnsigned(r.section, int(o.Offset))
		r.section = AppendUnsigned(r.section, int(o.Size))
		r.section = appendSection(r.section, o.Pointers.Trimmed())
	}
	r.endSection()
}

// findChanges lists the calls whose live set differs from the one before, and the distinct sets.
func (r *recorder) findChanges() {
	size := (int(r.fn.SpillCount) + len(r.fn.StackObjects) + 7) / 8
	r.changes, r.bitmaps, r.bitmapKeys = r.changes[:0], r.bitmaps[:0], nil
	var previous Bitmap
	for i := range r.fn.SafePoints {
		point := &r.fn.SafePoints[i]
		live := point.Live.Trimmed()
		if bytes.Equal(live, previous) {
			continue
		}
		if len(live) > size {
			panic("object: a stack map of " + r.fn.Name + " names a slot that does not exist")
		}
		previous = live
		r.bitmap = append(r.bitmap[:0], live...)
		for len(r.bitmap) < size {
			r.bitmap = append(r.bitmap, 0)
		}
		number := int32(r.bitmap[0])
		if size > 1 {
			number = r.bitmapNumber(size)
		}
		r.changes = append(r.changes, change{point.PC, number})
	}
}

// bitmapNumber finds or adds r.bitmap. The first few are searched in place, which spares most functions a map.
func (r *recorder) bitmapNumber(size int) int32 {
	const searched = 32
	count := len(r.bitmaps) / size
	for i := range min(count, searched) {
		if bytes.Equal(r.bitmaps[i*size:(i+1)*size], r.bitmap) {
			return int32(i)
		}
	}
	if count >= searched {
		if number, ok := r.bitmapKeys[string(r.bitmap)]; ok {
			return number
		}
		if r.bitmapKeys == nil {
			r.bitmapKeys = map[string]int32{}
		}
		r.bitmapKeys[string(r.bitmap)] = int32(count)
	}
	r.bitmaps = append(r.bitmaps, r.bitmap...)
	return int32(count)
}

func (r *recorder) depths() {
	pc, depth := int32(0), int32(0)
	for _, c := range r.fn.SP {
		if c.Delta == depth {
			continue
		}
		step := distance(pc, c.PC) * 4
		switch c.Delta {
		case 0:
			r.section = AppendUnsigned(r.section, step)
		case r.wordSize:
			r.section = AppendUnsigned(r.section, step+1)
		case r.fn.FrameSize:
			r.section = AppendUnsigned(r.section, step+2)
		default:
			r.section = appendSigned(AppendUnsigned(r.section, step+3), c.Delta)
		}
		pc, depth = c.PC, c.Delta
	}
	r.endSection()
}

func distance(from, to int32) int {
	if to < from {
		panic("object: a function's table is not sorted by PC")
	}
	return int(to - from)
}

func (r *recorder) unsafeRanges() {
	pc := int32(0)
	for _, u := range r.fn.Unsafe {
		r.section = AppendUnsigned(r.section, distance(pc, u.Start))
		r.section = AppendUnsigned(r.section, distance(u.Start, u.End))
		pc = u.End
	}
	r.endSection()
}
