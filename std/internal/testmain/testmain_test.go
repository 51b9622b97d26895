package testmain

import (
	"strings"
	"testing"
)

func TestMatchString(t *testing.T) {
	var h host
	for _, c := range []struct {
		pattern, name  string
		matches, fails bool
	}{
		{"^TestA$", "TestA", true, false},
		{"^TestA$", "TestAB", false, false},
		{"B|C", "TestAB", true, false},
		{"(", "(", false, true},
		{"(", "(", false, true}, // a bad pattern is not remembered as a good one
	} {
		if matches, err := h.MatchString(c.pattern, c.name); matches != c.matches || (err != nil) != c.fails {
			t.Errorf("%+v: got %v, %v", c, matches, err)
		}
	}
}

func TestWriteProfileTo(t *testing.T) {
	var out strings.Builder
	if err := new(host).WriteProfileTo("goroutine", &out, 1); err != nil || !strings.Contains(out.String(), "TestWriteProfileTo") {
		t.Errorf("got %v and a profile without this test:\n%s", err, &out)
	}
}
