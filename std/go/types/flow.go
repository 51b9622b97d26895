package types

import (
	"go/ast"
	"go/token"
)

// lastStatement returns the last statement of list that is not empty, or nil.
func lastStatement(list []ast.Stmt) ast.Stmt {
	for i := len(list) - 1; i >= 0; i-- {
		if _, empty := list[i].(*ast.EmptyStmt); !empty {
			return list[i]
		}
	}
	return nil
}

// nested returns the statements directly inside s, other than simple ones in its header.
func nested(s ast.Stmt) []ast.Stmt {
	switch s := s.(type) {
	case *ast.BlockStmt:
		return s.List
	case *ast.CaseClause:
		return s.Body
	case *ast.CommClause:
		return s.Body
	case *ast.LabeledStmt:
		return []ast.Stmt{s.Stmt}
	case *ast.IfStmt:
		return []ast.Stmt{s.Body, s.Else}
	case *ast.ForStmt:
		return []ast.Stmt{s.Body}
	case *ast.RangeStmt:
		return []ast.Stmt{s.Body}
	case *ast.SwitchStmt:
		return s.Body.List
	case *ast.TypeSwitchStmt:
		return s.Body.List
	case *ast.SelectStmt:
		return s.Body.List
	}
	return nil
}

func isLoop(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.ForStmt, *ast.RangeStmt:
		return true
	}
	return false
}

func isBreakable(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
		return true
	}
	return isLoop(s)
}

// terminates implements the specification's "Terminating statements" for s, which has that label or "".
func (c *checker) terminates(s ast.Stmt, label string) bool {
	switch s := s.(type) {
	case *ast.ReturnStmt:
		return true
	case *ast.BranchStmt:
		return s.Tok == token.GOTO || s.Tok == token.FALLTHROUGH
	case *ast.ExprStmt:
		call, ok := ast.Unparen(s.X).(*ast.CallExpr)
		return ok && c.panics[call]
	case *ast.LabeledStmt:
		return c.terminates(s.Stmt, s.Label.Name)
	case *ast.BlockStmt:
		return c.terminates(lastStatement(s.List), "")
	case *ast.IfStmt:
		return c.terminates(s.Else, "") && c.terminates(s.Body, "")
	case *ast.ForStmt:
		return s.Cond == nil && !breaksOut(s.Body.List, label, true)
	case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
		_, exhaustive := s.(*ast.SelectStmt)
		for _, clause := range nested(s) {
			if !c.terminates(lastStatement(nested(clause)), "") {
				return false
			}
			if clause, ok := clause.(*ast.CaseClause); ok && len(clause.List) == 0 {
				exhaustive = true
			}
		}
		return exhaustive && !breaksOut(nested(s), label, true)
	}
	return false
}

// breaksOut reports whether list has a break with that label or, if innermost, with none.
func breaksOut(list []ast.Stmt, label string, innermost bool) bool {
	if !innermost && label == "" {
		return false
	}
	for _, s := range list {
		branch, ok := s.(*ast.BranchStmt)
		if ok && branch.Tok == token.BREAK && (branch.Label == nil && innermost || branch.Label != nil && branch.Label.Name == label) {
			return true
		}
		if breaksOut(nested(s), label, innermost && !isBreakable(s)) {
			return true
		}
	}
	return false
}

// A labelSite is where a label is declared.
type labelSite struct {
	obj   *Label
	stmt  ast.Stmt // the statement that it labels
	block *labelBlock
	index int // among the block's statements
	used  bool
}

// A labelBlock is a list of statements, as jumps see it.
type labelBlock struct {
	parent *labelBlock
	owner  ast.Stmt // the statement that the list is nested in
	index  int      // of owner in the parent
	list   []ast.Stmt
}

// A jump is a branch statement with a label, at an index of a block.
type jump struct {
	stmt  *ast.BranchStmt
	block *labelBlock
	index int
}

type labelCheck struct {
	*checker
	sites map[string]*labelSite
	order []*labelSite
	jumps []jump
}

// checkLabels gathers the labels and jumps of a function, then checks each jump.
func (c *checker) checkLabels(body *ast.BlockStmt) {
	l := labelCheck{checker: c, sites: map[string]*labelSite{}}
	l.gather(&labelBlock{owner: body, list: body.List})
	for _, j := range l.jumps {
		l.checkJump(j)
	}
	for _, site := range l.order {
		if !site.used {
			c.softErrorAt(site.obj.pos, "label %s defined and not used", site.obj.name)
		}
	}
}

func (l *labelCheck) gather(block *labelBlock) {
	for i, s := range block.list {
		for labeled, ok := s.(*ast.LabeledStmt); ok; labeled, ok = s.(*ast.LabeledStmt) {
			s = labeled.Stmt
			l.declareLabel(labeled.Label, &labelSite{stmt: s, block: block, index: i})
		}
		if branch, ok := s.(*ast.BranchStmt); ok && branch.Label != nil {
			l.jumps = append(l.jumps, jump{branch, block, i})
		} else if list := nested(s); list != nil {
			l.gather(&labelBlock{block, s, i, list})
		}
	}
}

func (l *labelCheck) declareLabel(id *ast.Ident, site *labelSite) {
	if id.Name == "_" {
		return
	}
	if earlier := l.sites[id.Name]; earlier != nil {
		l.softErrorAt(id.Pos(), "label %s already defined at %s", id, l.fset.Position(earlier.obj.pos).String())
		return
	}
	site.obj = NewLabel(id.Pos(), l.pkg, id.Name)
	l.recordDef(id, site.obj)
	l.sites[id.Name], l.order = site, append(l.order, site)
}

func (l *labelCheck) checkJump(j jump) {
	id, keyword := j.stmt.Label, j.stmt.Tok
	site := l.sites[id.Name]
	if site == nil {
		if keyword == token.GOTO {
			l.errorf(id, "label %s not defined", id)
		} else {
			l.errorf(id, "%s label not defined: %s", keyword.String(), id)
		}
		return
	}
	l.recordUse(id, site.obj)
	site.used = true
	block, index := j.block, j.index
	if keyword != token.GOTO {
		for block != nil && block.owner != site.stmt {
			block = block.parent
		}
		if block == nil || !isBreakable(site.stmt) || keyword == token.CONTINUE && !isLoop(site.stmt) {
			l.errorf(id, "invalid %s label %s", keyword.String(), id)
		}
		return
	}
	for block != nil && block != site.block {
		block, index = block.parent, block.index
	}
	if block == nil {
		l.errorf(id, "goto %s jumps into block starting at %s", id, l.fset.Position(site.block.owner.Pos()).String())
	} else if index < site.index {
		for _, skipped := range block.list[index+1 : site.index] {
			if name := declaredVariable(skipped); name != nil {
				l.errorf(id, "goto %s jumps over declaration of %s at %s", id, name, l.fset.Position(name.Pos()).String())
				break
			}
		}
	}
}

// declaredVariable returns the first name that s declares as a variable, or nil.
func declaredVariable(s ast.Stmt) ast.Expr {
	switch s := unlabeled(s).(type) {
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			return s.Lhs[0]
		}
	case *ast.DeclStmt:
		if decl, ok := s.Decl.(*ast.GenDecl); ok && decl.Tok == token.VAR && len(decl.Specs) > 0 {
			return decl.Specs[0].(*ast.ValueSpec).Names[0]
		}
	}
	return nil
}
