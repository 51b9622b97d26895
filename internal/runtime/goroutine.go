package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// A goroutine record lives outside the heap, and is reused when its goroutine ends.
// Each thread also has one for its system stack and one for its signal stack.
type goroutine struct {
	stack   stackBounds // compiled code knows the offsets of stack, guard and defers
	guard   uintptr     // a function whose frame would reach below it calls morestack
	cache   *allocCache // of the processor, while running
	defers  *abi.Defer  // a root for the collector
	pins    int32
	preempt bool // the scheduler wants the processor back
	state   goroutineState
	reason  waitReason
	kind    stackKind
	thread  *thread // on which it last ran
	saved   context

	scanned atomic.Uint32 // see claimStack

	interrupted  bool // stopped by a signal: the stack must not move
	panicOnFault bool
	durable      bool // blocked, and not counted as active in its bubble
	internal     bool // started by the runtime, and left out of tracebacks

	next         *goroutine // in a goroutineQueue
	lockedThread *thread
	syscall      context // sp is not 0 during a system call

	// Roots for the collector.
	bubble  *bubble
	entry   func() // until the goroutine starts
	panic   *panicRecord
	waiters *waiter        // what the goroutine is blocked on
	labels  unsafe.Pointer // of the profiler

	wakeup    atomic.Uintptr // the waiter that ended a select
	ownWaiter waiter
	sleep     *timer

	trace        goroutineTrace
	readyTime    int64 // if the wait for a processor is being measured
	id, parentID uint64
	createdAt    uintptr   // return address of the go statement
	fault        faultInfo // that caused the current panic
}

// A context is where a goroutine goes on when it is resumed.
type context struct {
	sp, pc, bp uintptr
}

type stackKind uint8

const (
	userStack stackKind = iota
	systemStack
	signalStack
)

// Only the owner of a goroutine changes its state: its thread, or whoever took it from a queue.
type goroutineState uint8

const (
	stateDead goroutineState = iota
	stateRunnable
	stateRunning
	stateWaiting
	stateSyscall
)

var goroutines struct {
	table  recordTable
	lastID atomic.Uint64

	lock mutex
	dead goroutineQueue // only the oldest have stacks
}

func goroutineCount() uintptr { return goroutines.table.count.Load() }

func goroutineAt(index uintptr) *goroutine {
	return (*goroutine)(goroutines.table.at(index, unsafe.Sizeof(goroutine{})))
}

func (g *goroutine) canYield() bool { return g.pins == 0 && g.kind == userStack }

// newGoroutine implements the go statement.
//
//go:noinline
func newGoroutine(fn func()) {
	if fn == nil {
		fatal("go of nil func value")
	}
	pin()
	g := createGoroutine(fn, callerPC())
	g.joinBubble()
	g.durable = g.bubble != nil
	ready(g)
	unpin()
}

// createGoroutine returns a goroutine that waits to call fn. The caller is pinned.
func createGoroutine(fn func(), createdAt uintptr) *goroutine {
	parent := getg()
	p := parent.thread.processor
	g := p.takeDeadGoroutine()
	if g.claimStack() {
		g.releaseStack() // it holds nothing that the current cycle has to find
	}
	if g.stack.lo == 0 {
		onSystemStack(func() { g.stack = allocateStack(minStackSize) })
	}
	if p.nextID == p.idLimit {
		const batch = 16
		p.idLimit = goroutines.lastID.Add(batch) + 1
		p.nextID = p.idLimit - batch
	}
	g.id, g.parentID, g.createdAt = p.nextID, parent.id, createdAt
	p.nextID++
	p.liveGoroutines++
	g.entry, g.labels = fn, parent.labels
	g.saved = context{sp: g.stack.hi - 2*wordSize, pc: abi.FuncPC(goexit)}
	g.state, g.reason = stateWaiting, waitCoroutine
	return g
}

// joinBubble puts a new goroutine in its creator's bubble, as one that is not yet active.
func (g *goroutine) joinBubble() {
	if g.bubble = getg().bubble; g.bubble != nil {
		g.bubble.count(1, 0)
	}
}

// deadGoroutineBatch is how many dead goroutines move between a processor and the global list.
const deadGoroutineBatch = 32

// deadGoroutinesWithStacks bounds the memory that the global list holds back from the scavenger.
const deadGoroutinesWithStacks = 1024

func (p *processor) takeDeadGoroutine() *goroutine {
	if p.dead.length == 0 && goroutines.dead.length != 0 {
		goroutines.lock.lock()
		for range min(goroutines.dead.length, deadGoroutineBatch) {
			p.dead.push(goroutines.dead.pop())
		}
		goroutines.lock.unlock()
	}
	if g := p.dead.pop(); g != nil {
		return g
	}
	return (*goroutine)(goroutines.table.add(unsafe.Sizeof(goroutine{})))
}

// runGoroutine is the body of every goroutine; goexit calls it.
func runGoroutine() {
	g := getg()
	fn := g.entry
	g.entry = nil
	fn()
	switchToScheduler(retireGoroutine)
}

func retireGoroutine(g *goroutine) *goroutine {
	t := g.thread
	locked := g.lockedThread != nil
	if g.bubble != nil {
		g.bubble.count(-1, -1)
	}
	t.bury(g)
	if locked {
		t.exit() // the goroutine may have changed the thread in ways that others must not inherit
	}
	return schedule()
}

// bury ends g, the thread's current goroutine.
func (t *thread) bury(g *goroutine) {
	p := t.processor
	t.detach(stateDead)
	if !g.internal {
		p.liveGoroutines--
	}
	g.defers, g.panic, g.labels, g.sleep, g.lockedThread = nil, nil, nil, nil, nil
	g.bubble, g.internal, g.panicOnFault = nil, false, false
	if g.stack.size() != minStackSize {
		g.dropStack()
	}
	p.dead.pushFront(g)
	if p.dead.length < 2*deadGoroutineBatch {
		return
	}
	var surplus goroutineQueue
	for range deadGoroutineBatch {
		g := p.dead.pop()
		if goroutines.dead.length >= deadGoroutinesWithStacks {
			g.dropStack()
		}
		surplus.push(g)
	}
	goroutines.lock.lock()
	surplus.takeAll(&goroutines.dead)
	goroutines.dead = surplus
	goroutines.lock.unlock()
}

func (g *goroutine) dropStack() {
	if g.stack.lo != 0 {
		freeStack(g.stack)
		g.stack = stackBounds{}
	}
}

// NumGoroutine returns how many goroutines exist.
func NumGoroutine() int {
	count := 0
	for _, p := range sched.processors[:sched.created] {
		count += p.liveGoroutines
	}
	return max(count, 1)
}
