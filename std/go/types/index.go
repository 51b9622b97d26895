package types

import (
	"go/ast"
	"go/constant"
)

// index checks x[i], and the instantiations that look like it.
func (c *checker) index(e ast.Expr) operand {
	var x operand
	var key ast.Expr
	single, ok := e.(*ast.IndexExpr)
	if ok {
		x, key = c.eval(single.X, nil), single.Index
	} else {
		list := e.(*ast.IndexListExpr)
		x, key = c.eval(list.X, nil), list.Indices[0]
	}
	if x.mode == modeType || x.generic() != nil || !c.requireSingle(&x) || !ok {
		return c.instantiation(e, &x)
	}

	elem, mapKey, length, result := indexing(&x, x.typ)
	if elem == nil {
		c.use(key)
		if !isValid(x.typ.Underlying()) {
			return invalidOperand()
		}
		return c.fail(e, "cannot index %s", x)
	}
	if mapKey != nil {
		k := c.valueFor(key, mapKey)
		c.assign(&k, mapKey, "map index")
	} else {
		c.checkIndex(key, length)
	}
	if !isValid(elem) {
		return invalidOperand()
	}
	return operand{mode: result, typ: elem}
}

// instantiation checks the expression e = x[...], where x is not a value with one index.
func (c *checker) instantiation(e ast.Expr, x *operand) operand {
	_, args := splitIndex(e)
	switch {
	case x.mode == modeType:
		if t := c.instantiateType(e, x.typ, args); isValid(t) {
			return operand{mode: modeType, typ: t}
		}
	case !x.valid():
		c.use(args...)
	case x.generic() != nil:
		return c.applyTypeArguments(e, x.generic(), args)
	default:
		c.use(args...)
		if elem, _, _, _ := indexing(x, x.typ); elem == nil {
			return c.fail(e, "cannot index %s", *x)
		}
		c.errorf(args[len(args)-1], "invalid operation: more than one index")
	}
	return invalidOperand()
}

// indexing describes x[i] as if x had type t. The element type is nil if t cannot be indexed,
// the key type is nil unless it is a map, and the length is negative unless it is constant.
func indexing(x *operand, t Type) (elem, key Type, length int64, result mode) {
	switch u := t.Underlying().(type) {
	case *Slice:
		return u.elem, nil, -1, modeVariable
	case *Map:
		return u.elem, u.key, -1, modeMapElement
	case *Array:
		if x.mode == modeVariable {
			return u.elem, nil, u.length, modeVariable
		}
		return u.elem, nil, u.length, modeValue
	case *Pointer:
		if array := arrayOf(u); array != nil {
			return array.elem, nil, array.length, modeVariable
		}
	case *Basic:
		if u.info&IsString != 0 {
			return byteType, nil, constantLength(x), modeValue
		}
	case *Interface:
		if isTypeParam(t) {
			return indexingAll(x, t)
		}
	}
	return nil, nil, -1, modeInvalid
}

// indexingAll is indexing for a type parameter, whose types must agree.
func indexingAll(x *operand, param Type) (elem, key Type, length int64, result mode) {
	agree := everyType(param, func(t Type) bool {
		e, k, n, m := indexing(x, t)
		if elem == nil {
			elem, key, length, result = e, k, n, m
			return e != nil
		}
		if n >= 0 && (length < 0 || n < length) {
			length = n
		}
		result = max(result, m)
		return e != nil && Identical(e, elem) && Identical(k, key)
	})
	if !agree {
		return nil, nil, -1, modeInvalid
	}
	return elem, key, length, result
}

// constantLength returns the length of a constant string, or else -1.
func constantLength(x *operand) int64 {
	if x.mode != modeConstant || x.val.Kind() != constant.String {
		return -1
	}
	return int64(len(constant.StringVal(x.val)))
}

// checkIndex checks an index, which must be below limit unless that is negative.
// It returns the index if it is constant, or else -1.
func (c *checker) checkIndex(e ast.Expr, limit int64) (index int64, valid bool) {
	x := c.value(e)
	return c.indexValue(&x, limit, "index")
}

func (c *checker) indexValue(x *operand, limit int64, what string) (index int64, valid bool) {
	if !c.requireInteger(x, what) {
		return -1, false
	}
	if x.mode != modeConstant {
		return -1, true
	}
	index, _ = constant.Int64Val(x.val)
	if limit >= 0 && index >= limit {
		c.errorf(x.expr, "invalid argument: index %s out of bounds [0:%d]", x.val.String(), limit)
		return -1, false
	}
	return index, true
}

// requireInteger checks an index or a length: an integer that, if constant, is a non-negative int.
func (c *checker) requireInteger(x *operand, what string) bool {
	if !x.valid() || !c.convertUntyped(x, intType) {
		return false
	}
	problem := ""
	switch {
	case !allBasic(x.typ, IsInteger):
		problem = "must be integer"
	case x.mode != modeConstant:
		return true
	case constant.Sign(x.val) < 0:
		problem = "must not be negative"
	case !inRange(x.val, c.intBits, false):
		problem = "overflows int"
	default:
		return true
	}
	c.errorf(x.expr, "invalid argument: %s %s %s", what, *x, problem)
	return false
}

func (c *checker) slice(e *ast.SliceExpr) operand {
	x := c.value(e.X)
	result, length := c.sliced(e, &x)
	if !result.valid() {
		c.use(e.Low, e.High, e.Max)
		return result
	}
	if e.Slice3 && (e.High == nil || e.Max == nil) {
		return c.fail(e, "2nd and 3rd index required in 3-index slice")
	}
	if length >= 0 {
		length++ // a bound may equal the length
	}
	highest := int64(-1)
	for _, bound := range [...]ast.Expr{e.Low, e.High, e.Max} {
		if bound == nil {
			continue
		}
		if index, _ := c.checkIndex(bound, length); index >= highest {
			highest = index
		} else if index >= 0 {
			c.errorf(bound, "invalid slice indices: %d < %d", index, highest)
			highest = -1
		}
	}
	return result
}

// sliced returns the result of slicing x, and x's length if that is constant or else -1.
func (c *checker) sliced(e *ast.SliceExpr, x *operand) (result operand, length int64) {
	core := coreType(x.typ)
	if !x.valid() || core == invalidType {
		return invalidOperand(), -1
	}
	if core == nil && isBytesOrString(x.typ) {
		core = Typ[String]
	}
	switch array := arrayOf(core); {
	case core == nil:
		return c.fail(e.X, "cannot slice %s: %s", *x, c.relations().whyNoCore(x.typ)), -1
	case is[*Slice](core):
		return valueOf(x.typ), -1
	case array != nil && x.mode != modeVariable && is[*Array](core):
		return c.fail(e.X, "cannot slice unaddressable value %s", *x), -1
	case array != nil:
		return valueOf(&Slice{array.elem}), array.length
	case !isBasic(core, IsString):
		return c.fail(e.X, "cannot slice %s", *x), -1
	case e.Slice3 && e.Max != nil:
		return c.fail(e.Max, "invalid operation: 3-index slice of string"), -1
	}
	return valueOf(Default(x.typ)), constantLength(x)
}
