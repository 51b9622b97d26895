package style_test

import (
	"go/ast"
	"go/internal/style"
	"go/printer"
	"go/token"
	"strings"
	"testing"
)

func TestNormalNumbers(t *testing.T) {
	const public = printer.RawFormat | printer.TabIndent | printer.UseSpaces | printer.SourcePos
	if public&style.NormalNumbers != 0 {
		t.Error("the bit belongs to a public mode")
	}
	for mode, want := range map[printer.Mode]string{0: "0XAP-2", style.NormalNumbers: "0xAp-2"} {
		var out strings.Builder
		config := printer.Config{Mode: mode}
		if err := config.Fprint(&out, token.NewFileSet(), &ast.BasicLit{Kind: token.FLOAT, Value: "0XAP-2"}); err != nil || out.String() != want {
			t.Errorf("mode %#x: got %q, %v; want %q", mode, &out, err, want)
		}
	}
}
