package middle

import "tsgo/internal/compile/ir"

// Budgets for inlining, in units of about one machine instruction.
const (
	crowdedBudget = 8    // in a function that is already huge: no larger than the call
	plainBudget   = 28   // anywhere
	loopBudget    = 70   // in a loop
	closureBudget = 260  // when an argument is a known function, whose calls may then be inlined too
	literalBudget = 2000 // a literal that has no other use

	crowdedValues = 20000
)

// mayInline reports whether fn is worth optimising before its callers, to learn its
// cost. Leaving out large functions also keeps most recursion from blocking inlining.
func (o *Optimizer) mayInline(fn *ir.Func) bool {
	const never = ir.NoInline | ir.Bodyless | ir.Init | ir.Droppable | ir.UintptrEscapes | ir.UintptrKeepAlive
	if fn.Flags&never != 0 || o.NoInline && fn.Flags&ir.Shared == 0 || o.IsIntrinsic(fn.Symbol()) {
		return false
	}
	if fn.Summary.RawCost == 0 && fn.LoadBody() {
		fn.Summary.RawCost = 1 + rawCost(fn)
	}
	return fn.Summary.RawCost <= 2*largestBudget(fn)
}

// rawCost estimates the cost of a body whose variables are still in memory.
func rawCost(fn *ir.Func) int32 {
	var cost int32
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if v.Op != ir.OpAlloc && v.Op != ir.OpLoad && v.Op != ir.OpStore {
				cost += weight(v)
			}
		}
	}
	return cost
}

// largestBudget returns the most that any call of fn can be given.
func largestBudget(fn *ir.Func) int32 {
	if fn.Flags&ir.Literal != 0 {
		return literalBudget
	}
	for _, param := range fn.Type.Params() {
		if param.Kind() == ir.Function {
			return closureBudget
		}
	}
	return loopBudget
}

// inlineCost returns the Summary.Cost of an optimised function.
func (o *Optimizer) inlineCost(fn *ir.Func) int32 {
	if cost, obstacle := o.bodyCost(fn); obstacle == "" && cost <= largestBudget(fn) {
		return cost
	}
	return 0
}

// bodyCost returns the size of a function, or else what in it rules out inlining.
func (o *Optimizer) bodyCost(fn *ir.Func) (cost int32, obstacle string) {
	cost = 1
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			switch v.Op {
			case ir.OpDefer, ir.OpDeferGroup, ir.OpRunDefers, ir.OpRecover:
				if v.Op != ir.OpDefer || len(v.Args) == 1 {
					return 0, "it uses defer or recover"
				}
			case ir.OpLeak:
				return 0, "it passes a pointer as uintptr"
			case ir.OpCall:
				if o.ReadsCallerFrame(v.Func().Symbol()) {
					return 0, "it reads its caller's frame"
				}
				if o.IsIntrinsic(v.Func().Symbol()) {
					cost++
					continue
				}
			case ir.OpAlloc:
				cost += int32(min(v.Type.Elem().Size()/128, literalBudget)) // the caller's frame grows
			}
			cost += weight(v)
		}
	}
	return cost, ""
}

func weight(v *ir.Value) int32 {
	switch v.Op {
	case ir.OpConst, ir.OpZero, ir.OpParam, ir.OpFreeVar, ir.OpFuncValue, ir.OpGlobalAddr, ir.OpPhi, ir.OpCopy,
		ir.OpFieldAddr, ir.OpField, ir.OpWithField, ir.OpExtract, ir.OpNot, ir.OpReinterpret, ir.OpLen, ir.OpCap,
		ir.OpData, ir.OpConvert, ir.OpConvertNumber, ir.OpJump, ir.OpReturn, ir.OpUnreachable, ir.OpKeepAlive:
		return 0
	case ir.OpIndex, ir.OpIndexAddr, ir.OpAlloc, ir.OpMakeInterface, ir.OpUnbox:
		return 2
	case ir.OpSlice, ir.OpAssert, ir.OpAssertOK, ir.OpPanic, ir.OpDiv, ir.OpRem:
		return 4
	case ir.OpSwitch, ir.OpTypeSwitch:
		return 2 * int32(len(v.Cases().Targets))
	case ir.OpCall, ir.OpCallClosure, ir.OpInvoke, ir.OpAppend, ir.OpAppendSlice, ir.OpSelect:
		return 9 + int32(len(v.Args))
	case ir.OpConcat, ir.OpStringToBytes, ir.OpStringToRunes, ir.OpBytesToString, ir.OpRunesToString,
		ir.OpRuneToString, ir.OpChangeInterface, ir.OpMakeSlice, ir.OpCopySlice, ir.OpClear, ir.OpDecodeRune,
		ir.OpMakeMap, ir.OpMapLookup, ir.OpMapSlot, ir.OpMapDelete, ir.OpMapIterate, ir.OpMapNext, ir.OpMakeChan,
		ir.OpSend, ir.OpReceive, ir.OpClose, ir.OpMakeClosure, ir.OpGo, ir.OpPrint:
		return 4 + int32(len(v.Args))
	}
	return 1
}
