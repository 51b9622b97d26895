// Package format puts Go source into the standard layout, the one that "tsgo fmt" writes.
package format

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/internal/style"
	"go/parser"
	"go/printer"
	"go/token"
	"io"
	"slices"
	"strings"
)

const parseMode = parser.ParseComments | parser.SkipObjectResolution

func write(dst io.Writer, fset *token.FileSet, node any, indent int) error {
	config := printer.Config{Mode: printer.UseSpaces | printer.TabIndent | style.NormalNumbers, Tabwidth: 8, Indent: indent}
	return config.Fprint(dst, fset, node)
}

// Node writes node to dst in the standard layout, and leaves the tree as it is. It takes the same
// nodes as [printer.Fprint]. The imports of a whole file are sorted.
func Node(dst io.Writer, fset *token.FileSet, node any) error {
	content := node
	if commented, ok := node.(*printer.CommentedNode); ok {
		content = commented.Node
	}
	if file, ok := content.(*ast.File); !ok || !slices.ContainsFunc(file.Decls, mayNeedSorting) {
		return write(dst, fset, node, 0)
	}
	// Sorting changes the tree and its line table, so it is done on a copy, made by way of text.
	var draft bytes.Buffer
	if err := write(&draft, fset, node, 0); err != nil {
		return err
	}
	fset = token.NewFileSet()
	file, err := parser.ParseFile(fset, "", draft.Bytes(), parseMode)
	if err != nil {
		return fmt.Errorf("format.Node internal error (%s)", err)
	}
	ast.SortImports(fset, file)
	return write(dst, fset, file, 0)
}

func mayNeedSorting(decl ast.Decl) bool {
	group, ok := decl.(*ast.GenDecl)
	return ok && group.Tok == token.IMPORT && (group.Lparen.IsValid() || len(group.Specs) > 1)
}

// Source returns src in the standard layout, or its syntax errors. src is a file, or a list of declarations
// or of statements. Such a list keeps the white space around it, the indentation of its first line, and the
// order of its imports.
func Source(src []byte) ([]byte, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", src, parseMode)
	if err != nil {
		return fragment(src, err)
	}
	ast.SortImports(fset, file)
	var out bytes.Buffer
	if err := write(&out, fset, file, 0); err != nil {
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
func fragment(src []byte, err error) ([]byte, error) {
	for _, f := range frames {
		if !strings.Contains(err.Error(), f.symptom) {
			break
		}
		fset := token.NewFileSet()
		var file *ast.File
		if file, err = parser.ParseFile(fset, "", f.before+string(src)+f.after, parseMode); err == nil {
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
	if err := write(&out, fset, file, indent-f.depth); err != nil {
		return nil, err
	}
	before, code, _ := bytes.Cut(out.Bytes(), []byte(f.lastWord))
	code = bytes.TrimSpace(bytes.TrimSuffix(bytes.TrimSpace(code), []byte(strings.TrimSpace(f.after))))
	if len(code) == 0 || bytes.Contains(before, []byte("//")) { // a build constraint has left the fragment
		return src, nil
	}
	return slices.Concat(leading[:lineStart], bytes.Repeat([]byte("\t"), indent), code, trailing), nil
}
