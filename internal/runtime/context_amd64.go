package runtime

func (c *signalContext) sp() uintptr { return c.registers[registerSP] }
func (c *signalContext) pc() uintptr { return c.registers[registerPC] }

// unwindSP returns the stack pointer, for walking the stack from the interrupted frame.
func (c *signalContext) unwindSP() uintptr { return c.sp() }

// injectCall makes the interrupted code call entry when the handler returns.
func (c *signalContext) injectCall(entry uintptr) {
	c.registers[registerSP] -= wordSize
	*wordAt(c.sp()) = c.pc()
	c.registers[registerPC] = entry
}

// undoCall goes back to the caller after a call to a bad address.
func (c *signalContext) undoCall() {
	c.registers[registerPC] = *wordAt(c.sp()) - 1
	c.registers[registerSP] += wordSize
}
