package utf16_test

import (
	"fmt"
	"unicode/utf16"
)

func ExampleEncode() {
	fmt.Printf("%04X\n", utf16.Encode([]rune("a🎵")))
	// Output:
	// [0061 D83C DFB5]
}
