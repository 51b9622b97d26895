package runtime

import (
	"sync/atomic"
	"unsafe"
)

// The roots of a cycle are divided into numbered jobs: pieces of the global data, then batches of
// attachments, then batches of goroutines.
var roots rootJobs

type rootJobs struct {
	next                              atomic.Uintptr
	globalEnd, attachmentEnd, end     uintptr
	attachmentCount, goroutineRecords uintptr
	globalBytes                       uintptr
	bytes                             atomic.Uintptr // scanned in this cycle
}

const (
	globalPieceWords = 16 << 10
	rootBatch        = 32
)

// prepare runs while the world is stopped. Records made later hold nothing from the snapshot.
func (r *rootJobs) prepare() {
	if r.globalEnd == 0 {
		for i := range image.roots {
			r.globalEnd += image.roots[i].words
		}
		r.globalBytes = r.globalEnd * wordSize
		r.globalEnd = r.globalEnd/globalPieceWords + 1
	}
	r.attachmentCount, r.goroutineRecords = attachments.table.count.Load(), goroutineCount()
	r.attachmentEnd = r.globalEnd + (r.attachmentCount+rootBatch-1)/rootBatch
	r.end = r.attachmentEnd + (r.goroutineRecords+rootBatch-1)/rootBatch
	r.bytes.Store(0)
	r.next.Store(0)
}

func (r *rootJobs) remain() bool { return r.next.Load() < r.end }

// scanNextRoot does one job, if any is left.
func (m *marker) scanNextRoot() bool {
	r := &roots
	if !r.remain() {
		return false
	}
	before := m.scanned
	switch job := r.next.Add(1) - 1; {
	case job < r.globalEnd:
		m.scanGlobals(job*globalPieceWords, (job+1)*globalPieceWords)
		r.bytes.Add(m.scanned - before)
	case job < r.attachmentEnd:
		first := (job - r.globalEnd) * rootBatch
		for i := first; i < min(first+rootBatch, r.attachmentCount); i++ {
			attachmentAt(i).scan(m)
		}
	case job < r.end:
		first := (job - r.attachmentEnd) * rootBatch
		for i := first; i < min(first+rootBatch, r.goroutineRecords); i++ {
			m.scanGoroutineOnce(goroutineAt(i))
		}
	}
	return true
}

// scanGlobals scans the words numbered from first to end, counting through all runs of global data.
func (m *marker) scanGlobals(first, end uintptr) {
	position := uintptr(0)
	for i := range image.roots {
		run := &image.roots[i]
		for word := (max(first, position) - position) &^ 63; word < run.words && position+word < end; word += 64 {
			mask := *(*uint64)(unsafe.Add(unsafe.Pointer(run.mask), word%run.period/8))
			m.scanWords(run.start+word*wordSize, mask&wordsBelow((run.words-word)*wordSize))
			m.scanned += 64 * wordSize
		}
		position += run.words
	}
}

// scanTag is the value of goroutine.scanned once the stack has been scanned in the latest cycle.
func scanTag() uint32 { return collector.started.Load() << 1 }

// claimStack reports whether g has yet to be scanned in this cycle. If so, the caller has it to
// itself until releaseStack: g cannot be running, and whoever wants to run it waits here.
func (g *goroutine) claimStack() bool {
	const busy = 1
	for spins := 0; ; spins++ {
		switch tag := g.scanned.Load(); {
		case tag == scanTag():
			return false
		case tag&busy == 0 && g.scanned.CompareAndSwap(tag, tag|busy):
			return true
		case spins < 100:
			spinPause(8)
		default:
			yieldThread()
		}
	}
}

func (g *goroutine) releaseStack() { g.scanned.Store(scanTag()) }

func scanBeforeRunning(g *goroutine, p *processor) {
	p.marker.begin()
	p.marker.scanGoroutineOnce(g)
	p.marker.end()
}

func (m *marker) scanGoroutineOnce(g *goroutine) {
	if m.isVerifying() {
		// The frames of a panic may be stopped where stack maps name stale slots.
		if g.state != stateDead && g.panic == nil && g.syscall.sp == 0 {
			m.scanGoroutine(g)
		}
	} else if g.claimStack() {
		if g.state != stateDead {
			g.shrinkStack()
			m.scanGoroutine(g)
		}
		g.releaseStack()
	}
}

func (m *marker) isVerifying() bool { return m.to == slotVerified }

// A stackScan finds the stack objects that are in use: those that a stack map names, and those
// that a live pointer reaches.
type stackScan struct {
	bounds   stackBounds
	objects  wordVector // pendingObject records, in order of address
	pointers wordVector // into the stack, not yet followed
}

type pendingObject struct {
	address, size uintptr
	words         uintptr // 0 once scanned
	pointers      bitmap
}

const pendingObjectWords = unsafe.Sizeof(pendingObject{}) / wordSize

// visit handles a pointer that may lead into the stack being scanned.
func (m *marker) visit(pointer uintptr) {
	if m.stackScan.bounds.contains(pointer) {
		m.stackScan.pointers.push(pointer)
	} else if pointer != 0 {
		m.shade(pointer)
	}
}

func (m *marker) visitField(field unsafe.Pointer) { m.visit(*(*uintptr)(field)) }

func (m *marker) scanGoroutine(g *goroutine) {
	m.stackScan.bounds = g.stack
	m.visitField(unsafe.Pointer(&g.entry))
	m.visitField(unsafe.Pointer(&g.bubble))
	m.visitField(unsafe.Pointer(&g.labels))
	m.visitField(unsafe.Pointer(&g.sleep))
	m.visitField(unsafe.Pointer(&g.panic))
	for d := g.defers; d != nil; d = d.Link {
		m.visit(uintptr(unsafe.Pointer(d)))
		m.visitField(unsafe.Pointer(&d.Fn))
	}
	for w := g.waiters; w != nil; w = w.sibling {
		m.visitField(unsafe.Pointer(&w.value))
		m.visitField(unsafe.Pointer(&w.channel))
	}

	var maps frameMapCache
	var f frame
	f.startAt(g)
	used := g.stack.hi - f.sp
	for ; f.valid(); f.mustAdvance(g) {
		m.scanFrame(&f, &maps)
	}
	m.followStackPointers()
	m.scanned += used
	roots.bytes.Add(used)
}

func (m *marker) scanFrame(f *frame, maps *frameMapCache) {
	switch {
	case f.callee == preemptEntryPC || f.fn.entry == preemptEntryPC:
		for offset := uintptr(0); offset < f.size && !m.isVerifying(); offset += wordSize {
			m.visit(*wordAt(f.sp + offset))
		}
	case f.isGrowing():
		for mask := f.registerPointers(); mask != 0; mask &= mask - 1 {
			m.visit(*wordAt(f.savedRegister(mask)))
		}
	case f.fn.flags&funcHasMaps != 0:
		sm := maps.lookUp(f)
		for i := range sm.spillCount {
			// A frame that has faulted goes on only after a recovery, which reads no spill slot.
			if sm.live.has(i) && !f.interrupted {
				m.visit(*wordAt(f.sp + sm.spillOffset + i*wordSize))
			}
		}
		objects := sm.objects
		for i := range sm.objectCount {
			object, _ := objects.next()
			address := f.sp + object.offset
			if sm.live.has(sm.spillCount + i) {
				m.scanStackObject(address, object.words, object.pointers)
				continue
			}
			pending := &m.stackScan.objects
			pending.push(address)
			pending.push(object.size)
			pending.push(object.words)
			pending.push(uintptr(unsafe.Pointer(object.pointers.bytes)))
		}
	}
}

func (m *marker) scanStackObject(address, words uintptr, pointers bitmap) {
	for i := range words {
		if pointers.has(i) {
			m.visit(*wordAt(address + i*wordSize))
		}
	}
}

func (m *marker) followStackPointers() {
	s := &m.stackScan
	objectAt := func(i uintptr) *pendingObject {
		return (*pendingObject)(unsafe.Pointer(s.objects.at(i * pendingObjectWords)))
	}
	for s.pointers.length != 0 {
		pointer := s.pointers.pop()
		low, high := uintptr(0), s.objects.length/pendingObjectWords
		for low < high {
			if middle := (low + high) / 2; objectAt(middle).address <= pointer {
				low = middle + 1
			} else {
				high = middle
			}
		}
		if low == 0 {
			continue
		}
		if object := objectAt(low - 1); pointer-object.address < object.size {
			words := object.words
			object.words = 0
			m.scanStackObject(object.address, words, object.pointers)
		}
	}
	s.objects.length = 0
}
