package runtime

import (
	"math/bits"
	"sync/atomic"
)

// The queue that package os/signal reads. It serialises its calls. Sets have bit n-1 for signal n.

// takeSignal returns an enabled signal that has arrived, or 0.
func takeSignal() uint32 {
	pending := signals.pending.Load()
	if pending == 0 {
		return 0
	}
	signals.pending.And(^(pending & -pending))
	return uint32(bits.TrailingZeros64(pending)) + 1
}

// awaitSignal blocks until takeSignal may have something.
//
//go:nosplit
func awaitSignal() {
	enterSyscall()
	futexWait(&signals.arrived.signalled, 0, forever)
	exitSyscall()
	atomic.StoreUint32(&signals.arrived.signalled, 0)
}
