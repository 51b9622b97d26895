package x86

import "strings"

// class is a kind of operand. An operand has exactly one, and a form accepts a set of them.
type class uint32

const (
	classAX class = 1 << iota
	classCX
	classOtherGeneral
	classHighByte
	classX0
	classOtherX
	classY
	classMem
	classMemX // indexed by an X register
	classMemY
	classOne
	classInt8
	classUint8
	classInt32
	classInt64

	classGeneral   = classAX | classCX | classOtherGeneral
	classX         = classX0 | classOtherX
	classSmallImm  = classOne | classInt8
	classImmediate = classSmallImm | classUint8 | classInt32
)

// field is the part of an instruction that holds an operand.
type field uint8

const (
	implicit field = iota
	inReg          // ModRM.reg
	inRM           // ModRM.rm
	inVex          // VEX.vvvv
	inOpcode       // the opcode's low bits
	inSuffix       // the high bits of a last byte
	fieldCount
)

const absent = 0xff

// form is one encoding of a mnemonic.
type form struct {
	first, second class // the classes accepted, 16 bits for each of four operands
	count         uint8
	operandIn     [fieldCount]uint8 // the index of each field's operand, or absent
	byteOperands  uint8             // bit i: operand i is a byte register
	immSize       uint8

	prefix    byte // 66, F2 or F3 as part of the opcode, or 0
	opcodeMap byte // 0 for one-byte opcodes, 1 for 0F, 2 for 0F38, 3 for 0F3A
	opcode    byte
	digit     byte // stands in ModRM.reg if no operand does
	modRM     byte // a fixed last byte, or 0
	word      bool // takes the operand size prefix
	wide      bool // REX.W or VEX.W
	vex       bool
	long      bool // VEX.L
}

// mnemonic holds an Op's forms, best first.
type mnemonic struct {
	name  string
	size  uint8 // of the operation in bytes if it belongs to a family of widths, or 0
	forms []form
}

var mnemonics, opsByName = buildTable()

// Lookup returns the Op for a mnemonic of Go assembly, or NoOp. Jumps to labels are not Ops; see LookupJump.
func Lookup(name string) Op { return opsByName[name] }

// String returns the mnemonic.
func (op Op) String() string { return mnemonics[op].name }

type tableBuilder struct {
	mnemonics []mnemonic
	byName    map[string]Op
}

func buildTable() ([]mnemonic, map[string]Op) {
	const expected = 1400
	b := &tableBuilder{make([]mnemonic, 1, expected), make(map[string]Op, expected)}
	for _, name := range constantNames[1:] {
		b.named(name)
	}
	for _, table := range [...][]group{generalTable, vectorTable} {
		for i := range table {
			b.addGroup(&table[i])
		}
	}
	return b.mnemonics, b.byName
}

func (b *tableBuilder) named(name string) *mnemonic {
	op := b.byName[name]
	if op == NoOp {
		op = Op(len(b.mnemonics))
		b.byName[name] = op
		b.mnemonics = append(b.mnemonics, mnemonic{name: name})
	}
	return &b.mnemonics[op]
}

// group is a row of the table: instructions that differ only in name and opcode.
type group struct {
	// widths lists suffixes. Each of B, W, L and Q gives the operation that width: B clears
	// the opcode's low bit (bit 3 if it holds a register), W adds a prefix and Q sets W.
	// Each of p, P, s and S adds PS, PD, SS or SD to the name, with the prefix for that type.
	widths string
	// plain and vex give the operands of the legacy and the VEX encoding, or are empty
	// if there is none; see operandKinds. A group with both adds V to the name for VEX.
	plain, vex string
	// escape is the hexadecimal start of every opcode.
	escape string
	// entries are NAME=OPCODE, then /DIGIT for an opcode extension, w to set W and l to set L.
	// NAME may be OLD|NEW: the legacy encoding then has both names and VEX the second.
	entries string
}

// operandKinds is the notation for operands. In the VEX column, z stands for x
// in a 128-bit form and for y in a 256-bit one, and Z likewise for X and Y.
var operandKinds = map[string]struct {
	accepts class
	field   field
}{
	"r": {classGeneral, inReg}, "R": {classGeneral, inRM}, "v": {classGeneral, inVex}, "o": {classGeneral, inOpcode},
	"rm": {classGeneral | classMem, inRM}, "m": {classMem, inRM},
	"bm": {classGeneral | classMem, inRM}, // a byte, whatever the width
	"ax": {classAX, implicit}, "cl": {classCX, implicit}, "x0": {classX0, implicit}, "1": {classOne, implicit},

	"x": {classX, inReg}, "X": {classX, inRM}, "xv": {classX, inVex}, "xi": {classX, inSuffix},
	"y": {classY, inReg}, "Y": {classY, inRM}, "yv": {classY, inVex}, "yi": {classY, inSuffix},
	"xm": {classX | classMem, inRM}, "ym": {classY | classMem, inRM},
	"mx": {classMemX, inRM}, "my": {classMemY, inRM},

	"ib": {classSmallImm | classUint8, implicit},  // a byte
	"is": {classSmallImm, implicit},               // a byte that is sign-extended
	"iw": {classImmediate, implicit},              // 16 bits
	"iz": {classImmediate, implicit},              // as wide as the operation, up to 32 bits
	"iq": {classImmediate | classInt64, implicit}, // 64 bits
}

// withVectors spells out z and Z in a list of operands.
func withVectors(list, lower, upper string) string {
	return strings.ReplaceAll(strings.ReplaceAll(list, "z", lower), "Z", upper)
}

func (b *tableBuilder) addGroup(g *group) {
	widths := g.widths
	if widths == "" {
		widths = " "
	}
	for i := range len(widths) {
		width := widths[i]
		if g.plain != "" {
			b.addEntries(g, width, parseOperands(g.plain, width))
		}
		if g.vex == "" {
			continue
		}
		shape := parseOperands(withVectors(g.vex, "x", "X"), width)
		shape.vex = true
		b.addEntries(g, width, shape)
		if strings.ContainsAny(g.vex, "zZ") && width != 's' && width != 'S' {
			shape = parseOperands(withVectors(g.vex, "y", "Y"), width)
			shape.vex, shape.long = true, true
			b.addEntries(g, width, shape)
		}
	}
}

// parseOperands returns a form with everything but its opcode. "-" means no operands.
func parseOperands(list string, width byte) form {
	f := form{word: width == 'W', wide: width == 'Q'}
	for i := range f.operandIn {
		f.operandIn[i] = absent
	}
	for list != "" && list != "-" {
		var name string
		name, list, _ = strings.Cut(list, ",")
		kind := operandKinds[name]
		accepts := kind.accepts
		if name == "bm" || width == 'B' && accepts&classOtherGeneral != 0 {
			accepts |= classHighByte
			f.byteOperands |= 1 << f.count
		}
		if f.count < 2 {
			f.first |= accepts << (16 * f.count)
		} else {
			f.second |= accepts << (16 * (f.count - 2))
		}
		f.operandIn[kind.field] = f.count
		f.count++
		switch {
		case name == "ib", name == "is", name == "iz" && width == 'B':
			f.immSize = 1
		case name == "iw", name == "iz" && width == 'W':
			f.immSize = 2
		case name == "iz":
			f.immSize = 4
		case name == "iq":
			f.immSize = 8
		}
	}
	return f
}

func (b *tableBuilder) addEntries(g *group, width byte, shape form) {
	suffix, prefix, size := widthProperties(width)
	for entry := range strings.FieldsSeq(g.entries) {
		names, opcode, _ := strings.Cut(entry, "=")
		f := shape
		f.prefix = prefix
		f.parseOpcode(g.escape + opcode)
		if width == 'B' && f.operandIn[inOpcode] != absent {
			f.opcode &^= 8
		} else if width == 'B' {
			f.opcode &^= 1
		}
		if f.vex && g.plain != "" {
			names = "V" + names[strings.IndexByte(names, '|')+1:]
		}
		for name := range strings.SplitSeq(names, "|") {
			m := b.named(name + suffix)
			m.size = max(m.size, size)
			m.forms = append(m.forms, f)
		}
	}
}

func widthProperties(width byte) (suffix string, prefix byte, size uint8) {
	switch width {
	case 'B':
		return "B", 0, 1
	case 'W':
		return "W", 0, 2
	case 'L':
		return "L", 0, 4
	case 'Q':
		return "Q", 0, 8
	case 'p':
		return "PS", 0, 0
	case 'P':
		return "PD", 0x66, 0
	case 's':
		return "SS", 0xf3, 0
	case 'S':
		return "SD", 0xf2, 0
	}
	return "", 0, 0
}

func (f *form) parseOpcode(text string) {
	if rest, ok := strings.CutSuffix(text, "l"); ok {
		f.long, text = true, rest
	}
	if rest, ok := strings.CutSuffix(text, "w"); ok {
		f.wide, text = true, rest
	}
	text, digit, _ := strings.Cut(text, "/")
	if digit != "" {
		f.digit = digit[0] - '0'
	}
	if first := hexByte(text); len(text) > 2 && (first == 0x66 || first == 0xf2 || first == 0xf3) {
		f.prefix, text = first, text[2:]
	}
	switch {
	case strings.HasPrefix(text, "0F38"):
		f.opcodeMap, text = 2, text[4:]
	case strings.HasPrefix(text, "0F3A"):
		f.opcodeMap, text = 3, text[4:]
	case strings.HasPrefix(text, "0F"):
		f.opcodeMap, text = 1, text[2:]
	}
	f.opcode = hexByte(text)
	if len(text) > 2 {
		f.modRM = hexByte(text[2:])
	}
}

func hexByte(text string) byte {
	const digits = "0123456789ABCDEF"
	return byte(strings.IndexByte(digits, text[0])<<4 | strings.IndexByte(digits, text[1]))
}
