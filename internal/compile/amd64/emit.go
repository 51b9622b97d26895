package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/machine"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// emitter encodes allocated code. The label of a block is its BlockID.
type emitter struct {
	x86.Assembler
	fn           *machine.Function
	lowAddresses bool    // the address of a symbol fits a 32-bit immediate
	threadG      x86.Mem // where the thread keeps its goroutine

	in           *ssa.Instr // the instruction being encoded
	inst         *regalloc.Inst
	next         ssa.BlockID // the block that follows in memory
	fallsThrough bool        // into next
	carry        ssa.Value   // the addition whose carry is still in the flags

	frameSize int32 // including the saved frame pointer
	inFrame   bool  // what the table of SP changes says
	grow      x86.Label
	stubs     []stub
	tables    []jumpTable
	addresses []addressField
	pool      []ssa.Value // floating-point constants, placed after the code
	poolIndex []int32     // by constant: 1 + its index in pool
}

// poolSymbol stands for the function's constants until their place is known.
const poolSymbol = "\x00"

const loopAlignment = 16

func (e *emitter) run(fn *machine.Function) *object.Symbol {
	e.Reset()
	fn.Tables.Reset()
	e.fn, e.stubs, e.tables, e.pool = fn, e.stubs[:0], e.tables[:0], e.pool[:0]
	e.addresses = e.addresses[:0]
	for range fn.Blocks {
		e.NewLabel()
	}
	e.prologue()
	order := fn.Layout.Order
	for i, id := range order {
		e.next, e.carry, e.fallsThrough = 0, 0, false
		if i+1 < len(order) {
			e.next = order[i+1]
		}
		e.enterFrame()
		if n := &fn.Graph.Nodes[id]; fn.Layout.StartsInnerLoop(id) && !n.HasCall && (n.Depth > 1 || !fn.Frame.HasCalls) {
			e.Align(loopAlignment)
		}
		e.Bind(x86.Label(id))
		code := fn.Alloc.Code(id)
		for j := range code {
			e.step(&code[j])
		}
		// Stubs go in the first gap outside any loop, where short jumps often reach them.
		if !e.fallsThrough && (e.next == 0 || fn.Graph.Nodes[e.next].Loop == 0 || fn.Graph.Nodes[e.next].Cold) {
			e.emitStubs()
		}
	}
	pool := e.emitData()
	fn.Tables.Recover = machine.Label(fn.Recover)
	code, relocs := e.Finish()
	if len(e.pool) > 0 {
		relocs = resolvePool(code, relocs, e.PC(pool))
	}
	for _, a := range e.addresses {
		in := fn.At(a.value)
		relocs = append(relocs, object.Reloc{Offset: e.PC(a.end) - 4, Kind: object.Address32, Target: fn.Syms[in.Sym], Addend: in.Aux})
	}
	return fn.Symbol(code, relocs, e.frameSize, e.labelPC)
}

func (e *emitter) labelPC(l machine.Label) int32 { return e.PC(x86.Label(l)) }
func (e *emitter) here() machine.Label           { return machine.Label(e.Here()) }

func (e *emitter) setPos(pos ssa.Pos) {
	if !e.fn.IsAt(pos) {
		e.fn.SetPos(e.here(), pos)
	}
}

func (e *emitter) step(inst *regalloc.Inst) {
	e.inst = inst
	switch inst.Kind {
	case regalloc.Move:
		e.move(inst)
	case regalloc.Swap:
		e.swap(native(regalloc.Reg(inst.To)), native(regalloc.Reg(inst.From)))
	case regalloc.Run:
		in := e.fn.At(inst.Value)
		e.in = in
		if machine.NeedsLine(in) {
			e.setPos(in.Pos)
		}
		e.instruction(in)
		if in.Op != ssa.OpLoad && in.Op != ssa.OpStore && inst.Value != e.carry {
			e.carry = 0
		}
	}
}

func (e *emitter) instruction(in *ssa.Instr) {
	switch op := in.Op; {
	case op == opLea:
		e.RM(x86.LEAL+wide(in.Type), e.out(), e.memory())
	case op == opChangeBit:
		e.RR(bitChanges[in.Aux2]+wide(in.Type), e.out(), e.reg(1))
	case op == opHighestBit:
		e.countBits(in)
	case op == opUpdate:
		e.update(in)
	case op == opFloatAnd || op == opFloatXor || op >= ssa.OpFAdd && op <= ssa.OpRoundEven:
		e.float(in)
	case op.IsVector():
		e.vector(in)
	case op <= ssa.OpSubBorrow:
		e.integer(in)
	case op <= ssa.OpIntToPtr:
		e.convert(in)
	case op == ssa.OpCmp:
		e.setCondition(in)
	case op == ssa.OpSelect:
		e.conditionalMove(in)
	case op <= ssa.OpPrefetch:
		e.access(in)
	default:
		e.control(in)
	}
}

func (e *emitter) control(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpNilCheck:
		e.MR(x86.TESTB, x86.At(e.reg(0), 0), x86.AX)
	case ssa.OpCheck:
		e.check(in)
	case ssa.OpCall, ssa.OpCallIndirect, ssa.OpCallClosure, ssa.OpCallABI0:
		e.call(in)
	case ssa.OpGetG:
		e.RR(x86.MOVQ, e.out(), goroutine)
	case ssa.OpCallerPC:
		e.RM(x86.MOVQ, e.out(), x86.At(x86.SP, e.frameSize))
	case ssa.OpCallerSP:
		e.RM(x86.LEAQ, e.out(), x86.At(x86.SP, e.frameSize+8))
	case ssa.OpGetSP:
		e.RR(x86.MOVQ, e.out(), x86.SP)
	case ssa.OpKeepAlive, ssa.OpSlotDef:
	case ssa.OpJump:
		e.jumpTo(e.successor(0))
	case ssa.OpIf:
		e.branch(in)
	case ssa.OpJumpTable:
		e.indexedJump(in)
	case ssa.OpReturn:
		e.epilogue()
	case ssa.OpExit:
		e.Op(x86.INT3) // keeps the last return address inside the function
	default:
		panic("no encoding for " + in.Op.String())
	}
}

func (e *emitter) call(in *ssa.Instr) {
	switch in.Op {
	case ssa.OpCallIndirect:
		e.R(x86.CALL, native(registers.CallCode))
	case ssa.OpCallClosure:
		e.M(x86.CALL, x86.At(native(registers.Context), 0))
	default:
		e.Call(e.fn.Syms[in.Sym])
	}
	e.fn.Tables.Call(e.here(), e.inst.Value)
	if in.Op == ssa.OpCallABI0 {
		e.RM(x86.LEAQ, x86.BP, x86.At(x86.SP, e.frameSize-8)) // assembly without a frame often destroys it
		e.restoreFixedRegisters()
	}
}

func (e *emitter) successor(i int) ssa.BlockID {
	return e.fn.Layout.Target(e.fn.Blocks[e.in.Block].Succs[i])
}

func (e *emitter) jumpTo(id ssa.BlockID) {
	if e.fallsThrough = id == e.next; !e.fallsThrough {
		e.Jump(x86.Label(id))
	}
}

type jumpTable struct {
	label x86.Label
	block ssa.BlockID
}

func (e *emitter) indexedJump(in *ssa.Instr) {
	table, target := e.temp(0), e.temp(1)
	label := e.NewLabel()
	e.tables = append(e.tables, jumpTable{label, in.Block})
	e.LoadLabel(table, label)
	e.RM(x86.MOVLQSX, target, x86.Indexed(table, e.reg(0), 4, 0))
	e.RR(x86.ADDQ, target, table)
	e.R(x86.JMP, target)
}

// emitData places the jump tables and then the constants, whose label it returns.
func (e *emitter) emitData() x86.Label {
	if len(e.pool) > 0 || len(e.tables) > 0 {
		e.Align(4)
	}
	for _, t := range e.tables {
		e.Bind(t.label)
		b := &e.fn.Blocks[t.block]
		for _, succ := range b.Table {
			e.Distance(x86.Label(e.fn.Layout.Target(b.Succs[succ])), t.label)
		}
	}
	if len(e.pool) > 0 {
		e.Align(8)
	}
	pool := e.Here()
	for _, v := range e.pool {
		e.word(e.fn.At(v).Aux)
		e.word(e.fn.At(v).Aux2)
	}
	return pool
}

func (e *emitter) word(n int32) { e.Bytes(byte(n), byte(n>>8), byte(n>>16), byte(n>>24)) }

func (e *emitter) poolEntry(constant ssa.Value) x86.Mem {
	if len(e.pool) == 0 {
		e.poolIndex = ssa.Zeroed(e.poolIndex, len(e.fn.Instrs))
	}
	if e.poolIndex[constant] == 0 {
		e.pool = append(e.pool, constant)
		e.poolIndex[constant] = int32(len(e.pool))
	}
	return x86.Global(poolSymbol, 8*(e.poolIndex[constant]-1))
}

func resolvePool(code []byte, relocs []object.Reloc, pool int32) []object.Reloc {
	kept := relocs[:0]
	for _, r := range relocs {
		if r.Target != poolSymbol {
			kept = append(kept, r)
			continue
		}
		distance := pool + r.Addend - r.Offset
		for i := range int32(4) {
			code[r.Offset+i] = byte(distance >> uint32(8*i))
		}
	}
	return kept
}
