package scanner_test

import (
	"fmt"
	"strings"
	"text/scanner"
)

func ExampleScanner() {
	var s scanner.Scanner
	s.Init(strings.NewReader("x = 1.5 // metres"))
	for class := s.Scan(); class != scanner.EOF; class = s.Scan() {
		fmt.Println(s.Column, scanner.TokenString(class), s.TokenText())
	}
	// Output:
	// 1 Ident x
	// 3 "=" =
	// 5 Float 1.5
}
