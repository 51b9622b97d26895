package dwarf

import (
	"io"
	"path"
	"slices"
	"strings"
)

// A LineEntry is a row of a line table. It holds from its address up to the next row's.
type LineEntry struct {
	Address       uint64
	OpIndex       int // within a very long instruction word
	File          *LineFile
	Line          int  // from 1, or 0 if unknown
	Column        int  // likewise
	IsStmt        bool // a good place for a breakpoint
	BasicBlock    bool // one starts here
	PrologueEnd   bool
	EpilogueBegin bool
	ISA           int
	Discriminator int  // tells blocks with the same position apart
	EndSequence   bool // Address is just past a run of code, and nothing else counts
}

// A LineFile is a source file.
type LineFile struct {
	Name   string
	Mtime  uint64 // or 0
	Length int    // or 0
}

// A LineReaderPos is a place in a line table.
type LineReaderPos struct {
	offset uint64
	files  int
	row    LineEntry
}

// A LineReader runs the program that makes up a unit's line table.
type LineReader struct {
	cursor  *cursor
	folders []string
	files   []*LineFile

	instructionSize, operations int
	lineBase, lineRange         int
	operandCounts               []byte // of the standard opcodes, from 1
	isStmt                      bool

	start, at LineReaderPos
}

// LineReader returns a reader of the table of the unit whose root is cu, or nil if it has none.
func (d *Data) LineReader(cu *Entry) (*LineReader, error) {
	offset, ok := cu.Val(AttrStmtList).(int64)
	index := d.unitIndex(cu.Offset)
	if !ok || index < 0 || d.sections["line"] == nil {
		return nil, nil
	}
	c, u := d.open("line", uint64(offset)), *d.units[index]
	r := &LineReader{cursor: c, operations: 1}
	if u.offsetSize, u.version = c.enterUnit(), int(c.Uint(2)); u.version < 2 || u.version > 5 {
		c.fail("unknown line table version %d", u.version)
	} else if u.version == 5 {
		c.Bytes(2) // the sizes of addresses, which each opcode implies
	}
	headerLength := c.Uint(u.offsetSize)
	r.start.offset = c.At + headerLength
	if r.instructionSize = int(c.Byte()); u.version >= 4 {
		r.operations = int(c.Byte())
	}
	r.isStmt, r.lineBase, r.lineRange = c.Byte() != 0, int(int8(c.Byte())), int(c.Byte())
	if r.operandCounts = c.Bytes(c.Uint(1) - 1); r.operations == 0 || r.lineRange == 0 || r.start.offset > uint64(len(c.Data)) {
		c.fail("invalid line table header")
	}
	if u.version == 5 {
		for _, folder := range d.readFileTable(r, &u) {
			r.folders = append(r.folders, folder.Name)
		}
		r.files = d.readFileTable(r, &u)
	} else {
		r.readOldTables(valueOr(cu, AttrCompDir, ""))
	}
	if c.Short {
		return nil, c.err()
	}
	r.start.files, r.start.row = len(r.files), LineEntry{File: r.file(1), Line: 1, IsStmt: r.isStmt}
	r.Reset()
	return r, nil
}

func (r *LineReader) readOldTables(workingFolder string) {
	r.folders, r.files = []string{workingFolder}, []*LineFile{nil}
	for folder := r.cursor.Text(); folder != ""; folder = r.cursor.Text() {
		r.folders = append(r.folders, joinPath(workingFolder, folder))
	}
	for r.readOldFile() {
	}
}

func (r *LineReader) readOldFile() bool {
	c := r.cursor
	name := c.Text()
	if name != "" {
		r.files = append(r.files, &LineFile{r.inFolder(c.Unsigned(), name), c.Unsigned(), int(c.Unsigned())})
	}
	return name != ""
}

func (r *LineReader) inFolder(index uint64, name string) string {
	if index >= uint64(len(r.folders)) {
		r.cursor.fail("directory index too large")
		return name
	}
	return joinPath(r.folders[index], name)
}

// readFileTable reads folders or files in the form of DWARF 5, which starts by describing its columns.
func (d *Data) readFileTable(r *LineReader, u *unit) (files []*LineFile) {
	const nameColumn, folderColumn, timeColumn, sizeColumn = 1, 2, 3, 4
	c := r.cursor
	columns := make([][2]uint64, c.Byte())
	for i := range columns {
		columns[i] = [2]uint64{c.Unsigned(), c.Unsigned()}
	}
	count := c.Unsigned()
	if count > uint64(len(c.Data))-c.At {
		c.fail("too many files")
	}
	for ; count > 0 && !c.Short; count-- {
		file, folder := new(LineFile), int64(-1)
		for _, column := range columns {
			value, _ := d.readValue(c, u, fieldShape{form: column[1]})
			switch number, _ := value.(int64); column[0] {
			case nameColumn:
				file.Name, _ = value.(string)
			case folderColumn:
				folder = number
			case timeColumn:
				file.Mtime = uint64(number)
			case sizeColumn:
				file.Length = int(number)
			}
		}
		if files = append(files, file); folder >= 0 {
			file.Name = r.inFolder(uint64(folder), file.Name)
		}
	}
	return files
}

func isSeparator(c byte) bool { return c == '/' || c == '\\' }

// joinPath follows the habits of the system that the paths are from, which need not be this one.
func joinPath(folder, name string) string {
	hasDrive := func(p string) bool { return len(p) >= 2 && p[1] == ':' || strings.HasPrefix(p, `\\`) }
	switch {
	case folder == "" || name != "" && isSeparator(name[0]) || hasDrive(name):
		return name
	case !hasDrive(folder):
		return path.Join(folder, name)
	case isSeparator(folder[len(folder)-1]):
		return folder + name
	case !strings.Contains(folder, `\`):
		return folder + "/" + name
	}
	return folder + `\` + name
}

func (r *LineReader) file(index uint64) *LineFile {
	if index < uint64(len(r.files)) {
		return r.files[index]
	}
	return nil
}

// Files returns the files that the table has named so far, by their numbers. Before DWARF 5, the first is nil.
func (r *LineReader) Files() []*LineFile { return slices.Clip(r.files) }

// Tell returns the current place.
func (r *LineReader) Tell() LineReaderPos { return LineReaderPos{r.cursor.At, len(r.files), r.at.row} }

// Seek returns to a place that [LineReader.Tell] gave for the same table.
func (r *LineReader) Seek(pos LineReaderPos) {
	r.at, r.files = pos, r.files[:min(pos.files, cap(r.files))]
	r.cursor.At, r.cursor.Short, r.cursor.problem = pos.offset, false, nil
}

// Reset returns to the first row.
func (r *LineReader) Reset() { r.Seek(r.start) }

// Next stores the next row in entry, or returns [io.EOF]. Addresses rise within each sequence.
func (r *LineReader) Next(entry *LineEntry) error {
	for row := &r.at.row; r.cursor.More(); {
		if r.step(row) && !r.cursor.Short {
			if *entry = *row; row.EndSequence {
				*row = r.start.row
			}
			row.BasicBlock, row.PrologueEnd, row.EpilogueBegin, row.Discriminator = false, false, false, 0
			return nil
		}
	}
	if r.cursor.Short {
		return r.cursor.err()
	}
	return io.EOF
}

func (r *LineReader) advance(operations int) {
	row := &r.at.row
	operations += row.OpIndex
	row.Address, row.OpIndex = row.Address+uint64(operations/r.operations*r.instructionSize), operations%r.operations
}

// The standard opcodes.
const (
	opExtended = iota
	opCopy
	opAdvance
	opAdvanceLine
	opFile
	opColumn
	opToggleStatement
	opBasicBlock
	opAdvanceFar
	opAdvanceFixed
	opPrologueEnd
	opEpilogueBegin
	opISA
)

// step runs one opcode, and reports whether it completes a row.
func (r *LineReader) step(row *LineEntry) bool {
	c, firstSpecial := r.cursor, len(r.operandCounts)+1
	opcode := int(c.Byte())
	if special := opcode - firstSpecial; special >= 0 {
		r.advance(special / r.lineRange)
		row.Line += r.lineBase + special%r.lineRange
		return true
	}
	switch opcode {
	case opExtended:
		r.stepExtended(row)
	case opCopy:
	case opAdvance:
		r.advance(int(c.Unsigned()))
	case opAdvanceFar:
		r.advance((255 - firstSpecial) / r.lineRange)
	case opAdvanceFixed:
		row.Address, row.OpIndex = row.Address+c.Uint(2), 0
	case opAdvanceLine:
		row.Line += int(c.Signed())
	case opFile:
		row.File = r.file(c.Unsigned())
	case opColumn:
		row.Column = int(c.Unsigned())
	case opISA:
		row.ISA = int(c.Unsigned())
	case opToggleStatement:
		row.IsStmt = !row.IsStmt
	case opBasicBlock:
		row.BasicBlock = true
	case opPrologueEnd:
		row.PrologueEnd = true
	case opEpilogueBegin:
		row.EpilogueBegin = true
	default:
		for range r.operandCounts[opcode-1] {
			c.Unsigned()
		}
	}
	return opcode == opCopy || row.EndSequence
}

func (r *LineReader) stepExtended(row *LineEntry) {
	const endSequence, setAddress, defineFile, setDiscriminator = 1, 2, 3, 4
	c := r.cursor
	length := c.Unsigned()
	start := c.At
	switch c.Byte() {
	case endSequence:
		row.EndSequence = true
	case setAddress:
		row.Address, row.OpIndex = c.Uint(int(min(length-1, 8))), 0
	case defineFile:
		r.readOldFile()
	case setDiscriminator:
		row.Discriminator = int(c.Unsigned())
	}
	c.At = start
	c.Bytes(length)
}

// SeekPC stores the row that covers pc in entry, and moves to the row after it.
// It fails with [ErrUnknownPC] if there is none. It is quickest for rising addresses.
func (r *LineReader) SeekPC(pc uint64, entry *LineEntry) error {
	for range 2 { // from here, and then from the start
		err := r.Next(entry)
		for err == nil {
			var next LineEntry
			place := r.Tell()
			if err = r.Next(&next); err == nil && !entry.EndSequence && entry.Address <= pc && pc < next.Address {
				r.Seek(place)
				return nil
			}
			*entry = next
		}
		if err != io.EOF {
			return err
		}
		r.Reset()
	}
	return ErrUnknownPC
}
