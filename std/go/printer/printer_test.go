package printer

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func print(t *testing.T, config Config, fset *token.FileSet, node any) string {
	t.Helper()
	var out strings.Builder
	if err := config.Fprint(&out, fset, node); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func parse(t *testing.T, source string) (*token.FileSet, *ast.File) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", "package p\n\n"+source, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	return fset, file
}

func TestModes(t *testing.T) {
	fset, file := parse(t, "type T struct {\na int // first\nlongerName string\n}")
	for config, want := range map[Config]string{
		{Tabwidth: 8}:                              "type T struct {\n\ta\t\tint\t// first\n\tlongerName\tstring\n}",
		{Mode: RawFormat}:                          "type T struct {\n\ta\tint\t// first\n\tlongerName\tstring\n}",
		{Mode: UseSpaces, Tabwidth: 2}:             "type T struct {\n  a          int // first\n  longerName string\n}",
		{Mode: UseSpaces | TabIndent, Tabwidth: 8}: "type T struct {\n\ta          int // first\n\tlongerName string\n}",
		{Mode: RawFormat, Indent: 1}:               "\ttype T struct {\n\t\ta\tint\t// first\n\t\tlongerName\tstring\n\t}",
		{Mode: RawFormat | SourcePos}:              "//line p.go:3\ntype T struct {\n\ta\tint\t// first\n\tlongerName\tstring\n}",
	} {
		if got := print(t, config, fset, file.Decls[0]); got != want {
			t.Errorf("%+v gives %q, want %q", config, got, want)
		}
	}
}

func TestTreesWithoutPositions(t *testing.T) {
	a, b := ast.NewIdent("a"), ast.NewIdent("b")
	sum := &ast.BinaryExpr{X: a, Op: token.ADD, Y: b}
	negative := &ast.UnaryExpr{Op: token.SUB, X: a}
	for want, node := range map[string]ast.Node{
		"(a + b) * a":    &ast.BinaryExpr{X: sum, Op: token.MUL, Y: a},
		"a - (a + b)":    &ast.BinaryExpr{X: a, Op: token.SUB, Y: sum},
		"- -a":           &ast.UnaryExpr{Op: token.SUB, X: negative},
		"(-a).b":         &ast.SelectorExpr{X: negative, Sel: b},
		"(*a)(b)":        &ast.CallExpr{Fun: &ast.StarExpr{X: a}, Args: []ast.Expr{b}},
		"(func())(b)":    &ast.CallExpr{Fun: &ast.FuncType{}, Args: []ast.Expr{b}},
		"if a {\n\tb\n}": &ast.IfStmt{Cond: a, Body: &ast.BlockStmt{List: []ast.Stmt{&ast.ExprStmt{X: b}}}},
	} {
		if got := print(t, Config{Tabwidth: 8}, token.NewFileSet(), node); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFilteredMembers(t *testing.T) {
	fset, file := parse(t, "type T struct {\nA int\nb int\n}\n\nvar V = T{A: 1, b: 2}")
	ast.FileExports(file)
	const want = "type T struct {\n\tA int\n\t// contains filtered or unexported fields\n}\n\n" +
		"var V = T{A: 1, /* contains filtered or unexported fields */}"
	if got := print(t, Config{Mode: UseSpaces | TabIndent, Tabwidth: 8}, fset, file.Decls); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCommentedNodeTakesOnlyItsOwn(t *testing.T) {
	fset, file := parse(t, "// Other.\nvar a int\n\n// Doc.\nfunc f() {\n// inside\n}\n\n// After.\n")
	got := print(t, Config{Tabwidth: 8}, fset, &CommentedNode{file.Decls[1], file.Comments})
	if want := "// Doc.\nfunc f() {\n\t// inside\n}"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUnsupportedNode(t *testing.T) {
	var out strings.Builder
	if err := Fprint(&out, token.NewFileSet(), &ast.Field{}); err == nil || out.Len() > 0 {
		t.Errorf("wrote %q, with error %v", &out, err)
	}
}
