package runtime

const (
	integerContext    = 0x400003 // the control and integer registers
	callbackEntrySize = 8
)

// A signalContext is the system's CONTEXT.
type signalContext struct {
	flags, _  uint32
	registers [33]uintptr
	_         [640]byte
}

var registerNames = [33]string{
	"r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "r16",
	"r17", "r18", "r19", "r20", "r21", "r22", "r23", "r24", "r25", "r26", "r27", "r28", "r29", "lr", "sp", "pc",
}

const (
	registerResume = 17 // compiled code leaves it free
	registerLink   = 30
	registerSP     = 31
	registerPC     = 32
)

// land has the thread go on at entry, on another stack, with the old stack pointer, PC and link in R0 to R2.
func (c *signalContext) land(entry, sp uintptr) {
	c.registers[0], c.registers[1], c.registers[2] = c.sp(), c.pc(), c.registers[registerLink]
	c.registers[registerSP], c.registers[registerPC] = sp, entry
}

// saveLink puts the link register where a walk of the stack looks for it.
func (c *signalContext) saveLink() { *wordAt(c.sp() - savedLinkOffset) = c.registers[registerLink] }

// noteRunning has nothing to do, since every switch sets t.running.
func (t *thread) noteRunning() {}
