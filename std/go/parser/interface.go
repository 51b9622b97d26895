// Package parser turns Go source into the syntax trees of go/ast.
//
// It accepts somewhat more than the language does, and leaves the rest to go/types.
// A tree may be up to 100,000 nodes deep; deeper input is an error.
package parser

import (
	"bytes"
	"errors"
	"go/ast"
	"go/token"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A Mode is a set of options for parsing.
type Mode uint

// The members of a Mode.
const (
	PackageClauseOnly    Mode = 1  // stop after the package clause
	ImportsOnly          Mode = 2  // stop after the imports
	ParseComments        Mode = 4  // put comments into the tree
	Trace                Mode = 8  // print the nested constructs to standard output as they begin
	DeclarationErrors    Mode = 16 // report what object resolution finds wrong
	AllErrors            Mode = 32 // go on after ten errors, and report several on a line
	SkipObjectResolution Mode = 64 // leave Ident.Obj, File.Scope and File.Unresolved unset, which is faster

	SpuriousErrors = AllErrors // an older name
)

func sourceText(filename string, src any) ([]byte, error) {
	switch src := src.(type) {
	case nil:
		return os.ReadFile(filename)
	case []byte:
		return src, nil
	case string:
		return []byte(src), nil
	case io.Reader:
		return readerText(src)
	}
	return nil, errors.New("invalid source")
}

// ParseFile parses one file and adds it to fset. The text is src, which is a string,
// a []byte or an io.Reader; if src is nil, the named file is read.
//
// If the text cannot be had, the tree is nil. After syntax errors the tree is partial,
// with Bad nodes in it, and the error is a sorted [go/scanner.ErrorList].
func ParseFile(fset *token.FileSet, filename string, src any, mode Mode) (f *ast.File, err error) {
	if fset == nil {
		panic("parser.ParseFile: no token.FileSet provided (fset == nil)")
	}
	text, err := sourceText(filename, src)
	if err != nil {
		return nil, err
	}
	file := fset.AddFile(filename, -1, len(text))
	err = run(file, text, mode, func(p *parser) { f = p.sourceFile() })
	if f == nil {
		f = &ast.File{Name: new(ast.Ident), Scope: ast.NewScope(nil)}
	}
	f.FileStart, f.FileEnd = file.Pos(0), file.End()
	return f, err
}

// ParseExprFrom is like [ParseFile] for a text that holds one expression or type.
func ParseExprFrom(fset *token.FileSet, filename string, src any, mode Mode) (expr ast.Expr, err error) {
	if fset == nil {
		panic("parser.ParseExprFrom: no token.FileSet provided (fset == nil)")
	}
	text, err := sourceText(filename, src)
	if err != nil {
		return nil, err
	}
	err = run(fset.AddFile(filename, -1, len(text)), text, mode, func(p *parser) {
		expr = p.value()
		if p.atNewline() {
			p.next()
		}
		p.expect(token.EOF)
	})
	return expr, err
}

// ParseExpr parses the expression x, with positions that belong to no file set.
func ParseExpr(x string) (ast.Expr, error) {
	return ParseExprFrom(token.NewFileSet(), "", x, 0)
}

// ParseDir parses the .go files in a directory that filter admits, or all if it is nil, and groups them
// by package name. It leaves out the files that have errors, and returns the first error.
//
// Deprecated: it knows nothing of build constraints. Call [ParseFile] on the files you want.
func ParseDir(fset *token.FileSet, path string, filter func(fs.FileInfo) bool, mode Mode) (pkgs map[string]*ast.Package, first error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	pkgs = map[string]*ast.Package{}
	for _, entry := range entries {
		if entry.IsDir() || !strings.HasSuffix(entry.Name(), ".go") {
			continue
		}
		if filter != nil {
			if info, err := entry.Info(); err != nil {
				return nil, err
			} else if !filter(info) {
				continue
			}
		}
		filename := filepath.Join(path, entry.Name())
		file, err := ParseFile(fset, filename, nil, mode)
		if err == nil {
			addToPackage(pkgs, filename, file)
		} else if first == nil {
			first = err
		}
	}
	return pkgs, first
}

func addToPackage(pkgs map[string]*ast.Package, filename string, file *ast.File) {
	name := file.Name.Name
	if pkgs[name] == nil {
		pkgs[name] = &ast.Package{Name: name, Files: map[string]*ast.File{}}
	}
	pkgs[name].Files[filename] = file
}

// readerText reads all of r, but leaves a bytes.Buffer as it is.
func readerText(r io.Reader) ([]byte, error) {
	buffer, ok := r.(*bytes.Buffer)
	switch {
	case !ok:
		return io.ReadAll(r)
	case buffer == nil:
		return nil, errors.New("invalid source")
	}
	return buffer.Bytes(), nil
}
