package types

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
)

// Eval parses expr, an expression or a type, and describes it as [CheckExpr] would.
func Eval(fset *token.FileSet, pkg *Package, pos token.Pos, expr string) (TypeAndValue, error) {
	syntax, err := parser.ParseExprFrom(fset, "eval", expr, 0)
	if err != nil {
		return TypeAndValue{}, err
	}
	info := &Info{Types: map[ast.Expr]TypeAndValue{}}
	err = CheckExpr(fset, pkg, pos, syntax, info)
	return info.Types[syntax], err
}

// CheckExpr checks expr, an expression or a type, as if it stood at pos in pkg, and records
// results in info unless it is nil. If pos is not valid it uses the package's scope, and if
// pkg is nil the universe. An untyped constant stays untyped.
func CheckExpr(fset *token.FileSet, pkg *Package, pos token.Pos, expr ast.Expr, info *Info) error {
	scope := pkg.Scope()
	if pkg == nil {
		pos = token.NoPos
	} else if pos.IsValid() {
		if scope = scope.Innermost(pos); scope == nil {
			return fmt.Errorf("no position %s found in package %s", fset.Position(pos), pkg.name)
		}
	}
	c := newChecker(nil, fset, pkg)
	if info != nil {
		c.info = info
	}
	c.file = &sourceFile{version: latestVersion, evalPos: pos, evalScope: scope}
	c.scope = scope
	if declared, ok := expr.(*ast.FuncType); ok && declared.TypeParams != nil {
		// It is part of a function's declaration, whose type parameters are in scope or not according to pos.
		plain := &ast.FuncType{Func: declared.Func, Params: declared.Params, Results: declared.Results}
		c.rerecord(expr, modeType, c.plainSignature(plain, "function type"), nil)
	} else {
		c.eval(expr, nil)
	}
	c.runDelayed(0)
	return c.firstError
}
