package asm

import (
	"math"
	"slices"

	"tsgo/internal/asm/a64"
	"tsgo/internal/object"
)

// The encoders in this file read operands in Go's order: sources from the last to the first,
// then the destination. Where the first source is left out, it is the destination.

func widthOf(op a64.Op) uint32 { return 32 << (op >> 31) }

// sources fills in a missing first source, and checks that there are then three operands.
func (f *arm64Function) sources(second, others arm64Kind) (m, n, d *arm64Operand) {
	if len(f.operands) == 2 {
		f.operands = append(f.operands, f.operands[1])
	}
	f.want(second, others, others)
	return &f.operands[0], &f.operands[1], &f.operands[2]
}

var zeroRegister = arm64Operand{kind: registerOperand, reg: a64.ZR}

// constantIn puts a constant operand in a register, if it is one.
func (f *arm64Function) constantIn(o *arm64Operand, op a64.Op) {
	if o.kind != constantOperand {
		return
	}
	value := o.value
	if *o = zeroRegister; value != 0 {
		o.reg = a64.Scratch
		f.moveConst(op&a64.Wide, o.reg, value)
	}
}

func (f *arm64Function) moveConst(width a64.Op, d a64.Reg, value int64) {
	if width == 0 {
		value &= math.MaxUint32
	}
	f.MoveConst(d, value)
}

func (f *arm64Function) add(op a64.Op) {
	m, n, d := f.sources(constantOperand|registerOperand|shiftedOperand|extendedOperand, baseOperands)
	f.require(d.kind != stackOperand || op&a64.SetsFlags == 0)
	small := m.kind == constantOperand && m.value == int64(int32(m.value))
	namesZero := *n == zeroRegister || *d == zeroRegister && op&a64.SetsFlags == 0
	if small && a64.IsImmediate(int32(m.value)) && !namesZero {
		f.Immediate(op, d.reg, n.reg, int32(m.value))
		return
	}
	f.constantIn(m, op)
	switch {
	case m.kind == extendedOperand:
		f.Extend(op, d.reg, n.reg, m.reg, a64.Extension(m.mode), m.amount)
	case n.kind == stackOperand || d.kind == stackOperand:
		f.require(m.mode == 0 && m.amount <= 4 && !namesZero)
		f.Extend(op, d.reg, n.reg, m.reg, a64.UXTW+a64.Extension(op>>31), m.amount)
	default:
		f.require(m.mode != uint32(a64.ROR) && m.amount < widthOf(op))
		f.Shifted(op, d.reg, n.reg, m.reg, a64.Shift(m.mode), m.amount)
	}
	f.noteWrite(d)
}

func (f *arm64Function) noteWrite(d *arm64Operand) {
	if d.kind == stackOperand {
		f.symbol.Func.Flags |= object.WritesSP
	}
}

func (f *arm64Function) logical(op a64.Op) {
	m, n, d := f.sources(constantOperand|registerOperand|shiftedOperand, registerOperand)
	if value := uint64(m.value); m.kind == constantOperand && (d.reg != a64.ZR || op&a64.ANDS == a64.ANDS) {
		if op&a64.Inverts != 0 {
			value = ^value
		}
		if mask, ok := a64.AsMask(value, op&a64.Wide); ok {
			f.Logical(op&^a64.Inverts, d.reg, n.reg, mask)
			return
		}
	}
	f.constantIn(m, op)
	f.require(m.amount < widthOf(op))
	f.Shifted(op, d.reg, n.reg, m.reg, a64.Shift(m.mode), m.amount)
}

// discarding makes the encoder of a comparison from that of the arithmetic behind it.
func discarding(encode arm64Encoder) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		f.require(len(f.operands) == 2)
		f.operands = append(f.operands, zeroRegister)
		encode(f, op)
	}
}

// fromZero makes the encoder of NEG, MVN or NGC, whose first source is zero.
func fromZero(encode arm64Encoder) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		f.require(len(f.operands) == 1 || len(f.operands) == 2)
		f.operands = []arm64Operand{f.operands[0], zeroRegister, f.operands[len(f.operands)-1]}
		encode(f, op)
	}
}

func (f *arm64Function) threeRegisters(op a64.Op) {
	m, n, d := f.sources(registerOperand|constantOperand, registerOperand)
	f.require(m.value == 0)
	f.constantIn(m, op)
	f.RRR(op, d.reg, n.reg, m.reg)
}

func (f *arm64Function) remainder(divide a64.Op) {
	m, n, d := f.sources(registerOperand, registerOperand)
	f.RRR(divide, a64.Scratch, n.reg, m.reg)
	f.RRRR(a64.MSUB|divide&a64.Wide, d.reg, a64.Scratch, m.reg, n.reg)
}

// multiplyAdd reads m, addend, n, d, all of one kind.
func (f *arm64Function) multiplyAdd(op a64.Op) {
	kind := registerOperand
	if op&a64.Vector != 0 {
		kind = floatOperand
	}
	f.want(kind, kind, kind, kind)
	f.RRRR(op, f.fromEnd(0), f.fromEnd(1), f.fromEnd(3), f.fromEnd(2))
}

func (f *arm64Function) shift(op a64.Op) {
	m, n, d := f.sources(constantOperand|registerOperand, registerOperand)
	if m.kind == registerOperand {
		f.RRR(op, d.reg, n.reg, m.reg)
	} else {
		f.ShiftBy(op&a64.Wide, d.reg, n.reg, a64.Shift(op>>10&3), f.number(0, widthOf(op)))
	}
}

// unary makes the encoder of an instruction from one register to another.
func unary(from, to arm64Kind) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		f.want(from, to)
		f.RR(op, f.fromEnd(0), f.fromEnd(1))
	}
}

// bitfield makes the encoder of "op $a, n, $b, d", given how a and b become the two fields.
func bitfield(fields func(a, b, width uint32) (rotation, last uint32, ok bool)) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		f.want(constantOperand, registerOperand, constantOperand, registerOperand)
		width := widthOf(op)
		rotation, last, ok := fields(f.number(0, width), f.number(2, width+1), width)
		f.require(ok)
		f.Bitfield(op, f.fromEnd(0), f.fromEnd(2), rotation, last)
	}
}

func rawFields(a, b, width uint32) (uint32, uint32, bool) { return a, b, b < width }

func extractedFields(low, n, width uint32) (uint32, uint32, bool) {
	return low, low + n - 1, n > 0 && low+n <= width
}

func insertedFields(low, n, width uint32) (uint32, uint32, bool) {
	return -low & (width - 1), n - 1, n > 0 && low+n <= width
}

func (f *arm64Function) extract(op a64.Op) {
	f.want(constantOperand, registerOperand, registerOperand, registerOperand)
	f.Bitfield(op, f.fromEnd(0), f.fromEnd(1), uint32(f.fromEnd(2)), f.number(0, widthOf(op)))
}

var conditionNames = []string{"EQ", "NE", "HS", "LO", "MI", "PL", "VS", "VC", "HI", "LS", "GE", "LT", "GT", "LE", "AL", "NV", "CS", "CC"}

// conditionNamed returns the number of a condition, or -1. The last two names are other spellings.
func conditionNamed(name string) int {
	i := slices.Index(conditionNames, name)
	if i >= 16 {
		return i - 14
	}
	return i
}

func (f *arm64Function) condition() a64.Cond {
	i := conditionNamed(f.operands[0].name)
	f.require(i >= 0)
	return a64.Cond(i)
}

// conditional assembles CSEL and its relatives. With fewer registers, they are aliases such as CINC and CSET.
func (f *arm64Function) conditional(op a64.Op) {
	kind := registerOperand
	if op&a64.Vector != 0 {
		kind = floatOperand
	}
	switch {
	case f.has(nameOperand, kind):
		f.Select(op, f.fromEnd(0), a64.ZR, a64.ZR, f.condition().Not())
	case f.has(nameOperand, kind, kind):
		f.Select(op, f.fromEnd(0), f.fromEnd(1), f.fromEnd(1), f.condition().Not())
	default:
		f.want(nameOperand, kind, kind, kind)
		f.Select(op, f.fromEnd(0), f.fromEnd(2), f.fromEnd(1), f.condition())
	}
}

func (f *arm64Function) conditionalCompare(op a64.Op) {
	f.want(nameOperand, registerOperand, registerOperand|constantOperand, constantOperand)
	m := f.fromEnd(1)
	if f.operands[2].kind == constantOperand {
		op, m = op|1<<11, a64.Reg(f.number(2, 32))
	}
	f.Select(op, a64.Reg(f.number(3, 16)), f.fromEnd(2), m, f.condition())
}

func (f *arm64Function) moveWide(op a64.Op) {
	f.want(constantOperand, registerOperand)
	value, part := uint64(f.operands[0].value), a64.Op(0)
	for value > 0xffff && value&0xffff == 0 {
		value, part = value>>16, part+1
	}
	f.require(value <= 0xffff && uint32(part) < widthOf(op)/16)
	f.Word(op | part<<21 | a64.Op(value)<<5 | a64.Op(f.fromEnd(0)))
}

// storeFor returns the store of the same size and bank as a load.
func storeFor(load a64.Op) a64.Op {
	if load&a64.Vector != 0 {
		return load &^ (1 << 22)
	}
	return load &^ (3 << 22)
}

// move assembles the integer moves, each given by its load.
func (f *arm64Function) move(load a64.Op) {
	f.require(len(f.operands) == 2)
	from, to := &f.operands[0], &f.operands[1]
	bits, signed := uint32(8)<<(load>>30), load&a64.LDRS == a64.LDRS
	switch {
	case f.has(memoryOperand, registerOperand):
		f.access(load, to.reg, from)
	case f.has(registerOperand|constantOperand, memoryOperand):
		f.require(from.value == 0 || to.symbol.name == "" && storeFor(load).Reaches(int32(to.value)))
		f.constantIn(from, a64.Wide)
		f.access(storeFor(load), from.reg, to)
	case f.has(constantOperand, registerOperand):
		f.moveConst(a64.Op(bits/64)*a64.Wide, to.reg, from.value)
	case f.has(addressOperand, baseOperands) && bits == 64 && !from.indexed:
		if from.symbol.name != "" {
			f.Address(to.reg, f.unit.addressName(from.symbol), int32(from.value))
		} else {
			f.AddConst(to.reg, from.reg, int32(from.value))
		}
	case f.has(nameOperand, registerOperand) || f.has(registerOperand, nameOperand):
		f.moveSystem(0)
	case f.has(registerOperand, registerOperand) && bits == 64:
		f.Move(to.reg, from.reg)
	case f.has(baseOperands, baseOperands) && bits == 64:
		f.AddConst(to.reg, from.reg, 0)
	default:
		f.want(registerOperand, registerOperand)
		if signed {
			f.Bitfield(a64.SBFM|a64.Wide, to.reg, from.reg, 0, bits-1)
		} else if bits == 32 {
			f.RRR(a64.ORR, to.reg, a64.ZR, from.reg)
		} else {
			f.Bitfield(a64.UBFM|a64.Wide, to.reg, from.reg, 0, bits-1)
		}
	}
	f.noteWrite(to)
}

// base returns the base and offset of memory, putting a symbol's address in the scratch register.
func (f *arm64Function) base(m *arm64Operand) (a64.Reg, int32) {
	if m.symbol.name == "" {
		return m.reg, int32(m.value)
	}
	f.require(f.indexing == a64.Offset)
	f.Address(a64.Scratch, f.unit.addressName(m.symbol), int32(m.value))
	return a64.Scratch, 0
}

func (f *arm64Function) access(op a64.Op, t a64.Reg, m *arm64Operand) {
	base, offset := f.base(m)
	switch {
	case m.indexed:
		f.require(f.indexing == a64.Offset && (m.amount == 0 || m.amount == op.Scale()))
		f.AccessIndexed(op, t, base, m.second, a64.Extension(m.mode), m.amount != 0)
	case f.indexing != a64.Offset:
		f.require(offset >= -256 && offset < 256)
		f.AccessAndStep(op, t, base, offset, f.indexing)
	default:
		f.require(op.Reaches(offset) || base != a64.Scratch && (t != a64.Scratch || op != storeFor(op)))
		f.Access(op, t, base, offset)
	}
}

func (f *arm64Function) pair(op a64.Op) {
	memory := 1 - int(op>>22&1)
	f.require(len(f.operands) == 2 && f.operands[memory].kind == memoryOperand && !f.operands[memory].indexed)
	registers := &f.operands[1-memory]
	f.require(registers.kind == pairOperand && registers.full == (op&a64.Vector != 0))
	base, offset := f.base(&f.operands[memory])
	usesScratch := base == a64.Scratch || memory == 1 && (registers.reg == a64.Scratch || registers.second == a64.Scratch)
	f.require(op.PairReaches(offset) || f.indexing == a64.Offset && !usesScratch)
	f.Pair(op, registers.reg, registers.second, base, offset, f.indexing)
}

// plainBase returns the register of operand i, which is memory without an offset.
func (f *arm64Function) plainBase(i int) a64.Reg {
	m := &f.operands[i]
	f.require(m.value == 0 && !m.indexed && m.symbol.name == "" && f.indexing == a64.Offset)
	return m.reg
}

func (f *arm64Function) orderedLoad(op a64.Op) {
	f.want(memoryOperand, registerOperand)
	f.RR(op, f.fromEnd(0), f.plainBase(0))
}

func (f *arm64Function) orderedStore(op a64.Op) {
	f.want(registerOperand, memoryOperand)
	f.RR(op, f.fromEnd(1), f.plainBase(1))
}

func (f *arm64Function) exclusiveStore(op a64.Op) {
	f.want(registerOperand, memoryOperand, registerOperand)
	f.RRR(op, f.fromEnd(2), f.plainBase(1), f.fromEnd(0))
}

func (f *arm64Function) atomic(op a64.Op) {
	f.want(registerOperand, memoryOperand, registerOperand)
	f.RRR(op, f.fromEnd(0), f.plainBase(1), f.fromEnd(2))
}
