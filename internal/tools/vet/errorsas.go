package vet

import (
	"go/ast"
	"go/types"
)

// checkErrorsAs finds targets with which errors.As panics, or always succeeds.
func checkErrorsAs(p *pass) {
	if !p.imports("errors") || p.pkg.Path() == "errors_test" {
		return
	}
	each(p, func(call *ast.CallExpr) {
		if len(call.Args) != 2 || p.calleeName(call) != "errors.As" {
			return
		}
		target := p.TypeOf(call.Args[1])
		switch pointer, ok := target.Underlying().(*types.Pointer); {
		case isEmptyInterface(target):
		case ok && types.Identical(pointer.Elem(), errorType):
			p.reportf(call.Pos(), "second argument to errors.As should not be *error")
		case !ok || !types.IsInterface(pointer.Elem()) && !types.AssignableTo(pointer.Elem(), errorType):
			p.reportf(call.Pos(), "second argument to errors.As must be a non-nil pointer to either a type that implements error, or to any interface type")
		}
	})
}
