package types_test

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"testing"
	"unsafe"
)

// golang.org/x/tools converts between *Term and a pointer to such a struct.
func TestTermLayout(t *testing.T) {
	type twin struct {
		tilde bool
		typ   types.Type
	}
	got := (*twin)(unsafe.Pointer(types.NewTerm(true, types.Typ[types.Int])))
	if !got.tilde || got.typ != types.Typ[types.Int] {
		t.Errorf("~int reads as %+v", *got)
	}
}

func TestErrorExtent(t *testing.T) {
	for _, test := range []struct {
		body, underlined string
		code             int64
	}{
		{`var _ int = "a" + "b"`, `"a" + "b"`, 0},
		{`_ := 1`, `_ := 1`, 0},
		{`idle := 1`, ``, 101},
	} {
		source := "package p; func _() { " + test.body + " }"
		c := check(t, "", source)
		if len(c.errs) != 1 {
			t.Fatalf("%s: %v", test.body, c.errs)
		}
		field := func(name string) int64 { return reflect.ValueOf(c.errs[0]).FieldByName(name).Int() }
		offset := func(name string) int { return c.fset.Position(token.Pos(field(name))).Offset }
		if got := source[offset("go116start"):offset("go116end")]; got != test.underlined || field("go116code") != test.code {
			t.Errorf("%s: underlines %q with code %d", test.body, got, field("go116code"))
		}
	}
}

func TestTypesOfUnfinishedCalls(t *testing.T) {
	c := check(t, "", `package p
		func show(string, ...any)
		func size[T any](T) int
		func same[T any](T) T
		func _() { show("%d", half); _ = size(half); _ = same(half) }`)
	got := map[string]types.Type{}
	for e := range c.info.Types {
		if _, isName := e.(*ast.Ident); !isName {
			got[types.ExprString(e)] = c.info.TypeOf(e)
		}
	}
	if got[`"%d"`] != types.Typ[types.String] || got["size(half)"] != types.Typ[types.Int] || got["same(half)"] != nil {
		t.Errorf("recorded %v", got)
	}
}
