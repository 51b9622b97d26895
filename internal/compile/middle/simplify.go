package middle

import "tsgo/internal/compile/ir"

// simplify folds what inlining and escape analysis gain from: fields, known
// closures and dynamic types, and constant branches. Arithmetic is left to the back end.
func simplify(o *Optimizer, fn *ir.Func) bool {
	for again := true; again; {
		again = false
		for _, block := range fn.Blocks {
			for _, v := range block.Values {
				for i, arg := range v.Args {
					v.Args[i] = arg.Source()
				}
				again = simplifyValue(o.unit, v) && isLoopHeader(block) || again
			}
			again = foldBranch(block) || again
		}
		mergeBlocks(fn)
		fn.Tidy()
	}
	dropDeadValues(fn)
	return true
}

func isLoopHeader(block *ir.Block) bool {
	for _, pred := range block.Preds {
		if pred.ID >= block.ID {
			return true
		}
	}
	return false
}

// simplifyValue reports whether it removed a phi, which earlier phis may use.
func simplifyValue(u *ir.Unit, v *ir.Value) bool {
	switch v.Op {
	case ir.OpPhi:
		return dropNeedlessPhi(v)
	case ir.OpField:
		foldField(v)
	case ir.OpNot:
		if n, known := integer(v.Args[0]); known {
			becomeBool(u, v, n == 0)
		}
	case ir.OpEq, ir.OpNe, ir.OpLt, ir.OpLe:
		foldComparison(u, v)
	case ir.OpIsNil:
		if x := v.Args[0]; x.Op == ir.OpZero || isNeverNil(x) {
			becomeBool(u, v, x.Op == ir.OpZero)
		}
	case ir.OpNilCheck:
		if isNeverNil(v.Args[0]) {
			v.BecomeCopy(v.Args[0])
		}
	case ir.OpLen:
		if x := v.Args[0]; x.Op == ir.OpConst {
			becomeInt(u, v, int64(len(x.Constant().String)))
		}
	case ir.OpCallClosure:
		if callee := v.Args[0]; callee.Op == ir.OpFuncValue {
			v.Op, v.Aux, v.Args = ir.OpCall, callee.Func(), v.Args[1:]
		}
	case ir.OpInvoke, ir.OpChangeInterface, ir.OpAssert, ir.OpUnbox:
		if v.Args[0].Op == ir.OpMakeInterface {
			useDynamicType(u, v, v.Args[0])
		}
	case ir.OpExtract:
		if test := v.Args[0]; test.Op == ir.OpAssertOK && test.Args[0].Op == ir.OpMakeInterface {
			foldAssertion(u, v, test)
		}
	}
	return false
}

func dropNeedlessPhi(phi *ir.Value) bool {
	var only *ir.Value
	for _, arg := range phi.Args {
		if arg != phi && arg != only {
			if only != nil {
				return false
			}
			only = arg
		}
	}
	if only != nil {
		phi.BecomeCopy(only)
	}
	return only != nil
}

func foldField(v *ir.Value) {
	whole := v.Args[0]
	for whole.Op == ir.OpWithField && whole.Index != v.Index {
		whole = whole.Args[0].Source()
	}
	switch whole.Op {
	case ir.OpWithField:
		v.BecomeCopy(whole.Args[1])
	case ir.OpZero:
		become(v, ir.OpZero)
	default:
		v.Args[0] = whole
	}
}

// integer returns the value of an integer or boolean constant.
func integer(v *ir.Value) (n int64, known bool) {
	if v.Op != ir.OpConst && v.Op != ir.OpZero || v.Type.Kind() > ir.Uintptr {
		return 0, false
	}
	if v.Op == ir.OpZero {
		return 0, true
	}
	return v.Constant().Int, true
}

func foldComparison(u *ir.Unit, v *ir.Value) {
	if x := v.Args[0]; x == v.Args[1] && x.Type.Kind() == ir.String { // generic code tests for NaN so
		becomeBool(u, v, v.Op == ir.OpEq || v.Op == ir.OpLe)
		return
	}
	y, known := integer(v.Args[1])
	if !known {
		return
	}
	x, known := integer(v.Args[0])
	if !known {
		return
	}
	less := x < y
	if !v.Args[0].Type.Kind().IsSigned() {
		less = uint64(x) < uint64(y)
	}
	switch v.Op {
	case ir.OpEq, ir.OpNe:
		becomeBool(u, v, x == y == (v.Op == ir.OpEq))
	default:
		becomeBool(u, v, less || x == y && v.Op == ir.OpLe)
	}
}

func isNeverNil(v *ir.Value) bool {
	switch v.Op {
	case ir.OpAlloc, ir.OpGlobalAddr, ir.OpFieldAddr, ir.OpIndexAddr, ir.OpMakeClosure, ir.OpFuncValue, ir.OpMakeInterface:
		return true
	}
	return false
}

// matches reports whether a value of a concrete type passes a type assertion.
func matches(dynamic, wanted *ir.Type) bool {
	return dynamic == wanted || wanted != nil && wanted.Kind() == ir.Interface && dynamic.Implements(wanted)
}

// useDynamicType simplifies a use of an interface that box made.
func useDynamicType(u *ir.Unit, v, box *ir.Value) {
	switch {
	case v.Op == ir.OpInvoke:
		v.Op, v.Aux, v.Of, v.Args[0] = ir.OpCall, u.MethodFunc(box.Of, v.Method()), nil, box.Args[0]
	case matches(box.Of, v.Type):
		becomeContent(v, box)
	case v.Op == ir.OpUnbox:
		become(v, ir.OpZero) // in a case that cannot be taken
	}
}

func becomeContent(v, box *ir.Value) {
	if v.Type.Kind() != ir.Interface {
		v.BecomeCopy(box.Args[0])
		return
	}
	become(v, ir.OpMakeInterface, box.Args[0])
	v.Of = box.Of
}

func foldAssertion(u *ir.Unit, extract, test *ir.Value) {
	box := test.Args[0]
	switch passes := matches(box.Of, test.Type.Results()[0]); {
	case extract.Index == 1:
		becomeBool(u, extract, passes)
	case passes:
		becomeContent(extract, box)
	default:
		become(extract, ir.OpZero)
	}
}

// foldBranch reports whether it found which way a block's branch goes.
func foldBranch(block *ir.Block) bool {
	branch := block.Terminator()
	taken := len(block.Succs) - 1
	switch branch.Op {
	case ir.OpIf, ir.OpSwitch:
		n, known := integer(branch.Args[0])
		if !known {
			return false
		}
		if branch.Op == ir.OpIf {
			taken = 1 - int(n)
			break
		}
		for i, c := range branch.Cases().Values {
			if c.Int == n {
				taken = int(branch.Cases().Targets[i])
				break
			}
		}
	case ir.OpTypeSwitch:
		if branch.Args[0].Op != ir.OpMakeInterface {
			return false
		}
		for i, t := range branch.Cases().Types {
			if matches(branch.Args[0].Of, t) {
				taken = int(branch.Cases().Targets[i])
				break
			}
		}
	default:
		return false
	}
	block.KeepSuccessor(taken)
	return true
}

// mergeBlocks joins each block to the only one that jumps to it.
func mergeBlocks(fn *ir.Func) {
	for _, block := range fn.Blocks {
		for len(block.Succs) == 1 && block.Terminator().Op == ir.OpJump {
			next := block.Succs[0]
			if len(next.Preds) != 1 || next == block {
				break
			}
			for _, v := range next.Values {
				if v.Op == ir.OpPhi {
					dropNeedlessPhi(v)
				}
			}
			block.Values = append(block.Values[:len(block.Values)-1], next.Values...)
			block.TakeSuccessors(next)
			next.Values, next.Preds = nil, nil
		}
	}
}

// dropDeadValues removes what has no effect and no use.
func dropDeadValues(fn *ir.Func) {
	live := make([]bool, fn.NumValues)
	var work []*ir.Value
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if live[v.ID] || isPure(v) {
				continue
			}
			live[v.ID] = true
			for work = append(work, v); len(work) > 0; {
				user := work[len(work)-1]
				work = work[:len(work)-1]
				for _, arg := range user.Args {
					if !live[arg.ID] {
						live[arg.ID] = true
						work = append(work, arg)
					}
				}
			}
		}
	}
	for _, block := range fn.Blocks {
		kept := 0
		for _, v := range block.Values {
			if live[v.ID] {
				block.Values[kept] = v
				kept++
			}
		}
		block.Values = block.Values[:kept]
	}
}

// isPure reports whether v can neither panic nor change anything.
func isPure(v *ir.Value) bool {
	switch v.Op {
	case ir.OpConst, ir.OpZero, ir.OpParam, ir.OpFreeVar, ir.OpFuncValue, ir.OpGlobalAddr, ir.OpPhi, ir.OpAlloc,
		ir.OpField, ir.OpWithField, ir.OpExtract, ir.OpAdd, ir.OpSub, ir.OpMul, ir.OpAnd, ir.OpOr, ir.OpXor,
		ir.OpAndNot, ir.OpNeg, ir.OpComplement, ir.OpNot, ir.OpLt, ir.OpLe, ir.OpMin, ir.OpMax, ir.OpIsNil,
		ir.OpConcat, ir.OpComplex, ir.OpReal, ir.OpImag, ir.OpConvertNumber, ir.OpReinterpret,
		ir.OpStringToBytes, ir.OpStringToRunes, ir.OpBytesToString, ir.OpRunesToString, ir.OpRuneToString,
		ir.OpMakeInterface, ir.OpChangeInterface, ir.OpAssertOK, ir.OpUnbox, ir.OpLen, ir.OpCap, ir.OpData,
		ir.OpUnsafeAdd, ir.OpDecodeRune, ir.OpMakeClosure:
		return true
	case ir.OpLoad, ir.OpFieldAddr:
		return isNeverNil(v.Args[0])
	case ir.OpIndexAddr:
		index, known := integer(v.Args[1])
		return known && isNeverNil(v.Args[0]) && index >= 0 && index < v.Args[0].Type.Elem().Len()
	case ir.OpEq, ir.OpNe:
		kind := v.Args[0].Type.Kind()
		return kind != ir.Interface && kind != ir.Struct && kind != ir.Array
	}
	return false
}
