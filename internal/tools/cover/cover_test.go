package cover

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

func read(t *testing.T, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// shapes.blocks is the reference's profile of the same file, without the counts.
func TestBlocksAreTheReferences(t *testing.T) {
	in := &instrumenter{mode: "set"}
	if _, err := in.rewrite("shapes.go", read(t, "shapes.go.txt")); err != nil {
		t.Fatal(err)
	}
	got, want := slices.Sorted(strings.Lines(in.blocks.String())), slices.Sorted(strings.Lines(string(read(t, "shapes.blocks"))))
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRewritingKeepsLines(t *testing.T) {
	lines := func(source []byte) (list []int) {
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, "", source, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			if _, ok := node.(*ast.ReturnStmt); ok {
				list = append(list, positions.Position(node.Pos()).Line)
			}
		}
		return list
	}
	source := append(read(t, "shapes.go.txt"), "func H(a, b bool) bool { if a {} else /* else */ // x\nif b {}; return a ||\n!b && a }"...)
	for mode := range increments {
		rewritten, err := (&instrumenter{mode: mode}).rewrite("", source)
		if err != nil || !slices.Equal(lines(rewritten), lines(source)) {
			t.Errorf("%s: %v\n%s", mode, err, rewritten)
		}
	}
}

func TestRepeatedBlocksAreMerged(t *testing.T) {
	for mode, want := range map[string]uint64{"set": 1, "count": 2} {
		p, err := parseProfile("c.out", strings.Repeat("mode: "+mode+"\r\nc:/a b.go:1.2,3.4 5 1\r\n", 2))
		if err != nil || !slices.Equal(p.files["c:/a b.go"], []block{{place{1, 2}, place{3, 4}, 5, want}}) {
			t.Errorf("%s: %v, %v", mode, p, err)
		}
	}
}

func TestBadProfilesNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "c.out:1: at offset 0: not a coverage profile",
		"\x1f\x8b\x08":                  "c.out:1: at offset 0: not a coverage profile",
		"mode: set\na.go:1.2,3":         "c.out:2: at offset 10: the profile is truncated",
		"mode: set\na.go:3.1,1.1 1 1\n": "c.out:2: at offset 10: malformed block",
		"mode: set\nmode: count\n":      "c.out:2: at offset 10: mode",
	} {
		if _, err := parseProfile("c.out", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}

func TestDamagedProfilesDoNotCrash(t *testing.T) {
	sample := append([]byte("mode: count\n"), bytes.ReplaceAll(read(t, "shapes.blocks"), []byte("\n"), []byte(" 3\n"))...)
	random, shown := rand.New(rand.NewPCG(1, 2)), 0
	for range 200 {
		damaged := slices.Clone(sample)
		damaged[random.IntN(len(damaged))] = byte('0' + random.IntN(10))
		p, err := parseProfile("c.out", string(damaged))
		if err != nil {
			continue
		}
		if file, err := loadFile("testdata/shapes.go.txt", nil, p.files["shapes.go"]); err == nil {
			writePage(io.Discard, p.mode, []*coveredFile{file})
			writeFunctions(io.Discard, []*coveredFile{file})
			shown++
		}
	}
	if shown == 0 {
		t.Error("no variant was accepted")
	}
}
