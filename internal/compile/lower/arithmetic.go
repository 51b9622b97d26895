package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// binaryOps gives the operation for signed, unsigned and floating-point operands.
var binaryOps = [ir.OpAndNot + 1]struct{ signed, unsigned, float ssa.Op }{
	ir.OpAdd:    {ssa.OpAdd, ssa.OpAdd, ssa.OpFAdd},
	ir.OpSub:    {ssa.OpSub, ssa.OpSub, ssa.OpFSub},
	ir.OpMul:    {ssa.OpMul, ssa.OpMul, ssa.OpFMul},
	ir.OpDiv:    {ssa.OpDiv, ssa.OpDivU, ssa.OpFDiv},
	ir.OpRem:    {ssa.OpRem, ssa.OpRemU, ssa.OpInvalid},
	ir.OpAnd:    {ssa.OpAnd, ssa.OpAnd, ssa.OpInvalid},
	ir.OpOr:     {ssa.OpOr, ssa.OpOr, ssa.OpInvalid},
	ir.OpXor:    {ssa.OpXor, ssa.OpXor, ssa.OpInvalid},
	ir.OpAndNot: {ssa.OpAnd, ssa.OpAnd, ssa.OpInvalid},
}

func (f *function) arithmetic(v *ir.Value) parts {
	kind, ops := v.Type.Kind(), &binaryOps[v.Op]
	if kind.IsComplex() {
		return f.complexArithmetic(v)
	}
	x, y := f.scalar(v, 0), f.scalar(v, 1)
	switch {
	case kind.IsFloat():
		return f.parts(f.Binary(ops.float, x, y))
	case v.Op == ir.OpAndNot:
		y = f.Unary(ssa.OpNot, y)
	case v.Op == ir.OpDiv, v.Op == ir.OpRem:
		if divisor := f.At(y); divisor.Op != ssa.OpConst || divisor.Is(0) {
			f.Check(ssa.Ne, y, f.Int(f.TypeOf(y), 0), f.Symbol("runtime.panicDivide"))
		}
	}
	if kind.IsSigned() {
		return f.parts(f.Binary(ops.signed, x, y))
	}
	return f.parts(f.Binary(ops.unsigned, x, y))
}

func (f *function) complexArithmetic(v *ir.Value) parts {
	x, y := f.arg(v, 0), f.arg(v, 1)
	if op := binaryOps[v.Op].float; v.Op == ir.OpAdd || v.Op == ir.OpSub {
		return f.parts(f.Binary(op, x[0], y[0]), f.Binary(op, x[1], y[1]))
	}
	// Products and quotients are computed in double precision, to lose less to cancellation.
	narrow := f.TypeOf(x[0])
	x, y = f.convertComplex(x, ssa.F64), f.convertComplex(y, ssa.F64)
	if v.Op == ir.OpDiv {
		quotient := f.runForValue(f.unit.Basic(ir.Complex128), "runtime.divideComplex", x[0], x[1], y[0], y[1])
		return f.convertComplex(quotient, narrow)
	}
	re := f.Binary(ssa.OpFSub, f.Binary(ssa.OpFMul, x[0], y[0]), f.Binary(ssa.OpFMul, x[1], y[1]))
	im := f.Binary(ssa.OpFAdd, f.Binary(ssa.OpFMul, x[0], y[1]), f.Binary(ssa.OpFMul, x[1], y[0]))
	return f.convertComplex(f.parts(re, im), narrow)
}

func (f *function) convertComplex(x parts, to ssa.Type) parts {
	return f.parts(f.Convert(x[0], true, to, true), f.Convert(x[1], true, to, true))
}

func (f *function) shift(v *ir.Value) ssa.Value {
	op, x, count := ssa.OpShl, f.scalar(v, 0), f.scalar(v, 1)
	if v.Op == ir.OpShr {
		if op = ssa.OpShrU; v.Type.Kind().IsSigned() {
			op = ssa.OpShrS
		}
	}
	if in := f.At(count); in.IsSmall() && in.Aux >= 0 && in.Aux < f.TypeOf(x).Bits() {
		return f.Binary(op, x, count)
	}
	if v.Args[1].Type.Kind().IsSigned() {
		f.Check(ssa.Ge, count, f.Int(f.TypeOf(count), 0), f.Symbol("runtime.panicShift"))
	}
	return f.Shift(op, x, count)
}

func (f *function) negate(v *ir.Value) parts {
	if v.Type.Kind().IsInteger() {
		return f.parts(f.Unary(ssa.OpNeg, f.scalar(v, 0)))
	}
	result := f.parts(f.arg(v, 0)...)
	for i, x := range result {
		result[i] = f.Unary(ssa.OpFNeg, x)
	}
	return result
}

// order compares the two operands of v with Lt, Le or Gt.
func (f *function) order(cond ssa.Cond, v *ir.Value) ssa.Value {
	x, y := f.arg(v, 0), f.arg(v, 1)
	switch kind := v.Args[0].Type.Kind(); {
	case kind == ir.String:
		return f.Cmp(cond, f.runFor(word, "runtime.compareStrings", x[0], x[1], y[0], y[1]), f.number(0))
	case kind.IsInteger() && !kind.IsSigned():
		cond = cond.Unsigned()
	}
	return f.Cmp(cond, x[0], y[0])
}

// extreme lowers min and max.
func (f *function) extreme(v *ir.Value) parts {
	x, y := f.arg(v, 0), f.arg(v, 1)
	if v.Type.Kind().IsFloat() {
		if v.Op == ir.OpMin {
			return f.parts(f.Binary(ssa.OpFMin, x[0], y[0]))
		}
		return f.parts(f.Binary(ssa.OpFMax, x[0], y[0]))
	}
	beaten := ssa.Gt // of equal strings, the first wins
	if v.Op == ir.OpMax {
		beaten = ssa.Lt
	}
	second := f.order(beaten, v)
	result := f.newParts(len(x))
	for i := range x {
		result[i] = f.Select(second, y[i], x[i])
	}
	return result
}

func (f *function) convertNumber(v *ir.Value) parts {
	from, to, typ := v.Args[0].Type.Kind(), v.Type.Kind(), f.shape(v.Type).leaves[0].typ
	if to.IsComplex() {
		return f.convertComplex(f.arg(v, 0), typ)
	}
	return f.parts(f.Convert(f.scalar(v, 0), from.IsSigned(), typ, to.IsSigned()))
}

func (f *function) reinterpret(v *ir.Value) ssa.Value {
	to := f.shape(v.Type).leaves[0].typ
	if to == ssa.Ptr {
		if p := f.pointerSum(v.Args[0], 4); p != 0 {
			return p
		}
	}
	return f.Convert(f.scalar(v, 0), false, to, false)
}

// pointerSum redoes uintptr(p)+a+b on the pointer itself, which stays valid if a term moves the stack.
// It returns nothing if x has another form.
func (f *function) pointerSum(x *ir.Value, depth int) ssa.Value {
	if x.Op == ir.OpReinterpret && f.TypeOf(f.scalar(x, 0)) == ssa.Ptr {
		return f.scalar(x, 0)
	}
	if x.Op != ir.OpAdd || depth == 0 {
		return 0
	}
	base := f.pointerSum(x.Args[0], depth-1)
	if base == 0 {
		return 0
	}
	return f.advance(base, f.scalar(x, 1))
}
