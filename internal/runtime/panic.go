package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// Deferred calls are linked from the goroutine, latest first. A record names its frame by the
// distance of the stack pointer from the top of the stack, which stays the same when the stack moves.

// deferIsList is the flag of a record that is really a deferredList.
const deferIsList = 1

// A deferredList collects the calls that the body of a range-over-func loop defers for the
// enclosing function. The body runs in other frames, or even in other goroutines.
type deferredList struct {
	abi.Defer
	lock   mutex
	closed bool
	calls  *abi.Defer
}

//go:nosplit
func (g *goroutine) pushDefer(d *abi.Defer, pc, sp uintptr) {
	d.SP, d.PC, d.Link = g.stack.hi-sp, pc, g.defers
	g.defers = d
}

// deferPush needs no write barriers: d is in a frame, and the list is scanned with the stack.
//
//go:nosplit
func deferPush(d *abi.Defer) {
	g := getg()
	head := (*uintptr)(unsafe.Pointer(&g.defers))
	d.SP, d.PC = g.stack.hi-callerSP(), callerPC()
	*(*uintptr)(unsafe.Pointer(&d.Link)), *head = *head, uintptr(unsafe.Pointer(d))
}

func deferPushHeap(fn func()) {
	d := &abi.Defer{Fn: fn}
	getg().pushDefer(d, callerPC(), callerSP())
}

func deferList() *deferredList {
	list := &deferredList{Defer: abi.Defer{Flags: deferIsList}}
	getg().pushDefer(&list.Defer, callerPC(), callerSP())
	return list
}

func deferPushTo(list *deferredList, fn func()) {
	d := &abi.Defer{Fn: fn, SP: list.SP, PC: list.PC}
	list.lock.lock()
	closed := list.closed
	d.Link, list.calls = list.calls, d
	list.lock.unlock()
	if closed {
		fatal("defer after range func returned")
	}
}

// popDefer removes the latest deferred call, and returns it unless it was a list.
func (g *goroutine) popDefer() (fn func(), isCall bool) {
	d := g.defers
	if d.Flags == deferIsList {
		g.spliceList()
		return nil, false
	}
	g.defers = d.Link
	return d.Fn, true
}

// spliceList replaces the list at the head of the goroutine's records with its calls.
//
//go:noinline
func (g *goroutine) spliceList() {
	list := (*deferredList)(unsafe.Pointer(g.defers))
	list.lock.lock()
	link := &list.calls
	for *link != nil {
		link = &(*link).Link
	}
	*link = list.Link
	g.defers = list.calls
	list.calls, list.Link, list.closed = nil, nil, true
	list.lock.unlock()
}

// deferReturn runs the calls that the caller has deferred.
func deferReturn() {
	g := getg()
	for depth := g.stack.hi - callerSP(); g.defers != nil && g.defers.SP == depth; {
		if fn, isCall := g.popDefer(); isCall {
			fn()
		}
	}
}

// A panicRecord lives in the frame of gopanic or Goexit.
type panicRecord struct {
	value     any
	typeName  string // of value, filled in for the crash report
	earlier   *panicRecord
	depth     uintptr // of the frame that called gopanic
	recovered bool
	repeated  bool // the next panic has the same value
	isGoexit  bool
}

// panicsUnwinding counts the goroutines that are running deferred calls for a panic.
var panicsUnwinding atomic.Int32

func gopanic(value any) {
	g := getg()
	if value == nil && settings.allowNilPanic {
		nilPanicCount.Add(1)
	} else if value == nil {
		value = new(PanicNilError)
	}
	if !g.canYield() || g.state != stateRunning {
		print("panic: ")
		printPanicValue(value, "?")
		print("\n")
		fatal("panic inside the runtime")
	}
	record := panicRecord{value: value, earlier: g.panic, depth: g.stack.hi - callerSP()}
	p := (*panicRecord)(abi.NoEscape(unsafe.Pointer(&record)))
	g.panic = p
	panicsUnwinding.Add(1)
	for g.defers != nil {
		depth, pc := g.defers.SP, g.defers.PC
		if fn, isCall := g.popDefer(); isCall {
			fn()
		}
		if p.recovered {
			g.resumeAfterPanic(depth, pc)
		}
	}
	crashOnPanic(p)
}

// resumeAfterPanic abandons all frames below the one that deferred the recovering call, and the
// panics that started in them. A Goexit cannot be abandoned.
func (g *goroutine) resumeAfterPanic(depth, pc uintptr) {
	g.fault.signal = 0
	for ; g.panic != nil && g.panic.depth >= depth; g.panic = g.panic.earlier {
		if g.panic.isGoexit {
			g.finishGoexit()
		}
		panicsUnwinding.Add(-1)
	}
	fn := findFunc(pc - 1)
	g.continueAt(fn.recoverPC(), depth, fn.frameSize)
}

//go:nosplit
//go:noinline
func (g *goroutine) continueAt(pc, depth, frameSize uintptr) {
	sp := g.stack.hi - depth
	g.saved = context{sp: sp, pc: pc, bp: framePointerOf(sp, frameSize)}
	resume(g)
}

// gorecover stops the panic if the caller is the very function that the panic has called.
func gorecover() any {
	g := getg()
	p := g.panic
	if p == nil || p.recovered || p.isGoexit {
		return nil
	}
	if !g.isDirectlyBelow(p, callerPC(), g.stack.hi-callerSP()) {
		return nil
	}
	p.recovered = true
	return p.value
}

// isDirectlyBelow reports whether exactly one source frame lies between a return address and p's gopanic.
//
//go:noinline
func (g *goroutine) isDirectlyBelow(p *panicRecord, pc, depth uintptr) bool {
	count := 0
	onSystemStack(func() {
		var f frame
		for f.start(pc, g.stack.hi-depth); count < 2 && g.stack.hi-(f.sp+f.size+wordSize) > p.depth; f.mustAdvance(g) {
			for s := f.fn.frameAt(f.sourcePC()); ; s = s.caller() {
				// Calls through reflect are as good as direct ones.
				if !s.isPlumbing() && !s.name.hasPrefix("reflect.") {
					count++
				}
				if !s.inlined() {
					break
				}
			}
		}
	})
	return count == 1
}

// Goexit ends the calling goroutine after running its deferred calls. It is not a panic, so recover
// returns nil in them. If the main goroutine ends this way the program goes on, and crashes once no other is left.
//
//go:noinline
func Goexit() {
	g := getg()
	record := panicRecord{earlier: g.panic, depth: g.stack.hi - callerSP(), isGoexit: true}
	g.panic = (*panicRecord)(abi.NoEscape(unsafe.Pointer(&record)))
	g.finishGoexit()
}

func (g *goroutine) finishGoexit() {
	for g.defers != nil {
		if fn, isCall := g.popDefer(); isCall {
			fn()
		}
	}
	for p := g.panic; p != nil; p = p.earlier {
		if !p.isGoexit {
			panicsUnwinding.Add(-1)
		}
	}
	switchToScheduler(retireGoroutine)
}

// setPanicOnFault implements debug.SetPanicOnFault.
func setPanicOnFault(enabled bool) (previous bool) {
	g := getg()
	previous, g.panicOnFault = g.panicOnFault, enabled
	return previous
}
