package runtime

import "sync/atomic"

// A mutex blocks threads, not goroutines. The holder is pinned, so it is never descheduled.
type mutex struct {
	state uint32
}

const (
	mutexFree = iota
	mutexHeld
	mutexContended // held, and a thread may be asleep on it
)

//go:nosplit
func (m *mutex) lock() {
	getg().pins++
	if !atomic.CompareAndSwapUint32(&m.state, mutexFree, mutexHeld) {
		m.wait()
	}
}

//go:noinline
func (m *mutex) wait() {
	// Backing off lets the holder do several operations while it has the cache line.
	for pauses := 16; pauses <= 256 && cpuCount > 1; pauses += pauses / 2 {
		spinPause(pauses)
		if atomic.LoadUint32(&m.state) == mutexFree && atomic.CompareAndSwapUint32(&m.state, mutexFree, mutexHeld) {
			return
		}
	}
	for atomic.SwapUint32(&m.state, mutexContended) != mutexFree {
		futexWait(&m.state, mutexContended, forever)
	}
}

//go:nosplit
func (m *mutex) unlock() {
	m.release()
	unpin()
}

// release unlocks m on behalf of a goroutine that has parked.
//
//go:nosplit
func (m *mutex) release() {
	if atomic.SwapUint32(&m.state, mutexFree) == mutexContended {
		futexWake(&m.state, 1)
	}
}

// pin keeps the calling goroutine on its processor until unpin. Meanwhile the world cannot stop,
// so marking neither starts nor ends. The stack may still grow.
//
//go:nosplit
func pin() *goroutine {
	g := getg()
	g.pins++
	return g
}

//go:nosplit
func unpin() {
	g := getg()
	g.pins--
	if g.preempt && g.pins == 0 {
		g.guard = preemptGuard
	}
}

// forever is the timeout of a wait that has none.
const forever = -1

// An event wakes one thread. A signal sent before the wait is remembered.
type event struct {
	signalled uint32
}

func (e *event) signal() {
	if atomic.SwapUint32(&e.signalled, 1) == 0 {
		futexWake(&e.signalled, 1)
	}
}

func (e *event) wait() {
	for !e.waitFor(forever) {
	}
}

// waitFor consumes a signal, and reports whether there was one. It may give up early.
func (e *event) waitFor(nanoseconds int64) bool {
	if atomic.LoadUint32(&e.signalled) == 0 {
		futexWait(&e.signalled, 0, nanoseconds)
	}
	return atomic.SwapUint32(&e.signalled, 0) != 0
}
