package text

import (
	"math/rand"
	"testing"
)

// Long runs of one letter push the searches through all their strategies.
func TestSearchMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	word := func(parts int) (s string) {
		for range random.Intn(parts) {
			s += []string{"a", "b", "aaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaa"}[random.Intn(4)]
		}
		return s
	}
	for range 3000 {
		s, pattern, first, last := word(40), word(7), -1, -1
		for at := 0; at+len(pattern) <= len(s); at++ {
			if s[at:at+len(pattern)] == pattern {
				if last = at; first < 0 {
					first = at
				}
			}
		}
		if Index(s, pattern) != first || LastIndex(s, pattern) != last {
			t.Fatalf("%q in %q: %d and %d, want %d and %d", pattern, s, Index(s, pattern), LastIndex(s, pattern), first, last)
		}
	}
}
