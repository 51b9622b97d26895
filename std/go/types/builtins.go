package types

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// A builtinRule says how to check the calls of one built-in function.
type builtinRule struct {
	name      string
	arguments int  // how many it needs
	variadic  bool // it accepts more
	statement bool // a call may stand alone
	syntactic bool // check evaluates the arguments itself
	since     version
	check     func(*checker, *builtinCall) operand
}

// A builtinCall is a call whose arguments are valid and of the right number.
type builtinCall struct {
	*ast.CallExpr
	name    string
	args    []operand
	effects bool // the arguments contain a call or a receive
}

func languageBuiltins() []*builtinRule {
	return []*builtinRule{
		{name: "append", arguments: 1, variadic: true, check: (*checker).builtinAppend},
		{name: "cap", arguments: 1, check: (*checker).builtinLen},
		{name: "clear", arguments: 1, statement: true, since: 21, check: (*checker).builtinClear},
		{name: "close", arguments: 1, statement: true, check: (*checker).builtinClose},
		{name: "complex", arguments: 2, check: (*checker).builtinComplex},
		{name: "copy", arguments: 2, statement: true, check: (*checker).builtinCopy},
		{name: "delete", arguments: 2, statement: true, check: (*checker).builtinDelete},
		{name: "imag", arguments: 1, check: (*checker).builtinComplexPart},
		{name: "len", arguments: 1, check: (*checker).builtinLen},
		{name: "make", arguments: 1, variadic: true, syntactic: true, check: (*checker).builtinMake},
		{name: "max", arguments: 1, variadic: true, since: 21, check: (*checker).builtinExtreme},
		{name: "min", arguments: 1, variadic: true, since: 21, check: (*checker).builtinExtreme},
		{name: "new", arguments: 1, syntactic: true, check: (*checker).builtinNew},
		{name: "panic", arguments: 1, statement: true, check: (*checker).builtinPanic},
		{name: "print", variadic: true, statement: true, check: (*checker).builtinPrint},
		{name: "println", variadic: true, statement: true, check: (*checker).builtinPrint},
		{name: "real", arguments: 1, check: (*checker).builtinComplexPart},
		{name: "recover", statement: true, check: (*checker).builtinRecover},
	}
}

func testBuiltins() []*builtinRule {
	return []*builtinRule{
		{name: "assert", arguments: 1, statement: true, check: (*checker).builtinAssert},
		{name: "trace", variadic: true, statement: true, check: (*checker).builtinTrace},
	}
}

// builtinRuleOf returns the rule of the built-in function that e denotes.
func (c *checker) builtinRuleOf(e ast.Expr) *builtinRule {
	if id, ok := ast.Unparen(e).(*ast.Ident); ok {
		return c.lookup(id.Name).(*Builtin).rule
	}
	return Unsafe.scope.Lookup(lastName(e).Name).(*Builtin).rule
}

func (c *checker) callBuiltin(e *ast.CallExpr, rule *builtinRule) operand {
	if e.Ellipsis.IsValid() && rule.name != "append" {
		c.use(e.Args...)
		c.errorAt(e.Ellipsis, "invalid operation: invalid use of ... with built-in %s", rule.name)
		return invalidOperand()
	}
	if !c.allows(rule.since) {
		c.require(rule.since, e.Fun, "built-in %s", e.Fun)
	}
	base, effects := len(c.operands), c.effects
	call, given := &builtinCall{CallExpr: e, name: rule.name}, len(e.Args)
	if !rule.syntactic {
		call.args = c.pushValues(e.Args)
		for i := range call.args {
			c.requireValue(&call.args[i], nil)
		}
		call.effects, given = c.effects != effects, len(call.args)
	}
	result := invalidOperand()
	switch {
	case !allValid(call.args):
	case given < rule.arguments:
		c.errorAt(e.Rparen, "invalid operation: not enough arguments for %s (expected %d, found %d)", e, rule.arguments, given)
	case given > rule.arguments && !rule.variadic:
		c.errorf(e, "invalid operation: too many arguments for %s (expected %d, found %d)", e, rule.arguments, given)
	default:
		result = rule.check(c, call)
	}
	c.operands = c.operands[:base]
	if c.effects = effects; result.mode != modeConstant {
		c.effects++
	}
	return result
}

// yields returns the result, nil for none, of a valid call that is not constant,
// and records the function's type in this call, which the compiler does not need.
func (c *checker) yields(call *builtinCall, result Type, params ...Type) operand {
	if c.info.Types != nil {
		sig := &Signature{params: c.unnamed(ParamVar, params...), variadic: call.name == "append"}
		if result != nil {
			sig.results = c.unnamed(ResultVar, result)
		}
		c.rerecord(call.Fun, modeBuiltin, sig, nil)
	}
	if result == nil {
		return operand{mode: modeVoid, typ: (*Tuple)(nil)}
	}
	return valueOf(result)
}

// unnamed returns a tuple of unnamed variables.
func (c *checker) unnamed(kind VarKind, types ...Type) *Tuple {
	vars := make([]*Var, len(types))
	for i, t := range types {
		vars[i] = c.newVar(kind, token.NoPos, "", Default(t))
	}
	return NewTuple(vars...)
}

func (c *checker) badArgument(x *operand, format string, args ...any) operand {
	if !isValid(x.typ.Underlying()) {
		return invalidOperand()
	}
	return c.fail(x.expr, "invalid argument: "+format, args...)
}

// commonElem returns the element type of all the slices that t stands for, or nil.
func commonElem(t Type) Type {
	if slice, ok := coreType(t).(*Slice); ok {
		return slice.elem
	}
	return nil
}

func (c *checker) builtinAppend(call *builtinCall) operand {
	first, spread := &call.args[0], call.Ellipsis.IsValid()
	elem := commonElem(first.typ)
	if elem == nil {
		return c.fail(first.expr, "invalid append: argument must be a slice; have %s", *first)
	}
	if spread && len(call.Args) == 2 && Identical(elem, byteType) {
		if text := &call.args[1]; isBytesOrString(text.typ) && !isByteSlice(invalidIfNil(coreType(text.typ))) {
			return c.yields(call, first.typ, first.typ, text.typ)
		}
	}
	rest := &Slice{elem}
	if spread {
		sig := &Signature{params: c.unnamed(ParamVar, first.typ, rest), variadic: true}
		c.arguments(call.CallExpr, nil, sig, call.args)
	} else {
		for i := 1; i < len(call.args); i++ {
			c.assign(&call.args[i], elem, "argument to append")
		}
	}
	return c.yields(call, first.typ, first.typ, rest)
}

func (c *checker) builtinLen(call *builtinCall) operand {
	x, isLen := &call.args[0], call.name == "len"
	measurable := everyType(x.typ, func(t Type) bool {
		switch u := t.Underlying().(type) {
		case *Slice, *Chan:
			return true
		case *Map:
			return isLen
		default:
			return arrayOf(u) != nil || isLen && isBasic(u, IsString)
		}
	})
	if !measurable {
		return c.badArgument(x, "%s for built-in %s", *x, call.name)
	}
	if x.mode == modeConstant {
		return constantOf(intType, constant.MakeInt64(max(0, constantLength(x))))
	}
	if array := arrayOf(x.typ.Underlying()); array != nil && !call.effects {
		return constantOf(intType, constant.MakeInt64(array.length))
	}
	return c.yields(call, intType, x.typ)
}

func (c *checker) builtinClear(call *builtinCall) operand {
	x := &call.args[0]
	if !everyType(x.typ, func(t Type) bool { return is[*Map](t.Underlying()) || is[*Slice](t.Underlying()) }) {
		return c.badArgument(x, "cannot clear %s: argument must be (or constrained by) map or slice", *x)
	}
	return c.yields(call, nil, x.typ)
}

func (c *checker) builtinClose(call *builtinCall) operand {
	x := &call.args[0]
	closable := everyType(x.typ, func(t Type) bool {
		channel, ok := t.Underlying().(*Chan)
		if !ok {
			c.errorf(x.expr, "invalid operation: cannot close non-channel %s", *x)
		} else if channel.dir == RecvOnly {
			c.errorf(x.expr, "invalid operation: cannot close receive-only channel %s", *x)
		}
		return ok && channel.dir != RecvOnly
	})
	if !closable {
		if param := asTypeParam(x.typ); param != nil && len(param.typeSet().terms) == 0 {
			c.errorf(x.expr, "invalid operation: cannot close non-channel %s", *x)
		}
		return invalidOperand()
	}
	return c.yields(call, nil, x.typ)
}

func (c *checker) builtinComplex(call *builtinCall) operand {
	re, im := &call.args[0], &call.args[1]
	switch bothConstant := re.mode == modeConstant && im.mode == modeConstant; {
	case !isUntyped(re.typ) || !isUntyped(im.typ):
		if !c.convertUntyped(re, im.typ) || !c.convertUntyped(im, re.typ) {
			return invalidOperand()
		}
	case bothConstant:
		for _, part := range []*operand{re, im} {
			if isBasic(part.typ, IsNumeric) && constant.Sign(constant.Imag(part.val)) == 0 {
				part.typ = Typ[UntypedFloat]
			}
		}
	default:
		if !c.convertUntyped(re, Typ[Float64]) || !c.convertUntyped(im, Typ[Float64]) {
			return invalidOperand()
		}
	}
	if !Identical(re.typ, im.typ) {
		return c.fail(re.expr, "invalid operation: %s (mismatched types %s and %s)", call.CallExpr, re.typ, im.typ)
	}
	if !isBasic(re.typ, IsFloat) {
		return c.badArgument(re, "arguments have type %s, expected floating-point", re.typ)
	}
	t := Typ[counterpart(re.typ)]
	if re.mode == modeConstant && im.mode == modeConstant {
		return constantOf(t, constant.BinaryOp(constant.ToFloat(re.val), token.ADD, constant.MakeImag(constant.ToFloat(im.val))))
	}
	return c.yields(call, t, re.typ, re.typ)
}

// counterpart pairs each floating-point type with the complex type made of it, both ways.
func counterpart(t Type) BasicKind {
	switch t.Underlying().(*Basic).kind {
	case Float32:
		return Complex64
	case Float64:
		return Complex128
	case UntypedFloat:
		return UntypedComplex
	case Complex64:
		return Float32
	case Complex128:
		return Float64
	}
	return UntypedFloat
}

func (c *checker) builtinComplexPart(call *builtinCall) operand {
	x := &call.args[0]
	if x.mode == modeConstant && isUntyped(x.typ) && isBasic(x.typ, IsNumeric) {
		x.typ = Typ[UntypedComplex]
	} else if x.mode != modeConstant && !c.convertUntyped(x, Typ[Complex128]) {
		return invalidOperand()
	}
	if !isBasic(x.typ, IsComplex) {
		return c.badArgument(x, "argument has type %s, expected complex type", x.typ)
	}
	t := Typ[counterpart(x.typ)]
	switch {
	case x.mode != modeConstant:
		return c.yields(call, t, x.typ)
	case call.name == "real":
		return constantOf(t, constant.Real(x.val))
	}
	return constantOf(t, constant.Imag(x.val))
}

func (c *checker) builtinCopy(call *builtinCall) operand {
	target, source := &call.args[0], &call.args[1]
	to, from := commonElem(target.typ), commonElem(source.typ)
	if from == nil && isBytesOrString(source.typ) {
		from = byteType
	}
	switch {
	case to == nil:
		return c.fail(target.expr, "invalid copy: argument must be a slice; have %s", *target)
	case from == nil:
		return c.fail(source.expr, "invalid copy: argument must be a slice; have %s", *source)
	case !Identical(to, from):
		return c.fail(target.expr, "invalid copy: arguments %s and %s have different element types %s and %s", *target, *source, to, from)
	}
	c.convertUntyped(source, Typ[String])
	return c.yields(call, intType, target.typ, source.typ)
}

func (c *checker) builtinDelete(call *builtinCall) operand {
	m := &call.args[0]
	var key Type
	problem := "%s is not a map"
	ok := everyType(m.typ, func(t Type) bool {
		u, ok := t.Underlying().(*Map)
		if ok && key != nil && !Identical(key, u.key) {
			problem, ok = "maps of %s must have identical key types", false
		} else if ok {
			key = u.key
		}
		return ok
	})
	if !ok {
		return c.badArgument(m, problem, *m)
	}
	if !c.assign(&call.args[1], key, "argument to delete") {
		return invalidOperand()
	}
	return c.yields(call, nil, m.typ, key)
}

func (c *checker) builtinMake(call *builtinCall) operand {
	t, sizes := c.valueType(call.Args[0]), call.Args[1:]
	least := 0
	switch core := coreType(t).(type) {
	case *Slice:
		least = 1
	case *Map, *Chan:
	default:
		c.use(sizes...)
		if core == nil {
			return c.fail(call.Args[0], "invalid argument: cannot make %s: %s", call.Args[0], c.relations().whyNoCore(t))
		} else if core != invalidType {
			return c.fail(call.Args[0], "invalid argument: cannot make %s: type must be slice, map, or channel", call.Args[0])
		}
		return invalidOperand()
	}
	if len(sizes) < least || len(sizes) > least+1 {
		c.use(sizes...)
		return c.fail(call.CallExpr, "invalid operation: %s expects %d or %d arguments; found %d", call.CallExpr, least+1, least+2, len(call.Args))
	}
	params, length := []Type{t}, int64(-1)
	for _, e := range sizes {
		x := c.value(e)
		size, _ := c.indexValue(&x, -1, "index")
		if size >= 0 && size < length {
			c.errorf(sizes[0], "invalid argument: length and capacity swapped")
		}
		params, length = append(params, x.typ), size
	}
	return c.yields(call, t, params...)
}

// builtinExtreme checks min and max.
func (c *checker) builtinExtreme(call *builtinCall) operand {
	op := token.LSS
	if call.name == "max" {
		op = token.GTR
	}
	// The first typed argument decides the type, or else the widest untyped one.
	best, allConstant := &call.args[0], true
	t := best.typ
	for i := range call.args {
		x := &call.args[i]
		if !allBasic(x.typ, IsOrdered) {
			return c.badArgument(x, "%s cannot be ordered", *x)
		}
		allConstant = allConstant && x.mode == modeConstant
		switch {
		case isUntyped(t) && isUntyped(x.typ) && widerUntyped(t.(*Basic), x.typ.(*Basic)) != nil:
			t = widerUntyped(t.(*Basic), x.typ.(*Basic))
		case isUntyped(t) && acceptsUntyped(x.typ, t.(*Basic)):
			t = x.typ
		case !AssignableTo(x.typ, t) || !isUntyped(x.typ) && !Identical(x.typ, t):
			return c.badArgument(x, "mismatched types %s (previous argument) and %s (type of %s)", t, x.typ, x.expr)
		}
	}
	if !allConstant {
		t = Default(t)
	}
	params := make([]Type, len(call.args))
	for i := range call.args {
		x := &call.args[i]
		if params[i] = t; !c.convertUntyped(x, t) {
			return invalidOperand()
		}
		if allConstant && constant.Compare(x.val, op, best.val) {
			best = x
		}
	}
	if allConstant {
		return constantOf(t, best.val)
	}
	return c.yields(call, t, params...)
}

func (c *checker) builtinNew(call *builtinCall) operand {
	x := c.valueOrType(call.Args[0])
	switch {
	case x.mode == modeType:
		c.checkValueType(x.expr, x.typ)
	case !c.assign(&x, nil, "argument to new"):
		return invalidOperand()
	case !c.allows(26):
		c.require(26, call.Fun, "new(%s)", x.expr)
	}
	return c.yields(call, &Pointer{x.typ}, x.typ)
}

func (c *checker) builtinPanic(call *builtinCall) operand {
	c.panics[call.CallExpr] = true
	if !c.assign(&call.args[0], emptyInterface, "argument to panic") {
		return invalidOperand()
	}
	return c.yields(call, nil, emptyInterface)
}

func (c *checker) builtinPrint(call *builtinCall) operand {
	params := make([]Type, len(call.args))
	for i := range call.args {
		if !c.assign(&call.args[i], nil, "argument to built-in "+call.name) {
			return invalidOperand()
		}
		params[i] = call.args[i].typ
	}
	return c.yields(call, nil, params...)
}

func (c *checker) builtinRecover(call *builtinCall) operand { return c.yields(call, emptyInterface) }

func (c *checker) builtinAssert(call *builtinCall) operand {
	x := call.args[0]
	if x.mode != modeConstant || x.val.Kind() != constant.Bool {
		return c.badArgument(&x, "%s is not a boolean constant", x)
	}
	if !constant.BoolVal(x.val) {
		c.errorf(call.CallExpr, "%s failed", call.CallExpr)
	}
	return x
}

func (c *checker) builtinTrace(call *builtinCall) operand {
	for _, x := range call.args {
		println(c.sprintf("%s: %s", c.fset.Position(x.expr.Pos()).String(), x))
	}
	if len(call.args) == 0 {
		return c.yields(call, nil)
	}
	return call.args[0]
}
