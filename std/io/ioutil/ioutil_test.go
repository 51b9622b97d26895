package ioutil_test

import (
	"fmt"
	"io/ioutil"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadDirSorts(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"bb", "ccc", "a"} {
		if err := ioutil.WriteFile(filepath.Join(dir, name), []byte(name), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	files, err := ioutil.ReadDir(dir)
	if err != nil || len(files) != 3 || files[0].Name() != "a" || files[2].Size() != 3 {
		t.Errorf("got %v, %v", files, err)
	}
}

func ExampleReadAll() {
	text, err := ioutil.ReadAll(strings.NewReader("all of it"))
	fmt.Println(string(text), err)
	// Output: all of it <nil>
}
