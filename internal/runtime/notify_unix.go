//go:build unix

package runtime

// Package os/signal calls these, one at a time.

func enableSignal(signal uint32) {
	bit := uint64(1) << (signal - 1)
	signals.wanted.Or(bit)
	signals.ignored.And(^bit)
	if !signals.handled.has(signal) && installHandler(signal) == actionIgnore && untouchedSignals.has(signal) {
		signals.inherited |= signalSet(bit)
	}
}

func disableSignal(signal uint32) {
	signals.wanted.And(^(uint64(1) << (signal - 1)))
	if signals.inherited.has(signal) {
		removeHandler(signal, actionIgnore)
	} else if untouchedSignals.has(signal) && signals.handled.has(signal) {
		removeHandler(signal, actionDefault)
	}
}

func ignoreSignal(signal uint32) {
	bit := uint64(1) << (signal - 1)
	signals.wanted.And(^bit)
	signals.ignored.Or(bit)
	if !faultSignals.has(signal) && signal != preemptSignal && signal != reservedSignal {
		removeHandler(signal, actionIgnore)
	}
}

func isSignalIgnored(signal uint32) bool {
	return signalHandler(signal) == actionIgnore || signalSet(signals.ignored.Load()).has(signal)
}
