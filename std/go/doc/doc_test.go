package doc_test

import (
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func Example() {
	const source = `
// Package shapes measures figures. It knows only the [Square].
package shapes

type Square struct{ side int }

func NewSquare(side int) Square { return Square{side} }
`
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, "shapes.go", source, parser.ParseComments)
	pkg, _ := doc.NewFromFiles(files, []*ast.File{file}, "example.com/shapes")

	fmt.Println(pkg.Synopsis(pkg.Doc))
	fmt.Println(pkg.Types[0].Name, "is made by", pkg.Types[0].Funcs[0].Name)
	// Output:
	// Package shapes measures figures.
	// Square is made by NewSquare
}

func read(t *testing.T, mode doc.Mode, source, test string) (*doc.Package, *token.FileSet) {
	files := token.NewFileSet()
	var trees []*ast.File
	for name, text := range map[string]string{"p.go": "package p\n" + source, "p_test.go": "package p_test\n" + test} {
		tree, err := parser.ParseFile(files, name, text, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		trees = append(trees, tree)
	}
	pkg, err := doc.NewFromFiles(files, trees, "p", mode)
	if err != nil {
		t.Fatal(err)
	}
	return pkg, files
}

func TestPromotedMethods(t *testing.T) {
	const source = `
type left struct{ *Outer }
func (left) Both() {}
func (*left) Write() {}
type Right struct{}
func (Right) Both() {}
func (Right) Read() {}
type Outer struct { left; Right }
`
	for mode, want := range map[doc.Mode]string{0: "*Outer.Write ", doc.AllMethods: "Outer.Read *Outer.Write "} {
		pkg, _ := read(t, mode, source, "")
		got := ""
		for _, method := range pkg.Types[0].Methods {
			got += method.Recv + "." + method.Name + " "
		}
		if got != want {
			t.Errorf("mode %d lists %q, want %q", mode, got, want)
		}
	}
}

func TestValuesAndNotes(t *testing.T) {
	pkg, _ := read(t, 0, "type Day int\nconst ( none Day = iota; Monday )\nvar Z, y = 1, 2\n// BUG(me):  No  Sunday.", "")
	got := fmt.Sprint(pkg.Types[0].Consts[0].Names, pkg.Vars[0].Names, pkg.Bugs)
	if want := "[Monday] [Z _] [No Sunday.\n]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	pkg.Filter(func(name string) bool { return name == "Monday" })
	if len(pkg.Types) != 1 || len(pkg.Vars) != 0 {
		t.Errorf("Filter leaves %d types and %d variables", len(pkg.Types), len(pkg.Vars))
	}
}

func TestProgram(t *testing.T) {
	pkg, files := read(t, 0, "func F() {}", `
import (
	"fmt"
	"os"
)

const key, unused = 1, 2

var other = os.Args

func ExampleF_keyed() {
	fmt.Println(map[int]int{key: 2})
	// Unordered output: map[1:2]
}

func ExampleF_partial() { elsewhere() }
`)
	keyed, partial := pkg.Funcs[0].Examples[0], pkg.Funcs[0].Examples[1]
	if keyed.Suffix != "keyed" || keyed.Output != "map[1:2]\n" || !keyed.Unordered || partial.Play != nil {
		t.Errorf("got %+v and %+v", keyed, partial)
	}
	var got strings.Builder
	format.Node(&got, files, keyed.Play)
	const want = "package main\n\nimport (\n\t\"fmt\"\n)\n\nconst key, unused = 1, 2\n\nfunc main() {\n\tfmt.Println(map[int]int{key: 2})\n}\n"
	if got.String() != want {
		t.Errorf("the program is\n%s", &got)
	}
}
