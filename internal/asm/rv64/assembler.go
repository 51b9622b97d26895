package rv64

import (
	"math/bits"

	"tsgo/internal/object"
)

// Assembler collects the instructions of one function. The zero value is ready to use.
//
// Branches start in their shortest form. When Finish fails it has noted which ones need
// a longer one, and the same instructions must be emitted again after Restart.
type Assembler struct {
	words  []uint32
	relocs []object.Reloc
	labels []int32 // offsets; -1 until bound
	fixups []fixup
	reach  []reach // by branch, in order
	count  int32   // branches so far
}

// Label names a position in the function. Labels are numbered from 0 in order of creation.
type Label int32

// reach is the form of the field that holds the distance to a label.
type reach uint8

const (
	nearBranch reach = iota // 4 KB
	jump                    // 1 MB
	pair                    // AUIPC and the next instruction
	data
)

type fixup struct {
	at, base, branch int32
	target           Label
	form             reach
}

// Reset makes a ready for another function.
func (a *Assembler) Reset() {
	a.reach = a.reach[:0]
	a.Restart()
}

// Restart makes a ready for another attempt at the same function.
func (a *Assembler) Restart() {
	a.words, a.relocs, a.labels, a.fixups, a.count = a.words[:0], a.relocs[:0], a.labels[:0], a.fixups[:0], 0
}

// Emit emits a complete instruction, or data.
func (a *Assembler) Emit(word Op) { a.words = append(a.words, uint32(word)) }

// PC returns the offset of the next instruction from the function's entry.
func (a *Assembler) PC() int32 { return 4 * int32(len(a.words)) }

// RRR emits "op d, x, y".
func (a *Assembler) RRR(op Op, d, x, y Reg) { a.Emit(op | Op(y<<20|x<<15|d<<7)) }

// RR emits an instruction with one source.
func (a *Assembler) RR(op Op, d, x Reg) { a.RRR(op, d, x, 0) }

// IsImmediate reports whether an instruction can hold n.
func IsImmediate(n int32) bool { return n >= -2048 && n < 2048 }

// RRI emits the immediate form of an arithmetic instruction.
func (a *Assembler) RRI(op Op, d, x Reg, n int32) { a.RR(op.Immediate()|Op(n)<<20, d, x) }

// Move copies an integer register.
func (a *Assembler) Move(d, x Reg) { a.RRI(ADD, d, x, 0) }

// low returns the part of n that is left to the instruction after a LUI or AUIPC.
func low(n int32) int32 { return n << 20 >> 20 }

// MoveConst puts any 64-bit constant in d.
func (a *Assembler) MoveConst(d Reg, value int64) {
	n := int32(value)
	switch rest := low(n); {
	case int64(n) != value:
		upper := (value - int64(rest)) >> 12
		shift := bits.TrailingZeros64(uint64(upper))
		a.MoveConst(d, upper>>shift)
		a.RRI(SLL, d, d, int32(12+shift))
		if rest != 0 {
			a.RRI(ADD, d, d, rest)
		}
	case rest == n:
		a.RRI(ADD, d, Zero, n)
	default:
		a.Emit(LUI | Op(n-rest) | Op(d<<7))
		if rest != 0 {
			a.RRI(ADD|Word, d, d, rest)
		}
	}
}

// AddConst sets d to x plus any constant. Unless that IsImmediate it needs Scratch, which x must then not be.
func (a *Assembler) AddConst(d, x Reg, n int32) {
	if IsImmediate(n) {
		a.RRI(ADD, d, x, n)
		return
	}
	a.MoveConst(Scratch, int64(n))
	a.RRR(ADD, d, x, Scratch)
}

// IsStore tells a store from a load.
func (op Op) IsStore() bool { return op&register != 0 }

// Access loads or stores r at base+offset. Unless the offset IsImmediate, it needs Scratch.
func (a *Assembler) Access(op Op, r, base Reg, offset int32) {
	if !IsImmediate(offset) {
		a.AddConst(Scratch, base, offset-low(offset))
		base, offset = Scratch, low(offset)
	}
	if op.IsStore() {
		a.RRR(op|Op(offset>>5)<<25, Reg(offset&31), base, r)
	} else {
		a.RR(op|Op(offset)<<20, r, base)
	}
}

// NewLabel returns a label to be bound later.
func (a *Assembler) NewLabel() Label {
	a.labels = append(a.labels, -1)
	return Label(len(a.labels) - 1)
}

// Bind places l at the next instruction.
func (a *Assembler) Bind(l Label) { a.labels[l] = a.PC() }

// Here returns a new label at the next instruction.
func (a *Assembler) Here() Label {
	a.labels = append(a.labels, a.PC())
	return Label(len(a.labels) - 1)
}

func (a *Assembler) refer(l Label, form reach) {
	a.fixups = append(a.fixups, fixup{at: a.PC(), base: a.PC(), branch: a.count - 1, target: l, form: form})
}

func (a *Assembler) nextBranch() reach {
	if a.count++; int(a.count) > len(a.reach) {
		a.reach = append(a.reach, nearBranch)
	}
	return a.reach[a.count-1]
}

// Branch emits a jump to l that is taken if "x op y".
func (a *Assembler) Branch(op Op, x, y Reg, l Label) {
	form := a.nextBranch()
	if form == nearBranch {
		a.refer(l, form)
		a.RRR(op, 0, x, y)
		return
	}
	a.RRR(op.Not()|branchField(4+4*int32(form)), 0, x, y)
	a.jump(l, form)
}

// Jump emits a jump to l. Beyond 1 MB it needs Scratch.
func (a *Assembler) Jump(l Label) { a.jump(l, max(a.nextBranch(), jump)) }

func (a *Assembler) jump(l Label, form reach) {
	a.refer(l, form)
	if form == jump {
		a.Emit(JAL)
		return
	}
	a.RR(AUIPC, Scratch, 0)
	a.RR(JALR, Zero, Scratch)
}

// LoadLabel puts the address of l in d.
func (a *Assembler) LoadLabel(d Reg, l Label) {
	a.refer(l, pair)
	a.RR(AUIPC, d, 0)
	a.Move(d, d)
}

// Distance emits target-base as data: an entry of a jump table. The base must be bound.
func (a *Assembler) Distance(target, base Label) {
	a.refer(target, data)
	a.fixups[len(a.fixups)-1].base = a.labels[base]
	a.Emit(0)
}

// Call emits a call of a symbol. It changes no register but RA.
func (a *Assembler) Call(symbol string) { a.transfer(RA, RA, symbol) }

// TailCall emits a jump to a symbol, by way of Scratch.
func (a *Assembler) TailCall(symbol string) { a.transfer(Zero, Scratch, symbol) }

func (a *Assembler) transfer(link, via Reg, symbol string) {
	a.RR(AUIPC, via, 0)
	a.relocs = append(a.relocs, object.Reloc{Offset: a.PC(), Kind: object.Call, Target: symbol})
	a.RR(JALR, link, via)
}

// Address emits an instruction whose base is a symbol plus an offset: a load, or ADD.Immediate() for the address itself.
func (a *Assembler) Address(op Op, d Reg, symbol string, offset int32) {
	a.relocs = append(a.relocs, object.Reloc{Offset: a.PC(), Kind: object.PageAddress, Target: symbol, Addend: offset})
	a.RR(AUIPC, d, 0)
	a.RR(op, d, d)
}

func branchField(n int32) Op { return Op(n>>12&1<<31 | n>>5&63<<25 | n>>1&15<<8 | n>>11&1<<7) }
func jumpField(n int32) Op   { return Op(n>>20&1<<31 | n>>1&1023<<21 | n>>11&1<<20 | n>>12&255<<12) }

// Finish returns the code and relocations, which the caller may keep. It fails if a branch cannot reach.
func (a *Assembler) Finish() (code []byte, relocs []object.Reloc, ok bool) {
	ok = true
	for _, f := range a.fixups {
		if a.labels[f.target] < 0 {
			panic("rv64: label used but never bound")
		}
		n, word := a.labels[f.target]-f.base, a.words[f.at/4:]
		switch {
		case f.form == nearBranch && n<<19>>19 == n:
			word[0] |= uint32(branchField(n))
		case f.form == jump && n<<11>>11 == n:
			word[0] |= uint32(jumpField(n))
		case f.form == pair:
			word[0] |= uint32(n - low(n))
			word[1] |= uint32(n) << 20
		case f.form == data:
			word[0] = uint32(n)
		default:
			a.reach[f.branch], ok = f.form+1, false
		}
	}
	if !ok {
		return nil, nil, false
	}
	code = make([]byte, 0, 4*len(a.words))
	for _, w := range a.words {
		code = append(code, byte(w), byte(w>>8), byte(w>>16), byte(w>>24))
	}
	return code, append([]object.Reloc(nil), a.relocs...), true
}
