package asm

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"tsgo/internal/target"
)

func TestARM64(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{leaf + "MOVD x+8(FP), R0; RET", "e00b40f9 c0035fd6"},
		{"TEXT ·f(SB), 4, $8-8\nMOVD x+0(FP), R0\nMOVD R0, t-8(SP)\nRET",
			"fd7bbfa9 fd030091 ff4300d1 e01740f9 e00700f9 ff430091 fd7bc1a8 c0035fd6"},
		{leaf + "again: SUBS $1, R2\nBNE again\nCBZ R1, 2(PC)\nUNDEF\nRET", "420400f1 e1ffff54 410000b4 00000000 c0035fd6"},
		{leaf + "MOVD $0x12340000abcd, R3", "a37995d2 8346c2f2"},
		{leaf + "VLD1.P 32(R1), [V4.B16, V5.B16]", "24a0df4c"},
		{leaf + "EOR R20 @> 64-27, R2, R2", "4294d4ca"},
		{leaf + "FROB R1", `a.s:2: unrecognized instruction "FROB"`},
		{leaf + "MOVD.P 999(R1), R2", "a.s:2: invalid instruction: MOVD.P 999(R1), R2"},
		{leaf + "B nowhere", "a.s:2: undefined label nowhere"},
	} {
		got, err := firstCode(target.LinuxARM64, c.source)
		if err != nil && err.Error() != c.want || err == nil && got != strings.ReplaceAll(c.want, " ", "") {
			t.Errorf("%s\ngot %s %v, want %s", c.source, got, err, c.want)
		}
	}
}

// TestARM64AgainstReference reads the listings that an installed Go tests its own assembler with.
// What we accept must get the same word, except where a constant can be made in several ways.
func TestARM64AgainstReference(t *testing.T) {
	oneWord := regexp.MustCompile(`(?m)^\t([A-Z].*?)\s*//(?:.*//)? ([0-9a-f]{8})$`)
	matched, refused := 0, map[string]string{}
	for _, name := range []string{"arm64.s", "arm64enc.s"} {
		data, err := os.ReadFile(filepath.Join(listingFolder(t), name))
		if err != nil {
			t.Skip(err)
		}
		for _, line := range oneWord.FindAllStringSubmatch(string(data), -1) {
			source, want := line[1], line[2]
			got, err := firstCode(target.LinuxARM64, "TEXT f(SB), 516, $0\n"+source)
			switch fields := strings.Fields(source); {
			case err != nil:
				refused[fields[0]] = source
			case got == want:
				matched++
			case !strings.Contains(source, "(PC)") && !(strings.HasPrefix(source, "MOV") && fields[1][0] == '$'):
				t.Errorf("%s: got %s, want %s", source, got, want)
			}
		}
	}
	t.Logf("%d encodings match; refused: %v", matched, refused)
	if matched < 1000 {
		t.Errorf("only %d encodings match", matched)
	}
}
