package machine

import (
	"slices"
	"testing"

	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

// plainRules know one addressing mode: a base and an offset.
type plainRules struct{ Selector }

func (*plainRules) ClearsUpperBits(ssa.Value) bool { return false }
func (*plainRules) IsCostly(_, _ *ssa.Instr) bool  { return false }

func (r *plainRules) SelectInstr(_ ssa.Value, in *ssa.Instr) {
	if in.Op == ssa.OpLoad || in.Op == ssa.OpStore {
		in.Mem = 1
		r.AbsorbOffsets(in, 0)
	}
}

// layOut takes a function through selection, allocation and layout, for a machine with eight like registers.
func layOut(build func(b *ssa.Builder)) *Function {
	var b ssa.Builder
	b.Start(new(ssa.Func), "f", "f.go", 1)
	build(&b)
	fn, rules := &Function{Func: b.Finish()}, new(plainRules)
	fn.Graph.Analyze(fn.Func)
	fn.Graph.Estimate(fn.Func)
	rules.Run(fn, rules)
	fn.Alloc.Machine = &regalloc.Machine{
		Usable:    [2]regalloc.Set{0xff},
		Args:      [2][]regalloc.Reg{{0, 1, 2}},
		Constrain: func(*ssa.Instr, *regalloc.Constraint) {},
	}
	fn.Alloc.Allocate(fn.Func, &fn.Graph)
	fn.LayOutBlocks()
	fn.LayOutFrame()
	return fn
}

func TestAnAccessStandsForItsNilCheck(t *testing.T) {
	for _, c := range []struct {
		offset             int32
		afterStore, folded bool
	}{{0, false, true}, {4088, false, true}, {4096, false, false}, {-8, false, false}, {0, true, false}} {
		fn := layOut(func(b *ssa.Builder) {
			p, q := b.Param(ssa.Ptr), b.Param(ssa.Ptr)
			b.NilCheck(p)
			if c.afterStore {
				b.Store(q, 0, b.Int(ssa.I64, 1))
			}
			b.Return(b.Load(ssa.I64, b.Offset(p, c.offset), 0))
		})
		isCheck := func(v ssa.Value) bool { return fn.At(v).Op == ssa.OpNilCheck }
		if slices.ContainsFunc(fn.Blocks[ssa.Entry].Values, isCheck) == c.folded {
			t.Errorf("%+v does not hold of\n%v", c, fn.Func)
		}
	}
}

func TestFrame(t *testing.T) {
	for hasVectors, want := range map[bool][]int32{false: {0, 8, 16, 24, 32, 96}, true: {0, 8, 24, 40, 48, 112}} {
		var p, x, y ssa.Value
		var large, small ssa.SlotID
		fn := layOut(func(b *ssa.Builder) {
			b.HasVectors = hasVectors
			p, x, y = b.Param(ssa.Ptr), b.Param(ssa.I64), b.Param(ssa.I64)
			large, small = b.NewSlot(ssa.Slot{Size: 60, Align: 8}), b.NewSlot(ssa.Slot{Size: 3, Align: 1})
			b.NewSlot(ssa.Slot{Name: "unused", Size: 1000, Align: 8})
			b.Call(b.Symbol("g"), b.SlotAddr(large, 0), b.SlotAddr(small, 0))
			b.Return(p, x, y)
		})
		spill := func(v ssa.Value) int32 { return fn.SpillOffset(regalloc.Home(v)) }
		got := []int32{spill(p), spill(x), spill(y), fn.Frame.SlotOffset(small), fn.Frame.SlotOffset(large), fn.Frame.Locals}
		if !slices.Equal(got, want) {
			t.Errorf("with vectors %v: offsets and size are %v, want %v", hasVectors, got, want)
		}
	}
}

func TestOnlyUndefinedPointersAreZeroed(t *testing.T) {
	var undefined ssa.SlotID
	fn := layOut(func(b *ssa.Builder) {
		pointer := ssa.Slot{Size: 8, Align: 8, Pointers: []byte{1}}
		defined, number := b.NewSlot(pointer), b.NewSlot(ssa.Slot{Size: 8, Align: 8})
		undefined = b.NewSlot(pointer)
		b.SlotDef(defined)
		b.Zero(b.SlotAddr(defined, 0), 8, 0)
		b.Call(b.Symbol("g"), b.SlotAddr(defined, 0), b.SlotAddr(number, 0), b.SlotAddr(undefined, 0))
		b.Return()
	})
	if !slices.Equal(fn.Frame.Zeroed, []ssa.SlotID{undefined}) {
		t.Errorf("slots %v are zeroed, want %v", fn.Frame.Zeroed, undefined)
	}
}

func TestColdBlocksComeLastAndEmptyOnesGo(t *testing.T) {
	var rare, empty, done ssa.BlockID
	fn := layOut(func(b *ssa.Builder) {
		x := b.Param(ssa.I64)
		rare, empty, done = b.NewBlock(), b.NewBlock(), b.NewBlock()
		b.Branch(ssa.Lt, x, b.Int(ssa.I64, 0), rare, empty)
		b.SetBlock(rare)
		b.Call(b.Symbol("fail"))
		b.Exit()
		b.SetBlock(empty)
		b.Jump(done)
		b.SetBlock(done)
		b.Return(x)
	})
	if want := []ssa.BlockID{ssa.Entry, done, rare}; !slices.Equal(fn.Layout.Order, want) || fn.Layout.Target(empty) != done {
		t.Errorf("the order is %v, want %v", fn.Layout.Order, want)
	}
	if first, second, outcome := fn.BranchOrder(ssa.Entry, done); first != rare || second != done || !outcome {
		t.Errorf("the branch goes to %v if %v, and else to %v", first, outcome, second)
	}
}
