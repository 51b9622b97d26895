package runtime

import "sync/atomic"

// The collector marks a snapshot of the heap while the program runs, and sweeps lazily.
//
// A cycle stops the world twice, briefly. The first stop turns the write barrier on. From then on
// no goroutine runs before its stack has been scanned, and new objects are born marked, so the
// markers see exactly what was reachable at the stop. The second stop confirms that no work is
// left and turns the barrier off.
//
// There are no marking goroutines. Processors mark on their system stacks: when idle, for a
// quarter of their time when busy, and when an allocation finds marking behind schedule.
var collector = struct {
	marking  atomic.Bool
	newState uint8 // of a slot that is being allocated

	started, finished atomic.Uint32 // cycles

	markers      atomic.Int32 // that may hold work
	markedBytes  atomic.Uintptr
	scannedBytes atomic.Uintptr

	backgroundMarkers atomic.Int32
	backgroundTime    atomic.Int64 // these three in this cycle
	assistTime        atomic.Int64
	idleTime          atomic.Int64

	startTime  int64
	startPause int64
	forced     bool

	lock    mutex
	waiting goroutineQueue // for the cycle to finish

	clearPools func() // set by package sync; runs while the world is stopped
}{newState: slotAllocated}

// markStep is how many bytes a marker scans between looks at the world around it.
const markStep = 32 << 10

// finalMarkBudget is how many bytes may be scanned while the world is stopped.
const finalMarkBudget = 2 << 10

// GC collects garbage, and returns when a whole cycle that began after the call is complete.
func GC() {
	cycle := collector.started.Load() + 1
	awaitCycle(cycle - 1)
	for collector.started.Load() == cycle-1 {
		requestCycle(true)
	}
	awaitCycle(cycle)
	finishSweeping()
	finalizers.giveWay()
	cleanups.giveWay()
}

// awaitCycle blocks until a cycle that has started is finished.
func awaitCycle(cycle uint32) {
	collector.lock.lock()
	if int32(collector.finished.Load()-cycle) < 0 {
		collector.waiting.push(getg())
		park(&collector.lock, waitCollection)
	} else {
		collector.lock.unlock()
	}
}

// requestCycle starts a cycle, unless another processor does or is stopping the world.
func requestCycle(forced bool) {
	started := collector.started.Load()
	finishSweeping()
	if collector.started.Load() != started {
		return
	}
	if forced {
		switchToScheduler(func(g *goroutine) *goroutine { return startCycleFor(g, true) })
	} else {
		switchToScheduler(func(g *goroutine) *goroutine { return startCycleFor(g, false) })
	}
}

func startCycleFor(g *goroutine, forced bool) *goroutine {
	t := g.thread
	t.detach(stateRunnable)
	if !startCycle(forced) {
		t.processor.queue.pushNext(g)
		return schedule()
	}
	return t.execute(g)
}

// startCycle begins marking unless that is under way. It fails if the world is being stopped.
func startCycle(forced bool) bool {
	if collector.marking.Load() {
		return true
	}
	stopTime := nanotime()
	if !tryStopWorld(stopForCollector) {
		return false
	}
	finishSweeping()
	flushCaches()
	if collector.clearPools != nil {
		collector.clearPools()
	}
	c := &collector
	c.startTime, c.forced = stopTime, forced
	c.markedBytes.Store(0)
	c.scannedBytes.Store(0)
	c.backgroundTime.Store(0)
	c.assistTime.Store(0)
	c.idleTime.Store(0)
	c.started.Add(1)
	roots.prepare()
	pacer.startCycle()
	c.newState, writeBarrierOn = slotMarked, true
	c.marking.Store(true)
	c.startPause = nanotime() - stopTime
	startWorld()
	return true
}

func flushCaches() {
	for _, p := range allProcessors() {
		p.cache.flush()
	}
}

func hasMarkWork() bool { return markQueue.length.Load() != 0 || roots.remain() }

// markingNeedsHelp reports whether a processor with nothing else to do could advance the cycle.
func markingNeedsHelp() bool {
	return collector.marking.Load() && (hasMarkWork() || collector.markers.Load() == 0)
}

// markInBackground marks if the processors have not yet given marking its quarter of their time.
func markInBackground(p *processor) {
	c := &collector
	procs := int64(len(allProcessors()))
	start := nanotime()
	owed := (start-c.startTime)*procs/4 - c.backgroundTime.Load() - c.idleTime.Load()
	if owed < 100*microsecond || !markingNeedsHelp() {
		return
	}
	if int64(c.backgroundMarkers.Add(1)) <= (procs+3)/4 {
		deadline := start + min(owed, 3*millisecond)
		note(traceBackgroundMarking)
		p.marker.begin()
		for p.marker.drain(markStep) && !world.stopping.Load() && nanotime() < deadline {
			p.marker.report()
		}
		p.marker.end()
		note(traceMarkingDone)
		c.backgroundTime.Add(nanotime() - start)
	}
	c.backgroundMarkers.Add(-1)
	tryFinishCycle(p)
}

// markWhileIdle marks until there is something better to do.
func markWhileIdle(p *processor) {
	note(traceIdleMarking)
	start := nanotime()
	p.marker.begin()
	for p.marker.drain(markStep) && !hasUrgentWork(p) && nanotime()-start < millisecond {
		p.marker.report()
	}
	p.marker.end()
	note(traceMarkingDone)
	collector.idleTime.Add(nanotime() - start)
	tryFinishCycle(p)
}

// assistMarking scans on behalf of the goroutine that is allocating.
func assistMarking() {
	note(traceAssist)
	t := getg().thread
	p := t.processor
	start := nanotime()
	p.marker.begin()
	for t.assistDebt > 0 && !world.stopping.Load() && p.marker.drain(min(t.assistDebt, markStep)) {
		t.assistDebt -= min(t.assistDebt, markStep)
	}
	p.marker.end()
	note(traceAssistDone)
	collector.assistTime.Add(nanotime() - start)
	if tryFinishCycle(p) {
		t.assistDebt = 0
	}
}

// tryFinishCycle ends marking if nothing seems left, and reports whether it did.
func tryFinishCycle(p *processor) bool {
	c := &collector
	if p.barrier.count != 0 && c.markers.Load() == 0 && !hasMarkWork() {
		flushBarrierBuffer()
	}
	if c.markers.Load() != 0 || hasMarkWork() || !c.marking.Load() {
		return false
	}
	stopTime := nanotime()
	if !tryStopWorld(stopForCollector) {
		return false
	}
	// The barrier buffers may still lead to unmarked objects. If they lead to many, go on concurrently.
	p.marker.begin()
	for _, other := range allProcessors() {
		p.marker.takeBuffered(&other.barrier)
	}
	unfinished := p.marker.drain(finalMarkBudget)
	p.marker.end()
	if unfinished {
		c.startPause += nanotime() - stopTime
		startWorld()
		return false
	}

	c.newState, writeBarrierOn = slotAllocated, false
	if settings.stressInterval != 0 {
		verifyMarks(&p.marker)
	}
	c.marking.Store(false)
	flushCaches()
	c.finished.Add(1)
	startSweeping()
	heapAtEnd := pacer.heapLive.Load()
	pacer.finishCycle()
	recordCycle(stopTime, heapAtEnd)
	waiting := c.waiting
	c.waiting = goroutineQueue{}
	startWorld()
	for g := waiting.pop(); g != nil; g = waiting.pop() {
		ready(g)
	}
	return true
}

// The stress mode collects every few allocations, and checks each cycle's result.

var stressCount atomic.Uint32

func countTowardsStress() {
	if getg().canYield() && mainStarted && stressCount.Add(1)%settings.stressInterval == 0 {
		if collector.marking.Load() {
			getg().thread.assistDebt = 4 * markStep
			onSystemStack(assistMarking)
		} else {
			requestCycle(true)
		}
	}
}

// verifyMarks traces the heap again, in a stopped world. Reaching an unmarked object is fatal.
func verifyMarks(m *marker) {
	m.from, m.to = slotMarked, slotVerified
	roots.prepare()
	for m.drain(markStep) {
	}
	m.marked, m.scanned = 0, 0
}

func reportUnmarked(address uintptr) {
	s := spanOf(address)
	print("runtime: object ", hex(address), " of size ", s.slotSize, " is reachable but not marked\n")
	fatal("collector verification failed")
}

// setPoolClearer is how package sync learns that a cycle starts.
func setPoolClearer(clear func()) { collector.clearPools = clear }
