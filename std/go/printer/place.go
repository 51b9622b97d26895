package printer

import (
	"go/token"
	"sort"
)

// A place is a position in the source, regardless of line directives. Its line is 0 if it is unknown.
type place struct {
	file                 *token.File
	offset, line, column int
}

func (at place) known() bool { return at.line > 0 }

func (at place) filename() string {
	if at.file == nil {
		return ""
	}
	return at.file.Name()
}

// A locator expands positions. It is quick because each is near the one before.
type locator struct {
	fset       *token.FileSet
	current    *token.File
	start, end token.Pos // of current
	lineStarts []int
	recent     int // an index into lineStarts
}

func (l *locator) locate(pos token.Pos) place {
	if !pos.IsValid() || (pos < l.start || pos > l.end) && !l.switchFile(pos) {
		return place{}
	}
	offset, starts := int(pos-l.start), l.lineStarts
	i := l.recent
	if offset < starts[i] || i+1 < len(starts) && offset >= starts[i+1] {
		if i++; i+1 >= len(starts) || offset < starts[i] || offset >= starts[i+1] {
			i = max(sort.SearchInts(starts, offset+1)-1, 0)
		}
		l.recent = i
	}
	return place{l.current, offset, i + 1, offset - starts[i] + 1}
}

func (l *locator) switchFile(pos token.Pos) bool {
	if l.fset == nil {
		return false
	}
	file := l.fset.File(pos)
	if file == nil || file.LineCount() == 0 {
		return false
	}
	l.current, l.start, l.end = file, file.Pos(0), file.End()
	l.lineStarts, l.recent = file.Lines(), 0
	return true
}

func (l *locator) lineOf(pos token.Pos) int { return l.locate(pos).line }

// startsNewLine reports whether line is known to come after previous.
func startsNewLine(previous, line int) bool { return previous > 0 && line > previous }
