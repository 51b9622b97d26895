package doc

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/doc"
	"go/doc/comment"
	"go/parser"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const problemsPerFile = 5

// A source is the parsed files of one package.
type source struct {
	input
	fset     *token.FileSet
	files    []*ast.File
	texts    map[*token.File][]byte
	problems []Problem
}

func newSource(in input, fset *token.FileSet) *source {
	return &source{input: in, fset: fset, texts: map[*token.File][]byte{}}
}

// readText reads a file without its byte order mark and carriage returns, so that tokens are as long as their text.
func readText(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	return bytes.ReplaceAll(bytes.TrimPrefix(text, []byte("\uFEFF")), []byte("\r"), nil), err
}

// parse returns as much of a file as makes sense, or nil if not even its package clause does.
func (s *source) parse(path string, mode parser.Mode) *ast.File {
	name := filepath.Base(path)
	text, err := readText(path)
	if err != nil {
		s.problems = append(s.problems, Problem{name, 1, 1, err.Error()})
		return nil
	}
	file, err := parser.ParseFile(s.fset, name, text, mode|parser.AllErrors)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		list.RemoveMultiples()
		for _, fault := range list[:min(len(list), problemsPerFile)] {
			s.problems = append(s.problems, Problem{name, fault.Pos.Line, fault.Pos.Column, fault.Msg})
		}
	}
	if file == nil || !file.Package.IsValid() {
		return nil
	}
	s.texts[s.fset.File(file.Package)] = text
	return file
}

// parseFiles parses the package. Where the files disagree on its name, the commonest wins.
func (s *source) parseFiles(mode parser.Mode) {
	name, counts := "", map[string]int{}
	for _, filename := range s.Files {
		if file := s.parse(filepath.Join(s.Dir, filename), mode); file != nil {
			s.files = append(s.files, file)
			if counts[file.Name.Name]++; counts[file.Name.Name] > counts[name] {
				name = file.Name.Name
			}
		}
	}
	s.files = slices.DeleteFunc(s.files, func(file *ast.File) bool {
		if file.Name.Name != name {
			at := s.position(file.Name.Pos())
			message := fmt.Sprintf("package %s, but other files here are in package %s", file.Name.Name, name)
			s.problems = append(s.problems, Problem{at.Filename, at.Line, at.Column, message})
		}
		return file.Name.Name != name
	})
}

// position ignores //line comments: links must lead to the file as it is.
func (s *source) position(pos token.Pos) token.Position { return s.fset.PositionFor(pos, false) }

// A loaded is a package with its documentation extracted.
type loaded struct {
	*source
	*resolver
	docs       *doc.Package
	unexported bool
}

func load(in input, unexported bool) *loaded {
	l := &loaded{source: newSource(in, token.NewFileSet()), unexported: unexported || in.Path == "builtin"}
	l.parseFiles(parser.ParseComments)
	l.resolver = newResolver(l.source)

	files := slices.Clone(l.files)
	for _, path := range in.Tests {
		// Most test files have no example, and their faults are not the package's.
		if text, _ := os.ReadFile(path); bytes.Contains(text, []byte("func Example")) {
			if file := l.parse(path, parser.ParseComments); file != nil {
				files = append(files, file)
			}
		}
	}
	mode := doc.PreserveAST
	if l.unexported {
		mode |= doc.AllDecls
	}
	// It fails only on a file without a position or of another kind, and parse lets none through.
	l.docs, _ = doc.NewFromFiles(l.fset, files, in.Path, mode)
	if in.Path == "builtin" {
		dissociate(l.docs)
	}
	return l
}

// dissociate takes functions and variables out from under their types: len is no constructor of int.
func dissociate(docs *doc.Package) {
	for _, t := range docs.Types {
		docs.Funcs, docs.Vars = append(docs.Funcs, t.Funcs...), append(docs.Vars, t.Vars...)
		t.Funcs, t.Vars = nil, nil
	}
	slices.SortFunc(docs.Funcs, func(a, b *doc.Func) int { return cmp.Compare(a.Name, b.Name) })
}

// synopsisOf reads no further than the package clauses.
func synopsisOf(in input) string {
	s := newSource(in, token.NewFileSet())
	for _, name := range in.Files {
		file := s.parse(filepath.Join(in.Dir, name), parser.ParseComments|parser.PackageClauseOnly)
		if file == nil {
			continue
		}
		if synopsis := new(doc.Package).Synopsis(file.Doc.Text()); synopsis != "" {
			return unbracket(synopsis)
		}
	}
	return ""
}

// unbracket takes for a link whatever looks like one: the package's names and imports have not been read.
func unbracket(sentence string) string {
	links := comment.Parser{
		LookupSym:     func(_, _ string) bool { return true },
		LookupPackage: func(name string) (string, bool) { return name, token.IsIdentifier(name) },
	}
	oneLine := comment.Printer{TextWidth: -1}
	return strings.TrimSpace(string(oneLine.Text(links.Parse(sentence))))
}
