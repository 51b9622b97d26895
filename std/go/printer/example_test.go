package printer_test

import (
	"go/parser"
	"go/printer"
	"go/token"
	"os"
)

func ExampleFprint() {
	fset := token.NewFileSet()
	sum, _ := parser.ParseExprFrom(fset, "", "price*count+tax( price,rate )", 0)
	printer.Fprint(os.Stdout, fset, sum)
	// Output: price*count + tax(price, rate)
}
