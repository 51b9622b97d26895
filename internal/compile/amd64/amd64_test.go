package amd64_test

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
	symbol, err := backend.NewWorker(target.LinuxAMD64, backend.Options{Verify: true}).Compile(b.Finish())
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, line := range disasm.Function(&disasm.Code{Arch: "amd64", Bytes: symbol.Data, Relocs: symbol.Relocs}) {
		lines = append(lines, line.Text)
	}
	return strings.Join(lines, "; ")
}

func TestInstructions(t *testing.T) {
	for _, c := range []struct {
		want  string
		build func(b *builder)
	}{
		{"MOVQ 0x10(AX)(CX*8), AX; RET", func(b *builder) {
			b.Return(b.Load(ssa.I64, b.Binary(ssa.OpAdd, b.p, b.Binary(ssa.OpShl, b.x, b.int(3))), 16))
		}},
		{"LEAQ 0(CX)(CX*4), AX; RET", func(b *builder) { b.Return(b.Binary(ssa.OpMul, b.x, b.int(5))) }},
		{"MOVBQSX 1(BX), AX; RET", func(b *builder) { b.Return(b.Convert(b.Load(ssa.I8, b.q, 1), true, ssa.I64, true)) }},
		{"BTSQ DI, CX; MOVQ CX, AX; RET", func(b *builder) {
			b.Return(b.Binary(ssa.OpOr, b.x, b.Binary(ssa.OpShl, b.int(1), b.Binary(ssa.OpAnd, b.y, b.int(63)))))
		}},
		{"MOVUPS X15, 0(AX); MOVSD X15, 0x10(AX); RET", func(b *builder) {
			b.Zero(b.p, 24, 0)
			b.Return()
		}},
		{"TESTB AX, 0(AX); MOVQ 0x100000(AX), AX; RET", func(b *builder) { // too far from nil for the load to be the check
			b.NilCheck(b.p)
			b.Return(b.Load(ssa.I64, b.p, 1<<20))
		}},
	} {
		if got := listing(t, c.build); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestFrame(t *testing.T) {
	const want = "CMPQ SP, 0x10(R14); JLS 0x21; PUSHQ BP; MOVQ SP, BP; SUBQ $8, SP; " +
		"MOVQ CX, 0(SP); CALL g(SB); MOVQ 0(SP), AX; " +
		"ADDQ $8, SP; POPQ BP; RET; CALL runtime.morestack(SB); JMP 0"
	got := listing(t, func(b *builder) {
		b.Call(b.Symbol("g"))
		b.Return(b.x)
	})
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
