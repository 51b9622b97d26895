package metrics

import (
	"internal/counters"
	"math"
	"runtime"
)

// A metric has one of the three functions.
type metric struct {
	name, description string
	cumulative        bool
	count             func(*figures) uint64
	nanoseconds       func(*figures) int64
	histogram         func(*figures, *Float64Histogram)
	durations         func(*counters.Durations) *counters.Histogram
}

func (m metric) kind() ValueKind {
	switch {
	case m.count != nil:
		return KindUint64
	case m.nanoseconds != nil:
		return KindFloat64
	}
	return KindFloat64Histogram
}

func (f *figures) collectorTime() int64 {
	return f.AssistTime + f.BackgroundTime + f.IdleMarkTime + f.PauseTime
}

func (f *figures) userTime() int64 {
	return max(f.TotalTime-f.IdleTime-f.ScavengeTime-f.collectorTime(), 0)
}

func (h *Float64Histogram) setDurations(durations *counters.Histogram) {
	h.Counts, h.Buckets = h.Counts[:0], h.Buckets[:0]
	for i := range durations {
		h.Counts = append(h.Counts, durations[i].Load())
		h.Buckets = append(h.Buckets, float64(counters.LowerBound(i))/1e9)
	}
	h.Buckets = append(h.Buckets, math.Inf(1))
}

// bySize has a bucket for each entry of MemStats.BySize, and one for all larger objects.
func (f *figures) bySize(h *Float64Histogram, freed bool) {
	h.Counts, h.Buckets = h.Counts[:0], append(h.Buckets[:0], 1)
	rest := f.Mallocs - f.TinyPacked
	if freed {
		rest = f.Frees - f.TinyPacked
	}
	for _, class := range f.BySize[1:] {
		count := class.Mallocs
		if freed {
			count = class.Frees
		}
		rest -= count
		h.Counts, h.Buckets = append(h.Counts, count), append(h.Buckets, float64(class.Size+1))
	}
	h.Counts, h.Buckets = append(h.Counts, rest), append(h.Buckets, math.Inf(1))
}

var table = [...]metric{
	{
		name: "/cgo/go-to-c-calls:calls", cumulative: true,
		description: "Calls from Go into C.",
		count:       func(f *figures) uint64 { return uint64(runtime.NumCgoCall()) },
	},
	{
		name: "/cpu/classes/gc/mark/assist:cpu-seconds", cumulative: true,
		description: "Time that allocating goroutines spent marking.",
		nanoseconds: func(f *figures) int64 { return f.AssistTime },
	},
	{
		name: "/cpu/classes/gc/mark/dedicated:cpu-seconds", cumulative: true,
		description: "Time that busy processors set aside for marking.",
		nanoseconds: func(f *figures) int64 { return f.BackgroundTime },
	},
	{
		name: "/cpu/classes/gc/mark/idle:cpu-seconds", cumulative: true,
		description: "Time that processors marked for lack of other work.",
		nanoseconds: func(f *figures) int64 { return f.IdleMarkTime },
	},
	{
		name: "/cpu/classes/gc/pause:cpu-seconds", cumulative: true,
		description: "The collector's pauses, times GOMAXPROCS.",
		nanoseconds: func(f *figures) int64 { return f.PauseTime },
	},
	{
		name: "/cpu/classes/gc/total:cpu-seconds", cumulative: true,
		description: "The sum of the other classes under /cpu/classes/gc.",
		nanoseconds: func(f *figures) int64 { return f.collectorTime() },
	},
	{
		name: "/cpu/classes/idle:cpu-seconds", cumulative: true,
		description: "Time that processors had no thread.",
		nanoseconds: func(f *figures) int64 { return f.IdleTime },
	},
	{
		name: "/cpu/classes/scavenge/assist:cpu-seconds", cumulative: true,
		description: "Time that allocations spent releasing memory, which they never do.",
		nanoseconds: func(f *figures) int64 { return 0 },
	},
	{
		name: "/cpu/classes/scavenge/background:cpu-seconds", cumulative: true,
		description: "Time spent releasing memory in the background.",
		nanoseconds: func(f *figures) int64 { return f.ScavengeTime },
	},
	{
		name: "/cpu/classes/scavenge/total:cpu-seconds", cumulative: true,
		description: "The sum of the other classes under /cpu/classes/scavenge.",
		nanoseconds: func(f *figures) int64 { return f.ScavengeTime },
	},
	{
		name: "/cpu/classes/total:cpu-seconds", cumulative: true,
		description: "The program's age, times GOMAXPROCS.",
		nanoseconds: func(f *figures) int64 { return f.TotalTime },
	},
	{
		name: "/cpu/classes/user:cpu-seconds", cumulative: true,
		description: "Time that no other class accounts for.",
		nanoseconds: func(f *figures) int64 { return f.userTime() },
	},
	{
		name: "/gc/cleanups/executed:cleanups", cumulative: true,
		description: "Cleanups that have run.",
		count:       func(f *figures) uint64 { return f.CleanupsExecuted },
	},
	{
		name: "/gc/cleanups/queued:cleanups", cumulative: true,
		description: "Cleanups that have become due.",
		count:       func(f *figures) uint64 { return f.CleanupsQueued },
	},
	{
		name: "/gc/cycles/automatic:gc-cycles", cumulative: true,
		description: "Collections that the runtime chose to do.",
		count:       func(f *figures) uint64 { return uint64(f.NumGC - f.NumForcedGC) },
	},
	{
		name: "/gc/cycles/forced:gc-cycles", cumulative: true,
		description: "Collections that the program asked for.",
		count:       func(f *figures) uint64 { return uint64(f.NumForcedGC) },
	},
	{
		name: "/gc/cycles/total:gc-cycles", cumulative: true,
		description: "Completed collections.",
		count:       func(f *figures) uint64 { return uint64(f.NumGC) },
	},
	{
		name: "/gc/finalizers/executed:finalizers", cumulative: true,
		description: "Finalizers that have run.",
		count:       func(f *figures) uint64 { return f.FinalizersExecuted },
	},
	{
		name: "/gc/finalizers/queued:finalizers", cumulative: true,
		description: "Finalizers that have become due.",
		count:       func(f *figures) uint64 { return f.FinalizersQueued },
	},
	{
		name:        "/gc/gogc:percent",
		description: "The setting of GOGC.",
		count:       func(f *figures) uint64 { return f.Percent },
	},
	{
		name:        "/gc/gomemlimit:bytes",
		description: "The setting of GOMEMLIMIT.",
		count:       func(f *figures) uint64 { return f.MemoryLimit },
	},
	{
		name: "/gc/heap/allocs-by-size:bytes", cumulative: true,
		description: "Heap objects allocated, by rounded size.",
		histogram:   func(f *figures, h *Float64Histogram) { f.bySize(h, false) },
	},
	{
		name: "/gc/heap/allocs:bytes", cumulative: true,
		description: "Heap memory allocated.",
		count:       func(f *figures) uint64 { return f.TotalAlloc },
	},
	{
		name: "/gc/heap/allocs:objects", cumulative: true,
		description: "Heap objects allocated, without packed tiny ones.",
		count:       func(f *figures) uint64 { return f.Mallocs - f.TinyPacked },
	},
	{
		name: "/gc/heap/frees-by-size:bytes", cumulative: true,
		description: "Heap objects freed, by rounded size.",
		histogram:   func(f *figures, h *Float64Histogram) { f.bySize(h, true) },
	},
	{
		name: "/gc/heap/frees:bytes", cumulative: true,
		description: "Heap memory freed.",
		count:       func(f *figures) uint64 { return f.TotalAlloc - f.Alloc },
	},
	{
		name: "/gc/heap/frees:objects", cumulative: true,
		description: "Heap objects freed, without packed tiny ones.",
		count:       func(f *figures) uint64 { return f.Frees - f.TinyPacked },
	},
	{
		name:        "/gc/heap/goal:bytes",
		description: "The heap size by which the next collection should end.",
		count:       func(f *figures) uint64 { return f.NextGC },
	},
	{
		name:        "/gc/heap/live:bytes",
		description: "Heap memory that survived the last collection.",
		count:       func(f *figures) uint64 { return f.Marked },
	},
	{
		name:        "/gc/heap/objects:objects",
		description: "Heap objects not yet freed.",
		count:       func(f *figures) uint64 { return f.HeapObjects },
	},
	{
		name: "/gc/heap/tiny/allocs:objects", cumulative: true,
		description: "Tiny objects packed into the block of another.",
		count:       func(f *figures) uint64 { return f.TinyPacked },
	},
	{
		name: "/gc/pauses:seconds", cumulative: true,
		description: "The same as /sched/pauses/total/gc:seconds.",
		durations:   func(d *counters.Durations) *counters.Histogram { return &d.Stopped[1] },
	},
	{
		name:        "/gc/scan/globals:bytes",
		description: "Global data that may hold pointers.",
		count:       func(f *figures) uint64 { return f.GlobalBytes },
	},
	{
		name:        "/gc/scan/heap:bytes",
		description: "Heap memory that the last collection scanned.",
		count:       func(f *figures) uint64 { return f.ScannedHeap },
	},
	{
		name:        "/gc/scan/stack:bytes",
		description: "Stack memory that the last collection scanned.",
		count:       func(f *figures) uint64 { return f.ScannedStacks },
	},
	{
		name:        "/gc/scan/total:bytes",
		description: "The sum of the other figures under /gc/scan.",
		count:       func(f *figures) uint64 { return f.GlobalBytes + f.ScannedHeap + f.ScannedStacks },
	},
	{
		name:        "/gc/stack/starting-size:bytes",
		description: "The stack of a new goroutine.",
		count:       func(f *figures) uint64 { return f.StartingStack },
	},
	{
		name: "/godebug/non-default-behavior/asynctimerchan:events", cumulative: true,
		description: "Timers made with a buffered channel because GODEBUG asked for that.",
		count:       func(f *figures) uint64 { return f.BufferedTimers },
	},
	{
		name: "/godebug/non-default-behavior/panicnil:events", cumulative: true,
		description: "Panics with a nil value that GODEBUG allowed.",
		count:       func(f *figures) uint64 { return f.NilPanics },
	},
	{
		name:        "/memory/classes/heap/free:bytes",
		description: "Free memory that has not been released.",
		count:       func(f *figures) uint64 { return f.HeapIdle - f.HeapReleased + f.StackSys - f.StackInuse },
	},
	{
		name:        "/memory/classes/heap/objects:bytes",
		description: "Heap objects not yet freed.",
		count:       func(f *figures) uint64 { return f.HeapAlloc },
	},
	{
		name:        "/memory/classes/heap/released:bytes",
		description: "Address space of the heap that is not backed by memory.",
		count:       func(f *figures) uint64 { return f.HeapReleased },
	},
	{
		name:        "/memory/classes/heap/stacks:bytes",
		description: "Goroutine stacks.",
		count:       func(f *figures) uint64 { return f.StackInuse },
	},
	{
		name:        "/memory/classes/heap/unused:bytes",
		description: "Free slots in pages that hold objects.",
		count:       func(f *figures) uint64 { return f.HeapInuse - f.HeapAlloc },
	},
	{
		name:        "/memory/classes/metadata/mcache/free:bytes",
		description: "Allocation caches of retired processors.",
		count:       func(f *figures) uint64 { return f.MCacheSys - f.MCacheInuse },
	},
	{
		name:        "/memory/classes/metadata/mcache/inuse:bytes",
		description: "Allocation caches in use.",
		count:       func(f *figures) uint64 { return f.MCacheInuse },
	},
	{
		name:        "/memory/classes/metadata/mspan/free:bytes",
		description: "Span records that wait for reuse.",
		count:       func(f *figures) uint64 { return f.MSpanSys - f.MSpanInuse },
	},
	{
		name:        "/memory/classes/metadata/mspan/inuse:bytes",
		description: "Span records in use.",
		count:       func(f *figures) uint64 { return f.MSpanInuse },
	},
	{
		name:        "/memory/classes/metadata/other:bytes",
		description: "The heap's page tables.",
		count:       func(f *figures) uint64 { return f.GCSys },
	},
	{
		name:        "/memory/classes/os-stacks:bytes",
		description: "Stacks of threads.",
		count:       func(f *figures) uint64 { return f.ThreadStacks },
	},
	{
		name:        "/memory/classes/other:bytes",
		description: "The runtime's other records.",
		count:       func(f *figures) uint64 { return f.OtherSys },
	},
	{
		name:        "/memory/classes/profiling/buckets:bytes",
		description: "Profile records.",
		count:       func(f *figures) uint64 { return f.BuckHashSys },
	},
	{
		name:        "/memory/classes/total:bytes",
		description: "The sum of the other classes under /memory/classes.",
		count:       func(f *figures) uint64 { return f.Sys + f.ThreadStacks },
	},
	{
		name:        "/sched/gomaxprocs:threads",
		description: "The setting of GOMAXPROCS.",
		count:       func(f *figures) uint64 { return f.Processors },
	},
	{
		name: "/sched/goroutines-created:goroutines", cumulative: true,
		description: "Goroutines started.",
		count:       func(f *figures) uint64 { return f.Created },
	},
	{
		name:        "/sched/goroutines/not-in-go:goroutines",
		description: "Goroutines in system calls.",
		count:       func(f *figures) uint64 { return f.InSyscall },
	},
	{
		name:        "/sched/goroutines/runnable:goroutines",
		description: "Goroutines that could run, or that this reading has stopped.",
		count:       func(f *figures) uint64 { return f.Runnable },
	},
	{
		name:        "/sched/goroutines/running:goroutines",
		description: "Goroutines that are running.",
		count:       func(f *figures) uint64 { return f.Running },
	},
	{
		name:        "/sched/goroutines/waiting:goroutines",
		description: "Goroutines that are blocked.",
		count:       func(f *figures) uint64 { return f.Waiting },
	},
	{
		name:        "/sched/goroutines:goroutines",
		description: "Goroutines that exist.",
		count:       func(f *figures) uint64 { return f.InSyscall + f.Runnable + f.Running + f.Waiting },
	},
	{
		name: "/sched/latencies:seconds", cumulative: true,
		description: "How long a sample of woken goroutines waited to run.",
		durations:   func(d *counters.Durations) *counters.Histogram { return &d.Latency },
	},
	{
		name: "/sched/pauses/stopping/gc:seconds", cumulative: true,
		description: "How long the collector took to stop the world.",
		durations:   func(d *counters.Durations) *counters.Histogram { return &d.Stopping[1] },
	},
	{
		name: "/sched/pauses/stopping/other:seconds", cumulative: true,
		description: "How long others took to stop the world.",
		durations:   func(d *counters.Durations) *counters.Histogram { return &d.Stopping[0] },
	},
	{
		name: "/sched/pauses/total/gc:seconds", cumulative: true,
		description: "The collector's pauses, stopping included.",
		durations:   func(d *counters.Durations) *counters.Histogram { return &d.Stopped[1] },
	},
	{
		name: "/sched/pauses/total/other:seconds", cumulative: true,
		description: "All other pauses, stopping included.",
		durations:   func(d *counters.Durations) *counters.Histogram { return &d.Stopped[0] },
	},
	{
		name:        "/sched/threads/total:threads",
		description: "Threads that the runtime owns.",
		count:       func(f *figures) uint64 { return f.Threads },
	},
	{
		name: "/sync/mutex/wait/total:seconds", cumulative: true,
		description: "Time that goroutines were blocked on a sync.Mutex.",
		nanoseconds: func(f *figures) int64 { return f.MutexWaitTime },
	},
}
