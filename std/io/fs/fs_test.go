package fs_test

import (
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestValidPath(t *testing.T) {
	for name, want := range map[string]bool{".": true, "a/...": true, `a\b`: true, "": false, "/a": false, "a/": false, "a/../b": false, "\xff": false} {
		if fs.ValidPath(name) != want {
			t.Errorf("ValidPath(%q) is not %v", name, want)
		}
	}
}

func TestModeString(t *testing.T) {
	for mode, want := range map[fs.FileMode]string{0o640: "-rw-r-----", fs.ModeDir | fs.ModeSticky | 0o711: "dtrwx--x--x"} {
		if got := mode.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSubOfPlainFS(t *testing.T) {
	dir := t.TempDir()
	os.MkdirAll(dir+"/[top]/a", 0o777)
	os.WriteFile(dir+"/[top]/a/f", []byte("text"), 0o666)
	sub, _ := fs.Sub(struct{ fs.FS }{os.DirFS(dir)}, "[top]")

	var names []string
	fs.WalkDir(sub, ".", func(name string, _ fs.DirEntry, err error) error {
		names = append(names, name)
		return err
	})
	matches, _ := fs.Glob(sub, "*/?")
	data, _ := fs.ReadFile(sub, "a/f")
	_, err := fs.Stat(sub, "absent")
	if got := strings.Join(append(names, matches[0], string(data), err.(*fs.PathError).Path), " "); got != ". a a/f a/f text absent" {
		t.Errorf("got %s", got)
	}
}
