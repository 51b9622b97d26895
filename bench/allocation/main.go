// Allocation measures how long short-lived objects take, their collection included.
package main

import (
	"fmt"
	"time"
)

type pair struct {
	next  *pair
	value int
}

type record struct {
	name   string
	fields [14]*pair
}

var sink any

func measure[T any](name string, count int, allocate func() *T) {
	var recent [1024]*T
	start := time.Now()
	for i := range count {
		recent[i%len(recent)] = allocate()
	}
	sink = &recent
	fmt.Printf("allocate %s\t%.1f\tns\n", name, float64(time.Since(start))/float64(count))
}

func main() {
	measure("16 bytes with a pointer", 30e6, func() *pair { return new(pair) })
	measure("128 bytes with pointers", 10e6, func() *record { return new(record) })
	measure("4 kB without pointers", 500e3, func() *[4096]byte { return new([4096]byte) })
}
