package runtime

import (
	"internal/abi"
	"internal/counters"
	"math/bits"
	"sync/atomic"
	"unsafe"
)

// isPlumbing reports whether a frame is one that the source does not show: a wrapper, or a part
// of the runtime through which one function calls another.
func (s *sourceFrame) isPlumbing() bool {
	if s.wrapper {
		return true
	}
	if !s.name.hasPrefix("runtime.") {
		return false
	}
	for _, name := range plumbingNames {
		if s.name.is(name) {
			return true
		}
	}
	return false
}

var plumbingNames = [...]string{
	"runtime.deferReturn", "runtime.runGoroutine", "runtime.faultEntry", "runtime.(*goroutine).finishGoexit",
}

func (s *sourceFrame) isInternal() bool {
	const prefix = "runtime."
	if !s.name.hasPrefix(prefix) {
		return false
	}
	// What follows the prefix, and any receiver's opening, says whether the name is exported.
	for i := len(prefix); ; i++ {
		if c := s.name.at(i); c != '(' && c != '*' {
			return c < 'A' || c > 'Z'
		}
	}
}

func (n funcName) length() int { return len(n.owner) + len(n.rest) }

func (n funcName) at(i int) byte {
	if i < len(n.owner) {
		return n.owner[i]
	}
	return n.rest[i-len(n.owner)]
}

// typeArguments returns the bounds of the text between the outermost brackets, or an empty range at the end.
func (n funcName) typeArguments() (start, end int) {
	start, end = n.length(), n.length()
	for i := range n.length() {
		if c := n.at(i); c == '[' && start > i {
			start = i + 1
		} else if c == ']' {
			end = i
		}
	}
	return start, max(start, end)
}

// displayed returns the name with "..." for its type arguments.
func (n funcName) displayed() string {
	name := n.String()
	if start, end := n.typeArguments(); start != end {
		return name[:start] + "..." + name[end:]
	}
	return name
}

func (n funcName) print() {
	printLock()
	start, end := n.typeArguments()
	for i := range n.length() {
		if i == start {
			printString("...")
		}
		if c := [1]byte{n.at(i)}; i < start || i >= end {
			printBytes(c[:])
		}
	}
	printUnlock()
}

// A sourceWalk is a cursor over the source frames of a stack, without the plumbing.
type sourceWalk struct {
	physical frame
	pending  uint64 // bit n: the frame around n inlined calls is the current one or has yet to come
}

func (w *sourceWalk) next() bool {
	if w.pending != 0 {
		if w.pending &= w.pending - 1; w.pending != 0 {
			return true
		}
		w.physical.advance()
	}
	for ; w.physical.valid(); w.physical.advance() {
		if w.pending = w.physical.visibleDepths(); w.pending != 0 {
			return true
		}
	}
	return false
}

// programCounter returns the current frame in the form of Callers.
func (w *sourceWalk) programCounter() uintptr {
	return w.physical.sourcePC() + 1 | uintptr(bits.TrailingZeros64(w.pending))<<inlineDepthShift
}

func (w *sourceWalk) source() sourceFrame {
	source, _ := sourceAt(w.programCounter() - 1)
	return source
}

// depthCache spares walks the decoding of line tables. An entry is a code offset above a result of visibleDepths.
var depthCache [1024]atomic.Uint64

// visibleDepths returns a bit for each source frame in f that is not plumbing, innermost first.
func (f *frame) visibleDepths() (depths uint64) {
	// A wrapper that is itself at fault must be seen.
	atFault := f.callee == faultEntryPC || f.callee == abi.FuncPC(panicNilWrapper)
	offset := uint64(f.sourcePC()-image.text) + 1
	entry := &depthCache[offset*goldenRatio>>54]
	if cached := entry.Load(); cached>>32 == offset && !atFault {
		return uint64(uint32(cached))
	}
	for source, bit := f.fn.frameAt(f.sourcePC()), uint64(1); ; source, bit = source.caller(), bit<<1 {
		if !source.isPlumbing() {
			depths |= bit
		}
		if !source.inlined() {
			break
		}
	}
	if atFault {
		return depths | 1
	}
	if depths < 1<<32 {
		entry.Store(offset<<32 | depths)
	}
	return depths
}

// Of a very deep stack, only so many frames at each end are printed.
const printedFramesAtEnds = 50

func printFrames(start *frame, internals bool) {
	internals = internals || settings.traceback == tracebackSystem
	// A stack that has overflowed repeats a few frames millions of times.
	var shownBefore [16]uintptr
	shown := func(w *sourceWalk) bool {
		pc := w.programCounter()
		if known := &shownBefore[uint64(pc)*goldenRatio>>60]; *known != pc {
			if source := w.source(); !internals && source.isInternal() && !source.name.is("runtime.gopanic") {
				return false
			}
			*known = pc
		}
		return true
	}
	total := 0
	for w := (sourceWalk{physical: *start}); w.next(); {
		if shown(&w) {
			total++
		}
	}
	index := 0
	for w := (sourceWalk{physical: *start}); w.next(); {
		if !shown(&w) {
			continue
		}
		if index++; index <= printedFramesAtEnds || index > total-printedFramesAtEnds {
			// A report that starts with a panic has said so already.
			if isPanic := w.source().name.is("runtime.gopanic"); !isPanic || index > 1 || internals {
				w.printFrame(isPanic)
			}
		} else if index == printedFramesAtEnds+1 {
			print("...", total-2*printedFramesAtEnds, " frames elided...\n")
		}
	}
}

func (w *sourceWalk) printFrame(isPanic bool) {
	source := w.source()
	if isPanic {
		print("panic")
	} else {
		source.name.print()
	}
	if source.inlined() {
		print("(...)\n\t", source.file, ":", source.line, "\n")
	} else {
		print("()\n\t", source.file, ":", source.line, " +", hex(w.physical.pc-w.physical.fn.entry), "\n")
	}
}

func (g *goroutine) printHeader() {
	status := waitReasonNames[g.reason]
	if g.state != stateWaiting {
		status = [...]string{stateDead: "dead", stateRunnable: "runnable", stateRunning: "running", stateSyscall: "syscall"}[g.state]
	}
	print("goroutine ", g.id, " [", status)
	if g.durable {
		print(" (durable)")
	}
	if g.bubble != nil {
		print(", synctest bubble ", g.bubble.id)
	}
	if g.lockedThread != nil {
		print(", locked to thread")
	}
	if settings.showLabels && g.labels != nil {
		labelPrinter(*(*[]counters.Label)(g.labels))
	}
	print("]:\n")
}

func printGoroutine(g *goroutine, start *frame, internals bool) {
	g.printHeader()
	printFrames(start, internals)
	g.printCreator()
}

func (g *goroutine) printCreator() {
	fn := findFunc(g.createdAt - 1)
	if !fn.valid() {
		return
	}
	creator := fn.frameAt(g.createdAt - 1)
	print("created by ")
	creator.name.print()
	if g.parentID != 0 {
		print(" in goroutine ", g.parentID)
	}
	print("\n\t", creator.file, ":", creator.line, " +", hex(g.createdAt-fn.entry), "\n")
}

// printCurrentGoroutine prints the goroutine that has switched to this system stack, if any.
func printCurrentGoroutine(internals bool) {
	if g := getg().thread.current; g != nil {
		var f frame
		f.startAt(g)
		print("\n")
		printGoroutine(g, &f, internals)
	}
}

// isVisible reports whether programs should know of g.
func (g *goroutine) isVisible() bool {
	return g.state != stateDead && !(g.internal && (g.reason == waitFinalizer || g.entry != nil))
}

func printOtherGoroutines(except *goroutine) {
	for i := range goroutineCount() {
		g := goroutineAt(i)
		if g == except || !g.isVisible() {
			continue
		}
		print("\n")
		if g.state == stateRunning {
			g.printHeader()
			print("\tgoroutine running on other thread; stack unavailable\n")
			g.printCreator()
			continue
		}
		var f frame
		f.startForDisplay(g)
		printGoroutine(g, &f, false)
	}
}

// startForDisplay is startAt, but shows a goroutine that has yet to run at the start of its function.
func (f *frame) startForDisplay(g *goroutine) {
	if entry := g.entry; entry != nil {
		f.startInterrupted(**(**uintptr)(unsafe.Pointer(&entry)), g.saved.sp)
		f.fn.flags |= funcTopFrame
	} else {
		f.startAt(g)
	}
}

// Stack writes a trace of the calling goroutine to buf, and returns its length. If all is true,
// the traces of the other goroutines follow.
//
//go:noinline
func Stack(buf []byte, all bool) int {
	g := getg()
	pc, depth := callerPC(), g.stack.hi-callerSP()
	written := uintptr(0)
	write := func() {
		start := uintptr(unsafe.Pointer(unsafe.SliceData(buf)))
		p := &g.thread.printer
		p.capturing, p.captureNext, p.captureEnd = true, start, start+uintptr(len(buf))
		var f frame
		f.start(pc, g.stack.hi-depth)
		printGoroutine(g, &f, false)
		if all {
			printOtherGoroutines(g)
		}
		p.capturing, written = false, p.captureNext-start
	}
	if all {
		withWorldStopped(write)
	} else {
		onSystemStack(write)
	}
	return int(written)
}
