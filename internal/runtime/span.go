package runtime

import (
	"internal/abi"
	"math/bits"
	"sync/atomic"
	"unsafe"
)

const (
	pageShift = 13
	pageSize  = 1 << pageShift
)

// A span is a run of heap pages divided into equal slots. In memory this header is followed by one
// state byte for each slot, padded with free ones, and in some classes by a layout for each slot.
type span struct {
	next        *span
	attachments *attachment
	layouts     uintptr // address of the slots' *abi.Type, or 0
	pages       uint32
	sweptCycle  atomic.Uint32
	lock        mutex // guards attachments
	class       uint16
	slots       uint16
	taken       uint16 // slots that are not free
	cursor      uint16 // no slot below it is free
	recordLines uint8  // size of this record, in cache lines
	dirty       bool   // free slots need clearing

	// The marker reads only these, and the states behind them.
	hasPointers bool
	mask        uint8 // of a shape's pointers
	reciprocal  uint32
	base        uintptr
	slotSize    uintptr
}

// The states of a slot. They are bytes so that parallel markers need no atomic operations:
// at worst two of them scan the same object. Sweeping is a shift to the right.
const (
	slotFree      = 0
	slotAllocated = 1
	slotMarked    = 2
	slotVerified  = 3 // marked, and reached again by the stress mode's check

	everyByte = 0x0101010101010101
)

var heap heapState

type heapState struct {
	pages     pageAllocator
	spanTable region    // the span of each page, or nil
	records   [32]*span // unused span records, by their number of cache lines

	recordBytes     uintptr // in use
	peakRecordBytes atomic.Uintptr
}

func initHeap() {
	heap.pages.init(heapAddressHint, maxHeapSize, pageShift)
	size := alignUp(heap.pages.memory.size>>pageShift*wordSize, 64<<10)
	heap.spanTable = claimAddresses(0, size)
	if heap.spanTable.base == 0 {
		fatal("cannot reserve address space for the heap")
	}
}

// cover prepares for the heap to grow to extent bytes.
func (h *heapState) cover(extent uintptr) bool {
	return h.spanTable.ensure(extent >> pageShift * wordSize)
}

// spanOf returns the span that contains address, or nil. Any value is a valid argument.
//
//go:nosplit
func spanOf(address uintptr) *span {
	offset := address - heap.pages.base
	if offset >= heap.pages.extent {
		return nil
	}
	return *(**span)(unsafe.Pointer(heap.spanTable.base + offset>>pageShift*wordSize))
}

//go:nosplit
func (s *span) slotOf(address uintptr) uintptr {
	return uintptr(uint64(address-s.base) * uint64(s.reciprocal) >> 32)
}

//go:nosplit
func (s *span) state(slot uintptr) *uint8 {
	return (*uint8)(unsafe.Add(unsafe.Pointer(s), unsafe.Sizeof(*s)+slot))
}

// states returns the states of eight slots, the first in the low byte.
//
//go:nosplit
func (s *span) states(slot uintptr) *uint64 { return (*uint64)(unsafe.Pointer(s.state(slot))) }

func (s *span) layout(slot uintptr) *abi.Type {
	return *(**abi.Type)(unsafe.Pointer(s.layouts + slot*wordSize))
}

func (s *span) freeBytes() uintptr { return uintptr(s.slots-s.taken) * s.slotSize }

// newSpan makes a span with all slots free. The caller is pinned.
func newSpan(class spanClass, slotSize, pages uintptr, hasPointers bool) *span {
	slots := pages * pageSize / slotSize
	isShape := class != largeClass && class < firstMedium
	layoutsOffset := unsafe.Sizeof(span{}) + alignUp(slots+1, 8)
	recordSize := layoutsOffset
	if hasPointers && !isShape {
		recordSize += slots * wordSize
	}
	lines := alignUp(recordSize, cacheLineSize) / cacheLineSize

	sweepForPages(pages)
	heap.pages.lock.lock()
	base, dirty := heap.pages.allocate(pages)
	heap.recordBytes += lines * cacheLineSize
	s := heap.records[lines]
	if s != nil {
		heap.records[lines] = s.next
	}
	heap.pages.lock.unlock()
	if s == nil {
		s = (*span)(allocatePermanent(lines * cacheLineSize))
		heap.peakRecordBytes.Add(lines * cacheLineSize)
	} else {
		memclr(unsafe.Pointer(s.state(0)), recordSize-unsafe.Sizeof(*s))
	}

	s.sweptCycle.Store(collector.finished.Load())
	s.base, s.slotSize, s.pages, s.recordLines = base, slotSize, uint32(pages), uint8(lines)
	s.class, s.slots, s.taken, s.cursor = uint16(class), uint16(slots), 0, 0
	s.dirty, s.hasPointers = dirty, hasPointers
	s.mask, s.layouts, s.reciprocal = 0, 0, 0
	if isShape {
		s.mask = uint8(class &^ (1 << (slotSize / wordSize)))
	} else if hasPointers {
		s.layouts = uintptr(unsafe.Pointer(s)) + layoutsOffset
	}
	if class != largeClass {
		s.reciprocal = ^uint32(0)/uint32(slotSize) + 1
	}
	publishStores()
	s.setOwnerOfPages(s)
	return s
}

func (s *span) setOwnerOfPages(owner *span) {
	entry := heap.spanTable.base + (s.base-heap.pages.base)>>pageShift*wordSize
	for range s.pages {
		*wordAt(entry) = uintptr(unsafe.Pointer(owner))
		entry += wordSize
	}
}

// free returns an empty span's pages. It never happens during marking.
func (s *span) free() {
	s.setOwnerOfPages(nil)
	heap.pages.lock.lock()
	heap.pages.free(s.base, uintptr(s.pages))
	heap.recordBytes -= uintptr(s.recordLines) * cacheLineSize
	s.next = heap.records[s.recordLines]
	heap.records[s.recordLines] = s
	heap.pages.lock.unlock()
}

// nextFreeRun finds the first run of free slots in a span that has one. The span is swept, and
// only its owner changes whether a slot is free.
func (s *span) nextFreeRun() (first, end uintptr) {
	slots := uintptr(s.slots)
	if s.taken == s.cursor {
		return uintptr(s.cursor), slots
	}
	first = uintptr(s.cursor)
	for {
		word := *s.states(first)
		if free := ^(word | word>>1) & everyByte; free != 0 {
			first += uintptr(bits.TrailingZeros64(free)) / 8
			break
		}
		first += 8
	}
	for end = first; end < slots; end += 8 {
		if word := *s.states(end); word != 0 {
			end += uintptr(bits.TrailingZeros64(word)) / 8
			break
		}
	}
	return first, min(end, slots)
}

// setStates changes the state of the slots in [first, end), and touches no other: markers may be writing them.
func (s *span) setStates(first, end uintptr, state uint8) {
	if end-first < 8 {
		for ; first < end; first++ {
			*s.state(first) = state
		}
		return
	}
	word := uint64(state) * everyByte
	for ; first+8 < end; first += 8 {
		*s.states(first) = word
	}
	*s.states(end - 8) = word
}

// A spanList is a stack of spans that can be joined to another in constant time.
type spanList struct {
	first, last *span
}

func (l *spanList) push(s *span) {
	if l.first == nil {
		l.last = s
	}
	s.next, l.first = l.first, s
}

func (l *spanList) pop() *span {
	s := l.first
	if s != nil {
		l.first = s.next
	}
	return s
}

// takeAll moves the spans of other to the front of l.
func (l *spanList) takeAll(other *spanList) {
	if other.first == nil {
		return
	}
	if l.first == nil {
		l.last = other.last
	}
	other.last.next = l.first
	l.first, other.first = other.first, nil
}

func (s *span) prefetchRecord() {
	prefetch(uintptr(unsafe.Pointer(s)))
	prefetch(uintptr(unsafe.Pointer(s)) + cacheLineSize)
	prefetch(uintptr(unsafe.Pointer(s)) + 2*cacheLineSize)
}
