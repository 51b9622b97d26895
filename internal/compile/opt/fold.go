package opt

import (
	"math"
	"math/bits"

	"tsgo/internal/compile/ssa"
)

// fold returns the constant result of an operation on constants, or zero if it is left to the machine.
func fold(f *ssa.Func, in *ssa.Instr) ssa.Value {
	x, y := f.At(in.Arg[0]), f.At(in.Arg[in.NArg-1])
	t := in.Type
	switch {
	case in.Op == ssa.OpBitcast:
		return f.Const(t, x.Int64())
	case x.Type.IsFloat():
		return foldFloat(f, in.Op, t, x.Float64(), y.Float64())
	case in.Op == ssa.OpIntToFloat:
		if x.IsSmall() { // exact as a float64, so rounded only once
			return f.Float(t, float64(x.Aux))
		}
		return 0
	case in.Op >= ssa.OpDiv && in.Op <= ssa.OpRemU && y.Is(0):
		return 0
	}
	if n, ok := foldInt(in.Op, x, y); ok {
		return f.Const(t, n)
	}
	return 0
}

func foldInt(op ssa.Op, x, y *ssa.Instr) (int64, bool) {
	a, b, width := x.Int64(), y.Int64(), x.Type.Bits()
	count := uint32(y.Aux & (width - 1))
	switch op {
	case ssa.OpAdd:
		return a + b, true
	case ssa.OpSub:
		return a - b, true
	case ssa.OpMul:
		return a * b, true
	case ssa.OpDiv:
		return a / b, true
	case ssa.OpRem:
		return a % b, true
	case ssa.OpDivU:
		return int64(x.Uint64() / y.Uint64()), true
	case ssa.OpRemU:
		return int64(x.Uint64() % y.Uint64()), true
	case ssa.OpAnd:
		return a & b, true
	case ssa.OpOr:
		return a | b, true
	case ssa.OpXor:
		return a ^ b, true
	case ssa.OpShl:
		return a << count, true
	case ssa.OpShrS:
		return a >> count, true
	case ssa.OpShrU:
		return int64(x.Uint64() >> count), true
	case ssa.OpRotl:
		return int64(x.Uint64()<<count | x.Uint64()>>(uint32(width)-count)), true
	case ssa.OpNeg:
		return -a, true
	case ssa.OpNot:
		return ^a, true
	case ssa.OpLeadingZeros:
		return int64(int(width) - bits.Len64(x.Uint64())), true
	case ssa.OpTrailingZeros:
		return int64(min(int(width), bits.TrailingZeros64(x.Uint64()))), true
	case ssa.OpOnesCount:
		return int64(bits.OnesCount64(x.Uint64())), true
	case ssa.OpByteSwap:
		return int64(bits.ReverseBytes64(x.Uint64()) >> uint32(64-width)), true
	case ssa.OpSignExt, ssa.OpTrunc:
		return a, true
	case ssa.OpZeroExt:
		return int64(x.Uint64()), true
	}
	return 0, false
}

// foldFloat computes in float64: rounding that to float32 gives the correctly rounded
// result of these operations. NaNs are left to the machine, whose bits for them vary.
func foldFloat(f *ssa.Func, op ssa.Op, t ssa.Type, a, b float64) ssa.Value {
	result := a
	switch op {
	case ssa.OpFAdd:
		result = a + b
	case ssa.OpFSub:
		result = a - b
	case ssa.OpFMul:
		result = a * b
	case ssa.OpFDiv:
		result = a / b
	case ssa.OpFNeg:
		result = -a
	case ssa.OpFloatToFloat:
	case ssa.OpFloatToInt:
		if a > math.MinInt32 && a < math.MaxInt32 {
			return f.Int(t, int32(a))
		}
		return 0
	default:
		return 0
	}
	if result != result {
		return 0
	}
	return f.Float(t, result)
}

// compareConstants evaluates "x cond y".
func compareConstants(cond ssa.Cond, x, y *ssa.Instr) bool {
	less, equal := false, x.Aux == y.Aux && x.Aux2 == y.Aux2
	switch {
	case x.Type.IsFloat():
		a, b := x.Float64(), y.Float64()
		if a != a || b != b {
			return cond == ssa.Ne
		}
		less, equal = a < b, a == b
	case x.Aux2 == y.Aux2:
		less = uint32(x.Aux) < uint32(y.Aux)
	case cond >= ssa.LtU:
		less = uint32(x.Aux2) < uint32(y.Aux2)
	default:
		less = x.Aux2 < y.Aux2
	}
	switch cond.Unsigned() {
	case ssa.Eq:
		return equal
	case ssa.Ne:
		return !equal
	case ssa.LtU:
		return less
	case ssa.GeU:
		return !less
	case ssa.GtU:
		return !less && !equal
	}
	return less || equal
}

// log2 returns n if x is the constant 1<<n, read without sign, and otherwise -1.
func log2(x *ssa.Instr) int32 {
	low, high := uint32(x.Aux), uint32(x.Aux2)
	if x.Type.Size() < 8 {
		low, high = low&(math.MaxUint32>>uint32(32-x.Type.Bits())), 0
	}
	switch {
	case x.Op != ssa.OpConst || bits.OnesCount32(low)+bits.OnesCount32(high) != 1:
		return -1
	case low != 0:
		return int32(bits.TrailingZeros32(low))
	}
	return 32 + int32(bits.TrailingZeros32(high))
}
