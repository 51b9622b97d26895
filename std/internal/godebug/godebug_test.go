//go:build tsgo

package godebug

import "testing"

func TestTheLastSettingWins(t *testing.T) {
	t.Setenv("GODEBUG", "a=1,ab=2,,junk,a=3")
	if a, b := Value("a"), Value("b"); a != "3" || b != "" {
		t.Errorf("a=%q b=%q", a, b)
	}
}
