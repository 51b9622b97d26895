package x86

import "tsgo/internal/object"

// Label names a position in the function. Labels are numbered from 0 in order of creation.
type Label int32

// position is a place in the code, counted without the elastic pieces before it.
type position struct {
	offset int32 // -1 until bound
	pieces int32
}

// piece is code whose size depends on the layout: a jump or padding.
type piece struct {
	offset int32 // in Assembler.code
	target Label
	align  int32 // not 0 for padding
	opcode byte  // of the short form
	size   int32
	growth int32 // total size of the pieces up to and including this one
}

// fixup is a 32-bit field that holds the distance from base to target.
type fixup struct {
	field, target, base Label
}

const (
	shortJump   = 0xeb
	shortJumpIf = 0x70
)

// NewLabel returns a label to be bound later.
func (a *Assembler) NewLabel() Label {
	a.labels = append(a.labels, position{offset: -1})
	return Label(len(a.labels) - 1)
}

// Bind places l at the next instruction.
func (a *Assembler) Bind(l Label) {
	a.labels[l] = position{int32(len(a.code)), int32(len(a.pieces))}
}

// Here returns a new label at the next instruction. It is cheap enough to mark every line and call.
func (a *Assembler) Here() Label {
	a.labels = append(a.labels, position{int32(len(a.code)), int32(len(a.pieces))})
	return Label(len(a.labels) - 1)
}

// Jump emits a jump to l.
func (a *Assembler) Jump(l Label) { a.branch(shortJump, l) }

// JumpIf emits a jump to l that is taken if c holds.
func (a *Assembler) JumpIf(c Cond, l Label) { a.branch(shortJumpIf+byte(c), l) }

func (a *Assembler) branch(opcode byte, l Label) {
	a.pieces = append(a.pieces, piece{offset: int32(len(a.code)), target: l, opcode: opcode, size: 2})
}

// Align pads with no-ops to a multiple of n bytes, a power of two, from the
// function's entry. The symbol's own alignment should be at least n.
func (a *Assembler) Align(n int32) {
	a.pieces = append(a.pieces, piece{offset: int32(len(a.code)), align: n})
}

// LoadLabel emits an instruction that puts the address of l in dst.
func (a *Assembler) LoadLabel(dst Reg, l Label) {
	a.code = append(a.code, rex|rexW|byte(dst>>3)*rexR, 0x8d, byte(dst&7)<<3|5)
	a.relativeField(l)
}

// CallLabel emits a call of l.
func (a *Assembler) CallLabel(l Label) {
	a.code = append(a.code, 0xe8)
	a.relativeField(l)
}

func (a *Assembler) relativeField(target Label) {
	field := a.Here()
	a.code = append32(a.code, 0)
	a.fixups = append(a.fixups, fixup{field, target, a.Here()})
}

// Distance emits target-base as 32 bits of data: an entry of a jump table.
func (a *Assembler) Distance(target, base Label) {
	a.fixups = append(a.fixups, fixup{a.Here(), target, base})
	a.code = append32(a.code, 0)
}

// PC returns the offset of l from the function's entry. It is valid from Finish until Reset.
func (a *Assembler) PC(l Label) int32 {
	at := &a.labels[l]
	if at.offset < 0 {
		panic("x86: label used but never bound")
	}
	if at.pieces == 0 {
		return at.offset
	}
	return at.offset + a.pieces[at.pieces-1].growth
}

// Finish lays out the function and returns its code and relocations, which the caller may keep.
func (a *Assembler) Finish() ([]byte, []object.Reloc) {
	size := int32(len(a.code)) + a.placePieces()
	for a.widenJumps() {
		size = int32(len(a.code)) + a.placePieces()
	}

	code := make([]byte, 0, size)
	copied := int32(0)
	for i := range a.pieces {
		p := &a.pieces[i]
		code = append(code, a.code[copied:p.offset]...)
		copied = p.offset
		code = a.appendPiece(code, p)
	}
	code = append(code, a.code[copied:]...)
	for _, f := range a.fixups {
		append32(code[:a.PC(f.field)], a.PC(f.target)-a.PC(f.base))
	}

	relocs := append([]object.Reloc(nil), a.relocs...)
	next, growth := 0, int32(0)
	for i := range relocs {
		for ; next < len(a.pieces) && a.pieces[next].offset <= relocs[i].Offset; next++ {
			growth = a.pieces[next].growth
		}
		relocs[i].Offset += growth
	}
	return code, relocs
}

// placePieces sizes the padding for the current jump sizes, and returns the size of all pieces.
func (a *Assembler) placePieces() int32 {
	growth := int32(0)
	for i := range a.pieces {
		p := &a.pieces[i]
		if p.align != 0 {
			p.size = -(p.offset + growth) & (p.align - 1)
		}
		growth += p.size
		p.growth = growth
	}
	return growth
}

// widenJumps gives the long form to short jumps that do not reach. Jumps never shrink, so the layout settles.
func (a *Assembler) widenJumps() (changed bool) {
	for i := range a.pieces {
		p := &a.pieces[i]
		if p.align != 0 || p.size != 2 || fitsInt8(a.PC(p.target)-p.offset-p.growth) {
			continue
		}
		changed = true
		switch {
		case p.opcode == shortJump:
			p.size = 5
		case p.opcode&0xf0 == shortJumpIf:
			p.size = 6
		default:
			p.size = 9
		}
	}
	return changed
}

func (a *Assembler) appendPiece(code []byte, p *piece) []byte {
	if p.align != 0 {
		return appendNops(code, int(p.size))
	}
	distance := a.PC(p.target) - p.offset - p.growth
	switch p.size {
	case 2:
		return append(code, p.opcode, byte(distance))
	case 5:
		code = append(code, 0xe9)
	case 6:
		code = append(code, 0x0f, p.opcode+0x10)
	default: // LOOP and JCXZ have no long form: they branch to a long jump that is otherwise skipped
		code = append(code, p.opcode, 2, shortJump, 5, 0xe9)
	}
	return append32(code, distance)
}

// nops are the processor manual's recommended no-ops, by length.
var nops = [...]string{
	1: "\x90",
	2: "\x66\x90",
	3: "\x0f\x1f\x00",
	4: "\x0f\x1f\x40\x00",
	5: "\x0f\x1f\x44\x00\x00",
	6: "\x66\x0f\x1f\x44\x00\x00",
	7: "\x0f\x1f\x80\x00\x00\x00\x00",
	8: "\x0f\x1f\x84\x00\x00\x00\x00\x00",
	9: "\x66\x0f\x1f\x84\x00\x00\x00\x00\x00",
}

// appendNops appends n bytes of no-ops.
func appendNops(code []byte, n int) []byte {
	for n > 0 {
		nop := nops[min(n, len(nops)-1)]
		code = append(code, nop...)
		n -= len(nop)
	}
	return code
}

func fitsInt8(v int32) bool { return -128 <= v && v <= 127 }
