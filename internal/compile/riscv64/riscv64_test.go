package riscv64_test

import (
	"strings"
	"testing"

	"tsgo/internal/compile/backend"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/disasm"
	"tsgo/internal/target"
)

// The tests of package backend run the code. These check that the fitting instructions are chosen.

type builder struct {
	ssa.Builder
	p, q, x, y ssa.Value
}

func (b *builder) int(n int64) ssa.Value { return b.Const(ssa.I64, n) }

// listing compiles a function of two pointers and two integers, and returns its instructions.
func listing(t *testing.T, build func(b *builder)) string {
	t.Helper()
	b := new(builder)
	b.Start(new(ssa.Func), "f", "f.go", 1)
	b.p, b.q, b.x, b.y = b.Param(ssa.Ptr), b.Param(ssa.Ptr), b.Param(ssa.I64), b.Param(ssa.I64)
	build(b)
	symbol, err := backend.NewWorker(target.LinuxRISCV64, backend.Options{Verify: true}).Compile(b.Finish())
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, line := range disasm.Function(&disasm.Code{Arch: "riscv64", Bytes: symbol.Data, Relocs: symbol.Relocs}) {
		lines = append(lines, line.Text)
	}
	return strings.Join(lines, "; ")
}

func TestInstructions(t *testing.T) {
	for _, c := range []struct {
		want  string
		build func(b *builder)
	}{
		{"ADDI $0x7ff, X12, X10; RET", func(b *builder) { b.Return(b.Binary(ssa.OpAdd, b.x, b.int(2047))) }},
		{"LUI $1, X5; ADDIW $-0x800, X5, X5; ADD X5, X12, X10; RET", func(b *builder) {
			b.Return(b.Binary(ssa.OpAdd, b.x, b.int(2048)))
		}},
		{"MOV X0, -0x800(X10); RET", func(b *builder) {
			b.Store(b.p, -2048, b.int(0))
			b.Return()
		}},
		{"LUI $2, X31; ADD X31, X10, X31; MOV -0x800(X31), X10; RET", func(b *builder) {
			b.Return(b.Load(ssa.I64, b.p, 0x1800))
		}},
		{"SLTU X13, X12, X10; XORI $1, X10, X10; RET", func(b *builder) { b.Return(b.Cmp(ssa.GeU, b.x, b.y)) }},
		{"MOVBU 1(X11), X5; SLLI $56, X5, X10; SRAI $56, X10, X10; RET", func(b *builder) {
			b.Return(b.Convert(b.Load(ssa.I8, b.q, 1), true, ssa.I64, true))
		}},
		{"AMOADDD X12, (X11), X10; RET", func(b *builder) { b.Return(b.Atomic(ssa.OpAtomicAdd, ssa.I64, b.q, b.x, 0)) }},
	} {
		if got := listing(t, c.build); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}
