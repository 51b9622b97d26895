// Short string keys, which are compared by words, and appends to a map's element, which search once.
package main

import (
	"fmt"
	"strings"
)

// keysThatDifferInOneByte has every length on both sides of the limit for short keys.
func keysThatDifferInOneByte() (keys []string) {
	for length := range 20 {
		plain := strings.Repeat("\x00", length)
		keys = append(keys, plain)
		for i := range length {
			keys = append(keys, plain[:i]+"a"+plain[i+1:], plain[:i]+"\xff"+plain[i+1:])
		}
	}
	return keys
}

func mistakes() (count int) {
	m, keys := map[string]int{}, keysThatDifferInOneByte()
	for i, key := range keys {
		if _, present := m[key]; present {
			count++
		}
		m[key] = i
	}
	for i, key := range keysThatDifferInOneByte() {
		if m[key]++; m[key] != i+1 || len(m) != len(keys)-i {
			count++
		}
		delete(m, key)
	}
	return count
}

func add[K comparable, S ~[]E, E any](m map[K]S, key K, values ...E) {
	m[key] = append(m[key], values...)
}

func addToAny[M ~map[K][]int, K ~int | ~string](m M, key K) { m[key] = append(m[key], 3) }

func main() {
	fmt.Println(mistakes()) // want output: 0

	m, key := map[string][]int{}, "a"
	grow := func() int {
		for i := range 100 {
			m[fmt.Sprint(i)] = nil
		}
		m["a"] = []int{7}
		return 8
	}
	m[key] = append(m[key], len(m), len(m["b"]))
	fmt.Println(m) // want output: map[a:[0 0]]
	m[key] = append(m[key], grow())
	m[key] = append(m[key], m[key]...)
	m["b"] = append(m["b"])
	add(m, "c", 1, 2)
	addToAny(m, "c")
	fmt.Println(m["a"], m["b"] == nil, m["c"], len(m)) // want output: [7 8 7 8] true [1 2 3] 103

	byNumber, number := map[int][]int{}, 0
	next := func() int { number++; key = "d"; return number }
	byNumber[number] = append(byNumber[number], next())
	key = "a"
	m[key] = append(m[key], next())
	fmt.Println(byNumber, m["d"]) // want output: map[0:[1]] [2]

	nested := struct{ by map[int]map[int][]byte }{map[int]map[int][]byte{1: {}}}
	nested.by[1][2] = append(nested.by[1][2], "text"...)
	defer func() {
		fmt.Println(string(nested.by[1][2]), len(nested.by), recover()) // want output: text 1 assignment to entry in nil map
	}()
	nested.by[2][2] = append(nested.by[2][2], 'x')
}
