package opt

import (
	"math/bits"

	"tsgo/internal/compile/ssa"
)

// modest reports whether adding two such bounds cannot overflow.
func modest(bound int32) bool { return bound > -1<<30 && bound < 1<<30 }

func (r interval) isModest() bool { return modest(r.low) && modest(r.high) }

// define records what follows from the definition of v.
func (k *facts) define(v ssa.Value, in *ssa.Instr) {
	switch {
	case in.Type == ssa.Void || in.Type.IsFloat():
	case in.Op == ssa.OpResult:
		if call := k.f.At(in.Arg[0]); call.Op == ssa.OpCall && call.Aux != 0 && in.Aux == 0 && in.Type == ssa.Ptr {
			k.setNonNil(v)
		}
	case in.Type == ssa.Ptr:
		if in.Op == ssa.OpGetG {
			k.setNonNil(v)
		}
	case in.Op == ssa.OpAdd:
		k.defineSum(v, in)
	case in.Op.Has(ssa.Pure):
		k.within(v, k.resultRange(v, in))
	}
}

// within narrows v to r, unless r shows that the operation may have wrapped around.
func (k *facts) within(v ssa.Value, r interval) {
	if all := typeRange(k.f.TypeOf(v)); r.low >= all.low && r.high <= all.high {
		k.narrow(v, r.low, r.high)
	}
}

func (k *facts) resultRange(v ssa.Value, in *ssa.Instr) interval {
	all := typeRange(in.Type)
	x, y := k.rangeOf(in.Arg[0]), k.rangeOf(in.Arg[in.NArg-1])
	switch in.Op {
	case ssa.OpCmp:
		return interval{0, 1}
	case ssa.OpSelect:
		x = k.rangeOf(in.Arg[2])
		return interval{min(x.low, y.low), max(x.high, y.high)}
	case ssa.OpLeadingZeros, ssa.OpTrailingZeros, ssa.OpOnesCount:
		if in.Op != ssa.OpOnesCount && k.proves(ssa.Ne, in.Arg[0], k.f.Int(in.Width, 0)) {
			return interval{0, in.Width.Bits() - 1}
		}
		return interval{0, in.Width.Bits()}
	case ssa.OpSignExt:
		return x
	case ssa.OpZeroExt:
		if x.low >= 0 {
			return x
		}
		return interval{0, int32(uint32(1)<<uint32(min(in.Width.Bits(), 31)) - 1)}
	case ssa.OpTrunc:
		if x.isModest() {
			return x
		}
	case ssa.OpNeg:
		if x.low >= 0 {
			return interval{all.low, -x.low}
		}
	case ssa.OpSub:
		return k.differenceRange(v, in, x, y)
	case ssa.OpAnd:
		if x.low < 0 || y.low >= 0 && y.high < x.high {
			x = y
		}
		if x.low >= 0 {
			return interval{0, x.high}
		}
	case ssa.OpOr, ssa.OpXor:
		if x.low >= 0 && y.low >= 0 {
			return interval{0, int32(uint32(1)<<uint32(bits.Len32(uint32(x.high|y.high))) - 1)}
		}
	case ssa.OpMul:
		if x.low >= 0 && y.low >= 0 && bits.Len32(uint32(x.high))+bits.Len32(uint32(y.high)) <= 30 {
			return interval{x.low * y.low, x.high * y.high}
		}
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS:
		return k.shiftRange(v, in, x, y)
	case ssa.OpDivU:
		if x.low >= 0 {
			return interval{0, x.high}
		}
	case ssa.OpRemU:
		k.learn(ssa.LtU, v, in.Arg[1])
	}
	return all
}

func (k *facts) differenceRange(v ssa.Value, in *ssa.Instr, x, y interval) interval {
	switch {
	case x.isModest() && y.isModest():
		return interval{x.low - y.high, x.high - y.low}
	case y.low >= 0 && k.below(in.Arg[1], in.Arg[0], false, false):
		k.learn(ssa.Le, v, in.Arg[0])
		if k.below(in.Arg[1], in.Arg[0], true, false) {
			return interval{1, x.high}
		}
		return interval{0, x.high}
	}
	return typeRange(in.Type)
}

func (k *facts) shiftRange(v ssa.Value, in *ssa.Instr, x, count interval) interval {
	width := in.Type.Bits()
	if count.low != count.high || count.low <= 0 || count.low >= width {
		return typeRange(in.Type)
	}
	n := uint32(count.low)
	switch {
	case in.Op == ssa.OpShl:
		if x.low >= 0 && uint32(bits.Len32(uint32(x.high)))+n <= 30 {
			return interval{x.low << n, x.high << n}
		}
	case in.Op == ssa.OpShrS && count.low == width-1 && x.high < 0:
		return interval{-1, -1}
	case x.low >= 0 && x.high != unboundedHigh:
		return interval{x.low >> n, x.high >> n}
	case in.Op == ssa.OpShrU:
		if x.low >= 0 {
			k.learn(ssa.Le, v, in.Arg[0])
		}
		return interval{0, int32(uint32(1)<<min(uint32(width)-n, 31) - 1)}
	}
	return typeRange(in.Type)
}

func (k *facts) defineSum(v ssa.Value, in *ssa.Instr) {
	x, y, all := k.rangeOf(in.Arg[0]), k.rangeOf(in.Arg[1]), typeRange(in.Type)
	if x.isModest() && y.isModest() {
		k.within(v, interval{x.low + y.low, x.high + y.high})
	}
	step := y.low
	switch {
	case step != y.high || !modest(step):
	case step < 0 && modest(x.low) && x.low+step >= all.low:
		k.narrow(v, x.low+step, unboundedHigh)
		k.learn(ssa.Lt, v, in.Arg[0])
	case step == 1 || step == -1:
		// What lies strictly before a limit can take one step towards it.
		strict, loose := ssa.Lt, ssa.Le
		if step < 0 {
			strict, loose = ssa.Gt, ssa.Ge
		}
		for i, n := k.at(in.Arg[0]).relations, 0; i != 0 && n < maxRelations; i, n = k.relations[i].next, n+1 {
			if r := k.relations[i]; r.cond == strict {
				k.learn(strict, in.Arg[0], v)
				k.learn(loose, v, r.other)
				return
			}
		}
	}
}

// definePhi bounds a phi that chooses between constants, or counts in a loop.
func (k *facts) definePhi(phi ssa.Value) {
	f := k.f
	in := f.At(phi)
	if in.Type.IsFloat() {
		return
	}
	if k.g.Nodes[in.Block].Loop == in.Block {
		if in.Type != ssa.Ptr {
			k.defineCounter(phi, in)
		}
		return
	}
	hull := interval{unboundedHigh, unboundedLow}
	for _, arg := range f.Args(in) {
		r := k.rangeOf(resolve(f, arg))
		hull = interval{min(hull.low, r.low), max(hull.high, r.high)}
	}
	if in.Type == ssa.Ptr {
		hull.high = unboundedHigh
	}
	if !k.g.Irreducible {
		k.narrow(phi, hull.low, hull.high)
	}
}

// defineCounter relates a loop's counter to its first value, if it moves one way and cannot wrap around.
func (k *facts) defineCounter(phi ssa.Value, in *ssa.Instr) {
	f, start, direction := k.f, ssa.Value(0), int32(0)
	for i, arg := range f.Args(in) {
		arg = resolve(f, arg)
		latch := f.Blocks[in.Block].Preds[i]
		switch {
		case !k.g.Dominates(in.Block, latch):
			if start != 0 && start != arg {
				return
			}
			start = arg
		case arg != phi:
			step := stepOf(f, phi, f.At(arg))
			if step == 0 || direction != 0 && direction < 0 != (step < 0) || !k.guardsStep(phi, step, latch) {
				return
			}
			direction = step
		}
	}
	if direction > 0 {
		k.learn(ssa.Ge, phi, start)
	} else if direction < 0 {
		k.learn(ssa.Le, phi, start)
	}
}

// stepOf returns the constant that next adds to x, or zero.
func stepOf(f *ssa.Func, x ssa.Value, next *ssa.Instr) int32 {
	if next.Op != ssa.OpAdd && next.Op != ssa.OpSub || resolve(f, next.Arg[0]) != x {
		return 0
	}
	c := f.At(resolve(f, next.Arg[1]))
	switch {
	case !c.IsSmall() || !modest(c.Aux):
		return 0
	case next.Op == ssa.OpSub && c.Aux == typeRange(c.Type).low: // it is its own negative
		return 0
	case next.Op == ssa.OpSub:
		return -c.Aux
	}
	return c.Aux
}

// guardsStep reports whether a branch on the way to the latch keeps phi+step from wrapping around.
// The loop has not been simplified yet, so its branches may still test a Bool.
func (k *facts) guardsStep(phi ssa.Value, step int32, latch ssa.BlockID) bool {
	const maxWalk = 32
	f, header := k.f, k.f.At(phi).Block
	for id, n := latch, 0; id != header && n < maxWalk; id, n = k.g.Nodes[id].Dominator, n+1 {
		branch, cond := edgeCondition(f, id)
		if branch == nil {
			continue
		}
		x, limit := resolve(f, branch.Arg[0]), resolve(f, branch.Arg[1])
		if test := f.At(x); test.Op == ssa.OpCmp && cond <= ssa.Ne && f.At(limit).Is(0) {
			cond, x, limit = test.Cond^cond^ssa.Ne, resolve(f, test.Arg[0]), resolve(f, test.Arg[1])
		}
		if limit == phi {
			cond, x, limit = cond.Swap(), limit, x
		}
		if x == phi && leavesRoom(cond, k.rangeOf(limit), step, typeRange(f.TypeOf(phi))) {
			return true
		}
	}
	return false
}

func leavesRoom(cond ssa.Cond, limit interval, step int32, all interval) bool {
	if step > 0 {
		return cond == ssa.Lt && step == 1 || (cond == ssa.Lt || cond == ssa.Le) && limit.high < all.high-step
	}
	return cond == ssa.Gt && step == -1 || (cond == ssa.Gt || cond == ssa.Ge) && limit.low > all.low-step
}
