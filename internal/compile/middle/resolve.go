package middle

import "tsgo/internal/compile/ir"

// rewrite passes each value of a block to visit, which may emit values to stand before it.
func rewrite(b *ir.Builder, block *ir.Block, visit func(*ir.Value)) {
	values := block.Values
	// With no spare capacity, the first insertion moves the list instead of overwriting it.
	b.Block, block.Values = block, values[:0:0]
	for i, v := range values {
		b.Pos = v.Pos
		visit(v)
		if len(block.Values) == i {
			block.Values = values[: i+1 : i+1]
		} else {
			block.Values = append(block.Values, v)
		}
	}
}

// resolve replaces the instructions whose meaning depends on their operands' types.
func resolve(o *Optimizer, fn *ir.Func) bool {
	b := &ir.Builder{Unit: o.unit, Func: fn}
	for _, block := range fn.Blocks {
		rewrite(b, block, func(v *ir.Value) { resolveValue(b, v) })
	}
	fn.Tidy()
	return true
}

func resolveValue(b *ir.Builder, v *ir.Value) {
	u := b.Unit
	switch v.Op {
	case ir.OpConvert:
		resolveConversion(b, v)
	case ir.OpAdd:
		if v.Type.Kind() == ir.String {
			v.Op = ir.OpConcat
		}
	case ir.OpIndex:
		if kind := v.Args[0].Type.Kind(); kind == ir.Slice || kind == ir.Pointer {
			become(v, ir.OpLoad, b.Emit(ir.OpIndexAddr, u.Pointer(v.Type), v.Args...))
		}
	case ir.OpIndexAddr:
		if v.Of != nil && v.Of.Kind() != ir.Array {
			v.Args[0] = b.Emit(ir.OpLoad, v.Of, v.Args[0])
		}
		v.Of = nil
	case ir.OpLen, ir.OpCap:
		switch t := v.Args[0].Type; t.Kind() {
		case ir.Array:
			becomeInt(u, v, t.Len())
		case ir.Pointer:
			becomeInt(u, v, t.Elem().Len())
		}
	case ir.OpInvoke:
		if v.Of.Kind() != ir.Interface {
			v.Op, v.Aux, v.Of = ir.OpCall, u.MethodFunc(v.Of, v.Method()), nil
		}
	case ir.OpBindMethod:
		if v.Of.Kind() == ir.Interface {
			b.Emit(ir.OpNilCheck, nil, v.Args[0])
		}
		v.Op, v.Aux, v.Of = ir.OpMakeClosure, u.BoundMethodFunc(v.Of, v.Method()), nil
	case ir.OpMethodExpr:
		v.Op, v.Aux, v.Of = ir.OpFuncValue, u.MethodFunc(v.Of, v.Method()), nil
	case ir.OpSizeOf:
		becomeInt(u, v, v.Of.Size())
	case ir.OpAlignOf:
		becomeInt(u, v, int64(v.Of.Align()))
	case ir.OpOffsetOf:
		becomeInt(u, v, v.Of.Offset(int(v.Index)))
	}
}

func resolveConversion(b *ir.Builder, v *ir.Value) {
	x, from, to := v.Args[0], v.Of.Kind(), v.Type.Kind()
	switch {
	case v.Of == v.Type && !to.IsNumeric() || to == ir.Interface && v.Of.Underlying() == v.Type.Underlying():
		v.BecomeCopy(x)
	case to == ir.Interface && from == ir.Interface:
		v.Op = ir.OpChangeInterface
	case to == ir.Interface:
		v.Op = ir.OpMakeInterface
	case from == to && !to.IsFloat() && !to.IsComplex():
		v.BecomeCopy(x)
	case from.IsNumeric() && to.IsNumeric():
		become(v, ir.OpConvertNumber, x)
	case to == ir.String && from.IsInteger():
		become(v, ir.OpRuneToString, x)
	case to == ir.String && v.Of.Elem().Kind() == ir.Uint8:
		become(v, ir.OpBytesToString, x)
	case to == ir.String:
		become(v, ir.OpRunesToString, x)
	case from == ir.String && v.Type.Elem().Kind() == ir.Uint8:
		become(v, ir.OpStringToBytes, x)
	case from == ir.String:
		become(v, ir.OpStringToRunes, x)
	case from == ir.Slice && to == ir.Pointer:
		become(v, ir.OpSliceToArrayPointer, x)
	case from == ir.Slice && v.Type.Len() == 0:
		become(v, ir.OpZero)
	case from == ir.Slice:
		become(v, ir.OpLoad, b.Emit(ir.OpSliceToArrayPointer, b.Unit.Pointer(v.Type), x))
	case isAddress(from) && isAddress(to):
		become(v, ir.OpReinterpret, x)
	default:
		panic("no conversion from " + v.Of.String() + " to " + v.Type.String())
	}
}

func isAddress(kind ir.Kind) bool {
	return kind == ir.Pointer || kind == ir.UnsafePointer || kind == ir.Uintptr
}

// become turns v into an instruction that has only arguments.
func become(v *ir.Value, op ir.Op, args ...*ir.Value) {
	v.Op, v.Index, v.Of, v.Aux = op, 0, nil, nil
	v.Args = append(v.Args[:0], args...)
}

func becomeInt(u *ir.Unit, v *ir.Value, n int64) {
	become(v, ir.OpConst)
	v.Aux = u.IntConstant(n)
}

func becomeBool(u *ir.Unit, v *ir.Value, truth bool) {
	if truth {
		becomeInt(u, v, 1)
	} else {
		becomeInt(u, v, 0)
	}
}
