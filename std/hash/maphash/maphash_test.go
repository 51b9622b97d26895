package maphash

import (
	"strings"
	"testing"
)

func TestDivisionOfInputDoesNotMatter(t *testing.T) {
	seed, seen := MakeSeed(), map[uint64]bool{}
	for length := range 3 * blockSize {
		text := strings.Repeat("\x00", length)
		var h Hash
		h.SetSeed(seed)
		h.WriteString(text[:length/3])
		for _, b := range []byte(text[length/3:]) {
			h.WriteByte(b)
		}
		if sum := h.Sum64(); sum != String(seed, text) || seen[sum] {
			t.Fatalf("%d bytes: the hash differs, or collides", length)
		}
		seen[h.Sum64()] = true
	}
}
