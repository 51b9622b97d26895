package dwarf

import (
	"fmt"
	"testing"

	"tsgo/internal/object"
)

func outline(s *scope) string {
	text := ""
	for _, v := range s.variables {
		text += v.Name
	}
	for _, inner := range s.inner {
		text += fmt.Sprintf("(%d-%d %s)", inner.first, inner.last, outline(inner))
	}
	return text
}

func TestScopesNestAndNeverOverlap(t *testing.T) {
	fn := &Function{Variables: []object.Variable{
		{Name: "p", Line: 1, Parameter: true},
		{Name: "e", Line: 6, LastLine: 8}, // declared in "} else if", on the last line of t
		{Name: "a", Line: 2, LastLine: 20},
		{Name: "t", Line: 4, LastLine: 6},
		{Name: "i", Line: 10, LastLine: 12},
		{Name: "i", Line: 10, LastLine: 12},
		{Name: "r", Line: 1},
	}}
	if got, want := outline(nestScopes(fn)), "pr(2-20 a(4-5 t)(6-8 e)(10-12 i))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
