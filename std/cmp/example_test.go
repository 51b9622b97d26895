package cmp_test

import (
	"cmp"
	"fmt"
)

func ExampleOr() {
	fmt.Println(cmp.Or("", "fallback"), cmp.Or(cmp.Compare(1, 1), cmp.Compare("a", "b")))
	// Output: fallback -1
}
