package link

import "tsgo/internal/object"

// mergeEqualCode lets one copy serve for instances of a generic function that differ in nothing but their symbols.
// Their tables must be equal too, names and lines included, so no traceback or profile can tell.
func (l *linker) mergeEqualCode() {
	candidates := l.possiblyEqual()
	var key []byte
	// Merging two callees can make their callers equal.
	for changed := true; changed; {
		changed = false
		first := make(map[string]symbolID, len(candidates))
		left := candidates[:0]
		for _, id := range candidates {
			key = l.appendContent(key[:0], id)
			if earlier, ok := first[string(key)]; ok {
				l.symbols[id].mergedInto = earlier
				l.merged = append(l.merged, id)
				changed = true
			} else {
				first[string(key)] = id
				left = append(left, id)
			}
		}
		candidates = left
	}
}

// possiblyEqual returns the functions that share their size and their name in tracebacks with another.
func (l *linker) possiblyEqual() []symbolID {
	type outline struct {
		name symbolID
		size int
	}
	var all []symbolID
	var outlines []outline
	counts := map[outline]int{}
	r := &l.reader
	for id := range symbolID(len(l.symbols)) {
		s := l.symbols[id]
		if s.state&kept == 0 || s.kind() != object.Text || s.flags()&object.DupOK == 0 {
			continue
		}
		l.skipToData(&s)
		r.Bytes()
		r.Bytes()
		origins := r.Count()
		if origins == 0 {
			continue
		}
		o := outline{l.resolve(s.in, r.Name()), s.size()}
		for range 3*origins - 1 {
			r.Count()
		}
		if r.Count() == 0 { // a debugger would show variables with the types of another instance
			all, outlines = append(all, id), append(outlines, o)
			counts[o]++
		}
	}
	shared := all[:0]
	for i, id := range all {
		if counts[outlines[i]] > 1 {
			shared = append(shared, id)
		}
	}
	return shared
}

// appendContent appends all that a function adds to the executable, with references in a form that other objects share.
func (l *linker) appendContent(key []byte, id symbolID) []byte {
	s, r, reloc := l.symbols[id], &l.reader, &l.reloc
	add := func(numbers ...int) {
		for _, n := range numbers {
			key = object.AppendUnsigned(key, n)
		}
	}
	add(s.size(), s.align())
	s.in.Read(r, s.index)
	for range r.Count() {
		if r.Reloc(reloc); reloc.Kind.IsMarker() {
			continue
		}
		target := l.survivor(l.resolve(s.in, reloc.Target))
		if target == id {
			target = none // a recursive call, whichever copy makes it
		}
		add(1+int(reloc.Kind), int(reloc.Offset), int(reloc.Addend), int(target))
	}
	add(0)
	l.skipMethods()
	for range 2 { // the code, then the record
		part := r.Bytes()
		add(len(part))
		key = append(key, part...)
	}
	for range r.Count() {
		name := l.resolve(s.in, r.Name())
		file := l.resolve(s.in, r.Name())
		add(int(name), int(file), r.Count())
	}
	return key
}

// survivor returns the symbol whose bytes stand for id.
func (l *linker) survivor(id symbolID) symbolID {
	for l.symbols[id].mergedInto != none {
		id = l.symbols[id].mergedInto
	}
	return id
}
