package arm64

import (
	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/ssa"
)

// selector holds the rules of instruction selection. After it,
//   - arithmetic whose Aux is not zero shifts its second operand by that, in the way of Aux2;
//   - bit i of a comparison's Aux says that narrow operand i has zeros above its width;
//   - an inline constant is an immediate or, if it is zero, may be the zero register.
type selector struct {
	machine.Selector
}

const carryNeeded = 1

// ClearsUpperBits reports whether the code for v leaves zeros above its width.
func (s *selector) ClearsUpperBits(v ssa.Value) bool {
	switch in := s.F.At(v); in.Op {
	case ssa.OpLoad, ssa.OpCmp, ssa.OpShrU:
		return true
	case ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpAnd, ssa.OpOr, ssa.OpXor, ssa.OpShl, ssa.OpShrS, ssa.OpRotl,
		ssa.OpNeg, ssa.OpNot, ssa.OpDivU, ssa.OpRemU, ssa.OpByteSwap:
		return in.Type == ssa.I32
	}
	return false
}

// IsCostly reports whether a loop had better keep a constant in a register. There is room for most.
func (s *selector) IsCostly(_, _ *ssa.Instr) bool { return true }

// SelectInstr rewrites one instruction.
func (s *selector) SelectInstr(v ssa.Value, in *ssa.Instr) {
	f := s.F
	switch in.Op {
	case ssa.OpAdd, ssa.OpSub, ssa.OpAnd, ssa.OpOr, ssa.OpXor:
		s.selectArithmetic(in)
	case ssa.OpMul:
		if y := f.At(in.Arg[1]); y.Is(3) || y.Is(5) || y.Is(9) {
			in.Op, in.Aux = ssa.OpAdd, 1+(y.Aux-1)/4
			s.SetArg(in, 1, in.Arg[0])
		}
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		if f.At(in.Arg[1]).Op == ssa.OpConst {
			in.Inline = second
		} else {
			s.DropMask(in, max(in.Type.Bits(), 32)-1)
		}
	case ssa.OpAddCarry, ssa.OpSubBorrow:
		s.zeroRegister(in, 2)
	case ssa.OpResult:
		if tuple := f.At(in.Arg[0]); in.Aux == 1 && (tuple.Op == ssa.OpAddCarry || tuple.Op == ssa.OpSubBorrow) {
			tuple.Aux = carryNeeded
		}
	case ssa.OpSignExt:
		load := f.At(in.Arg[0])
		if load.Op == ssa.OpLoad && load.Type == in.Width && s.Uses(in.Arg[0]) == 1 && s.SeeSameMemory(v, in.Arg[0]) {
			in.Aux = load.Aux
			s.SetArg(in, 0, load.Arg[0])
			s.selectAddress(in, in.Width)
		}
	case ssa.OpCmp, ssa.OpIf, ssa.OpCheck, ssa.OpSelect:
		s.selectComparison(in)
	default:
		s.selectMemory(in)
	}
}

func (s *selector) zeroRegister(in *ssa.Instr, i uint8) {
	if s.F.At(in.Arg[i]).Is(0) {
		in.Inline |= 1 << i
	}
}

func isMask(c *ssa.Instr, t ssa.Type) bool {
	_, ok := asMask(c, t)
	return c.Op == ssa.OpConst && ok
}

func asMask(c *ssa.Instr, t ssa.Type) (a64.Mask, bool) {
	return a64.AsMask(uint64(c.Int64())&t.Mask(), width(t))
}

// own returns the definition of argument i if this is its only use, and it has the same size.
func (s *selector) own(in *ssa.Instr, i int) *ssa.Instr {
	if def := s.F.At(in.Arg[i]); s.Uses(in.Arg[i]) == 1 && def.Block == in.Block && def.Type.Size() == in.Type.Size() {
		return def
	}
	return s.F.At(0)
}

func (s *selector) selectArithmetic(in *ssa.Instr) {
	y, adds := s.F.At(in.Arg[1]), in.Op == ssa.OpAdd || in.Op == ssa.OpSub
	if adds && y.IsSmall() && a64.IsImmediate(y.Aux) || !adds && isMask(y, in.Type) {
		in.Inline = second
		return
	}
	for i := 1; i >= 0 && (i == 1 || in.Op != ssa.OpSub); i-- {
		other, def := in.Arg[1-i], s.own(in, i)
		shift, amount := s.constantShift(def)
		switch {
		case amount != 0:
			in.Aux, in.Aux2 = amount, int32(shift)
			s.SetArgs(in, other, def.Arg[0])
		case def.Op == ssa.OpNot && in.Op == ssa.OpAnd:
			in.Op = opAndNot
			s.SetArgs(in, other, def.Arg[0])
		case def.Op == ssa.OpMul && adds:
			if in.Op == ssa.OpAdd {
				in.Op = opMulAdd
			} else {
				in.Op = opMulSub
			}
			s.SetArg(in, 2, other)
			s.SetArgs(in, def.Arg[0], def.Arg[1])
		default:
			continue
		}
		return
	}
}

var shifts = [...]a64.Shift{ssa.OpShl: a64.LSL, ssa.OpShrU: a64.LSR, ssa.OpShrS: a64.ASR, ssa.OpRotl: a64.ROR}

// constantShift returns the shift that an operand can do in place of def, or an amount of 0.
func (s *selector) constantShift(def *ssa.Instr) (a64.Shift, int32) {
	if def.Op == ssa.OpShl || (def.Op == ssa.OpShrU || def.Op == ssa.OpShrS) && def.Type.Size() >= 4 {
		if count := s.F.At(def.Arg[1]); count.Op == ssa.OpConst {
			return shifts[def.Op], count.Aux & (def.Type.Bits() - 1)
		}
	}
	return 0, 0
}

func (s *selector) selectComparison(in *ssa.Instr) {
	f := s.F
	if in.Op == ssa.OpSelect && !in.Type.IsFloat() {
		s.zeroRegister(in, 2)
		s.zeroRegister(in, 3)
	}
	if in.Width.IsFloat() {
		s.zeroRegister(in, 1)
		return
	}
	x, y := f.At(in.Arg[0]), f.At(in.Arg[1])
	reportsOperands := in.Op == ssa.OpCheck && in.Aux2 != 0
	if in.Cond <= ssa.Ne && !reportsOperands && y.Is(0) && x.Op == ssa.OpAnd && x.Type == in.Width &&
		s.Uses(in.Arg[0]) == 1 && isMask(f.At(x.Arg[1]), x.Type) {
		in.Cond, in.Inline = in.Cond+ssa.NoBits, in.Inline|second
		s.SetArgs(in, x.Arg[0], x.Arg[1])
		return
	}
	if y.IsSmall() && a64.IsImmediate(comparand(in, y)) {
		in.Inline |= second
	} else if x.IsSmall() && x.Aux >= 0 && a64.IsImmediate(x.Aux) && in.Width == ssa.I64 {
		in.Inline |= first
	}
	for i := range 2 {
		if def := f.At(in.Arg[i]); def.Type == in.Width && s.ClearsUpperBits(in.Arg[i]) {
			in.Aux |= 1 << i
		}
	}
}

func isSigned(cond ssa.Cond) bool { return cond >= ssa.Lt && cond <= ssa.Le }

// comparand returns a small constant, extended in the way that a comparison extends its operands.
func comparand(in, c *ssa.Instr) int32 {
	unused := 32 - min(in.Width.Bits(), 32)
	if isSigned(in.Cond) {
		return c.Aux << unused >> unused
	}
	return int32(uint32(c.Aux<<unused) >> unused)
}

func (s *selector) selectMemory(in *ssa.Instr) {
	switch op := in.Op; {
	case op == ssa.OpLoad:
		s.selectAddress(in, in.Type)
	case op == ssa.OpStore || op == ssa.OpStorePtr:
		s.zeroRegister(in, 1)
		s.selectAddress(in, in.Width)
	case op == ssa.OpMove || op == ssa.OpZero:
		for i := range in.NArg {
			if s.F.At(in.Arg[i]).Op == ssa.OpSlotAddr {
				in.Inline |= 1 << i
			}
		}
	case op >= ssa.OpAtomicLoad && op <= ssa.OpPrefetch:
		in.Mem = 1
	case (op == ssa.OpSlotDef || op == ssa.OpKeepAlive) && s.F.At(in.Arg[0]).Op.IsFloating():
		in.Inline = first
	}
}

// selectAddress makes the first argument a memory operand: a base and either an offset or an index.
func (s *selector) selectAddress(in *ssa.Instr, t ssa.Type) {
	f := s.F
	in.Mem = 1
	s.AbsorbOffsets(in, 0)
	sum := f.At(in.Arg[0])
	if sum.Op == ssa.OpSlotAddr {
		in.Inline |= first
	}
	if in.Aux != 0 || sum.Op != ssa.OpAdd || sum.Type != ssa.Ptr || !s.WorthAbsorbing(in, in.Arg[0]) {
		return
	}
	base, index := sum.Arg[0], sum.Arg[1]
	in.Scale = 1
	if def := f.At(index); def.Type == ssa.I64 {
		if shift, amount := s.constantShift(def); shift == a64.LSL && amount > 0 && amount <= 3 && 1<<amount == t.Size() {
			index, in.Scale = def.Arg[0], uint8(t.Size())
		} else if amount != 0 {
			in.Scale = 0 // the addition does the shift
			return
		}
	}
	s.SetArg(in, in.NArg, index)
	s.SetArg(in, 0, base)
}
