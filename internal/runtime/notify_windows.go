package runtime

import (
	"internal/abi"
	"sync/atomic"
)

// Console events, as the signals of package os/signal.

var signals struct {
	listening                bool
	wanted, ignored, pending atomic.Uint64
	arrived                  event
}

// handleConsoleEvent runs on a thread that the system makes for it. It reports whether the program has dealt with the event.
func handleConsoleEvent(kind *uint32) uintptr {
	const controlBreak, sigINT, sigTERM = 1, 2, 15
	bit := uint64(1) << (sigINT - 1)
	if *kind > controlBreak {
		bit = 1 << (sigTERM - 1)
	}
	if signals.wanted.Load()&bit != 0 {
		signals.pending.Or(bit)
		signals.arrived.signal()
	} else if signals.ignored.Load()&bit == 0 {
		return 0
	}
	// The console is going away, and returning would end the process before it has cleaned up.
	for *kind > controlBreak {
		sleepThread(forever)
	}
	return 1
}

func listenToConsole() {
	if !signals.listening {
		signals.listening = true
		win(setConsoleCtrlHandler, abi.FuncPC(consoleEntry), 1)
	}
}

func enableSignal(signal uint32) {
	signals.wanted.Or(1 << (signal - 1))
	signals.ignored.And(^(1 << (signal - 1)))
	listenToConsole()
}

func disableSignal(signal uint32) { signals.wanted.And(^(1 << (signal - 1))) }

func ignoreSignal(signal uint32) {
	signals.ignored.Or(1 << (signal - 1))
	disableSignal(signal)
	listenToConsole()
}

func isSignalIgnored(signal uint32) bool { return signals.ignored.Load()>>(signal-1)&1 != 0 }
