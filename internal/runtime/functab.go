package runtime

// This file reads the tables that the linker writes; docs/tables.md has their format.
// Nothing in it allocates or locks, except funcName.String.

import "unsafe"

// image describes the executable. The linker fills it in, field by field in this order.
var image struct {
	base, text, etext uintptr
	data, edata       uintptr // all writable globals
	runtimeInits      uintptr // how many of inits belong to the runtime and its imports

	functions []funcEntry
	buckets   []uint32
	records   []byte
	origins   []byte
	strings   []byte

	inits []uintptr // code addresses, so &inits[i] is a closure of type func()
	roots []globalRoot
	types []uint32 // offsets from base
	itabs []uint32
}

type funcEntry struct {
	entry  uint32 // from image.text
	record uint32
}

// A globalRoot is a run of global data that holds pointers.
type globalRoot struct {
	start  uintptr
	words  uintptr
	mask   *byte   // a bit per word, aligned and padded with zeros to 8 bytes
	period uintptr // the mask repeats after this many words, a multiple of 64
}

// isPointer reports whether word i of the run is a pointer.
func (r *globalRoot) isPointer(i uintptr) bool {
	if i >= r.period {
		i %= r.period
	}
	return bitmap{r.mask}.has(i)
}

// A bitmap is a set of numbers whose bound is known from elsewhere. A nil one is empty.
type bitmap struct{ bytes *byte }

func (b bitmap) has(i uintptr) bool {
	return b.bytes != nil && *(*byte)(unsafe.Add(unsafe.Pointer(b.bytes), i/8))>>(i%8)&1 != 0
}

// A tableCursor is the address of the next byte to decode. It points outside the heap.
type tableCursor uintptr

func (c tableCursor) pointer() *byte { return (*byte)(unsafe.Add(nil, c)) }

func cursorAt(table []byte, offset uintptr) tableCursor {
	return tableCursor(uintptr(unsafe.Pointer(unsafe.SliceData(table))) + offset)
}

func (c *tableCursor) byte() uintptr {
	b := *c.pointer()
	*c++
	return uintptr(b)
}

func (c *tableCursor) unsigned() uintptr {
	v := c.byte()
	for shift := uint(7); v>>shift != 0; shift += 7 {
		v = v&(1<<shift-1) | c.byte()<<shift
	}
	return v
}

func (c *tableCursor) signed() int {
	v := c.unsigned()
	return int(v>>1) ^ -int(v&1)
}

// section steps over a run of bytes that starts with its length, and returns its bounds.
func (c *tableCursor) section() (start, end tableCursor) {
	length := c.unsigned()
	start = *c
	*c += tableCursor(length)
	return start, *c
}

func (c *tableCursor) text() string {
	start, end := c.section()
	return unsafe.String(start.pointer(), end-start)
}

// fixed returns element i of an array of little-endian numbers that are width bytes long.
func (c tableCursor) fixed(i, width uintptr) uintptr {
	c += tableCursor(i * width)
	v := c.byte()
	if width > 1 {
		v |= c.byte() << 8
	}
	if width > 2 {
		v |= c.byte() << 16
		v |= c.byte() << 24
	}
	return v
}

// funcFlags are the linker's object.FuncFlags, and two that describe the record.
type funcFlags uint8

const (
	funcWrapper funcFlags = 1 << iota
	funcAssembly
	funcTopFrame
	funcNoSplit
	funcWritesSP
	funcNoPreempt
	funcIrregular // calls are made at several stack depths
	funcHasMaps
)

// A funcInfo describes the machine code of a function.
type funcInfo struct {
	entry     uintptr // 0 if there is no such function
	frameSize uintptr // from the body's stack pointer up to the return address
	flags     funcFlags
	growPC    uint32
	rest      tableCursor
}

const funcBucketSize = 1024

// findFunc returns the function that contains pc. For a return address, pass one byte less.
func findFunc(pc uintptr) funcInfo {
	if pc < image.text || pc >= image.etext {
		return funcInfo{}
	}
	offset := uint32(pc - image.text)
	functions := image.functions
	i := image.buckets[offset/funcBucketSize]
	for functions[i+1].entry <= offset {
		i++
	}
	c := cursorAt(image.records, uintptr(functions[i].record))
	f := funcInfo{entry: image.text + uintptr(functions[i].entry)}
	f.flags = funcFlags(c.byte())
	f.frameSize = c.unsigned()
	f.growPC = uint32(c.unsigned())
	f.rest = c
	return f
}

func (f funcInfo) valid() bool { return f.entry != 0 }

// callDelta is spDelta for the return address of a call, and takes constant time in compiled code.
func (f funcInfo) callDelta(returnPC uintptr) uintptr {
	if f.flags&funcIrregular != 0 {
		return f.spDelta(returnPC - 1)
	}
	if returnPC-f.entry == uintptr(f.growPC) {
		return 0
	}
	return f.frameSize
}

// spDelta returns how far above the stack pointer the return address is, just before the instruction at pc.
func (f funcInfo) spDelta(pc uintptr) uintptr {
	at, delta := f.entry, uintptr(0)
	tables := f.table(depthTable)
	for c, end := tables.section(); c < end; {
		step := c.unsigned()
		if at += step >> 2; at > pc {
			break
		}
		switch step & 3 {
		case 0:
			delta = 0
		case 1:
			delta = unsafe.Sizeof(pc)
		case 2:
			delta = f.frameSize
		default:
			delta = uintptr(c.signed())
		}
	}
	return delta
}

// A stackMap says what is live in a frame during a call.
type stackMap struct {
	spillOffset uintptr // of the first pointer spill slot, from the stack pointer
	spillCount  uintptr
	objectCount uintptr
	live        bitmap // bit i: spill slot i; bit spillCount+j: stack object j
	objects     stackObjectList
}

// stackMap returns the map of the call that returns to returnPC. Only changes are stored, so
// any other pc gets the map of the call before it; assembly gets an empty one.
func (f funcInfo) stackMap(returnPC uintptr) (m stackMap) {
	if f.flags&funcHasMaps == 0 {
		return m
	}
	c := f.rest
	m.spillOffset = c.unsigned()
	m.spillCount = c.unsigned()
	m.objectCount = c.unsigned()
	count, pcWidth, numberWidth := c.changeCounts()
	pcs := c
	numbers := pcs + tableCursor(count*pcWidth)
	c = numbers + tableCursor(count*numberWidth)
	bitmaps, _ := c.section()
	m.objects.at, m.objects.end = c.section()

	low, high := uintptr(0), count
	for low < high {
		if middle := (low + high) / 2; pcs.fixed(middle, pcWidth) <= returnPC-f.entry {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == 0 {
		return m
	}
	if size := (m.spillCount + m.objectCount + 7) / 8; size == 1 {
		m.live.bytes = (numbers + tableCursor((low-1)*numberWidth)).pointer()
	} else {
		m.live.bytes = (bitmaps + tableCursor(numbers.fixed(low-1, numberWidth)*size)).pointer()
	}
	return m
}

func (c *tableCursor) changeCounts() (count, pcWidth, numberWidth uintptr) {
	v := c.unsigned()
	if v&1 != 0 {
		return v >> 1, 4, 4
	}
	return v >> 1, 2, 1
}

// A stackObject is a memory slot of a frame that contains pointers.
type stackObject struct {
	offset   uintptr // from the body's stack pointer
	size     uintptr
	pointers bitmap
	words    uintptr // that pointers covers; no more than the object has
}

// A stackObjectList yields a function's stack objects in order of offset.
type stackObjectList struct{ at, end tableCursor }

func (f funcInfo) stackObjects() stackObjectList { return f.stackMap(f.entry).objects }

func (l *stackObjectList) next() (o stackObject, ok bool) {
	if l.at == l.end {
		return o, false
	}
	o.offset = l.at.unsigned()
	o.size = l.at.unsigned()
	start, end := l.at.section()
	o.pointers.bytes = start.pointer()
	o.words = min(uintptr(end-start)*8, o.size/unsafe.Sizeof(o.size))
	return o, true
}

// afterMaps returns the part of the record that follows the stack maps.
func (f funcInfo) afterMaps() tableCursor {
	if f.flags&funcHasMaps == 0 {
		return f.rest
	}
	return f.stackObjects().end
}

// entryPointers says which registers hold pointers on entry: bit i for integer argument i, and the closure context.
func (f funcInfo) entryPointers() (arguments uint32, context bool) {
	c := f.afterMaps()
	mask := c.unsigned()
	return uint32(mask >> 1), mask&1 != 0
}

// recoverPC returns where the function resumes after a recovered panic, or 0.
func (f funcInfo) recoverPC() uintptr {
	c := f.afterMaps()
	c.unsigned()
	if offset := c.unsigned(); offset != 0 {
		return f.entry + offset
	}
	return 0
}

// The tables at the end of a record, in order.
const (
	depthTable = iota
	unsafeTable
	positionTable
)

func (f funcInfo) table(which int) tableCursor {
	c := f.afterMaps()
	c.unsigned()
	c.unsigned()
	for range which {
		c.section()
	}
	return c
}

// isUnsafe reports whether a signal must not preempt the function at pc.
func (f funcInfo) isUnsafe(pc uintptr) bool {
	if f.flags&(funcAssembly|funcNoPreempt) != 0 {
		return true
	}
	at := f.entry
	tables := f.table(unsafeTable)
	for c, end := tables.section(); c < end; {
		if at += c.unsigned(); pc < at {
			break
		}
		if at += c.unsigned(); pc < at {
			return true
		}
	}
	return false
}

// A funcName is a function's name in two parts, since functions share the first.
type funcName struct {
	owner string // the package and any pointer receiver: "os." or "os.(*File)."
	rest  string
}

// String joins the parts, which allocates.
func (n funcName) String() string { return n.owner + n.rest }

func (n funcName) is(name string) bool {
	return len(name) == len(n.owner)+len(n.rest) && n.hasPrefix(name)
}

func (n funcName) hasPrefix(prefix string) bool {
	split := min(len(prefix), len(n.owner))
	tail := prefix[split:]
	return n.owner[:split] == prefix[:split] && len(tail) <= len(n.rest) && n.rest[:len(tail)] == tail
}

// A sourceFrame is a call as the source has it. A physical frame holds one, and one more for each inlined call.
type sourceFrame struct {
	name      funcName
	file      string
	line      int
	startLine int
	wrapper   bool

	fn    funcInfo
	pc    uintptr
	depth uintptr // 0 for the function itself
}

func (f funcInfo) name() funcName { return f.frameIn(0, 0).name }

// frameAt returns the innermost frame at pc. For a return address, pass one byte less.
func (f funcInfo) frameAt(pc uintptr) sourceFrame {
	at, innermost := f.position(0, pc)
	if innermost > 0 {
		return f.frameIn(innermost, pc)
	}
	return f.describe(at, 0, pc)
}

// frameIn returns the frame at some depth of inlining. Before the function's entry, that is its declaration.
func (f funcInfo) frameIn(depth, pc uintptr) sourceFrame {
	at, _ := f.position(depth, pc)
	return f.describe(at, depth, pc)
}

// inlined reports whether s shares its physical frame with its caller.
func (s *sourceFrame) inlined() bool { return s.depth != 0 }

// caller returns the frame into which s was inlined.
func (s *sourceFrame) caller() sourceFrame { return s.fn.frameIn(s.depth-1, s.pc) }

// A sourceLevel is one level of a position program's stack.
type sourceLevel struct {
	origin  uintptr
	line    int
	wrapper bool
}

// position runs the position program up to pc. It follows just one level, so it needs no stack.
func (f funcInfo) position(followed, pc uintptr) (level sourceLevel, depth uintptr) {
	level.wrapper = f.flags&funcWrapper != 0
	at, named := f.entry, uintptr(1)
	tables := f.table(positionTable)
	for c, end := tables.section(); c < end && at <= pc; {
		op, move := c.byte(), 0
		switch {
		case op < 200:
			if at += op/5 + 1; at <= pc {
				move = int(op%5) - 1
			}
		case op < 232:
			if at += op - 199; at <= pc {
				depth--
			}
		case op < 240:
			origin := named
			if op >= 236 {
				origin = c.unsigned()
			}
			named, depth = max(named, origin+1), depth+1
			if depth == followed {
				level = sourceLevel{origin: origin, line: int(op % 4)}
			}
		case op < 246:
			move = int(op) - 246
		case op < 252:
			move = int(op) - 245
		case op == 252:
			at += c.unsigned()
		case op == 253:
			move = c.signed()
		case op == 254:
			count := c.unsigned()
			level.wrapper = level.wrapper || count == 0 && depth == followed
			depth -= count
		default:
			if origin := c.unsigned(); depth == followed {
				level.origin = origin
			}
		}
		if depth == followed {
			level.line += move
		}
	}
	return level, depth
}

func (f funcInfo) describe(level sourceLevel, depth, pc uintptr) sourceFrame {
	origins := f.table(positionTable)
	origins.section()
	for range level.origin {
		origins.unsigned()
	}
	c := cursorAt(image.origins, origins.unsigned())
	home := cursorAt(image.strings, c.unsigned())
	file, owner := cursorAt(image.strings, home.unsigned()), cursorAt(image.strings, home.unsigned())
	startLine := int(c.unsigned())
	return sourceFrame{funcName{owner.text(), c.text()}, file.text(), startLine + level.line, startLine, level.wrapper, f, pc, depth}
}
