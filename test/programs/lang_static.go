// Literals that become static data keep their identity, their freshness and their order of initialisation.
package main

type node struct {
	name  string
	next  *node
	value any
	act   func() int
	_     int
}

var counter int

func next() int {
	counter++
	return counter
}

var (
	late   = []int{2: early, 0: next(), 5}
	early  = next() * 10
	ring   = node{name: "ring", next: &node{value: [2]int{1, next()}}, act: func() int { return 4 }}
	inner  = &table[1].name
	table  = [...]node{1: {name: "one", value: uint8(3)}}
	bytes  = []byte("ab")
	lookup = map[string][]int{"a": {1}, "b": {2}, "c": nil, "d": {}, "e": {5}, "f": {6}, "g": {7}, "h": {early}}
	sparse = []int{1 << 20: 9}
	_      = next()
)

func fresh(n int) [][]int {
	return [][]int{{1}, {2}, {3}, {4}, {5}, {6}, {7}, {1, 2, 3, 4, 5, 6, 7, n}}
}

func names(n int) map[int]any {
	return map[int]any{1: "a", 2: 2.5, 3: nil, 4: n, 5: &node{}, 6: 'x', 7: true, 8: next}
}

func main() {
	println(early, late[0], late[1], late[2], len(late), counter) // want output: 10 2 5 10 3 4
	println(ring.next.value == [2]int{1, 3}, ring.act())          // want output: true 4
	*inner += "!"
	bytes[0]++
	println(table[1].name, table[1].value == uint8(3), string(bytes))            // want output: one! true bb
	println(lookup["h"][0], lookup["c"] == nil, lookup["d"] == nil, len(sparse)) // want output: 10 true false 1048577

	a, b := fresh(8), fresh(9)
	a[0][0], a[7][0] = 0, 0
	println(b[0][0], b[7][0], a[7][7], b[7][7]) // want output: 1 1 8 9

	x, y := names(1), names(2)
	println(x[4] == 1, y[4] == 2, x[5] == y[5], x[2] == 2.5, len(x)) // want output: true true false true 8
}
