package backend

import (
	"slices"
	"testing"

	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/target"
)

// A loop that rarely calls keeps its values in registers and its test at the bottom, on every machine.
func TestLoopWithColdCall(t *testing.T) {
	for _, machine := range target.All {
		var b ssa.Builder
		b.Start(new(ssa.Func), "f", "f.go", 1)
		p, n := b.Param(ssa.Ptr), b.Param(ssa.I64)
		header, body, rare, latch, done := b.NewBlock(), b.NewBlock(), b.NewBlock(), b.NewBlock(), b.NewBlock()
		i, sum := b.Phi(header, ssa.I64), b.Phi(header, ssa.I64)
		b.Incoming(i, ssa.Entry, b.Int(ssa.I64, 0))
		b.Incoming(sum, ssa.Entry, b.Int(ssa.I64, 0))
		b.Jump(header)
		b.SetBlock(header)
		b.Branch(ssa.Lt, i, n, body, done)
		b.SetBlock(body)
		x := b.Load(ssa.I64, b.Binary(ssa.OpAdd, p, i), 0)
		b.Branch(ssa.Gt, x, n, rare, latch)
		b.SetBlock(rare)
		b.SetCold(rare)
		b.Call(b.Symbol("g"))
		b.Jump(latch)
		b.SetBlock(latch)
		b.Incoming(sum, latch, b.Binary(ssa.OpAdd, sum, x))
		b.Incoming(i, latch, b.Binary(ssa.OpAdd, i, b.Int(ssa.I64, 8)))
		b.Jump(header)
		b.SetBlock(done)
		b.Return(sum)

		w := NewWorker(machine, Options{Verify: true})
		if _, err := w.Compile(b.Finish()); err != nil {
			t.Fatal(err)
		}
		order := w.fn.Layout.Order
		moves := 0
		for _, id := range []ssa.BlockID{header, body, latch} {
			for _, inst := range w.fn.Alloc.Code(id) {
				if inst.Kind == regalloc.Move || inst.Kind == regalloc.Swap {
					moves++
				}
			}
		}
		if moves > 0 || !slices.Equal(order, []ssa.BlockID{ssa.Entry, body, latch, header, done, rare}) {
			t.Errorf("%v: %d moves in the loop of\n%s", machine, moves, w.fn.Alloc.Format(order))
		}
	}
}
