package runtime

const (
	sysRead         = 0
	sysWrite        = 1
	sysClose        = 3
	sysMmap         = 9
	sysMprotect     = 10
	sysMunmap       = 11
	sysSigaction    = 13
	sysSigprocmask  = 14
	sysSigreturn    = 15
	sysSchedYield   = 24
	sysMadvise      = 28
	sysGetpid       = 39
	sysClone        = 56
	sysExit         = 60
	sysFcntl        = 72
	sysSigaltstack  = 131
	sysArchPrctl    = 158
	sysFutex        = 202
	sysGetAffinity  = 204
	sysClockGettime = 228
	sysExitGroup    = 231
	sysTimerCreate  = 222
	sysTimerSet     = 223
	sysTimerDelete  = 226
	sysTgkill       = 234
	sysOpenat       = 257
	sysEpollControl = 233
	sysEpollWait    = 281
	sysEventFD      = 290
	sysEpollCreate  = 291

	vdsoClockName = "__vdso_clock_gettime"
	restorerWords = 1
)

type epollEvent struct {
	events uint32
	tag    [8]byte // not aligned on this architecture
}

// A signalContext is the start of the kernel's ucontext.
type signalContext struct {
	_         [5]uintptr
	registers [18]uintptr
}

var registerNames = [18]string{
	"r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "rdi", "rsi", "rbp", "rbx", "rdx", "rax", "rcx", "rsp", "rip", "rflags",
}

const (
	registerSP = 15
	registerPC = 16
)
