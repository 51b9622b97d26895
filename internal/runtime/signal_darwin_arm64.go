package runtime

// A signalContext is the start of the system's mcontext.
type signalContext struct {
	_         [2]uintptr
	registers [34]uintptr
}

func (c *signalContext) isGeneralProtection() bool { return false }
