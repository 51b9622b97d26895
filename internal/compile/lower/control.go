package lower

import (
	"cmp"
	"math/bits"
	"slices"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

func (f *function) terminator(block *ir.Block, v *ir.Value) {
	switch v.Op {
	case ir.OpJump:
		f.Jump(f.edge(block, 0))
	case ir.OpIf:
		f.branch(block, v.Args[0])
	case ir.OpSwitch:
		f.valueSwitch(v, f.sharedEdges(block))
	case ir.OpTypeSwitch:
		f.typeSwitch(block, f.sharedEdges(block))
	case ir.OpReturn:
		f.returnResults(f.operands(v.Args))
	case ir.OpPanic:
		f.run("runtime.gopanic", f.arg(v, 0)...)
		f.Exit()
	default:
		f.Exit()
	}
}

// edge returns a successor of an IR block, for the current block to branch to.
func (f *function) edge(block *ir.Block, successor int) ssa.BlockID {
	next := block.Succs[successor]
	if next.Values[0].Op == ir.OpPhi {
		index := slices.Index(next.Preds, block)
		for _, phi := range next.Values {
			if phi.Op != ir.OpPhi {
				break
			}
			for i, part := range f.arg(phi, index) {
				f.Incoming(f.values[phi.ID][i], f.Current(), part)
			}
		}
	}
	return f.blocks[next.ID]
}

// sharedEdges returns the successors of an IR block, for any number of blocks to branch to.
func (f *function) sharedEdges(block *ir.Block) []ssa.BlockID {
	current, targets := f.Current(), make([]ssa.BlockID, len(block.Succs))
	for i, next := range block.Succs {
		if targets[i] = f.blocks[next.ID]; next.Values[0].Op == ir.OpPhi {
			targets[i] = f.NewBlock()
			f.SetBlock(targets[i])
			f.Jump(f.edge(block, i))
		}
	}
	f.SetBlock(current)
	return targets
}

func (f *function) branch(block *ir.Block, condition *ir.Value) {
	if condition.Op != ir.OpEq && condition.Op != ir.OpNe || !f.usages[condition.ID].has(elsewhere) {
		f.If(f.values[condition.ID][0], f.edge(block, 0), f.edge(block, 1))
		return
	}
	targets := f.sharedEdges(block)
	same, differ := targets[0], targets[1]
	if condition.Op == ir.OpNe {
		same, differ = differ, same
	}
	f.setPos(condition.Pos)
	f.requireOperandsEqual(condition, differ)
	f.Jump(same)
}

type textCase struct {
	text   string
	target ssa.BlockID
}

func (f *function) valueSwitch(v *ir.Value, targets []ssa.BlockID) {
	cases, x, otherwise := v.Cases(), f.arg(v, 0), targets[len(targets)-1]
	if v.Args[0].Type.Kind() != ir.String {
		arms := make([]ssa.Case, len(cases.Values))
		for i, value := range cases.Values {
			arms[i] = ssa.Case{Value: value.Int, Target: targets[cases.Targets[i]]}
		}
		f.Switch(x[0], arms, otherwise)
		return
	}
	arms := make([]textCase, len(cases.Values))
	for i, value := range cases.Values {
		arms[i] = textCase{value.String, targets[cases.Targets[i]]}
	}
	switchByKey(f, x[1], arms, otherwise,
		func(arm textCase) int { return len(arm.text) },
		func(group []textCase) { f.searchText(x[0], group, otherwise) })
}

// switchByKey branches on x to a block for each group of arms with one key, which finish completes.
func switchByKey[Arm any](f *function, x ssa.Value, arms []Arm, otherwise ssa.BlockID, key func(Arm) int, finish func([]Arm)) {
	slices.SortStableFunc(arms, func(a, b Arm) int { return cmp.Compare(key(a), key(b)) })
	current := f.Current()
	var cases []ssa.Case
	for len(arms) > 0 {
		n := 1
		for n < len(arms) && key(arms[n]) == key(arms[0]) {
			n++
		}
		block := f.NewBlock()
		cases = append(cases, ssa.Case{Value: int64(key(arms[0])), Target: block})
		f.SetBlock(block)
		finish(arms[:n])
		arms = arms[n:]
	}
	f.SetBlock(current)
	f.Switch(x, cases, otherwise)
}

// searchText finds the bytes at p among strings of their length. Many are first narrowed down by their most telling byte.
func (f *function) searchText(p ssa.Value, arms []textCase, otherwise ssa.BlockID) {
	if len(arms) > 3 {
		at := mostVariedByte(arms)
		switchByKey(f, f.Load(ssa.I8, p, int32(at)), arms, otherwise,
			func(arm textCase) int { return int(arm.text[at]) },
			func(group []textCase) { f.searchText(p, group, otherwise) })
		return
	}
	for _, arm := range arms {
		next := f.NewBlock()
		f.requireText(p, arm.text, next)
		f.Jump(arm.target)
		f.SetBlock(next)
	}
	f.Jump(otherwise)
}

func mostVariedByte(arms []textCase) (best int) {
	most := 0
	for at := range len(arms[0].text) {
		var seen [256]bool
		distinct := 0
		for _, arm := range arms {
			if !seen[arm.text[at]] {
				seen[arm.text[at]] = true
				distinct++
			}
		}
		if distinct > most {
			best, most = at, distinct
		}
	}
	return best
}

type typeCase struct {
	t      *ir.Type
	target ssa.BlockID
}

// minHashedCases is the number of concrete types from which a table beats comparing with each.
const minHashedCases = 10

func (f *function) typeSwitch(block *ir.Block, targets []ssa.BlockID) {
	v := block.Terminator()
	cases, first := v.Cases(), f.scalar(v, 0)
	var concrete []typeCase
	for i, t := range cases.Types {
		target := targets[cases.Targets[i]]
		if t != nil && t.Kind() != ir.Interface {
			concrete = append(concrete, typeCase{t, target})
			continue
		}
		if t == nil {
			f.require(ssa.Ne, first, f.null(), target)
			continue
		}
		next := f.NewBlock()
		f.searchTypes(v.Of, first, concrete, next)
		f.SetBlock(next)
		concrete = concrete[:0]
		if v.Of.Implements(t) {
			f.require(ssa.Eq, first, f.null(), target)
			continue
		}
		converted := f.convertedWord(v.Of, t, first)
		f.shareConversion(block, i, converted)
		f.require(ssa.Eq, converted, f.null(), target)
	}
	f.searchTypes(v.Of, first, concrete, targets[len(targets)-1])
}

// shareConversion hands the itab that a case of a type switch has found to its clause, if nothing else leads there.
func (f *function) shareConversion(block *ir.Block, index int, itab ssa.Value) {
	v := block.Terminator()
	targets := v.Cases().Targets
	target := targets[index]
	clause := block.Succs[target]
	if len(clause.Preds) != 1 || int(target) == len(block.Succs)-1 ||
		slices.Contains(targets[:index], target) || slices.Contains(targets[index+1:], target) {
		return
	}
	for _, use := range clause.Values {
		if use.Op == ir.OpUnbox && use.Args[0] == v.Args[0] && use.Type == v.Cases().Types[index] {
			f.values[use.ID] = f.parts(itab, f.arg(v, 0)[1])
			f.usages[use.ID].flags |= elsewhere
		}
	}
}

func (f *function) searchTypes(iface *ir.Type, first ssa.Value, arms []typeCase, otherwise ssa.BlockID) {
	inTurn := func(arms []typeCase) {
		for _, arm := range arms {
			f.require(ssa.Eq, f.holds(iface, first, arm.t), f.boolean(false), arm.target)
		}
		f.Jump(otherwise)
	}
	if len(arms) < minHashedCases {
		inTurn(arms)
		return
	}
	f.require(ssa.Ne, first, f.null(), otherwise)
	descriptor := first
	if !iface.IsEmptyInterface() {
		descriptor = f.Load(ssa.Ptr, first, f.wordSize)
	}
	mask := uint32(1)<<bits.Len(uint(len(arms))) - 1
	bucket := f.Binary(ssa.OpAnd, f.Load(ssa.I32, descriptor, 2*f.wordSize), f.Int(ssa.I32, int32(mask)))
	switchByKey(f, bucket, arms, otherwise, func(arm typeCase) int { return int(typeHash(arm.t) & mask) }, inTurn)
}
