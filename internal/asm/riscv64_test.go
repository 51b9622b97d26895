package asm

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"tsgo/internal/target"
)

func TestRISCV64(t *testing.T) {
	far := strings.Repeat("UNDEF\n", 1100)
	for _, c := range []struct{ source, want string }{
		{leaf + "MOV x+8(FP), A0; RET", "03350101 67800000"},
		{leaf + "again: SUB $1, X5\nBNEZ X5, again", "9382f2ff e39e02fe"},
		{leaf + "BEQZ X5, end\n" + far + "end: RET", "63940200 6f104013" + strings.Repeat("731000c0", 1100) + "67800000"},
		{leaf + "FROB X1", `a.s:2: unrecognized instruction "FROB"`},
		{leaf + "SLL $64, X5", "a.s:2: invalid operands for SLL"},
	} {
		got, err := firstCode(target.LinuxRISCV64, c.source)
		if err != nil && err.Error() != c.want || err == nil && got != strings.ReplaceAll(c.want, " ", "") {
			t.Errorf("%.80s\ngot %.80s %v, want %.80s", c.source, got, err, c.want)
		}
	}
}

// TestRISCV64AgainstReference reads the listing that an installed Go tests its own assembler with.
// Where it and we make a single word of an instruction, they must be the same.
func TestRISCV64AgainstReference(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(listingFolder(t), "riscv64.s"))
	if err != nil {
		t.Skip(err)
	}
	matched := 0
	for _, line := range regexp.MustCompile(`(?m)^\t([A-Z].*?)\s*// ([0-9a-f]{8})$`).FindAllStringSubmatch(string(data), -1) {
		source, want := line[1], line[2]
		switch got, err := firstCode(target.LinuxRISCV64, "TEXT f(SB), 516, $0\n"+source); {
		case got == want:
			matched++
		case err == nil && len(got) == len(want):
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
	if t.Logf("%d encodings match", matched); matched < 120 {
		t.Error("too few match")
	}
}
