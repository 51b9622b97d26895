package middle

import "tsgo/internal/compile/ir"

// These bound the code that a function spends on calling what it has deferred.
const (
	fewDirectCalls      = 4   // so many are always made
	valuesPerDirectCall = 32  // a larger function may have more
	inlinedCallsBudget  = 200 // for their number times the function's size: beyond it, inlining them gains too little
)

// A pendingCall is a Defer that has run, on top of the earlier ones.
type pendingCall struct {
	deferral *ir.Value
	earlier  *pendingCall
	count    int
}

// callDeferredDirectly replaces a RunDefers by the calls themselves, if all paths to it defer the same ones.
// Their records are still linked until each call starts, so panics find them as ever.
func callDeferredDirectly(o *Optimizer, fn *ir.Func) bool {
	if fn.Recover == nil || o.NoInline && fn.Flags&ir.Shared == 0 {
		return false
	}
	pending := pendingAtExits(fn)
	calls := 0
	for _, latest := range pending {
		if latest != nil {
			calls += latest.count
		}
	}
	changed, flags := false, ir.Deferred
	if calls > inlinedCallsBudget/int(fn.NumValues) {
		flags |= ir.KeptApart
	}
	b := ir.Builder{Unit: o.unit, Func: fn}
	for _, block := range fn.Blocks {
		latest := pending[block.ID]
		if latest == nil || latest.count > 0 && calls > fewDirectCalls+int(fn.NumValues)/valuesPerDirectCall {
			continue
		}
		values := block.Values
		b.Block, block.Values, changed = block, nil, true
		for _, v := range values {
			if v.Op != ir.OpRunDefers {
				block.Values = append(block.Values, v)
				continue
			}
			b.Pos = v.Pos
			for call := latest; call.count > 0; call = call.earlier {
				deferred := call.deferral.Args[0]
				b.Emit(ir.OpPopDefer, nil)
				b.Emit(ir.OpCallClosure, nil, deferred).Flags |= flags
			}
		}
	}
	return changed
}

// pendingAtExits returns, by block, what its RunDefers has to call. That is nil if it has none, or if it depends on the path.
func pendingAtExits(fn *ir.Func) []*pendingCall {
	atEnd, atExit := make([]*pendingCall, len(fn.Blocks)), make([]*pendingCall, len(fn.Blocks))
	atStart := make([]*pendingCall, len(fn.Blocks))
	for _, block := range fn.Blocks {
		var latest *pendingCall
		if block.ID == 0 {
			latest = &pendingCall{}
		}
		// Blocks are in reverse postorder. Edges that lead back are checked afterwards.
		first := true
		for _, pred := range block.Preds {
			if pred.ID < block.ID && first {
				latest, first = atEnd[pred.ID], false
			} else if pred.ID < block.ID && atEnd[pred.ID] != latest {
				latest = nil
			}
		}
		atStart[block.ID] = latest
		for _, v := range block.Values {
			switch {
			case v.Op == ir.OpDeferGroup:
				return make([]*pendingCall, len(fn.Blocks))
			case v.Op == ir.OpDefer && latest != nil:
				latest = &pendingCall{v, latest, latest.count + 1}
			case v.Op == ir.OpRunDefers:
				atExit[block.ID] = latest
			}
		}
		atEnd[block.ID] = latest
	}
	for _, block := range fn.Blocks {
		for _, pred := range block.Preds {
			if pred.ID >= block.ID && atEnd[pred.ID] != atStart[block.ID] {
				return make([]*pendingCall, len(fn.Blocks))
			}
		}
	}
	return atExit
}
