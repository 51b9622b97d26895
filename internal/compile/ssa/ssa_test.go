package ssa

import (
	"strings"
	"testing"
)

func start() *Builder {
	b := new(Builder)
	b.Start(new(Func), "f", "f.go", 1)
	return b
}

func TestPrint(t *testing.T) {
	b := start()
	p := b.Param(Ptr)
	b.Store(p, 8, b.Binary(OpAdd, b.Load(I32, p, 0), b.Int(I32, -1)))
	b.Return(b.Addr(b.Symbol("x"), 4))
	const want = "func f\nb1:\n  v1 = param.ptr\n  v2 = load.i32 v1\n  v4 = add.i32 v2 $-1\n  store.i32 v1 v4 [8]\n  return &x+4\n"
	if got := b.Finish().String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEqualConstantsAreOneValue(t *testing.T) {
	b := start()
	seen := map[Value]int32{}
	for n := range int32(1000) {
		seen[b.Int(I64, n)] = n
	}
	for n := range int32(1000) {
		if v := b.Const(I64, int64(n)); seen[v] != n || len(seen) != 1000 {
			t.Fatalf("constant %d is v%d, which was %d", n, v, seen[v])
		}
	}
	if b.Int(I8, 255) != b.Int(I8, -1) || b.Int(I8, 1) == b.Int(I16, 1) {
		t.Error("constants are not told apart by their wrapped value and type")
	}
}

func TestVerify(t *testing.T) {
	for want, build := range map[string]func(b *Builder, x Value){
		"lacks a terminator":  func(b *Builder, x Value) { b.Unary(OpNeg, x) },
		"reachable but empty": func(b *Builder, x Value) { b.Jump(b.NewBlock()) },
		"wrong types":         func(b *Builder, x Value) { b.Return(b.Binary(OpAdd, x, b.Int(I32, 1))) },
		"wrong place":         func(b *Builder, x Value) { b.Unary(OpNeg, x); b.Return(b.Param(I64)) },
		"lacks an argument": func(b *Builder, x Value) {
			next := b.NewBlock()
			b.Jump(next)
			b.SetBlock(next)
			b.Return(b.Phi(next, Void))
			b.Incoming(b.Blocks[next].Phis[0], next, x)
		},
		"does not dominate": func(b *Builder, x Value) {
			side, join := b.NewBlock(), b.NewBlock()
			b.Branch(Lt, x, x, side, join)
			b.SetBlock(side)
			y := b.Unary(OpNeg, x)
			b.Jump(join)
			b.SetBlock(join)
			b.Return(y)
		},
	} {
		b := start()
		build(b, b.Param(I64))
		if err := Verify(b.Finish(), true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestGraph(t *testing.T) {
	for _, c := range []struct {
		succs             [][]BlockID // from block 1 on
		dominators, loops string      // a digit for each block
		irreducible       bool
	}{
		{[][]BlockID{{2, 3}, {4}, {4}, {}}, "0111", "0000", false},
		{[][]BlockID{{2}, {3, 6}, {4, 5}, {3}, {2}, {}}, "012332", "023320", false},
		{[][]BlockID{{2, 3}, {3, 4}, {2}, {}}, "0112", "0000", true},
	} {
		b := start()
		for range len(c.succs) - 1 {
			b.NewBlock()
		}
		for i, succs := range c.succs {
			b.SetBlock(BlockID(i + 1))
			if len(succs) == 0 {
				b.Return()
			} else {
				b.If(b.Int(Bool, 0), succs[0], succs[len(succs)-1])
			}
		}
		var g Graph
		g.Analyze(b.Finish())
		dominators, loops := "", ""
		for _, n := range g.Nodes[1:] {
			dominators, loops = dominators+string('0'+rune(n.Dominator)), loops+string('0'+rune(n.Loop))
		}
		if dominators != c.dominators || loops != c.loops || g.Irreducible != c.irreducible {
			t.Errorf("%v: dominators %s, loops %s, irreducible %v", c.succs, dominators, loops, g.Irreducible)
		}
	}
}
