package path_test

import (
	"fmt"
	"path"
)

func ExampleJoin() {
	fmt.Println(path.Join("/docs/", "guide", "../index.html"))
	// Output: /docs/index.html
}
