package format

import (
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func TestSource(t *testing.T) {
	for source, want := range map[string]string{
		"package p\nimport (\n\"os\"\n`io`\n\"os\"\n)": "package p\n\nimport (\n\t\"io\"\n\t\"os\"\n)\n",
		"\uFEFFpackage p\r\nvar x=0XaB+1E3+007i\r\n":   "package p\n\nvar x = 0xaB + 1e3 + 7i\n",
		"// +build a,b\n\npackage p":                   "//go:build a && b\n// +build a,b\n\npackage p\n",
		"package p\nvar x int // +build a\nvar y int":  "package p\n\nvar x int // +build a\nvar y int\n",
		"package p\n//Doc:\n//  code\nvar x int":       "package p\n\n// Doc:\n//\n//\tcode\nvar x int\n",
		"{\nL:\n\n}":                                   "{\nL:\n}",
		"var x=1\n":                                    "var x = 1\n",
		"\n\t\tif(a){b ( )}  ":                         "\n\t\tif a {\n\t\t\tb()\n\t\t}  ",
		"x[a+1:b]=f(a+b,c*d)+e*g":                      "x[a+1 : b] = f(a+b, c*d) + e*g",
		"f(a/ *p,b- -c)":                               "f(a / *p, b - -c)",
		" \n":                                          " \n",
	} {
		if got, err := Source([]byte(source)); err != nil || string(got) != want {
			t.Errorf("%q gives %q, %v; want %q", source, got, err, want)
		}
	}
	if got, err := Source([]byte("package p\nfunc {")); got != nil || err == nil || !strings.HasPrefix(err.Error(), "2:6: ") {
		t.Errorf("a syntax error gives %q, %v", got, err)
	}
}

func TestNodeLeavesItsTree(t *testing.T) {
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, "", "package p\nimport (\n\"os\"\n\"io\"\n)", 0)
	var out strings.Builder
	if err := Node(&out, fset, file); err != nil || out.String() != "package p\n\nimport (\n\t\"io\"\n\t\"os\"\n)\n" {
		t.Errorf("got %q, %v", &out, err)
	}
	if first := file.Imports[0].Path.Value; first != `"os"` {
		t.Errorf("the tree's first import has become %s", first)
	}
}
