package entropy

import (
	"strings"
	"testing"
)

func TestOfferedSourceNeedsTheSetting(t *testing.T) {
	t.Setenv("GODEBUG", "cryptocustomrand=0")
	if Choose(strings.NewReader("ab")) != System {
		t.Error("the caller's source is used without the setting")
	}
	t.Setenv("GODEBUG", "cryptocustomrand=1")
	firsts := map[byte]bool{}
	for range 200 {
		var first [1]byte
		Choose(strings.NewReader("ab")).Read(first[:])
		firsts[first[0]] = true
	}
	if len(firsts) != 2 || !firsts['a'] || !firsts['b'] {
		t.Errorf("the first bytes were %v", firsts)
	}
}
