package types

import (
	"go/ast"
	"go/token"
)

// A function is the state of checking one body.
type function struct {
	sig       *Signature
	hasLabels bool
	loops     int // around the current statement
	breakable int // loops, switches and selects around it

	// The fallthrough statement that may end the current case, and what is wrong with it, if anything.
	lastInCase  ast.Stmt
	fallProblem string
}

func (c *checker) functionBody(sig *Signature, body *ast.BlockStmt) {
	saved, locals := c.environment, len(c.locals)
	c.function, c.scope, c.inherited = &function{sig: sig}, sig.scope, token.NoPos
	c.statements(body.List)
	if c.function.hasLabels {
		c.checkLabels(body)
	}
	if sig.results != nil && !c.terminates(body, "") {
		c.errorAt(body.Rbrace, "missing return")
	}
	for _, v := range c.locals[locals:] {
		if !v.used {
			c.unusedAt(v.pos, unusedVariable, "declared and not used: %s", v.name)
		}
	}
	c.environment, c.locals = saved, c.locals[:locals]
}

func (c *checker) statements(list []ast.Stmt) {
	for _, s := range list {
		c.statement(s)
	}
}

// scoped opens a scope for node, except that the compiler is spared those that declare nothing.
func (c *checker) scoped(node ast.Node, comment string, declares bool) {
	if declares || c.table == nil {
		c.openScope(node, comment)
	}
}

// declaresNames reports whether one of list adds names to the block that it is in.
func declaresNames(list []ast.Stmt) bool {
	for _, s := range list {
		switch s := s.(type) {
		case *ast.AssignStmt:
			if s.Tok == token.DEFINE {
				return true
			}
		case *ast.DeclStmt, *ast.LabeledStmt:
			return true
		}
	}
	return false
}

// statement checks s, which may be nil, and leaves every scope that s opens.
func (c *checker) statement(s ast.Stmt) {
	scope, delayed := c.scope, len(c.delayed)
	switch s := s.(type) {
	case nil, *ast.EmptyStmt, *ast.BadStmt:
	case *ast.AssignStmt:
		c.assignment(s)
	case *ast.ExprStmt:
		c.expressionStatement(s.X)
	case *ast.ReturnStmt:
		c.returnStatement(s)
	case *ast.BlockStmt:
		c.scoped(s, "block", declaresNames(s.List))
		c.statements(s.List)
	case *ast.IfStmt:
		c.scoped(s, "if", s.Init != nil)
		c.statement(s.Init)
		c.condition(s.Cond, "if")
		c.statement(s.Body)
		c.statement(s.Else)
	case *ast.ForStmt:
		c.forStatement(s)
	case *ast.RangeStmt:
		c.rangeStatement(s)
	case *ast.SwitchStmt:
		c.switchStatement(s)
	case *ast.TypeSwitchStmt:
		c.typeSwitch(s)
	case *ast.SelectStmt:
		c.selectStatement(s)
	case *ast.IncDecStmt:
		c.increment(s)
	case *ast.SendStmt:
		c.send(s)
	case *ast.GoStmt:
		c.detachedCall("go", s.Call)
	case *ast.DeferStmt:
		c.detachedCall("defer", s.Call)
	case *ast.BranchStmt:
		c.branch(s)
	case *ast.LabeledStmt:
		c.function.hasLabels = true
		c.statement(s.Stmt)
	case *ast.DeclStmt:
		if decl, ok := s.Decl.(*ast.GenDecl); ok {
			c.localDecl(decl)
		}
	default:
		c.errorf(s, "invalid statement")
	}
	c.runDelayed(delayed)
	c.scope = scope
}

func (c *checker) expressionStatement(e ast.Expr) {
	var x operand
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		var idle string
		x, idle = c.call(call)
		x.expr = e
		if c.rerecord(e, x.mode, x.typ, x.val); idle == "" {
			return
		}
	} else if x = c.eval(e, nil); isReceive(e) {
		return
	}
	if c.requireValue(&x, nil); x.valid() {
		c.errorf(e, "%s is not used", x)
	}
}

func isReceive(e ast.Expr) bool {
	unary, ok := ast.Unparen(e).(*ast.UnaryExpr)
	return ok && unary.Op == token.ARROW
}

// detachedCall checks the call of a go or defer statement.
func (c *checker) detachedCall(keyword string, call *ast.CallExpr) {
	x, idle := c.call(call)
	x.expr = call
	c.record(call, x.mode, x.typ, x.val)
	switch {
	case idle == "" || !x.valid():
	case idle == "conversion":
		c.errorf(call, "%s requires function call, not conversion %s", keyword, x)
	default:
		c.errorf(call, "%s discards result of %s", keyword, x)
	}
}

func (c *checker) condition(e ast.Expr, keyword string) {
	x := c.value(e)
	if x.valid() && !allBasic(x.typ, IsBoolean) && isValid(x.typ.Underlying()) {
		c.errorf(e, "non-boolean condition in %s statement", keyword)
	}
}

func (c *checker) increment(s *ast.IncDecStmt) {
	x := c.value(s.X)
	if x.valid() && !allBasic(x.typ, IsNumeric) {
		c.errorf(s.X, "invalid operation: %s%s (non-numeric type %s)", s.X, s.Tok.String(), x.typ)
		return
	}
	c.requireAssignable(&x)
}

func (c *checker) send(s *ast.SendStmt) {
	target, x := c.value(s.Chan), c.eval(s.Value, nil)
	if !target.valid() || !x.valid() {
		return
	}
	if channel := c.channelOf(&target, s, RecvOnly, "send to"); channel != nil {
		c.store(&x, channel.elem, "send")
	}
}

func (c *checker) branch(s *ast.BranchStmt) {
	f := c.function
	switch {
	case s.Label != nil:
		f.hasLabels = true
	case s.Tok == token.BREAK && f.breakable == 0:
		c.errorf(s, "break is not in a loop, switch, or select")
	case s.Tok == token.CONTINUE && f.loops == 0:
		c.errorf(s, "continue is not in a loop")
	case s.Tok == token.GOTO:
		c.errorf(s, "goto needs a label")
	case s.Tok != token.FALLTHROUGH:
	case f.lastInCase != ast.Stmt(s):
		c.errorf(s, "fallthrough statement out of place")
	case f.fallProblem != "":
		c.errorf(s, "cannot fallthrough %s", f.fallProblem)
	}
}

func (c *checker) forStatement(s *ast.ForStmt) {
	c.scoped(s, "for", s.Init != nil || s.Post != nil)
	c.statement(s.Init)
	if s.Cond != nil {
		c.condition(s.Cond, "for")
	}
	if post, ok := s.Post.(*ast.AssignStmt); ok && post.Tok == token.DEFINE {
		c.errorf(post, "cannot declare in post statement of for loop")
		locals := len(c.locals)
		c.statement(post)
		c.locals = c.locals[:locals]
	} else {
		c.statement(s.Post)
	}
	c.loopBody(s.Body)
}

func (c *checker) loopBody(body *ast.BlockStmt) {
	c.function.loops++
	c.function.breakable++
	c.statement(body)
	c.function.loops--
	c.function.breakable--
}
