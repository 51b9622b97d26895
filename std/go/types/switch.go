package types

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// clauses checks the cases of a switch or select. For each, head checks what
// precedes the colon, with the clause's scope open if declares is set.
func (c *checker) clauses(body *ast.BlockStmt, declares bool, fallProblem string, head func(ast.Stmt)) {
	f, scope := c.function, c.scope
	outerLast, outerProblem := f.lastInCase, f.fallProblem
	f.breakable++
	var firstDefault ast.Stmt
	for i, clause := range body.List {
		var list []ast.Stmt
		isDefault := false
		f.lastInCase, f.fallProblem = nil, fallProblem
		switch clause := clause.(type) {
		case *ast.CaseClause:
			list, isDefault = clause.Body, len(clause.List) == 0
			f.lastInCase = unlabeled(lastStatement(list))
		case *ast.CommClause:
			list, isDefault = clause.Body, clause.Comm == nil
		}
		if fallProblem == "" && i == len(body.List)-1 {
			f.fallProblem = "final case in switch"
		}
		if isDefault && firstDefault != nil {
			c.errorf(clause, "multiple defaults (first at %s)", c.fset.Position(firstDefault.Pos()).String())
		} else if isDefault {
			firstDefault = clause
		}
		c.scoped(clause, "case", declares || declaresNames(list))
		head(clause)
		c.statements(list)
		c.scope = scope
	}
	f.breakable--
	f.lastInCase, f.fallProblem = outerLast, outerProblem
}

func unlabeled(s ast.Stmt) ast.Stmt {
	for {
		labeled, ok := s.(*ast.LabeledStmt)
		if !ok {
			return s
		}
		s = labeled.Stmt
	}
}

func (c *checker) switchStatement(s *ast.SwitchStmt) {
	c.scoped(s, "switch", s.Init != nil)
	c.statement(s.Init)
	tag := constantOf(Typ[Bool], constant.MakeBool(true))
	if s.Tag != nil {
		tag = c.value(s.Tag)
		if c.assign(&tag, nil, "switch expression") && !Comparable(tag.typ) && !hasNil(tag.typ) {
			tag = c.fail(s.Tag, "cannot switch on %s", tag)
		}
	}
	var seen constantSet
	c.clauses(s.Body, false, "", func(clause ast.Stmt) {
		for _, e := range clause.(*ast.CaseClause).List {
			if x := c.value(e); x.valid() && tag.valid() {
				c.caseValue(&x, tag, &seen)
			}
		}
	})
}

func (c *checker) caseValue(x *operand, tag operand, seen *constantSet) {
	reason := ""
	if !c.match(x, &tag) {
		reason = c.sprintf("mismatched types %s and %s", x.typ, tag.typ)
	} else if x.valid() {
		_, _, reason = c.compare(token.EQL, x, &tag)
	}
	switch {
	case reason != "" && tag.expr == nil:
		c.errorf(x.expr, "invalid case %s in switch (%s)", x.expr, reason)
	case reason != "":
		c.errorf(x.expr, "invalid case %s in switch on %s (%s)", x.expr, tag.expr, reason)
	case x.mode == modeConstant && allBasic(x.typ, IsOrdered):
		if earlier := seen.add(x); earlier != nil {
			c.report(x.expr.Pos(), c.sprintf("duplicate case %s in expression switch", *x), false, note{earlier.Pos(), "previous case"})
		}
	}
}

// splitGuard takes apart the guard "name := x.(type)". The name is optional, and x is nil if the form is wrong.
func splitGuard(guard ast.Stmt) (name *ast.Ident, x ast.Expr) {
	switch guard := guard.(type) {
	case *ast.ExprStmt:
		x = guard.X
	case *ast.AssignStmt:
		if name, _ = guard.Lhs[0].(*ast.Ident); name != nil && len(guard.Lhs) == 1 && len(guard.Rhs) == 1 && guard.Tok == token.DEFINE {
			x = guard.Rhs[0]
		}
	}
	if assertion, ok := x.(*ast.TypeAssertExpr); ok && assertion.Type == nil {
		return name, assertion.X
	}
	return nil, nil
}

func (c *checker) typeSwitch(s *ast.TypeSwitchStmt) {
	c.scoped(s, "type switch", s.Init != nil)
	c.statement(s.Init)
	name, subject := splitGuard(s.Assign)
	if subject == nil {
		c.errorf(s.Assign, "incorrect form of type switch guard")
		return
	}
	if name != nil && name.Name == "_" {
		c.softErrorAt(name.Pos(), "no new variable on left side of :=")
		name = nil
	} else if name != nil {
		c.recordDef(name, nil)
	}
	x := c.value(subject)
	if isTypeParam(x.typ) {
		x = c.fail(subject, "cannot use type switch on type parameter value %s", x)
	} else if x.valid() && !IsInterface(x.typ) {
		x = c.fail(subject, "%s is not an interface", x)
	}

	seen := caseTypes{}
	var vars []*Var
	c.clauses(s.Body, name != nil, "in type switch", func(stmt ast.Stmt) {
		clause, t := stmt.(*ast.CaseClause), x.typ
		for _, e := range clause.List {
			if listed := c.caseType(e, &x, seen); len(clause.List) == 1 && listed != untypedNil {
				t = listed
			}
		}
		if name != nil {
			v := c.newVar(LocalVar, name.NamePos, name.Name, t)
			c.declare(c.scope, nil, v, clause.Colon)
			c.recordImplicit(clause, v)
			vars = append(vars, v)
		}
	})
	used := name == nil || !x.valid()
	for _, v := range vars {
		used = used || v.used
	}
	if !used {
		c.unusedAt(name.Pos(), unusedVariable, "declared and not used: %s", name)
	}
}

// caseTypes holds a type switch's cases so far, by the declaration that their types end in, if any.
type caseTypes map[*TypeName][]operand

func declarationBelow(t Type) *TypeName {
	for {
		switch u := Unalias(t).(type) {
		case *Named:
			return u.Origin().Obj()
		case *Pointer:
			t = u.elem
		default:
			return nil
		}
	}
}

// caseType checks one entry of a case of the type switch on x, and returns its type or that of nil.
func (c *checker) caseType(e ast.Expr, x *operand, seen caseTypes) Type {
	var t Type
	if id, ok := ast.Unparen(e).(*ast.Ident); ok && id.Name == "nil" && c.lookup("nil") == Universe.Lookup("nil") {
		t = c.value(e).typ
	} else if t = c.valueType(e); !isValid(t) {
		return invalidType
	}
	declaration := declarationBelow(t)
	for _, earlier := range seen[declaration] {
		if Identical(earlier.typ, t) {
			c.report(e.Pos(), c.sprintf("duplicate case %s in type switch", e), false, note{earlier.expr.Pos(), "previous case"})
			return t
		}
	}
	seen[declaration] = append(seen[declaration], operand{expr: e, typ: t})
	if x.valid() && t != untypedNil {
		if reason := c.whyImpossible(x.typ, t); reason != "" {
			c.errorf(e, "impossible type switch case: %s\n\t%s cannot have dynamic type %s %s", e, *x, t, reason)
		}
	}
	return t
}

func (c *checker) selectStatement(s *ast.SelectStmt) {
	c.clauses(s.Body, true, "", func(clause ast.Stmt) {
		comm, valid := clause.(*ast.CommClause).Comm, false
		switch comm := comm.(type) {
		case nil, *ast.SendStmt:
			valid = true
		case *ast.ExprStmt:
			valid = isReceive(comm.X)
		case *ast.AssignStmt:
			valid = len(comm.Rhs) == 1 && isReceive(comm.Rhs[0]) && (comm.Tok == token.ASSIGN || comm.Tok == token.DEFINE)
		}
		if valid {
			c.statement(comm)
		} else {
			c.errorf(comm, "select case must be receive, send or assign recv")
		}
	})
}
