//go:build unix

package syscall

// A WaitStatus says how a child process changed state.
type WaitStatus uint32

// The low byte of a status is 0 after an exit, a signal number after a death, or one of these.
const (
	statusSignalMask = 0x7f
	statusCoreDump   = 0x80
	statusStopped    = 0x7f
)

// detail returns the second byte of the status if applies, and otherwise -1.
func (w WaitStatus) detail(applies bool) int {
	if applies {
		return int(uint8(w >> 8))
	}
	return -1
}

// Exited reports whether the process ended by itself.
func (w WaitStatus) Exited() bool { return w&statusSignalMask == 0 }

// ExitStatus returns the exit code, or -1 if the process has not exited.
func (w WaitStatus) ExitStatus() int { return w.detail(w.Exited()) }

// Signaled reports whether a signal ended the process.
func (w WaitStatus) Signaled() bool { return !w.Exited() && w&statusSignalMask != statusStopped }

// Signal returns the signal that ended the process, or -1.
func (w WaitStatus) Signal() Signal {
	if w.Signaled() {
		return Signal(w & statusSignalMask)
	}
	return -1
}

// CoreDump reports whether the process left a core dump.
func (w WaitStatus) CoreDump() bool { return w&statusCoreDump != 0 && w.Signaled() }

// Stopped reports whether a signal stopped the process.
func (w WaitStatus) Stopped() bool { return uint8(w) == statusStopped && !w.Continued() }

// StopSignal returns the signal that stopped the process, or -1.
func (w WaitStatus) StopSignal() Signal { return Signal(w.detail(w.Stopped())) }

// Continued reports whether the process was resumed.
func (w WaitStatus) Continued() bool { return w == statusContinued }

// Wait4 waits for a child to change state, and returns its ID. The pointers may be nil.
func Wait4(pid int, status *WaitStatus, options int, usage *Rusage) (wpid int, err error) {
	return call(sysWait4, num(pid), ptr(status), num(options), ptr(usage))
}
