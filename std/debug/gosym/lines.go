package gosym

import (
	"encoding/binary"
	"internal/objfile"
	"sort"
	"sync"
)

// A LineTable is the content of the section .gopclntab. Use it through a [Table].
type LineTable struct {
	Data []byte
	PC   uint64 // where the code starts
	Line int

	once   sync.Once
	layout layout
}

// NewLineTable wraps a table for code that starts at the address text.
func NewLineTable(data []byte, text uint64) *LineTable { return &LineTable{Data: data, PC: text} }

// PCToLine returns the line of the code at an address, or -1.
//
// Deprecated: use [Table.PCToLine].
func (t *LineTable) PCToLine(pc uint64) int {
	_, line := t.parsed().position(pc)
	return line
}

// LineToPC returns 0, since a line means nothing without its file.
//
// Deprecated: use [Table.LineToPC].
func (t *LineTable) LineToPC(line int, maxpc uint64) uint64 { return 0 }

// A layout is where the parts of a table are.
type layout struct {
	data    []byte
	text    objfile.Strings // the same bytes
	order   binary.ByteOrder
	version int // the minor version of Go that introduced the form, or 0
	quantum uint64
	width   int    // of an entry point
	base    uint64 // what entry points are relative to

	functions, fileCount                               uint64
	index, records, names, units, fileNames, sequences uint64
}

// The 32-bit fields of a function's record, after its entry point.
const nameField, fileField, lineField, unitField = 0, 4, 5, 7

func (t *LineTable) parsed() *layout {
	t.once.Do(func() { t.layout = parseHeader(t.Data, t.PC) })
	return &t.layout
}

func parseHeader(data []byte, textStart uint64) layout {
	l := layout{data: data, order: binary.LittleEndian}
	if len(data) > 0 && data[0] == 0xff {
		l.order = binary.BigEndian
	}
	c := l.at(0)
	l.version = map[uint64]int{0xfffffffb: 2, 0xfffffffa: 16, 0xfffffff0: 18, 0xfffffff1: 20}[c.Uint(4)]
	c.Uint(2)
	l.quantum, l.width = c.Uint(1), int(c.Uint(1))
	word := l.width
	if l.functions = c.Uint(word); l.version == 2 {
		l.index = c.At
		l.units = l.at(l.index + (2*l.functions+1)*uint64(word)).Uint(4)
		l.fileCount = l.at(l.units).Uint(4)
	} else {
		if l.fileCount = c.Uint(word); l.version >= 18 {
			c.Uint(word)
			l.width, l.base = 4, textStart
		}
		l.names, l.units, l.fileNames, l.sequences, l.index = c.Uint(word), c.Uint(word), c.Uint(word), c.Uint(word), c.Uint(word)
		l.records = l.index
	}
	if l.version == 0 || c.Short || word != 4 && word != 8 || l.functions > uint64(len(data)/8) || l.fileCount > uint64(len(data)) {
		return layout{}
	}
	l.text = objfile.Strings(data)
	return l
}

func (l *layout) at(offset uint64) *objfile.Cursor {
	return &objfile.Cursor{Data: l.data, At: offset, Order: l.order}
}

func (l *layout) entry(function uint64) uint64 {
	return l.base + l.at(l.index+2*function*uint64(l.width)).Uint(l.width)
}

func (l *layout) field(function, n uint64) uint64 {
	record := l.records + l.at(l.index+(2*function+1)*uint64(l.width)).Uint(l.width)
	return l.at(record + uint64(l.width) + 4*n).Uint(4)
}

// fileName resolves a number in a function's sequence of files.
func (l *layout) fileName(function uint64, number int) (name string) {
	slot := uint64(number)
	if l.version > 2 {
		slot += l.field(function, unitField)
	}
	if number >= 0 {
		name, _ = l.text.At(l.fileNames + l.at(l.units+4*slot).Uint(4))
	}
	return name
}

func (l *layout) files(yield func(string) bool) {
	for i, offset := uint64(0), l.fileNames; i < l.fileCount; i++ {
		name, ok := l.text.At(offset)
		if offset += uint64(len(name)) + 1; l.version == 2 {
			name, ok = l.fileName(0, int(i+1)), i+1 < l.fileCount
		}
		if !ok || !yield(name) {
			return
		}
	}
}

// A span is a range of addresses with one value.
type span struct {
	start, end uint64
	value      int
}

func (l *layout) spans(function, field uint64) func(func(span) bool) {
	return func(yield func(span) bool) {
		c, s := l.at(l.sequences+l.field(function, field)), span{end: l.entry(function), value: -1}
		for first := true; ; first = false {
			zigzag := c.Unsigned()
			s = span{s.end, s.end + c.Unsigned()*l.quantum, s.value + int(int32(zigzag>>1)^-int32(zigzag&1))}
			if zigzag == 0 && !first || c.Short || !yield(s) {
				return
			}
		}
	}
}

func (l *layout) valueAt(function, field, pc uint64) int {
	for s := range l.spans(function, field) {
		if pc < s.end {
			return s.value
		}
	}
	return -1
}

func (l *layout) position(pc uint64) (file string, line int) {
	function := uint64(sort.Search(int(l.functions), func(i int) bool { return l.entry(uint64(i+1)) > pc }))
	if function == l.functions || pc < l.entry(function) {
		return "", -1
	}
	return l.fileName(function, l.valueAt(function, fileField, pc)), l.valueAt(function, lineField, pc)
}

func (l *layout) address(file string, line int) uint64 {
	for function := range l.functions {
		for inFile := range l.spans(function, fileField) {
			if l.fileName(function, inFile.value) != file {
				continue
			}
			for s := range l.spans(function, lineField) {
				if s.value == line && s.start < inFile.end && inFile.start < s.end {
					return max(s.start, inFile.start)
				}
			}
		}
	}
	return 0
}
