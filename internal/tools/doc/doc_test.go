package doc

import (
	"fmt"
	"io"
	"math/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const sample = `// Package p has a [Box].
package p

import (
	yaml "example.com/go-yaml"
	. "example.com/dotted"
)

// Sizes.
const (
	small Size = iota
	Large
)

var Table, other = map[string]int{"a": 1}, func() { println(); println() }

type Size int

func (Size) Len() int { return 0 }

type Sized interface{ Len() int }

type hidden struct{}

func (*hidden) Fill(from Sized, at yaml.Node) error { return nil }

// A Box holds things.
//
// Deprecated: Use a bag.
type Box[Size any] struct {
	hidden
	Item Size // see [Large]
	*yaml.Node
}

type Crate struct{ Size }

func New[T any](yaml yaml.Node, Large Dotted) (hidden, *Box[T]) { return hidden{}, nil }

func ExampleNew() {
	println(1)
	// Output: 1
}
`

func inputWith(t *testing.T, text string) input {
	dir := t.TempDir()
	for _, name := range []string{"p.go", "p_test.go"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return input{Path: "p", Dir: dir, Files: []string{"p.go"}, Shown: []string{"p.go"}, Tests: []string{filepath.Join(dir, "p_test.go")}}
}

// marked writes spans with each link in angle brackets.
func marked(spans []Span) string {
	var text strings.Builder
	for _, span := range spans {
		text.WriteString(span.Text)
		if link := span.Link; link != nil && link.File != "" {
			fmt.Fprintf(&text, "<%s:%d>", link.File, link.Line)
		} else if link != nil {
			fmt.Fprintf(&text, "<%s#%s>", link.Package, link.Anchor)
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func TestLinksRespectScopes(t *testing.T) {
	symbols := load(inputWith(t, "\uFEFF"+strings.ReplaceAll(sample, "\n", "\r\n")), false).describe(page).Symbols
	box := symbols[slices.IndexFunc(symbols, func(s *Symbol) bool { return s.Name == "Box" })]
	const node = "yaml<example.com/go-yaml#>.Node<example.com/go-yaml#Node>"
	for got, want := range map[string]string{
		marked(box.Code): "type Box[Size any<builtin#any>] struct { Item Size // see Large<p#Large> *" + node + " // Has unexported fields. }",
		marked(box.Members[0].Code): "func New[T any<builtin#any>](yaml " + node +
			", Large Dotted<example.com/dotted#Dotted>) (hidden<p.go:23>, *Box<p#Box>[T])",
	} {
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	if !box.Deprecated || box.Blocks[1].Kind != "deprecated" {
		t.Errorf("the deprecation is missed: %+v", box.Comment)
	}
}

func TestRelations(t *testing.T) {
	related := relate(&request{Packages: []input{inputWith(t, sample)}, Arch: "amd64"})["p"]
	if got, want := fmt.Sprint(related["Sized"].ImplementedBy), "[{p p Crate false} {p p Size false}]"; got != want {
		t.Errorf("Sized is implemented by %s, want %s", got, want)
	}
	promoted := related["Crate"].Promoted
	if len(promoted) != 1 || promoted[0].From.Name != "Size" || marked(promoted[0].Signature) != "() int<builtin#int>" {
		t.Errorf("Crate gains %+v", promoted)
	}
}

// A file is often saved half written, and one broken package must not take the site down.
func TestBrokenSource(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	words := strings.SplitAfter(strings.NewReplacer("(", " ( ", ")", " ) ", "[", " [ ", "]", " ] ", "\n", " \n ").Replace(sample), " ")
	for range 300 {
		mutated := slices.Clone(words)
		for range 1 + random.Intn(4) {
			mutated[random.Intn(len(words))] = words[random.Intn(len(words))]
		}
		text := strings.Join(mutated[:len(words)-random.Intn(2)*random.Intn(len(words))], "")
		t.Run("", func(t *testing.T) {
			t.Log(text)
			in := inputWith(t, text)
			load(in, random.Intn(2) == 0).describe(page)
			relate(&request{Packages: []input{in}, Arch: "amd64"})
			for _, options := range []terminalOptions{{}, {All: true}, {All: true, Source: true}, {JSON: true}} {
				showInTerminal(&request{Packages: []input{in}, Terminal: options}, io.Discard, io.Discard)
			}
			shown := ""
			for _, span := range highlightFiles(in)[0] {
				shown += span.Text
			}
			if shown != text {
				t.Errorf("highlighting changes the text to\n%s", shown)
			}
		})
	}
}
