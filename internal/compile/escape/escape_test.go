package escape_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/irgen"
	"tsgo/internal/compile/middle"
)

const prelude = `package p

type T struct{ next *T }

var sink *T

func read(t *T) bool      { return t.next == nil }
func same(t *T) *T        { return t }
func keepNext(t *T)       { sink = t.next }
func ping(a, b *T, n int) { if n > 0 { pong(b, a, n-1) } }
func pong(a, b *T, n int) { sink = a; ping(a, b, n) }
func inAssembly(t *T)

//go:noescape
func promises(t *T)
`

// escapes reports whether the one T that the body allocates must be on the heap.
func escapes(t *testing.T, body string) bool {
	t.Helper()
	fset := token.NewFileSet()
	source := prelude + "func f(n int, out **T, c chan *T, call func(*T)) (result *T) {" + body + "; return }"
	file, err := parser.ParseFile(fset, "/src/p.go", source, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	files := []*ast.File{file}
	pkg, facts, err := types.CheckForCompiler(&types.Config{}, "p", fset, files)
	if err != nil {
		t.Fatal(err)
	}
	unit, config := ir.NewUnit("p", "p", 8, nil), irgen.Config{Defined: func(string) bool { return true }}
	if faults := irgen.Package(unit, fset, files, pkg, facts, config); len(faults) > 0 {
		t.Fatal(faults)
	}
	never := func(string) bool { return false }
	fn := unit.Func(unit.Package, "f")
	middle.New(unit, middle.Options{NoInline: true, IsIntrinsic: never, ReadsCallerFrame: never}).Prepare(fn)
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if v.Op == ir.OpAlloc && v.Type.Elem().String() == "p.T" {
				return v.Flags&ir.OnStack == 0
			}
		}
	}
	t.Fatalf("no T is allocated in\n%v", fn)
	return false
}

func TestEscapes(t *testing.T) {
	for body, want := range map[string]bool{
		"read(new(T))":          false,
		"sink = new(T)":         true,
		"result = new(T)":       true,
		"*out = new(T)":         true,
		"c <- new(T)":           true,
		"call(new(T))":          true,
		"read(same(new(T)))":    false,
		"result = same(new(T))": true,
		"keepNext(new(T))":      false,
		"inAssembly(new(T))":    true,
		"promises(new(T))":      false,
		"ping(new(T), nil, n)":  true,
		"go read(new(T))":       true,
		"defer read(new(T))":    false,

		"for range n { defer read(new(T)) }":                      true,
		"for range n { read(new(T)) }":                            false,
		"var last *T; for range n { read(last); last = new(T) }":  true,
		"t := new(T); g := func() { read(t) }; g()":               false,
		"t := new(T); g := func() { sink = t }; g()":              true,
		"s := []*T{new(T)}; read(s[n])":                           false,
		"s := []*T{new(T)}; sink = s[n]":                          true,
		"s := make([]*T, n); s[0] = new(T)":                       true, // the array may be on the heap
		"var x any = new(T); if n > 0 { x = n }; result = x.(*T)": true,
	} {
		if got := escapes(t, body); got != want {
			t.Errorf("%s: escapes is %v", body, got)
		}
	}
}
