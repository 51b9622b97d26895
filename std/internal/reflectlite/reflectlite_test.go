package reflectlite

import "testing"

func TestSwapEnds(t *testing.T) {
	words := []string{"a", "b", "c"}
	Swapper(words)(0, ValueOf(words).Len()-1)
	if words[0] != "c" || words[1] != "b" || words[2] != "a" {
		t.Errorf("got %v, want [c b a]", words)
	}
}
