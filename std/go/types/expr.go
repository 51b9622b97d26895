package types

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// eval checks and records e, which may denote anything. The hint is the type
// of a composite literal that omits its own.
func (c *checker) eval(e ast.Expr, hint Type) operand {
	var x operand
	switch e := e.(type) {
	case *ast.Ident:
		x = c.ident(e, false)
	case *ast.SelectorExpr:
		x = c.selector(e, false)
	case *ast.BasicLit:
		x = c.basicLiteral(e)
	case *ast.CallExpr:
		x, _ = c.call(e)
	case *ast.BinaryExpr:
		x = c.binary(e)
	case *ast.UnaryExpr:
		x = c.unary(e)
	case *ast.IndexExpr, *ast.IndexListExpr:
		x = c.index(e)
	case *ast.SliceExpr:
		x = c.slice(e)
	case *ast.StarExpr:
		x = c.star(e)
	case *ast.ParenExpr:
		x = c.eval(e.X, nil)
	case *ast.CompositeLit:
		x = c.compositeLiteral(e, hint)
	case *ast.FuncLit:
		x = c.functionLiteral(e)
	case *ast.TypeAssertExpr:
		x = c.typeAssertion(e)
	case *ast.KeyValueExpr:
		x = c.fail(e, "unexpected key:value expression")
	default:
		x = operand{mode: modeType, typ: c.buildType(e)}
		if !isValid(x.typ) {
			x.mode = modeInvalid
		}
	}
	x.expr = e
	c.record(e, x.mode, x.typ, x.val)
	return x
}

// value checks an expression that must have exactly one value.
func (c *checker) value(e ast.Expr) operand {
	x := c.eval(e, nil)
	c.requireValue(&x, nil)
	return x
}

// valueFor is value for an expression that will be assigned to target, which may be nil.
func (c *checker) valueFor(e ast.Expr, target Type) operand {
	x := c.eval(e, nil)
	c.requireValue(&x, target)
	return x
}

// requireValue makes x invalid unless it is one value. A generic function is instantiated to suit target.
func (c *checker) requireValue(x *operand, target Type) {
	if c.requireSingle(x) && x.generic() != nil {
		c.instantiateValue(x, target)
	}
}

// requireSingle is requireValue, but leaves a generic function as it is.
func (c *checker) requireSingle(x *operand) bool {
	switch x.mode {
	case modeInvalid:
	case modeVoid:
		c.errorf(x.expr, "%s used as value", *x)
	case modeBuiltin:
		c.errorf(x.expr, "%s must be called", *x)
	case modeType:
		if !c.rejectGenericType(x) {
			c.errorf(x.expr, "%s is not an expression", *x)
		}
	default:
		if _, several := x.typ.(*Tuple); !several {
			return true
		}
		c.errorf(x.expr, "multiple-value %s in single-value context", *x)
	}
	x.mode, x.typ = modeInvalid, invalidType
	return false
}

func (c *checker) rejectGenericType(x *operand) bool {
	if !isGeneric(x.typ) {
		return false
	}
	c.errorf(x.expr, "cannot use generic type %s without instantiation", x.typ)
	x.mode, x.typ = modeInvalid, invalidType
	return true
}

// valueOrType checks an expression that must be one value or a type, and not generic.
func (c *checker) valueOrType(e ast.Expr) operand {
	x := c.eval(e, nil)
	if x.mode == modeType {
		c.rejectGenericType(&x)
	} else {
		c.requireValue(&x, nil)
	}
	return x
}

// use checks expressions whose context has an error, so that what they mention counts as used.
// It reports whether they are valid in themselves.
func (c *checker) use(list ...ast.Expr) bool {
	valid := true
	for _, e := range list {
		if e != nil && !isBlank(e) {
			x := c.eval(e, invalidType)
			valid = valid && x.valid()
		}
	}
	return valid
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return ok && id.Name == "_"
}

func (c *checker) lookup(name string) Object {
	for s := c.scope; s != nil; s = s.parent {
		if s == c.file.evalScope {
			_, obj := s.LookupParent(name, c.file.evalPos)
			return obj
		}
		if obj := s.Lookup(name); obj != nil {
			return obj
		}
	}
	return nil
}

func (c *checker) ident(id *ast.Ident, wantType bool) operand {
	return c.resolved(id, c.lookup(id.Name), wantType)
}

// resolved returns what id denotes, given the object that its name finds, if any.
func (c *checker) resolved(id *ast.Ident, obj Object, wantType bool) operand {
	if obj == nil {
		if id.Name == "_" {
			return c.fail(id, "cannot use _ as value or type")
		}
		for _, dot := range c.file.dotImports {
			if dot.imported.standIn && id.IsExported() {
				return invalidOperand()
			}
		}
		return c.fail(id, "undefined: %s", id.Name)
	}
	c.recordUse(id, obj)
	if o := obj.common(); o.pkg != c.pkg {
		if o.pkg != nil {
			c.useDotImport(o.pkg)
		} else if o == &anyType.obj.object || o == &comparableType.obj.object {
			if !c.allows(18) {
				c.require(18, id, "predeclared %s", id)
				return invalidOperand()
			}
		}
	}
	switch obj := obj.(type) {
	case *TypeName:
		wantType = false
	case *Var:
		if obj.kind == LocalVar && !obj.used {
			obj.used = true
		}
	case *PkgName:
		if !wantType {
			return c.fail(id, "use of package %s without selector", id)
		}
		obj.used = true
	}
	if wantType {
		return c.fail(id, "%s (%s) is not a type", id, objectKind(obj))
	}
	return c.denotation(id, obj)
}

var variableKinds = [...]string{
	PackageVar: "package-level variable", LocalVar: "local variable", RecvVar: "receiver",
	ParamVar: "parameter", ResultVar: "result variable", FieldVar: "field",
}

// objectKind words what an object that is not a type is.
func objectKind(obj Object) string {
	switch obj := obj.(type) {
	case *Var:
		return variableKinds[obj.kind]
	case *Const:
		return "constant"
	case *Func:
		return "function"
	case *PkgName:
		return "package name"
	case *Builtin:
		return "built-in"
	}
	return "untyped nil"
}

// denotation returns the operand that a name of obj stands for.
func (c *checker) denotation(id *ast.Ident, obj Object) operand {
	x := operand{mode: modeValue, typ: c.typeOfObject(obj)}
	switch obj := obj.(type) {
	case *Var:
		x.mode = modeVariable
		c.dependOn(obj.decl)
	case *Func:
		c.dependOn(obj.decl)
	case *TypeName:
		x.mode = modeType
	case *Const:
		c.dependOn(obj.decl)
		x.mode, x.val = modeConstant, obj.val
		if obj == iotaConst {
			if x.val = c.iota; x.val == nil {
				return c.fail(id, "cannot use iota outside constant declaration")
			}
		}
		if x.val == nil || x.val.Kind() == constant.Unknown {
			return invalidOperand() // its declaration has an error
		}
	case *Builtin:
		return operand{mode: modeBuiltin, typ: invalidType}
	}
	if !isValid(x.typ) {
		return invalidOperand()
	}
	return x
}

const (
	maxLiteralLength = 10000 // of a numeric literal; longer ones take too long to convert
	maxConstantBits  = 512   // of an untyped integer
)

func (c *checker) basicLiteral(e *ast.BasicLit) operand {
	kind := UntypedString
	switch e.Kind {
	case token.INT:
		kind = UntypedInt
	case token.FLOAT:
		kind = UntypedFloat
	case token.IMAG:
		kind = UntypedComplex
	case token.CHAR:
		kind = UntypedRune
	}
	if kind != UntypedString && kind != UntypedRune {
		if len(e.Value) > maxLiteralLength {
			return c.fail(e, "excessively long constant: %s... (%d chars)", e.Value[:10], len(e.Value))
		}
		if !c.allows(13) {
			c.checkOldLiteral(e)
		}
	}
	val := constant.MakeFromLiteral(e.Value, e.Kind, 0)
	if val.Kind() == constant.Unknown {
		return c.fail(e, "malformed constant: %s", e.Value)
	}
	if kind == UntypedInt && len(e.Value) > maxConstantBits/4 && constant.BitLen(val) > maxConstantBits {
		return c.fail(e, "constant overflow")
	}
	return constantOf(Typ[kind], val)
}

// checkOldLiteral rejects the forms of number that came with Go 1.13.
func (c *checker) checkOldLiteral(e *ast.BasicLit) {
	for _, r := range e.Value {
		if r == '_' {
			c.require(13, e, "underscore in numeric literal")
			return
		}
	}
	if len(e.Value) < 3 || e.Value[0] != '0' {
		return
	}
	switch prefix := e.Value[1] | ('a' - 'A'); {
	case prefix == 'b':
		c.require(13, e, "binary literal")
	case prefix == 'o':
		c.require(13, e, "0o/0O-style octal literal")
	case prefix == 'x' && e.Kind != token.INT:
		c.require(13, e, "hexadecimal floating-point literal")
	}
}

func (c *checker) functionLiteral(e *ast.FuncLit) operand {
	sig := c.plainSignature(e.Type, "function literal")
	c.record(e.Type, modeType, sig, nil)
	sig.scope.pos, sig.scope.end = e.Pos(), e.End()
	switch {
	case c.conf.IgnoreFuncBodies:
	case len(c.resolving) > 0: // the body may mention what is being declared
		c.later(func() { c.functionBody(sig, e.Body) })
	default:
		c.functionBody(sig, e.Body)
	}
	return valueOf(sig)
}

func (c *checker) star(e *ast.StarExpr) operand {
	x := c.valueOrType(e.X)
	switch {
	case !x.valid():
		return x
	case x.mode == modeType:
		c.checkValueType(e.X, x.typ)
		return operand{mode: modeType, typ: &Pointer{x.typ}}
	}
	pointer, ok := coreType(x.typ).(*Pointer)
	if !ok {
		return c.fail(e.X, "invalid operation: cannot indirect %s", x)
	}
	return operand{mode: modeVariable, typ: pointer.elem}
}

func (c *checker) typeAssertion(e *ast.TypeAssertExpr) operand {
	x := c.value(e.X)
	if e.Type == nil {
		return c.fail(e, "invalid syntax tree: use of .(type) outside type switch")
	}
	switch {
	case !x.valid():
		c.use(e.Type)
		return x
	case isTypeParam(x.typ):
		return c.fail(e.X, "invalid operation: cannot use type assertion on type parameter value %s", x)
	case !IsInterface(x.typ):
		return c.fail(e.X, "invalid operation: %s is not an interface", x)
	}
	t := c.valueType(e.Type)
	if !isValid(t) {
		return invalidOperand()
	}
	if reason := c.whyImpossible(x.typ, t); reason != "" {
		c.errorf(e, "impossible type assertion: %s\n\t%s does not implement %s %s", e, t, x.typ, reason)
	}
	return operand{mode: modeCommaOk, typ: t}
}

// whyImpossible explains why a value of the interface type dynamic cannot hold a t, or returns "".
func (c *checker) whyImpossible(dynamic, t Type) string {
	if IsInterface(t) {
		return ""
	}
	lacked := lackedMethod(t, dynamic.Underlying().(*Interface))
	if lacked == nil || hasFlawedMembers(t) {
		return ""
	}
	return c.relations().whyLacking(t, lacked)
}
