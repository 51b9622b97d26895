package x86

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

// AVX-512 is only for the assembler, so it has a table of its own that is built on first use.

// evexGroup is a row of evexTable.
type evexGroup struct {
	// lengths lists the vector lengths, as x, y and z. The mask instructions, which use VEX, have k.
	lengths string
	// operands has for each a kind, a place and, for memory, perhaps a size.
	//
	// The kinds are r (general), k (mask), i (a byte), x, y, and relative to the vector
	// length: z (all of it), h (half), q (a quarter) and e (an eighth).
	// The place is ModRM.reg, or else v (vvvv), r (a register in ModRM.rm), m (that or memory),
	// o (memory only) or s (memory, indexed by a vector of that kind).
	// The size is that of the kind, or else a number of bytes, or E for 4 or 8 according to W.
	operands string
	// escape and entries are as in group.
	escape, entries string
}

type evexForm struct {
	form
	length   int // of the vector, in bytes
	operands []evexOperand
}

type evexOperand struct {
	kind, place byte // the kind is r, k, i, x, y or z, as in the names of registers
	size        int32
}

var evexForms struct {
	sync.Once
	byName map[string][]evexForm
}

func evexFormsOf(mnemonic string) []evexForm {
	evexForms.Do(func() {
		evexForms.byName = map[string][]evexForm{}
		for _, g := range evexTable {
			for entry := range strings.FieldsSeq(g.entries) {
				name, opcode, _ := strings.Cut(entry, "=")
				for _, length := range []byte(g.lengths) {
					evexForms.byName[name] = append(evexForms.byName[name], newEVEXForm(g.operands, g.escape+opcode, length))
				}
			}
		}
	})
	name, _, _ := strings.Cut(mnemonic, ".")
	return evexForms.byName[name]
}

func newEVEXForm(operands, opcode string, length byte) evexForm {
	f := evexForm{form: parseOperands("-", ' '), length: 16 << max(strings.IndexByte("xyz", length), 0)}
	f.vex = length == 'k'
	f.parseOpcode(opcode)
	for text := range strings.SplitSeq(operands, ",") {
		o := evexOperand{kind: text[0], size: 16}
		if shift := strings.IndexByte("zhqe", o.kind); shift >= 0 {
			o.size = int32(f.length >> shift)
			o.kind = "xyz"[o.size/32]
		} else if o.kind == 'y' {
			o.size = 32
		}
		if len(text) > 1 {
			o.place = text[1]
		}
		if size, err := strconv.Atoi(text[min(2, len(text)):]); err == nil {
			o.size = int32(size)
		} else if strings.HasSuffix(text, "E") || o.place == 's' {
			o.size = f.elementSize()
		}
		f.operands = append(f.operands, o)
	}
	return f
}

func (f *evexForm) elementSize() int32 {
	if f.wide {
		return 8
	}
	return 4
}

// kindAndNumber returns the first letter of a register's name, with r for a general one, and its number.
func (r Reg) kindAndNumber() (kind, number byte) {
	switch {
	case r < X0:
		return 'r', byte(r)
	case r < Y0+16:
		return "xy"[(r-X0)/16], byte(r % 16)
	case r < X16:
		return 0, 0
	case r < Z0:
		return "xy"[(r-X16)/16], byte(16 + r%16)
	case r < K0:
		return 'z', byte(r - Z0)
	}
	return 'k', byte(r - K0)
}

func (want evexOperand) accepts(o Operand) bool {
	switch o.Kind {
	case Immediate:
		return want.kind == 'i' && -128 <= o.Imm && o.Imm <= 255
	case Register:
		kind, _ := o.Reg.kindAndNumber()
		return kind == want.kind && want.place != 'o' && want.place != 's'
	case Memory:
		index, _ := o.Mem.Index.kindAndNumber()
		if want.place == 's' {
			return index == want.kind
		}
		return (want.place == 'm' || want.place == 'o') && index == 'r' && o.Mem.Index != SP
	}
	return false
}

// evexOptions are the opmask and what a mnemonic's suffixes ask for.
type evexOptions struct {
	mask                       byte
	zeroing, broadcast, silent bool // silent suppresses exceptions
	rounding                   int  // -1 for the default
}

func parseSuffixes(mnemonic string) (options evexOptions, ok bool) {
	options.rounding = -1
	for _, suffix := range strings.Split(mnemonic, ".")[1:] {
		switch suffix {
		case "Z":
			options.zeroing = true
		case "BCST":
			options.broadcast = true
		case "SAE":
			options.silent = true
		default:
			options.silent, options.rounding = true, slices.Index([]string{"RN_SAE", "RD_SAE", "RU_SAE", "RZ_SAE"}, suffix)
			if options.rounding < 0 {
				return options, false
			}
		}
	}
	return options, true
}

// IsAVX512 reports whether EmitAVX512 knows a mnemonic.
func IsAVX512(mnemonic string) bool {
	return strings.IndexAny(mnemonic, "KV") == 0 && evexFormsOf(mnemonic) != nil
}

// EmitAVX512 is Emit for the instructions of AVX-512. The mnemonic may have
// suffixes such as .Z and .BCST, and an opmask may follow the destination.
func (a *Assembler) EmitAVX512(mnemonic string, operands []Operand) bool {
	options, ok := parseSuffixes(mnemonic)
	forms := evexFormsOf(mnemonic)
	for i := 0; ok && i < len(forms); i++ {
		f, rest := &forms[i], operands
		options.mask = 0
		if len(operands) == len(f.operands)+1 && !f.vex && operands[1].Reg > K0 {
			options.mask, rest = byte(operands[1].Reg-K0), slices.Concat(operands[:1], operands[2:])
		}
		if slices.EqualFunc(f.operands, rest, evexOperand.accepts) {
			return f.encode(a, rest, options)
		}
	}
	return false
}

func (f *evexForm) encode(a *Assembler, operands []Operand, options evexOptions) bool {
	in, shape := a.begin(), f.form
	reg, vvvv, rm, unit := f.digit, byte(0), byte(0), int32(0) // five bits each; for memory, those of rm are index and base
	for i, o := range operands {
		_, number := o.Reg.kindAndNumber()
		switch want := f.operands[i]; {
		case o.Kind == Immediate:
			in.immLow, shape.immSize = int32(o.Imm), 1
		case o.Kind == Memory:
			_, index := o.Mem.Index.kindAndNumber()
			in.memory, unit, rm, vvvv = o.Mem, want.size, index&8<<1, vvvv|index&16
			if o.Mem.Symbol == "" && o.Mem.Base != NoReg {
				rm |= byte(o.Mem.Base)
			}
		case want.place == 0:
			reg = number
		case want.place == 'v':
			vvvv = number
		default:
			rm = number
		}
	}
	isMemory := unit != 0
	if options.broadcast && !isMemory || options.silent && isMemory || options.zeroing && options.mask == 0 {
		return false
	}
	if options.broadcast {
		unit = f.elementSize()
	}

	if isMemory && in.memory.Segment != 0 {
		a.code = append(a.code, byte(in.memory.Segment))
	}
	extension := reg&8>>1 | rm>>3 // R, X and B
	if f.wide {
		extension |= rexW
	}
	if f.vex {
		a.code, unit = appendVex(a.code, &shape, extension, vvvv), 1
	} else {
		a.code = append(a.code, 0x62, ^extension&7<<5|^reg&16|f.opcodeMap, extension&rexW<<4|^vvvv&15<<3|4|f.packedPrefix())
		a.code = append(a.code, options.lastPrefixByte(f.length)|^vvvv&16>>1)
	}
	if a.code = append(a.code, f.opcode); isMemory {
		in.encodeMemory(a, &shape, reg&7<<3, unit)
	} else {
		a.code = append(a.code, 0xc0|reg&7<<3|rm&7)
	}
	if shape.immSize != 0 {
		in.encodeImmediate(a, 1)
	}
	return true
}

func (o evexOptions) lastPrefixByte(length int) byte {
	b := byte(length/32)<<5 | o.mask
	if o.rounding >= 0 {
		b = byte(o.rounding)<<5 | o.mask
	}
	if o.broadcast || o.silent {
		b |= 0x10
	}
	if o.zeroing {
		b |= 0x80
	}
	return b
}
