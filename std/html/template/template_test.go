//go:build tsgo

package template_test

import (
	"errors"
	"html/template"
	"internal/mutation"
	"os"
	"strings"
	"testing"
)

func Example() {
	link := template.Must(template.New("link").Parse(`<a href="/find?q={{.}}">{{.}}</a>`))
	link.Execute(os.Stdout, "a<b")
	// Output: <a href="/find?q=a%3cb">a&lt;b</a>
}

func render(source string, data any) (string, error) {
	var out strings.Builder
	t, err := template.New("t").Parse(source)
	if err == nil {
		err = t.Execute(&out, data)
	}
	return out.String(), err
}

func TestContexts(t *testing.T) {
	for source, want := range map[string]string{
		`<p id={{.}}><!-- {{.}} -->`:                          `<p id=x:&#39;&#32;&lt;>`,
		`<a href="{{.}}" data-src="/{{.}}">`:                  `<a href="#ZgotmplZ" data-src="/x:%27%20%3c">`,
		`<a onclick="f({{.}}, '{{.}}')">`:                     `<a onclick="f(&#34;x:&#39; \u003c&#34;, 'x:\u0027 \u003c')">`,
		"<script>`${ {a: 1}/**/ }{{.}}`</script>":             "<script>`${ {a: 1}  }x:\\u0027 \\u003c`</script>",
		`<style>a{b:{{.}};c:"/{{.}}"}</style>`:                `<style>a{b:ZgotmplZ;c:"/x\3a\27  \3c "}</style>`,
		`<style>a{b:url(/a?{{1}});c:url({{.}})}</style>`:      `<style>a{b:url(/a?1);c:url(#ZgotmplZ)}</style>`,
		`{{define "v"}}{{.}}{{end}}<b {{template "v" .}}>a<1`: `<b ZgotmplZ>a&lt;1`,
	} {
		if got, err := render(source, "x:' <"); got != want {
			t.Errorf("%s: got %s, %v", source, got, err)
		}
	}
}

func TestUndecidableTemplates(t *testing.T) {
	for source, want := range map[string]template.ErrorCode{
		`{{if .}}<a href="{{end}}`: template.ErrBranchEnd,
		`<script>`:                 template.ErrEndContext,
		`<script>"\{{.}}"`:         template.ErrPartialEscape,
		"{{define `r`}}{ {{template `r`}}{{end}}<script>`${ {{template `r`}}": template.ErrOutputContext,
	} {
		out, err := render(source, nil)
		if e := new(template.Error); !errors.As(err, &e) || e.ErrorCode != want || out != "" {
			t.Errorf("%s: got %q, %v", source, out, err)
		}
	}
}

func TestDataNeverBecomesMarkup(t *testing.T) {
	const page = `<title>{{.}}</title><a href='/{{.}}?{{.}}' onclick="f({{.}})" x={{.}}>{{if .}}{{.}}{{end}}<!-- c -->` +
		"<script>/* c */ a = /{{.}}/ + `${'{{.}}'}` // c\n</script><style>a{b:url({{.}})}</style>"
	for source := range mutation.Of([]byte(page), 3000) {
		if out, _ := render(string(source), `"'<zz>`); strings.Contains(out, "<zz") {
			t.Fatalf("%q gave %q", source, out)
		}
	}
}
