// Equality, hashing, switches and assertions on every class of type.
package main

import "runtime"

type padded struct {
	a int8
	_ int16
	b int64
	s string
	v any
	f [3]float64
}

type point struct{ x, y int32 }

type named interface{ name() string }

type twin interface{ name() string }

type boxed[T any] struct{ v T }

func (boxed[T]) name() string { return "boxed" }

func check(what string, ok bool) {
	if !ok {
		panic(what)
	}
}

//go:noinline
func word(s string) int {
	switch s {
	case "":
		return 0
	case "case", "chan", "else", "func", "goto", "type":
		return 1
	case "fallthrough":
		return 2
	case "a string that is longer than sixteen bytes":
		return 3
	}
	return -1
}

//go:noinline
func classify(x any) int {
	switch x.(type) {
	case int, int8, int16, int32, int64, uint, uint8, uint16, uint32, uint64:
		return 1
	case string, []byte:
		return 2
	case nil:
		return 3
	case named:
		return 4
	case boxed[int], point:
		return 5
	}
	return 0
}

func roundTrip[K comparable, V comparable](what string, a, b K, value V) {
	m := map[K]V{a: value}
	got, ok := m[a]
	missing, found := m[b]
	var zero V
	check(what, a != b && ok && got == value && !found && missing == zero && len(m) == 1)
	boxes := map[any]V{a: value}
	check(what+" in an interface", boxes[a] == value && any(a) == any(a) && any(a) != any(b))
	delete(m, a)
	check(what+" deleted", len(m) == 0)
}

// local has a map that starts in its frame, and outgrows it while the stack moves.
func local(depth int) int {
	m := map[string]*int{}
	for i := range depth {
		m[string(rune('a'+i))] = &i
	}
	total := 0
	if depth > 0 {
		total = local(depth - 1)
	}
	runtime.GC()
	for _, p := range m {
		total += *p
	}
	return total
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return
}

func main() {
	roundTrip("int32", int32(1), 2, "v")
	roundTrip("two halves", point{1, -2}, point{-2, 1}, 1.5)
	roundTrip("bytes", [8]byte{1}, [8]byte{7: 1}, struct{}{})
	roundTrip("odd size", [3]byte{1}, [3]byte{2: 1}, [20]int{19: 1})
	roundTrip("pointer", new(int), new(int), point{1, 2})
	roundTrip("string", "a", "b", [2]string{"x", "y"})
	roundTrip("complex", 1+2i, 1+3i, true)
	roundTrip("padded", padded{s: "s", v: 1}, padded{s: "s", v: 2}, 1)
	roundTrip("indirect key", [40]string{39: "a"}, [40]string{39: "b"}, 1)

	check("maps in frames", local(12) == 286)
	check("string switch", word("") == 0 && word("goto") == 1 && word("gone") == -1 && word("fallthrough") == 2 &&
		word("a string that is longer than sixteen bytes") == 3 && word("fallthrougH") == -1)
	check("type switch", classify(uint16(1)) == 1 && classify("") == 2 && classify(nil) == 3 &&
		classify(boxed[int]{}) == 4 && classify(point{}) == 5 && classify(1.0) == 0)

	var n named = boxed[string]{"s"}
	renamed := *(*twin)(&n)
	inner, ok := renamed.(boxed[string])
	check("renamed interface", ok && inner.v == "s" && renamed == twin(boxed[string]{"s"}) && renamed == any(n).(twin))
	check("failed assertion", panics(func() { _ = n.(boxed[int]) }))
	check("incomparable", panics(func() { _ = padded{v: []int{}} == padded{v: []int{}} }))
	check("stops at a difference", !panics(func() { _ = padded{a: 1, v: []int{}} == padded{v: []int{}} }))
	println("ok") // want output: ok
}
