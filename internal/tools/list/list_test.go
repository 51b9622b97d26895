package list

import (
	"strings"
	"testing"
)

func TestApply(t *testing.T) {
	const input = `{"Context": {"GOOS": "linux"}, "Packages": [
		{"ImportPath": "a", "Imports": ["b", "c"], "Module": {"Text": "m v1.0.0"}},
		{"ImportPath": "b", "Error": {"Pos": "a.go:3:8", "Err": "missing"}}]}`
	for text, want := range map[string]string{
		`{{.ImportPath}} {{join .Imports ","}}`: "a b,c\nb \n",
		`{{with .Module}}{{.}}{{end}}`:          "m v1.0.0\n",
		`{{with .Error}}{{.}}{{"\n"}}{{end}}`:   "a.go:3:8: missing\n",
		`{{context.GOOS}}`:                      "linux\nlinux\n",
	} {
		var out strings.Builder
		if err := apply(text, strings.NewReader(input), &out); err != nil || out.String() != want {
			t.Errorf("%s gave %q, %v; want %q", text, out.String(), err, want)
		}
	}
	if err := apply("{{.Nothing}}", strings.NewReader(input), new(strings.Builder)); err == nil {
		t.Error("an unknown field gave no error")
	}
}
