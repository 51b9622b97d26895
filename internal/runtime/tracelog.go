package runtime

import (
	"sync/atomic"
	"unsafe"
)

// A traceEvent is the first byte of an event in the wire format.
type traceEvent uint8

const (
	eventBatch               traceEvent = 1
	eventStacks              traceEvent = 2
	eventStack               traceEvent = 3
	eventStrings             traceEvent = 4
	eventString              traceEvent = 5
	eventFrequency           traceEvent = 8
	eventProcsChange         traceEvent = 9
	eventProcStart           traceEvent = 10
	eventProcStop            traceEvent = 11
	eventProcSteal           traceEvent = 12
	eventProcStatus          traceEvent = 13
	eventGoCreate            traceEvent = 14
	eventGoStart             traceEvent = 16
	eventGoDestroy           traceEvent = 17
	eventGoStop              traceEvent = 19
	eventGoBlock             traceEvent = 20
	eventGoUnblock           traceEvent = 21
	eventGoSyscallBegin      traceEvent = 22
	eventGoSyscallEnd        traceEvent = 23
	eventGoSyscallEndBlocked traceEvent = 24
	eventGoStatus            traceEvent = 25
	eventSTWBegin            traceEvent = 26
	eventSTWEnd              traceEvent = 27
	eventGCActive            traceEvent = 28
	eventGCBegin             traceEvent = 29
	eventGCEnd               traceEvent = 30
	eventAssistBegin         traceEvent = 35
	eventAssistEnd           traceEvent = 36
	eventHeapAlloc           traceEvent = 37
	eventHeapGoal            traceEvent = 38
	eventGoLabel             traceEvent = 39
	eventTaskBegin           traceEvent = 40
	eventTaskEnd             traceEvent = 41
	eventRegionBegin         traceEvent = 42
	eventRegionEnd           traceEvent = 43
	eventLog                 traceEvent = 44
	eventGoCreateBlocked     traceEvent = 47
	eventGoStatusStack       traceEvent = 48
	eventSync                traceEvent = 50
	eventClockSnapshot       traceEvent = 51
	eventEndOfGeneration     traceEvent = 52
)

// The format's limits.
const (
	traceBatchSize  = 64 << 10
	traceStackDepth = 128
	traceStringSize = 1 << 10
)

// A traceLog holds a thread's part of the current generation. It lives outside the heap.
type traceLog struct {
	next     *traceLog
	thread   uint64 // its number in the trace
	lastTime int64

	events, entries traceChunkList
	buckets         [512]*traceEntry
	pcs             [traceStackDepth]uintptr

	// What the trace last said of the thread.
	processor     *processor
	stoppingWorld bool
}

// A traceChunk is mapped when it is needed, and unmapped when it has been read.
type traceChunk struct {
	next   *traceChunk
	thread uint64
	start  int64
	used   uintptr
	data   [traceBatchSize - 32]byte
}

type traceChunkList struct{ first, last *traceChunk }

func (l *traceChunkList) hasRoom(size uintptr) bool {
	return l.last != nil && l.last.used+size <= uintptr(len(l.last.data))
}

func (l *traceChunkList) grow() *traceChunk {
	chunk := (*traceChunk)(unsafe.Pointer(mustMap(unsafe.Sizeof(traceChunk{}))))
	l.takeAll(&traceChunkList{chunk, chunk})
	return chunk
}

func (l *traceChunkList) takeAll(other *traceChunkList) {
	if other.first == nil {
		return
	}
	if l.first == nil {
		l.first = other.first
	} else {
		l.last.next = other.first
	}
	l.last, *other = other.last, traceChunkList{}
}

// drain visits and frees the chunks.
func (l *traceChunkList) drain(visit func(*traceChunk)) {
	for l.first != nil {
		chunk := l.first
		visit(chunk)
		l.first = chunk.next
		unmapMemory(uintptr(unsafe.Pointer(chunk)), unsafe.Sizeof(*chunk))
	}
}

func newestTraceLog() *traceLog { return (*traceLog)(unsafe.Pointer(tracer.logs.Load())) }

func (t *thread) traceLog() *traceLog {
	if t.log == nil {
		l := (*traceLog)(allocatePermanent(unsafe.Sizeof(traceLog{})))
		l.thread = tracer.lastThread.Add(1)
		for t.log == nil {
			l.next = newestTraceLog()
			if tracer.logs.CompareAndSwap(uintptr(unsafe.Pointer(l.next)), uintptr(unsafe.Pointer(l))) {
				t.log = l
			}
		}
	}
	return t.log
}

// write adds an event that happens now.
func (l *traceLog) write(event traceEvent, arguments ...uint64) {
	const longestEvent = 64
	now := max(nanotime(), l.lastTime+1)
	if !l.events.hasRoom(longestEvent) {
		chunk := l.events.grow()
		chunk.thread, chunk.start, l.lastTime = l.thread, now, now
	}
	chunk := l.events.last
	chunk.put(uint64(event))
	chunk.put(uint64(now - l.lastTime))
	for _, argument := range arguments {
		chunk.put(argument)
	}
	l.lastTime = now
}

func (c *traceChunk) put(value uint64) {
	at := c.used
	for ; value >= 0x80; value >>= 7 {
		c.data[at] = byte(value) | 0x80
		at++
	}
	c.data[at], c.used = byte(value), at+1
}

// A traceEntry gives a number to the string or the return addresses that follow it in its chunk.
type traceEntry struct {
	next    *traceEntry // in its bucket
	id      uint64
	size    uintptr
	isStack bool
}

func (e *traceEntry) content() unsafe.Pointer {
	return unsafe.Add(unsafe.Pointer(e), unsafe.Sizeof(*e))
}

func traceEntrySize(content uintptr) uintptr {
	return unsafe.Sizeof(traceEntry{}) + alignUp(content, wordSize)
}

// intern numbers a string or a stack. Giving one a second number is harmless, so threads share
// no table, and a search gives up early.
func (l *traceLog) intern(content unsafe.Pointer, size uintptr, isStack bool) uint64 {
	const longestSearch = 8
	if size == 0 {
		return 0
	}
	bucket := &l.buckets[memHash(content, 0, size)%uintptr(len(l.buckets))]
	for e, tries := *bucket, 0; e != nil && tries < longestSearch; e, tries = e.next, tries+1 {
		if e.size == size && e.isStack == isStack && memequal(e.content(), content, size) {
			return e.id
		}
	}
	if !l.entries.hasRoom(traceEntrySize(size)) {
		l.entries.grow()
	}
	chunk := l.entries.last
	e := (*traceEntry)(unsafe.Pointer(&chunk.data[chunk.used]))
	chunk.used += traceEntrySize(size)
	counter := &tracer.generation.lastString
	if isStack {
		counter = &tracer.generation.lastStack
	}
	e.next, e.id, e.size, e.isStack = *bucket, counter.Add(1), size, isStack
	memmove(e.content(), content, size)
	*bucket = e
	return e.id
}

func (l *traceLog) text(s string) uint64 {
	return l.intern(unsafe.Pointer(unsafe.StringData(s)), uintptr(min(len(s), traceStringSize)), false)
}

// stack numbers the physical frames of g, which has left its stack. A nil g has none.
func (l *traceLog) stack(g *goroutine) uint64 {
	if g == nil {
		return 0
	}
	if g.entry != nil {
		return l.entryStack(**(**uintptr)(unsafe.Pointer(&g.entry)))
	}
	pc, sp := g.saved.pc, g.saved.sp
	if g.syscall.sp != 0 {
		pc, sp = g.syscall.pc, g.syscall.sp
	}
	depth, size := uintptr(0), cachedFrameSize(pc)
	for ; size < unusualFrame && depth < traceStackDepth; size = cachedFrameSize(pc) {
		l.pcs[depth] = pc
		depth++
		pc, sp = callerOf(sp, size)
	}
	if size == unusualFrame {
		var f frame
		for f.start(pc, sp); f.valid() && depth < traceStackDepth; f.advance() {
			l.pcs[depth] = f.sourcePC() + 1
			depth++
		}
	}
	return l.intern(unsafe.Pointer(&l.pcs), depth*wordSize, true)
}

// frameSizes spares most walks the function table. An entry is a code offset above a result of cachedFrameSize.
var frameSizes [2048]atomic.Uint64

const (
	unusualFrame   = 1<<32 - 2 // a signal has interrupted its caller
	outermostFrame = 1<<32 - 1
)

// cachedFrameSize returns the size of the frame to which a call returns at pc.
func cachedFrameSize(pc uintptr) uintptr {
	offset := uint64(pc-image.text) + 1
	entry := &frameSizes[offset*goldenRatio>>53]
	if cached := entry.Load(); cached>>32 == offset {
		return uintptr(uint32(cached))
	}
	var f frame
	switch f.start(pc, 0); {
	case !f.valid():
		return outermostFrame
	case f.fn.flags&funcTopFrame != 0:
		f.size = outermostFrame
	case f.fn.entry == preemptEntryPC || f.fn.entry == faultEntryPC:
		f.size = unusualFrame
	}
	entry.Store(offset<<32 | uint64(f.size))
	return f.size
}

// entryStack numbers a stack that is at the start of a function.
func (l *traceLog) entryStack(entry uintptr) uint64 {
	l.pcs[0] = entry + 1
	return l.intern(unsafe.Pointer(&l.pcs), wordSize, true)
}
