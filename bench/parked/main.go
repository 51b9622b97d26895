// Parked measures the cost of a million goroutines that wait on a channel.
package main

import (
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"
)

func residentBytes() int {
	var size, resident int
	statm, _ := os.ReadFile("/proc/self/statm")
	fmt.Sscan(string(statm), &size, &resident)
	return resident * os.Getpagesize()
}

func main() {
	const count = 1_000_000
	release := make(chan struct{})
	var started sync.WaitGroup
	started.Add(count)
	before, start := residentBytes(), time.Now()
	for range count {
		go func() {
			started.Done()
			<-release
		}()
	}
	started.Wait()
	fmt.Printf("start and park a goroutine\t%d\tns\n", time.Since(start)/count)
	runtime.GC()
	fmt.Printf("memory per parked goroutine\t%d\tbytes\n", (residentBytes()-before)/count)
}
