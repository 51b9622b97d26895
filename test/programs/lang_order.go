// Calls come before the reads of variables in the same statement, and assignments panic in their own turn.
package main

var trace string

func note(s string) int {
	trace += s
	return len(trace)
}

func bump(p *int) int {
	*p++
	return *p
}

func both() (int, int) {
	x := 1
	return x, bump(&x)
}

type pair struct{ a, b int }

func first(values ...any) any { return values[0] }

func partial(list []int) (done int) {
	defer func() { recover() }()
	done, list[5] = 1, 2
	return 9
}

func divide(m map[string]int, by int) {
	defer func() { recover() }()
	m["k"] /= by
}

func main() {
	println(both()) // want output: 2 2

	list, m := make([]int, 9), map[int]int{}
	list[note("a")], m[note("b")] = note("c"), note("d")
	println(trace, list[1], m[2]) // want output: abcd 3 4

	i := 0
	i, list[i] = 3, 7
	println(i, list[0]) // want output: 3 7

	x := 1
	x += bump(&x)
	println(x) // want output: 4

	var p pair
	println(first(p, bump(&p.a)).(pair).a, first(x, bump(&x)).(int)) // want output: 1 5
	println(first(x == 5, bump(&x)).(bool))                          // want output: true

	at := 1
	println("abcdef"[at-1:bump(&at)], "abcdef"[at:bump(&at)+1]) // want output: ab d

	keyed := map[pair]int{}
	keyed[pair{at, 0}] = bump(&at)
	for key, value := range keyed {
		println(key.a, value) // want output: 3 4
	}

	lookUp := func() any { return keyed[pair{3, 0}] }
	println(keyed[pair{3, 0}], lookUp().(int), keyed[pair{}]) // want output: 4 4 0

	println(partial(nil)) // want output: 1

	counts := map[string]int{}
	divide(counts, 0)
	println(len(counts)) // want output: 0

	trace = ""
	switch note("t") {
	case 7, note("u"), 1, note("never"):
		fallthrough
	default:
		note("f")
	}
	println(trace) // want output: tuf
}
