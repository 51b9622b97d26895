package parser_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"log"
)

func ExampleParseExpr() {
	x, err := parser.ParseExpr("price * (1 + tax)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x.(*ast.BinaryExpr).Op)
	// Output: *
}
