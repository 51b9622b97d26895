package backend

import (
	"math"
	"math/rand"
	"slices"

	"tsgo/internal/compile/ssa"
	"tsgo/internal/target"
)

// The layout of the memory that one random function works on.
const (
	dataSize      = 512 // read and written at random
	resultOffset  = dataSize
	failureOffset = 960
	pointerOffset = 992 // holds real addresses, so it is not compared
	areaSize      = 1024
)

type random interface {
	Intn(n int) int
	Int31n(n int32) int32
	Int63n(n int64) int64
	Uint64() uint64
	NormFloat64() float64
	Perm(n int) []int
}

// generator makes a random function that terminates and touches only its own memory.
type generator struct {
	ssa.Builder
	random
	vars    []ssa.Value // the current value of each variable; the first is a pointer
	bases   []ssa.Value // each points to dataSize bytes
	budget  int
	machine *target.Target
}

var (
	intTypes = []ssa.Type{ssa.I8, ssa.I16, ssa.I32, ssa.I64, ssa.I64, ssa.I64}
	allTypes = append([]ssa.Type{ssa.F32, ssa.F64}, intTypes...)
)

func choose[T any](g *generator, options ...T) T { return options[g.Intn(len(options))] }

func generate(name string, seed int64, offset int32, machine *target.Target) *ssa.Func {
	g := &generator{random: rand.New(rand.NewSource(seed)), machine: machine}
	g.Start(new(ssa.Func), name, "random.go", 1)
	area := g.Param(ssa.Ptr)
	g.bases = []ssa.Value{area, g.Addr(g.Symbol("arena"), offset)}
	for range g.Intn(3) {
		slot := g.NewSlot(ssa.Slot{Size: dataSize, Align: 8})
		g.SlotDef(slot)
		g.Zero(g.SlotAddr(slot, 0), dataSize, 0)
		g.bases = append(g.bases, g.SlotAddr(slot, 0))
	}
	g.vars = []ssa.Value{area}
	types := choose(g, allTypes, intTypes, []ssa.Type{ssa.I64}, []ssa.Type{ssa.F64, ssa.F64, ssa.I32})
	for i := range int32(choose(g, 2, 5, 12, 30)) {
		g.vars = append(g.vars, g.Load(choose(g, types...), area, 8*i))
	}
	for g.budget = choose(g, 4, 15, 60); g.budget > 0; {
		g.statements(0)
	}
	for i, v := range g.vars[1:] {
		g.Store(area, resultOffset+8*int32(i), g.withoutNaN(v))
	}
	g.Return()
	return g.Finish()
}

// withoutNaN hides the bits of a NaN, which depend on the order of operands.
func (g *generator) withoutNaN(x ssa.Value) ssa.Value {
	if t := g.TypeOf(x); t.IsFloat() {
		return g.Select(g.Cmp(ssa.Eq, x, x), x, g.Float(t, 7))
	}
	return x
}

// convert keeps floats in the range of any integer, beyond which machines differ.
func (g *generator) convert(x ssa.Value, to ssa.Type) ssa.Value {
	if from := g.TypeOf(x); from.IsFloat() && !to.IsFloat() {
		x = g.Select(g.Cmp(ssa.Lt, g.Unary(ssa.OpFAbs, x), g.Float(from, 1e9)), x, g.Float(from, 3))
	}
	return g.Convert(x, g.Intn(2) == 0, to, g.Intn(2) == 0)
}

func (g *generator) constant(t ssa.Type) ssa.Value {
	if t.IsFloat() {
		return g.Float(t, choose(g, 0, 1, 2, -0.5, 4, 1e10, math.Inf(1), math.Copysign(0, -1), g.NormFloat64()))
	}
	power := int64(1) << g.Intn(64)
	return g.Const(t, choose(g, 0, 1, -1, g.Int63n(16), g.Int63n(100), -g.Int63n(300), power, power-1, -power,
		int64(g.Uint64())>>g.Intn(64), 1<<(t.Bits()-1)-1, 1<<31-1, -1<<31))
}

func (g *generator) variable(t ssa.Type) ssa.Value {
	for range 3 {
		if v := choose(g, g.vars[1:]...); g.TypeOf(v) == t {
			return v
		}
	}
	return g.convert(choose(g, g.vars[1:]...), t)
}

// address returns a pointer and an offset with size bytes after them.
func (g *generator) address(size int32) (ssa.Value, int32) {
	p := choose(g, append(g.bases, g.vars[0])...)
	if size <= 8 && g.Intn(3) == 0 {
		index := g.Binary(ssa.OpAnd, g.variable(ssa.I64), g.Int(ssa.I64, 7))
		index = g.Binary(ssa.OpAdd, index, g.Int(ssa.I64, g.Int31n(2)))
		p = g.Binary(ssa.OpAdd, p, g.Binary(ssa.OpMul, index, g.Int(ssa.I64, choose[int32](g, 1, 2, 4, 8, 24))))
	}
	return g.Offset(p, 8*g.Int31n(2)), choose(g, 0, 8, 16, g.Int31n(32))
}

func (g *generator) pointer(size int32) ssa.Value { return g.Offset(g.address(size)) }

func (g *generator) expression(t ssa.Type, depth int) ssa.Value {
	switch n := g.Intn(12); {
	case n < 2:
		return g.constant(t)
	case n < 5 || depth > 2:
		return g.variable(t)
	case n == 5:
		p, offset := g.address(8)
		return g.Load(t, p, offset)
	case n == 6:
		return g.Select(g.condition(depth+1), g.expression(t, depth+1), g.expression(t, depth+1))
	case n == 7:
		return g.convert(g.expression(choose(g, allTypes...), depth+1), t)
	case t.IsFloat():
		if op := ssa.OpFAdd + ssa.Op(g.Intn(13)); op > ssa.OpFMax {
			return g.Unary(op, g.expression(t, depth+1))
		} else {
			return g.Binary(op, g.expression(t, depth+1), g.expression(t, depth+1))
		}
	}
	return g.arithmetic(t, g.expression(t, depth+1), g.expression(t, depth+1))
}

func (g *generator) arithmetic(t ssa.Type, x, y ssa.Value) ssa.Value {
	switch g.Intn(12) {
	case 0, 1:
		y = g.Select(g.Cmp(ssa.Eq, y, g.Int(t, 0)), g.Int(t, 2), y)
		return g.Binary(choose(g, ssa.OpDiv, ssa.OpDivU, ssa.OpRem, ssa.OpRemU), x, y)
	case 2, 3:
		count := choose(g, y, g.Int(ssa.I8, g.Int31n(t.Bits())), g.Binary(ssa.OpAnd, y, g.Int(t, t.Bits()-1)))
		if g.Intn(4) == 0 {
			return g.Binary(ssa.OpRotl, x, count)
		}
		return g.Shift(choose(g, ssa.OpShl, ssa.OpShrU, ssa.OpShrS), x, count)
	case 4:
		return g.Unary(choose(g, ssa.OpNeg, ssa.OpNot, ssa.OpByteSwap), x)
	case 5:
		count := g.Op(choose(g, ssa.OpLeadingZeros, ssa.OpTrailingZeros, ssa.OpOnesCount), ssa.I64, x, 0)
		if g.Intn(2) == 0 {
			count = g.Binary(ssa.OpSub, g.Int(ssa.I64, t.Bits()-g.Int31n(2)), count)
		}
		return g.Convert(count, false, t, false)
	case 6:
		y = g.Binary(ssa.OpShl, g.Int(t, 1), g.Binary(ssa.OpAnd, y, g.Int(t, t.Bits()-1)))
		y = choose(g, y, g.Unary(ssa.OpNot, y))
	}
	return g.Binary(choose(g, ssa.OpAdd, ssa.OpAdd, ssa.OpSub, ssa.OpMul, ssa.OpAnd, ssa.OpOr, ssa.OpXor), x, y)
}

func (g *generator) condition(depth int) ssa.Value {
	t, conds := g.TypeOf(choose(g, g.vars[1:]...)), 10
	if t.IsFloat() {
		conds = 6
	}
	c := g.Cmp(ssa.Cond(g.Intn(conds)), g.expression(t, depth+1), g.expression(t, depth+2))
	if g.Intn(16) == 0 {
		c = g.Cmp(ssa.Cond(g.Intn(2)), g.vars[0], choose(g, g.bases...))
	}
	if g.Intn(4) == 0 {
		return g.Not(c)
	}
	return c
}

func (g *generator) assign(x ssa.Value) {
	i := 1 + g.Intn(len(g.vars)-1)
	g.vars[i] = g.convert(x, g.TypeOf(g.vars[i]))
}

// label is a block with a phi for each variable.
type label struct {
	block ssa.BlockID
	phis  []ssa.Value
}

func (g *generator) newLabel() *label {
	l := &label{block: g.NewBlock()}
	for _, v := range g.vars {
		l.phis = append(l.phis, g.Phi(l.block, g.TypeOf(v)))
	}
	return l
}

func (g *generator) edgeTo(l *label) ssa.BlockID {
	for i, phi := range l.phis {
		g.Incoming(phi, g.Current(), g.vars[i])
	}
	return l.block
}

func (g *generator) enter(l *label) {
	g.SetBlock(l.block)
	g.vars = slices.Clone(l.phis)
}

func (g *generator) statements(depth int) {
	for range g.Intn(4) {
		g.budget--
		switch n := g.Intn(24); {
		case n < 8 || g.budget < 0:
			i := 1 + g.Intn(len(g.vars)-1)
			g.vars[i] = g.expression(g.TypeOf(g.vars[i]), 0)
		case n < 13:
			g.memoryStatement()
		case n < 17 || depth > 3:
			g.specialStatement()
		case n < 18:
			g.orderings(depth + 1)
		case n < 20:
			g.ifStatement(depth + 1)
		case n < 22:
			g.loop(depth + 1)
		case n < 23:
			g.switchStatement(depth + 1)
		default:
			g.tangle(depth + 1)
		}
	}
}

func (g *generator) memoryStatement() {
	t := choose(g, intTypes...)
	size := choose(g, 1+g.Int31n(40), 8*(1+g.Int31n(8)), 120+g.Int31n(100))
	switch p, offset := g.address(8); g.Intn(9) {
	case 0:
		g.Zero(g.pointer(size+8), size, uint32(g.Intn(2)))
	case 1:
		low, high := g.pointer(size+8), g.Offset(choose(g, g.bases...), 280)
		if g.Intn(2) == 0 {
			low, high = high, low
		}
		g.Move(low, high, size, uint32(g.Intn(2)))
		g.assign(g.Load(t, low, g.Int31n(size)))
	case 2:
		g.StorePtr(g.bases[0], pointerOffset, choose(g, g.bases...))
		g.vars[0] = g.Load(ssa.Ptr, choose(g, g.bases[:2]...), pointerOffset)
		g.NilCheck(g.vars[0])
	case 3:
		g.Store(p, offset, g.Binary(choose(g, ssa.OpAdd, ssa.OpSub, ssa.OpXor), g.Load(t, p, offset), g.expression(t, 2)))
	case 4, 5:
		g.byteCoding(p, offset, t)
	default:
		g.Store(p, offset, g.withoutNaN(g.expression(choose(g, allTypes...), 1)))
	}
}

// byteCoding loads or stores an integer byte by byte, now and then with a flaw.
func (g *generator) byteCoding(p ssa.Value, offset int32, t ssa.Type) {
	stores, reversed, x, sum := g.Intn(2) == 0, g.Intn(2) == 0, g.variable(t), g.Int(t, 0)
	for i := range t.Size() {
		shift, at := g.Int(ssa.I64, 8*i), offset+i+g.Int31n(30)/29
		if reversed {
			shift = g.Int(ssa.I64, t.Bits()-8-8*i)
		}
		if stores {
			g.Store(p, at, g.Convert(g.Binary(ssa.OpShrU, x, shift), false, ssa.I8, false))
		} else {
			sum = g.Binary(ssa.OpOr, sum, g.Binary(ssa.OpShl, g.Convert(g.Load(ssa.I8, p, at), false, t, false), shift))
		}
	}
	g.assign(sum)
}

func (g *generator) specialStatement() {
	x, y, one := g.expression(ssa.I64, 2), g.expression(ssa.I64, 2), g.Int(ssa.I64, 1)
	var first, second ssa.Value
	switch g.Intn(9) {
	case 0:
		first, second = g.Wide(ssa.OpMulWide, x, y, 0)
		first = g.Binary(choose(g, ssa.OpMulHigh, ssa.OpMulHighU), first, y)
	case 1:
		if !g.machine.DividesWide {
			return
		}
		divisor := g.Binary(ssa.OpOr, y, one)
		first, second = g.Wide(ssa.OpDivWide, g.Binary(ssa.OpRemU, x, divisor), x, divisor)
	case 2:
		op := choose(g, ssa.OpAddCarry, ssa.OpSubBorrow)
		first, second = g.Wide(op, x, y, choose(g, g.Int(ssa.I64, 0), one, g.Binary(ssa.OpAnd, x, one)))
		first, second = g.Wide(op, g.variable(ssa.I64), first, second)
	case 3:
		t, op := choose(g, ssa.I32, ssa.I64), ssa.OpAtomicLoad+ssa.Op(g.Intn(7))
		operands := [2]ssa.Value{g.variable(t), g.variable(t)}
		clear(operands[[...]int{0, 1, 1, 1, 1, 1, 2}[op-ssa.OpAtomicLoad]:])
		if v := g.Atomic(op, t, g.Offset(choose(g, g.bases...), 8), operands[0], operands[1]); g.TypeOf(v) != ssa.Void {
			g.assign(v)
		}
		return
	case 4:
		if g.Intn(4) == 0 {
			g.CheckBounds(choose(g, ssa.LtU, ssa.LeU), x, g.Binary(ssa.OpShrU, y, one), g.Int31n(9))
		}
		return
	default:
		args := []ssa.Value{x, y}
		for len(args) < 9 {
			args = append(args, g.variable(ssa.I64))
		}
		call := g.Call(g.Symbol("mix"), append(args, g.variable(ssa.F64))...)
		first = g.Result(call, ssa.I64)
		second = g.Result(call, ssa.I64)
	}
	g.assign(first)
	g.assign(second)
}

func (g *generator) ifStatement(depth int) {
	c := g.condition(0)
	for g.Intn(3) == 0 { // && or ||
		rest, join := g.NewBlock(), g.newLabel()
		phi, outcome := g.Phi(join.block, ssa.Bool), g.Int31n(2)
		g.Incoming(phi, g.Current(), g.Int(ssa.Bool, outcome))
		g.Branch(ssa.Eq, c, g.Int(ssa.Bool, outcome), g.edgeTo(join), rest)
		g.SetBlock(rest)
		g.statements(depth + 2)
		c = g.condition(0)
		g.Incoming(phi, g.Current(), c)
		g.Jump(g.edgeTo(join))
		g.enter(join)
		c = phi
	}
	arms, join := []*label{g.newLabel(), g.newLabel()}, g.newLabel()
	g.If(c, g.edgeTo(arms[0]), g.edgeTo(arms[1]))
	g.arms(arms, join, depth)
}

// orderings branches on comparisons of a few related values, to give range analysis much to get wrong.
func (g *generator) orderings(depth int) {
	t, join := choose(g, intTypes...), g.newLabel()
	related := []ssa.Value{g.variable(t), g.variable(t), g.Int(t, 0), g.constant(t)}
	compare := func() ssa.Value { return g.Cmp(ssa.Cond(g.Intn(10)), choose(g, related...), choose(g, related...)) }
	for range 5 {
		next, x, y := g.NewBlock(), choose(g, related...), choose(g, related...)
		g.If(compare(), next, g.edgeTo(join))
		g.SetBlock(next)
		related = append(related, choose(g,
			g.Binary(ssa.OpAdd, x, g.Int(t, choose[int32](g, 1, -1, 4, -4, -128))), g.Binary(ssa.OpSub, x, y),
			g.Binary(ssa.OpShrS, g.Unary(ssa.OpNeg, x), g.Int(t, t.Bits()-1)), g.arithmetic(t, x, y)))
		g.assign(compare())
		g.assign(related[len(related)-1])
	}
	g.statements(depth + 1)
	g.Jump(g.edgeTo(join))
	g.enter(join)
}

func (g *generator) arms(arms []*label, join *label, depth int) {
	for _, arm := range arms {
		g.enter(arm)
		if g.Intn(8) == 0 {
			g.SetCold(arm.block)
		}
		g.statements(depth)
		g.Jump(g.edgeTo(join))
	}
	g.enter(join)
}

func (g *generator) switchStatement(depth int) {
	arms, join := []*label{g.newLabel(), g.newLabel(), g.newLabel()}, g.newLabel()
	t := choose(g, intTypes...)
	x := g.Binary(ssa.OpRem, g.variable(t), g.Int(t, 20))
	var cases []ssa.Case
	first := choose(g, -8, 0, 2)
	for _, n := range g.Perm(20)[:g.Intn(20)] {
		cases = append(cases, ssa.Case{Value: int64(first + n), Target: g.edgeTo(choose(g, arms...))})
	}
	g.Switch(x, cases, g.edgeTo(join))
	g.arms(arms, join, depth)
}

// loop counts in a way that may wrap around, and lets the variables see the counter.
func (g *generator) loop(depth int) {
	t := choose(g, intTypes...)
	header, body, exit := g.newLabel(), g.NewBlock(), g.newLabel()
	counter, fuel, limit := g.Phi(header.block, t), g.Phi(header.block, ssa.I32), g.expression(t, 2)
	start := choose(g, g.Int(t, 0), g.expression(t, 2), g.Binary(ssa.OpAdd, limit, g.Int(t, g.Int31n(5)-2)))
	g.Incoming(counter, g.Current(), start)
	g.Incoming(fuel, g.Current(), g.Int(ssa.I32, 5))
	g.Jump(g.edgeTo(header))
	g.enter(header)
	g.statements(depth + 2)
	g.If(g.Cmp(ssa.Cond(1+g.Intn(9)), counter, limit), body, g.edgeTo(exit))
	g.SetBlock(body)
	next := g.Binary(ssa.OpAdd, counter, g.Int(t, choose[int32](g, 1, 1, -1, -1, 2, -3)))
	g.assign(g.Cmp(ssa.Cond(g.Intn(10)), choose(g, counter, next), choose(g, start, limit, g.Int(t, 0))))
	g.assign(counter)
	g.statements(depth)
	g.statements(depth)
	g.Incoming(counter, g.Current(), next)
	g.Incoming(fuel, g.Current(), g.Binary(ssa.OpSub, fuel, g.Int(ssa.I32, 1)))
	g.Branch(ssa.Gt, fuel, g.Int(ssa.I32, 0), g.edgeTo(header), g.edgeTo(exit))
	g.enter(exit)
}

// tangle makes blocks that jump to one another at random, so its loops may be irreducible.
func (g *generator) tangle(depth int) {
	labels, exit := []*label{g.newLabel(), g.newLabel(), g.newLabel()}, g.newLabel()
	fuel := g.SlotAddr(g.NewSlot(ssa.Slot{Size: 8, Align: 8}), 0)
	g.Store(fuel, 0, g.Int(ssa.I64, 6))
	branch := func() { g.If(g.condition(1), g.edgeTo(choose(g, labels...)), g.edgeTo(choose(g, labels...))) }
	branch()
	for _, l := range labels {
		g.enter(l)
		g.statements(depth + 1)
		left, more := g.Binary(ssa.OpSub, g.Load(ssa.I64, fuel, 0), g.Int(ssa.I64, 1)), g.NewBlock()
		g.Store(fuel, 0, left)
		g.Branch(ssa.Gt, left, g.Int(ssa.I64, 0), more, g.edgeTo(exit))
		g.SetBlock(more)
		branch()
	}
	g.enter(exit)
}
