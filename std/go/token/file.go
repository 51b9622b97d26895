package token

import (
	"bytes"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
)

// A Pos is a place in a [FileSet], in one integer: the base of a file plus a byte offset.
// Positions in one file are ordered like their offsets.
type Pos int

// NoPos is the Pos that stands for no place. It is below all others.
const NoPos Pos = 0

// IsValid reports whether p differs from NoPos.
func (p Pos) IsValid() bool { return p != NoPos }

// A Position is a place in the form that people read.
type Position struct {
	Filename string // may be empty
	Offset   int    // in bytes, from 0
	Line     int    // from 1
	Column   int    // in bytes, from 1; 0 if unknown
}

// IsValid reports whether the position has a line.
func (pos *Position) IsValid() bool { return pos.Line > 0 }

// String returns "file:line:column" less the parts that are unknown, or "-" if all are.
func (pos Position) String() string {
	if !pos.IsValid() {
		if pos.Filename == "" {
			return "-"
		}
		return pos.Filename
	}
	numbers := strconv.Itoa(pos.Line)
	if pos.Column != 0 {
		numbers += ":" + strconv.Itoa(pos.Column)
	}
	if pos.Filename == "" {
		return numbers
	}
	return pos.Filename + ":" + numbers
}

// A File is the name, the extent and the line table of one file in a [FileSet].
// It is safe for concurrent use, and lookups take no lock.
type File struct {
	name       string
	base, size int
	writer     sync.Mutex
	layout     atomic.Pointer[layout]
}

// A layout never changes once published. Its successor may share its arrays, but only appends to them.
type layout struct {
	lines      []int // the offset of each line's first byte
	directives []lineDirective
}

// A lineDirective says that the byte at Offset is to be reported as another place.
// The field names are part of the form that FileSet.Write encodes.
type lineDirective struct {
	Offset       int
	Filename     string
	Line, Column int
}

func newFile(name string, base, size int, lines []int, directives []lineDirective) *File {
	f := &File{name: name, base: base, size: size}
	f.layout.Store(&layout{lines, directives})
	return f
}

func (f *File) current() *layout {
	if l := f.layout.Load(); l != nil {
		return l
	}
	return new(layout)
}

// edit publishes a changed copy of the layout.
func (f *File) edit(change func(*layout)) {
	f.writer.Lock()
	defer f.writer.Unlock()
	next := *f.current()
	change(&next)
	f.layout.Store(&next)
}

// Name returns the name under which the file was added.
func (f *File) Name() string { return f.name }

// Base returns the value of the Pos of the file's first byte.
func (f *File) Base() int { return f.base }

// Size returns the file's length in bytes.
func (f *File) Size() int { return f.size }

// End returns the position just past the file's last byte.
func (f *File) End() Pos { return Pos(f.base + f.size) }

// Pos converts an offset to a position. An offset outside the file counts as the nearer end.
func (f *File) Pos(offset int) Pos { return Pos(f.base + min(max(offset, 0), f.size)) }

// Offset converts a position to an offset. A position outside the file counts as the nearer end.
func (f *File) Offset(p Pos) int { return min(max(int(p)-f.base, 0), f.size) }

// LineCount returns how many lines the file is known to have.
func (f *File) LineCount() int { return len(f.current().lines) }

// Lines returns the offset at which each line starts. The slice must not be changed.
func (f *File) Lines() []int { return f.current().lines }

// AddLine records that a line starts at offset, provided that this is
// inside the file and after the last line known.
func (f *File) AddLine(offset int) {
	f.edit(func(l *layout) {
		if n := len(l.lines); offset < f.size && (n == 0 || offset > l.lines[n-1]) {
			l.lines = append(l.lines, offset)
		}
	})
}

// SetLines replaces the line table by lines, which the file keeps. It refuses,
// and returns false, unless the offsets ascend strictly and lie inside the file.
func (f *File) SetLines(lines []int) bool {
	for i, offset := range lines {
		if offset >= f.size || i > 0 && offset <= lines[i-1] {
			return false
		}
	}
	f.edit(func(l *layout) { l.lines = slices.Clip(lines) })
	return true
}

// SetLinesForContent replaces the line table by that of content. Line directives play no part.
func (f *File) SetLinesForContent(content []byte) {
	lines := make([]int, 0, bytes.Count(content, []byte{'\n'})+1)
	for start := 0; start < len(content); {
		lines = append(lines, start)
		length := bytes.IndexByte(content[start:], '\n')
		if length < 0 {
			break
		}
		start += length + 1
	}
	f.edit(func(l *layout) { l.lines = lines })
}

func checkLine(line, limit int) {
	if line >= 1 && line <= limit {
		return
	}
	bound := ">= 1"
	if line >= 1 {
		bound = "< " + strconv.Itoa(limit+1)
	}
	panic("invalid line number " + strconv.Itoa(line) + " (should be " + bound + ")")
}

// MergeLine makes the next line a part of line. It panics if either does not exist.
func (f *File) MergeLine(line int) {
	f.edit(func(l *layout) {
		checkLine(line, len(l.lines)-1)
		l.lines = slices.Concat(l.lines[:line], l.lines[line+1:])
	})
}

// LineStart returns the position at which a line begins, regardless of line directives.
// It panics if the file has no such line.
func (f *File) LineStart(line int) Pos {
	lines := f.current().lines
	checkLine(line, len(lines))
	return Pos(f.base + lines[line-1])
}

// AddLineColumnInfo records a line directive: from offset on, positions count from the given place.
// It has no effect unless offset is inside the file and after the last directive.
func (f *File) AddLineColumnInfo(offset int, filename string, line, column int) {
	f.edit(func(l *layout) {
		if n := len(l.directives); offset < f.size && (n == 0 || offset > l.directives[n-1].Offset) {
			l.directives = append(l.directives, lineDirective{offset, filename, line, column})
		}
	})
}

// AddLineInfo is [File.AddLineColumnInfo] for column 1.
func (f *File) AddLineInfo(offset int, filename string, line int) {
	f.AddLineColumnInfo(offset, filename, line, 1)
}

// Line returns the line of p, as line directives have it.
func (f *File) Line(p Pos) int { return f.PositionFor(p, true).Line }

// Position expands p, as line directives have it.
func (f *File) Position(p Pos) (pos Position) { return f.PositionFor(p, true) }

// PositionFor expands p, obeying line directives only if adjusted is set.
// NoPos gives the zero Position.
func (f *File) PositionFor(p Pos, adjusted bool) (pos Position) {
	if p == NoPos {
		return pos
	}
	l := f.current()
	pos.Filename, pos.Offset = f.name, f.Offset(p)
	if pos.Line = l.lineAt(pos.Offset); pos.Line > 0 {
		pos.Column = pos.Offset - l.lines[pos.Line-1] + 1
	}
	if adjusted && len(l.directives) > 0 {
		l.applyDirective(&pos)
	}
	return pos
}

// lineAt counts the lines that start at or before offset.
func (l *layout) lineAt(offset int) int {
	lines := l.lines
	low, high := 0, len(lines)
	for low < high {
		if middle := (low + high) >> 1; lines[middle] <= offset {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (l *layout) applyDirective(pos *Position) {
	count, _ := slices.BinarySearchFunc(l.directives, pos.Offset+1, func(d lineDirective, offset int) int {
		return d.Offset - offset
	})
	if count == 0 {
		return
	}
	directive := l.directives[count-1]
	pos.Filename = directive.Filename
	home := l.lineAt(directive.Offset)
	if home == 0 {
		return
	}
	if directive.Column == 0 {
		pos.Column = 0
	} else if pos.Line == home {
		pos.Column = directive.Column + pos.Offset - directive.Offset
	}
	pos.Line += directive.Line - home
}
