package asm

import (
	"sync"

	"tsgo/internal/asm/rv64"
	"tsgo/internal/object"
)

// riscvEncoder assembles the current statement, given the opcode of its row.
// Operands are in Go's order: sources from the last to the first, then the destination.
type riscvEncoder func(f *riscvFunction, op rv64.Op)

type riscvRow struct {
	encode riscvEncoder
	op     rv64.Op
}

type (
	riscvTable   map[string]riscvRow
	riscvOpcodes map[string]rv64.Op
)

var (
	riscvOnce sync.Once
	riscvRows riscvTable
)

func riscvInstructions() riscvTable {
	riscvOnce.Do(func() {
		riscvRows = riscvTable{}
		riscvRows.addControl()
		riscvRows.addArithmetic()
		riscvRows.addMemory()
	})
	return riscvRows
}

// add enters each name with a suffix, and its opcode with more bits.
func (t riscvTable) add(encode riscvEncoder, suffix string, bits rv64.Op, rows riscvOpcodes) {
	for name, op := range rows {
		t[name+suffix] = riscvRow{encode, op | bits}
	}
}

func (t riscvTable) addControl() {
	t.add((*riscvFunction).transfer, "", 0, riscvOpcodes{"JMP": 0, "CALL": 1})
	t.add((*riscvFunction).ret, "", 0, riscvOpcodes{"RET": 0})
	t.add((*riscvFunction).directive, "", 0, riscvOpcodes{"ADJSP": 0, "WORD": 0})
	t.add((*riscvFunction).fixed, "", 0, riscvOpcodes{"ECALL": rv64.ECALL, "EBREAK": rv64.EBREAK, "FENCE": rv64.FENCE, "UNDEF": rv64.UNDEF})
	direct := riscvOpcodes{"BEQ": rv64.BEQ, "BNE": rv64.BNE, "BLT": rv64.BLT, "BGE": rv64.BGE, "BLTU": rv64.BLTU, "BGEU": rv64.BGEU}
	swapped := riscvOpcodes{"BGT": rv64.BLT, "BLE": rv64.BGE, "BGTU": rv64.BLTU, "BLEU": rv64.BGEU}
	for _, zero := range []string{"", "Z"} {
		t.add(riscvBranch(false, zero != ""), zero, 0, direct)
		t.add(riscvBranch(true, zero != ""), zero, 0, swapped)
	}
}

func (t riscvTable) addArithmetic() {
	arithmetic := (*riscvFunction).arithmetic
	sized := riscvOpcodes{"ADD": rv64.ADD, "SLL": rv64.SLL, "SRL": rv64.SRL, "SRA": rv64.SRA}
	logical := riscvOpcodes{"AND": rv64.AND, "OR": rv64.OR, "XOR": rv64.XOR, "SLT": rv64.SLT}
	others := riscvOpcodes{"SUB": rv64.SUB, "MUL": rv64.MUL, "DIV": rv64.DIV, "DIVU": rv64.DIVU, "REM": rv64.REM, "REMU": rv64.REMU}
	for _, immediate := range []string{"", "I"} {
		t.add(arithmetic, immediate, 0, sized)
		t.add(arithmetic, immediate+"W", rv64.Word, sized)
		t.add(arithmetic, immediate, 0, logical)
	}
	t.add(arithmetic, "", 0, others)
	t.add(arithmetic, "W", rv64.Word, others)
	t.add(arithmetic, "", 0, riscvOpcodes{"SLTU": rv64.SLTU, "SLTIU": rv64.SLTU, "MULH": rv64.MULH, "MULHU": rv64.MULHU, "MULHSU": rv64.MULHSU})
	t.add((*riscvFunction).unary, "", 0, riscvOpcodes{
		"NEG": rv64.SUB, "NEGW": rv64.SUB | rv64.Word, "SNEZ": rv64.SLTU,
		"NOT": rv64.XOR.Immediate() | 0xfff<<20, "SEQZ": rv64.SLTU.Immediate() | 1<<20,
	})
	for i, precision := range []string{"S", "D"} {
		bits := rv64.Op(i) * rv64.Double
		t.add(riscvRegisters("fff"), precision, bits, riscvOpcodes{
			"FADD": rv64.FADD, "FSUB": rv64.FSUB, "FMUL": rv64.FMUL, "FDIV": rv64.FDIV, "FMIN": rv64.FMIN, "FMAX": rv64.FMAX,
			"FSGNJ": rv64.FSGNJ, "FSGNJN": rv64.FSGNJN, "FSGNJX": rv64.FSGNJX,
		})
		t.add(riscvRegisters("ffx"), precision, bits, riscvOpcodes{"FEQ": rv64.FEQ, "FLT": rv64.FLT, "FLE": rv64.FLE})
		t.add(riscvRegisters("ff"), precision, bits, riscvOpcodes{"FSQRT": rv64.FSQRT})
	}
}

func (t riscvTable) addMemory() {
	const load, unsigned = rv64.Load, rv64.Load | rv64.Unsigned
	t.add((*riscvFunction).move, "", 0, riscvOpcodes{
		"MOV": rv64.LD, "MOVW": load.Sized(4), "MOVH": load.Sized(2), "MOVB": load,
		"MOVWU": unsigned.Sized(4), "MOVHU": unsigned.Sized(2), "MOVBU": unsigned,
	})
	t.add((*riscvFunction).moveFloat, "", 0, riscvOpcodes{"MOVF": rv64.LoadFloat.Sized(4), "MOVD": rv64.LoadFloat.Sized(8)})
	for i, size := range []string{"W", "D"} {
		t.add((*riscvFunction).atomic, size, rv64.Op(0).Sized(4<<i), riscvOpcodes{
			"LR": rv64.LR, "SC": rv64.SC, "AMOSWAP": rv64.AMOSWAP, "AMOADD": rv64.AMOADD,
			"AMOAND": rv64.AMOAND, "AMOOR": rv64.AMOOR, "AMOXOR": rv64.AMOXOR,
		})
	}
}

// transfer assembles JMP and CALL, whose op is the register that they link in.
func (f *riscvFunction) transfer(op rv64.Op) {
	link := rv64.Reg(op)
	switch {
	case f.has("s") && link == rv64.RA:
		f.Call(f.unit.codeName(f.operands[0].symbol))
	case f.has("s"):
		f.TailCall(f.unit.codeName(f.operands[0].symbol))
	case f.has("l") && link == rv64.Zero:
		f.Jump(f.operands[0].label)
	default:
		f.require((f.has("x") || f.has("m")) && rv64.IsImmediate(int32(f.operands[0].value)))
		f.RR(rv64.JALR|rv64.Op(f.operands[0].value)<<20, link, f.operands[0].reg)
	}
}

// ret assembles RET, and "RET f(SB)", which leaves the frame and jumps.
func (f *riscvFunction) ret(rv64.Op) {
	depth := f.depth
	if f.frame > 0 {
		f.Access(rv64.LD, rv64.RA, rv64.SP, f.frame-8)
		f.adjustStack(-f.frame)
	}
	if f.has("") {
		f.RR(rv64.JALR, rv64.Zero, rv64.RA)
	} else {
		f.transfer(0)
	}
	f.setDepth(depth)
}

// directive assembles WORD, and ADJSP, with which the runtime makes frames by hand.
func (f *riscvFunction) directive(rv64.Op) {
	f.require(f.has("$"))
	if n := f.operands[0].value; f.s.name.text == "WORD" {
		f.Emit(rv64.Op(n))
	} else {
		f.require(n%8 == 0 && n > -2048 && n < 2048)
		f.adjustStack(int32(n))
	}
}

func (f *riscvFunction) fixed(op rv64.Op) {
	f.require(f.has(""))
	f.Emit(op)
}

func riscvBranch(swapped, withZero bool) riscvEncoder {
	return func(f *riscvFunction, op rv64.Op) {
		f.require(withZero && f.has("xl") || !withZero && f.has("xxl"))
		x, y := f.operands[0].reg, rv64.Zero
		if !withZero {
			y = f.operands[1].reg
		}
		if swapped {
			x, y = y, x
		}
		f.Branch(op, x, y, f.operands[len(f.operands)-1].label)
	}
}

func (f *riscvFunction) arithmetic(op rv64.Op) {
	if len(f.operands) == 2 {
		f.operands = append(f.operands, f.operands[1])
	}
	f.require(f.has("xxx") || f.has("$xx"))
	y, x, d := &f.operands[0], f.operands[1].reg, f.operands[2].reg
	if y.kind == '$' {
		plain, n := op&^rv64.Word, y.value
		if plain == rv64.SUB {
			op, n = op^rv64.SUB^rv64.ADD, -n
		}
		if plain == rv64.SLL || plain == rv64.SRL || plain == rv64.SRA {
			f.require(n >= 0 && n < 64>>(op&rv64.Word>>3))
		}
		if multiplies := op&(rv64.MUL^rv64.ADD) != 0; n == int64(int32(n)) && rv64.IsImmediate(int32(n)) && !multiplies {
			f.RRI(op, d, x, int32(n))
			return
		}
		f.require(x != rv64.Scratch)
		f.MoveConst(rv64.Scratch, n)
		y.reg = rv64.Scratch
	}
	f.RRR(op, d, x, y.reg)
}

// unary assembles the aliases that take zero as their first source, or have an immediate in op.
func (f *riscvFunction) unary(op rv64.Op) {
	f.require(f.has("x") || f.has("xx"))
	x, d := f.operands[0].reg, f.operands[len(f.operands)-1].reg
	if op == op.Immediate() {
		f.RR(op, d, x)
	} else {
		f.RRR(op, d, rv64.Zero, x)
	}
}

func riscvRegisters(form string) riscvEncoder {
	return func(f *riscvFunction, op rv64.Op) {
		f.require(f.has(form))
		if o := f.operands; len(o) == 2 {
			f.RR(op, o[1].reg, o[0].reg)
		} else {
			f.RRR(op, o[2].reg, o[1].reg, o[0].reg)
		}
	}
}

// access assembles a load or store of a register of the given kind, and reports whether it is one.
func (f *riscvFunction) access(load rv64.Op, kind string) bool {
	op, o := load, f.operands
	var r, m *riscvOperand
	switch {
	case f.has("m"+kind) || f.has("s"+kind):
		m, r = &o[0], &o[1]
	case f.has(kind+"m") || f.has(kind+"s"):
		r, m, op = &o[0], &o[1], load&^rv64.Unsigned|rv64.Store
	default:
		return false
	}
	if m.kind == 's' || !rv64.IsImmediate(int32(m.value)) {
		f.require(m.reg != rv64.Scratch && (r.reg != rv64.Scratch || op == load || kind == "f"))
	}
	if m.kind == 's' {
		f.Address(rv64.ADD.Immediate(), rv64.Scratch, f.unit.addressName(m.symbol), int32(m.value))
		m.reg, m.value = rv64.Scratch, 0
	}
	f.Access(op, r.reg, m.reg, int32(m.value))
	return true
}

// move assembles the integer moves, each given by its load.
func (f *riscvFunction) move(load rv64.Op) {
	if f.has("$m") && f.operands[0].value == 0 {
		f.operands[0].kind = 'x'
	}
	f.require(len(f.operands) == 2)
	from, to, whole := &f.operands[0], f.operands[1].reg, load == rv64.LD
	switch unused := int32(64 - 8<<(load>>12&3)); {
	case f.access(load, "x"):
		return
	case f.has("$x") && whole:
		f.MoveConst(to, from.value)
	case f.has("Ax") && whole:
		f.Address(rv64.ADD.Immediate(), to, f.unit.addressName(from.symbol), int32(from.value))
	case (f.has("ax") || f.has("xx")) && whole:
		f.AddConst(to, from.reg, int32(from.value))
	case f.has("xx") && load == rv64.Load.Sized(4):
		f.RRI(rv64.ADD|rv64.Word, to, from.reg, 0)
	case f.has("xx") && load == rv64.Load|rv64.Unsigned:
		f.RRI(rv64.AND, to, from.reg, 0xff)
	default:
		f.require(f.has("xx"))
		f.RRI(rv64.SLL, to, from.reg, unused)
		if load&rv64.Unsigned != 0 {
			f.RRI(rv64.SRL, to, to, unused)
		} else {
			f.RRI(rv64.SRA, to, to, unused)
		}
	}
	if to == rv64.SP {
		f.symbol.Func.Flags |= object.WritesSP
	}
}

func (f *riscvFunction) moveFloat(load rv64.Op) {
	precision := load >> 12 & 1 * rv64.Double
	switch o := f.operands; {
	case f.access(load, "f"):
	case f.has("xf"):
		f.RR(rv64.FMVToFP|precision, o[1].reg, o[0].reg)
	case f.has("fx"):
		f.RR(rv64.FMVToInt|precision, o[1].reg, o[0].reg)
	default:
		f.require(f.has("ff"))
		f.RRR(rv64.FSGNJ|precision, o[1].reg, o[0].reg, o[0].reg)
	}
}

func (f *riscvFunction) atomic(op rv64.Op) {
	if op&^rv64.Op(0).Sized(8) == rv64.LR { // it has no source
		f.operands = append([]riscvOperand{{kind: 'x'}}, f.operands...)
	}
	f.require(f.has("xmx") && f.operands[1].value == 0)
	f.RRR(op, f.operands[2].reg, f.operands[1].reg, f.operands[0].reg)
}
