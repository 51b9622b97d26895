package doc

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Example is a function of a test file whose name starts with Example.
type Example struct {
	Name        string    // the rest of the function's name
	Suffix      string    // what follows the subject's name and an underscore; only [NewFromFiles] sets it
	Doc         string    // the comment on the function
	Code        ast.Node  // the function's body, or the whole file if that is the example
	Play        *ast.File // the example as a main package, or nil if it cannot stand alone
	Comments    []*ast.CommentGroup
	Output      string // what its last comment says that it prints
	Unordered   bool   // the lines of Output may come in any order
	EmptyOutput bool   // it says that it prints nothing, as opposed to not saying
	Order       int    // its place among the examples of its file
}

// Examples returns the examples in testFiles, sorted by name.
//
// A file with one example, no tests and at least one other declaration is an example as a whole.
// Otherwise the program of an example has the declarations and imports that its function needs,
// if the file itself supplies them all.
func Examples(testFiles ...*ast.File) []*Example {
	var all []*Example
	for _, file := range testFiles {
		all = append(all, examplesOf(file)...)
	}
	slices.SortStableFunc(all, func(a, b *Example) int { return cmp.Compare(a.Name, b.Name) })
	return all
}

func examplesOf(file *ast.File) (examples []*Example) {
	hasTests, others := false, 0
	for _, decl := range file.Decls {
		fn, isFunc := decl.(*ast.FuncDecl)
		switch {
		case !isFunc:
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok != token.IMPORT {
				others++
			}
		case fn.Recv != nil:
		case isNamed(fn, "Test") || isNamed(fn, "Benchmark") || isNamed(fn, "Fuzz"):
			hasTests = true
		case isNamed(fn, "Example") && fn.Body != nil && fn.Type.Params.NumFields()+fn.Type.Results.NumFields() == 0:
			example := &Example{Name: fn.Name.Name[len("Example"):], Doc: fn.Doc.Text(), Code: fn.Body}
			example.Play, example.Comments, example.Order = extractProgram(file, fn), file.Comments, len(examples)
			if found := findOutput(fn.Body, file.Comments); found.comment != nil {
				example.Output, example.Unordered, example.EmptyOutput = found.text, found.unordered, found.text == ""
			}
			examples = append(examples, example)
		default:
			others++
		}
	}
	if len(examples) == 1 && others > 0 && !hasTests {
		examples[0].Code, examples[0].Play = file, wholeProgram(file)
	}
	return examples
}

func startsLower(s string) bool {
	first, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLower(first)
}

// isNamed reports whether the function's name starts with the word, as TestFoo does and Testify does not.
func isNamed(fn *ast.FuncDecl, word string) bool {
	rest, ok := strings.CutPrefix(fn.Name.Name, word)
	return ok && !startsLower(rest)
}

// An outputComment ends an example and states what it prints.
type outputComment struct {
	comment   *ast.CommentGroup // nil if there is none
	text      string
	unordered bool
}

func findOutput(body *ast.BlockStmt, comments []*ast.CommentGroup) outputComment {
	inside := commentsWithin(body, comments)
	if len(inside) == 0 {
		return outputComment{}
	}
	last := inside[len(inside)-1]
	label, text, found := strings.Cut(last.Text(), ":")
	label = strings.ToLower(strings.TrimLeftFunc(label, unicode.IsSpace))
	if !found || label != "output" && label != "unordered output" {
		return outputComment{}
	}
	return outputComment{last, strings.TrimPrefix(strings.TrimLeft(text, " "), "\n"), label != "output"}
}

func commentsWithin(node ast.Node, comments []*ast.CommentGroup) (inside []*ast.CommentGroup) {
	for _, group := range comments {
		if node.Pos() <= group.Pos() && group.End() <= node.End() {
			inside = append(inside, group)
		}
	}
	return inside
}

// attach gives each example to the subject that its name says. The longest subject wins.
func (p *Package) attach(examples []*Example) {
	subjects := map[string]*[]*Example{"": &p.Examples}
	addFuncs := func(prefix string, funcs []*Func) {
		for _, fn := range funcs {
			if token.IsExported(fn.Name) {
				subjects[prefix+fn.Name] = &fn.Examples
			}
		}
	}
	addFuncs("", p.Funcs)
	for _, t := range p.Types {
		if token.IsExported(t.Name) {
			subjects[t.Name] = &t.Examples
			addFuncs("", t.Funcs)
			addFuncs(t.Name+"_", t.Methods)
		}
	}

	for _, example := range examples {
		for end := len(example.Name); end >= 0; end = strings.LastIndexByte(example.Name[:end], '_') {
			list, suffix := subjects[example.Name[:end]], strings.TrimPrefix(example.Name[end:], "_")
			if list != nil && (end == len(example.Name) || startsLower(suffix)) {
				example.Suffix = suffix
				*list = append(*list, example) // sorted by name, and thus by suffix
				break
			}
		}
	}
}
