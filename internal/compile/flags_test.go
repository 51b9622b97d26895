package compile

import (
	"strings"
	"testing"
)

const remainders = `package p
func First(n uint) uint { return n % 8 }
func Second(n uint) uint { return n % 8 }
`

func TestSkipAppliesToTheSelectedFunctions(t *testing.T) {
	for function, want := range map[string]int{"p.First": 1, "p.Se*": 1, "p.Se": 0, "p.Third*": 0} {
		dump := newWorkspace().mustCompile(t, "p", remainders, "-d=skip=all,dump=prune,func="+function).log
		if got := strings.Count(dump, "rem"); got != want {
			t.Errorf("func=%s: %d divisions are shown, want %d:\n%s", function, got, want, dump)
		}
	}
	whole := newWorkspace().mustCompile(t, "p", remainders).object
	for function, wantSame := range map[string]bool{"p.Third": true, "p.Second": false} {
		object := newWorkspace().mustCompile(t, "p", remainders, "-d=skip=all,func="+function).object
		if same := string(object) == string(whole); same != wantSame {
			t.Errorf("func=%s: the same object is %v, want %v", function, same, wantSame)
		}
	}
}

func TestUnknownPassesAreRefused(t *testing.T) {
	for _, flag := range []string{"-d=dump=nope", "-d=skip=inline", "-d=skip=prune", "-d=skip=all,skip=merge"} {
		faults := newWorkspace().compile("p", remainders, flag).faults
		if len(faults) != 1 || !strings.Contains(faults[0].Message, "merge, thread") {
			t.Errorf("%s: got %v, want a fault that lists the passes", flag, faults)
		}
	}
}
