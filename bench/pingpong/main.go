// Pingpong measures how fast two goroutines can take turns.
package main

import (
	"fmt"
	"iter"
	"time"
)

const rounds = 2_000_000

func report(name string, start time.Time) {
	fmt.Printf("%s\t%d\tns\n", name, time.Since(start)/rounds)
}

func main() {
	ping, pong := make(chan int), make(chan int)
	go func() {
		for n := range ping {
			pong <- n + 1
		}
	}()
	start := time.Now()
	for n := 0; n < rounds; n = <-pong {
		ping <- n
	}
	report("channel round trip", start)

	next, stop := iter.Pull(func(yield func(int) bool) {
		for yield(0) {
		}
	})
	defer stop()
	start = time.Now()
	for range rounds {
		next()
	}
	report("iter.Pull round trip", start)
}
