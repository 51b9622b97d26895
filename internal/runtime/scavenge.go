package runtime

import "math/bits"

// The scavenger gives free pages back to the system, highest addresses first, since allocation
// prefers the lowest. The monitor thread runs it.
var scavenger struct {
	lastTime int64
	time     int64 // spent releasing memory

	// The most that the heap and the stacks needed in each of the last periods. Memory is kept
	// for that much, so that a program in a steady state never pays for faulting it in again.
	heapPeaks, stackPeaks [4]uintptr
	period                int
}

const (
	scavengePeriod = 500 * millisecond
	hugePageSize   = 2 << 20
)

// scavenge does one period's work, if one has passed, and reports whether more may follow.
func scavenge(now int64) (unfinished bool) {
	s := &scavenger
	heapNeed := max(heap.pages.usedBytes(), min(pacer.goal, 2*pacer.heapLive.Load()+minimumGoal))
	stackNeed := stacks.usedBytes()
	s.heapPeaks[s.period] = max(s.heapPeaks[s.period], heapNeed)
	s.stackPeaks[s.period] = max(s.stackPeaks[s.period], stackNeed)
	if pacer.memoryLimit != noMemoryLimit {
		if over := int64(residentBytes()) - pacer.memoryLimit; over > 0 {
			stacks.trim(stackNeed)
			heap.pages.trim(heap.pages.residentBytes() - min(uintptr(over), heap.pages.residentBytes()))
		}
	}
	if now-s.lastTime < scavengePeriod {
		return true
	}
	s.lastTime = now
	heapKeep, stackKeep := heapNeed, stackNeed
	for i := range s.heapPeaks {
		heapKeep, stackKeep = max(heapKeep, s.heapPeaks[i]), max(stackKeep, s.stackPeaks[i])
	}
	s.period = (s.period + 1) % len(s.heapPeaks)
	s.heapPeaks[s.period], s.stackPeaks[s.period] = 0, 0

	const slack, mostPerPeriod = 1 << 20, 256 << 20
	resident := heap.pages.residentBytes()
	floor := resident - min(resident, mostPerPeriod)
	heap.pages.trim(max(heapKeep+heapKeep/8+slack, floor))
	stacks.trim(stackKeep + stackKeep/8 + slack)
	s.time += nanotime() - now
	return heapKeep > heapNeed || stackKeep > stackNeed || floor > heapKeep
}

func residentBytes() uintptr {
	return heap.pages.residentBytes() + stacks.residentBytes() + permanent.mapped.Load()
}

// trim releases free pages until no more than keep bytes are resident, or none is left to release.
func (a *pageAllocator) trim(keep uintptr) {
	for end := a.extent; end > 0 && a.residentBytes() > keep; end -= hugePageSize {
		a.lock.lock()
		a.releaseFreePages((end-hugePageSize)>>a.shift, end>>a.shift)
		a.lock.unlock()
	}
}

// releaseFreePages releases what it can of the range of one huge page.
func (a *pageAllocator) releaseFreePages(first, limit uintptr) {
	grain := max(systemPageSize>>a.shift, 1)
	for page := first; page < limit; {
		start := a.used.next(page, limit, false)
		page = a.used.next(start, limit, true)
		start, end := alignUp(start, grain), page&^(grain-1)
		if start >= end || a.dirty.next(start, end, true) == end {
			continue
		}
		if first<<a.shift >= growthStep {
			// The kernel would fill the holes in a huge page again.
			preferHugePages(a.base+first<<a.shift, hugePageSize, end-start == limit-first)
		}
		releaseMemory(a.base+start<<a.shift, (end-start)<<a.shift)
		for i := start; i < end; i = i&^63 + 64 {
			a.dirtyPages -= uintptr(bits.OnesCount64(*a.dirty.word(i) & rangeMask(i, end)))
		}
		a.dirty.clear(start, end-start)
	}
}

// freeOSMemory implements debug.FreeOSMemory.
func freeOSMemory() {
	GC()
	heap.pages.trim(0)
	onSystemStack(func() { stacks.trim(0) })
}
