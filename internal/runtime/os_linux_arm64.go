package runtime

const (
	vdsoClockName = "__kernel_clock_gettime"
	restorerWords = 1
)

// A signalContext is the start of the kernel's ucontext.
type signalContext struct {
	_         [23]uintptr
	registers [34]uintptr
}
