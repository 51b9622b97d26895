package io_test

import (
	"io"
	"os"
	"strings"
)

func ExampleCopy() {
	letter := io.MultiReader(strings.NewReader("Dear "), io.LimitReader(strings.NewReader("Adaline"), 3))
	io.Copy(os.Stdout, letter)
	// Output:
	// Dear Ada
}
