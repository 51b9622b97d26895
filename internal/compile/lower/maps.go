package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// These repeat package internal/abi.
const (
	mapGroupSlots = 8
	mapMaxInline  = 128
)

const (
	mapIndirectKey = 1 << iota
	mapIndirectElem
	mapUpdateKey
	mapHashMayPanic
	mapIrreflexiveKey
	mapKey32
	mapKey64
	mapKeyString
)

// A mapLayout stands for an abi.MapLayout.
type mapLayout struct {
	symbol string
	flags  uint32
	group  *shape
}

func (l *Lowerer) mapLayout(t *ir.Type) *mapLayout {
	s := l.shape(t)
	if s.mapLayout != nil {
		return s.mapLayout
	}
	key, elem := l.shape(t.Key()), l.shape(t.Elem())
	name := "map:" + comparisonName(key) + "," + l.layout(key) + "," + l.layout(elem)
	stored := func(s *shape) *ir.Type {
		if s.size > mapMaxInline {
			return l.unit.Basic(ir.UnsafePointer)
		}
		return s.t
	}
	// An element of size zero shares the key's address, so the slot needs no padding for it.
	slot := l.record(stored(key))
	elemOffset := int32(0)
	if elem.size > 0 {
		slot = l.record(stored(key), stored(elem))
		elemOffset = slot.offset(1)
	}
	group := l.record(l.unit.Basic(ir.Uint64), l.arrayShape(slot.t, mapGroupSlots).t)
	s.mapLayout = &mapLayout{name, mapFlags(key, elem), group}
	if !l.isNew(name) {
		return s.mapLayout
	}
	w := l.newConstant(name, l.wordSize)
	w.address(l.layout(key))
	w.address(l.layout(elem))
	w.address(l.layout(group))
	w.address(l.funcValue(l.hashFunc(key)))
	w.address(l.funcValue(l.equalFunc(key)))
	w.put(4, uint32(group.size))
	w.put(4, uint32(slot.size))
	w.put(4, uint32(elemOffset))
	w.put(4, s.mapLayout.flags)
	return s.mapLayout
}

func mapFlags(key, elem *shape) (flags uint32) {
	if key.size > mapMaxInline {
		flags |= mapIndirectKey
	}
	switch {
	case elem.size > mapMaxInline:
		flags |= mapIndirectElem
	case key.plain && key.size == 4 && !key.pointers:
		flags |= mapKey32
	case key.plain && key.size == 8:
		flags |= mapKey64
	case key.t.Kind() == ir.String:
		flags |= mapKeyString
	}
	if containsKind(key.t, isInterface) {
		flags |= mapHashMayPanic | mapUpdateKey | mapIrreflexiveKey
	}
	if containsKind(key.t, func(k ir.Kind) bool { return k.IsFloat() || k.IsComplex() }) {
		flags |= mapUpdateKey | mapIrreflexiveKey
	}
	return flags
}

// A mapEntryPoints names the variants of one of the runtime's operations.
type mapEntryPoints struct{ general, key32, key64, keyPointer, keyString string }

var (
	mapAccess = mapEntryPoints{"runtime.mapAccess", "runtime.mapAccess32", "runtime.mapAccess64", "", "runtime.mapAccessString"}
	mapDelete = mapEntryPoints{"runtime.mapDelete", "runtime.mapDelete32", "runtime.mapDelete64", "", "runtime.mapDeleteString"}
	mapAssign = mapEntryPoints{
		"runtime.mapAssign", "runtime.mapAssign32", "runtime.mapAssign64", "runtime.mapAssignPointer", "runtime.mapAssignString",
	}
)

// mapOperation calls the runtime with the map and the key of v.
func (f *function) mapOperation(v *ir.Value, names *mapEntryPoints) ssa.Value {
	t := v.Args[0].Type
	layout, s := f.mapLayout(t), f.shape(t.Key())
	address, m, key := f.address(layout.symbol), f.scalar(v, 0), f.arg(v, 1)
	switch {
	case layout.flags&mapKeyString != 0:
		return f.run(names.keyString, address, m, key[0], key[1])
	case layout.flags&mapKey32 != 0:
		return f.run(names.key32, address, m, f.asInteger(s, key))
	case layout.flags&mapKey64 == 0:
		return f.run(names.general, address, m, f.inMemory(s, key))
	case s.pointers && names.keyPointer != "":
		return f.run(names.keyPointer, address, m, key[0])
	}
	return f.run(names.key64, address, m, f.asInteger(s, key))
}

// asInteger returns the bytes of a plain value of the size of an integer.
func (f *function) asInteger(s *shape, x parts) ssa.Value {
	t := ssa.IntType(s.size)
	if !s.small {
		return f.Load(t, f.inMemory(s, x), 0)
	}
	var result ssa.Value
	for i, leaf := range s.leaves {
		part, shift := f.Convert(x[i], false, t, false), 8*leaf.offset
		if f.target.BigEndian {
			shift = t.Bits() - shift - leaf.typ.Bits()
		}
		if shift > 0 {
			part = f.Binary(ssa.OpShl, part, f.number(shift))
		}
		if i > 0 {
			part = f.Binary(ssa.OpOr, result, part)
		}
		result = part
	}
	return result
}

// maxFrameGroup bounds the stack space of a map that does not escape.
const maxFrameGroup = 1024

func (f *function) makeMap(v *ir.Value) ssa.Value {
	hint := f.number(0)
	if len(v.Args) > 0 {
		hint = f.integer(v, 0)
	}
	layout := f.mapLayout(v.Type)
	if v.Flags&ir.OnStack == 0 || layout.group.size > maxFrameGroup || f.At(hint).IsSmall() && f.At(hint).Aux > mapGroupSlots {
		return f.runForPointer("runtime.makeMap", f.address(layout.symbol), hint)
	}
	header := f.zeroedSpace(f.record(f.unit.Basic(ir.Int), f.words(1, 4).t))
	f.run("runtime.makeMapInFrame", header, f.zeroedSpace(layout.group))
	if !f.At(hint).IsSmall() {
		f.run("runtime.mapReserve", f.address(layout.symbol), header, hint)
	}
	return header
}

func (f *function) mapLookup(v *ir.Value) parts {
	elem := f.shape(v.Args[0].Type.Elem())
	p := f.Result(f.mapOperation(v, &mapAccess), ssa.Ptr)
	return f.withFlag(f.snapshot(v, elem, f.orZero(p, elem)), f.Cmp(ssa.Ne, p, f.null()))
}

func (f *function) mapIterate(v *ir.Value) ssa.Value {
	iterator := f.zeroedSpace(f.words(6, 6)) // an abi.MapIter
	f.run("runtime.mapIterInit", f.address(f.mapLayout(v.Args[0].Type).symbol), f.scalar(v, 0), iterator)
	return iterator
}

func (f *function) mapNext(iterator ssa.Value) parts {
	more := f.runFor(ssa.Bool, "runtime.mapIterNext", iterator)
	return f.parts(more, f.Load(ssa.Ptr, iterator, 0), f.Load(ssa.Ptr, iterator, f.wordSize))
}
