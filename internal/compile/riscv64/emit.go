package riscv64

import (
	"tsgo/internal/asm/rv64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// emitter encodes allocated code. The label of a block is its BlockID.
type emitter struct {
	rv64.Assembler
	fn *machine.Function

	in   *ssa.Instr // the instruction being encoded
	inst *regalloc.Inst
	next ssa.BlockID // the block that follows in memory

	frame int32 // its whole size; 0 if there is none
	depth int32 // how much of the stack the code being emitted has
	grow  rv64.Label
	stubs []stub
}

// run returns nil if a branch does not reach.
func (e *emitter) run(fn *machine.Function) *object.Symbol {
	fn.Tables.Reset()
	e.fn, e.stubs = fn, e.stubs[:0]
	for range fn.Blocks {
		e.NewLabel()
	}
	e.prologue()
	order := fn.Layout.Order
	for i, id := range order {
		if e.next = 0; i+1 < len(order) {
			e.next = order[i+1]
		}
		e.setDepth(e.frame)
		e.Bind(rv64.Label(id))
		if id == fn.Recover {
			fn.Tables.Recover = e.PC()
		}
		code := fn.Alloc.Code(id)
		for j := range code {
			e.step(&code[j])
		}
	}
	e.emitStubs()
	code, relocs, ok := e.Finish()
	if !ok {
		return nil
	}
	return fn.Symbol(code, relocs, max(e.frame-8, 0), func(pc machine.Label) int32 { return pc })
}

func (e *emitter) setPos(pos ssa.Pos) {
	if !e.fn.IsAt(pos) {
		e.fn.SetPos(e.PC(), pos)
	}
}

func (e *emitter) step(inst *regalloc.Inst) {
	e.inst = inst
	switch inst.Kind {
	case regalloc.Move:
		e.move(inst)
	case regalloc.Swap:
		to, from := regalloc.Reg(inst.To), regalloc.Reg(inst.From)
		via := to | 31 // the scratch register of its class
		e.copyReg(via, to)
		e.copyReg(to, from)
		e.copyReg(from, via)
	case regalloc.Run:
		if e.in = e.fn.At(inst.Value); machine.NeedsLine(e.in) {
			e.setPos(e.in.Pos)
		}
		e.instruction(e.in)
	}
}

func (e *emitter) instruction(in *ssa.Instr) {
	switch op := in.Op; {
	case op <= ssa.OpSubBorrow:
		e.integer(in)
	case op <= ssa.OpRoundEven:
		e.float(in)
	case op <= ssa.OpIntToPtr:
		e.convert(in)
	case op == ssa.OpCmp:
		e.setCondition(in)
	case op == ssa.OpSelect:
		keep, kept := e.NewLabel(), e.inst.Out[0] == e.inst.In[2]
		e.jumpWhen(in, kept, keep)
		e.copyReg(e.inst.Out[0], e.inst.In[2]^e.inst.In[3]^e.inst.Out[0])
		e.Bind(keep)
	case op <= ssa.OpPrefetch:
		e.access(in)
	default:
		e.control(in)
	}
}

func (e *emitter) control(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpNilCheck:
		e.Access(rv64.Load, rv64.Zero, e.reg(0), 0)
	case ssa.OpCheck:
		e.stubs = append(e.stubs, stub{e.NewLabel(), e.inst.Value, e.reg(0), e.reg(1)})
		e.jumpWhen(in, false, e.stubs[len(e.stubs)-1].label)
	case ssa.OpCall, ssa.OpCallIndirect, ssa.OpCallClosure, ssa.OpCallABI0:
		e.call(in)
	case ssa.OpGetG:
		e.Move(e.out(), rv64.G)
	case ssa.OpCallerPC:
		if e.frame == 0 {
			e.Move(e.out(), rv64.RA)
		} else {
			e.Access(rv64.LD, e.out(), rv64.SP, e.frame-8)
		}
	case ssa.OpCallerSP:
		e.AddConst(e.out(), rv64.SP, e.frame)
	case ssa.OpGetSP:
		e.Move(e.out(), rv64.SP)
	case ssa.OpKeepAlive, ssa.OpSlotDef:
	case ssa.OpJump:
		e.jumpTo(e.successor(0))
	case ssa.OpIf:
		first, second, outcome := e.fn.BranchOrder(in.Block, e.next)
		e.jumpWhen(in, outcome, rv64.Label(first))
		e.jumpTo(second)
	case ssa.OpJumpTable:
		e.indexedJump(in)
	case ssa.OpReturn:
		e.epilogue()
	case ssa.OpExit:
		e.Emit(rv64.UNDEF) // keeps the last return address inside the function
	default:
		panic("no encoding for " + in.Op.String())
	}
}

func (e *emitter) call(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpCallIndirect:
		e.RR(rv64.JALR, rv64.RA, context)
	case ssa.OpCallClosure:
		e.Access(rv64.LD, scratch, context, 0)
		e.RR(rv64.JALR, rv64.RA, scratch)
	default:
		e.Call(e.fn.Syms[in.Sym])
	}
	e.fn.Tables.Call(e.PC(), e.inst.Value)
}

func (e *emitter) successor(i int) ssa.BlockID {
	return e.fn.Layout.Target(e.fn.Blocks[e.in.Block].Succs[i])
}

func (e *emitter) jumpTo(id ssa.BlockID) {
	if id != e.next {
		e.Jump(rv64.Label(id))
	}
}

func (e *emitter) indexedJump(in *ssa.Instr) {
	table := e.NewLabel()
	e.LoadLabel(scratch, table)
	e.RRI(rv64.SLL, spare, e.reg(0), 2)
	e.RRR(rv64.ADD, spare, spare, scratch)
	e.Access(rv64.Load.Sized(4), spare, spare, 0)
	e.RRR(rv64.ADD, scratch, scratch, spare)
	e.RR(rv64.JALR, rv64.Zero, scratch)
	e.Bind(table)
	for _, succ := range e.fn.Blocks[in.Block].Table {
		e.Distance(rv64.Label(e.successor(int(succ))), table)
	}
}

// native converts from the allocator's numbering. An operand without a register becomes the zero register.
func native(r regalloc.Reg) rv64.Reg { return rv64.Reg(r & 31) }

func (e *emitter) reg(i int) rv64.Reg { return native(e.inst.In[i]) }
func (e *emitter) out() rv64.Reg      { return native(e.inst.Out[0]) }

// move encodes a step of the allocator.
func (e *emitter) move(inst *regalloc.Inst) {
	r := regalloc.Reg(spare)
	if e.fn.TypeOf(inst.Value).IsFloat() { // a register holds an F32 boxed in a NaN, and so does its slot
		r = regalloc.FirstFloat + regalloc.Reg(scratchFloat)
	}
	switch {
	case inst.To.IsReg():
		e.fill(regalloc.Reg(inst.To), inst)
		return
	case inst.From.IsReg():
		r = regalloc.Reg(inst.From)
	default:
		e.fill(r, inst)
	}
	e.Access(rv64.SD|bank(r), native(r), rv64.SP, e.fn.SpillOffset(inst.To))
}

func bank(r regalloc.Reg) rv64.Op { return rv64.Op(r.Class()) * (rv64.LoadFloat ^ rv64.Load) }

// fill puts the source of a move in r.
func (e *emitter) fill(r regalloc.Reg, inst *regalloc.Inst) {
	switch in := e.fn.At(inst.Value); {
	case inst.From.IsReg():
		e.copyReg(r, regalloc.Reg(inst.From))
	case inst.From != regalloc.Constant:
		e.Access(rv64.LD|bank(r), native(r), rv64.SP, e.fn.SpillOffset(inst.From))
	case in.Op == ssa.OpAddr:
		e.Address(rv64.ADD.Immediate(), native(r), e.fn.Syms[in.Sym], in.Aux)
	case in.Op == ssa.OpSlotAddr:
		e.AddConst(native(r), rv64.SP, e.slotOffset(in))
	case r.Class() == regalloc.Float:
		e.MoveConst(scratch, in.Int64())
		e.RR(rv64.FMVToFP|precision(in.Type), native(r), scratch)
	default:
		e.MoveConst(native(r), in.Int64())
	}
}

func (e *emitter) copyReg(to, from regalloc.Reg) {
	if to.Class() == regalloc.Float {
		e.RRR(rv64.FSGNJ|rv64.Double, native(to), native(from), native(from))
	} else {
		e.Move(native(to), native(from))
	}
}
