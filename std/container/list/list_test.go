package list_test

import (
	"container/list"
	"fmt"
	"testing"
)

func TestOperations(t *testing.T) {
	type elements = [3]*list.Element
	foreign := list.New().PushBack("f")
	for want, change := range map[string]func(*list.List, elements){
		"xabcy":  func(l *list.List, e elements) { l.PushFront("x"); l.PushBack("y") },
		"axbyc":  func(l *list.List, e elements) { l.InsertBefore("x", e[1]); l.InsertAfter("y", e[1]) },
		"bc":     func(l *list.List, e elements) { l.Remove(e[0]); l.Remove(e[0]) },
		"cab":    func(l *list.List, e elements) { l.MoveToFront(e[2]); l.MoveToFront(e[2]) },
		"bca":    func(l *list.List, e elements) { l.MoveToBack(e[0]) },
		"bac":    func(l *list.List, e elements) { l.MoveAfter(e[0], e[1]); l.MoveBefore(e[0], e[2]) },
		"abcabc": func(l *list.List, e elements) { l.PushFrontList(l) },
		"abc":    func(l *list.List, e elements) { l.Remove(foreign); l.MoveToBack(foreign); l.InsertAfter("x", foreign) },
		"":       func(l *list.List, e elements) { l.Init() },
	} {
		var l list.List
		change(&l, elements{l.PushBack("a"), l.PushBack("b"), l.PushBack("c")})
		forward, backward := "", ""
		for a, b := l.Front(), l.Back(); a != nil; a, b = a.Next(), b.Prev() {
			forward, backward = forward+a.Value.(string), b.Value.(string)+backward
		}
		if forward != want || backward != want || l.Len() != len(want) {
			t.Errorf("got %q forward, %q backward and length %d; want %q", forward, backward, l.Len(), want)
		}
	}
}

func Example() {
	recent := list.New()
	oldest := recent.PushFront("a.txt")
	recent.PushFront("b.txt")
	recent.MoveToFront(oldest)
	fmt.Println("evict", recent.Remove(recent.Back()))
	// Output: evict b.txt
}
