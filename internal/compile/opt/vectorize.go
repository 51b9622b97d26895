package opt

import "tsgo/internal/compile/ssa"

// Vectorize puts a vector loop before each simple loop over memory. The vector loop runs as many
// trips as are sure to pass every check and to be independent, and the original does the rest.
// So panics, overlapping slices and the last few elements all stay with the original.
//
// This file decides which loops qualify, vectorguard.go makes the tests that come before the vector
// loop, and vectorbody.go makes the loop. No pass but Prune may follow, as they do not know vectors.
func (o *Optimizer) Vectorize() {
	if o.Prune(); !o.HasVectors || !o.g.HasLoops || o.g.Irreducible {
		return
	}
	for _, id := range o.g.Order {
		if o.g.Nodes[id].Loop != id {
			continue
		}
		if loop := o.straightLoopAt(id); loop != nil && loop.classify() {
			if !o.f.HasVectors {
				o.findSlotUses()
			}
			if loop.findHazards(o) {
				loop.vectorize()
				o.f.HasVectors, o.stale, o.dirty = true, true, true
			}
		}
	}
}

const (
	maxVectorized = 64 // instructions in the loop
	maxHazards    = 8  // tests for overlap at run time
)

// role is how a value changes from one trip to the next. Each is more general than those before.
type role uint8

const (
	invariant role = iota
	stepping       // grows by a constant
	varying        // has a lane for each trip
	extended       // a varying value made wider, to be added to a reduction
	partial        // a reduction's result so far
)

type loopValue struct {
	role      role
	stride    int32      // if stepping
	reduction *reduction // if partial
	first     ssa.Value  // if invariant or stepping: its value in the first trip
	lanes     ssa.Value  // its vector
}

// reduction is a phi that combines a value from each trip, by an operation whose order does not matter.
type reduction struct {
	phi ssa.Value
	op  ssa.Op // a vector operation
	// A wide reduction is a sum that has another size than the lanes. Its partial values
	// stand for what the trip adds, in lanes that extension, if there is one, makes wide.
	wide      bool
	extension ssa.Op
	total     ssa.Value // its vector
}

// straightLoop is a loop with no branches but those that leave it.
type straightLoop struct {
	f                    *ssa.Func
	header, entry, latch ssa.BlockID
	code                 []ssa.Value
	leavesIfTrue         map[ssa.Value]bool // by branch

	values     map[ssa.Value]*loopValue
	lane       ssa.Type // the integer type of the size of the elements
	reductions []*reduction
	accesses   []ssa.Value
	hazards    []hazard
	bounded    bool // something limits the number of trips
}

func (o *Optimizer) straightLoopAt(header ssa.BlockID) *straightLoop {
	f := o.f
	entry, latch, ok := o.loopEdges(header)
	if !ok || o.g.Nodes[header].Cold || o.g.Nodes[header].HasCall || o.g.Nodes[latch].HasCall {
		return nil
	}
	l := &straightLoop{f: f, header: header, entry: entry, latch: latch, leavesIfTrue: map[ssa.Value]bool{}}
	for id := header; ; {
		b := &f.Blocks[id]
		l.code = append(l.code, b.Values...)
		next, staying := ssa.BlockID(0), 0
		for _, succ := range b.Succs {
			if o.isDirectlyIn(succ, header) {
				next = succ
				staying++
			}
		}
		if staying != 1 || len(l.code) > maxVectorized || next != header && len(f.Blocks[next].Preds) != 1 {
			return nil
		}
		l.leavesIfTrue[b.Terminator()] = b.Succs[0] != next
		if id = next; id == header {
			return l
		}
	}
}

// at describes a value. What has not been classified is defined before the loop.
func (l *straightLoop) at(v ssa.Value) *loopValue {
	info := l.values[v]
	if info == nil {
		info = &loopValue{first: v}
		l.values[v] = info
	}
	return info
}

// classify gives each value its role, and reports whether vectors can do the loop's work.
func (l *straightLoop) classify() bool {
	f := l.f
	l.values = map[ssa.Value]*loopValue{}
	for _, phi := range f.Blocks[l.header].Phis {
		info, t := l.at(phi), f.TypeOf(phi)
		if step := stepOf(f, phi, f.At(*incoming(f, phi, l.latch))); step != 0 && t == ssa.I64 {
			info.role, info.stride, info.first = stepping, step, *incoming(f, phi, l.entry)
			continue
		}
		if t > ssa.I64 { // the order of floating-point operations matters
			return false
		}
		info.role, info.reduction = partial, &reduction{phi: phi}
		l.reductions = append(l.reductions, info.reduction)
	}
	for _, v := range l.code {
		if !l.classifyScalar(v) {
			return false
		}
	}
	if !l.bounded || l.lane == ssa.Void {
		return false
	}
	for _, r := range l.reductions {
		r.wide = f.TypeOf(r.phi) != l.lane
	}
	stores := false
	for _, v := range l.code {
		stores = stores || f.At(v).Op == ssa.OpStore
		if l.at(v).role == varying && !l.classifyVarying(v) {
			return false
		}
	}
	for _, r := range l.reductions {
		if l.at(*incoming(f, r.phi, l.latch)).reduction != r || r.op == ssa.OpInvalid {
			return false
		}
	}
	return stores || len(l.reductions) > 0
}

// classifyScalar finds the invariant and stepping values, and calls all others varying.
func (l *straightLoop) classifyScalar(v ssa.Value) bool {
	in, info := l.f.At(v), l.at(v)
	for _, arg := range l.f.Args(in) {
		info.role = max(info.role, min(l.at(arg).role, varying))
	}
	switch in.Op {
	case ssa.OpJump:
		return true
	case ssa.OpNilCheck:
		return info.role == invariant
	case ssa.OpIf, ssa.OpCheck:
		return !in.Width.IsFloat() && (info.role == invariant || l.classifyBound(v))
	case ssa.OpLoad, ssa.OpStore:
		l.accesses = append(l.accesses, v)
		if in.Op == ssa.OpLoad && info.role == invariant {
			return true
		}
		t, address := accessed(in), l.at(in.Arg[0])
		if l.lane == ssa.Void {
			l.lane = ssa.IntType(t.Size())
		}
		info.role = varying
		return address.role == stepping && address.stride == t.Size() && l.fitsLane(t)
	}
	if info.role == stepping {
		info.stride = l.strideOf(in)
		return info.stride != 0
	}
	return in.Op.Has(ssa.Pure)
}

func accessed(in *ssa.Instr) ssa.Type {
	if in.Op == ssa.OpStore {
		return in.Width
	}
	return in.Type
}

func (l *straightLoop) fitsLane(t ssa.Type) bool { return t != ssa.Ptr && t.Size() == l.lane.Size() }

// strideOf returns how much a result of stepping and invariant operands grows, or zero if not evenly.
func (l *straightLoop) strideOf(in *ssa.Instr) int32 {
	const maxStride, maxShift = 1 << 10, 10
	if in.NArg != 2 || in.Type != ssa.I64 && in.Type != ssa.Ptr {
		return 0
	}
	x, y, constant := l.at(in.Arg[0]).stride, l.at(in.Arg[1]).stride, l.f.At(in.Arg[1])
	switch {
	case max(x, -x, y, -y) > maxStride:
	case in.Op == ssa.OpAdd:
		return x + y
	case in.Op == ssa.OpSub:
		return x - y
	case in.Op == ssa.OpShl && constant.IsSmall() && uint32(constant.Aux) <= maxShift:
		return x << uint32(constant.Aux)
	}
	return 0
}

// condition returns what a branch or check needs for the trip to go on, with any invariant operand last.
func (l *straightLoop) condition(v ssa.Value) (cond ssa.Cond, x, y ssa.Value) {
	in := l.f.At(v)
	cond, x, y = in.Cond, in.Arg[0], in.Arg[1]
	if l.leavesIfTrue[v] {
		cond = cond.Negate()
	}
	if l.at(x).role < l.at(y).role {
		return cond.Swap(), y, x
	}
	return cond, x, y
}

// strictBound returns a condition that implies cond, and that limits a rising number.
func strictBound(cond ssa.Cond) (bound ssa.Cond, ok bool) {
	switch cond {
	case ssa.Lt, ssa.Le, ssa.Ne:
		return ssa.Lt, true
	case ssa.LtU, ssa.LeU:
		return ssa.LtU, true
	}
	return cond, false
}

func (l *straightLoop) classifyBound(v ssa.Value) bool {
	cond, x, y := l.condition(v)
	_, ok := strictBound(cond)
	limit := l.f.At(y)
	tooShort := limit.IsSmall() && limit.Aux < ssa.VectorSize
	l.bounded = true
	return ok && !tooShort && limit.Type == ssa.I64 && l.at(x).role == stepping && l.at(x).stride == 1 && l.at(y).role == invariant
}

// hasLanes reports whether all of values can be vectors.
func (l *straightLoop) hasLanes(values ...ssa.Value) bool {
	for _, v := range values {
		if r := l.at(v).role; r != invariant && r != varying || !l.fitsLane(l.f.TypeOf(v)) {
			return false
		}
	}
	return true
}

// canCompare reports whether vectors can decide the comparison of in, and gain by it.
func (l *straightLoop) canCompare(in *ssa.Instr) bool {
	return l.hasLanes(in.Arg[0], in.Arg[1]) && (l.lane != ssa.I64 || in.Cond < ssa.LtU)
}

func (l *straightLoop) classifyVarying(v ssa.Value) bool {
	in := l.f.At(v)
	args := in.Arg[:in.NArg]
	for _, arg := range args {
		if r := l.at(arg).reduction; r != nil {
			l.at(v).role, l.at(v).reduction = partial, r
			op := l.reducedBy(in, r)
			if r.op == ssa.OpInvalid {
				r.op = op
			}
			return op != ssa.OpInvalid && op == r.op && (!r.wide || op == ssa.OpVAdd)
		}
	}
	switch in.Op {
	case ssa.OpLoad:
		return true
	case ssa.OpStore:
		return l.hasLanes(in.Arg[1])
	case ssa.OpSignExt, ssa.OpZeroExt:
		l.at(v).role = extended
		return l.hasLanes(args...)
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS:
		count := l.f.At(in.Arg[1])
		inRange := count.IsSmall() && count.Aux > 0 && count.Aux < l.lane.Bits()
		return inRange && l.hasLanes(in.Arg[0]) && (in.Op != ssa.OpShrS || l.hasMiddleLanes())
	case ssa.OpMul:
		return l.hasLanes(args...) && l.hasMiddleLanes()
	case ssa.OpSelect:
		return l.canCompare(in) && l.hasLanes(in.Arg[2], in.Arg[3])
	case ssa.OpNeg, ssa.OpNot, ssa.OpFNeg, ssa.OpFAbs, ssa.OpBitcast:
		return l.hasLanes(args...)
	}
	return laneOps[in.Op] != ssa.OpInvalid && l.hasLanes(args...)
}

// hasMiddleLanes reports whether the lanes have one of the two sizes for which SSE has every operation.
func (l *straightLoop) hasMiddleLanes() bool { return l.lane == ssa.I16 || l.lane == ssa.I32 }

// reducedBy returns the vector operation by which in adds to r, or OpInvalid if it uses r in another way.
func (l *straightLoop) reducedBy(in *ssa.Instr, r *reduction) ssa.Op {
	isPartial := func(v ssa.Value) bool { return l.at(v).reduction == r }
	sofar, other := in.Arg[0], in.Arg[1]
	if !isPartial(sofar) && in.Op != ssa.OpSub {
		sofar, other = other, sofar
	}
	switch in.Op {
	case ssa.OpSelect:
		if isPartial(in.Arg[2]) && isPartial(in.Arg[3]) && l.canCompare(in) {
			return r.op
		}
		if isPartial(sofar) && l.hasLanes(other) && l.lane != ssa.I64 {
			return extremum(in)
		}
	case ssa.OpAdd, ssa.OpSub, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
		switch {
		case r.wide:
			if in.Op == ssa.OpAdd && sofar == r.phi && l.isNarrowAddend(other, r) {
				return ssa.OpVAdd
			}
		case !isPartial(sofar) || !l.hasLanes(other):
		case in.Op == ssa.OpSub:
			return ssa.OpVAdd
		default:
			return laneOps[in.Op]
		}
	}
	return ssa.OpInvalid
}

// isNarrowAddend reports whether a lane can hold v, in the way that the other addends of r are held.
func (l *straightLoop) isNarrowAddend(v ssa.Value, r *reduction) bool {
	const fitsEveryLane = 127
	in := l.f.At(v)
	if l.at(v).role != extended {
		return in.IsSmall() && uint32(in.Aux) <= fitsEveryLane
	}
	if r.extension == ssa.OpInvalid {
		r.extension = in.Op
	}
	return r.extension == in.Op
}

// extremum returns the vector operation for a select that is the least or greatest of two integers.
func extremum(in *ssa.Instr) ssa.Op {
	cond := in.Cond
	switch {
	case in.Width.IsFloat() || in.Width == ssa.I64:
		return ssa.OpInvalid
	case in.Arg[2] == in.Arg[1] && in.Arg[3] == in.Arg[0]:
		cond = cond.Swap()
	case in.Arg[2] != in.Arg[0] || in.Arg[3] != in.Arg[1]:
		return ssa.OpInvalid
	}
	switch cond {
	case ssa.Lt, ssa.Le:
		return ssa.OpVMin
	case ssa.Gt, ssa.Ge:
		return ssa.OpVMax
	case ssa.LtU, ssa.LeU:
		return ssa.OpVMinU
	case ssa.GtU, ssa.GeU:
		return ssa.OpVMaxU
	}
	return ssa.OpInvalid
}
