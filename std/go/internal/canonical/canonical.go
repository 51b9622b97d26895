// Package canonical formats source text, for go/format and for the fmt command.
package canonical

import (
	"bytes"
	"go/ast"
	"go/internal/style"
	"go/parser"
	"go/printer"
	"go/token"
	"io"
	"slices"
	"strings"
)

// ParseMode makes the trees that [Write] needs.
const ParseMode = parser.ParseComments | parser.SkipObjectResolution

// Write prints node in the standard layout, with indent tabs before each line.
func Write(dst io.Writer, fset *token.FileSet, node any, indent int) error {
	const mode = printer.UseSpaces | printer.TabIndent | style.NormalNumbers
	config := printer.Config{Mode: mode, Tabwidth: 8, Indent: indent}
	return config.Fprint(dst, fset, node)
}

// Options adjust [Source].
type Options struct {
	Name      string          // of the file, for errors
	Fragments bool            // accept a list of declarations or statements too
	AllErrors bool            // do not stop at ten
	Edit      func(*ast.File) // if set, changes the tree before it is printed
}

func (o Options) parse(fset *token.FileSet, src []byte) (*ast.File, error) {
	mode := ParseMode
	if o.AllErrors {
		mode |= parser.AllErrors
	}
	file, err := parser.ParseFile(fset, o.Name, src, mode)
	if err == nil && o.Edit != nil {
		o.Edit(file)
	}
	return file, err
}

// Source returns src in the standard layout, or its syntax errors.
func Source(src []byte, o Options) ([]byte, error) {
	fset := token.NewFileSet()
	file, err := o.parse(fset, src)
	if err != nil && o.Fragments {
		return o.fragment(src, err)
	} else if err != nil {
		return nil, err
	}
	ast.SortImports(fset, file)
	var out bytes.Buffer
	if err := Write(&out, fset, file, 0); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// A frame makes a file of a fragment, without changing its line numbers.
type frame struct {
	symptom       string // the error that suggests this frame
	before, after string
	lastWord      string // of before, as it is printed
	depth         int    // how far the frame indents the fragment
}

var frames = [...]frame{
	{"expected 'package'", "package p;", "", "package p", 0},
	{"expected declaration", "package p; func _() {", "\n\n}", "{", 1},
}

// fragment formats what failed to parse as a file, with the error err.
func (o Options) fragment(src []byte, err error) ([]byte, error) {
	for _, f := range frames {
		if !strings.Contains(err.Error(), f.symptom) {
			break
		}
		fset := token.NewFileSet()
		var file *ast.File
		if file, err = o.parse(fset, slices.Concat([]byte(f.before), src, []byte(f.after))); err == nil {
			return f.unwrap(fset, file, src)
		}
	}
	return nil, err
}

// unwrap prints file, and exchanges the frame for the white space around src.
func (f frame) unwrap(fset *token.FileSet, file *ast.File, src []byte) ([]byte, error) {
	const spacing = " \t\r\n"
	leading := src[:len(src)-len(bytes.TrimLeft(src, spacing))]
	trailing := src[len(bytes.TrimRight(src, spacing)):]
	lineStart := bytes.LastIndexByte(leading, '\n') + 1
	indent := bytes.Count(leading[lineStart:], []byte("\t"))
	if indent == 0 && bytes.Contains(leading[lineStart:], []byte(" ")) {
		indent = 1
	}

	var out bytes.Buffer
	if err := Write(&out, fset, file, indent-f.depth); err != nil {
		return nil, err
	}
	before, code, _ := bytes.Cut(out.Bytes(), []byte(f.lastWord))
	code = bytes.TrimSpace(bytes.TrimSuffix(bytes.TrimSpace(code), []byte(strings.TrimSpace(f.after))))
	if len(code) == 0 || bytes.Contains(before, []byte("//")) { // a build constraint has left the fragment
		return src, nil
	}
	return slices.Concat(leading[:lineStart], bytes.Repeat([]byte("\t"), indent), code, trailing), nil
}
