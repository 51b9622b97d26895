package runtime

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
	sysGettid       = 178
	sysMunmap       = 215
	sysClone        = 220
	sysMmap         = 222
	sysMprotect     = 226
	sysMadvise      = 233

	vdsoClockName = "__kernel_clock_gettime"
)

type epollEvent struct {
	events uint32
	tag    uint64
}

// A signalContext is the start of the kernel's ucontext.
type signalContext struct {
	_         [23]uintptr
	registers [34]uintptr
}

var registerNames = [34]string{
	"r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "r16",
	"r17", "r18", "r19", "r20", "r21", "r22", "r23", "r24", "r25", "r26", "r27", "r28", "r29", "lr", "sp", "pc", "pstate",
}

const (
	registerResume = 17 // compiled code leaves it free
	registerLink   = 30
	registerSP     = 31
	registerPC     = 32
)

func (c *signalContext) sp() uintptr { return c.registers[registerSP] }
func (c *signalContext) pc() uintptr { return c.registers[registerPC] }

// unwindSP returns the stack pointer, for walking the stack from the interrupted frame.
func (c *signalContext) unwindSP() uintptr {
	if g := getg().thread.running; g.stack.contains(c.sp() - savedLinkOffset) {
		*wordAt(c.sp() - savedLinkOffset) = c.registers[registerLink]
	}
	return c.sp()
}

// injectCall makes the interrupted code go to entry when the handler returns, with its return address in R17.
func (c *signalContext) injectCall(entry uintptr) {
	c.registers[registerResume], c.registers[registerPC] = c.pc(), entry
}

// undoCall goes back to the caller after a call to a bad address.
func (c *signalContext) undoCall() { c.registers[registerPC] = c.registers[registerLink] - 1 }
