//go:build unix

package filepath_test

import (
	"fmt"
	"path/filepath"
)

func ExampleIsLocal() {
	fmt.Println(filepath.IsLocal("photos/../notes"), filepath.IsLocal("photos/../../notes"))
	// Output: true false
}
