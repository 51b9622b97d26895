// Profiled writes cpu.prof and heap.prof, each with one known cause.
package main

import (
	"os"
	"runtime"
	"runtime/pprof"
)

var (
	sum  uint64 = 1
	kept [][]byte
)

func mix(x uint64) uint64 { return x*x>>7 ^ x/(x>>40|3) }

//go:noinline
func hot(x uint64) uint64 {
	for i := range uint64(60_000_000) {
		x = mix(x) + i // the hot line
	}
	return x
}

//go:noinline
func hoard() {
	for range 64 {
		kept = append(kept, make([]byte, 1<<20)) // the allocation site
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func main() {
	cpu, err := os.Create("cpu.prof")
	check(err)
	check(pprof.StartCPUProfile(cpu))
	sum = hot(sum)
	pprof.StopCPUProfile()

	hoard()
	runtime.GC()
	runtime.GC()
	heap, err := os.Create("heap.prof")
	check(err)
	check(pprof.WriteHeapProfile(heap))
}
