package dwarf

import "tsgo/internal/object"

// The line programs have the header of version 4, which is shorter and can go with units of version 5.
const (
	lineVersion = 4
	lineBase    = -3
	lineRange   = 9
	opcodeBase  = 10

	lineAdvancePC   = 2
	lineAdvanceLine = 3
	lineSetFile     = 4
	lineEndSequence = 1 // these two are extended opcodes
	lineSetAddress  = 2
)

// A lineTable writes one sequence of rows for each unit.
type lineTable struct {
	out            buffer
	program, files buffer // of the unit

	object    *object.File
	numberOf  []int32 // by name
	fileCount int32

	address, file, line int32
}

func (w *Writer) openLines(file *object.File, address int32) {
	t := &w.lines
	t.program.data, t.files.data = t.program.data[:0], t.files.data[:0]
	t.object, t.fileCount = file, 0
	t.numberOf = append(t.numberOf[:0], make([]int32, file.NameCount())...)
	t.address, t.file, t.line = address, 1, 1
	t.program.putAll(0, 1+wordSize, lineSetAddress)
	w.address(&t.program, address)
}

func (t *lineTable) fileNumber(name object.Name) int32 {
	if t.numberOf[name] == 0 {
		t.fileCount++
		t.numberOf[name] = t.fileCount
		if text := t.object.Text(name); text != "" {
			t.files.text(text)
		} else {
			t.files.text("?") // an empty name would end the list
		}
		t.files.putAll(0, 0, 0) // no folder, time or size
	}
	return t.numberOf[name]
}

// row gives the position of the code from an address on.
func (t *lineTable) row(address int32, name object.Name, line int32, startsFunction bool) {
	file, p := t.fileNumber(name), &t.program
	if file != t.file {
		p.put(lineSetFile)
		p.number(file)
	} else if line == t.line && !startsFunction {
		return
	}
	step, move := address-t.address, line-t.line
	if move < lineBase || move >= lineBase+lineRange {
		p.put(lineAdvanceLine)
		p.signed(move)
		move = 0
	}
	if step > (255-opcodeBase-(move-lineBase))/lineRange {
		p.put(lineAdvancePC)
		p.number(step)
		step = 0
	}
	p.put(byte(opcodeBase + move - lineBase + step*lineRange))
	t.address, t.file, t.line = address, file, line
}

// finish writes out the unit's table.
func (t *lineTable) finish(end int32) {
	out := &t.out
	whole := out.open()
	out.putAll(lineVersion, 0)
	header := out.open()
	out.putAll(1, 1, 1) // steps count bytes, one operation each, and rows are statements
	out.putAll(lineBase&0xff, lineRange, opcodeBase)
	out.putAll(0, 1, 1, 1, 1, 0, 0, 0, 1) // how many operands the standard opcodes have
	out.put(0)                            // no folders
	out.putAll(t.files.data...)
	out.put(0)
	out.close(header)
	out.putAll(t.program.data...)
	out.put(lineAdvancePC)
	out.number(end - t.address)
	out.putAll(0, 1, lineEndSequence)
	out.close(whole)
}
