package sync

import "sync/atomic"

// A WaitGroup counts unfinished tasks, so that goroutines can wait until there are none.
// Finishing a task synchronizes before the return of the Wait that it ends.
type WaitGroup struct {
	_      noCopy
	state  atomic.Int64  // twice the number of tasks, plus 1 if anyone waits
	round  uint32        // changes whenever the waiters are released
	bubble atomic.Uint32 // of package testing/synctest, in which the tasks were added
}

// Add changes the number of tasks, and panics if that becomes negative.
// An Add that starts from zero must happen before the Wait that is to see it.
func (wg *WaitGroup) Add(delta int) {
	if bubble := currentBubble(); bubble != wg.bubble.Load() {
		wg.moveTo(bubble)
	}
	switch state := wg.state.Add(2 * int64(delta)); {
	case state < 0:
		panic("sync: negative WaitGroup counter")
	case state == 1 && delta != 0:
		if !wg.state.CompareAndSwap(1, 0) {
			panic("sync: WaitGroup misuse: Add called concurrently with Wait")
		}
		atomic.AddUint32(&wg.round, 1)
		wakeAll(&wg.round)
	}
}

func (wg *WaitGroup) moveTo(bubble uint32) {
	busy := wg.state.Load() > 1
	switch previous := wg.bubble.Swap(bubble); {
	case !busy || previous == bubble:
	case previous == 0 || bubble == 0:
		fatal("sync: WaitGroup.Add called from inside and outside synctest bubble")
	default:
		fatal("sync: WaitGroup.Add called from multiple synctest bubbles")
	}
}

// Done finishes one task.
func (wg *WaitGroup) Done() { wg.Add(-1) }

// Go runs f in a new goroutine, as a task. f must not panic.
func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go wg.runTask(f)
}

func (wg *WaitGroup) runTask(f func()) {
	defer func() {
		// A panic leaves the task unfinished, or the program might exit before reporting it.
		if failure := recover(); failure != nil {
			panic(failure)
		}
		wg.Done()
	}()
	f()
}

// Wait blocks until no task is left.
func (wg *WaitGroup) Wait() {
	for {
		round, state := atomic.LoadUint32(&wg.round), wg.state.Load()
		if state == 0 {
			return
		}
		reason := waitGroup
		if bubble := wg.bubble.Load(); bubble != 0 && bubble == currentBubble() {
			reason = waitBubbleGroup
		}
		if wg.state.CompareAndSwap(state, state|1) {
			waitWhile(&wg.round, round, reason)
		}
	}
}
