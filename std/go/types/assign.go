package types

import (
	"go/ast"
	"go/token"
)

// assign checks that the single value x can be assigned to type t, and settles its type if it
// is untyped. A nil t accepts any value that has a default type. The context names the place for messages.
func (c *checker) assign(x *operand, t Type, context string) bool {
	if x.typ == t {
		return x.valid()
	}
	return c.assignIn(x, t, context, nil)
}

// assignIn is assign with an expression, or nil, that completes the context.
func (c *checker) assignIn(x *operand, t Type, context string, subject ast.Expr) bool {
	if !x.valid() {
		return false
	}
	reason, target := "", t
	if isUntyped(x.typ) {
		if t == nil || isDynamic(t) && !x.isNil() {
			target = Default(x.typ)
		}
		fit := mismatched
		if target != untypedNil {
			fit = c.coerce(x, target)
		}
		if fit == fits && (target == t || t == nil || !x.valid() || assignable(x.typ, t)) {
			return x.valid()
		}
		if fit == fits {
			reason, target = c.relations().whyUnassignable(x.typ, t), t
		} else {
			reason = [...]string{truncated: " (truncated)", overflows: " (overflows)"}[fit]
		}
	} else if t == nil || assignable(x.typ, t) {
		return true
	} else {
		reason = c.relations().whyUnassignable(x.typ, t)
	}

	if subject != nil {
		context += ExprString(subject)
	}
	if target == untypedNil {
		c.errorf(x.expr, "use of untyped nil in %s", context)
	} else {
		c.errorf(x.expr, "cannot use %s as %s value in %s%s", *x, target, context, reason)
	}
	x.mode = modeInvalid
	return false
}

// initVar initializes v from x. If v has no type yet, it takes that of x.
func (c *checker) initVar(v *Var, x *operand, context string) {
	c.requireValue(x, v.typ)
	if !c.assign(x, v.typ, context) {
		v.discredit()
	} else if v.typ == nil {
		v.typ = x.typ
	}
}

// discredit spares a variable whose initializer is wrong from further errors.
func (o *Var) discredit() {
	o.typ = invalidIfNil(o.typ)
	if o.kind == LocalVar {
		o.used = true
	}
}

// initVars initializes vars from the expressions of a declaration.
func (c *checker) initVars(vars []*Var, list []ast.Expr, at ast.Node) {
	context := "assignment"
	if spec, ok := at.(*ast.ValueSpec); ok && (spec.Type != nil || len(list) == len(vars)) {
		context = "variable declaration"
	}
	base := len(c.operands)
	values := c.pushAssigned(len(vars), list, at)
	for i, v := range vars {
		if values == nil {
			v.discredit()
		} else {
			c.initVar(v, &values[i], context)
		}
	}
	c.recordCommaOk(list, values)
	c.operands = c.operands[:base]
}

// pushAssigned evaluates a right-hand side for n variables onto the operand stack.
// It returns nil after an error about their number.
func (c *checker) pushAssigned(n int, list []ast.Expr, at ast.Node) []operand {
	base := len(c.operands)
	values := c.pushValues(list)
	if n == 2 && len(values) == 1 && values[0].hasOk() {
		c.operands = append(c.operands, operand{mode: modeValue, expr: list[0], typ: untypedBool})
		values = c.operands[base:]
	}
	if len(values) == n {
		return values
	}
	if len(values) == 0 || !allValid(values) {
		return nil
	}
	if call, ok := ast.Unparen(list[0]).(*ast.CallExpr); ok && len(list) == 1 {
		c.errorf(at, "assignment mismatch: %s but %s returns %s", count(n, "variable"), call.Fun, count(len(values), "value"))
	} else {
		c.errorf(at, "assignment mismatch: %s but %s", count(n, "variable"), count(len(values), "value"))
	}
	return nil
}

// recordCommaOk gives an expression that yielded a second result the type of both, once they are assigned.
func (c *checker) recordCommaOk(list []ast.Expr, values []operand) {
	if len(list) == 1 && len(values) == 2 && values[0].hasOk() && values[1].valid() {
		c.rerecord(list[0], values[0].mode, c.unnamed(LocalVar, values[0].typ, values[1].typ), nil)
	}
}

// destination checks the left side of an assignment and returns its type: nil for the blank identifier.
func (c *checker) destination(e ast.Expr) Type {
	var x operand
	if id, ok := ast.Unparen(e).(*ast.Ident); !ok {
		x = c.value(e)
	} else if id.Name == "_" {
		c.recordDef(id, nil)
		return nil
	} else if v, ok := c.lookup(id.Name).(*Var); ok && v.kind == LocalVar && !v.used {
		x = c.value(e)
		v.used = false // being assigned to is not being used
	} else {
		x = c.value(e)
	}
	if !c.requireAssignable(&x) {
		return invalidType
	}
	return x.typ
}

func (c *checker) requireAssignable(x *operand) bool {
	switch x.mode {
	case modeVariable, modeMapElement:
		return true
	case modeInvalid:
		return false
	}
	if field, ok := x.expr.(*ast.SelectorExpr); ok {
		if _, indexed := ast.Unparen(field.X).(*ast.IndexExpr); indexed && c.eval(field.X, nil).mode == modeMapElement {
			c.errorf(x.expr, "cannot assign to struct field %s in map", x.expr)
			return false
		}
	}
	c.errorf(x.expr, "cannot assign to %s (neither addressable nor a map index expression)", x.expr)
	return false
}

// store checks the assignment of x to a destination of type t.
func (c *checker) store(x *operand, t Type, context string) {
	if t == invalidType {
		return
	}
	if t == nil && x.isNil() {
		context += " to _ identifier"
	}
	c.requireValue(x, t)
	c.assign(x, t, context)
}

func (c *checker) assignment(s *ast.AssignStmt) {
	switch s.Tok {
	case token.DEFINE:
		c.shortDeclaration(s)
	case token.ASSIGN:
		base := len(c.operands)
		values := c.pushAssigned(len(s.Lhs), s.Rhs, s)
		for i, e := range s.Lhs {
			if values != nil {
				c.store(&values[i], c.destination(e), "assignment")
			} else {
				c.use(e)
			}
		}
		c.recordCommaOk(s.Rhs, values)
		c.operands = c.operands[:base]
	default:
		if len(s.Lhs) != 1 || len(s.Rhs) != 1 {
			c.errorAt(s.TokPos, "assignment operation %s requires single-valued expressions", s.Tok.String())
			return
		}
		x, y := c.value(s.Lhs[0]), c.value(s.Rhs[0])
		target := x
		if result := c.operate(nil, s.Tok-token.ADD_ASSIGN+token.ADD, s.TokPos, &x, &y); result.valid() {
			c.requireAssignable(&target)
		}
	}
}

func (c *checker) shortDeclaration(s *ast.AssignStmt) {
	var few [4]*Var
	vars := few[:0]
	anyNew, wellFormed := false, true
	for i, e := range s.Lhs {
		id, ok := e.(*ast.Ident)
		if !ok || id.Name != "_" && repeatsName(s.Lhs[:i], id.Name) {
			if ok {
				c.errorf(e, "%s repeated on left side of :=", e)
			} else {
				c.use(e)
				c.errorf(e, "non-name %s on left side of :=", e)
			}
			vars, wellFormed = append(vars, c.newVar(LocalVar, e.Pos(), "_", nil)), false
			continue
		}
		earlier := c.scope.Lookup(id.Name)
		v, ok := earlier.(*Var)
		switch {
		case earlier == nil:
			v, anyNew = c.newVar(LocalVar, id.NamePos, id.Name, nil), anyNew || id.Name != "_"
			c.recordDef(id, v)
		case ok:
			c.recordUse(id, v)
		default:
			c.recordUse(id, earlier)
			c.errorf(id, "cannot assign to %s", id)
			v, wellFormed = c.newVar(LocalVar, id.NamePos, "_", nil), false
		}
		vars = append(vars, v)
	}
	delayed := len(c.delayed)
	c.initVars(vars, s.Rhs, s)
	c.runDelayed(delayed)
	if !anyNew && wellFormed {
		c.reportError(Error{Pos: s.TokPos, Msg: "no new variables on left side of :=", Soft: true, go116start: s.Pos(), go116end: s.End()})
	}
	for _, v := range vars {
		if v.parent == nil {
			c.declareLocal(nil, v, s.End())
		}
	}
}

func repeatsName(list []ast.Expr, name string) bool {
	for _, e := range list {
		if id, ok := e.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}

func (c *checker) returnStatement(s *ast.ReturnStmt) {
	results := c.function.sig.results
	if len(s.Results) == 0 && (results == nil || results.vars[0].name != "") {
		for _, v := range results.list() {
			if inner := c.lookup(v.name); inner != nil && inner != Object(v) {
				c.report(s.Pos(), "result parameter "+v.name+" not in scope at return", false,
					note{inner.Pos(), "inner declaration of " + ObjectString(inner, c.qualify)})
			}
		}
		return
	}
	base := len(c.operands)
	values := c.pushValues(s.Results)
	switch {
	case len(values) == results.Len():
		for i, v := range results.vars {
			c.requireValue(&values[i], v.typ)
			c.assign(&values[i], v.typ, "return statement")
		}
	case !allValid(values) && results != nil:
	case len(values) > results.Len():
		c.errorf(values[results.Len()].expr, "too many return values%s", c.haveWant(values, false, results, false))
	case len(values) > 0:
		c.errorf(values[len(values)-1].expr, "not enough return values%s", c.haveWant(values, false, results, false))
	default:
		c.errorf(s, "not enough return values%s", c.haveWant(nil, false, results, false))
	}
	c.operands = c.operands[:base]
}
