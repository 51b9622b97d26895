package types_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
)

func ExampleConfig_Check() {
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "shop.go", `package shop; var prices = map[string]float64{"tea": 2.5}`, 0)
	pkg, err := new(types.Config).Check("shop", fset, []*ast.File{file}, nil)
	fmt.Println(pkg.Scope().Lookup("prices"), err)
	// Output: var shop.prices map[string]float64 <nil>
}
