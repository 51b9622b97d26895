package opt

import (
	"math"

	"tsgo/internal/compile/ssa"
)

// rewrite returns a simpler value equal to a pure instruction, or zero.
// It may also put the instruction in a canonical form, with constants on the right.
func (s *simplifier) rewrite(in *ssa.Instr) ssa.Value {
	f := s.f
	if in.Op == ssa.OpCmp || in.Op == ssa.OpSelect {
		return s.rewriteChoice(in)
	}
	x, y := f.At(in.Arg[0]), f.At(in.Arg[in.NArg-1])
	if x.Op == ssa.OpConst && y.Op == ssa.OpConst {
		if c := fold(f, in); c != 0 {
			return c
		}
	}
	if in.Op.Has(ssa.Commutative) && in.Type != ssa.Ptr && y.Op != ssa.OpConst {
		if x.Op == ssa.OpConst || in.Arg[0] > in.Arg[1] && !in.Type.IsFloat() {
			in.Arg[0], in.Arg[1] = in.Arg[1], in.Arg[0]
			x, y = y, x
		}
	}
	switch in.Op {
	case ssa.OpAdd:
		return s.rewriteAdd(in, x, y)
	case ssa.OpSub:
		return s.rewriteSub(in, x, y)
	case ssa.OpMul:
		return s.rewriteMul(in, x, y)
	case ssa.OpDiv, ssa.OpDivU, ssa.OpRem, ssa.OpRemU:
		return s.rewriteDivision(in, y)
	case ssa.OpAnd:
		return s.rewriteAnd(in, x, y)
	case ssa.OpOr, ssa.OpXor:
		return s.rewriteOr(in, x, y)
	case ssa.OpShl, ssa.OpShrU, ssa.OpShrS, ssa.OpRotl:
		return s.rewriteShift(in, x, y)
	case ssa.OpNeg, ssa.OpNot, ssa.OpFNeg, ssa.OpByteSwap, ssa.OpBitcast:
		if x.Op == in.Op {
			return x.Arg[0]
		}
	case ssa.OpSignExt, ssa.OpZeroExt, ssa.OpTrunc:
		return s.rewriteResize(in, x)
	case ssa.OpFMul, ssa.OpFDiv:
		return s.rewriteScaling(in, y)
	case ssa.OpFloatToFloat:
		if x.Op == ssa.OpSqrt && in.Type == ssa.F32 && f.At(x.Arg[0]).Op == ssa.OpFloatToFloat {
			return s.make(ssa.OpSqrt, ssa.F32, f.At(x.Arg[0]).Arg[0], 0)
		}
	}
	return 0
}

// hasConstant reports whether x is "op y, constant".
func (s *simplifier) hasConstant(x *ssa.Instr, op ssa.Op) bool {
	return x.Op == op && s.f.At(x.Arg[1]).Op == ssa.OpConst
}

// regroup turns (a op c) op d into a op (c op d), for constants c and d.
func (s *simplifier) regroup(in, x, y *ssa.Instr) ssa.Value {
	if y.Op != ssa.OpConst || !s.hasConstant(x, in.Op) {
		return 0
	}
	return s.make(in.Op, in.Type, x.Arg[0], s.make(in.Op, y.Type, x.Arg[1], in.Arg[1]))
}

const maxOffset = 1 << 28

func isOffset(n int32) bool { return n > -maxOffset && n < maxOffset }

func (s *simplifier) rewriteAdd(in, x, y *ssa.Instr) ssa.Value {
	switch {
	case y.Is(0):
		return in.Arg[0]
	case x.Op.IsFloating() && x.Op != ssa.OpConst && y.IsSmall() && isOffset(y.Aux) && isOffset(x.Aux):
		if x.Op == ssa.OpAddr {
			return s.f.Addr(x.Sym, x.Aux+y.Aux)
		}
		return s.f.SlotAddr(ssa.SlotID(x.Aux2), x.Aux+y.Aux)
	case in.Type == ssa.Ptr:
	case y.Op == ssa.OpNeg:
		return s.make(ssa.OpSub, in.Type, in.Arg[0], y.Arg[0])
	case x.Op == ssa.OpSub && x.Arg[1] == in.Arg[1]:
		return x.Arg[0]
	case y.Op == ssa.OpSub && y.Arg[1] == in.Arg[0]:
		return y.Arg[0]
	}
	return s.regroup(in, x, y)
}

func (s *simplifier) rewriteSub(in, x, y *ssa.Instr) ssa.Value {
	t, a, b := in.Type, in.Arg[0], in.Arg[1]
	switch {
	case a == b:
		return s.f.Int(t, 0)
	case y.Op == ssa.OpConst:
		return s.make(ssa.OpAdd, t, a, s.make(ssa.OpNeg, t, b, 0))
	case x.Is(0):
		return s.make(ssa.OpNeg, t, b, 0)
	case x.Op == ssa.OpAdd && x.Arg[0] == b:
		return x.Arg[1]
	case x.Op == ssa.OpAdd && x.Arg[1] == b:
		return x.Arg[0]
	case y.Op == ssa.OpSub && y.Arg[0] == a:
		return y.Arg[1]
	case x.Op == ssa.OpAdd && y.Op == ssa.OpAdd && x.Arg[0] == y.Arg[0]:
		return s.make(ssa.OpSub, t, x.Arg[1], y.Arg[1])
	}
	return 0
}

func (s *simplifier) rewriteMul(in, x, y *ssa.Instr) ssa.Value {
	switch {
	case y.Op != ssa.OpConst:
		return 0
	case y.Is(0):
		return in.Arg[1]
	case y.Is(-1):
		return s.make(ssa.OpNeg, in.Type, in.Arg[0], 0)
	case log2(y) >= 0:
		return s.with(ssa.OpShl, in.Arg[0], log2(y))
	case y.IsSmall() && y.Aux > 9 && y.Aux <= 72:
		// Both factors fit addressing modes, which is quicker than multiplying.
		for shift := int32(1); shift <= 3; shift++ {
			if odd := y.Aux >> shift; odd<<shift == y.Aux && (odd == 3 || odd == 5 || odd == 9) {
				return s.with(ssa.OpShl, s.with(ssa.OpMul, in.Arg[0], odd), shift)
			}
		}
	}
	return s.regroup(in, x, y)
}

func (s *simplifier) rewriteAnd(in, x, y *ssa.Instr) ssa.Value {
	switch {
	case y.Is(0):
		return in.Arg[1]
	case y.Is(-1) || in.Arg[0] == in.Arg[1]:
		return in.Arg[0]
	case y.IsSmall() && y.Aux > 0 && y.Aux < unboundedHigh && y.Aux&(y.Aux+1) == 0:
		if r := s.facts.rangeOf(in.Arg[0]); r.low >= 0 && r.high <= y.Aux {
			return in.Arg[0]
		}
	}
	return s.regroup(in, x, y)
}

func (s *simplifier) rewriteOr(in, x, y *ssa.Instr) ssa.Value {
	exclusive := in.Op == ssa.OpXor
	switch {
	case y.Is(0) || in.Arg[0] == in.Arg[1] && !exclusive:
		return in.Arg[0]
	case in.Arg[0] == in.Arg[1]:
		return s.f.Int(in.Type, 0)
	case y.Is(-1) && exclusive:
		return s.make(ssa.OpNot, in.Type, in.Arg[0], 0)
	case y.Is(-1):
		return in.Arg[1]
	case y.Is(1) && exclusive && x.Op == ssa.OpCmp:
		return s.compare(ssa.Eq, in.Arg[0], s.f.Int(ssa.Bool, 0))
	case y.Op == ssa.OpConst:
		return s.regroup(in, x, y)
	}
	if x.Op == ssa.OpShrU {
		x, y = y, x
	}
	if s.hasConstant(x, ssa.OpShl) && s.hasConstant(y, ssa.OpShrU) && x.Arg[0] == y.Arg[0] &&
		s.f.At(x.Arg[1]).Aux+s.f.At(y.Arg[1]).Aux == in.Type.Bits() {
		return s.make(ssa.OpRotl, in.Type, x.Arg[0], x.Arg[1])
	}
	if exclusive {
		return 0
	}
	return s.combineLoads(in)
}

func (s *simplifier) rewriteShift(in, x, y *ssa.Instr) ssa.Value {
	f, width := s.f, in.Type.Bits()
	if x.Is(0) {
		return in.Arg[0]
	}
	if in.Op == ssa.OpShrS && s.facts.rangeOf(in.Arg[0]).low >= 0 {
		in.Op = ssa.OpShrU
	}
	if y.Op != ssa.OpConst {
		if y.Op == ssa.OpZeroExt || y.Op == ssa.OpSignExt { // a count that is in range is the same in any type
			in.Arg[1] = y.Arg[0]
		}
		return 0
	}
	count := y.Aux & (width - 1)
	if count == 0 {
		return in.Arg[0]
	}
	in.Arg[1] = f.Int(ssa.I64, count)
	if s.hasConstant(x, in.Op) {
		if total := count + f.At(x.Arg[1]).Aux; total < width || in.Op == ssa.OpRotl {
			return s.with(in.Op, x.Arg[0], total)
		}
	}
	return 0
}

func (s *simplifier) rewriteResize(in, x *ssa.Instr) ssa.Value {
	extended := x.Op == ssa.OpSignExt || x.Op == ssa.OpZeroExt
	switch {
	case in.Op == ssa.OpTrunc && (extended || x.Op == ssa.OpTrunc):
		if x.Width == in.Type {
			return x.Arg[0]
		}
		if x.Width > in.Type {
			return s.make(ssa.OpTrunc, in.Type, x.Arg[0], 0)
		}
		return s.make(x.Op, in.Type, x.Arg[0], 0)
	case in.Op == ssa.OpTrunc:
		return 0
	case x.Op == in.Op || x.Op == ssa.OpZeroExt:
		return s.make(x.Op, in.Type, x.Arg[0], 0)
	case x.Op == ssa.OpTrunc && x.Width == in.Type:
		if r := s.facts.rangeOf(x.Arg[0]); r.low >= 0 && r.high < typeRange(x.Type).high {
			return x.Arg[0]
		}
	}
	if in.Op == ssa.OpSignExt && s.facts.rangeOf(in.Arg[0]).low >= 0 {
		in.Op = ssa.OpZeroExt
	}
	return 0
}

// rewriteScaling handles the products and quotients that have exact, cheaper equals.
func (s *simplifier) rewriteScaling(in, y *ssa.Instr) ssa.Value {
	if y.Op != ssa.OpConst {
		return 0
	}
	c := y.Float64()
	if in.Op == ssa.OpFMul && c == 2 {
		return s.make(ssa.OpFAdd, in.Type, in.Arg[0], in.Arg[0])
	}
	const fraction = 1<<52 - 1
	if in.Op == ssa.OpFDiv && c > 0x1p-100 && c < 0x1p100 && math.Float64bits(c)&fraction == 0 {
		return s.make(ssa.OpFMul, in.Type, in.Arg[0], s.f.Float(in.Type, 1/c))
	}
	return 0
}
