package version_test

import (
	"fmt"
	"go/version"
)

func ExampleCompare() {
	fmt.Println(version.Compare("go1.9", "go1.26rc1"), version.Lang("go1.26.3"))
	// Output: -1 go1.26
}
