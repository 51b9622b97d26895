package opt

import (
	"slices"

	"tsgo/internal/compile/ssa"
)

// hazard is two accesses, one of them a store, that only a test at run time can tell apart.
type hazard struct {
	earlier, later ssa.Value // if one is invariant, it is earlier
	offset, size   int32     // of the invariant memory, which may be that of several loads
}

// findHazards reports whether the loop's accesses may be independent enough, and lists the pairs to test.
func (l *straightLoop) findHazards(o *Optimizer) bool {
	f := l.f
	for i, later := range l.accesses {
		for _, earlier := range l.accesses[:i] {
			a, b := f.At(earlier), f.At(later)
			first, second := o.locate(a.Arg[0], a.Aux, accessed(a).Size()), o.locate(b.Arg[0], b.Aux, accessed(b).Size())
			switch {
			case a.Op != ssa.OpStore && b.Op != ssa.OpStore:
			case first.sameBase(&second):
				if distance := second.offset - first.offset; distance > 0 && distance < ssa.VectorSize {
					return false
				}
			case !first.mayOverlap(&second):
			case l.at(later).role == invariant:
				l.addHazard(later, earlier)
			default:
				l.addHazard(earlier, later)
			}
		}
	}
	return len(l.hazards) <= maxHazards
}

func (l *straightLoop) addHazard(earlier, later ssa.Value) {
	in := l.f.At(earlier)
	added := hazard{earlier, later, in.Aux, accessed(in).Size()}
	for i := range l.hazards {
		if h := &l.hazards[i]; l.at(earlier).role == invariant && h.later == later && l.f.At(h.earlier).Arg[0] == in.Arg[0] {
			end := max(h.offset+h.size, added.offset+added.size)
			h.offset = min(h.offset, added.offset)
			h.size = end - h.offset
			return
		}
	}
	l.hazards = append(l.hazards, added)
}

// vectorizer adds the blocks that come between a loop and its entry.
type vectorizer struct {
	*straightLoop
	block   ssa.BlockID // being filled, so without a terminator
	pos     ssa.Pos
	join    ssa.BlockID // where the original loop is entered
	refused ssa.BlockID // a cold way there
	setup   ssa.BlockID // just before the vector loop
	step    int32       // trips of the original in one of the vector loop
	trips   ssa.Value   // how many of the original's may be done with vectors
	splats  map[ssa.Value]ssa.Value
}

func (l *straightLoop) vectorize() {
	f := l.f
	z := &vectorizer{straightLoop: l, pos: f.At(f.Blocks[l.header].Terminator()).Pos, splats: map[ssa.Value]ssa.Value{}}
	z.step = ssa.VectorSize / l.lane.Size()
	if z.step <= 4 { // with so few lanes, the loop's own counting would cost as much as its work
		z.step *= 2
	}
	edge := slices.Index(f.Blocks[l.entry].Succs, l.header)
	z.join, z.refused, z.block = f.SplitEdge(l.entry, edge), f.NewJump(z.pos), f.NewBlock()
	f.Blocks[l.entry].Succs[edge] = z.block
	f.Blocks[z.block].Preds, f.Blocks[z.join].Preds = f.Blocks[z.join].Preds, nil
	f.Blocks[z.refused].Cold = true
	f.AddEdge(z.refused, z.join)

	z.guardFirstTrip()
	z.trips = z.add(ssa.OpAnd, ssa.I64, z.trips, z.int(-z.step))
	bytes := z.scale(z.trips, l.lane.Size())
	for _, h := range l.hazards {
		z.guardHazard(h, bytes)
	}
	z.makeLoop(bytes)
	z.resumeOriginal()
}

func (z *vectorizer) int(n int32) ssa.Value { return z.f.Int(ssa.I64, n) }

// place ends the current block's list with v.
func (z *vectorizer) place(v ssa.Value) ssa.Value {
	in, b := z.f.At(v), &z.f.Blocks[z.block]
	in.Block, in.Pos = z.block, z.pos
	b.Values = append(b.Values, v)
	return v
}

// placeFolded places a scalar operation, unless its result is at hand.
func (z *vectorizer) placeFolded(v ssa.Value) ssa.Value {
	f := z.f
	if in := f.At(v); in.NArg == 2 && in.Op >= ssa.OpAdd && in.Op <= ssa.OpShl {
		x, y := f.At(in.Arg[0]), f.At(in.Arg[1])
		switch {
		case y.Is(0) && (in.Op == ssa.OpAdd || in.Op == ssa.OpSub || in.Op == ssa.OpShl):
			return in.Arg[0]
		case x.Is(0) && in.Op == ssa.OpAdd && in.Type != ssa.Ptr:
			return in.Arg[1]
		case x.Op == ssa.OpConst && y.Op == ssa.OpConst:
			if folded := fold(f, in); folded != 0 {
				return folded
			}
		}
	}
	return z.place(v)
}

func (z *vectorizer) add(op ssa.Op, t ssa.Type, x, y ssa.Value) ssa.Value {
	v := z.f.NewValue(op, t, x, y)
	z.f.At(v).Width = z.f.TypeOf(x)
	return z.placeFolded(v)
}

func (z *vectorizer) scale(x ssa.Value, factor int32) ssa.Value {
	if shift := log2(z.f.At(z.int(factor))); shift >= 0 {
		return z.add(ssa.OpShl, ssa.I64, x, z.int(shift))
	}
	return z.add(ssa.OpMul, ssa.I64, x, z.int(factor))
}

// branch ends the current block, and goes on in a new one, which is reached if "x cond y".
func (z *vectorizer) branch(cond ssa.Cond, x, y ssa.Value, otherwise ssa.BlockID) {
	f := z.f
	if f.At(x).Op == ssa.OpConst && f.At(y).Op == ssa.OpConst && compareConstants(cond, f.At(x), f.At(y)) {
		return
	}
	if f.At(x).Op == ssa.OpConst {
		cond, x, y = cond.Swap(), y, x
	}
	test := z.add(ssa.OpIf, ssa.Void, x, y)
	f.At(test).Cond = cond
	from := z.block
	z.block = f.NewBlock()
	f.AddEdge(from, z.block)
	f.AddEdge(from, otherwise)
}

// guardFirstTrip works out the invariant and stepping values of the first trip. It keeps their
// order, and tests what the trip would check, so it loads nothing that the original would not.
func (z *vectorizer) guardFirstTrip() {
	f := z.f
	for _, v := range z.code {
		info := z.at(v)
		switch op := f.At(v).Op; {
		case op == ssa.OpJump || info.role >= varying:
		case op == ssa.OpNilCheck:
			z.branch(ssa.Ne, z.at(f.At(v).Arg[0]).first, f.Int(ssa.Ptr, 0), z.refused)
		case op == ssa.OpIf || op == ssa.OpCheck:
			cond, x, y := z.condition(v)
			if info.role == invariant {
				z.branch(cond, z.at(x).first, z.at(y).first, z.refused)
			} else {
				z.limitTrips(cond, z.at(x).first, z.at(y).first)
			}
		default:
			copied := f.Clone(v, z.block)
			args := f.Args(f.At(copied))
			for i, arg := range args {
				args[i] = z.at(arg).first
			}
			info.first = z.placeFolded(copied)
		}
	}
}

// limitTrips keeps the vector loop to the trips in which a number that counts up from start is below limit.
func (z *vectorizer) limitTrips(cond ssa.Cond, start, limit ssa.Value) {
	cond, _ = strictBound(cond)
	room := z.add(ssa.OpSub, ssa.I64, limit, start)
	short := z.refused
	if z.trips == 0 {
		short = z.join // the loop's own test comes first, and short loops are common
	}
	z.branch(ssa.Ge, room, z.int(z.step), short)
	if !z.f.At(start).Is(0) { // the difference may have wrapped around
		z.branch(cond, start, limit, z.refused)
	}
	if z.trips != 0 && z.trips != room {
		least := z.add(ssa.OpSelect, ssa.I64, room, z.trips)
		in := z.f.At(least)
		in.Cond, in.NArg, in.Arg[2], in.Arg[3] = ssa.Lt, 4, room, z.trips
		room = least
	}
	z.trips = room
}

// guardHazard leaves to the original loop the cases where vectors would change what an access sees.
func (z *vectorizer) guardHazard(h hazard, bytes ssa.Value) {
	address := func(access ssa.Value) ssa.Value {
		return z.add(ssa.OpPtrToInt, ssa.I64, z.at(z.f.At(access).Arg[0]).first, 0)
	}
	plus := func(x ssa.Value, n int32) ssa.Value { return z.add(ssa.OpAdd, ssa.I64, x, z.int(n)) }
	earlier, later, offset := address(h.earlier), address(h.later), z.f.At(h.later).Aux-h.offset
	if z.at(h.earlier).role == invariant { // its last byte must be before the stores, or its first after them
		last := plus(z.add(ssa.OpSub, ssa.I64, earlier, later), h.size-1-offset)
		z.branch(ssa.GeU, last, plus(bytes, h.size-1), z.refused)
		return
	}
	// A vector does the earlier access of several trips before the later access of the first of them.
	ahead := plus(z.add(ssa.OpSub, ssa.I64, later, earlier), offset-1)
	z.branch(ssa.GeU, ahead, z.int(ssa.VectorSize-1), z.refused)
}

// resumeOriginal starts the original loop where the vector loop ended, if that ran.
func (z *vectorizer) resumeOriginal() {
	f := z.f
	for _, phi := range f.Blocks[z.header].Phis {
		initial, reached := *incoming(f, phi, z.join), ssa.Value(0)
		if info := z.at(phi); info.role == stepping {
			reached = z.add(ssa.OpAdd, ssa.I64, initial, z.scale(z.trips, info.stride))
		} else {
			reached = z.finish(info.reduction, initial)
		}
		args := append(slices.Repeat([]ssa.Value{initial}, len(f.Blocks[z.join].Preds)), reached)
		resumed := z.newPhi(z.join, f.TypeOf(phi), args...)
		*incoming(f, phi, z.join) = resumed
	}
	z.jump(z.join)
}

func (z *vectorizer) jump(to ssa.BlockID) {
	z.place(z.f.NewValue(ssa.OpJump, ssa.Void, 0, 0))
	z.f.AddEdge(z.block, to)
	z.block = to
}

func (z *vectorizer) newPhi(id ssa.BlockID, t ssa.Type, args ...ssa.Value) ssa.Value {
	phi := z.f.NewValue(ssa.OpPhi, t, 0, 0)
	z.f.At(phi).Block = id
	z.f.SetList(z.f.At(phi), args)
	z.f.Blocks[id].Phis = append(z.f.Blocks[id].Phis, phi)
	return phi
}
