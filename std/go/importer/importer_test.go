package importer_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func Example() {
	pkg, err := importer.Default().Import("unicode/utf8")
	if err != nil {
		panic(err)
	}
	fmt.Println(pkg.Scope().Lookup("RuneLen"))
	// Output: func unicode/utf8.RuneLen(r rune) int
}

func TestImportsAreShared(t *testing.T) {
	im := importer.Default()
	bufio, err := im.Import("bufio")
	if err != nil {
		t.Fatal(err)
	}
	io, _ := im.Import("io")
	wrapped := bufio.Scope().Lookup("NewReader").(*types.Func).Signature().Params().At(0).Type()
	if wrapped != io.Scope().Lookup("Reader").Type() {
		t.Error("bufio has an io.Reader of its own")
	}
}

func TestFaults(t *testing.T) {
	dir := t.TempDir()
	os.CopyFS(dir, fstest.MapFS{
		"cycle/a.go":  {Data: []byte("package a\nimport _ \"../cycle\"")},
		"broken/a.go": {Data: []byte("package a\nvar X missing")},
	})
	im := importer.ForCompiler(token.NewFileSet(), "source", nil).(types.ImporterFrom)
	for path, want := range map[string]string{"./cycle": "import cycle", "./broken": "undefined: missing", "./absent": "cannot find package"} {
		if _, err := im.ImportFrom(path, dir, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
}
