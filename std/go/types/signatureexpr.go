package types

import (
	"go/ast"
	"go/token"
)

// plainSignature evaluates a function type in a place, what, that allows no type parameters.
func (c *checker) plainSignature(e *ast.FuncType, what string) *Signature {
	sig := &Signature{}
	c.signature(sig, nil, e)
	if sig.tparams != nil {
		c.errorf(e.TypeParams, "%s must have no type parameters", what)
		sig.tparams = nil
	}
	return sig
}

// signature fills in sig from a function's type, and declares its parameters in a scope of its own.
func (c *checker) signature(sig *Signature, recv *ast.FieldList, e *ast.FuncType) {
	outer := c.scope
	c.openScope(e, "function")
	sig.scope = c.scope
	if recv != nil {
		c.receiver(sig, recv)
	}
	if params := c.newTypeParams(e.TypeParams); len(params) > 0 {
		sig.tparams = bindTypeParams(params)
		c.declareTypeParams(params, e.TypeParams)
		if recv != nil {
			c.errorf(e.TypeParams, "method must have no type parameters")
			sig.tparams = nil
		}
	}
	sig.params, sig.variadic = c.parameters(ParamVar, e.Params)
	sig.results, _ = c.parameters(ResultVar, e.Results)

	// Parameters are in scope only in the body, so they cannot hide the names of their types.
	visible := e.End()
	if sig.recv != nil {
		c.declareParameters(recv.List[:1], []*Var{sig.recv}, visible)
	}
	c.declareParameters(fieldsOf(e.Params), sig.params.list(), visible)
	c.declareParameters(fieldsOf(e.Results), sig.results.list(), visible)
	c.scope = outer
}

func (c *checker) parameters(kind VarKind, list *ast.FieldList) (tuple *Tuple, variadic bool) {
	if len(fieldsOf(list)) == 0 {
		return nil, false
	}
	vars := make([]*Var, 0, list.NumFields())
	for i, field := range list.List {
		var t Type
		if dots, ok := field.Type.(*ast.Ellipsis); !ok || dots.Elt == nil {
			t = c.valueType(field.Type)
		} else if t = c.valueType(dots.Elt); kind == ParamVar && i == len(list.List)-1 && len(field.Names) <= 1 {
			t, variadic = &Slice{t}, true
			c.record(dots, modeType, t, nil)
		} else if kind == ParamVar {
			c.softErrorAt(dots.Pos(), "can only use ... with final parameter in list")
		} else {
			c.softErrorAt(dots.Pos(), "invalid use of ...")
		}
		if len(field.Names) == 0 {
			vars = append(vars, c.newVar(kind, field.Type.Pos(), "", t))
		}
		for _, id := range field.Names {
			vars = append(vars, c.newVar(kind, id.NamePos, id.Name, t))
		}
	}
	return &Tuple{vars}, variadic
}

func (c *checker) declareParameters(fields []*ast.Field, vars []*Var, visible token.Pos) {
	next := 0
	for _, field := range fields {
		if len(field.Names) == 0 {
			c.recordImplicit(field, vars[next])
			next++
		}
		for i := 0; i < len(field.Names) && next < len(vars); i++ {
			c.declare(c.scope, field.Names[i], vars[next], visible)
			next++
		}
	}
}

func (c *checker) receiver(sig *Signature, list *ast.FieldList) {
	if len(list.List) == 0 {
		c.errorf(list, "method has no receiver")
		return
	}
	field := list.List[0]
	if len(field.Names) > 1 {
		c.errorf(field.Names[1], "method has multiple receivers")
	} else if len(list.List) > 1 {
		c.errorf(list.List[1], "method has multiple receivers")
	}
	base, params, pointer := splitReceiver(field.Type)
	var t Type
	if params == nil {
		t = c.valueType(field.Type)
	} else {
		t = c.genericReceiver(sig, base, params)
		if pointer && isValid(t) {
			t = &Pointer{t}
		}
		c.recordReceiver(field.Type, t)
	}
	sig.recv = c.newVar(RecvVar, field.Pos(), "", t)
	if len(field.Names) > 0 {
		sig.recv.name = field.Names[0].Name
	}
	c.later(func() { c.checkReceiver(base, t, params != nil) })
}

// genericReceiver declares the type parameters of a receiver T[P, Q] and returns that instance.
func (c *checker) genericReceiver(sig *Signature, base ast.Expr, names []ast.Expr) Type {
	generic := c.anyType(base)
	params := make([]*TypeParam, len(names))
	for i, name := range names {
		id, ok := name.(*ast.Ident)
		if !ok {
			c.errorf(name, "receiver type parameter %s must be an identifier", name)
			params[i] = NewTypeParam(NewTypeName(name.Pos(), c.pkg, "_", nil), invalidType)
			continue
		}
		params[i] = NewTypeParam(NewTypeName(id.Pos(), c.pkg, id.Name, nil), invalidType)
		c.recordUse(id, params[i].obj)
		c.declare(c.scope, id, params[i].obj, base.Pos())
		c.record(id, modeType, params[i], nil)
	}
	sig.recvTParams = bindTypeParams(params)

	named, isNamed := generic.(*Named)
	switch {
	case !isValid(generic):
	case !isGeneric(generic):
		c.errorf(base, "%s is not a generic type", generic)
	case !isNamed:
		c.errorf(base, "cannot define new methods on generic alias type %s", generic)
	case named.tparams.Len() != len(params):
		c.errorf(base, "receiver declares %s, but receiver base type declares %d", count(len(params), "type parameter"), named.tparams.Len())
	default:
		if named.obj.decl != nil && named.obj.decl.state == unresolved {
			c.resolve(named.obj) // for its constraints
		}
		args := asTypes(params)
		for i, declared := range named.tparams.list {
			params[i].bound = substitute(invalidIfNil(declared.bound), named.tparams.list, args)
			c.flow.identify(params[i], declared)
		}
		t := instantiate(named, args)
		c.recordInstance(base, args, t)
		return t
	}
	return invalidType
}

// recordReceiver records the type of each layer of (*T[P]).
func (c *checker) recordReceiver(e ast.Expr, t Type) {
	c.rerecord(e, modeType, t, nil)
	if star, ok := ast.Unparen(e).(*ast.StarExpr); ok {
		elem, _ := dereference(t)
		c.rerecord(star.X, modeType, elem, nil)
	}
}

func (c *checker) checkReceiver(at ast.Expr, t Type, generic bool) {
	elem, _ := dereference(t)
	if !isValid(elem) {
		return
	}
	named := asNamed(elem)
	switch {
	case named == nil && !is[*Basic](Unalias(elem)):
		c.errorf(at, "invalid receiver type %s", t)
	case named == nil || named.obj.pkg != c.pkg:
		c.errorf(at, "cannot define new methods on non-local type %s", elem)
	case named.instance != nil && !generic:
		c.errorf(at, "cannot define new methods on instantiated type %s", named)
	case hasKind(named, UnsafePointer):
		c.errorf(at, "invalid receiver type %s (unsafe.Pointer)", elem)
	case IsInterface(named) || is[*Pointer](named.Underlying()):
		c.errorf(at, "invalid receiver type %s (pointer or interface type)", elem)
	}
}
