package build

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// contextWith returns a context whose GOPATH holds the files below src.
func contextWith(t *testing.T, files map[string]string) Context {
	t.Setenv("GO111MODULE", "off")
	tree := fstest.MapFS{}
	for name, text := range files {
		tree["src/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	c := Context{GOOS: "android", GOARCH: "arm64", Compiler: "gc", GOPATH: t.TempDir(), CgoEnabled: true}
	if err := os.CopyFS(c.GOPATH, tree); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestImportSortsFiles(t *testing.T) {
	c := contextWith(t, map[string]string{
		"p/a.go":         "// Package p is small. Very.\npackage p // import \"x/p\"\nimport _ \"embed\"\n//go:embed b \"a b\"\nvar s string",
		"p/b_linux.go":   "\uFEFF//go:build unix\r\n\r\npackage p\r\nimport \"io\"",
		"p/c_windows.go": "package p",
		"p/d.go":         "// +build ignore\n\npackage main",
		"p/e.go":         "// +build ignore\npackage p",
		"p/f.go":         "package p\n// #cgo linux LDFLAGS: -lm 'a b'\n// #cgo windows LDFLAGS: -lw\nimport \"C\"",
		"p/g_test.go":    "package p\nimport \"testing\"",
		"p/h_test.go":    "//go:debug x=1\npackage p_test",
		"p/i_arm64.s":    "",
		"p/i_amd64.s":    "",
		"p/_draft.go":    "garbage",
	})
	p, err := c.Import("p", "", ImportComment)
	if err != nil {
		t.Fatal(err)
	}
	for want, got := range map[string]any{
		"[a.go b_linux.go e.go]":           p.GoFiles,
		"[c_windows.go d.go]":              p.IgnoredGoFiles,
		"[[f.go] [g_test.go] [h_test.go]]": [][]string{p.CgoFiles, p.TestGoFiles, p.XTestGoFiles},
		"[[i_arm64.s] [i_amd64.s]]":        [][]string{p.SFiles, p.IgnoredOtherFiles},
		"[[C embed io] [testing]]":         [][]string{p.Imports, p.TestImports},
		"[a b b]":                          p.EmbedPatterns,
		"-lm|a b":                          strings.Join(p.CgoLDFLAGS, "|"),
		"Package p is small.":              p.Doc,
		"x/p":                              p.ImportComment,
		"//go:debug x=1":                   p.XTestDirectives[0].Text,
		"[amd64 arm64 cgo ignore linux unix windows]": p.AllTags,
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestImportFinds(t *testing.T) {
	c := contextWith(t, map[string]string{
		"app/cmd/main.go": "package main", "app/vendor/lib/l.go": "package lib", "lib/l.go": "package lib",
		"two/a.go": "package a", "two/b.go": "package b", "none/a.txt": "",
	})
	from := filepath.Join(c.GOPATH, "src", "app", "cmd")
	for _, test := range []struct {
		path string
		mode ImportMode
		want string
	}{
		{"lib", 0, "app/vendor/lib"},
		{"lib", IgnoreVendor, "lib"},
		{"../../lib", 0, "lib"},
		{"two", FindOnly, "two"},
		{"two", 0, "found packages a (a.go) and b (b.go)"},
		{"none", 0, "no buildable Go source files"},
		{"absent", 0, `cannot find package "absent"`},
	} {
		p, err := c.Import(test.path, from, test.mode)
		if err == nil && p.ImportPath != test.want || err != nil && !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%+v: got %s, %v", test, p.ImportPath, err)
		}
	}
}
