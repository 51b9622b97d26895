package testing

import (
	"maps"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"
)

const mostIterations = 1_000_000_000

// A B is the handle of a running benchmark. The benchmark either repeats its work
// in "for b.Loop()", or N times; then it is called with a growing N until it takes long enough.
type B struct {
	common
	N int

	loopCount, loopLimit int // Loop returns true at once while the count is below the limit
	loop                 loopState
	parkedLimit          int // the limit while the timer is stopped

	function     func(*B)
	timing       bool
	since, total meter
	bytes        int64
	showAllocs   bool
	parallelism  int
	metrics      map[string]float64
	children     BenchmarkResult // the sum of one iteration of each
	plan         *benchmarkPlan  // nil under the function Benchmark
}

type loopState int

const (
	loopUnused loopState = iota
	loopRunning
	loopOver
)

// A meter is a reading of the clock and the allocator, or a sum of differences between readings.
type meter struct {
	time          time.Duration
	allocs, bytes uint64
}

var clockOrigin = time.Now()

// memoryStats is too large for the stack, and allocating it would show in the figures.
var memoryStats struct {
	sync.Mutex
	runtime.MemStats
}

func readAllocations() (allocs, bytes uint64) {
	memoryStats.Lock()
	defer memoryStats.Unlock()
	runtime.ReadMemStats(&memoryStats.MemStats)
	return memoryStats.Mallocs, memoryStats.TotalAlloc
}

// AllocsPerRun returns how many allocations a call of f makes on average, rounded down.
// It calls f once to warm up and then runs times, with GOMAXPROCS at 1.
func AllocsPerRun(runs int, f func()) (avg float64) {
	processors := runtime.GOMAXPROCS(1)
	defer runtime.GOMAXPROCS(processors)
	f()
	before, _ := readAllocations()
	for range runs {
		f()
	}
	after, _ := readAllocations()
	return float64((after - before) / uint64(runs))
}

// StartTimer resumes the measuring of time and allocations. It is on when a benchmark starts.
func (b *B) StartTimer() {
	if b.timing {
		return
	}
	b.timing, b.loopLimit = true, b.parkedLimit
	b.since.allocs, b.since.bytes = readAllocations()
	b.since.time = time.Since(clockOrigin)
}

// StopTimer suspends the measuring, as around work that should not count.
func (b *B) StopTimer() {
	if !b.timing {
		return
	}
	elapsed := b.Elapsed()
	allocs, bytes := readAllocations()
	b.total = meter{elapsed, b.total.allocs + allocs - b.since.allocs, b.total.bytes + bytes - b.since.bytes}
	b.timing, b.parkedLimit, b.loopLimit = false, b.loopLimit, 0
}

// ResetTimer forgets what has been measured and reported so far. It neither starts nor stops the timer.
func (b *B) ResetTimer() {
	wasTiming := b.timing
	b.StopTimer()
	b.total = meter{}
	if clear(b.metrics); b.metrics == nil {
		b.metrics = make(map[string]float64, 8) // now, while it does not count
	}
	if wasTiming {
		b.StartTimer()
	}
}

// Elapsed returns the time measured so far.
func (b *B) Elapsed() time.Duration {
	if b.timing {
		return b.total.time + time.Since(clockOrigin) - b.since.time
	}
	return b.total.time
}

// SetBytes declares how many bytes one iteration handles, which adds MB/s to the result.
func (b *B) SetBytes(n int64) { b.bytes = n }

// ReportAllocs adds allocations to this benchmark's result, as -benchmem does for all.
func (b *B) ReportAllocs() { b.showAllocs = true }

// ReportMetric adds "n unit" to the result, replacing any figure with that unit, built-in ones too.
// It panics if the unit is empty or holds white space.
func (b *B) ReportMetric(n float64, unit string) {
	if unit == "" {
		panic("metric unit must not be empty")
	} else if strings.ContainsFunc(unit, unicode.IsSpace) {
		panic("metric unit must not contain whitespace")
	}
	b.metrics[unit] = n
}

// Loop reports whether to run another iteration. Only the time between its first call and its last
// is measured, and the benchmark function runs just once. Afterwards b.N is the number of iterations.
func (b *B) Loop() bool {
	if b.loopCount < b.loopLimit {
		b.loopCount++
		return true
	}
	return b.extendLoop()
}

func (b *B) extendLoop() bool {
	switch {
	case !b.timing:
		b.Fatal("B.Loop called with timer stopped")
	case b.loop == loopUnused:
		b.loop, b.N, b.loopLimit = loopRunning, 0, max(options.benchTime.iterations, 1)
		b.ResetTimer()
	default:
		if b.loopLimit = nextCount(b.loopCount, b.Elapsed()); b.loopLimit == 0 {
			b.StopTimer()
			b.loop, b.N = loopOver, b.loopCount
			return false
		}
	}
	b.loopCount++
	return true
}

// nextCount returns how many iterations should fill the budget, or 0 if the last run did.
func nextCount(last int, elapsed time.Duration) int {
	goal := options.benchTime
	if goal.iterations > last {
		return goal.iterations
	}
	if goal.iterations > 0 || elapsed >= goal.duration || last >= mostIterations {
		return 0
	}
	// Aim a fifth too high so as not to fall just short, but trust a brief run only so far.
	growth := min(1.2*float64(goal.duration)/float64(max(elapsed, 1)), 100)
	return max(int(min(growth*float64(last), mostIterations)), last+1)
}

// call runs the benchmark function once, and reports whether it neither failed nor was skipped.
func (b *B) call(n int) bool {
	b.N, b.parallelism = n, 1
	b.loop, b.loopCount, b.loopLimit, b.parkedLimit = loopUnused, 0, 0, 0
	b.context, b.cancel, b.cleaning = nil, nil, false
	over := make(chan struct{})
	go func() {
		ended := false
		defer func() {
			if fault := recover(); fault != nil {
				panic(fault) // before the caller can go on
			}
			if !ended && !b.finished.Load() {
				b.Error(errVanished)
			}
			close(over)
		}()
		defer b.cleanUp()
		runtime.GC()
		b.ResetTimer()
		b.StartTimer()
		callTest(func() { b.function(b) })
		b.StopTimer()
		if ended = true; b.loop == loopRunning && !b.Failed() {
			b.Error("benchmark function returned without B.Loop() == false (break or return in loop?)")
		}
	}()
	<-over
	return !b.Failed() && !b.Skipped()
}

// measure follows a first call with N = 1.
func (b *B) measure() BenchmarkResult {
	for b.loop == loopUnused {
		n := nextCount(b.N, b.total.time)
		if n == 0 || !b.call(n) {
			break
		}
	}
	return BenchmarkResult{b.N, b.total.time, b.bytes, b.total.allocs, b.total.bytes, maps.Clone(b.metrics)}
}

// Benchmark measures f outside "tsgo test -bench". If f has sub-benchmarks, the result
// is the cost of one iteration of each. If f fails, it is zero.
func Benchmark(f func(b *B)) BenchmarkResult {
	b := &B{function: f}
	if !b.call(1) {
		return BenchmarkResult{}
	}
	if b.hasChildren.Load() {
		return b.children
	}
	if result := b.measure(); !b.Failed() {
		return result
	}
	return BenchmarkResult{}
}

// Run measures f as a sub-benchmark, and reports whether it did not fail.
// A benchmark that calls Run is called once and not measured itself.
func (b *B) Run(name string, f func(b *B)) bool {
	if b.isCleaning() {
		panic("testing: b.Run called during b.Cleanup")
	}
	b.hasChildren.Store(true)
	if b.plan != nil {
		return b.plan.run(b, name, f)
	}
	failed := false
	b.children.add(Benchmark(func(child *B) {
		child.name = b.name + "/" + cleanName(name)
		defer func() { failed = failed || child.Failed() }()
		f(child)
	}))
	if failed {
		b.Fail()
	}
	return !failed
}

// SetParallelism makes RunParallel use p goroutines for each processor. A p below 1 is ignored.
func (b *B) SetParallelism(p int) {
	if p > 0 {
		b.parallelism = p
	}
}

// A PB hands out the iterations of [B.RunParallel] to one goroutine.
type PB struct {
	remaining *atomic.Int64 // shared by all
	batch     int64
	own       int64
}

// Next reports whether there is another iteration to run.
func (pb *PB) Next() bool {
	if pb.own == 0 {
		pb.own = min(pb.batch, pb.remaining.Add(-pb.batch)+pb.batch)
		if pb.own <= 0 {
			pb.own = 0
			return false
		}
	}
	pb.own--
	return true
}

// RunParallel shares b.N iterations among GOMAXPROCS goroutines, each of which calls body.
// The body loops until pb.Next returns false, and must leave the timer alone.
func (b *B) RunParallel(body func(*PB)) {
	goroutines := b.parallelism * runtime.GOMAXPROCS(0)
	var remaining atomic.Int64
	remaining.Store(int64(b.N))
	// Batches keep the counter uncontended, and are small enough for all to finish together.
	batch := int64(min(b.N/(1000*goroutines)+1, 10_000))
	var workers sync.WaitGroup
	for range goroutines {
		workers.Go(func() { body(&PB{remaining: &remaining, batch: batch}) })
	}
	workers.Wait()
	if remaining.Load() >= 0 && b.N > 0 && !b.Failed() && !b.Skipped() {
		b.Fatal("RunParallel: body exited without pb.Next() == false")
	}
}
