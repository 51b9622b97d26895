package path_test

import (
	"path"
	"testing"
)

func TestParts(t *testing.T) {
	for name, want := range map[string][4]string{ // Clean, Dir, Base, Ext
		"":             {".", ".", ".", ""},
		"//":           {"/", "/", "/", ""},
		"/../a.b//c.d": {"/a.b/c.d", "/a.b", "c.d", ".d"},
		"a/../../b.c/": {"../b.c", "../b.c", "b.c", ""},
		"./a/b/../..":  {".", "a", "..", "."},
	} {
		if got := [4]string{path.Clean(name), path.Dir(name), path.Base(name), path.Ext(name)}; got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestMatch(t *testing.T) {
	for _, test := range []struct {
		pattern, name string
		want          bool
	}{
		{"*a*b", "xaxbxb", true}, {"*", "a/b", false}, {"*/?", "a/é", true}, {"a?b", "a/b", false},
		{"[^a-c]", "d", true}, {`[\]x]\*`, "]*", true}, {"a*", "", false}, {"**", "", true},
	} {
		if got, err := path.Match(test.pattern, test.name); got != test.want || err != nil {
			t.Errorf("Match(%q, %q) = %v, %v", test.pattern, test.name, got, err)
		}
	}
	for _, pattern := range []string{"[", "[]", "[a-]", `a\`, "x[^"} {
		if _, err := path.Match(pattern, "y"); err != path.ErrBadPattern {
			t.Errorf("Match(%q): %v", pattern, err)
		}
	}
}
