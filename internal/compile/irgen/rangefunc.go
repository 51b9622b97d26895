package irgen

import (
	"go/token"
	"slices"

	"tsgo/internal/compile/ir"
)

// The states of a range over a function, as runtime.panicRangeState knows them.
const (
	rangeStopped   = iota // the body has returned false
	rangeReady            // the body may be called
	rangeInBody           // the body is running, or has panicked
	rangeExhausted        // the iterator has returned
	rangeSwallowed        // the iterator has recovered from a panic of the body; never stored
)

// A rangeFunc connects the body of a range over a function, which is a closure, to the function around it.
type rangeFunc struct {
	state *local
	done  *target   // just after the loop
	exits []*target // the other places that the body branches to
	exit  *local    // 0, or 1 + the index of the exit taken
}

func (f *function) rangeFunction(loop *rangeLoop) {
	iterator, yield := f.evaluate(loop.X), loop.shape.Params()[0]
	f.at(loop.For)
	link := &rangeFunc{state: f.counter(rangeReady), done: f.breakTo}
	body := f.nested("-range", &f.source.rangeBodies, yield.Underlying(), ir.RangeBody, loop.For)
	body.source, body.loop, body.breakTo = f.source, link, f.breakTo
	body.translateRangeBody(loop)
	f.deferGroup = nil

	f.Emit(ir.OpCallClosure, nil, iterator, f.convert(f.closure(body), yield))
	f.at(loop.Body.Rbrace)
	f.checkState(f.compareCounter(token.NEQ, f.load(link.state.ref), rangeInBody), f.Int(f.intType(), rangeSwallowed))
	f.setCounter(link.state, rangeExhausted)
	for i, exit := range link.exits {
		taken, next := f.NewBlock(), f.NewBlock()
		f.If(f.compareCounter(token.EQL, f.load(link.exit.ref), i+1), taken, next)
		f.Block = taken
		f.goTo(exit)
		f.Block = next
	}
}

func (f *function) translateRangeBody(loop *rangeLoop) {
	var params [2]*ir.Value
	for i, t := range f.Func.Type.Params() {
		params[i] = f.addToPrologue(ir.OpParam, t, i)
	}
	state := f.load(f.reach(f.loop.state))
	f.setCounter(f.loop.state, rangeInBody)
	f.checkState(f.compareCounter(token.EQL, state, rangeReady), state)
	f.iterate(loop, params[0], params[1])
	f.returnToIterator(rangeReady)
	f.finish()
}

// leaveRangeBody branches to a target outside the body.
func (f *function) leaveRangeBody(to *target) {
	if link := f.loop; to != link.done {
		if link.exit == nil {
			link.exit = f.parent.counter(0) // the parent is still just before the loop
		}
		if !slices.Contains(link.exits, to) {
			link.exits = append(link.exits, to)
		}
		f.setCounter(link.exit, slices.Index(link.exits, to)+1)
	}
	f.returnToIterator(rangeStopped)
}

func (f *function) returnToIterator(state int) {
	f.setCounter(f.loop.state, state)
	f.Return(f.convert(f.Bool(state == rangeReady), f.Func.Type.Results()[0]))
}

// checkState panics about a misbehaving iterator unless a condition holds.
func (f *function) checkState(fine, state *ir.Value) {
	failure, next := f.NewBlock(), f.NewBlock()
	f.If(fine, next, failure)
	f.Block = failure
	f.Call(f.runtimeFunc("panicRangeState", f.intType()), state)
	f.unreachable()
	f.Block = next
}

// counter declares an int variable that nested functions can assign.
func (f *function) counter(initial int) *local {
	return &local{ref: f.temporary(f.Int(f.intType(), int64(initial))), owner: f, usage: assigned}
}

func (f *function) setCounter(l *local, n int) { f.store(f.reach(l), f.Int(f.intType(), int64(n))) }

func (f *function) compareCounter(op token.Token, x *ir.Value, n int) *ir.Value {
	return f.compare(op, x, f.Int(f.intType(), int64(n)))
}
