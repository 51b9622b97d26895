package buffer

import (
	"testing"
)

func TestOverlap(t *testing.T) {
	memory := make([]byte, 6)
	for i := range 6 * 6 * 6 * 6 {
		a, b, c, d := i%6, i/6%6, i/36%6, i/216
		if a > b || c > d {
			continue
		}
		want := max(a, c) < min(b, d)
		if Overlap(memory[a:b], memory[c:d]) != want || Skewed(memory[a:b], memory[c:d]) != (want && a != c) {
			t.Errorf("[%d:%d] and [%d:%d] are misjudged", a, b, c, d)
		}
	}
}
