package opt

import (
	"strings"
	"testing"

	"tsgo/internal/compile/ssa"
)

// These tests check that optimisations happen, or hold back. That results stay
// right is tested by running random functions, in package backend.

type builder struct {
	ssa.Builder
	p, q, x, n ssa.Value
}

func (b *builder) int(n int32) ssa.Value { return b.Int(ssa.I64, n) }
func (b *builder) call() ssa.Value       { return b.Call(b.Symbol("g")) }

func (b *builder) index(i ssa.Value) ssa.Value {
	b.CheckBounds(ssa.LtU, i, b.n, 0)
	return b.Binary(ssa.OpAdd, b.p, i)
}

// count builds "for i := from; i cond limit; i += step { body(i) }" and returns.
func (b *builder) count(from ssa.Value, cond ssa.Cond, limit ssa.Value, step int32, body func(i ssa.Value)) {
	header, inside, done := b.NewBlock(), b.NewBlock(), b.NewBlock()
	i := b.Phi(header, ssa.I64)
	b.Incoming(i, b.Current(), from)
	b.Jump(header)
	b.SetBlock(header)
	b.If(b.Cmp(cond, i, limit), inside, done)
	b.SetBlock(inside)
	body(i)
	b.Incoming(i, inside, b.Binary(ssa.OpAdd, i, b.int(step)))
	b.Jump(header)
	b.SetBlock(done)
	b.Return()
}

func (b *builder) clearElement(i ssa.Value) { b.Store(b.index(i), 0, b.Int(ssa.I8, 0)) }

var cases = []struct {
	name  string
	text  string // how often this appears in the result
	count int
	build func(b *builder)
}{
	{"counting up", "check", 0, func(b *builder) { b.count(b.int(0), ssa.Lt, b.n, 1, b.clearElement) }},
	{"counting down", "check", 0, func(b *builder) {
		b.count(b.Binary(ssa.OpSub, b.n, b.int(1)), ssa.Ge, b.int(0), -1, b.clearElement)
	}},
	{"counting too far", "check", 1, func(b *builder) { b.count(b.int(0), ssa.Le, b.n, 1, b.clearElement) }},
	{"counter may wrap", "check", 1, func(b *builder) { b.count(b.int(0), ssa.Lt, b.n, 2, b.clearElement) }},
	{"smaller index", "check", 1, func(b *builder) { b.index(b.int(7)); b.index(b.int(3)); b.Return() }},
	{"a slice that is not empty needs no mask", "shrs", 0, func(b *builder) {
		end := b.Binary(ssa.OpAdd, b.x, b.int(4))
		b.CheckBounds(ssa.LeU, end, b.n, 0)
		b.CheckBounds(ssa.LeU, b.x, end, 0)
		mask := b.Binary(ssa.OpShrS, b.Unary(ssa.OpNeg, b.Binary(ssa.OpSub, b.n, b.x)), b.int(63))
		b.Return(b.Binary(ssa.OpAnd, mask, b.x))
	}},
	{"nil checks", "nilcheck", 1, func(b *builder) { b.NilCheck(b.p); b.call(); b.NilCheck(b.p); b.Return() }},
	{"constant divisor", "div", 0, func(b *builder) { b.Return(b.Binary(ssa.OpDiv, b.x, b.int(10))) }},
	{"masked shift", "select", 0, func(b *builder) { b.Return(b.Shift(ssa.OpShl, b.x, b.Binary(ssa.OpAnd, b.n, b.int(63)))) }},
	{"parity", "shr", 0, func(b *builder) { b.Return(b.Cmp(ssa.Eq, b.Binary(ssa.OpRem, b.x, b.int(4)), b.int(0))) }},
	{"load of a store", "load", 0, func(b *builder) {
		b.Store(b.p, 0, b.x)
		b.Store(b.p, 8, b.n)
		b.Return(b.Load(ssa.I64, b.p, 0))
	}},
	{"load after an alias", "load", 1, func(b *builder) {
		b.Store(b.p, 0, b.x)
		b.Store(b.q, 8, b.n)
		b.Return(b.Load(ssa.I64, b.p, 0))
	}},
	{"dead store", "store", 1, func(b *builder) { b.Store(b.p, 0, b.x); b.Store(b.p, 0, b.n); b.Return() }},
	{"store before a panic", "store", 2, func(b *builder) { b.Store(b.p, 0, b.x); b.NilCheck(b.q); b.Store(b.p, 0, b.n); b.Return() }},
	{"temporary copy", "move", 0, func(b *builder) {
		slot := b.SlotAddr(b.NewSlot(ssa.Slot{Size: 80, Align: 8}), 0)
		b.Move(slot, b.p, 80, 0)
		b.Return(b.Load(ssa.I64, slot, 16))
	}},
	{"only the first write to new memory needs no barrier", "storeptr", 1, func(b *builder) {
		call := b.call()
		b.Allocates(call)
		object := b.Result(call, ssa.Ptr)
		b.StorePtr(object, 0, b.p)
		b.StorePtr(object, 0, b.q)
		b.Return(object)
	}},
	{"bytes to integer", "load", 1, func(b *builder) {
		sum := b.int(0)
		for i := range int32(8) {
			part := b.Convert(b.Load(ssa.I8, b.p, i), false, ssa.I64, false)
			sum = b.Binary(ssa.OpOr, sum, b.Shift(ssa.OpShl, part, b.int(56-8*i)))
		}
		b.Return(sum)
	}},
	{"integer to bytes", "store", 1, func(b *builder) {
		for i := range int32(4) {
			b.Store(b.p, i, b.Convert(b.Shift(ssa.OpShrU, b.x, b.int(8*i)), false, ssa.I8, false))
		}
		b.Return()
	}},
	{"invariant product", "mul.i64 v3 v4\n  jump", 1, func(b *builder) {
		b.count(b.int(0), ssa.Lt, b.n, 1, func(i ssa.Value) { b.Store(b.index(i), 0, b.Binary(ssa.OpMul, b.x, b.n)) })
	}},
	{"four trips are unrolled", "phi", 0, func(b *builder) { b.count(b.int(0), ssa.Lt, b.int(4), 1, b.clearElement) }},
	{"many trips are not", "store.i8", 1, func(b *builder) { b.count(b.int(0), ssa.Lt, b.int(40), 1, b.clearElement) }},
	{"a fill uses vectors", "store.v128", 1, func(b *builder) { b.count(b.int(0), ssa.Lt, b.x, 1, b.clearElement) }},
	{"every other byte does not", "v128", 0, func(b *builder) { b.count(b.int(0), ssa.Lt, b.x, 2, b.clearElement) }},
	{"two slices are tested for overlap", "ptrtoint", 2, func(b *builder) {
		b.count(b.int(0), ssa.Lt, b.n, 1, func(i ssa.Value) { b.Store(b.index(i), 0, b.Load(ssa.I8, b.Binary(ssa.OpAdd, b.q, i), 0)) })
	}},
	{"a store that the next trip loads", "v128", 0, func(b *builder) {
		b.count(b.int(0), ssa.Lt, b.n, 1, func(i ssa.Value) { b.Store(b.index(i), 1, b.Load(ssa.I8, b.index(i), 0)) })
	}},
	{"short circuit", "phi", 0, func(b *builder) {
		right, join, yes, no := b.NewBlock(), b.NewBlock(), b.NewBlock(), b.NewBlock()
		both := b.Phi(join, ssa.Bool)
		b.Incoming(both, b.Current(), b.Int(ssa.Bool, 0))
		b.Branch(ssa.Lt, b.x, b.n, right, join)
		b.SetBlock(right)
		b.Incoming(both, right, b.Cmp(ssa.Ne, b.Load(ssa.I64, b.p, 0), b.x))
		b.Jump(join)
		b.SetBlock(join)
		b.If(both, yes, no)
		b.SetBlock(yes)
		b.call()
		b.Jump(no)
		b.SetBlock(no)
		b.Return()
	}},
}

func TestOptimizations(t *testing.T) {
	o := Optimizer{Machine: Machine{HasVectors: true}}
	for _, c := range cases {
		b := new(builder)
		b.Start(new(ssa.Func), "f", "f.go", 1)
		b.p, b.q, b.x, b.n = b.Param(ssa.Ptr), b.Param(ssa.Ptr), b.Param(ssa.I64), b.Param(ssa.I64)
		c.build(b)
		f := b.Finish()
		o.Start(f, new(ssa.Graph))
		for _, pass := range []func(){
			o.Simplify, o.MergeBlocks, o.ThreadJumps, o.ConvertBranches, o.Resimplify,
			o.Unroll, o.RemoveDeadStores, o.Hoist, o.Vectorize, o.Prune,
		} {
			pass()
			if err := ssa.Verify(f, true); err != nil {
				t.Fatalf("%s: %v", c.name, err)
			}
		}
		if got := strings.Count(f.String(), c.text); got != c.count {
			t.Errorf("%s: %q appears %d times, want %d, in\n%s", c.name, c.text, got, c.count, f)
		}
	}
}
