package backend

import (
	"bytes"
	"encoding/binary"
	"flag"
	"fmt"
	"math/rand"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"tsgo/internal/asm"
	"tsgo/internal/link"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

var (
	firstSeed = flag.Int("seed", 0, "the first random function")
	seedCount = flag.Int("seeds", 400, "how many random functions to try")
	dump      = flag.String("dump", "", "passes after which to print them")
	skip      = flag.String("skip", "", "passes to leave out")
)

// execute runs the functions, each on its part of arena, and returns the arena afterwards.
func execute(t *testing.T, machine *target.Target, functions []*object.Symbol, arena []byte) []byte {
	var source []byte
	for _, name := range []string{"testdata/harness_", "../../runtime/bounds_"} {
		text, err := os.ReadFile(name + machine.Name + ".s")
		if err != nil {
			t.Fatal(err)
		}
		source = append(source, text...)
	}
	assembled, err := asm.Assemble(&asm.Config{Target: machine, Package: "runtime", Defines: []string{fmt.Sprint("COUNT=", len(functions))}}, "harness.s", source)
	if err != nil {
		t.Fatal(err)
	}
	table := &object.Symbol{Name: "functions", Kind: object.ReadOnly, Align: 8, Data: make([]byte, 8*len(functions))}
	for i, f := range functions {
		table.Relocs = append(table.Relocs, object.Reloc{Offset: int32(8 * i), Target: f.Name})
	}
	symbols := append(assembled.Symbols, table, &object.Symbol{Name: "arena", Kind: object.Data, Align: 64, Data: arena})
	encoded := object.Encode(&object.Object{Path: "main", Symbols: append(symbols, functions...)}, machine)
	program, err := link.Link(&link.Config{Target: machine}, [][]byte{encoded})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(path, program, 0o755); err != nil {
		t.Fatal(err)
	}
	out, err := command(t, machine, path).Output()
	if err != nil || len(out) != len(arena) {
		t.Fatalf("the program failed after %d bytes: %v", len(out), err)
	}
	return out
}

func randomArea(seed int) []byte {
	r := rand.New(rand.NewSource(int64(seed)))
	area := make([]byte, areaSize)
	for i := 0; i < dataSize; i += 8 {
		words := [...]uint64{r.Uint64(), uint64(r.Intn(9) - 4), 1<<63 - uint64(r.Intn(3)), fromFloat(r.NormFloat64()*100, 0)}
		binary.LittleEndian.PutUint64(area[i:], words[r.Intn(len(words))])
	}
	return area
}

// command runs a program directly, or else under an emulator.
func command(t *testing.T, machine *target.Target, path string) *exec.Cmd {
	if runtime.GOOS == machine.OS && runtime.GOARCH == machine.Name {
		return exec.Command(path)
	}
	emulator, err := exec.LookPath("qemu-" + map[string]string{"amd64": "x86_64", "arm64": "aarch64", "riscv64": "riscv64"}[machine.Name])
	if err != nil {
		t.Skipf("cannot run %v programs: %v", machine, err)
	}
	return exec.Command(emulator, path)
}

func TestRandomFunctions(t *testing.T) {
	for _, machine := range []*target.Target{target.LinuxAMD64, target.LinuxARM64, target.LinuxRISCV64} {
		t.Run(machine.Name+"/plain", func(t *testing.T) { testRandomFunctions(t, machine, false) })
		t.Run(machine.Name+"/optimized", func(t *testing.T) { testRandomFunctions(t, machine, true) })
	}
}

func testRandomFunctions(t *testing.T, machine *target.Target, optimize bool) {
	w := NewWorker(machine, Options{
		NoOptimize: !optimize, Verify: true, Skip: *skip, Dump: *dump, Output: os.Stdout,
	})
	var functions []*object.Symbol
	var arena, want []byte
	for i := range *seedCount {
		seed, offset := *firstSeed+i, int32(i*areaSize)
		f, area := generate(fmt.Sprint("seed", seed), int64(seed), offset, machine), randomArea(seed)
		arena, want = append(arena, area...), append(want, interpret(f, area, offset)...)
		symbol, err := w.Compile(f)
		if err != nil {
			t.Fatal(err)
		}
		functions = append(functions, symbol)
	}
	got := execute(t, machine, functions, arena)
	for i, f := range functions {
		for at := i * areaSize; at < i*areaSize+pointerOffset; at += 8 {
			if !bytes.Equal(got[at:at+8], want[at:at+8]) {
				t.Errorf("%s (%d bytes): offset %d holds %x, want %x", f.Name, len(f.Data), at%areaSize, got[at:at+8], want[at:at+8])
				break
			}
		}
	}
}
