package runtime

import (
	"internal/abi"
	"math/bits"
	"unsafe"
)

// Allocation bumps a pointer through a run of free slots that was cleared, and given its state,
// all at once. The fast paths need no lock and no pin: they make no call that checks the stack,
// and a signal never preempts code of this package.

// An allocCache is a processor's supply of free slots.
type allocCache struct {
	runs [classCount]freeRun

	// Pointer-free objects smaller than a word share blocks of tinyBlockSize. Variables, which
	// may get finalizers, are kept apart from text, which often lives long.
	tiny       [2]struct{ next, limit uintptr }
	tinyPacked uint64 // objects that did not need a block of their own

	// How much of each class to allocate before the memory profile takes an object, in units of
	// MemProfileRate; 0 if that has yet to be drawn. Whole runs are charged in advance.
	untilSample [classCount]float32
}

type freeRun struct {
	next, limit uintptr
	span        *span
	layout      uintptr // where to record the layout of the object at next
}

const (
	tinyBlockSize          = 16
	tinyVariable, tinyText = 0, 1
	cacheBytes             = uint64(unsafe.Sizeof(allocCache{}))
)

// zeroBase is the address of everything of size zero.
var zeroBase uintptr

// newSmall allocates an object of the given shape (see spanClass) and size.
//
//go:nosplit
func newSmall(shape, size uintptr) unsafe.Pointer {
	run := &getg().cache.runs[shape%firstMedium]
	address := run.next
	if address == run.limit {
		return refill(shape, size, nil)
	}
	run.next = address + size
	return unsafe.Pointer(address)
}

// newMedium allocates more than maxShapeSize bytes. The layout is nil if there are no pointers.
//
//go:nosplit
func newMedium(size uintptr, layout *abi.Type) unsafe.Pointer {
	if size > maxMediumSize {
		return newLarge(size, layout, 0)
	}
	rank := sizeRank(size)
	class := firstMedium + 2*rank
	if layout != nil {
		class++
	}
	size = uintptr(roundedSizes[rank])
	run := &getg().cache.runs[class]
	if run.next == run.limit {
		return refill(class, size, layout)
	}
	return run.take(size, layout)
}

//go:nosplit
func (run *freeRun) take(size uintptr, layout *abi.Type) unsafe.Pointer {
	if layout != nil {
		*wordAt(run.layout) = uintptr(unsafe.Pointer(layout))
		run.layout += wordSize
	}
	address := run.next
	run.next = address + size
	return unsafe.Pointer(address)
}

// newBytes allocates zeroed memory without pointers.
//
//go:nosplit
func newBytes(size uintptr) unsafe.Pointer {
	if size > maxShapeSize {
		return newMedium(size, nil)
	}
	if size < wordSize {
		return newTiny(size, tinyVariable)
	}
	words := (size + wordSize - 1) / wordSize
	return newSmall(1<<(words%16), words*wordSize)
}

//go:nosplit
func newTiny(size, kind uintptr) unsafe.Pointer {
	if size == 0 {
		return unsafe.Pointer(&zeroBase)
	}
	cache := getg().cache
	tiny := &cache.tiny[kind%2]
	address := alignUp(tiny.next, size&-size)
	if address+size <= tiny.limit {
		tiny.next = address + size
		cache.tinyPacked++
		return unsafe.Pointer(address)
	}
	block := newSmall(1<<(tinyBlockSize/wordSize), tinyBlockSize)
	tiny = &getg().cache.tiny[kind%2] // the goroutine may have moved
	tiny.next, tiny.limit = uintptr(block)+size, uintptr(block)+tinyBlockSize
	return block
}

// newUncleared allocates memory without pointers, of which the caller will overwrite the first filled bytes.
func newUncleared(size, filled uintptr) unsafe.Pointer {
	if size > maxMediumSize {
		return newLarge(size, nil, filled)
	}
	if size < wordSize {
		return newTiny(size, tinyText)
	}
	return newBytes(size)
}

//go:nosplit
func newObject(layout *abi.Type) unsafe.Pointer {
	size := layout.Size
	switch {
	case layout.PtrBytes == 0:
		return newBytes(size)
	case size > maxShapeSize:
		return newMedium(size, layout)
	}
	return newSmall(1<<(size/wordSize%16)|uintptr(*layout.Mask()), size)
}

// newArray allocates size bytes, a whole number of elements.
func newArray(element *abi.Type, size uintptr) unsafe.Pointer {
	switch {
	case element.PtrBytes == 0 || size == 0:
		return newBytes(size)
	case size > maxShapeSize:
		return newMedium(size, element)
	}
	words := size / wordSize
	mask := uintptr(*element.Mask())
	for covered := element.Size / wordSize; covered < words; covered *= 2 {
		mask |= mask << (covered % 8)
	}
	shape := uintptr(1) << (words % 16)
	return newSmall(shape|mask&(shape-1), size)
}

// arraySize returns the size of count elements, and whether so much could ever be allocated.
func arraySize(elementSize uintptr, count int) (size uintptr, ok bool) {
	high, low := bits.Mul(uint(elementSize), uint(count))
	return uintptr(low), count >= 0 && high == 0 && low <= maxAllocation
}

// refill allocates from a new run, the current one being empty.
//
// Invariant: a run taken during marking is marked before anyone sees its objects. They may live
// only on a stack already scanned, and the sweep would free them. Runs are given back whenever
// marking starts or ends.
//
//go:noinline
func refill(class spanClass, size uintptr, layout *abi.Type) unsafe.Pointer {
	if settings.stressInterval != 0 {
		countTowardsStress()
	}
	g := pin()
	run := &g.cache.runs[class]
	if s := run.span; s == nil || s.taken == s.slots {
		unpin()
		payForAllocation(max(size, pageSize))
		pin()
		run = &g.cache.runs[class]
	}
	sampled := false
	if run.next == run.limit {
		if s := run.span; s == nil || s.taken == s.slots {
			run.releaseSpan()
			run.span = acquireSpan(class)
			g.cache.tiny[tinyVariable].limit = 0 // objects born far apart rarely die together
		}
		sampled = run.advance(g.cache)
	}
	object := run.take(size, layout)
	unpin()
	if sampled {
		profileAllocation(object, size)
	}
	return object
}

// advance moves to the span's next free slots, and reports whether the first is to be profiled.
func (run *freeRun) advance(cache *allocCache) (sampled bool) {
	s := run.span
	first, end := s.nextFreeRun()
	if settings.stressInterval != 0 {
		end = first + 1
	}
	if memoryProfileLinked {
		end, sampled = cache.limitToSample(s, first, end)
	}
	s.setStates(first, end, collector.newState)
	s.cursor = uint16(end)
	s.taken += uint16(end - first)
	run.next, run.limit = s.base+first*s.slotSize, s.base+end*s.slotSize
	run.layout = s.layouts + first*wordSize
	if s.dirty {
		memclr(unsafe.Pointer(run.next), run.limit-run.next)
	}
	publishStores() // even a racing reader must not see the old contents
	return sampled
}

// releaseSpan gives back the run's span, with the slots that were not used.
func (run *freeRun) releaseSpan() {
	s := run.span
	if s == nil {
		return
	}
	if run.next != run.limit {
		first := s.slotOf(run.next)
		s.setStates(first, uintptr(s.cursor), slotFree)
		s.taken -= s.cursor - uint16(first)
		s.cursor = uint16(first)
	}
	run.next, run.limit, run.span = 0, 0, nil
	returnSpan(s)
}

// flush gives back everything in the cache. Its processor is stopped.
func (c *allocCache) flush() {
	for _, class := range activeClasses() {
		run := &c.runs[class]
		if rate := MemProfileRate; memoryProfileLinked && rate > 0 && run.next != run.limit {
			c.untilSample[class] += float32(run.limit-run.next) / float32(rate)
		}
		run.releaseSpan()
	}
	clear(c.tiny[:])
	heapStats.tinyPacked += c.tinyPacked
	c.tinyPacked = 0
}

//go:noinline
func newLarge(size uintptr, layout *abi.Type, filled uintptr) unsafe.Pointer {
	if size > maxAllocation {
		outOfMemory(size)
	}
	if settings.stressInterval != 0 {
		countTowardsStress()
	}
	size = alignUp(size, pageSize)
	payForAllocation(size)

	g := pin()
	s := newSpan(largeClass, size, size/pageSize, layout != nil)
	s.taken = 1
	if layout != nil {
		*wordAt(s.layouts) = 0
	}
	*s.state(0) = collector.newState
	object, dirty := unsafe.Pointer(s.base), s.dirty
	addLargeSpan(s)
	sampled := false
	if memoryProfileLinked {
		_, sampled = g.cache.limitToSample(s, 0, 1)
	}
	unpin()

	// A collection may start meanwhile. Without a layout, it does not take the old contents for pointers.
	const step = 256 << 10
	for offset := filled; dirty && offset < size; offset += step {
		memclr(unsafe.Add(object, offset), min(step, size-offset))
		yieldIfAsked()
	}
	if layout != nil {
		*wordAt(s.layouts) = uintptr(unsafe.Pointer(layout))
	}
	publishStores()
	if sampled {
		profileAllocation(object, size)
	}
	return object
}

// limitToSample shortens a run so that the object due for sampling is the first of a run.
func (c *allocCache) limitToSample(s *span, first, end uintptr) (newEnd uintptr, sampled bool) {
	rate := MemProfileRate
	if rate <= 0 {
		return end, false
	}
	until, each := &c.untilSample[s.class], float32(s.slotSize)/float32(rate)
	if *until <= 0 {
		*until = exponentialRandom()
	}
	if rate == 1 || *until < each {
		*until = 0
		return first + 1, true
	}
	count := uintptr(min(*until/each, float32(end-first)))
	*until -= float32(count) * each
	return first + count, false
}

// MemProfileRate is the average number of bytes allocated for each object that the memory profile
// records. 1 records every object, and 0 none. Change it once, as early as possible.
var MemProfileRate int = 512 * 1024
