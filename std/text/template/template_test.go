package template

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

type shop struct {
	Name   string
	Prices map[string]uint8
	Items  []any
	Next   *shop
	Double func(int64) int64
}

func (s *shop) Greet(word string, times int) string { return strings.Repeat(word, times) + s.Name }

func (s shop) Fail() (int, error) { return 0, io.ErrClosedPipe }

func render(text string) (string, error) {
	data := &shop{"Ada's", map[string]uint8{"b": 2, "a": 1}, []any{0, "x", nil}, nil, func(n int64) int64 { return 2 * n }}
	var out strings.Builder
	t, err := New("t").Funcs(FuncMap{"values": slices.Values[[]any]}).Parse(text)
	if err == nil {
		err = t.Execute(&out, data)
	}
	return out.String(), err
}

func TestExecute(t *testing.T) {
	for text, want := range map[string]string{
		`{{2 | .Greet "hi "}} {{.Prices.b}} {{.Prices.c}} {{.Next}}`:                         "hi hi Ada's 2 <no value> <nil>",
		`{{range $k, $v := .Prices}}{{$k}}{{$v}}{{end}}{{range 0}}{{else}}!{{end}}`:          "a1b2!",
		`{{range values .Items}}{{if not .}}{{continue}}{{end}}{{.}}{{break}}{{end}}`:        "x",
		`{{$n := 0}}{{range 3}}{{$n = .}}{{end}}{{call .Double $n}}`:                         "4",
		`{{or 0 .Name .Fail}} {{and 1 ""}}{{lt -1 .Prices.a}} {{eq 3 1 3}} {{ne .Next nil}}`: "Ada's true true false",
		`{{index .Items 1}} {{slice .Name 1 3}} {{len .Prices}} {{printf "%T" 1e3}}`:         "x da 2 float64",
		`{{html .Name}} {{js .Name}} {{urlquery .Name}}`:                                     `Ada&#39;s Ada\'s Ada%27s`,
		`{{block "b" .Name}}{{with $}}[{{.}}]{{end}}{{end}}{{template "b"}}`:                 "[Ada's]",
	} {
		if got, err := render(text); got != want || err != nil {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		`{{.Next.Name}}`:   `1:7: executing "t" at <.Next.Name>: nil pointer evaluating *template.shop.Name`,
		`{{.Greet 1 2}}`:   `1:9: executing "t" at <1>: expected string; found 1`,
		`{{lt 1 "a"}}`:     `1:2: executing "t" at <lt 1 "a">: error calling lt: incompatible types for comparison: int and string`,
		`{{template "t"}}`: `1:11: executing "t" at <{{template "t"}}>: exceeded maximum template depth (100000)`,
	} {
		if _, err := render(text); err == nil || err.Error() != "template: t:"+want {
			t.Errorf("%s: %v", text, err)
		}
	}
	if _, err := render("{{.Fail}}"); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("the cause is lost: %v", err)
	}
}

func TestCloneIsIndependent(t *testing.T) {
	base := Must(New("page").Parse(`<{{block "body" .}}plain{{end}}>`))
	special := Must(Must(base.Clone()).Parse(`{{define "body"}}special{{end}}`))
	var out strings.Builder
	base.Execute(&out, nil)
	if special.Execute(&out, nil); out.String() != "<plain><special>" {
		t.Errorf("got %s", out.String())
	}
}
