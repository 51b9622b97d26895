package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// instruction lowers a value that is neither a phi nor a terminator.
func (f *function) instruction(v *ir.Value) parts {
	switch v.Op {
	case ir.OpConst:
		return f.constant(v.Type, v.Constant())
	case ir.OpZero:
		return f.zeroValue(f.shape(v.Type))
	case ir.OpParam:
		return f.params[v.Index]
	case ir.OpFreeVar:
		closure := f.closureShape(f.fn)
		return f.load(f.shape(v.Type), f.context, closure.offset(1+int(v.Index)))
	case ir.OpFuncValue:
		return f.parts(f.address(f.funcValue(f.unit.Use(v.Func()))))
	case ir.OpGlobalAddr:
		return f.parts(f.address(f.globalName(v.Global())))
	case ir.OpCopy:
		return f.arg(v, 0)

	case ir.OpAlloc:
		return f.parts(f.variable(v))
	case ir.OpLoad:
		return f.snapshot(v, f.shape(v.Type), f.checked(v.Args[0]))
	case ir.OpStore:
		f.assign(v)
	case ir.OpNilCheck:
		if v.Index == 1 {
			f.Check(ssa.Ne, f.scalar(v, 0), f.null(), f.Symbol("runtime.panicNilWrapper"))
		} else {
			f.checked(v.Args[0])
		}
	case ir.OpFieldAddr:
		return f.parts(f.fieldAddress(v))
	case ir.OpIndexAddr:
		return f.parts(f.indexAddress(v))
	case ir.OpField:
		return f.field(v.Args[0].Type, f.arg(v, 0), int(v.Index))
	case ir.OpWithField:
		result := f.parts(f.arg(v, 0)...)
		copy(f.field(v.Type, result, int(v.Index)), f.arg(v, 1))
		return result
	case ir.OpIndex:
		return f.index(v)
	case ir.OpExtract:
		return f.extract(v)

	case ir.OpMakeInterface:
		return f.makeInterface(v)
	case ir.OpChangeInterface, ir.OpUnbox:
		return f.unbox(v, f.arg(v, 0))
	case ir.OpAssert:
		return f.assert(v)
	case ir.OpAssertOK:
		return f.assertOK(v)

	case ir.OpCall, ir.OpCallClosure, ir.OpInvoke:
		return f.call(v)
	case ir.OpMakeClosure:
		return f.parts(f.makeClosure(v))
	default:
		return f.operator(v)
	}
	return nil
}

// operator lowers arithmetic, comparisons and the conversions of scalars.
func (f *function) operator(v *ir.Value) parts {
	switch v.Op {
	case ir.OpAdd, ir.OpSub, ir.OpMul, ir.OpDiv, ir.OpRem, ir.OpAnd, ir.OpOr, ir.OpXor, ir.OpAndNot:
		return f.arithmetic(v)
	case ir.OpShl, ir.OpShr:
		return f.parts(f.shift(v))
	case ir.OpNeg:
		return f.negate(v)
	case ir.OpComplement:
		return f.parts(f.Unary(ssa.OpNot, f.scalar(v, 0)))
	case ir.OpNot:
		return f.parts(f.Not(f.scalar(v, 0)))
	case ir.OpEq, ir.OpNe:
		return f.parts(f.equality(v))
	case ir.OpLt:
		return f.parts(f.order(ssa.Lt, v))
	case ir.OpLe:
		return f.parts(f.order(ssa.Le, v))
	case ir.OpMin, ir.OpMax:
		return f.extreme(v)
	case ir.OpIsNil:
		return f.parts(f.Cmp(ssa.Eq, f.scalar(v, 0), f.null()))
	case ir.OpComplex:
		return f.parts(f.scalar(v, 0), f.scalar(v, 1))
	case ir.OpReal:
		return f.arg(v, 0)[:1]
	case ir.OpImag:
		return f.arg(v, 0)[1:]
	case ir.OpConvertNumber:
		return f.convertNumber(v)
	case ir.OpReinterpret:
		return f.parts(f.reinterpret(v))
	}
	return f.builtin(v)
}

// builtin lowers the operations on strings, slices, maps and channels.
func (f *function) builtin(v *ir.Value) parts {
	switch v.Op {
	case ir.OpLen, ir.OpCap:
		return f.parts(f.length(v))
	case ir.OpData:
		return f.arg(v, 0)[:1]
	case ir.OpSlice:
		return f.slice(v)
	case ir.OpMakeSlice:
		return f.makeSlice(v)
	case ir.OpAppend:
		return f.appendElements(v)
	case ir.OpAppendSlice:
		return f.appendSlice(v)
	case ir.OpCopySlice:
		return f.parts(f.copySlice(v))
	case ir.OpClear:
		f.clearAll(v)
	case ir.OpSliceToArrayPointer:
		f.checkBounds(ssa.LeU, f.Const(word, v.Type.Elem().Len()), f.arg(v, 0)[1], boundsConversion)
		return f.arg(v, 0)[:1]
	case ir.OpUnsafeSlice, ir.OpUnsafeString:
		return f.unsafeSlice(v)
	case ir.OpUnsafeAdd:
		return f.parts(f.advance(f.scalar(v, 0), f.integer(v, 1)))

	case ir.OpConcat:
		return f.concat(v)
	case ir.OpStringToBytes, ir.OpStringToRunes, ir.OpBytesToString, ir.OpRunesToString, ir.OpRuneToString:
		return f.convertString(v)
	case ir.OpDecodeRune:
		return f.decodeRune(f.arg(v, 0), f.scalar(v, 1))

	case ir.OpMakeMap:
		return f.parts(f.makeMap(v))
	case ir.OpMapLookup:
		return f.mapLookup(v)
	case ir.OpMapSlot:
		call := f.mapOperation(v, &mapAssign)
		f.NonNil(call)
		return f.parts(f.Result(call, ssa.Ptr))
	case ir.OpMapDelete:
		f.mapOperation(v, &mapDelete)
	case ir.OpMapIterate:
		return f.parts(f.mapIterate(v))
	case ir.OpMapNext:
		return f.mapNext(f.scalar(v, 0))

	case ir.OpMakeChan:
		return f.parts(f.runForPointer("runtime.makeChan", f.layoutAddress(f.shape(v.Type.Elem())), f.integer(v, 0)))
	case ir.OpSend:
		f.run("runtime.chanSend", f.scalar(v, 0), f.inMemory(f.shape(v.Args[0].Type.Elem()), f.arg(v, 1)))
	case ir.OpReceive:
		return f.receive(v)
	case ir.OpClose:
		f.run("runtime.chanClose", f.scalar(v, 0))
	case ir.OpSelect:
		return f.selectCases(v)
	default:
		return f.statement(v)
	}
	return nil
}

// statement lowers go, defer, recover, print and the like.
func (f *function) statement(v *ir.Value) parts {
	switch v.Op {
	case ir.OpGo:
		f.run("runtime.newGoroutine", f.scalar(v, 0))
	case ir.OpDefer:
		f.deferCall(v)
	case ir.OpDeferGroup:
		return f.parts(f.runFor(ssa.Ptr, "runtime.deferList"))
	case ir.OpRunDefers:
		f.run("runtime.deferReturn")
	case ir.OpPopDefer:
		f.popDefer()
	case ir.OpRecover:
		return f.runForValue(v.Type, "runtime.gorecover")
	case ir.OpPrint:
		f.print(v)
	case ir.OpKeepAlive:
		for _, part := range f.arg(v, 0) {
			if v.Index == ir.KeepWhole || f.TypeOf(part) == ssa.Ptr {
				f.KeepAlive(part)
			}
		}
	default:
		panic("lower: unexpected operation " + v.Op.String())
	}
	return nil
}

func (f *function) constant(t *ir.Type, c *ir.Constant) parts {
	kind := t.Kind()
	if kind == ir.String {
		if c.String == "" {
			return f.parts(f.null(), f.number(0))
		}
		return f.parts(f.address(f.stringData(c.String)), f.number(int32(len(c.String))))
	}
	typ := f.shape(t).leaves[0].typ
	switch {
	case kind.IsFloat():
		return f.parts(f.Float(typ, c.Real))
	case kind.IsComplex():
		return f.parts(f.Float(typ, c.Real), f.Float(typ, c.Imag))
	}
	return f.parts(f.Const(typ, c.Int))
}

func (f *function) zeroValue(s *shape) parts {
	if !s.small {
		return f.parts(0)
	}
	result := f.newParts(len(s.leaves))
	for i, leaf := range s.leaves {
		result[i] = f.Int(leaf.typ, 0)
	}
	return result
}

func (f *function) extract(v *ir.Value) parts {
	types, start := v.Args[0].Type.Results(), 0
	for _, t := range types[:v.Index] {
		start += f.shape(t).width()
	}
	return f.arg(v, 0)[start : start+f.shape(types[v.Index]).width()]
}

func (f *function) keepAlive(x parts) {
	for _, part := range x {
		if f.TypeOf(part) == ssa.Ptr {
			f.KeepAlive(part)
		}
	}
}

func (f *function) print(v *ir.Value) {
	f.run("runtime.printLock")
	for i, operand := range v.Args {
		if i > 0 && v.Index == 1 {
			f.run("runtime.printSpace")
		}
		switch kind := operand.Type.Kind(); {
		case kind.IsSigned():
			f.run("runtime.printInt", f.integer(v, i))
		case kind.IsInteger():
			f.run("runtime.printUint", f.integer(v, i))
		case printers[kind] != "":
			f.run(printers[kind], f.arg(v, i)...)
		default:
			f.Errors = append(f.Errors, Error{v.Pos, "illegal types for operand: print\n\t" + operand.Type.String()})
		}
	}
	if v.Index == 1 {
		f.run("runtime.printNewline")
	}
	f.run("runtime.printUnlock")
}

var printers = [ir.UnsafePointer + 1]string{
	ir.Bool: "runtime.printBool", ir.String: "runtime.printString",
	ir.Float32: "runtime.printFloat32", ir.Float64: "runtime.printFloat64",
	ir.Complex64: "runtime.printComplex64", ir.Complex128: "runtime.printComplex128",
	ir.Slice: "runtime.printSlice", ir.Interface: "runtime.printInterface",
	ir.Pointer: "runtime.printPointer", ir.UnsafePointer: "runtime.printPointer", ir.Function: "runtime.printPointer",
	ir.Map: "runtime.printPointer", ir.Chan: "runtime.printPointer",
}
