package canonical

import (
	"go/ast"
	"strings"
	"testing"
)

func TestSource(t *testing.T) {
	fragments, rename := Options{Fragments: true}, Options{Edit: func(file *ast.File) { file.Name.Name = "q" }}
	for _, c := range []struct {
		options      Options
		source, want string
	}{
		{Options{}, "package p;import(\"b\"\n\"a\")\nvar x=0XFF", "package p\n\nimport (\n\t\"a\"\n\t\"b\"\n)\n\nvar x = 0xFF\n"},
		{rename, "package p", "package q\n"},
		{fragments, "var x=1", "var x = 1"},
		{fragments, "\n\tif x{y++}\n\n", "\n\tif x {\n\t\ty++\n\t}\n\n"},
		{fragments, "  x:=1", "\tx := 1"},
		{fragments, " \n", " \n"},
	} {
		if got, err := Source([]byte(c.source), c.options); string(got) != c.want || err != nil {
			t.Errorf("%q became %q, %v; want %q", c.source, got, err, c.want)
		}
	}
}

func TestErrorsKeepTheirLines(t *testing.T) {
	for fragments, want := range map[bool]string{false: "x.go:1:1: expected 'package'", true: "x.go:2:6: expected operand"} {
		_, err := Source([]byte("x := 1\ny := )"), Options{Name: "x.go", Fragments: fragments})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
