package asm

import (
	"sync"

	"tsgo/internal/asm/a64"
)

// arm64Encoder assembles the current statement, given the opcode of its row.
type arm64Encoder func(f *arm64Function, op a64.Op)

type arm64Row struct {
	encode arm64Encoder
	op     a64.Op
}

type (
	arm64Table map[string]arm64Row
	opcodes    map[string]a64.Op
)

var (
	arm64Once sync.Once
	arm64Rows arm64Table
)

func arm64Instructions() arm64Table {
	arm64Once.Do(func() {
		arm64Rows = arm64Table{}
		arm64Rows.addControl()
		arm64Rows.addArithmetic()
		arm64Rows.addMemory()
		arm64Rows.addFloat()
		arm64Rows.addVector()
	})
	return arm64Rows
}

func (t arm64Table) add(encode arm64Encoder, rows opcodes) {
	for name, op := range rows {
		t[name] = arm64Row{encode, op}
	}
}

// addWidths adds each name for 64 bits, and with a W for 32.
func (t arm64Table) addWidths(encode arm64Encoder, rows opcodes) {
	for name, op := range rows {
		t[name], t[name+"W"] = arm64Row{encode, op | a64.Wide}, arm64Row{encode, op}
	}
}

// addPrecisions adds each name with an S and with a D.
func (t arm64Table) addPrecisions(encode arm64Encoder, rows opcodes) {
	for name, op := range rows {
		t[name+"S"], t[name+"D"] = arm64Row{encode, op}, arm64Row{encode, op | a64.Double}
	}
}

// addSizes adds each name with a B, an H, a W and the given suffix for 64 bits.
func (t arm64Table) addSizes(encode arm64Encoder, wide string, rows opcodes) {
	for name, op := range rows {
		for size, suffix := range [...]string{"B", "H", "W", wide} {
			t[name+suffix] = arm64Row{encode, op.Sized(1 << size)}
		}
	}
}

func (t arm64Table) addControl() {
	t.add((*arm64Function).transfer, opcodes{"B": a64.B, "JMP": a64.B, "BL": a64.BL, "CALL": a64.BL})
	for _, name := range conditionNames {
		if name != "AL" && name != "NV" {
			t["B"+name] = arm64Row{(*arm64Function).branchIf, a64.Op(conditionNamed(name))}
		}
	}
	t.addWidths((*arm64Function).branchOn, opcodes{"CBZ": a64.CBZ, "CBNZ": a64.CBNZ})
	t.add((*arm64Function).branchOnBit, opcodes{"TBZ": a64.TBZ, "TBNZ": a64.TBNZ})
	t.add((*arm64Function).labelAddress, opcodes{"ADR": 0})
	t.add((*arm64Function).ret, opcodes{"RET": 0})
	t.add((*arm64Function).adjust, opcodes{"ADJSP": 0})
	t.add((*arm64Function).align, opcodes{"PCALIGN": 0})
	t.add((*arm64Function).rawWords, opcodes{"WORD": 1, "DWORD": 2})
	t.add((*arm64Function).fixed, opcodes{
		"NOOP": a64.NOP, "YIELD": 0xd503203f, "WFE": 0xd503205f, "SEV": 0xd503209f, "SEVL": 0xd50320bf, "UNDEF": a64.UDF,
	})
	t.add((*arm64Function).exception, opcodes{"SVC": 0xd4000001, "BRK": 0xd4200000, "HLT": 0xd4400000})
	t.add((*arm64Function).barrier, opcodes{"DSB": 0xd503309f, "DMB": 0xd50330bf, "ISB": 0xd50330df})
	t.add((*arm64Function).moveSystem, opcodes{"MRS": 0, "MSR": 0})
}

func (t arm64Table) addArithmetic() {
	const flags, inverts, noAddend = a64.SetsFlags, a64.Inverts, a64.Op(a64.ZR) << 10
	add, logical, three := (*arm64Function).add, (*arm64Function).logical, (*arm64Function).threeRegisters
	t.addWidths(add, opcodes{"ADD": a64.ADD, "ADDS": a64.ADD | flags, "SUB": a64.SUB, "SUBS": a64.SUB | flags})
	t.addWidths(discarding(add), opcodes{"CMP": a64.SUB | flags, "CMN": a64.ADD | flags})
	t.addWidths(fromZero(add), opcodes{"NEG": a64.SUB, "NEGS": a64.SUB | flags})
	t.addWidths(logical, opcodes{
		"AND": a64.AND, "ORR": a64.ORR, "EOR": a64.EOR, "ANDS": a64.ANDS,
		"BIC": a64.AND | inverts, "ORN": a64.ORR | inverts, "EON": a64.EOR | inverts, "BICS": a64.ANDS | inverts,
	})
	t.addWidths(discarding(logical), opcodes{"TST": a64.ANDS})
	t.addWidths(fromZero(logical), opcodes{"MVN": a64.ORR | inverts})
	t.addWidths(three, opcodes{
		"ADC": a64.ADC, "ADCS": a64.ADC | flags, "SBC": a64.SBC, "SBCS": a64.SBC | flags,
		"MUL": a64.MADD | noAddend, "MNEG": a64.MSUB | noAddend, "UDIV": a64.UDIV, "SDIV": a64.SDIV,
	})
	t.addWidths(fromZero(three), opcodes{"NGC": a64.SBC, "NGCS": a64.SBC | flags})
	t.add(three, opcodes{
		"UMULH": a64.UMULH, "SMULH": a64.SMULH, "UMULL": 0x9ba07c00, "SMULL": 0x9b207c00, "UMNEGL": 0x9ba0fc00, "SMNEGL": 0x9b20fc00,
		"CRC32B": 0x1ac04000, "CRC32H": 0x1ac04400, "CRC32W": 0x1ac04800, "CRC32X": 0x9ac04c00,
		"CRC32CB": 0x1ac05000, "CRC32CH": 0x1ac05400, "CRC32CW": 0x1ac05800, "CRC32CX": 0x9ac05c00,
	})
	t.addWidths((*arm64Function).remainder, opcodes{"REM": a64.SDIV, "UREM": a64.UDIV})
	t.addWidths((*arm64Function).multiplyAdd, opcodes{"MADD": a64.MADD, "MSUB": a64.MSUB})
	t.add((*arm64Function).multiplyAdd, opcodes{"SMADDL": 0x9b200000, "SMSUBL": 0x9b208000, "UMADDL": 0x9ba00000, "UMSUBL": 0x9ba08000})
	t.addWidths((*arm64Function).shift, opcodes{"LSL": a64.LSLV, "LSR": a64.LSRV, "ASR": a64.ASRV, "ROR": a64.RORV})
	two := unary(registerOperand, registerOperand)
	t.addWidths(two, opcodes{"RBIT": a64.RBIT, "REV16": a64.REV16, "CLZ": a64.CLZ, "CLS": 0x5ac01400})
	t.add(two, opcodes{
		"REV": a64.REV, "REVW": a64.REVW, "REV32": a64.REVW | a64.Wide,
		"SXTB": 0x93401c00, "SXTH": 0x93403c00, "SXTW": 0x93407c00, "SXTBW": 0x13001c00, "SXTHW": 0x13003c00,
		"UXTB": 0xd3401c00, "UXTH": 0xd3403c00, "UXTW": 0xd3407c00, "UXTBW": 0x53001c00, "UXTHW": 0x53003c00,
	})
	t.addWidths(bitfield(rawFields), opcodes{"SBFM": a64.SBFM, "BFM": a64.BFM, "UBFM": a64.UBFM})
	t.addWidths(bitfield(extractedFields), opcodes{"SBFX": a64.SBFM, "BFXIL": a64.BFM, "UBFX": a64.UBFM})
	t.addWidths(bitfield(insertedFields), opcodes{"SBFIZ": a64.SBFM, "BFI": a64.BFM, "UBFIZ": a64.UBFM})
	t.addWidths((*arm64Function).extract, opcodes{"EXTR": a64.EXTR})
	const invert, negate = 0x5a800000, 0x5a800400
	t.addWidths((*arm64Function).conditional, opcodes{
		"CSEL": a64.CSEL, "CSINC": a64.CSINC, "CINC": a64.CSINC, "CSET": a64.CSINC,
		"CSINV": invert, "CINV": invert, "CSETM": invert, "CSNEG": negate, "CNEG": negate,
	})
	t.addWidths((*arm64Function).conditionalCompare, opcodes{"CCMN": 0x3a400000, "CCMP": 0x7a400000})
	t.addWidths((*arm64Function).moveWide, opcodes{"MOVN": a64.MOVN, "MOVZ": a64.MOVZ, "MOVK": a64.MOVK})
}

func (t arm64Table) addMemory() {
	t.add((*arm64Function).move, opcodes{
		"MOVB": a64.LDRS, "MOVBU": a64.LDR, "MOVH": a64.LDRS.Sized(2), "MOVHU": a64.LDR.Sized(2),
		"MOVW": a64.LDRS.Sized(4), "MOVWU": a64.LDR.Sized(4), "MOVD": a64.LDR.Sized(8),
	})
	t.add((*arm64Function).pair, opcodes{
		"LDP": a64.LDP, "STP": a64.STP, "LDPW": 0x28400000, "STPW": 0x28000000, "LDPSW": 0x68400000,
		"FLDPS": 0x2c400000, "FSTPS": 0x2c000000, "FLDPD": 0x6c400000, "FSTPD": 0x6c000000, "FLDPQ": a64.LDPQ, "FSTPQ": a64.STPQ,
	})
	t.add((*arm64Function).prefetch, opcodes{"PRFM": a64.PRFM})
	t.addSizes((*arm64Function).orderedLoad, "", opcodes{"LDAR": a64.LDAR, "LDAXR": a64.LDAXR, "LDXR": 0x085f7c00})
	t.addSizes((*arm64Function).orderedStore, "", opcodes{"STLR": a64.STLR})
	t.addSizes((*arm64Function).exclusiveStore, "", opcodes{"STLXR": a64.STLXR, "STXR": 0x08007c00})
	for i, ordering := range [...]string{"", "L", "A", "AL"} {
		bits := 0x38200000 | a64.Op(i)<<22
		t.addSizes((*arm64Function).atomic, "D", opcodes{
			"LDADD" + ordering: bits, "LDCLR" + ordering: bits | 0x1000, "LDEOR" + ordering: bits | 0x2000,
			"LDOR" + ordering: bits | 0x3000, "SWP" + ordering: bits | 0x8000,
			"CAS" + ordering: 0x08a07c00 | a64.Op(i)>>1<<22 | a64.Op(i)&1<<15,
		})
	}
}

func (t arm64Table) addFloat() {
	const load = a64.LDR | a64.Vector
	t.add((*arm64Function).moveFloat, opcodes{"FMOVS": load.Sized(4), "FMOVD": load.Sized(8), "FMOVQ": a64.LDRQ})
	t.add((*arm64Function).vectorConstant, opcodes{"VMOVS": load.Sized(4), "VMOVD": load.Sized(8), "VMOVQ": a64.LDRQ})
	t.addPrecisions((*arm64Function).threeFloats, opcodes{
		"FADD": a64.FADD, "FSUB": a64.FSUB, "FMUL": a64.FMUL, "FDIV": a64.FDIV, "FMAX": a64.FMAX, "FMIN": a64.FMIN,
		"FMAXNM": 0x1e206800, "FMINNM": 0x1e207800, "FNMUL": 0x1e208800,
	})
	t.addPrecisions((*arm64Function).multiplyAdd, opcodes{"FMADD": 0x1f000000, "FMSUB": 0x1f008000, "FNMADD": 0x1f200000, "FNMSUB": 0x1f208000})
	two := unary(floatOperand, floatOperand)
	t.addPrecisions(two, opcodes{
		"FABS": a64.FABS, "FNEG": a64.FNEG, "FSQRT": a64.FSQRT, "FRINTN": a64.FRINTN, "FRINTP": a64.FRINTP,
		"FRINTM": a64.FRINTM, "FRINTZ": a64.FRINTZ, "FRINTA": 0x1e264000, "FRINTX": 0x1e274000, "FRINTI": 0x1e27c000,
	})
	t.add(two, opcodes{"FCVTSD": a64.FCVTSD, "FCVTDS": a64.FCVTDS})
	t.addPrecisions((*arm64Function).compareFloats, opcodes{"FCMP": a64.FCMP, "FCMPE": a64.FCMP | 0x10})
	t.addPrecisions((*arm64Function).conditional, opcodes{"FCSEL": a64.FCSEL})
	const unsigned = 1 << 16
	t.addWidths(unary(floatOperand, registerOperand), opcodes{
		"FCVTZSS": a64.FCVTZS, "FCVTZSD": a64.FCVTZS | a64.Double,
		"FCVTZUS": a64.FCVTZS | unsigned, "FCVTZUD": a64.FCVTZS | unsigned | a64.Double,
	})
	t.addPrecisions(unary(registerOperand, floatOperand), opcodes{
		"SCVTFW": a64.SCVTF, "SCVTF": a64.SCVTF | a64.Wide, "UCVTFW": a64.SCVTF | unsigned, "UCVTF": a64.SCVTF | unsigned | a64.Wide,
	})
}

func (t arm64Table) addVector() {
	const upper = 1 << 30
	for n, digit := range [...]string{"1", "2", "3", "4"} {
		t.add(structures(a64.Reg(n+1)), opcodes{"VLD" + digit: 0x0c400000, "VST" + digit: 0x0c000000, "VLD" + digit + "R": 0x0d40c000})
	}
	t.add((*arm64Function).moveVector, opcodes{"VMOV": 0, "VDUP": 0})
	t.add((*arm64Function).fillBytes, opcodes{"VMOVI": 0x0f00e400})
	t.add((*arm64Function).addVectors, opcodes{"VADD": 0x0e208400, "VSUB": 0x2e208400})
	t.add(elementwise(3, 3), opcodes{
		"VADDP": 0x0e20bc00, "VCMEQ": 0x2e208c00, "VCMTST": 0x0e208c00, "VUZP1": 0x0e001800, "VUZP2": 0x0e005800,
		"VTRN1": 0x0e002800, "VTRN2": 0x0e006800, "VZIP1": 0x0e003800, "VZIP2": 0x0e007800,
	})
	t.add(elementwise(3, 2), opcodes{"VUMAX": 0x2e206400, "VUMIN": 0x2e206c00})
	t.add(elementwise(3, 0), opcodes{
		"VAND": 0x0e201c00, "VORR": 0x0ea01c00, "VEOR": 0x2e201c00, "VBSL": 0x2e601c00, "VBIT": 0x2ea01c00, "VBIF": 0x2ee01c00,
	})
	t.add(elementwise(2, 0), opcodes{"VCNT": a64.CNT, "VRBIT": 0x2e605800, "VREV16": 0x0e201800})
	t.add(elementwise(2, 1), opcodes{"VREV32": 0x2e200800})
	t.add(elementwise(2, 2), opcodes{"VREV64": 0x0e200800})
	t.add((*arm64Function).reduce, opcodes{"VADDV": 0x0e31b800, "VUADDLV": a64.UADDLV})
	t.add((*arm64Function).widening, opcodes{
		"VPMULL": 0x0e20e000, "VPMULL2": 0x0e20e000 | upper, "VUADDW": 0x2e201000, "VUADDW2": 0x2e201000 | upper,
	})
	t.add((*arm64Function).shiftLeft, opcodes{"VSHL": 0x0f005400, "VSLI": 0x2f005400})
	t.add((*arm64Function).shiftRight, opcodes{"VUSHR": 0x2f000400, "VUSRA": 0x2f001400, "VSRI": 0x2f004400})
	t.add((*arm64Function).shiftWidening, opcodes{
		"VUSHLL": 0x2f00a400, "VUSHLL2": 0x2f00a400 | upper, "VUXTL": 0x2f00a400, "VUXTL2": 0x2f00a400 | upper,
	})
	t.add((*arm64Function).extractBytes, opcodes{"VEXT": 0x2e000000})
	t.add((*arm64Function).lookUpBytes, opcodes{"VTBL": 0x0e000000, "VTBX": 0x0e001000})
	t.add((*arm64Function).xorRotate, opcodes{"VXAR": 0xce800000})
	t.add(unshaped(2), opcodes{
		"AESE": 0x4e284800, "AESD": 0x4e285800, "AESMC": 0x4e286800, "AESIMC": 0x4e287800,
		"SHA1H": 0x5e280800, "SHA1SU1": 0x5e281800, "SHA256SU0": 0x5e282800, "SHA512SU0": 0xcec08000,
	})
	t.add(unshaped(3), opcodes{
		"SHA1C": 0x5e000000, "SHA1P": 0x5e001000, "SHA1M": 0x5e002000, "SHA1SU0": 0x5e003000,
		"SHA256H": 0x5e004000, "SHA256H2": 0x5e005000, "SHA256SU1": 0x5e006000,
		"SHA512H": 0xce608000, "SHA512H2": 0xce608400, "SHA512SU1": 0xce608800, "VRAX1": 0xce608c00,
	})
	t.add(unshaped(4), opcodes{"VEOR3": 0xce000000, "VBCAX": 0xce200000})
}
