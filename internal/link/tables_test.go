package link

import (
	"fmt"
	"math/rand"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tsgo/internal/object"
)

// TestTablesRoundTrip links random functions, then has the runtime's own reader, built
// into testdata/dump by the go command, say what the tables hold at every PC.
func TestTablesRoundTrip(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("no go command to build the reader with")
	}
	random := rand.New(rand.NewSource(1))
	start := code("runtime.start", ref(object.Keep, "runtime.image"))
	symbols := []*object.Symbol{start, {Name: "runtime.image", Kind: object.Data, Align: 8, Size: 33 * 8}}
	var want strings.Builder
	for i := range 40 {
		size := int32(16 * (1 + random.Intn(40)))
		if i == 20 {
			size = 70000 // needs the wide stack maps
		}
		f := &object.Symbol{Name: fmt.Sprintf("a/b.(*T).f%d", i), Size: size, Func: randomFunc(random, size)}
		symbols, start.Relocs = append(symbols, f), append(start.Relocs, ref(object.Keep, f.Name))
		describe(&want, f)
	}
	program, err := link(Config{}, &object.Object{Symbols: symbols})
	if err != nil {
		t.Fatal(err)
	}

	dir := t.TempDir()
	reader, _ := os.ReadFile("../runtime/functab.go")
	dump, _ := os.ReadFile("testdata/dump/main.go")
	os.WriteFile(filepath.Join(dir, "functab.go"), []byte(strings.Replace(string(reader), "package runtime", "package main", 1)), 0o644)
	os.WriteFile(filepath.Join(dir, "main.go"), dump, 0o644)
	os.WriteFile(filepath.Join(dir, "program"), program, 0o644)
	run := exec.Command("go", "run", "main.go", "functab.go")
	run.Dir = dir
	out, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %.2000s", err, out)
	}
	got := strings.Split(string(out), "\n")
	for i, line := range strings.Split(want.String(), "\n") {
		if got[i] != line {
			t.Fatalf("line %d:\ngot  %s\nwant %s", i, got[i], line)
		}
	}
}

func randomFunc(random *rand.Rand, size int32) *object.Func {
	pick := random.Int31n
	file := func() string { return []string{"", "", "", "other.go"}[pick(4)] }
	f := &object.Func{File: "f.go", Line: pick(1 + pick(2)*500), FrameSize: 16 + 8*pick(40), SpillCount: pick(3) * pick(9), EntryPointers: uint32(pick(512))}
	for i := range pick(7) {
		f.Inlined = append(f.Inlined, object.InlinedCall{
			Name: fmt.Sprint("c.g", pick(3)), File: "g.go", Line: 7, Parent: pick(i + 1), CallFile: file(), CallLine: pick(1 + pick(30)), Wrapper: pick(4) == 0,
		})
	}
	for i := range pick(3) {
		f.StackObjects = append(f.StackObjects, object.StackObject{Offset: 200 * i, Size: 16, Pointers: object.Bitmap{2}})
	}
	f.SP = []object.SPChange{{PC: 1, Delta: 8}, {PC: 3, Delta: f.FrameSize}, {PC: size - 3, Delta: 4096}, {PC: size - 2}}
	line := f.Line
	for pc := 4 + pick(9); pc < size-8; pc += 4 + pick(1+pick(150)) {
		line += pick(1+pick(20)) - pick(4)
		f.Lines = append(f.Lines, object.Line{PC: pc, Line: line, Inline: pick(int32(len(f.Inlined)+1)) * pick(2), File: file()})
		f.Unsafe = append(f.Unsafe, object.Range{Start: pc, End: pc + pick(4)})
		point := object.SafePoint{PC: pc}
		for bit := range int(f.SpillCount) + len(f.StackObjects) {
			if pick(3) == 0 {
				point.Live = point.Live.With(bit)
			}
		}
		f.SafePoints = append(f.SafePoints, point)
	}
	return f
}

// describe prints what testdata/dump should, straight from the producer's form.
func describe(out *strings.Builder, symbol *object.Symbol) {
	f := symbol.Func
	fmt.Fprintln(out, symbol.Name, f.FrameSize, f.EntryPointers, len(f.StackObjects))
	depth, unsafe, line, live := int32(0), object.Range{}, object.Line{Line: f.Line}, object.Bitmap(nil)
	next := 0
	for pc := range symbol.Size {
		for _, change := range f.SP {
			if change.PC == pc {
				depth = change.Delta
			}
		}
		if next < len(f.Lines) && f.Lines[next].PC == pc {
			line, unsafe, live = f.Lines[next], f.Unsafe[next], f.SafePoints[next].Live
			next++
		}
		fmt.Fprint(out, depth, pc < unsafe.End)
		for bit := range int(f.SpillCount) + len(f.StackObjects) {
			if live.Has(bit) {
				fmt.Fprint(out, " ", bit)
			}
		}
		for at := line; ; {
			call := object.InlinedCall{Name: symbol.Name, File: f.File}
			if at.Inline > 0 {
				call = f.Inlined[at.Inline-1]
			}
			if at.File != "" {
				call.File = at.File
			}
			fmt.Fprintf(out, " %s %s:%d %v", call.Name, call.File, at.Line, call.Wrapper)
			if at.Inline == 0 {
				break
			}
			at = object.Line{Inline: call.Parent, File: call.CallFile, Line: call.CallLine}
		}
		fmt.Fprintln(out)
	}
}
