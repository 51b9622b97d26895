package disasm

import (
	"strconv"
	"strings"
	"sync"
)

// A format is a row of the table of an architecture whose instructions are 32-bit words. The first row that fits wins.
type format struct {
	// names are mnemonics, whose opcodes are the assembler's. NAME=OTHER takes that of OTHER, and NAME= takes zero.
	names string
	// suffixes, if any, are each added to every name; "-" adds nothing.
	suffixes string
	// toggle holds the bits in which this format differs from the opcode.
	toggle uint32
	// operands are kinds of operand, in Go's order. All the bits that none of them reads must match.
	operands string
}

// An instructionSet decodes words by a table of formats.
type instructionSet struct {
	formats func() []format
	opcode  func(mnemonic string) (uint32, bool)
	operand func(w *word, kind string) string // "" if the word is not such an instruction after all

	once     sync.Once
	patterns []pattern
}

type pattern struct {
	name        string
	mask, value uint32
	operands    []string
}

// A word is an instruction being decoded.
type word struct {
	decoded
	bits   uint32
	pc     uint64
	read   uint32 // the bits that field has looked at
	suffix string // of the mnemonic
}

// field returns bits that belong to an operand. Each kind of operand must always read the same ones.
func (w *word) field(shift, width uint32) uint32 {
	w.read |= (1<<width - 1) << shift
	return w.peek(shift, width)
}

// peek returns bits without making them part of an operand.
func (w *word) peek(shift, width uint32) uint32 { return w.bits >> shift & (1<<width - 1) }

func (w *word) signed(shift, width uint32) int32 {
	return int32(w.field(shift, width)<<(32-width)) >> (32 - width)
}

func (w *word) relative(kind reference, distance int32) string {
	w.refers, w.address = kind, w.pc+uint64(distance)
	return hole
}

// offsetFrom notes that the instruction may complete an address that the one before it began.
func (w *word) offsetFrom(register uint32, offset int32) {
	w.refers, w.register, w.address = lowerPart, register, uint64(offset)
}

func numbered(prefix string, n uint32) string { return prefix + strconv.FormatUint(uint64(n), 10) }

func (s *instructionSet) build() {
	for _, f := range s.formats() {
		probe, operands := &word{}, strings.Fields(f.operands)
		for _, kind := range operands {
			s.operand(probe, kind)
		}
		for entry := range strings.FieldsSeq(f.names) {
			name, source, isAlias := strings.Cut(entry, "=")
			if !isAlias {
				source = name
			}
			for suffix := range strings.SplitSeq(f.suffixes, " ") {
				suffix = strings.TrimPrefix(suffix, "-")
				opcode, found := s.opcode(source + suffix)
				if !found && source != "" {
					panic("disasm: the assembler has no " + source + suffix)
				}
				s.patterns = append(s.patterns, pattern{name + suffix, ^probe.read, (opcode ^ f.toggle) &^ probe.read, operands})
			}
		}
	}
}

func (s *instructionSet) decode(bits uint32, pc uint64) decoded {
	s.once.Do(s.build)
	for i := range s.patterns {
		if p := &s.patterns[i]; bits&p.mask == p.value {
			w := &word{decoded: decoded{size: 4}, bits: bits, pc: pc}
			if s.describe(w, p) {
				return w.decoded
			}
		}
	}
	return decoded{size: 4, text: "?"}
}

// silent is the text of an operand that only adds a suffix to the mnemonic, or is ignored.
const silent = " "

func (s *instructionSet) describe(w *word, p *pattern) bool {
	var operands []string
	for _, kind := range p.operands {
		if text := s.operand(w, kind); text == "" {
			return false
		} else if text != silent {
			operands = append(operands, text)
		}
	}
	w.text = join(p.name+w.suffix, operands)
	return true
}

// when returns text if the operand is valid.
func when(valid bool, text string) string {
	if valid {
		return text
	}
	return ""
}
