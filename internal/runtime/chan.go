package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// A channel's receivers wait only while its buffer is empty, and its senders only while it is full.
// Whoever wakes a waiter also does its half of the communication.
type channel struct {
	count    uintptr // of buffered values
	capacity uintptr
	lock     mutex
	closed   bool
	first    uintptr // index of the oldest buffered value

	receivers, senders waitQueue

	buffer  unsafe.Pointer
	element *abi.Type
	timer   *timer  // that feeds the channel
	bubble  *bubble // in which it was made
}

func makeChan(element *abi.Type, size int) *channel {
	bytes, ok := arraySize(element.Size, size)
	if !ok || bytes > maxAllocation-unsafe.Sizeof(channel{}) {
		panic(plainError("makechan: size out of range"))
	}
	return &channel{capacity: uintptr(size), element: element, buffer: newArray(element, bytes), bubble: getg().bubble}
}

// slot returns the place of the buffered value that is n after the oldest.
func (c *channel) slot(n uintptr) unsafe.Pointer {
	if n += c.first; n >= c.capacity {
		n -= c.capacity
	}
	return unsafe.Add(c.buffer, n*c.element.Size)
}

// transfer copies a value unless the receiver discards it. The channel is locked.
func (c *channel) transfer(to, from unsafe.Pointer) {
	switch layout := c.element; {
	case to == nil:
	case layout.Size == wordSize && !writeBarrierOn:
		*(*uintptr)(to) = *(*uintptr)(from)
	default:
		typedMove(layout, to, from)
	}
}

// An outcome is the result of trying to communicate.
type outcome uint8

const (
	wouldBlock outcome = iota
	completed
	foundClosed
)

// attemptSend runs with the channel locked. The caller must wake the partner, if there is one.
func (c *channel) attemptSend(value unsafe.Pointer) (result outcome, partner *goroutine) {
	c.bubble.checkInside("send on synctest channel from outside bubble")
	if c.closed {
		return foundClosed, nil
	}
	if c.receivers.first != nil {
		if w := c.receivers.claim(); w != nil {
			c.transfer(w.value, value)
			w.succeeded = true
			return completed, w.g
		}
	}
	if c.count == c.capacity {
		return wouldBlock, nil
	}
	c.transfer(c.slot(c.count), value)
	c.count++
	return completed, nil
}

// attemptReceive is the counterpart of attemptSend.
func (c *channel) attemptReceive(value unsafe.Pointer) (result outcome, partner *goroutine) {
	c.bubble.checkInside("receive on synctest channel from outside bubble")
	var sender *waiter
	if c.senders.first != nil {
		if sender = c.senders.claim(); sender != nil {
			sender.succeeded, partner = true, sender.g
		}
	}
	switch {
	case c.count != 0:
		oldest := c.slot(0)
		c.transfer(value, oldest)
		if c.first++; c.first == c.capacity {
			c.first = 0
		}
		if sender != nil {
			c.transfer(oldest, sender.value) // which is now the newest place
			break
		}
		if c.count--; c.element.PtrBytes != 0 {
			typedClear(c.element, oldest, 1)
		}
	case sender != nil:
		c.transfer(value, sender.value)
	case c.closed:
		if value != nil {
			typedClear(c.element, value, 1)
		}
		return foundClosed, nil
	default:
		return wouldBlock, nil
	}
	return completed, partner
}

func (c *channel) unlockAndWake(partner *goroutine) {
	c.lock.unlock()
	if partner != nil {
		ready(partner)
	}
}

// wait queues the caller, unlocks the channel, and reports whether a partner came before it was closed.
func (c *channel) wait(queue *waitQueue, value unsafe.Pointer, reason waitReason) bool {
	g := getg()
	w := &g.ownWaiter
	w.g, w.channel, w.value, w.succeeded = g, c, abi.NoEscape(value), false
	g.waiters = w
	queue.push(w)
	start := blockClock()
	parkDurably(&c.lock, reason, c.bubble != nil)
	g.waiters, w.channel, w.value = nil, nil, nil
	recordBlocking(start)
	return w.succeeded
}

func chanSend(c *channel, value unsafe.Pointer) {
	if c == nil {
		parkDurably(nil, waitNilSend, true)
	}
	c.lock.lock()
	result, partner := c.attemptSend(value)
	if result != wouldBlock {
		c.unlockAndWake(partner)
	} else if !c.wait(&c.senders, value, waitSend) {
		result = foundClosed
	}
	if result == foundClosed {
		panicSendOnClosed()
	}
}

func panicSendOnClosed() { panic(plainError("send on closed channel")) }

func chanRecv(c *channel, value unsafe.Pointer) (ok bool) {
	if c == nil {
		parkDurably(nil, waitNilReceive, true)
	}
	if c.timer != nil {
		c.timer.addReceiver()
	}
	c.lock.lock()
	if result, partner := c.attemptReceive(value); result == wouldBlock {
		ok = c.wait(&c.receivers, value, waitReceive)
	} else {
		c.unlockAndWake(partner)
		ok = result == completed
	}
	if c.timer != nil {
		c.timer.removeReceiver()
	}
	return ok
}

func chanTrySend(c *channel, value unsafe.Pointer) (sent bool) {
	if c == nil {
		return false
	}
	if c.capacity != 0 && c.bubble == nil && atomic.LoadUintptr(&c.count) == c.capacity && !c.closed {
		return false // see chanTryRecv
	}
	c.lock.lock()
	result, partner := c.attemptSend(value)
	c.unlockAndWake(partner)
	if result == foundClosed {
		panicSendOnClosed()
	}
	return result == completed
}

func chanTryRecv(c *channel, value unsafe.Pointer) (selected, ok bool) {
	if c == nil {
		return false, false
	}
	if c.timer != nil {
		c.timer.catchUp()
	}
	// Polling an empty channel is common, and needs no lock. A channel never
	// reopens, so it was open when it was seen empty.
	if c.receiversWouldWait() && !c.closed {
		return false, false
	}
	c.lock.lock()
	result, partner := c.attemptReceive(value)
	c.unlockAndWake(partner)
	return result != wouldBlock, result == completed
}

func (c *channel) receiversWouldWait() bool {
	if c.capacity != 0 {
		return c.bubble == nil && atomic.LoadUintptr(&c.count) == 0
	}
	return atomic.LoadUintptr((*uintptr)(unsafe.Pointer(&c.senders.first))) == 0
}

func chanClose(c *channel) {
	if c == nil {
		panic(plainError("close of nil channel"))
	}
	c.bubble.checkInside("close of synctest channel from outside bubble")
	c.lock.lock()
	if c.closed {
		c.lock.unlock()
		panic(plainError("close of closed channel"))
	}
	c.closed = true
	var woken goroutineQueue
	for w := c.receivers.claim(); w != nil; w = c.receivers.claim() {
		if w.value != nil {
			typedClear(c.element, w.value, 1)
		}
		woken.pushFront(w.g)
	}
	for w := c.senders.claim(); w != nil; w = c.senders.claim() {
		woken.pushFront(w.g)
	}
	c.lock.unlock()
	for g := woken.pop(); g != nil; g = woken.pop() {
		ready(g)
	}
}

// A timer's channel has a buffer, but must look as if it had none.

func chanLen(c *channel) int {
	if c == nil || c.timer != nil {
		return 0
	}
	return int(atomic.LoadUintptr(&c.count))
}

func chanCap(c *channel) int {
	if c == nil || c.timer != nil {
		return 0
	}
	return int(c.capacity)
}

// discardBuffered empties a timer's channel, and reports whether it held a value.
func (c *channel) discardBuffered() bool {
	c.lock.lock()
	result, _ := c.attemptReceive(nil)
	c.lock.unlock()
	return result == completed
}
