package runtime

import "unsafe"

// A traceEncoder frames a finished generation, and looks up the names in its stacks.
// It is ordinary code, which runs while the program does.
type traceEncoder struct {
	generation *traceGeneration
	emit       func([]byte)
	batch      []byte

	strings, stacks traceTable
	names           map[string]uint64
	frames          map[uintptr][]traceFrame // by return address
	stack           []traceFrame
}

// A traceTable collects the batch that comes next in the table of strings or of stacks.
type traceTable struct {
	kind traceEvent
	data []byte
}

type traceFrame struct {
	pc, function, file, line uint64
	inRuntime, internal      bool
}

func appendNumbers(data []byte, numbers ...uint64) []byte {
	for _, n := range numbers {
		for ; n >= 0x80; n >>= 7 {
			data = append(data, byte(n)|0x80)
		}
		data = append(data, byte(n))
	}
	return data
}

func (g *traceGeneration) encode(emit func([]byte)) {
	e := &traceEncoder{
		generation: g, emit: emit,
		strings: traceTable{kind: eventStrings}, stacks: traceTable{kind: eventStacks},
		names: map[string]uint64{"": 0}, frames: map[uintptr][]traceFrame{},
	}
	clocks := appendNumbers(nil, uint64(eventSync), uint64(eventFrequency), second)
	clocks = appendNumbers(clocks, uint64(eventClockSnapshot), 0, uint64(g.start), uint64(g.seconds), uint64(g.nanoseconds))
	e.emitBatch(noThread, g.start, clocks)
	g.events.drain(func(c *traceChunk) { e.emitBatch(c.thread, c.start, c.data[:c.used]) })
	g.entries.drain(e.addEntries)
	e.flush(&e.stacks)
	e.flush(&e.strings)
	emit([]byte{byte(eventEndOfGeneration)})
}

func (e *traceEncoder) emitBatch(thread uint64, start int64, data []byte) {
	e.batch = appendNumbers(e.batch[:0], uint64(eventBatch), e.generation.number, thread, uint64(start), uint64(len(data)))
	e.batch = append(e.batch, data...)
	e.emit(e.batch)
}

func (e *traceEncoder) flush(table *traceTable) {
	if len(table.data) != 0 {
		e.emitBatch(noThread, e.generation.start, table.data)
		table.data = table.data[:0]
	}
}

// beginEntry makes room for the longest entry, which is a stack.
func (e *traceEncoder) beginEntry(table *traceTable, kind traceEvent, id uint64, length int) {
	const longestEntry = 64 + 40*traceStackDepth
	if len(table.data)+longestEntry > traceBatchSize {
		e.flush(table)
	}
	if len(table.data) == 0 {
		table.data = append(table.data, byte(table.kind))
	}
	table.data = appendNumbers(table.data, uint64(kind), id, uint64(length))
}

func (e *traceEncoder) addEntries(c *traceChunk) {
	for at := uintptr(0); at < c.used; {
		entry := (*traceEntry)(unsafe.Pointer(&c.data[at]))
		if entry.isStack {
			e.addStack(entry.id, unsafe.Slice((*uintptr)(entry.content()), entry.size/wordSize))
		} else {
			e.addString(entry.id, unsafe.String((*byte)(entry.content()), entry.size))
		}
		at += traceEntrySize(entry.size)
	}
}

func (e *traceEncoder) addString(id uint64, text string) {
	e.beginEntry(&e.strings, eventString, id, len(text))
	e.strings.data = append(e.strings.data, text...)
}

func (e *traceEncoder) name(text string) uint64 {
	id, known := e.names[text]
	if !known {
		id = e.generation.lastString.Add(1)
		e.names[text] = id
		e.addString(id, text[:min(len(text), traceStringSize)])
	}
	return id
}

// addStack leaves out the runtime's frames at the top, but keeps at least the outermost.
func (e *traceEncoder) addStack(id uint64, pcs []uintptr) {
	e.stack = e.stack[:0]
	for _, pc := range pcs {
		e.stack = append(e.stack, e.framesAt(pc)...)
	}
	frames := e.stack
	if last := len(frames) - 1; last > 0 && frames[last].function == e.names["runtime.main"] {
		frames = frames[:last] // viewers name a goroutine after its outermost frame
	}
	for len(frames) > 1 && (frames[0].internal || frames[0].inRuntime && frames[1].inRuntime) {
		frames = frames[1:]
	}
	frames = frames[:min(len(frames), traceStackDepth)]
	e.beginEntry(&e.stacks, eventStack, id, len(frames))
	for _, f := range frames {
		e.stacks.data = appendNumbers(e.stacks.data, f.pc, f.function, f.file, f.line)
	}
}

// framesAt returns the calls that share a return address, innermost first. Readers tell frames apart
// by address alone, so those are in the form of Callers.
func (e *traceEncoder) framesAt(pc uintptr) []traceFrame {
	frames, known := e.frames[pc]
	if known {
		return frames
	}
	for at, more := pc-1, true; more; at += 1 << inlineDepthShift {
		source, _ := sourceAt(at)
		if !source.isPlumbing() && source.fn.flags&funcTopFrame == 0 {
			function, file := e.name(source.name.displayed()), e.name(source.file)
			inRuntime := source.name.hasPrefix("runtime.")
			frames = append(frames, traceFrame{uint64(at), function, file, uint64(source.line), inRuntime, source.isInternal()})
		}
		more = source.inlined()
	}
	e.frames[pc] = frames
	return frames
}
