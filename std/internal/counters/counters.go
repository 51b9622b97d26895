// Package counters is the form in which the runtime hands its figures to runtime/metrics and runtime/pprof.
package counters

import (
	"math/bits"
	"sync/atomic"
)

// A Snapshot has the figures that runtime.MemStats lacks. Times are in nanoseconds.
type Snapshot struct {
	Percent, MemoryLimit                            uint64
	Marked, ScannedHeap, ScannedStacks, GlobalBytes uint64
	TinyPacked, StartingStack, ThreadStacks         uint64

	FinalizersQueued, FinalizersExecuted, CleanupsQueued, CleanupsExecuted uint64

	Processors, Threads, Created          uint64
	Running, Runnable, Waiting, InSyscall uint64

	AssistTime, BackgroundTime, IdleMarkTime, PauseTime int64
	ScavengeTime, IdleTime, TotalTime, MutexWaitTime    int64

	NilPanics, BufferedTimers uint64
}

// Durations are the runtime's live histograms.
type Durations struct {
	Latency Histogram

	// For other reasons and for the collector: until the world had stopped, and until it ran again.
	Stopping, Stopped [2]Histogram
}

// A Histogram counts durations in nanoseconds. It divides each doubling into four buckets.
type Histogram [HistogramBuckets]atomic.Uint64

// HistogramBuckets is enough for half an hour. Longer durations count in the last bucket.
const HistogramBuckets = 160

// Record counts one duration.
func (h *Histogram) Record(nanoseconds int64) {
	n := uint64(max(nanoseconds, 0))
	shift := max(bits.Len64(n)-3, 0)
	h[min(4*shift+int(n>>shift), HistogramBuckets-1)].Add(1)
}

// LowerBound returns the shortest duration of a bucket.
func LowerBound(bucket int) int64 {
	shift := max(bucket/4-1, 0)
	return int64(bucket-4*shift) << shift
}

// A Label tags the samples of a goroutine.
type Label struct{ Key, Value string }
