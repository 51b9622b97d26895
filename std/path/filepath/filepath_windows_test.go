package filepath_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestText(t *testing.T) {
	rel := func(from, to string) string {
		path, _ := filepath.Rel(from, to)
		return path
	}
	for i, c := range [][2]string{
		{filepath.Clean(`c:/a/../b/`), `c:\b`},
		{filepath.Clean(`c:`), `c:.`},
		{filepath.Clean(`//host/share/../x`), `\\host\share\x`},
		{filepath.Clean(`a/../c:/x`), `.\c:\x`},
		{filepath.Join(`c:`, `a`), `c:a`},
		{filepath.Join(`\`, `\host`, `share`), `\host\share`},
		{filepath.Join(`\`, `??`, `c:`), `\.\??\c:`},
		{filepath.VolumeName(`//?/c:/x`), `\\?\c:`},
		{filepath.Dir(`\\host\share`), `\\host\share`},
		{filepath.Base(`c:\`), `\`},
		{filepath.Ext(`a.b\c`), ``},
		{rel(`C:\Dir\a`, `c:\dir\b`), `..\b`},
		{rel(`c:\a`, `d:\a`), ``},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %s, want %s", i, c[0], c[1])
		}
	}
	if got := filepath.SplitList(`a;"b;c";`); !slices.Equal(got, []string{"a", "b;c", ""}) {
		t.Errorf("the list is %q", got)
	}
	for name, want := range map[string]bool{`a\b`: true, `com0`: true, `a/nul`: false, `COM1`: false, `c:a`: false, `\a`: false, `a\..\..`: false} {
		if filepath.IsLocal(name) != want {
			t.Errorf("IsLocal(%s) is not %v", name, want)
		}
	}
}

func TestFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	os.Mkdir("Dir", 0o777)
	os.WriteFile(`Dir\File.txt`, nil, 0o666)
	if got, err := filepath.Glob(`D*/*.txt`); !slices.Equal(got, []string{`Dir\File.txt`}) {
		t.Errorf("Glob gives %q, %v", got, err)
	}
	if got, err := filepath.EvalSymlinks(`dir/file.TXT`); got != `Dir\File.txt` {
		t.Errorf("EvalSymlinks gives %q, %v", got, err)
	}
}
