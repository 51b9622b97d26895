package regalloc

import (
	"math/rand"
	"slices"
	"testing"

	"tsgo/internal/compile/ssa"
)

// cramped has four registers. Its additions replace an operand, and its products need particular ones.
var cramped = &Machine{
	Usable: [2]Set{0b1111},
	Args:   [2][]Reg{{0, 1, 2}},
	Names:  [NoReg]string{"A", "B", "C", "D"},
	Constrain: func(in *ssa.Instr, c *Constraint) {
		switch in.Op {
		case ssa.OpAdd:
			c.Tied, c.InSlot = 0b01, 0b10
		case ssa.OpMul:
			c.In[0], c.Out[0], c.Clobber = 0b0001, 0b0100, 0b0101
		}
	},
}

func allocate(b *ssa.Builder) *Allocator {
	f, g := b.Finish(), new(ssa.Graph)
	g.Analyze(f)
	g.Estimate(f)
	a := &Allocator{Machine: cramped}
	a.Allocate(f, g)
	return a
}

// simulate follows the allocated code of a function with one parameter, and returns its result.
func simulate(a *Allocator, argument int64) int64 {
	const spoilt = -0xbad
	f, cells := a.f, map[int32]int64{0: argument}
	for id := ssa.Entry; ; {
		succs := f.Blocks[id].Succs
		for _, inst := range a.Code(id) {
			in := f.At(inst.Value)
			operand := func(i int) int64 {
				if inst.In[i] == InSlot {
					return cells[a.cell(Home(in.Arg[i]))]
				}
				return cells[int32(inst.In[i])]
			}
			switch to, from := a.cell(inst.To), a.cell(inst.From); {
			case inst.Kind == Define:
			case inst.Kind == Swap:
				cells[to], cells[from] = cells[from], cells[to]
			case inst.Kind == Move && inst.From == Constant:
				cells[to] = in.Int64()
			case inst.Kind == Move:
				cells[to] = cells[from]
			case in.Op == ssa.OpAdd:
				cells[int32(inst.In[0])] += operand(1)
			case in.Op == ssa.OpMul:
				cells[0], cells[2] = spoilt, cells[0]*operand(1)
			case in.Op == ssa.OpCall:
				cells[0], cells[1], cells[2], cells[3] = spoilt, spoilt, spoilt, spoilt
			case in.Op == ssa.OpReturn:
				return cells[0]
			case in.Op == ssa.OpJump || operand(0) < operand(1):
				id = succs[0]
			default:
				id = succs[1]
			}
		}
	}
}

// randomLoop builds a loop that mixes and permutes its variables, and returns its result for the given number of trips.
func randomLoop(b *ssa.Builder, random *rand.Rand, trips int64) (result int64) {
	n, count := b.Param(ssa.I64), 2+random.Intn(6)
	header, body, done := b.NewBlock(), b.NewBlock(), b.NewBlock()
	phis, numbers := make([]ssa.Value, count), make([]int64, count)
	for i := range phis {
		phis[i], numbers[i] = b.Phi(header, ssa.I64), int64(2*i+3)
		b.Incoming(phis[i], ssa.Entry, b.Const(ssa.I64, numbers[i]))
	}
	counter := b.Phi(header, ssa.I64)
	b.Incoming(counter, ssa.Entry, b.Int(ssa.I64, 0))
	b.Jump(header)
	b.SetBlock(header)
	b.Branch(ssa.Lt, counter, n, body, done)

	b.SetBlock(body)
	values := slices.Clone(phis)
	var steps []func()
	for range random.Intn(10) {
		switch x, y := random.Intn(count), random.Intn(count); random.Intn(7) {
		case 0:
			b.Call(b.Symbol("g"))
		case 1, 2:
			values[x] = b.Binary(ssa.OpAdd, values[x], values[y])
			steps = append(steps, func() { numbers[x] += numbers[y] })
		case 3:
			values[x] = b.Binary(ssa.OpMul, values[x], values[y])
			steps = append(steps, func() { numbers[x] *= numbers[y] })
		default:
			values[x], values[y] = values[y], values[x]
			steps = append(steps, func() { numbers[x], numbers[y] = numbers[y], numbers[x] })
		}
	}
	for i, phi := range phis {
		b.Incoming(phi, body, values[i])
	}
	b.Incoming(counter, body, b.Binary(ssa.OpAdd, counter, b.Int(ssa.I64, 1)))
	b.Jump(header)
	for range trips {
		for _, step := range steps {
			step()
		}
	}

	b.SetBlock(done)
	digest, result := n, trips
	for i, phi := range phis {
		digest = b.Binary(ssa.OpAdd, b.Binary(ssa.OpMul, digest, b.Int(ssa.I64, 31)), phi)
		result = result*31 + numbers[i]
	}
	b.Return(digest)
	return result
}

func TestCrowdedLoopsKeepTheirValues(t *testing.T) {
	const trips = 3
	for seed := range int64(500) {
		var b ssa.Builder
		b.Start(new(ssa.Func), "f", "f.go", 1)
		want := randomLoop(&b, rand.New(rand.NewSource(seed)), trips)
		a := allocate(&b)
		if got := simulate(a, trips); got != want {
			t.Fatalf("seed %d: got %d, want %d from\n%s", seed, got, want, a.Format(a.graph.Order))
		}
	}
}

func TestOnlyLivePointersAreReported(t *testing.T) {
	var b ssa.Builder
	b.Start(new(ssa.Func), "f", "f.go", 1)
	p, q, n, g := b.Param(ssa.Ptr), b.Param(ssa.Ptr), b.Param(ssa.I64), b.Symbol("g")
	calls := []ssa.Value{b.Call(g), b.Call(g, p), b.Call(g, q)}
	b.Return(n)
	a := allocate(&b)
	slotOfQ, _ := a.SlotOf(q)
	for i, want := range [][]int32{{0, 1}, {slotOfQ}, {}} {
		if got := a.LiveAt(calls[i]); !slices.Equal(got, want) {
			t.Errorf("call %d: slots %v are live, want %v", i, got, want)
		}
	}
	if a.Slots.Pointers != 2 || a.Slots.Scalars != 1 {
		t.Errorf("%d slots for pointers and %d for others, want 2 and 1", a.Slots.Pointers, a.Slots.Scalars)
	}
}
