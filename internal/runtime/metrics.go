package runtime

import (
	"internal/counters"
	"sync/atomic"
)

var (
	durations     counters.Durations
	mutexWaitTime atomic.Int64

	nilPanicCount, bufferedTimerCount atomic.Uint64 // uses of older behaviour
)

// latencySampling is how many wake-ups there are for each that durations.Latency records.
const latencySampling = 128

func liveDurations() *counters.Durations { return &durations }

// readCounters takes both kinds of figures at one moment.
func readCounters(m *MemStats, s *counters.Snapshot) {
	withWorldStopped(func() {
		m.read()
		*s = counters.Snapshot{
			Percent: uint64(pacer.percent), MemoryLimit: uint64(pacer.memoryLimit),
			Marked: uint64(pacer.survived), ScannedHeap: uint64(pacer.expectedScan - min(pacer.rootBytes, pacer.expectedScan)),
			ScannedStacks: uint64(pacer.stackBytes()), GlobalBytes: uint64(roots.globalBytes),
			TinyPacked: heapStats.tinyPacked, StartingStack: minStackSize,
			ThreadStacks: uint64(sched.threads) * (systemStackSize + signalStackSize),

			FinalizersQueued: finalizers.queued, FinalizersExecuted: finalizers.executed,
			CleanupsQueued: cleanups.queued, CleanupsExecuted: cleanups.executed,

			Processors: uint64(sched.count.Load()), Threads: uint64(sched.threads), Created: goroutines.lastID.Load(),

			AssistTime: history.assistTime, BackgroundTime: history.backgroundTime, IdleMarkTime: history.idleTime,
			PauseTime: history.pauseProcessorTime, ScavengeTime: scavenger.time, IdleTime: idleTime(),
			TotalTime: availableTime(), MutexWaitTime: mutexWaitTime.Load(),

			NilPanics: nilPanicCount.Load(), BufferedTimers: bufferedTimerCount.Load(),
		}
		for _, p := range sched.processors[:sched.created] {
			s.Created -= p.idLimit - p.nextID
		}
		var states [stateSyscall + 1]uint64
		for i := range goroutineCount() {
			states[goroutineAt(i).state]++
		}
		s.Running, s.Runnable, s.Waiting, s.InSyscall = states[stateRunning], states[stateRunnable], states[stateWaiting], states[stateSyscall]
	})
}

// A usage adds up the time that processors have existed and have been idle. It is guarded by sched.lock.
type usage struct {
	lastChange      int64
	available, idle int64
}

// update must be called before the number of processors, or of idle ones, changes.
func (u *usage) update() {
	now := nanotime()
	u.available += (now - u.lastChange) * int64(sched.count.Load())
	u.idle += (now - u.lastChange) * int64(sched.idleCount.Load())
	u.lastChange = now
}

// These two are for a stopped world.

func availableTime() int64 {
	sched.usage.update()
	return sched.usage.available
}

func idleTime() int64 {
	sched.usage.update()
	return sched.usage.idle
}
