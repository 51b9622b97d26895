package amd64

import (
	"tsgo/internal/asm/x86"
	"tsgo/internal/compile/regalloc"
	"tsgo/internal/compile/ssa"
)

type operandKind uint8

const (
	inRegister operandKind = iota
	inMemory
	immediate
	address // of a symbol, as an immediate
)

type operand struct {
	kind operandKind
	reg  x86.Reg
	imm  int32 // for an address, the ssa.Value
	mem  x86.Mem
}

func (o *operand) is(r x86.Reg) bool { return o.kind == inRegister && o.reg == r }

func (e *emitter) reg(i int) x86.Reg  { return native(e.inst.In[i]) }
func (e *emitter) out() x86.Reg       { return native(e.inst.Out[0]) }
func (e *emitter) temp(i int) x86.Reg { return native(e.inst.Temp[i]) }

// wide returns what to add to a 32-bit or single-precision mnemonic for operands of type t.
func wide(t ssa.Type) x86.Op {
	if t.Size() == 8 {
		return 1
	}
	return 0
}

// sized returns the member of a family for exactly the width of t.
func sized(op x86.Op, t ssa.Type) x86.Op { return op.Sized(int(t.Size())) }

// padded is like sized but uses at least 32 bits, for when the upper bits do not matter.
func padded(op x86.Op, t ssa.Type) x86.Op { return op.Sized(int(max(t.Size(), 4))) }

func (e *emitter) operand(i int) operand {
	in := e.in
	switch r := e.inst.In[i]; {
	case int(in.Mem) == i+1:
		return operand{kind: inMemory, mem: e.memory()}
	case r == regalloc.InSlot:
		return operand{kind: inMemory, mem: e.spillSlot(regalloc.Home(in.Arg[i]))}
	case r != regalloc.NoReg:
		return operand{reg: native(r)}
	}
	constant := e.fn.At(in.Arg[i])
	switch {
	case constant.Op == ssa.OpAddr:
		return operand{kind: address, imm: int32(in.Arg[i])}
	case !constant.Type.IsFloat() || in.Op == ssa.OpStore:
		return operand{kind: immediate, imm: constant.Aux}
	case constant.Is(0):
		return operand{reg: zero}
	}
	return operand{kind: inMemory, mem: e.poolEntry(in.Arg[i])}
}

// memory returns the instruction's memory operand.
func (e *emitter) memory() x86.Mem {
	in := e.in
	m := e.pointee(int(in.Mem - 1))
	m.Disp += in.Aux
	if in.Scale != 0 {
		m.Index, m.Scale = e.reg(int(in.NArg-1)), in.Scale
	}
	return m
}

// pointee returns the memory that operand i points to.
func (e *emitter) pointee(i int) x86.Mem {
	if e.inst.In[i] != regalloc.NoReg {
		return x86.At(e.reg(i), 0)
	}
	return e.fixedAddress(e.fn.At(e.in.Arg[i]))
}

func (e *emitter) fixedAddress(in *ssa.Instr) x86.Mem {
	if in.Op == ssa.OpAddr {
		return x86.Global(e.fn.Syms[in.Sym], in.Aux)
	}
	if e.fn.Slots[in.Aux2].Kind == ssa.SlotIncoming {
		return x86.At(x86.SP, e.frameSize+8+in.Aux)
	}
	return e.local(e.fn.Frame.SlotOffset(ssa.SlotID(in.Aux2)) + in.Aux)
}

func (e *emitter) spillSlot(home regalloc.Place) x86.Mem { return e.local(e.fn.SpillOffset(home)) }

// local addresses the frame from whichever of SP and BP gives the shorter encoding.
func (e *emitter) local(offset int32) x86.Mem {
	fromBP := offset - e.fn.Frame.Locals
	if e.frameSize > 0 && offset != 0 && (fromBP >= -128 || offset > 127) {
		return x86.At(x86.BP, fromBP)
	}
	return x86.At(x86.SP, offset)
}

// toReg emits "op dst, src".
func (e *emitter) toReg(op x86.Op, dst x86.Reg, src *operand) {
	switch src.kind {
	case inRegister:
		e.RR(op, dst, src.reg)
	case inMemory:
		e.RM(op, dst, src.mem)
	case address:
		e.RI(op, dst, wideImmediate)
		e.relocate(ssa.Value(src.imm))
	default:
		e.RI(op, dst, src.imm)
	}
}

// toMem emits "op dst, src", where src is not in memory.
func (e *emitter) toMem(op x86.Op, dst x86.Mem, src *operand) {
	switch src.kind {
	case inRegister:
		e.MR(op, dst, src.reg)
	case address:
		e.MI(op, dst, wideImmediate)
		e.relocate(ssa.Value(src.imm))
	default:
		e.MI(op, dst, src.imm)
	}
}

// addressField is an instruction that ends with the address of a symbol.
type addressField struct {
	end   x86.Label
	value ssa.Value
}

// wideImmediate makes the encoder leave room for a relocation.
const wideImmediate = 1 << 30

func (e *emitter) relocate(v ssa.Value) { e.addresses = append(e.addresses, addressField{e.Here(), v}) }

// move encodes a step of the allocator. It leaves the flags alone, except to make a zero.
func (e *emitter) move(inst *regalloc.Inst) {
	to, from := inst.To, inst.From
	switch {
	case to.IsReg():
		e.fill(native(regalloc.Reg(to)), inst)
	case from.IsReg():
		r := native(regalloc.Reg(from))
		e.MR(e.moveFor(r, inst), e.spillSlot(to), r)
	case from == regalloc.Constant && e.fn.At(inst.Value).IsSmall():
		e.storeImmediate(e.spillSlot(to), e.fn.At(inst.Value).Aux, ssa.I64)
	case e.fn.TypeOf(inst.Value) == ssa.V128:
		start := e.here()
		e.fill(zero, inst)
		e.MR(x86.MOVUPS, e.spillSlot(to), zero)
		e.RR(x86.XORPS, zero, zero)
		e.fn.Tables.Unsafe(start, e.here())
	case inst.Temp[0] != regalloc.NoReg:
		e.fill(e.temp(0), inst)
		e.MR(x86.MOVQ, e.spillSlot(to), e.temp(0))
	default: // borrow AX, and keep its value where the collector must not look for it
		start := e.here()
		e.RR(x86.MOVQ, zero, x86.AX)
		e.fill(x86.AX, inst)
		e.MR(x86.MOVQ, e.spillSlot(to), x86.AX)
		e.RR(x86.MOVQ, x86.AX, zero)
		e.RR(x86.XORPS, zero, zero)
		e.fn.Tables.Unsafe(start, e.here())
	}
}

func (e *emitter) moveFor(r x86.Reg, inst *regalloc.Inst) x86.Op {
	switch {
	case e.fn.TypeOf(inst.Value) == ssa.V128:
		return x86.MOVUPS
	case r >= x86.X0:
		return x86.MOVSD
	}
	return x86.MOVQ
}

// fill puts the source of a move in r.
func (e *emitter) fill(r x86.Reg, inst *regalloc.Inst) {
	narrow := r < x86.X0 && e.fn.TypeOf(inst.Value) <= ssa.I32 // whatever upper bits matter are zero
	switch {
	case inst.From.IsReg() && narrow:
		e.RR(x86.MOVL, r, native(regalloc.Reg(inst.From)))
	case inst.From.IsReg():
		e.copyReg(r, native(regalloc.Reg(inst.From)))
	case inst.From == regalloc.Constant:
		e.materialize(r, inst.Value)
	case narrow:
		e.RM(x86.MOVL, r, e.spillSlot(inst.From))
	default:
		e.RM(e.moveFor(r, inst), r, e.spillSlot(inst.From))
	}
}

func (e *emitter) copyReg(to, from x86.Reg) {
	switch {
	case to == from:
	case to >= x86.X0:
		e.RR(x86.MOVAPS, to, from)
	default:
		e.RR(x86.MOVQ, to, from)
	}
}

func (e *emitter) materialize(r x86.Reg, v ssa.Value) {
	switch in := e.fn.At(v); {
	case in.Op == ssa.OpAddr && e.lowAddresses:
		e.toReg(x86.MOVL, r, &operand{kind: address, imm: int32(v)})
	case in.Op != ssa.OpConst:
		e.RM(x86.LEAQ, r, e.fixedAddress(in))
	case r >= x86.X0 && in.Is(0):
		e.RR(x86.XORPS, r, r)
	case r >= x86.X0:
		e.RM(x86.MOVSD, r, e.poolEntry(v))
	case in.Is(0):
		e.RR(x86.XORL, r, r)
		e.carry = 0
	case in.Aux2 == 0 || in.Type.Size() < 8:
		e.RI(x86.MOVL, r, in.Aux)
	case in.IsSmall():
		e.RI(x86.MOVQ, r, in.Aux)
	default:
		e.MoveConst(r, in.Int64())
	}
}

func (e *emitter) swap(a, b x86.Reg) {
	if a < x86.X0 {
		e.RR(x86.XCHGQ, a, b)
		return
	}
	e.RR(x86.XORPS, a, b)
	e.RR(x86.XORPS, b, a)
	e.RR(x86.XORPS, a, b)
}
