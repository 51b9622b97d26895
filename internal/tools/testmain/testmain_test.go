package testmain

import (
	"os"
	"strings"
	"testing"
)

func TestDiscovery(t *testing.T) {
	t.Chdir(t.TempDir())
	for source, want := range map[string]string{
		"func Test(t *T) {}":                         `{"Test", inner.Test}`,
		"func Testimony() {}; func Example() {}":     `_ "p"`,
		"func FuzzÉ(*testing.F) {}":                  `{"FuzzÉ", inner.FuzzÉ}`,
		"func TestMain(m *testing.M) {}":             "Main: inner.TestMain",
		"func TestMain(t *testing.T) {}":             `{"TestMain", inner.TestMain}`,
		"func Example() {\n// OUTPUT: a\n// b\n}":    `inner.Example, "a\nb\n", false}`,
		"func Example() {\n// Unordered output:\n}":  `inner.Example, "", true}`,
		"func BenchmarkX(t *testing.T) {}":           "x_test.go:2:1: wrong signature for BenchmarkX, must be: func BenchmarkX(b *testing.B)",
		"func TestX[P any](t *testing.T) {}":         "TestX has type parameters",
		"func TestMain(*M) {}; func TestMain(*M) {}": "multiple definitions of TestMain",
		"func (": "x_test.go:2:",
	} {
		if err := os.WriteFile("x_test.go", []byte("package p\n"+source), 0o666); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if err := Run([]string{"p", "x_test.go", "--"}, &out); err != nil {
			out.WriteString(err.Error())
		}
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s: got\n%s\nwant %s", source, &out, want)
		}
	}
}
