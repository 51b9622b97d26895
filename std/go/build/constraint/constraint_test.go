package constraint

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for line, want := range map[string]string{
		"//go:build a||b&&!(c||d)": "a || (b && !(c || d))",
		"// +build a,!b c":         "(a && !b) || c",
		"//+build !!a":             "ignore",
		"//go:build":               "unexpected end of expression",
		"//go:build (a":            "missing close paren",
		"//go:build a b":           "unexpected token b",
		"//go:build !!a":           "double negation not allowed",
		"//go:build a & b":         "invalid syntax at &",
		"//go:builder a":           "not a build constraint",

		"//go:build " + strings.Repeat("(", 1_000_000): "build expression too large",
	} {
		x, err := Parse(line)
		if err != nil && err.Error() != want || err == nil && x.String() != want {
			t.Errorf("%.40q gives %v, %v; want %s", line, x, err, want)
		}
	}
}

func randomExpr(random *rand.Rand, depth int) Expr {
	if depth == 0 {
		return pushNegations(&TagExpr{string(rune('a' + random.IntN(4)))}, random.IntN(2) == 0)
	}
	x := join(randomExpr(random, random.IntN(depth)), randomExpr(random, depth-1), random.IntN(2) == 0)
	if random.IntN(4) == 0 {
		return &NotExpr{x}
	}
	return x
}

func TestBothSpellingsKeepTheMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x := randomExpr(random, 3)
		spellings := [][]string{{"//go:build " + x.String()}}
		if lines, err := PlusBuildLines(x); err == nil {
			spellings = append(spellings, lines)
		}
		for _, lines := range spellings {
			var parsed Expr
			for _, line := range lines {
				part, err := Parse(line)
				if err != nil {
					t.Fatalf("%q: %v", line, err)
				}
				parsed = join(parsed, part, true)
			}
			for set := range 16 {
				has := func(tag string) bool { return set>>(tag[0]-'a')&1 != 0 }
				if parsed.Eval(has) != x.Eval(has) {
					t.Fatalf("%v and %q disagree on the set %04b", x, lines, set)
				}
			}
		}
	}
}
