package irgen

import (
	"go/ast"
	"go/types"

	"tsgo/internal/compile/ir"
)

// isMapAppend reports whether an assignment has the form m[k] = append(m[k], ...).
func (f *function) isMapAppend(target, source ast.Expr) bool {
	index, isIndex := target.(*ast.IndexExpr)
	call, isCall := source.(*ast.CallExpr)
	if !isIndex || !isCall {
		return false
	}
	builtin, ok := f.objectOf(call.Fun).(*types.Builtin)
	return ok && builtin.Name() == "append" && f.sameOperand(index, call.Args[0]) && f.kindsOf(index.X) == mapKinds
}

// sameOperand reports whether two expressions are alike, and only read variables.
func (f *function) sameOperand(a, b ast.Expr) bool {
	switch a := a.(type) {
	case *ast.Ident:
		b, ok := b.(*ast.Ident)
		return ok && f.facts.Use(a) == f.facts.Use(b)
	case *ast.BasicLit:
		b, ok := b.(*ast.BasicLit)
		return ok && a.Value == b.Value
	case *ast.SelectorExpr:
		b, ok := b.(*ast.SelectorExpr)
		return ok && a.Sel.Name == b.Sel.Name && f.sameOperand(a.X, b.X)
	case *ast.IndexExpr:
		b, ok := b.(*ast.IndexExpr)
		return ok && f.sameOperand(a.X, b.X) && f.sameOperand(a.Index, b.Index)
	}
	return false
}

// hoistAroundPlace evaluates a map and its key, and hoists the values to append. The reference reads
// the two before any call among those, except for plain variables that are not integers of four or more bytes.
func (f *function) hoistAroundPlace(e *ast.IndexExpr, values []ast.Expr) place {
	shape := f.core(f.facts.TypeAndValue(e.X).Type)
	p := place{element: shape.Elem()}
	if _, plain := e.X.(*ast.Ident); !plain {
		p.table = f.expr(e.X)
	}
	_, plain := e.Index.(*ast.Ident)
	if key := shape.Key(); !plain || key.Kind().IsInteger() && key.Size() >= 4 {
		p.key = f.exprAs(e.Index, key)
	}
	f.hoistAll(values)
	if p.table == nil {
		p.table = f.expr(e.X)
	}
	if p.key == nil {
		p.key = f.exprAs(e.Index, shape.Key())
	}
	f.at(e.Lbrack)
	p.pos = f.Pos
	return p
}

// mapAppend translates m[k] = append(m[k], ...) with one search of the map.
func (f *function) mapAppend(target *ast.IndexExpr, call *ast.CallExpr) {
	outerSite := f.enter(call)
	p := f.hoistAroundPlace(target, call.Args[1:])
	args := f.appendArguments(make([]*ir.Value, 1, 4), call.Args[1:])
	f.Pos = p.pos
	slot := f.mapSlot(p)
	args[0] = f.load(slot)
	f.at(call.Lparen)
	f.store(slot, f.appendBuiltin(call, args, p.element))
	f.Site = outerSite
}
