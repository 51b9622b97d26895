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
	"strings"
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

// harness calls each function on its own area, and then prints all areas.
// mix destroys every register; panicBounds records its arguments and abandons the function.
const harness = `
TEXT runtime·start<ABIInternal>(SB), 4, $0
	LEAQ g<>(SB), R14
	MOVQ SP, stack<>(SB)
	LEAQ arena(SB), AX
	MOVQ AX, area<>(SB)
	JMP next<>(SB)
TEXT next<>(SB), 4, $0
again:
	MOVQ stack<>(SB), SP
	MOVQ index<>(SB), CX
	CMPQ CX, $COUNT
	JEQ done
	INCQ index<>(SB)
	XORB $1, runtime·writeBarrierOn(SB)
	LEAQ functions(SB), DX
	MOVQ (DX)(CX*8), DX
	SHLQ $10, CX
	LEAQ arena(SB), AX
	ADDQ CX, AX
	MOVQ AX, area<>(SB)
	CALL DX
	JMP again
done:
	MOVL $1, AX
	MOVL $1, DI
	LEAQ arena(SB), SI
	MOVL $(COUNT*1024), DX
	SYSCALL
	MOVL $60, AX
	XORL DI, DI
	SYSCALL
TEXT runtime·panicBounds<ABIInternal>(SB), 4, $0
	MOVQ area<>(SB), DX
	MOVQ AX, 960(DX)
	MOVQ BX, 968(DX)
	MOVB CX, 976(DX)
	JMP next<>(SB)
TEXT mix<ABIInternal>(SB), 4, $0
	MOVQ area<>(SB), DX
	MOVQ AX, (DX)
	ADDQ BX, AX
	SUBQ CX, AX
	ADDQ R11, AX
	XORQ DI, BX
	DESTROY
	RET
TEXT runtime·writeBarrier<ABIInternal>(SB), 4, $0
	BYTE $0xc2; BYTE $8; BYTE $0
TEXT runtime·morestack<ABIInternal>(SB), 4, $0
	UD2
GLOBL g<>(SB), $32
GLOBL stack<>(SB), $8
GLOBL area<>(SB), $8
GLOBL index<>(SB), $8
GLOBL runtime·writeBarrierOn(SB), $1
`

// execute runs the functions, each on its part of arena, and returns the arena afterwards.
func execute(t *testing.T, functions []*object.Symbol, arena []byte) []byte {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("cannot run linux/amd64 programs")
	}
	destroy := ""
	for _, r := range strings.Fields("CX DX SI DI R8 R9 R10 R11 R12 R13 R15") {
		destroy += "MOVQ $-77, " + r + "\n"
	}
	for i := range 15 {
		destroy += fmt.Sprintf("MOVQ CX, X%d\n", i)
	}
	source := strings.NewReplacer("COUNT", fmt.Sprint(len(functions)), "DESTROY", destroy).Replace(harness)
	decoder, err := os.ReadFile("../../runtime/bounds_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	source += string(decoder)
	assembled, err := asm.Assemble(&asm.Config{Target: target.LinuxAMD64, Package: "runtime"}, "harness.s", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	table := &object.Symbol{Name: "functions", Kind: object.ReadOnly, Align: 8, Data: make([]byte, 8*len(functions))}
	for i, f := range functions {
		table.Relocs = append(table.Relocs, object.Reloc{Offset: int32(8 * i), Target: f.Name})
	}
	symbols := append(assembled.Symbols, table, &object.Symbol{Name: "arena", Kind: object.Data, Align: 64, Data: arena})
	encoded := object.Encode(&object.Object{Path: "main", Symbols: append(symbols, functions...)}, target.LinuxAMD64)
	program, err := link.Link(&link.Config{Target: target.LinuxAMD64}, [][]byte{encoded})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(path, program, 0o755); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(path).Output()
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

func TestRandomFunctions(t *testing.T) {
	for _, mode := range []string{"plain", "optimized"} {
		t.Run(mode, func(t *testing.T) {
			w := NewWorker(target.LinuxAMD64, Options{
				NoOptimize: mode == "plain", Verify: true, Skip: *skip, Dump: *dump, Output: os.Stdout,
			})
			var functions []*object.Symbol
			var arena, want []byte
			for i := range *seedCount {
				seed, offset := *firstSeed+i, int32(i*areaSize)
				f, area := generate(fmt.Sprint("seed", seed), int64(seed), offset), randomArea(seed)
				arena, want = append(arena, area...), append(want, interpret(f, area, offset)...)
				symbol, err := w.Compile(f)
				if err != nil {
					t.Fatal(err)
				}
				functions = append(functions, symbol)
			}
			got := execute(t, functions, arena)
			for i, f := range functions {
				for at := i * areaSize; at < i*areaSize+pointerOffset; at += 8 {
					if !bytes.Equal(got[at:at+8], want[at:at+8]) {
						t.Errorf("%s (%d bytes): offset %d holds %x, want %x", f.Name, len(f.Data), at%areaSize, got[at:at+8], want[at:at+8])
						break
					}
				}
			}
		})
	}
}
