package runtime

// A signalContext is the start of the system's mcontext.
type signalContext struct {
	trap      uint16
	_         [14]byte
	registers [18]uintptr
}

var registerNames = [18]string{
	"rax", "rbx", "rcx", "rdx", "rdi", "rsi", "rbp", "rsp", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "rip", "rflags",
}

const (
	registerSP = 7
	registerPC = 16
)

func (c *signalContext) isGeneralProtection() bool { return c.trap == 13 }
