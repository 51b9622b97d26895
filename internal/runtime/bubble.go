package runtime

import "sync/atomic"

// A bubble is a group of goroutines with a clock of its own, for package testing/synctest.
// The clock jumps to the next timer whenever they are all durably blocked: in such a way that only
// another of them, or a timer, can wake them.
type bubble struct {
	id     uint32
	timers timerQueue

	lock     mutex
	total    int        // goroutines
	active   int        // of them, not durably blocked
	finished bool       // the first goroutine has ended, and time has stopped
	keeper   *goroutine // in runBubble, while it is parked
	waiter   *goroutine // in waitBubble
}

// bubbleEpoch is where a bubble's clock starts: the beginning of the year 2000.
const bubbleEpoch = 946684800 * second

var lastBubbleID atomic.Uint32

// runBubble calls f in a new bubble, and keeps its clock until all its goroutines have ended.
func runBubble(f func()) {
	g := getg()
	if g.bubble != nil {
		panic("synctest.Run called from within a synctest bubble")
	}
	b := &bubble{id: lastBubbleID.Add(1)}
	b.timers.fakeTime.Store(bubbleEpoch)
	g.bubble = b // so that the goroutines that this one starts, also through timers, belong to it
	go func() {
		defer func() { b.finished = true }()
		f()
	}()
	for b.awaitRest(); b.step(); b.awaitRest() {
	}
	g.bubble = nil
	if b.total != 0 && b.finished {
		panic(plainError("deadlock: main bubble goroutine has exited but blocked goroutines remain"))
	} else if b.total != 0 {
		panic(plainError("deadlock: all goroutines in bubble are blocked"))
	}
}

func (b *bubble) awaitRest() {
	for b.lock.lock(); b.active != 0; b.lock.lock() {
		b.keeper = getg()
		park(&b.lock, waitBubbleKeeper)
	}
	b.lock.unlock()
}

// step gets a bubble at rest going again, if anything can.
func (b *bubble) step() bool {
	now, next := b.timers.now(), b.timers.earliest.Load()
	switch waiter := b.waiter; {
	case next != 0 && next <= now:
		b.timers.run(now)
	case waiter != nil:
		b.waiter = nil
		ready(waiter)
	case next != 0 && !b.finished:
		b.timers.fakeTime.Store(next)
	default:
		return false
	}
	return true
}

// waitBubble blocks until every other goroutine of the caller's bubble is durably blocked.
func waitBubble() {
	g := getg()
	b := g.bubble
	if b == nil {
		panic("goroutine is not in a bubble")
	}
	b.lock.lock()
	if b.waiter != nil {
		b.lock.unlock()
		panic("wait already in progress")
	}
	b.waiter = g
	b.lock.unlock()
	parkDurably(nil, waitBubbleRest, true)
}

// count adjusts the numbers of goroutines.
//
//go:noinline
func (b *bubble) count(total, active int) {
	b.lock.lock()
	b.total += total
	b.active += active
	var keeper *goroutine
	if b.active == 0 {
		keeper, b.keeper = b.keeper, nil
	}
	b.lock.unlock()
	if keeper != nil {
		ready(keeper)
	}
}

// parkDurably is park for a wait that, inside a bubble, may be durable.
func parkDurably(lock *mutex, reason waitReason, durable bool) {
	g := getg()
	g.durable = durable && g.bubble != nil
	park(lock, reason)
}

// currentBubble returns a number for the caller's bubble, or 0.
func currentBubble() uint32 {
	if b := getg().bubble; b != nil {
		return b.id
	}
	return 0
}

// checkInside ends the program if something that belongs to a bubble is used outside it.
func (b *bubble) checkInside(complaint string) {
	if b != nil && b != getg().bubble {
		fatal(complaint)
	}
}

// timerClock is the caller's clock for timers: nanotime, or in a bubble the nanoseconds since 1970.
func timerClock() (now int64, fake bool) {
	if b := getg().bubble; b != nil {
		return b.timers.now(), true
	}
	return nanotime(), false
}
