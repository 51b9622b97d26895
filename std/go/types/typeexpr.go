package types

import (
	"go/ast"
	"go/constant"
	"go/token"
	"strconv"
)

// typ evaluates a type expression, which may not name a generic type.
func (c *checker) typ(e ast.Expr) Type {
	t := c.anyType(e)
	if isGeneric(t) {
		c.errorf(e, "cannot use generic type %s without instantiation", t)
		return invalidType
	}
	return t
}

// valueType evaluates the type of a variable, a field or an element, which may not be a constraint.
func (c *checker) valueType(e ast.Expr) Type {
	t := c.typ(e)
	c.checkValueType(e, t)
	return t
}

func (c *checker) checkValueType(e ast.Expr, t Type) {
	switch t := Unalias(t).(type) {
	case *Interface:
		if len(t.embedded) == 0 {
			return
		}
	case *Named:
		// A type that is still to be declared, or is imported, must wait.
		if u := t.Origin().underlying; u != nil {
			if iface, ok := u.(*Interface); !ok || len(iface.embedded) == 0 && t != comparableType {
				return
			}
		}
	default:
		return
	}
	c.later(func() { c.rejectConstraint(e, t) })
}

func (c *checker) rejectConstraint(e ast.Expr, t Type) bool {
	iface, ok := t.Underlying().(*Interface)
	if !ok || isTypeParam(t) || iface.IsMethodSet() {
		return false
	}
	reason := "contains type constraints"
	if iface.typeSet().comparable {
		reason = "is (or embeds) comparable"
	}
	c.softErrorAt(e.Pos(), "cannot use type %s outside a type constraint: interface %s", t, reason)
	return true
}

// anyType evaluates and records a type expression, which may name a generic type.
func (c *checker) anyType(e ast.Expr) Type {
	t := c.buildType(e)
	c.record(e, modeType, t, nil)
	return t
}

func (c *checker) buildType(e ast.Expr) Type {
	switch e := e.(type) {
	case *ast.Ident:
		return c.denotedType(e, c.ident(e, true))
	case *ast.SelectorExpr:
		return c.denotedType(e, c.selector(e, true))
	case *ast.IndexExpr, *ast.IndexListExpr:
		base, args := splitIndex(e)
		return c.instantiateType(e, c.anyType(base), args)
	case *ast.ParenExpr:
		return c.anyType(e.X)
	case *ast.StarExpr:
		if elem := c.valueType(e.X); isValid(elem) {
			return &Pointer{elem}
		}
	case *ast.ArrayType:
		return c.arrayType(e)
	case *ast.MapType:
		return c.mapType(e)
	case *ast.ChanType:
		t := &Chan{elem: c.valueType(e.Value)}
		if e.Dir == ast.SEND {
			t.dir = SendOnly
		} else if e.Dir == ast.RECV {
			t.dir = RecvOnly
		}
		c.noteLiteral(e, t)
		return t
	case *ast.StructType:
		return c.structType(e)
	case *ast.InterfaceType:
		return c.interfaceType(e)
	case *ast.FuncType:
		return c.plainSignature(e, "function type")
	case *ast.Ellipsis:
		c.errorf(e, "invalid use of ...")
	case *ast.BadExpr:
	default:
		c.errorf(e, "%s is not a type", e)
		c.use(e)
	}
	return invalidType
}

func (c *checker) denotedType(e ast.Expr, x operand) Type {
	if x.mode == modeType {
		return x.typ
	}
	if x.valid() {
		c.errorf(e, "%s is not a type", e)
	}
	return invalidType
}

func (c *checker) arrayType(e *ast.ArrayType) Type {
	if e.Len == nil {
		return &Slice{c.valueType(e.Elt)}
	}
	length, elem := c.arrayLength(e.Len), c.valueType(e.Elt)
	if length < 0 {
		return invalidType
	}
	t := &Array{elem, length}
	c.noteLiteral(e, t)
	return t
}

// arrayLength returns the value of e, or -1 after an error.
func (c *checker) arrayLength(e ast.Expr) int64 {
	switch e := e.(type) {
	case *ast.Ellipsis:
		c.errorf(e, "invalid use of [...] array (outside a composite literal)")
		return -1
	case *ast.Ident:
		obj := c.lookup(e.Name)
		if obj == nil {
			c.errorf(e, "undefined array length %s or missing type constraint", e)
			return -1
		}
		if _, ok := obj.(*Const); !ok {
			c.errorf(e, "invalid array length %s", e)
			return -1
		}
	}
	x := c.value(e)
	if x.mode != modeConstant {
		if x.valid() {
			c.errorf(e, "array length %s must be constant", x)
		}
		return -1
	}
	if isUntyped(x.typ) || isBasic(x.typ, IsInteger) {
		if val, fit := c.represent(x.val, Typ[Int]); fit == fits && constant.Sign(val) >= 0 {
			if length, known := constant.Int64Val(val); known {
				return length
			}
		}
	}
	if isBasic(x.typ, IsInteger) {
		c.errorf(e, "invalid array length %s", x)
	} else {
		c.errorf(e, "array length %s must be integer", x)
	}
	return -1
}

func (c *checker) mapType(e *ast.MapType) Type {
	t := &Map{c.valueType(e.Key), c.valueType(e.Value)}
	if !is[*Basic](t.key) {
		c.later(func() {
			if Comparable(t.key) {
				return
			}
			if isTypeParam(t.key) {
				c.errorf(e.Key, "invalid map key type %s (missing comparable constraint)", t.key)
			} else {
				c.errorf(e.Key, "invalid map key type %s", t.key)
			}
		})
	}
	return t
}

func (c *checker) structType(e *ast.StructType) Type {
	t := &Struct{fields: make([]*Var, 0, e.Fields.NumFields())}
	var names memberSet
	add := func(id *ast.Ident, typ Type, field *ast.Field) {
		v := c.newVar(FieldVar, id.Pos(), id.Name, typ)
		v.embedded = len(field.Names) == 0
		if id.Name != "_" {
			if earlier := names.add(&v.object); earlier != nil {
				c.redeclared(v.pos, id.Name+" redeclared", earlier)
				return
			}
		}
		c.recordDef(id, v)
		if field.Tag != nil {
			t.tags = append(t.tags, make([]string, len(t.fields)-len(t.tags))...)
			t.tags = append(t.tags, c.tag(field.Tag))
		}
		t.fields = append(t.fields, v)
	}
	for _, field := range fieldsOf(e.Fields) {
		typ := c.valueType(field.Type)
		for _, id := range field.Names {
			add(id, typ, field)
		}
		if len(field.Names) > 0 {
			continue
		}
		base, _, _ := splitReceiver(field.Type)
		if id := lastName(base); id != nil {
			add(id, typ, field)
			c.later(func() { c.checkEmbeddedField(field.Type, typ) })
		} else {
			c.errorf(field.Type, "invalid embedded field type %s", field.Type)
		}
	}
	return t
}

func (c *checker) tag(literal *ast.BasicLit) string {
	tag, err := strconv.Unquote(literal.Value)
	if err != nil || literal.Kind != token.STRING {
		c.errorf(literal, "incorrect tag syntax: %q", literal.Value)
	}
	return tag
}

func (c *checker) checkEmbeddedField(e ast.Expr, t Type) {
	elem, pointer := dereference(t)
	switch {
	case isTypeParam(elem):
		c.errorf(e, "embedded field type cannot be a (pointer to a) type parameter")
	case hasKind(elem, UnsafePointer):
		c.errorf(e, "embedded field type cannot be unsafe.Pointer")
	case is[*Pointer](elem.Underlying()):
		c.errorf(e, "embedded field type cannot be a pointer")
	case pointer && IsInterface(elem):
		c.errorf(e, "embedded field type cannot be a pointer to an interface")
	}
}

// instantiateType evaluates e, which applies the type arguments argExprs to generic.
func (c *checker) instantiateType(e ast.Expr, generic Type, argExprs []ast.Expr) Type {
	c.require(18, e, "type instantiation")
	args := c.typeArguments(argExprs)
	if !isGeneric(generic) {
		if isValid(generic) {
			c.errorf(e, "invalid operation: %s (%s is not a generic type)", e, generic)
		}
		return invalidType
	}
	params := typeParamsOf(generic)
	if args == nil {
		return invalidType
	}
	if len(args) != len(params) {
		amount := "not enough"
		if len(args) > len(params) {
			amount = "too many"
		}
		c.errorf(e, "%s type arguments for type %s: have %d, want %d", amount, lastName(e), len(args), len(params))
		return invalidType
	}
	t := instantiate(generic, args)
	c.recordInstance(e, args, t)
	c.checkTypeArguments(e.Pos(), params, args, argExprs)
	return t
}

// typeArguments evaluates a list of types. It returns nil if one is invalid.
func (c *checker) typeArguments(list []ast.Expr) []Type {
	args, valid := make([]Type, len(list)), true
	for i, e := range list {
		args[i] = c.valueType(e)
		valid = valid && isValid(args[i])
	}
	if !valid {
		return nil
	}
	return args
}

// checkTypeArguments arranges to check args, of which the first are written as argExprs, against their constraints.
func (c *checker) checkTypeArguments(pos token.Pos, params []*TypeParam, args []Type, argExprs []ast.Expr) {
	c.later(func() {
		index, reason := c.relations().unsatisfied(params, args)
		if index < 0 {
			c.flow.addInstance(c.pkg, pos, params, args, argExprs)
			return
		}
		if index < len(argExprs) {
			pos = argExprs[index].Pos()
		}
		c.softErrorAt(pos, "%s", reason)
	})
}
