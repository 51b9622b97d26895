// Pauses measures the collector's stops of the world under a large, changing heap.
package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

type node struct {
	left, right *node
	payload     [4]int
}

const (
	treeDepth = 12
	treeBytes = 48 << treeDepth

	// Two pauses each. With fewer than a hundred pauses, the 99th percentile would be the maximum.
	cyclesMeasured = 100
)

func build(depth int) *node {
	if depth == 0 {
		return nil
	}
	return &node{left: build(depth - 1), right: build(depth - 1)}
}

func pauses() *metrics.Float64Histogram {
	samples := []metrics.Sample{{Name: "/sched/pauses/total/gc:seconds"}}
	metrics.Read(samples)
	return samples[0].Value.Float64Histogram()
}

func cycles() uint32 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.NumGC
}

// percentile returns the upper bound of the bucket that holds the given share of the later pauses.
func percentile(before, after *metrics.Float64Histogram, share float64) float64 {
	total := uint64(0)
	for i := range after.Counts {
		total += after.Counts[i] - before.Counts[i]
	}
	seen := uint64(0)
	for i := range after.Counts {
		if seen += after.Counts[i] - before.Counts[i]; float64(seen) >= share*float64(total) {
			return after.Buckets[i+1]
		}
	}
	return 0
}

func measure(megabytes int) {
	forest := make([]*node, megabytes<<20/treeBytes)
	for i := range forest {
		forest[i] = build(treeDepth)
	}
	defer debug.SetGCPercent(debug.SetGCPercent(20)) // more cycles in the same time
	before, first := pauses(), cycles()
	for next := 0; next%100 != 0 || cycles() < first+cyclesMeasured; next++ {
		forest[next%len(forest)] = build(treeDepth)
	}
	after := pauses()
	fmt.Printf("median pause, %d MB live\t%.0f\tµs\n", megabytes, 1e6*percentile(before, after, 0.5))
	fmt.Printf("99th percentile pause, %d MB live\t%.0f\tµs\n", megabytes, 1e6*percentile(before, after, 0.99))
}

func main() {
	measure(100)
	measure(1024)
}
