package lower

import (
	"math"
	"strings"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// debugType returns the index that DebugTypes will give to t.
func (l *Lowerer) debugType(t *ir.Type) object.TypeIndex {
	index := l.debugIndexes[t]
	if index == 0 {
		l.debugTypes = append(l.debugTypes, t)
		index = object.TypeIndex(len(l.debugTypes))
		l.debugIndexes[t] = index
	}
	return index
}

// DebugTypes describes the types that the unit declares, and those of its variables. It comes after all lowering.
func (l *Lowerer) DebugTypes() []object.Type {
	var types []object.Type
	for i := 0; i < len(l.debugTypes); i++ {
		types = append(types, l.describeType(l.debugTypes[i]))
	}
	return types
}

func clamp(n int64) int32 { return int32(min(n, math.MaxInt32)) }

func (l *Lowerer) describeType(t *ir.Type) object.Type {
	d := object.Type{Name: t.LinkName()}
	if t.Decl() != nil && l.isForeign(t) {
		return d
	}
	d.Size = clamp(t.Size())
	words := func(name string, t *ir.Type) {
		d.Kind = object.StructType
		d.Fields = append(d.Fields, object.Field{Name: name, Type: l.debugType(t), Offset: int32(len(d.Fields)) * l.wordSize})
	}
	integer, raw := l.unit.Basic(ir.Int), l.unit.Basic(ir.UnsafePointer)
	switch kind := t.Kind(); {
	case kind == ir.Bool:
		d.Kind = object.BoolType
	case kind.IsSigned():
		d.Kind = object.SignedType
	case kind.IsInteger():
		d.Kind = object.UnsignedType
	case kind.IsFloat():
		d.Kind = object.FloatType
	case kind.IsComplex():
		d.Kind = object.ComplexType
	case kind == ir.Struct:
		d.Kind = object.StructType
		for i, field := range t.Fields() {
			d.Fields = append(d.Fields, object.Field{Name: field.Name.Name, Type: l.debugType(field.Type), Offset: clamp(t.Offset(i))})
		}
	case kind == ir.Slice:
		words("array", l.unit.Pointer(t.Elem()))
		words("length", integer) // gdb takes len and cap for keywords
		words("capacity", integer)
	case kind == ir.Interface:
		if t.IsEmptyInterface() {
			words("_type", raw)
		} else {
			words("tab", raw)
		}
		words("data", raw)
	case kind == ir.Map || kind == ir.Chan || kind == ir.Function || t == raw:
		d.Kind = object.PointerType
	case t.Decl() != nil:
		d.Kind, d.Elem = object.AliasType, l.debugType(t.Underlying())
	case kind == ir.String: // gdb knows a string by its name and these fields
		words("str", l.unit.Pointer(l.unit.Basic(ir.Uint8)))
		words("len", integer)
	case kind == ir.Array:
		d.Kind, d.Elem, d.Length = object.ArrayType, l.debugType(t.Elem()), clamp(t.Len())
	default:
		d.Kind, d.Elem = object.PointerType, l.debugType(t.Elem())
	}
	return d
}

// watchedVariable lowers a Watched Alloc. It has a slot to itself, which holds its address if it is on the heap.
func (f *function) watchedVariable(v *ir.Value, s *shape) ssa.Value {
	pinned, onHeap := v.Flags&ir.Pinned != 0, v.Flags&ir.OnStack == 0
	newSlot := func(s *shape) ssa.SlotID {
		if pinned {
			return f.newSlot(s, ssa.SlotAlwaysLive)
		}
		slot := f.newSlot(s, ssa.SlotLocal)
		f.SlotDef(slot)
		return slot
	}
	var slot ssa.SlotID
	var p ssa.Value
	if onHeap {
		p = f.allocate(s)
		slot = newSlot(f.basicShape(ir.UnsafePointer))
		f.Store(f.SlotAddr(slot, 0), 0, p)
		if pinned {
			f.pinned = append(f.pinned, pinnedPointer{v, slot})
		}
	} else {
		slot = newSlot(s)
		p = f.SlotAddr(slot, 0)
		f.Zero(p, s.size, 0)
	}
	name, named := v.Aux.(string)
	if !named {
		return p
	}
	t := s.t
	name, isAddress := strings.CutPrefix(name, "&")
	if isAddress {
		t = t.Elem()
	}
	described := &object.Variable{Name: name, Type: f.debugType(t), Line: v.Pos.Line, Indirect: onHeap || isAddress}
	if v.Index < 0 {
		described.Parameter, described.Arrival = true, f.arrival(int(-1-v.Index))
	} else {
		described.LastLine = v.Index
	}
	f.Slots[slot].Variable = described
	return p
}

// arrival says where the caller puts a parameter.
func (f *function) arrival(param int) []object.Piece {
	var pieces []object.Piece
	var used [2]int32 // by IntPiece and FloatPiece
	for i, place := range f.own.params {
		if place.inBlock {
			continue
		}
		for _, leaf := range place.shape.leaves {
			kind := object.IntPiece
			if leaf.typ.IsFloat() {
				kind = object.FloatPiece
			}
			if i == param {
				pieces = append(pieces, object.Piece{Kind: kind, Register: used[kind], Offset: leaf.offset, Size: leaf.typ.Size()})
			}
			used[kind]++
		}
	}
	if place := f.own.params[param]; place.inBlock {
		return []object.Piece{{Kind: object.BlockPiece, Register: used[object.IntPiece], Offset: place.offset}}
	}
	return pieces
}
