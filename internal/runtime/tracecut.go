package runtime

import "sync/atomic"

// A traceGeneration is a stretch of a trace that can be read without the rest.
type traceGeneration struct {
	number                uint64
	start                 int64
	seconds               int64 // of the wall clock at the start
	nanoseconds           int32
	lastString, lastStack atomic.Uint64
	events, entries       traceChunkList // once it has ended
}

const traceHeader = "go 1.26 trace\x00\x00\x00"

// beginTrace starts to log events and returns the file's header, or "" if a trace is being taken already.
func beginTrace() (header string) {
	withLogsOwned(func(l *traceLog, current *goroutine) {
		if tracer.on {
			return
		}
		header, tracer.record = traceHeader, recordTracePoint
		tracer.generation.number, tracer.processors, tracer.cycleEvents = 0, 0, 0
		tracer.marking = collector.marking.Load()
		for other := newestTraceLog(); other != nil; other = other.next {
			other.processor = nil
		}
		for _, p := range sched.processors[:sched.created] {
			p.trace = processorTrace{workerID: p.trace.workerID}
		}
		for i := range goroutineCount() {
			g := goroutineAt(i)
			g.trace.state = g.state
		}
		l.processor = current.thread.processor
		l.processor.trace.holder = l
		l.beginGeneration(current)
		tracer.on = true
	})
	return header
}

// cutTrace ends the current generation, and the trace too if last is set. It passes the generation to
// emit, in pieces that are valid only during the call, and returns how long the next one should last.
// Only whoever began the trace may call it, from one goroutine at a time.
func cutTrace(last bool, emit func([]byte)) (nanoseconds int64) {
	var ended traceGeneration
	withLogsOwned(func(l *traceLog, current *goroutine) {
		l.endStop() // the format cannot carry a stop over to the next generation
		g := &tracer.generation
		ended.number, ended.start, ended.seconds, ended.nanoseconds = g.number, g.start, g.seconds, g.nanoseconds
		ended.lastString.Store(g.lastString.Load())
		for other := newestTraceLog(); other != nil; other = other.next {
			ended.events.takeAll(&other.events)
			if other.entries.first != nil {
				ended.entries.takeAll(&other.entries)
				clear(other.buckets[:])
			}
		}
		if tracer.on = !last; tracer.on {
			l.beginGeneration(current)
			// With very many goroutines, keep these pauses to a fiftieth of the time.
			nanoseconds = min(50*(nanotime()-g.start), 10*second)
		}
	})
	ended.encode(emit)
	return max(nanoseconds, second)
}

func withLogsOwned(fn func(l *traceLog, current *goroutine)) {
	withWorldStopped(func() {
		t := getg().thread
		sched.lock.lock()
		fn(t.traceLog(), t.current)
		sched.lock.unlock()
	})
}

func (l *traceLog) beginGeneration(current *goroutine) {
	generation := &tracer.generation
	generation.number++
	generation.seconds, generation.nanoseconds = walltime()
	generation.start = nanotime()
	generation.lastString.Store(0)
	generation.lastStack.Store(0)

	for _, p := range sched.processors[:sched.created] {
		if p.trace.announced {
			l.processorStatus(p)
		}
	}
	l.announceProcessors()
	l.goroutineStatus(current)
	for i := range goroutineCount() {
		if g := goroutineAt(i); g.trace.state == stateSyscall {
			g.thread.traceLog().goroutineStatus(g) // it must come before that thread's next event
		} else if g.trace.state != stateDead && g != current {
			l.goroutineStatus(g)
		}
	}
	l.write(eventProcsChange, uint64(tracer.processorLimit), l.stack(current))
	if tracer.marking {
		tracer.cycleEvents++
		l.write(eventGCActive, tracer.cycleEvents)
	}
	l.reportHeap()
	l.reportGoal()
}

// announceProcessors numbers the processors that the trace has not mentioned yet.
func (l *traceLog) announceProcessors() {
	tracer.processorLimit = len(allProcessors())
	for _, p := range allProcessors() {
		if !p.trace.announced {
			p.trace.announced, p.trace.number = true, uint64(tracer.processors)
			tracer.processors++
			l.processorStatus(p)
		}
	}
}

// noThread stands for the thread of something that has none.
const noThread = 1<<64 - 1

var traceStatuses = [...]uint64{stateRunnable: 1, stateRunning: 2, stateSyscall: 3, stateWaiting: 4}

func (l *traceLog) processorStatus(p *processor) {
	const running, idle = 1, 2
	said := &p.trace
	said.sequence, said.worker.sequence = 0, 0
	if said.holder == l {
		l.write(eventProcStatus, said.number, running)
	} else {
		l.write(eventProcStatus, said.number, idle)
	}
	if said.worker.state != stateDead {
		l.write(eventGoStatusStack, said.workerID, noThread, traceStatuses[stateWaiting], l.workerStack())
	}
}

func (l *traceLog) goroutineStatus(g *goroutine) {
	g.trace.sequence = 0
	thread := uint64(noThread)
	if g.trace.state == stateRunning || g.trace.state == stateSyscall {
		thread = l.thread
	}
	l.write(eventGoStatusStack, g.id, thread, traceStatuses[g.trace.state], l.stack(g))
}

// A traceStream connects StartTrace, ReadTrace and StopTrace.
type traceStream struct {
	pieces   chan []byte
	wakeup   chan struct{}
	done     chan struct{}
	stopping atomic.Bool
}

var currentTraceStream atomic.Pointer[traceStream]

type tracingError struct{}

func (tracingError) Error() string { return "tracing is already enabled" }

// StartTrace starts an execution trace, which [ReadTrace] then yields. It is an error if one is being
// taken already. Package runtime/trace is the convenient way to the same data.
func StartTrace() error {
	header := beginTrace()
	if header == "" {
		return tracingError{}
	}
	s := &traceStream{pieces: make(chan []byte), wakeup: make(chan struct{}, 1), done: make(chan struct{})}
	currentTraceStream.Store(s)
	go s.run(header)
	return nil
}

func (s *traceStream) run(header string) {
	alarm := newTimer(0, 0, func(s any, _ int64) { s.(*traceStream).wake() }, s, nil)
	s.pieces <- []byte(header)
	for last, period := false, int64(second); !last; {
		resetTimer(alarm, alarm.queue.now()+period, 0)
		<-s.wakeup
		last = s.stopping.Load()
		period = cutTrace(last, func(piece []byte) { s.pieces <- append([]byte(nil), piece...) })
	}
	stopTimer(alarm)
	s.pieces <- nil // unlike closing, this waits for the reader to see the end
	close(s.pieces)
	close(s.done)
}

func (s *traceStream) wake() {
	select {
	case s.wakeup <- struct{}{}:
	default:
	}
}

// ReadTrace waits for the next piece of the trace that [StartTrace] began, and returns nil after the last.
// Only one goroutine at a time may call it.
func ReadTrace() (buf []byte) {
	if s := currentTraceStream.Load(); s != nil {
		return <-s.pieces
	}
	return nil
}

// StopTrace ends the trace that [StartTrace] began, if any, and returns when [ReadTrace] has yielded all of it.
func StopTrace() {
	if s := currentTraceStream.Load(); s != nil {
		s.stopping.Store(true)
		s.wake()
		<-s.done
	}
}
