package x86

import "sync"

// Decoded is an instruction as [Decode] found it.
type Decoded struct {
	Size     int       // in bytes; at least 1
	Name     string    // "" if the tables have no such instruction
	Op       Op        // NoOp for NOP, and for a direct jump or call
	Operands []Operand // destination first

	// If Relative is set, Distance counts from the instruction's end. It leads to the
	// memory operand, or for a direct jump or call, which has no operands, to the target.
	Relative bool
	Distance int32
}

type candidate struct {
	op   Op
	form *form
}

// candidates holds the forms of the encoder's tables, by opcode map × 256 + opcode.
var candidates struct {
	sync.Once
	byOpcode [][]candidate
}

func candidatesFor(opcodeMap, opcode byte) []candidate {
	candidates.Do(func() {
		candidates.byOpcode = make([][]candidate, 4*256)
		for op := range mnemonics {
			for i := range mnemonics[op].forms {
				f, count := &mnemonics[op].forms[i], 1
				if f.operandIn[inOpcode] != absent {
					count = 8
				}
				for low := range count {
					key := int(f.opcodeMap)<<8 + int(f.opcode) + low
					candidates.byOpcode[key] = append(candidates.byOpcode[key], candidate{Op(op), f})
				}
			}
		}
	})
	if opcodeMap > 3 {
		return nil
	}
	return candidates.byOpcode[int(opcodeMap)<<8|int(opcode)]
}

// decoder holds what has been read of one instruction. Past the end of the code it reads zeros.
type decoder struct {
	code []byte
	at   int
	out  Decoded

	segment           Segment
	word              bool // saw 66
	repeat            byte // F2, F3 or 0
	extension         byte // the REX prefix, or its bits from VEX
	vex, evex, long   bool
	vexOperand        byte
	opcodeMap, opcode byte
	modRM             byte // the byte after the opcode, whatever it is
}

// Decode decodes the instruction at the start of code, which must not be empty.
// LOCK and REP count as instructions. Of AVX-512 it finds only the size.
func Decode(code []byte) Decoded {
	d := &decoder{code: code}
	d.readOpcode()
	switch found := d.readJump() || d.readForm(true) || d.vex && d.readForm(false); {
	case found:
	case d.vex || d.evex:
		d.skipVector()
	case code[0] == 0xf2 || code[0] == 0xf3:
		return Decode(code[:1])
	default:
		d.at = 1
	}
	switch {
	case d.at <= len(code):
		d.out.Size = d.at
		return d.out
	case code[0] == 0xf2 || code[0] == 0xf3:
		return Decode(code[:1])
	}
	return Decoded{Size: 1}
}

func (d *decoder) peek() byte {
	if d.at < len(d.code) {
		return d.code[d.at]
	}
	return 0
}

func (d *decoder) next() byte {
	b := d.peek()
	d.at++
	return b
}

// signed reads a number of 1, 2 or 4 bytes.
func (d *decoder) signed(size int) int32 {
	v := int32(0)
	for i := range size {
		v |= int32(d.next()) << (8 * i)
	}
	return v << (32 - 8*size) >> (32 - 8*size)
}

func (d *decoder) readOpcode() {
	b := d.next()
	for ; d.at < len(d.code) && d.at < 5; b = d.next() {
		if b == byte(FS) || b == byte(GS) {
			d.segment = Segment(b)
		} else if b == 0x66 {
			d.word = true
		} else if b == 0xf2 || b == 0xf3 {
			d.repeat = b
		} else {
			break
		}
	}
	switch {
	case b == 0xc4 || b == 0xc5:
		d.readVex(b == 0xc4)
		b = d.next()
	case b == 0x62:
		d.evex, d.opcodeMap = true, d.next()&7
		d.at += 2
		b = d.next()
	default:
		if b&0xf0 == rex {
			d.extension, b = b, d.next()
		}
		if b == 0x0f {
			if d.opcodeMap, b = 1, d.next(); b == 0x38 || b == 0x3a {
				d.opcodeMap, b = 2+b>>1&1, d.next()
			}
		}
	}
	d.opcode, d.modRM = b, d.peek()
}

func (d *decoder) readVex(threeBytes bool) {
	last := d.next()
	d.vex, d.opcodeMap, d.extension = true, 1, ^last>>5&rexR
	if threeBytes {
		d.opcodeMap, d.extension = last&31, ^last>>5
		last = d.next()
		d.extension |= last >> 4 & rexW
	}
	d.vexOperand, d.long = ^last>>3&15, last&4 != 0
	d.word, d.repeat = last&3 == 1, "\x00\x00\xf3\xf2"[last&3]
}

// readJump reads what the tables leave to labels and relocations: direct jumps and calls, and the shortest padding.
func (d *decoder) readJump() bool {
	name, size := "", 1
	switch key := int(d.opcodeMap)<<8 | int(d.opcode); {
	case d.vex || d.evex || d.repeat != 0 || d.extension != 0:
		return false
	case key == 0x90:
		d.out.Name = "NOP"
		return true
	case key == 0xe8:
		name, size = "CALL", 4
	case key == 0xe9:
		name, size = "JMP", 4
	case key == shortJump:
		name = "JMP"
	case 0xe0 <= key && key <= 0xe3:
		name = []string{"LOOPNE", "LOOPEQ", "LOOP", "JCXZQ"}[key&3]
	case key>>4 == 0x07 || key>>4 == 0x18:
		name, size = "J"+Set(Cond(key & 15)).String()[len("SET"):], 1+3*(key>>8)
	default:
		return false
	}
	d.out = Decoded{Name: name, Relative: true, Distance: d.signed(size)}
	return true
}

// accepts returns the classes of an operand.
func (f *form) accepts(i uint8) class {
	if i < 2 {
		return f.first >> (16 * i) & 0xffff
	}
	return f.second >> (16 * (i - 2)) & 0xffff
}

// readForm reads the first form that fits. Many VEX instructions ignore W, so that need not be exact.
func (d *decoder) readForm(exactWidth bool) bool {
	for _, c := range candidatesFor(d.opcodeMap, d.opcode) {
		if d.fits(c.form) && (!exactWidth || c.form.wide == (d.extension&rexW != 0)) {
			d.out.Op, d.out.Name = c.op, c.op.String()
			d.readOperands(c.form, mnemonics[c.op].size)
			return true
		}
	}
	return false
}

func (d *decoder) fits(f *form) bool {
	const memory = classMem | classMemX | classMemY
	repeat := f.prefix
	if repeat == 0x66 {
		repeat = 0
	}
	rm := f.operandIn[inRM]
	switch {
	case d.evex || f.vex != d.vex || f.long != d.long || repeat != d.repeat || (f.word || f.prefix == 0x66) != d.word:
		return false
	case f.operandIn[inVex] == absent && d.vexOperand != 0:
		return false
	case rm == absent:
		return f.modRM == 0 || f.modRM == d.modRM
	case f.operandIn[inReg] == absent && f.digit != d.modRM>>3&7:
		return false
	case d.modRM >= 0xc0:
		return f.accepts(rm)&^memory != 0
	}
	return f.accepts(rm)&classMem != 0 || f.accepts(rm)&memory != 0 && d.modRM&7 == 4
}

// extended adds to a three-bit register number the bit of REX that belongs to it.
func (d *decoder) extended(number, bit byte) Reg {
	if d.extension&bit != 0 {
		return Reg(number&7 | 8)
	}
	return Reg(number & 7)
}

func (d *decoder) readOperands(f *form, size uint8) {
	rm := f.operandIn[inRM]
	if rm != absent || f.modRM != 0 {
		d.at++
	}
	var memory Mem
	if rm != absent && d.modRM < 0xc0 {
		memory = d.readMemory(f.accepts(rm))
	}
	for i := range f.count {
		o, accepts := Operand{}, f.accepts(i)
		switch {
		case i == rm && d.modRM < 0xc0:
			o = Operand{Kind: Memory, Mem: memory}
		case accepts == classOne:
			o = Operand{Kind: Immediate, Imm: 1}
		case accepts&classImmediate != 0:
			o = Operand{Kind: Immediate, Imm: d.readImmediate(f.immSize, accepts&classUint8 != 0 && size != 1)}
		default:
			o.Reg = d.readRegister(f, i)
		}
		d.out.Operands = append(d.out.Operands, o)
	}
}

func (d *decoder) readImmediate(size uint8, unsignedByte bool) int64 {
	switch {
	case size == 8:
		low := uint32(d.signed(4))
		return int64(d.signed(4))<<32 | int64(low)
	case size == 1 && unsignedByte:
		return int64(d.next())
	}
	return int64(d.signed(int(size)))
}

func (d *decoder) readRegister(f *form, i uint8) Reg {
	number, accepts := AX, f.accepts(i)
	switch {
	case i == f.operandIn[inReg]:
		number = d.extended(d.modRM>>3, rexR)
	case i == f.operandIn[inRM]:
		number = d.extended(d.modRM, rexB)
	case i == f.operandIn[inOpcode]:
		number = d.extended(d.opcode, rexB)
	case i == f.operandIn[inVex]:
		number = Reg(d.vexOperand)
	case i == f.operandIn[inSuffix]:
		number = Reg(d.next() >> 4)
	case accepts == classCX:
		number = CX
	}
	switch {
	case accepts&classX != 0:
		return X0 + number
	case accepts&classY != 0:
		return Y0 + number
	case accepts&classHighByte != 0 && d.extension == 0 && number >= SP:
		return AH + number - SP
	}
	return number
}

func (d *decoder) readMemory(accepts class) Mem {
	m, mode := Mem{Segment: d.segment, Base: d.extended(d.modRM, rexB)}, d.modRM>>6
	hasSIB := d.modRM&7 == 4
	if hasSIB {
		sib := d.next()
		m.Base, m.Index, m.Scale = d.extended(sib, rexB), d.extended(sib>>3, rexX), 1<<(sib>>6)
		switch {
		case accepts&classMemX != 0:
			m.Index += X0
		case accepts&classMemY != 0:
			m.Index += Y0
		case m.Index == SP:
			m.Index, m.Scale = 0, 0
		}
	}
	switch {
	case mode == 1:
		m.Disp = d.signed(1)
	case mode == 2:
		m.Disp = d.signed(4)
	case m.Base&7 == BP && hasSIB:
		m.Base, m.Disp = NoReg, d.signed(4)
	case m.Base&7 == BP:
		m.Base, d.out.Relative, d.out.Distance = NoReg, true, d.signed(4)
	}
	return m
}

// skipVector passes over an unknown VEX or EVEX instruction, so that those after it are still found.
func (d *decoder) skipVector() {
	if d.at++; d.modRM < 0xc0 {
		d.readMemory(classMem)
	}
	takesByte := d.opcode&^3 == 0x70 || d.opcode == 0xc2 || 0xc4 <= d.opcode && d.opcode <= 0xc6
	if d.opcodeMap == 3 || d.opcodeMap == 1 && takesByte {
		d.at++
	}
	d.out = Decoded{}
}
