package runtime

import (
	"internal/abi"
	"unsafe"
)

// recordTracePoint turns what has happened into events. It runs on the system stack.
func recordTracePoint(point tracePoint, subject unsafe.Pointer) {
	t := getg().thread
	if t.processor == nil && point == traceDetach {
		return // traceLateSyscall follows
	}
	polling := t.processor == nil && point == traceReady
	if polling {
		sched.lock.lock()
	}
	switch {
	case !tracer.on:
	case point == traceRelease:
		t.traceLog().release((*processor)(subject))
	case point < traceRelease:
		t.logWithProcessor().goroutineEvent(point, (*goroutine)(subject), t.current)
	default:
		t.logWithProcessor().collectorEvent(point, t.current)
	}
	if polling {
		sched.lock.unlock()
	}
}

// logWithProcessor returns the thread's log. That the thread has acquired a processor is reported
// only now, so searches that find no work leave no events.
func (t *thread) logWithProcessor() *traceLog {
	l := t.traceLog()
	if p := t.processor; p != nil && l.processor == nil {
		l.processor, p.trace.holder = p, l
		p.trace.sequence++
		l.write(eventProcStart, p.trace.number, p.trace.sequence)
	}
	return l
}

// release reports that p's thread lets go of it, or loses it in a system call.
func (l *traceLog) release(p *processor) {
	holder := p.trace.holder
	switch holder {
	case nil:
		return
	case l:
		l.write(eventProcStop)
	default:
		p.trace.sequence++
		l.write(eventProcSteal, p.trace.number, p.trace.sequence, holder.thread)
	}
	holder.processor, p.trace.holder = nil, nil
}

func (l *traceLog) goroutineEvent(point tracePoint, g, current *goroutine) {
	said := &g.trace
	switch point {
	case traceCreateBlocked:
		l.write(eventGoCreateBlocked, g.id, l.stack(g), l.stack(current))
		*said = goroutineTrace{state: stateWaiting}
	case traceReady:
		l.makeRunnable(g, current)
	case traceExecute:
		l.makeRunnable(g, nil)
		l.start(g.id, said)
	case traceDetach:
		l.detach(g)
	case traceEnterSyscall:
		l.processor.trace.sequence++
		l.write(eventGoSyscallBegin, l.processor.trace.sequence, l.stack(g))
		said.state = stateSyscall
	case traceExitSyscall:
		l.write(eventGoSyscallEnd)
		said.state = stateRunning
	case traceLateSyscall:
		if said.state == stateSyscall { // a trace that has just begun may have found it runnable
			l.write(eventGoSyscallEndBlocked)
			said.state = stateRunnable
		}
	}
}

func (l *traceLog) makeRunnable(g, waker *goroutine) {
	switch g.trace.state {
	case stateDead:
		l.write(eventGoCreate, g.id, l.stack(g), l.stack(waker))
		g.trace = goroutineTrace{state: stateRunnable}
	case stateWaiting:
		l.unblock(g.id, &g.trace, l.stack(waker))
	}
}

func (l *traceLog) unblock(id uint64, said *goroutineTrace, stack uint64) {
	said.sequence++
	said.state = stateRunnable
	l.write(eventGoUnblock, id, uint64(said.sequence), stack)
}

func (l *traceLog) start(id uint64, said *goroutineTrace) {
	said.sequence++
	said.state = stateRunning
	l.write(eventGoStart, id, uint64(said.sequence))
}

// detach reports that g has left its thread, in the state that it now has.
func (l *traceLog) detach(g *goroutine) {
	switch g.trace.state = g.state; {
	case g.state == stateDead:
		l.write(eventGoDestroy)
	case g.state == stateWaiting:
		l.write(eventGoBlock, l.text(g.reason.traceName()), l.stack(g))
	case g.preempt:
		l.write(eventGoStop, l.text("preempted"), l.stack(g))
	default:
		l.write(eventGoStop, l.text("runtime.Gosched"), l.stack(g))
	}
}

const systemWait = "system goroutine wait"

// traceName returns the word by which viewers group the reason.
func (r waitReason) traceName() string {
	switch r {
	case waitSemaphore, waitMutex, waitReadLock, waitWriteLock, waitGroup, waitBubbleGroup:
		return "sync"
	case waitCond:
		return "sync.(*Cond).Wait"
	case waitNilReceive, waitNilSend, waitEmptySelect:
		return "forever"
	case waitIO:
		return "network"
	case waitCollection:
		return "wait until GC ends"
	case waitFinalizer:
		return systemWait
	case waitBubbleRest, waitBubbleKeeper:
		return "synctest"
	}
	return waitReasonNames[r]
}

func (l *traceLog) collectorEvent(point tracePoint, current *goroutine) {
	switch point {
	case traceStopWorld:
		if current == nil {
			l.startWorker()
		}
		l.write(eventSTWBegin, l.text(stopName()), l.stack(current))
		l.stoppingWorld = true
	case traceStartWorld:
		if l.stoppingWorld {
			l.reportChanges(current)
			l.endStop()
		}
		if current == nil {
			l.stopWorker()
		}
	case traceIdleMarking:
		l.startWorker()
		l.write(eventGoLabel, l.text("GC (idle)"))
	case traceBackgroundMarking:
		l.startWorker()
		l.write(eventGoLabel, l.text("GC (fractional)"))
	case traceMarkingDone:
		l.stopWorker()
	case traceAssist:
		l.write(eventAssistBegin, l.stack(current))
	case traceAssistDone:
		l.write(eventAssistEnd)
	case traceHeapGrowth:
		const step = 64 << 10
		if pacer.heapLive.Load()-tracer.heapLive.Load() >= step {
			l.reportHeap()
		}
	}
}

func stopName() string {
	switch {
	case world.reason != stopForCollector:
		return "runtime request"
	case collector.marking.Load():
		return "GC mark termination"
	}
	return "GC sweep termination"
}

func (l *traceLog) endStop() {
	l.write(eventSTWEnd)
	l.stoppingWorld = false
}

// reportChanges reports what has been done while the world was stopped.
func (l *traceLog) reportChanges(current *goroutine) {
	if count := len(allProcessors()); count != tracer.processorLimit {
		l.announceProcessors()
		l.write(eventProcsChange, uint64(count), l.stack(current))
	}
	if collector.marking.Load() == tracer.marking {
		return
	}
	tracer.cycleEvents++
	if tracer.marking = !tracer.marking; tracer.marking {
		l.write(eventGCBegin, tracer.cycleEvents, l.stack(current))
	} else {
		l.write(eventGCEnd, tracer.cycleEvents)
	}
	l.reportHeap()
	l.reportGoal()
}

func (l *traceLog) reportHeap() {
	live := pacer.heapLive.Load()
	tracer.heapLive.Store(live)
	l.write(eventHeapAlloc, uint64(live))
}

func (l *traceLog) reportGoal() {
	if pacer.goal == unlimited {
		l.write(eventHeapGoal, 0)
	} else {
		l.write(eventHeapGoal, uint64(pacer.goal))
	}
}

func (l *traceLog) workerStack() uint64 { return l.entryStack(abi.FuncPC(markInBackground)) }

func (l *traceLog) startWorker() {
	p := &l.processor.trace
	if p.worker.state == stateDead {
		if p.workerID == 0 {
			p.workerID = goroutines.lastID.Add(1)
		}
		l.write(eventGoCreate, p.workerID, l.workerStack(), 0)
	} else {
		l.unblock(p.workerID, &p.worker, 0)
	}
	l.start(p.workerID, &p.worker)
}

func (l *traceLog) stopWorker() {
	l.write(eventGoBlock, l.text(systemWait), l.workerStack())
	l.processor.trace.worker.state = stateWaiting
}

// These are for package runtime/trace.

func isTracing() bool { return tracer.on }

func traceTaskBegin(task, parent uint64, name string) {
	annotate(func(l *traceLog, stack uint64) { l.write(eventTaskBegin, task, parent, l.text(name), stack) })
}

func traceTaskEnd(task uint64) {
	annotate(func(l *traceLog, stack uint64) { l.write(eventTaskEnd, task, stack) })
}

func traceRegionBegin(task uint64, name string) {
	annotate(func(l *traceLog, stack uint64) { l.write(eventRegionBegin, task, l.text(name), stack) })
}

func traceRegionEnd(task uint64, name string) {
	annotate(func(l *traceLog, stack uint64) { l.write(eventRegionEnd, task, l.text(name), stack) })
}

func traceMessage(task uint64, category, message string) {
	annotate(func(l *traceLog, stack uint64) { l.write(eventLog, task, l.text(category), l.text(message), stack) })
}

func annotate(write func(l *traceLog, stack uint64)) {
	onSystemStack(func() {
		if t := getg().thread; tracer.on {
			write(t.log, t.log.stack(t.current))
		}
	})
}
