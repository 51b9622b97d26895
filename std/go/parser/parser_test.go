package parser

import (
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"strings"
	"testing"
)

func parse(body string, mode Mode) (*ast.File, scanner.ErrorList) {
	file, err := ParseFile(token.NewFileSet(), "", "package p\n"+body, mode)
	list, _ := err.(scanner.ErrorList)
	return file, list
}

// shape writes a tree as nested node names, with identifiers and literals as themselves.
func shape(root ast.Node) string {
	text := ""
	ast.Inspect(root, func(node ast.Node) bool {
		switch n := node.(type) {
		case nil:
			text = strings.TrimSuffix(text, " ") + ") "
		case *ast.Ident:
			text += n.Name + " "
			return false
		default:
			text += strings.TrimSuffix(strings.TrimPrefix(fmt.Sprintf("%T", n), "*ast."), "Expr") + "("
		}
		return true
	})
	return strings.TrimSpace(text)
}

func TestAmbiguities(t *testing.T) {
	for _, test := range [][2]string{
		{"type T[P *C] E", "TypeSpec(T ArrayType(Binary(P C) E))"},
		{"type T[P *C,] E", "TypeSpec(T FieldList(Field(P Star(C))) E)"},
		{"type T[P *C | ~D] E", "TypeSpec(T FieldList(Field(P Binary(Star(C) Unary(D)))) E)"},
		{"type T[P []C] E", "TypeSpec(T FieldList(Field(P ArrayType(C))) E)"},
		{"type T func(a, b [n]E)", "TypeSpec(T FuncType(FieldList(Field(a b ArrayType(n E)))))"},
		{"type T func(a, b[n])", "TypeSpec(T FuncType(FieldList(Field(a) Field(Index(b n)))))"},
		{"var v = a + b*c - d", "ValueSpec(v Binary(Binary(a Binary(b c)) d))"},
		{"var v = <-chan E(c)", "ValueSpec(v Unary(Call(ChanType(E) c)))"},
		{"var v = (<-chan E)(c)", "ValueSpec(v Call(Paren(ChanType(E)) c))"},
	} {
		file, errors := parse(test[0], 0)
		if got := shape(file.Decls[0].(*ast.GenDecl).Specs[0]); got != test[1] || errors != nil {
			t.Errorf("%s: got %s and %v, want %s", test[0], got, errors, test[1])
		}
	}
}

// Each fault is reported once, and does not hide the next.
func TestErrors(t *testing.T) {
	for _, test := range [][2]string{
		{"func f() {\nif x\n{}\n}", "3:5 unexpected newline, expected { after if clause"},
		{"func f() { switch {\ncase a: g(1\ncase b: h(2\n} }", "3:12 missing ',' before newline in argument list|4:12 missing ',' before newline in argument list"},
		{"a()\nfunc f() {}\nb := 1", "2:1 expected declaration, found a|4:1 expected declaration, found b"},
		{"func f(a int, b)", "2:16 missing parameter type"},
		{"func f(a, b ...int)", "2:13 can only use ... with final parameter"},
		{"func f() { go g }", "2:16 expression in go must be function call"},
		{"var ( a = 1 }", "2:13 expected ')', found '}'"},
		{"var v = " + strings.Repeat("1+", maxDepth) + "1", "2:200007 exceeded max nesting depth"},
		{"func f() { x := 1; x := 2; goto L }", "2:20 no new variables on left side of :=|2:33 label L undefined"},
	} {
		_, errors := parse(test[0], AllErrors|DeclarationErrors)
		var got []string
		for _, e := range errors {
			got = append(got, e.Pos.String()+" "+e.Msg)
		}
		if strings.Join(got, "|") != test[1] {
			t.Errorf("%.50q: got %q, want %q", test[0], got, test[1])
		}
	}
}

func TestEveryPrefixEnds(t *testing.T) {
	const body = "import (a \"b\")\ntype T[P ~int|E] struct{ *a.B; c [2]func(d ...E) `t` }\n" +
		"func (t T[P]) m() { L: for k := range m[1:2] { select { case x <- T{a: {1}}: default: goto L } } }"
	for end := range len(body) + 1 {
		if file, errors := parse(body[:end], AllErrors); file.Name.Name != "p" || end == len(body) && errors != nil {
			t.Errorf("%q: %v", body[:end], errors)
		}
	}
}

func TestCommentsAndObjects(t *testing.T) {
	file, _ := parse("// apart\n\nvar (\n// above\na = b // beside\n)\nvar b = c", ParseComments)
	spec := file.Decls[0].(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
	got := fmt.Sprint(len(file.Comments), spec.Doc.Text(), spec.Comment.Text(), spec.Values[0].(*ast.Ident).Obj.Kind, file.Unresolved)
	if want := "3above\nbeside\nvar [c]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMinimumVersion(t *testing.T) {
	for expression, want := range map[string]string{
		"linux && go1.22": "go1.22", "linux || go1.22": "", "!go1.22": "",
		"(a && go1.20) || go1.21": "go1.20", "!(!go1.9 || b)": "go1.9", "go1.22 &&": "",
	} {
		if got, _ := minimumVersion("//go:build " + expression); got != want {
			t.Errorf("%s needs %q, want %q", expression, got, want)
		}
	}
}
