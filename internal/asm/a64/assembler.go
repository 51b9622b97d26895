package a64

import "tsgo/internal/object"

// Assembler collects the instructions of one function. The zero value is ready to use.
type Assembler struct {
	// Far makes conditional branches take two instructions and reach anywhere.
	// If Finish fails, the function must be emitted again with Far set.
	Far bool

	words  []uint32
	relocs []object.Reloc
	labels []int32 // indexes in words; -1 until bound
	fixups []fixup
}

// Label names a position in the function. Labels are numbered from 0 in order of creation.
type Label int32

// fixup is a field that holds the distance to a label.
type fixup struct {
	word, base int32 // it is measured from base
	target     Label
	shift      uint8
	bits       uint8 // 32 means that the field counts bytes, not words
}

// Reset makes a ready for another function.
func (a *Assembler) Reset() {
	a.words, a.relocs, a.labels, a.fixups = a.words[:0], a.relocs[:0], a.labels[:0], a.fixups[:0]
}

// Word emits an instruction, or data.
func (a *Assembler) Word(word Op) { a.words = append(a.words, uint32(word)) }

// PC returns the offset of the next instruction from the function's entry.
func (a *Assembler) PC() int32 { return 4 * int32(len(a.words)) }

// NewLabel returns a label to be bound later.
func (a *Assembler) NewLabel() Label {
	a.labels = append(a.labels, -1)
	return Label(len(a.labels) - 1)
}

// Bind places l at the next instruction.
func (a *Assembler) Bind(l Label) { a.labels[l] = int32(len(a.words)) }

// Here returns a new label at the next instruction.
func (a *Assembler) Here() Label {
	a.labels = append(a.labels, int32(len(a.words)))
	return Label(len(a.labels) - 1)
}

func (a *Assembler) refer(word Op, l Label, shift, bits uint8) {
	at := int32(len(a.words))
	a.fixups = append(a.fixups, fixup{at, at, l, shift, bits})
	a.Word(word)
}

// Jump emits a jump to l.
func (a *Assembler) Jump(l Label) { a.refer(B, l, 0, 26) }

// CallLabel emits a call of l.
func (a *Assembler) CallLabel(l Label) { a.refer(BL, l, 0, 26) }

// JumpIf emits a jump to l that is taken if c holds.
func (a *Assembler) JumpIf(c Cond, l Label) { a.branch(BC|Op(c), 1, l, 19) }

// JumpOn emits CBZ or CBNZ.
func (a *Assembler) JumpOn(op Op, r Reg, l Label) { a.branch(op|Op(r), CBZ^CBNZ, l, 19) }

// JumpOnBit emits TBZ or TBNZ.
func (a *Assembler) JumpOnBit(op Op, r Reg, bit uint32, l Label) {
	a.branch(op|Op(bit>>5<<31|bit&31<<19)|Op(r), TBZ^TBNZ, l, 14)
}

func (a *Assembler) branch(word, negate Op, l Label, bits uint8) {
	if a.Far {
		a.Word(word ^ negate | 2<<5)
		a.Jump(l)
	} else {
		a.refer(word, l, 5, bits)
	}
}

// LoadLabel puts the address of l, which must be within 1 MB, in d.
func (a *Assembler) LoadLabel(d Reg, l Label) { a.refer(ADR|Op(d), l, 5, 19) }

// Distance emits target-base as data: an entry of a jump table. The base must be bound.
func (a *Assembler) Distance(target, base Label) {
	a.refer(0, target, 0, 32)
	a.fixups[len(a.fixups)-1].base = a.labels[base]
}

// Call emits BL, or B, to a symbol.
func (a *Assembler) Call(op Op, symbol string) {
	a.relocs = append(a.relocs, object.Reloc{Offset: a.PC(), Kind: object.Call, Target: symbol})
	a.Word(op)
}

// Address puts the address of a symbol, plus an offset, in d.
func (a *Assembler) Address(d Reg, symbol string, offset int32) {
	a.page(d, symbol, offset)
	a.Immediate(ADD|Wide, d, d, 0)
}

// LoadByte puts the first byte of a symbol in d.
func (a *Assembler) LoadByte(d Reg, symbol string) {
	a.page(d, symbol, 0)
	a.Access(LDR, d, d, 0)
}

func (a *Assembler) page(d Reg, symbol string, offset int32) {
	a.relocs = append(a.relocs, object.Reloc{Offset: a.PC(), Kind: object.PageAddress, Target: symbol, Addend: offset})
	a.Word(ADRP | Op(d))
}

// Finish returns the code and relocations, which the caller may keep. It fails if a branch cannot reach.
func (a *Assembler) Finish() (code []byte, relocs []object.Reloc, ok bool) {
	for _, f := range a.fixups {
		if a.labels[f.target] < 0 {
			panic("a64: label used but never bound")
		}
		distance, unused := a.labels[f.target]-f.base, 32-f.bits
		if unused == 0 {
			distance *= 4
		} else if distance<<unused>>unused != distance {
			return nil, nil, false
		}
		a.words[f.word] |= uint32(distance) << unused >> unused << f.shift
	}
	code = make([]byte, 0, 4*len(a.words))
	for _, w := range a.words {
		code = append(code, byte(w), byte(w>>8), byte(w>>16), byte(w>>24))
	}
	return code, append([]object.Reloc(nil), a.relocs...), true
}
