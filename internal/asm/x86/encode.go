package x86

import (
	"math/bits"

	"tsgo/internal/object"
)

const (
	rex  = 0x40
	rexW = 8
	rexR = 4
	rexX = 2
	rexB = 1
)

// instruction gathers the operands of the instruction being emitted.
type instruction struct {
	first, second class // as in form
	count         uint8
	regs          [4]Reg // NoReg for a memory operand
	memory        Mem
	immLow        int32
	immHigh       int32
	immSymbol     string
}

func (a *Assembler) begin() *instruction {
	in := &a.inst
	in.first, in.second, in.count, in.immSymbol = 0, 0, 0, ""
	return in
}

func (in *instruction) add(c class, r Reg) *instruction {
	if in.count < 2 {
		in.first |= c << (16 * in.count)
	} else {
		in.second |= c << (16 * (in.count - 2))
	}
	in.regs[in.count] = r
	in.count++
	return in
}

func (in *instruction) reg(r Reg) *instruction {
	c := classHighByte
	switch {
	case r <= CX:
		c = classAX << r
	case r < X0:
		c = classOtherGeneral
	case r == X0:
		c = classX0
	case r < Y0:
		c = classOtherX
	case r < Y0+16:
		c = classY
	}
	return in.add(c, r)
}

func (in *instruction) mem(m *Mem) *instruction {
	in.memory = *m
	switch {
	case m.Scale == 0 || m.Index < X0:
		return in.add(classMem, NoReg)
	case m.Index < Y0:
		return in.add(classMemX, NoReg)
	}
	return in.add(classMemY, NoReg)
}

func (in *instruction) imm(op Op, v int32) *instruction {
	switch mnemonics[op].size {
	case 1:
		v = int32(int8(v))
	case 2:
		v = int32(int16(v))
	}
	in.immLow, in.immHigh = v, v>>31
	switch {
	case v == 1:
		return in.add(classOne, NoReg)
	case fitsInt8(v):
		return in.add(classInt8, NoReg)
	case uint32(v) <= 0xff:
		return in.add(classUint8, NoReg)
	}
	return in.add(classInt32, NoReg)
}

// wideImm adds a 64-bit immediate. Operations narrower than that take 32-bit values with or without sign.
func (in *instruction) wideImm(op Op, v int64) *instruction {
	low, high := int32(v), int32(v>>32)
	if size := mnemonics[op].size; high == low>>31 || high == 0 && size != 0 && size < 8 {
		return in.imm(op, low)
	}
	in.immLow, in.immHigh = low, high
	return in.add(classInt64, NoReg)
}

func (in *instruction) emit(a *Assembler, op Op) {
	if !in.tryEmit(a, op) {
		panic("x86: " + op.String() + " has no encoding for these operands")
	}
}

func (in *instruction) tryEmit(a *Assembler, op Op) bool {
	forms := mnemonics[op].forms
	for i := range forms {
		if f := &forms[i]; in.first&^f.first == 0 && in.second&^f.second == 0 && in.count == f.count {
			return in.encode(a, f)
		}
	}
	return false
}

// number returns the four-bit number of the register in a field, or 0.
func (in *instruction) number(f *form, which field) byte {
	if i := f.operandIn[which]; i != absent {
		return byte(in.regs[i] & 15)
	}
	return 0
}

func (in *instruction) encode(a *Assembler, f *form) bool {
	reg := in.number(f, inReg) | f.digit
	low := in.number(f, inOpcode)
	extension := reg>>3*rexR | low>>3*rexB
	if f.wide {
		extension |= rexW
	}

	code := a.code
	rm := f.operandIn[inRM]
	isMemory := rm != absent && in.regs[rm] == NoReg
	if m := &in.memory; isMemory {
		if m.Scale != 0 {
			if m.Index == SP {
				return false
			}
			extension |= byte(m.Index) >> 3 & 1 * rexX
		}
		if m.Symbol == "" && m.Base != NoReg {
			extension |= byte(m.Base) >> 3 * rexB
		}
		if m.Segment != 0 {
			code = append(code, byte(m.Segment))
		}
	} else {
		extension |= in.number(f, inRM) >> 3 * rexB
	}

	if f.vex {
		code = appendVex(code, f, extension, in.number(f, inVex))
	} else {
		if f.byteOperands != 0 {
			var ok bool
			if extension, ok = in.byteExtension(f, extension); !ok {
				return false
			}
		}
		code = appendPrefixes(code, f, extension)
	}
	a.code = append(code, f.opcode|low&7)

	switch {
	case isMemory:
		in.encodeMemory(a, f, reg&7<<3, 1)
	case rm != absent:
		a.code = append(a.code, 0xc0|reg&7<<3|byte(in.regs[rm]&7))
	case f.modRM != 0:
		a.code = append(a.code, f.modRM)
	}
	if f.immSize != 0 {
		in.encodeImmediate(a, f.immSize)
	} else if f.operandIn[inSuffix] != absent {
		a.code = append(a.code, in.number(f, inSuffix)<<4)
	}
	return true
}

// byteExtension settles byte registers 4 to 7: they are SP to DI with a REX prefix, and AH to BH without.
func (in *instruction) byteExtension(f *form, extension byte) (byte, bool) {
	high := false
	for i := range f.count {
		if r := in.regs[i]; f.byteOperands>>i&1 != 0 && r != NoReg {
			high = high || r >= AH
			if SP <= r && r <= DI {
				extension |= rex
			}
		}
	}
	return extension, !high || extension == 0
}

func appendPrefixes(code []byte, f *form, extension byte) []byte {
	if f.word {
		code = append(code, 0x66)
	}
	if f.prefix != 0 {
		code = append(code, f.prefix)
	}
	if extension != 0 {
		code = append(code, rex|extension)
	}
	switch f.opcodeMap {
	case 1:
		code = append(code, 0x0f)
	case 2:
		code = append(code, 0x0f, 0x38)
	case 3:
		code = append(code, 0x0f, 0x3a)
	}
	return code
}

// packedPrefix returns the two bits that stand for the prefix in VEX and EVEX.
func (f *form) packedPrefix() byte {
	switch f.prefix {
	case 0x66:
		return 1
	case 0xf3:
		return 2
	case 0xf2:
		return 3
	}
	return 0
}

func appendVex(code []byte, f *form, extension, operand byte) []byte {
	last := ^operand&15<<3 | f.packedPrefix()
	if f.long {
		last |= 4
	}
	if f.opcodeMap == 1 && extension&^rexR == 0 {
		return append(code, 0xc5, ^extension&rexR<<5|last)
	}
	return append(code, 0xc4, ^extension&7<<5|f.opcodeMap, extension&rexW<<4|last)
}

// encodeMemory emits ModRM, SIB and displacement. reg is already in place for ModRM,
// and a one-byte displacement counts in units of the given size.
func (in *instruction) encodeMemory(a *Assembler, f *form, reg byte, unit int32) {
	const (
		hasSIB  = 4 // as ModRM.rm
		noIndex = 4 // as SIB.index
		noBase  = 5 // as SIB.base, or relative to the instruction as ModRM.rm, when there is no displacement
	)
	m := &in.memory
	index := byte(noIndex << 3)
	if m.Scale != 0 {
		index = byte(bits.TrailingZeros8(m.Scale))<<6 | byte(m.Index&7)<<3
	}
	switch {
	case m.Symbol != "" && m.Scale == 0:
		a.code = append(a.code, reg|noBase)
		toEnd := 4 + int32(f.immSize)
		if f.operandIn[inSuffix] != absent {
			toEnd++
		}
		a.relocate(object.PCRelative, m.Symbol, m.Disp-toEnd)
		return
	case m.Symbol != "":
		a.code = append(a.code, reg|hasSIB, index|noBase)
		a.relocate(object.Address32, m.Symbol, m.Disp)
		return
	case m.Base == NoReg:
		a.code = append32(append(a.code, reg|hasSIB, index|noBase), m.Disp)
		return
	}

	base, mode, short := byte(m.Base&7), byte(0x80), m.Disp>>bits.TrailingZeros32(uint32(unit))
	if m.Disp == 0 && base != noBase {
		mode = 0
	} else if fitsInt8(short) && short*unit == m.Disp {
		mode = 0x40
	}
	if m.Scale != 0 || base == hasSIB {
		a.code = append(a.code, mode|reg|hasSIB, index|base)
	} else {
		a.code = append(a.code, mode|reg|base)
	}
	if mode == 0x40 {
		a.code = append(a.code, byte(short))
	} else if mode == 0x80 {
		a.code = append32(a.code, m.Disp)
	}
}

func (in *instruction) encodeImmediate(a *Assembler, size uint8) {
	switch {
	case in.immSymbol != "" && size == 4:
		a.relocate(object.Address32, in.immSymbol, in.immLow)
	case size == 1:
		a.code = append(a.code, byte(in.immLow))
	case size == 2:
		a.code = append(a.code, byte(in.immLow), byte(in.immLow>>8))
	case size == 4:
		a.code = append32(a.code, in.immLow)
	default:
		a.code = append32(append32(a.code, in.immLow), in.immHigh)
	}
}

// relocate emits a 32-bit field for the linker to fill.
func (a *Assembler) relocate(kind object.RelocKind, symbol string, addend int32) {
	a.relocs = append(a.relocs, object.Reloc{Offset: int32(len(a.code)), Kind: kind, Addend: addend, Target: symbol})
	a.code = append32(a.code, 0)
}

// OperandKind tells the fields of an Operand apart.
type OperandKind uint8

// The kinds of operand.
const (
	Register  OperandKind = iota
	Memory                // Mem
	Immediate             // Imm
	Address               // the absolute address Mem.Symbol + Mem.Disp, as an immediate
)

// Operand is any operand, for callers that do not know an instruction's shape in advance.
type Operand struct {
	Kind OperandKind
	Reg  Reg
	Mem  Mem
	Imm  int64
}

// Emit emits an instruction, destination first, and reports whether it has an encoding.
func (a *Assembler) Emit(op Op, operands []Operand) bool {
	in := a.begin()
	if len(operands) > len(in.regs) {
		return false
	}
	for i := range operands {
		o := &operands[i]
		if o.Reg >= X16 || o.Mem.Index >= X16 {
			return false
		}
		switch o.Kind {
		case Register:
			in.reg(o.Reg)
		case Memory:
			in.mem(&o.Mem)
		case Immediate:
			in.wideImm(op, o.Imm)
		case Address:
			if mnemonics[op].size < 4 {
				return false
			}
			in.immSymbol, in.immLow = o.Mem.Symbol, o.Mem.Disp
			in.add(classInt32, NoReg)
		}
	}
	return in.tryEmit(a, op)
}
