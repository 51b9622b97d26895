package types

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func TestMethodsThatPrintAlikeAreToldApart(t *testing.T) {
	method := func(path string) *Func {
		pkg := NewPackage(path, path)
		fields := NewStruct([]*Var{NewField(token.NoPos, pkg, "n", Typ[Int], false)}, nil)
		return NewFunc(token.NoPos, pkg, "M", NewSignatureType(nil, nil, nil, NewTuple(NewParam(token.NoPos, pkg, "", fields)), nil, false))
	}
	const want = "\n\t\thave M(struct{n int /* package a */ })\n\t\twant M(struct{n int /* package b */ })"
	if got := (relations{}).haveWant(method("a"), method("b")); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCheckExprOnAGenericFunctionsType(t *testing.T) {
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "p.go", "package p; func f[E any]([]E) {}", 0)
	pkg, _ := new(Config).Check("p", fset, []*ast.File{file}, nil)
	declared := file.Decls[0].(*ast.FuncDecl).Type

	info := &Info{Types: map[ast.Expr]TypeAndValue{}}
	if err := CheckExpr(fset, pkg, declared.End(), declared, info); err != nil || info.TypeOf(declared).String() != "func([]E)" {
		t.Errorf("inside: %v, %v", info.TypeOf(declared), err)
	}
	if err := CheckExpr(fset, pkg, file.Package, declared, nil); err == nil || !strings.Contains(err.Error(), "undefined: E") {
		t.Errorf("outside: %v", err)
	}
}
