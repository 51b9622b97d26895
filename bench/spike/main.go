// Spike measures how much memory is still resident some seconds after a large heap has died.
package main

import (
	"fmt"
	"os"
	"runtime"
	"time"
)

func residentMegabytes() int {
	var size, resident int
	statm, _ := os.ReadFile("/proc/self/statm")
	fmt.Sscan(string(statm), &size, &resident)
	return resident * os.Getpagesize() >> 20
}

type cell struct {
	next    *cell
	payload [30]int
}

func main() {
	lists := make([]*cell, 1024)
	for i := range 512 << 20 / 256 {
		lists[i%len(lists)] = &cell{next: lists[i%len(lists)]}
	}
	fmt.Printf("resident at the top of a spike\t%d\tMB\n", residentMegabytes())
	clear(lists)
	runtime.GC()
	time.Sleep(5 * time.Second)
	fmt.Printf("resident 5 s after the spike\t%d\tMB\n", residentMegabytes())
}
