package ast

import (
	"cmp"
	"go/token"
	"slices"
	"strconv"
)

// SortImports sorts each run of imports that no blank line interrupts, and removes
// duplicates that carry no comment. Positions, comments and the line table follow.
func SortImports(fset *token.FileSet, f *File) {
	for _, decl := range f.Decls {
		group, ok := decl.(*GenDecl)
		if !ok || group.Tok != token.IMPORT {
			break
		}
		if group.Lparen.IsValid() && len(group.Specs) > 0 {
			sorter := importSorter{fset.File(group.Lparen), f, group}
			sorter.sortGroup()
		}
	}
	f.Imports = f.Imports[:0]
	for _, decl := range f.Decls {
		if group, ok := decl.(*GenDecl); ok && group.Tok == token.IMPORT {
			for _, spec := range group.Specs {
				f.Imports = append(f.Imports, spec.(*ImportSpec))
			}
		}
	}
}

type importSorter struct {
	lines *token.File
	file  *File
	group *GenDecl
}

// An importLine is an import with its sort keys and the comments that move with it.
type importLine struct {
	spec                *ImportSpec
	path, name, comment string
	before, after       []*CommentGroup
}

func (s importSorter) line(pos token.Pos) int {
	if s.lines == nil {
		return 0
	}
	return s.lines.PositionFor(pos, false).Line
}

func (s importSorter) sortGroup() {
	var sorted []Spec
	for rest := s.group.Specs; len(rest) > 0; {
		n := 1
		for n < len(rest) && s.line(rest[n].Pos()) <= s.line(rest[n-1].End())+1 {
			n++
		}
		sorted, rest = append(sorted, s.sortRun(rest[:n])...), rest[n:]
	}
	s.group.Specs = sorted

	// Removed imports must not leave blank lines before the parenthesis.
	final := s.line(last(sorted).Pos())
	for line := s.line(s.group.Rparen) - 1; line > final; line-- {
		s.lines.MergeLine(line)
	}
}

func (s importSorter) sortRun(run []Spec) []Spec {
	if len(run) == 1 {
		return run
	}
	type slot struct{ start, end token.Pos }
	slots, imports := make([]slot, len(run)), make([]importLine, len(run))
	for i, spec := range run {
		spec := spec.(*ImportSpec)
		slots[i] = slot{spec.Pos(), spec.End()}
		imports[i] = importLine{spec: spec, comment: spec.Comment.Text()}
		imports[i].path, _ = strconv.Unquote(spec.Path.Value)
		if spec.Name != nil {
			imports[i].name = spec.Name.Name
		}
	}
	comments := s.commentsOnLines(s.line(slots[0].start), s.line(last(slots).end))
	s.attach(comments, imports)
	slices.SortStableFunc(imports, func(a, b importLine) int {
		return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.name, b.name), cmp.Compare(a.comment, b.comment))
	})

	var kept []importLine
	for i, this := range imports {
		repeated := i+1 < len(imports) && this.path == imports[i+1].path && this.name == imports[i+1].name
		if !repeated || this.spec.Comment != nil {
			kept = append(kept, this)
		} else if line := s.line(this.spec.Pos()); line != s.line(s.group.Rparen) {
			s.lines.MergeLine(line)
		}
	}
	result := make([]Spec, len(kept))
	for i, this := range kept {
		this.moveTo(slots[i].start, slots[i].end)
		result[i] = this.spec
	}
	slices.SortStableFunc(comments, compareNodes)
	return result
}

// commentsOnLines returns the part of the file's comment list that lies within the given lines.
func (s importSorter) commentsOnLines(first, final int) []*CommentGroup {
	comments := s.file.Comments
	for len(comments) > 0 && s.line(comments[0].Pos()) < first {
		comments = comments[1:]
	}
	n := 0
	for n < len(comments) && s.line(comments[n].End()) <= final {
		n++
	}
	return comments[:n]
}

// attach gives each comment to the import on its line.
func (s importSorter) attach(comments []*CommentGroup, imports []importLine) {
	i := 0
	for _, group := range comments {
		for i+1 < len(imports) && imports[i+1].spec.Pos() <= group.Pos() {
			i++
		}
		start := imports[i].spec.Pos()
		leads := i == 0 && group.Pos() < start
		if !leads && i+1 < len(imports) && s.line(group.Pos()) == s.line(start)+1 {
			i, leads = i+1, true
		}
		if leads {
			imports[i].before = append(imports[i].before, group)
		} else {
			imports[i].after = append(imports[i].after, group)
		}
	}
}

func (l importLine) moveTo(start, end token.Pos) {
	if l.spec.Name != nil {
		l.spec.Name.NamePos = start
	}
	path := l.spec.Path
	if path.ValueEnd.IsValid() {
		path.ValueEnd += start - path.ValuePos
	}
	path.ValuePos, l.spec.EndPos = start, end
	moveComments(l.before, start-1)
	moveComments(l.after, end)
}

func moveComments(groups []*CommentGroup, pos token.Pos) {
	for _, group := range groups {
		for _, comment := range group.List {
			comment.Slash = pos
		}
	}
}
