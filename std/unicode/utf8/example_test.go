package utf8_test

import (
	"fmt"
	"unicode/utf8"
)

func ExampleDecodeRuneInString() {
	for s := "a€"; s != ""; {
		r, size := utf8.DecodeRuneInString(s)
		fmt.Printf("%c takes %d\n", r, size)
		s = s[size:]
	}
	// Output:
	// a takes 1
	// € takes 3
}
