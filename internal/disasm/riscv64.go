package disasm

import (
	"tsgo/internal/asm"
	"tsgo/internal/asm/rv64"
)

var riscv64 = &instructionSet{formats: riscvFormats, opcode: asm.RISCVOpcode, operand: riscvOperand}

// riscvFormats lists aliases before the instructions that they stand for.
func riscvFormats() []format {
	const (
		precisions      = "S D"
		constant, store = 0x20, uint32(rv64.Load ^ rv64.Store)
		jalr            = uint32(rv64.JALR)
	)
	formats := []format{
		{"RET=", "", jalr | uint32(rv64.RA)<<15, ""},
		{"JMP=", "", jalr, "load"},
		{"CALL=", "", jalr | uint32(rv64.RA)<<7, "load"},
		{"JALR=", "", jalr, "d load"},
		{"JMP=", "", uint32(rv64.JAL), "jump"},
		{"JAL=", "", uint32(rv64.JAL), "d jump"},
		{"BEQ BNE BLT BGE", "Z", 0, "n branch"},
		{"BEQ BNE BLT BGE BLTU BGEU", "", 0, "n m branch"},
		{"LUI=", "", uint32(rv64.LUI), "upper d"},
		{"AUIPC=", "", uint32(rv64.AUIPC), "page d"},
		{"ECALL EBREAK FENCE UNDEF", "", 0, ""},

		{"MOV=ADD", "", constant, "imm d"},
		{"MOV=ADD", "", constant, "moved d"},
		{"NEG NEGW SNEZ", "", 0, "m d"},
		{"NOT SEQZ", "", 0, "n d"},
		{"ADDI ADDIW ANDI ORI XORI SLTI SLTIU", "", constant, "imm n d"},
		{"SLLI SRLI SRAI", "", constant, "shift6 n d"},
		{"SLLIW SRLIW SRAIW", "", constant, "shift5 n d"},
		{"ADD SUB SLL SRL SRA MUL DIV DIVU REM REMU", "- W", 0, "m n d"},
		{"AND OR XOR SLT SLTU MULH MULHU MULHSU", "", 0, "m n d"},

		{"MOV MOVW MOVH MOVB MOVWU MOVHU MOVBU", "", 0, "load d"},
		{"MOV MOVW MOVH MOVB", "", store, "m store"},
		{"MOVF MOVD", "", 0, "load fd"},
		{"MOVF MOVD", "", store, "fm store"},
		{"LR", "W D", 0, "atomic d"},
		{"SC AMOSWAP AMOADD AMOAND AMOOR AMOXOR", "W D", 0, "m atomic d"},

		{"FADD FSUB FMUL FDIV", precisions, 0, "rounding fm fn fd"},
		{"FMIN FMAX FSGNJ FSGNJN FSGNJX", precisions, 0, "fm fn fd"},
		{"FEQ FLT FLE", precisions, 0, "fm fn d"},
		{"FSQRT", precisions, 0, "rounding fn fd"},
		{"FCVTSD=", "", uint32(rv64.FCVTSD), "rounding fn fd"},
		{"FCVTDS=", "", uint32(rv64.FCVTDS), "rounding fn fd"},
	}
	for i, float := range []string{"S", "D"} {
		precision, bits := uint32(i)*uint32(rv64.Double), "WD"[i:i+1]
		formats = append(formats,
			format{"FMVX" + bits + "=", "", uint32(rv64.FMVToInt) | precision, "fn d"},
			format{"FMV" + bits + "X=", "", uint32(rv64.FMVToFP) | precision, "n fd"})
		for j, integer := range []string{"W", "WU", "L", "LU"} {
			formats = append(formats,
				format{"FCVT" + integer + float + "=", "", uint32(rv64.FCVTToInt) | precision | uint32(j)<<20, "rounding fn d"},
				format{"FCVT" + float + integer + "=", "", uint32(rv64.FCVTToFP) | precision | uint32(j)<<20, "rounding n fd"})
		}
	}
	return formats
}

func riscvRegister(number uint32) string {
	if number == uint32(rv64.G) {
		return "g"
	}
	return numbered("X", number)
}

// riscvOperand reads an operand. The destination is d, and the two sources are n and m.
func riscvOperand(w *word, kind string) string {
	switch kind {
	case "d":
		return riscvRegister(w.field(7, 5))
	case "n":
		return riscvRegister(w.field(15, 5))
	case "m":
		return riscvRegister(w.field(20, 5))
	case "fd":
		return numbered("F", w.field(7, 5))
	case "fn":
		return numbered("F", w.field(15, 5))
	case "fm":
		return numbered("F", w.field(20, 5))
	case "moved":
		w.offsetFrom(w.peek(15, 5), 0)
		return riscvOperand(w, "n")
	case "imm":
		w.offsetFrom(w.peek(15, 5), w.signed(20, 12))
		return "$" + hex(int64(w.signed(20, 12)))
	case "shift5":
		return numbered("$", w.field(20, 5))
	case "shift6":
		return numbered("$", w.field(20, 6))
	case "page":
		w.relative(upperPart, w.signed(12, 20)<<12)
		w.register = w.peek(7, 5)
		return riscvOperand(w, "upper")
	case "upper":
		return "$" + hex(int64(w.signed(12, 20)))
	case "load":
		return w.riscvMemory(w.signed(20, 12))
	case "store":
		return w.riscvMemory(w.signed(25, 7)<<5 | int32(w.field(7, 5)))
	case "atomic":
		w.field(25, 2) // Go assembly has no way to write the ordering
		return "(" + riscvOperand(w, "n") + ")"
	case "branch":
		return w.relative(toCode, w.signed(31, 1)<<12|int32(w.field(7, 1)<<11|w.field(25, 6)<<5|w.field(8, 4)<<1))
	case "jump":
		return w.relative(toCode, w.signed(31, 1)<<20|int32(w.field(12, 8)<<12|w.field(20, 1)<<11|w.field(21, 10)<<1))
	case "rounding":
		mode := w.field(12, 3)
		w.suffix = []string{"", ".RTZ", ".RDN", ".RUP", ".RMM", "", "", ""}[mode]
		return when(mode != 5 && mode != 6, silent)
	}
	panic("disasm: no operand " + kind)
}

func (w *word) riscvMemory(offset int32) string {
	base := w.field(15, 5)
	w.offsetFrom(base, offset)
	return hex(int64(offset)) + "(" + riscvRegister(base) + ")"
}
