package types

import (
	"go/ast"
	"go/token"
	"slices"
)

// maxUnionTerms bounds the quadratic work on type sets.
const maxUnionTerms = 100

func (c *checker) interfaceType(e *ast.InterfaceType) Type {
	if len(fieldsOf(e.Methods)) == 0 {
		return emptyInterface
	}
	t := &Interface{}
	var names memberSet
	for _, field := range e.Methods.List {
		if len(field.Names) == 0 {
			t.embedded = append(t.embedded, c.typeElement(field.Type))
			continue
		}
		id := field.Names[0]
		syntax, ok := field.Type.(*ast.FuncType)
		if !ok {
			c.errorf(field.Type, "%s is not a method signature", field.Type)
			continue
		}
		if id.Name == "_" {
			c.errorf(id, "methods must have a unique non-blank name")
			continue
		}
		sig := c.plainSignature(syntax, "interface method")
		c.record(syntax, modeType, sig, nil)
		sig.recv = c.newVar(RecvVar, id.Pos(), "", t)
		method := NewFunc(id.Pos(), c.pkg, id.Name, sig)
		c.recordDef(id, method)
		if earlier := names.add(&method.object); earlier != nil {
			c.duplicateMethod(method.pos, earlier.pos, id.Name)
		} else {
			t.methods = append(t.methods, method)
		}
	}
	slices.SortFunc(t.methods, compareMethods)
	c.noteLiteral(e, t)
	if len(t.embedded) > 0 {
		c.later(func() { c.checkEmbedded(e, t) })
	}
	return t
}

func (c *checker) duplicateMethod(pos, earlier token.Pos, name string) {
	c.report(pos, "duplicate method "+name, false, note{earlier, "other declaration of method " + name})
}

// checkEmbedded checks that the elements of t may be embedded, and agree about methods.
func (c *checker) checkEmbedded(e *ast.InterfaceType, t *Interface) {
	methods := slices.Clone(t.methods)
	places := make([]token.Pos, len(methods))
	for i, m := range methods {
		places[i] = m.pos
	}
	next := 0
	for _, field := range e.Methods.List {
		if len(field.Names) > 0 {
			continue
		}
		element := t.embedded[next]
		next++
		iface, ok := element.Underlying().(*Interface)
		switch {
		case !isValid(element.Underlying()):
			continue
		case isTypeParam(element):
			c.errorf(field, "term cannot be a type parameter")
			continue
		case is[*Union](element):
			c.require(18, field, "embedding interface element %s", element)
			continue
		case !ok:
			c.require(18, field, "embedding non-interface type %s", element)
			continue
		case !iface.IsMethodSet() && asNamed(element) != nil && asNamed(element).obj.pkg != c.pkg:
			c.require(18, field, "embedding constraint interface %s", element)
		}
		for _, m := range iface.typeSet().methods {
			i := methodIndex(methods, m.pkg, m.name)
			if i < 0 {
				methods, places = append(methods, m), append(places, field.Pos())
			} else if !c.allows(14) || !Identical(m.Signature(), methods[i].Signature()) {
				c.duplicateMethod(field.Pos(), places[i], m.name)
			}
		}
	}
}

// typeElement evaluates what an interface embeds or a constraint consists of: a type or a union.
func (c *checker) typeElement(e ast.Expr) Type {
	var parts []ast.Expr
	union := &Union{}
	var gather func(e ast.Expr) Type
	gather = func(e ast.Expr) Type {
		if or, ok := e.(*ast.BinaryExpr); ok && or.Op == token.OR {
			gather(or.X)
			gather(or.Y)
		} else if tilde, ok := e.(*ast.UnaryExpr); ok && tilde.Op == token.TILDE {
			term := &Term{tilde: true, typ: c.typ(tilde.X)}
			parts, union.terms = append(parts, e), append(union.terms, term)
			c.record(e, modeType, &Union{[]*Term{term}}, nil)
			return union
		} else {
			t := c.typ(e)
			parts, union.terms = append(parts, e), append(union.terms, &Term{typ: t})
			return t
		}
		c.record(e, modeType, &Union{slices.Clip(union.terms)}, nil)
		return union
	}
	t := gather(e)
	if len(parts) > maxUnionTerms {
		c.errorf(parts[maxUnionTerms], "cannot handle more than %d union terms (implementation limitation)", maxUnionTerms)
		return invalidType
	}
	if t == Type(union) {
		c.later(func() {
			for i, part := range parts {
				c.checkTerm(part, union.terms[i], union.terms[:i])
			}
		})
	}
	return t
}

func (c *checker) checkTerm(e ast.Expr, term *Term, earlier []*Term) {
	u := term.typ.Underlying()
	iface, isInterface := u.(*Interface)
	switch {
	case u == invalidType:
	case isTypeParam(term.typ) && term.tilde:
		c.errorf(e, "type in term %s cannot be a type parameter", e)
	case isTypeParam(term.typ):
		c.errorf(e, "term cannot be a type parameter")
	case term.tilde && isInterface:
		c.errorf(e, "invalid use of ~ (%s is an interface)", term.typ)
	case term.tilde && !Identical(u, term.typ):
		c.errorf(e, "invalid use of ~ (underlying type of %s is %s)", term.typ, u)
	case !isInterface:
		for _, other := range earlier {
			if !IsInterface(other.typ) && (term.covers(other) || other.covers(term)) {
				c.softErrorAt(e.Pos(), "overlapping terms %s and %s", &Union{[]*Term{term}}, &Union{[]*Term{other}})
				return
			}
		}
	case iface.NumMethods() > 0:
		c.errorf(e, "cannot use %s in union (%s contains methods)", term.typ, term.typ)
	case asNamed(term.typ) == comparableType:
		c.errorf(e, "cannot use comparable in union")
	case iface.typeSet().comparable:
		c.errorf(e, "cannot use %s in union (%s embeds comparable)", term.typ, term.typ)
	}
}
