package opt

import "tsgo/internal/compile/ssa"

// answer is the outcome of a comparison, as far as it is known.
type answer uint8

const (
	unknown answer = iota
	yes
	no
)

func answerOf(b bool) answer {
	if b {
		return yes
	}
	return no
}

func (s *simplifier) compare(cond ssa.Cond, x, y ssa.Value) ssa.Value {
	v := s.newValue(ssa.OpCmp, ssa.Bool, x, y)
	s.f.At(v).Cond = cond
	return s.simplify(v)
}

func (s *simplifier) setComparison(in *ssa.Instr, cond ssa.Cond, x, y ssa.Value) {
	in.Cond, in.Arg[0], in.Arg[1], in.Width = cond, x, y, s.f.TypeOf(x)
}

// canonicalize simplifies the comparison within an instruction. It reports whether
// it reversed the outcome, which it does only to a branch or a select.
func (s *simplifier) canonicalize(in *ssa.Instr) (reversed bool) {
	f := s.f
	for {
		x, y := f.At(in.Arg[0]), f.At(in.Arg[1])
		switch {
		case x.Op.IsFloating() && !y.Op.IsFloating():
			s.setComparison(in, in.Cond.Swap(), in.Arg[1], in.Arg[0])
		case y.Op != ssa.OpConst || in.Width.IsFloat():
			if x.Op != y.Op || x.Width != y.Width || x.Op != ssa.OpZeroExt && x.Op != ssa.OpSignExt {
				return reversed
			}
			s.setComparison(in, narrowed(in.Cond, x.Op), x.Arg[0], y.Arg[0])
		case x.Op == ssa.OpCmp && in.Cond <= ssa.Ne && (y.Is(0) || y.Is(1)):
			cond := x.Cond
			switch {
			case y.Is(0) == (in.Cond == ssa.Ne):
			case x.Width.IsFloat() && cond > ssa.Ne && (in.Op == ssa.OpIf || in.Op == ssa.OpSelect):
				reversed = !reversed
			case x.Width.IsFloat() && cond > ssa.Ne:
				return reversed
			default:
				cond = cond.Negate()
			}
			if x.Width.IsFloat() && in.Op == ssa.OpCheck {
				return reversed
			}
			s.setComparison(in, cond, x.Arg[0], x.Arg[1])
		case !s.canonicalizeWithConstant(in, x, y):
			return reversed
		}
	}
}

// narrowed returns the condition that compares two values as cond compares their extensions.
func narrowed(cond ssa.Cond, extension ssa.Op) ssa.Cond {
	if extension == ssa.OpZeroExt {
		return cond.Unsigned()
	}
	return cond
}

func (s *simplifier) canonicalizeWithConstant(in, x, y *ssa.Instr) (changed bool) {
	f, cond := s.f, in.Cond
	equality := cond <= ssa.Ne
	switch {
	case y.Is(0) && cond == ssa.GtU:
		in.Cond = ssa.Ne
	case y.Is(0) && cond == ssa.LeU:
		in.Cond = ssa.Eq
	case x.Op == ssa.OpZeroExt && y.Aux2 == 0 && (x.Width == ssa.I32 || uint32(y.Aux)>>uint32(x.Width.Bits()) == 0),
		x.Op == ssa.OpSignExt && y.IsSmall() && f.At(f.Int(x.Width, y.Aux)).Aux == y.Aux:
		s.setComparison(in, narrowed(cond, x.Op), x.Arg[0], f.Int(x.Width, y.Aux))
	case equality && y.Is(0) && (x.Op == ssa.OpSub || x.Op == ssa.OpXor):
		if rest := f.At(x.Arg[1]); x.Op == ssa.OpSub && rest.Op == ssa.OpShl {
			return s.testLowBits(in, x, rest)
		}
		s.setComparison(in, cond, x.Arg[0], x.Arg[1])
	case x.Op == ssa.OpSelect && f.At(x.Arg[2]).Op == ssa.OpConst && f.At(x.Arg[3]).Op == ssa.OpConst && !x.Width.IsFloat():
		first, second := compareConstants(cond, f.At(x.Arg[2]), y), compareConstants(cond, f.At(x.Arg[3]), y)
		if first == second {
			return false
		}
		if cond = x.Cond; second {
			cond = cond.Negate()
		}
		s.setComparison(in, cond, x.Arg[0], x.Arg[1])
	default:
		return false
	}
	return true
}

// testLowBits recognises a signed remainder by a power of two, compared with zero.
func (s *simplifier) testLowBits(in, difference, multiple *ssa.Instr) bool {
	f, x := s.f, difference.Arg[0]
	quotient, count := f.At(multiple.Arg[0]), f.At(multiple.Arg[1])
	if count.Op != ssa.OpConst || count.Aux > 30 || quotient.Op != ssa.OpShrS || quotient.Arg[1] != multiple.Arg[1] {
		return false
	}
	// Making the quotient again finds the same value if it was made that way.
	if s.divideSigned(x, 1<<uint32(count.Aux)) != multiple.Arg[0] {
		return false
	}
	in.Arg[0] = s.with(ssa.OpAnd, x, 1<<uint32(count.Aux)-1)
	return true
}

// evaluate decides the comparison within an instruction, if it can.
func (s *simplifier) evaluate(in *ssa.Instr) answer {
	if a := compareFloating(s.f, in.Cond, in.Arg[0], in.Arg[1]); a != unknown || in.Width.IsFloat() {
		return a
	}
	return s.facts.decide(in.Cond, in.Arg[0], in.Arg[1])
}

// compareFloating decides a comparison of constants and fixed addresses.
func compareFloating(f *ssa.Func, cond ssa.Cond, a, b ssa.Value) answer {
	x, y := f.At(a), f.At(b)
	switch {
	case x.Op == ssa.OpConst && y.Op == ssa.OpConst:
		return answerOf(compareConstants(cond, x, y))
	case !x.Op.IsFloating() || !y.Op.IsFloating() || cond > ssa.Ne:
		return unknown
	case a == b:
		return answerOf(cond == ssa.Eq)
	case x.Is(0) || y.Is(0):
		return answerOf(cond == ssa.Ne)
	}
	return unknown // symbols of size zero may share an address
}

// rewriteChoice simplifies an OpCmp or OpSelect.
func (s *simplifier) rewriteChoice(in *ssa.Instr) ssa.Value {
	f := s.f
	if s.canonicalize(in) {
		in.Arg[2], in.Arg[3] = in.Arg[3], in.Arg[2]
	}
	outcome := s.evaluate(in)
	if in.Op == ssa.OpCmp {
		if outcome == unknown {
			return 0
		}
		return f.Int(ssa.Bool, int32(no-outcome))
	}
	first, second := f.At(in.Arg[2]), f.At(in.Arg[3])
	var truth ssa.Value
	switch {
	case outcome == yes || in.Arg[2] == in.Arg[3]:
		return in.Arg[2]
	case outcome == no:
		return in.Arg[3]
	case in.Type >= ssa.Ptr:
		return 0
	case first.Is(1) && second.Is(0):
		truth = s.compare(in.Cond, in.Arg[0], in.Arg[1])
	case first.Is(0) && second.Is(1) && !in.Width.IsFloat():
		truth = s.compare(in.Cond.Negate(), in.Arg[0], in.Arg[1])
	default:
		return 0
	}
	if in.Type == ssa.Bool {
		return truth
	}
	return s.make(ssa.OpZeroExt, in.Type, truth, 0)
}
