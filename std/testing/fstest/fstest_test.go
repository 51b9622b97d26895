package fstest_test

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
	"testing"
	"testing/fstest"
)

var sample = fstest.MapFS{
	"a/b/c.txt": {Data: []byte("content")},
	"a/up":      {Data: []byte("../a/b"), Mode: fs.ModeSymlink},
	"empty":     {Mode: fs.ModeDir},
}

type lenient struct{ fs.FS }

func (l lenient) Open(name string) (fs.File, error) { return l.FS.Open(path.Clean(name)) }

func TestVerdicts(t *testing.T) {
	for want, err := range map[string]error{
		"<nil>":                     fstest.TestFS(sample, "a/b/c.txt", "empty"),
		"d: expected but not found": fstest.TestFS(sample, "d"),
		"want an empty file system": fstest.TestFS(sample),
		`Open("a/") succeeded`:      fstest.TestFS(lenient{sample}, "a"),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLinks(t *testing.T) {
	if text, err := sample.ReadFile("a/up/c.txt"); string(text) != "content" {
		t.Errorf("through a link: %q, %v", text, err)
	}
	for _, target := range []string{"link", "..", "/"} {
		if _, err := (fstest.MapFS{"link": {Data: []byte(target), Mode: fs.ModeSymlink}}).Open("link"); err == nil {
			t.Errorf("a link to %s was opened", target)
		}
	}
}

func ExampleMapFS() {
	site := fstest.MapFS{"docs/index.html": {Data: []byte("<p>")}, "docs/logo.png": {}}
	fmt.Println(fs.Glob(site, "*/*.html"))
	// Output: [docs/index.html] <nil>
}
