package asm

import (
	"encoding/hex"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// listingFolder returns where an installed Go keeps the listings that it tests its own assembler with.
func listingFolder(t *testing.T) string {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("no go command to compare with")
	}
	return filepath.Join(strings.TrimSpace(string(root)), "src/cmd/asm/internal/asm/testdata")
}

// equallyGood matches instructions for which we choose another correct encoding than the listings do.
var equallyGood = regexp.MustCompile(`^(MOVQ \$|XCHG|VPEXTRW \$-1)`)

// TestEncodingsAgainstReference reads the listings that an installed Go tests its own assembler
// with: lines of "instruction // bytes or bytes". What we accept must get one of those encodings.
func TestEncodingsAgainstReference(t *testing.T) {
	dir := listingFolder(t)
	listings, _ := filepath.Glob(dir + "/avx512enc/*.s")
	var data []byte
	for _, path := range append(listings, dir+"/amd64enc.s", dir+"/amd64enc_extra.s") {
		listing, err := os.ReadFile(path)
		if err != nil {
			t.Skip(err)
		}
		data = append(data, listing...)
	}
	matched, refused := 0, map[string]bool{}
	for line := range strings.Lines(string(data)) {
		source, encodings, ok := strings.Cut(strings.TrimSpace(line), "//")
		if !ok || source == "" || strings.HasPrefix(source, "RET") {
			continue
		}
		result, err := assemble("TEXT f(SB), 4, $0\nPUSHQ AX\n" + source)
		if err != nil {
			refused[strings.Fields(source)[0]] = true
			continue
		}
		got := hex.EncodeToString(result.Symbols[0].Data[1:])
		if slices.Contains(strings.Fields(encodings), got) {
			matched++
		} else if !equallyGood.MatchString(source) {
			t.Errorf("%s: got %s, want%s", strings.TrimSpace(source), got, encodings)
		}
	}
	t.Logf("%d encodings match; refused in some form: %v", matched, slices.Sorted(maps.Keys(refused)))
	if matched < 23000 {
		t.Errorf("only %d encodings match", matched)
	}
}
