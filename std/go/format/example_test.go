package format_test

import (
	"fmt"
	"go/format"
)

func ExampleSource() {
	tidy, _ := format.Source([]byte("const(Low=1\nHighest=9)"))
	fmt.Printf("%s\n", tidy)
	// Output:
	// const (
	// 	Low     = 1
	// 	Highest = 9
	// )
}
