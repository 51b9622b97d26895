package subtle

import (
	"fmt"
	"testing"
)

func TestAnswers(t *testing.T) {
	target, mixed := []byte("ab"), []byte("a long enough text")
	ConstantTimeCopy(0, target, []byte("xx"))
	ConstantTimeCopy(1, target[1:], []byte("y"))
	n := XORBytes(mixed, mixed, []byte(" \x00    \x00    "))
	got := fmt.Sprintln(ConstantTimeEq(-1, -1), ConstantTimeEq(-1<<31, 0), ConstantTimeLessOrEq(4, 4), ConstantTimeLessOrEq(5, 4),
		ConstantTimeSelect(1, -7, 9), ConstantTimeSelect(0, -7, 9), string(target), n, string(mixed))
	if want := "1 0 1 0 -7 9 ay 11 A LONG ENOUgh text\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
