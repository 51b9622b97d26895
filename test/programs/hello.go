//go:build ignore

// The builtin println writes to standard error, and fmt to standard output.
package main

import "fmt"

func main() {
	println("hello", 1)     // want output: hello 1
	fmt.Println("hello", 2) // want output: hello 2
}
