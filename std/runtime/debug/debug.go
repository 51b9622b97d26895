// Package debug lets a running program inspect and tune its runtime.
package debug

import (
	"os"
	"runtime"
	"slices"
	"syscall"
	"time"
	_ "unsafe" // for go:linkname
)

// SetGCPercent sets by how many percent the heap may grow between collections, and returns the
// previous setting. A negative one turns collection off, unless the memory limit needs it.
// The initial setting is GOGC, or 100.
//
//go:linkname SetGCPercent runtime.setCollectorPercent
func SetGCPercent(percent int) int

// SetMemoryLimit sets a soft limit in bytes on the runtime's memory, and returns the previous one.
// The runtime collects and releases memory sooner to stay below it. A negative limit changes
// nothing. The initial limit is GOMEMLIMIT, or math.MaxInt64.
//
//go:linkname SetMemoryLimit runtime.setMemoryLimit
func SetMemoryLimit(limit int64) int64

// FreeOSMemory collects garbage, and gives all free memory back to the system at once.
//
//go:linkname FreeOSMemory runtime.freeOSMemory
func FreeOSMemory()

// SetMaxStack sets the size in bytes past which a growing stack ends the program, and returns
// the previous one. It is 1 GB at first.
//
//go:linkname SetMaxStack runtime.setMaxStack
func SetMaxStack(bytes int) int

// SetMaxThreads sets the number of threads past which the program ends, and returns the previous
// one. It is 10,000 at first.
//
//go:linkname SetMaxThreads runtime.setMaxThreads
func SetMaxThreads(threads int) int

// SetPanicOnFault chooses whether a fault at an address other than nil makes the calling goroutine
// panic, instead of ending the program, and returns the previous choice. The panic's value has a
// method Addr() uintptr.
//
//go:linkname SetPanicOnFault runtime.setPanicOnFault
func SetPanicOnFault(enabled bool) bool

// SetTraceback sets how much a crash prints, in the terms of GOTRACEBACK. It cannot go below that variable's level.
//
//go:linkname SetTraceback runtime.setTraceback
func SetTraceback(level string)

// WriteHeapDump stops the world, and writes its objects, stacks and globals to a file descriptor,
// which must not be a pipe to this same process. The format is that of Go 1.7's heap dumps.
//
//go:linkname WriteHeapDump runtime.writeHeapDump
func WriteHeapDump(fd uintptr)

// Stack returns a trace of the calling goroutine.
func Stack() []byte {
	for size := 4096; ; size *= 2 {
		trace := make([]byte, size)
		if length := runtime.Stack(trace, false); length < size {
			return trace[:length]
		}
	}
}

// PrintStack writes a trace of the calling goroutine to standard error.
func PrintStack() { os.Stderr.Write(Stack()) }

// CrashOptions is reserved for options of [SetCrashOutput].
type CrashOptions struct{}

//go:linkname setCrashOutput runtime.setCrashOutput
func setCrashOutput(fd int) (errno int)

// SetCrashOutput has the report of a crash written to f as well as to standard error. It replaces
// any earlier file, and nil just removes that. The caller may close f afterwards.
func SetCrashOutput(f *os.File, opts CrashOptions) error {
	fd := -1
	if f != nil {
		fd = int(f.Fd())
		defer runtime.KeepAlive(f)
	}
	if errno := setCrashOutput(fd); errno != 0 {
		return os.NewSyscallError("fcntl", syscall.Errno(errno))
	}
	return nil
}

// GCStats describes recent collections.
type GCStats struct {
	LastGC         time.Time       // when the last one ended
	NumGC          int64           // how many there have been
	PauseTotal     time.Duration   // how long they stopped the program
	Pause          []time.Duration // recent pauses, latest first
	PauseEnd       []time.Time     // when those ended
	PauseQuantiles []time.Duration
}

// ReadGCStats fills in stats, reusing its slices. If PauseQuantiles is not empty, it receives evenly
// spaced quantiles of the recent pauses, from the shortest to the longest.
func ReadGCStats(stats *GCStats) {
	m := new(runtime.MemStats)
	runtime.ReadMemStats(m)
	stats.LastGC, stats.NumGC, stats.PauseTotal = time.Unix(0, int64(m.LastGC)), int64(m.NumGC), time.Duration(m.PauseTotalNs)
	stats.Pause, stats.PauseEnd = stats.Pause[:0], stats.PauseEnd[:0]
	kept := uint32(len(m.PauseNs))
	for age := range min(m.NumGC, kept) {
		i := (m.NumGC - 1 - age) % kept
		stats.Pause = append(stats.Pause, time.Duration(m.PauseNs[i]))
		stats.PauseEnd = append(stats.PauseEnd, time.Unix(0, int64(m.PauseEnd[i])))
	}
	clear(stats.PauseQuantiles)
	if count := len(stats.Pause); count != 0 {
		sorted := slices.Clone(stats.Pause)
		slices.Sort(sorted)
		steps := len(stats.PauseQuantiles) - 1
		for i := range stats.PauseQuantiles {
			rank := count - 1
			if i < steps {
				rank = count * i / steps
			}
			stats.PauseQuantiles[i] = sorted[rank]
		}
	}
}
