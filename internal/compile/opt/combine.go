package opt

import "tsgo/internal/compile/ssa"

// address is base + index + offset, for finding neighbouring accesses.
type address struct {
	base, index ssa.Value
	offset      int32
}

func addressOf(f *ssa.Func, access *ssa.Instr) address {
	a := address{base: access.Arg[0], offset: access.Aux}
	if sum := f.At(a.base); sum.Op == ssa.OpAdd {
		a.base, a.index = sum.Arg[0], sum.Arg[1]
		if index := f.At(a.index); index.Op == ssa.OpAdd {
			if c := f.At(index.Arg[1]); c.IsSmall() && isOffset(c.Aux) {
				a.index, a.offset = index.Arg[0], a.offset+c.Aux
			}
		}
	}
	if base := f.At(a.base); base.Op == ssa.OpSlotAddr {
		a.base, a.offset = f.SlotAddr(ssa.SlotID(base.Aux2), 0), a.offset+base.Aux
	}
	return a
}

// precedes reports whether b is size bytes after a.
func (a address) precedes(b address, size int32) bool {
	a.offset += size
	return a == b
}

// field is a term of an "or": a load, perhaps with its bytes swapped, extended and shifted left.
type field struct {
	load    ssa.Value
	shift   int32
	swapped bool
}

func (s *simplifier) fieldOf(v ssa.Value) (field, bool) {
	f, t := s.f, field{}
	if in := f.At(v); s.hasConstant(in, ssa.OpShl) {
		v, t.shift = in.Arg[0], f.At(in.Arg[1]).Aux
	}
	if f.At(v).Op != ssa.OpZeroExt {
		return t, false
	}
	if v = f.At(v).Arg[0]; f.At(v).Op == ssa.OpByteSwap {
		v, t.swapped = f.At(v).Arg[0], true
	}
	t.load = v
	return t, f.At(v).Op == ssa.OpLoad && s.memory.loaded[v] == s.memory.epoch
}

// combineLoads joins two neighbouring loads in an "or" into one of twice the size.
// Repeated, it turns the usual decoding of an integer from bytes into a single load.
func (s *simplifier) combineLoads(in *ssa.Instr) ssa.Value {
	if s.KeepBytes {
		return 0
	}
	for i := range 2 {
		term, ok := s.fieldOf(in.Arg[i])
		if !ok {
			continue
		}
		if joined := s.joinFields(term, in.Arg[1-i], in.Type); joined != 0 {
			return joined
		}
		if rest := s.f.At(in.Arg[1-i]); rest.Op == ssa.OpOr {
			for j := range 2 {
				if joined := s.joinFields(term, rest.Arg[j], in.Type); joined != 0 {
					return s.make(ssa.OpOr, in.Type, rest.Arg[1-j], joined)
				}
			}
		}
	}
	return 0
}

func (s *simplifier) joinFields(low field, other ssa.Value, t ssa.Type) ssa.Value {
	f := s.f
	high, ok := s.fieldOf(other)
	if low.shift > high.shift {
		low, high = high, low
	}
	half := f.TypeOf(low.load)
	if !ok || half != f.TypeOf(high.load) || high.shift != low.shift+half.Bits() || low.swapped != high.swapped {
		return 0
	}
	first, second := f.At(low.load), f.At(high.load)
	swap := addressOf(f, second).precedes(addressOf(f, first), half.Size())
	if swap {
		first, second = second, first
	}
	if !addressOf(f, first).precedes(addressOf(f, second), half.Size()) || half != ssa.I8 && swap != low.swapped {
		return 0
	}
	v := s.newValue(ssa.OpLoad, half+1, first.Arg[0], 0)
	f.At(v).Aux = first.Aux
	if v = s.simplify(v); swap {
		v = s.make(ssa.OpByteSwap, half+1, v, 0)
	}
	if half+1 != t {
		v = s.make(ssa.OpZeroExt, t, v, 0)
	}
	return s.with(ssa.OpShl, v, low.shift)
}

// part is a stored value as bits of a wider one.
type part struct {
	whole ssa.Value
	shift int32
}

func partOf(f *ssa.Func, v ssa.Value) part {
	if in := f.At(v); in.Op == ssa.OpTrunc {
		v = in.Arg[0]
	}
	if in := f.At(v); (in.Op == ssa.OpShrU || in.Op == ssa.OpShrS) && f.At(in.Arg[1]).Op == ssa.OpConst {
		return part{in.Arg[0], f.At(in.Arg[1]).Aux}
	}
	return part{v, 0}
}

// combineStores joins each run of byte stores that encodes an integer, in either order, into one store.
func (o *Optimizer) combineStores(id ssa.BlockID) {
	f := o.f
	for i := 0; i < len(f.Blocks[id].Values); i++ {
		if in := f.At(f.Blocks[id].Values[i]); in.Op != ssa.OpStore || in.Width != ssa.I8 || f.At(in.Arg[1]).Op != ssa.OpTrunc {
			continue
		}
		f.Reserve(16)
		run := o.work[:0]
		for _, v := range f.Blocks[id].Values[i:] {
			if op := f.At(v).Op; op == ssa.OpStore && len(run) < 8 && f.At(v).Width == ssa.I8 {
				run = append(run, v)
			} else if !op.Has(ssa.Pure) {
				break
			}
		}
		o.work = run
		for size := 8; size > 1; size /= 2 {
			if len(run) >= size && o.joinStores(run[:size]) {
				break
			}
		}
	}
}

func (o *Optimizer) joinStores(run []ssa.Value) bool {
	f, size := o.f, int32(len(run))
	first, last := f.At(run[0]), f.At(run[size-1])
	start := partOf(f, first.Arg[1])
	step := partOf(f, f.At(run[1]).Arg[1]).shift - start.shift
	low, wide, t := min(start.shift, start.shift+step*(size-1)), f.TypeOf(start.whole), ssa.IntType(size)
	if step != 8 && step != -8 || low+8*size > wide.Bits() {
		return false
	}
	for i := range size {
		in := f.At(run[i])
		if partOf(f, in.Arg[1]) != (part{start.whole, start.shift + i*step}) || !addressOf(f, first).precedes(addressOf(f, in), i) {
			return false
		}
	}
	x := start.whole
	if low != 0 {
		x = o.insertBefore(run[size-1], ssa.OpShrU, wide, x, f.Int(ssa.I64, low))
	}
	if t != wide {
		x = o.insertBefore(run[size-1], ssa.OpTrunc, t, x, 0)
	}
	if step < 0 {
		x = o.insertBefore(run[size-1], ssa.OpByteSwap, t, x, 0)
	}
	last.Arg[0], last.Arg[1], last.Aux, last.Width = first.Arg[0], x, first.Aux, t
	for _, v := range run[:size-1] {
		o.remove(f.At(v))
	}
	return true
}
