package regalloc

import "tsgo/internal/compile/ssa"

func (a *Allocator) allocateBlock(id ssa.BlockID) {
	f, b := a.f, &a.blocks[id]
	a.block, a.position = id, 0
	a.findNextUses(id)
	b.body.start = int32(len(a.code))
	a.enter(id)
	values := f.Blocks[id].Values
	for i, v := range values {
		in := f.At(v)
		a.position++
		switch {
		case in.Op == ssa.OpParam:
			a.defineAt(a.argumentReg(in), v)
		case in.Op == ssa.OpResult:
			a.defineResult(v, in)
		case in.Op.IsFloating(): // pinned for a loop, whose header loads it
			a.values[v].next = a.popUse()
		case in.Op.HasList():
			a.allocateCall(v, in)
			a.wantHinted(values[i+1:])
		default:
			a.allocateInstr(v, in)
		}
	}
	b.body.end, b.done = int32(len(a.code)), true
	b.exit = a.snapshot()
	a.releaseAll()
	a.forget(b.liveOut)
}

// findNextUses scans a block backwards. It leaves the first use of each value in
// its next field, and the later ones on a stack, in the order that they are needed.
func (a *Allocator) findNextUses(id ssa.BlockID) {
	f := a.f
	values := f.Blocks[id].Values
	position := int32(0)
	for _, v := range values {
		position++
		if f.At(v).Op.Has(ssa.Calls) {
			position = min(position+callDistance, maxDistance)
		}
	}
	for _, u := range a.blocks[id].liveOut {
		a.values[u.value].next = position + u.distance
	}
	stack := a.nextUses[:0]
	for i := len(values) - 1; i >= 0; i-- {
		v := values[i]
		in, info := f.At(v), &a.values[v]
		if in.Op.Has(ssa.Calls) {
			position = max(position-callDistance, int32(i+1))
		}
		if in.Type != ssa.Void {
			stack = append(stack, info.next)
			info.next = 0
		}
		if in.Op != ssa.OpResult {
			args := f.Args(in)
			for j := len(args) - 1; j >= 0; j-- {
				if in.Inline>>uint32(j)&1 == 0 {
					arg := &a.values[args[j]]
					stack = append(stack, arg.next)
					arg.next = position
				}
			}
			a.hintOperands(v, in)
		}
		position--
	}
	a.nextUses = stack
	a.wantHinted(values)
}

func (a *Allocator) popUse() int32 {
	last := len(a.nextUses) - 1
	next := a.nextUses[last]
	a.nextUses = a.nextUses[:last]
	return next
}

// hintOperands passes an instruction's preferences on to the values it uses.
func (a *Allocator) hintOperands(v ssa.Value, in *ssa.Instr) {
	if in.Op.HasList() {
		a.hintArguments(in)
		return
	}
	if in.NArg == 0 {
		return
	}
	c := a.constrain(in)
	for i, arg := range in.Arg[:in.NArg] {
		info := &a.values[arg]
		switch {
		case a.f.At(arg).Block != a.block:
		case c.In[i].single():
			info.hint = 1 + c.In[i].first(int(info.class))
		case (c.Tied|c.Reuse)>>uint32(i)&1 != 0 && info.flowsTo == 0:
			info.flowsTo = v
			return
		}
	}
}

func (a *Allocator) hintArguments(in *ssa.Instr) {
	var counts [2]int
	for i, arg := range a.f.Args(in) {
		r := a.callReg(in.Op, i, arg, &counts)
		if info := &a.values[arg]; r != NoReg && (in.Op == ssa.OpReturn || a.f.At(arg).Block == a.block) {
			// The register of a loop's phi matters more than a move on the way out.
			if info.flowsTo == 0 || in.Op != ssa.OpReturn {
				info.hint = 1 + r
			}
		}
	}
}

// wantHinted notes the registers that the values up to the next call would like.
func (a *Allocator) wantHinted(values []ssa.Value) {
	a.wanted[Int], a.wanted[Float] = 0, 0
	for _, v := range values {
		if a.f.At(v).Op.Has(ssa.Calls) {
			return
		}
		if info := &a.values[v]; info.hint != 0 || info.flowsTo != 0 {
			a.wanted[info.class] |= a.preferred(v, ^Set(0))
		}
	}
}

func (a *Allocator) constrain(in *ssa.Instr) *Constraint {
	a.constraint = Constraint{}
	a.Machine.Constrain(in, &a.constraint)
	return &a.constraint
}

func (a *Allocator) argumentReg(in *ssa.Instr) Reg {
	if in.Aux == ssa.ContextParam {
		return a.Machine.Context
	}
	return a.Machine.Args[ClassOf(in.Type)][in.Aux]
}

// callReg returns the register for operand i of a call or return, counting those taken.
func (a *Allocator) callReg(op ssa.Op, i int, arg ssa.Value, counts *[2]int) Reg {
	switch {
	case op == ssa.OpCallABI0:
		return NoReg
	case i == 0 && op == ssa.OpCallClosure:
		return a.Machine.Context
	case i == 0 && op == ssa.OpCallIndirect:
		return a.Machine.CallCode
	}
	class := a.values[arg].class
	counts[class]++
	return a.Machine.Args[class][counts[class]-1]
}

// define records the new value v in r, unless nothing uses it.
func (a *Allocator) define(r Reg, v ssa.Value) {
	info := &a.values[v]
	if info.next = a.popUse(); info.next == 0 {
		return
	}
	a.assign(r, v)
	info.dirty = true
	if to := info.flowsTo; to != 0 && a.f.At(to).Op == ssa.OpPhi && a.preferred(to, ^Set(0)) == 0 {
		a.values[to].hint = 1 + r // so that its other arguments agree
	}
}

func (a *Allocator) defineAt(r Reg, v ssa.Value) {
	a.define(r, v)
	a.noteDefinition(r, v)
}

func (a *Allocator) noteDefinition(r Reg, v ssa.Value) {
	inst := Inst{Kind: Define, Value: v}
	inst.Out[0] = r
	a.code = append(a.code, inst)
}

func (a *Allocator) defineResult(v ssa.Value, in *ssa.Instr) {
	if a.f.At(in.Arg[0]).Op.Has(ssa.Calls) {
		a.defineAt(a.argumentReg(in), v)
		return
	}
	tuple := len(a.code) - 1
	for a.code[tuple].Kind != Run {
		tuple--
	}
	a.defineAt(a.code[tuple].Out[in.Aux], v)
}

// advance moves the operands of v on to their next uses.
func (a *Allocator) advance(v ssa.Value, in *ssa.Instr) {
	for i, arg := range a.f.Args(in) {
		if in.Inline>>uint32(i)&1 == 0 {
			if a.values[arg].next = a.popUse(); a.values[arg].next == 0 {
				a.values[v].dying |= 1 << uint32(i)
			}
		}
	}
}

func (a *Allocator) allocateCall(v ssa.Value, in *ssa.Instr) {
	a.advance(v, in)
	for class := range 2 {
		for regs := a.used[class]; regs != 0; regs &= regs - 1 {
			if r := regs.first(class); a.values[a.holds[r]].next != 0 {
				a.save(r)
			}
		}
	}
	var counts [2]int
	a.moves = a.moves[:0]
	for i, arg := range a.f.Args(in) {
		if r := a.callReg(in.Op, i, arg, &counts); r != NoReg && a.holds[r] != arg {
			a.moves = append(a.moves, move{to: Place(r), from: a.source(arg), value: arg})
		}
	}
	a.moveToRegisters()
	a.code = append(a.code, Inst{Value: v})
	a.releaseAll()
	a.position = min(a.position+callDistance, maxDistance)
}

func (a *Allocator) allocateInstr(v ssa.Value, in *ssa.Instr) {
	c := a.constrain(in)
	inst := Inst{Value: v}
	args := in.Arg[:in.NArg]
	a.locked[Int], a.locked[Float] = 0, 0
	a.placeOperands(in, c, &inst)
	a.advance(v, in)

	for clobbered := c.Clobber & a.used[Int]; clobbered != 0; clobbered &= clobbered - 1 {
		a.vacate(clobbered.first(Int), c.Clobber)
	}
	a.locked[Int] |= c.Clobber
	var temps [2]Set
	for i, class := 0, 0; class < 2; class++ {
		for range c.Temps[class] {
			r := a.take(class, a.Machine.Usable[class], 0)
			a.locked[class] |= r.Bit()
			temps[class] |= r.Bit()
			inst.Temp[i] = r
			i++
		}
	}
	if c.Tied != 0 {
		a.placeTiedResult(v, in, c, &inst)
	}
	for i, arg := range args {
		if inst.In[i] != NoReg && a.values[arg].next == 0 {
			a.releaseValue(arg)
		}
	}
	if !c.Early {
		a.locked = temps
	}
	switch {
	case in.Op.Has(ssa.Tuple):
		a.placeTuple(c, &inst)
	case in.Type != ssa.Void:
		if c.Tied == 0 {
			inst.Out[0] = a.placeResult(v, in, c, &inst)
		}
		a.define(inst.Out[0], v)
	}
	a.locked[Int], a.locked[Float] = 0, 0
	a.code = append(a.code, inst)
}

// placeOperands brings the operands into registers and locks them.
func (a *Allocator) placeOperands(in *ssa.Instr, c *Constraint, inst *Inst) {
	args := in.Arg[:in.NArg]
	for i, arg := range args {
		inst.In[i] = NoReg
		if c.In[i].single() && in.Inline>>uint32(i)&1 == 0 {
			r := c.In[i].first(int(a.values[arg].class))
			if a.holds[r] != arg {
				a.vacate(r, c.Clobber|fixedOnly(c.In[0])|fixedOnly(c.In[1]))
				a.load(r, arg)
			}
			a.lock(inst, i, r)
		}
	}
	// Lock what is already in place first, so that loading one operand does not evict another.
	for i, arg := range args {
		if inst.In[i] == NoReg && in.Inline>>uint32(i)&1 == 0 {
			class := int(a.values[arg].class)
			if have := a.values[arg].regs & a.allowed(class, c.In[i], c); have != 0 {
				a.lock(inst, i, have.first(class))
			}
		}
	}
	slotUsed := false
	for i := len(args) - 1; i >= 0; i-- {
		if inst.In[i] != NoReg || in.Inline>>uint32(i)&1 != 0 {
			continue
		}
		info := &a.values[args[i]]
		class := int(info.class)
		allowed := a.allowed(class, c.In[i], c)
		switch {
		case info.regs&allowed != 0: // loaded as another operand
			a.lock(inst, i, (info.regs & allowed).first(class))
		case c.InSlot>>uint32(i)&1 != 0 && !slotUsed && info.regs == 0 && !info.remat && !a.worthLoading(in, i, allowed):
			inst.In[i], slotUsed = InSlot, true
		default:
			r := a.take(class, allowed, args[i])
			a.load(r, args[i])
			a.lock(inst, i, r)
		}
	}
}

func fixedOnly(s Set) Set {
	if s.single() {
		return s
	}
	return 0
}

func (a *Allocator) lock(inst *Inst, i int, r Reg) {
	inst.In[i] = r
	a.locked[r.Class()] |= r.Bit()
}

func (a *Allocator) allowed(class int, set Set, c *Constraint) Set {
	if set.single() {
		return set
	}
	usable := a.Machine.Usable[class]
	if set != 0 {
		usable &= set
	}
	if class == Int {
		usable &^= c.Clobber
	}
	return usable
}

// worthLoading reports whether operand i is soon used again and there is room for it.
func (a *Allocator) worthLoading(in *ssa.Instr, i int, allowed Set) bool {
	top := len(a.nextUses) - 1
	for j := range i {
		top -= int(^in.Inline >> uint32(j) & 1)
	}
	class := a.values[in.Arg[i]].class
	next := a.nextUses[top]
	return in.Op != ssa.OpKeepAlive && next != 0 && next-a.position < far && allowed&^a.used[class] != 0
}

// placeTiedResult chooses the operand that the result replaces, and copies it if it lives on.
func (a *Allocator) placeTiedResult(v ssa.Value, in *ssa.Instr, c *Constraint, inst *Inst) {
	hinted := a.preferred(v, ^Set(0))
	best, bestScore := 0, -1
	for i, arg := range in.Arg[:in.NArg] {
		if c.Tied>>uint32(i)&1 == 0 || inst.In[i] >= NoReg {
			continue
		}
		score := 0
		if info := &a.values[arg]; info.next == 0 || !info.regs.single() || info.remat {
			score = 2
		}
		if inst.In[i].Bit() == hinted {
			score++
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	r, arg := inst.In[best], in.Arg[best]
	class, info := r.Class(), &a.values[arg]
	shared := false // an early result must not destroy another operand
	for i := range int(in.NArg) {
		shared = shared || c.Early && i != best && inst.In[i] == r
	}
	allowed := a.allowed(class, c.In[best], c) &^ a.locked[class]
	free := allowed &^ a.used[class]
	switch {
	case !shared && (bestScore >= 2 && (!info.remat || info.next == 0 || free == 0)):
	case !shared && (r.Bit() == hinted && free != 0 || info.next-a.position >= callDistance && !info.dirty):
	case !shared && free == 0 && a.isBestVictim(arg, class, allowed):
	default:
		r = a.take(class, allowed, v)
		a.load(r, arg)
		a.lock(inst, best, r)
	}
	a.vacate(r, c.Clobber)
	inst.Out[0] = r
}

func (a *Allocator) isBestVictim(v ssa.Value, class int, others Set) bool {
	_, score := a.victim(class, others)
	return a.evictionScore(v) >= score
}

func (a *Allocator) placeResult(v ssa.Value, in *ssa.Instr, c *Constraint, inst *Inst) Reg {
	class := ClassOf(in.Type)
	if c.Out[0].single() {
		r := c.Out[0].first(class)
		a.vacate(r, c.Clobber|a.operandRegs(in, inst, class))
		return r
	}
	allowed := a.allowed(class, c.Out[0], c)
	free := allowed &^ (a.used[class] | a.locked[class])
	if free == 0 {
		r, _ := a.victim(class, allowed&^a.locked[class])
		a.vacate(r, ^Set(0))
		return r
	}
	if a.preferred(v, free) == 0 {
		for i := range int(in.NArg) {
			if r := inst.In[i]; c.Reuse>>uint32(i)&1 != 0 && r < NoReg && r.Class() == class && r.Bit()&free != 0 {
				return r
			}
		}
	}
	return a.pick(class, free, v)
}

// operandRegs returns the registers that the instruction has yet to read.
func (a *Allocator) operandRegs(in *ssa.Instr, inst *Inst, class int) Set {
	set := Set(0)
	for _, r := range inst.In[:in.NArg] {
		if r < NoReg && r.Class() == class {
			set |= r.Bit()
		}
	}
	return set
}

// placeTuple finds registers for two results. Fixed ones are also clobbered, so they are free.
func (a *Allocator) placeTuple(c *Constraint, inst *Inst) {
	for i := range 2 {
		switch {
		case i == 0 && c.Tied != 0:
		case c.Out[i].single():
			inst.Out[i] = c.Out[i].first(Int)
		default:
			allowed := a.allowed(Int, c.Out[i], c) &^ a.locked[Int]
			if free := allowed &^ a.used[Int]; free != 0 {
				inst.Out[i] = a.pick(Int, free, 0)
			} else {
				inst.Out[i], _ = a.victim(Int, allowed)
				a.vacate(inst.Out[i], ^Set(0))
			}
		}
		a.locked[Int] |= inst.Out[i].Bit()
	}
}
