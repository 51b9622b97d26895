package ssa

import (
	"cmp"
	"slices"
)

// Case is one arm of a switch.
type Case struct {
	Value  int64 // wrapped to the width of the switched value
	Target BlockID
}

const (
	maxLinearCases = 3
	minTableCases  = 6
	maxTableSpread = 4 // table entries per case
)

// Switch ends the block with a branch on the integer x, by binary search and
// jump tables. The cases have distinct values, and Switch reorders them.
func (b *Builder) Switch(x Value, cases []Case, otherwise BlockID) {
	t := b.TypeOf(x)
	if t != I64 {
		x = b.Op(OpZeroExt, I64, x, 0)
		for i := range cases {
			cases[i].Value &= int64(t.Mask())
		}
	}
	slices.SortFunc(cases, func(a, b Case) int { return cmp.Compare(a.Value, b.Value) })
	origin, first := b.block, len(b.Blocks)
	b.search(x, cases, otherwise)
	for len(b.origin) < len(b.Blocks) {
		if len(b.origin) < first {
			b.origin = append(b.origin, 0)
		} else {
			b.origin = append(b.origin, origin)
		}
	}
}

// run returns how many of the first cases are consecutive and have one target.
func run(cases []Case) int {
	n := 1
	for n < len(cases) && cases[n].Target == cases[0].Target && cases[n].Value == cases[n-1].Value+1 {
		n++
	}
	return n
}

func (b *Builder) search(x Value, cases []Case, otherwise BlockID) {
	runs := 0
	for i := 0; i < len(cases); i += run(cases[i:]) {
		runs++
	}
	if runs <= maxLinearCases {
		b.testInTurn(x, cases, otherwise)
		return
	}
	spread := uint64(cases[len(cases)-1].Value - cases[0].Value)
	if runs >= minTableCases && spread < uint64(maxTableSpread*len(cases)+16) {
		b.jumpTable(x, cases, int32(spread)+1, otherwise)
		return
	}
	middle := 0
	for range runs / 2 {
		middle += run(cases[middle:])
	}
	low, high := b.NewBlock(), b.NewBlock()
	b.Branch(Lt, x, b.Const(I64, cases[middle].Value), low, high)
	b.SetBlock(low)
	b.search(x, cases[:middle], otherwise)
	b.SetBlock(high)
	b.search(x, cases[middle:], otherwise)
}

func (b *Builder) testInTurn(x Value, cases []Case, otherwise BlockID) {
	for len(cases) > 0 {
		n, next := run(cases), b.NewBlock()
		first := b.Const(I64, cases[0].Value)
		if n == 1 {
			b.Branch(Eq, x, first, cases[0].Target, next)
		} else {
			b.Branch(LtU, b.Binary(OpSub, x, first), b.Int(I64, int32(n)), cases[0].Target, next)
		}
		b.SetBlock(next)
		cases = cases[n:]
	}
	b.Jump(otherwise)
}

func (b *Builder) jumpTable(x Value, cases []Case, size int32, otherwise BlockID) {
	base := cases[0].Value
	if base > 0 && base <= 4 { // a few more entries save the subtraction
		size += int32(base)
		base = 0
	}
	index := b.Binary(OpSub, x, b.Const(I64, base))
	id := b.NewBlock()
	b.Branch(LtU, index, b.Int(I64, size), id, otherwise)
	b.SetBlock(id)
	b.Op(OpJumpTable, Void, index, 0)
	block := &b.Blocks[id]
	succIndex := map[BlockID]int32{}
	for i := range size {
		target := otherwise
		if cases[0].Value == base+int64(i) {
			target, cases = cases[0].Target, cases[1:]
		}
		succ, ok := succIndex[target]
		if !ok {
			succ = int32(len(block.Succs))
			succIndex[target] = succ
			b.AddEdge(id, target)
		}
		block.Table = append(block.Table, succ)
	}
	b.block = 0
}
