//go:build toolchain

package types_test

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"
	"testing"
)

// TestResults compares the dense results with the maps, node by node.
func TestResults(t *testing.T) {
	c := check(t, "", samples(t)["valid.txt"])
	_, results, err := types.CheckForCompiler(nil, "p", c.fset, []*ast.File{c.file})
	if err != nil {
		t.Fatal(err)
	}
	ast.Inspect(c.file, func(n ast.Node) bool {
		compare := func(got, want any) {
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("%s: %T has %v, want %v", c.fset.Position(n.Pos()), n, got, want)
			}
		}
		compare(results.Implicit(n), c.info.Implicits[n])
		if e, ok := n.(ast.Expr); ok && c.info.Types[e].Type != nil && !c.info.Types[e].IsBuiltin() {
			compare(results.TypeAndValue(e), c.info.Types[e])
		}
		switch n := n.(type) {
		case *ast.Ident:
			compare(results.Def(n), c.info.Defs[n])
			compare(results.Use(n), c.info.Uses[n])
			instance, _ := results.Instance(n)
			compare(instance.Type, c.info.Instances[n].Type)
		case *ast.SelectorExpr:
			compare(results.Selection(n), c.info.Selections[n])
		}
		return true
	})
}

func TestCompilerLimits(t *testing.T) {
	for source, want := range map[string]string{
		"var c chan [1 << 16]byte":               "channel element type too large",
		"type T [1 << 50]byte":                   "larger than address space",
		"type I interface{ m() interface{ I } }": "anonymous interface refers to itself",
	} {
		c := mustCheck(t, source)
		_, _, err := types.CheckForCompiler(nil, "p", c.fset, []*ast.File{c.file})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}
