package runtime

import (
	"internal/abi"
	"unsafe"
)

// A selection is a select statement being executed.
type selection struct {
	cases []abi.SelectCase

	// The cases that have channels: in random order, to be tried fairly, and by address, to be locked without deadlock.
	trials, locks []uint16
}

func (s *selection) channel(index uint16) *channel { return (*channel)(s.cases[index].Chan) }

// selectCases executes a select statement. It returns -1 for the default case.
func selectCases(cases *abi.SelectCase, scratch *uint16, count int, block bool) (chosen int, ok bool) {
	s := selection{cases: unsafe.Slice(cases, count)}
	hasTimers := s.order(unsafe.Slice(scratch, 2*count))
	if len(s.trials) == 0 && block {
		if count == 0 {
			parkDurably(nil, waitEmptySelect, true)
		}
		parkDurably(nil, waitSelect, true)
	}
	if hasTimers {
		s.eachTimer((*timer).catchUp)
	}
	s.lock()
	chosen, result, partner := s.attempt()
	if result == wouldBlock && block && hasTimers {
		// Timers lock before channels.
		s.unlock()
		s.eachTimer((*timer).addReceiver)
		s.lock()
		if chosen, result, partner = s.attempt(); result == wouldBlock {
			chosen, result = s.wait()
		}
		s.unlock()
		s.eachTimer((*timer).removeReceiver)
	} else {
		if result == wouldBlock && block {
			chosen, result = s.wait()
		}
		s.unlock()
	}
	if partner != nil {
		ready(partner)
	}
	if result == foundClosed && s.cases[chosen].Send {
		panicSendOnClosed()
	}
	return chosen, result == completed && !s.cases[chosen].Send
}

// order fills in trials and locks, and reports whether any channel belongs to a timer.
func (s *selection) order(scratch []uint16) (hasTimers bool) {
	count := 0
	for index := range s.cases {
		if c := s.channel(uint16(index)); c != nil {
			hasTimers = hasTimers || c.timer != nil
			place := randomBelow(uint32(count + 1))
			scratch[count] = scratch[place]
			scratch[place] = uint16(index)
			count++
		}
	}
	s.trials, s.locks = scratch[:count], scratch[count:2*count]
	copy(s.locks, s.trials)

	// A Shell sort: an insertion sort for the usual few cases, and still quick for thousands.
	for gap := count; gap > 1; {
		gap = max(gap*5/11, 1)
		for i := gap; i < count; i++ {
			index, at := s.locks[i], i
			for ; at >= gap && uintptr(s.cases[s.locks[at-gap]].Chan) > uintptr(s.cases[index].Chan); at -= gap {
				s.locks[at] = s.locks[at-gap]
			}
			s.locks[at] = index
		}
	}
	return hasTimers
}

func (s *selection) eachTimer(do func(*timer)) {
	for _, index := range s.trials {
		if t := s.channel(index).timer; t != nil {
			do(t)
		}
	}
}

func (s *selection) lock() {
	var previous *channel
	for _, index := range s.locks {
		if c := s.channel(index); c != previous {
			c.lock.lock()
			previous = c
		}
	}
}

func (s *selection) unlock() {
	var previous *channel
	for _, index := range s.locks {
		if c := s.channel(index); c != previous {
			c.lock.unlock()
			previous = c
		}
	}
}

func (s *selection) attempt() (chosen int, result outcome, partner *goroutine) {
	for _, index := range s.trials {
		if one := &s.cases[index]; one.Send {
			result, partner = s.channel(index).attemptSend(one.Elem)
		} else {
			result, partner = s.channel(index).attemptReceive(one.Elem)
		}
		if result != wouldBlock {
			return int(index), result, partner
		}
	}
	return -1, wouldBlock, nil
}

func (s *selection) queueOf(w *waiter) *waitQueue {
	if s.cases[w.number].Send {
		return &w.channel.senders
	}
	return &w.channel.receivers
}

// wait blocks on all channels at once. They are locked before and after.
func (s *selection) wait() (chosen int, result outcome) {
	g := getg()
	g.wakeup.Store(0)
	durable := true
	for i := len(s.locks) - 1; i >= 0; i-- {
		index := s.locks[i]
		w := g.thread.processor.takeWaiter()
		w.g, w.number, w.inSelect, w.succeeded = g, uint32(index), true, false
		w.channel, w.value = s.channel(index), abi.NoEscape(s.cases[index].Elem)
		w.sibling, g.waiters = g.waiters, w
		durable = durable && w.channel.bubble != nil
		s.queueOf(w).push(w)
	}
	start := blockClock()
	parkDurably(nil, waitSelect, durable)
	recordBlocking(start)

	s.lock()
	winner := (*waiter)(unsafe.Pointer(g.wakeup.Load()))
	chosen, result = int(winner.number), foundClosed
	if winner.succeeded {
		result = completed
	}
	for w := g.waiters; w != nil; w = g.waiters {
		g.waiters = w.sibling
		if w.queued {
			s.queueOf(w).remove(w)
		}
		w.channel, w.value = nil, nil
		g.thread.processor.putWaiter(w)
	}
	return chosen, result
}

// isLastOfChannel reports whether w is the one of its channel's waiters in a select that handles the lock.
func (w *waiter) isLastOfChannel() bool {
	return w.channel != nil && (w.sibling == nil || w.sibling.channel != w.channel)
}

// releaseChannels unlocks the channels of a select that has parked. The goroutine may wake after
// the first, but needs all the locks to touch its waiters.
func releaseChannels(w *waiter) {
	for w != nil {
		next := w.sibling
		if w.isLastOfChannel() {
			w.channel.lock.release()
		}
		w = next
	}
}

func lockChannels(w *waiter) {
	for ; w != nil; w = w.sibling {
		if w.isLastOfChannel() {
			w.channel.lock.lock()
		}
	}
}

func unlockChannels(w *waiter) {
	for ; w != nil; w = w.sibling {
		if w.isLastOfChannel() {
			w.channel.lock.unlock()
		}
	}
}
