// Maps agree with a plain model under random changes, also while they are being iterated.
package main

var seed uint64 = 1

func random(limit int) int {
	seed = seed*6364136223846793005 + 1442695040888963407
	return int(seed>>33) % limit
}

func check[K comparable, V comparable](key func(int) K, value func(int) V) bool {
	const keys = 600
	m := map[K]V{}
	var model [keys]int
	change := func(limit int) {
		if i := random(limit); random(3) == 0 {
			delete(m, key(i))
			model[i] = 0
		} else {
			model[i] = 1 + random(1000)
			m[key(i)] = value(model[i])
		}
	}
	for limit := 4; limit < keys; limit += 16 {
		for k, v := range m {
			if m[k] != v {
				return false
			}
			change(limit)
		}
		for range 100 {
			change(limit)
		}
		count := 0
		for i, want := range model {
			got, ok := m[key(i)]
			if ok != (want != 0) || ok && got != value(want) {
				return false
			}
			count += min(want, 1)
		}
		visited := 0
		for range m {
			visited++
		}
		if len(m) != count || visited != count {
			return false
		}
	}
	clear(m)
	return len(m) == 0
}

type pair struct {
	text   string
	number float64
}

func text(i int) string { return "a key of more than sixteen bytes"[:i%32] + string(rune(i+1)) }

func main() {
	same := func(i int) int { return i }
	large := func(i int) [20]int { return [20]int{19: i} }
	println(check(same, same), check(func(i int) int32 { return int32(i) }, text), check(text, large)) // want output: true true true
	println(check(large, func(int) struct{} { return struct{}{} }))                                    // want output: true
	println(check(func(i int) any { return pair{text(i), float64(i)} }, same))                         // want output: true

	// Keys that cannot be found still survive growth during an iteration.
	zero := 0.0
	floats := map[float64]int{zero / zero: 1, -zero / zero: 2}
	total := 0
	for _, v := range floats {
		total += v
		for i := range 100 {
			floats[float64(i)] = 0
		}
	}
	println(total, len(floats)) // want output: 3 102
}
