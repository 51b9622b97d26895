package irgen

// The body of "for b.Loop()" is measured, so its work must not be optimised away:
// the arguments and results of its calls, and the variables it assigns, count as used.

import (
	"go/ast"
	"go/types"

	"tsgo/internal/compile/ir"
)

func (f *function) isBenchmarkLoop(condition ast.Expr) bool {
	call, ok := condition.(*ast.CallExpr)
	if !ok {
		return false
	}
	selector, selection := f.methodSelection(call.Fun)
	if selection == nil || selector.Sel.Name != "Loop" {
		return false
	}
	return selection.Obj().(*types.Func).Pkg().Path() == "testing"
}

// observe forces a value, or each result of a call, to be computed.
func (f *function) observe(x *ir.Value) {
	for _, result := range f.appendResults(nil, x) {
		f.Emit(ir.OpKeepAlive, nil, result).Index = ir.KeepWhole
	}
}

func (f *function) observeVariables(targets []ast.Expr) {
	for _, target := range targets {
		if name, ok := target.(*ast.Ident); ok && name.Name != "_" {
			if v, ok := f.facts.Use(name).(*types.Var); ok {
				f.observe(f.load(f.variable(v)))
			}
		}
	}
}
