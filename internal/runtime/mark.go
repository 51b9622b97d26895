package runtime

import (
	"internal/abi"
	"math/bits"
	"sync/atomic"
	"unsafe"
)

// A markItem is an object that is marked but not yet scanned: its address, and in the top byte
// the pointer mask if it is a shape. The address of a large object says where scanning goes on.
type markItem uint64

const (
	itemMaskShift = 56
	scanPieceSize = 32 << 10 // of a large object, so that work can be shared and interrupted
	packetItems   = 254
)

// A markPacket carries work from one marker to another.
type markPacket struct {
	next  *markPacket
	count uintptr
	items [packetItems]markItem
}

var markQueue struct {
	lock         mutex
	full, unused *markPacket
	length       atomic.Int32
}

// A marker is a processor's state for tracing the heap. It runs on the system stack, and holds
// work only between begin and end.
//
// It accepts any word as a pointer: one that does not lead to an allocated slot is ignored.
type marker struct {
	count     uintptr
	from, to  uint8   // the change of state that marks a slot
	marked    uintptr // bytes, not yet added to the collector's total
	scanned   uintptr
	items     [4 * packetItems]markItem
	stackScan stackScan
}

func (m *marker) begin() {
	collector.markers.Add(1)
	m.from, m.to = slotAllocated, slotMarked
}

func (m *marker) end() {
	shared := m.count != 0
	for m.count != 0 {
		m.share(min(m.count, packetItems))
	}
	m.report()
	collector.markers.Add(-1)
	if shared {
		wakeProcessor()
	}
}

func (m *marker) report() {
	collector.markedBytes.Add(m.marked)
	collector.scannedBytes.Add(m.scanned)
	m.marked, m.scanned = 0, 0
}

// shade marks the object that address points into, and queues it for scanning.
func (m *marker) shade(address uintptr) {
	s := spanOf(address)
	if s == nil {
		return
	}
	slot := s.slotOf(address)
	state := s.state(slot)
	if *state != m.from {
		if *state == slotAllocated {
			reportUnmarked(address)
		}
		return
	}
	*state = m.to
	m.marked += s.slotSize
	if s.hasPointers {
		m.push(markItem(s.base+slot*s.slotSize) | markItem(s.mask)<<itemMaskShift)
	}
}

func (m *marker) push(item markItem) {
	if m.count >= uintptr(len(m.items)) {
		m.share(packetItems)
	}
	m.items[m.count] = item
	m.count++
}

// share moves the oldest items, which tend to lead to the most work, to the global queue.
func (m *marker) share(count uintptr) {
	q := &markQueue
	q.lock.lock()
	packet := q.unused
	if packet == nil {
		packet = (*markPacket)(allocatePermanent(unsafe.Sizeof(*packet)))
	}
	q.unused = packet.next
	packet.count = uintptr(copy(packet.items[:count], m.items[:]))
	packet.next, q.full = q.full, packet
	q.length.Add(1)
	q.lock.unlock()
	m.count = uintptr(copy(m.items[:], m.items[count:m.count]))
}

// fetch finds work for a marker that has none.
func (m *marker) fetch() bool {
	q := &markQueue
	if q.length.Load() == 0 {
		return m.scanNextRoot()
	}
	q.lock.lock()
	if packet := q.full; packet != nil {
		m.count = uintptr(copy(m.items[:], packet.items[:packet.count]))
		q.full, packet.next, q.unused = packet.next, q.unused, packet
		q.length.Add(-1)
	}
	q.lock.unlock()
	return true
}

// drain scans about budget bytes, and reports whether it stopped with work left.
func (m *marker) drain(budget uintptr) bool {
	for goal := m.scanned + budget; m.scanned < goal; {
		if m.count == 0 && !m.fetch() {
			return false
		}
		m.scanItems(goal)
	}
	if m.count > 1 && markQueue.length.Load() == 0 && hasIdleProcessor() {
		m.share(min(m.count/2, packetItems))
		wakeProcessor()
	}
	return true
}

// scanItems is the inner loop of marking. Items pass through a short queue, so that an object's
// memory arrives while those ahead of it are scanned.
func (m *marker) scanItems(goal uintptr) {
	const depth = 32
	var ahead [depth]markItem
	var head, tail uintptr
	for {
		for tail-head < depth && m.count != 0 && m.scanned < goal {
			m.count--
			item := m.items[m.count]
			prefetch(uintptr(item << 8 >> 8))
			ahead[tail%depth] = item
			tail++
		}
		if head == tail {
			return
		}
		item := ahead[head%depth]
		head++
		address, mask := uintptr(item<<8>>8), uint64(item>>itemMaskShift)
		if mask == 0 {
			m.scanByLayout(address)
			continue
		}
		m.scanned += uintptr(bits.Len64(mask)) * wordSize
		for ; mask != 0; mask &= mask - 1 {
			if pointer := *wordAt(address + uintptr(bits.TrailingZeros64(mask))*wordSize); pointer != 0 {
				m.shade(pointer)
			}
		}
	}
}

// scanWords shades the words at address that mask selects.
func (m *marker) scanWords(address uintptr, mask uint64) {
	for ; mask != 0; mask &= mask - 1 {
		if pointer := *wordAt(address + uintptr(bits.TrailingZeros64(mask))*wordSize); pointer != 0 {
			m.shade(pointer)
		}
	}
}

// scanByLayout scans a medium object, or the piece of a large one that starts at address.
// The object is an array of its layout; what its slot has to spare is zero.
func (m *marker) scanByLayout(address uintptr) {
	s := spanOf(address)
	slot := s.slotOf(address)
	layout := s.layout(slot)
	if layout == nil {
		return
	}
	element := s.base + slot*s.slotSize
	end := element + s.slotSize
	if address != element {
		element += (address - element) / layout.Size * layout.Size
	}
	if end-address > scanPieceSize {
		end = address + scanPieceSize
		m.push(markItem(end))
	}
	m.scanned += end - address
	if layout.Size <= 64*wordSize {
		m.scanSmallElements(element, end, layout)
		return
	}
	for ; element < end; element += layout.Size {
		// Start at the group of 64 words that contains address.
		offset := (max(address, element) - element) &^ (64*wordSize - 1)
		for ; offset < layout.PtrBytes && element+offset < end; offset += 64 * wordSize {
			m.scanWords(element+offset, maskWord(layout, offset)&wordsBelow(end-element-offset))
		}
	}
}

func (m *marker) scanSmallElements(address, end uintptr, layout *abi.Type) {
	mask, stride := maskWord(layout, 0), layout.Size
	for stride <= 32*wordSize && stride < end-address {
		mask |= mask << (stride / wordSize % 64)
		stride *= 2
	}
	for ; address+stride <= end; address += stride {
		m.scanWords(address, mask)
	}
	m.scanWords(address, mask&wordsBelow(end-address))
}

// maskWord returns the pointer bits of the 64 words at offset, a multiple of their size.
//
//go:nosplit
func maskWord(layout *abi.Type, offset uintptr) uint64 {
	return *(*uint64)(unsafe.Add(unsafe.Pointer(layout.Mask()), offset/wordSize/8))
}

// wordsBelow returns a mask of the words in the first size bytes.
func wordsBelow(size uintptr) uint64 { return uint64(1)<<(size/wordSize) - 1 }

// scanContents shades what the object at address refers to, without marking the object itself.
func (m *marker) scanContents(address uintptr) {
	if s := spanOf(address); s != nil && s.hasPointers {
		m.push(markItem(s.base+s.slotOf(address)*s.slotSize) | markItem(s.mask)<<itemMaskShift)
	}
}
