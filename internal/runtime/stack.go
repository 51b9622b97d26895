package runtime

import "unsafe"

const (
	minStackSize = 2<<10 + stackReserve

	// stackGuard is the room below the guard: for small frames, which overstep it, and for
	// the functions that make no check. A small leaf called by a small frame must be preemptible.
	stackGuard = max(928, 2*smallFrame+preemptRoom) + stackReserve
	smallFrame = 128

	preemptRoom = preemptFrameSize + 128

	// preemptGuard fails every check, which sends the goroutine to the scheduler.
	preemptGuard = ^uintptr(0) - 4095

	cachedStackSizes = 4 // minStackSize and its next doublings
	stackCacheBytes  = 32 << 10
)

var maxStackSize uintptr = 1e9

type stackBounds struct {
	lo, hi uintptr
}

func (s stackBounds) size() uintptr { return s.hi - s.lo }

//go:nosplit
func (s stackBounds) contains(address uintptr) bool { return address-s.lo < s.hi-s.lo }

// stacks has an address range of its own, so that the collector can tell at once that a pointer
// is not into the heap. It is used from the system stack only.
var stacks pageAllocator

// A stackCache holds a processor's spare small stacks, linked through their lowest words.
type stackCache [cachedStackSizes]struct {
	first, bytes uintptr
}

func allocateStack(size uintptr) stackBounds {
	if order := log2(size / minStackSize); order < cachedStackSizes {
		list := &getg().thread.processor.stacks[order]
		if lo := list.first; lo != 0 {
			list.first = *wordAt(lo)
			list.bytes -= size
			return stackBounds{lo, lo + size}
		}
	}
	stacks.lock.lock()
	lo, _ := stacks.allocate(size / minStackSize)
	stacks.lock.unlock()
	return stackBounds{lo, lo + size}
}

func freeStack(s stackBounds) {
	size := s.size()
	if order := log2(size / minStackSize); order < cachedStackSizes {
		if list := &getg().thread.processor.stacks[order]; list.bytes < stackCacheBytes {
			*wordAt(s.lo) = list.first
			list.first = s.lo
			list.bytes += size
			return
		}
	}
	stacks.lock.lock()
	stacks.free(s.lo, size/minStackSize)
	stacks.lock.unlock()
}

// stackCheckFailed runs on the system stack when g has called morestack.
func stackCheckFailed(g *goroutine) *goroutine {
	if g.state != stateRunning {
		fatal("stack growth during a system call")
	}
	if g.guard == preemptGuard {
		g.guard = g.stack.lo + stackGuard
		if g.pins == 0 && g.preempt {
			return yieldProcessor(g)
		}
		return g // unpin restores the request
	}
	var f frame
	for f.startAt(g); !f.isGrowing(); {
		f.mustAdvance(g)
	}
	needed := g.stack.hi - f.sp + f.fn.frameSize + stackGuard
	size := 2 * g.stack.size()
	for size < needed {
		size *= 2
	}
	if size > maxStackSize {
		print("runtime: goroutine stack exceeds ", maxStackSize, "-byte limit\n")
		fatal("stack overflow")
	}
	g.moveStack(size)
	return g
}

// makeRoom is called by morestack, which has saved the arguments of its caller.
//
//go:nosplit
func makeRoom() {
	if g := getg(); g.kind != userStack {
		g.guard = 0
		fatal("system stack overflow")
	}
	switchToScheduler(stackCheckFailed)
}

// shrinkStack halves a stack that is mostly unused. The goroutine is stopped, and claimed by the caller.
func (g *goroutine) shrinkStack() {
	size := g.stack.size()
	if g.interrupted || g.syscall.sp != 0 || size == minStackSize || g.stack.hi-g.saved.sp+stackGuard > size/4 {
		return
	}
	// Partners write to a goroutine's stack while it is blocked on a channel.
	lockChannels(g.waiters)
	g.moveStack(size / 2)
	unlockChannels(g.waiters)
}

// A relocation rewrites pointers into a stack that has moved. Doing so twice is harmless,
// since the old and the new stack do not overlap.
type relocation struct {
	old    stackBounds
	offset uintptr
}

func (r *relocation) word(address uintptr) {
	if word := wordAt(address); r.old.contains(*word) {
		*word += r.offset
	}
}

func (r *relocation) field(field unsafe.Pointer) { r.word(uintptr(field)) }

func (g *goroutine) moveStack(size uintptr) {
	old, moved := g.stack, allocateStack(size)
	r := relocation{old, moved.hi - old.hi}
	memmove(unsafe.Pointer(g.saved.sp+r.offset), unsafe.Pointer(g.saved.sp), old.hi-g.saved.sp)
	g.stack, g.guard = moved, moved.lo+stackGuard
	g.saved.sp += r.offset
	r.field(unsafe.Pointer(&g.saved.bp))

	r.field(unsafe.Pointer(&g.panic))
	r.field(unsafe.Pointer(&g.defers))
	for d := g.defers; d != nil; d = d.Link {
		r.field(unsafe.Pointer(&d.Fn))
		r.field(unsafe.Pointer(&d.Link))
	}
	for w := g.waiters; w != nil; w = w.sibling {
		r.field(unsafe.Pointer(&w.value))
	}

	var maps frameMapCache
	var f frame
	for f.start(g.saved.pc, g.saved.sp); f.valid(); f.mustAdvance(g) {
		if f.size != 0 {
			r.word(f.sp + f.size - wordSize) // the saved frame pointer
		}
		if f.isGrowing() {
			for mask := f.registerPointers(); mask != 0; mask &= mask - 1 {
				r.word(f.savedRegister(mask))
			}
		} else if f.fn.flags&funcHasMaps != 0 && f.size >= f.fn.frameSize {
			r.frame(f.sp+f.size-f.fn.frameSize, maps.lookUp(&f))
		}
	}
	freeStack(old)
}

func (r *relocation) frame(sp uintptr, m *stackMap) {
	for i := range m.spillCount {
		if m.live.has(i) {
			r.word(sp + m.spillOffset + i*wordSize)
		}
	}
	objects := m.objects
	for object, ok := objects.next(); ok; object, ok = objects.next() {
		for i := range object.words {
			if object.pointers.has(i) {
				r.word(sp + object.offset + i*wordSize)
			}
		}
	}
}

// A frameMapCache remembers the last stack map, which a recursion uses over and over.
type frameMapCache struct {
	pc     uintptr
	cached stackMap
}

func (c *frameMapCache) lookUp(f *frame) *stackMap {
	if c.pc != f.pc {
		c.pc, c.cached = f.pc, f.fn.stackMap(f.pc)
	}
	return &c.cached
}

// setMaxStack implements debug.SetMaxStack.
func setMaxStack(bytes int) (previous int) {
	previous, maxStackSize = int(maxStackSize), uintptr(bytes)
	return previous
}
