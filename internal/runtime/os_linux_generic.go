//go:build linux && (arm64 || riscv64)

package runtime

// The newer architectures share one numbering of system calls.
const (
	sysEventFD      = 19
	sysEpollCreate  = 20
	sysEpollControl = 21
	sysEpollWait    = 22
	sysFcntl        = 25
	sysOpenat       = 56
	sysClose        = 57
	sysRead         = 63
	sysWrite        = 64
	sysExit         = 93
	sysExitGroup    = 94
	sysFutex        = 98
	sysClockGettime = 113
	sysGetAffinity  = 123
	sysSchedYield   = 124
	sysTimerCreate  = 107
	sysTimerSet     = 110
	sysTimerDelete  = 111
	sysTgkill       = 131
	sysSigaltstack  = 132
	sysSigaction    = 134
	sysSigprocmask  = 135
	sysSigreturn    = 139
	sysGetpid       = 172
	sysMunmap       = 215
	sysClone        = 220
	sysMmap         = 222
	sysMprotect     = 226
	sysMadvise      = 233
)

type epollEvent struct {
	events uint32
	tag    uint64
}
