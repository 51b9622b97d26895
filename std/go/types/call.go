package types

import (
	"go/ast"
	"go/constant"
	"slices"
	"strings"
	"unicode/utf8"
)

// call checks a call or a conversion. If it cannot stand as a statement, idle says why:
// it is a "conversion", or a call of a "built-in" function that only computes a value.
func (c *checker) call(e *ast.CallExpr) (result operand, idle string) {
	f := c.eval(e.Fun, nil)
	switch f.mode {
	case modeType:
		return c.conversion(e, &f), "conversion"
	case modeBuiltin:
		rule := c.builtinRuleOf(e.Fun)
		if !rule.statement {
			idle = "built-in"
		}
		return c.callBuiltin(e, rule), idle
	}
	c.requireSingle(&f)
	sig, ok := coreType(f.typ).(*Signature)
	if !ok {
		if c.use(e.Args...); f.valid() && isValid(f.typ.Underlying()) {
			c.errorf(e.Fun, "invalid operation: cannot call %s: %s is not a function", f, f.typ)
		}
		return invalidOperand(), ""
	}

	base := len(c.operands)
	sig = c.arguments(e, &f, sig, c.pushValues(e.Args))
	c.operands = c.operands[:base]
	c.effects++
	switch results := sig.results.list(); {
	case sig.tparams != nil && !c.knowsResults(sig), len(results) == 1 && !isValid(results[0].typ):
		return invalidOperand(), ""
	case len(results) == 0:
		return operand{mode: modeVoid, typ: sig.results}, ""
	case len(results) == 1:
		return valueOf(results[0].typ), ""
	}
	return valueOf(sig.results), ""
}

// knowsResults reports whether a call of a generic function keeps its type though inference has failed.
// Editors complete names from that type; a compiler would only get more errors from it.
func (c *checker) knowsResults(sig *Signature) bool {
	if c.table != nil {
		return false
	}
	params := sig.tparams.list
	others := slices.Repeat([]Type{Typ[Int]}, len(params))
	return !slices.ContainsFunc(sig.results.list(), func(v *Var) bool {
		return !Identical(v.typ, substitute(v.typ, params, others))
	})
}

// pushValues evaluates list onto the operand stack, and returns that part of it. A lone call
// yields all its results. Generic functions are left for the caller to instantiate.
func (c *checker) pushValues(list []ast.Expr) []operand {
	base := len(c.operands)
	for _, e := range list {
		x := c.eval(e, nil)
		if tuple, ok := x.typ.(*Tuple); ok && len(list) == 1 && x.mode == modeValue {
			for _, v := range tuple.vars {
				c.operands = append(c.operands, operand{mode: modeValue, expr: e, typ: v.typ})
			}
		} else {
			c.requireSingle(&x)
			c.operands = append(c.operands, x)
		}
	}
	return c.operands[base:]
}

func allValid(list []operand) bool {
	for i := range list {
		if !list[i].valid() {
			return false
		}
	}
	return true
}

// arguments checks the arguments of a call of f. It returns sig, instantiated if it is generic and that succeeds.
func (c *checker) arguments(e *ast.CallExpr, f *operand, sig *Signature, args []operand) *Signature {
	spread := e.Ellipsis.IsValid()
	if !allValid(args) {
		c.settleConstants(sig, args, spread)
		return sig
	}
	if !c.checkArgumentCount(e, sig, args) {
		return sig
	}
	generic := sig.tparams != nil
	for i := range args {
		generic = generic || args[i].generic() != nil
	}
	if generic {
		instance := c.inferCall(e, f, sig, args)
		if instance == nil {
			return sig
		}
		sig = instance
	}
	for i := range args {
		if t := sig.argumentType(i, spread); args[i].typ != t {
			c.assignIn(&args[i], t, "argument to ", e.Fun)
		}
	}
	return sig
}

// settleConstants gives their types to the constant arguments of a call in which another is still being typed.
func (c *checker) settleConstants(sig *Signature, args []operand, spread bool) {
	for i := range args {
		isWanted := i < sig.params.Len() || sig.variadic && !spread
		if isWanted && args[i].mode == modeConstant && isUntyped(args[i].typ) {
			if t := sig.argumentType(i, spread); is[*Basic](t.Underlying()) {
				c.coerce(&args[i], t)
			}
		}
	}
}

// argumentType returns the type wanted of the argument at index i. Spread means that the call ends in "...".
func (t *Signature) argumentType(i int, spread bool) Type {
	last := len(t.params.vars) - 1
	if !t.variadic || spread || i < last {
		return t.params.vars[i].typ
	}
	if slice, ok := coreType(t.params.vars[last].typ).(*Slice); ok {
		return slice.elem
	}
	return invalidType
}

func (c *checker) checkArgumentCount(e *ast.CallExpr, sig *Signature, args []operand) bool {
	want, spread := sig.params.Len(), e.Ellipsis.IsValid()
	switch {
	case spread && !sig.variadic:
		c.errorAt(e.Ellipsis, "cannot use ... in call to non-variadic %s", e.Fun)
	case spread && len(args) > len(e.Args):
		c.errorAt(e.Ellipsis, "cannot use ... with %d-valued %s", len(args), e.Args[0])
	case len(args) == want, sig.variadic && !spread && len(args) >= want-1:
		return true
	case len(args) > want:
		c.errorf(args[want].expr, "too many arguments in call to %s%s", e.Fun, c.haveWant(args, spread, sig.params, sig.variadic))
	default:
		pos := e.Rparen
		if c.table != nil && len(args) > 0 {
			pos = args[len(args)-1].expr.Pos() // where a compiler's users expect it
		}
		c.errorAt(pos, "not enough arguments in call to %s%s", e.Fun, c.haveWant(args, spread, sig.params, sig.variadic))
	}
	return false
}

// haveWant shows the types of some values above those of the variables that they should match.
func (c *checker) haveWant(values []operand, spread bool, vars *Tuple, variadic bool) string {
	have := make([]string, len(values))
	for i, x := range values {
		have[i] = strings.TrimPrefix(c.sprintf("%s", x.typ), "untyped ")
		if isUntyped(x.typ) && isBasic(x.typ, IsNumeric) {
			have[i] = "number"
		}
	}
	if spread {
		have[len(have)-1] += "..."
	}
	want := printer{qualify: c.qualify, bareTuple: true}
	want.tuple(vars, variadic)
	text := "\n\thave (" + strings.Join(have, ", ") + ")\n\twant " + string(want.text)
	return strings.ReplaceAll(text, "invalid type", "unknown type") // the count is wrong in its own right
}

func (c *checker) conversion(e *ast.CallExpr, target *operand) operand {
	t := target.typ
	if c.rejectGenericType(target) {
		c.use(e.Args...)
		return invalidOperand()
	}
	if len(e.Args) == 0 {
		c.errorAt(e.Rparen, "missing argument in conversion to %s", t)
		return invalidOperand()
	}
	if len(e.Args) > 1 {
		c.use(e.Args...)
		return c.fail(e.Args[len(e.Args)-1], "too many arguments in conversion to %s", t)
	}
	x := c.value(e.Args[0])
	switch {
	case !x.valid() || !isValid(t.Underlying()):
		return invalidOperand()
	case isDynamic(t) && !t.Underlying().(*Interface).IsMethodSet():
		return c.fail(e, "cannot use interface %s in conversion (contains specific type constraints or is comparable)", t)
	case e.Ellipsis.IsValid():
		return c.fail(e.Args[0], "invalid use of ... in conversion to %s", t)
	case x.mode == modeConstant && (isBasic(t, IsConstType) || isTypeParam(t)):
		return c.convertConstant(&x, t)
	}

	if isUntyped(x.typ) {
		final := t
		if !allBasic(t, IsConstType) && !x.isNil() {
			final = Default(x.typ)
		}
		if !acceptsUntyped(t, x.typ.(*Basic)) && (x.isNil() || !convertible(x.typ, t)) {
			return c.cannotConvert(&x, t)
		}
		if !x.isNil() && c.coerce(&x, final) != fits {
			if !isBasic(t, IsString) || x.parts == nil {
				return c.cannotConvert(&x, t)
			}
			c.settle(&x, t) // reports that a shifted operand must be an integer
		}
		if !x.valid() {
			return x
		}
	} else if !convertible(x.typ, t) {
		return c.cannotConvert(&x, t)
	}
	if !c.allows(20) && is[*Slice](coreType(x.typ)) {
		if is[*Array](coreType(t)) {
			c.require(20, x.expr, "cannot convert %s to type %s: conversion of slice to array", x, t)
		} else if arrayOf(coreType(t)) != nil {
			c.require(17, x.expr, "cannot convert %s to type %s: conversion of slice to array pointer", x, t)
		}
	}
	return valueOf(t)
}

func (c *checker) cannotConvert(x *operand, t Type) operand {
	reason := c.relations().whichTerm("convert", x.typ, t, convertible)
	if isDynamic(t) && !isUntyped(x.typ) || isDynamic(x.typ) && !isTypeParam(t) {
		reason = c.relations().whyUnassignable(x.typ, t)
	}
	return c.fail(x.expr, "cannot convert %s to type %s%s", *x, t, reason)
}

// convertConstant converts x to a basic type, or to a type parameter, whose result is not constant.
func (c *checker) convertConstant(x *operand, t Type) operand {
	var val constant.Value
	overflow := false
	from, original := x.typ, x.val
	possible := everyType(t, func(t Type) bool {
		basic, ok := t.Underlying().(*Basic)
		if !ok {
			return isBasic(from, IsString) && (isSliceOf(t, Byte) || isSliceOf(t, Rune))
		}
		if basic.info&IsString != 0 && isBasic(from, IsInteger) {
			val = codePointString(original)
			return true
		}
		var outcome fit
		val, outcome = c.represent(original, basic)
		overflow = outcome == overflows && basic.info&IsInteger != 0 && isBasic(from, IsInteger)
		return outcome == fits
	})
	switch {
	case overflow && !isTypeParam(t):
		return c.fail(x.expr, "constant %s overflows %s", x.val.String(), t)
	case !possible:
		return c.fail(x.expr, "cannot convert %s to type %s", *x, t)
	case isTypeParam(t):
		if isUntyped(from) && c.representsAll(original, t) {
			c.settle(x, t)
		} else if isUntyped(from) {
			c.settle(x, Default(from))
		}
		return valueOf(t)
	case isUntyped(from) && !(isBasic(from, IsInteger) && isBasic(t, IsString)):
		x.val = val
		c.settle(x, t)
	}
	return constantOf(t, val)
}

func codePointString(val constant.Value) constant.Value {
	r := utf8.RuneError
	if code, exact := constant.Uint64Val(val); exact && code <= utf8.MaxRune {
		r = rune(code)
	}
	return constant.MakeString(string(r))
}
