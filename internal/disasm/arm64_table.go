package disasm

import (
	"tsgo/internal/asm"
	"tsgo/internal/asm/a64"
)

var arm64 = &instructionSet{formats: arm64Formats, opcode: asm.ARM64Opcode, operand: arm64Operand}

// halved returns the form of a vector operation for 8 bytes, which is the one that a format names.
func halved(op a64.Op) uint32 { return uint32(op) &^ (1 << 30) }

// arm64Formats lists aliases before the instructions that they stand for.
func arm64Formats() []format {
	const (
		widths, precisions, sizes = "- W", "S D", "B H W -"
		noD, noN, noM             = 31, 31 << 5, 31 << 16 // ZR in a field
		addConstant, withMask     = uint32(a64.ADD) ^ 0x11000000, uint32(a64.AND) ^ 0x12000000
		extended, store           = uint32(a64.Extended), uint32(a64.LDR ^ a64.STR)
		double, wide              = uint32(a64.Double), uint32(a64.Wide)
		toInt, toFloat            = uint32(a64.FMOVToInt), uint32(a64.FMOVToFP)
	)
	return []format{
		{"RET=", "", uint32(a64.RET), ""},
		{"JMP CALL", "", 0, "label26"},
		{"JMP=", "", uint32(a64.BR), "(n)"},
		{"CALL=", "", uint32(a64.BLR), "(n)"},
		{"BEQ BNE BHS BLO BMI BPL BVS BVC BHI BLS BGE BLT BGT BLE", "", uint32(a64.BC), "label19"},
		{"CBZ CBNZ", widths, 0, "d label19"},
		{"TBZ TBNZ", "", 0, "bit d label14"},
		{"ADR=", "", uint32(a64.ADR), "near d"},
		{"ADRP=", "", uint32(a64.ADRP), "page d"},
		{"NOOP YIELD WFE SEV SEVL UNDEF", "", 0, ""},
		{"SVC BRK HLT", "", 0, "imm16"},
		{"DSB DMB ISB", "", 0, "barrier"},
		{"MRS=", "", 0xd5300000, "system d"},
		{"MSR=", "", 0xd5100000, "d system"},

		{"MOVD=ORR MOVWU=ORRW", "", noN, "m d"},
		{"MOVD=ORR MOVD=ORRW", "", withMask | noN, "mask dsp"},
		{"MOVD=MOVZ MOVD=MOVZW MOVD=MOVN MOVD=MOVNW", "", 0, "constant d"},
		{"MOVK", widths, 0, "part d"},
		{"CMP CMN", widths, addConstant | noD, "imm12 nsp"},
		{"CMP CMN TST", widths, noD, "shifted n"},
		{"CMP CMN", widths, extended | noD, "extended nsp"},
		{"TST", widths, withMask | noD, "mask n"},
		{"NEG NEGS MVN", widths, noN, "shifted d"},
		{"ADD SUB ADDS SUBS", widths, addConstant, "imm12 nsp dsp"},
		{"ADD SUB ADDS SUBS", widths, extended, "extended nsp dsp"},
		{"ADD SUB ADDS SUBS AND ORR EOR ANDS BIC ORN EON BICS", widths, 0, "shifted n d"},
		{"AND ORR EOR ANDS", widths, withMask, "mask n dsp"},
		{"ADC ADCS SBC SBCS MUL MNEG UDIV SDIV LSL LSR ASR ROR", widths, 0, "m n d"},
		{"UMULH SMULH UMULL SMULL CRC32B CRC32H CRC32W CRC32X CRC32CB CRC32CH CRC32CW CRC32CX", "", 0, "m n d"},
		{"MADD MSUB", widths, 0, "m a n d"},
		{"SMADDL SMSUBL UMADDL UMSUBL", "", 0, "m a n d"},
		{"RBIT REV16 CLZ CLS", widths, 0, "n d"},
		{"REV REVW REV32 SXTB SXTH SXTW SXTBW SXTHW UXTB UXTH UXTW UXTBW UXTHW", "", 0, "n d"},
		{"LSR=UBFM ASR=SBFM", widths, 0, "right d"},
		{"LSL=UBFM", widths, 0, "left d"},
		{"SBFX BFXIL UBFX", widths, 0, "extracted d"},
		{"SBFIZ BFI UBFIZ", widths, 0, "inserted d"},
		{"ROR=EXTR", widths, 0, "rotation same d"},
		{"EXTR", widths, 0, "rotation m n d"},
		{"CSET CSETM", widths, noN | noM, "unless d"},
		{"CSEL CSINC CSINV CSNEG", widths, 0, "if n m d"},
		{"CCMP CCMN", widths, 0, "if n m flags"},
		{"CCMP CCMN", widths, 1 << 11, "if n imm5 flags"},

		{"MOVB MOVBU MOVH MOVHU MOVW MOVWU MOVD FMOVS FMOVD FMOVQ", "", 0, "address t"},
		{"MOVB=MOVBU MOVH=MOVHU MOVW=MOVWU MOVD FMOVS FMOVD FMOVQ", "", store, "t address"},
		{"PRFM", "", 0, "address hint"},
		{"MOVWU=", "", 0x18000000, "literal t"},
		{"MOVD=", "", 0x58000000, "literal t"},
		{"FMOVS=", "", 0x1c000000, "literal t"},
		{"FMOVD=", "", 0x5c000000, "literal t"},
		{"FMOVQ=", "", 0x9c000000, "literal t"},
		{"LDP LDPW LDPSW FLDPS FLDPD FLDPQ", "", 0, "pairAddress pair"},
		{"STP STPW FSTPS FSTPD FSTPQ", "", 0, "pair pairAddress"},
		{"LDAR LDAXR LDXR", sizes, 0, "(n) d"},
		{"STLR", sizes, 0, "d (n)"},
		{"STLXR STXR", sizes, 0, "d (n) m"},
		{"LDADD LDCLR LDEOR LDOR SWP CAS", "B H W D AB AH AW AD LB LH LW LD ALB ALH ALW ALD", 0, "m (n) d"},

		{"FMOVS=", "", uint32(a64.FMOV), "fn fd"},
		{"FMOVD=", "", uint32(a64.FMOV) | double, "fn fd"},
		{"FMOVS=", "", toInt, "fn d"},
		{"FMOVD=", "", toInt | double | wide, "fn d"},
		{"FMOVS=", "", toFloat, "n fd"},
		{"FMOVD=", "", toFloat | double | wide, "n fd"},
		{"FMOVS=", "", uint32(a64.FMOVConst), "float fd"},
		{"FMOVD=", "", uint32(a64.FMOVConst) | double, "float fd"},
		{"FADD FSUB FMUL FDIV FMAX FMIN FMAXNM FMINNM FNMUL", precisions, 0, "fm fn fd"},
		{"FMADD FMSUB FNMADD FNMSUB", precisions, 0, "fm fa fn fd"},
		{"FABS FNEG FSQRT FRINTN FRINTP FRINTM FRINTZ FRINTA FRINTX FRINTI", precisions, 0, "fn fd"},
		{"FCVTSD FCVTDS", "", 0, "fn fd"},
		{"FCMP FCMPE", precisions, 0, "fm fn"},
		{"FCMP FCMPE", precisions, uint32(a64.FCMP ^ a64.FCMPZero), "zero fn"},
		{"FCSEL", precisions, 0, "if fn fm fd"},
		{"FCVTZSS FCVTZSD FCVTZUS FCVTZUD", widths, 0, "fn d"},
		{"SCVTF SCVTFW UCVTF UCVTFW", precisions, 0, "n fd"},

		{"VAND VORR VEOR VBSL VBIT VBIF", "", 0, "bm bn bd"},
		{"VCNT VRBIT VREV16", "", 0, "bn bd"},
		{"VADD VSUB VADDP VCMEQ VCMTST VUZP1 VUZP2 VTRN1 VTRN2 VZIP1 VZIP2 VUMAX VUMIN", "", 0, "em en ed"},
		{"VMUL=", "", halved(a64.VMUL), "em en ed"},
		{"VCMGT=", "", halved(a64.VCMGT), "em en ed"},
		{"VSMAX=", "", halved(a64.VSMAX), "em en ed"},
		{"VSMIN=", "", halved(a64.VSMIN), "em en ed"},
		{"VUADDLP=", "", halved(a64.VUADDLP), "en vd"},
		{"VFADD=", "", uint32(a64.VFADD), "pm pn pd"},
		{"VFSUB=", "", uint32(a64.VFSUB), "pm pn pd"},
		{"VFMUL=", "", uint32(a64.VFMUL), "pm pn pd"},
		{"VFDIV=", "", uint32(a64.VFDIV), "pm pn pd"},
		{"VFCMEQ=", "", uint32(a64.VFCMEQ), "pm pn pd"},
		{"VFCMGE=", "", uint32(a64.VFCMGE), "pm pn pd"},
		{"VFCMGT=", "", uint32(a64.VFCMGT), "pm pn pd"},
		{"VFSQRT=", "", uint32(a64.VFSQRT), "pn pd"},
		{"VSHL", "", 0, "lanesLeft"},
		{"VUSHR", "", 0, "lanesRight"},
		{"VSSHR=", "", halved(a64.VSSHR), "lanesRight"},
		{"VEXT", "", 0, "byte bm bn bd"},
		{"VDUP=", "", halved(a64.VDUP), "n spread"},
		{"VDUP=", "", halved(a64.VDUPElement), "element spread"},
		{"VREV32 VREV64", "", 0, "en ed"},
		{"VADDV VUADDLV", "", 0, "en vd"},
		{"AESE AESD AESMC AESIMC SHA1H SHA1SU1 SHA256SU0 SHA512SU0", "", 0, "vn vd"},
		{"SHA1C SHA1P SHA1M SHA1SU0 SHA256H SHA256H2 SHA256SU1 SHA512H SHA512H2 SHA512SU1 VRAX1", "", 0, "vm vn vd"},
		{"VEOR3 VBCAX", "", 0, "va vm vn vd"},
	}
}
