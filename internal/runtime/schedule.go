package runtime

import "sync/atomic"

// Each processor runs goroutines from its own queue, then from the global one, then steals.
//
// Whoever adds work calls wakeProcessor, which does nothing while some thread is searching.
// No work is missed because a thread that stops searching looks once more afterwards, and the
// last one to find work starts another search.
var sched = struct {
	searching atomic.Int32
	idleCount atomic.Int32
	count     atomic.Int32 // GOMAXPROCS
	queued    atomic.Int32 // length of queue

	napping atomic.Bool
	napWord uint32

	lock           mutex
	queue          goroutineQueue
	idle           *processor
	idleThreads    *thread
	exitedThreads  *thread
	threads        int
	maxThreads     int
	usage          usage
	blockedThreads int  // in a system call, and without a processor
	hasCallbacks   bool // threads that Go does not know may bring work, so nothing is a deadlock

	// One idle thread, the watcher, waits for timers and file descriptors.
	watchUntil  atomic.Int64 // 0 if there is no watcher
	watcherWake event

	created    int
	processors []*processor
}{threads: 1, maxThreads: 10000}

const (
	microsecond = 1000
	millisecond = 1000 * microsecond
	second      = 1000 * millisecond
	never       = 1<<63 - 1
)

func runScheduler() { resume(schedule()) }

// schedule returns the goroutine that the thread is to run next, waiting for one if need be.
func schedule() *goroutine {
	t := getg().thread
	if t.lockedTo != nil {
		t.giveUpProcessor()
		return t.awaitTurn()
	}
	for {
		g := t.findWork()
		if t.searching {
			t.searching = false
			sched.searching.Add(-1)
			wakeProcessor()
		}
		if g.lockedThread == nil {
			return t.execute(g)
		}
		t.processor.note(traceRelease)
		g.lockedThread.handed, t.processor = t.processor, nil
		g.lockedThread.wakeup.signal()
		t.sleep()
	}
}

// awaitTurn blocks a locked thread until another finds its goroutine runnable and hands over a processor.
// That may happen before this thread has given up its own.
func (t *thread) awaitTurn() *goroutine {
	t.wakeup.wait()
	t.acquire(t.handed)
	return t.execute(t.lockedTo)
}

func (t *thread) findWork() *goroutine {
	for spins := 0; ; spins++ {
		if world.stopping.Load() {
			t.pause()
			continue
		}
		p := t.processor
		if g := p.nextGoroutine(); g != nil {
			return g
		}
		if pollWithoutWaiting(p) || runAllTimers() || t.steal() {
			continue
		}
		switch {
		case markingNeedsHelp():
			t.stopSearching()
			markWhileIdle(p)
			t.stealNext()
		case t.searching && spins < 8 && cpuCount > 1:
			spinPause(16)
		case t.searching && t.nap():
		case sweeper.pending.Load():
			t.stopSearching()
			for i := 0; i < 32 && sweeper.pending.Load(); i++ {
				sweepOne()
			}
		default:
			t.goIdle()
			spins = 0
		}
	}
}

// stopSearching is for a thread that turns to the collector's work.
func (t *thread) stopSearching() {
	if t.searching {
		t.searching = false
		sched.searching.Add(-1)
		if hasMarkWork() || othersHaveWork() {
			wakeProcessor()
		}
	}
}

// nextGoroutine does the processor's periodic duties, and takes a goroutine from the near queues.
func (p *processor) nextGoroutine() *goroutine {
	if collector.marking.Load() {
		markInBackground(p)
	}
	if q := p.timerQueue(); q.earliest.Load() != 0 {
		q.run(nanotime())
	}
	// Now and then the global queue goes first, or busy local goroutines could starve it.
	if p.slices%64 == 63 {
		p.slices++
		runAllTimers()
		if g := p.takeGlobal(1); g != nil {
			return g
		}
	}
	if g := p.queue.popNext(); g != nil {
		return g
	}
	p.slices++
	if g := p.queue.pop(); g != nil {
		return g
	}
	return p.takeGlobal(runQueueSize / 2)
}

// takeGlobal returns a goroutine from the global queue, and moves a fair share of others to p.
func (p *processor) takeGlobal(limit int) *goroutine {
	if sched.queued.Load() == 0 {
		return nil
	}
	sched.lock.lock()
	g := sched.queue.pop()
	for range min(sched.queue.length/len(allProcessors()), limit-1) {
		p.queue.push(sched.queue.pop())
	}
	sched.queued.Store(int32(sched.queue.length))
	sched.lock.unlock()
	return g
}

// addToGlobalQueue empties list. The caller holds sched.lock.
func addToGlobalQueue(list *goroutineQueue) {
	if list.length != 0 {
		sched.queue.takeAll(list)
		sched.queued.Store(int32(sched.queue.length))
	}
}

func injectGoroutine(g *goroutine) {
	var list goroutineQueue
	list.push(g)
	injectGoroutines(&list)
}

// injectGoroutines adds runnable goroutines to the global queue. It needs no processor.
func injectGoroutines(list *goroutineQueue) {
	sched.lock.lock()
	addToGlobalQueue(list)
	sched.lock.unlock()
	wakeProcessor()
}

// steal fills the thread's empty queue from another processor's.
func (t *thread) steal() bool {
	processors := allProcessors()
	if !t.searching {
		busy := int32(len(processors)) - sched.idleCount.Load()
		if busy == 1 || 2*sched.searching.Load() >= busy {
			return false
		}
		t.searching = true
		sched.searching.Add(1)
	}
	index := randomBelow(uint32(len(processors)))
	for range processors {
		if index++; int(index) == len(processors) {
			index = 0
		}
		if t.processor.queue.stealFrom(&processors[index].queue) {
			return true
		}
	}
	return false
}

// stealNext takes the goroutine in another processor's next slot, if that processor has not moved
// on since the last look; most such goroutines run where they are in a moment. It reports whether
// it took one, and otherwise whether looking again seems worthwhile.
func (t *thread) stealNext() (stolen, active bool) {
	for _, p := range allProcessors() {
		if p == t.processor {
			continue
		}
		if switches := p.switches; switches != p.switchesSeen {
			active = active || switches-p.switchesSeen > 2 || p.queue.next.Load() != 0
			p.switchesSeen = switches
		} else if g := p.queue.popNext(); g != nil {
			t.processor.queue.push(g)
			return true, true
		}
	}
	return false, active
}

// nap sleeps briefly between calls of stealNext, and reports whether the search should go on.
// As long as it does, busy processors are spared the cost of waking anyone.
func (t *thread) nap() bool {
	if stolen, active := t.stealNext(); stolen || !active || sched.searching.Load() > 1 {
		return stolen
	}
	word := atomic.LoadUint32(&sched.napWord)
	sched.napping.Store(true)
	if !world.stopping.Load() {
		futexWait(&sched.napWord, word, 30*microsecond)
	}
	sched.napping.Store(false)
	return true
}

func interruptNaps() {
	if sched.napping.Load() && sched.napping.CompareAndSwap(true, false) {
		atomic.AddUint32(&sched.napWord, 1)
		futexWake(&sched.napWord, maxProcessors)
	}
}

// hasUrgentWork reports whether p should stop using idle time for the collector.
func hasUrgentWork(p *processor) bool {
	if world.stopping.Load() || sched.queued.Load() != 0 || !p.queue.isEmpty() {
		return true
	}
	for _, other := range allProcessors() {
		if other.queue.ringLength() != 0 {
			return true
		}
	}
	return false
}

func othersHaveWork() bool {
	for _, p := range allProcessors() {
		if !p.queue.isEmpty() {
			return true
		}
	}
	return sched.queued.Load() != 0
}

// wakeProcessor starts a search for work, if a processor is idle and nobody is searching.
//
//go:nosplit
func wakeProcessor() {
	if sched.idleCount.Load() != 0 && sched.searching.Load() == 0 {
		startSearch()
	}
}

//go:noinline
func startSearch() {
	pin()
	sched.lock.lock()
	var p *processor
	if sched.searching.Load() == 0 {
		p = takeIdleProcessor()
	}
	t := sched.idleThreads
	if p != nil {
		sched.searching.Add(1)
		if t != nil {
			sched.idleThreads = t.next
		}
	}
	sched.lock.unlock()
	switch {
	case p == nil:
	case t == nil:
		startSearcher(p)
	default:
		t.acquire(p)
		t.searching = true
		t.wakeup.signal()
	}
	unpin()
}

// goIdle gives up the thread's processor, and returns when it has one again.
func (t *thread) goIdle() {
	sched.lock.lock()
	t.processor.makeIdle()
	t.processor = nil
	sched.lock.unlock()
	if t.searching {
		t.searching = false
		sched.searching.Add(-1)
	}
	if (othersHaveWork() || markingNeedsHelp()) && t.resumeSearch(false) {
		return
	}
	if (earliestTimer() != never || poller.waiting.Load() != 0) && sched.watchUntil.CompareAndSwap(0, never) {
		if t.watch(); t.resumeSearch(true) {
			return
		}
	}
	t.sleep()
}

// resumeSearch takes an idle processor. Unless it insists, it leaves the work to a thread that is searching already.
func (t *thread) resumeSearch(insist bool) bool {
	sched.lock.lock()
	if insist || sched.searching.Load() == 0 {
		if p := takeIdleProcessor(); p != nil {
			t.acquire(p)
			t.searching = true
			sched.searching.Add(1)
		}
	}
	sched.lock.unlock()
	return t.processor != nil
}

// watch waits until a timer is due or a file descriptor is ready.
func (t *thread) watch() {
	for {
		sched.watchUntil.Store(never)
		until := earliestTimer()
		sched.watchUntil.Store(until)
		timeout := int64(forever)
		if until != never {
			if timeout = until - nanotime(); timeout <= 0 {
				break
			}
		}
		if !poller.started.Load() {
			sched.watcherWake.waitFor(timeout)
		} else if list := poller.wait(timeout); list.length != 0 {
			sched.lock.lock()
			addToGlobalQueue(&list)
			sched.lock.unlock()
			break
		}
	}
	sched.watchUntil.Store(0)
}

// watchBy makes sure that an idle processor, if there is one, looks at the timers and the poller by the given time.
func watchBy(when int64) {
	if until := sched.watchUntil.Load(); until == 0 {
		wakeProcessor()
	} else if when < until {
		interruptWatcher()
	}
}

func interruptWatcher() {
	sched.watcherWake.signal()
	if poller.started.Load() {
		poller.interrupt()
	}
}

// sleep blocks a thread without a processor until it is given one.
func (t *thread) sleep() {
	sched.lock.lock()
	t.next, sched.idleThreads = sched.idleThreads, t
	stuck := sched.idleCount.Load() == sched.count.Load() && sched.blockedThreads == 0 && sched.queue.length == 0 &&
		!collector.marking.Load() && earliestTimer() == never && poller.waiting.Load() == 0 && !sched.hasCallbacks
	sched.lock.unlock()
	if stuck {
		reportDeadlock()
	}
	t.wakeup.wait()
}

func reportDeadlock() {
	for i := range goroutineCount() {
		if g := goroutineAt(i); g.state != stateDead && !g.internal {
			fatal("all goroutines are asleep - deadlock!")
		}
	}
	fatal("no goroutines (main called runtime.Goexit) - deadlock!")
}
