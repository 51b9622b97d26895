package regexp

import (
	"io"
	"regexp/syntax"
	"slices"
)

// A simulation follows every path through the program at once, a character at a time (Pike's algorithm).
type simulation struct {
	now, next threads
	seen      visitSet // the steps in next
	fresh     []int
}

// threads are paths waiting at a step that consumes or matches, in order of preference.
type threads struct {
	pcs   []uint32
	slots []int // those of each thread in turn
}

// An input is a text, or a stream that is read once from its start.
type input struct {
	text   string
	stream io.RuneReader
}

func (in input) read(at int) (rune, int) {
	if in.stream == nil {
		return runeAt(in.text, at)
	}
	r, size, err := in.stream.ReadRune()
	if err != nil {
		return endOfText, 0
	}
	return r, size
}

func (m *matcher) simulate(in input, from int, longest bool) (found bool) {
	s, width := &m.simulation, len(m.slots)
	s.fresh = slices.Grow(s.fresh[:0], width)[:width]
	unset(s.fresh)
	s.advance(len(m.steps))
	r, size := in.read(from)
	conditions := syntax.EmptyOpContext(byteAt(in.text, from-1), r)
	for at := from; ; {
		if !found && (at == 0 || !m.anchored) {
			if width > 0 {
				s.fresh[0] = at
			}
			m.follow(m.start, at, s.fresh, conditions)
		} else if len(s.next.pcs) == 0 {
			return found
		}
		s.advance(len(m.steps))

		following, followingSize := endOfText, 0
		if r != endOfText {
			following, followingSize = in.read(at + size)
		}
		conditions = syntax.EmptyOpContext(r, following)
		for i, pc := range s.now.pcs {
			step, slots := &m.steps[pc], s.now.slots[i*width:][:width]
			if found && longest && slots[0] > m.slots[0] {
				break // this thread and the rest started after the match
			}
			if step.op == syntax.InstRune {
				if step.consumes(r) {
					m.follow(step.out, at+size, slots, conditions)
				}
				continue
			}
			if width == 0 {
				return true
			}
			copy(m.slots, slots)
			if m.slots[1], found = at, true; !longest {
				break
			}
		}
		if r == endOfText {
			return found
		}
		at, r, size = at+size, following, followingSize
	}
}

func (s *simulation) advance(steps int) {
	s.now, s.next = s.next, threads{s.now.pcs[:0], s.now.slots[:0]}
	s.seen.reset(steps)
}

// follow adds the threads that pc leads to without consuming. It leaves slots as it found them.
func (m *matcher) follow(pc uint32, at int, slots []int, conditions syntax.EmptyOp) {
	for s := &m.simulation; s.seen.add(pc); {
		step := &m.steps[pc]
		switch pc = step.out; step.op {
		case syntax.InstAlt:
			m.follow(pc, at, slots, conditions)
			pc = step.arg
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(step.arg)&^conditions != 0 {
				return
			}
		case syntax.InstCapture:
			if int(step.arg) < len(slots) {
				before := slots[step.arg]
				slots[step.arg] = at
				m.follow(pc, at, slots, conditions)
				slots[step.arg] = before
				return
			}
		case syntax.InstFail:
			return
		case syntax.InstRune, syntax.InstMatch:
			s.next.pcs, s.next.slots = append(s.next.pcs, step.pc), append(s.next.slots, slots...)
			return
		}
	}
}
