package runtime

const (
	vdsoClockName = "__vdso_clock_gettime"
	restorerWords = 0 // the kernel returns from a handler through code of its own
)

// A signalContext is the start of the kernel's ucontext.
type signalContext struct {
	_         [22]uintptr
	registers [32]uintptr
}

var registerNames = [32]string{
	"pc", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4", "a5",
	"a6", "a7", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
}

const (
	registerPC     = 0
	registerLink   = 1
	registerSP     = 2
	registerResume = 3 // compiled code leaves it free
)
