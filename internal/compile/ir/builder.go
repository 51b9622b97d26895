package ir

// A Builder appends values to a function.
type Builder struct {
	Unit  *Unit
	Func  *Func
	Block *Block // nil after a terminator
	Pos   Pos    // given to new values
	Site  SiteID // likewise
}

// NewBuilder starts the body of fn with its entry block.
func (u *Unit) NewBuilder(fn *Func) *Builder {
	b := &Builder{Unit: u, Func: fn, Pos: fn.Pos}
	b.Block = b.NewBlock()
	return b
}

// NewBlock adds an empty block. One that nothing reaches may stay unfinished.
func (b *Builder) NewBlock() *Block { return b.Unit.NewBlock(b.Func) }

// Emit appends a value. After a terminator it opens an unreachable block, so
// that dead code needs no care.
func (b *Builder) Emit(op Op, t *Type, args ...*Value) *Value {
	if b.Block == nil {
		b.Block = b.NewBlock()
	}
	v := b.Unit.NewValue(b.Func, op, t, b.Pos, len(args))
	v.Site = b.Site
	copy(v.Args, args)
	b.Block.Values = append(b.Block.Values, v)
	return v
}

// EmitIndexed appends a value that has an Index.
func (b *Builder) EmitIndexed(op Op, t *Type, index int, args ...*Value) *Value {
	v := b.Emit(op, t, args...)
	v.Index = int32(index)
	return v
}

// EmitOf appends a value that has an Of.
func (b *Builder) EmitOf(op Op, t, of *Type, args ...*Value) *Value {
	v := b.Emit(op, t, args...)
	v.Of = of
	return v
}

// EmitAux appends a value that has an Aux.
func (b *Builder) EmitAux(op Op, t *Type, aux any, args ...*Value) *Value {
	v := b.Emit(op, t, args...)
	v.Aux = aux
	return v
}

// Int appends an integer constant.
func (b *Builder) Int(t *Type, n int64) *Value { return b.EmitAux(OpConst, t, b.Unit.IntConstant(n)) }

// Bool appends a boolean constant.
func (b *Builder) Bool(truth bool) *Value {
	if truth {
		return b.Int(b.Unit.Basic(Bool), 1)
	}
	return b.Int(b.Unit.Basic(Bool), 0)
}

// Alloc appends a new variable of type t and returns its address.
func (b *Builder) Alloc(t *Type) *Value { return b.Emit(OpAlloc, b.Unit.Pointer(t)) }

// Store appends a store of x, taken as a t.
func (b *Builder) Store(t *Type, address, x *Value) { b.EmitOf(OpStore, nil, t, address, x) }

// Extract appends the element i of a tuple.
func (b *Builder) Extract(tuple *Value, i int) *Value {
	return b.EmitIndexed(OpExtract, tuple.Type.Results()[i], i, tuple)
}

// Call appends a static call.
func (b *Builder) Call(fn *Func, args ...*Value) *Value {
	return b.EmitAux(OpCall, b.Unit.ResultType(fn.Type), fn, args...)
}

// Convert appends the conversion of x from one type to another, if they differ.
func (b *Builder) Convert(x *Value, from, to *Type) *Value {
	if from == to {
		return x
	}
	return b.EmitOf(OpConvert, to, from, x)
}

// End closes the block after its terminator has been emitted.
func (b *Builder) End(successors ...*Block) {
	for _, next := range successors {
		b.Block.AddSuccessor(next)
	}
	b.Block = nil
}

// Jump ends the block, if there is one, with a jump.
func (b *Builder) Jump(to *Block) {
	if b.Block != nil {
		b.Emit(OpJump, nil)
		b.End(to)
	}
}

// If ends the block with a branch.
func (b *Builder) If(condition *Value, yes, no *Block) {
	if yes == no {
		b.Jump(yes)
		return
	}
	b.Emit(OpIf, nil, condition)
	b.End(yes, no)
}

// Return ends the block with a return.
func (b *Builder) Return(results ...*Value) {
	b.Emit(OpReturn, nil, results...)
	b.End()
}

// An arena hands out the small objects of a unit from larger allocations.
type arena struct {
	values []Value
	args   []*Value
	blocks []Block
}

// NewValue returns a value of fn that is in no block yet, with room for its arguments.
func (u *Unit) NewValue(fn *Func, op Op, t *Type, pos Pos, args int) *Value {
	a := &u.arena
	if len(a.values) == 0 {
		a.values = make([]Value, 128)
	}
	v := &a.values[0]
	a.values = a.values[1:]
	v.Op, v.Type, v.Pos, v.ID = op, t, pos, fn.NumValues
	fn.NumValues++
	if args > 0 {
		if len(a.args) < args {
			a.args = make([]*Value, max(args, 512))
		}
		v.Args, a.args = a.args[:args:args], a.args[args:]
	}
	return v
}

// NewBlock adds an empty block to fn.
func (u *Unit) NewBlock(fn *Func) *Block {
	a := &u.arena
	if len(a.blocks) == 0 {
		a.blocks = make([]Block, 64)
	}
	b := &a.blocks[0]
	a.blocks = a.blocks[1:]
	b.ID = int32(len(fn.Blocks))
	fn.Blocks = append(fn.Blocks, b)
	return b
}
