package lower

import (
	"strings"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// An intrinsic is a function whose calls become instructions. Its signature gives their types.
type intrinsic struct {
	form intrinsicForm
	op   ssa.Op
}

type intrinsicForm uint8

const (
	formDirect intrinsicForm = iota // op on the arguments
	formCallerFrame
	formAtomic
	formWide
	formLength
	formCopySign
	formKeepAlive
	formAnyMethod
	formClosure
)

var intrinsics = listIntrinsics()

func listIntrinsics() map[string]intrinsic {
	table := map[string]intrinsic{
		"runtime.getg":      {formDirect, ssa.OpGetG},
		"runtime.prefetch":  {formDirect, ssa.OpPrefetch},
		"runtime.callerPC":  {formCallerFrame, ssa.OpCallerPC},
		"runtime.callerSP":  {formCallerFrame, ssa.OpCallerSP},
		"runtime.KeepAlive": {form: formKeepAlive},

		"reflect.keepExportedMethods": {form: formAnyMethod},
		"reflect.closurePointer":      {form: formClosure},

		"math.Sqrt":            {formDirect, ssa.OpSqrt},
		"math.Abs":             {formDirect, ssa.OpFAbs},
		"math.Floor":           {formDirect, ssa.OpFloor},
		"math.Ceil":            {formDirect, ssa.OpCeil},
		"math.Trunc":           {formDirect, ssa.OpFTrunc},
		"math.RoundToEven":     {formDirect, ssa.OpRoundEven},
		"math.Float32bits":     {formDirect, ssa.OpBitcast},
		"math.Float32frombits": {formDirect, ssa.OpBitcast},
		"math.Float64bits":     {formDirect, ssa.OpBitcast},
		"math.Float64frombits": {formDirect, ssa.OpBitcast},
		"math.Copysign":        {form: formCopySign},

		"sync/atomic.LoadPointer": {formAtomic, ssa.OpAtomicLoad},
	}
	for _, width := range []string{"", "8", "16", "32", "64"} {
		table["math/bits.Len"+width] = intrinsic{form: formLength}
		table["math/bits.LeadingZeros"+width] = intrinsic{formDirect, ssa.OpLeadingZeros}
		table["math/bits.TrailingZeros"+width] = intrinsic{formDirect, ssa.OpTrailingZeros}
		table["math/bits.OnesCount"+width] = intrinsic{formDirect, ssa.OpOnesCount}
		table["math/bits.RotateLeft"+width] = intrinsic{formDirect, ssa.OpRotl}
		table["math/bits.ReverseBytes"+width] = intrinsic{formDirect, ssa.OpByteSwap}
	}
	for _, width := range []string{"", "64"} {
		table["math/bits.Mul"+width] = intrinsic{formWide, ssa.OpMulWide}
		table["math/bits.Div"+width] = intrinsic{formWide, ssa.OpDivWide}
		table["math/bits.Add"+width] = intrinsic{formWide, ssa.OpAddCarry}
		table["math/bits.Sub"+width] = intrinsic{formWide, ssa.OpSubBorrow}
	}
	for _, operand := range []string{"Int32", "Int64", "Uint32", "Uint64", "Uintptr"} {
		table["sync/atomic.Load"+operand] = intrinsic{formAtomic, ssa.OpAtomicLoad}
		table["sync/atomic.Store"+operand] = intrinsic{formAtomic, ssa.OpAtomicStore}
		table["sync/atomic.Swap"+operand] = intrinsic{formAtomic, ssa.OpAtomicSwap}
		table["sync/atomic.CompareAndSwap"+operand] = intrinsic{formAtomic, ssa.OpAtomicCAS}
		table["sync/atomic.Add"+operand] = intrinsic{formAtomic, ssa.OpAtomicAdd}
		table["sync/atomic.And"+operand] = intrinsic{formAtomic, ssa.OpAtomicAnd}
		table["sync/atomic.Or"+operand] = intrinsic{formAtomic, ssa.OpAtomicOr}
	}
	return table
}

// IsIntrinsic reports whether calls of a function become instructions, so that it must not be inlined.
func IsIntrinsic(symbol string) bool {
	_, ok := intrinsics[symbol]
	return ok
}

// ReadsCallerFrame reports whether a function that calls this one needs a frame of its own.
func ReadsCallerFrame(symbol string) bool {
	form := intrinsics[symbol].form
	return form == formCallerFrame || form == formClosure
}

// isRelay reports whether fn is one of the functions through which package reflect passes a call on.
// They count as wrappers, and may read their closure.
func isRelay(fn *ir.Func) bool {
	return fn.Package.Path == "reflect" && strings.HasPrefix(fn.Name, "relay")
}

// intrinsicBody makes an intrinsic usable as a func value.
func (f *function) intrinsicBody(fn *ir.Func) {
	f.context = f.null()
	f.receiveParams(fn.Type)
	f.Return(f.expand(intrinsics[fn.Symbol()], fn.Type, f.params)...)
}

func (f *function) expand(in intrinsic, signature *ir.Type, args []parts) parts {
	var operands [3]ssa.Value
	for i, arg := range args {
		operands[i] = arg[0]
	}
	x, y, z := operands[0], operands[1], operands[2]
	switch in.form {
	case formAtomic:
		return f.atomic(in.op, f.shape(signature.Params()[0].Elem()).leaves[0].typ, x, y, z)
	case formWide:
		if in.op == ssa.OpDivWide {
			f.Check(ssa.Ne, z, f.number(0), f.Symbol("runtime.panicDivide"))
			f.Check(ssa.LtU, x, z, f.Symbol("runtime.panicOverflow"))
		}
		return f.parts(f.Wide(in.op, x, y, z))
	case formLength:
		return f.parts(f.Binary(ssa.OpSub, f.number(f.TypeOf(x).Bits()), f.Op(ssa.OpLeadingZeros, word, x, 0)))
	case formCopySign:
		sign := f.Binary(ssa.OpAnd, f.Op(ssa.OpBitcast, ssa.I64, y, 0), f.Const(ssa.I64, -1<<63))
		magnitude := f.Op(ssa.OpBitcast, ssa.I64, f.Unary(ssa.OpFAbs, x), 0)
		return f.parts(f.Op(ssa.OpBitcast, ssa.F64, f.Binary(ssa.OpOr, magnitude, sign), 0))
	case formKeepAlive:
		f.keepAlive(args[0])
		return nil
	case formClosure:
		return f.parts(f.context)
	case formAnyMethod:
		f.mark(object.FindsAnyMethod, "")
		return nil
	}
	if len(signature.Results()) == 0 {
		f.Op(in.op, ssa.Void, x, y)
		return nil
	}
	return f.parts(f.Op(in.op, f.shape(signature.Results()[0]).leaves[0].typ, x, y))
}

func (f *function) atomic(op ssa.Op, t ssa.Type, p, y, z ssa.Value) parts {
	f.NilCheck(p)
	result := f.Atomic(op, t, p, y, z)
	switch op {
	case ssa.OpAtomicStore:
		return nil
	case ssa.OpAtomicAdd:
		result = f.Binary(ssa.OpAdd, result, y)
	}
	return f.parts(result)
}
