package types

import (
	"go/ast"
	"go/token"
)

func (c *checker) rangeStatement(s *ast.RangeStmt) {
	x := c.value(s.X)
	var yielded []Type
	if x.valid() {
		yielded = c.rangeValues(s, &x)
	}
	c.scoped(s, "range", s.Tok == token.DEFINE)
	if s.Tok == token.DEFINE && (s.Key == nil || isBlank(s.Key)) && (s.Value == nil || isBlank(s.Value)) {
		c.errorAt(s.TokPos, "no new variables on left side of :=")
	}
	for i, e := range [...]ast.Expr{s.Key, s.Value} {
		if e == nil {
			continue
		}
		element := invalidOperand()
		if i < len(yielded) {
			element = operand{mode: modeValue, expr: e, typ: yielded[i]}
			if isUntyped(element.typ) {
				element = x // an untyped count takes the variable's type
			}
		}
		if s.Tok == token.DEFINE {
			c.declareRangeVar(e, &element, s.Body.Lbrace)
			continue
		}
		untyped := isUntyped(element.typ)
		t := c.destination(e)
		if c.store(&element, t, "range clause"); untyped && element.valid() && !allBasic(element.typ, IsInteger) && t != invalidType {
			c.softErrorAt(e.Pos(), "cannot use iteration variable of type %s", element.typ)
		}
	}
	if s.Key == nil && len(yielded) == 1 && isUntyped(yielded[0]) {
		c.assign(&x, nil, "range clause")
	}
	c.loopBody(s.Body)
}

func (c *checker) declareRangeVar(e ast.Expr, element *operand, visible token.Pos) {
	id, ok := e.(*ast.Ident)
	if !ok {
		c.errorf(e, "non-name %s on left side of :=", e)
		return
	}
	v := c.newVar(LocalVar, id.NamePos, id.Name, nil)
	c.initVar(v, element, "range clause")
	c.declareLocal(id, v, visible)
}

// rangeValues returns the types of the values that ranging over x yields, or nil after an error.
func (c *checker) rangeValues(s *ast.RangeStmt, x *operand) []Type {
	types, detail, ok := iterationTypes(x.typ)
	if !ok {
		if coreType(x.typ) == nil {
			detail = ": " + c.relations().whyNoCore(x.typ)
		}
		if isValid(x.typ.Underlying()) {
			c.softErrorAt(s.X.Pos(), "cannot range over %s%s", *x, detail)
		}
		return nil
	}
	if core := coreType(x.typ); !c.allows(23) && is[*Signature](core) {
		c.require(23, s.X, "cannot range over %s:", *x)
		return nil
	} else if !c.allows(22) && isBasic(core, IsInteger) {
		c.require(22, s.X, "cannot range over %s:", *x)
		return nil
	}
	if s.Key != nil && len(types) == 0 {
		c.softErrorAt(s.Key.Pos(), "range over %s permits no iteration variables", *x)
	} else if s.Value != nil && len(types) == 1 {
		c.softErrorAt(s.Value.Pos(), "range over %s permits only one iteration variable", *x)
	}
	return types
}

// iterationTypes returns what ranging over a t yields. If that is not allowed, there may be a detail for the message.
func iterationTypes(t Type) (types []Type, detail string, ok bool) {
	core := coreType(t)
	if array := arrayOf(core); array != nil {
		return []Type{intType, array.elem}, "", true
	}
	switch core := core.(type) {
	case *Slice:
		return []Type{intType, core.elem}, "", true
	case *Map:
		return []Type{core.key, core.elem}, "", true
	case *Chan:
		if core.dir == SendOnly {
			return nil, ": receive from send-only channel", false
		}
		return []Type{core.elem}, "", true
	case *Basic:
		if core.info&IsString != 0 {
			return []Type{intType, runeType}, "", true
		} else if core.info&IsInteger != 0 {
			return []Type{t}, "", true
		}
	case *Signature:
		types, problem := yieldTypes(core)
		return types, ": func must be func(yield func(...) bool): " + problem, problem == ""
	}
	return nil, "", false
}

func yieldTypes(iterator *Signature) (types []Type, problem string) {
	if iterator.params.Len() != 1 {
		return nil, "wrong argument count"
	}
	yield, ok := coreType(iterator.params.vars[0].typ).(*Signature)
	switch {
	case iterator.results != nil:
		return nil, "unexpected results"
	case !ok:
		return nil, "argument is not func"
	case yield.params.Len() > 2:
		return nil, "yield func has too many parameters"
	case yield.results.Len() != 1 || !isBasic(yield.results.vars[0].typ, IsBoolean):
		return nil, "yield func does not return bool"
	case !Identical(yield.results.vars[0].typ, Typ[Bool]):
		return nil, "yield func returns user-defined boolean, not bool"
	}
	for _, v := range yield.params.list() {
		types = append(types, v.typ)
	}
	return types, ""
}
