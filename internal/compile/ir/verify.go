package ir

import (
	"fmt"
	"slices"
)

// Verify checks a tidy function: that edges match, blocks end in their one
// terminator, definitions dominate uses, and operands fit their instruction.
func (fn *Func) Verify() error {
	home := make([]*Block, fn.NumValues)
	dominator := fn.Dominators()
	for i, block := range fn.Blocks {
		if problem := block.shapeProblem(i); problem != "" {
			return fmt.Errorf("%s: %s: %s", fn.Symbol(), block, problem)
		}
		for _, v := range block.Values {
			if v.Op != OpPhi {
				for _, arg := range v.Args {
					if arg == nil || !dominates(dominator, home[arg.ID], block) || block == fn.Recover && home[arg.ID] != block && arg.Flags&Pinned == 0 {
						return fmt.Errorf("%s: %s: %s is not available", fn.Symbol(), v.Describe(), arg)
					}
				}
			}
			home[v.ID] = block
			if problem := fn.operandProblem(v); problem != "" {
				return fmt.Errorf("%s: %s: %s", fn.Symbol(), v.Describe(), problem)
			}
		}
	}
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			for i, arg := range v.Args {
				if v.Op == OpPhi && !dominates(dominator, home[arg.ID], block.Preds[i]) {
					return fmt.Errorf("%s: %s: %s is not available", fn.Symbol(), v.Describe(), arg)
				}
			}
		}
	}
	return nil
}

func dominates(dominator []int32, a, b *Block) bool {
	return a != nil && commonDominator(dominator, a.ID, b.ID) == a.ID
}

func (b *Block) shapeProblem(position int) string {
	if int(b.ID) != position || position == 0 && len(b.Preds) > 0 {
		return "out of place"
	}
	if len(b.Values) == 0 || !b.Terminator().Op.IsTerminator() {
		return "no terminator"
	}
	for i, v := range b.Values {
		switch {
		case v.Op.IsTerminator() && i != len(b.Values)-1:
			return "terminator in the middle"
		case v.Op == OpPhi && (len(v.Args) != len(b.Preds) || i > 0 && b.Values[i-1].Op != OpPhi):
			return "malformed phi " + v.String()
		case (v.Op == OpParam || v.Op == OpFreeVar || v.Flags&Pinned != 0) && position != 0:
			return v.String() + " belongs in the entry block"
		}
	}
	for i, next := range b.Succs {
		if !slices.Contains(next.Preds, b) || slices.Contains(b.Succs[:i], next) {
			return "bad edge to " + next.String()
		}
	}
	for _, pred := range b.Preds {
		if !slices.Contains(pred.Succs, b) {
			return "bad edge from " + pred.String()
		}
	}
	wanted := 0
	switch b.Terminator().Op {
	case OpJump:
		wanted = 1
	case OpIf:
		wanted = 2
	case OpSwitch, OpTypeSwitch:
		wanted = max(1, len(b.Succs))
	}
	if len(b.Succs) != wanted {
		return "wrong number of successors"
	}
	return ""
}

func (fn *Func) operandProblem(v *Value) string {
	for _, arg := range v.Args {
		if arg.Type == nil || (arg.Type.kind == Tuple) != (v.Op == OpExtract) {
			return arg.String() + " is not a usable value"
		}
	}
	if fn.TypeParams > 0 {
		return "" // types are checked in each instance
	}
	if v.Type != nil && v.Type.generic || v.Of != nil && v.Of.generic {
		return "generic type"
	}
	fits := true
	switch v.Op {
	case OpParam:
		fits = alike(v.Type, fn.Type.Params()[v.Index])
	case OpFreeVar:
		fits = alike(v.Type, fn.FreeVars[v.Index])
	case OpPhi:
		fits = v.Type.IsSmall() && allAlike(v.Args, slices.Repeat([]*Type{v.Type}, len(v.Args)))
	case OpLoad:
		fits = v.Args[0].Type.Kind() == Pointer && alike(v.Type, v.Args[0].Type.Elem())
	case OpStore:
		fits = v.Args[0].Type.Kind() == Pointer && alike(v.Of, v.Args[0].Type.Elem()) && alike(v.Of, v.Args[1].Type)
	case OpFieldAddr:
		fits = alike(v.Type.Elem(), v.Args[0].Type.Elem().Fields()[v.Index].Type)
	case OpField:
		fits = alike(v.Type, v.Args[0].Type.Fields()[v.Index].Type)
	case OpExtract:
		fits = alike(v.Type, v.Args[0].Type.Results()[v.Index])
	case OpAdd, OpSub, OpMul, OpDiv, OpRem, OpAnd, OpOr, OpXor, OpAndNot, OpMin, OpMax:
		fits = allAlike(v.Args, []*Type{v.Type, v.Type})
	case OpEq, OpNe:
		fits = allAlike(v.Args, []*Type{v.Of, v.Of})
	case OpLt, OpLe:
		fits = alike(v.Args[0].Type, v.Args[1].Type)
	case OpConvert, OpMakeInterface, OpChangeInterface, OpAssert, OpAssertOK, OpUnbox, OpTypeSwitch, OpInvoke, OpBindMethod:
		fits = alike(v.Of, v.Args[0].Type)
	case OpCall:
		fits = v.Func().TypeParams == 0 && allAlike(v.Args, v.Func().Type.Params())
	case OpCallClosure:
		fits = allAlike(v.Args[1:], v.Args[0].Type.Params())
	case OpMakeClosure, OpFuncValue:
		fits = v.Func().TypeParams == 0 && allAlike(v.Args, v.Func().FreeVars)
	case OpIf:
		fits = v.Args[0].Type.Kind() == Bool
	case OpReturn:
		fits = allAlike(v.Args, fn.Type.Results())
	}
	if !fits {
		return "operands do not fit"
	}
	return ""
}

func allAlike(values []*Value, types []*Type) bool {
	return slices.EqualFunc(values, types, func(v *Value, t *Type) bool { return alike(v.Type, t) })
}

// alike reports whether two types have the same representation, as far as is cheap to tell.
func alike(a, b *Type) bool {
	switch {
	case a == b:
		return true
	case a == nil || b == nil || a.Kind() != b.Kind():
		return false
	case a.Kind() == Interface:
		return a.Underlying() == b.Underlying()
	}
	return a.Size() == b.Size()
}
