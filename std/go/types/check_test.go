package types_test

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A checked is one file after a check.
type checked struct {
	fset *token.FileSet
	file *ast.File
	pkg  *types.Package
	info *types.Info
	errs []types.Error
}

func check(t testing.TB, version, source string) *checked {
	t.Helper()
	c, err := tryCheck(version, source)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// tryCheck fails only if source does not parse.
func tryCheck(version, source string) (*checked, error) {
	c := &checked{fset: token.NewFileSet(), info: &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Instances:  map[*ast.Ident]types.Instance{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Implicits:  map[ast.Node]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}}
	var err error
	if c.file, err = parser.ParseFile(c.fset, "p.go", source, parser.SkipObjectResolution); err != nil {
		return nil, err
	}
	conf := types.Config{GoVersion: version, Error: func(err error) { c.errs = append(c.errs, err.(types.Error)) }}
	c.pkg, _ = conf.Check("p", c.fset, []*ast.File{c.file}, c.info)
	return c, nil
}

func mustCheck(t testing.TB, declarations string) *checked {
	t.Helper()
	c := check(t, "", "package p; "+declarations)
	if len(c.errs) > 0 {
		t.Fatalf("%s: %v", declarations, c.errs)
	}
	return c
}

func (c *checked) typeOf(name string) types.Type { return c.pkg.Scope().Lookup(name).Type() }

// samples returns the files of testdata by name.
func samples(t testing.TB) map[string]string {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.Base(path)] = string(text)
	}
	return texts
}

// TestSamples wants an error with that text on each line marked "// want: text", and on no other.
func TestSamples(t *testing.T) {
	for name, source := range samples(t) {
		version := regexp.MustCompile(`go1\.\d+`).FindString(name)
		c := check(t, version, source)
		got := map[int]string{}
		for _, err := range c.errs {
			if !strings.HasPrefix(err.Msg, "\t") {
				got[c.fset.Position(err.Pos).Line] += err.Msg
			}
		}
		for i, line := range strings.Split(source, "\n") {
			_, want, marked := strings.Cut(strings.TrimSpace(line), "// want: ")
			if marked != (got[i+1] != "") || !strings.Contains(got[i+1], want) {
				t.Errorf("%s:%d: got %q, want %q", name, i+1, got[i+1], want)
			}
		}
	}
}

// TestMutations swaps words of the samples at random. Whatever still parses must be checked without a crash.
func TestMutations(t *testing.T) {
	word := regexp.MustCompile(`\w+`)
	for name, source := range samples(t) {
		source = regexp.MustCompile(`//.*`).ReplaceAllString(source, "")
		places := word.FindAllStringIndex(source, -1)
		for seed := range int64(300) {
			random := rand.New(rand.NewSource(seed))
			to, from := places[random.Intn(len(places))], places[random.Intn(len(places))]
			mutant := source[:to[0]] + source[from[0]:from[1]] + source[to[1]:]
			func() {
				defer func() {
					if crash := recover(); crash != nil {
						t.Errorf("%s, seed %d: %v", name, seed, crash)
					}
				}()
				tryCheck("", mutant)
			}()
		}
	}
}

func TestRecordedTypes(t *testing.T) {
	for _, test := range []struct{ source, expr, want string }{
		{"var x float32 = 1.1", "1.1", "float32 = 9227469/8388608"},
		{"var n uint; var x int8 = 3<<n + 2", "3", "int8 = 3"},
		{"const k = 7 / 2 * 2.0", "7 / 2 * 2.0", "untyped float = 6"},
		{"const k = ^uint8(1)", "^uint8(1)", "uint8 = 254"},
		{"const k = len([4]int{}) + min(2, 1)", "len([4]int{}) + min(2, 1)", "int = 5"},
		{"type B bool; var a, b int; var x B = a < b && true", "a < b", "p.B"},
		{"var m map[int]string; var v, ok = (m[0])", "m[0]", "(string, bool)"},
		{"var x any = 'a'", "'a'", "rune = 97"},
		{"var x = new(1.5)", "new(1.5)", "*float64"},
		{"var x = [...]int{5: 1, 2}", "[...]int{…}", "[7]int"},
		{`var x = append([]byte{}, "a"...)`, "append", "func([]byte, string...) []byte"},
		{"func f[T any](...T) T { panic(0) }; var x = f(1, 2.5)", "f(1, 2.5)", "float64"},
		{"type L []int; func f[S ~[]E, E any](S) (S, E) { panic(0) }; var a, b = f(L{})", "f(L{})", "(p.L, int)"},
		{"func id[T any](x T) T { return x }; var f func(int) int = id", "id", "func(x int) int"},
		{"type S[T comparable] = map[T]bool; var x = S[int]{}[0]", "S[int]{}[0]", "bool"},
		{"type T struct{}; func (*T) m(int) {}; var x = (*T).m", "(*T).m", "func(*p.T, int)"},
		{`import "unsafe"; const k = unsafe.Sizeof(struct{ a int32; b [0]int64 }{})`, "unsafe.Sizeof(struct{a int32; b [0]int64}{})", "uintptr = 16"},
	} {
		got := ""
		for e, tv := range mustCheck(t, test.source).info.Types {
			if types.ExprString(e) == test.expr {
				if got = tv.Type.String(); tv.Value != nil {
					got += " = " + tv.Value.ExactString()
				}
			}
		}
		if got != test.want {
			t.Errorf("%s: %s is %q, want %q", test.source, test.expr, got, test.want)
		}
	}
}

func TestInitOrder(t *testing.T) {
	for source, want := range map[string]string{
		"var a, b, c = b, c, 1":                                          "[c = 1 b = c a = b]",
		"var a = z; var b = 1; var z int":                                "[b = 1 a = z]",
		"var a = f(); var b = 2; func f() int { return f() + b }":        "[b = 2 a = f()]",
		"type T int; func (T) m() { _ = b }; var a = T.m; var b = 2":     "[b = 2 a = T.m]",
		"var c = b; var a, b = f(); func f() (int, int) { return 1, 2 }": "[a, b = f() c = b]",
	} {
		if got := fmt.Sprint(mustCheck(t, source).info.InitOrder); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestMembers(t *testing.T) {
	c := mustCheck(t, `
		type A struct{ x, y int }; func (*A) set() {}; func (A) Get() {}
		type B struct{ y int }
		type C struct{ A; *B }`)
	for name, want := range map[string]string{
		"x":    "field x int [0 0] false",
		"Get":  "func (p.A).Get() [0 1] false",
		"y":    "<nil> [1 0] false",
		"set":  "<nil> [] true",
		"none": "<nil> [] false",
	} {
		if got := fmt.Sprint(types.LookupFieldOrMethod(c.typeOf("C"), false, c.pkg, name)); got != want {
			t.Errorf("C.%s: got %s, want %s", name, got, want)
		}
	}
	const want = "MethodSet {\n\tmethod (*p.C) Get()\n\tmethod (*p.C) set()\n}"
	if got := types.NewMethodSet(types.NewPointer(c.typeOf("C"))).String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestInstantiate(t *testing.T) {
	c := mustCheck(t, "type List[T comparable] struct{ v T; next *List[T] }; var x List[int]")
	instance, err := types.Instantiate(nil, c.typeOf("List"), []types.Type{types.Typ[types.Int]}, true)
	if err != nil || instance != c.typeOf("x") || instance.Underlying().String() != "struct{v int; next *p.List[int]}" {
		t.Errorf("List[int] = %v, %v", instance, err)
	}
	_, err = types.Instantiate(nil, c.typeOf("List"), []types.Type{types.NewSlice(instance)}, true)
	var bad *types.ArgumentError
	if !errors.As(err, &bad) || bad.Error() != "[]p.List[int] does not satisfy comparable" {
		t.Errorf("a slice as T: got %v", err)
	}
}

func TestEval(t *testing.T) {
	const source = "const k = 1; func f() { _ = k; const k = 2.5; _ = k }"
	c := mustCheck(t, source)
	body := c.file.Decls[1].(*ast.FuncDecl).Body.List
	for pos, want := range map[token.Pos]string{token.NoPos: "2", body[0].Pos(): "2", body[2].Pos(): "5"} {
		if tv, err := types.Eval(c.fset, c.pkg, pos, "k * 2"); err != nil || tv.Value.String() != want {
			t.Errorf("at %d: got %v, %v; want %s", pos, tv.Value, err, want)
		}
	}
}

func TestSizes(t *testing.T) {
	structure := mustCheck(t, "type T struct{ a byte; b int64; c byte }").typeOf("T")
	for want, sizes := range map[int64]types.Sizes{
		24: types.SizesFor("gc", "amd64"),
		16: types.SizesFor("gc", "386"),
		17: &types.StdSizes{WordSize: 8, MaxAlign: 8},
	} {
		if got := sizes.Sizeof(structure); got != want {
			t.Errorf("size %d, want %d", got, want)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	c := check(b, "", samples(b)["valid.txt"])
	for b.Loop() {
		new(types.Config).Check("p", c.fset, []*ast.File{c.file}, nil)
	}
}
