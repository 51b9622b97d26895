// Package x86 encodes amd64 instructions, for the compiler and for the assembler.
//
// Mnemonics are those of Go assembly, but operands come in the processor manual's
// order, destination first: RR(SUBQ, AX, BX) is AX -= BX, and RR(CMPQ, AX, BX)
// followed by JumpIf(Less, l) jumps if AX < BX.
package x86

// Reg is a register. The mnemonic decides how much of a general register is used.
type Reg uint8

// The general registers, in the processor's numbering, then the vector registers.
const (
	AX Reg = iota
	CX
	DX
	BX
	SP
	BP
	SI
	DI
	R8
	R9
	R10
	R11
	R12
	R13
	R14
	R15
	X0 // X0+n is Xn

	X15   = X0 + 15
	Y0    = X0 + 16     // Y0+n is Yn
	AH    = Y0 + 16 + 4 // AH+1, +2 and +3 are CH, DH and BH
	NoReg = AH + 4

	// These exist only in AVX-512; see EmitAVX512.
	X16 Reg = 64
	Y16     = X16 + 16
	Z0      = Y16 + 16
	K0      = Z0 + 32
)

// Segment is a segment override prefix, or 0.
type Segment uint8

// The segments that have a base in 64-bit mode.
const (
	FS Segment = 0x64
	GS Segment = 0x65
)

// Mem is the memory operand Base + Index*Scale + Disp, or Symbol + Index*Scale + Disp.
type Mem struct {
	Base    Reg // NoReg for none; ignored if there is a Symbol
	Index   Reg
	Scale   uint8 // 1, 2, 4 or 8; 0 means no index
	Segment Segment
	Disp    int32
	Symbol  string // addressed relative to the instruction, or absolutely if there is an index
}

// At returns the operand disp(base).
func At(base Reg, disp int32) Mem { return Mem{Base: base, Disp: disp} }

// Indexed returns the operand disp(base)(index*scale). The index cannot be SP.
func Indexed(base, index Reg, scale uint8, disp int32) Mem {
	return Mem{Base: base, Index: index, Scale: scale, Disp: disp}
}

// Global returns the operand symbol+disp(SB).
func Global(symbol string, disp int32) Mem { return Mem{Symbol: symbol, Disp: disp} }

// Cond is a condition on the flags, in the processor's numbering.
type Cond uint8

// The conditions. Below and Above compare without sign, Less and Greater with it.
const (
	Overflow Cond = iota
	NoOverflow
	Below // carry
	AboveEqual
	Equal
	NotEqual
	BelowEqual
	Above
	Sign
	NoSign
	Parity // unordered, after UCOMISD
	NoParity
	Less
	GreaterEqual
	LessEqual
	Greater
)

// Not returns the opposite condition.
func (c Cond) Not() Cond { return c ^ 1 }
