package runtime

import "sync/atomic"

// The pacer decides when a cycle starts, and how much allocating goroutines must help it.
// Apart from the atomic fields it changes only while the world is stopped.
var pacer = pacerState{percent: 100, memoryLimit: noMemoryLimit, runwayShare: 64}

type pacerState struct {
	heapLive atomic.Uintptr // bytes that survived the last cycle or were handed to a cache since
	_        [cacheLineSize - wordSize]byte

	percent     int   // GOGC; negative turns collection off
	memoryLimit int64 // GOMEMLIMIT

	survived     uintptr // heapLive after the last cycle
	rootBytes    uintptr
	expectedScan uintptr
	runwayShare  uintptr // 256ths of the room below the goal that marking is expected to need

	trigger, goal uintptr // of heapLive: marking starts at one and should end by the other
	heapAtStart   uintptr

	// Under a memory limit that the live heap approaches, the heap still gets room to grow by
	// this much, so that collecting takes no more than half the time.
	leastRoom    uintptr
	lastBusyTime int64

	lastGoal uintptr
}

const (
	noMemoryLimit = 1<<63 - 1
	minimumGoal   = 4 << 20 // at GOGC=100
	unlimited     = ^uintptr(0) >> 2
)

func (p *pacerState) isDue(size uintptr) bool { return p.heapLive.Load()+size >= p.trigger }

func (p *pacerState) stackBytes() uintptr { return p.rootBytes - min(p.rootBytes, roots.globalBytes) }

// setGoal derives the goal and the trigger from the last cycle and the settings.
func (p *pacerState) setGoal() {
	p.goal = unlimited
	if p.percent >= 0 {
		percent := uint64(min(p.percent, 1<<20))
		growth := uint64(p.survived+p.rootBytes) / 100 * percent
		p.goal = uintptr(min(max(uint64(p.survived)+growth, minimumGoal*percent/100), uint64(unlimited)))
	}
	if p.memoryLimit != noMemoryLimit {
		overhead := uint64(stacks.usedBytes() + permanent.mapped.Load())
		room := uint64(p.memoryLimit) - min(overhead, uint64(p.memoryLimit))
		p.goal = min(p.goal, max(uintptr(min(room-room/16, uint64(unlimited))), p.survived+p.leastRoom))
	}
	p.goal = max(p.goal, p.survived+64<<10)
	p.trigger = p.goal - (p.goal-p.survived)/256*p.runwayShare
}

func (p *pacerState) setGoalUnlessMarking() {
	if !collector.marking.Load() {
		p.setGoal()
	}
}

func (p *pacerState) startCycle() {
	p.heapAtStart = p.heapLive.Load()
	p.goal = max(p.goal, p.heapAtStart+p.heapAtStart/32+64<<10)
}

func (p *pacerState) finishCycle() {
	c := &collector
	allocated := p.heapLive.Load() - p.heapAtStart
	if !c.forced {
		// Had the program not been held up by assists, it would have allocated more.
		assisted := uint64(c.assistTime.Load())
		others := uint64(c.backgroundTime.Load()+c.idleTime.Load()) + 1
		needed := uint64(allocated) / 16 * min(18+16*assisted/others, 64)
		share := uintptr(min(needed*256/uint64(p.goal-p.survived), 256))
		p.runwayShare = min(max((p.runwayShare+share)/2, 12), 80)
	}
	p.setLeastRoom()
	p.lastGoal = p.goal
	p.survived = c.markedBytes.Load() + allocated
	p.expectedScan = c.scannedBytes.Load()
	p.rootBytes = roots.bytes.Load()
	p.heapLive.Store(p.survived)
	p.setGoal()
}

func (p *pacerState) setLeastRoom() {
	c := &collector
	busy := availableTime() - idleTime()
	marking := c.assistTime.Load() + c.backgroundTime.Load()
	program := max(busy-p.lastBusyTime-marking-c.idleTime.Load(), 1)
	p.lastBusyTime = busy
	live := p.heapLive.Load()
	room := float64(live-min(live, p.survived)) * float64(marking) / float64(program)
	p.leastRoom = max(uintptr(min(room, float64(p.survived))), p.survived/16)
}

// assistFor returns how many bytes a goroutine must scan before it allocates size more.
// Marking is on schedule if it has done the same share of its work as the heap has of its growth.
func (p *pacerState) assistFor(size uintptr) uintptr {
	scanned, live := collector.scannedBytes.Load(), p.heapLive.Load()+size
	work, goal := p.expectedScan, p.goal
	if scanned >= work || live >= goal {
		// The estimate was wrong. Plan for the worst, and let the heap overshoot a little.
		work, goal = max(p.heapAtStart, scanned)+p.rootBytes+markStep, goal+goal/16
	}
	if live >= goal {
		return max(work-scanned, markStep)
	}
	perByte := float64(work) / float64(goal-p.heapAtStart)
	due := uintptr(perByte * float64(live-min(live, p.heapAtStart)))
	if due <= scanned {
		return 0
	}
	return max(min(due-scanned, uintptr(2*perByte*float64(size))), markStep)
}

// payForAllocation does the collector's work that falls to an allocation of size bytes.
// The goroutine may be descheduled meanwhile.
func payForAllocation(size uintptr) {
	g := getg()
	if !g.canYield() {
		return
	}
	note(traceHeapGrowth)
	heap.pages.prefault()
	if !collector.marking.Load() {
		if !pacer.isDue(size) {
			if sweeper.pending.Load() {
				sweepOne()
			}
			return
		}
		requestCycle(false)
	}
	pin()
	debt := uintptr(0)
	if collector.marking.Load() {
		if g.thread.assistDebt = pacer.assistFor(size); g.thread.assistDebt != 0 {
			onSystemStack(assistMarking)
			debt = g.thread.assistDebt
		}
	}
	unpin()
	if debt != 0 && pacer.heapLive.Load() > pacer.goal+pacer.goal/16 {
		// Other markers hold all the work. Do not run away from them.
		yieldThread()
		Gosched()
	}
}
