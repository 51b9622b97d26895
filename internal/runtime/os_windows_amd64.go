package runtime

import "unsafe"

const (
	integerContext    = 0x100003 // the control and integer registers
	callbackEntrySize = 5
)

// A signalContext is the system's CONTEXT.
type signalContext struct {
	_         [6]uintptr
	flags     uint32
	_         [68]byte
	registers [17]uintptr
	_         [976]byte
}

var registerNames = [17]string{
	"rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "rip",
}

const (
	registerSP = 4
	registerPC = 16
)

// land has the thread go on at entry, on another stack, with the old stack pointer and PC in AX and CX.
func (c *signalContext) land(entry, sp uintptr) {
	c.registers[0], c.registers[1] = c.sp(), c.pc()
	c.registers[registerSP], c.registers[registerPC] = sp, entry
}

// saveLink has nothing to do, since return addresses are on the stack.
func (c *signalContext) saveLink() {}

// noteRunning brings t.running up to date, since switches change only the thread-local word.
func (t *thread) noteRunning() { t.running = *(**goroutine)(unsafe.Pointer(t.host.slot)) }
