package amd64

import "tsgo/internal/compile/ssa"

// selector rewrites instructions in place. It goes through the function backwards,
// so that an instruction absorbs its operands before they are looked at themselves.
type selector struct {
	lowAddresses bool // symbols lie below 2 GB, so they can be indexed directly

	f      *ssa.Func
	graph  *ssa.Graph
	values []selection
	pinned []pin
	loops  []bool // by header: the loop has a hot call
}

type selection struct {
	uses      int32
	addresses int32     // how many of the uses are as the address of a load or store
	epoch     int32     // changes at each write to memory and each block
	same      ssa.Value // a value whose register already holds this one
	pin       int32     // 1 + the index of this constant's latest copy in pinned
}

func (s *selector) run(f *ssa.Func, g *ssa.Graph) {
	s.f, s.graph = f, g
	s.values = ssa.Zeroed(s.values, len(f.Instrs))
	s.countUses()
	for i := len(g.Order) - 1; i >= 0; i-- {
		s.selectBlock(&f.Blocks[g.Order[i]])
	}
	if g.HasLoops {
		s.pinConstants()
	}
}

// countUses also bypasses the conversions that need no code.
func (s *selector) countUses() {
	f, epoch := s.f, int32(0)
	for _, id := range s.graph.Order {
		epoch++
		for _, v := range f.Blocks[id].Values {
			in := f.At(v)
			if in.Op == ssa.OpTrunc || in.Op == ssa.OpCopy || in.Op == ssa.OpZeroExt && s.clearsUpperBits(in.Arg[0]) {
				s.values[v].same, in.NArg = s.resolve(in.Arg[0]), 0
				continue
			}
			s.useArgs(in)
			s.values[v].epoch = epoch
			if in.Op.Has(ssa.Writes) {
				epoch++
			}
			if in.Op >= ssa.OpLoad && in.Op <= ssa.OpStorePtr || in.Op == ssa.OpNilCheck {
				s.values[in.Arg[0]].addresses++
			}
		}
	}
	for _, id := range s.graph.Order {
		for _, phi := range f.Blocks[id].Phis {
			s.useArgs(f.At(phi))
		}
	}
}

func (s *selector) resolve(v ssa.Value) ssa.Value {
	if same := s.values[v].same; same != 0 {
		return same
	}
	return v
}

func (s *selector) useArgs(in *ssa.Instr) {
	args := s.f.Args(in)
	for i, arg := range args {
		args[i] = s.resolve(arg)
		s.values[args[i]].uses++
	}
}

// clearsUpperBits reports whether the code for v leaves zeros above its width.
func (s *selector) clearsUpperBits(v ssa.Value) bool {
	switch in := s.f.At(v); in.Op {
	case ssa.OpLoad:
		return true
	case ssa.OpAnd:
		mask := s.f.At(in.Arg[1])
		return in.Type == ssa.I32 || mask.IsSmall() && mask.Aux >= 0 && mask.Type == in.Type && s.f.At(in.Arg[0]).Op != ssa.OpConst
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpOr, ssa.OpXor, ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl,
		ssa.OpNeg, ssa.OpNot, ssa.OpDivU, ssa.OpRemU, ssa.OpByteSwap:
		return in.Type == ssa.I32
	}
	return false
}

// setArg replaces or appends an argument, keeping the use counts right.
func (s *selector) setArg(in *ssa.Instr, i uint8, v ssa.Value) {
	for int(v) >= len(s.values) {
		s.values = append(s.values, selection{})
	}
	s.values[v].uses++
	if i < in.NArg {
		s.drop(in.Arg[i])
	} else {
		in.NArg = i + 1
	}
	in.Arg[i] = v
}

// drop removes one use of v, and if that was the last, v's own uses.
func (s *selector) drop(v ssa.Value) {
	s.values[v].uses--
	if in := s.f.At(v); s.values[v].uses == 0 && removable(in.Op) {
		args := in.Arg[:in.NArg]
		in.NArg = 0
		for _, arg := range args {
			s.drop(arg)
		}
	}
}

func removable(op ssa.Op) bool {
	return op.Has(ssa.Pure) || op == ssa.OpLoad || op == ssa.OpCopy
}

func (s *selector) selectBlock(b *ssa.Block) {
	f, kept := s.f, len(b.Values)
	checks := false
	for i := len(b.Values) - 1; i >= 0; i-- {
		v := b.Values[i]
		f.Reserve(4)
		in := f.At(v)
		if s.values[v].uses == 0 && removable(in.Op) {
			continue
		}
		s.selectInstr(v, in)
		checks = checks || in.Op == ssa.OpNilCheck
		kept--
		b.Values[kept] = v
	}
	b.Values = b.Values[:copy(b.Values, b.Values[kept:])]
	if checks {
		s.foldNilChecks(b)
	}
}

func (s *selector) selectInstr(v ssa.Value, in *ssa.Instr) {
	f := s.f
	switch in.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
		s.selectArithmetic(v, in)
	case ssa.OpFAdd, ssa.OpFSub, ssa.OpFMul, ssa.OpFDiv:
		s.selectFloat(v, in)
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		s.selectShift(in)
	case ssa.OpMulHigh, ssa.OpMulHighU, ssa.OpMulWide:
		if f.At(in.Arg[1]).Op == ssa.OpConst { // AX is destroyed, and a constant is cheap to make there
			in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
		}
	case ssa.OpAddCarry, ssa.OpSubBorrow:
		if f.At(in.Arg[2]).Is(0) {
			in.Inline = 1 << 2
		}
	case ssa.OpResult:
		if tuple := f.At(in.Arg[0]); in.Aux == 1 && (tuple.Op == ssa.OpAddCarry || tuple.Op == ssa.OpSubBorrow) {
			tuple.Aux = carryNeeded
		}
	case ssa.OpFNeg:
		in.Op = opFloatXor
		s.setArg(in, 1, f.Const(in.Type, -1<<uint32(in.Type.Bits()-1)))
	case ssa.OpFAbs:
		in.Op = opFloatAnd
		s.setArg(in, 1, f.Const(in.Type, int64(in.Type.Mask()>>1)))
	case ssa.OpSignExt:
		s.foldLoad(v, in, 0, in.Width)
	case ssa.OpCmp, ssa.OpIf, ssa.OpCheck, ssa.OpSelect:
		s.selectComparison(v, in)
	default:
		s.selectMemory(v, in)
	}
}

const carryNeeded = 1

// immediate encodes operand i in the instruction if it is a 32-bit constant.
func (s *selector) immediate(in *ssa.Instr, i uint8) bool {
	if !s.f.At(in.Arg[i]).IsSmall() {
		return false
	}
	in.Inline |= 1 << i
	return true
}

// immediateAddress does the same for the address of a symbol.
func (s *selector) immediateAddress(in *ssa.Instr, i uint8) bool {
	if !s.lowAddresses || s.f.At(in.Arg[i]).Op != ssa.OpAddr {
		return false
	}
	in.Inline |= 1 << i
	return true
}

func (s *selector) selectArithmetic(v ssa.Value, in *ssa.Instr) {
	f := s.f
	commutes := in.Op != ssa.OpSub
	if commutes && f.At(in.Arg[0]).Op == ssa.OpConst {
		in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
	}
	y := f.At(in.Arg[1])
	switch {
	case in.Op == ssa.OpAdd && s.selectLea(in):
	case in.Op == ssa.OpMul && (y.Is(3) || y.Is(5) || y.Is(9)):
		in.Op, in.Mem, in.Scale = opLea, 1, uint8(y.Aux-1)
		s.setArg(in, 1, in.Arg[0])
	case in.Op == ssa.OpAnd && in.Type == ssa.I64 && y.Op == ssa.OpConst && y.Aux == -1 && y.Aux2 == 0:
		in.Op, in.Width, in.NArg = ssa.OpZeroExt, ssa.I32, 1
	case s.immediate(in, 1):
	case in.Op == ssa.OpSub && y.Op == ssa.OpLeadingZeros && in.Type == ssa.I64 && s.selectHighestBit(in, y):
	case in.Type.Size() >= 4 && (in.Op < ssa.OpAnd || !s.selectChangeBit(in)):
		s.foldEitherLoad(v, in, commutes)
	}
}

// selectHighestBit recognises a bit length, or one less, computed from leading zeros.
func (s *selector) selectHighestBit(in, zeros *ssa.Instr) bool {
	width := zeros.Width
	if c := s.f.At(in.Arg[0]); c.Is(width.Bits()) {
		in.Aux = 1
	} else if !c.Is(width.Bits() - 1) {
		return false
	}
	s.setArg(in, 0, zeros.Arg[0])
	s.drop(in.Arg[1])
	in.Op, in.Width, in.NArg = opHighestBit, width, 1
	return true
}

// selectChangeBit recognises x | 1<<n, x ^ 1<<n and x &^ (1<<n).
func (s *selector) selectChangeBit(in *ssa.Instr) bool {
	for i := range 2 {
		bit := s.f.At(in.Arg[i])
		if in.Op == ssa.OpAnd {
			if bit.Op != ssa.OpNot || bit.Type != in.Type {
				continue
			}
			bit = s.f.At(bit.Arg[0])
		}
		if bit.Op == ssa.OpShl && bit.Type == in.Type && s.f.At(bit.Arg[0]).Is(1) && s.values[in.Arg[i]].uses == 1 {
			in.Op, in.Aux2, in.Arg[0], in.Arg[1] = opChangeBit, int32(in.Op), in.Arg[1-i], in.Arg[i]
			s.setArg(in, 1, bit.Arg[1])
			s.dropMask(in, in.Type.Bits()-1)
			return true
		}
	}
	return false
}

func (s *selector) foldEitherLoad(v ssa.Value, in *ssa.Instr, commutes bool) {
	if commutes && !s.canFold(v, in.Arg[1], in.Type) && s.canFold(v, in.Arg[0], in.Type) {
		in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
	}
	s.foldLoad(v, in, 1, in.Type)
}

func (s *selector) selectFloat(v ssa.Value, in *ssa.Instr) {
	commutes := in.Op.Has(ssa.Commutative)
	if commutes && s.f.At(in.Arg[0]).Op == ssa.OpConst {
		in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
	}
	if s.f.At(in.Arg[1]).Op == ssa.OpConst {
		in.Inline = second
		return
	}
	s.foldEitherLoad(v, in, commutes)
}

func (s *selector) selectShift(in *ssa.Instr) {
	if s.f.At(in.Arg[1]).Op == ssa.OpConst {
		in.Inline = second
		return
	}
	needed := max(in.Type.Bits(), 32) - 1
	if in.Op == ssa.OpRotl {
		needed = in.Type.Bits() - 1
	}
	s.dropMask(in, needed)
}

// dropMask removes from a bit count an "and" that keeps all the bits that the processor looks at.
func (s *selector) dropMask(in *ssa.Instr, needed int32) {
	if count := s.f.At(in.Arg[1]); count.Op == ssa.OpAnd {
		if mask := s.f.At(count.Arg[1]); mask.Op == ssa.OpConst && mask.Aux&needed == needed {
			s.setArg(in, 1, count.Arg[0])
		}
	}
}

func (s *selector) selectComparison(v ssa.Value, in *ssa.Instr) {
	f := s.f
	if in.Width.IsFloat() {
		if in.Cond == ssa.Lt || in.Cond == ssa.Le { // only "above" is false for NaN
			in.Arg[0], in.Arg[1], in.Cond = in.Arg[1], in.Arg[0], in.Cond.Swap()
		}
		if f.At(in.Arg[1]).Op == ssa.OpConst {
			in.Inline = second
		}
		return
	}
	x := f.At(in.Arg[0])
	reportsOperands := in.Op == ssa.OpCheck && in.Aux2 != 0
	if in.Cond <= ssa.Ne && !reportsOperands && x.Op == ssa.OpAnd && x.Type == in.Width &&
		s.values[in.Arg[0]].uses == 1 && x.Block == in.Block && f.At(in.Arg[1]).Is(0) {
		in.Cond += ssa.NoBits
		s.setArg(in, 1, x.Arg[1])
		s.setArg(in, 0, x.Arg[0])
	}
	if !s.immediate(in, 1) && !s.immediateAddress(in, 1) {
		s.immediate(in, 0)
	}
	if in.Op != ssa.OpSelect && !s.foldLoad(v, in, 1, in.Width) {
		s.foldLoad(v, in, 0, in.Width)
	}
}

// pin is a constant given a definition before a loop, so that it can stay in a register.
type pin struct {
	loop ssa.BlockID
	copy ssa.Value
}

// pinConstants lets loops without calls keep the constants that are costly to make.
func (s *selector) pinConstants() {
	f, g := s.f, s.graph
	s.pinned = s.pinned[:0]
	s.loops = ssa.Zeroed(s.loops, len(f.Blocks))
	for _, id := range g.Order {
		if n := &g.Nodes[id]; n.HasCall && !n.Cold {
			s.loops[n.Loop] = true
		}
	}
	for _, id := range g.Order {
		n := &g.Nodes[id]
		if n.Loop == 0 || n.Cold || s.loops[n.Loop] || g.Nodes[n.Loop].Dominator == 0 {
			continue
		}
		for _, v := range f.Blocks[id].Values {
			f.Reserve(4)
			in := f.At(v)
			if in.Op.HasList() || in.Op == ssa.OpMulHigh || in.Op == ssa.OpMulHighU || in.Op == ssa.OpMulWide {
				continue
			}
			for i, arg := range in.Arg[:in.NArg] {
				def := f.At(arg)
				costly := def.Op == ssa.OpAddr || def.Op == ssa.OpConst && (!def.IsSmall() || def.Type.IsFloat() && !def.Is(0))
				if costly && def.Block == 0 && in.Inline>>uint32(i)&1 == 0 {
					in.Arg[i] = s.pinBefore(n.Loop, arg)
				}
			}
		}
	}
}

func (s *selector) pinBefore(loop ssa.BlockID, constant ssa.Value) ssa.Value {
	if i := s.values[constant].pin; i != 0 && s.pinned[i-1].loop == loop {
		return s.pinned[i-1].copy
	}
	f := s.f
	v := f.NewValue(ssa.OpConst, ssa.Void, 0, 0)
	*f.At(v) = *f.At(constant)
	f.InsertBeforeEnd(s.graph.Nodes[loop].Dominator, v)
	s.pinned = append(s.pinned, pin{loop, v})
	s.values[constant].pin = int32(len(s.pinned))
	return v
}
