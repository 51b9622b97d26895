package types

import (
	"go/ast"
	"go/token"
	"strings"
)

func (c *checker) selector(e *ast.SelectorExpr, wantType bool) operand {
	var x operand
	if id, ok := e.X.(*ast.Ident); ok {
		obj := c.lookup(id.Name)
		if name, ok := obj.(*PkgName); ok {
			c.recordUse(id, name)
			name.used = true
			return c.qualifiedName(e, name.imported)
		}
		x = c.resolved(id, obj, false)
		x.expr = id
		c.record(id, x.mode, x.typ, x.val)
	} else {
		x = c.eval(e.X, nil)
	}
	switch {
	case x.mode == modeBuiltin:
		return c.fail(e, "invalid use of %s in selector expression", x)
	case x.mode != modeType:
		c.requireValue(&x, nil)
	case wantType && isValid(x.typ.Underlying()):
		return c.fail(e.Sel, "%s is not a type", e)
	default:
		c.rejectGenericType(&x)
	}
	if !x.valid() {
		return x
	}

	m := findMember(x.typ, c.pkg, e.Sel.Name)
	switch obj := m.obj.(type) {
	case *Var:
		if x.mode == modeType {
			return c.fail(e.Sel, "operand for field selector %s must be value of type %s", e.Sel, x.typ)
		}
		c.recordSelection(e, FieldVal, x.typ, m)
		if !isValid(obj.typ) {
			return invalidOperand()
		}
		if x.mode == modeVariable || m.indirect {
			return operand{mode: modeVariable, typ: obj.typ}
		}
		return valueOf(obj.typ)
	case *Func:
		return c.methodSelector(e, &x, m)
	}
	c.missingMember(e, x.typ, m)
	return invalidOperand()
}

func (c *checker) methodSelector(e *ast.SelectorExpr, x *operand, m member) operand {
	method := m.obj.(*Func)
	if x.mode != modeVariable && m.needsAddress() {
		if x.mode == modeType {
			return c.fail(e.Sel, "invalid method expression %s.%s (needs pointer receiver (*%s).%s)", x.typ, e.Sel, x.typ, e.Sel)
		}
		return c.fail(e.Sel, "cannot call pointer method %s on %s", e.Sel, x.typ)
	}
	c.dependOn(method.Origin().decl)
	sig := method.Signature()
	if x.mode != modeType {
		c.recordSelection(e, MethodVal, x.typ, m)
		return valueOf(sig.asValue())
	}
	c.recordSelection(e, MethodExpr, x.typ, m)
	recv := c.newVar(ParamVar, method.pos, "", x.typ)
	if sig.params.Len() > 0 && sig.params.vars[0].name != "" { // parameters are all named, or none
		if recv.name = "_"; sig.recv != nil && sig.recv.name != "" {
			recv.name = sig.recv.name
		}
	}
	params := &Tuple{append([]*Var{recv}, sig.params.list()...)}
	return valueOf(&Signature{params: params, results: sig.results, variadic: sig.variadic})
}

func (c *checker) missingMember(e *ast.SelectorExpr, t Type, m member) {
	name := e.Sel.Name
	if m.ambiguous {
		c.errorf(e.Sel, "ambiguous selector %s", e)
		return
	}
	if hasFlawedMembers(t) {
		return
	}
	reason := c.relations().pointerToInterface(t)
	if reason == "" {
		reason = c.sprintf("type %s has no field or method %s", t, name)
		if similar := similarMember(t, name); similar != nil && name != "_" {
			kind := "method"
			if _, ok := similar.(*Var); ok {
				kind = "field"
			}
			switch visible := similar.Exported() || similar.Pkg() == c.pkg; {
			case similar.Name() == name && !visible:
				reason = "cannot refer to unexported " + kind + " " + name
			case similar.Name() == name:
			case visible:
				reason += ", but does have " + kind + " " + similar.Name()
			default:
				reason += ", but does have unexported " + kind + " " + similar.Name()
			}
		}
	}
	c.errorf(e.Sel, "%s undefined (%s)", e, reason)
}

func (c *checker) qualifiedName(e *ast.SelectorExpr, pkg *Package) operand {
	name := e.Sel.Name
	obj := pkg.scope.Lookup(name)
	if obj == nil {
		if pkg.standIn {
			return invalidOperand()
		}
		for _, other := range pkg.scope.Names() {
			if token.IsExported(other) && strings.EqualFold(other, name) {
				return c.fail(e.Sel, "undefined: %s (but have %s)", e, other)
			}
		}
		return c.fail(e.Sel, "undefined: %s", e)
	}
	if !obj.Exported() {
		c.errorf(e.Sel, "name %s not exported by package %s", name, pkg.name)
	}
	c.recordUse(e.Sel, obj)
	return c.denotation(e.Sel, obj)
}
