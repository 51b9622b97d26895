package syscall

const statusContinued = 0xffff

// TrapCause returns the ptrace event that stopped the process with SIGTRAP, or -1.
func (w WaitStatus) TrapCause() int {
	if w.StopSignal() == SIGTRAP {
		return int(w >> 16)
	}
	return -1
}
