package x86

import "tsgo/internal/object"

// Assembler collects the instructions of one function. The zero value is ready
// to use; after Reset it reuses its memory, and emitting allocates nothing.
//
// The emitting methods are named for their operands: R a register, M memory,
// I an immediate. They choose the shortest encoding, and panic if there is none.
// An immediate is sign-extended, or truncated, to the width of the instruction.
//
// Jumps get their sizes in Finish, so positions are labels until then.
type Assembler struct {
	code   []byte // without the elastic pieces
	relocs []object.Reloc
	labels []position
	pieces []piece
	fixups []fixup
	inst   instruction
}

// Reset makes a ready for another function.
func (a *Assembler) Reset() {
	a.code = a.code[:0]
	a.relocs = a.relocs[:0]
	a.labels = a.labels[:0]
	a.pieces = a.pieces[:0]
	a.fixups = a.fixups[:0]
}

// Op emits an instruction or prefix that has no operands.
func (a *Assembler) Op(op Op) { a.begin().emit(a, op) }

// R emits "op r".
func (a *Assembler) R(op Op, r Reg) { a.begin().reg(r).emit(a, op) }

// M emits "op m".
func (a *Assembler) M(op Op, m Mem) { a.begin().mem(&m).emit(a, op) }

// RR emits "op dst, src". A shift by a register takes CX as src.
func (a *Assembler) RR(op Op, dst, src Reg) { a.begin().reg(dst).reg(src).emit(a, op) }

// RM emits "op dst, src".
func (a *Assembler) RM(op Op, dst Reg, src Mem) { a.begin().reg(dst).mem(&src).emit(a, op) }

// MR emits "op dst, src".
func (a *Assembler) MR(op Op, dst Mem, src Reg) { a.begin().mem(&dst).reg(src).emit(a, op) }

// RI emits "op dst, imm".
func (a *Assembler) RI(op Op, dst Reg, imm int32) { a.begin().reg(dst).imm(op, imm).emit(a, op) }

// MI emits "op dst, imm".
func (a *Assembler) MI(op Op, dst Mem, imm int32) { a.begin().mem(&dst).imm(op, imm).emit(a, op) }

// RRI emits "op dst, src, imm".
func (a *Assembler) RRI(op Op, dst, src Reg, imm int32) {
	a.begin().reg(dst).reg(src).imm(op, imm).emit(a, op)
}

// RMI emits "op dst, src, imm".
func (a *Assembler) RMI(op Op, dst Reg, src Mem, imm int32) {
	a.begin().reg(dst).mem(&src).imm(op, imm).emit(a, op)
}

// MoveConst loads any 64-bit constant into a general register, leaving the flags alone.
func (a *Assembler) MoveConst(dst Reg, value int64) {
	if value>>32 == 0 {
		a.RI(MOVL, dst, int32(value))
		return
	}
	a.begin().reg(dst).wideImm(MOVQ, value).emit(a, MOVQ)
}

// Call emits a direct call of a symbol.
func (a *Assembler) Call(symbol string) { a.transfer(0xe8, symbol) }

// TailCall emits a direct jump to a symbol.
func (a *Assembler) TailCall(symbol string) { a.transfer(0xe9, symbol) }

func (a *Assembler) transfer(opcode byte, symbol string) {
	a.code = append(a.code, opcode)
	a.relocs = append(a.relocs, object.Reloc{Offset: int32(len(a.code)), Kind: object.Call, Addend: -4, Target: symbol})
	a.code = append32(a.code, 0)
}

// Bytes emits raw bytes.
func (a *Assembler) Bytes(b ...byte) { a.code = append(a.code, b...) }

func append32(b []byte, v int32) []byte {
	return append(b, byte(v), byte(v>>8), byte(v>>16), byte(v>>24))
}
