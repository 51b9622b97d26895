package fs_test

import (
	"fmt"
	"io/fs"
	"testing/fstest"
)

func ExampleGlob() {
	site := fstest.MapFS{"en/index.html": {}, "fr/index.html": {}, "fr/logo.png": {}}
	fmt.Println(fs.Glob(site, "*/*.html"))
	// Output: [en/index.html fr/index.html] <nil>
}
