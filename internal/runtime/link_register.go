//go:build arm64 || riscv64

package runtime

// A function without a frame has its return address in the link register. Whatever
// interrupts such a function keeps that register this far below the stack pointer.
const savedLinkOffset = 24

// framePointerOf returns the frame pointer of a function whose body has the given stack pointer.
func framePointerOf(sp, frameSize uintptr) uintptr { return sp + frameSize - wordSize }

// callerOf returns the return address of a frame, and the stack pointer of its caller.
func callerOf(sp, size uintptr) (pc, callerSP uintptr) {
	if size == 0 {
		return *wordAt(sp - savedLinkOffset), sp
	}
	return *wordAt(sp + size), sp + size + wordSize
}

// publishStores orders earlier stores before later ones.
func publishStores()

func (c *signalContext) sp() uintptr { return c.registers[registerSP] }
func (c *signalContext) pc() uintptr { return c.registers[registerPC] }

// unwindSP returns the stack pointer, for walking the stack from the interrupted frame.
func (c *signalContext) unwindSP() uintptr {
	if g := getg().thread.running; g.stack.contains(c.sp() - savedLinkOffset) {
		*wordAt(c.sp() - savedLinkOffset) = c.registers[registerLink]
	}
	return c.sp()
}

// injectCall makes the interrupted code go to entry when the handler returns, with its return address in registerResume.
func (c *signalContext) injectCall(entry uintptr) {
	c.registers[registerResume], c.registers[registerPC] = c.pc(), entry
}

// undoCall goes back to the caller after a call to a bad address.
func (c *signalContext) undoCall() { c.registers[registerPC] = c.registers[registerLink] - 1 }
