package vet

import (
	"go/ast"
	"go/token"
)

// checkUnreachable finds the first of each run of statements that follow a return, a jump, a panic or an endless loop.
func checkUnreachable(p *pass) {
	each(p, func(function ast.Node) {
		if _, body := partsOf(function); body != nil {
			r := reacher{p, map[string]bool{}}
			within(body, func(jump *ast.BranchStmt) {
				if jump.Tok == token.GOTO {
					r.jumpedTo[jump.Label.Name] = true
				}
			})
			r.list(body.List)
		}
	})
}

type reacher struct {
	*pass
	jumpedTo map[string]bool
}

// list checks statements whose start is reachable, and reports whether their end is.
func (r reacher) list(list []ast.Stmt) (open bool) {
	open = true
	for _, s := range list {
		if is[*ast.EmptyStmt](s) {
			continue
		}
		if labeled, ok := s.(*ast.LabeledStmt); !open && !(ok && r.jumpedTo[labeled.Label.Name]) {
			r.reportf(s.Pos(), "unreachable code")
		}
		open = r.completes(s, "")
	}
	return open
}

// completes checks s, which has the given label, and reports whether control can go on after it.
func (r reacher) completes(s ast.Stmt, label string) bool {
	switch s := s.(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return false
	case *ast.ExprStmt:
		return r.calleeName(s.X) != "panic"
	case *ast.LabeledStmt:
		return r.completes(s.Stmt, s.Label.Name)
	case *ast.BlockStmt:
		return r.list(s.List)
	case *ast.IfStmt:
		then := r.list(s.Body.List)
		return r.completes(s.Else, "") || then
	case *ast.RangeStmt:
		r.list(s.Body.List)
	case *ast.ForStmt:
		r.list(s.Body.List)
		return s.Cond != nil || isBrokenOutOf(s.Body, label, true)
	case *ast.SwitchStmt:
		return r.clauses(s.Body, label, false)
	case *ast.TypeSwitchStmt:
		return r.clauses(s.Body, label, false)
	case *ast.SelectStmt:
		return r.clauses(s.Body, label, true)
	}
	return true
}

// clauses is completes for a switch or select. exhaustive says that one of the clauses is sure to run.
func (r reacher) clauses(body *ast.BlockStmt, label string, exhaustive bool) (open bool) {
	for _, clause := range body.List {
		if selected, ok := clause.(*ast.CommClause); ok {
			open = r.list(selected.Body) || open
		} else {
			matched := clause.(*ast.CaseClause)
			open, exhaustive = r.list(matched.Body) || open, exhaustive || matched.List == nil
		}
	}
	return open || !exhaustive || isBrokenOutOf(body, label, true)
}

// isBrokenOutOf looks in body for a break with the label, or if innermost is set, for one with none.
func isBrokenOutOf(body ast.Node, label string, innermost bool) (found bool) {
	ast.Inspect(body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BranchStmt:
			found = found || node.Tok == token.BREAK && (node.Label == nil && innermost || node.Label != nil && node.Label.Name == label)
		case *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			if innermost {
				found = found || label != "" && isBrokenOutOf(node, label, false)
				return false
			}
		}
		return !found && !is[ast.Expr](node)
	})
	return found
}
