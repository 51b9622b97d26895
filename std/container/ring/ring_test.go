package ring_test

import (
	"container/ring"
	"fmt"
	"testing"
)

func spell(text string) *ring.Ring {
	r := ring.New(len(text))
	for _, letter := range text {
		r.Value, r = string(letter), r.Next()
	}
	return r
}

func read(r *ring.Ring) (text string) {
	r.Do(func(letter any) { text += letter.(string) })
	return text
}

func TestLinks(t *testing.T) {
	r := spell("abc")
	for _, step := range []struct{ got, want string }{
		{read(r.Link(spell("xy"))), "bcaxy"},
		{read(r.Move(-2)), "bcaxy"},
		{read(r.Unlink(3)), "xyb"},
		{read(r), "ac"},
		{read(r.Unlink(0)), ""},
		{fmt.Sprint(r.Len(), new(ring.Ring).Len(), ring.New(0).Len()), "2 1 0"},
	} {
		if step.got != step.want {
			t.Errorf("got %q, want %q", step.got, step.want)
		}
	}
}

func Example() {
	lastThree := ring.New(3)
	for reading := range 5 {
		lastThree.Value, lastThree = reading, lastThree.Next()
	}
	lastThree.Do(func(reading any) { fmt.Print(reading, " ") })
	// Output: 2 3 4
}
