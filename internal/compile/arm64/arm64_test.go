package arm64_test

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
	symbol, err := backend.NewWorker(target.LinuxARM64, backend.Options{Verify: true}).Compile(b.Finish())
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, line := range disasm.Function(&disasm.Code{Arch: "arm64", Bytes: symbol.Data, Relocs: symbol.Relocs}) {
		lines = append(lines, line.Text)
	}
	return strings.Join(lines, "; ")
}

func TestInstructions(t *testing.T) {
	for _, c := range []struct {
		want  string
		build func(b *builder)
	}{
		{"MOVD (R0)(R2<<3), R0; RET", func(b *builder) {
			b.Return(b.Load(ssa.I64, b.Binary(ssa.OpAdd, b.p, b.Binary(ssa.OpShl, b.x, b.int(3))), 0))
		}},
		{"MSUB R3, R2, R2, R0; RET", func(b *builder) { b.Return(b.Binary(ssa.OpSub, b.x, b.Binary(ssa.OpMul, b.x, b.y))) }},
		{"EOR R3->7, R2, R0; RET", func(b *builder) { b.Return(b.Binary(ssa.OpXor, b.x, b.Binary(ssa.OpShrS, b.y, b.int(7)))) }},
		{"AND $0xff00, R2, R0; RET", func(b *builder) { b.Return(b.Binary(ssa.OpAnd, b.x, b.int(0xff00))) }},
		{"CMP R3, R2; CSEL LO, R2, ZR, R0; RET", func(b *builder) {
			b.Return(b.Select(b.Cmp(ssa.LtU, b.x, b.y), b.x, b.int(0)))
		}},
		{"FLDPQ 0(R1), (F30, F31); FSTPQ (F30, F31), 0(R0); RET", func(b *builder) {
			b.Move(b.p, b.q, 32, 0)
			b.Return()
		}},
		{"ADD $0x100000, R0, R27; MOVD 8(R27), R0; RET", func(b *builder) { b.Return(b.Load(ssa.I64, b.p, 1<<20+8)) }},
		{"LDAR (R1), R0; RET", func(b *builder) { b.Return(b.Atomic(ssa.OpAtomicLoad, ssa.I64, b.q, 0, 0)) }},
	} {
		if got := listing(t, c.build); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}
