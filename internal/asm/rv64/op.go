// Package rv64 encodes RV64G instructions, for the compiler and for the assembler.
//
// An [Op] is an instruction word with empty operand fields, and each format has one
// method. Operands come in the manual's order, destination first.
package rv64

// Reg is the number of an integer or a floating-point register; the instruction decides which.
type Reg uint32

// The registers with a fixed role.
const (
	Zero    Reg = 0
	RA      Reg = 1
	SP      Reg = 2
	G       Reg = 27
	Scratch Reg = 31 // for addresses and constants that an instruction cannot hold
)

// Op is an opcode.
type Op uint32

// Modifiers.
const (
	Word     Op = 0x08    // makes arithmetic work on 32 bits, and extend the result's sign
	Double   Op = 1 << 25 // makes a floating-point instruction work on 64 bits
	Long     Op = 2 << 20 // makes the integer of a conversion 64 bits
	Releases Op = 1 << 25 // makes LR release too
	Unsigned Op = 4 << 12 // of a load

	register Op = 0x20 // tells arithmetic on two registers from that on an immediate
)

// Arithmetic on two registers. See also [Op.Immediate].
const (
	ADD    Op = 0x00000033
	SUB    Op = 0x40000033
	SLL    Op = 0x00001033
	SLT    Op = 0x00002033
	SLTU   Op = 0x00003033
	XOR    Op = 0x00004033
	SRL    Op = 0x00005033
	SRA    Op = 0x40005033
	OR     Op = 0x00006033
	AND    Op = 0x00007033
	MUL    Op = 0x02000033
	MULH   Op = 0x02001033
	MULHSU Op = 0x02002033
	MULHU  Op = 0x02003033
	DIV    Op = 0x02004033
	DIVU   Op = 0x02005033
	REM    Op = 0x02006033
	REMU   Op = 0x02007033
)

// Memory, to be given a size by [Op.Sized]. LR acquires, SC releases, and the AMOs do both.
const (
	Load       Op = 0x03
	Store      Op = 0x23
	LoadFloat  Op = 0x07
	StoreFloat Op = 0x27
	LR         Op = 0x1400002f
	SC         Op = 0x1a00002f
	AMOSWAP    Op = 0x0e00002f
	AMOADD     Op = 0x0600002f
	AMOXOR     Op = 0x2600002f
	AMOOR      Op = 0x4600002f
	AMOAND     Op = 0x6600002f

	LD = Load | 3<<12
	SD = Store | 3<<12
)

// Single precision. Those that round do so to the nearest, unless a [Rounding] is added.
const (
	FADD      Op = 0x00000053
	FSUB      Op = 0x08000053
	FMUL      Op = 0x10000053
	FDIV      Op = 0x18000053
	FSGNJ     Op = 0x20000053
	FSGNJN    Op = 0x20001053
	FSGNJX    Op = 0x20002053
	FMIN      Op = 0x28000053
	FMAX      Op = 0x28001053
	FCVTSD    Op = 0x40100053 // to single from double
	FCVTDS    Op = 0x42000053
	FSQRT     Op = 0x58000053
	FLE       Op = 0xa0000053
	FLT       Op = 0xa0001053
	FEQ       Op = 0xa0002053
	FCVTToInt Op = 0xc0000053
	FCVTToFP  Op = 0xd0000053
	FMVToInt  Op = 0xe0000053
	FMVToFP   Op = 0xf0000053
)

// Rounding is a rounding mode, in its place in an instruction.
type Rounding = Op

// The modes.
const (
	ToNearest Rounding = iota << 12
	TowardsZero
	Down
	Up
)

// Control. Each branch is next to its opposite.
const (
	BEQ    Op = 0x0063
	BNE    Op = 0x1063
	BLT    Op = 0x4063
	BGE    Op = 0x5063
	BLTU   Op = 0x6063
	BGEU   Op = 0x7063
	JAL    Op = 0x6f
	JALR   Op = 0x67
	LUI    Op = 0x37
	AUIPC  Op = 0x17
	ECALL  Op = 0x00000073
	EBREAK Op = 0x00100073
	FENCE  Op = 0x0ff0000f
	UNDEF  Op = 0xc0001073 // writes a register that is read-only
)

// Immediate returns the form of an arithmetic instruction that takes a constant.
func (op Op) Immediate() Op { return op &^ register }

// Sized returns the access of 1, 2, 4 or 8 bytes.
func (op Op) Sized(bytes int32) Op { return op | Op(bytes>>1-bytes>>3)<<12 }

// Not returns the opposite of a branch.
func (op Op) Not() Op { return op ^ BEQ ^ BNE }
