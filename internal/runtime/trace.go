package runtime

import (
	"sync/atomic"
	"unsafe"
)

// The execution tracer has each thread write events to a log of its own. A trace is cut into
// generations, each of which starts by stating what every processor and goroutine is doing.
//
// Invariant: a thread writes only on its system stack, and only while it owns a processor or holds
// sched.lock. So whoever has stopped the world and holds that lock owns all logs, and needs no other
// agreement to start, cut or end a trace.
var tracer struct {
	on bool

	// record is set by the first trace, so that other programs do not link the rest.
	record func(point tracePoint, subject unsafe.Pointer)

	logs       atomic.Uintptr // the newest *traceLog
	lastThread atomic.Uint64
	generation traceGeneration

	// What the trace has said so far. These change in a stopped world, but for heapLive.
	processors, processorLimit int
	marking                    bool
	cycleEvents                uint64
	heapLive                   atomic.Uintptr
}

// A tracePoint is a place where the scheduler or the collector informs the tracer.
type tracePoint uint8

const (
	traceCreateBlocked tracePoint = iota // the subject of these is a goroutine
	traceReady
	traceExecute
	traceDetach
	traceEnterSyscall
	traceExitSyscall
	traceLateSyscall // it has lost its processor; sched.lock is held

	traceRelease // the subject is a processor

	traceStopWorld // these have no subject
	traceStartWorld
	traceIdleMarking
	traceBackgroundMarking
	traceMarkingDone
	traceAssist
	traceAssistDone
	traceHeapGrowth
)

// goroutineTrace is what the trace last said of a goroutine. It can lag behind the truth: a goroutine
// that becomes runnable unobserved is reported so when it is about to run.
type goroutineTrace struct {
	sequence uint32 // lets a reader order events from different threads
	state    goroutineState
}

// processorTrace is what the trace last said of a processor.
type processorTrace struct {
	announced bool
	number    uint64 // unlike the id, it survives a change of GOMAXPROCS
	sequence  uint64
	holder    *traceLog

	// The format has the collector's work done by goroutines, so each processor pretends to have one.
	workerID uint64
	worker   goroutineTrace
}

//go:nosplit
func (g *goroutine) note(point tracePoint) {
	if tracer.on {
		callTracer(point, unsafe.Pointer(g))
	}
}

//go:nosplit
func (p *processor) note(point tracePoint) {
	if tracer.on {
		callTracer(point, unsafe.Pointer(p))
	}
}

//go:nosplit
func note(point tracePoint) {
	if tracer.on {
		callTracer(point, nil)
	}
}

// callTracer does not move the stack, to which the arguments of a system call may point.
//
//go:nosplit
//go:noinline
func callTracer(point tracePoint, subject unsafe.Pointer) {
	onSystemStack(func() {
		if record := tracer.record; record != nil {
			record(point, subject)
		}
	})
}
