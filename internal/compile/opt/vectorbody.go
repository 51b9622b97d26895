package opt

import "tsgo/internal/compile/ssa"

// laneOps has the vector operation that does a scalar one in each lane.
var laneOps = [ssa.OpMachine]ssa.Op{
	ssa.OpAdd: ssa.OpVAdd, ssa.OpSub: ssa.OpVSub, ssa.OpMul: ssa.OpVMul,
	ssa.OpAnd: ssa.OpVAnd, ssa.OpOr: ssa.OpVOr, ssa.OpXor: ssa.OpVXor,
	ssa.OpShl: ssa.OpVShl, ssa.OpShrU: ssa.OpVShrU, ssa.OpShrS: ssa.OpVShrS,
	ssa.OpFAdd: ssa.OpVAdd, ssa.OpFSub: ssa.OpVSub, ssa.OpFMul: ssa.OpVMul, ssa.OpFDiv: ssa.OpVDiv, ssa.OpSqrt: ssa.OpVSqrt,
}

// makeLoop adds the vector loop, which covers the given number of bytes of each slice, and goes on after it.
func (z *vectorizer) makeLoop(bytes ssa.Value) {
	f := z.f
	z.setup = z.block
	z.jump(f.NewBlock())
	loop, pos := z.block, z.pos
	offset := z.newPhi(loop, ssa.I64, z.int(0))
	for _, r := range z.reductions {
		r.total = z.newPhi(loop, ssa.V128, z.identity(r))
	}
	stride := z.step * z.lane.Size()
	for part := int32(0); part < stride; part += ssa.VectorSize {
		z.makeTrip(offset, part)
	}
	z.pos = pos
	next := z.add(ssa.OpAdd, ssa.I64, offset, z.int(stride))
	f.AppendArg(f.At(offset), next)
	for i, r := range z.reductions {
		f.AppendArg(f.At(f.Blocks[loop].Phis[1+i]), r.total)
	}
	z.branch(ssa.GeU, next, bytes, loop)
}

// makeTrip does the work of one vector of trips.
func (z *vectorizer) makeTrip(offset ssa.Value, part int32) {
	f := z.f
	for _, r := range z.reductions {
		if z.at(r.phi).lanes = r.total; r.wide {
			z.at(r.phi).lanes = z.constant(z.lane, 0)
		}
	}
	for _, v := range z.code {
		if z.at(v).role < varying {
			continue
		}
		in := *f.At(v)
		z.pos = in.Pos
		if in.Op != ssa.OpLoad && in.Op != ssa.OpStore {
			z.at(v).lanes = z.translate(&in, z.at(v).reduction)
			continue
		}
		t, stored := ssa.V128, ssa.Value(0)
		if in.Op == ssa.OpStore {
			t, stored = ssa.Void, z.lanesOf(in.Arg[1])
		}
		access := z.add(in.Op, t, z.add(ssa.OpAdd, ssa.Ptr, z.at(in.Arg[0]).first, offset), stored)
		f.At(access).Width, f.At(access).Aux = ssa.V128, in.Aux+part
		z.at(v).lanes = access
	}
	for _, r := range z.reductions {
		if last := z.lanesOf(*incoming(f, r.phi, z.latch)); r.wide {
			r.total = z.vector(ssa.OpVAdd, ssa.I64, r.total, z.sumWords(last, r.extension == ssa.OpSignExt))
		} else {
			r.total = last
		}
	}
}

func (z *vectorizer) lanesOf(v ssa.Value) ssa.Value {
	if info := z.at(v); info.role != invariant {
		return info.lanes
	}
	return z.splat(z.at(v).first)
}

func (z *vectorizer) splat(scalar ssa.Value) ssa.Value {
	if z.splats[scalar] == 0 {
		z.splats[scalar] = z.vector(ssa.OpVSplat, z.f.TypeOf(scalar), scalar, 0)
	}
	return z.splats[scalar]
}

func (z *vectorizer) constant(lane ssa.Type, bits int64) ssa.Value {
	return z.splat(z.f.Const(lane, bits))
}

func (z *vectorizer) signBits() ssa.Value { return z.constant(z.lane, -1<<uint32(z.lane.Bits()-1)) }

// vector adds an operation: before the loop if its operands are there, and otherwise to the current block.
func (z *vectorizer) vector(op ssa.Op, lane ssa.Type, x, y ssa.Value) ssa.Value {
	f := z.f
	v := f.NewValue(op, ssa.V128, x, y)
	f.At(v).Width, f.At(v).Pos = lane, z.pos
	if op != ssa.OpVSplat && (f.At(x).Block != z.setup || y != 0 && f.At(y).Block != z.setup) {
		return z.place(v)
	}
	f.InsertBeforeEnd(z.setup, v)
	return v
}

func (z *vectorizer) shift(op ssa.Op, lane ssa.Type, x ssa.Value, count int32) ssa.Value {
	if lane == ssa.I8 { // SSE cannot shift bytes: shift pairs, and clear the bits that crossed over
		kept := int64(0xff) >> uint32(count)
		if op == ssa.OpVShl {
			kept <<= uint32(count)
		}
		return z.bitwise(ssa.OpVAnd, z.shift(op, ssa.I16, x, count), z.constant(ssa.I8, kept))
	}
	v := z.vector(op, lane, x, 0)
	z.f.At(v).Aux = count
	return v
}

func (z *vectorizer) bitwise(op ssa.Op, x, y ssa.Value) ssa.Value {
	if op == ssa.OpVXor && z.isZero(y) {
		return x
	}
	return z.vector(op, ssa.I64, x, y)
}

func (z *vectorizer) isZero(v ssa.Value) bool {
	in := z.f.At(v)
	return in.Op == ssa.OpVSplat && z.f.At(in.Arg[0]).Is(0)
}

// translate returns the vector for a computation, which is part of r if that is not nil.
func (z *vectorizer) translate(in *ssa.Instr, r *reduction) ssa.Value {
	if in.Op == ssa.OpSelect {
		return z.choose(in)
	}
	if r != nil && r.wide {
		addend := in.Arg[0] + in.Arg[1] - r.phi
		if c := z.f.At(addend); c.Op == ssa.OpConst {
			return z.constant(z.lane, c.Int64())
		}
		return z.lanesOf(addend)
	}
	x := z.lanesOf(in.Arg[0])
	switch in.Op {
	case ssa.OpSignExt, ssa.OpZeroExt, ssa.OpBitcast:
		return x
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS:
		return z.shift(laneOps[in.Op], z.lane, x, z.f.At(in.Arg[1]).Aux)
	case ssa.OpNeg:
		return z.vector(ssa.OpVSub, z.lane, z.constant(z.lane, 0), x)
	case ssa.OpNot:
		return z.bitwise(ssa.OpVXor, x, z.constant(z.lane, -1))
	case ssa.OpFNeg:
		return z.bitwise(ssa.OpVXor, x, z.signBits())
	case ssa.OpFAbs:
		return z.bitwise(ssa.OpVAnd, x, z.constant(z.lane, int64(z.lane.Mask()>>1)))
	case ssa.OpSqrt:
		return z.vector(ssa.OpVSqrt, in.Type, x, 0)
	}
	return z.vector(laneOps[in.Op], in.Type, x, z.lanesOf(in.Arg[1]))
}

func (z *vectorizer) choose(in *ssa.Instr) ssa.Value {
	yes, no := z.lanesOf(in.Arg[2]), z.lanesOf(in.Arg[3])
	if op := extremum(in); op != ssa.OpInvalid {
		return z.vector(op, z.lane, yes, no)
	}
	mask, inverted := z.compare(in)
	if inverted {
		yes, no = no, yes
	}
	return z.bitwise(ssa.OpVXor, z.bitwise(ssa.OpVAnd, mask, z.bitwise(ssa.OpVXor, yes, no)), no)
}

// compare returns lanes of all ones where the comparison of in holds or, if inverted, where it does not.
func (z *vectorizer) compare(in *ssa.Instr) (mask ssa.Value, inverted bool) {
	cond, x, y := in.Cond, z.lanesOf(in.Arg[0]), z.lanesOf(in.Arg[1])
	if cond >= ssa.LtU {
		cond, x, y = cond-ssa.LtU+ssa.Lt, z.bitwise(ssa.OpVXor, x, z.signBits()), z.bitwise(ssa.OpVXor, y, z.signBits())
	}
	if cond == ssa.Gt || cond == ssa.Ge {
		cond, x, y = cond.Swap(), y, x
	}
	switch {
	case cond == ssa.Eq || cond == ssa.Ne:
		return z.vector(ssa.OpVEq, in.Width, x, y), cond == ssa.Ne
	case in.Width.IsFloat() && cond == ssa.Lt:
		return z.vector(ssa.OpVLt, in.Width, x, y), false
	case in.Width.IsFloat():
		return z.vector(ssa.OpVLe, in.Width, x, y), false
	case cond == ssa.Lt:
		return z.vector(ssa.OpVGt, in.Width, y, x), false
	}
	return z.vector(ssa.OpVGt, in.Width, x, y), true
}

// sumWords returns, for each 64-bit half of x, the sum of the lanes in it.
func (z *vectorizer) sumWords(x ssa.Value, signed bool) ssa.Value {
	if signed { // make each lane positive, and take off afterwards what that added
		added := int64(8/z.lane.Size()) << uint32(z.lane.Bits()-1)
		sum := z.sumWords(z.bitwise(ssa.OpVXor, x, z.signBits()), false)
		return z.vector(ssa.OpVSub, ssa.I64, sum, z.constant(ssa.I64, added))
	}
	if z.lane == ssa.I8 {
		return z.vector(ssa.OpVSumBytes, ssa.I8, x, 0)
	}
	for lane := z.lane; lane < ssa.I64; lane++ {
		pair := lane + 1
		low := z.bitwise(ssa.OpVAnd, x, z.constant(pair, int64(lane.Mask())))
		x = z.vector(ssa.OpVAdd, pair, low, z.shift(ssa.OpVShrU, pair, x, lane.Bits()))
	}
	return x
}

// combinesTwice reports whether a value can enter a reduction twice without changing it.
func combinesTwice(op ssa.Op) bool { return op != ssa.OpVAdd && op != ssa.OpVXor }

// identity returns the lanes that a reduction starts with.
func (z *vectorizer) identity(r *reduction) ssa.Value {
	if combinesTwice(r.op) {
		return z.splat(*incoming(z.f, r.phi, z.join))
	}
	return z.constant(z.lane, 0)
}

// finish returns the scalar result of a reduction that started at initial.
func (z *vectorizer) finish(r *reduction, initial ssa.Value) ssa.Value {
	lane, t, x := z.lane, z.f.TypeOf(r.phi), r.total
	if r.wide {
		lane = ssa.I64
	}
	for half := int32(ssa.VectorSize / 2); half >= lane.Size(); half /= 2 {
		x = z.vector(r.op, lane, x, z.shift(ssa.OpVDropBytes, ssa.I64, x, half))
	}
	result := z.add(ssa.OpVLowWord, ssa.I64, x, 0)
	if t != ssa.I64 {
		result = z.add(ssa.OpTrunc, t, result, 0)
	}
	switch r.op {
	case ssa.OpVAdd:
		return z.add(ssa.OpAdd, t, result, initial)
	case ssa.OpVXor:
		return z.add(ssa.OpXor, t, result, initial)
	}
	return result
}
