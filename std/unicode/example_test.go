package unicode_test

import (
	"fmt"
	"unicode"
)

func ExampleIs() {
	fmt.Println(unicode.Is(unicode.Greek, 'λ'), unicode.IsUpper('λ'), string(unicode.ToUpper('λ')))
	// Output:
	// true false Λ
}
