package executable

// This file reads the tables of docs/tables.md. They may be damaged, so every read is checked.

import (
	"debug/gosym"
	"encoding/binary"
)

// The words of runtime.image that matter here. A slice takes three.
const (
	imageText, imageEnd                      = 1, 2
	imageFunctions                           = 6
	imageRecords, imageOrigins, imageStrings = 12, 15, 18
	imageWords                               = 21
)

type tables struct{ records, origins, strings []byte }

// readOwnTables finds runtime.image by its shape, so that it needs no symbols.
func (f *File) readOwnTables() bool {
	for _, s := range f.sections {
		for at := int(-s.address % 8); s.kind == 'D' && at+8*imageWords <= len(s.data); at += 8 {
			if f.readImage(s.data[at:]) {
				return true
			}
		}
	}
	return false
}

func (f *File) readImage(image []byte) bool {
	word := func(i int) uint64 { return binary.LittleEndian.Uint64(image[8*i:]) }
	slice := func(i int, size uint64) []byte { return f.bytesAt(word(i), word(i+1)*size) }
	text, list := word(imageText), slice(imageFunctions, 8)
	number := func(at int) uint64 { return uint64(binary.LittleEndian.Uint32(list[at:])) }
	if len(list) < 16 || number(0) != 0 || text+number(len(list)-8) != word(imageEnd) {
		return false
	}
	if code := f.sectionAt(text); code == nil || code.kind != 'T' {
		return false
	}
	t := &tables{slice(imageRecords, 1), slice(imageOrigins, 1), slice(imageStrings, 1)}
	for at := 0; at+8 < len(list) && number(at) <= number(at+8); at += 8 {
		entry := text + number(at)
		program, origins := cursorAt(t.records, number(at+4)).positionTable()
		f.addFunction(t.position(origins, level{}).Function, entry, number(at+8)-number(at), func(address uint64) (stack []Position) {
			levels := program.levelsAt(address - entry)
			for i := len(levels) - 1; i >= 0; i-- {
				stack = append(stack, t.position(origins, levels[i]))
			}
			return stack
		})
	}
	return true
}

// A cursor is the rest of a table. Past the end it gives zeros.
type cursor []byte

func cursorAt(table []byte, offset uint64) cursor { return table[min(offset, uint64(len(table))):] }

func (c *cursor) take(size uint64) cursor {
	size = min(size, uint64(len(*c)))
	taken := (*c)[:size]
	*c = (*c)[size:]
	return taken
}

func (c *cursor) unsigned() uint64 {
	value, size := binary.Uvarint(*c)
	c.take(uint64(max(size, 1)))
	return value
}

func (c *cursor) section() cursor { return c.take(c.unsigned()) }

func (c *cursor) skipNumbers(count uint64) {
	for ; count > 0 && len(*c) > 0; count-- {
		c.unsigned()
	}
}

// positionTable returns the last two parts of the function record at c.
func (c cursor) positionTable() (program, origins cursor) {
	const hasMaps = 0x80
	flags := c.take(1)
	c.skipNumbers(2)
	if len(flags) == 1 && flags[0]&hasMaps != 0 {
		c.skipNumbers(3)
		changes := c.unsigned()
		c.take(changes >> 1 * [2]uint64{2 + 1, 4 + 4}[changes&1])
		c.section()
		c.section()
	}
	c.skipNumbers(2)
	c.section()
	c.section()
	program = c.section()
	return program, c
}

type level struct {
	origin uint64
	line   int
}

// levelsAt runs the position program at c, and returns its stack at pc, outermost first.
func (c cursor) levelsAt(pc uint64) []level {
	stack, at, named := []level{{}}, uint64(0), uint64(1)
	for len(c) > 0 {
		var move int
		var pops uint64
		switch op := uint64(c.take(1)[0]); {
		case op < 200:
			at, move = at+op/5+1, int(op%5)-1
		case op < 232:
			at, pops = at+op-199, 1
		case op < 240:
			origin := named
			if op >= 236 {
				origin = c.unsigned()
			}
			stack, named = append(stack, level{origin, int(op % 4)}), max(named, origin+1)
		case op < 246:
			move = int(op) - 246
		case op < 252:
			move = int(op) - 245
		case op == 252:
			at += c.unsigned()
		case op == 253:
			zigzag := c.unsigned()
			move = int(zigzag>>1) ^ -int(zigzag&1)
		case op == 254:
			pops = c.unsigned()
		default:
			stack[len(stack)-1].origin = c.unsigned()
		}
		if at > pc || pops >= uint64(len(stack)) {
			break
		}
		stack = stack[:len(stack)-int(pops)]
		stack[len(stack)-1].line += move
	}
	return stack
}

func (t *tables) position(origins cursor, l level) Position {
	origins.skipNumbers(l.origin)
	origin := cursorAt(t.origins, origins.unsigned())
	home := cursorAt(t.strings, origin.unsigned())
	file := cursorAt(t.strings, home.unsigned())
	owner := cursorAt(t.strings, home.unsigned())
	line := int(origin.unsigned()) + l.line
	return Position{string(owner.section()) + string(origin.section()), string(file.section()), line}
}

// readReferenceTables reads what the reference's linker writes. That gives only the innermost line.
func (f *File) readReferenceTables() bool {
	var lines []byte
	var text uint64
	for _, s := range f.sections {
		switch s.name {
		case ".gopclntab", "__gopclntab":
			lines = s.data
		case ".text", "__text":
			text = s.address
		}
	}
	for _, s := range f.Symbols {
		switch s.Name {
		case "runtime.text":
			text = s.Address
		case "runtime.pclntab":
			if home := f.sectionAt(s.Address); home != nil {
				lines = cursorAt(home.data, s.Address-home.address)
			}
		}
	}
	if lines == nil {
		return false
	}
	table, err := gosym.NewTable(nil, gosym.NewLineTable(lines, text))
	if err != nil {
		return false
	}
	for _, fn := range table.Funcs {
		f.addFunction(fn.Name, fn.Entry, fn.End-fn.Entry, func(address uint64) []Position {
			file, line, _ := table.PCToLine(address)
			return []Position{{fn.Name, file, line}}
		})
	}
	return len(f.Functions) > 0
}
