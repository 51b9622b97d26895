package ast_test

import (
	"fmt"
	"go/ast"
	"go/parser"
)

func ExamplePreorder() {
	expression, _ := parser.ParseExpr("area(width, 2*height)")
	for node := range ast.Preorder(expression) {
		if name, ok := node.(*ast.Ident); ok {
			fmt.Println(name)
		}
	}
	// Output:
	// area
	// width
	// height
}
