package irgen

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"tsgo/internal/compile/ir"
)

// translate returns the unit for declarations that start on line 2, and its errors as "line: message".
func translate(t *testing.T, declarations string) (*ir.Unit, []string) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "/src/p.go", "package p\n"+declarations, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	files := []*ast.File{file}
	pkg, results, err := types.CheckForCompiler(&types.Config{}, "p", fset, files)
	if err != nil {
		t.Fatal(err)
	}
	unit := ir.NewUnit("p", "p", 8, nil)
	var faults []string
	for _, d := range Package(unit, fset, files, pkg, results, Config{}) {
		faults = append(faults, fmt.Sprintf("%d: %s", fset.Position(d.Pos).Line, d.Message))
	}
	for _, fn := range unit.Funcs {
		if len(faults) == 0 && len(fn.Blocks) > 0 && fn.Verify() != nil {
			t.Error(fn.Verify())
		}
	}
	return unit, faults
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		"func f()":                            "2: missing function body",
		"//go:noinline\nvar x int":            "2: misplaced compiler directive",
		"//go:linkname f g\nfunc f() {}":      "2: //go:linkname only allowed",
		"//go:embed a\nvar s string":          "2: go:embed only allowed",
		"var v [1 << 31]byte":                 "2: v is too large",
		"type t struct{ a, b [1 << 49]byte }": "2: type struct",
	} {
		if _, faults := translate(t, source); len(faults) != 1 || !strings.HasPrefix(faults[0], want) {
			t.Errorf("%q: %q", source, faults)
		}
	}
}

func TestConstantTablesNeedNoCode(t *testing.T) {
	unit, _ := translate(t, `
type row struct { name string; next *row; run func(); value any }
var rows = []row{{"a", &row{name: "b"}, func() {}, 1.5}, 3: {next: &last}}
var last row
var _ any = (*row)(nil)`)
	if unit.Init != nil {
		t.Errorf("there is an initialiser:\n%v", unit.Init)
	}
}

func TestOnlyPureInitialisersCanBeDropped(t *testing.T) {
	unit, _ := translate(t, "func f() int { return 1 }\nvar pure, impure = map[int]int{1: 2}, map[int]int{1: f()}")
	if unit.Global(unit.Package, "pure").Filler == nil || unit.Global(unit.Package, "impure").Filler != nil {
		t.Error("wrong fillers")
	}
}

func TestLoopVariableIsCapturedByValue(t *testing.T) {
	unit, _ := translate(t, "func f(use func(func() int)) { for i := 0; i < 9; i++ { use(func() int { return i }) } }")
	if bound := unit.Func(unit.Package, "f.func1").FreeVars; len(bound) != 1 || bound[0].Kind() != ir.Int {
		t.Errorf("captures %v", bound)
	}
}

func TestConstantVariableIsNotCaptured(t *testing.T) {
	unit, _ := translate(t, "func f() func() int { fixed, changed := 1, 2; changed++; return func() int { return fixed + changed } }")
	if bound := unit.Func(unit.Package, "f.func1").FreeVars; len(bound) != 1 || bound[0].Kind() != ir.Pointer {
		t.Errorf("captures %v", bound)
	}
}

func TestLineDirectiveKeepsItsSpelling(t *testing.T) {
	unit, _ := translate(t, "//line ../grammar.y:40\nfunc f() {}")
	if pos := unit.Func(unit.Package, "f").Pos; unit.Files[pos.File] != "../grammar.y" || pos.Line != 40 {
		t.Errorf("at %s:%d", unit.Files[pos.File], pos.Line)
	}
}
