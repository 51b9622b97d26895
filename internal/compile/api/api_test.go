package api

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"
)

// A library holds export data by path, and notes which was asked for.
type library struct {
	data   map[string][]byte
	loaded []string
}

func (l *library) load(path string) []byte {
	l.loaded = append(l.loaded, path)
	return l.data[path]
}

func (l *library) compile(t *testing.T, path, source string) *types.Package {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path+".go", "package "+path+"; "+source, 0)
	if err != nil {
		t.Fatal(err)
	}
	l.loaded = nil
	pkg, _, err := types.CheckForCompiler(&types.Config{Importer: NewImporter(l.load)}, path, fset, []*ast.File{file})
	if err != nil {
		t.Fatal(err)
	}
	if l.data == nil {
		l.data = map[string][]byte{}
	}
	l.data[path] = Write(pkg)
	return pkg
}

func describe(obj types.Object) string {
	text := obj.String()
	if c, ok := obj.(*types.Const); ok {
		text += " = " + c.Val().Kind().String() + " " + c.Val().ExactString()
	}
	if named, ok := obj.Type().(*types.Named); ok {
		for selection := range types.NewMethodSet(types.NewPointer(named)).Methods() {
			text += "; " + selection.Obj().Id() + " " + selection.Obj().String()
		}
	}
	return text
}

func TestRoundTrip(t *testing.T) {
	var l library
	l.compile(t, "base", "type Sealed interface{ seal() }; type Pair[A, B any] struct{ a A; B B }")
	original := l.compile(t, "p", `
		import ("base"; "unsafe")
		const (Yes, No = true, false; Text, Empty = "é\x00", ""; Big = -1 << 100; Zero = 0; Letter = 'x')
		const (Third = -1.0 / 3; Whole = 2.0; Huge = -1e5000; Turn complex64 = 1.5 - 2i)
		type hidden struct{ *hidden; x [1 << 33]byte "tag"; _ unsafe.Pointer; error }
		type Tree[K interface{ ~int | string; comparable }, V any] struct{ kids map[K]*Tree[K, V] }
		type Adder[A Adder[A]] interface{ Add(A) A; base.Sealed }
		type Twin[T any] = base.Pair[T, T]
		type Key comparable
		type Borrowed base.Pair[rune, byte]
		func (t *Tree[X, _]) Keys(more ...X) (keys []X) { return }
		func (hidden) m(chan<- <-chan int) {}
		func Sum[S ~[]E, E int](S) (e E) { return }
		var V hidden
		var W Twin[func(any) interface{ M() }]`)
	imported, err := NewImporter(l.load).Import("p")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := imported.Scope().Names(), original.Scope().Names(); !slices.Equal(got, want) {
		t.Fatalf("names %v, want %v", got, want)
	}
	for _, name := range original.Scope().Names() {
		got, want := describe(imported.Scope().Lookup(name)), describe(original.Scope().Lookup(name))
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestOnlyDeclarationsCount(t *testing.T) {
	var l library
	const source = "func F() int { return 1 }; type T struct{}"
	l.compile(t, "p", source)
	before := l.data["p"]
	l.compile(t, "p", "\n\nvar private = 2;"+strings.Replace(source, "1", "private", 1))
	if !bytes.Equal(before, l.data["p"]) {
		t.Error("a body, a position or an unexported variable changed the data")
	}
}

func TestLoadsOnlyWhatIsUsed(t *testing.T) {
	var l library
	l.compile(t, "far", "type T int")
	l.compile(t, "near", `import "far"; type S struct{}; func (S) Far() far.T { return 0 }; func (S) Near() {}`)
	for method, want := range map[string][]string{"Near": {"near"}, "Far": {"near", "far"}} {
		l.compile(t, "p", `import "near"; var _ = near.S.`+method)
		if !slices.Equal(l.loaded, want) {
			t.Errorf("using %s loaded %v, want %v", method, l.loaded, want)
		}
	}
	if _, err := NewImporter(l.load).Import("absent"); err == nil {
		t.Error("imported a package that has no data")
	}
}
