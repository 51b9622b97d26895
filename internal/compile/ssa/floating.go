package ssa

import "math"

// floatingTable is an open-addressed set of a function's floating values.
type floatingTable struct {
	cells []Value // the length is a power of two
	count int
}

const minFloatingCells = 64

func (t *floatingTable) reset() {
	t.resize(minFloatingCells)
	t.count = 0
}

func (t *floatingTable) resize(n int) {
	if cap(t.cells) < n {
		t.cells = make([]Value, n)
	}
	t.cells = t.cells[:n]
	clear(t.cells)
}

// floatingCell returns the cell that holds the described value, or where it belongs.
func (f *Func) floatingCell(op Op, t Type, aux, aux2 int32, sym Sym) int {
	cells := f.floating.cells
	hash := (uint32(aux) + uint32(aux2)*0x01000193 + uint32(sym)<<12 + uint32(op)<<8 + uint32(t)<<20) * 0x9e3779b1
	for i := int(hash >> 10); ; i++ {
		i &= len(cells) - 1
		in := &f.Instrs[cells[i]]
		if cells[i] == 0 || in.Aux == aux && in.Op == op && in.Type == t && in.Aux2 == aux2 && in.Sym == sym {
			return i
		}
	}
}

func (f *Func) intern(op Op, t Type, aux, aux2 int32, sym Sym) Value {
	table := &f.floating
	cell := f.floatingCell(op, t, aux, aux2, sym)
	if v := table.cells[cell]; v != 0 {
		return v
	}
	v := f.NewValue(op, t, 0, 0)
	in := &f.Instrs[v]
	in.Aux, in.Aux2, in.Sym = aux, aux2, sym
	table.cells[cell] = v
	if table.count++; 2*table.count > len(table.cells) {
		table.resize(4 * len(table.cells))
		for i := range f.Instrs {
			if in := &f.Instrs[i]; in.Op.IsFloating() && in.Block == 0 {
				table.cells[f.floatingCell(in.Op, in.Type, in.Aux, in.Aux2, in.Sym)] = Value(i)
			}
		}
	}
	return v
}

// Int returns the integer or pointer constant n, wrapped to the width of t.
func (f *Func) Int(t Type, n int32) Value {
	switch t {
	case I8:
		n = int32(int8(n))
	case I16:
		n = int32(int16(n))
	}
	return f.intern(OpConst, t, n, n>>31, 0)
}

// Const returns the constant of type t with the given bits, wrapped to its width.
func (f *Func) Const(t Type, bits int64) Value {
	if t.Size() < 8 {
		return f.Int(t, int32(bits))
	}
	return f.intern(OpConst, t, int32(bits), int32(bits>>32), 0)
}

// Float returns the constant x, rounded to t.
func (f *Func) Float(t Type, x float64) Value {
	if t == F32 {
		return f.Int(F32, int32(math.Float32bits(float32(x))))
	}
	return f.Const(F64, int64(math.Float64bits(x)))
}

// Addr returns the address of a symbol plus an offset.
func (f *Func) Addr(sym Sym, offset int32) Value { return f.intern(OpAddr, Ptr, offset, 0, sym) }

// SlotAddr returns the address of a slot plus an offset.
func (f *Func) SlotAddr(slot SlotID, offset int32) Value {
	return f.intern(OpSlotAddr, Ptr, offset, int32(slot), 0)
}

// Int64 returns the bits of an OpConst, sign-extended from its width.
func (in *Instr) Int64() int64 { return int64(in.Aux2)<<32 | int64(uint32(in.Aux)) }

// Uint64 returns the bits of an OpConst, zero-extended from its width.
func (in *Instr) Uint64() uint64 { return uint64(in.Int64()) & in.Type.Mask() }

// Mask returns the number with the low t.Bits() bits set.
func (t Type) Mask() uint64 { return math.MaxUint64 >> uint32(64-t.Bits()) }

// IsSmall reports whether in is a constant whose signed value is in.Aux.
func (in *Instr) IsSmall() bool { return in.Op == OpConst && in.Aux2 == in.Aux>>31 }

// Is reports whether in is a constant whose bits are those of n.
func (in *Instr) Is(n int32) bool { return in.Op == OpConst && in.Aux == n && in.Aux2 == n>>31 }
