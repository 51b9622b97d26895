package middle

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/irgen"
)

// The programs test/programs/middle_*.go check behaviour. These tests check the decisions.

// prepare returns the function f of some declarations, ready for lowering. Their package
// stands in for internal/abi, so that it can have Lend.
func prepare(t *testing.T, declarations string) *ir.Func {
	t.Helper()
	const path = "internal/abi"
	const prelude = "package abi\n//go:noinline\nfunc Lend(x any) any { return x }\n//go:noinline\nfunc work(int) {}\nvar sink any\n"
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "/src/p.go", prelude+declarations, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	files := []*ast.File{file}
	pkg, results, err := types.CheckForCompiler(&types.Config{}, path, fset, files)
	if err != nil {
		t.Fatal(err)
	}
	unit := ir.NewUnit(path, "abi", 8, nil)
	if faults := irgen.Package(unit, fset, files, pkg, results, irgen.Config{}); len(faults) > 0 {
		t.Fatal(faults)
	}
	never := func(string) bool { return false }
	fn := unit.Func(unit.Package, "f")
	New(unit, Options{Verify: true, IsIntrinsic: never, ReadsCallerFrame: never}).Prepare(fn)
	return fn
}

// count returns how many instructions of a kind fn has, apart from those that allocate in the frame.
func count(fn *ir.Func, op ir.Op) (n int) {
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if v.Op == op && v.Flags&ir.OnStack == 0 && block != fn.Recover {
				n++
			}
		}
	}
	return n
}

func TestWhatIsLeft(t *testing.T) {
	for _, test := range []struct {
		source string
		op     ir.Op
		want   int
	}{
		{"func f(n int) { if n > 0 { return }; defer work(n); for range n { work(1) } }", ir.OpRunDefers, 0},
		{"func f(n int) { if n > 0 { defer work(n) } }", ir.OpRunDefers, 1},
		{"func f(n int) { for range n { defer work(n) } }", ir.OpRunDefers, 1},
		{"func f(n int) { Lend(n) }", ir.OpMakeInterface, 0},
		{"func f(n int) { Lend([9]int{n}) }", ir.OpMakeInterface, 1},
		{"func f(n int) { var x any = n; Lend(x); sink = x }", ir.OpMakeInterface, 1},
		{"func f(n int) { Lend(&n) }", ir.OpAlloc, 1},
		{"func f(n int) { Lend(struct{ a, b *int }{b: &n}) }", ir.OpAlloc, 1},
		{"func f(n int) { Lend(struct{ inner any }{n}) }", ir.OpMakeInterface, 1},
		{"func f(n int) { s := make([]*int, n); s[0] = &n }", ir.OpAlloc, 1},
		{"func f(n int) { s := make([]*int, n); s[0] = nil }", ir.OpMakeSlice, 0},
		{"func f(m map[int][]int, k []int) { m[k[0]] = append(m[k[0]], 1) }", ir.OpMapLookup, 0},
		{"func f(m map[int][]int, k []int) { m[k[0]] = append(m[k[1]], 1) }", ir.OpMapLookup, 1},
		{"func f(s string) bool { return s != s }", ir.OpNe, 0},
		{"func f(x float64) bool { return x != x }", ir.OpNe, 1},
		{"func f() int { return func(n int) int { return n }(1) }", ir.OpCall, 0},
	} {
		if fn := prepare(t, test.source); count(fn, test.op) != test.want {
			t.Errorf("%s: want %d of %v in\n%v", test.source, test.want, test.op, fn)
		}
	}
}

func TestLeaks(t *testing.T) {
	for source, want := range map[string]ir.Leak{
		"func f(p *int) { work(*p) }":                         {},
		"func f(p *int) { sink = p }":                         {Heap: 1},
		"func f(p **int) *int { return *p }":                  {Results: [ir.LeakResults]uint8{2}},
		"func f(a ...any) { Lend(a[0]) }":                     {Lent: 2},
		"func f(a ...any) { Lend(a[0]); sink = a[1] }":        {Heap: 2},
		"func f(x any) { Lend(x); f(x.(struct{ any }).any) }": {Lent: 1},
	} {
		if got := prepare(t, source).Summary.Leaks[0]; got != want {
			t.Errorf("%s: got %+v, want %+v", source, got, want)
		}
	}
}
