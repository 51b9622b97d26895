package token_test

import (
	"fmt"
	"go/token"
)

func ExampleFileSet_Position() {
	const source = "package p\n\nvar answer = 42\n"
	fset := token.NewFileSet()
	file := fset.AddFile("p.go", -1, len(source))
	file.SetLinesForContent([]byte(source))
	fmt.Println(fset.Position(file.Pos(len("package p\n\nvar "))))
	// Output: p.go:3:5
}
