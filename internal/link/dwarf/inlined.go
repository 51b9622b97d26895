package dwarf

import "tsgo/internal/object"

// A call is an inlined call. Calls of one function from one line count as one.
type call struct {
	callee, file object.Name
	line, parent int32

	// These are indexes in the tree's arrays, or 0.
	firstChild, lastChild, nextSibling int32
	firstSpan, lastSpan                int32
	sameBucket                         int32
}

// A span is some of a call's code.
type span struct{ start, end, next int32 }

// A callTree gathers the inlined calls of a function, which is its call 0.
type callTree struct {
	calls   []call
	spans   []span
	buckets [1024]int32 // by line
}

func (t *callTree) bucket(line int32) *int32 { return &t.buckets[int(line)&(len(t.buckets)-1)] }

func (t *callTree) reset() {
	for i := range t.calls {
		*t.bucket(t.calls[i].line) = 0
	}
	t.calls, t.spans = append(t.calls[:0], call{}), append(t.spans[:0], span{})
}

func (t *callTree) isEmpty() bool { return len(t.calls) == 1 }

// add gives a run of code to each call that it is within.
func (t *callTree) add(origins []Origin, levels []object.Level, start, end int32) {
	id := int32(0)
	for i := 1; i < len(levels); i++ {
		caller := &origins[levels[i-1].Origin]
		id = t.child(id, origins[levels[i].Origin].Name, caller.File, caller.Line+levels[i-1].Line)
		c := &t.calls[id]
		if last := &t.spans[c.lastSpan]; c.lastSpan != 0 && last.end == start {
			last.end = end
			continue
		}
		added := int32(len(t.spans))
		t.spans = append(t.spans, span{start: start, end: end})
		if c.lastSpan == 0 {
			c.firstSpan = added
		} else {
			t.spans[c.lastSpan].next = added
		}
		c.lastSpan = added
	}
}

// child finds or adds a call.
func (t *callTree) child(parent int32, callee, file object.Name, line int32) int32 {
	bucket := t.bucket(line)
	for id := *bucket; id != 0; id = t.calls[id].sameBucket {
		if c := &t.calls[id]; c.parent == parent && c.line == line && c.callee == callee && c.file == file {
			return id
		}
	}
	id := int32(len(t.calls))
	t.calls = append(t.calls, call{callee: callee, file: file, line: line, parent: parent, sameBucket: *bucket})
	*bucket = id
	p := &t.calls[parent]
	if p.lastChild == 0 {
		p.firstChild = id
	} else {
		t.calls[p.lastChild].nextSibling = id
	}
	p.lastChild = id
	return id
}

// abstractEntries names the inlined functions that are new to the unit. Each unit needs
// its own entries, since a debugger reads only the units that name the function it seeks.
func (w *Writer) abstractEntries() {
	const wasInlined = 1
	for i := 1; i < len(w.calls.calls); i++ {
		if callee := w.calls.calls[i].callee; w.unit.abstractOf[callee] == 0 {
			w.unit.abstractOf[callee] = w.info.size() - w.unit.start
			w.info.put(abstractEntry)
			w.sharedText(w.objects[w.unit.object].Text(callee))
			w.info.put(wasInlined)
		}
	}
}

// inlinedCalls writes the calls within one, or if there is a filter, those on the lines that it accepts.
func (w *Writer) inlinedCalls(fn *Function, parent int32, accepts func(line int32) bool) {
	t := &w.calls
	for id := t.calls[parent].firstChild; id != 0; id = t.calls[id].nextSibling {
		c := &t.calls[id]
		if accepts != nil && !accepts(c.line) {
			continue
		}
		w.entry(inlinedEntry, leafInlinedEntry, c.firstChild == 0)
		w.info.put32(w.unit.abstractOf[c.callee])
		w.info.put32(w.ranges.size())
		w.info.number(w.lines.fileNumber(c.file))
		w.info.number(c.line)
		for s := c.firstSpan; s != 0; s = t.spans[s].next {
			w.offsets(&w.ranges, fn, t.spans[s].start, t.spans[s].end)
		}
		w.ranges.put(listEnd)
		if c.firstChild != 0 {
			w.inlinedCalls(fn, id, nil)
			w.info.put(endOfChildren)
		}
	}
}
