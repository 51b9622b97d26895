package types

import (
	"go/ast"
	"go/constant"
	"go/token"
	"math"
)

// An untypedExpr is a node of an untyped expression that is not constant, like 1<<n + 1 or a<b && ok.
// The type that the whole ends up with is also that of these parts. Untyped expressions are
// recorded as such at first, and again when their context has settled their type.
type untypedExpr struct {
	expr        ast.Expr
	typ         Type
	val         constant.Value // if this part is constant
	left, right *untypedExpr
	shifted     bool // left is the left operand of a shift
}

// partOf returns x as a node of a larger untyped expression.
func (c *checker) partOf(x *operand) *untypedExpr {
	part := x.parts
	if part == nil {
		part = c.untyped.next()
	}
	part.expr, part.typ = x.expr, x.typ
	if x.mode == modeConstant {
		part.val = x.val
	}
	return part
}

// derived returns the value of an operation on x and y (which may be nil) that has x's type.
func (c *checker) derived(x, y *operand) operand {
	result := valueOf(x.typ)
	if isUntyped(x.typ) {
		result.parts = c.untyped.next()
		result.parts.left = c.partOf(x)
		if y != nil {
			result.parts.right = c.partOf(y)
		}
	}
	return result
}

// settle gives the untyped x the type t, which must suit it.
func (c *checker) settle(x *operand, t Type) {
	x.typ = t
	c.rerecord(x.expr, x.mode, t, x.val)
	if x.parts != nil && !isUntyped(t) {
		if !c.settleParts(x.parts, t) {
			x.mode = modeInvalid
		}
		x.parts = nil
	}
}

func (c *checker) settleParts(node *untypedExpr, t Type) bool {
	if node.shifted && !allBasic(t, IsInteger) {
		c.errorf(node.left.expr, "invalid operation: shifted operand %s (type %s) must be integer", node.left.expr, t)
		return false
	}
	return c.settlePart(node.left, t) && c.settlePart(node.right, t)
}

func (c *checker) settlePart(part *untypedExpr, t Type) bool {
	if part == nil {
		return true
	}
	if part.val == nil {
		c.rerecord(part.expr, modeValue, t, nil)
		return c.settleParts(part, t)
	}
	x := operand{mode: modeConstant, expr: part.expr, typ: part.typ, val: part.val}
	return c.convertUntyped(&x, t)
}

// A fit says whether a value suits a type, or why not.
type fit uint8

const (
	fits fit = iota
	mismatched
	truncated
	overflows
)

// coerce gives the untyped x the type that it takes where target is wanted, if it fits.
// It reports no error about x as a whole, but may make x invalid after one about a part.
func (c *checker) coerce(x *operand, target Type) fit {
	from := x.typ.(*Basic)
	switch {
	case isUntyped(target):
		wider := widerUntyped(from, target.(*Basic))
		if wider == nil {
			return mismatched
		}
		if wider != from {
			c.settle(x, wider)
		}
		return fits
	case !isValid(target.Underlying()):
		x.mode = modeInvalid
		return fits
	case x.isNil():
		if !hasNil(target) {
			return mismatched
		}
		return fits // nil stays untyped
	case isDynamic(target):
		if !acceptsUntyped(target, from) {
			return mismatched
		}
		return c.coerce(x, Default(from))
	}
	if x.mode != modeConstant {
		if !acceptsUntyped(target, from) {
			return mismatched
		}
	} else if basic, ok := target.Underlying().(*Basic); ok {
		val, fit := c.represent(x.val, basic)
		if fit != fits {
			return fit
		}
		x.val = val
	} else if !c.representsAll(x.val, target) {
		return mismatched
	}
	c.settle(x, target)
	return fits
}

// representsAll reports whether every type that t can stand for has the value val.
func (c *checker) representsAll(val constant.Value, t Type) bool {
	return everyType(t, func(t Type) bool {
		basic, ok := t.Underlying().(*Basic)
		if !ok {
			return false
		}
		_, fit := c.represent(val, basic)
		return fit == fits
	})
}

// widerUntyped returns the type of an operation on two untyped values, or nil if they do not mix.
func widerUntyped(a, b *Basic) *Basic {
	if a != b && (a.info&IsNumeric == 0 || b.info&IsNumeric == 0) {
		return nil
	}
	return Typ[max(a.kind, b.kind)]
}

// convertUntyped is coerce with an error if x does not fit. It leaves a typed x alone.
func (c *checker) convertUntyped(x *operand, target Type) bool {
	if isUntyped(x.typ) {
		if fit := c.coerce(x, target); fit != fits {
			c.misfit(x, target, fit)
		}
	}
	return x.valid()
}

func (c *checker) misfit(x *operand, target Type, fit fit) {
	switch fit {
	case truncated:
		c.errorf(x.expr, "%s truncated to %s", *x, target.Underlying())
	case overflows:
		c.errorf(x.expr, "%s overflows %s", *x, target.Underlying())
	default:
		c.errorf(x.expr, "cannot convert %s to type %s", *x, target)
	}
	x.mode = modeInvalid
}

// represent returns val as a value of type t, rounded if t is a floating-point or complex type.
func (c *checker) represent(val constant.Value, t *Basic) (constant.Value, fit) {
	kind := val.Kind()
	switch {
	case kind == constant.Bool && t.info&IsBoolean != 0, kind == constant.String && t.info&IsString != 0:
		return val, fits
	case kind == constant.Bool, kind == constant.String, t.info&IsNumeric == 0:
		return val, mismatched
	case t.info&IsInteger != 0:
		if kind != constant.Int {
			if val = constant.ToInt(val); val.Kind() != constant.Int {
				return val, truncated
			}
		}
		if t.info&IsUntyped == 0 && !inRange(val, c.bitsOf(t), t.info&IsUnsigned != 0) {
			return val, overflows
		}
		return val, fits
	case t.info&IsFloat != 0:
		if val = constant.ToFloat(val); val.Kind() != constant.Float {
			return val, truncated
		}
		return roundFloat(val, t.size)
	}
	re, reFit := roundFloat(constant.ToFloat(constant.Real(val)), t.size/2)
	im, imFit := roundFloat(constant.ToFloat(constant.Imag(val)), t.size/2)
	return constant.BinaryOp(re, token.ADD, constant.MakeImag(im)), max(reFit, imFit)
}

func (c *checker) bitsOf(t *Basic) int {
	if t.size == 0 {
		return c.intBits
	}
	return 8 * int(t.size)
}

func inRange(val constant.Value, bits int, unsigned bool) bool {
	if constant.Sign(val) < 0 {
		return !unsigned && constant.BitLen(constant.UnaryOp(token.XOR, val, 0)) < bits
	}
	length := constant.BitLen(val)
	return length < bits || unsigned && length == bits
}

// roundFloat rounds val to a floating-point number of size bytes. Size 0 keeps it exact.
func roundFloat(val constant.Value, size int8) (constant.Value, fit) {
	var rounded float64
	switch size {
	case 0:
		return val, fits
	case 4:
		narrow, _ := constant.Float32Val(val)
		rounded = float64(narrow)
	default:
		rounded, _ = constant.Float64Val(val)
	}
	if math.IsInf(rounded, 0) {
		return val, overflows
	}
	return constant.MakeFloat64(rounded), fits
}
