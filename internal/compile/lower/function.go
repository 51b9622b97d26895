package lower

import (
	"slices"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// parts is a lowered value. For a small one it is the leaves. For a large one it is the address of
// memory that does not change while the value is needed, or no address for the zero value.
// A tuple is the parts of its elements, one after the other.
type parts []ssa.Value

// A function is the state of lowering one function. Its arrays are reused for the next.
type function struct {
	*Lowerer
	ssa.Builder
	serial        int32
	fn            *ir.Func
	declared, pos ir.Pos

	values []parts       // by IR value
	usages []usage       // by IR value
	blocks []ssa.BlockID // by IR block
	arena  []ssa.Value

	own         *plan
	params      []parts
	context     ssa.Value
	paramBlock  ssa.Value
	resultBlock ssa.Value
	resultSlot  ssa.SlotID // holds resultBlock, if there is a Recover block
	pinned      []pinnedPointer
	arguments   []parts
	registers   []ssa.Value
}

// A pinnedPointer is the slot through which the Recover block finds a variable on the heap.
type pinnedPointer struct {
	alloc *ir.Value
	slot  ssa.SlotID
}

func (f *function) begin(out *ssa.Func, name string, pos ir.Pos) {
	f.Start(out, name, f.unit.Files[pos.File], pos.Line)
	f.serial++
	f.paramBlock, f.resultBlock = 0, 0
	f.fn, f.declared, f.pos, f.arena, f.pinned = nil, pos, pos, f.arena[:0], f.pinned[:0]
}

func (f *function) body(fn *ir.Func) {
	f.fn = fn
	f.values = ssa.Zeroed(f.values, int(fn.NumValues))
	for _, inline := range fn.Inlines {
		callee := inline.Callee
		f.AddInlined(ssa.InlinedCall{Name: callee.Symbol(), Call: f.position(inline.Call), Wrapper: callee.Flags&ir.Wrapper != 0})
	}
	if len(fn.FreeVars) > 0 || fn.Flags&ir.NoSplit != 0 && isRelay(fn) {
		f.context = f.Context()
	}
	f.receiveParams(fn.Type)
	f.studyUsage()
	if fn.Flags&ir.Wrapper == 0 {
		f.fitsFrame(f.own.paramBlock)
		f.fitsFrame(f.own.resultBlock)
	}
	f.createBlocks()
	for _, block := range fn.Blocks {
		f.SetBlock(f.blocks[block.ID])
		if block == fn.Recover {
			f.resume()
		}
		for _, v := range block.Values {
			f.setPos(v.Pos)
			if v.Op.IsTerminator() {
				f.terminator(block, v)
			} else if v.Op != ir.OpPhi && !f.usages[v.ID].has(elsewhere) {
				f.values[v.ID] = f.instruction(v)
			}
		}
	}
}

func (f *function) createBlocks() {
	f.blocks = append(f.blocks[:0], ssa.Entry)
	for _, block := range f.fn.Blocks[1:] {
		id := f.NewBlock()
		f.blocks = append(f.blocks, id)
		for _, v := range block.Values {
			if v.Op != ir.OpPhi {
				break
			}
			leaves := f.shape(v.Type).leaves
			phis := f.newParts(len(leaves))
			for i, leaf := range leaves {
				phis[i] = f.Phi(id, leaf.typ)
			}
			f.values[v.ID] = phis
		}
	}
}

// resume starts the Recover block, where only the frame is valid.
func (f *function) resume() {
	f.Func.Recover = f.Current()
	if f.own.resultBlock != nil {
		f.resultBlock = f.Load(ssa.Ptr, f.SlotAddr(f.resultSlot, 0), 0)
	}
	for _, p := range f.pinned {
		f.values[p.alloc.ID] = f.parts(f.Load(ssa.Ptr, f.SlotAddr(p.slot, 0), 0))
	}
}

func (f *function) position(pos ir.Pos) ssa.Position {
	return ssa.Position{File: f.unit.Files[pos.File], Line: pos.Line, Inline: pos.Inline}
}

func (f *function) setPos(pos ir.Pos) {
	if pos.Line != 0 && (pos.Line != f.pos.Line || pos.Inline != f.pos.Inline || pos.File != f.pos.File) {
		f.pos = pos
		f.SetPos(f.position(pos))
	}
}

func (f *function) newParts(n int) parts {
	start := len(f.arena)
	if start+n > cap(f.arena) {
		f.arena, start = make([]ssa.Value, 0, 2*cap(f.arena)+n+256), 0
	}
	f.arena = f.arena[:start+n]
	return f.arena[start : start+n : start+n]
}

func (f *function) parts(values ...ssa.Value) parts {
	p := f.newParts(len(values))
	copy(p, values)
	return p
}

// withFlag returns the tuple of x and a boolean.
func (f *function) withFlag(x parts, flag ssa.Value) parts {
	p := f.newParts(len(x) + 1)
	copy(p, x)
	p[len(x)] = flag
	return p
}

// arg returns an argument of v, and scalar one that has a single part.
func (f *function) arg(v *ir.Value, i int) parts        { return f.values[v.Args[i].ID] }
func (f *function) scalar(v *ir.Value, i int) ssa.Value { return f.values[v.Args[i].ID][0] }

// integer returns an argument of any integer type, extended to a word.
func (f *function) integer(v *ir.Value, i int) ssa.Value {
	x := v.Args[i]
	if x.Op == ir.OpConst {
		return f.Const(word, x.Constant().Int)
	}
	return f.Convert(f.scalar(v, i), x.Type.Kind().IsSigned(), word, true)
}

func (f *function) number(n int32) ssa.Value      { return f.Int(word, n) }
func (f *function) null() ssa.Value               { return f.Int(ssa.Ptr, 0) }
func (f *function) address(name string) ssa.Value { return f.Addr(f.Symbol(name), 0) }

func (f *function) boolean(truth bool) ssa.Value {
	if truth {
		return f.Int(ssa.Bool, 1)
	}
	return f.Int(ssa.Bool, 0)
}

// run calls a function whose arguments are all in registers, and runFor one with a single such result.
func (f *function) run(name string, args ...ssa.Value) ssa.Value {
	return f.Call(f.Symbol(name), args...)
}

func (f *function) runFor(result ssa.Type, name string, args ...ssa.Value) ssa.Value {
	return f.Result(f.run(name, args...), result)
}

// runForPointer calls a function that returns a pointer that is never nil.
func (f *function) runForPointer(name string, args ...ssa.Value) ssa.Value {
	call := f.run(name, args...)
	f.NonNil(call)
	return f.Result(call, ssa.Ptr)
}

// runForValue calls a function that returns a small value of type t.
func (f *function) runForValue(t *ir.Type, name string, args ...ssa.Value) parts {
	call, leaves := f.run(name, args...), f.shape(t).leaves
	result := f.newParts(len(leaves))
	for i, leaf := range leaves {
		result[i] = f.Result(call, leaf.typ)
	}
	return result
}

// require goes on if "x cond y", and branches to otherwise if not.
func (f *function) require(cond ssa.Cond, x, y ssa.Value, otherwise ssa.BlockID) {
	next := f.NewBlock()
	f.Branch(cond, x, y, next, otherwise)
	f.SetBlock(next)
}

func (f *function) requireTrue(x ssa.Value, otherwise ssa.BlockID) {
	f.require(ssa.Ne, x, f.boolean(false), otherwise)
}

// unless starts a rarely run block, entered unless "x cond y". It returns the block that is entered otherwise.
func (f *function) unless(cond ssa.Cond, x, y ssa.Value) (usual ssa.BlockID) {
	rare, usual := f.NewBlock(), f.NewBlock()
	f.Branch(cond, x, y, usual, rare)
	f.SetCold(rare)
	f.SetBlock(rare)
	return usual
}

// join jumps to a block and goes on there. The result is here, or else there if control came from the block other.
func (f *function) join(block ssa.BlockID, here parts, other ssa.BlockID, there parts) parts {
	result := f.newParts(len(here))
	for i := range here {
		result[i] = f.Phi(block, f.TypeOf(here[i]))
		f.Incoming(result[i], f.Current(), here[i])
		f.Incoming(result[i], other, there[i])
	}
	f.Jump(block)
	f.SetBlock(block)
	return result
}

func (f *function) mark(kind object.RelocKind, symbol string) {
	marker := ssa.Marker{Kind: uint8(kind), Symbol: symbol}
	if recent := f.Markers[max(0, len(f.Markers)-8):]; !slices.Contains(recent, marker) {
		f.Markers = append(f.Markers, marker)
	}
}
