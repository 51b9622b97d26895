package maphash_test

import (
	"fmt"
	"hash/maphash"
)

func ExampleComparable() {
	type point struct{ x, y int }
	seed := maphash.MakeSeed()
	fmt.Println(maphash.Comparable(seed, point{1, 2}) == maphash.Comparable(seed, point{1, 2}))
	// Output: true
}
