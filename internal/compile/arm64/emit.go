package arm64

import (
	"tsgo/internal/asm/a64"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// emitter encodes allocated code. The label of a block is its BlockID.
type emitter struct {
	a64.Assembler
	fn *machine.Function

	in    *ssa.Instr // the instruction being encoded
	inst  *regalloc.Inst
	next  ssa.BlockID // the block that follows in memory
	carry ssa.Value   // the addition or subtraction whose carry is still in the flags

	locals    int32 // the frame without the saved registers
	frameSize int32 // up to the saved link register; 0 if there is no frame
	depth     int32 // what the table of stack depths says
	grow      a64.Label
	stubs     []stub
}

// run returns nil if a branch does not reach.
func (e *emitter) run(fn *machine.Function) *object.Symbol {
	e.Reset()
	fn.Tables.Reset()
	e.fn, e.stubs = fn, e.stubs[:0]
	for range fn.Blocks {
		e.NewLabel()
	}
	e.prologue()
	order := fn.Layout.Order
	for i, id := range order {
		e.next, e.carry = 0, 0
		if i+1 < len(order) {
			e.next = order[i+1]
		}
		e.setDepth(e.frameSize)
		e.Bind(a64.Label(id))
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
	return fn.Symbol(code, relocs, e.frameSize, func(pc machine.Label) int32 { return pc })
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
		via := regalloc.Reg(scratch)
		if to.Class() == regalloc.Float {
			via = regalloc.FirstFloat + regalloc.Reg(scratchFloat)
		}
		e.copyReg(via, to)
		e.copyReg(to, from)
		e.copyReg(from, via)
	case regalloc.Run:
		e.in = e.fn.At(inst.Value)
		if machine.NeedsLine(e.in) {
			e.setPos(e.in.Pos)
		}
		e.instruction(e.in)
		if op := e.in.Op; op != ssa.OpLoad && op != ssa.OpStore && inst.Value != e.carry {
			e.carry = 0
		}
	}
}

func (e *emitter) instruction(in *ssa.Instr) {
	switch op := in.Op; {
	case op.IsVector():
		e.vector(in)
	case op <= ssa.OpSubBorrow || op >= ssa.OpMachine:
		e.integer(in)
	case op <= ssa.OpRoundEven:
		e.float(in)
	case op <= ssa.OpIntToPtr:
		e.convert(in)
	case op == ssa.OpCmp:
		e.Select(a64.CSINC, e.out(), a64.ZR, a64.ZR, e.compare(in).Not())
	case op == ssa.OpSelect && in.Type.IsFloat():
		e.Select(a64.FCSEL|a64.Double, e.out(), e.reg(2), e.reg(3), e.compare(in))
	case op == ssa.OpSelect:
		e.Select(a64.CSEL|a64.Wide, e.out(), e.reg(2), e.reg(3), e.compare(in))
	case op <= ssa.OpPrefetch:
		e.access(in)
	default:
		e.control(in)
	}
}

func (e *emitter) control(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpNilCheck:
		e.Access(a64.LDR, a64.ZR, e.reg(0), 0)
	case ssa.OpCheck:
		e.check(in)
	case ssa.OpCall, ssa.OpCallIndirect, ssa.OpCallClosure, ssa.OpCallABI0:
		e.call(in)
	case ssa.OpGetG:
		e.Move(e.out(), a64.G)
	case ssa.OpCallerPC:
		if e.frameSize == 0 {
			e.Move(e.out(), a64.LR)
		} else {
			e.Access(loadWord, e.out(), a64.FP, 8)
		}
	case ssa.OpCallerSP:
		e.AddConst(e.out(), a64.SP, e.callerSP())
	case ssa.OpGetSP:
		e.AddConst(e.out(), a64.SP, 0)
	case ssa.OpKeepAlive, ssa.OpSlotDef:
	case ssa.OpJump:
		e.jumpTo(e.successor(0))
	case ssa.OpIf:
		first, second, outcome := e.fn.BranchOrder(in.Block, e.next)
		e.jumpWhen(in, outcome, a64.Label(first))
		e.jumpTo(second)
	case ssa.OpJumpTable:
		e.indexedJump(in)
	case ssa.OpReturn:
		e.epilogue()
	case ssa.OpExit:
		e.Word(a64.UDF) // keeps the last return address inside the function
	default:
		panic("no encoding for " + in.Op.String())
	}
}

func (e *emitter) call(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpCallIndirect:
		e.RR(a64.BLR, 0, context)
	case ssa.OpCallClosure:
		e.Access(loadWord, scratch, context, 0)
		e.RR(a64.BLR, 0, scratch)
	default:
		e.Call(a64.BL, e.fn.Syms[in.Sym])
	}
	e.fn.Tables.Call(e.PC(), e.inst.Value)
}

func (e *emitter) successor(i int) ssa.BlockID {
	return e.fn.Layout.Target(e.fn.Blocks[e.in.Block].Succs[i])
}

func (e *emitter) jumpTo(id ssa.BlockID) {
	if id != e.next {
		e.Jump(a64.Label(id))
	}
}

func (e *emitter) indexedJump(in *ssa.Instr) {
	table := e.NewLabel()
	e.LoadLabel(scratch, table)
	e.AccessIndexed(a64.LDRS.Sized(4), spare, scratch, e.reg(0), a64.UXTX, true)
	e.RRR(a64.ADD|a64.Wide, scratch, scratch, spare)
	e.RR(a64.BR, 0, scratch)
	e.Bind(table)
	for _, succ := range e.fn.Blocks[in.Block].Table {
		e.Distance(a64.Label(e.successor(int(succ))), table)
	}
}

// native converts from the allocator's numbering. An operand without a register is the constant zero.
func native(r regalloc.Reg) a64.Reg {
	if r == regalloc.NoReg {
		return a64.ZR
	}
	return a64.Reg(r & 31)
}

func (e *emitter) reg(i int) a64.Reg { return native(e.inst.In[i]) }
func (e *emitter) out() a64.Reg      { return native(e.inst.Out[0]) }

func width(t ssa.Type) a64.Op {
	if t.Size() == 8 {
		return a64.Wide
	}
	return 0
}

func precision(t ssa.Type) a64.Op {
	if t == ssa.F64 {
		return a64.Double
	}
	return 0
}

// move encodes a step of the allocator. It leaves the flags alone.
func (e *emitter) move(inst *regalloc.Inst) {
	to, from := inst.To, inst.From
	r := regalloc.Reg(spare)
	if e.fn.TypeOf(inst.Value) == ssa.V128 {
		r = regalloc.FirstFloat + regalloc.Reg(scratchFloat)
	}
	switch {
	case to.IsReg():
		e.fill(regalloc.Reg(to), inst)
		return
	case from.IsReg():
		r = regalloc.Reg(from)
	case from == regalloc.Constant && e.fn.At(inst.Value).Is(0):
		r = regalloc.Reg(a64.ZR)
	default:
		e.fill(r, inst)
	}
	e.Access(e.spillAccess(a64.STR, r, inst), native(r), a64.SP, e.fn.SpillOffset(to))
}

// spillAccess returns the form of LDR or STR that moves a value between r and its slot.
func (e *emitter) spillAccess(op a64.Op, r regalloc.Reg, inst *regalloc.Inst) a64.Op {
	switch {
	case r.Class() == regalloc.Int:
		return typed(op, ssa.I64)
	case e.fn.TypeOf(inst.Value) == ssa.V128:
		return typed(op, ssa.V128)
	}
	return typed(op, ssa.F64)
}

// fill puts the source of a move in r.
func (e *emitter) fill(r regalloc.Reg, inst *regalloc.Inst) {
	switch in := e.fn.At(inst.Value); {
	case inst.From.IsReg():
		e.copyReg(r, regalloc.Reg(inst.From))
	case inst.From != regalloc.Constant:
		e.Access(e.spillAccess(a64.LDR, r, inst), native(r), a64.SP, e.fn.SpillOffset(inst.From))
	case in.Op == ssa.OpAddr:
		e.Address(native(r), e.fn.Syms[in.Sym], in.Aux)
	case in.Op == ssa.OpSlotAddr:
		e.AddConst(native(r), a64.SP, e.slotOffset(in))
	case r.Class() == regalloc.Float:
		e.MoveFloat(precision(in.Type), native(r), in.Uint64())
	default:
		e.MoveConst(native(r), int64(in.Uint64()))
	}
}

func (e *emitter) copyReg(to, from regalloc.Reg) {
	if to.Class() == regalloc.Float {
		e.RRR(a64.VORR, native(to), native(from), native(from))
	} else {
		e.Move(native(to), native(from))
	}
}
