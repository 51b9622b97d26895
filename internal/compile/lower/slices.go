package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// The kinds of failure that runtime.panicBounds tells apart.
const (
	boundsIndex        = iota // s[x], length y
	boundsHighLength          // s[:x], length y
	boundsHighCapacity        // s[:x], capacity y
	boundsLow                 // s[x:y]
	boundsMaxLength           // s[::x], length y
	boundsMaxCapacity         // s[::x], capacity y
	boundsHighMax             // s[:x:y]
	boundsLowHigh             // s[x:y:]
	boundsConversion          // to an array of length x, from a slice of length y

	boundsUnsigned = 16 // added if x has an unsigned type
)

func (f *function) checkBounds(cond ssa.Cond, x, y ssa.Value, kind int32) {
	if a, b := f.At(x), f.At(y); a.IsSmall() && b.IsSmall() && a.Aux >= 0 && a.Aux < b.Aux {
		return
	}
	f.CheckBounds(cond, x, y, kind)
}

// bounded returns argument i of v as a word, checked against a limit.
func (f *function) bounded(v *ir.Value, i int, cond ssa.Cond, limit ssa.Value, kind int32) ssa.Value {
	x := f.integer(v, i)
	if !v.Args[i].Type.Kind().IsSigned() {
		kind += boundsUnsigned
	}
	f.checkBounds(cond, x, limit, kind)
	return x
}

// view returns the elements of a string, slice or pointer to an array.
func (f *function) view(x *ir.Value) (base, length, capacity ssa.Value, elem *shape) {
	p := f.values[x.ID]
	switch x.Type.Kind() {
	case ir.String:
		return p[0], p[1], p[1], f.basicShape(ir.Uint8)
	case ir.Slice:
		return p[0], p[1], p[2], f.shape(x.Type.Elem())
	}
	array := x.Type.Elem()
	length = f.Const(word, array.Len())
	return f.checked(x), length, length, f.shape(array.Elem())
}

func (f *function) indexAddress(v *ir.Value) ssa.Value {
	base, length, _, elem := f.view(v.Args[0])
	return f.element(base, f.bounded(v, 1, ssa.LtU, length, boundsIndex), elem)
}

func (f *function) index(v *ir.Value) parts {
	t, x, elem := v.Args[0].Type, f.arg(v, 0), f.shape(v.Type)
	if t.Kind() == ir.String {
		return f.load(elem, f.indexAddress(v), 0)
	}
	i := f.bounded(v, 1, ssa.LtU, f.Const(word, t.Len()), boundsIndex)
	switch {
	case len(x) == 0 || x[0] == 0:
		return f.zeroValue(elem)
	case f.shape(t).small:
		return x
	}
	return f.load(elem, f.element(x[0], i, elem), 0)
}

func (f *function) length(v *ir.Value) ssa.Value {
	x := f.arg(v, 0)
	switch kind := v.Args[0].Type.Kind(); {
	case kind == ir.Map:
		return f.Load(word, f.orZero(x[0], f.basicShape(ir.Int)), 0)
	case kind == ir.Chan && v.Op == ir.OpLen:
		return f.runFor(word, "runtime.chanLen", x[0])
	case kind == ir.Chan:
		return f.runFor(word, "runtime.chanCap", x[0])
	case v.Op == ir.OpLen:
		return x[1]
	}
	return x[2]
}

func (f *function) slice(v *ir.Value) parts {
	base, length, capacity, elem := f.view(v.Args[0])
	highKind, lowKind, maxKind := int32(boundsHighLength), int32(boundsLow), int32(boundsMaxLength)
	if v.Args[0].Type.Kind() == ir.Slice {
		highKind, maxKind = boundsHighCapacity, boundsMaxCapacity
	}
	last := len(v.Args) - 1
	if v.Index&ir.SliceMax != 0 {
		capacity = f.bounded(v, last, ssa.LeU, capacity, maxKind)
		highKind, lowKind = boundsHighMax, boundsLowHigh
		last--
	}
	if v.Index&ir.SliceHigh != 0 {
		length = f.bounded(v, last, ssa.LeU, capacity, highKind)
	}
	isString := v.Args[0].Type.Kind() == ir.String
	if isString {
		capacity = length
	}
	if v.Index&ir.SliceLow != 0 && !f.At(f.scalar(v, 1)).Is(0) {
		low := f.bounded(v, 1, ssa.LeU, length, lowKind)
		length, capacity = f.minus(length, low), f.minus(capacity, low)
		base = f.skip(base, low, capacity, elem)
	}
	if isString {
		return f.parts(base, length)
	}
	return f.parts(base, length, capacity)
}

// minus keeps the difference of constant lengths constant, for copySlice to see.
func (f *function) minus(x, y ssa.Value) ssa.Value {
	if a, b := f.At(x), f.At(y); a.IsSmall() && b.IsSmall() && a.Aux >= 0 && b.Aux >= 0 {
		return f.number(a.Aux - b.Aux)
	}
	return f.Binary(ssa.OpSub, x, y)
}

// skip moves base on by count elements, unless none remain: a pointer must not leave its object.
func (f *function) skip(base, count, remaining ssa.Value, elem *shape) ssa.Value {
	if elem.size == 0 {
		return base
	}
	keep := f.Binary(ssa.OpShrS, f.Unary(ssa.OpNeg, remaining), f.number(word.Bits()-1))
	return f.advance(base, f.Binary(ssa.OpAnd, f.scaled(count, elem), keep))
}

func (f *function) makeSlice(v *ir.Value) parts {
	elem, length, capacity := f.shape(v.Type.Elem()), f.integer(v, 0), f.integer(v, 1)
	// Where the runtime is not asked for memory, it is still left to report bad sizes.
	check := func(limit ssa.Value) {
		valid := f.unless(ssa.LeU, length, limit)
		f.run("runtime.makeSlice", f.layoutAddress(elem), length, capacity)
		f.Jump(valid)
		f.SetBlock(valid)
	}
	if f.usages[v.ID].has(unallocated) {
		check(f.Const(word, maxAllocation/int64(max(elem.size, 1))))
		return f.parts(0, length, length)
	}
	if v.Flags&ir.OnStack != 0 && v.Args[1].Op != ir.OpConst {
		return f.parts(f.arrayInFrameIfShort(elem, length, capacity), length, capacity)
	}
	if in := f.At(capacity); v.Flags&ir.OnStack != 0 && in.IsSmall() && in.Aux >= 0 {
		array := f.arrayShape(elem.t, int(in.Aux))
		check(capacity)
		return f.parts(f.zeroedSpace(array), length, capacity)
	}
	call := f.run("runtime.makeSlice", f.layoutAddress(elem), length, capacity)
	f.Allocates(call)
	return f.parts(f.Result(call, ssa.Ptr), length, capacity)
}

func (f *function) arrayInFrameIfShort(elem *shape, length, capacity ssa.Value) ssa.Value {
	room, onHeap, done := ir.ShortArraySize/max(elem.size, 1), f.NewBlock(), f.NewBlock()
	f.require(ssa.LeU, capacity, f.number(room), onHeap)
	f.require(ssa.LeU, length, capacity, onHeap) // which panics
	inFrame, from := f.parts(f.zeroedSpace(f.arrayShape(elem.t, int(room)))), f.Current()
	f.Jump(done)
	f.SetBlock(onHeap)
	allocated := f.runForPointer("runtime.makeSlice", f.layoutAddress(elem), length, capacity)
	return f.join(done, f.parts(allocated), from, inFrame)[0]
}

// maxAllocation is more than any address space can give.
const maxAllocation = 1 << 48

// extend makes the slice of an append longer, and returns it with the index of the first new element.
func (f *function) extend(v *ir.Value, added ssa.Value) (result parts, first ssa.Value) {
	old, elem := f.arg(v, 0), f.shape(v.Type.Elem())
	length := f.Binary(ssa.OpAdd, old[1], added)
	roomy := f.Current()
	done := f.unless(ssa.LeU, length, old[2])
	var grown parts
	if f.mayStartInFrame(v, elem) {
		grown = f.growInFrame(v, length, added)
	} else {
		grown = f.grow(v, length, added)
	}
	if f.usages[v.ID].has(inPlace) {
		header := f.scalar(v.Args[0], 0)
		f.store(f.basicShape(ir.UnsafePointer), header, 0, grown[:1])
		f.Store(header, 2*f.wordSize, grown[2])
	}
	// Working the old length out again keeps it from being saved across the call.
	merged := f.join(done, f.parts(grown[0], grown[1], grown[2], f.Binary(ssa.OpSub, grown[1], added)),
		roomy, f.parts(old[0], length, old[2], old[1]))
	return merged[:3], merged[3]
}

func (f *function) grow(v *ir.Value, length, added ssa.Value) parts {
	old, layout := f.arg(v, 0), f.layoutAddress(f.shape(v.Type.Elem()))
	return f.runForValue(v.Type, "runtime.growSlice", old[0], length, old[2], added, layout)
}

// firstArraySize is the frame space for the first array of a slice that does not escape.
const firstArraySize = 32

func (f *function) mayStartInFrame(v *ir.Value, elem *shape) bool {
	return v.Op == ir.OpAppend && v.Flags&ir.OnStack != 0 && elem.size > 0 && int32(len(v.Args)-1) <= firstArraySize/elem.size
}

// growInFrame gives an empty slice an array in the frame. It does so once per call, since that array may stay in use.
func (f *function) growInFrame(v *ir.Value, length, added ssa.Value) parts {
	elem, onHeap, done := f.shape(v.Type.Elem()), f.NewBlock(), f.NewBlock()
	taken := f.SlotAddr(f.newSlot(f.basicShape(ir.Int), ssa.SlotAlwaysLive), 0)
	f.require(ssa.Eq, f.Binary(ssa.OpOr, f.arg(v, 0)[1], f.Load(word, taken, 0)), f.number(0), onHeap)
	f.Store(taken, 0, f.number(1))
	capacity := firstArraySize / elem.size
	first, from := f.parts(f.zeroedSpace(f.arrayShape(elem.t, int(capacity))), length, f.number(capacity)), f.Current()
	f.Jump(done)
	f.SetBlock(onHeap)
	return f.join(done, f.grow(v, length, added), from, first)
}

func (f *function) appendElements(v *ir.Value) parts {
	elem, count := f.shape(v.Type.Elem()), int32(len(v.Args)-1)
	result, first := f.extend(v, f.number(count))
	p := f.element(result[0], first, elem)
	for i := range count {
		f.store(elem, p, i*elem.size, f.arg(v, 1+int(i)))
	}
	return result
}

func (f *function) appendSlice(v *ir.Value) parts {
	elem, tail := f.shape(v.Type.Elem()), f.arg(v, 1)
	result, first := f.extend(v, tail[1])
	if text, known := stringConstant(v.Args[1]); known && len(text) <= maxInlineCompare {
		if text != "" {
			f.storeText(f.element(result[0], first, elem), text)
		}
		return result
	}
	var p ssa.Value
	if elem.pointers {
		p = f.skip(result[0], first, tail[1], elem)
	} else {
		p = f.element(result[0], first, elem) // perhaps past the end, but memmove is no safe point
	}
	if tail[0] == 0 {
		f.clearElements(elem, p, tail[1])
	} else {
		f.copyElements(elem, p, tail[0], tail[1])
	}
	return result
}

func (f *function) storeText(p ssa.Value, text string) {
	size := int32(len(text))
	t := chunk(size)
	for next := int32(0); next < size; next += t.Size() {
		offset := min(next, size-t.Size())
		f.Store(p, offset, f.textConstant(t, text[offset:offset+t.Size()]))
	}
}

func (f *function) copySlice(v *ir.Value) ssa.Value {
	to, from := f.arg(v, 0), f.arg(v, 1)
	elem := f.shape(v.Args[0].Type.Elem())
	if a, b := f.At(to[1]), f.At(from[1]); a.IsSmall() && b.IsSmall() && !elem.pointers && elem.size > 0 {
		if count := min(a.Aux, b.Aux); count >= 0 && count <= maxInlineCopy/elem.size {
			f.copyBytes(to[0], from[0], count*elem.size)
			return f.number(count)
		}
	}
	count := f.Select(f.Cmp(ssa.Lt, to[1], from[1]), to[1], from[1])
	f.copyElements(elem, to[0], from[0], count)
	return count
}

const maxInlineCopy = 32

// copyBytes reads everything before it writes, since the two may overlap.
func (f *function) copyBytes(to, from ssa.Value, size int32) {
	t := chunk(size)
	chunks := f.newParts(int((size + t.Size() - 1) / t.Size()))
	for i := range chunks {
		chunks[i] = f.Load(t, from, min(int32(i)*t.Size(), size-t.Size()))
	}
	for i, x := range chunks {
		f.Store(to, min(int32(i)*t.Size(), size-t.Size()), x)
	}
}

func (f *function) clearAll(v *ir.Value) {
	if t, x := v.Args[0].Type, f.arg(v, 0); t.Kind() == ir.Map {
		f.run("runtime.mapClear", f.address(f.mapLayout(t).symbol), x[0])
	} else {
		f.clearElements(f.shape(t.Elem()), x[0], x[1])
	}
}

// unsafeSlice lowers unsafe.Slice and unsafe.String.
func (f *function) unsafeSlice(v *ir.Value) parts {
	p, length := f.scalar(v, 0), f.integer(v, 1)
	result, size := f.parts(p, length), int64(1)
	if v.Op == ir.OpUnsafeSlice {
		result, size = f.parts(p, length, length), v.Type.Elem().Size()
	}
	if f.unit.Package.Path == "runtime" {
		return result
	}
	// A pointer that is not nil and a length, both below 1<<47, cannot overflow with elements below 1<<16.
	doubt := f.number(1)
	if size < 1<<16 {
		before := f.Binary(ssa.OpSub, f.Convert(p, false, word, false), f.number(1))
		doubt = f.Binary(ssa.OpShrU, f.Binary(ssa.OpOr, before, length), f.number(47))
	}
	valid := f.unless(ssa.Eq, doubt, f.number(0))
	if v.Op == ir.OpUnsafeSlice {
		f.run("runtime.checkUnsafeSlice", f.Const(word, size), p, length)
	} else {
		f.run("runtime.checkUnsafeString", p, length)
	}
	f.Jump(valid)
	f.SetBlock(valid)
	return result
}
