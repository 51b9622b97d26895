// Package format puts Go source into the standard layout, the one that "tsgo fmt" writes.
package format

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/internal/canonical"
	"go/parser"
	"go/printer"
	"go/token"
	"io"
	"slices"
)

// Node writes node to dst in the standard layout, and leaves the tree as it is. It takes the same
// nodes as [printer.Fprint]. The imports of a whole file are sorted.
func Node(dst io.Writer, fset *token.FileSet, node any) error {
	content := node
	if commented, ok := node.(*printer.CommentedNode); ok {
		content = commented.Node
	}
	if file, ok := content.(*ast.File); !ok || !slices.ContainsFunc(file.Decls, mayNeedSorting) {
		return canonical.Write(dst, fset, node, 0)
	}
	// Sorting changes the tree and its line table, so it is done on a copy, made by way of text.
	var draft bytes.Buffer
	if err := canonical.Write(&draft, fset, node, 0); err != nil {
		return err
	}
	fset = token.NewFileSet()
	file, err := parser.ParseFile(fset, "", draft.Bytes(), canonical.ParseMode)
	if err != nil {
		return fmt.Errorf("format.Node internal error (%s)", err)
	}
	ast.SortImports(fset, file)
	return canonical.Write(dst, fset, file, 0)
}

func mayNeedSorting(decl ast.Decl) bool {
	group, ok := decl.(*ast.GenDecl)
	return ok && group.Tok == token.IMPORT && (group.Lparen.IsValid() || len(group.Specs) > 1)
}

// Source returns src in the standard layout, or its syntax errors. src is a file, or a list of declarations
// or of statements. Such a list keeps the white space around it, the indentation of its first line, and the
// order of its imports.
func Source(src []byte) ([]byte, error) {
	return canonical.Source(src, canonical.Options{Fragments: true})
}
