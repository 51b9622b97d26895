package pprof

import (
	"fmt"
	"internal/counters"
	"math"
	"runtime"
	"strings"
	_ "unsafe" // for go:linkname
)

//go:linkname readGoroutineProfile runtime.readGoroutineProfile
func readGoroutineProfile(stacks []counters.Stack) int

//go:linkname readMemoryProfile runtime.readMemoryProfile
func readMemoryProfile(visit func(stack []uintptr, size, allocations, frees int64))

//go:linkname readContention runtime.readContention
func readContention(ofMutexes bool, visit func(stack []uintptr, count, nanoseconds int64))

// newCountReport starts a report that counts stacks.
func newCountReport(name string) *report {
	r := newReport(valueType{name, "count"}, 1, valueType{name, "count"})
	r.heading = func() string { return fmt.Sprintf("%s profile: total %d\n", name, r.count) }
	r.figures = func(s *sample) string { return fmt.Sprint(s.values[0]) }
	return r
}

func collectGoroutines() *report {
	var stacks []counters.Stack
	count := runtime.NumGoroutine()
	for count > len(stacks) {
		stacks = make([]counters.Stack, count+count/8+8)
		count = readGoroutineProfile(stacks)
	}
	r := newCountReport("goroutine")
	for i := range stacks[:count] {
		r.add(stacks[i].PCs[:stacks[i].Depth], (*LabelSet)(stacks[i].Labels), 1)
	}
	return r
}

func collectThreads() *report {
	r := newCountReport("threadcreate")
	count, _ := runtime.ThreadCreateProfile(nil)
	for range count {
		r.add(nil, nil, 1)
	}
	return r
}

func collectContention(ofMutexes bool) *report {
	r := newReport(valueType{"contentions", "count"}, 1, valueType{"contentions", "count"}, valueType{"delay", "nanoseconds"})
	r.rankBy = 1
	r.heading = func() string {
		if ofMutexes {
			return fmt.Sprintf("--- mutex:\ncycles/second=1000000000\nsampling period=%d\n", runtime.SetMutexProfileFraction(-1))
		}
		return "--- contention:\ncycles/second=1000000000\n"
	}
	r.figures = func(s *sample) string { return fmt.Sprint(s.values[1], s.values[0]) }
	readContention(ofMutexes, func(stack []uintptr, count, nanoseconds int64) { r.add(stack, nil, count, nanoseconds) })
	return r
}

func collectHeap(defaultType string) *report {
	rate := int64(runtime.MemProfileRate)
	r := newReport(valueType{"space", "bytes"}, rate,
		valueType{"alloc_objects", "count"}, valueType{"alloc_space", "bytes"},
		valueType{"inuse_objects", "count"}, valueType{"inuse_space", "bytes"})
	r.defaultType, r.rankBy, r.footer = defaultType, 3, describeMemory
	total := sample{values: make([]int64, 4)}
	readMemoryProfile(func(stack []uintptr, size, allocations, frees int64) {
		s := &sample{stack: stack, size: size, values: []int64{allocations, allocations * size, allocations - frees, (allocations - frees) * size}}
		if rate > 1 {
			s.chance = -math.Expm1(-float64(size) / float64(rate))
		}
		total.accumulate(s.values)
		r.samples = append(r.samples, s)
		r.count++
	})
	r.figures = func(s *sample) string {
		return fmt.Sprintf("%d: %d [%d: %d]", s.values[2], s.values[3], s.values[0], s.values[1])
	}
	// Readers of the text form halve the rate.
	r.heading = func() string { return fmt.Sprintf("heap profile: %s @ heap/%d\n", r.figures(&total), 2*rate) }
	return r
}

func describeMemory() string {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	pair := func(used, obtained uint64) string { return fmt.Sprint(used, " / ", obtained) }
	var text strings.Builder
	text.WriteString("\n# runtime.MemStats\n")
	for _, row := range [][2]any{
		{"Alloc", m.Alloc}, {"TotalAlloc", m.TotalAlloc}, {"Sys", m.Sys}, {"Lookups", m.Lookups},
		{"Mallocs", m.Mallocs}, {"Frees", m.Frees}, {"HeapAlloc", m.HeapAlloc}, {"HeapSys", m.HeapSys},
		{"HeapIdle", m.HeapIdle}, {"HeapInuse", m.HeapInuse}, {"HeapReleased", m.HeapReleased}, {"HeapObjects", m.HeapObjects},
		{"Stack", pair(m.StackInuse, m.StackSys)}, {"MSpan", pair(m.MSpanInuse, m.MSpanSys)}, {"MCache", pair(m.MCacheInuse, m.MCacheSys)},
		{"BuckHashSys", m.BuckHashSys}, {"GCSys", m.GCSys}, {"OtherSys", m.OtherSys}, {"NextGC", m.NextGC}, {"LastGC", m.LastGC},
		{"PauseNs", m.PauseNs}, {"PauseEnd", m.PauseEnd}, {"NumGC", m.NumGC}, {"NumForcedGC", m.NumForcedGC},
		{"GCCPUFraction", m.GCCPUFraction}, {"DebugGC", m.DebugGC},
	} {
		fmt.Fprintf(&text, "# %s = %v\n", row[0], row[1])
	}
	return text.String()
}
