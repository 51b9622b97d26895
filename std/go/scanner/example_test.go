package scanner_test

import (
	"fmt"
	"go/scanner"
	"go/token"
)

func ExampleScanner() {
	source := []byte("total += 2.5")
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		fmt.Printf("%v %q\n", kind, text)
	}
	// Output:
	// IDENT "total"
	// += ""
	// FLOAT "2.5"
	// ; "\n"
}
