package regexp

import (
	"regexp/syntax"
	"slices"
	"strings"
)

// A backtracker tries the paths through the program in order of preference. It stays linear
// by never passing a join twice at one position, which takes a bit for each such pair.
type backtracker struct {
	passed  []uint64
	pending []alternative
}

// An alternative is a path still to try, or a slot to restore on the way back to one.
type alternative struct {
	pc       uint32 // or the slot
	restores bool
	at       int
}

const mostBacktrackBits = 1 << 19

func (m *matcher) canBacktrack(length int) bool { return length < mostBacktrackBits/(m.joins+1) }

// backtrack finds the preferred match among those within text[from:to].
func (m *matcher) backtrack(text string, from, to int) bool {
	b := &m.backtracker
	words := (to-from+1)*m.joins/64 + 1
	b.passed = slices.Grow(b.passed[:0], words)[:words]
	clear(b.passed)
	unset(m.slots)
	for start := from; ; {
		if end := m.attempt(text, from, start, to); end >= 0 {
			return m.found(start, end)
		}
		if start >= to || m.anchored {
			return false
		}
		_, size := runeAt(text, start)
		if start += size; m.prefix != "" {
			skipped := strings.Index(text[start:to], m.prefix)
			if skipped < 0 {
				return false
			}
			start += skipped
		}
	}
}

// attempt returns the end of the preferred match that starts at at, or -1.
func (m *matcher) attempt(text string, from, at, to int) int {
	b, steps, pc := &m.backtracker, m.steps, m.start
	pending := b.pending[:0]
	for {
		s := &steps[pc]
		op := s.op
		if s.join >= 0 {
			bit := uint((at-from)*m.joins + int(s.join))
			if b.passed[bit/64]>>(bit%64)&1 != 0 {
				op = syntax.InstFail
			}
			b.passed[bit/64] |= 1 << (bit % 64)
		}
		pc = s.out
		switch op {
		case syntax.InstRune:
			if r, size := runeAt(text, at); at < to && s.consumes(r) {
				at += size
				continue
			}
		case syntax.InstAlt:
			pending = append(pending, alternative{pc: s.arg, at: at})
			continue
		case syntax.InstCapture:
			if int(s.arg) < len(m.slots) {
				pending = append(pending, alternative{s.arg, true, m.slots[s.arg]})
				m.slots[s.arg] = at
			}
			continue
		case syntax.InstEmptyWidth:
			if s.inst.MatchEmptyWidth(byteAt(text, at-1), byteAt(text, at)) {
				continue
			}
		case syntax.InstNop:
			continue
		case syntax.InstMatch:
			b.pending = pending
			return at
		}

		last := len(pending) - 1
		for ; last >= 0 && pending[last].restores; last-- {
			m.slots[pending[last].pc] = pending[last].at
		}
		if last < 0 {
			b.pending = pending
			return -1
		}
		pc, at, pending = pending[last].pc, pending[last].at, pending[:last]
	}
}
