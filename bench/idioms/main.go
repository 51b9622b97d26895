// Idioms times small pieces of everyday Go, one for each part of the compiler, runtime and library that they lean on.
package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

type idiom struct {
	name string
	run  func()
}

// Results go here, so that no compiler can drop the work.
var (
	number int
	float  float64
	value  any
)

var (
	text     = strings.Repeat("The quick brown fox, 12 dogs. ", 34)
	words    = strings.Fields(text)
	integers = shuffled(1000)
)

func shuffled(count int) []int {
	list := make([]int, count)
	for i := range list {
		list[i] = i * 7919 % count
	}
	return list
}

// nanoseconds returns the time of one call, in the best of several batches.
func nanoseconds(run func()) float64 {
	batch := func(calls int) time.Duration {
		start := time.Now()
		for range calls {
			run()
		}
		return time.Since(start)
	}
	calls := 1
	for batch(calls) < 20*time.Millisecond {
		calls *= 2
	}
	return float64(min(batch(calls), batch(calls), batch(calls), batch(calls))) / float64(calls)
}

func main() {
	for _, each := range slices.Concat(language, collections, library) {
		fmt.Printf("%s\t%.2f\tns\n", each.name, nanoseconds(each.run))
	}
}
