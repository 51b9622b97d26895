package runtime

import (
	"sync/atomic"
	"unsafe"
)

// The world is stopped when every processor but the stopper's is idle or paused.
// A paused thread keeps its processor, so that restarting is a single wake-up call.
var world struct {
	stopping atomic.Bool
	restarts uint32
	paused   int32 // guarded by sched.lock
	stopped  event
	reason   stopReason
	since    int64
}

type stopReason uint8

const (
	stopForOther stopReason = iota
	stopForCollector
)

// tryStopWorld runs on the system stack. It fails if another processor is stopping the world;
// the caller must then reach the scheduler soon.
func tryStopWorld(reason stopReason) bool {
	own := getg().thread.processor
	sched.lock.lock()
	if world.stopping.Load() {
		sched.lock.unlock()
		return false
	}
	world.stopping.Store(true)
	world.reason, world.since = reason, nanotime()
	sched.lock.unlock()
	note(traceStopWorld)
	interruptNaps()

	// Most goroutines stop at their next call. A signal is for those that make none.
	for round := 0; ; round++ {
		sched.lock.lock()
		for _, p := range allProcessors() {
			p.takeFromSyscall()
		}
		done := isWorldStopped()
		sched.lock.unlock()
		if done {
			durations.Stopping[reason].Record(nanotime() - world.since)
			return true
		}
		for _, p := range allProcessors() {
			if p != own {
				p.requestPreemption(round > 0)
			}
		}
		// Waking from a sleep can take longer than all the rest of a pause, so spin first if that takes nobody's CPU.
		if round > 0 && (int(sched.count.Load()) > cpuCount || nanotime()-world.since > 100*microsecond) {
			world.stopped.waitFor(50 * microsecond)
			continue
		}
		for spin := 0; spin < 50 && !isWorldStopped(); spin++ {
			spinPause(4)
		}
	}
}

func isWorldStopped() bool {
	return atomic.LoadInt32(&world.paused)+sched.idleCount.Load()+1 == sched.count.Load()
}

// noteStopped is called, with sched.lock held, when a processor has paused or become idle.
func noteStopped() {
	if world.stopping.Load() && isWorldStopped() {
		world.stopped.signal()
	}
}

func startWorld() {
	note(traceStartWorld)
	durations.Stopped[world.reason].Record(nanotime() - world.since)
	sched.lock.lock()
	paused := world.paused
	world.paused = 0
	world.stopping.Store(false)
	atomic.AddUint32(&world.restarts, 1)
	sched.lock.unlock()
	if paused != 0 {
		futexWake(&world.restarts, maxProcessors)
	}
	if collector.marking.Load() || sweeper.pending.Load() || othersHaveWork() {
		wakeProcessor()
	} else if earliestTimer() != never || poller.waiting.Load() != 0 {
		watchBy(never)
	}
}

// pause waits while the world is stopped.
func (t *thread) pause() {
	if t.searching {
		t.searching = false
		sched.searching.Add(-1)
	}
	sched.lock.lock()
	if !world.stopping.Load() {
		sched.lock.unlock()
		wakeProcessor() // for work that was left to this searcher
		return
	}
	t.processor.note(traceRelease)
	restarts := world.restarts
	atomic.AddInt32(&world.paused, 1)
	noteStopped()
	sched.lock.unlock()
	for spin := 0; atomic.LoadUint32(&world.restarts) == restarts; spin++ {
		if spin < 50 && cpuCount > 1 {
			spinPause(8)
		} else {
			futexWait(&world.restarts, restarts, forever)
		}
	}
	if t.processor == nil { // GOMAXPROCS has shrunk
		t.sleep()
	}
}

// withWorldStopped calls fn on the system stack while nothing else runs. fn must not allocate.
func withWorldStopped(fn func()) {
	for done := false; !done; {
		onSystemStack(func() {
			if done = tryStopWorld(stopForOther); done {
				fn()
				startWorld()
			}
		})
		if !done {
			Gosched()
		}
	}
}

// GOMAXPROCS sets how many threads may run Go code at once, and returns the previous number.
// If n is below 1 it changes nothing.
//
// The default is the environment variable of the same name, or else the number of CPUs that the
// process may use, lowered to its control group's CPU limit but not below two.
func GOMAXPROCS(n int) int {
	previous := int(sched.count.Load())
	if n = min(n, maxProcessors); n > 0 && n != previous {
		withWorldStopped(func() { setProcessorCount(n) })
	}
	return previous
}

// SetDefaultGOMAXPROCS works out the default of GOMAXPROCS anew, ignoring the environment variable, and applies it.
func SetDefaultGOMAXPROCS() {
	count := 0
	onSystemStack(func() { count = defaultProcessorCount(countCPUs()) })
	GOMAXPROCS(count)
}

func defaultProcessorCount(cpus int) int {
	if cpus > 2 {
		if limit := cpuLimit(); limit != 0 {
			return min(cpus, max(limit, 2))
		}
	}
	return cpus
}

// NumCPU returns the number of CPUs that the process could use when it started.
func NumCPU() int { return cpuCount }

var cpuCount int

var processorTable [maxProcessors]uintptr // backs sched.processors, out of the collector's sight

// setProcessorCount runs in a stopped world, or before there is a second thread.
func setProcessorCount(count int) {
	t := getg().thread
	sched.lock.lock()
	sched.processors = (*[maxProcessors]*processor)(unsafe.Pointer(&processorTable))[:]
	all := sched.processors
	for ; sched.created < count; sched.created++ {
		all[sched.created] = (*processor)(allocatePermanent(unsafe.Sizeof(processor{})))
		all[sched.created].id = sched.created
	}
	if t.processor == nil {
		t.acquire(all[0])
	}
	// The caller's processor must survive.
	own := t.processor
	all[0], all[own.id] = own, all[0]
	all[own.id].id, own.id = own.id, 0

	for _, p := range all[count:max(count, int(sched.count.Load()))] {
		waiting := p.queue.takeAll()
		addToGlobalQueue(&waiting)
		if p.thread != nil {
			p.thread.processor, p.thread = nil, nil
		}
		p.cache.flush()
		for _, pointer := range p.barrier.pointers[:p.barrier.count] {
			keepForCycle(pointer)
		}
		p.barrier.count = 0
	}
	idle := int32(0)
	sched.idle = nil
	for i := count - 1; i > 0; i-- {
		if p := all[i]; p.thread == nil {
			p.next, sched.idle = sched.idle, p
			idle++
		}
	}
	sched.usage.update()
	sched.idleCount.Store(idle)
	sched.count.Store(int32(count))
	sched.lock.unlock()
}
