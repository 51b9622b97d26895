// Package trace records what a program's goroutines, processors and collector do, event by event.
//
// [Start] and [Stop] write a trace of everything between them. A [FlightRecorder] keeps only the last
// few seconds, to be written when something has gone wrong. "tsgo test -trace" traces tests, and
// importing net/http/pprof serves traces at /debug/pprof/trace. "tsgo tool trace" reads the files.
//
// A program can add its own events: a message with [Log], a stretch of one goroutine's work with
// [WithRegion] or [StartRegion], and an operation that spans goroutines with [NewTask].
// They cost next to nothing while no trace is being taken.
package trace

import (
	"errors"
	"io"
	"sync"
	"time"
	_ "unsafe" // for go:linkname
)

//go:linkname beginTrace runtime.beginTrace
func beginTrace() (header string)

//go:linkname cutTrace runtime.cutTrace
func cutTrace(last bool, emit func([]byte)) (nanoseconds int64)

//go:linkname isTracing runtime.isTracing
func isTracing() bool

var errBusy = errors.New("tracing is already enabled")

// A session shares the runtime's one trace between a writer and a flight recorder. A trace can be read
// from the start of any generation, so either of them joins or leaves by ending the current one.
type session struct {
	mutex  sync.Mutex
	header string
	ended  chan struct{} // nil while there is no trace

	output *output
	window *window
}

var shared session

// An output is the writer of Start.
type output struct {
	writer          io.Writer
	started, failed bool
}

func (o *output) write(piece []byte) {
	if !o.started {
		o.started = true
		o.write([]byte(shared.header))
	}
	if !o.failed { // what follows a gap cannot be read
		_, err := o.writer.Write(piece)
		o.failed = err != nil
	}
}

// join makes sure that a generation starts now.
func (s *session) join() error {
	if s.ended != nil {
		s.cut(false)
		return nil
	}
	header := beginTrace()
	if header == "" {
		return errBusy
	}
	s.header, s.ended = header, make(chan struct{})
	go s.cutRegularly(s.ended)
	return nil
}

func (s *session) cutRegularly(ended chan struct{}) {
	for period := time.Second; ; {
		select {
		case <-ended:
			return
		case <-time.After(period):
		}
		s.mutex.Lock()
		if s.ended == ended {
			period = s.cut(false)
		}
		s.mutex.Unlock()
	}
}

// cut hands out the current generation, and returns how long the next should last.
func (s *session) cut(last bool) time.Duration {
	finished := generation{end: time.Now()}
	period := cutTrace(last, func(piece []byte) {
		if s.output != nil {
			s.output.write(piece)
		}
		if s.window != nil {
			finished.add(piece)
		}
	})
	if s.window != nil {
		s.window.add(finished)
	}
	if last {
		close(s.ended)
		s.ended = nil
	}
	return time.Duration(period)
}

// Start begins a trace, and writes it to w about once a second until [Stop].
// It is an error if such a trace is being taken already.
func Start(w io.Writer) error {
	shared.mutex.Lock()
	defer shared.mutex.Unlock()
	if shared.output != nil {
		return errBusy
	}
	if err := shared.join(); err != nil {
		return err
	}
	shared.output = &output{writer: w}
	return nil
}

// Stop ends the trace that [Start] began, if any, and returns when all of it has been written.
func Stop() {
	shared.mutex.Lock()
	defer shared.mutex.Unlock()
	if shared.output != nil {
		shared.cut(shared.window == nil)
		shared.output = nil
	}
}

// IsEnabled reports whether a trace is being taken. That may change at any moment.
func IsEnabled() bool { return isTracing() }
