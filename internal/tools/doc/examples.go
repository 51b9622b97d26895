package doc

import (
	"go/ast"
	"go/doc"
	"go/printer"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

func (d describer) examples(examples []*doc.Example) (described []*Example) {
	if d.level == outline {
		return nil
	}
	for _, example := range examples {
		e := &Example{Suffix: example.Suffix, Comment: d.comment(example.Doc), Output: example.Output, Unordered: example.Unordered}
		if e.Runnable = d.isRunnable(example); e.Runnable {
			e.Source = d.program(example.Play)
		} else {
			e.Source = d.fragment(example)
		}
		if d.level == page {
			e.Code, e.Source = highlight(e.Source, nil), ""
		}
		described = append(described, e)
	}
	return described
}

// isRunnable reports whether an example makes a program that can be built outside its package's folder.
func (d describer) isRunnable(example *doc.Example) bool {
	if example.Play == nil {
		return false
	}
	if file, isWhole := example.Code.(*ast.File); isWhole && !strings.HasSuffix(file.Name.Name, "_test") {
		return false
	}
	for node := range ast.Preorder(example.Play) {
		if spec, ok := node.(*ast.ImportSpec); ok {
			if path, _ := strconv.Unquote(spec.Path.Value); path == "embed" || strings.Contains("/"+path+"/", "/internal/") {
				return false
			}
		}
	}
	return true
}

// program prints a main package without what is left over from cutting it out of its file.
func (d describer) program(file *ast.File) string {
	tidy := *file
	tidy.Decls = slices.DeleteFunc(slices.Clone(file.Decls), func(decl ast.Decl) bool {
		imports, ok := decl.(*ast.GenDecl)
		return ok && imports.Tok == token.IMPORT && len(imports.Specs) == 0
	})
	return strings.ReplaceAll(d.print(&tidy), "\n\n}", "\n}")
}

// fragment prints the statements of an example, up to its output comment.
func (d describer) fragment(example *doc.Example) string {
	body, ok := example.Code.(*ast.BlockStmt)
	if !ok {
		return d.print(example.Code)
	}
	comments := slices.DeleteFunc(slices.Clone(example.Comments), func(group *ast.CommentGroup) bool {
		return group.Pos() < body.Pos() || group.Pos() > body.End()
	})
	if example.Output != "" || example.EmptyOutput {
		comments = comments[:len(comments)-1]
	}
	text := d.print(&printer.CommentedNode{Node: body, Comments: comments})
	return strings.TrimSpace(strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(text, "{"), "}"), "\n\t", "\n"))
}
