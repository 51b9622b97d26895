package parse

import (
	"math/rand"
	"testing"
)

func reprint(text string) string {
	trees, err := Parse("t", text, "", "", map[string]any{"f": true})
	if err != nil {
		return err.Error()
	}
	return trees["t"].Copy().Root.String()
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"a \n{{- -3 -}}\t b{{/* c */}}":              "a{{-3}}b",
		"{{$x:=(f .A.B).C|f  `r`}}{{$x = $x.D}}":     "{{$x := (f .A.B).C | f `r`}}{{$x = $x.D}}",
		"{{if 1}}a{{else if 2}}b{{end}}":             "{{if 1}}a{{else}}{{if 2}}b{{end}}{{end}}",
		"{{range $i,$v:=.}}{{break}}{{else}}{{end}}": "{{range $i, $v := .}}{{break}}{{else}}{{end}}",
		"\n{{with $x := 1}}{{end}}{{$x}}":            `template: t:2: undefined variable "$x"`,
		"{{f\n'a":                                    "template: t:2: unterminated character constant in action started at t:1",
		"{{continue}}":                               "template: t:1: {{continue}} outside {{range}}",
		"{{end}}":                                    "template: t:1: unexpected {{end}}",
		"{{1e999}}":                                  `template: t:1: illegal number syntax: "1e999"`,
	} {
		if got := reprint(text); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestPrintingIsStable(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	pieces := []string{"{{", "}}", "}}{{", " ", " ", "f", ".A", "$", "1", "(", ")", "|", `"`, "if ", "range ", "else", "end", " -", ":=", ","}
	for range 30000 {
		text := "{{"
		for range random.Intn(8) {
			text += pieces[random.Intn(len(pieces))]
		}
		if once := reprint(text + "}}"); reprint(once) != once && once[0] == '{' {
			t.Fatalf("%q prints as %q, and that as %q", text, once, reprint(once))
		}
	}
}
