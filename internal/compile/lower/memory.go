package lower

import (
	"math"
	"math/bits"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

const (
	maxFrameTemporary = 128 << 10 // larger copies go to the heap
	maxFrameValue     = 1 << 30
	maxInlineBarriers = 4  // beyond that, a call takes less code
	maxSmallObject    = 64 // the limit of runtime.newSmall
)

// fitsFrame reports, once per function, a value that no stack can hold.
func (f *function) fitsFrame(s *shape) bool {
	if s == nil || s.size <= maxFrameValue {
		return true
	}
	if n := len(f.Errors); n == 0 || f.Errors[n-1].Pos != f.declared {
		f.Errors = append(f.Errors, Error{f.declared, "stack frame too large (>1GB): pass or keep large values through pointers"})
	}
	return false
}

func (f *function) newSlot(s *shape, kind ssa.SlotKind) ssa.SlotID {
	if !f.fitsFrame(s) {
		s = f.basicShape(ir.Int)
	}
	return f.NewSlot(ssa.Slot{Size: s.size, Align: int32(s.t.Align()), Kind: kind, Pointers: f.mask(s)})
}

// frameSpace returns the address of a new slot, which the caller must fill before any call.
func (f *function) frameSpace(s *shape) ssa.Value {
	if s.size == 0 {
		return f.address("runtime.zeroBase")
	}
	slot := f.newSlot(s, ssa.SlotLocal)
	f.SlotDef(slot)
	return f.SlotAddr(slot, 0)
}

// scratch is like frameSpace, for memory that is not needed after the next call. There is one slot per type.
func (f *function) scratch(s *shape) ssa.Value {
	if s.size == 0 {
		return f.address("runtime.zeroBase")
	}
	if s.scratchOwner != f.serial {
		s.scratch, s.scratchOwner = f.newSlot(s, ssa.SlotLocal), f.serial
	}
	f.SlotDef(s.scratch)
	return f.SlotAddr(s.scratch, 0)
}

func (f *function) zeroedSpace(s *shape) ssa.Value {
	p := f.frameSpace(s)
	f.Zero(p, s.size, 0)
	return p
}

// landingSpace returns a slot for a callee to fill.
func (f *function) landingSpace(s *shape) ssa.Value {
	if s.pointers {
		return f.zeroedSpace(s)
	}
	return f.frameSpace(s)
}

// space returns memory for what v creates, which the caller fills at once without barriers.
func (f *function) space(v *ir.Value, s *shape) ssa.Value {
	if v.Flags&ir.OnStack != 0 {
		return f.frameSpace(s)
	}
	return f.allocate(s)
}

// allocate returns zeroed memory on the heap.
func (f *function) allocate(s *shape) ssa.Value {
	var call ssa.Value
	switch {
	case s.size == 0:
		return f.address("runtime.zeroBase")
	case s.size >= f.wordSize && s.size <= maxSmallObject:
		words := (s.size + f.wordSize - 1) / f.wordSize
		call = f.run("runtime.newSmall", f.number(1<<words|int32(f.shortMask(s))), f.number(words*f.wordSize))
	case !s.pointers:
		call = f.run("runtime.newBytes", f.Const(word, s.t.Size()))
	case s.t.Kind() == ir.Array && f.shape(s.t.Elem()).size < math.MaxInt32:
		length := f.Const(word, s.t.Len())
		call = f.run("runtime.makeSlice", f.layoutAddress(f.shape(s.t.Elem())), length, length)
	case s.size == math.MaxInt32: // too large for a mask, so the collector takes every word for a pointer
		length := f.Const(word, s.t.Size()/int64(f.wordSize))
		call = f.run("runtime.makeSlice", f.layoutAddress(f.basicShape(ir.UnsafePointer)), length, length)
	default:
		call = f.run("runtime.newObject", f.layoutAddress(s))
	}
	f.Allocates(call)
	return f.Result(call, ssa.Ptr)
}

func (f *function) layoutAddress(s *shape) ssa.Value { return f.address(f.layout(s)) }

// variable lowers an Alloc. If that is overwritten and on the stack, assign supplies its address instead.
func (f *function) variable(v *ir.Value) ssa.Value {
	s, pinned := f.shape(v.Type.Elem()), v.Flags&ir.Pinned != 0
	switch {
	case s.size == 0:
		return f.address("runtime.zeroBase")
	case v.Flags&ir.Watched != 0:
		return f.watchedVariable(v, s)
	case v.Flags&ir.OnStack == 0:
		p := f.allocate(s)
		if pinned {
			slot := f.newSlot(f.basicShape(ir.UnsafePointer), ssa.SlotAlwaysLive)
			f.Store(f.SlotAddr(slot, 0), 0, p)
			f.pinned = append(f.pinned, pinnedPointer{v, slot})
		}
		return p
	case pinned:
		return f.SlotAddr(f.newSlot(s, ssa.SlotAlwaysLive), 0)
	case f.usages[v.ID].has(returned):
		p := f.Offset(f.resultBlock, f.usages[v.ID].resultOffset)
		if !f.usages[v.ID].has(overwritten) {
			f.Zero(p, s.size, 0)
		}
		return p
	case f.usages[v.ID].has(overwritten):
		return 0
	}
	return f.zeroedSpace(s)
}

// checked returns a pointer, or an interface's first word, after making sure that it is not nil.
func (f *function) checked(pointer *ir.Value) ssa.Value {
	p := f.values[pointer.ID][0]
	switch pointer.Op {
	case ir.OpAlloc, ir.OpGlobalAddr, ir.OpFieldAddr, ir.OpIndexAddr, ir.OpMapSlot:
	default:
		if pointer.Op != ir.OpExtract || pointer.Args[0].Op != ir.OpMapNext {
			f.NilCheck(p)
		}
	}
	return p
}

func (f *function) offsetBy(p ssa.Value, n int32) ssa.Value {
	if in := f.At(p); in.Op == ssa.OpSlotAddr {
		return f.SlotAddr(ssa.SlotID(in.Aux2), in.Aux+n)
	}
	return f.Offset(p, n)
}

func (f *function) advance(p, bytes ssa.Value) ssa.Value { return f.Op(ssa.OpAdd, ssa.Ptr, p, bytes) }

// scaled returns the size in bytes of count elements.
func (f *function) scaled(count ssa.Value, elem *shape) ssa.Value {
	switch size := elem.size; {
	case size == 1:
		return count
	case size == math.MaxInt32:
		return f.Binary(ssa.OpMul, count, f.Const(word, elem.t.Size()))
	case size > 0 && size&(size-1) == 0:
		return f.Binary(ssa.OpShl, count, f.number(int32(bits.TrailingZeros32(uint32(size)))))
	default:
		return f.Binary(ssa.OpMul, count, f.number(size))
	}
}

func (f *function) element(base, index ssa.Value, elem *shape) ssa.Value {
	if elem.size == 0 {
		return base
	}
	if in := f.At(index); in.IsSmall() && in.Aux >= 0 && in.Aux < math.MaxInt32/2/elem.size && f.staysInSlot(base, in.Aux*elem.size) {
		return f.offsetBy(base, in.Aux*elem.size)
	}
	return f.advance(base, f.scaled(index, elem))
}

// staysInSlot is false for a constant index that its bounds check is going to reject.
func (f *function) staysInSlot(p ssa.Value, offset int32) bool {
	in := f.At(p)
	return in.Op != ssa.OpSlotAddr || in.Aux+offset < f.Slots[in.Aux2].Size
}

func (f *function) inFrame(p ssa.Value) bool {
	for f.At(p).Op == ssa.OpAdd {
		p = f.At(p).Arg[0]
	}
	return f.At(p).Op == ssa.OpSlotAddr || p == f.paramBlock || p == f.resultBlock
}

func (f *function) fieldAddress(v *ir.Value) ssa.Value {
	p, s := f.checked(v.Args[0]), f.shape(v.Args[0].Type.Elem())
	if s.size == math.MaxInt32 {
		return f.advance(p, f.Const(word, s.t.Offset(int(v.Index))))
	}
	return f.offsetBy(p, s.offset(int(v.Index)))
}

// load reads a small value, or returns the address of a large one.
func (f *function) load(s *shape, p ssa.Value, offset int32) parts {
	if !s.small {
		return f.parts(f.offsetBy(p, offset))
	}
	result := f.newParts(len(s.leaves))
	for i, leaf := range s.leaves {
		result[i] = f.Load(leaf.typ, p, offset+leaf.offset)
	}
	return result
}

// snapshot loads for v from memory that may change later.
func (f *function) snapshot(v *ir.Value, s *shape, p ssa.Value) parts {
	u := &f.usages[v.ID]
	if s.small {
		return f.load(s, p, 0)
	}
	if u.has(returned) {
		return nil
	}
	if u.has(copied) {
		var own ssa.Value
		if s.size > maxFrameTemporary {
			own = f.allocate(s)
		} else {
			own = f.frameSpace(s)
		}
		f.initialise(s, own, 0, f.parts(p))
		return f.parts(own)
	}
	for field := u.early; field != nil; field = f.usages[field.ID].early {
		offset := int32(0)
		for step := field; step != v; step = step.Args[0] {
			offset += f.shape(step.Args[0].Type).offset(int(step.Index))
		}
		f.values[field.ID] = f.load(f.shape(field.Type), p, offset)
		f.usages[field.ID].flags |= elsewhere
	}
	return f.parts(p)
}

// field returns part of the struct x. For a small struct that shares the storage of x.
func (f *function) field(t *ir.Type, x parts, index int) parts {
	fields := t.Fields()
	s, member := f.shape(t), f.shape(fields[index].Type)
	switch {
	case s.small:
		start := 0
		for i := range index {
			start += len(f.shape(fields[i].Type).leaves)
		}
		return x[start : start+len(member.leaves)]
	case x[0] == 0:
		return f.zeroValue(member)
	}
	return f.load(member, x[0], s.offset(index))
}

// assign lowers a Store.
func (f *function) assign(v *ir.Value) {
	pointer, value := v.Args[0], v.Args[1]
	s, x := f.shape(v.Of), f.arg(v, 1)
	if u := &f.usages[pointer.ID]; u.has(overwritten) && u.user == v && s.size > 0 {
		address := f.values[pointer.ID]
		if u.has(adopting) {
			address[0] = x[0]
			return
		}
		if address[0] == 0 {
			address[0] = f.frameSpace(s)
		}
		f.initialise(s, address[0], 0, x)
		return
	}
	p := f.checked(pointer)
	switch u := &f.usages[value.ID]; {
	case u.has(inPlace) && u.user == v:
		f.Store(p, f.wordSize, x[1])
	case f.resliced(v) != nil:
		f.storeChanges(s, p, x, f.values[f.resliced(v).ID])
	case !s.small && !s.pointers && s.t.Kind() == ir.Array && mayOverlap(pointer, value):
		f.run("runtime.memmove", p, x[0], f.Const(word, s.t.Size()))
	case !s.small && s.t.Kind() == ir.Array && mayOverlap(pointer, value):
		f.run("runtime.typedMove", f.layoutAddress(s), p, x[0])
	default:
		f.store(s, p, 0, x)
	}
}

// mayOverlap reports whether an array that is stored may be partly where it is stored.
// That takes two pointers converted from slices.
func mayOverlap(pointer, value *ir.Value) bool {
	return value.Op == ir.OpLoad && !isWholeVariable(pointer) && !isWholeVariable(value.Args[0])
}

func isWholeVariable(pointer *ir.Value) bool {
	switch pointer.Op {
	case ir.OpAlloc, ir.OpGlobalAddr, ir.OpFieldAddr, ir.OpIndexAddr, ir.OpMapSlot:
		return true
	}
	return false
}

// initialise writes x over memory that holds no pointers to the heap, and so needs no barrier.
func (f *function) initialise(s *shape, p ssa.Value, offset int32, x parts) {
	switch {
	case s.small:
		for i, leaf := range s.leaves {
			f.Store(p, offset+leaf.offset, x[i])
		}
	case s.size == math.MaxInt32 && x[0] == 0:
		f.run("runtime.memclr", p, f.Const(word, s.t.Size()))
	case s.size == math.MaxInt32:
		f.run("runtime.memmove", p, x[0], f.Const(word, s.t.Size()))
	case x[0] == 0:
		f.Zero(f.offsetBy(p, offset), s.size, 0)
	default:
		f.Move(f.offsetBy(p, offset), x[0], s.size, 0)
	}
}

// store writes x anywhere.
func (f *function) store(s *shape, p ssa.Value, offset int32, x parts) {
	if !s.pointers || f.inFrame(p) {
		f.initialise(s, p, offset, x)
		return
	}
	if s.small {
		for i, leaf := range s.leaves {
			f.storeLeaf(leaf, p, offset, x[i])
		}
		return
	}
	p = f.offsetBy(p, offset)
	inline := s.size <= ssa.MaxBarrierBlock && bits.OnesCount32(f.shortMask(s)) <= maxInlineBarriers
	switch {
	case inline && x[0] == 0:
		f.Zero(p, s.size, f.shortMask(s))
	case inline:
		f.Move(p, x[0], s.size, f.shortMask(s))
	case s.t.Kind() == ir.Array && x[0] == 0:
		f.clearElements(f.shape(s.t.Elem()), p, f.Const(word, s.t.Len()))
	case s.t.Kind() == ir.Array:
		f.copyElements(f.shape(s.t.Elem()), p, x[0], f.Const(word, s.t.Len()))
	case x[0] == 0:
		f.clearElements(s, p, f.number(1))
	default:
		f.run("runtime.typedMove", f.layoutAddress(s), p, x[0])
	}
}

func (f *function) storeLeaf(leaf leaf, p ssa.Value, offset int32, x ssa.Value) {
	if leaf.traced {
		f.StorePtr(p, offset+leaf.offset, x)
	} else {
		f.Store(p, offset+leaf.offset, x)
	}
}

// storeChanges writes the leaves in which x differs from old, which is what p points to.
func (f *function) storeChanges(s *shape, p ssa.Value, x, old parts) {
	for i, leaf := range s.leaves {
		if x[i] != old[i] {
			f.storeLeaf(leaf, p, 0, x[i])
		}
	}
}

func (f *function) copyElements(elem *shape, to, from, count ssa.Value) {
	if elem.pointers {
		f.run("runtime.typedCopy", f.layoutAddress(elem), to, from, count)
	} else if elem.size > 0 {
		f.run("runtime.memmove", to, from, f.scaled(count, elem))
	}
}

func (f *function) clearElements(elem *shape, p, count ssa.Value) {
	if elem.pointers {
		f.run("runtime.typedClear", f.layoutAddress(elem), p, count)
	} else if elem.size > 0 {
		f.run("runtime.memclr", p, f.scaled(count, elem))
	}
}

// inMemory returns an address from which the next call can read x.
func (f *function) inMemory(s *shape, x parts) ssa.Value {
	if s.small {
		p := f.scratch(s)
		f.initialise(s, p, 0, x)
		return p
	}
	if x[0] == 0 {
		return f.zeroAddress(s)
	}
	return x[0]
}

// zeroAddress returns the address of a zero value that nothing may write to.
func (f *function) zeroAddress(s *shape) ssa.Value { return f.address(f.zeroData(s.size)) }

// orZero returns p, or the address of a zero value if p is nil.
func (f *function) orZero(p ssa.Value, s *shape) ssa.Value {
	return f.Select(f.Cmp(ssa.Ne, p, f.null()), p, f.zeroAddress(s))
}
