package ssa

import (
	"fmt"
	"slices"
)

// Verify checks that every reachable block ends in its one terminator, that
// edges are recorded at both ends, that definitions dominate their uses, and
// that parameters and results are in place. If typed is set, which is not so
// after instruction selection, it checks the types of operands too.
// Like Graph.Sort, it empties unreachable blocks.
func Verify(f *Func, typed bool) error {
	var g Graph
	g.Analyze(f)
	place := make([]int32, len(f.Instrs)) // 1 for phis, and from 2 on for the rest
	for _, id := range g.Order {
		if problem := verifyBlock(f, id, place); problem != "" {
			return fmt.Errorf("b%d %s", int(id), problem)
		}
	}
	for v := range place {
		if place[v] == 0 {
			continue
		}
		problem := verifyUses(f, &g, Value(v), place)
		if problem == "" && typed && !wellTyped(f, f.At(Value(v))) {
			problem = "has operands of the wrong types:"
			for _, arg := range f.Args(f.At(Value(v))) {
				problem += " " + f.TypeOf(arg).String()
			}
		}
		if in := f.At(Value(v)); problem != "" {
			return fmt.Errorf("b%d, line %d: %q %s", int(in.Block), f.Positions[in.Pos].Line, f.Format(Value(v)), problem)
		}
	}
	return nil
}

func verifyBlock(f *Func, id BlockID, place []int32) string {
	b := &f.Blocks[id]
	if len(b.Values) == 0 {
		return "is reachable but empty"
	}
	if (id == Entry || id == f.Recover) && len(b.Preds) > 0 {
		return "is an entry with predecessors"
	}
	for _, v := range b.Phis {
		if in := f.At(v); in.Op != OpPhi || in.Block != id || len(f.Args(in)) != len(b.Preds) {
			return "has the malformed phi " + f.Format(v)
		}
		place[v] = 1
	}
	previous := Value(0)
	for i, v := range b.Values {
		in, before := f.At(v), f.At(previous)
		misplaced := in.Block != id || place[v] != 0 || in.Op == OpPhi || in.Op.IsTerminator() != (i == len(b.Values)-1)
		switch in.Op {
		case OpParam:
			misplaced = misplaced || id != Entry || i > 0 && before.Op != OpParam
		case OpResult:
			misplaced = misplaced || previous != in.Arg[0] && (before.Op != OpResult || before.Arg[0] != in.Arg[0])
		}
		if misplaced {
			return "has in the wrong place (or lacks a terminator after) " + f.Format(v)
		}
		place[v], previous = int32(i+2), v
	}
	want := 0
	switch f.At(previous).Op {
	case OpJump:
		want = 1
	case OpIf:
		want = 2
	case OpJumpTable:
		want = int(slices.Max(b.Table)) + 1
	}
	if len(b.Succs) != want {
		return "has the wrong number of successors"
	}
	for i, succ := range b.Succs {
		if f.Blocks[succ].PredIndex(id) < 0 || slices.Index(b.Succs, succ) != i {
			return "has a one-sided or repeated edge to" + blockList(b.Succs[i:i+1])
		}
	}
	for i, pred := range b.Preds {
		if !slices.Contains(f.Blocks[pred].Succs, id) || b.PredIndex(pred) != i {
			return "has a one-sided or repeated edge from" + blockList(b.Preds[i:i+1])
		}
	}
	return ""
}

func verifyUses(f *Func, g *Graph, v Value, place []int32) string {
	in := f.At(v)
	for i, arg := range f.Args(in) {
		def := f.At(arg)
		switch {
		case arg == 0:
			return "lacks an argument"
		case def.Op.IsFloating() && def.Block == 0:
		case place[arg] == 0:
			return "uses " + f.Operand(arg) + ", which is in no reachable block"
		case def.Type == Void && in.Op != OpResult:
			return "uses " + f.Operand(arg) + ", which has no value"
		case in.Op == OpPhi:
			if !g.Dominates(def.Block, f.Blocks[in.Block].Preds[i]) {
				return "uses " + f.Operand(arg) + ", which does not dominate its edge"
			}
		case def.Block == in.Block && place[arg] >= place[v] || !g.Dominates(def.Block, in.Block):
			return "uses " + f.Operand(arg) + ", which does not dominate it"
		}
	}
	return ""
}

func (t Type) isInt() bool { return t >= I8 && t <= I64 }

func wellTyped(f *Func, in *Instr) bool {
	if in.Op.HasList() {
		return in.Op != OpPhi || !slices.ContainsFunc(f.Args(in), func(arg Value) bool { return f.TypeOf(arg) != in.Type })
	}
	t, x, y := in.Type, f.TypeOf(in.Arg[0]), f.TypeOf(in.Arg[1])
	switch in.Op {
	case OpAdd:
		return t == x && (t.isInt() && y == t || t == Ptr && y == I64)
	case OpSub, OpMul, OpDiv, OpDivU, OpRem, OpRemU, OpAnd, OpOr, OpXor, OpMulHigh, OpMulHighU:
		return t.isInt() && x == t && y == t
	case OpShl, OpShrU, OpShrS, OpRotl:
		return t.isInt() && x == t && y.isInt()
	case OpNeg, OpNot, OpByteSwap:
		return t.isInt() && x == t
	case OpLeadingZeros, OpTrailingZeros, OpOnesCount:
		return t == I64 && x.isInt() && x == in.Width
	case OpMulWide, OpDivWide, OpAddCarry, OpSubBorrow:
		return x == I64 && y == I64
	case OpFAdd, OpFSub, OpFMul, OpFDiv, OpFMin, OpFMax:
		return t.IsFloat() && x == t && y == t
	case OpFNeg, OpFAbs, OpSqrt, OpFloor, OpCeil, OpFTrunc, OpRoundEven:
		return t.IsFloat() && x == t
	case OpCmp, OpIf, OpCheck:
		return x == y && x == in.Width
	case OpSelect:
		return x == y && x == in.Width && f.TypeOf(in.Arg[2]) == t && f.TypeOf(in.Arg[3]) == t
	case OpLoad, OpZero, OpNilCheck:
		return x == Ptr
	case OpStore:
		return x == Ptr && y == in.Width
	case OpStorePtr, OpMove:
		return x == Ptr && y == Ptr
	case OpJumpTable:
		return x == I64
	case OpCopy:
		return x == t
	case OpVSplat:
		return t == V128 && x == in.Width && x != V128 && x != Ptr
	case OpVLowWord:
		return t == I64 && x == V128
	}
	if in.Op.IsVector() {
		return t == V128 && x == t && (in.NArg == 1 || y == t)
	}
	return in.Op < OpSignExt || in.Op > OpIntToPtr || x == in.Width && validConversion(in.Op, x, t)
}

func validConversion(op Op, from, to Type) bool {
	switch op {
	case OpSignExt, OpZeroExt:
		return from.isInt() && to.isInt() && from < to
	case OpTrunc:
		return from.isInt() && to.isInt() && from > to
	case OpIntToFloat:
		return (from == I32 || from == I64) && to.IsFloat()
	case OpFloatToInt:
		return from.IsFloat() && (to == I32 || to == I64)
	case OpFloatToFloat:
		return from.IsFloat() && to.IsFloat() && from != to
	case OpBitcast:
		return from.IsFloat() != to.IsFloat() && from.Size() == to.Size()
	case OpPtrToInt:
		return from == Ptr && to == I64
	}
	return from == I64 && to == Ptr
}
