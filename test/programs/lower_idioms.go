// Idioms that are translated specially behave like the general case.
package main

import (
	"maps"
	"math"
	"testing"
)

//go:noinline
func sumOfFresh(length, capacity int) (sum int) {
	for round := range 3 {
		s := make([]int32, length, capacity)
		for i, element := range s[:capacity] {
			sum += int(element)
			s[:capacity][i] = int32(round + 1)
		}
		sum += 100*len(s) + cap(s)
	}
	return sum
}

//go:noinline
func keptAcrossRounds(length int) byte {
	var first []byte
	for round := range 2 {
		s := make([]byte, length)
		s[0] = byte(round + 1)
		if first == nil {
			first = s
		}
	}
	return first[0]
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

func main() {
	println(sumOfFresh(0, 0), sumOfFresh(2, 16), sumOfFresh(2, 17), keptAcrossRounds(1)) // want output: 0 648 651 1
	println(panics(func() { sumOfFresh(3, 2) }), panics(func() { sumOfFresh(-1, 2) }))   // want output: true true
	println(int(testing.AllocsPerRun(5, func() { sumOfFresh(2, 16) })))                  // want output: 0

	for _, text := range []string{"größe\xff"} {
		println(len([]rune(text))) // want output: 6
	}

	words, floats := map[string]int{"a": 1, "b": 2}, map[float64]int{1: 1, math.NaN(): 2}
	other := maps.Clone(words)
	other["c"] = 3
	for key := range words {
		delete(other, key)
	}
	for key := range words {
		delete(words, key)
	}
	for key := range floats {
		delete(floats, key)
	}
	println(len(words), len(other), other["c"], len(floats)) // want output: 0 1 3 1
}
