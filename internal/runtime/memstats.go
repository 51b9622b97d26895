package runtime

// MemStats describes the allocator and the collector. Sizes are in bytes.
type MemStats struct {
	Alloc      uint64 // the same as HeapAlloc
	TotalAlloc uint64 // of all heap objects ever allocated
	Sys        uint64 // obtained from the system for all purposes
	Lookups    uint64 // always 0
	Mallocs    uint64 // heap objects ever allocated
	Frees      uint64 // heap objects ever freed

	HeapAlloc    uint64 // of heap objects that have not been freed, reachable or not
	HeapSys      uint64 // address space that the heap has made usable
	HeapIdle     uint64 // of HeapSys, in free pages
	HeapInuse    uint64 // of HeapSys, in pages that hold objects
	HeapReleased uint64 // of HeapIdle, not backed by memory
	HeapObjects  uint64 // Mallocs less Frees

	StackInuse  uint64 // of goroutine stacks
	StackSys    uint64 // StackInuse, and free stack memory that has not been released
	MSpanInuse  uint64 // of the records that describe the heap's pages
	MSpanSys    uint64 // MSpanInuse, and such records that wait for reuse
	MCacheInuse uint64 // of the processors' allocation caches
	MCacheSys   uint64 // MCacheInuse, and the caches of processors that GOMAXPROCS has retired
	BuckHashSys uint64 // of profile records
	GCSys       uint64 // of the collector's tables
	OtherSys    uint64 // of all other records outside the heap

	NextGC        uint64      // the HeapAlloc by which the next cycle should be done
	LastGC        uint64      // when the last cycle ended, in nanoseconds since 1970
	PauseTotalNs  uint64      // time for which the collector has stopped the world
	PauseNs       [256]uint64 // pauses of recent cycles; the last is at (NumGC+255)%256
	PauseEnd      [256]uint64 // when those cycles ended, like LastGC
	NumGC         uint32      // completed cycles
	NumForcedGC   uint32      // those of them that the program asked for
	GCCPUFraction float64     // the collector's share of the time that GOMAXPROCS has offered
	EnableGC      bool        // always true
	DebugGC       bool        // always false

	// BySize counts the objects larger than the previous entry's Size and no larger than this one's.
	BySize [61]struct {
		Size    uint32
		Mallocs uint64
		Frees   uint64
	}
}

// history is what past cycles have cost. It changes while the world is stopped.
var history struct {
	pauses, ends                         [256]uint64
	pauseProcessorTime                   int64
	pauseTime                            int64
	assistTime, backgroundTime, idleTime int64
	forced                               uint32
}

// recordCycle notes a cycle whose last pause began at stopTime.
func recordCycle(stopTime int64, heapAtEnd uintptr) {
	c, h := &collector, &history
	now := nanotime()
	seconds, nanoseconds := walltime()
	pause := c.startPause + now - stopTime
	index := (c.finished.Load() - 1) % uint32(len(h.pauses))
	h.pauses[index], h.ends[index] = uint64(pause), uint64(seconds*second+int64(nanoseconds))
	h.pauseTime += pause
	h.pauseProcessorTime += pause * int64(sched.count.Load())
	h.assistTime += c.assistTime.Load()
	h.backgroundTime += c.backgroundTime.Load()
	h.idleTime += c.idleTime.Load()
	if c.forced {
		h.forced++
	}
	if settings.traceCollector {
		traceCycle(stopTime, now, heapAtEnd)
	}
}

func collectorTime() int64 {
	return history.pauseProcessorTime + history.assistTime + history.backgroundTime
}

func traceCycle(stopTime, now int64, heapAtEnd uintptr) {
	c := &collector
	procs := int64(sched.count.Load())
	printLock()
	print("gc ", c.finished.Load())
	printThousandths(" @", (c.startTime-startTime)/millisecond)
	print("s ", 100*collectorTime()/availableTime(), "%:")
	printThousandths(" ", c.startPause/microsecond)
	printThousandths("+", (stopTime-c.startTime-c.startPause)/microsecond)
	printThousandths("+", (now-stopTime)/microsecond)
	printThousandths(" ms clock, ", procs*c.startPause/microsecond)
	printThousandths("+", c.assistTime.Load()/microsecond)
	printThousandths("/", c.backgroundTime.Load()/microsecond)
	printThousandths("/", c.idleTime.Load()/microsecond)
	printThousandths("+", procs*(now-stopTime)/microsecond)
	print(" ms cpu, ", pacer.heapAtStart>>20, "->", heapAtEnd>>20, "->", pacer.survived>>20, " MB, ")
	print(pacer.lastGoal>>20, " MB goal, ", pacer.stackBytes()>>20, " MB stacks, ")
	print(roots.globalBytes>>20, " MB globals, ", procs, " P")
	if c.forced {
		print(" (forced)")
	}
	print("\n")
	printUnlock()
}

func printThousandths(before string, n int64) { print(before, n/1000, ".", n/100%10, n/10%10, n%10) }

// ReadMemStats fills m with figures that are exact at the time of the call. It stops the world.
func ReadMemStats(m *MemStats) { withWorldStopped(m.read) }

func (m *MemStats) read() {
	flushCaches()
	*m = MemStats{EnableGC: true}
	m.countObjects()
	m.countMemory()

	m.NextGC, m.NumGC, m.NumForcedGC = uint64(pacer.goal), collector.finished.Load(), history.forced
	m.PauseNs, m.PauseEnd, m.PauseTotalNs = history.pauses, history.ends, uint64(history.pauseTime)
	m.LastGC = history.ends[(m.NumGC-1)%uint32(len(history.ends))]
	m.GCCPUFraction = float64(collectorTime()) / float64(availableTime())
}

func (m *MemStats) countObjects() {
	for i := range m.BySize {
		m.BySize[i].Size = uint32(roundedSizes[i])
	}
	freedBytes := heapStats.largeFreed
	m.TotalAlloc = heapStats.largeAllocated
	m.Mallocs, m.Frees = heapStats.tinyPacked, heapStats.tinyPacked
	for _, class := range activeClasses() {
		pool := &spanPools[class]
		m.Mallocs += pool.allocated
		m.Frees += pool.freed
		if spanClass(class) == largeClass {
			continue
		}
		size := classSize(spanClass(class))
		m.TotalAlloc += pool.allocated * uint64(size)
		freedBytes += pool.freed * uint64(size)
		if rank := sizeRank(size); rank < uintptr(len(m.BySize)) {
			m.BySize[rank].Mallocs += pool.allocated
			m.BySize[rank].Frees += pool.freed
		}
	}
	m.Alloc, m.HeapAlloc, m.HeapObjects = m.TotalAlloc-freedBytes, m.TotalAlloc-freedBytes, m.Mallocs-m.Frees
}

func (m *MemStats) countMemory() {
	m.HeapSys, m.HeapInuse = uint64(heap.pages.extent), uint64(heap.pages.usedBytes())
	m.HeapIdle, m.HeapReleased = m.HeapSys-m.HeapInuse, m.HeapSys-uint64(heap.pages.residentBytes())
	m.StackInuse, m.StackSys = uint64(stacks.usedBytes()), uint64(stacks.residentBytes())
	m.MSpanInuse, m.MSpanSys = uint64(heap.recordBytes), uint64(heap.peakRecordBytes.Load())
	m.MCacheInuse, m.MCacheSys = uint64(sched.count.Load())*cacheBytes, uint64(sched.created)*cacheBytes
	m.BuckHashSys = uint64(profileBytes)
	m.GCSys = uint64(heap.spanTable.usable + heap.pages.used.usable + heap.pages.dirty.usable)
	m.OtherSys = uint64(permanent.mapped.Load()) - m.MSpanSys - m.MCacheSys - m.BuckHashSys
	m.Sys = m.HeapSys + m.StackSys + m.GCSys + uint64(permanent.mapped.Load())
}

// setCollectorPercent implements debug.SetGCPercent.
func setCollectorPercent(percent int) (previous int) {
	withWorldStopped(func() {
		previous, pacer.percent = pacer.percent, max(percent, -1)
		pacer.setGoalUnlessMarking()
	})
	if percent < 0 {
		awaitCycle(collector.started.Load())
	}
	return previous
}

// setMemoryLimit implements debug.SetMemoryLimit.
func setMemoryLimit(limit int64) (previous int64) {
	withWorldStopped(func() {
		if previous = pacer.memoryLimit; limit >= 0 {
			pacer.memoryLimit = limit
			pacer.setGoalUnlessMarking()
		}
	})
	return previous
}
