package reformat

import (
	"bytes"
	"fmt"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func runOn(input string, arguments ...string) (output, complaints string, code int) {
	var out, errors strings.Builder
	code = run(arguments, strings.NewReader(input), &out, &errors)
	return out.String(), errors.String(), code
}

// TestAgainstGofmt formats a sample of the project's own files, after disturbing them.
func TestAgainstGofmt(t *testing.T) {
	if _, err := exec.LookPath("gofmt"); err != nil {
		t.Skip("no gofmt on PATH")
	}
	var files []string
	eachFile("../../../std", func(file string, _ error) { files = append(files, file) })
	random, dir := rand.New(rand.NewPCG(8, 5)), t.TempDir()
	for i := 0; i < 120; {
		source, err := os.ReadFile(files[random.IntN(len(files))])
		source = disturb(source, random, i%2 == 0)
		if _, fault := parser.ParseFile(token.NewFileSet(), "", source, 0); err == nil && fault == nil && len(source) < 30_000 {
			os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".go")), source, 0o666)
			i++
		}
	}
	for _, arguments := range [][]string{{dir}, {"-s", "-d", dir}} {
		want, _ := exec.Command("gofmt", arguments...).Output()
		got, complaints, _ := runOn("", arguments...)
		if len(want) == 0 || complaints != "" {
			t.Fatalf("%v: gofmt wrote %d bytes; our errors: %s", arguments, len(want), complaints)
		}
		if got != string(want) {
			at := 0
			for at < min(len(got), len(want)) && got[at] == want[at] {
				at++
			}
			at = bytes.LastIndexByte(want[:max(at-200, 0)], '\n') + 1
			t.Errorf("%v: got\n%.500s\nwant\n%.500s", arguments, got[at:], want[at:])
		}
	}
}

func TestSimplify(t *testing.T) {
	for source, want := range map[string]string{
		"_ = [][]T{[]T{T{}}}":        "_ = [][]T{{{}}}",
		"_ = map[K]*V{K{1}: &V{}}":   "_ = map[K]*V{{1}: {}}",
		"_ = []I{T{}, &I{}}":         "_ = []I{T{}, &I{}}",
		"f(s[1:len(s)], s[:len(t)])": "f(s[1:], s[:len(t)])",
		"for _, _ = range s {}":      "for range s {\n}",
		"var ()\nvar x int":          "var x int",
	} {
		if got, _, _ := runOn(source, "-s", "-"); got != want {
			t.Errorf("%q gives %q, want %q", source, got, want)
		}
	}
}

func TestWriting(t *testing.T) {
	t.Chdir(t.TempDir())
	const untidy, tidy, broken = "package  p", "package p\n", "package  p\nfunc {"
	for name, text := range map[string]string{"a b.go": untidy, "bad.go": broken, "fine.go": tidy, ".hidden.go": untidy, "target": untidy} {
		os.WriteFile(name, []byte(text), 0o666)
	}
	os.Chmod("a b.go", 0o751)
	os.Symlink("target", "link.go")

	output, complaints, code := runOn("", "-l", "-w", ".")
	if output != "a b.go\nlink.go\n" || !strings.HasPrefix(complaints, "bad.go:2:6: ") || code != failed {
		t.Errorf("got %q, %q and the code %d", output, complaints, code)
	}
	for name, want := range map[string]string{"a b.go": tidy, "bad.go": broken, ".hidden.go": untidy, "target": tidy} {
		if got, _ := os.ReadFile(name); string(got) != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
	if info, _ := os.Stat("a b.go"); info.Mode() != 0o751 {
		t.Errorf("the mode has become %v", info.Mode())
	}
	if entries, _ := os.ReadDir("."); len(entries) != 6 {
		t.Errorf("the folder holds %v", entries)
	}
}

func BenchmarkFormat(b *testing.B) {
	for b.Loop() {
		runOn("", "-l", "../../../std/go")
	}
}
