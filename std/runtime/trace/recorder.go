package trace

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// FlightRecorderConfig says how much of the past a [FlightRecorder] keeps. It drops about a second at
// a time and always keeps the latest, so it can hold more than either field asks for.
type FlightRecorderConfig struct {
	// MinAge is how far back the recording should reach. Zero means ten seconds.
	MinAge time.Duration

	// MaxBytes limits the size of the recording, even if it then falls short of MinAge. Zero means 10 MiB.
	MaxBytes uint64
}

// A FlightRecorder keeps the latest part of an execution trace in memory.
// One can be active at a time, with or without a trace begun by [Start].
type FlightRecorder struct {
	config  FlightRecorderConfig
	enabled atomic.Bool

	writing atomic.Bool
	inUse   sync.Mutex // makes Stop wait for WriteTo
}

type generation struct {
	pieces [][]byte
	size   uint64
	end    time.Time
}

func (g *generation) add(piece []byte) {
	g.pieces = append(g.pieces, bytes.Clone(piece))
	g.size += uint64(len(piece))
}

// A window holds consecutive generations, oldest first.
type window struct {
	FlightRecorderConfig
	generations []generation
}

// add drops the generations that the newer ones make unnecessary, by their age or by their size.
func (w *window) add(latest generation) {
	w.generations = append(w.generations, latest)
	first, size := len(w.generations)-1, latest.size
	for first > 0 && size < w.MaxBytes && latest.end.Sub(w.generations[first-1].end) < w.MinAge {
		first--
		size += w.generations[first].size
	}
	w.generations = slices.Delete(w.generations, 0, first)
}

// NewFlightRecorder returns a recorder that has not been started.
func NewFlightRecorder(cfg FlightRecorderConfig) *FlightRecorder {
	cfg.MinAge, cfg.MaxBytes = cmp.Or(cfg.MinAge, 10*time.Second), cmp.Or(cfg.MaxBytes, 10<<20)
	return &FlightRecorder{config: cfg}
}

// Start begins to record. It is an error if this or another recorder is active.
func (fr *FlightRecorder) Start() error {
	shared.mutex.Lock()
	defer shared.mutex.Unlock()
	if shared.window != nil {
		return errors.New("flight recorder already enabled")
	}
	if err := shared.join(); err != nil {
		return err
	}
	shared.window = &window{FlightRecorderConfig: fr.config}
	fr.enabled.Store(true)
	return nil
}

// Stop ends the recording and discards it, after waiting for a call of WriteTo that is under way.
func (fr *FlightRecorder) Stop() {
	fr.inUse.Lock()
	defer fr.inUse.Unlock()
	shared.mutex.Lock()
	defer shared.mutex.Unlock()
	if fr.enabled.Swap(false) {
		if shared.window = nil; shared.output == nil {
			shared.cut(true)
		}
	}
}

// Enabled reports whether the recorder has been started and not stopped. Any goroutine may call it.
func (fr *FlightRecorder) Enabled() bool { return fr.enabled.Load() }

// WriteTo writes the recording, up to the present, as a complete trace. Recording goes on meanwhile.
// It is an error if the recorder is not active, or if another call is under way.
func (fr *FlightRecorder) WriteTo(w io.Writer) (n int64, err error) {
	if fr.writing.Swap(true) {
		return 0, errors.New("call to WriteTo for trace.FlightRecorder already in progress")
	}
	defer fr.writing.Store(false)
	fr.inUse.Lock()
	defer fr.inUse.Unlock()
	if !fr.Enabled() {
		return 0, errors.New("cannot snapshot a disabled flight recorder")
	}
	for _, piece := range shared.snapshot() {
		written, err := w.Write(piece)
		if n += int64(written); err != nil {
			return n, err
		}
	}
	return n, nil
}

func (s *session) snapshot() [][]byte {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.cut(false)
	pieces := [][]byte{[]byte(s.header)}
	for _, g := range s.window.generations {
		pieces = append(pieces, g.pieces...)
	}
	return pieces
}
