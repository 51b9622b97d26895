package runtime

// What a fault becomes on every system: a panic, or a crash report. Each system has its own faultInfo.

// sigpanic turns the thread's fault into a panic. faultEntry calls it, before anything can
// move the goroutine to another thread.
//
//go:nosplit
func sigpanic() {
	g := getg()
	g.fault = g.thread.fault
	panicmem()
}

//go:noinline
func panicmem() {
	g := getg()
	fault := g.fault
	var value error
	switch kind := fault.kind(); {
	case kind == divisionFault:
		g.fault.signal, value = 0, errDivide // compiled code leaves the test for zero to the hardware
	case kind == overflowFault:
		value = runtimeError("integer overflow")
	case kind == floatFault:
		value = runtimeError("floating point error")
	case kind == nilFault:
		value = errNilDereference
	case g.panicOnFault:
		value = addressError{errNilDereference, fault.address}
	default:
		print("unexpected fault address ", hex(fault.address), "\n")
		fatal("fault")
	}
	gopanic(value)
}

type faultKind uint8

const (
	addressFault faultKind = iota
	nilFault
	divisionFault
	overflowFault
	floatFault
)

// printInterrupted prints the stack that the thread was on, from f, then the other goroutines and the registers.
func (t *thread) printInterrupted(f *frame, context *signalContext) {
	print("\n")
	if g := t.running; g.kind == userStack {
		printGoroutine(g, f, true)
	} else {
		print("runtime stack:\n")
		printFrames(f, true)
		printCurrentGoroutine(true)
	}
	printOtherGoroutines(t.current)
	print("\n")
	for i, name := range registerNames {
		print(name, "\t", hex(context.registers[i]), "\n")
	}
}
