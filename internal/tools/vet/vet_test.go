package vet

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tsgo/internal/plan"
)

// test/commands/vet.test.ts compares every check with the reference.

func vetSource(t *testing.T, source string, names ...string) string {
	pkg := &plan.Package{Path: "p", Dir: t.TempDir(), GoFiles: []string{"p.go"}, GoVersion: "go1.26"}
	os.WriteFile(filepath.Join(pkg.Dir, "p.go"), []byte("package p\n"+source), 0o666)
	findings, err := newProgram("amd64", []*plan.Package{pkg}, nil).vet([]string{"p"}, names)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, f := range findings {
		lines = append(lines, fmt.Sprintf("%d:%d: [%s] %s", f.Line, f.Column, f.Check, f.Message))
	}
	return strings.Join(lines, "\n")
}

func TestFindingsComeInOrder(t *testing.T) {
	got := vetSource(t, "func f(a bool) {\nreturn\n_ = a || a\n}", "bools", "unreachable")
	if want := "4:1: [unreachable] unreachable code\n4:5: [bools] redundant or: a || a"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestErrorsStopTheChecks(t *testing.T) {
	if got, want := vetSource(t, "var _ = x || x", "bools"), "2:9: [] undefined: x"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// A format that has no fault must use just the operands that fmt does.
func TestDirectivesAgreeWithFmt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"%", "%", "d", "d", "*", ".", "5", "-", "0", "é", "[", "]"}
	for range 20_000 {
		var format string
		for range random.IntN(8) {
			format += pieces[random.IntN(len(pieces))]
		}
		reader := formatReader{format: format}
		if reader.all(); reader.fault != "" || reader.indexed {
			continue
		}
		operands := make([]any, reader.next)
		for i := range operands {
			operands[i] = 1
		}
		if text := fmt.Sprintf(format, operands...); strings.Contains(text, "MISSING") || strings.Contains(text, "EXTRA") {
			t.Fatalf("%q with %d operands prints %q", format, len(operands), text)
		}
	}
}
