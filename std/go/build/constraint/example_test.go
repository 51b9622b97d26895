package constraint_test

import (
	"fmt"
	"go/build/constraint"
)

func ExampleParse() {
	x, _ := constraint.Parse("//go:build go1.21 && !(windows || plan9)")
	fmt.Println(x.Eval(func(tag string) bool { return tag == "go1.21" || tag == "linux" }))
	fmt.Println(constraint.GoVersion(x))
	// Output:
	// true
	// go1.21
}
