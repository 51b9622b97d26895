// Package a64 encodes arm64 instructions, for the compiler and for the assembler.
//
// An [Op] is an instruction word with empty operand fields, and each format has one
// method. Operands come in the manual's order, destination first.
package a64

// Reg is the number of a general or a vector register; the instruction decides which.
type Reg uint32

// The registers with a fixed role. Number 31 is ZR or SP, again by the instruction.
const (
	Scratch Reg = 27 // for addresses and constants that an instruction cannot hold
	G       Reg = 28
	FP      Reg = 29
	LR      Reg = 30
	ZR      Reg = 31
	SP      Reg = 31
)

// Op is an opcode. Unless its comment says otherwise it is the 32-bit or single-precision form.
type Op uint32

// Modifiers.
const (
	Wide      Op = 1 << 31 // 64-bit integer operands
	Double    Op = 1 << 22 // double-precision operands
	SetsFlags Op = 1 << 29 // of ADD, SUB, ADC and SBC
	Inverts   Op = 1 << 21 // a logical instruction's second register
	Extended  Op = 1 << 21 // ADD and SUB take an Extension, and SP
)

// Integer arithmetic.
const (
	ADD   Op = 0x0b000000
	SUB   Op = 0x4b000000
	AND   Op = 0x0a000000
	ORR   Op = 0x2a000000
	EOR   Op = 0x4a000000
	ANDS  Op = 0x6a000000
	ADC   Op = 0x1a000000
	SBC   Op = 0x5a000000
	UDIV  Op = 0x1ac00800
	SDIV  Op = 0x1ac00c00
	LSLV  Op = 0x1ac02000
	LSRV  Op = 0x1ac02400
	ASRV  Op = 0x1ac02800
	RORV  Op = 0x1ac02c00
	MADD  Op = 0x1b000000
	MSUB  Op = 0x1b008000
	SMULH Op = 0x9b407c00 // 64 bits
	UMULH Op = 0x9bc07c00 // 64 bits
	CSEL  Op = 0x1a800000
	CSINC Op = 0x1a800400
	RBIT  Op = 0x5ac00000
	REV16 Op = 0x5ac00400
	REVW  Op = 0x5ac00800
	REV   Op = 0xdac00c00 // 64 bits
	CLZ   Op = 0x5ac01000
	SBFM  Op = 0x13000000
	BFM   Op = 0x33000000
	UBFM  Op = 0x53000000
	EXTR  Op = 0x13800000
	MOVN  Op = 0x12800000
	MOVZ  Op = 0x52800000
	MOVK  Op = 0x72800000
)

// Floating point and vectors.
const (
	FMUL      Op = 0x1e200800
	FDIV      Op = 0x1e201800
	FADD      Op = 0x1e202800
	FSUB      Op = 0x1e203800
	FMAX      Op = 0x1e204800
	FMIN      Op = 0x1e205800
	FMOV      Op = 0x1e204000
	FABS      Op = 0x1e20c000
	FNEG      Op = 0x1e214000
	FSQRT     Op = 0x1e21c000
	FRINTN    Op = 0x1e244000
	FRINTP    Op = 0x1e24c000
	FRINTM    Op = 0x1e254000
	FRINTZ    Op = 0x1e25c000
	FCVTSD    Op = 0x1e22c000 // single to double
	FCVTDS    Op = 0x1e624000
	FCMP      Op = 0x1e202000
	FCMPZero  Op = 0x1e202008
	FCSEL     Op = 0x1e200c00
	FMOVConst Op = 0x1e201000
	FMOVToInt Op = 0x1e260000 // these four take Wide and Double
	FMOVToFP  Op = 0x1e270000
	SCVTF     Op = 0x1e220000
	FCVTZS    Op = 0x1e380000
	CNT       Op = 0x0e205800 // of eight bytes
	UADDLV    Op = 0x2e303800 // likewise
)

// Operations on all 16 bytes of vectors. Those on floats take Double, and the first group takes [Op.Lanes].
const (
	VADD    Op = 0x4e208400
	VSUB    Op = 0x6e208400
	VMUL    Op = 0x4e209c00
	VCMEQ   Op = 0x6e208c00
	VCMGT   Op = 0x4e203400
	VSMAX   Op = 0x4e206400
	VSMIN   Op = 0x4e206c00
	VUMAX   Op = 0x6e206400
	VUMIN   Op = 0x6e206c00
	VUADDLP Op = 0x6e202800

	VAND        Op = 0x4e201c00
	VORR        Op = 0x4ea01c00
	VEOR        Op = 0x6e201c00
	VEXT        Op = 0x6e000000
	VSHL        Op = 0x4f005400
	VSSHR       Op = 0x4f000400
	VUSHR       Op = 0x6f000400
	VDUP        Op = 0x4e000c00
	VDUPElement Op = 0x4e000400

	VFADD  Op = 0x4e20d400
	VFSUB  Op = 0x4ea0d400
	VFMUL  Op = 0x6e20dc00
	VFDIV  Op = 0x6e20fc00
	VFSQRT Op = 0x6ea1f800
	VFCMEQ Op = 0x4e20e400
	VFCMGE Op = 0x6e20e400
	VFCMGT Op = 0x6ea0e400
)

// Lanes returns the vector operation on integers of 1, 2, 4 or 8 bytes.
func (op Op) Lanes(bytes int32) Op { return op | Op(bytes>>1-bytes>>3)<<22 }

// Loads and stores, to be given a size by [Op.Sized].
const (
	STR    Op = 0x38000000
	LDR    Op = 0x38400000
	LDRS   Op = 0x38800000 // sign-extends to 64 bits
	Vector Op = 1 << 26    // makes LDR and STR use a vector register
	STLXR  Op = 0x0800fc00
	LDAXR  Op = 0x085ffc00
	STLR   Op = 0x089ffc00
	LDAR   Op = 0x08dffc00

	PRFM Op = 0xf8800000 // these have their size
	STRQ Op = 0x3c800000
	LDRQ Op = 0x3cc00000
	STP  Op = 0xa8000000
	LDP  Op = 0xa8400000
	STPQ Op = 0xac000000
	LDPQ Op = 0xac400000
)

// Control.
const (
	B    Op = 0x14000000
	BL   Op = 0x94000000
	BC   Op = 0x54000000 // with a Cond
	CBZ  Op = 0x34000000
	CBNZ Op = 0x35000000
	TBZ  Op = 0x36000000
	TBNZ Op = 0x37000000
	ADR  Op = 0x10000000
	ADRP Op = 0x90000000
	BR   Op = 0xd61f0000
	BLR  Op = 0xd63f0000
	RET  Op = 0xd65f03c0
	NOP  Op = 0xd503201f
	UDF  Op = 0
)

// Sized returns the load or store of 1, 2, 4 or 8 bytes.
func (op Op) Sized(bytes int32) Op { return op | Op(bytes>>1-bytes>>3)<<30 }

// Scale returns the logarithm of the size of a load or store.
func (op Op) Scale() uint32 {
	if op&Vector != 0 && op>>23&1 != 0 {
		return 4
	}
	return uint32(op >> 30)
}

// Cond is a condition on the flags, in the processor's numbering.
type Cond uint32

// The conditions. HS, LO, HI and LS compare without sign.
const (
	EQ Cond = iota
	NE
	HS
	LO
	MI
	PL
	VS
	VC
	HI
	LS
	GE
	LT
	GT
	LE
)

// Not returns the opposite condition.
func (c Cond) Not() Cond { return c ^ 1 }

// Shift is how an instruction's last register is shifted.
type Shift uint32

// The shifts. Only logical instructions rotate.
const (
	LSL Shift = iota
	LSR
	ASR
	ROR
)

// Extension is how an instruction's last register is extended.
type Extension uint32

// The extensions.
const (
	UXTB Extension = iota
	UXTH
	UXTW
	UXTX
	SXTB
	SXTH
	SXTW
	SXTX
)

// Indexing is the way that a load or store treats its base register.
type Indexing uint32

// The ways, numbered as in the instructions for pairs.
const (
	PostIndex Indexing = 1 + iota
	Offset
	PreIndex
)
