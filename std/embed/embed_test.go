package embed_test

import (
	"embed"
	"fmt"
	"io/fs"
	"testing"
	"testing/fstest"
)

//go:embed testdata/site
var site embed.FS

var (
	//go:embed "testdata/site/index.txt"
	index string

	//go:embed testdata/*/i?dex.[s-u]xt
	indexBytes []byte

	//go:embed all:testdata/site
	everything embed.FS

	derived = len(indexBytes)
)

func TestSingleFiles(t *testing.T) {
	if indexBytes[0]++; index != "hello\n" || string(indexBytes) != "iello\n" || derived != 6 {
		t.Errorf("%q, %q, %d", index, indexBytes, derived)
	}
}

func TestFileSystems(t *testing.T) {
	const draft = "testdata/site/_drafts/next.txt"
	if err := fstest.TestFS(everything, draft, "testdata/site/css.txt", "testdata/site/css/main.css"); err != nil {
		t.Error(err)
	}
	if err := fstest.TestFS(embed.FS{}); err != nil {
		t.Error(err)
	}
	if _, err := site.Open(draft); err == nil {
		t.Error("a hidden file was embedded")
	}
}

func ExampleFS() {
	// site is declared under the directive "//go:embed testdata/site".
	texts, _ := fs.Glob(site, "testdata/site/*.txt")
	fmt.Println(texts)
	// Output: [testdata/site/css.txt testdata/site/index.txt]
}
