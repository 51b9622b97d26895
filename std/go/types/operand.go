package types

import (
	"go/ast"
	"go/constant"
)

// A mode says what sort of thing an expression denotes. Those from modeConstant on are values.
type mode uint8

const (
	modeInvalid mode = iota // an error has been reported
	modeVoid
	modeBuiltin
	modeType
	modeConstant
	modeVariable   // addressable
	modeMapElement // assignable, and may yield a second result
	modeValue
	modeCommaOk // may yield a second result
)

var modeNames = [...]string{
	"invalid operand", "no value", "built-in", "type",
	"constant", "variable", "map index expression", "value", "comma, ok expression",
}

// An operand is what the checker knows about an expression.
type operand struct {
	mode  mode
	expr  ast.Expr // filled in by eval
	typ   Type
	val   constant.Value // for a constant
	parts *untypedExpr   // for an untyped value whose operands get their type from it
}

func invalidOperand() operand { return operand{typ: invalidType} }

func valueOf(t Type) operand { return operand{mode: modeValue, typ: t} }

func constantOf(t Type, val constant.Value) operand {
	return operand{mode: modeConstant, typ: t, val: val}
}

func (x *operand) valid() bool { return x.mode != modeInvalid }

func (x *operand) isNil() bool { return x.typ == untypedNil }

func (x *operand) hasOk() bool { return x.mode == modeCommaOk || x.mode == modeMapElement }

// generic returns x's type if x is a function that still needs type arguments.
func (x *operand) generic() *Signature {
	if sig, ok := x.typ.(*Signature); ok && sig.tparams != nil {
		return sig
	}
	return nil
}

// describe returns a phrase like "x (variable of type int)".
func (x *operand) describe(qualify Qualifier) string {
	if x.isNil() {
		return "nil"
	}
	text, kind := "", modeNames[x.mode]
	if x.expr != nil {
		text = ExprString(x.expr)
	}
	if x.mode >= modeConstant {
		if x.mode == modeConstant && x.val.String() != text {
			kind += " " + x.val.String()
		}
		if isUntyped(x.typ) {
			kind = x.typ.String() + " " + kind
		} else {
			kind += describeType(x.typ, qualify)
		}
	}
	if text == "" {
		return kind
	}
	return text + " (" + kind + ")"
}

func describeType(t Type, qualify Qualifier) string {
	name := TypeString(t, qualify)
	if param := asTypeParam(t); param != nil {
		name += " constrained by " + TypeString(param.bound, qualify)
		if param.typeSet().isEmpty() {
			name += " with empty type set"
		}
		return " of type " + name
	}
	if !isValid(t.Underlying()) {
		return " with invalid type"
	}
	if asNamed(t) != nil || is[*Alias](t) {
		return " of " + kindName(t.Underlying()) + " type " + name
	}
	return " of type " + name
}
