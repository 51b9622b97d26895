package opt

import (
	"math/bits"

	"tsgo/internal/compile/ssa"
)

// rewriteDivision replaces division by a constant with multiplication by its scaled
// reciprocal, after Granlund and Montgomery, "Division by Invariant Integers using Multiplication".
func (s *simplifier) rewriteDivision(in, y *ssa.Instr) ssa.Value {
	t, x := in.Type, in.Arg[0]
	signed, remainder := in.Op == ssa.OpDiv || in.Op == ssa.OpRem, in.Op >= ssa.OpRem
	natural := s.facts.rangeOf(x).low >= 0
	if signed && natural && s.facts.rangeOf(in.Arg[1]).low >= 0 {
		signed = false
		in.Op++ // the unsigned form
	}
	if y.Op != ssa.OpConst || y.Is(0) {
		return 0
	}
	if !signed && remainder && log2(y) >= 0 {
		return s.make(ssa.OpAnd, t, x, s.with(ssa.OpAdd, in.Arg[1], -1))
	}
	var quotient ssa.Value
	switch {
	case !signed:
		quotient = s.divideUnsigned(x, y.Uint64(), natural)
	case y.Aux2 < 0:
		quotient = s.make(ssa.OpNeg, t, s.divideSigned(x, uint64(-y.Int64())), 0)
	default:
		quotient = s.divideSigned(x, y.Uint64())
	}
	if !remainder {
		return quotient
	}
	result := s.make(ssa.OpSub, t, x, s.make(ssa.OpMul, t, quotient, in.Arg[1]))
	if !signed && y.IsSmall() && y.Aux > 0 {
		s.facts.narrow(result, 0, y.Aux-1)
	}
	return result
}

// reciprocal returns 2^power / d, rounded up. It must fit 64 bits, and d is no power of two.
func reciprocal(power int32, d uint64) uint64 {
	if power < 64 {
		return uint64(1)<<uint32(power)/d + 1
	}
	quotient, _ := bits.Div64(uint64(1)<<uint32(power-64), 0, d)
	return quotient + 1
}

func (s *simplifier) times(op ssa.Op, x ssa.Value, factor uint64) ssa.Value {
	return s.make(op, ssa.I64, x, s.f.Const(ssa.I64, int64(factor)))
}

func (s *simplifier) divideUnsigned(x ssa.Value, d uint64, natural bool) ssa.Value {
	t, log := s.f.TypeOf(x), int32(bits.Len64(d-1)) // d <= 1<<log
	if d&(d-1) == 0 {
		return s.with(ssa.OpShrU, x, log)
	}
	if t != ssa.I64 {
		wide, power := s.make(ssa.OpZeroExt, ssa.I64, x, 0), t.Bits()+log-1
		if m := reciprocal(power, d); natural || m*d-1<<uint32(power) <= 1<<uint32(log-1) {
			return s.make(ssa.OpTrunc, t, s.with(ssa.OpShrU, s.times(ssa.OpMul, wide, m), power), 0)
		}
		return s.make(ssa.OpTrunc, t, s.times(ssa.OpMulHighU, wide, reciprocal(64, d)), 0)
	}
	// The product m*d wraps around to the error of the rounding.
	if m := reciprocal(63+log, d); natural || m*d <= 1<<uint32(log-1) {
		return s.with(ssa.OpShrU, s.times(ssa.OpMulHighU, x, m), log-1)
	}
	// The multiplier needs 65 bits: multiply by the low 64, and average with x.
	low, _ := bits.Div64(uint64(1)<<uint32(log)-d, 0, d)
	high := s.times(ssa.OpMulHighU, x, low+1)
	half := s.with(ssa.OpShrU, s.make(ssa.OpSub, t, x, high), 1)
	return s.with(ssa.OpShrU, s.make(ssa.OpAdd, t, half, high), log-1)
}

func (s *simplifier) divideSigned(x ssa.Value, d uint64) ssa.Value {
	t, log := s.f.TypeOf(x), int32(bits.Len64(d-1))
	if d == 1 {
		return x
	}
	sign := s.with(ssa.OpShrS, x, t.Bits()-1)
	if d&(d-1) == 0 {
		bias := s.with(ssa.OpShrU, sign, t.Bits()-log)
		if log == 1 {
			bias = s.with(ssa.OpShrU, x, t.Bits()-1)
		}
		return s.with(ssa.OpShrS, s.make(ssa.OpAdd, t, x, bias), log)
	}
	power := t.Bits() - 1 + log
	var floor ssa.Value
	switch m := reciprocal(power, d); {
	case t != ssa.I64:
		product := s.times(ssa.OpMul, s.make(ssa.OpSignExt, ssa.I64, x, 0), m)
		floor = s.make(ssa.OpTrunc, t, s.with(ssa.OpShrS, product, power), 0)
	case m&1 == 0:
		floor = s.with(ssa.OpShrS, s.times(ssa.OpMulHigh, x, m/2), log-2)
	default: // m reads as negative, which takes x away from the product
		floor = s.with(ssa.OpShrS, s.make(ssa.OpAdd, t, s.times(ssa.OpMulHigh, x, m), x), log-1)
	}
	return s.make(ssa.OpSub, t, floor, sign)
}
