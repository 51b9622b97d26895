// Package opt holds the machine-independent passes over SSA. Each takes time
// about linear in the size of the function.
//
// A pass replaces a value by turning its instruction into an OpCopy and
// removing it from its block. No use of such a copy outlives the pass.
package opt

import "tsgo/internal/compile/ssa"

// Machine is what the passes need to know of the target.
type Machine struct {
	KeepBytes  bool // neighbouring bytes are not merged: the target is big-endian, or needs alignment
	HasVectors bool
}

// Optimizer runs passes on one function at a time, reusing its memory.
type Optimizer struct {
	Machine

	f     *ssa.Func
	g     *ssa.Graph
	stale bool // edges have changed since g was computed
	dirty bool // there may be dead or trivial values
	again bool // Simplify may find more to do

	simplifier simplifier
	slots      slotUses
	marks      []bool
	work       []ssa.Value
	blockMarks []bool
	threads    []ssa.BlockID
	landings   []landing
	stored     []location
	loops      []loopEffects
}

// Start directs the passes to f, whose graph they keep in g.
func (o *Optimizer) Start(f *ssa.Func, g *ssa.Graph) {
	o.f, o.g, o.stale, o.dirty, o.again = f, g, true, true, true
}

// Analyze brings the graph up to date, and removes unreachable blocks.
func (o *Optimizer) Analyze() {
	if o.stale {
		o.g.Analyze(o.f)
		o.stale = false
	}
}

// resolve returns the value that v stands for.
func resolve(f *ssa.Func, v ssa.Value) ssa.Value {
	for f.At(v).Op == ssa.OpCopy {
		v = f.At(v).Arg[0]
	}
	return v
}

func replace(in *ssa.Instr, by ssa.Value) { in.Op, in.NArg, in.Arg[0] = ssa.OpCopy, 1, by }

// soleArgument returns the only value other than itself that a phi can take, or zero.
func soleArgument(f *ssa.Func, phi ssa.Value) ssa.Value {
	sole := ssa.Value(0)
	for _, arg := range f.Args(f.At(phi)) {
		if arg = resolve(f, arg); arg != phi && arg != sole {
			if sole != 0 {
				return 0
			}
			sole = arg
		}
	}
	return sole
}

// Prune removes unreachable blocks, copies, phis with a single source, and unused values.
func (o *Optimizer) Prune() {
	o.Analyze()
	if !o.dirty {
		return
	}
	o.dirty = false
	for o.removeTrivialPhis() && o.g.HasLoops {
	}
	f := o.f
	live := ssa.Zeroed(o.marks, len(f.Instrs))
	work := o.work[:0]
	for _, id := range o.g.Order {
		for _, v := range f.Blocks[id].Values {
			if f.At(v).Op.Has(ssa.Kept) {
				live[v] = true
				work = append(work, v)
			}
		}
	}
	for len(work) > 0 {
		args := f.Args(f.At(work[len(work)-1]))
		work = work[:len(work)-1]
		for i, arg := range args {
			arg = resolve(f, arg)
			args[i] = arg
			if !live[arg] {
				live[arg] = true
				work = append(work, arg)
			}
		}
	}
	for _, id := range o.g.Order {
		b := &f.Blocks[id]
		b.Phis, b.Values = keepMarked(b.Phis, live), keepMarked(b.Values, live)
	}
	o.marks, o.work = live, work
}

func keepMarked(values []ssa.Value, marks []bool) []ssa.Value {
	n := 0
	for _, v := range values {
		if marks[v] {
			values[n] = v
			n++
		}
	}
	return values[:n]
}

func (o *Optimizer) removeTrivialPhis() (changed bool) {
	f := o.f
	for _, id := range o.g.Order {
		for _, phi := range f.Blocks[id].Phis {
			if in := f.At(phi); in.Op == ssa.OpPhi {
				if sole := soleArgument(f, phi); sole != 0 {
					replace(in, sole)
					changed = true
				}
			}
		}
	}
	o.again = o.again || changed
	return changed
}
