package asm

import (
	"math"
	"strconv"

	"tsgo/internal/asm/a64"
	"tsgo/internal/object"
)

// moveFloat assembles FMOVS, FMOVD and FMOVQ, each given by its load.
func (f *arm64Function) moveFloat(load a64.Op) {
	f.require(len(f.operands) == 2)
	from, to := &f.operands[0], &f.operands[1]
	double := a64.Op(load.Scale() & 1)
	precision, width := double*a64.Double, double*a64.Wide
	switch {
	case f.has(memoryOperand, floatOperand):
		f.access(load, to.reg, from)
	case f.has(floatOperand, memoryOperand):
		f.access(storeFor(load), from.reg, to)
	case load == a64.LDRQ:
		f.invalid()
	case f.has(floatOperand, floatOperand):
		f.RR(a64.FMOV|precision, to.reg, from.reg)
	case f.has(registerOperand, floatOperand):
		f.RR(a64.FMOVToFP|precision|width, to.reg, from.reg)
	case f.has(floatOperand, registerOperand):
		f.RR(a64.FMOVToInt|precision|width, to.reg, from.reg)
	default:
		f.want(realOperand|constantOperand, floatOperand)
		if from.kind == constantOperand {
			from.real = float64(from.value)
		}
		bits := math.Float64bits(from.real)
		if double == 0 {
			bits = uint64(math.Float32bits(float32(from.real)))
		}
		f.MoveFloat(precision, to.reg, bits)
	}
}

func (f *arm64Function) threeFloats(op a64.Op) {
	m, n, d := f.sources(floatOperand, floatOperand)
	f.RRR(op, d.reg, n.reg, m.reg)
}

func (f *arm64Function) compareFloats(op a64.Op) {
	if f.has(realOperand|constantOperand, floatOperand) && f.operands[0].real == 0 && f.operands[0].value == 0 {
		f.RR(op|a64.FCMPZero, 0, f.fromEnd(0))
		return
	}
	f.want(floatOperand, floatOperand)
	f.RRR(op, 0, f.fromEnd(0), f.fromEnd(1))
}

// length returns the bit that makes an instruction work on 16 bytes.
func (o *arm64Operand) length() a64.Op {
	if o.full {
		return 1 << 30
	}
	return 0
}

func (o *arm64Operand) sameShape(other *arm64Operand) bool {
	return o.size == other.size && o.full == other.full
}

// vectors checks that the operands from first on are count vectors of one shape, and returns it.
func (f *arm64Function) vectors(first, count int) *arm64Operand {
	f.require(len(f.operands) == first+count)
	shape := &f.operands[first]
	for i := range count {
		o := &f.operands[first+i]
		f.require(o.kind == vectorOperand && o.sameShape(shape) && (o.size < 3 || o.size == 3 && o.full))
	}
	return shape
}

// elementwise makes the encoder of an instruction on count vectors with elements up to a size.
func elementwise(count int, largest uint32) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		shape := f.vectors(0, count)
		f.require(shape.size <= largest)
		f.looseRegisters(op | shape.length() | a64.Op(shape.size)<<22)
	}
}

// looseRegisters encodes two to four vector registers, whatever their shapes.
func (f *arm64Function) looseRegisters(op a64.Op) {
	f.require(len(f.operands) >= 2 && len(f.operands) <= 4)
	for i, place := range []int{0, 5, 16, 10}[:len(f.operands)] {
		f.require(f.operands[i].kind == vectorOperand)
		op |= a64.Op(f.fromEnd(i)) << place
	}
	f.Word(op)
}

// unshaped makes the encoder of an instruction whose count operands have fixed shapes.
func unshaped(count int) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		f.require(len(f.operands) == count)
		f.looseRegisters(op)
	}
}

// addVectors also assembles the forms of VADD and VSUB on one 64-bit element, whose registers have no shape.
func (f *arm64Function) addVectors(op a64.Op) {
	if m, _, _ := f.sources(vectorOperand, vectorOperand); m.shaped {
		elementwise(3, 3)(f, op)
	} else {
		f.looseRegisters(op | 0x50c00000)
	}
}

// reduce assembles an instruction that combines the elements of a vector.
func (f *arm64Function) reduce(op a64.Op) {
	f.want(vectorOperand, vectorOperand)
	shape := &f.operands[0]
	f.require(shape.size < 2 || shape.size == 2 && shape.full)
	f.looseRegisters(op | shape.length() | a64.Op(shape.size)<<22)
}

// widening assembles an instruction whose first operand has the narrow shape.
func (f *arm64Function) widening(op a64.Op) {
	f.want(vectorOperand, vectorOperand, vectorOperand)
	f.require(f.operands[0].length() == op&(1<<30) && f.operands[2].size == f.operands[0].size+1)
	f.looseRegisters(op | a64.Op(f.operands[0].size)<<22)
}

func (f *arm64Function) shiftLeft(op a64.Op) {
	shape := f.vectors(1, 2)
	bits := uint32(8) << shape.size
	f.RR(op|shape.length()|a64.Op(bits+f.number(0, bits))<<16, f.fromEnd(0), f.fromEnd(1))
}

func (f *arm64Function) shiftRight(op a64.Op) {
	shape := f.vectors(1, 2)
	bits := uint32(8) << shape.size
	amount := f.number(0, bits+1)
	f.require(amount > 0)
	f.RR(op|shape.length()|a64.Op(2*bits-amount)<<16, f.fromEnd(0), f.fromEnd(1))
}

// shiftWidening assembles VUSHLL, and VUXTL, which shifts by nothing.
func (f *arm64Function) shiftWidening(op a64.Op) {
	if len(f.operands) == 2 {
		f.operands = append([]arm64Operand{{kind: constantOperand}}, f.operands...)
	}
	f.want(constantOperand, vectorOperand, vectorOperand)
	shape := &f.operands[1]
	f.require(shape.size < 3 && shape.length() == op&(1<<30))
	bits := uint32(8) << shape.size
	f.RR(op|a64.Op(bits+f.number(0, bits))<<16, f.fromEnd(0), f.fromEnd(1))
}

func (f *arm64Function) extractBytes(op a64.Op) {
	shape := f.vectors(1, 3)
	f.require(shape.size == 0)
	f.RRR(op|shape.length()|a64.Op(f.number(0, 8<<(shape.length()>>30)))<<11, f.fromEnd(0), f.fromEnd(1), f.fromEnd(2))
}

func (f *arm64Function) xorRotate(op a64.Op) {
	f.vectors(1, 3)
	f.RRR(op|a64.Op(f.number(0, 64))<<10, f.fromEnd(0), f.fromEnd(1), f.fromEnd(2))
}

func (f *arm64Function) lookUpBytes(op a64.Op) {
	f.want(vectorOperand, listOperand, vectorOperand)
	f.RRR(op|f.operands[2].length()|a64.Op(f.operands[1].second-1)<<13, f.fromEnd(0), f.fromEnd(1), f.fromEnd(2))
}

func (f *arm64Function) fillBytes(op a64.Op) {
	shape, b := f.vectors(1, 1), a64.Op(f.number(0, 256))
	f.require(shape.size == 0)
	f.Word(op | shape.length() | b>>5<<16 | b&31<<5 | a64.Op(shape.reg))
}

// lane returns the field that names an element's size and index.
func (o *arm64Operand) lane() a64.Op { return (a64.Op(o.value)<<1 | 1) << o.size << 16 }

// moveVector assembles VMOV and VDUP.
func (f *arm64Function) moveVector(a64.Op) {
	f.require(len(f.operands) == 2)
	from, to := &f.operands[0], &f.operands[1]
	var op a64.Op
	switch {
	case f.has(laneOperand, registerOperand):
		op = 0x0e003c00 | from.lane() | a64.Op(from.size/3)<<30
	case f.has(registerOperand, laneOperand):
		op = 0x4e001c00 | to.lane()
	case f.has(laneOperand, laneOperand) && from.size == to.size:
		op = 0x6e000400 | to.lane() | a64.Op(from.value)<<from.size<<11
	case f.has(registerOperand, vectorOperand):
		op = 0x0e000c00 | f.vectors(1, 1).lane() | to.length()
	case f.has(laneOperand, vectorOperand) && to.shaped:
		op = 0x0e000400 | from.lane() | to.length()
	case f.has(laneOperand, vectorOperand):
		op = 0x5e000400 | from.lane()
	default:
		op = 0x0ea01c00 | f.vectors(0, 2).length() | a64.Op(from.reg)<<16
	}
	f.RR(op, to.reg, from.reg)
}

// vectorConstant assembles VMOVS, VMOVD and VMOVQ, each given by its load.
func (f *arm64Function) vectorConstant(load a64.Op) {
	size := 1 << load.Scale()
	f.require(len(f.operands) == 2+size/16 && f.operands[len(f.operands)-1].kind == vectorOperand)
	name, data := "vector", make([]byte, 16)
	for i := range f.operands[1:] {
		f.require(f.operands[i].kind == constantOperand)
		f.unit.config.Target.Put64(data[8*i:], 8, uint64(f.operands[i].value))
		name += ":" + strconv.FormatUint(uint64(f.operands[i].value), 16)
	}
	if u := f.unit; !u.defined[name] {
		u.defined[name] = true
		u.result.Symbols = append(u.result.Symbols, &object.Symbol{Name: name, Kind: object.ReadOnly, Flags: object.DupOK, Align: 16, Data: data})
	}
	f.Address(a64.Scratch, name, 0)
	f.Access(load, f.fromEnd(0), a64.Scratch, 0)
}

const (
	loadsVectors = 1 << 22
	oneStructure = 1 << 24 // a single lane, or a value for all lanes
)

// structures makes the encoder of VLDn, VLDnR or VSTn.
func structures(n a64.Reg) arm64Encoder {
	return func(f *arm64Function, op a64.Op) {
		f.require(len(f.operands) == 2)
		m, list := &f.operands[1], &f.operands[0]
		if op&loadsVectors != 0 {
			m, list = list, m
		}
		f.require(m.kind == memoryOperand && m.symbol.name == "" && f.indexing != a64.PreIndex)
		bytes := int64(n) << list.size
		switch {
		case list.kind == laneOperand && n == 1 && op&oneStructure == 0:
			at := a64.Op(list.value)<<list.size | a64.Op(list.size/3)
			op |= oneStructure | at>>3<<30 | a64.Op(min(list.size, 2))<<14 | at&7<<10
		case list.kind != listOperand || list.second != n && (n > 1 || op&oneStructure != 0):
			f.invalid()
		case op&oneStructure != 0:
			op |= list.length() | a64.Op(n-1)&1<<21 | a64.Op(n-1)>>1<<13 | a64.Op(list.size)<<10
		default:
			kind := [...]a64.Op{2: 8, 3: 4, 4: 0}[n]
			if n == 1 {
				kind = [...]a64.Op{1: 7, 2: 10, 3: 6, 4: 2}[list.second]
			}
			op |= list.length() | kind<<12 | a64.Op(list.size)<<10
			bytes = int64(list.second) * 8 << (list.length() >> 30)
		}
		switch {
		case f.indexing == a64.Offset:
			f.require(m.value == 0 && !m.indexed)
		case m.indexed:
			op |= 1<<23 | a64.Op(m.second)<<16
		default:
			f.require(m.value == bytes || m.value == 0)
			op |= 1<<23 | 31<<16
		}
		f.RR(op, list.reg, m.reg)
	}
}
