package ast_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"strings"
	"testing"
)

func parse(t *testing.T, src string) (*token.FileSet, *ast.File) {
	set := token.NewFileSet()
	file, err := parser.ParseFile(set, "", src, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	return set, file
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFileExports(t *testing.T) {
	_, file := parse(t, "package p; import \"a\"; type T struct{ A, b X; c }; var d, E int; func f()")
	ast.FileExports(file)
	names := ""
	for node := range ast.Preorder(file) {
		if ident, ok := node.(*ast.Ident); ok {
			names += ident.Name + " "
		}
	}
	expect(t, names, "p T A X E int ")
}

func TestSortImports(t *testing.T) {
	set, file := parse(t, "package p\nimport (\n\"c\" // third\n\"b\"\n\"b\"\n\n\"a\"\n)")
	ast.SortImports(set, file)
	order := ""
	for _, spec := range file.Imports {
		order += spec.Path.Value + spec.Comment.Text()
	}
	expect(t, order, "\"b\"\"c\"third\n\"a\"")
}

func TestCommentMap(t *testing.T) {
	set, file := parse(t, "package p\nfunc f() {\n// before\nx = 1 // after\n\n//go:x\n// next\ny++\n}")
	comments := ast.NewCommentMap(set, file, file.Comments)
	got := ""
	for _, stmt := range file.Decls[0].(*ast.FuncDecl).Body.List {
		for _, group := range comments[stmt] {
			got += fmt.Sprintf("%T %s", stmt, group.Text())
		}
	}
	expect(t, got, "*ast.AssignStmt before\n*ast.AssignStmt after\n*ast.IncDecStmt next\n")
}

func TestDirective(t *testing.T) {
	directive, _ := ast.ParseDirective(1, "//go:embed  a \"b c\"")
	args, err := directive.ParseArgs()
	expect(t, fmt.Sprint(directive.Name, args, err), "embed[{a 13} {b c 15}] <nil>")
}

func TestFprint(t *testing.T) {
	var out strings.Builder
	name := ast.NewIdent("x")
	ast.Fprint(&out, nil, []ast.Expr{name, name}, func(field string, _ reflect.Value) bool { return field == "Name" })
	expect(t, out.String(), `     0  []ast.Expr (len = 2) {
     1  .  0: *ast.Ident {
     2  .  .  Name: "x"
     3  .  }
     4  .  1: *(obj @ 1)
     5  }
`)
}
