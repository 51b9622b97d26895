package vet

import (
	"go/ast"
	"go/token"
	"strings"
)

// checkAtomic finds x = atomic.AddInt32(&x, 1), whose store is not atomic.
func checkAtomic(p *pass) {
	if !p.imports("sync/atomic") {
		return
	}
	each(p, func(s *ast.AssignStmt) {
		if len(s.Lhs) != len(s.Rhs) || len(s.Lhs) == 1 && s.Tok == token.DEFINE {
			return
		}
		for i, target := range s.Lhs {
			call, ok := s.Rhs[i].(*ast.CallExpr)
			if ok && strings.HasPrefix(p.calleeName(call), "sync/atomic.Add") && p.pointsAt(call.Args[0], target) {
				p.reportf(target.Pos(), "direct assignment to atomic value")
			}
		}
	})
}

func (p *pass) pointsAt(pointer, variable ast.Expr) bool {
	if address, ok := pointer.(*ast.UnaryExpr); ok && address.Op == token.AND {
		return p.text(address.X) == p.text(variable)
	}
	indirect, ok := variable.(*ast.StarExpr)
	return ok && p.text(indirect.X) == p.text(pointer)
}
