package runtime

import (
	"sync/atomic"
	"unsafe"
)

// A timer calls a function at a time given by nanotime. It belongs to one queue for life, whose
// lock guards it.
//
// A timer that feeds a channel is queued only while a goroutine waits on that channel; otherwise
// a receive works out whether it has fired. So the collector can take one that nobody will read.
type timer struct {
	when, period int64 // when is 0 if the timer is stopped
	queue        *timerQueue
	position     int32 // in the queue, from 1; 0 if not there
	receivers    int32

	// fire runs with the queue locked, perhaps on the system stack: it must not block or allocate.
	fire     func(argument any, late int64)
	argument any
	channel  *channel
}

// A timerQueue is a binary heap, earliest first.
type timerQueue struct {
	lock     mutex
	earliest atomic.Int64 // 0 if empty
	fakeTime atomic.Int64 // the clock of a bubble; 0 in other queues
	entries  []timerEntry
	_        [cacheLineSize - 24 - 3*wordSize]byte
}

type timerEntry struct {
	when  int64
	timer *timer
}

// Processors have a queue each, up to a point.
var timerQueues [32]timerQueue

var timerQueuesUsed atomic.Int32

func (p *processor) timerQueue() *timerQueue { return &timerQueues[uint(p.id)%uint(len(timerQueues))] }

func (q *timerQueue) now() int64 {
	if now := q.fakeTime.Load(); now != 0 {
		return now
	}
	return nanotime()
}

func earliestTimer() int64 {
	earliest := int64(never)
	for i := range timerQueuesUsed.Load() {
		if when := timerQueues[i].earliest.Load(); when != 0 {
			earliest = min(earliest, when)
		}
	}
	return earliest
}

// runAllTimers fires the due timers of every queue, and reports whether there were any.
func runAllTimers() bool {
	earliest := earliestTimer()
	if earliest == never {
		return false
	}
	now := nanotime()
	if earliest > now {
		return false
	}
	for i := range timerQueuesUsed.Load() {
		timerQueues[i].run(now)
	}
	return true
}

func (q *timerQueue) run(now int64) {
	if when := q.earliest.Load(); when == 0 || when > now {
		return
	}
	q.lock.lock()
	for len(q.entries) != 0 && q.entries[0].when <= now {
		q.entries[0].timer.expire(now)
	}
	q.lock.unlock()
}

func (t *timer) expire(now int64) {
	late := now - t.when
	if t.period > 0 {
		if t.when += (late/t.period + 1) * t.period; t.when < 0 {
			t.when = never - 1
		}
	} else {
		t.when = 0
	}
	t.reposition()
	t.fire(t.argument, late)
}

// lockWithRoom locks the timer's queue, having made sure that an entry can be added.
func (t *timer) lockWithRoom() {
	q := t.queue
	q.lock.lock()
	for len(q.entries) == cap(q.entries) {
		size := 2*len(q.entries) + 4
		q.lock.unlock()
		larger := make([]timerEntry, 0, size)
		q.lock.lock()
		if cap(q.entries) < size {
			q.entries = append(larger, q.entries...)
		}
	}
}

// reposition brings the queue in line with the timer's fields.
func (t *timer) reposition() {
	q := t.queue
	if t.when != 0 && (t.channel == nil || t.receivers > 0) {
		if t.position == 0 {
			q.entries = q.entries[:len(q.entries)+1]
			t.position = int32(len(q.entries))
		}
		q.settle(int(t.position-1), timerEntry{t.when, t})
	} else if t.position != 0 {
		hole, last := int(t.position-1), len(q.entries)-1
		moved := q.entries[last]
		q.entries[last].timer, t.position = nil, 0
		if q.entries = q.entries[:last]; hole != last {
			q.settle(hole, moved)
		}
	}
	earliest := int64(0)
	if len(q.entries) != 0 {
		earliest = q.entries[0].when
	}
	if earliest != q.earliest.Load() {
		q.earliest.Store(earliest)
	}
}

// settle stores entry, moving the hole up or down to where it belongs.
func (q *timerQueue) settle(hole int, entry timerEntry) {
	entries := q.entries
	for {
		from := 2*hole + 1
		if from+1 < len(entries) && entries[from+1].when < entries[from].when {
			from++
		}
		if parent := (hole - 1) / 2; hole > 0 && entries[parent].when > entry.when {
			from = parent
		} else if from >= len(entries) || entries[from].when >= entry.when {
			break
		}
		entries[hole] = entries[from]
		entries[hole].timer.position = int32(hole + 1)
		hole = from
	}
	entries[hole] = entry
	entry.timer.position = int32(hole + 1)
}

// unlockAndWatch unlocks the queue after a change that may have made t its first timer.
func (t *timer) unlockAndWatch() {
	when, first := t.when, t.position == 1
	t.queue.lock.unlock()
	if now := t.queue.fakeTime.Load(); now != 0 {
		t.queue.run(now)
	} else if first {
		watchBy(when)
	}
}

// localTimerQueue returns the queue for a new timer on the real clock.
func localTimerQueue() *timerQueue {
	index := int32(pinProcessor() % len(timerQueues))
	unpin()
	for used := timerQueuesUsed.Load(); used <= index; used = timerQueuesUsed.Load() {
		timerQueuesUsed.CompareAndSwap(used, index+1)
	}
	return &timerQueues[index]
}

// newTimer starts a timer on timerClock, unless when is 0. If c is not nil, fire sends to it.
func newTimer(when, period int64, fire func(any, int64), argument any, c unsafe.Pointer) *timer {
	if settings.bufferedTimers && c != nil && getg().bubble == nil {
		c = nil
		bufferedTimerCount.Add(1)
	}
	t := &timer{fire: fire, argument: argument, channel: (*channel)(c), queue: localTimerQueue()}
	if b := getg().bubble; b != nil {
		t.queue = &b.timers
	}
	if c != nil {
		t.channel.timer = t
	}
	if when != 0 {
		resetTimer(t, when, period)
	}
	return t
}

// stopTimer reports whether the timer was pending. A value that nobody has received counts as not yet sent.
func stopTimer(t *timer) bool {
	t.checkBubble("stop of synctest timer from outside bubble")
	t.queue.lock.lock()
	pending := t.change(0, 0)
	t.queue.lock.unlock()
	return pending
}

// resetTimer is stopTimer followed by a new start.
func resetTimer(t *timer, when, period int64) bool {
	t.checkBubble("reset of synctest timer from outside bubble")
	t.lockWithRoom()
	pending := t.change(min(max(when, 1), never-1), period)
	t.unlockAndWatch()
	return pending
}

func (t *timer) checkBubble(complaint string) {
	if b := getg().bubble; t.queue.fakeTime.Load() != 0 && (b == nil || t.queue != &b.timers) {
		fatal(complaint)
	}
}

func (t *timer) change(when, period int64) (pending bool) {
	pending = t.when != 0
	if t.channel != nil && t.channel.discardBuffered() {
		pending = true
	}
	t.when, t.period = when, period
	t.reposition()
	return pending
}

// catchUp fires a channel's timer if it is due.
func (t *timer) catchUp() {
	t.queue.lock.lock()
	t.expireIfDue()
	t.queue.lock.unlock()
}

func (t *timer) expireIfDue() {
	if t.when != 0 {
		if now := t.queue.now(); t.when <= now {
			t.expire(now)
		}
	}
}

func (t *timer) addReceiver() {
	t.lockWithRoom()
	t.expireIfDue()
	t.receivers++
	t.reposition()
	t.unlockAndWatch()
}

func (t *timer) removeReceiver() {
	t.queue.lock.lock()
	t.receivers--
	t.reposition()
	t.queue.lock.unlock()
}

// sleep implements time.Sleep.
func sleep(nanoseconds int64) {
	if nanoseconds <= 0 {
		return
	}
	g := getg()
	if g.sleep == nil {
		g.sleep = newTimer(0, 0, func(sleeper any, _ int64) { ready(sleeper.(*goroutine)) }, g, nil)
	}
	t := g.sleep
	now := t.queue.now()
	t.lockWithRoom()
	t.change(now+min(nanoseconds, never-1-now), 0)
	if g.bubble != nil {
		parkDurably(&t.queue.lock, waitSleep, true)
		return
	}
	// With no watcher, this thread is about to become one, or to find work and wake another.
	if until := sched.watchUntil.Load(); t.when < until {
		interruptWatcher()
	} else if until == 0 && (g.lockedThread != nil || !g.thread.processor.queue.isEmpty() || sched.queued.Load() != 0) {
		wakeProcessor()
	}
	park(&t.queue.lock, waitSleep)
}
