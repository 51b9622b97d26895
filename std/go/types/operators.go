package types

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// operandKinds returns the basic types that an arithmetic or logical operator applies to.
func operandKinds(op token.Token) BasicInfo {
	switch op {
	case token.ADD:
		return IsNumeric | IsString
	case token.SUB, token.MUL, token.QUO:
		return IsNumeric
	case token.REM, token.AND, token.OR, token.XOR, token.AND_NOT:
		return IsInteger
	case token.LAND, token.LOR, token.NOT:
		return IsBoolean
	}
	return 0
}

func (c *checker) unary(e *ast.UnaryExpr) operand {
	x := c.value(e.X)
	if !x.valid() {
		return x
	}
	switch e.Op {
	case token.AND:
		if _, literal := ast.Unparen(e.X).(*ast.CompositeLit); !literal && x.mode != modeVariable {
			return c.fail(e.X, "invalid operation: cannot take address of %s", x)
		}
		return valueOf(&Pointer{x.typ})
	case token.ARROW:
		channel := c.channelOf(&x, e.X, SendOnly, "receive from")
		if channel == nil {
			return invalidOperand()
		}
		c.effects++
		return operand{mode: modeCommaOk, typ: channel.elem}
	case token.TILDE:
		return c.fail(e, "cannot use ~ outside of interface or type constraint (use ^ for bitwise complement)")
	}
	if !allBasic(x.typ, operandKinds(e.Op)&^IsString) {
		return c.fail(e.X, "invalid operation: operator %s not defined on %s", e.Op.String(), x)
	}
	if x.mode != modeConstant {
		return c.derived(&x, nil)
	}
	precision := 0
	if basic := x.typ.Underlying().(*Basic); basic.info&IsUnsigned != 0 {
		precision = c.bitsOf(basic)
	}
	return c.folded(e, e.OpPos, e.Op, x.typ, constant.UnaryOp(e.Op, x.val, uint(precision)))
}

// channelOf returns x's channel type, or nil after an error if it has none or has the wrong direction.
func (c *checker) channelOf(x *operand, at ast.Node, wrong ChanDir, action string) *Chan {
	channel, ok := coreType(x.typ).(*Chan)
	switch {
	case ok && channel.dir != wrong:
		return channel
	case ok:
		c.errorf(at, "invalid operation: cannot %s %s channel %s", action, [...]string{SendOnly: "send-only", RecvOnly: "receive-only"}[wrong], *x)
	case isTypeParam(x.typ):
		c.errorf(at, "invalid operation: cannot %s %s: no common channel type", action, *x)
	default:
		c.errorf(at, "invalid operation: cannot %s non-channel %s", action, *x)
	}
	return nil
}

var operationNames = map[token.Token]string{
	token.ADD: "addition ", token.SUB: "subtraction ", token.MUL: "multiplication ",
	token.XOR: "bitwise XOR ", token.SHL: "shift ",
}

// folded returns the constant result of the operation e, provided that its type can hold it.
func (c *checker) folded(e ast.Expr, pos token.Pos, op token.Token, t Type, val constant.Value) operand {
	x := operand{mode: modeConstant, expr: e, typ: t, val: val}
	if val.Kind() == constant.Unknown && isBasic(t, IsString) {
		c.errorAt(pos, "constant string is longer than 256 MB")
		return invalidOperand()
	}
	if val.Kind() == constant.Unknown {
		c.errorAt(pos, "constant result is not representable")
		return invalidOperand()
	}
	if !isUntyped(t) {
		rounded, fit := c.represent(val, t.Underlying().(*Basic))
		if fit != fits {
			c.misfit(&x, t, fit)
			return invalidOperand()
		}
		x.val = rounded
	} else if val.Kind() == constant.Int && constant.BitLen(val) > maxConstantBits {
		name := operationNames[op]
		if _, unary := e.(*ast.UnaryExpr); unary {
			name = "bitwise complement "
		}
		c.errorAt(pos, "constant %soverflow", name)
		return invalidOperand()
	}
	return x
}

func (c *checker) binary(e *ast.BinaryExpr) operand {
	x, y := c.value(e.X), c.value(e.Y)
	return c.operate(e, e.Op, e.OpPos, &x, &y)
}

// operate applies a binary operator at pos. The expression e is nil for a statement like x += y.
func (c *checker) operate(e ast.Expr, op token.Token, pos token.Pos, x, y *operand) operand {
	if !x.valid() || !y.valid() {
		return invalidOperand()
	}
	if op == token.SHL || op == token.SHR {
		return c.shift(e, op, pos, x, y)
	}
	matched := c.match(x, y)
	if !x.valid() || !y.valid() {
		return invalidOperand()
	}
	comparison := op.Precedence() == token.EQL.Precedence()
	if matched && comparison {
		result, blamed, reason := c.compare(op, x, y)
		if blamed != nil {
			return c.fail(blamed, "invalid operation: %s (%s)", e, reason)
		}
		return result
	}
	if !matched || !Identical(x.typ, y.typ) {
		if e == nil {
			return c.fail(x.expr, "invalid operation: %s %s= %s (mismatched types %s and %s)", x.expr, op.String(), y.expr, x.typ, y.typ)
		}
		return c.fail(x.expr, "invalid operation: %s (mismatched types %s and %s)", e, x.typ, y.typ)
	}
	if !allBasic(x.typ, operandKinds(op)) {
		return c.fail(x.expr, "invalid operation: operator %s not defined on %s", op.String(), *x)
	}
	bothConstant := x.mode == modeConstant && y.mode == modeConstant
	if (op == token.QUO || op == token.REM) && y.mode == modeConstant && (bothConstant || allBasic(x.typ, IsInteger)) && isZeroDivisor(y) {
		return c.fail(y.expr, "invalid operation: division by zero")
	}
	if !bothConstant || e == nil {
		return c.derived(x, y)
	}
	if op == token.QUO && isBasic(x.typ, IsInteger) {
		op = token.QUO_ASSIGN // package constant's name for truncating division
	}
	return c.folded(e, pos, op, x.typ, constant.BinaryOp(x.val, op, y.val))
}

// isZeroDivisor reports whether the constant y is zero, or a complex number so small that dividing by it would divide by zero.
func isZeroDivisor(y *operand) bool {
	if !isBasic(y.typ, IsComplex) {
		return constant.Sign(y.val) == 0
	}
	re, im := constant.Real(y.val), constant.Imag(y.val)
	return constant.Sign(constant.BinaryOp(re, token.MUL, re)) == 0 && constant.Sign(constant.BinaryOp(im, token.MUL, im)) == 0
}

// match gives an untyped operand the type of the other. It returns false if they are of different
// sorts. If the sort is right but the value does not fit, it reports that and makes the operand invalid.
func (c *checker) match(x, y *operand) bool {
	if isUntyped(x.typ) && !c.adopt(x, y.typ) {
		return false
	}
	return !x.valid() || !isUntyped(y.typ) || c.adopt(y, x.typ)
}

func (c *checker) adopt(x *operand, t Type) bool {
	fit := c.coerce(x, t)
	if fit == mismatched && !(isBasic(x.typ, IsNumeric) && allBasic(t, IsNumeric)) {
		return false
	}
	if fit != fits {
		c.misfit(x, t, fit)
	}
	return true
}

// compare applies a comparison to matched operands, or returns the one at fault and why.
func (c *checker) compare(op token.Token, x, y *operand) (result operand, blamed ast.Expr, reason string) {
	hasNil := x.isNil() || y.isNil()
	if !hasNil && !assignable(x.typ, y.typ) && !assignable(y.typ, x.typ) {
		return result, y.expr, c.sprintf("mismatched types %s and %s", x.typ, y.typ)
	}
	if blamed, reason = c.checkCompared(op, x, y); blamed == nil {
		blamed, reason = c.checkCompared(op, y, x)
	}
	if blamed != nil {
		return result, blamed, reason
	}
	if x.mode == modeConstant && y.mode == modeConstant {
		return constantOf(untypedBool, constant.MakeBool(constant.Compare(x.val, op, y.val))), nil, ""
	}
	if !hasNil && !(c.convertUntyped(x, Default(x.typ)) && c.convertUntyped(y, Default(y.typ))) {
		return invalidOperand(), nil, ""
	}
	return valueOf(untypedBool), nil, ""
}

// checkCompared checks that op applies to x, which is compared with other.
func (c *checker) checkCompared(op token.Token, x, other *operand) (blamed ast.Expr, reason string) {
	ordering := op != token.EQL && op != token.NEQ
	switch {
	case !isValid(x.typ.Underlying()):
	case ordering && isTypeParam(x.typ) && !allBasic(x.typ, IsOrdered):
		return x.expr, c.sprintf("type parameter %s cannot use operator %s", x.typ, op.String())
	case ordering && !allBasic(x.typ, IsOrdered), x.isNil() && other.isNil():
		name := c.sprintf("%s", x.typ)
		if !is[*Basic](x.typ.Underlying()) {
			name = kindName(x.typ.Underlying())
		}
		return x.expr, "operator " + op.String() + " not defined on " + name
	case !x.isNil() && !other.isNil() && !Comparable(x.typ):
		return x.expr, c.relations().whyIncomparable(x.typ)
	}
	return nil, ""
}

// maxConstantShift lets a shift express the smallest float64.
const maxConstantShift = 1074

func (c *checker) shift(e ast.Expr, op token.Token, pos token.Pos, x, y *operand) operand {
	whole := x.val
	if x.mode == modeConstant {
		whole = constant.ToInt(x.val)
	}
	if !allBasic(x.typ, IsInteger) && !(x.mode == modeConstant && isUntyped(x.typ) && whole.Kind() == constant.Int) {
		return c.fail(x.expr, "invalid operation: shifted operand %s must be integer", *x)
	}
	if !c.checkShiftCount(y) {
		return invalidOperand()
	}
	if x.mode != modeConstant || y.mode != modeConstant {
		result := c.derived(x, nil)
		if result.parts != nil {
			result.parts.shifted = true
		}
		return result
	}
	t := x.typ
	if !isBasic(t, IsInteger) {
		t = Typ[UntypedInt]
	}
	amount, exact := constant.Uint64Val(constant.ToInt(y.val))
	if !exact || amount > maxConstantShift {
		return c.fail(y.expr, "invalid operation: invalid shift count %s", *y)
	}
	return c.folded(e, pos, op, t, constant.Shift(whole, op, uint(amount)))
}

func (c *checker) checkShiftCount(y *operand) bool {
	switch {
	case y.mode == modeConstant && constant.ToInt(y.val).Kind() == constant.Int && constant.Sign(y.val) < 0:
		c.errorf(y.expr, "invalid operation: negative shift count %s", *y)
		return false
	case y.mode == modeConstant && isUntyped(y.typ):
		if _, fit := c.represent(y.val, Typ[Uint]); fit != fits {
			c.misfit(y, Typ[Uint], fit)
		}
		return y.valid()
	case isUntyped(y.typ):
		return c.convertUntyped(y, Typ[Uint])
	case !allBasic(y.typ, IsInteger) && (y.mode != modeConstant || constant.ToInt(y.val).Kind() != constant.Int):
		c.errorf(y.expr, "invalid operation: shift count %s must be integer", *y)
		return false
	case !c.allows(13) && y.mode != modeConstant && !allBasic(y.typ, IsUnsigned):
		return c.require(13, y.expr, "invalid operation: signed shift count %s", *y)
	}
	return true
}
