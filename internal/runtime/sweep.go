package runtime

import "sync/atomic"

// A spanPool holds the spans of one class that no processor is allocating from.
// Whoever pops a span owns it, and stays pinned until it is back in a pool or in a cache.
type spanPool struct {
	lock    mutex
	active  bool
	partial spanList // swept, with free slots
	full    spanList // swept
	unswept spanList

	allocated, freed uint64 // objects; the free slots of a cached span count as allocated
}

var spanPools [classCount]spanPool

var sweeper struct {
	// Few of the classes are ever used. These are, in order of first use.
	lock       mutex
	classes    [classCount]uint16
	classCount atomic.Uint32

	pending atomic.Bool   // some pool may have unswept spans
	cursor  atomic.Uint32 // index in classes of the first such pool
	busy    atomic.Int32  // sweepers that hold a span
}

var heapStats struct {
	largeAllocated, largeFreed uint64 // bytes, guarded by the pool's lock
	tinyPacked                 uint64
}

func activeClasses() []uint16 { return sweeper.classes[:sweeper.classCount.Load()] }

// lockPool returns the pool of a class, locked.
func lockPool(class spanClass) *spanPool {
	pool := &spanPools[class]
	pool.lock.lock()
	if !pool.active {
		pool.active = true
		sweeper.lock.lock()
		sweeper.classes[sweeper.classCount.Load()] = uint16(class)
		sweeper.classCount.Add(1)
		sweeper.lock.unlock()
	}
	return pool
}

// acquireSpan returns a swept span with a free slot. The caller is pinned.
func acquireSpan(class spanClass) *span {
	pool := lockPool(class)
	s := pool.partial.pop()
	// The search is bounded, since a long stretch of spans may be full.
	for attempts := 64; s == nil && attempts > 0 && pool.unswept.first != nil; attempts-- {
		if s = pool.sweepNext(); s.taken == s.slots {
			pool.full.push(s)
			s = nil
		}
	}
	if s == nil {
		pool.lock.unlock()
		size := classSize(class)
		hasPointers := class&1 != 0
		if class < firstMedium {
			hasPointers = class&(class-1) != 0
		}
		s = newSpan(class, size, spanPages(size), hasPointers)
		pool.lock.lock()
	}
	pool.allocated += uint64(s.slots - s.taken)
	pool.lock.unlock()
	pacer.heapLive.Add(s.freeBytes())
	return s
}

func returnSpan(s *span) {
	unused := s.freeBytes()
	pool := lockPool(spanClass(s.class))
	pool.allocated -= uint64(s.slots - s.taken)
	pool.add(s)
	pool.lock.unlock()
	if unused != 0 {
		pacer.heapLive.Add(-unused)
	}
}

func addLargeSpan(s *span) {
	pool := lockPool(largeClass)
	pool.allocated++
	heapStats.largeAllocated += uint64(s.slotSize)
	pool.full.push(s)
	pool.lock.unlock()
	pacer.heapLive.Add(s.slotSize)
}

func (pool *spanPool) add(s *span) {
	if s.taken == s.slots {
		pool.full.push(s)
	} else {
		pool.partial.push(s)
	}
}

// sweepNext pops an unswept span and frees its unmarked objects. The pool is locked, and stays
// so unless the span has attachments, whose handling takes other locks.
func (pool *spanPool) sweepNext() *span {
	s := pool.unswept.pop()
	if next := pool.unswept.first; next != nil {
		next.prefetchRecord()
	}
	if s.mayHaveAttachments() {
		sweeper.busy.Add(1)
		pool.lock.unlock()
		s.lock.lock()
		s.settleAttachments()
		s.lock.unlock()
		pool.lock.lock()
		sweeper.busy.Add(-1)
	}
	s.sweptCycle.Store(collector.finished.Load())

	survivors := uint64(0)
	for slot := uintptr(0); slot < uintptr(s.slots); slot += 8 {
		states := *s.states(slot) >> 1 & everyByte
		*s.states(slot) = states
		survivors += states * everyByte >> 56
	}
	if freed := s.taken - uint16(survivors); freed != 0 {
		pool.freed += uint64(freed)
		if spanClass(s.class) == largeClass {
			heapStats.largeFreed += uint64(s.slotSize)
		}
		s.taken, s.cursor, s.dirty = uint16(survivors), 0, true
	}
	return s
}

// startSweeping declares every span unswept. The world is stopped and the caches are flushed.
func startSweeping() {
	for _, class := range activeClasses() {
		pool := &spanPools[class]
		pool.unswept.takeAll(&pool.full)
		pool.unswept.takeAll(&pool.partial)
	}
	sweeper.cursor.Store(0)
	sweeper.pending.Store(true)
}

// sweepOne sweeps a span of any class, and returns how many pages that freed.
func sweepOne() (pages uintptr) {
	pin()
	for sweeper.pending.Load() {
		index := sweeper.cursor.Load()
		if index >= sweeper.classCount.Load() {
			sweeper.pending.Store(false)
			break
		}
		pool := lockPool(spanClass(sweeper.classes[index]))
		if pool.unswept.first == nil {
			pool.lock.unlock()
			sweeper.cursor.CompareAndSwap(index, index+1)
			continue
		}
		if s := pool.sweepNext(); s.taken == 0 {
			pages = uintptr(s.pages)
			s.free()
		} else {
			pool.add(s)
		}
		pool.lock.unlock()
		break
	}
	unpin()
	return pages
}

// sweepForPages looks for empty spans before the heap takes new pages.
func sweepForPages(pages uintptr) {
	freed := uintptr(0)
	for attempts := 64 * pages; freed < pages && attempts > 0 && sweeper.pending.Load(); attempts-- {
		freed += sweepOne()
	}
}

func finishSweeping() {
	for sweeper.pending.Load() {
		sweepOne()
	}
	for sweeper.busy.Load() != 0 {
		yieldThread()
	}
}
