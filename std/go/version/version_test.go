package version

import (
	"cmp"
	"testing"
)

func TestOrder(t *testing.T) {
	ascending := []string{"1.21", "go1", "go1.9rc1", "go1.9", "go1.21", "go1.21beta2", "go1.21rc1", "go1.21.0-x", "go1.100"}
	for i, x := range ascending {
		for j, y := range ascending {
			if got := Compare(x, y); got != cmp.Compare(i, j) {
				t.Errorf("Compare(%s, %s) = %d", x, y, got)
			}
		}
	}
}

func TestLang(t *testing.T) {
	for name, want := range map[string]string{"go1.24.3": "go1.24", "go1.0": "go1", "go1.02": "", "go1.2.3rc1": "", "go": ""} {
		if got := Lang(name); got != want || IsValid(name) != (want != "") {
			t.Errorf("Lang(%s) = %q, want %q", name, got, want)
		}
	}
}
