package middle

import (
	"slices"

	"tsgo/internal/compile/ir"
)

type inliner struct {
	ir.Builder
	*Optimizer
	loops ir.Loops
	uses  []int32 // by value ID, counted when first needed
}

// inlineCalls replaces the calls that are worth it by their callees' bodies.
func inlineCalls(o *Optimizer, fn *ir.Func) bool {
	in := &inliner{Builder: ir.Builder{Unit: o.unit, Func: fn}, Optimizer: o}
	var chosen []*ir.Value
	var blocks []*ir.Block
	for _, block := range fn.Blocks {
		before := len(chosen)
		for _, v := range block.Values {
			if callee := knownCallee(v); callee != nil && in.choose(v, callee, block) {
				chosen = append(chosen, v)
			}
		}
		if len(chosen) > before {
			blocks = append(blocks, block)
		}
	}
	if len(chosen) == 0 {
		return false
	}
	for _, block := range blocks {
		chosen = in.expandBlock(block, chosen)
	}
	connectResults(fn)
	mergeBlocks(fn)
	fn.Tidy()
	return true
}

func knownCallee(v *ir.Value) *ir.Func {
	switch {
	case v.Op == ir.OpCall:
		return v.Func()
	case v.Op == ir.OpCallClosure && v.Args[0].Op == ir.OpMakeClosure:
		return v.Args[0].Func()
	}
	return nil
}

func (in *inliner) choose(call *ir.Value, callee *ir.Func, block *ir.Block) bool {
	caller := in.Builder.Func
	if in.NoInline && caller.Flags&ir.Shared == 0 || call.Flags&ir.KeptApart != 0 {
		return false
	}
	// The runtime tells by a program counter whether it may stop a goroutine there.
	if callee.Package.Path == "runtime" && caller.Package.Path != "runtime" {
		return false
	}
	if in.unit.Defines(callee) {
		if !in.mayInline(callee) {
			return false
		}
		in.optimise(callee)
		in.cycles.Link(callee)
	}
	cost := callee.Summary.Cost
	if cost == 0 || cost > crowdedBudget && cost > in.budget(call, callee, block) {
		call.Flags |= ir.Weighed
		return false
	}
	in.noteInlinedCall(caller, callee, call)
	return callee.LoadBody()
}

func (in *inliner) budget(call *ir.Value, callee *ir.Func, block *ir.Block) int32 {
	caller := in.Builder.Func
	switch {
	case caller.NumValues > crowdedValues || block.Terminator().Op == ir.OpPanic:
		return crowdedBudget
	case call.Flags&ir.Deferred != 0:
		return plainBudget
	case call.Op == ir.OpCallClosure && in.useCount(call.Args[0]) == 1:
		return literalBudget
	case call.Op == ir.OpCallClosure || callee.Flags&ir.Literal != 0 || passesKnownFunction(call):
		return closureBudget
	case call.Flags&ir.Weighed == 0 && in.isInLoop(block):
		return loopBudget
	}
	return plainBudget
}

func passesKnownFunction(call *ir.Value) bool {
	return slices.ContainsFunc(call.Args, func(arg *ir.Value) bool {
		return arg.Op == ir.OpMakeClosure || arg.Op == ir.OpFuncValue
	})
}

func (in *inliner) isInLoop(block *ir.Block) bool {
	caller := in.Builder.Func
	if in.loops.Header == nil {
		in.loops = caller.FindLoops()
	}
	return in.loops.Header[block.ID] != 0 || caller.Flags&ir.RangeBody != 0
}

func (in *inliner) useCount(v *ir.Value) int32 {
	if caller := in.Builder.Func; in.uses == nil {
		in.uses = make([]int32, caller.NumValues)
		for _, block := range caller.Blocks {
			for _, user := range block.Values {
				for _, arg := range user.Args {
					in.uses[arg.ID]++
				}
			}
		}
	}
	return in.uses[v.ID]
}

// expandBlock inlines the leading calls of chosen that are in block, and returns the others.
func (in *inliner) expandBlock(block *ir.Block, chosen []*ir.Value) []*ir.Value {
	values, exits := block.Values, &ir.Block{}
	exits.TakeSuccessors(block)
	in.Block, block.Values = block, nil
	for _, v := range values {
		if len(chosen) > 0 && v == chosen[0] {
			chosen = chosen[1:]
			in.expand(v)
		} else {
			in.Block.Values = append(in.Block.Values, v)
		}
	}
	in.Block.TakeSuccessors(exits)
	return chosen
}

// expand emits the body of a call, and turns the call into a copy of all its results.
func (in *inliner) expand(call *ir.Value) {
	caller, callee := in.Builder.Func, knownCallee(call)
	args := call.Args
	var bindings []*ir.Value
	if call.Op == ir.OpCallClosure {
		bindings, args = args[0].Args, args[1:]
	}
	caller.Inlines = append(caller.Inlines, ir.Inline{Callee: callee, Call: call.Pos})
	site := int32(len(caller.Inlines))
	for _, nested := range callee.Inlines {
		nested.Call.Inline += site
		caller.Inlines = append(caller.Inlines, nested)
	}
	body := in.unit.CopyBlocks(caller, callee, func(v *ir.Value) {
		v.Pos.Inline += site
		if v.Flags&ir.Watched != 0 {
			v.Flags &^= ir.Watched | ir.Pinned
		}
		switch v.Op {
		case ir.OpParam:
			v.BecomeCopy(args[v.Index])
		case ir.OpFreeVar:
			v.BecomeCopy(bindings[v.Index])
		}
	})
	var returns []*ir.Block
	for _, block := range body {
		if block.Terminator().Op == ir.OpReturn {
			returns = append(returns, block)
		}
	}
	in.Pos = call.Pos
	results := in.joinResults(body[0], returns, callee.Type.Results())
	call.Op, call.Aux, call.Args = ir.OpCopy, nil, results
}

// joinResults jumps to an inlined body, leads its returns to a new current block, and yields the results there.
func (in *inliner) joinResults(entry *ir.Block, returns []*ir.Block, types []*ir.Type) []*ir.Value {
	results := make([]*ir.Value, len(types))
	for i, t := range types {
		if len(returns) != 1 && !t.IsSmall() {
			results[i] = in.Alloc(t) // too large for a phi
		}
	}
	in.Jump(entry)
	after := in.NewBlock()
	returned := make([][]*ir.Value, len(types))
	for _, block := range returns {
		operands := block.Terminator().Args
		in.Block, block.Values = block, block.Values[:len(block.Values)-1]
		for i, operand := range operands {
			returned[i] = append(returned[i], operand)
			if results[i] != nil {
				in.Store(types[i], results[i], operand)
			}
		}
		in.Jump(after)
	}
	in.Block = after
	for i, t := range types {
		if len(returns) == 1 {
			results[i] = returned[i][0]
		} else if t.IsSmall() {
			results[i] = in.Emit(ir.OpPhi, t, returned[i]...)
		}
	}
	for i, t := range types {
		if len(returns) != 1 && !t.IsSmall() {
			results[i] = in.Emit(ir.OpLoad, t, results[i])
		}
	}
	return results
}

// connectResults replaces each Extract of an inlined call by that result.
func connectResults(fn *ir.Func) {
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if v.Op == ir.OpExtract && v.Args[0].Op == ir.OpCopy {
				v.BecomeCopy(v.Args[0].Args[v.Index])
			}
		}
	}
}
