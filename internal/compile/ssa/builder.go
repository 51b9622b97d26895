package ssa

// Builder appends instructions to a function. Blocks may be filled in any
// order, and need not be reachable. It need not be told to fold or share
// anything: the optimiser does that. The zero Builder is ready for Start.
//
// The embedded Func supplies constants, addresses, blocks, slots and symbols.
type Builder struct {
	*Func
	block    BlockID
	pos      Pos
	ints     int32 // parameters so far, by class
	floats   int32
	incoming []incoming
	origin   []BlockID // for a block that Switch made, the one that ended in the switch
	first    []int32   // by phi: 1 + the index of its latest incoming
	byBlock  []Value
}

type incoming struct {
	phi, value Value
	from       BlockID
	next       int32
}

// Start resets f and begins to fill its entry block.
func (b *Builder) Start(f *Func, name string, file string, line int32) {
	f.Reset(name, file, line)
	b.Func, b.block, b.pos, b.ints, b.floats = f, Entry, 0, 0, 0
	b.incoming, b.origin = b.incoming[:0], b.origin[:0]
}

// Finish completes the phis and returns the function, which b no longer refers to.
func (b *Builder) Finish() *Func {
	f := b.Func
	if len(b.incoming) > 0 {
		b.first = Zeroed(b.first, len(f.Instrs))
		b.byBlock = Zeroed(b.byBlock, len(f.Blocks))
		for i := range b.incoming {
			in := &b.incoming[i]
			in.next, b.first[in.phi] = b.first[in.phi], int32(i+1)
		}
		for i := range f.Blocks {
			for _, phi := range f.Blocks[i].Phis {
				b.completePhi(phi, f.Blocks[i].Preds)
			}
		}
	}
	b.Func = nil
	return f
}

func (b *Builder) completePhi(phi Value, preds []BlockID) {
	for i := b.first[phi]; i != 0; i = b.incoming[i-1].next {
		b.byBlock[b.incoming[i-1].from] = b.incoming[i-1].value
	}
	for _, pred := range preds {
		if int(pred) < len(b.origin) && b.origin[pred] != 0 {
			pred = b.origin[pred]
		}
		b.AppendArg(b.At(phi), b.byBlock[pred])
	}
	for i := b.first[phi]; i != 0; i = b.incoming[i-1].next {
		b.byBlock[b.incoming[i-1].from] = 0
	}
}

// Zeroed returns n zero elements, in the storage of s if it is large enough.
func Zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/2)
	}
	s = s[:n]
	clear(s)
	return s
}

// SetBlock directs further instructions to the end of block.
func (b *Builder) SetBlock(block BlockID) { b.block = block }

// Current returns the block being filled, or zero after a terminator.
func (b *Builder) Current() BlockID { return b.block }

// SetCold marks a block as rarely run. One that ends in Exit needs no mark.
func (b *Builder) SetCold(block BlockID) { b.Blocks[block].Cold = true }

// SetPos gives the position of further instructions.
func (b *Builder) SetPos(p Position) {
	if now := &b.Positions[b.pos]; now.Line != p.Line || now.Inline != p.Inline || now.File != p.File {
		b.pos = Pos(len(b.Positions))
		b.Positions = append(b.Positions, p)
	}
}

// Op appends an operation with up to two arguments; absent ones are zero.
// It serves for every operation that has no method of its own.
func (b *Builder) Op(op Op, t Type, x, y Value) Value {
	v := b.NewValue(op, t, x, y)
	in := b.At(v)
	in.Block, in.Pos, in.Width = b.block, b.pos, b.TypeOf(x)
	block := &b.Blocks[b.block]
	block.Values = append(block.Values, v)
	return v
}

func (b *Builder) op3(op Op, t Type, x, y, z Value) Value {
	v := b.Op(op, t, x, y)
	if z != 0 {
		in := b.At(v)
		in.Arg[2], in.NArg = z, 3
	}
	return v
}

// Unary appends "op x", of the type of x.
func (b *Builder) Unary(op Op, x Value) Value { return b.Op(op, b.TypeOf(x), x, 0) }

// Binary appends "x op y", of the type of x.
func (b *Builder) Binary(op Op, x, y Value) Value { return b.Op(op, b.TypeOf(x), x, y) }

// Param returns the next parameter. Parameters and Context come before all other instructions.
func (b *Builder) Param(t Type) Value {
	if t.IsFloat() {
		b.floats++
		return b.param(t, b.floats-1)
	}
	b.ints++
	return b.param(t, b.ints-1)
}

// Context returns the closure through which the function was called.
func (b *Builder) Context() Value { return b.param(Ptr, ContextParam) }

func (b *Builder) param(t Type, index int32) Value {
	v := b.Op(OpParam, t, 0, 0)
	b.At(v).Aux = index
	if t == Ptr {
		b.PointerParams |= 1 << uint32(index)
	}
	return v
}

// Phi adds a phi to block, at any time.
func (b *Builder) Phi(block BlockID, t Type) Value {
	v := b.NewValue(OpPhi, t, 0, 0)
	b.At(v).Block, b.At(v).Pos = block, b.pos
	b.Blocks[block].Phis = append(b.Blocks[block].Phis, v)
	return v
}

// Incoming says that phi is value when control arrives from the block from:
// the one that was Current when the terminator was added. The order is free.
func (b *Builder) Incoming(phi Value, from BlockID, value Value) {
	b.incoming = append(b.incoming, incoming{phi: phi, from: from, value: value})
}

// Result returns result i of a call. Ask for results directly after the call,
// for all of them and in order, or at least up to the last one needed.
func (b *Builder) Result(tuple Value, t Type) Value {
	index := int32(0)
	values := b.Blocks[b.block].Values
	for i := len(values) - 1; values[i] != tuple; i-- {
		if b.TypeOf(values[i]).IsFloat() == t.IsFloat() {
			index++
		}
	}
	v := b.Op(OpResult, t, tuple, 0)
	b.At(v).Aux = index
	return v
}

// Wide appends OpMulWide (z is zero), OpDivWide, OpAddCarry or OpSubBorrow.
func (b *Builder) Wide(op Op, x, y, z Value) (first, second Value) {
	v := b.op3(op, Void, x, y, z)
	first = b.Result(v, I64)
	return first, b.Result(v, I64)
}

// Cmp returns the Bool "x cond y".
func (b *Builder) Cmp(cond Cond, x, y Value) Value {
	v := b.Op(OpCmp, Bool, x, y)
	b.At(v).Cond = cond
	return v
}

// Not returns the opposite of the Bool x.
func (b *Builder) Not(x Value) Value { return b.Cmp(Eq, x, b.Int(Bool, 0)) }

// Select returns yes if the Bool cond is true, and otherwise no.
func (b *Builder) Select(cond, yes, no Value) Value {
	v := b.op3(OpSelect, b.TypeOf(yes), cond, b.Int(Bool, 0), yes)
	in := b.At(v)
	in.Cond, in.Arg[3], in.NArg = Ne, no, 4
	return v
}

// Shift appends OpShl, OpShrU or OpShrS with Go's meaning for large counts.
// The count has any integer type and is taken as unsigned.
func (b *Builder) Shift(op Op, x, count Value) Value {
	t, countType := b.TypeOf(x), b.TypeOf(count)
	inRange := b.Cmp(LtU, count, b.Int(countType, t.Bits()))
	if op == OpShrS {
		return b.Binary(op, x, b.Select(inRange, count, b.Int(countType, t.Bits()-1)))
	}
	return b.Select(inRange, b.Binary(op, x, count), b.Int(t, 0))
}

// Convert converts x to any type by Go's rules. The signs matter for integers
// only. Pointers convert to and from I64.
func (b *Builder) Convert(x Value, fromSigned bool, to Type, toSigned bool) Value {
	from := b.TypeOf(x)
	op := OpZeroExt
	switch {
	case from == to:
		return x
	case from == Ptr:
		op = OpPtrToInt
	case to == Ptr:
		op = OpIntToPtr
	case from.IsFloat() && to.IsFloat():
		op = OpFloatToFloat
	case from.IsFloat():
		return b.floatToInt(x, to, toSigned)
	case to.IsFloat():
		return b.intToFloat(x, fromSigned, to)
	case to < from:
		op = OpTrunc
	case fromSigned:
		op = OpSignExt
	}
	return b.Op(op, to, x, 0)
}

func (b *Builder) floatToInt(x Value, to Type, signed bool) Value {
	if to != I64 || signed {
		via := I32
		if to == I64 || to == I32 && !signed {
			via = I64
		}
		return b.Convert(b.Op(OpFloatToInt, via, x, 0), true, to, true)
	}
	half := b.Float(b.TypeOf(x), 1<<63)
	small := b.Op(OpFloatToInt, I64, x, 0)
	large := b.Op(OpFloatToInt, I64, b.Binary(OpFSub, x, half), 0)
	return b.Select(b.Cmp(Lt, x, half), small, b.Binary(OpOr, large, b.Const(I64, -1<<63)))
}

func (b *Builder) intToFloat(x Value, signed bool, to Type) Value {
	if signed || b.TypeOf(x) != I64 {
		return b.Op(OpIntToFloat, to, b.Convert(x, signed, I64, true), 0)
	}
	// Halve a number too large to be signed, keeping its last bit for the rounding.
	one := b.Int(I64, 1)
	large := b.Cmp(Lt, x, b.Int(I64, 0))
	halved := b.Binary(OpOr, b.Binary(OpShrU, x, one), b.Binary(OpAnd, x, one))
	y := b.Op(OpIntToFloat, to, b.Select(large, halved, x), 0)
	return b.Select(large, b.Binary(OpFAdd, y, y), y)
}

// Offset returns the pointer p plus n bytes.
func (b *Builder) Offset(p Value, n int32) Value {
	if n == 0 {
		return p
	}
	return b.Op(OpAdd, Ptr, p, b.Int(I64, n))
}

// Load reads a t at p+offset.
func (b *Builder) Load(t Type, p Value, offset int32) Value {
	v := b.Op(OpLoad, t, p, 0)
	b.At(v).Aux = offset
	return v
}

// Store writes x at p+offset, with no write barrier.
func (b *Builder) Store(p Value, offset int32, x Value) { b.store(OpStore, p, offset, x) }

// StorePtr writes the pointer x at p+offset with the write barrier. The
// optimiser drops the barrier where p turns out to point into a slot.
func (b *Builder) StorePtr(p Value, offset int32, x Value) { b.store(OpStorePtr, p, offset, x) }

func (b *Builder) store(op Op, p Value, offset int32, x Value) {
	in := b.At(b.Op(op, Void, p, x))
	in.Aux, in.Width = offset, b.TypeOf(x)
}

// Move copies size bytes, of any number. For barriers, see OpMove; usually it is zero.
func (b *Builder) Move(to, from Value, size int32, barriers uint32) {
	b.blockOp(OpMove, to, from, size, barriers)
}

// Zero clears size bytes, of any number. For barriers, see OpZero; usually it is zero.
func (b *Builder) Zero(p Value, size int32, barriers uint32) {
	b.blockOp(OpZero, p, 0, size, barriers)
}

func (b *Builder) blockOp(op Op, to, from Value, size int32, barriers uint32) {
	if size > 0 {
		in := b.At(b.Op(op, Void, to, from))
		in.Aux, in.Aux2 = size, int32(barriers)
	}
}

// Atomic appends an atomic operation on the t at p. Absent operands are zero.
func (b *Builder) Atomic(op Op, t Type, p, y, z Value) Value {
	result := t
	switch op {
	case OpAtomicStore:
		result = Void
	case OpAtomicCAS:
		result = Bool
	}
	v := b.op3(op, result, p, y, z)
	b.At(v).Width = t
	return v
}

// NilCheck panics if p is nil.
func (b *Builder) NilCheck(p Value) { b.Op(OpNilCheck, Void, p, 0) }

// Check calls the function fail(), which never returns, unless "x cond y".
func (b *Builder) Check(cond Cond, x, y Value, fail Sym) Value {
	v := b.Op(OpCheck, Void, x, y)
	b.At(v).Cond, b.At(v).Sym = cond, fail
	return v
}

// CheckBounds calls runtime.panicBounds(x, y, kind) unless "x cond y".
// The operands are I64, y is not negative, and cond is LtU or LeU.
func (b *Builder) CheckBounds(cond Cond, x, y Value, kind int32) {
	b.At(b.Check(cond, x, y, 0)).Aux2 = 1 + kind
}

// SlotDef announces that the slot is about to be overwritten in full.
func (b *Builder) SlotDef(slot SlotID) { b.Op(OpSlotDef, Void, b.SlotAddr(slot, 0), 0) }

// KeepAlive keeps what p points to reachable until here.
func (b *Builder) KeepAlive(p Value) { b.Op(OpKeepAlive, Void, p, 0) }

// Call calls a function by name. Follow it with Result for each result.
func (b *Builder) Call(callee Sym, args ...Value) Value {
	v := b.listOp(OpCall, 0, args)
	b.At(v).Sym = callee
	return v
}

// NonNil says that the first result of call is a pointer that is not nil.
func (b *Builder) NonNil(call Value) { b.At(call).Aux = ReturnsNonNil }

// Allocates says that call returns new, zeroed memory, and changes no other.
func (b *Builder) Allocates(call Value) { b.At(call).Aux = ReturnsFresh }

// CallIndirect calls the code at an address, an I64 or a Ptr.
func (b *Builder) CallIndirect(code Value, args ...Value) Value {
	return b.listOp(OpCallIndirect, code, args)
}

// CallClosure calls a func value. A nil one faults.
func (b *Builder) CallClosure(closure Value, args ...Value) Value {
	return b.listOp(OpCallClosure, closure, args)
}

// CallABI0 calls an assembly function whose arguments and results are in a SlotOutgoing.
func (b *Builder) CallABI0(callee Sym, area SlotID) {
	b.At(b.listOp(OpCallABI0, b.SlotAddr(area, 0), nil)).Sym = callee
}

func (b *Builder) listOp(op Op, first Value, args []Value) Value {
	v := b.Op(op, Void, 0, 0)
	start := len(b.lists)
	if first != 0 {
		b.lists = append(b.lists, first)
	}
	b.lists = append(b.lists, args...)
	in := b.At(v)
	in.Arg[0], in.Arg[1] = Value(start), Value(len(b.lists)-start)
	return v
}

// Jump ends the block with a jump.
func (b *Builder) Jump(to BlockID) {
	b.Op(OpJump, Void, 0, 0)
	b.AddEdge(b.block, to)
	b.block = 0
}

// If ends the block with a branch on the Bool cond.
func (b *Builder) If(cond Value, yes, no BlockID) { b.Branch(Ne, cond, b.Int(Bool, 0), yes, no) }

// Branch ends the block with a branch on "x cond y".
func (b *Builder) Branch(cond Cond, x, y Value, yes, no BlockID) {
	if yes == no {
		b.Jump(yes)
		return
	}
	b.At(b.Op(OpIf, Void, x, y)).Cond = cond
	b.AddEdge(b.block, yes)
	b.AddEdge(b.block, no)
	b.block = 0
}

// Return ends the block by returning results.
func (b *Builder) Return(results ...Value) {
	b.listOp(OpReturn, 0, results)
	b.block = 0
}

// Exit ends a block whose end is never reached, as after a call of panic.
func (b *Builder) Exit() {
	b.Op(OpExit, Void, 0, 0)
	b.block = 0
}
