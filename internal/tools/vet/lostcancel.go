package vet

import (
	"go/ast"
	"go/types"
	"strings"
)

var cancelMakers = map[string]string{
	"context": "WithCancel WithCancelCause WithDeadline WithDeadlineCause WithTimeout WithTimeoutCause",
}

// checkLostCancel finds the cancel function of a new context being dropped, or unused on a path to a return.
func checkLostCancel(p *pass) {
	if !p.imports("context") {
		return
	}
	each(p, func(function ast.Node) {
		signature, body := partsOf(function)
		if d, ok := function.(*ast.FuncDecl); body == nil || ok && d.Recv == nil && d.Name.Name == "main" && p.pkg.Name() == "main" {
			return
		}
		var statement ast.Node // the latest that was entered
		ast.Inspect(body, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.DeclStmt:
				statement = node
			case *ast.ValueSpec:
				if len(node.Names) == 2 && len(node.Values) == 1 {
					p.checkCancel(signature, body, cancelSource{statement, node, node.Names[1], node.Values[0]})
				}
			case *ast.AssignStmt:
				if len(node.Lhs) == 2 && len(node.Rhs) == 1 {
					p.checkCancel(signature, body, cancelSource{node, node, node.Lhs[1], node.Rhs[0]})
				}
			}
			return !is[*ast.FuncLit](node)
		})
	})
}

// A cancelSource is "_, name = call", if call turns out to make a context.
type cancelSource struct {
	statement, binding ast.Node
	name, call         ast.Expr
}

func (p *pass) checkCancel(signature *ast.FuncType, body *ast.BlockStmt, source cancelSource) {
	call, ok := source.call.(*ast.CallExpr)
	if !ok || !is[*ast.Ident](source.name) || !strings.HasPrefix(p.calleeName(call), "context.") || !listed(cancelMakers, p.callee(call)) {
		return
	}
	if isBlank(source.name) {
		p.reportf(source.name.Pos(), "the cancel function returned by %s should be called, not discarded, to avoid a context leak", p.calleeName(call))
		return
	}
	cancel := p.objectOf(source.name)
	if cancel.Pos() < signature.Pos() || cancel.Pos() > body.End() {
		return // it outlives the function
	}
	start := newFlow(body).steps[source.statement]
	if start == nil {
		return
	}
	isResult := signature.Results != nil && signature.Results.Pos() <= cancel.Pos() && cancel.Pos() < body.Pos()
	uses := func(node ast.Node) bool {
		exit, ok := node.(*ast.ReturnStmt)
		return ok && isResult && exit.Results == nil || p.mentions(node, cancel)
	}
	// The second search may have to read other packages, so it is made only if the first finds something.
	if findReturn(start.next, uses) == nil {
		return
	}
	if exit := findReturn(start.next, func(node ast.Node) bool { return uses(node) || p.halts(node) }); exit != nil {
		p.reportf(source.binding.Pos(), "the %s function is not used on all paths (possible context leak)", cancel.Name())
		p.reportf(exit.Pos(), "this return statement may be reached without using the %s var defined on line %d",
			cancel.Name(), p.fset.Position(source.binding.Pos()).Line)
	}
}

func (p *pass) mentions(node ast.Node, obj types.Object) (found bool) {
	within(node, func(name *ast.Ident) { found = found || p.Use(name) == obj })
	return found
}
