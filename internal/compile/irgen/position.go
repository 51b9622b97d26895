package irgen

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"tsgo/internal/compile/ir"
)

// positions converts positions. Successive ones are close, so it remembers the last file and line.
type positions struct {
	unit     *ir.Unit
	fset     *token.FileSet
	rename   func(string) string
	indexes  map[string]uint16
	adjusted map[*token.File]bool // the files with line directives

	file      *token.File
	base, end token.Pos
	index     uint16
	lines     []int // offsets; nil if file has line directives
	line      int
}

func (p *positions) init(unit *ir.Unit, fset *token.FileSet, files []*ast.File, rename func(string) string) {
	*p = positions{unit: unit, fset: fset, rename: rename, indexes: map[string]uint16{}, adjusted: map[*token.File]bool{}}
	for _, file := range files {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if strings.HasPrefix(comment.Text[2:], "line ") {
					p.noteLineDirective(comment)
				}
			}
		}
	}
}

// noteLineDirective keeps the file name as it is written. The scanner has resolved it against the source's folder,
// which suits messages, but not the binary.
func (p *positions) noteLineDirective(comment *ast.Comment) {
	file := p.fset.File(comment.Slash)
	p.adjusted[file] = true
	name, governed := strings.TrimSuffix(comment.Text[len("//line "):], "*/"), comment.End()
	if comment.Text[1] == '/' {
		governed++
	}
	for range 2 { // the line, and perhaps a column
		if colon := strings.LastIndexByte(name, ':'); colon >= 0 && strings.Trim(name[colon+1:], "0123456789") == "" {
			name = name[:colon]
		}
	}
	resolved := file.Position(governed).Filename
	if _, known := p.indexes[resolved]; !known && name != "" && name[0] != '/' && resolved != file.Name() {
		p.indexes[resolved] = p.unit.File(name)
	}
}

func (p *positions) of(pos token.Pos) ir.Pos {
	if !pos.IsValid() {
		return ir.Pos{Line: 1}
	}
	if pos < p.base || pos >= p.end {
		p.enter(p.fset.File(pos))
	}
	if p.lines == nil {
		place := p.file.Position(pos)
		return ir.Pos{File: p.fileIndex(place.Filename), Line: int32(place.Line), Column: column(place.Column)}
	}
	offset := int(pos - p.base)
	if !p.onLine(offset, p.line) {
		if p.line++; !p.onLine(offset, p.line) {
			next, _ := slices.BinarySearch(p.lines, offset+1)
			p.line = next - 1
		}
	}
	return ir.Pos{File: p.index, Line: int32(p.line + 1), Column: column(offset - p.lines[p.line] + 1)}
}

func column(n int) uint16 { return uint16(min(n, 1<<16-1)) }

func (p *positions) onLine(offset, line int) bool {
	return line < len(p.lines) && p.lines[line] <= offset && (line+1 == len(p.lines) || offset < p.lines[line+1])
}

func (p *positions) enter(file *token.File) {
	p.file, p.base, p.end = file, token.Pos(file.Base()), token.Pos(file.Base()+file.Size()+1)
	p.index, p.lines, p.line = p.fileIndex(file.Name()), nil, 0
	if !p.adjusted[file] {
		p.lines = file.Lines()
	}
}

func (p *positions) fileIndex(name string) uint16 {
	index, known := p.indexes[name]
	if !known {
		recorded := name
		if name == "" {
			recorded = "??"
		} else if p.rename != nil {
			recorded = p.rename(name)
		}
		index = p.unit.File(recorded)
		p.indexes[name] = index
	}
	return index
}

// rawLine returns the line of pos in its file, whatever line directives say.
func (p *positions) rawLine(pos token.Pos) int { return p.fset.PositionFor(pos, false).Line }
