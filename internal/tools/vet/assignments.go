package vet

import (
	"go/ast"
	"go/types"
)

// eachAssignment calls visit with both types wherever a single value is assigned, passed, returned or converted.
func (p *pass) eachAssignment(visit func(to, from types.Type)) {
	assign := func(to types.Type, value ast.Expr) {
		if from := p.TypeOf(value); to != nil && from != nil && !is[*types.Tuple](from) {
			visit(to, from)
		}
	}
	each(p, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			for i, value := range node.Rhs {
				assign(p.TypeOf(node.Lhs[i]), value)
			}
		case *ast.ValueSpec:
			for i, value := range node.Values {
				assign(p.TypeOf(node.Names[i]), value)
			}
		case *ast.CallExpr:
			for i, value := range node.Args {
				assign(p.argumentType(node, i), value)
			}
		case *ast.CompositeLit:
			for i, value := range node.Elts {
				var key ast.Expr
				if pair, ok := value.(*ast.KeyValueExpr); ok {
					key, value = pair.Key, pair.Value
				}
				assign(p.elementType(node, i, key), value)
			}
		case *ast.FuncDecl:
			if node.Body != nil {
				eachResult(p.TypeOf(node.Name), node.Body, assign)
			}
		case *ast.FuncLit:
			eachResult(p.TypeOf(node), node.Body, assign)
		}
	})
}

func (p *pass) argumentType(call *ast.CallExpr, index int) types.Type {
	function := p.TypeAndValue(call.Fun)
	if function.IsType() || function.Type == nil {
		return function.Type
	}
	sig, ok := function.Type.Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	last := sig.Params().Len() - 1
	t := sig.Params().At(min(index, last)).Type()
	if list, ok := t.(*types.Slice); ok && sig.Variadic() && index >= last && !call.Ellipsis.IsValid() {
		return list.Elem()
	}
	return t
}

func (p *pass) elementType(literal *ast.CompositeLit, index int, key ast.Expr) types.Type {
	t := p.TypeOf(literal).Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	switch t := t.(type) {
	case *types.Struct:
		if key != nil {
			return p.TypeOf(key)
		}
		return t.Field(index).Type()
	case interface{ Elem() types.Type }:
		return t.Elem()
	}
	return nil
}

func eachResult(function types.Type, body *ast.BlockStmt, visit func(types.Type, ast.Expr)) {
	sig, ok := function.(*types.Signature)
	ast.Inspect(body, func(node ast.Node) bool {
		if exit, isReturn := node.(*ast.ReturnStmt); ok && isReturn {
			for i, value := range exit.Results {
				visit(sig.Results().At(i).Type(), value)
			}
		}
		return !is[*ast.FuncLit](node)
	})
}
