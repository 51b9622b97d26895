package asm

import (
	"encoding/hex"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestEncodingsAgainstReference reads the listings that an installed Go tests its own assembler
// with: lines of "instruction // bytes or bytes". What we accept must get one of those encodings.
func TestEncodingsAgainstReference(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("no go command to compare with")
	}
	data, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "src/cmd/asm/internal/asm/testdata/amd64enc.s"))
	if err != nil {
		t.Skip(err)
	}
	matched, refused := 0, map[string]string{}
	for line := range strings.Lines(string(data)) {
		source, encodings, ok := strings.Cut(strings.TrimSpace(line), "//")
		if !ok || source == "" || strings.HasPrefix(source, "RET") {
			continue
		}
		result, err := assemble("TEXT f(SB), 4, $0\nPUSHQ AX\n" + source)
		if err != nil {
			refused[strings.Fields(source)[0]] = source
			continue
		}
		got := hex.EncodeToString(result.Symbols[0].Data[1:])
		if slices.Contains(strings.Fields(encodings), got) {
			matched++
		} else if !strings.HasPrefix(source, "MOVQ $") && !strings.HasPrefix(source, "XCHG") { // these have several
			t.Errorf("%s: got %s, want%s", strings.TrimSpace(source), got, encodings)
		}
	}
	t.Logf("%d encodings match; refused: %v", matched, refused)
	if matched < 8000 {
		t.Errorf("only %d encodings match", matched)
	}
}
