//go:build unix

package runtime

// stackReserve is zero, since signals are handled on a stack of their own.
const stackReserve = 0

const (
	systemStackSize = 128 << 10
	signalStackSize = 64 << 10
)

// initStacks gives t's two special goroutines their stacks.
func (t *thread) initStacks(system stackBounds, signalBase uintptr) {
	t.system.kind, t.signal.kind = systemStack, signalStack
	t.system.thread, t.signal.thread = t, t
	t.system.stack, t.signal.stack = system, stackBounds{signalBase, signalBase + signalStackSize}
	t.system.guard, t.signal.guard = system.lo+stackGuard, signalBase+stackGuard
	t.system.saved.sp = system.hi
	t.running = &t.system
}

func (t *thread) allocateStacks() {
	base := mustMap(signalStackSize + systemStackSize)
	t.initStacks(stackBounds{base + signalStackSize, base + signalStackSize + systemStackSize}, base)
}
