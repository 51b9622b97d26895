package runtime

// The monitor is a thread without a processor. It takes processors back from blocked system calls,
// ends time slices, polls when everyone is too busy to, and runs the scavenger.
var monitor struct {
	wakeup event
	asleep bool // until a processor is taken; guarded by sched.lock
}

const (
	timeSlice           = 10 * millisecond
	shortestMonitorRest = 50 * microsecond
	longestCycleGap     = 120 * second
)

// rouseMonitor is called with sched.lock held.
func rouseMonitor() {
	if monitor.asleep {
		monitor.asleep = false
		monitor.wakeup.signal()
	}
}

func runMonitor() {
	rest, quietRounds := int64(millisecond), 0
	for {
		monitor.wakeup.waitFor(rest)
		now := nanotime()
		if pollIfNeglected(now); watchProcessors(now) {
			rest, quietRounds = shortestMonitorRest, 0
		} else if quietRounds++; quietRounds > 20 || rest >= millisecond {
			rest = min(2*rest, timeSlice)
		}
		scavenging := scavenge(now)
		if now-max(collector.startTime, startTime) > longestCycleGap && pacer.percent >= 0 {
			collectPeriodically()
		}

		sched.lock.lock()
		asleep := sched.idleCount.Load() == sched.count.Load()
		monitor.asleep = asleep
		sched.lock.unlock()
		if asleep {
			if scavenging {
				monitor.wakeup.waitFor(scavengePeriod)
			} else {
				monitor.wakeup.waitFor(longestCycleGap / 2)
			}
			rest = min(rest, millisecond)
		}
	}
}

// watchProcessors reports whether it took a processor from a system call.
func watchProcessors(now int64) (took bool) {
	timerDue := earliestTimer() <= now
	shared := sched.queued.Load() != 0 || timerDue || collector.marking.Load()
	for _, p := range allProcessors() {
		seen := &p.watched
		if p.slices != seen.slices || p.thread == nil {
			seen.slices, seen.sliceStart = p.slices, now
		}
		wanted := shared || !p.queue.isEmpty()
		expired := now-seen.sliceStart >= timeSlice
		if p.syscallThread.Load() != 0 {
			blocked := p.syscalls == seen.syscalls
			seen.syscalls = p.syscalls
			if blocked && (wanted || !hasIdleProcessor()) || expired && (blocked || wanted) {
				sched.lock.lock()
				took = p.takeFromSyscall() || took
				sched.lock.unlock()
			}
		} else if expired && wanted {
			p.requestPreemption(true)
		}
	}
	if took || timerDue {
		wakeProcessor()
	}
	return took
}

// collectPeriodically has a program that allocates little collect anyway, so that its finalizers
// run and its memory is returned.
func collectPeriodically() {
	t := getg().thread
	sched.lock.lock()
	p := takeIdleProcessor()
	sched.lock.unlock()
	if p == nil {
		pacer.trigger = 0
		return
	}
	t.acquire(p)
	finishSweeping()
	startCycle(false)
	t.giveUpProcessor()
}
