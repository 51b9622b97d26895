//go:build unix

package filepath_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRel(t *testing.T) {
	for _, test := range [][3]string{{"a/b", "a/c/d", "../c/d"}, {"/", "/a", "a"}, {"a", "a/", "."}, {"../a", "../b", "../b"}, {"..", "a", ""}, {"/a", "a", ""}} {
		if got, err := filepath.Rel(test[0], test[1]); got != test[2] || (err == nil) != (got != "") {
			t.Errorf("Rel(%q, %q) = %q, %v", test[0], test[1], got, err)
		}
	}
}

func TestTree(t *testing.T) {
	t.Chdir(t.TempDir())
	os.MkdirAll("a/b/c", 0o777)
	os.WriteFile("a/f.go", nil, 0o666)
	os.Symlink("a/b", "link")
	os.Symlink("loop", "loop")

	if got, err := filepath.EvalSymlinks("link/../f.go"); got != "a/f.go" {
		t.Errorf("EvalSymlinks = %q, %v", got, err)
	}
	if _, err := filepath.EvalSymlinks("loop"); err == nil {
		t.Error("a loop of links was resolved")
	}
	if got, _ := filepath.Glob("*/[cf]*"); strings.Join(got, " ") != "a/f.go link/c" {
		t.Errorf("Glob = %q", got)
	}
	var visited []string
	visit := func(path string) error {
		if visited = append(visited, path); path == "a/b" {
			return filepath.SkipDir
		}
		return nil
	}
	filepath.WalkDir(".", func(path string, _ fs.DirEntry, _ error) error { return visit(path) })
	filepath.Walk("a", func(path string, _ fs.FileInfo, _ error) error { return visit(path) })
	if got := strings.Join(visited, " "); got != ". a a/b a/f.go link loop a a/b a/f.go" {
		t.Errorf("visited %s", got)
	}
}
