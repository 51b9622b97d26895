package disasm

import (
	"encoding/binary"
	hexadecimal "encoding/hex"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tsgo/internal/asm"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

func textOf(code *Code) string {
	var lines []string
	for _, in := range Function(code) {
		lines = append(lines, in.Text)
	}
	return strings.Join(lines, "; ")
}

func assemble(machine *target.Target, source string) (*object.Symbol, error) {
	result, err := asm.Assemble(&asm.Config{Target: machine, Package: "p"}, "a.s", []byte("TEXT ·f(SB), 516, $0-0\n"+source+"\n"))
	if err != nil {
		return nil, err
	}
	return result.Symbols[0], nil
}

// Random instances of every pattern must assemble to something that reads the same.
func TestRoundTrip(t *testing.T) {
	unwritable := regexp.MustCompile(`^(ADRP|MRS|MSR|JALR|LUI|AUIPC|FMV.*|FCVT[SD]?[WL]U?[SD]?|FCVTSD|FCVTDS|` +
		`VF.*|VMUL|VCMGT|VSM..|VUADDLP|VSSHR)$`)
	for machine, set := range map[*target.Target]*instructionSet{target.LinuxARM64: arm64, target.LinuxRISCV64: riscv64} {
		random := rand.New(rand.NewPCG(1, 2))
		set.once.Do(set.build)
		for _, p := range set.patterns {
			tried, accepted := 0, 0
			var refusal error
			for attempt := 0; attempt < 400 && accepted < 12; attempt++ {
				bits := p.value | random.Uint32()&^p.mask
				in := set.decode(bits, 0)
				if in.text == "?" || strings.Contains(in.text, hole) {
					continue
				}
				tried++
				symbol, err := assemble(machine, in.text)
				if err != nil || len(symbol.Data) < 4 {
					refusal = err
					continue
				}
				accepted++
				again := binary.LittleEndian.Uint32(symbol.Data)
				if got := set.decode(again, 0).text; got != in.text && !rewritten.MatchString(in.text) {
					t.Errorf("%s: %08x is %s, which assembles to %08x, %s", machine.Name, bits, in.text, again, got)
					break
				}
			}
			if tried > 0 && accepted == 0 && !unwritable.MatchString(p.name) {
				t.Errorf("%s: the assembler accepts no %s %v: %v", machine.Name, p.name, p.operands, refusal)
			}
		}
	}
}

// rewritten matches the unusual instructions for which the assembler chooses another with the same effect.
var rewritten = regexp.MustCompile(`^(MOVD|AND|ORR|EOR).* \$.*(RSP|ZR)$`)

func TestListings(t *testing.T) {
	for _, c := range []struct {
		machine      *target.Target
		source, want string
	}{
		{target.LinuxAMD64, "CMPQ AX, $-0x20; MOVB AH, -8(BX)(CX*4); LOCK; XADDL R9, 0x10(SP); REP; MOVSQ; CMPSD X1, X2, $3; VPADDD Y1, Y2, Y3", ""},
		{target.LinuxAMD64, "a: DECQ CX; JNE a; CALL ·g(SB); MOVQ $7, ·v+8(SB); RET", "DECQ CX; JNE 0; CALL p.g.abi0(SB); MOVQ $7, p.v+8(SB); RET"},
		{target.LinuxAMD64, "VPADDD 64(AX), Z1, Z2; KMOVW K1, AX; RET", "?; ?; RET"},
		{target.LinuxARM64, "NOOP; a: NOOP; CBZW R1, a; TBNZ $40, R2, a; BLT a; JMP a", "NOOP; NOOP; CBZW R1, 4; TBNZ $40, R2, 4; BLT 4; JMP 4"},
		{target.LinuxARM64, "MOVD $·v+8(SB), R1", "ADRP 0, R1; ADD $0, R1, R1  // p.v+8(SB)"},
		{
			target.LinuxARM64, "WORD $0x4e639c41; WORD $0x4e236c41; WORD $0x6e63fc41; WORD $0x6ea1f841; WORD $0x4f3b0441",
			"VMUL V3.H8, V2.H8, V1.H8; VSMIN V3.B16, V2.B16, V1.B16; VFDIV V3.D2, V2.D2, V1.D2; VFSQRT V2.S4, V1.S4; VSSHR $5, V2.S4, V1.S4",
		},
		{target.LinuxRISCV64, "FENCE; a: FENCE; BLTU X5, X6, a; BNEZ X7, a; JMP a", "FENCE; FENCE; BLTU X5, X6, 4; BNEZ X7, 4; JMP 4"},
	} {
		symbol, err := assemble(c.machine, c.source)
		if err != nil {
			t.Fatal(err)
		}
		if c.want == "" {
			c.want = c.source
		}
		if got := textOf(&Code{Arch: c.machine.Name, Bytes: symbol.Data, Relocs: symbol.Relocs}); !strings.HasPrefix(got, c.want) {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestDataAmongCode(t *testing.T) {
	code, _ := hexadecimal.DecodeString("488d0509000000" + "e8f40f0000" + "014905" + "c3" + "e8ffffff")
	nameAt := func(uint64) (string, uint64) { return "runtime.failBounds", 0x2000 }
	want := "LEAQ 0x1010, AX; CALL runtime.failBounds(SB); BYTE $1; BYTE $0x49; BYTE $5; RET; LONG $0xffffffe8"
	if got := textOf(&Code{Arch: "amd64", Bytes: code, Address: 0x1000, NameAt: nameAt}); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnyBytesAreCovered(t *testing.T) {
	random := rand.NewChaCha8([32]byte{1})
	for _, arch := range slices.Repeat([]string{"amd64", "arm64", "riscv64"}, 200) {
		code, end := make([]byte, 1+random.Uint64()%100), 0
		random.Read(code)
		for _, in := range Function(&Code{Arch: arch, Bytes: code}) {
			if in.Offset != end || in.Size < 1 || in.Text == "" || strings.Contains(in.Text, hole) {
				t.Fatalf("%s %x: %+v follows offset %d", arch, code, in, end)
			}
			end += in.Size
		}
		if end != len(code) {
			t.Fatalf("%s %x: the listing ends at %d", arch, code, end)
		}
	}
}
