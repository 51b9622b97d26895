package opt

import (
	"math"

	"tsgo/internal/compile/ssa"
)

// interval bounds an integer, read with sign. The extremes of int32 mean that there is
// no bound on that side; a bound beyond them is kept as the nearest one that still holds.
// A pointer known not to be nil has a low of 1.
type interval struct{ low, high int32 }

const (
	unboundedLow  = math.MinInt32
	unboundedHigh = math.MaxInt32
)

func typeRange(t ssa.Type) interval {
	switch t {
	case ssa.I8:
		return interval{math.MinInt8, math.MaxInt8}
	case ssa.I16:
		return interval{math.MinInt16, math.MaxInt16}
	}
	return interval{unboundedLow, unboundedHigh}
}

// relation says "owner cond other", in a list of the relations of one value.
type relation struct {
	other ssa.Value
	next  int32
	cond  ssa.Cond
}

type knowledge struct {
	interval
	relations int32 // the head of a list in facts.relations
	known     bool
}

// facts is what is known about integers and pointers at a place in the dominator tree.
type facts struct {
	f         *ssa.Func
	g         *ssa.Graph
	values    []knowledge
	relations []relation
	undo      []change
	scopes    []scope
}

type change struct {
	value ssa.Value
	old   knowledge
}

type scope struct {
	block   ssa.BlockID
	changes int
}

// maxRelations is how many of a value's latest relations a query looks at.
const maxRelations = 10

func (k *facts) reset(f *ssa.Func, g *ssa.Graph) {
	k.f, k.g = f, g
	k.values = ssa.Zeroed(k.values, len(f.Instrs))
	k.relations, k.undo, k.scopes = append(k.relations[:0], relation{}), k.undo[:0], k.scopes[:0]
}

// enter forgets what was learned outside the block's dominators, and learns from its edge.
func (k *facts) enter(id ssa.BlockID) {
	for len(k.scopes) > 0 {
		top := k.scopes[len(k.scopes)-1]
		if k.g.Dominates(top.block, id) {
			break
		}
		for i := len(k.undo) - 1; i >= top.changes; i-- {
			k.values[k.undo[i].value] = k.undo[i].old
		}
		k.undo, k.scopes = k.undo[:top.changes], k.scopes[:len(k.scopes)-1]
	}
	k.scopes = append(k.scopes, scope{id, len(k.undo)})
	if branch, cond := edgeCondition(k.f, id); branch != nil {
		k.learn(cond, branch.Arg[0], branch.Arg[1])
	}
}

// edgeCondition returns the integer branch through which alone a block is entered,
// if there is one, and the condition that then holds of its operands.
func edgeCondition(f *ssa.Func, id ssa.BlockID) (*ssa.Instr, ssa.Cond) {
	preds := f.Blocks[id].Preds
	if len(preds) != 1 {
		return nil, 0
	}
	pred := &f.Blocks[preds[0]]
	in := f.At(pred.Terminator())
	switch {
	case in.Op != ssa.OpIf || in.Width.IsFloat():
		return nil, 0
	case pred.Succs[0] == id:
		return in, in.Cond
	}
	return in, in.Cond.Negate()
}

func (k *facts) at(v ssa.Value) *knowledge {
	for int(v) >= len(k.values) {
		k.values = append(k.values, knowledge{})
	}
	info := &k.values[v]
	if !info.known {
		info.known, info.interval = true, initialRange(k.f.At(v))
	}
	return info
}

func initialRange(in *ssa.Instr) interval {
	switch {
	case in.Op == ssa.OpAddr || in.Op == ssa.OpSlotAddr:
		return interval{1, unboundedHigh}
	case in.Op != ssa.OpConst:
		return typeRange(in.Type)
	case in.IsSmall():
		return interval{min(in.Aux, unboundedHigh-1), max(in.Aux, unboundedLow+1)}
	case in.Aux2 >= 0:
		return interval{unboundedHigh - 1, unboundedHigh}
	}
	return interval{unboundedLow, unboundedLow + 1}
}

func (k *facts) rangeOf(v ssa.Value) interval { return k.at(v).interval }
func (k *facts) isNonNil(v ssa.Value) bool    { return k.at(v).low > 0 }
func (k *facts) setNonNil(v ssa.Value)        { k.narrow(v, 1, unboundedHigh) }

// narrow records that v lies between low and high.
func (k *facts) narrow(v ssa.Value, low, high int32) {
	info := k.at(v)
	low, high = max(info.low, min(low, unboundedHigh-1)), min(info.high, max(high, unboundedLow+1))
	// An empty range means code that never runs, about which nothing need be learned.
	if (low != info.low || high != info.high) && low <= high && !k.f.At(v).Op.IsFloating() {
		k.undo = append(k.undo, change{v, *info})
		info.low, info.high = low, high
	}
}

func (k *facts) relate(cond ssa.Cond, x, y ssa.Value) {
	if k.f.At(x).Op.IsFloating() {
		return
	}
	info := k.at(x)
	k.undo = append(k.undo, change{x, *info})
	k.relations = append(k.relations, relation{y, info.relations, cond})
	info.relations = int32(len(k.relations) - 1)
}

// learn records that "x cond y" holds.
func (k *facts) learn(cond ssa.Cond, x, y ssa.Value) {
	if cond == ssa.Gt || cond == ssa.Ge || cond == ssa.GtU || cond == ssa.GeU {
		cond, x, y = cond.Swap(), y, x
	}
	if k.f.TypeOf(x) == ssa.Ptr {
		if cond == ssa.Ne && k.f.At(y).Is(0) || cond == ssa.Eq && k.isNonNil(y) {
			k.setNonNil(x)
		}
	} else {
		if (cond == ssa.Le || cond == ssa.LeU) && (stepOf(k.f, x, k.f.At(y)) != 0 || stepOf(k.f, y, k.f.At(x)) != 0) {
			cond -= ssa.Le - ssa.Lt // they cannot be equal
		}
		cond = k.learnBounds(cond, x, y)
	}
	k.relate(cond, x, y)
	k.relate(cond.Swap(), y, x)
}

// learnBounds narrows ranges. It returns cond, or its signed form if that says more.
func (k *facts) learnBounds(cond ssa.Cond, x, y ssa.Value) ssa.Cond {
	a, b := k.rangeOf(x), k.rangeOf(y)
	if cond >= ssa.LtU && b.low >= 0 {
		k.narrow(x, 0, unboundedHigh)
		a.low, cond = max(a.low, 0), cond-ssa.LtU+ssa.Lt
	}
	switch cond {
	case ssa.Eq:
		k.narrow(x, b.low, b.high)
		k.narrow(y, a.low, a.high)
	case ssa.Ne:
		if b.low == b.high && a.low == b.low {
			k.narrow(x, a.low+1, unboundedHigh)
		} else if b.low == b.high && a.high == b.low {
			k.narrow(x, unboundedLow, a.high-1)
		}
	case ssa.Lt, ssa.Le:
		if cond == ssa.Lt && b.high != unboundedHigh {
			b.high--
		}
		if cond == ssa.Lt && a.low != unboundedLow {
			a.low++
		}
		k.narrow(x, unboundedLow, b.high)
		k.narrow(y, a.low, unboundedHigh)
	}
	return cond
}

// decide answers "x cond y" for integers and pointers.
func (k *facts) decide(cond ssa.Cond, x, y ssa.Value) answer {
	switch {
	case k.proves(cond, x, y):
		return yes
	case k.proves(cond.Negate(), x, y):
		return no
	}
	return unknown
}

// implied[c] has a bit for each condition that follows from c.
var implied = [...]uint16{
	ssa.Eq:  1<<ssa.Eq | 1<<ssa.Le | 1<<ssa.Ge | 1<<ssa.LeU | 1<<ssa.GeU,
	ssa.Ne:  1 << ssa.Ne,
	ssa.Lt:  1<<ssa.Lt | 1<<ssa.Le | 1<<ssa.Ne,
	ssa.Le:  1 << ssa.Le,
	ssa.Gt:  1<<ssa.Gt | 1<<ssa.Ge | 1<<ssa.Ne,
	ssa.Ge:  1 << ssa.Ge,
	ssa.LtU: 1<<ssa.LtU | 1<<ssa.LeU | 1<<ssa.Ne,
	ssa.LeU: 1 << ssa.LeU,
	ssa.GtU: 1<<ssa.GtU | 1<<ssa.GeU | 1<<ssa.Ne,
	ssa.GeU: 1 << ssa.GeU,
}

func implies(known, wanted ssa.Cond) bool { return implied[known]>>wanted&1 != 0 }

// recorded reports whether "x cond y" follows from one recorded relation.
func (k *facts) recorded(cond ssa.Cond, x, y ssa.Value) bool {
	if x == y {
		return implies(ssa.Eq, cond)
	}
	if k.f.At(x).Op.IsFloating() {
		cond, x, y = cond.Swap(), y, x
	}
	for i, n := k.at(x).relations, 0; i != 0 && n < maxRelations; i, n = k.relations[i].next, n+1 {
		if r := &k.relations[i]; r.other == y && implies(r.cond, cond) {
			return true
		}
	}
	return false
}

func (k *facts) proves(cond ssa.Cond, x, y ssa.Value) bool {
	if k.recorded(cond, x, y) {
		return true
	}
	if k.f.TypeOf(x) == ssa.Ptr {
		return cond == ssa.Ne && k.f.At(y).Is(0) && k.isNonNil(x)
	}
	if cond == ssa.Gt || cond == ssa.Ge || cond == ssa.GtU || cond == ssa.GeU {
		cond, x, y = cond.Swap(), y, x
	}
	a, b := k.rangeOf(x), k.rangeOf(y)
	switch cond {
	case ssa.Eq:
		return a.low == a.high && a == b
	case ssa.Ne:
		return a.high < b.low || b.high < a.low
	case ssa.Lt, ssa.Le:
		return k.below(x, y, cond == ssa.Lt, false)
	}
	if cond == ssa.LeU && k.f.At(x).Is(0) {
		return true
	}
	// Adding to a number that is not negative cannot wrap around without sign.
	return a.low >= 0 && (stepOf(k.f, x, k.f.At(y)) > 0 || k.below(x, y, cond == ssa.LtU, true))
}

// below tries to prove x < y, or x <= y if not strict, through at most one other value.
// If unsigned, x is not negative, and the claim is about the unsigned order.
func (k *facts) below(x, y ssa.Value, strict, unsigned bool) bool {
	if k.directlyBelow(x, y, strict, unsigned) {
		return true
	}
	for i, n := k.at(x).relations, 0; i != 0 && n < maxRelations; i, n = k.relations[i].next, n+1 {
		r := k.relations[i]
		if implies(r.cond, ssa.Le) && k.directlyBelow(r.other, y, strict && r.cond != ssa.Lt, unsigned) {
			return true
		}
	}
	return false
}

func (k *facts) directlyBelow(x, y ssa.Value, strict, unsigned bool) bool {
	high, low, cond := k.rangeOf(x).high, k.rangeOf(y).low, ssa.Le
	if strict {
		cond = ssa.Lt
	}
	if high < low || high == low && !strict || k.recorded(cond, x, y) {
		return true
	}
	// If y-c is not negative, it is below y without sign even if it wrapped around.
	in := k.f.At(x)
	return unsigned && in.Op == ssa.OpAdd && in.Arg[0] == y && k.f.At(in.Arg[1]).IsSmall() && k.f.At(in.Arg[1]).Aux < 0
}
