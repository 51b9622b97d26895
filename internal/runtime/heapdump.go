package runtime

import (
	"internal/abi"
	"unsafe"
)

// A heapDumper writes the format that tools for Go's heap dumps read: a header, then records of
// a tag and fields. Numbers are varints, and strings and memory start with their length.
type heapDumper struct {
	fd     uintptr
	length int
	buffer [4096]byte
}

const (
	dumpEnd        = 0
	dumpObject     = 1
	dumpGoroutine  = 4
	dumpFrame      = 5
	dumpParameters = 6
	dumpMemStats   = 10
	dumpData       = 12
)

// writeHeapDump implements debug.WriteHeapDump.
func writeHeapDump(fd uintptr) {
	stats := new(MemStats)
	withWorldStopped(func() {
		finishSweeping()
		stats.read() // which also frees the slots that caches hold
		d := heapDumper{fd: fd}
		d.raw("go1.7 heap dump\n")
		d.numbers(dumpParameters, 0, wordSize, heap.pages.base, heap.pages.base+heap.pages.extent)
		d.text(GOARCH)
		d.text(Version())
		d.numbers(uintptr(cpuCount))
		d.objects()
		for i := range goroutineCount() {
			if g := goroutineAt(i); g.state != stateDead {
				d.goroutine(g)
			}
		}
		d.globals()
		d.memStats(stats)
		d.numbers(dumpEnd)
		writeFile(fd, d.buffer[:d.length])
	})
}

func (d *heapDumper) raw(bytes string) {
	for bytes != "" {
		if d.length == len(d.buffer) {
			writeFile(d.fd, d.buffer[:])
			d.length = 0
		}
		copied := copy(d.buffer[d.length:], bytes)
		d.length, bytes = d.length+copied, bytes[copied:]
	}
}

func (d *heapDumper) number(n uint64) {
	var encoded [10]byte
	size := 0
	for ; n >= 0x80; n, size = n>>7, size+1 {
		encoded[size] = byte(n) | 0x80
	}
	encoded[size] = byte(n)
	d.raw(makeString(unsafe.Pointer(&encoded), size+1))
}

func (d *heapDumper) numbers(list ...uintptr) {
	for _, n := range list {
		d.number(uint64(n))
	}
}

func (d *heapDumper) text(s string) {
	d.number(uint64(len(s)))
	d.raw(s)
}

func (d *heapDumper) memory(address, size uintptr) {
	d.text(makeString(unsafe.Pointer(address), int(size)))
}

// pointer adds to the list of fields that follows a piece of memory; a 0 ends that.
func (d *heapDumper) pointer(offset uintptr) { d.numbers(1, offset) }

func (d *heapDumper) objects() {
	for address := heap.pages.base; address < heap.pages.base+heap.pages.extent; address += pageSize {
		s := spanOf(address)
		if s == nil || s.base != address {
			continue
		}
		for slot := range uintptr(s.slots) {
			if *s.state(slot) == slotFree {
				continue
			}
			d.numbers(dumpObject, s.base+slot*s.slotSize)
			d.memory(s.base+slot*s.slotSize, s.slotSize)
			for offset := uintptr(0); s.hasPointers && offset < s.slotSize; offset += wordSize {
				if s.mask>>(offset/wordSize)&1 != 0 || s.layouts != 0 && isPointerAt(s.layout(slot), offset) {
					d.pointer(offset)
				}
			}
			d.numbers(0)
		}
	}
}

func isPointerAt(element *abi.Type, offset uintptr) bool {
	offset %= element.Size
	return offset < element.PtrBytes && bitmap{element.Mask()}.has(offset/wordSize)
}

func (d *heapDumper) goroutine(g *goroutine) {
	var f frame
	f.startAt(g)
	status := [...]uintptr{stateRunnable: 1, stateRunning: 2, stateSyscall: 3, stateWaiting: 4}[g.state]
	internal := uintptr(0)
	if g.internal {
		internal = 1
	}
	d.numbers(dumpGoroutine, uintptr(unsafe.Pointer(g)), f.sp, uintptr(g.id), g.createdAt, status, internal, 0, 0)
	d.text(waitReasonNames[g.reason])
	d.numbers(0, 0, uintptr(unsafe.Pointer(g.defers)), uintptr(unsafe.Pointer(g.panic)))
	for depth, calleeSP := uintptr(0), uintptr(0); f.valid(); depth++ {
		d.numbers(dumpFrame, f.sp, depth, calleeSP)
		d.memory(f.sp, f.size)
		name := f.fn.name()
		d.numbers(f.fn.entry, f.pc, f.pc, uintptr(name.length()))
		d.raw(name.owner)
		d.raw(name.rest)
		if f.size == f.fn.frameSize {
			d.framePointers(f.fn.stackMap(f.pc))
		}
		d.numbers(0)
		calleeSP = f.sp
		f.mustAdvance(g)
	}
}

func (d *heapDumper) framePointers(m stackMap) {
	for i := range m.spillCount {
		if m.live.has(i) {
			d.pointer(m.spillOffset + i*wordSize)
		}
	}
	for object, ok := m.objects.next(); ok; object, ok = m.objects.next() {
		for i := range object.words {
			if object.pointers.has(i) {
				d.pointer(object.offset + i*wordSize)
			}
		}
	}
}

func (d *heapDumper) globals() {
	d.numbers(dumpData, image.data)
	d.memory(image.data, image.edata-image.data)
	for i := range image.roots {
		run := &image.roots[i]
		for word := range run.words {
			if run.isPointer(word) {
				d.pointer(run.start + word*wordSize - image.data)
			}
		}
	}
	d.numbers(0)
}

func (d *heapDumper) memStats(m *MemStats) {
	d.numbers(dumpMemStats)
	// The format has the fields in their order, up to NumGC and without PauseEnd.
	for _, figure := range unsafe.Slice(&m.Alloc, unsafe.Offsetof(m.PauseEnd)/8) {
		d.number(figure)
	}
	d.numbers(uintptr(m.NumGC))
}
